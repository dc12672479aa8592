//! The strut angles to try.

use crate::check::checker::Checker;

const STEPS: u32 = 7;
/// A steeper strut takes more stirrups and carries no more.
const STEEPEST_USEFUL: f64 = 45.0;
/// Above 1, the steps crowd towards the flat end, where the steel changes fastest.
const CROWDING: f64 = 1.3;

/// As cot θ of whole or half degrees, from flat to steep; or only the angle that the case gives.
pub fn candidates(checker: &Checker) -> Vec<f64> {
    if let Some(given) = checker.cot {
        return vec![given];
    }
    let range = checker.code.cot_range(false);
    let steepest = angle_of(range.least).to_degrees();
    let flattest = angle_of(range.most).to_degrees();
    let cot_at = |step: u32| {
        let share = (f64::from(step) / f64::from(STEPS)).powf(CROWDING);
        let degrees = flattest + (steepest.min(STEEPEST_USEFUL) - flattest) * share;
        1.0 / up_to_half(degrees).min(steepest).to_radians().tan()
    };
    (0..=STEPS).map(cot_at).collect()
}

pub fn angle_of(cot: f64) -> f64 {
    (1.0 / cot).atan()
}

fn up_to_half(degrees: f64) -> f64 {
    (degrees * 2.0 - 1e-6).ceil() / 2.0
}
