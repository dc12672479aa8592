//! What was found under earlier loads on a section. A search under a like load starts from there.

use super::strain::Strain;

/// The cosine from which two loads are alike.
const ALIKE: f64 = 0.98;
/// Looking through more would take longer than the search.
const MOST: usize = 256;

pub struct Recall<T> {
    /// Each with the direction of its load.
    known: Vec<(Strain, T)>,
    count: usize,
}

impl<T> Default for Recall<T> {
    fn default() -> Self {
        Self { known: Vec::new(), count: 0 }
    }
}

impl<T> Recall<T> {
    /// That of the load which is most alike, if any is.
    pub fn near(&self, load: &Strain) -> Option<&T> {
        let mut nearest = None;
        let mut to_beat = ALIKE * load.norm();
        for (direction, found) in &self.known {
            let likeness = direction.dot(load);
            if likeness > to_beat {
                (nearest, to_beat) = (Some(found), likeness);
            }
        }
        nearest
    }

    /// Once it is full, the oldest gives way.
    pub fn keep(&mut self, load: &Strain, found: T) {
        let Some(direction) = load.try_normalize(0.0) else { return };
        match self.known.get_mut(self.count % MOST) {
            Some(oldest) => *oldest = (direction, found),
            None => self.known.push((direction, found)),
        }
        self.count += 1;
    }
}
