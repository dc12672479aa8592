//! The sections along one stretch of the girder.

use super::cross_frame::CrossFrame;
use super::cut::Cut;
use super::material::Material;
use super::values::Values;
use crate::codes::Code;
use crate::model::{Blend, Case, Faces, Fault, Girder, Shape, Stretch};
use crate::section::Profile;
use crate::section::solid::warping::{Accuracy, Solid};
use crate::structure::ends::Ends;
use rayon::prelude::*;
use std::f64::consts::PI;
use std::sync::Arc;

/// One stretch, solved by finite elements at a few blends between which its values are interpolated.
pub struct Run {
    pub stretch: Stretch,
    material: Material,
    shapes: Ends<Shape>,
    samples: Vec<Sample>,
}

#[derive(Clone)]
struct Sample {
    blend: f64,
    solid: Arc<Solid>,
}

impl Run {
    /// A pair of sections is solved once, however many stretches run between them, and whichever way.
    pub fn all(case: &Case, girder: &Girder, code: &dyn Code) -> Result<Vec<Self>, Fault> {
        let mut pairs: Vec<[usize; 2]> = girder.stretches.iter().map(sorted_sections).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let solved: Result<Vec<_>, _> = pairs.par_iter().map(|&pair| sample(&shapes(case, pair))).collect();
        let solved = solved.map_err(fault)?;
        let run = |stretch: &Stretch| {
            let [first, second] = stretch.sections;
            let mut samples = solved[pairs.partition_point(|pair| *pair < sorted_sections(stretch))].clone();
            if first > second {
                for sample in &mut samples {
                    sample.blend = 1.0 - sample.blend;
                }
            }
            let material = Material::of(case, code, first);
            Self { stretch: stretch.clone(), material, shapes: shapes(case, stretch.sections), samples }
        };
        Ok(girder.stretches.iter().map(run).collect())
    }

    fn blend(&self, s: f64) -> Blend {
        self.stretch.blend(self.shapes.both(), s)
    }

    /// dz/ds of the mid-lines of the two slabs.
    pub fn chord_slopes(&self, s: f64) -> Faces<f64> {
        let [Shape::Box(a), Shape::Box(b)] = self.shapes.both() else { return Faces::default() };
        let top = (b.top - a.top) / 2.0;
        let bottom = b.depth - a.depth - (b.bottom - a.bottom) / 2.0;
        let rate = self.blend(s).rate;
        Faces { top: top.value * rate, bottom: bottom.value * rate }
    }

    /// By Lagrange's polynomial through the samples.
    pub fn values(&self, s: f64) -> Values {
        let blend = self.blend(s).share;
        let values = self.samples.iter().fold(Values::default(), |sum, sample| {
            let others = self.samples.iter().filter(|other| other.blend != sample.blend);
            let weight = others.map(|other| (blend - other.blend) / (sample.blend - other.blend)).product();
            sum.plus(&sample.solid, weight)
        });
        match self.shapes.both() {
            // A crossfall raises one edge of the deck, but makes the girder no deeper.
            [Shape::Box(a), Shape::Box(b)] => Values { depth: a.towards(b, blend).depth.value, ..values },
            _ => values,
        }
    }

    pub fn cut(&self, s: f64, longest_span: f64) -> Result<Cut, Fault> {
        let blend = self.blend(s).share;
        let profile =
            Profile::new(&blended(&self.shapes, blend)).map_err(|message| fault(format!("at {s:.3} m {message}")))?;
        let distance = |sample: &Sample| (sample.blend - blend).abs();
        let nearest = self.samples.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let solid = nearest.ok_or_else(|| fault("no section".into()))?.solid.clone();
        let [start, finish] = self.stretch.sections;
        Ok(Cut {
            cross_frame: CrossFrame::new(&profile, self.material.poisson(), longest_span),
            profile: Arc::new(profile),
            solid,
            values: self.values(s),
            material: self.material,
            sections: Ends { start, finish },
            blend,
        })
    }
}

fn sorted_sections(stretch: &Stretch) -> [usize; 2] {
    let [first, second] = stretch.sections;
    [first.min(second), first.max(second)]
}

fn shapes(case: &Case, [first, second]: [usize; 2]) -> Ends<Shape> {
    Ends { start: case.sections[first].shape.clone(), finish: case.sections[second].shape.clone() }
}

fn blended(shapes: &Ends<Shape>, blend: f64) -> Shape {
    match shapes.both() {
        [Shape::Box(a), Shape::Box(b)] => Shape::Box(a.towards(b, blend)),
        [shape, _] => shape.clone(),
    }
}

/// The more the depth changes, the more samples.
fn sample(shapes: &Ends<Shape>) -> Result<Vec<Sample>, String> {
    let intervals = match shapes.both() {
        [Shape::Box(a), Shape::Box(b)] if a != b => {
            4 + 3 * ((a.depth / b.depth).value.ln().abs() / 0.6).min(3.0) as usize
        }
        _ => 0,
    };
    let solve = |index: usize| {
        // Chebyshev points keep the interpolating polynomial from swinging.
        let blend = (1.0 - (PI * index as f64 / intervals.max(1) as f64).cos()) / 2.0;
        let profile = Profile::new(&blended(shapes, blend))?;
        Ok(Sample { blend, solid: Arc::new(Solid::new(&profile.region, Accuracy::VALUES)?) })
    };
    (0..=intervals).into_par_iter().map(solve).collect()
}

fn fault(message: String) -> Fault {
    Fault::new(&["girder", "section"], message)
}
