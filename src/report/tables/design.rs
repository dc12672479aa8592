//! Tables of the steel that is needed and chosen.

use super::{Table, row};
use crate::derivation::significant;
use crate::design::{Bars, Designed, DesignedPier, Item, Role, SteelKind, SteelRun};
use crate::model::{BarRow, Face, MainBars, Mesh, WallRules};
use crate::report::{Context, chainage, fixed, utilisation};
use crate::wording::{Text, text};

pub fn mesh(mesh: Option<Mesh>) -> String {
    mesh.map_or("–".into(), |mesh| mesh.to_string())
}

/// A row for each entry of the rules, the first one labelled.
pub fn rules(label: String, rules: &WallRules) -> Vec<Vec<String>> {
    let labels = [label].into_iter().chain(std::iter::repeat(String::new()));
    labels
        .zip(&rules.0)
        .map(|(label, (wall, steel))| row![label, wall, mesh(steel.stirrups), mesh(steel.longitudinal)])
        .collect()
}

pub fn reach(from: f64, to: f64) -> String {
    format!("{} – {} m", chainage(from), chainage(to))
}

pub fn main_bars(bars: Option<MainBars>) -> String {
    bars.map_or("–".into(), |bars| bars.to_string())
}

/// The first line of a design.
pub fn headline(context: &Context, designed: &Designed) -> String {
    let key = if context.case.girder.is_some() { "design.girder" } else { "design.sections" };
    let schedule = &designed.schedule;
    context.say(&text!(
        key,
        fixed(schedule.mass(), 0),
        fixed(schedule.mass_per_volume(), 0),
        utilisation(designed.utilisation, 2)
    ))
}

pub fn masses(designed: &Designed) -> Text {
    let excess = if designed.needed_mass() > 0.0 { designed.net_mass() / designed.needed_mass() - 1.0 } else { 0.0 };
    text!("design.masses", fixed(designed.net_mass(), 0), fixed(designed.needed_mass(), 0), fixed(100.0 * excess, 0))
}

/// The walls that have it, or the face.
pub fn kind_name(context: &Context, kind: &SteelKind) -> String {
    match kind.role {
        Role::Wall(_) => kind.walls.clone(),
        Role::Main(Face::Top) => context.word("col.top-bars"),
        Role::Main(Face::Bottom) => context.word("col.bottom-bars"),
    }
}

/// What several kinds have in common, as the end of a key of the wording.
pub fn family(kind: &SteelKind) -> &'static str {
    match kind.role {
        Role::Wall(part) => part.name(),
        Role::Main(_) => "main-bars",
    }
}

/// The kinds of a run that any zone has, as indices, family by family.
pub fn families(run: &SteelRun) -> Vec<Vec<usize>> {
    let used: Vec<usize> =
        (0..run.kinds.len()).filter(|&kind| run.zones.iter().any(|zone| zone.bars[kind] != Bars::None)).collect();
    used.chunk_by(|&a, &b| family(&run.kinds[a]) == family(&run.kinds[b])).map(<[_]>::to_vec).collect()
}

/// For each run and family: its title, and each zone's bars with the needed and the provided area.
pub fn chosen(context: &Context, designed: &Designed) -> Vec<(String, Table)> {
    let mut tables = Vec::new();
    for run in &designed.runs {
        for kinds in families(run) {
            let mut table = Table::new(context, "place");
            table.head.extend(kinds.iter().map(|&kind| kind_name(context, &run.kinds[kind])));
            // Zones that differ only in other families stand as one.
            for alike in run.zones.chunk_by(|a, b| kinds.iter().all(|&kind| a.bars[kind] == b.bars[kind])) {
                let stretch = || reach(alike[0].reach.start, alike[alike.len() - 1].reach.finish);
                let mut row = vec![run.section.map_or_else(stretch, |index| context.case.sections[index].name.clone())];
                for &kind in &kinds {
                    let needed = alike.iter().map(|zone| zone.needed[kind]).fold(0.0, f64::max);
                    row.push(cell(alike[0].bars[kind], needed, alike[0].provided[kind]));
                }
                table.rows.push(row);
            }
            tables.push((context.term("head", &format!("chosen-{}", family(&run.kinds[kinds[0]]))), table));
        }
    }
    tables
}

fn cell(bars: Bars, needed: f64, provided: f64) -> String {
    let bars = match bars {
        Bars::None => return "–".into(),
        Bars::Mesh(mesh) => mesh.to_string(),
        Bars::Main(bars) => bars.to_string(),
    };
    format!("{bars} ({}/{})", fixed(needed * 1e6, 0), fixed(provided * 1e6, 0))
}

pub fn piers(context: &Context, designed: &Designed) -> Table {
    let row = |pier: &DesignedPier| {
        let section = &designed.case.sections[pier.section];
        let steel = section.reinforcement.clone().unwrap_or_default();
        let cage = steel.cage.map_or("–".into(), |cage| cage.to_string());
        let links = steel.walls.0.iter().filter_map(|(wall, own)| Some(format!("{wall} {}", own.stirrups?)));
        let area: f64 = steel.bars.iter().map(BarRow::total_area).sum();
        row![
            pier.name,
            section.name,
            cage,
            fixed(area * 1e6, 0),
            links.collect::<Vec<_>>().join(", "),
            utilisation(pier.utilisation, 2)
        ]
    };
    Table::new(context, "pier|section|cage|{A_s} [mm²]|stirrups|{η}").with(designed.piers.iter().map(row))
}

/// What a design has set beside the bars.
pub fn changes(context: &Context, designed: &Designed) -> Table {
    let rows = designed
        .changes
        .iter()
        .map(|own| row![own.key, if own.given.is_empty() { "–" } else { &own.given }, own.value]);
    Table::new(context, "key|given|chosen").with(rows)
}

/// It begins with a word of ours, so that no spreadsheet takes a user's name for a formula.
pub fn place_of(context: &Context, item: &Item) -> String {
    let owners = (!item.owners.is_empty()).then(|| item.owners.join(" "));
    let parts = [Some(context.term("bars", item.purpose)), owners, item.reach.map(|own| reach(own.start, own.finish))];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

pub fn schedule_row(context: &Context, index: usize, item: &Item, shape: String) -> Vec<String> {
    let number = fixed(item.number, if item.number.fract() == 0.0 { 0 } else { 3 });
    row![
        index + 1,
        place_of(context, item),
        significant(item.diameter * 1e3, 4),
        shape,
        fixed(item.length, 2),
        number,
        fixed(item.mass(), 2)
    ]
}

pub fn schedule(context: &Context, designed: &Designed) -> Table {
    let items = designed.schedule.items.iter().enumerate();
    let rows = items.map(|(index, item)| schedule_row(context, index, item, context.term("shape", item.shape.name())));
    Table::new(context, "mark|place|{Ø} [mm]|shape|length [m]|number|mass [kg]").with(rows)
}
