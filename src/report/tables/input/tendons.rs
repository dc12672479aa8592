//! A tendon as it was given.

use super::cells::metres;
use crate::derivation::Unit::{Kn, Mm, Mm2, Mpa};
use crate::model::{Stressing, Tendon};
use crate::report::tables::{Table, row};
use crate::report::{Context, chainage};
use crate::wording::text;

pub fn tendon_description(context: &Context, tendon: &Tendon) -> String {
    let duct = context.word(if tendon.plastic_duct { "duct.plastic" } else { "duct.steel" });
    let group = text!(
        "tendon.group",
        tendon.count,
        Mm2.show(tendon.area.value),
        Mm.show(tendon.duct.value),
        duct,
        tendon.abreast
    );
    let stressing = match &tendon.stressing {
        Stressing::Constant(force) => text!("tendon.constant", Kn.show(force.value)),
        Stressing::Jack(jack) => {
            let ends = context.word(if jack.at_start && jack.at_end {
                "jack.both"
            } else if jack.at_end {
                "jack.end"
            } else {
                "jack.start"
            });
            text!(
                "tendon.jack",
                Mpa.show(jack.stress.value),
                ends,
                jack.friction,
                jack.wobble,
                Mm.show(jack.draw_in.value)
            )
        }
    };
    let hairpins = tendon
        .hairpins
        .map(|mesh| text!("tendon.hairpins", Mm.show(mesh.diameter.value), Mm.show(mesh.spacing.value), mesh.layers()));
    let sentences: Vec<String> = [group, stressing].iter().chain(&hairpins).map(|own| context.say(own)).collect();
    sentences.join(" ")
}

pub fn tendon_path(context: &Context, tendon: &Tendon) -> Table {
    let path = tendon.path.iter().map(|at| {
        row![
            metres(at.at),
            chainage(at.place.x),
            chainage(at.place.y),
            if at.flat { context.word("yes") } else { String::new() },
            at.reverse.map_or(String::new(), metres)
        ]
    });
    Table::new(context, "{s} [m]|{y} [m]|{z} [m]|flat|reverse [m]").with(path)
}
