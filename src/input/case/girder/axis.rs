//! The axis, and chainages along it.

use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::Segment;
use crate::model::units::{Length, si};

/// All that a chainage needs of the axis. It is known even where the rest of the girder is faulty.
#[derive(Clone, Copy)]
pub struct Axis {
    pub length: f64,
}

impl Axis {
    /// The case's, if it has a girder whose length can be read.
    pub fn of(root: &Node) -> Option<Self> {
        let segments = root.get("girder")?.sound("axis")?.items();
        Some(Self { length: segments.iter().map(|segment| segment.value("length")).sum::<Option<f64>>()? })
    }

    /// How far a chainage may miss an end, or another chainage, by rounding.
    pub fn slack(self) -> f64 {
        (2e-5 * self.length).clamp(1e-3, 5e-3).min(self.length / 100.0)
    }

    pub fn chainage(self, reader: &mut Reader, node: &Node) -> Option<Length> {
        let length = self.length;
        let chainage = node.number?;
        if let Some(end) = [0.0, length].into_iter().find(|end| (chainage - end).abs() <= self.slack()) {
            return Some(si(end));
        }
        if !(0.0..length).contains(&chainage) {
            let message = format!("`{}` lies off the girder, which runs from 0 to {length:.3} m", node.text());
            return reader.fail(node, message);
        }
        Some(si(chainage))
    }

    /// `from` and `to`, which default to the girder's ends.
    pub fn range(self, reader: &mut Reader, node: &Node) -> Option<[Length; 2]> {
        let from = node.get("from").map_or(Some(si(0.0)), |given| self.chainage(reader, given));
        let to = node.get("to").map_or(Some(si(self.length)), |given| self.chainage(reader, given));
        let (from, to) = from.zip(to)?;
        reader.ensure((to - from).value > self.slack(), node, "`to` must lie beyond `from`")?;
        Some([from, to])
    }
}

pub fn segment(reader: &mut Reader, node: &Node) -> Option<Segment> {
    let start = node.value("radius").map_or(0.0, f64::recip);
    let end = node.value("to_radius").map_or(start, f64::recip);
    let sense = match (start.max(end) > 0.0, node.word("turn")) {
        (false, None) | (true, Some("right")) => 1.0,
        (true, Some(_)) => -1.0,
        _ => return reader.fail(node, "a curve needs both a `radius` or `to_radius`, and a `turn`, `left` or `right`"),
    };
    Some(Segment { length: si(node.value("length")?), curvature: sense * start, end_curvature: sense * end })
}
