//! `crack-width`, and the least steel that controls cracks.

use super::state::State;
use super::tension_zone::{Face, Part, parts};
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::check::side::Side;
use crate::codes::{Code, TensionZone, Tie};
use crate::concrete::member::{Layer, Member};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{CheckId, Group, LimitState};
use std::sync::Arc;

/// Bars a little beyond a very thin band still hold its crack, so it reaches this many times their depth.
const BEYOND_THE_BARS: f64 = 1.01;
/// The sine of 30°: a layer that is flatter against a face runs along it, and a steeper one towards it.
const ALONG_THE_FACE: f64 = 0.5;
/// Bending is skew where the strain rises along both axes, by at least this share of the greater rise.
const SKEW: f64 = 0.5;
/// Prestress can leave a tension zone thinner than the cover, so bars count within this share of the depth at least.
const LEAST_ZONE: f64 = 0.15;

/// The tie along a face. `None` if it has no steel near it.
fn tie<'a>(code: &dyn Code, state: &State, part: &'a Face) -> Option<Tie> {
    let member = state.member;
    let region = &part.region;
    let outward = part.outward;
    let face = part.level;
    let depth = member.face(outward) + member.face(-outward);
    let (least, most) = member.concrete.range(&state.strain);
    let opening = stretch(state, part);
    let crack_depth = if least < 0.0 { depth * opening / (most - least) } else { depth };
    let within = |band: f64| {
        part.layers.iter().filter_map(move |layer| {
            layer.beyond(outward, face - band).map(|(share, middle)| (layer, share * layer.area, middle))
        })
    };

    // The tie's depth follows from the centroid of the bars in the outer half of the crack.
    let bars = || within(crack_depth / 2.0).filter(|(layer, ..)| !layer.is_tendon);
    let outermost = bars().map(|(.., middle)| face - outward.dot(&middle)).reduce(f64::min);
    let outermost =
        outermost.or_else(|| within(depth / 2.0).map(|(.., middle)| face - outward.dot(&middle)).reduce(f64::min))?;
    let near = || within(code.tie_depth(outermost, f64::INFINITY, None)).filter(|(layer, ..)| !layer.is_tendon);
    let area: f64 = near().map(|(_, area, _)| area).sum();
    let edge = if area > 0.0 {
        near().map(|(_, area, middle)| area * (face - outward.dot(&middle))).sum::<f64>() / area
    } else {
        outermost
    };
    let band = code.tie_depth(edge, depth, (least < 0.0).then_some(crack_depth));
    let reach = band.max(BEYOND_THE_BARS * edge);
    // A slab's steel is modelled on its mid-line, but a thin band holds that of the outer face, and only that.
    let in_band = |layer: &'a Layer| {
        let slab = layer.panel.filter(|_| member.profile.thin.is_some() && !runs_towards(layer, outward));
        let Some(slab) = slab.map(|panel| &member.panels[panel]) else {
            return layer.beyond(outward, face - reach).map(|(share, middle)| (layer, share * layer.area, middle));
        };
        let faces = slab.steel.longitudinal.map_or(1, |mesh| mesh.layers());
        let to_outer_face = if faces > 1 { (slab.thickness / 2.0 - member.edge_distance).max(0.0) } else { 0.0 };
        let (share, middle) = layer.beyond(outward, face - reach - to_outer_face)?;
        let inner_face = 2.0 * (face - outward.dot(&middle)) - member.edge_distance;
        let held = if band < inner_face { 1.0 / faces.max(2) as f64 } else { 1.0 };
        Some((layer, held * share * layer.area, middle))
    };
    let steel: Vec<(&Layer, f64, Point)> = part.layers.iter().filter_map(in_band).collect();
    // A crack that does not reach the steel opens by the strain at the face.
    let unheld = if outermost > crack_depth { opening * member.strengths.es } else { 0.0 };
    let counted = |tendons: bool| steel.iter().filter(move |(layer, ..)| layer.is_tendon == tendons);
    let bars_only = counted(false).next().is_some();
    // Mixed bars bond as bars of this diameter do.
    let diameter = counted(!bars_only).map(|(_, area, _)| area).sum::<f64>()
        / counted(!bars_only).map(|(layer, area, _)| area / layer.diameter).sum::<f64>();
    let bond = |layer: &Layer| if layer.is_tendon { code.tendon_bond(diameter, layer.diameter) } else { 1.0 };
    let (main, _, middle) = *heaviest(counted(!bars_only), |&&(layer, area, _)| (layer, area))?;
    let cover = match main.panel {
        Some(panel) => member.cover + member.panels[panel].steel.stirrups.map_or(0.0, |mesh| mesh.diameter.value),
        // A wall's mesh is modelled on its mid-line, whose end says nothing of any bar's cover.
        None => counted(!bars_only)
            .filter(|(layer, ..)| layer.panel.is_none())
            .map(|(layer, _, middle)| face - outer_level(layer, *middle, outward) - layer.diameter / 2.0)
            .fold(f64::INFINITY, f64::min),
    };
    let concrete_area = region.clip(outward, face - band).area();
    // Single bars that stand over each other count once across the width.
    let mut columns: Vec<(f64, f64, bool)> = counted(!bars_only)
        .map(|(layer, area, middle)| {
            (
                outward.perp(middle),
                area / (std::f64::consts::FRAC_PI_4 * layer.diameter.powi(2)),
                layer.from == layer.to,
            )
        })
        .collect();
    columns.sort_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1)));
    columns.dedup_by(|next, kept| next.2 && kept.2 && next.0 - kept.0 < diameter / 2.0);
    let count: f64 = columns.iter().map(|column| column.1).sum();
    let shared = region.width_at(outward, outward.dot(&middle)) / count.max(1.0);
    Some(Tie {
        steel_stress: counted(!bars_only)
            .map(|(layer, ..)| state.strain_of(&outer_end(layer, outward)) * layer.strip.modulus)
            .fold(unheld, f64::max),
        steel_area: steel.iter().map(|(layer, area, _)| area * bond(layer)).sum(),
        concrete_area,
        diameter,
        cover: cover.max(0.0),
        // A row that fills only part of the width leaves the rest as bare as wide spacing does.
        spacing: main.spacing.unwrap_or(0.0).max(shared),
        crack_depth,
        k2: code.strain_distribution(least, most, part.is_slab.then(|| edge / crack_depth)),
        lasting: state.demand.state == LimitState::QuasiPermanent || member.is_prestressed(),
    })
}

/// A part of the row or mesh that has the most steel. A row may stand as single bars, which are summed.
fn heaviest<'a, T>(steel: impl Iterator<Item = T> + Clone, of: impl Fn(&T) -> (&'a Layer, f64)) -> Option<T> {
    let row_area = |part: &T| {
        let (own, _) = of(part);
        let is_alike =
            |other: &Layer| other.panel == own.panel && other.diameter == own.diameter && other.spacing == own.spacing;
        steel.clone().map(|other| of(&other)).filter(|(other, _)| is_alike(other)).map(|(_, area)| area).sum::<f64>()
    };
    steel.clone().map(|part| (row_area(&part), part)).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, part)| part)
}

fn runs_towards(layer: &Layer, outward: Point) -> bool {
    let run = layer.to - layer.from;
    outward.dot(&run).abs() > ALONG_THE_FACE * run.norm()
}

/// A layer that runs towards a face has the cover of its last bar.
fn outer_level(layer: &Layer, middle: Point, outward: Point) -> f64 {
    if runs_towards(layer, outward) {
        outward.dot(&layer.from).max(outward.dot(&layer.to))
    } else {
        outward.dot(&middle)
    }
}

/// Of a layer that runs towards a face, only the strain at that end opens the face's cracks.
fn outer_end(layer: &Layer, outward: Point) -> Layer {
    let run = layer.to - layer.from;
    let mut layer = layer.clone();
    if runs_towards(&layer, outward) {
        layer.strip.ends = [layer.strip.ends[usize::from(outward.dot(&run) > 0.0)]; 2];
    }
    layer
}

/// The greatest strain of a face.
fn stretch(state: &State, face: &Face) -> f64 {
    face.corners.iter().map(|&p| state.member.concrete.at(p).dot(&state.strain)).fold(f64::MIN, f64::max)
}

/// Each part of each face that a crack opens, with its tie. An uncracked section has none.
fn open_faces(code: &dyn Code, state: &State) -> Vec<(Side, Option<Tie>)> {
    let member = state.member;
    let (least, most) = member.concrete.range(&state.strain);
    if !(state.is_cracked && most > 0.0) {
        return Vec::new();
    }
    let rise = member.concrete.gradient(&state.strain).component_mul(&member.profile.geometry.size());
    // Skew bending opens two faces. Tension throughout, or warping, opens the opposite one too.
    let warps = member.concrete.warps();
    let axes = (0..2).filter(|&axis| rise[axis].abs() >= SKEW * rise.amax() || (axis == 1 && warps));
    let sides = axes.flat_map(|axis| {
        let side = Point::ith(axis, rise[axis].signum());
        [Some(side), (least > 0.0 || (axis == 1 && warps)).then_some(-side)]
    });
    let mut open = Vec::new();
    for outward in sides.flatten() {
        for part in parts(member, outward) {
            let face = part.face(outward);
            if stretch(state, &face) > 0.0 {
                open.push((Side::part(outward, part.reach), tie(code, state, &face)));
            }
        }
    }
    open
}

pub fn check(code: &dyn Code, state: &State, limit: f64, demand: &Arc<DesignForces>, findings: &mut Findings) {
    let rate = |width: &dyn Fn(&mut Calculation) -> f64, calc: &mut Calculation| {
        state.note(code, calc);
        let width = width(calc);
        Rating::of(calc.given("w_k", width, Mm), calc.given("w_max", limit, Mm), "w_k/w_max", calc)
    };
    findings.offer(CheckId::CrackWidth, None, Some(demand), |calc| rate(&|_| 0.0, calc));
    for (side, tie) in open_faces(code, state) {
        let width = |calc: &mut Calculation| tie.as_ref().map_or(f64::INFINITY, |tie| code.crack_width(tie, calc));
        findings.offer_at(CheckId::CrackWidth, || side, Some(demand), |calc| rate(&width, calc));
    }
}

/// The least steel for what of `part` is in tension when the face towards `outward` cracks under the mean stress `axial`.
pub fn least_steel(
    code: &dyn Code,
    member: &Member,
    part: &Part,
    outward: Point,
    axial: f64,
    calc: &mut Calculation,
) -> Rating {
    let effective = &member.concrete.effective;
    let geometry = &member.profile.geometry;
    let strength = calc.given("f_ctm", code.fctm(), Mpa);
    let face = member.face(outward);
    let centre = outward.dot(&effective.geometry.centroid);
    let depth = geometry.size().y;
    let zone_depth = (face - centre) * strength / (strength - axial).max(1e-6 * strength);
    let stress = |p: Point| 1.0 - (face - outward.dot(&p)) / zone_depth;
    let zone = part.region.clip(outward, face - zone_depth.min(depth));

    let walls = member.profile.thin.iter().flat_map(|thin| &thin.walls);
    let walls = walls.filter(|wall| (part.reach[0]..part.reach[1]).contains(&wall.middle().x));
    let slabs: Vec<_> = walls.filter(|wall| wall.group != Group::Web && stress(wall.middle()) > 0.0).collect();
    let width = |wall: &crate::section::walls::thin_walled::WallFlow| {
        effective.pieces(wall.from, wall.to).iter().map(|(a, b)| b - a).sum::<f64>() * wall.length
    };
    let flange = slabs.iter().map(|wall| width(wall) * wall.thickness).sum::<f64>().min(zone.area());
    let flange_stress = slabs.iter().map(|wall| stress(wall.middle())).fold(0.0, f64::max);
    let distribution = code.stress_distribution(axial, depth, flange_stress);

    let bars = || {
        part.layers.iter().filter(|layer| !layer.is_tendon).filter_map(|layer| {
            Some((layer, layer.beyond(outward, face - zone_depth.max(LEAST_ZONE * depth))?.0 * layer.area))
        })
    };
    let spacing = heaviest(bars().collect::<Vec<_>>().into_iter(), |&bars| bars).and_then(|(layer, _)| layer.spacing);
    let thickness = slabs
        .iter()
        .map(|wall| wall.thickness)
        .reduce(f64::min)
        .unwrap_or(geometry.size().min().min(4.0 * geometry.area / member.profile.region.perimeter()));
    let sizing = code.crack_steel(&TensionZone { thickness, spacing }, calc);
    let web = calc.given("k_c.w", distribution.web, One) * calc.given("A_ct.w", zone.area() - flange, M2);
    let flange = calc.given("k_c.f", distribution.flange, One) * calc.given("A_ct.f", flange, M2);
    let needed = calc.step(
        "A_s.min",
        "(k_c.w*A_ct.w+k_c.f*A_ct.f)*k_t*f_ctm/σ_lim",
        (web + flange) * sizing.factor * strength / sizing.stress,
        Mm2,
        "",
    );
    Rating::of(needed, calc.given("A_s", bars().map(|(_, area)| area).sum(), Mm2), "A_s.min/A_s", calc)
}
