//! `tendon-breakout`: a curved tendon presses on the concrete between it and a face.

use crate::actions::{Stage, TendonForces, TendonPoint};
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::concrete::member::Duct;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{CheckId, Mesh};
use crate::section::geometry::region::{Region, distance_to_segment};
use crate::structure::{Cut, Grid, Station};

/// A pressure below this, in N/m, is rounding noise.
const NOISE: f64 = 1e-3;

/// A group of tendons where it passes a station.
struct Bundle<'a> {
    group: &'a TendonForces,
    point: &'a TendonPoint,
    duct: Duct,
}

/// One bundle's pressure in one direction.
struct Breakout {
    /// At the jack, of all its tendons.
    force: f64,
    curvature: f64,
    /// The pressure of the bundles that lean on the same concrete.
    of_neighbours: f64,
    cover: f64,
    diameter: f64,
    hairpins: Option<Mesh>,
}

pub fn check(code: &dyn Code, grid: &Grid, tendons: &[TendonForces], station: &Station, findings: &mut Findings) {
    let cut = grid.cut(station);
    let bundles: Vec<Bundle> = tendons.iter().filter_map(|group| Bundle::at(group, station)).collect();
    for bundle in &bundles {
        for direction in directions(cut, bundle.duct.place) {
            let breakout = Breakout::new(bundle, &bundles, &cut.profile.region, direction);
            if breakout.force * breakout.curvature > NOISE {
                let name = Some(bundle.group.tendon.name.as_str());
                findings.offer(CheckId::TendonBreakout, name, None, |calc| breakout.rate(code, calc));
            }
        }
    }
}

/// Both ways along the nearest wall and square to it.
fn directions(cut: &Cut, place: Point) -> [Point; 4] {
    let walls = cut.walls().iter();
    let distances = walls.map(|wall| (distance_to_segment(place, wall.from, wall.to) - wall.thickness / 2.0, wall));
    let along = distances.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(Point::x(), |(_, wall)| wall.direction());
    let across = Point::new(-along.y, along.x);
    [along, -along, across, -across]
}

impl<'a> Bundle<'a> {
    fn at(group: &'a TendonForces, station: &Station) -> Option<Self> {
        Some(Self { group, point: group.point(station)?, duct: group.duct(station, Stage::Initial)? })
    }

    fn force(&self) -> f64 {
        self.point.after_friction * self.duct.count as f64
    }

    /// A kink's force spreads at 45° through the `depth` of concrete ahead of it, and so acts like a curve.
    fn curvature(&self, direction: Point, depth: f64) -> f64 {
        let spread = 2.0 * depth;
        let weight = |s: f64| (1.0 - (s - self.point.at.s).abs() / spread).max(0.0) / spread;
        let of_kinks: f64 =
            self.group.kinks.iter().map(|kink| kink.turn.dot(&direction).max(0.0) * weight(kink.s)).sum();
        self.point.curvature.dot(&direction).max(0.0) + of_kinks
    }

    /// The least concrete ahead of the ducts at its corners.
    fn cover(&self, region: &Region, direction: Point) -> f64 {
        let reach = (self.duct.size() / 2.0).add_scalar(-self.duct.diameter / 2.0);
        let corners = [reach, -reach, Point::new(reach.x, -reach.y), Point::new(-reach.x, reach.y)];
        let to_face = corners.map(|corner| distance_to_face(region, self.duct.place + corner, direction));
        (to_face.into_iter().fold(f64::INFINITY, f64::min) - self.duct.diameter / 2.0).max(0.0)
    }

    fn gap_to(&self, other: &Self) -> f64 {
        let apart = (self.duct.place - other.duct.place).abs() - (self.duct.size() + other.duct.size()) / 2.0;
        apart.sup(&Point::zeros()).norm()
    }
}

/// 0 from outside the concrete.
fn distance_to_face(region: &Region, from: Point, direction: Point) -> f64 {
    if !region.contains(from) {
        return 0.0;
    }
    let normal = Point::new(-direction.y, direction.x);
    let distances = region.crossings(normal, normal.dot(&from)).map(|(face, _)| (face - from).dot(&direction));
    distances.filter(|&distance| distance >= 0.0).reduce(f64::min).unwrap_or(0.0)
}

/// Of each plane on which the cover shears off.
fn sheared_depth(cover: f64, diameter: f64) -> f64 {
    cover + diameter / 4.0
}

impl Breakout {
    /// Another bundle counts whole where it touches this one, and not at all from a sheared depth away.
    fn new(bundle: &Bundle, all: &[Bundle], region: &Region, direction: Point) -> Self {
        let cover = bundle.cover(region, direction);
        let depth = sheared_depth(cover, bundle.duct.diameter);
        let of_neighbour = |other: &Bundle| {
            let share = 1.0 - bundle.gap_to(other) / depth;
            (share > 0.0).then(|| share * other.force() * other.curvature(direction, depth))
        };
        let others = all.iter().filter(|other| !std::ptr::eq(*other, bundle));
        Self {
            force: bundle.force(),
            curvature: bundle.curvature(direction, depth),
            of_neighbours: others.filter_map(of_neighbour).fold(0.0, |sum, pressure| sum + pressure),
            cover,
            diameter: bundle.duct.diameter,
            hairpins: bundle.group.tendon.hairpins,
        }
    }

    /// The cover carries all of it on two planes, or else the hairpins do.
    fn rate(&self, code: &dyn Code, calc: &mut Calculation) -> Rating {
        let own = calc.given("P_max", self.force, Kn) * calc.given("κ_p", self.curvature, PerM);
        let pressure = own + calc.given("u_n", self.of_neighbours, KnPerM);
        let factor = code.local_prestress_factor(calc);
        let demand = calc.step("u_Ed", "γ_P*(P_max*κ_p+u_n)", factor * pressure, KnPerM, "");

        let depth = sheared_depth(calc.given("c_p", self.cover, Mm), calc.given("Ø_d", self.diameter, Mm));
        let depth = calc.step("d_u", "c_p+Ø_d/4", depth, Mm, "");
        let strength = code.cover_shear(calc);
        let of_cover = calc.step("u_Rd.c", "2*d_u*τ_u", 2.0 * depth * strength, KnPerM, "");
        let Some(hairpins) = self.hairpins else { return Rating::of(demand, of_cover, "u_Ed/u_Rd.c", calc) };

        let tension = calc.given("a_s", hairpins.area(), Mm2PerM) * code.fyd(calc);
        let of_hairpins = calc.step("u_Rd.s", "a_s*f_yd", tension, KnPerM, "");
        Rating::of(demand, of_cover.max(of_hairpins), "u_Ed/max(u_Rd.c, u_Rd.s)", calc)
    }
}
