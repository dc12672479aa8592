//! The cases of one action.

use crate::model::LoadItem;
use crate::wording::Text;

#[derive(Clone, Default)]
pub struct CaseList {
    /// The items of each case.
    pub cases: Vec<Vec<LoadItem>>,
    /// How their sizes came about, for the report.
    pub notes: Vec<Text>,
}
