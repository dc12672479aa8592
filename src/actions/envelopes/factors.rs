//! The factors that a term of a combination puts on its load.

use crate::deck::TrafficFactors;
use crate::model::Term;

/// The factor on a part whose share in the extreme is `effect`. A share within `noise` of zero is not adverse.
pub fn factor(term: &Term, effect: f64, noise: f64) -> f64 {
    if effect > noise { term.adverse } else { term.favourable.unwrap_or(term.adverse) }
}

/// A traffic term's factors are this common one times their proportion.
pub fn common_factor(term: &Term) -> f64 {
    [term.adverse, term.carriageway, term.footways].into_iter().fold(f64::MIN_POSITIVE, f64::max)
}

/// Rounded, so that like proportions are equal.
pub fn proportion(term: &Term) -> TrafficFactors {
    let common = common_factor(term);
    let share = |factor: f64| (factor / common * 1e12).round() / 1e12;
    TrafficFactors { axles: share(term.adverse), carriageway: share(term.carriageway), footways: share(term.footways) }
}

/// Traffic stands alike under factors in the same proportion, so what was found for one term serves others.
pub struct TrafficMemo<T>(Vec<Known<T>>);

struct Known<T> {
    load: usize,
    proportion: TrafficFactors,
    found: T,
}

impl<T> TrafficMemo<T> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// What `find` gives for the term's proportion. It still lacks the common factor.
    pub fn get(&mut self, term: &Term, find: impl FnOnce(TrafficFactors) -> T) -> &T {
        let proportion = proportion(term);
        let known = self.0.iter().position(|known| known.load == term.load && known.proportion == proportion);
        let index = known.unwrap_or_else(|| {
            self.0.push(Known { load: term.load, proportion, found: find(proportion) });
            self.0.len() - 1
        });
        &self.0[index].found
    }
}
