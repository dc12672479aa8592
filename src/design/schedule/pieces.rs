//! A case as short lengths of one section and one steel.

use crate::codes::Code;
use crate::concrete::member::Member;
use crate::model::{Case, Girder};
use crate::section::Profile;
use crate::structure::{ConcreteSection, Ends, Grid, reinforcement_at};
use std::sync::Arc;

pub struct Piece {
    pub reach: Ends<f64>,
    pub member: Member,
}

impl Piece {
    pub fn length(&self) -> f64 {
        self.reach.finish - self.reach.start
    }
}

/// One for each element of concrete. A taper has the section of each element's start.
pub fn of_girder(case: &Case, girder: &Girder, code: &dyn Code, grid: &Grid) -> Vec<Piece> {
    let piece = |index: usize| {
        let [start, finish] = grid.ends_of(index);
        let cut = grid.cut(&start);
        let steel = reinforcement_at(case, girder, code, grid, &start)
            .filter(|_| !case.sections[cut.sections.start].is_steel)?;
        let member = ConcreteSection::whole(cut.profile.clone()).reinforce(code, &steel, Vec::new());
        Some(Piece { reach: Ends { start: start.s, finish: finish.s }, member })
    };
    (0..grid.elements.len()).filter_map(piece).collect()
}

/// `None` for a section without bars.
pub fn of_length(case: &Case, code: &dyn Code, index: usize, length: f64) -> Option<Piece> {
    let section = &case.sections[index];
    let steel = section.reinforcement.as_ref()?;
    let member =
        ConcreteSection::whole(Arc::new(Profile::new(&section.shape).ok()?)).reinforce(code, steel, Vec::new());
    Some(Piece { reach: Ends { start: 0.0, finish: length }, member })
}

pub fn reach(pieces: &[Piece]) -> Ends<f64> {
    Ends { start: pieces[0].reach.start, finish: pieces[pieces.len() - 1].reach.finish }
}

/// The mean of a size over their length.
pub fn mean(pieces: &[Piece], size: impl Fn(&Member) -> f64) -> f64 {
    let length: f64 = pieces.iter().map(Piece::length).sum();
    pieces.iter().map(|piece| size(&piece.member) * piece.length()).sum::<f64>() / length
}
