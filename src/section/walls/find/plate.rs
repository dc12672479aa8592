//! A straight wall fitted to a row of slices, so that haunches and fillets count in the solid shape only.

use super::slices::{Line, Slice, centroid, fitted, length, mean, quantile};
use crate::model::units::Point;

/// The slices that a wall is fitted to make up at least this share of it.
const LEAST_SHARE: f64 = 0.2;
/// Faces that close in at a greater angle are a chamfer, unless the whole wall does so.
const CHAMFER: f64 = 0.5;

/// Which slices show a wall's true faces.
struct Choice {
    /// The greatest angle between the faces.
    taper: f64,
    /// The greatest span, over that of the wall's thin part.
    span: f64,
}

/// In order of preference: parallel faces, a crossfall on one face, a taper or a round void, and anything.
const CHOICES: [Choice; 4] = [
    Choice { taper: 0.004, span: 1.02 },
    Choice { taper: 0.12, span: 1.3 },
    Choice { taper: CHAMFER, span: 1.6 },
    Choice { taper: f64::INFINITY, span: 2.0 },
];

#[derive(Clone, Copy, Debug)]
pub struct Plate {
    pub mid_line: Line,
    pub near: Line,
    pub far: Line,
    pub least_thickness: f64,
    pub mean_thickness: f64,
    pub centroid: Point,
    /// How far the mid-line stays inside the faces, over the least thickness: 1/2 at best.
    pub centring: f64,
}

impl Plate {
    /// The first choice that stays in the middle half of the concrete, or else the one that comes nearest to it.
    pub fn fit(slices: &[Slice]) -> Option<Self> {
        let plates = CHOICES.iter().filter_map(|choice| Self::of_choice(slices, choice));
        plates
            .reduce(|best, next| if best.centring < 0.25 && next.centring > best.centring + 0.01 { next } else { best })
    }

    /// With the mid-line turned to `slope` about its middle.
    pub fn turned(self, slope: f64) -> Self {
        let scale = self.mid_line.slope.hypot(1.0) / slope.hypot(1.0);
        Self {
            mid_line: Line { slope, ..self.mid_line },
            least_thickness: self.least_thickness * scale,
            mean_thickness: self.mean_thickness * scale,
            ..self
        }
    }

    /// With a mean thickness that leaves out what lies beyond its faces, as bulbs do.
    pub fn between_faces(self, slices: &[Slice]) -> Self {
        let span = |slice: &Slice| slice.span().min(self.far.at(slice.place()) - self.near.at(slice.place()));
        Self { mean_thickness: mean(slices, span) / self.mid_line.slope.hypot(1.0), ..self }
    }

    fn of_choice(slices: &[Slice], choice: &Choice) -> Option<Self> {
        let thin = quantile(slices, LEAST_SHARE, Slice::span);
        let is_chosen = |slice: &&Slice| slice.taper() < choice.taper && slice.span() < choice.span * thin;
        let chosen: Vec<Slice> = slices.iter().filter(is_chosen).copied().collect();
        if chosen.is_empty() || length(&chosen) < LEAST_SHARE * length(slices) {
            return None;
        }
        let mid_line = fitted(&chosen, Slice::mid_line);
        let least_thickness = slices
            .iter()
            .filter(|slice| slice.taper() < choice.taper.max(CHAMFER))
            .flat_map(|slice| [slice.start, slice.end].map(|place| slice.thickness_at(place, mid_line.slope)))
            .fold(f64::INFINITY, f64::min);
        let clearance = slices.iter().map(|slice| slice.clearance(&mid_line)).fold(f64::INFINITY, f64::min);
        Some(Self {
            mid_line,
            near: fitted(&chosen, |slice| slice.near),
            far: fitted(&chosen, |slice| slice.far),
            least_thickness,
            mean_thickness: mean(slices, Slice::span) / mid_line.slope.hypot(1.0),
            centroid: centroid(slices),
            centring: clearance / least_thickness,
        })
    }
}
