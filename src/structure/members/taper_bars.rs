//! The bars that run through a taper: those that both of its ends have in about the same place.

use crate::model::units::{Point, si};
use crate::model::{BarRow, BoxShape, Section, Shape, SortByNumber};
use crate::section::geometry::box_girder;
use crate::section::geometry::region::Region;
use crate::structure::ends::Ends;

/// Rows that lie further apart than this share of the section's depth or soffit are not the same bars.
const FURTHEST: Point = Point::new(0.35, 0.25);
/// Less than this share of a row's area is rounding noise.
const NOISE: f64 = 1e-9;
/// A taper is tried at so many places for bars outside the concrete.
const TRIALS: u32 = 32;

pub struct TaperBars<'a> {
    rows: Ends<&'a [BarRow]>,
    shapes: Ends<&'a BoxShape>,
    links: Vec<Link>,
}

/// Steel that runs from a row at the start to one at the finish.
struct Link {
    rows: Ends<usize>,
    area: f64,
}

impl<'a> TaperBars<'a> {
    /// `None` unless both ends are reinforced boxes.
    pub fn new(sections: Ends<&'a Section>) -> Option<Self> {
        let (Shape::Box(start), Shape::Box(finish)) = (&sections.start.shape, &sections.finish.shape) else {
            return None;
        };
        let bars = |section: &'a Section| Some(&section.reinforcement.as_ref()?.bars[..]);
        let rows = Ends { start: bars(sections.start)?, finish: bars(sections.finish)? };
        let mut bars = Self { rows, shapes: Ends { start, finish }, links: Vec::new() };
        bars.link();
        Some(bars)
    }

    /// The rows at the share `blend` of the way, where the section is `region`.
    pub fn at(&self, blend: f64, region: &Region) -> Vec<BarRow> {
        self.links.iter().map(|link| self.row(link, blend)).filter(|row| is_inside(row, region)).collect()
    }

    /// The rows of each end that have no partner at the other, or that leave the concrete on their way to it.
    pub fn left_out(&self) -> Ends<Vec<usize>> {
        let mut strays = vec![false; self.links.len()];
        for blend in (1..TRIALS).map(|trial| f64::from(trial) / f64::from(TRIALS)) {
            let Ok((region, _)) = box_girder::build(&self.shapes.start.towards(self.shapes.finish, blend)) else {
                continue;
            };
            for (link, strays) in self.links.iter().zip(&mut strays) {
                *strays |= !is_inside(&self.row(link, blend), &region);
            }
        }
        let of_end = |rows: &[BarRow], end: fn(&Link) -> usize| {
            let is_left_out = |&row: &usize| {
                let own = || self.links.iter().zip(&strays).filter(move |(link, _)| end(link) == row);
                own().next().is_none() || own().any(|(_, &strays)| strays)
            };
            (0..rows.len()).filter(is_left_out).collect()
        };
        Ends {
            start: of_end(self.rows.start, |link| link.rows.start),
            finish: of_end(self.rows.finish, |link| link.rows.finish),
        }
    }

    /// The nearest rows share as much steel as both have left, so that one row can run on as two.
    fn link(&mut self) {
        let mut at_start: Vec<f64> = self.rows.start.iter().map(BarRow::total_area).collect();
        let mut at_finish: Vec<f64> = self.rows.finish.iter().map(BarRow::total_area).collect();
        for rows in self.nearest_first() {
            let area = at_start[rows.start].min(at_finish[rows.finish]);
            if area > NOISE * self.rows.start[rows.start].total_area() {
                at_start[rows.start] -= area;
                at_finish[rows.finish] -= area;
                self.links.push(Link { rows, area });
            }
        }
        self.links.sort_by_key(|link| (link.rows.start, link.rows.finish));
    }

    fn nearest_first(&self) -> Vec<Ends<usize>> {
        let mut pairs = Vec::new();
        for (start, a) in self.rows.start.iter().enumerate() {
            for (finish, b) in self.rows.finish.iter().enumerate() {
                let [from, to] = facing(a, b);
                let apart = self.offset((a.from + a.to) / 2.0, (from + to) / 2.0);
                if apart.x < FURTHEST.x && apart.y < FURTHEST.y {
                    let distance = self.offset(a.from, from).norm() + self.offset(a.to, to).norm();
                    pairs.push((distance, Ends { start, finish }));
                }
            }
        }
        pairs.sort_by_number(|pair| pair.0);
        pairs.into_iter().map(|(_, rows)| rows).collect()
    }

    /// Between a place at the start and one at the finish, as shares of the soffit and the depth. A bar may keep its
    /// distance from the deck or from the soffit, or anything between.
    fn offset(&self, a: Point, b: Point) -> Point {
        let size = |shape: &BoxShape| Point::new(shape.soffit.value, shape.depth.value);
        let start = size(self.shapes.start);
        let finish = size(self.shapes.finish);
        let in_proportion = (a.component_div(&start) - b.component_div(&finish)).abs();
        let from_deck = (a.y - b.y).abs();
        let from_soffit = ((start.y - a.y) - (finish.y - b.y)).abs();
        Point::new(in_proportion.x, in_proportion.y.min(from_deck.min(from_soffit) / start.y.min(finish.y)))
    }

    /// In the bars of the lesser row.
    fn row(&self, link: &Link, blend: f64) -> BarRow {
        let a = &self.rows.start[link.rows.start];
        let b = &self.rows.finish[link.rows.finish];
        let lesser = if a.total_area() <= b.total_area() { a } else { b };
        let count = (link.area / lesser.area.value).round().max(1.0);
        let [from, to] = facing(a, b);
        BarRow {
            count: count as usize,
            area: si(link.area / count),
            diameter: lesser.diameter,
            from: a.from.lerp(&from, blend),
            to: a.to.lerp(&to, blend),
        }
    }
}

/// The ends of `b`, in the direction in which `a` runs.
fn facing(a: &BarRow, b: &BarRow) -> [Point; 2] {
    if (a.to - a.from).dot(&(b.to - b.from)) < 0.0 { [b.to, b.from] } else { [b.from, b.to] }
}

fn is_inside(row: &BarRow, region: &Region) -> bool {
    row.places().all(|place| region.contains(place))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Reinforcement;

    fn row(count: usize, left: f64, right: f64, z: f64) -> BarRow {
        BarRow { count, area: si(5e-4), diameter: None, from: Point::new(left, z), to: Point::new(right, z) }
    }

    fn section(depth: f64, bars: Vec<BarRow>) -> Section {
        let shape = Shape::Box(BoxShape {
            crossfall: 0.0,
            depth: si(depth),
            soffit: si(5.0),
            width: None,
            top: si(0.3),
            bottom: si(0.3),
            web: si(0.5),
            web_slope: 0.0,
            cells: 1,
            inner_web: si(0.5),
            cantilever_root: si(0.3),
            cantilever_tip: si(0.3),
            haunch_length: si(0.0),
            haunch_depth: si(0.0),
        });
        let reinforcement = Some(Reinforcement { bars, ..Reinforcement::default() });
        Section {
            name: String::new(),
            shape,
            is_steel: false,
            reinforcement,
            points: Vec::new(),
            effective_span: None,
            doubts: Vec::new(),
        }
    }

    /// Halfway from a depth of 2 m to one of 3 m, bars 0.1 m above the soffit lie at 2.4 m.
    #[test]
    fn one_row_runs_on_as_two_and_a_row_without_a_partner_is_named() {
        let start = section(2.0, vec![row(40, -2.0, 2.0, 1.9)]);
        let finish = section(3.0, vec![row(30, -2.0, 2.0, 0.1), row(10, 2.0, 0.2, 2.9), row(20, -2.0, -0.2, 2.9)]);
        let bars = TaperBars::new(Ends { start: &start, finish: &finish }).unwrap();
        let (region, _) = box_girder::build(&bars.shapes.start.towards(bars.shapes.finish, 0.5)).unwrap();
        let rows = bars.at(0.5, &region);
        assert_eq!(rows.iter().map(|row| row.count).collect::<Vec<_>>(), [10, 20]);
        assert!(rows.iter().flat_map(BarRow::places).all(|place| (place.y - 2.4).abs() < 1e-9));
        assert_eq!(bars.left_out(), Ends { start: vec![], finish: vec![0] });
    }
}
