//! The greatest and the least of an effect.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extreme {
    Greatest,
    Least,
}

impl Extreme {
    pub const BOTH: [Self; 2] = [Self::Greatest, Self::Least];

    /// An effect times this is positive where it drives toward the extreme.
    pub fn sign(self) -> f64 {
        match self {
            Self::Greatest => 1.0,
            Self::Least => -1.0,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Greatest => "max",
            Self::Least => "min",
        }
    }
}

/// Something that each extreme has.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extremes<T> {
    pub greatest: T,
    pub least: T,
}

impl<T> Extremes<T> {
    pub fn from_fn(mut of: impl FnMut(Extreme) -> T) -> Self {
        Self { greatest: of(Extreme::Greatest), least: of(Extreme::Least) }
    }

    pub fn both(&self) -> [&T; 2] {
        [&self.greatest, &self.least]
    }
}

impl<T> Extremes<Vec<T>> {
    pub fn push(&mut self, next: Extremes<T>) {
        self.greatest.push(next.greatest);
        self.least.push(next.least);
    }
}

impl Extremes<f64> {
    /// Adds each of the other's values, times `factor`, to its like.
    pub fn add(&mut self, other: Self, factor: f64) {
        self.greatest += other.greatest * factor;
        self.least += other.least * factor;
    }

    pub fn swapped(self) -> Self {
        Self { greatest: self.least, least: self.greatest }
    }
}

impl<T> Index<Extreme> for Extremes<T> {
    type Output = T;

    fn index(&self, extreme: Extreme) -> &T {
        match extreme {
            Extreme::Greatest => &self.greatest,
            Extreme::Least => &self.least,
        }
    }
}

impl<T> IndexMut<Extreme> for Extremes<T> {
    fn index_mut(&mut self, extreme: Extreme) -> &mut T {
        match extreme {
            Extreme::Greatest => &mut self.greatest,
            Extreme::Least => &mut self.least,
        }
    }
}
