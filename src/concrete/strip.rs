//! Steel that is elastic up to its strength, and its response to a strain.

use super::strain::{Response, Strain};
use nalgebra::{Matrix4, SMatrix, SVector, Vector4};

/// Steel spread evenly between two places, which may be one.
#[derive(Clone, Copy, Debug)]
pub struct Strip {
    pub ends: [Strain; 2],
    pub area: f64,
    pub modulus: f64,
    pub strength: f64,
    pub prestrain: f64,
    /// The greatest strain, beyond the prestrain.
    pub limit: f64,
}

impl Strip {
    /// The stress at the share `along` of its length.
    pub fn stress(&self, strain: &Strain, along: f64) -> f64 {
        let strain = self.ends[0].lerp(&self.ends[1], along).dot(strain) + self.prestrain;
        (self.modulus * strain).clamp(-self.strength, self.strength)
    }
}

/// Over the first `TERMS` of the strain: a section that does not warp has three.
pub fn respond<const TERMS: usize>(steel: &[Strip], strain: &Strain) -> Response {
    let mut sums = Sums::<TERMS> { force: SVector::zeros(), stiffness: SMatrix::zeros() };
    let strain = leading(strain);
    for strip in steel {
        sums.add(strip, &strain);
    }
    let mut response = Response { force: Vector4::zeros(), stiffness: Matrix4::zeros() };
    response.force.fixed_rows_mut::<TERMS>(0).copy_from(&sums.force);
    response.stiffness.fixed_view_mut::<TERMS, TERMS>(0, 0).copy_from(&sums.stiffness);
    response.stiffness.fill_lower_triangle_with_upper_triangle();
    response
}

#[inline(always)]
fn leading<const TERMS: usize>(strain: &Strain) -> SVector<f64, TERMS> {
    SVector::from(std::array::from_fn(|term| strain[term]))
}

struct Sums<const TERMS: usize> {
    force: SVector<f64, TERMS>,
    /// Its upper triangle.
    stiffness: SMatrix<f64, TERMS, TERMS>,
}

impl<const TERMS: usize> Sums<TERMS> {
    #[inline(always)]
    fn add(&mut self, strip: &Strip, strain: &SVector<f64, TERMS>) {
        let Strip { area, modulus, strength, prestrain, .. } = *strip;
        let first = leading::<TERMS>(&strip.ends[0]);
        let span = leading::<TERMS>(&strip.ends[1]) - first;
        let start = modulus * (first.dot(strain) + prestrain);
        let rise = modulus * span.dot(strain);
        let end = start + rise;
        if (start >= strength && end >= strength) || (start <= -strength && end <= -strength) {
            self.force += (first + span * 0.5) * (strength.copysign(start) * area);
            return;
        }
        // The shares of its length between which it is elastic.
        let (mut from, mut to) = (0.0, 1.0);
        if start.abs() > strength {
            from = (strength.copysign(start) - start) / rise;
            self.force += (first + span * (from / 2.0)) * (strength.copysign(start) * area * from);
        }
        if end.abs() > strength {
            to = (strength.copysign(end) - start) / rise;
            self.force += (first + span * ((to + 1.0) / 2.0)) * (strength.copysign(end) * area * (1.0 - to));
        }
        let along = (from + to) / 2.0;
        let elastic_area = area * (to - from);
        let spread = (to - from) * (to - from) * (1.0 / 12.0);
        let middle = first + span * along;
        self.force += (middle * (start + rise * along) + span * (rise * spread)) * elastic_area;
        let of_middle = middle * (modulus * elastic_area);
        let of_span = span * (modulus * elastic_area * spread);
        for column in 0..TERMS {
            for row in 0..=column {
                self.stiffness[(row, column)] += of_middle[row] * middle[column] + of_span[row] * span[column];
            }
        }
    }
}
