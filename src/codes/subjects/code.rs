//! A standard as a whole.

use super::actions::ActionRules;
use super::bond::BondRules;
use super::columns::ColumnRules;
use super::detailing::DetailingRules;
use super::local::LocalRules;
use super::materials::MaterialRules;
use super::service::ServiceRules;
use super::shear::ShearRules;
use super::time::TimeRules;
use crate::codes::basis::Basis;
use crate::model::CheckId;

pub trait Code:
    MaterialRules
    + TimeRules
    + ShearRules
    + LocalRules
    + ServiceRules
    + DetailingRules
    + BondRules
    + ColumnRules
    + ActionRules
    + Send
    + Sync
{
    fn basis(&self) -> &Basis;
    /// With its edition.
    fn name(&self) -> &'static str;
    fn clause(&self, check: CheckId) -> &'static str;
}
