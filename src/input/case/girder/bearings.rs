//! The bearings of a support.

use crate::codes::grades::RUBBER_SHEAR_MODULUS;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::{Point, si};
use crate::model::{Bearing, BearingSize, Hold, Segment};
use crate::structure::{Axis, Pose};

/// Where the supports lie on the ground.
pub struct Plan<'a> {
    girder: &'a Node,
    axis: Axis,
}

impl<'a> Plan<'a> {
    pub fn new(girder: &'a Node, segments: &[Segment]) -> Self {
        Self { girder, axis: Axis::new(segments) }
    }

    fn pose(&self, support: &Node) -> Option<Pose> {
        Some(self.axis.pose(support.value("at")?))
    }

    fn place(&self, support: &Node, y: f64) -> Option<Point> {
        Some(self.pose(support)?.offset(y * support.value("skew").unwrap_or(0.0).tan(), y))
    }

    /// From the axis at a bearing to the line to the `target` support's fixed bearing, or else to its middle.
    fn heading(&self, reader: &mut Reader, support: &Node, y: f64, target: &Node) -> Option<f64> {
        reader.look_up(target, target.text(), "support", self.girder.names_of("supports"))?;
        let other = self.girder.at("supports").at(target.text());
        reader.ensure(other.value("at") != support.value("at"), target, "a guide points at another support")?;
        let fixed = other.items_of("bearings").iter().find(|bearing| bearing.word("hold") == Some("both"));
        let line =
            self.place(other, fixed.and_then(|bearing| bearing.value("y")).unwrap_or(0.0))? - self.place(support, y)?;
        Some((line.y.atan2(line.x) - self.pose(support)?.heading).tan().atan())
    }
}

pub fn read(reader: &mut Reader, support: &Node, plan: &Plan) -> Option<Vec<Bearing>> {
    let bearings = reader.each_item(support.items_of("bearings"), |reader, own| bearing(reader, own, support, plan))?;
    reader.ensure(stand_apart(&bearings), support.at("bearings"), "two bearings stand in one place")?;
    Some(bearings)
}

/// `node` is its y alone, or a map.
fn bearing(reader: &mut Reader, node: &Node, support: &Node, plan: &Plan) -> Option<Bearing> {
    let y = node.at("y").number?;
    let size = node.get("size").or(support.get("bearing_size")).and_then(size);
    let mut hold = hold(node);
    let mut heading = 0.0;
    if let Some(guide) = node.get("guide") {
        reader.refuse(node, &["hold"], "a `guide` holds the girder square to its own direction")?;
        hold.across = true;
        heading = if guide.is_map() { plan.heading(reader, support, y, guide.get("toward")?)? } else { guide.number? };
    }
    if hold.along && hold.across {
        reader.refuse(node, &["friction", "elastomer"], "a bearing that holds both ways does not move")?;
    }
    let elastomer = match node.get("elastomer") {
        Some(pad) => {
            reader.refuse(node, &["friction"], "an elastomeric bearing does not slide")?;
            Some(si(shear_stiffness(reader, pad, size)?))
        }
        None => None,
    };
    Some(Bearing {
        y: si(y),
        heading: si(heading),
        hold,
        elastomer,
        friction: node.value("friction").unwrap_or(0.0),
        spring: node.value("spring").or(support.value("spring")).map(si),
        hold_down: si(node.value("hold_down").unwrap_or(0.0)),
        size,
    })
}

/// `pad` is that stiffness, or a map.
fn shear_stiffness(reader: &mut Reader, pad: &Node, size: Option<BearingSize>) -> Option<f64> {
    if !pad.is_map() {
        return pad.number;
    }
    let Some(size) = size else { return reader.fail(pad, "the stiffness of a pad needs the bearing's `size`") };
    Some(pad.value("G").unwrap_or(RUBBER_SHEAR_MODULUS) * size.along.value * size.across.value / pad.value("rubber")?)
}

/// `node` is the side of a square, or a map.
fn size(node: &Node) -> Option<BearingSize> {
    Some(BearingSize { along: si(node.at("along").number?), across: si(node.at("across").number?) })
}

fn stand_apart(bearings: &[Bearing]) -> bool {
    let are_apart = |one: &Bearing, other: &Bearing| (one.y - other.y).value.abs() > 1e-3;
    bearings.iter().enumerate().all(|(index, one)| bearings[..index].iter().all(|other| are_apart(one, other)))
}

pub fn hold(node: &Node) -> Hold {
    node.word("hold").map_or(Hold::default(), |hold| Hold { along: hold != "across", across: hold != "along" })
}
