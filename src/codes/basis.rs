//! What a case gives its code to work with.

use super::parameters::Parameters;
use crate::model::{Concrete, DesignBasis, Rebar, Strand};

/// The materials and choices that a code's equations draw on.
#[derive(Clone, Debug)]
pub struct Basis {
    pub concrete: Concrete,
    pub rebar: Rebar,
    pub strand: Strand,
    pub design: DesignBasis,
    pub parameters: Parameters,
}
