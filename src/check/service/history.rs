//! What any service forces have done to a place: a crack does not heal.

use super::principal::{Elements, Worst};
use super::uncracked::Uncracked;
use crate::model::{Face, Faces};
use crate::section::walls::gauges::GAUGES;

/// How far shear and torsion have cracked a wall.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Inclined {
    #[default]
    NotAtAll,
    /// Cracks from bending have turned aslant. Their struts pull on the longitudinal steel.
    FromBending,
    /// The stirrups carry the wall's flow.
    Throughout,
}

#[derive(Clone, Debug)]
pub struct History {
    pub is_cracked: Faces<bool>,
    pub walls: Vec<Inclined>,
    /// The greatest transverse moment at each gauge of each wall.
    pub moments: Vec<[f64; GAUGES]>,
}

impl History {
    pub fn new(walls: usize) -> Self {
        Self {
            is_cracked: Faces::default(),
            walls: vec![Inclined::NotAtAll; walls],
            moments: vec![[0.0; GAUGES]; walls],
        }
    }

    /// Takes in one set of forces, and says whether they alone crack a face. `tensile` is the concrete's strength then.
    pub fn note_faces(&mut self, section: &Uncracked, tensile: f64) -> bool {
        let tension = section.face_tension();
        for face in Face::BOTH {
            self.is_cracked[face] |= tension[face] > tensile;
        }
        let loads = section.demand.transverse.iter().flat_map(|transverse| &transverse.walls);
        for (greatest, loads) in self.moments.iter_mut().zip(loads) {
            for (greatest, moment) in greatest.iter_mut().zip(loads.moments.unwrap_or_default()) {
                *greatest = greatest.max(moment);
            }
        }
        tension.top.max(tension.bottom) > tensile
    }

    /// Prestress is meant to keep a wall whole, so there any inclined crack leaves its flow to the stirrups.
    pub fn note_wall(&mut self, wall: usize, elements: &Elements, worst: Worst, is_prestressed: bool) {
        let cracks = |element| elements.cracks(element);
        let found = match () {
            () if self.walls[wall] == Inclined::Throughout || !cracks(worst.with_bending) => return,
            () if cracks(worst.without_bending) && worst.without_bending.is_sheared() => Inclined::Throughout,
            () if !worst.with_bending.is_sheared() => return,
            () if is_prestressed => Inclined::Throughout,
            () => Inclined::FromBending,
        };
        self.walls[wall] = self.walls[wall].max(found);
    }
}
