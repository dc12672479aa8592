//! The bars along the girder: the walls' meshes, and the rows of main bars.

use super::item::{BarShape, Item, hook, lap_of};
use super::pieces::{Piece, mean, reach};
use crate::check::detailing::{BondLength, Whereabouts};
use crate::codes::{BondedBar, Code};
use crate::concrete::member::Member;
use crate::model::{BarRow, Face, SAME_PLACE};
use crate::structure::{Ends, mesh_bond, row_bond};

/// What the bars meet where they end.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub code: &'a dyn Code,
    pub bond_lengths: &'a [BondLength],
    /// A metre of a section has no ends.
    pub is_sample: bool,
}

/// Equal bars that run side by side.
struct Bundle<'a> {
    purpose: &'static str,
    owners: Vec<String>,
    pieces: &'a [Piece],
    bar: BondedBar,
    number: usize,
    /// Whether other bars take over from them at each end.
    is_lapped: Ends<bool>,
}

impl Surroundings<'_> {
    /// At an end of the girder the bars are bent, over the length that anchors them there. Where others take over, each
    /// runs on by half a lap.
    fn items(self, bundle: Bundle) -> Vec<Item> {
        let Bundle { purpose, owners, bar, is_lapped, .. } = bundle;
        let reach = reach(bundle.pieces);
        let lap = lap_of(self.code, bar);
        let mut length = reach.finish - reach.start;
        let mut bends = 0;
        for (s, is_lapped) in [(reach.start, is_lapped.start), (reach.finish, is_lapped.finish)] {
            match self.anchorage_at(s, bar.diameter).filter(|_| !self.is_sample) {
                Some(anchorage) => {
                    length += anchorage.max(hook(bar.diameter));
                    bends += 1;
                }
                None if is_lapped && !self.is_sample => length += lap / 2.0,
                None => {}
            }
        }
        let shape = BarShape::with_bends(bends);
        Item {
            purpose,
            owners,
            reach: Some(reach),
            diameter: bar.diameter,
            shape,
            length,
            number: bundle.number as f64,
        }
        .cut(lap, bends)
    }

    /// `None` unless the girder ends at `s`.
    fn anchorage_at(self, s: f64, diameter: f64) -> Option<f64> {
        let is_here =
            |own: &&BondLength| matches!(own.whereabouts, Whereabouts::End(end) if (end - s).abs() < SAME_PLACE);
        let here = self.bond_lengths.iter().filter(is_here);
        here.map(|own| if own.diameter == diameter { own.anchorage } else { 0.0 }).reduce(f64::max)
    }

    /// `pieces` follow one another, and have the same walls.
    pub fn meshes(self, pieces: &[Piece]) -> Vec<Item> {
        let mut items = Vec::new();
        for (wall, panel) in pieces[0].member.panels.iter().enumerate() {
            let mesh_of = |piece: &Piece| piece.member.panels[wall].steel.longitudinal;
            for alike in pieces.chunk_by(|a, b| mesh_of(a) == mesh_of(b)) {
                let Some(mesh) = mesh_of(&alike[0]) else { continue };
                let member = &alike[0].member;
                let area = mean(alike, |member| member.panels[wall].mesh_area());
                items.extend(self.items(Bundle {
                    purpose: "longitudinal",
                    owners: vec![panel.name.clone()],
                    pieces: alike,
                    bar: mesh_bond(self.code, &member.profile, wall, member.cover, mesh),
                    number: (area / (mesh.layer() * mesh.spacing.value) - 1e-9).ceil() as usize,
                    is_lapped: Ends { start: true, finish: true },
                }));
            }
        }
        items
    }

    /// The bars of one diameter and face run as far as they can: the first through the whole length, the last only
    /// where there are most.
    pub fn rows(self, pieces: &[Piece]) -> Vec<Item> {
        let mut items = Vec::new();
        for (face, purpose) in [(Face::Bottom, "bottom-bars"), (Face::Top, "top-bars")] {
            let in_face: Vec<Vec<(BondedBar, usize)>> =
                pieces.iter().map(|piece| self.bars_at(&piece.member, face)).collect();
            let mut diameters: Vec<f64> = in_face.iter().flatten().map(|(bar, _)| bar.diameter).collect();
            diameters.sort_by(f64::total_cmp);
            diameters.dedup();
            for diameter in diameters {
                let of_size = |piece: usize| in_face[piece].iter().filter(move |(bar, _)| bar.diameter == diameter);
                let counts: Vec<usize> =
                    (0..pieces.len()).map(|piece| of_size(piece).map(|(_, count)| count).sum()).collect();
                let has_others = |piece: Option<usize>| {
                    piece.is_some_and(|at| counts.get(at) == Some(&0) && !in_face[at].is_empty())
                };
                for Slice { first, last, number } in slices(&counts) {
                    let Some(&(bar, _)) = of_size(first).next() else { continue };
                    let is_lapped =
                        Ends { start: has_others(first.checked_sub(1)), finish: has_others(Some(last + 1)) };
                    let pieces = &pieces[first..=last];
                    items.extend(self.items(Bundle { purpose, owners: Vec::new(), pieces, bar, number, is_lapped }));
                }
            }
        }
        items
    }

    /// Steel that is lumped as an area counts as bars of that area.
    fn bars_at(self, member: &Member, face: Face) -> Vec<(BondedBar, usize)> {
        let is_low = |row: &BarRow| row.from.y + row.to.y > 2.0 * member.profile.geometry.centroid.y;
        let bars = |row: &BarRow| {
            let diameter = row.diameter.map_or((row.area.value / std::f64::consts::FRAC_PI_4).sqrt(), |own| own.value);
            (BondedBar { diameter, ..row_bond(self.code, &member.profile, row) }, row.count)
        };
        member.bars.iter().filter(|row| is_low(row) == (face == Face::Bottom)).map(bars).collect()
    }
}

/// Bars that lie in the pieces from `first` to `last`.
#[derive(Debug, PartialEq)]
struct Slice {
    first: usize,
    last: usize,
    number: usize,
}

/// The last bars to begin are the first to end.
fn slices(counts: &[usize]) -> Vec<Slice> {
    let mut open: Vec<Slice> = Vec::new();
    let mut closed = Vec::new();
    let mut before = 0;
    for (piece, &count) in counts.iter().chain(&[0]).enumerate() {
        if count > before {
            open.push(Slice { first: piece, last: piece, number: count - before });
        }
        let mut ending = before.saturating_sub(count);
        while let Some(latest) = open.pop_if(|_| ending > 0) {
            let number = latest.number.min(ending);
            closed.push(Slice { last: piece - 1, number, ..latest });
            open.extend((number < latest.number).then(|| Slice { number: latest.number - number, ..latest }));
            ending -= number;
        }
        before = count;
    }
    closed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bars_run_as_far_as_they_can() {
        let slice = |first, last, number| Slice { first, last, number };
        assert_eq!(slices(&[2, 6, 4, 0, 3]), [slice(1, 1, 2), slice(1, 2, 2), slice(0, 2, 2), slice(4, 4, 3)]);
    }
}
