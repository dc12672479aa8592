//! What an engineer should know about an analysis before trusting it.

use super::Analysis;
use super::cross_beam::CrossBeam;
use super::loads::Effects;
use crate::derivation::Unit;
use crate::model::{Case, Girder, LimitState, LoadItem, LoadKind, MY, T, VZ};
use crate::wording::{Text, text};

pub fn warnings(case: &Case, girder: &Girder, analysis: &Analysis) -> Vec<Text> {
    let (grid, mut warnings) = (analysis.grid(), Vec::new());
    let width = |cut: &super::sections::Cut| match &cut.profile.thin {
        Some(thin) => {
            let (min, max) = crate::section::geometry::region::bounds(
                thin.walls.iter().filter(|wall| wall.is_web()).map(|web| web.middle()),
            );
            (max.x - min.x).max(0.0)
        }
        None => cut.profile.geometry.size().x,
    };
    if let Some(tight) = grid
        .elements
        .iter()
        .find(|e| e.curvature.abs() * width(&e.cuts[0]).max(e.cuts[0].profile.geometry.size().x / 2.0) > 0.1)
    {
        warnings.push(text!("warn.tight-curve", Unit::M.show(1.0 / tight.curvature.abs()), Unit::M.show(tight.from)));
    }
    for span in grid.span_ends.windows(2).filter(|span| span.iter().all(|&end| girder.support_at(end).is_some())) {
        let cut = grid.cut(&grid.station_at(grid.node_at((span[0] + span[1]) / 2.0)));
        if span[1] - span[0] < (5.0 * cut.values.depth).max(2.0 * width(cut)) {
            warnings.push(text!("warn.short-span", Unit::M.show(span[0]), Unit::M.show(span[1])));
        }
    }
    for support in analysis.supports_without_diaphragm(girder) {
        warnings.push(text!("warn.no-diaphragm", girder.supports[support].name));
    }
    for combination in
        analysis.combinations.iter().filter(|combination| combination.limit_state == LimitState::Ultimate)
    {
        let is_whole =
            |term: &&crate::model::Term| term.favourable.is_none() && case.loads[term.load].kind == LoadKind::Variable;
        warnings.extend(
            combination
                .terms
                .iter()
                .filter(is_whole)
                .map(|term| text!("warn.one-factor", case.loads[term.load].name, combination.name)),
        );
    }
    let (left, right) = grid
        .ends()
        .map(|end| grid.cut(&end).profile.geometry)
        .fold((0.0, 0.0), |(l, r): (f64, f64), g| (l.min(g.min.x), r.max(g.max.x)));
    for load in &case.loads {
        let items = load.items.iter().flat_map(|item| match *item {
            LoadItem::Line { y, .. } | LoadItem::Point { y, .. } => y.into_iter().collect(),
            LoadItem::Area { y, .. } => y.to_vec(),
            _ => Vec::new(),
        });
        let lanes = load
            .traffic
            .iter()
            .flat_map(|traffic| traffic.footways.iter().chain([&traffic.carriageway]).flatten().copied());
        if items.chain(lanes).any(|y| !(left - 1e-6..right + 1e-6).contains(&y.value)) {
            warnings.push(text!("warn.off-deck", load.name));
        }
    }
    if !case.loads.is_empty() && case.loads.iter().all(|load| load.kind != LoadKind::Design && !load.has_self_weight())
    {
        warnings.push(text!("warn.no-self-weight"));
        warnings.extend((!case.tendons.is_empty()).then(|| text!("warn.all-at-stressing")));
    }
    if case.loads.iter().filter(|load| load.has_self_weight() && load.kind != LoadKind::Design).count() > 1 {
        warnings.push(text!("warn.self-weight-twice"));
    }
    if girder.warping == Some(true) && !grid.warping {
        warnings.push(text!("warn.no-warping"));
    }
    warnings
}

impl Analysis {
    /// For a check by hand in the longest span: its length, its mean load, q·L²/8, and the moment at its middle less
    /// the mean of those at its ends. `None` if there is no such span, or no load on it.
    pub fn span_estimate(&self, girder: &Girder, effects: &Effects) -> Option<[f64; 4]> {
        let spans = girder.supports.windows(2).map(|pair| [pair[0].at.value, pair[1].at.value]);
        let [from, to] = spans.max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
        let stations = &self.grid().stations;
        let at = |index: usize| effects.stations[index.min(stations.len() - 1)].forces;
        let before = |s: f64| stations.partition_point(|station| station.s < s - 1e-5);
        let (start, middle, end) =
            (at(before(from + 2e-5).checked_sub(1)?), at(before((from + to) / 2.0)), at(before(to)));
        let (length, load) = (to - from, start[VZ] - end[VZ]);
        (load.abs() > 1.0)
            .then(|| [length, load / length, load * length / 8.0, middle[MY] - (start[MY] + end[MY]) / 2.0])
    }

    /// The first chainage at which the bottom slab changes its slope, or the girder its depth, by more than 1 %, with
    /// no diaphragm there.
    pub fn unheld_kink(&self, girder: &Girder) -> Option<f64> {
        let is_held =
            |s: f64| girder.support_at(s).is_some() || girder.diaphragms.iter().any(|at| (at.value - s).abs() < 0.5);
        let kinks = self.grid().elements.windows(2).filter(|e| {
            let step = e[1].cuts[0].values.depth / e[0].cuts[1].values.depth - 1.0;
            (e[1].chord_slopes[0][1] - e[0].chord_slopes[1][1]).abs().max(step.abs()) > 0.01
        });
        kinks.map(|e| e[1].from).find(|&s| !is_held(s))
    }

    /// The supports under a section with walls that lack the diaphragm they need: for a torque, or to bring the webs'
    /// forces to the bearings.
    pub fn supports_without_diaphragm(&self, girder: &Girder) -> Vec<usize> {
        let lacks = |index: &usize| {
            let (support, at) = (&girder.supports[*index], &self.supports[*index]);
            let cut = self.grid().cut(&self.grid().station_at(self.grid().node_at(support.at.value)));
            let restraints = || at.restraints.iter().map(|&k| &self.structure.restraints[k]);
            let is_twisted = |reactions: Vec<f64>| {
                let wrench: super::axis::Wrench =
                    restraints().zip(&reactions).map(|(restraint, r)| restraint.wrench * *r).sum();
                (wrench[T] - cut.values.shear_centre.perp(&wrench.yz())).abs() > 1.0 + 1e-3 * wrench.z.abs()
            };
            let plain = self.loads.iter().map(|load| at.restraints.iter().map(|&k| load.whole.reactions[k]).collect());
            let placed = at
                .envelopes
                .iter()
                .flat_map(|e| e.outcomes.iter().flatten())
                .map(|o| o.values.iter().copied().collect());
            let is_indirect = || {
                !support.bearings.is_empty()
                    && CrossBeam::new(support, &restraints().collect::<Vec<_>>(), cut)
                        .is_some_and(|beam| !beam.is_direct)
            };
            support.diaphragm.is_none()
                && cut.profile.thin.is_some()
                && (plain.chain(placed).any(is_twisted) || is_indirect())
        };
        (0..girder.supports.len()).filter(lacks).collect()
    }
}
