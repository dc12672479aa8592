//! A section's outline from a DXF file.

use super::loops::{one_body, place};
use super::sections::MOST_POINTS;
use super::yaml::Node;
use super::{Reader, resolve, splines, text};
use crate::derivation::significant;
use crate::model::Ring;
use crate::model::units::Point;
use crate::section::geometry::curves::{arc, circle};
use dxf::Drawing;
use dxf::entities::{Entity, EntityType};
use dxf::enums::Units;
use nalgebra::{Matrix3, Vector3};
use std::collections::BTreeSet;
use std::f64::consts::TAU;

/// Entities that may be part of an outline, but that cannot be read as lines.
const UNREADABLE: [&str; 12] = [
    "REGION",
    "3DSOLID",
    "BODY",
    "3DFACE",
    "SOLID",
    "TRACE",
    "MLINE",
    "MPOLYGON",
    "MESH",
    "SURFACE",
    "HELIX",
    "ACAD_PROXY_ENTITY",
];

fn xy(p: &dxf::Point) -> Point {
    Point::new(p.x, p.y)
}

/// A name with its `\U+00E9` escapes undone.
fn unescaped(name: &str) -> String {
    let mut parts = name.split("\\U+");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |name, part| {
        match part.get(..4).and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?)) {
            Some(c) => format!("{name}{c}{}", &part[4..]),
            None => format!("{name}\\U+{part}"),
        }
    })
}

/// The chords of a polyline, from its corners and their bulges.
fn bulged(corners: Vec<(Point, f64)>, closed: bool) -> Vec<Point> {
    let mut points: Vec<Point> = corners.first().map(|corner| corner.0).into_iter().collect();
    for i in 0..(corners.len() + usize::from(closed)).saturating_sub(1) {
        let ((a, bulge), b) = (corners[i], corners[(i + 1) % corners.len()].0);
        if bulge.abs() > 1e-6 && a != b {
            let centre = (a + b) / 2.0 + Point::new(a.y - b.y, b.x - a.x) * (1.0 - bulge * bulge) / (4.0 * bulge);
            let chords = arc(centre, (a - centre).norm(), (a.y - centre.y).atan2(a.x - centre.x), 4.0 * bulge.atan());
            points.extend(&chords[1..chords.len() - 1]);
        }
        points.push(b);
    }
    points
}

/// From one angle counter-clockwise to another; all the way round if they are equal.
fn sweep(start: f64, end: f64) -> f64 {
    Some((end - start).rem_euclid(TAU)).filter(|&sweep| sweep > 1e-7).unwrap_or(TAU)
}

/// An entity that was mirrored is seen from behind, so its own X runs the other way.
fn facing(normal: &dxf::Vector) -> Result<Matrix3<f64>, &'static str> {
    let is_flat = normal.x.hypot(normal.y) <= 1e-6 * normal.z.abs();
    if is_flat {
        Ok(Matrix3::from_diagonal(&Vector3::new(normal.z.signum(), 1.0, 1.0)))
    } else {
        Err("does not lie in the XY plane")
    }
}

/// An entity's points, and the transformation that they need.
type Outline = (Vec<Point>, Matrix3<f64>);

/// `None` for an entity that is no line, such as a text.
fn outline_of(entity: &Entity) -> Result<Option<Outline>, &'static str> {
    let closed = |mut ring: Ring| {
        ring.push(ring[0]);
        ring
    };
    Ok(Some(match &entity.specific {
        EntityType::Line(line) if (line.p1.z - line.p2.z).abs() > 1e-3 * (xy(&line.p1) - xy(&line.p2)).norm() => {
            return Err("does not lie in the XY plane");
        }
        EntityType::Line(line) => (vec![xy(&line.p1), xy(&line.p2)], Matrix3::identity()),
        EntityType::Circle(own) => (closed(circle(xy(&own.center), own.radius)), facing(&own.normal)?),
        EntityType::Arc(own) => {
            let start = own.start_angle.to_radians();
            (arc(xy(&own.center), own.radius, start, sweep(start, own.end_angle.to_radians())), facing(&own.normal)?)
        }
        EntityType::LwPolyline(own) => (
            bulged(
                own.vertices.iter().take(MOST_POINTS + 1).map(|v| (Point::new(v.x, v.y), v.bulge)).collect(),
                own.is_closed(),
            ),
            facing(&own.extrusion_direction)?,
        ),
        EntityType::Polyline(own) if own.is_3d_polygon_mesh() || own.is_polyface_mesh() => return Err("is a mesh"),
        EntityType::Polyline(own) => {
            let corners = own
                .vertices()
                .filter(|v| !v.is_spline_frame_control_point())
                .take(MOST_POINTS + 1)
                .map(|v| (xy(&v.location), v.bulge));
            (
                bulged(corners.collect(), own.is_closed()),
                if own.is_3d_polyline() { Matrix3::identity() } else { facing(&own.normal)? },
            )
        }
        EntityType::Ellipse(own) => {
            let (major, ratio) = (&own.major_axis, own.minor_axis_ratio * facing(&own.normal)?[0]);
            let stretch = Matrix3::new(
                major.x,
                -major.y * ratio,
                own.center.x,
                major.y,
                major.x * ratio,
                own.center.y,
                0.0,
                0.0,
                1.0,
            );
            (arc(Point::zeros(), 1.0, own.start_parameter, sweep(own.start_parameter, own.end_parameter)), stretch)
        }
        EntityType::Spline(own) if own.control_points.len().max(own.fit_points.len()) > 2000 => {
            return Err("has more than the limit of 2000 points");
        }
        EntityType::Spline(own) => {
            let points = |list: &[dxf::Point]| list.iter().map(xy).collect::<Vec<_>>();
            let chords = match own.control_points.is_empty() {
                true => splines::by_fit_points(
                    &points(&own.fit_points),
                    [&own.start_tangent, &own.end_tangent].map(|t| xy(t).try_normalize(0.0)),
                    own.is_closed(),
                ),
                false => splines::by_control_points(
                    own.degree_of_curve as usize,
                    &own.knot_values,
                    &points(&own.control_points),
                    &own.weight_values,
                ),
            };
            (chords.ok_or("is a spline whose knots and points do not match")?, Matrix3::identity())
        }
        _ => return Ok(None),
    }))
}

struct Collector<'a> {
    drawing: &'a Drawing,
    wanted: Option<String>,
    pieces: Vec<Vec<Point>>,
    /// Those that hold lines.
    layers: BTreeSet<String>,
    /// Those that are inserted on the wanted layer, or on any.
    blocks: BTreeSet<String>,
    points: usize,
    visits: usize,
}

impl Collector<'_> {
    fn wants(&self, layer: &str) -> bool {
        self.wanted.as_ref().is_none_or(|wanted| *wanted == layer.to_lowercase())
    }

    /// What lies on layer 0 of a block takes the layer of its insert.
    fn add(
        &mut self,
        entity: &Entity,
        to_world: Matrix3<f64>,
        inherited: Option<&str>,
        depth: usize,
    ) -> Result<(), String> {
        let layer = unescaped(inherited.filter(|_| entity.common.layer == "0").unwrap_or(&entity.common.layer));
        self.visits += 1;
        if self.visits > 1_000_000 || self.points > MOST_POINTS || depth > 16 {
            return Err(format!(
                "the drawing is past the limits of {MOST_POINTS} points, 1000000 entities and blocks 16 deep"
            ));
        }
        if !entity.common.is_visible {
            return Ok(());
        }
        let EntityType::Insert(insert) = &entity.specific else {
            let outline = outline_of(entity);
            if !matches!(outline, Ok(None)) {
                self.layers.insert(layer.clone());
            }
            let outline = if self.wants(&layer) {
                outline.map_err(|why| {
                    format!("the entity with the handle {} on layer `{layer}` {why}", entity.common.handle.as_string())
                })?
            } else {
                None
            };
            for (points, own) in outline.into_iter().filter(|(points, _)| points.len() > 1) {
                self.points += points.len() - 1;
                self.pieces.push(points.iter().map(|p| (to_world * own * p.push(1.0)).xy()).collect());
            }
            return Ok(());
        };
        let at = |why: &str| format!("the block `{}` inserted at {} {why}", insert.name, place(xy(&insert.location)));
        let block = self
            .drawing
            .blocks()
            .find(|block| block.name.eq_ignore_ascii_case(&insert.name))
            .ok_or_else(|| at("is not in the file"))?;
        if block.is_xref() && self.wants(&layer) {
            return Err(at("is an external reference: bind it, or choose a `layer` without it"));
        }
        self.blocks.extend(self.wants(&layer).then(|| block.name.clone()));
        let placed = to_world
            * facing(&insert.extrusion_direction).map_err(at)?
            * Matrix3::new_translation(&xy(&insert.location))
            * Matrix3::new_rotation(insert.rotation.to_radians());
        let scaled = Matrix3::new_nonuniform_scaling(&Point::new(insert.x_scale_factor, insert.y_scale_factor))
            * Matrix3::new_translation(&-xy(&block.base_point));
        for (row, column) in (0..insert.row_count.max(1))
            .flat_map(|row| (0..insert.column_count.max(1)).map(move |column| (row, column)))
            .filter(|_| !block.entities.is_empty())
            .take(1_000_001)
        {
            let shift = Matrix3::new_translation(&Point::new(
                f64::from(column) * insert.column_spacing,
                f64::from(row) * insert.row_spacing,
            ));
            block
                .entities
                .iter()
                .try_for_each(|entity| self.add(entity, placed * shift * scaled, Some(&layer), depth + 1))?;
        }
        Ok(())
    }

    /// What the DXF reader passes over without a word: the kind, layer and line of each such entity, and each layer
    /// that was read although it is frozen or off.
    fn passed_over(&self, content: &str) -> (Vec<(String, String, usize)>, Vec<String>) {
        let lines: Vec<&str> = content.lines().map(str::trim).collect();
        let pairs: Vec<(usize, &[&str])> = lines.chunks_exact(2).enumerate().collect();
        let (mut counts, mut found, mut hidden) = (false, Vec::new(), Vec::new());
        for group in pairs.chunk_by(|_, next| next.1[0] != "0") {
            let (kind, value) =
                (group[0].1[1], |code: &str| group.iter().find(|pair| pair.1[0] == code).map_or("", |pair| pair.1[1]));
            match kind {
                "SECTION" => counts = value("2") == "ENTITIES",
                "LAYER" if value("62").starts_with('-') || value("70").ends_with(['1', '3', '5', '7', '9']) => {
                    hidden.extend(
                        Some(unescaped(value("2"))).filter(|name| self.wanted.is_none() && self.layers.contains(name)),
                    );
                }
                "BLOCK" => counts = self.blocks.contains(value("2")) && !value("2").starts_with('*'),
                _ if counts
                    && value("67") != "1"
                    && (kind == "HATCH" || UNREADABLE.contains(&kind))
                    && self.wants(&unescaped(value("8"))) =>
                {
                    found.push((kind.to_owned(), unescaped(value("8")), 2 * group[0].0 + 2));
                }
                _ => {}
            }
        }
        (found, hidden)
    }
}

fn unit_of(units: Units) -> Option<f64> {
    let known = [
        (Units::Millimeters, 1e-3),
        (Units::Centimeters, 1e-2),
        (Units::Decimeters, 0.1),
        (Units::Meters, 1.0),
        (Units::Inches, 0.0254),
        (Units::Feet, 0.3048),
    ];
    known.into_iter().find(|entry| entry.0 == units).map(|entry| entry.1)
}

fn outline(bytes: &[u8], node: &Node, reader: &mut Reader) -> Result<(Ring, Vec<Ring>), String> {
    if bytes.starts_with(b"AutoCAD Binary DXF") || bytes.starts_with(b"AC10") {
        return Err("this is a binary DXF or a DWG file: save it as an ASCII DXF".into());
    }
    let (content, file) = (text::decode(bytes), node.at("file").text());
    let content = content.lines().map(str::trim_end).collect::<Vec<_>>().join("\n");
    // The DXF reader is not ours to vouch for on damaged files.
    let drawing = std::panic::catch_unwind(|| {
        Drawing::load_with_encoding(&mut content.trim_end().as_bytes(), encoding_rs::UTF_8)
            .map_err(|error| error.to_string())
    });
    let drawing = drawing
        .unwrap_or_else(|_| Err("it is damaged".into()))
        .map_err(|error| format!("this is no sound DXF file: {error}"))?;
    if !content.trim_end().ends_with("EOF") {
        return Err("the file is cut short: it does not end with EOF".into());
    }
    let (wanted, layers, blocks) = (node.word("layer").map(str::to_lowercase), BTreeSet::new(), BTreeSet::new());
    let mut collector =
        Collector { drawing: &drawing, wanted, pieces: Vec::new(), layers, blocks, points: 0, visits: 0 };
    drawing
        .entities()
        .filter(|entity| !entity.common.is_in_paper_space)
        .try_for_each(|entity| collector.add(entity, Matrix3::identity(), None, 0))?;
    let (passed_over, hidden) = collector.passed_over(&content);
    reader.warnings.extend(hidden.iter().map(|layer| text!("warn.hidden-layer", file, layer)));
    if let Some((kind, layer, line)) =
        passed_over.iter().find(|entity| entity.0 != "HATCH" || collector.pieces.is_empty())
    {
        return Err(format!(
            "the {kind} in line {line}, on layer `{layer}`, cannot be read: explode it into lines and arcs, or choose a `layer` without it"
        ));
    }
    reader.warnings.extend(passed_over.first().map(|(_, layer, line)| text!("warn.hatch", file, line, layer)));
    let layers = collector.layers.iter().map(String::as_str);
    if collector.pieces.is_empty() {
        return Err(node.word("layer").map_or("it holds no lines".into(), |layer| {
            format!("it holds no lines on layer `{layer}`. {}", text::suggest(layer, layers))
        }));
    }
    if collector.points > MOST_POINTS
        || !collector.pieces.iter().flatten().flatten().all(|coordinate| coordinate.abs() < 1e13)
    {
        return Err(format!("it has a coordinate that is no number, or more than the limit of {MOST_POINTS} points"));
    }
    let hint = if node.get("layer").is_none() && collector.layers.len() > 1 {
        format!(". Choose a `layer` from `{}`", layers.take(30).collect::<Vec<_>>().join("`, `"))
    } else {
        String::new()
    };
    let (outline, holes) = one_body(collector.pieces).map_err(|message| message + &hint)?;

    let stated = unit_of(drawing.header.default_drawing_units);
    let unit = node.value("unit").or(stated).ok_or("the drawing states no unit: give one, such as `unit: mm`")?;
    reader.warnings.extend(
        stated
            .filter(|stated| (stated / unit - 1.0).abs() > 1e-9)
            .map(|stated| text!("warn.drawing-unit", file, significant(stated * 1e3, 4), node.at("unit").text())),
    );
    let origin = node.get("origin").and_then(Node::numbers::<2>).map_or(Point::zeros(), Point::from);
    let convert =
        |ring: &Ring| ring.iter().map(|p| Point::new(p.x - origin.x, origin.y - p.y) * unit).collect::<Ring>();
    Ok((convert(&outline), holes.iter().map(convert).collect()))
}

/// The outline, the holes, and the file's name with its checksum.
pub fn read(reader: &mut Reader, node: &Node) -> Option<(Ring, Vec<Ring>, String)> {
    let path = resolve(reader.path, node.word("file")?);
    let read = text::read(&path, 64).and_then(|bytes| Ok((outline(&bytes, node, reader)?, text::sha256(&bytes))));
    let ((outline, holes), sha256) =
        read.map_or_else(|message| reader.fail(node, format!("{}: {message}", path.display())), Some)?;
    Some((outline, holes, format!("{}, SHA-256 {sha256}", path.file_name()?.to_string_lossy())))
}
