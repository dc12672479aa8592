//! The shapes of the sections, the axis and the supports.

use super::cells::metres;
use crate::derivation::Unit::{Kn, KnPerM, Mm};
use crate::derivation::significant;
use crate::model::units::Length;
use crate::model::{Bearing, Girder, Hold, Pier, Section, Segment, Shape, Stretch, Support};
use crate::report::tables::design::reach;
use crate::report::tables::{Table, row};
use crate::report::{Context, chainage};
use crate::wording::text;

/// A box's dimensions, or what else the shape came from.
pub fn shape(context: &Context, section: &Section) -> String {
    let shape = match &section.shape {
        Shape::Box(shape) => shape,
        Shape::Outline { label, outline, holes, .. } => {
            return context.say(&text!("shape.outline", label, outline.len(), holes.len()));
        }
    };
    let mm = |length: Length| Mm.number(length.value, 6);
    let mut text = context.say(&text!(
        "shape.box",
        mm(shape.depth),
        mm(shape.soffit),
        mm(shape.top),
        mm(shape.bottom),
        mm(shape.web),
        significant(shape.web_slope, 4)
    ));
    let parts = [
        shape
            .width
            .map(|width| text!("shape.cantilevers", mm(width), mm(shape.cantilever_root), mm(shape.cantilever_tip))),
        (shape.cells > 1).then(|| text!("shape.cells", shape.cells, mm(shape.inner_web))),
        (shape.haunch_depth.value > 0.0)
            .then(|| text!("shape.haunch", mm(shape.haunch_length), mm(shape.haunch_depth))),
        (shape.crossfall != 0.0).then(|| text!("shape.crossfall", significant(100.0 * shape.crossfall, 4))),
    ];
    parts.iter().flatten().for_each(|part| text += &format!(" {}", context.say(part)));
    text
}

pub fn axis(context: &Context, girder: &Girder) -> Table {
    let mut s = 0.0;
    let segment = |own: &Segment| {
        s += own.length.value;
        let radius = |curvature: f64| if curvature == 0.0 { "∞".into() } else { chainage(1.0 / curvature.abs()) };
        let turns_right = own.curvature + own.end_curvature > 0.0;
        let course = if own.curvature != own.end_curvature {
            text!(
                if turns_right { "axis.clothoid-right" } else { "axis.clothoid-left" },
                radius(own.curvature),
                radius(own.end_curvature)
            )
        } else if own.curvature == 0.0 {
            text!("axis.straight")
        } else {
            text!(if turns_right { "axis.right" } else { "axis.left" }, radius(own.curvature))
        };
        row![context.word("col.axis"), reach(s - own.length.value, s), context.say(&course)]
    };
    let stretch = |own: &Stretch| {
        let [a, b] = own.sections.map(|index| &context.case.sections[index].name);
        let what = if a == b {
            a.clone()
        } else {
            context.say(&text!(if own.parabolic { "taper.parabolic" } else { "taper.linear" }, a, b))
        };
        row![context.word("col.section"), reach(own.from.value, own.to.value), what]
    };
    let diaphragms =
        girder.diaphragms.iter().map(|own| row![context.word("col.diaphragm"), format!("{} m", metres(own.at)), ""]);
    Table::default().with(girder.axis.iter().map(segment).chain(girder.stretches.iter().map(stretch)).chain(diaphragms))
}

pub fn supports(context: &Context, girder: &Girder) -> Table {
    let holds = |hold: Hold| {
        [(hold.along, "hold.along"), (hold.across, "hold.across")]
            .into_iter()
            .filter(|&(is_held, _)| is_held)
            .map(|(_, key)| context.word(key))
    };
    let bearing = |own: &Bearing| {
        let anchor = (own.hold_down.value > 0.0).then(|| format!("{{R_anc}} = {}", Kn.show(own.hold_down.value)));
        let size = own.size.map(|size| format!("{} × {}", Mm.number(size.along.value, 4), Mm.show(size.across.value)));
        let how = [
            (own.heading.value != 0.0)
                .then(|| text!("bearing.heading", significant(own.heading.value.to_degrees(), 3))),
            own.elastomer.map(|stiffness| text!("bearing.elastomer", KnPerM.show(stiffness.value))),
            (own.friction > 0.0).then(|| text!("bearing.friction", significant(own.friction, 3))),
        ];
        let notes: Vec<String> = holds(own.hold)
            .chain(how.iter().flatten().map(|how| context.say(how)))
            .chain(own.spring.map(|spring| KnPerM.show(spring.value)))
            .chain(anchor)
            .chain(size)
            .collect();
        metres(own.y) + &if notes.is_empty() { String::new() } else { format!(" ({})", notes.join(", ")) }
    };
    let row = |own: &Support| {
        let bearings: Vec<String> = own
            .fixed
            .then(|| context.word("fixed"))
            .into_iter()
            .chain(own.is_monolithic().then(|| context.word("monolithic")))
            .chain(holds(own.hold))
            .chain(own.bearings.iter().map(bearing))
            .collect();
        let diaphragm = own.diaphragm.as_ref().map_or("–".into(), |own| Mm.show(own.thickness.value));
        row![own.name, metres(own.at), bearings.join(";  "), significant(own.skew.value.to_degrees(), 4), diaphragm]
    };
    Table::new(context, "support|{s} [m]|bearings-y [m]|skew [°]|diaphragm").with(girder.supports.iter().map(row))
}

pub fn piers(context: &Context, girder: &Girder) -> Table {
    let row = |(support, pier): (usize, &Pier)| {
        let foot = pier
            .foot_spring
            .map_or_else(|| context.word("fixed"), |spring| format!("{} MNm/rad", significant(spring / 1e6, 5)));
        let given = |length: Option<Length>| length.map_or("–".into(), metres);
        let lengths = pier.effective_length;
        let name = &girder.supports[support].name;
        row![
            name,
            context.case.sections[pier.section].name,
            metres(pier.height),
            foot,
            significant(pier.stiffness, 3),
            given(lengths.along),
            given(lengths.across)
        ]
    };
    let headings = "pier|section|height [m]|foot|stiffness-factor|length-along [m]|length-across [m]";
    Table::new(context, headings).with(girder.piers().map(row)).trimmed()
}
