//! The transverse results of one load: the frame's own bending under what stands on it, plus distortion.

use super::carried::{ByStatics, Carried, Statics};
use super::deviation::deviations;
use super::distortion::{Distortion, ModalLoad};
use super::loads::{Concentrated, DeckLoads, Wheel};
use super::plate::StandingWheel;
use super::readings::readings;
use crate::model::Forces;
use crate::structure::{Ends, Grid, Station};
use nalgebra::{DMatrix, DVector, Matrix3, Vector3};

/// At each station. `forces` are those that the same load gives each element of the beam.
pub fn transverse_results(
    grid: &Grid,
    distortions: &ByStatics<Distortion>,
    mut loads: DeckLoads,
    forces: &[Ends<Forces>],
) -> Vec<ByStatics<DVector<f64>>> {
    for end in grid.ends() {
        for deviation in deviations(grid, &end) {
            let force = forces[end.element][end.end][deviation.force];
            loads.add(&end, deviation.slice, force * deviation.curvature);
        }
    }
    let ByStatics { elastic, ultimate } = ByStatics::from_fn(|statics| results(grid, &distortions[statics], &loads));
    elastic.into_iter().zip(ultimate).map(|(elastic, ultimate)| ByStatics { elastic, ultimate }).collect()
}

/// Per length, for each element.
type Distributed = Vec<Ends<Option<Carried>>>;

fn results(grid: &Grid, distortion: &Distortion, loads: &DeckLoads) -> Vec<DVector<f64>> {
    let distributed = carry_distributed(grid, distortion, loads);
    let concentrated: Vec<(&Concentrated, Carried)> = loads
        .concentrated
        .iter()
        .filter_map(|load| Some((load, carry_concentrated(grid, distortion, load)?)))
        .collect();
    let lumped = |end: Station| {
        let carried = distributed[end.element][end.end].as_ref()?;
        Some(ModalLoad { s: end.s, sizes: &carried.modal * half_element(grid, &end) })
    };
    let at_points = concentrated.iter().map(|(load, carried)| ModalLoad { s: load.at.s, sizes: carried.modal.clone() });
    let of_wheels = loads.wheels.iter().filter_map(|wheel| {
        Some(ModalLoad {
            s: wheel.at.s,
            sizes: distortion.plates.modal_load(grid, &wheel.at, &[wheel.y])? * wheel.force,
        })
    });
    let amplitudes = distortion.solve(grid.ends().filter_map(lumped).chain(at_points).chain(of_wheels));

    let at_station = |index: usize| {
        let station = &grid.stations[index];
        let frame = grid.cut(station).frame()?;
        let mut results = DVector::zeros(distortion.result_count(frame));
        let mut add = |part: &DVector<f64>, factor: f64| results.rows_mut(0, part.len()).axpy(factor, part, 1.0);
        let own = distributed[station.element][station.end].as_ref();
        for reading in readings(grid, distortion, station) {
            let mut values = amplitudes.read(&reading.gauge);
            if let Some(own) = own {
                values.axpy(reading.gauge.step * half_element(grid, station), &own.modal, 1.0);
            }
            add(&(reading.to_results * values), 1.0);
        }
        if let Some(own) = own {
            add(&own.results, 1.0);
        }
        for (load, carried) in &concentrated {
            add(&carried.results, share_per_length(grid, load, station.s));
        }
        add_wheels(&mut results, grid, distortion, &loads.wheels, index);
        Some(results)
    };
    (0..grid.stations.len()).map(|index| at_station(index).unwrap_or_else(|| DVector::zeros(0))).collect()
}

fn half_element(grid: &Grid, end: &Station) -> f64 {
    grid.elements[end.element].length / 2.0
}

fn carry_concentrated(grid: &Grid, distortion: &Distortion, load: &Concentrated) -> Option<Carried> {
    let frame = grid.cut(&load.at).frame()?;
    Some(match load.spread {
        Some(spread) => Carried::new(distortion.statics, frame, &load.slice, spread),
        None => Carried { results: DVector::zeros(0), modal: load.slice.modal.clone() },
    })
}

/// Of a concentrated load, on the frame at `s`. What would spread past an end of the girder stays on it.
fn share_per_length(grid: &Grid, load: &Concentrated, s: f64) -> f64 {
    let Some(spread) = load.spread.filter(|spread| (s - load.at.s).abs() <= spread / 2.0) else { return 0.0 };
    1.0 / ((load.at.s + spread / 2.0).min(grid.length()) - (load.at.s - spread / 2.0).max(0.0))
}

fn add_wheels(results: &mut DVector<f64>, grid: &Grid, distortion: &Distortion, wheels: &[Wheel], station: usize) {
    for part in distortion.plates.parts(station) {
        for &Wheel { at, y, force, print } in wheels {
            let wheel = StandingWheel { force: force * part.weight, ahead: at.s - grid.stations[station].s, y, print };
            if let Some(plate) = distortion.plates.plate(grid, part.plate) {
                plate.add_wheel(results, distortion.statics, wheel);
            }
        }
    }
}

fn carry_distributed(grid: &Grid, distortion: &Distortion, loads: &DeckLoads) -> Distributed {
    let carry = |end: &Station| {
        let cut = grid.cut(end);
        let slice = loads.distributed[end.element][end.end].as_ref()?;
        Some(Carried::new(distortion.statics, cut.frame()?, slice, cut.values.depth))
    };
    let of_element = |element: usize| {
        let [start, finish] = grid.ends_of(element);
        Ends { start: carry(&start), finish: carry(&finish) }
    };
    let mut distributed: Distributed = (0..grid.elements.len()).map(of_element).collect();
    if distortion.frame_takes_even_loads && loads.may_be_even {
        let ends: Vec<Station> = grid.ends().collect();
        for span in ends.chunk_by(|a, b| grid.elements[a.element].span == grid.elements[b.element].span) {
            give_even_part_to_frame(grid, span, &mut distributed);
        }
    }
    distributed
}

/// The even part of a span's load is the parabola that fits it best. So a short load stays with the walls, however it
/// is written.
fn give_even_part_to_frame(grid: &Grid, span: &[Station], distributed: &mut Distributed) -> Option<()> {
    let from = span.first()?.s;
    let length = span.last()?.s - from;
    let powers = |end: &Station| {
        let x = 2.0 * (end.s - from) / length - 1.0;
        Vector3::new(1.0, x, x * x)
    };
    let weighted = |end: &Station| powers(end) * half_element(grid, end);
    let normal: Matrix3<f64> = span.iter().map(|end| weighted(end) * powers(end).transpose()).sum();
    let inverse = normal.try_inverse()?;
    let part = |end: &Station| {
        let load = &distributed[end.element][end.end].as_ref()?.modal;
        let weights = inverse * weighted(end);
        Some(DMatrix::from_fn(load.len(), 3, |mode, power| load[mode] * weights[power]))
    };
    let parabola = span.iter().filter_map(part).reduce(|sum, part| sum + part)?;
    for end in span {
        let frame = grid.cut(end).frame()?;
        let carried = distributed[end.element][end.end]
            .get_or_insert_with(|| Carried::new(Statics::Ultimate, frame, &frame.load(&[]), length));
        carried.rack(frame, &frame.ultimate.frame_share(&(&parabola * powers(end)), length));
    }
    Some(())
}
