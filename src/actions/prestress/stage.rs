//! The two times at which the prestress is taken.

use std::ops::Index;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// After the immediate losses.
    Initial,
    /// After all losses.
    Final,
}

impl Stage {
    pub fn name(self) -> &'static str {
        match self {
            Self::Initial => "initial",
            Self::Final => "final",
        }
    }
}

/// Something that each stage has.
#[derive(Clone, Copy, Debug)]
pub struct ByStage<T> {
    pub initial: T,
    pub last: T,
}

impl<T> Index<Stage> for ByStage<T> {
    type Output = T;

    fn index(&self, stage: Stage) -> &T {
        match stage {
            Stage::Initial => &self.initial,
            Stage::Final => &self.last,
        }
    }
}
