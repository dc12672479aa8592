//! A field, written out for the verifier.

use super::field::Field;
use super::walls::{Bent, Walls};
use crate::concrete::field::Membrane;
use crate::concrete::member::Member;
use crate::concrete::solve::Failure;
use crate::concrete::verifier::{
    Band, ChordClaim, Claim, Objection, Plane, Ring, SandwichClaim, Sums, WallClaim, verify,
};
use crate::model::Faces;

/// Where the walls are rated otherwise than the tension is found, both sets of flows are proved.
pub fn prove(field: &Field) -> Result<Sums, Objection> {
    if !std::ptr::eq(&field.walls, field.pulling_walls()) {
        verify(&Claim { with_tension: None, ..claim(field, &field.walls) })?;
    }
    verify(&claim(field, field.pulling_walls()))
}

pub fn claim<'a>(field: &Field<'a>, walls: &Walls<'a>) -> Claim<'a> {
    let truss = walls.concrete.truss;
    let loading = &walls.concrete.loading;
    let tension = field.chosen.tension;
    let chords = truss.upright.as_ref().zip(walls.levers.upright).map(|(chords, lever)| ChordClaim {
        places: Faces::from_fn(|face| chords.place(&lever, face)),
        arm: lever.arm(),
        from_vz: tension.from_vz,
        capped: tension.capped,
        from_distortion: tension.from_distortion,
    });
    Claim {
        member: truss.member,
        on_walls: loading.on_walls,
        external: loading.external,
        peak_moments: loading.peak_moments,
        walls: walls.indices().map(|index| wall(walls, index, field.chosen.cot)).collect(),
        chords,
        with_tension: Some(plane(truss.member, field.chosen.failure)),
        bending_alone: plane(truss.member, field.bending),
    }
}

fn plane(member: &Member, failure: Failure) -> Plane {
    Plane {
        utilisation: failure.utilisation,
        at_centroid: failure.strain.x,
        gradient: member.concrete.gradient(&failure.strain),
        warping: member.concrete.warping_rate(&failure.strain),
    }
}

fn wall(walls: &Walls, index: usize, cot: f64) -> WallClaim {
    let membrane = &walls.membranes[index];
    let wall = membrane.wall;
    let own_cot = membrane.cot(cot);
    let factors = walls.pull_factors(index, cot);
    WallClaim {
        from: wall.from,
        to: wall.to,
        bands: bands(membrane),
        distortion: membrane.pulling_distortion(&membrane.flow),
        ring: ring(walls, membrane),
        cot: own_cot,
        pull: factors.flow,
        ring_pull: factors.tube,
        gauges: wall.gauges,
        net: wall.net,
        held_share: membrane.direct_factor(own_cot),
        strut_strength: membrane.strut_strength,
        strut: walls.crushed(index, cot).0.strut(cot),
        stirrups: (!walls.is_plain(index, cot)).then(|| walls.stirrups(index, cot)),
        sandwich: walls.bent(index, cot, 0.0).map(sandwich),
    }
}

fn bands(membrane: &Membrane) -> Vec<Band> {
    let flow = &membrane.flow;
    let mut bands = vec![
        Band { from: 0.0, to: 1.0, flows: flow.elastic },
        Band { from: flow.chords[0], to: flow.chords[1], flows: [flow.web_flow(); 3] },
    ];
    let places = membrane.wall.gauges.along;
    for (&[from, to], &[start, end]) in places.array_windows().zip(flow.flange.array_windows()) {
        bands.push(Band { from, to, flows: [start, (start + end) / 2.0, end] });
    }
    bands
}

/// The four walls of a solid section share one ring.
fn ring(walls: &Walls, membrane: &Membrane) -> Option<Ring> {
    let tube = membrane.wall.tube?;
    let is_shared = walls.concrete.truss.sideways.is_some();
    Some(Ring {
        flow: membrane.flow.tube,
        area: if is_shared { tube.area / walls.membranes.len() as f64 } else { tube.area },
        length: tube.length,
        thickness: tube.thickness,
        centre: membrane.panel.centre(),
    })
}

fn sandwich(bent: Bent) -> SandwichClaim {
    let layers = bent.sandwich.layers(1.0 / bent.utilisation);
    SandwichClaim {
        gauge: bent.gauge,
        moment: bent.sandwich.moment,
        hanging: bent.sandwich.hanging,
        utilisation: bent.utilisation,
        with_flow: !bent.is_plain,
        far_leg: layers.far_leg,
        inner_legs: layers.inner_legs,
        near_leg: layers.near_leg,
    }
}
