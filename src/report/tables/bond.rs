//! The lengths that anchor and lap the bars.

use super::{Table, row};
use crate::check::detailing::{BondLength, Whereabouts};
use crate::derivation::Unit;
use crate::model::units::MM;
use crate::report::{Context, fixed};
use crate::wording::text;

pub fn lengths(context: &Context, lengths: &[BondLength]) -> Table {
    let rounded_up = |length: f64| fixed((length / MM).ceil(), 0);
    let line = |own: &BondLength| {
        let place = match own.whereabouts {
            Whereabouts::Anywhere => text!("bond.anywhere"),
            Whereabouts::End(s) => text!("bond.end", Unit::M.show(s)),
        };
        let bond = if own.has_good_bond { text!("bond.good") } else { text!("bond.poor") };
        row![
            context.say(&place),
            Unit::Mm.number(own.diameter, 3),
            context.say(&bond),
            Unit::Kn.number(own.force, 3),
            rounded_up(own.anchorage),
            own.lap.map_or("–".into(), rounded_up),
        ]
    };
    Table::new(context, "place|{Ø} [mm]|bond|bar-force [kN]|anchorage [mm]|lap [mm]").with(lengths.iter().map(line))
}
