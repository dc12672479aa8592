//! What one case has otherwise than another, beside its bars, by the keys of its file.

use super::reshape;
use crate::derivation::{Unit, significant};
use crate::model::units::Length;
use crate::model::{BoxShape, Case, Diaphragm, Girder, Group, Ring, Section, Shape, Stressing, Tendon};
use crate::section::geometry::region::{bounds, signed_area};
use crate::wording::{Text, text};
use std::f64::consts::PI;

#[derive(Clone, Debug)]
pub struct Change {
    /// Such as `sections.deck.box.web`.
    pub key: String,
    /// As the file would have them. `given` is empty where it has none.
    pub given: String,
    pub value: String,
    /// What that does to an outline.
    pub effects: Vec<String>,
    /// A design sets the others by itself.
    pub is_structural: bool,
}

impl Change {
    pub fn as_advice(&self) -> Text {
        match (self.effects.is_empty(), self.given.is_empty()) {
            (false, _) => text!("design.change-outline", self.effects.join("; "), self.key, self.value),
            (true, false) => text!("design.change", self.key, self.value, self.given),
            (true, true) => text!("design.add", self.key, self.value),
        }
    }
}

#[derive(Default)]
struct Changes(Vec<Change>);

impl Changes {
    fn note(&mut self, key: String, [given, value]: [String; 2], is_structural: bool) {
        if given != value {
            self.0.push(Change { key, given, value, effects: Vec::new(), is_structural });
        }
    }

    fn note_size(&mut self, key: String, sizes: [Length; 2]) {
        self.note(key, sizes.map(|size| millimetres(size.value)), true);
    }
}

fn millimetres(size: f64) -> String {
    format!("{} mm", significant((size * 1e4).round() / 10.0, 7))
}

pub fn differences(given: &Case, other: &Case) -> Vec<Change> {
    let mut changes = Changes::default();
    for (given, other) in given.sections.iter().zip(&other.sections) {
        of_section(&mut changes, given, other);
    }
    let is_cover_kept = given.design.wishes.kept.cover;
    for (given, other) in given.sections.iter().zip(&other.sections) {
        let covers = [given, other]
            .map(|own| own.reinforcement.as_ref().map_or(String::new(), |steel| millimetres(steel.cover.value)));
        changes.note(format!("sections.{}.reinforcement.cover", given.name), covers, is_cover_kept);
    }
    if let Some((given, other)) = given.girder.as_ref().zip(other.girder.as_ref()) {
        of_girder(&mut changes, given, other);
    }
    for (given, other) in given.tendons.iter().zip(&other.tendons) {
        of_tendon(&mut changes, given, other);
    }
    changes.note("design.precamber".into(), [given, other].map(|own| millimetres(own.design.precamber.value)), false);
    changes.0
}

fn of_section(changes: &mut Changes, given: &Section, other: &Section) {
    let key = |rest: &str| format!("sections.{}.{rest}", given.name);
    match (&given.shape, &other.shape) {
        (Shape::Box(a), Shape::Box(b)) => {
            for ((name, given), (_, size)) in box_sizes(a).into_iter().zip(box_sizes(b)) {
                changes.note_size(key(&format!("box.{name}")), [given, size]);
            }
        }
        (
            Shape::Outline { outline: a, holes: holes_a, label, .. },
            Shape::Outline { outline: b, holes: holes_b, .. },
        ) => {
            let sizes = [a, b].map(|ring| bounds(ring.iter().copied())).map(|(min, max)| max - min);
            if label == "rectangle" {
                changes.note(key("rectangle.width"), sizes.map(|size| millimetres(size.x)), true);
                changes.note(key("rectangle.depth"), sizes.map(|size| millimetres(size.y)), true);
            } else if label == "circle" && holes_a.len() <= 1 {
                let diameter = |ring: &Ring| 2.0 * (signed_area(ring).abs() / PI).sqrt();
                let wall = |ring: &Ring, holes: &[Ring]| {
                    holes.first().map_or(0.0, |hole| (diameter(ring) - diameter(hole)) / 2.0)
                };
                changes.note(key("circle.diameter"), [a, b].map(|ring| millimetres(diameter(ring))), true);
                changes.note(key("circle.wall"), [wall(a, holes_a), wall(b, holes_b)].map(millimetres), true);
            } else if (a, holes_a) != (b, holes_b) {
                let thickness =
                    |group: Group| [given, other].map(|own| reshape::thickness(&own.shape, group).unwrap_or(0.0));
                let walls = Group::ALL.map(|group| (group.name(), thickness(group)));
                let overall = [("depth", sizes.map(|size| size.y)), ("width", sizes.map(|size| size.x))];
                let grown = walls.into_iter().chain(overall).filter(|(_, [before, after])| after - before > 4e-3);
                let effects =
                    grown.map(|(name, [before, after])| format!("{name} {} → {}", whole_mm(before), whole_mm(after)));
                let change = Change {
                    key: key("polygon"),
                    given: polygon(a, holes_a),
                    value: polygon(b, holes_b),
                    effects: effects.collect(),
                    is_structural: true,
                };
                changes.0.push(change);
            }
        }
        (Shape::Box(_) | Shape::Outline { .. }, _) => {}
    }
}

fn whole_mm(size: f64) -> String {
    millimetres((size * 1e3).round() / 1e3)
}

fn box_sizes(own: &BoxShape) -> [(&'static str, Length); 7] {
    [
        ("depth", own.depth),
        ("web", own.web),
        ("inner_web", own.inner_web),
        ("top", own.top),
        ("bottom", own.bottom),
        ("cantilever.root", own.cantilever_root),
        ("cantilever.tip", own.cantilever_tip),
    ]
}

fn polygon(outline: &Ring, holes: &[Ring]) -> String {
    let ring = |ring: &Ring| {
        let corners = ring.iter().map(|corner| format!("[{}, {}]", significant(corner.x, 7), significant(corner.y, 7)));
        format!("[{}]", corners.collect::<Vec<_>>().join(", "))
    };
    let holes = holes.iter().map(ring).reduce(|all, next| format!("{all}, {next}"));
    format!("{{unit: m, outline: {}{}}}", ring(outline), holes.map_or(String::new(), |all| format!(", holes: [{all}]")))
}

fn of_girder(changes: &mut Changes, given: &Girder, other: &Girder) {
    let thickness =
        |own: &Option<Diaphragm>| own.as_ref().map_or(String::new(), |own| millimetres(own.thickness.value));
    for (a, b) in given.supports.iter().zip(&other.supports) {
        let key = |rest: &str| format!("girder.supports.{}.{rest}", a.name);
        changes.note(key("diaphragm.thickness"), [a, b].map(|own| thickness(&own.diaphragm)), true);
        for (index, (a, b)) in a.bearings.iter().zip(&b.bearings).enumerate() {
            let key = |rest: &str| key(&format!("bearings[{index}].{rest}"));
            changes.note(key("hold_down"), [a, b].map(|own| Unit::Kn.show(own.hold_down.value)), true);
            if let Some((a, b)) = a.size.zip(b.size) {
                changes.note_size(key("size.along"), [a.along, b.along]);
                changes.note_size(key("size.across"), [a.across, b.across]);
            }
        }
    }
    for (index, (a, b)) in given.diaphragms.iter().zip(&other.diaphragms).enumerate() {
        changes.note(
            format!("girder.diaphragms[{index}].thickness"),
            [a, b].map(|own| thickness(&own.diaphragm)),
            true,
        );
    }
}

fn of_tendon(changes: &mut Changes, given: &Tendon, other: &Tendon) {
    let key = |rest: &str| format!("tendons.{}.{rest}", given.name);
    let both = [given, other];
    changes.note(key("count"), both.map(|own| own.count.to_string()), true);
    changes.note(key("abreast"), both.map(|own| own.abreast.to_string()), true);
    changes.note(key("area"), both.map(|own| format!("{} mm2", significant(own.area.value * 1e6, 7))), true);
    changes.note_size(key("duct"), both.map(|own| own.duct));
    let force = |own: &Tendon| match &own.stressing {
        Stressing::Constant(force) => format!("{} kN", significant(force.value / 1e3, 7)),
        Stressing::Jack(jack) => format!("{} MPa", significant(jack.stress.value / 1e6, 7)),
    };
    changes.note(
        key(if matches!(given.stressing, Stressing::Jack(_)) { "jack.stress" } else { "force" }),
        both.map(force),
        true,
    );
    changes.note(key("hairpins"), both.map(|own| own.hairpins.map_or(String::new(), |mesh| mesh.to_string())), false);
    for (index, (a, b)) in given.path.iter().zip(&other.path).enumerate() {
        changes.note(key(&format!("path[{index}].y")), [a, b].map(|own| millimetres(own.place.x)), true);
        changes.note(key(&format!("path[{index}].z")), [a, b].map(|own| millimetres(own.place.y)), true);
    }
}
