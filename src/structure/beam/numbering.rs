//! Where each unknown stands in the beam's equations.

use crate::model::Girder;
use crate::structure::grid::Grid;
use std::array;

/// An element's force unknowns are the wrench at its finish, then the bimoment at both ends and two bubbles of it.
pub const WRENCH: usize = 6;
const BIMOMENT_AT_START: usize = 6;
const BIMOMENT_AT_FINISH: usize = 7;
const BUBBLES: [usize; 2] = [8, 9];

/// The place of each of an element's unknowns. `None` for one that is zero.
pub type Places = [Option<usize>; 10];

/// Nodes and elements alternate along the girder, and the reactions come last.
#[derive(Default)]
pub struct Numbering {
    /// Where the six movements of each node begin.
    pub nodes: Vec<usize>,
    pub elements: Vec<Places>,
    pub first_reaction: usize,
    pub size: usize,
}

impl Numbering {
    pub fn new(girder: &Girder, grid: &Grid, reactions: usize) -> Self {
        let is_fixed = |node: usize| girder.support_at(grid.nodes[node]).is_some_and(|support| support.fixed);
        let mut numbering = Self::default();
        numbering.add_node();
        for element in 0..grid.elements.len() {
            let first = numbering.take(WRENCH);
            let mut places: Places = array::from_fn(|i| (i < WRENCH).then_some(first + i));
            if grid.warping {
                // The bimoment runs on over a pier, is zero at a free end, and is a reaction at a fixed support.
                places[BIMOMENT_AT_START] = if is_fixed(element) {
                    Some(numbering.take(1))
                } else {
                    numbering.elements.last().and_then(|before| before[BIMOMENT_AT_FINISH])
                };
                if element + 1 < grid.elements.len() || is_fixed(element + 1) {
                    places[BIMOMENT_AT_FINISH] = Some(numbering.take(1));
                }
                for bubble in BUBBLES {
                    places[bubble] = Some(numbering.take(1));
                }
            }
            numbering.elements.push(places);
            numbering.add_node();
        }
        numbering.first_reaction = numbering.take(reactions);
        numbering
    }

    /// The first of `count` new places.
    fn take(&mut self, count: usize) -> usize {
        self.size += count;
        self.size - count
    }

    fn add_node(&mut self) {
        let first = self.take(WRENCH);
        self.nodes.push(first);
    }

    /// Each unknown that an element has: its index there, and its place in the equations.
    pub fn of_element(&self, element: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.elements[element].iter().enumerate().filter_map(|(index, place)| Some((index, (*place)?)))
    }
}
