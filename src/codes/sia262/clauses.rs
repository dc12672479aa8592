//! The clause behind each check.

use super::standard::Sia262;
use crate::codes::basis::Basis;
use crate::codes::subjects::Code;
use crate::model::CheckId;

impl Code for Sia262 {
    fn basis(&self) -> &Basis {
        &self.basis
    }

    fn name(&self) -> &'static str {
        "SIA 262:2013"
    }

    fn clause(&self, check: CheckId) -> &'static str {
        match check {
            CheckId::Stirrups | CheckId::Strut | CheckId::HangingSteel => "SIA 262 4.3.3, 4.3.4, 4.3.5",
            CheckId::Longitudinal => "SIA 262 4.3.2, 4.3.3.4, 4.3.5",
            CheckId::PierBuckling => "SIA 262 4.3.7; EN 1992-1-1 5.8",
            CheckId::ColumnSteel => "SIA 262 5.5.4",
            CheckId::LinkSpacing | CheckId::LinkDiameter | CheckId::HeldBars => "EN 1992-1-1 9.5.3",
            CheckId::SlabShear => "SIA 262 4.3.3.2",
            CheckId::SlabPunching => "SIA 262 4.3.6",
            CheckId::TransverseBending => "SIA 262 4.3.2; EN 1992-1-1 6.2.4(5); EN 1992-1-1:2023 (8.64)",
            CheckId::DiaphragmSteel | CheckId::DiaphragmStrut | CheckId::DiaphragmTie | CheckId::DiaphragmHanger => {
                "SIA 262 4.2.1.7, 4.3.3"
            }
            CheckId::DiaphragmTrimmer | CheckId::DiaphragmShear | CheckId::SupportShear => "SIA 262 4.3.3",
            CheckId::DiaphragmNode | CheckId::BearingNode => "SIA 262 4.2.1.7",
            CheckId::TendonBreakout => "EN 1992-1-1 2.4.2.2, 6.2.5",
            CheckId::DiaphragmBending => "SIA 262 4.3.2; EN 1992-1-1 12.3.1",
            CheckId::SupportBending => "SIA 262 4.3.2",
            CheckId::BearingPressure => "EN 1992-1-1 6.7",
            CheckId::BearingUplift => "SIA 260 4.4.3",
            CheckId::SteelStress
            | CheckId::StirrupStress
            | CheckId::MinimumCrackSteel
            | CheckId::MinimumLongitudinal => "SIA 262 4.4.2",
            CheckId::ConcreteStress => "EN 1992-1-1 7.2, 5.10.2.2",
            CheckId::PrincipalTension => "EN 1992-2 Annex QQ",
            CheckId::Deflection => "SIA 262 4.4.3; SIA 260 Annex B",
            CheckId::JackStress | CheckId::AnchoredStress | CheckId::TendonStress => "SIA 262 4.1.5.2",
            CheckId::MinimumStirrups => "SIA 262 5.5.2",
            CheckId::StirrupSpacing => "EN 1992-1-1 9.2.2, 9.2.3",
            CheckId::LegSpacing => "EN 1992-1-1 9.2.2",
            CheckId::BarFit => "EN 1992-1-1 8.2",
            CheckId::MaximumLongitudinal | CheckId::BarSpacing => "EN 1992-1-1 9.2",
            CheckId::CrackWidth
            | CheckId::SideCrackWidth
            | CheckId::InclinedCrackWidth
            | CheckId::TransverseCrackWidth
            | CheckId::Decompression => "SIA 262 4.4.2",
            CheckId::ClosedStirrups | CheckId::CornerBars => "EN 1992-1-1 9.2.3",
            CheckId::SideFaceSteel => "EN 1992-1-1 7.3.3(3)",
            CheckId::BrittleFailure => "EN 1992-2 6.1(109)",
            CheckId::DuctSpacing => "EN 1992-1-1 8.10.1.3",
            CheckId::Cover | CheckId::TendonCover => "SIA 262 5.2",
        }
    }
}
