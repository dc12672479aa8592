//! Strengths and stiffnesses, and the part of a slab that works.

use crate::concrete::Strengths;
use crate::derivation::Calculation;
use std::ops::RangeInclusive;

pub trait MaterialRules {
    fn fcd(&self, calc: &mut Calculation) -> f64;
    fn fyd(&self, calc: &mut Calculation) -> f64;
    fn fpd(&self, calc: &mut Calculation) -> f64;
    /// Design tensile strength of the concrete.
    fn fctd(&self, calc: &mut Calculation) -> f64;
    /// Mean tensile strength of the concrete.
    fn fctm(&self) -> f64;
    /// The tensile strength that the concrete all but surely has, over the mean.
    fn lower_tensile_share(&self) -> f64;
    fn ec(&self) -> f64;
    /// Per K.
    fn thermal_expansion(&self) -> f64;
    fn strengths(&self) -> Strengths;
    /// The concrete that the code covers, as fck.
    fn concrete_range(&self) -> RangeInclusive<f64>;
    /// The standard that forbids the case's bars in a bridge, where they have too little ductility.
    fn bars_forbidden_by(&self) -> Option<&'static str>;
    /// The effective part of a slab's outstand, for `l0` between points of zero moment.
    fn effective_outstand(&self, outstand: f64, l0: f64) -> f64;
    /// The share of a continuous span beside each pier that hogs, for l0.
    fn hogging_share(&self) -> f64;
}
