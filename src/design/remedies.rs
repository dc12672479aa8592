//! What mends each check.

use crate::model::CheckId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    Stirrups,
    LongitudinalSteel,
    DiaphragmSteel,
    Cover,
    Precamber,
    /// `design` says how thick, and leaves the change to the engineer.
    ThickerWall,
    ThickerDiaphragm,
    Diaphragm,
    LargerBearing,
    /// Another shape, other tendons or other supports.
    Beyond,
}

pub fn remedy(check: CheckId) -> Remedy {
    match check {
        CheckId::Stirrups
        | CheckId::TransverseBending
        | CheckId::HangingSteel
        | CheckId::SlabShear
        | CheckId::SlabPunching
        | CheckId::MinimumStirrups
        | CheckId::StirrupSpacing
        | CheckId::LegSpacing
        | CheckId::InclinedCrackWidth
        | CheckId::TransverseCrackWidth
        | CheckId::ClosedStirrups
        | CheckId::StirrupStress => Remedy::Stirrups,
        CheckId::Longitudinal
        | CheckId::ConcreteStress
        | CheckId::SteelStress
        | CheckId::TendonStress
        | CheckId::CrackWidth
        | CheckId::SideCrackWidth
        | CheckId::MinimumLongitudinal
        | CheckId::MinimumCrackSteel
        | CheckId::SideFaceSteel
        | CheckId::BrittleFailure
        | CheckId::CornerBars
        | CheckId::BarSpacing => Remedy::LongitudinalSteel,
        CheckId::DiaphragmSteel
        | CheckId::DiaphragmTie
        | CheckId::DiaphragmHanger
        | CheckId::DiaphragmTrimmer
        | CheckId::DiaphragmBending
        | CheckId::DiaphragmShear => Remedy::DiaphragmSteel,
        CheckId::Cover => Remedy::Cover,
        CheckId::Deflection => Remedy::Precamber,
        CheckId::Strut => Remedy::ThickerWall,
        CheckId::DiaphragmStrut | CheckId::DiaphragmNode => Remedy::ThickerDiaphragm,
        CheckId::SupportBending | CheckId::SupportShear => Remedy::Diaphragm,
        CheckId::BearingPressure | CheckId::BearingNode => Remedy::LargerBearing,
        CheckId::BearingUplift
        | CheckId::TendonBreakout
        | CheckId::Decompression
        | CheckId::PrincipalTension
        | CheckId::JackStress
        | CheckId::AnchoredStress
        | CheckId::MaximumLongitudinal
        | CheckId::BarFit
        | CheckId::DuctSpacing
        | CheckId::TendonCover => Remedy::Beyond,
    }
}
