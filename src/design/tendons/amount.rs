//! A group of tendons with another number of tendons, or of strands in each.

use crate::model::units::{MM, si};
use crate::model::{Stressing, Tendon, TendonAmount};
use std::f64::consts::FRAC_PI_4;

/// More do not fit into any web, or any anchorage.
const MOST_TENDONS: usize = 40;
const MOST_STRANDS: usize = 55;
/// The strands fill no more than this share of a duct, so that they can be threaded and grouted.
const FILL: f64 = 0.45;
const DUCT_STEP: f64 = 5.0 * MM;

#[derive(Clone, Copy)]
pub struct Amount {
    pub kind: TendonAmount,
    /// Of one strand.
    pub strand_area: f64,
}

impl Amount {
    pub fn most(self) -> usize {
        match self.kind {
            TendonAmount::Count => MOST_TENDONS,
            TendonAmount::Strands => MOST_STRANDS,
        }
    }

    pub fn of(self, tendon: &Tendon) -> usize {
        match self.kind {
            TendonAmount::Count => tendon.count,
            TendonAmount::Strands => (tendon.area.value / self.strand_area).round() as usize,
        }
    }

    /// A duct only grows.
    pub fn set(self, tendon: &mut Tendon, number: usize) {
        if self.kind == TendonAmount::Count {
            tendon.count = number;
            return;
        }
        let area = self.strand_area * number as f64;
        if let Stressing::Constant(force) = &mut tendon.stressing {
            *force *= area / tendon.area.value;
        }
        tendon.area = si(area);
        let least_duct = (area / FILL / FRAC_PI_4).sqrt();
        if tendon.duct.value < least_duct {
            tendon.duct = si((least_duct / DUCT_STEP).ceil() * DUCT_STEP);
        }
    }
}

/// Up to `factor` times the strands, as far as the duct holds them. Whether there was room for any.
pub fn add_strands(tendon: &mut Tendon, strand_area: f64, factor: f64) -> bool {
    let amount = Amount { kind: TendonAmount::Strands, strand_area };
    let given = amount.of(tendon);
    let most = (FILL * FRAC_PI_4 * tendon.duct.value.powi(2) / strand_area) as usize;
    let wanted = ((given as f64 * factor).ceil() as usize).min(most);
    if wanted > given {
        amount.set(tendon, wanted);
    }
    wanted > given
}
