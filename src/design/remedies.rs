//! What mends each check.

use crate::model::CheckId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// More of them, in the check's wall.
    Stirrups,
    /// Any at all.
    SomeStirrups,
    CloserStirrups,
    MoreLegs,
    /// More of the wall's longitudinal mesh.
    Mesh,
    /// Any longitudinal bars in the wall, or in the webs.
    SomeBars,
    BothMeshes,
    /// More longitudinal steel anywhere in the check's side.
    Chord,
    /// The same, under the part of a face that the check names.
    FaceBars,
    /// More stirrups beside a support, or else a diaphragm.
    SupportFrame,
    DiaphragmSteel,
    Hairpins,
    Cover,
    Precamber,
    /// This and all that follow change the structure, so `design` only says how.
    ThickerWall,
    ThickerDiaphragm,
    DeeperSection,
    LargerBearing,
    HoldDown,
    OtherTendons,
    LessJacking,
}

pub fn remedy(check: CheckId) -> Remedy {
    match check {
        CheckId::Stirrups
        | CheckId::TransverseBending
        | CheckId::HangingSteel
        | CheckId::SlabShear
        | CheckId::MinimumStirrups
        | CheckId::LinkDiameter
        | CheckId::TransverseCrackWidth
        | CheckId::StirrupStress => Remedy::Stirrups,
        CheckId::ClosedStirrups => Remedy::SomeStirrups,
        CheckId::StirrupSpacing | CheckId::LinkSpacing => Remedy::CloserStirrups,
        CheckId::LegSpacing | CheckId::HeldBars => Remedy::MoreLegs,
        CheckId::SideCrackWidth | CheckId::SideFaceSteel => Remedy::Mesh,
        CheckId::CornerBars | CheckId::BarSpacing => Remedy::SomeBars,
        CheckId::SlabPunching | CheckId::InclinedCrackWidth => Remedy::BothMeshes,
        CheckId::Longitudinal
        | CheckId::ConcreteStress
        | CheckId::SteelStress
        | CheckId::TendonStress
        | CheckId::MinimumLongitudinal
        | CheckId::ColumnSteel
        | CheckId::BrittleFailure => Remedy::Chord,
        CheckId::CrackWidth | CheckId::MinimumCrackSteel => Remedy::FaceBars,
        CheckId::SupportBending | CheckId::SupportShear => Remedy::SupportFrame,
        CheckId::DiaphragmSteel
        | CheckId::DiaphragmTie
        | CheckId::DiaphragmHanger
        | CheckId::DiaphragmTrimmer
        | CheckId::DiaphragmBending
        | CheckId::DiaphragmShear => Remedy::DiaphragmSteel,
        CheckId::TendonBreakout => Remedy::Hairpins,
        CheckId::Cover => Remedy::Cover,
        CheckId::Deflection => Remedy::Precamber,
        CheckId::Strut | CheckId::PrincipalTension | CheckId::BarFit => Remedy::ThickerWall,
        CheckId::DiaphragmStrut | CheckId::DiaphragmNode => Remedy::ThickerDiaphragm,
        CheckId::MaximumLongitudinal | CheckId::PierBuckling => Remedy::DeeperSection,
        CheckId::BearingPressure | CheckId::BearingNode => Remedy::LargerBearing,
        CheckId::BearingUplift => Remedy::HoldDown,
        CheckId::Decompression | CheckId::DuctSpacing | CheckId::TendonCover => Remedy::OtherTendons,
        CheckId::JackStress | CheckId::AnchoredStress => Remedy::LessJacking,
    }
}

/// A crack narrows with the bars' stress, and again with their share of the concrete.
const OF_CRACKS: f64 = 1.5;
/// Concrete gains with the cube root of the steel that holds it together.
pub const OF_CONCRETE: f64 = 1.0 / 3.0;

/// The power of the steel by which a utilisation falls, roughly. It only steers the search.
pub fn sensitivity(check: CheckId) -> f64 {
    if is_of_cracks(check) {
        return OF_CRACKS;
    }
    let of_concrete = [CheckId::SlabShear, CheckId::SlabPunching, CheckId::ConcreteStress, CheckId::TendonStress];
    if of_concrete.contains(&check) { OF_CONCRETE } else { 1.0 }
}

/// Whether the same area does worse in thicker bars, further apart.
pub fn is_of_cracks(check: CheckId) -> bool {
    [CheckId::CrackWidth, CheckId::SideCrackWidth, CheckId::InclinedCrackWidth, CheckId::TransverseCrackWidth]
        .contains(&check)
}
