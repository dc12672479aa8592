//! Creep, shrinkage and the losses of prestress, which all follow the Eurocode.

use super::standard::Sia262;
use crate::codes::en1992::materials::maturity;
use crate::codes::en1992::time as eurocode;
use crate::codes::subjects::{MaterialRules, TendonState, TimeRules};

impl TimeRules for Sia262 {
    fn maturity(&self) -> f64 {
        maturity(&self.basis.concrete)
    }

    fn maturity_clause(&self) -> &'static str {
        eurocode::MATURITY_CLAUSE
    }

    fn losses_clause(&self) -> &'static str {
        eurocode::LOSSES_CLAUSE
    }

    fn creep(&self, notional_size: f64) -> f64 {
        eurocode::creep(&self.basis.concrete, notional_size)
    }

    fn shrinkage(&self, notional_size: f64) -> f64 {
        eurocode::shrinkage(&self.basis.concrete, notional_size)
    }

    fn creep_from(&self, age: f64, notional_size: f64) -> f64 {
        eurocode::creep(&eurocode::at_age(&self.basis, age), notional_size)
    }

    fn shrinkage_from(&self, age: f64, notional_size: f64) -> f64 {
        eurocode::shrinkage(&eurocode::at_age(&self.basis, age), notional_size)
    }

    fn ageing_factor(&self) -> f64 {
        eurocode::AGEING_FACTOR
    }

    fn elastic_loss(&self, count: f64, compression: f64) -> f64 {
        eurocode::elastic_loss(&self.basis, self.ec(), count, compression)
    }

    fn long_term_loss(&self, tendon: &TendonState) -> f64 {
        eurocode::long_term_loss(&self.basis, self.ec(), tendon)
    }
}
