//! One entity of a drawing as a chain of chords.

use super::splines::{self, Tangents};
use crate::model::units::Point;
use crate::section::geometry::curves::{arc, circle};
use dxf::entities::{Arc, Circle, Ellipse, Entity, EntityType, Line, LwPolyline, Polyline, Spline};
use nalgebra::{Matrix3, Vector3};
use std::f64::consts::TAU;

/// The most corners that one section may have once its curves are chords.
pub const MOST_POINTS: usize = 20_000;

const NOT_FLAT: &str = "does not lie in the XY plane";

/// Of the plane, in homogeneous coordinates.
pub type Transform = Matrix3<f64>;

pub struct Chords {
    pub points: Vec<Point>,
    /// Takes the points to the coordinates of the block or drawing that holds the entity.
    pub transform: Transform,
}

/// The error ends a sentence that begins with the entity.
type Reading = Result<Chords, &'static str>;

pub fn xy(point: &dxf::Point) -> Point {
    Point::new(point.x, point.y)
}

/// An entity that was mirrored is seen from behind, so its own X runs the other way.
pub fn facing(normal: &dxf::Vector) -> Result<Transform, &'static str> {
    let is_flat = normal.x.hypot(normal.y) <= 1e-6 * normal.z.abs();
    if is_flat { Ok(Transform::from_diagonal(&Vector3::new(normal.z.signum(), 1.0, 1.0))) } else { Err(NOT_FLAT) }
}

/// `None` for an entity that is no line, such as a text.
pub fn chords(entity: &Entity) -> Option<Reading> {
    Some(match &entity.specific {
        EntityType::Line(line) => of_line(line),
        EntityType::Circle(circle) => of_circle(circle),
        EntityType::Arc(arc) => of_arc(arc),
        EntityType::LwPolyline(polyline) => of_light_polyline(polyline),
        EntityType::Polyline(polyline) => of_polyline(polyline),
        EntityType::Ellipse(ellipse) => of_ellipse(ellipse),
        EntityType::Spline(spline) => of_spline(spline),
        _ => return None,
    })
}

fn of_line(line: &Line) -> Reading {
    let start = xy(&line.p1);
    let end = xy(&line.p2);
    if (line.p1.z - line.p2.z).abs() > 1e-3 * (start - end).norm() {
        return Err(NOT_FLAT);
    }
    Ok(Chords { points: vec![start, end], transform: Transform::identity() })
}

fn of_circle(own: &Circle) -> Reading {
    let mut points = circle(xy(&own.center), own.radius);
    points.extend(points.first().copied());
    Ok(Chords { points, transform: facing(&own.normal)? })
}

/// From one angle counter-clockwise to another; all the way round if they are equal.
fn sweep(start: f64, end: f64) -> f64 {
    let sweep = (end - start).rem_euclid(TAU);
    if sweep > 1e-7 { sweep } else { TAU }
}

fn of_arc(own: &Arc) -> Reading {
    let start = own.start_angle.to_radians();
    let points = arc(xy(&own.center), own.radius, start, sweep(start, own.end_angle.to_radians()));
    Ok(Chords { points, transform: facing(&own.normal)? })
}

/// An arc of the unit circle, stretched.
fn of_ellipse(ellipse: &Ellipse) -> Reading {
    let major = Vector3::new(ellipse.major_axis.x, ellipse.major_axis.y, 0.0);
    let ratio = ellipse.minor_axis_ratio * facing(&ellipse.normal)?.m11;
    let minor = Vector3::new(-major.y * ratio, major.x * ratio, 0.0);
    let start = ellipse.start_parameter;
    let points = arc(Point::zeros(), 1.0, start, sweep(start, ellipse.end_parameter));
    Ok(Chords { points, transform: Transform::from_columns(&[major, minor, xy(&ellipse.center).push(1.0)]) })
}

#[derive(Clone, Copy)]
struct Vertex {
    at: Point,
    /// The tangent of a quarter of the angle that the arc to the next vertex turns by.
    bulge: f64,
}

fn of_light_polyline(polyline: &LwPolyline) -> Reading {
    let vertices = polyline.vertices.iter().map(|own| Vertex { at: Point::new(own.x, own.y), bulge: own.bulge });
    Ok(Chords { points: bulged(vertices, polyline.is_closed()), transform: facing(&polyline.extrusion_direction)? })
}

fn of_polyline(polyline: &Polyline) -> Reading {
    if polyline.is_3d_polygon_mesh() || polyline.is_polyface_mesh() {
        return Err("is a mesh");
    }
    let on_curve = polyline.vertices().filter(|own| !own.is_spline_frame_control_point());
    let vertices = on_curve.map(|own| Vertex { at: xy(&own.location), bulge: own.bulge });
    let transform = if polyline.is_3d_polyline() { Transform::identity() } else { facing(&polyline.normal)? };
    Ok(Chords { points: bulged(vertices, polyline.is_closed()), transform })
}

fn bulged(vertices: impl Iterator<Item = Vertex>, is_closed: bool) -> Vec<Point> {
    let mut vertices: Vec<Vertex> = vertices.take(MOST_POINTS + 1).collect();
    let Some(&first) = vertices.first() else { return Vec::new() };
    if is_closed {
        vertices.push(first);
    }
    let mut points = vec![first.at];
    for &[Vertex { at: from, bulge }, Vertex { at: to, .. }] in vertices.array_windows() {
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

fn of_spline(spline: &Spline) -> Reading {
    if spline.control_points.len().max(spline.fit_points.len()) > 2000 {
        return Err("has more than the limit of 2000 points");
    }
    let flat = |points: &[dxf::Point]| points.iter().map(xy).collect::<Vec<_>>();
    let points = if spline.control_points.is_empty() {
        let direction = |tangent| xy(tangent).try_normalize(0.0);
        let tangents = Tangents { start: direction(&spline.start_tangent), end: direction(&spline.end_tangent) };
        splines::by_fit_points(flat(&spline.fit_points), tangents, spline.is_closed())
    } else {
        let degree = spline.degree_of_curve as usize;
        splines::by_control_points(degree, &spline.knot_values, &flat(&spline.control_points), &spline.weight_values)
    };
    let points = points.ok_or("is a spline whose knots and points do not match")?;
    Ok(Chords { points, transform: Transform::identity() })
}
