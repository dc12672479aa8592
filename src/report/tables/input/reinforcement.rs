//! The steel in the walls, the bars and the diaphragms.

use super::cells::point;
use crate::derivation::Unit::{self, Mm, Mm2};
use crate::model::Opening;
use crate::model::{BarRow, Case, Faces, Reinforcement};
use crate::report::tables::design::{main_bars, mesh, reach, rules};
use crate::report::tables::{Table, row};
use crate::report::{Context, fixed};

/// Those of the sections that have steel, by name.
fn reinforced<'a>(case: &'a Case, sections: &[usize]) -> impl Iterator<Item = (&'a String, &'a Reinforcement)> {
    let sections = sections.iter().map(|&index| &case.sections[index]);
    sections.filter_map(|section| Some((&section.name, section.reinforcement.as_ref()?)))
}

/// That of the sections, then that of the girder's zones.
pub fn wall_steel(context: &Context, sections: &[usize]) -> Table {
    let zones = context
        .case
        .girder
        .iter()
        .flat_map(|girder| &girder.zones)
        .flat_map(|zone| rules(reach(zone.from.value, zone.to.value), &zone.walls));
    let walls =
        reinforced(context.case, sections).flat_map(|(name, steel)| rules(name.clone(), &steel.walls)).chain(zones);
    Table::new(context, "place|wall|stirrups|longitudinal").with(walls)
}

pub fn bars(context: &Context, sections: &[usize]) -> Table {
    let bars = reinforced(context.case, sections).flat_map(|(name, steel)| {
        steel.typed_bars().iter().map(move |own| {
            let what = own.diameter.map_or_else(
                || format!("{} × {}", own.count, Mm2.show(own.area.value)),
                |d| format!("{} Ø{}", own.count, Mm.number(d.value, 4)),
            );
            row![name, what, point(own.from), point(own.to), fixed(own.area.value * own.count as f64 * 1e6, 0)]
        })
    });
    Table::new(context, "section|bars|from [m]|to [m]|{A_s} [mm²]").with(bars)
}

pub fn cages(context: &Context, sections: &[usize]) -> Table {
    let rows = reinforced(context.case, sections).filter_map(|(name, steel)| {
        let laid = &steel.bars[steel.typed_bars().len()..];
        let count: usize = laid.iter().map(|row| row.count).sum();
        Some(row![name, steel.cage?, count, fixed(laid.iter().map(BarRow::total_area).sum::<f64>() * 1e6, 0)])
    });
    Table::new(context, "section|cage|number|{A_s} [mm²]").with(rows)
}

pub fn zones_main_bars(context: &Context) -> Table {
    let zones =
        context.case.girder.iter().flat_map(|girder| &girder.zones).filter(|zone| zone.main_bars != Faces::default());
    let rows = zones.map(|zone| {
        row![reach(zone.from.value, zone.to.value), main_bars(zone.main_bars.top), main_bars(zone.main_bars.bottom)]
    });
    Table::new(context, "place|top-bars|bottom-bars").with(rows)
}

fn opening(context: &Context, opening: Opening) -> String {
    match opening {
        Opening::None => "–".into(),
        Opening::Door { width, height, y } => {
            format!("{} × {}, y = {}", Mm.number(width.value, 4), Mm.show(height.value), Mm.show(y.value))
        }
        Opening::Frame { ribs } => format!("{} {}", context.word("col.frame"), Mm.show(ribs.value)),
    }
}

pub fn diaphragms(context: &Context) -> Table {
    let girder = context.case.girder.iter();
    let at_supports = girder.clone().flat_map(|girder| &girder.supports).map(|own| (own.name.clone(), &own.diaphragm));
    let in_spans = girder.flat_map(|girder| &girder.diaphragms).map(|own| (Unit::M.show(own.at.value), &own.diaphragm));
    let diaphragms = at_supports.chain(in_spans).filter_map(|(name, diaphragm)| {
        let own = diaphragm.as_ref()?;
        Some(row![
            name,
            Mm.number(own.thickness.value, 4),
            mesh(own.reinforcement),
            Mm2.number(own.ties.value, 4),
            Mm2.number(own.hangers.value, 4),
            opening(context, own.opening),
            Mm2.number(own.trimmers.value, 4)
        ])
    });
    Table::new(context, "diaphragm|{t} [mm]|mesh|ties [mm²]|hangers [mm²]|opening|trimmers [mm²]").with(diaphragms)
}
