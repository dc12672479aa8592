//! What a design needs from its caller.

use crate::model::{Case, Fault};
use crate::wording::Text;

#[derive(Clone, Copy)]
pub struct Task<'a> {
    /// A designed case as it is read back from its text. The text is what the user gets, so it is what must pass.
    pub as_written: &'a (dyn Fn(&Case) -> Result<Case, Fault> + Sync),
    /// Is told of each step as it begins.
    pub progress: &'a (dyn Fn(Text) + Sync),
}
