//! A concrete section with its effective widths.

use crate::codes::Code;
use crate::concrete::body::Concrete;
use crate::concrete::effective_width::Effective;
use crate::concrete::member::{Duct, Member};
use crate::model::{Girder, Reinforcement, SAME_PLACE};
use crate::section::Profile;
use crate::section::solid::warping::Solid;
use crate::structure::grid::{Grid, Station};
use std::sync::Arc;

/// A concrete section before its steel is put in.
#[derive(Clone)]
pub struct ConcreteSection {
    pub profile: Arc<Profile>,
    pub concrete: Arc<Concrete>,
}

impl ConcreteSection {
    /// With `warping`, an open section takes a bimoment. Cells carry all of T without one.
    pub fn new(
        code: &dyn Code,
        profile: Arc<Profile>,
        effective_span: Option<f64>,
        warping: Option<Arc<Solid>>,
    ) -> Self {
        let effective = match effective_span {
            Some(l0) => Effective::new(&profile, |outstand| code.effective_outstand(outstand, l0)),
            None => Effective::whole(&profile),
        };
        let concrete = Arc::new(Concrete::new(&profile, effective, warping.filter(|_| profile.is_open())));
        Self { profile, concrete }
    }

    /// With the whole width of its slabs, and no bimoment.
    pub fn whole(profile: Arc<Profile>) -> Self {
        let concrete = Arc::new(Concrete::new(&profile, Effective::whole(&profile), None));
        Self { profile, concrete }
    }

    pub fn at(code: &dyn Code, girder: &Girder, grid: &Grid, station: &Station) -> Self {
        let cut = grid.cut(station);
        let spans = Spans { girder, ends: &grid.span_ends, hogging_share: code.hogging_share() };
        let l0 = spans.between_zero_moments(grid.elements[station.element].span, station.s);
        Self::new(code, cut.profile.clone(), Some(l0), grid.warping.then(|| cut.solid.clone()))
    }

    pub fn reinforce(&self, code: &dyn Code, reinforcement: &Reinforcement, ducts: Vec<Duct>) -> Member {
        let profile = self.profile.clone();
        Member::new(profile, self.concrete.clone(), reinforcement, ducts, code.strengths(), code.tube_rule())
    }
}

/// The spans and overhangs, as far as effective widths depend on them.
struct Spans<'a> {
    girder: &'a Girder,
    ends: &'a [f64],
    hogging_share: f64,
}

impl Spans<'_> {
    fn length(&self, span: usize) -> f64 {
        self.ends[span + 1] - self.ends[span]
    }

    fn is_overhang(&self, span: usize) -> bool {
        self.ends[span..=span + 1].iter().any(|&end| self.girder.support_at(end).is_none())
    }

    /// The length that hogs beside a support.
    fn hogging_length(&self, span: usize) -> f64 {
        if self.is_overhang(span) { self.length(span) } else { self.hogging_share * self.length(span) }
    }

    /// l0 at the chainage `s`, which lies in `span`.
    fn between_zero_moments(&self, span: usize, s: f64) -> f64 {
        let before = span.checked_sub(1);
        let after = (span + 2 < self.ends.len()).then_some(span + 1);
        let hogging = self.hogging_length(span);
        let mut sagging = self.length(span);
        for (end, neighbour) in [(self.ends[span], before), (self.ends[span + 1], after)] {
            let Some(support) = self.girder.support_at(end) else { continue };
            let is_clamped = support.fixed || (support.is_monolithic() && neighbour.is_none());
            let beyond = if is_clamped { hogging } else { neighbour.map_or(0.0, |span| self.hogging_length(span)) };
            // A short overhang draws little hogging into the span.
            let reach = if self.is_overhang(span) { self.length(span) } else { hogging.min(beyond * 2.0) };
            if beyond > 0.0 && (s - end).abs() < reach + SAME_PLACE {
                return hogging + beyond;
            }
            sagging -= reach;
        }
        sagging
    }
}
