//! The section at any chainage.

use super::transverse::UnitLoads;
use crate::codes::Code;
use crate::model::units::Point;
use crate::model::{Case, Fault, Girder, Shape, Stretch};
use crate::section::Profile;
use crate::section::solid::warping::{Accuracy, Solid};
use crate::section::walls::frame::Frame;
use rayon::prelude::*;
use std::sync::Arc;

/// What beam theory needs of a section, in base SI.
#[derive(Clone, Copy, Debug, Default)]
pub struct Values {
    pub area: f64,
    pub iy: f64,
    pub iz: f64,
    pub iyz: f64,
    pub it: f64,
    pub iw: f64,
    pub depth: f64,
    /// The z of the underside.
    pub soffit: f64,
    pub centroid: Point,
    pub shear_centre: Point,
    pub shear_area: Point,
}

impl Values {
    fn add(self, solid: &Solid, weight: f64) -> Self {
        let geometry = &solid.geometry;
        Self {
            area: self.area + geometry.area * weight,
            iy: self.iy + geometry.iy * weight,
            iz: self.iz + geometry.iz * weight,
            iyz: self.iyz + geometry.iyz * weight,
            it: self.it + solid.it * weight,
            iw: self.iw + solid.iw * weight,
            depth: self.depth + geometry.size().y * weight,
            soffit: self.soffit + geometry.max.y * weight,
            centroid: self.centroid + geometry.centroid * weight,
            shear_centre: self.shear_centre + solid.shear_centre * weight,
            shear_area: self.shear_area + solid.shear_area * weight,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Material {
    pub modulus: f64,
    pub shear_modulus: f64,
    pub weight: f64,
}

impl Material {
    pub fn of(case: &Case, code: &dyn Code, section: usize) -> Self {
        match case.materials.steel.as_ref().filter(|_| case.sections[section].is_steel) {
            Some(steel) => Self {
                modulus: steel.modulus.value,
                shear_modulus: steel.shear_modulus.value,
                weight: steel.weight.value,
            },
            None => {
                let concrete = &code.basis().concrete;
                Self {
                    modulus: code.ec(),
                    shear_modulus: code.ec() / (2.0 + 2.0 * concrete.poisson),
                    weight: concrete.weight.value,
                }
            }
        }
    }

    pub fn poisson(&self) -> f64 {
        (self.modulus / (2.0 * self.shear_modulus) - 1.0).clamp(0.0, 0.49)
    }
}

/// The section at one chainage.
#[derive(Debug)]
pub struct Cut {
    pub profile: Arc<Profile>,
    /// The finite-element solution here or, in a taper, nearest to here.
    pub solid: Arc<Solid>,
    pub values: Values,
    pub material: Material,
    /// The case's sections between which it lies, and the share of the way from the first to the second.
    pub sections: [usize; 2],
    pub blend: f64,
    /// `None` without walls.
    pub frame: Option<(Frame, UnitLoads)>,
}

/// One stretch of the girder, solved by finite elements at a few blends between which its values are interpolated.
pub struct Run {
    pub stretch: Stretch,
    pub material: Material,
    shapes: [Shape; 2],
    samples: Vec<(f64, Arc<Solid>)>,
}

fn blended(shapes: &[Shape; 2], blend: f64) -> Shape {
    match shapes {
        [Shape::Box(a), Shape::Box(b)] => Shape::Box(a.towards(b, blend)),
        [shape, _] => shape.clone(),
    }
}

fn fault(message: String) -> Fault {
    Fault::new(&["girder", "section"], message)
}

impl Run {
    pub fn all(case: &Case, girder: &Girder, code: &dyn Code) -> Result<Vec<Self>, Fault> {
        let shapes = |pair: [usize; 2]| pair.map(|section| case.sections[section].shape.clone());
        let ordered = |stretch: &Stretch| {
            [stretch.sections[0].min(stretch.sections[1]), stretch.sections[0].max(stretch.sections[1])]
        };
        let mut pairs: Vec<[usize; 2]> = girder.stretches.iter().map(ordered).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let sample = |pair: &[usize; 2]| -> Result<Vec<(f64, Arc<Solid>)>, String> {
            let shapes = shapes(*pair);
            let intervals = match &shapes {
                [Shape::Box(a), Shape::Box(b)] if a != b => {
                    4 + 3 * ((a.depth / b.depth).value.ln().abs() / 0.6).min(3.0) as usize
                }
                _ => 0,
            };
            // Chebyshev points keep the interpolating polynomial from swinging.
            let blend = |i: usize| (1.0 - (std::f64::consts::PI * i as f64 / intervals.max(1) as f64).cos()) / 2.0;
            let solve = |t: f64| {
                Solid::new(&Profile::new(&blended(&shapes, t))?.region, Accuracy::VALUES)
                    .map(|solid| (t, Arc::new(solid)))
            };
            (0..=intervals).into_par_iter().map(blend).map(solve).collect()
        };
        let solved: Vec<_> = pairs.par_iter().map(sample).collect::<Result<_, _>>().map_err(fault)?;
        let run = |stretch: &Stretch| {
            let mut samples = solved[pairs.partition_point(|pair| *pair < ordered(stretch))].clone();
            if stretch.sections[0] > stretch.sections[1] {
                samples.iter_mut().for_each(|sample| sample.0 = 1.0 - sample.0);
            }
            Self {
                stretch: stretch.clone(),
                material: Material::of(case, code, stretch.sections[0]),
                shapes: shapes(stretch.sections),
                samples,
            }
        };
        Ok(girder.stretches.iter().map(run).collect())
    }

    pub fn is_tapered(&self) -> bool {
        self.stretch.sections[0] != self.stretch.sections[1]
    }

    /// The share of the way from the first section to the second, and its rate along the girder.
    fn blend(&self, s: f64) -> (f64, f64) {
        let length = (self.stretch.to - self.stretch.from).value;
        let x = ((s - self.stretch.from.value) / length).clamp(0.0, 1.0);
        match &self.shapes {
            [Shape::Box(a), Shape::Box(b)] if self.stretch.parabolic => {
                match (a.depth, a.bottom, a.web) <= (b.depth, b.bottom, b.web) {
                    true => (x * x, 2.0 * x / length),
                    false => (x * (2.0 - x), 2.0 * (1.0 - x) / length),
                }
            }
            _ => (x, 1.0 / length),
        }
    }

    /// dz/ds of the mid-lines of the top and the bottom slab.
    pub fn chord_slopes(&self, s: f64) -> [f64; 2] {
        let [Shape::Box(a), Shape::Box(b)] = &self.shapes else { return [0.0; 2] };
        [(b.top - a.top) / 2.0, b.depth - a.depth - (b.bottom - a.bottom) / 2.0]
            .map(|change| change.value * self.blend(s).1)
    }

    pub fn values(&self, s: f64) -> Values {
        let t = self.blend(s).0;
        self.samples.iter().fold(Values::default(), |sum, (at, solid)| {
            let others = self.samples.iter().filter(|other| other.0 != *at);
            sum.add(solid, others.map(|other| (t - other.0) / (at - other.0)).product())
        })
    }

    pub fn cut(&self, s: f64, longest_span: f64) -> Result<Cut, Fault> {
        let blend = self.blend(s).0;
        let profile =
            Profile::new(&blended(&self.shapes, blend)).map_err(|message| fault(format!("at {s:.3} m {message}")))?;
        let nearer =
            |a: &&(f64, Arc<Solid>), b: &&(f64, Arc<Solid>)| (a.0 - blend).abs().total_cmp(&(b.0 - blend).abs());
        let solid = self.samples.iter().min_by(nearer).ok_or_else(|| fault("no section".into()))?.1.clone();
        let frame = profile.thin.as_ref().and_then(|thin| {
            let frame = Frame::new(thin, self.material.poisson(), longest_span)?;
            let unit = UnitLoads::new(&frame, thin, &profile.region);
            Some((frame, unit))
        });
        let (values, material, sections) = (self.values(s), self.material, self.stretch.sections);
        Ok(Cut { profile: Arc::new(profile), solid, values, material, sections, blend, frame })
    }
}
