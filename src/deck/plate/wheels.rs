//! A line of wheels, and the ways in which it may stand near a station.

use crate::structure::Ends;

/// The distances from the station, in m, at which each wheel is tried in turn.
const TRIED: [f64; 5] = [0.0, -0.3, 0.3, -0.6, 0.6];

#[derive(Clone, Copy, Debug)]
pub struct Axle {
    pub load: f64,
    /// Its distance behind the first.
    pub behind: f64,
}

/// The rectangle on which a wheel bears.
#[derive(Clone, Copy, Debug)]
pub struct Print {
    pub along: f64,
    pub across: f64,
}

impl Print {
    pub fn square(side: f64) -> Self {
        Self { along: side, across: side }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct PlacedWheel {
    pub load: f64,
    /// From the station.
    pub at: f64,
}

/// Going either way. The wheel that is tried has its whole print on the `deck`; another may have left it.
pub fn stands(axles: &[Axle], print: Print, deck: Ends<f64>) -> Vec<Vec<PlacedWheel>> {
    let mut stands = Vec::new();
    for lead in axles {
        for tried in TRIED {
            let at = tried.max(deck.start + print.along / 2.0).min(deck.finish - print.along / 2.0);
            for direction in [1.0, -1.0] {
                let place =
                    |axle: &Axle| PlacedWheel { load: axle.load, at: at + direction * (axle.behind - lead.behind) };
                let mut stand: Vec<PlacedWheel> = axles.iter().map(place).collect();
                stand.retain(|wheel| (deck.start..=deck.finish).contains(&wheel.at));
                if direction < 0.0 {
                    stand.reverse();
                }
                if !stands.contains(&stand) {
                    stands.push(stand);
                }
            }
        }
    }
    stands
}

/// The load per length at the station from the wheels that crowd together most, where one is carried by a `width`.
/// Widths that overlap merge, and a free end cuts them short.
pub fn crowding(axles: &[Axle], print: Print, width: f64, deck: Ends<f64>) -> f64 {
    let to_end = (-deck.start).min(deck.finish).max(print.along / 2.0);
    let widening = (width / 2.0 + to_end.min(width / 2.0)).min(deck.finish - deck.start);
    let mut most = 0.0_f64;
    for (first, lead) in axles.iter().enumerate() {
        let mut load = 0.0;
        for axle in &axles[first..] {
            load += axle.load;
            most = most.max(load / (axle.behind - lead.behind + widening));
        }
    }
    most
}
