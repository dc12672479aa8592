//! Every check that bredt makes.
//!
//! A new line in the table below fails to compile until each code gives it a clause, `design` knows what mends it, and
//! each language has its title.

use crate::derivation::Unit;
use crate::wording::every_language_has;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckFamily {
    Ultimate,
    Service,
    /// Rules on the amount and placing of steel. They can fail a case, but do not count in its utilisation.
    Detailing,
}

macro_rules! checks {
    ($($id:ident: $name:literal, $unit:ident, $family:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum CheckId {
            $($id,)*
        }

        impl CheckId {
            /// As in the JSON.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$id => $name,)*
                }
            }

            /// Of its demand and its resistance.
            pub fn unit(self) -> Unit {
                match self {
                    $(Self::$id => Unit::$unit,)*
                }
            }

            pub fn family(self) -> CheckFamily {
                match self {
                    $(Self::$id => CheckFamily::$family,)*
                }
            }

            /// Whether it counts towards a case's utilisation.
            pub fn counts(self) -> bool {
                self.family() != CheckFamily::Detailing
            }
        }

        const _: () = assert!(every_language_has("check.", [$($name),*]), "a language lacks the title of a check");
    };
}

checks! {
    Stirrups: "stirrups", Kn, Ultimate;
    Strut: "strut", Mpa, Ultimate;
    Longitudinal: "longitudinal", One, Ultimate;
    TransverseBending: "transverse-bending", KnmPerM, Ultimate;
    HangingSteel: "hanging-steel", One, Ultimate;
    SlabShear: "slab-shear", KnPerM, Ultimate;
    SlabPunching: "slab-punching", Kn, Ultimate;
    DiaphragmSteel: "diaphragm-steel", Mm2PerM, Ultimate;
    DiaphragmStrut: "diaphragm-strut", Mpa, Ultimate;
    DiaphragmTie: "diaphragm-tie", Mm2, Ultimate;
    DiaphragmHanger: "diaphragm-hanger", Mm2, Ultimate;
    DiaphragmTrimmer: "diaphragm-trimmer", Mm2, Ultimate;
    DiaphragmNode: "diaphragm-node", Mpa, Ultimate;
    DiaphragmBending: "diaphragm-bending", Knm, Ultimate;
    DiaphragmShear: "diaphragm-shear", Kn, Ultimate;
    SupportBending: "support-bending", One, Ultimate;
    SupportShear: "support-shear", Kn, Ultimate;
    BearingPressure: "bearing-pressure", Mpa, Ultimate;
    BearingNode: "bearing-node", Kn, Ultimate;
    BearingUplift: "bearing-uplift", Kn, Ultimate;
    TendonBreakout: "tendon-breakout", KnPerM, Ultimate;
    PierBuckling: "pier-buckling", Kn, Ultimate;
    ConcreteStress: "concrete-stress", Mpa, Service;
    SteelStress: "steel-stress", Mpa, Service;
    StirrupStress: "stirrup-stress", Mpa, Service;
    TendonStress: "tendon-stress", Mpa, Service;
    CrackWidth: "crack-width", Mm, Service;
    SideCrackWidth: "side-crack-width", Mm, Service;
    InclinedCrackWidth: "inclined-crack-width", Mm, Service;
    TransverseCrackWidth: "transverse-crack-width", Mm, Service;
    Decompression: "decompression", Mpa, Service;
    PrincipalTension: "principal-tension", Mpa, Service;
    Deflection: "deflection", Mm, Service;
    JackStress: "jack-stress", Mpa, Service;
    AnchoredStress: "anchored-stress", Mpa, Service;
    MinimumStirrups: "minimum-stirrups", Mm2PerM, Detailing;
    StirrupSpacing: "stirrup-spacing", Mm, Detailing;
    LegSpacing: "leg-spacing", Mm, Detailing;
    ClosedStirrups: "closed-stirrups", One, Detailing;
    MinimumLongitudinal: "minimum-longitudinal", Mm2, Detailing;
    MaximumLongitudinal: "maximum-longitudinal", Mm2, Detailing;
    MinimumCrackSteel: "minimum-crack-steel", Mm2, Detailing;
    SideFaceSteel: "side-face-steel", Mm2, Detailing;
    BrittleFailure: "brittle-failure", Mm2, Detailing;
    ColumnSteel: "column-steel", Mm2, Detailing;
    LinkSpacing: "link-spacing", Mm, Detailing;
    LinkDiameter: "link-diameter", Mm, Detailing;
    HeldBars: "held-bars", Mm, Detailing;
    CornerBars: "corner-bars", Mm, Detailing;
    BarSpacing: "bar-spacing", Mm, Detailing;
    BarFit: "bar-fit", Mm, Detailing;
    DuctSpacing: "duct-spacing", Mm, Detailing;
    Cover: "cover", Mm, Detailing;
    TendonCover: "tendon-cover", Mm, Detailing;
}

impl fmt::Display for CheckId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}
