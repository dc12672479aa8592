//! Relations that any sound method keeps, check by check, on seeded sections of ordinary shapes.

use crate::support::{json, seeded, walk};
use proptest::prelude::*;
use serde_json::Value;

const CHECKS: [&str; 3] = ["stirrups", "strut", "longitudinal"];
/// A change counts from this share of the utilisation, or of `FLOOR`.
const TOLERANCE: f64 = 0.02;
const FLOOR: f64 = 0.2;

#[derive(Clone, Copy, Debug)]
enum Shape {
    Box,
    Beam,
    Slab,
    Tee,
    DoubleTee,
    Trough,
}

#[derive(Clone, Debug)]
struct Sample {
    shape: Shape,
    code: &'static str,
    concrete: &'static str,
    depth: f64,
    web: f64,
    /// Spacings in mm.
    stirrups: f64,
    mesh: f64,
    /// Vy, Vz, T, My and Mz in kN and kNm.
    forces: [f64; 5],
    /// The outline is sheared by this slope.
    crossfall: f64,
    /// Of extra bars in the webs, as a share of the depth.
    inner_bars: Option<f64>,
}

fn samples() -> impl Strategy<Value = Sample> {
    let shapes =
        prop::sample::select(vec![Shape::Box, Shape::Beam, Shape::Slab, Shape::Tee, Shape::DoubleTee, Shape::Trough]);
    let codes = prop::sample::select(vec!["EN 1992-2", "SIA 262"]);
    (shapes, codes, 1.4..2.2_f64, 0.5..0.7_f64, 500.0..1500.0_f64, -1.0..1.0_f64, -1.0..2.5_f64).prop_map(
        |(shape, code, depth, web, stress, torque, moment)| {
            let (depth, width, arm) = match shape {
                Shape::Box => (depth, 2.0 * web, 1.0),
                Shape::Beam => (depth / 1.5, web, 0.15),
                Shape::Slab => (depth / 2.5, 10.0 * web, 0.2),
                Shape::Tee => (depth, web, 0.05),
                Shape::DoubleTee | Shape::Trough => (depth, 2.0 * web, 0.05),
            };
            let shear = width * depth * stress;
            let forces = [0.03, 1.0, arm * torque, depth * moment, 0.05 * depth * moment].map(|share| share * shear);
            let concrete = "C40/50";
            Sample {
                shape,
                code,
                concrete,
                depth,
                web,
                stirrups: 150.0,
                mesh: 150.0,
                forces,
                crossfall: 0.0,
                inner_bars: None,
            }
        },
    )
}

impl Sample {
    /// The right half of the outline, from the top, and the cell's.
    fn halves(&self) -> (Vec<[f64; 2]>, Vec<[f64; 2]>) {
        let h = self.depth;
        let t = self.web / 2.0;
        let deck = [[4.0, 0.0], [4.0, 0.26]];
        let outer = [[2.0 + t, 0.26], [2.0 + t, h]];
        match self.shape {
            Shape::Box => ([deck, outer].concat(), vec![[2.0 - t, 0.26], [2.0 - t, h - 0.3]]),
            Shape::Beam => (vec![[t, 0.0], [t, h]], vec![]),
            Shape::Slab => (vec![[10.0 * t, 0.0], [10.0 * t, h]], vec![]),
            Shape::Tee => (vec![[2.0, 0.0], [2.0, 0.26], [t, 0.26], [t, h]], vec![]),
            Shape::DoubleTee => ([deck, outer, [[2.0 - t, h], [2.0 - t, 0.26]]].concat(), vec![]),
            Shape::Trough => (vec![[2.0 - t, h - 0.36], [2.0 - t, 0.0], [2.0 + t, 0.0], [2.0 + t, h]], vec![]),
        }
    }

    fn ring(&self, half: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let whole = half.iter().copied().chain(half.iter().rev().map(|&[y, z]| [-y, z]));
        whole.map(|[y, z]| [y, z + self.crossfall * y]).collect()
    }

    fn bars(&self) -> String {
        let row = |count: u32, y: f64, reach: f64, z: f64| {
            let [from, to] = [y - reach, y + reach].map(|y| format!("[{y} m, {} m]", z + self.crossfall * y));
            format!("{{count: {count}, diameter: 30 mm, from: {from}, to: {to}}}")
        };
        let webs: &[f64] = match self.shape {
            Shape::Beam | Shape::Tee | Shape::Slab => &[0.0],
            Shape::Box | Shape::DoubleTee | Shape::Trough => &[-2.0, 2.0],
        };
        let in_webs = |z: f64| webs.iter().map(|&y| row(6, y, 0.16, z)).collect::<Vec<_>>().join(", ");
        let foot = self.depth - 0.12;
        // A slab's flange shear follows its share of the chord's steel, so bars spread over a slab as its mesh does.
        let [top, bottom] = match self.shape {
            Shape::Beam => [in_webs(0.12), in_webs(foot)],
            Shape::Slab => [row(20, 0.0, 2.4, 0.12), row(40, 0.0, 2.4, foot)],
            Shape::Tee => [row(12, 0.0, 1.9, 0.12), in_webs(foot)],
            Shape::DoubleTee => [row(24, 0.0, 3.9, 0.12), in_webs(foot)],
            Shape::Box => [row(24, 0.0, 3.9, 0.12), row(24, 0.0, 2.15, foot)],
            Shape::Trough => [in_webs(0.12), row(24, 0.0, 2.15, foot)],
        };
        let inner = self.inner_bars.map(|share| in_webs(share * self.depth));
        [top, bottom].into_iter().chain(inner).collect::<Vec<_>>().join(", ")
    }

    fn check(&self) -> Value {
        let (outline, cell) = self.halves();
        let holes: Vec<_> = (!cell.is_empty()).then(|| self.ring(&cell)).into_iter().collect();
        let legs = if matches!(self.shape, Shape::Slab) { 12 } else { 2 };
        let [vy, vz, t, my, mz] = self.forces;
        let Self { code, concrete, stirrups, mesh, .. } = self;
        let text = format!(
            "bredt: 1\ncode: {code}\nmaterials: {{concrete: {concrete}, reinforcement: B500B}}\ndesign: {{strut_angle: 35 deg}}\n\
             sections:\n  a:\n    polygon: {{unit: m, outline: {:?}, holes: {holes:?}}}\n    reinforcement:\n      cover: 40 mm\n      \
             walls: {{all: {{stirrups: {{diameter: 14 mm, spacing: {stirrups} mm, legs: {legs}}}, longitudinal: Ø14@{mesh}}}}}\n      \
             bars: [{}]\nforces: [{{Vy: {vy} kN, Vz: {vz} kN, T: {t} kNm, My: {my} kNm, Mz: {mz} kNm}}]\n",
            self.ring(&outline),
            self.bars(),
        );
        json("check", &text)
    }

    /// The worst of each check. The verifier must have agreed with the field.
    fn rate(&self) -> [f64; 3] {
        let found = self.check();
        assert_eq!(walk(&found, "verifier/0/agrees"), Some(&Value::Bool(true)), "{self:?}: {}", found["not_checked"]);
        let checks = found["places"][0]["checks"].as_array().unwrap();
        CHECKS.map(|id| {
            let own = checks.iter().filter(|check| check["id"] == id);
            own.map(|check| check["utilisation"].as_f64().unwrap()).reduce(f64::max).unwrap()
        })
    }

    fn with_forces(&self, factors: [f64; 5]) -> Self {
        Self { forces: std::array::from_fn(|k| self.forces[k] * factors[k]), ..self.clone() }
    }
}

#[track_caller]
fn assert_no_lower(weak: [f64; 3], strong: [f64; 3]) {
    for ((check, weak), strong) in CHECKS.into_iter().zip(weak).zip(strong) {
        assert!(weak >= strong - TOLERANCE * weak.max(FLOOR), "{check} falls from {strong} to {weak}");
    }
}

#[track_caller]
fn assert_same(one: [f64; 3], other: [f64; 3]) {
    assert_no_lower(one, other);
    assert_no_lower(other, one);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn less_of_anything_lowers_no_check(sample in samples()) {
        let strong = sample.rate();
        assert_no_lower(Sample { stirrups: 220.0, ..sample.clone() }.rate(), strong);
        assert_no_lower(Sample { mesh: 300.0, ..sample.clone() }.rate(), strong);
        assert_no_lower(Sample { concrete: "C30/37", ..sample.clone() }.rate(), strong);
        assert_no_lower(Sample { web: sample.web - 0.004, ..sample }.rate(), strong);
    }

    #[test]
    fn utilisations_grow_as_the_forces_do(sample in samples(), factor in 0.5..2.0_f64) {
        assert_same(sample.with_forces([factor; 5]).rate(), sample.rate().map(|utilisation| factor * utilisation));
    }

    #[test]
    fn a_mirrored_section_gives_the_same(sample in samples(), crossfall in 0.0..0.06_f64) {
        let mirrored = Sample { crossfall: -crossfall, ..sample.with_forces([-1.0, 1.0, -1.0, 1.0, -1.0]) };
        assert_same(mirrored.rate(), Sample { crossfall, ..sample }.rate());
    }

    #[test]
    fn a_trace_of_torque_changes_nothing(sample in samples()) {
        assert_same(sample.with_forces([1.0, 1.0, 1e-3, 1.0, 1.0]).rate(), sample.with_forces([1.0, 1.0, 0.0, 1.0, 1.0]).rate());
    }

    /// Bars pass mid-depth, where they change from one chord's side to the other's.
    #[test]
    fn moving_bars_makes_no_jump(sample in samples(), share in prop::sample::select(vec![0.25, 0.45, 0.5, 0.55, 0.75])) {
        let at = |shift: f64| Sample { inner_bars: Some(share + shift / sample.depth), ..sample.clone() }.rate();
        assert_same(at(-5e-4), at(5e-4));
    }
}
