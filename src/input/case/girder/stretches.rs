//! Which section the girder has where.

use super::axis::Axis;
use crate::input::case::section::Sections;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::si;
use crate::model::{Section, Shape, SortByNumber, Stretch};
use crate::structure::{Ends, TaperBars};
use crate::wording::text;

const MOST_STRETCHES: usize = 1000;

/// A stretch, and where the case gives it.
struct Given<'a> {
    node: &'a Node,
    stretch: Stretch,
}

/// `node` is one section's name, or a list of stretches.
pub fn read(reader: &mut Reader, node: &Node, axis: Axis, sections: &Sections) -> Option<Vec<Stretch>> {
    if node.items().is_empty() {
        let section = sections.named(reader, node)?;
        return Some(vec![Stretch { from: si(0.0), to: si(axis.length), sections: [section; 2], parabolic: false }]);
    }
    if node.items().len() > MOST_STRETCHES {
        return reader.fail(node, format!("there are more than the limit of {MOST_STRETCHES} stretches"));
    }
    let given = reader.each_item(node.items(), |reader, node| {
        Some(Given { node, stretch: stretch(reader, node, axis, sections)? })
    })?;
    end_to_end(reader, node, given, axis)
}

fn stretch(reader: &mut Reader, node: &Node, axis: Axis, sections: &Sections) -> Option<Stretch> {
    let range = axis.range(reader, node);
    let first = sections.named(reader, node.get("section")?);
    let second = match node.get("to_section") {
        Some(name) => sections.named(reader, name),
        None => reader.refuse(node, &["taper"], "it needs a `to_section`").and(first),
    };
    let [from, to] = range?;
    let (first, second) = first.zip(second)?;
    let start = &sections.get(first)?.section;
    let end = &sections.get(second)?.section;
    if first != second && !can_taper(start, end) {
        let message = "only a `box` can taper, and only to one with the same cells, cantilevers and material";
        return reader.fail(node, message);
    }
    if !have_like_bars(start, end) {
        reader.warn(text!("warn.taper-bars", start.name, end.name));
    }
    if first != second {
        warn_of_rows_left_out(reader, start, end);
    }
    Some(Stretch { from, to, sections: [first, second], parabolic: node.word("taper") == Some("parabolic") })
}

fn can_taper(start: &Section, end: &Section) -> bool {
    let Shape::Box(one) = &start.shape else { return false };
    let Shape::Box(other) = &end.shape else { return false };
    one.cells == other.cells && one.width.is_some() == other.width.is_some() && start.is_steel == end.is_steel
}

fn warn_of_rows_left_out(reader: &mut Reader, start: &Section, finish: &Section) {
    let Some(bars) = TaperBars::new(Ends { start, finish }) else { return };
    let left_out = bars.left_out();
    for (rows, own, other) in [(left_out.start, start, finish), (left_out.finish, finish, start)] {
        let numbers: Vec<String> = rows.iter().map(|row| (row + 1).to_string()).collect();
        let warning = text!("warn.taper-rows", own.name, other.name, numbers.join(", "));
        if !rows.is_empty() && !reader.warnings.contains(&warning) {
            reader.warn(warning);
        }
    }
}

fn have_like_bars(start: &Section, end: &Section) -> bool {
    let rows = |section: &Section| {
        let steel = section.reinforcement.as_ref()?;
        let mut rows: Vec<_> = steel.bars.iter().map(|row| (row.count, row.area.value.to_bits())).collect();
        rows.sort_unstable();
        Some(rows)
    };
    rows(start) == rows(end)
}

/// In order, each beginning exactly where the last one ends.
fn end_to_end(reader: &mut Reader, list: &Node, mut given: Vec<Given>, axis: Axis) -> Option<Vec<Stretch>> {
    given.sort_by_number(|own| own.stretch.from.value);
    let mut stretches = Vec::new();
    let mut reached = 0.0;
    for Given { node, stretch } in given {
        if (stretch.from.value - reached).abs() > axis.slack() {
            let message = format!("the stretches leave a gap or overlap: this one must begin at {reached:.3} m");
            return reader.fail(node, message);
        }
        stretches.push(Stretch { from: si(reached), ..stretch });
        reached = stretch.to.value;
    }
    let length = axis.length;
    if reached != length {
        return reader.fail(list, format!("the stretches end at {reached:.3} m, but the girder at {length:.3} m"));
    }
    Some(stretches)
}
