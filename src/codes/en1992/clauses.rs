//! The clause behind each check.

use super::standard::En1992;
use crate::codes::basis::Basis;
use crate::codes::subjects::Code;
use crate::model::CheckId;

impl Code for En1992 {
    fn basis(&self) -> &Basis {
        &self.basis
    }

    fn name(&self) -> &'static str {
        if self.bridges { "EN 1992-2:2005" } else { "EN 1992-1-1:2004" }
    }

    fn clause(&self, check: CheckId) -> &'static str {
        match check {
            CheckId::Stirrups if self.bridges => "EN 1992-1-1 6.2.3 (6.8), 6.2.4; EN 1992-2 6.3.2",
            CheckId::Strut if self.bridges => "EN 1992-1-1 6.2.3 (6.9), 6.2.4; EN 1992-2 6.3.2",
            CheckId::Stirrups => "EN 1992-1-1 6.2.3 (6.8), 6.2.4, 6.3.2",
            CheckId::Strut => "EN 1992-1-1 6.2.3 (6.9), 6.2.4, 6.3.2",
            CheckId::Longitudinal => "EN 1992-1-1 6.1, 6.2.3 (6.18), 6.3.2 (6.28)",
            CheckId::SlabShear => "EN 1992-1-1 6.2.2",
            CheckId::SlabPunching => "EN 1992-1-1 6.4",
            CheckId::TransverseBending => "EN 1992-1-1 6.1, 6.2.4(5); EN 1992-1-1:2023 (8.64)",
            CheckId::HangingSteel => "EN 1992-1-1 6.2.1(9)",
            CheckId::DiaphragmSteel | CheckId::DiaphragmStrut => "EN 1992-1-1 Annex F",
            CheckId::DiaphragmTie | CheckId::DiaphragmHanger | CheckId::DiaphragmTrimmer => "EN 1992-1-1 6.5.3",
            CheckId::DiaphragmNode | CheckId::BearingNode => "EN 1992-1-1 6.5.4",
            CheckId::TendonBreakout => "EN 1992-1-1 2.4.2.2, 6.2.5",
            CheckId::DiaphragmBending => "EN 1992-1-1 6.1, 12.3.1",
            CheckId::DiaphragmShear => "EN 1992-1-1 6.2.2, 6.2.3",
            CheckId::SupportBending => "EN 1992-1-1 6.1",
            CheckId::SupportShear => "EN 1992-1-1 6.2.2",
            CheckId::BearingPressure => "EN 1992-1-1 6.7",
            CheckId::BearingUplift => "EN 1990 Table A2.4(A)",
            CheckId::ConcreteStress | CheckId::SteelStress | CheckId::StirrupStress | CheckId::TendonStress => {
                "EN 1992-1-1 7.2, 5.10.2.2"
            }
            CheckId::CrackWidth | CheckId::TransverseCrackWidth => "EN 1992-1-1 7.3.4",
            CheckId::SideCrackWidth => "EN 1992-1-1 7.3.3(3), 7.3.4",
            CheckId::InclinedCrackWidth => "EN 1992-1-1 7.3.4(4)",
            CheckId::Decompression => "EN 1992-1-1 7.3.1",
            CheckId::PrincipalTension => "EN 1992-2 Annex QQ",
            CheckId::Deflection => "EN 1992-1-1 7.4",
            CheckId::JackStress | CheckId::AnchoredStress => "EN 1992-1-1 5.10.2.1, 5.10.3",
            CheckId::MinimumCrackSteel => "EN 1992-1-1 7.3.2",
            CheckId::MinimumStirrups | CheckId::StirrupSpacing | CheckId::LegSpacing => "EN 1992-1-1 9.2.2, 9.2.3",
            CheckId::MinimumLongitudinal | CheckId::MaximumLongitudinal => "EN 1992-1-1 9.2.1.1",
            CheckId::BarSpacing | CheckId::ClosedStirrups | CheckId::CornerBars => "EN 1992-1-1 9.2.3",
            CheckId::PierBuckling => "EN 1992-1-1 5.8",
            CheckId::ColumnSteel => "EN 1992-1-1 9.5.2",
            CheckId::LinkSpacing | CheckId::LinkDiameter | CheckId::HeldBars => "EN 1992-1-1 9.5.3",
            CheckId::SideFaceSteel => "EN 1992-1-1 7.3.3(3)",
            CheckId::BrittleFailure => "EN 1992-2 6.1(109)",
            CheckId::DuctSpacing => "EN 1992-1-1 8.10.1.3",
            CheckId::BarFit => "EN 1992-1-1 8.2",
            CheckId::Cover | CheckId::TendonCover => "EN 1992-1-1 4.4.1",
        }
    }
}
