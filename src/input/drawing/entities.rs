//! One entity of a drawing as a chain of chords in space.

use super::dxf::{Entity, Record};
use super::loops::MOST_POINTS;
use super::splines::{self, Tangents};
use crate::model::units::Point;
use crate::section::geometry::curves::{arc, circle};
use nalgebra::{Matrix3, Vector3};
use std::f64::consts::TAU;

pub type Spatial = Vector3<f64>;

/// Kinds that only annotate, or that have no end and so bound nothing.
const HARMLESS: [&str; 28] = [
    "TEXT",
    "MTEXT",
    "RTEXT",
    "ARCALIGNEDTEXT",
    "ATTRIB",
    "ATTDEF",
    "SEQEND",
    "DIMENSION",
    "ARC_DIMENSION",
    "LARGE_RADIAL_DIMENSION",
    "LEADER",
    "MLEADER",
    "MULTILEADER",
    "TOLERANCE",
    "ACAD_TABLE",
    "POINT",
    "XLINE",
    "RAY",
    "VIEWPORT",
    "IMAGE",
    "WIPEOUT",
    "OLEFRAME",
    "OLE2FRAME",
    "PDFUNDERLAY",
    "DWFUNDERLAY",
    "DGNUNDERLAY",
    "LIGHT",
    "SUN",
];

/// A chain whose depth is a greater share of its size than this is tilted.
const TILT: f64 = 1e-3;
const MOST_SPLINE_POINTS: usize = 2000;

// Flags of polylines, of their vertices and of splines.
const CLOSED: i64 = 1;
const IN_SPACE: i64 = 8;
const MESH: i64 = 16 | 64;
const FRAME_POINT: i64 = 16;

pub const NOT_FLAT: &str = "does not lie in the XY plane: turn it into that plane";
const UNREADABLE: &str = "cannot be read: explode it into lines and arcs";
const INCOMPLETE: &str = "lacks some of its values: the file is damaged";

/// In the coordinates of the block or drawing that holds the entity.
pub struct Chords {
    pub points: Vec<Spatial>,
    /// Why the points show only where the entity lies, and not its shape.
    pub fault: Option<&'static str>,
}

/// The error, as a `fault`, ends a sentence that begins with the entity.
type Reading = Result<Chords, &'static str>;

pub fn is_harmless(kind: &str) -> bool {
    HARMLESS.contains(&kind)
}

pub fn is_flat(points: &[Spatial]) -> bool {
    let Some(&first) = points.first() else { return true };
    let (min, max) = points.iter().fold((first, first), |(min, max), point| (min.inf(point), max.sup(point)));
    max.z - min.z <= TILT * (max - min).xy().norm()
}

/// An entity's own axes, from its normal. One that was mirrored is seen from behind, so its X runs the other way.
pub fn own_axes(record: Record) -> Matrix3<f64> {
    let normal = record.point(210).try_normalize(0.0).unwrap_or_else(Spatial::z);
    let is_near_z = normal.xy().amax() < 1.0 / 64.0;
    let x = if is_near_z { Spatial::y() } else { Spatial::z() }.cross(&normal).normalize();
    Matrix3::from_columns(&[x, normal.cross(&x), normal])
}

/// The greatest width that a polyline is drawn with.
pub fn width(entity: &Entity) -> f64 {
    if !entity.record.kind().ends_with("POLYLINE") {
        return 0.0;
    }
    let widths = entity.record.groups.iter().chain(entity.vertices).filter(|group| matches!(group.code, 40 | 41 | 43));
    widths.filter_map(|group| group.number()).fold(0.0, f64::max)
}

pub fn chords(entity: &Entity) -> Reading {
    let record = entity.record;
    if !record.groups.iter().chain(entity.vertices).filter_map(|group| group.number()).all(f64::is_finite) {
        return Err("has a value that is no number: the file is damaged");
    }
    match record.kind() {
        "POLYLINE" => of_polyline(record, Record::split(entity.vertices)),
        _ if !entity.vertices.is_empty() => Err("has vertices, but is no polyline: the file is damaged"),
        "LINE" => Ok(sound(vec![given_point(record, 10)?, given_point(record, 11)?])),
        "CIRCLE" => of_circle(record),
        "ARC" => of_arc(record),
        "LWPOLYLINE" => of_light_polyline(record),
        "ELLIPSE" => of_ellipse(record),
        "SPLINE" => of_spline(record),
        "SOLID" | "TRACE" => Ok(of_face(record, own_axes(record))),
        "3DFACE" => Ok(of_face(record, Matrix3::identity())),
        _ => Err(UNREADABLE),
    }
}

fn sound(points: Vec<Spatial>) -> Chords {
    Chords { points, fault: None }
}

fn given(record: Record, code: u16) -> Result<f64, &'static str> {
    record.number(code).ok_or(INCOMPLETE)
}

fn given_point(record: Record, code: u16) -> Result<Spatial, &'static str> {
    Ok(Spatial::new(given(record, code)?, given(record, code + 10)?, record.or_zero(code + 20)))
}

fn in_own_plane(record: Record, points: &[Point], elevation: f64) -> Chords {
    let axes = own_axes(record);
    sound(points.iter().map(|point| axes * point.push(elevation)).collect())
}

fn of_face(record: Record, axes: Matrix3<f64>) -> Chords {
    let corners = [10, 11, 12, 13, 10].into_iter().filter(|&code| record.has(code));
    Chords { points: corners.map(|code| axes * record.point(code)).collect(), fault: Some(UNREADABLE) }
}

fn of_circle(record: Record) -> Reading {
    let centre = given_point(record, 10)?;
    let mut points = circle(centre.xy(), given(record, 40)?);
    points.extend(points.first().copied());
    Ok(in_own_plane(record, &points, centre.z))
}

/// From one angle counter-clockwise to another; all the way round if they are equal.
fn sweep(start: f64, end: f64) -> f64 {
    let sweep = (end - start).rem_euclid(TAU);
    if sweep > 1e-7 { sweep } else { TAU }
}

fn of_arc(record: Record) -> Reading {
    let centre = given_point(record, 10)?;
    let start = given(record, 50)?.to_radians();
    let end = given(record, 51)?.to_radians();
    Ok(in_own_plane(record, &arc(centre.xy(), given(record, 40)?, start, sweep(start, end)), centre.z))
}

/// An arc of the unit circle, stretched.
fn of_ellipse(record: Record) -> Reading {
    let centre = given_point(record, 10)?;
    let major = given_point(record, 11)?;
    let minor = (own_axes(record) * Spatial::z()).cross(&major) * given(record, 40)?;
    let start = record.or_zero(41);
    let points = arc(Point::zeros(), 1.0, start, sweep(start, record.number(42).unwrap_or(TAU)));
    Ok(sound(points.iter().map(|point| centre + major * point.x + minor * point.y).collect()))
}

#[derive(Clone, Copy)]
struct Vertex {
    at: Spatial,
    /// The tangent of a quarter of the angle that the arc to the next vertex turns by.
    bulge: f64,
}

/// With the first one again at the end, if the polyline is closed.
fn vertices<'a>(polyline: Record, records: impl Iterator<Item = Record<'a>>) -> Result<Vec<Vertex>, &'static str> {
    let vertex = |record| Ok(Vertex { at: given_point(record, 10)?, bulge: record.or_zero(42) });
    let mut vertices: Vec<Vertex> = records.take(MOST_POINTS + 2).map(vertex).collect::<Result<_, &str>>()?;
    if vertices.len() > MOST_POINTS + 1 {
        return Err("has more than the limit of 20000 points: simplify it");
    }
    if polyline.has_flag(CLOSED) {
        vertices.extend(vertices.first().copied());
    }
    Ok(vertices)
}

fn of_light_polyline(record: Record) -> Reading {
    if record.number(90).is_some_and(|count| count > record.parts(10).count() as f64) {
        return Err(INCOMPLETE);
    }
    Ok(in_own_plane(record, &bulged(&vertices(record, record.parts(10))?), record.or_zero(38)))
}

fn of_polyline<'a>(record: Record, followers: impl Iterator<Item = Record<'a>>) -> Reading {
    if record.has_flag(MESH) {
        return Err("is a mesh: draw its outline with lines and arcs");
    }
    let vertices = vertices(record, followers.filter(|vertex| !vertex.has_flag(FRAME_POINT)))?;
    let as_given: Vec<Spatial> = vertices.iter().map(|vertex| vertex.at).collect();
    if record.has_flag(IN_SPACE) {
        return Ok(sound(as_given));
    }
    // Some programs leave out the flag of a polyline in space.
    let fault = (!is_flat(&as_given)).then_some(NOT_FLAT);
    Ok(Chords { fault, ..in_own_plane(record, &bulged(&vertices), record.or_zero(30)) })
}

fn bulged(vertices: &[Vertex]) -> Vec<Point> {
    let mut points: Vec<Point> = vertices.first().map(|first| first.at.xy()).into_iter().collect();
    for &[Vertex { at, bulge }, next] in vertices.array_windows() {
        let from = at.xy();
        let to = next.at.xy();
        if bulge.abs() > 1e-6 && from != to {
            let across = Point::new(from.y - to.y, to.x - from.x);
            let centre = (from + to) / 2.0 + across * (1.0 - bulge * bulge) / (4.0 * bulge);
            let radial = from - centre;
            let chords = arc(centre, radial.norm(), radial.y.atan2(radial.x), 4.0 * bulge.atan());
            points.extend(&chords[1..chords.len() - 1]);
        }
        points.push(to);
    }
    points
}

fn of_spline(record: Record) -> Reading {
    let has_controls = record.has(10);
    let code = if has_controls { 10 } else { 11 };
    let given: Vec<Spatial> = record.parts(code).map(|part| given_point(part, code)).collect::<Result<_, _>>()?;
    if given.len() > MOST_SPLINE_POINTS {
        return Err("has more than the limit of 2000 points: simplify it");
    }
    let flat: Vec<Point> = given.iter().map(|point| point.xy()).collect();
    let start = record.point(12);
    let end = record.point(13);
    let points = if has_controls {
        let knots: Vec<f64> = record.numbers(40).collect();
        let weights: Vec<f64> = record.numbers(41).collect();
        splines::by_control_points(record.or_zero(71) as usize, &knots, &flat, &weights)
    } else {
        let tangents = Tangents { start: start.xy().try_normalize(0.0), end: end.xy().try_normalize(0.0) };
        splines::by_fit_points(flat, tangents, record.has_flag(CLOSED))
    };
    let points = points.ok_or("has knots and points that do not match: draw it again")?;
    let is_level = is_flat(&given) && [start, end].into_iter().all(|tangent| is_flat(&[Spatial::zeros(), tangent]));
    let elevation = given.first().map_or(0.0, |first| first.z);
    Ok(Chords {
        points: points.iter().map(|point| point.push(elevation)).collect(),
        fault: (!is_level).then_some(NOT_FLAT),
    })
}
