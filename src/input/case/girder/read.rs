//! Puts the girder together, and sees that its parts agree.

use super::axis::{Axis, segment};
use super::{stretches, supports};
use crate::concrete::member::wall_names;
use crate::input::case::section::{Entry, Sections, wall_rules};
use crate::input::quantity;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::si;
use crate::model::{Face, Faces, Girder, Segment, SteelZone, Stiffness, Stretch, Support};
use crate::structure::main_bars::beds;
use crate::wording::text;

pub fn read(reader: &mut Reader, node: &Node, axis: Axis, sections: &Sections) -> Option<Girder> {
    let segments = reader.each_item(node.items_of("axis"), segment);
    let stretches = node.sound("section").and_then(|list| stretches::read(reader, list, axis, sections));
    let supports = segments.as_deref().and_then(|segments| supports::read(reader, node, axis, segments, sections));
    let diaphragms =
        reader.each_item(node.items_of("diaphragms"), |reader, own| supports::span_diaphragm(reader, own, axis));
    let stiffness = node.sound("stiffness").map_or(Some(Stiffness::Uncracked), |own| stiffness(reader, own));

    let segments = segments?;
    let stretches = stretches?;
    let supports = supports?;
    let used = stretches.iter().flat_map(|stretch| stretch.sections).map(|index| sections.get(index));
    for entry in used.collect::<Option<Vec<_>>>()? {
        check_section(reader, node, entry, &segments, &supports)?;
    }
    let zones =
        reader.each_item(node.items_of("reinforcement"), |reader, own| zone(reader, own, axis, &stretches, sections));
    Some(Girder {
        axis: segments,
        stretches,
        supports,
        diaphragms: diaphragms?,
        zones: zones?,
        stiffness: stiffness?,
        warping: node.flag("warping"),
        shear_deformation: node.is_set("shear_deformation"),
    })
}

fn stiffness(reader: &mut Reader, node: &Node) -> Option<Stiffness> {
    if let Some(index) = node.number {
        return [Stiffness::Uncracked, Stiffness::Cracked, Stiffness::Zoned].get(index as usize).copied();
    }
    match (node.value("EI"), node.value("GK")) {
        (None, None) => Some(Stiffness::Factors {
            bending: node.value("bending").unwrap_or(1.0),
            torsion: node.value("torsion").unwrap_or(1.0),
        }),
        (Some(bending), Some(torsion)) => {
            reader.refuse(node, &["bending", "torsion"], "give either factors, or `EI` and `GK`")?;
            Some(Stiffness::Given { bending: si(bending), torsion: si(torsion) })
        }
        _ => reader.fail(node, "give both `EI` and `GK`"),
    }
}

/// Whether a section lies on the axis, fits its curves, and has the bearings under it.
fn check_section(
    reader: &mut Reader,
    girder: &Node,
    entry: &Entry,
    segments: &[Segment],
    supports: &[Support],
) -> Option<()> {
    let name = &entry.section.name;
    let geometry = &entry.profile.geometry;
    let size = geometry.size().max();

    let is_near_origin = geometry.min.max() < 2.0 * size && geometry.max.min() > -2.0 * size;
    let message = format!(
        "the origin of `{name}`, which lies on the girder's axis, is far from its shape; a drawing's `origin` moves it"
    );
    reader.ensure(is_near_origin, girder.at("section"), message)?;

    let left = geometry.min.x;
    let right = geometry.max.x;
    let tightest =
        segments.iter().map(|segment| segment.curvature.abs().max(segment.end_curvature.abs())).fold(0.0, f64::max);
    let fits_curves = right.max(-left) * tightest < 1.0;
    reader.ensure(fits_curves, girder.at("axis"), format!("the `radius` is smaller than `{name}` is wide"))?;

    let beneath = left - size / 4.0..=right + size / 4.0;
    if supports.iter().flat_map(|support| &support.bearings).any(|bearing| !beneath.contains(&bearing.y.value)) {
        reader.warn(text!("warn.bearing-outside", name));
    }
    Some(())
}

fn zone(reader: &mut Reader, node: &Node, axis: Axis, stretches: &[Stretch], sections: &Sections) -> Option<SteelZone> {
    let [from, to] = axis.range(reader, node)?;
    let overlapped = stretches.iter().filter(|stretch| stretch.from < to && stretch.to > from);
    let entries: Vec<&Entry> =
        overlapped.flat_map(|stretch| stretch.sections).filter_map(|index| sections.get(index)).collect();
    let have_cover = entries.iter().all(|entry| entry.section.reinforcement.is_some());
    reader.ensure(have_cover, node, "the section here needs `reinforcement` with a `cover`")?;
    let walls: Vec<_> = entries.iter().flat_map(|entry| wall_names(&entry.profile)).collect();
    let walls = wall_rules(reader, node, &walls, |_| false)?;
    reader.ensure(node.has("walls") || node.has("main_bars"), node, "give the zone `walls`, `main_bars` or both")?;
    let mut main_bars = Faces::default();
    for (face, key) in [(Face::Top, "top"), (Face::Bottom, "bottom")] {
        let Some(bars) = node.get("main_bars").and_then(|given| given.get(key)) else { continue };
        let have_beds = entries.iter().all(|entry| !beds(&entry.profile, face).is_empty());
        reader.ensure(have_beds, bars, "the section here has no web or level face for them: give it rows of `bars`")?;
        main_bars[face] = Some(reader.accept(bars, quantity::main_bars(bars.text()))?);
    }
    Some(SteelZone { from, to, walls, main_bars })
}
