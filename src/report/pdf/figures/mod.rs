//! Drawings, all as vectors.

pub mod chart;
pub mod fields;
pub mod girder;
mod ground;
pub mod movements;
pub mod section;

use super::ink::{Figure, Ink, Style, WHITE, at, shortened};
use crate::model::units::Point;

/// A figure to scale.
pub struct Drawing {
    pub figure: Figure,
    /// Such as `1 : 50`.
    pub scale: String,
}

/// From metres to the page, at a round scale.
#[derive(Clone, Copy)]
pub struct View {
    /// The n of 1 : n.
    pub scale: f64,
    origin: Point,
    corner: Point,
    /// Of what is shown, in mm.
    pub size: Point,
}

impl View {
    /// The largest round scale at which `min` to `max` fits in `room`; centred across it, with its top at `corner`.
    pub fn fit(min: Point, max: Point, corner: Point, room: Point) -> Self {
        let needed = (max - min).component_div(&room).max().max(1e-9) * 1e3;
        let decade = 10.0_f64.powf(needed.log10().floor());
        let scale = [1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5]
            .into_iter()
            .map(|step| step * decade)
            .find(|&scale| scale >= needed)
            .unwrap_or(10.0 * decade);
        let size = (max - min) * 1e3 / scale;
        Self { scale, origin: min, corner: corner + at((room.x - size.x) / 2.0, 0.0), size }
    }

    pub fn map(&self, p: Point) -> Point {
        self.corner + (p - self.origin) * 1e3 / self.scale
    }

    pub fn length(&self, metres: f64) -> f64 {
        metres * 1e3 / self.scale
    }

    pub fn label(&self) -> String {
        format!("1 : {}", crate::derivation::significant(self.scale, 3))
    }
}

/// Labels that keep clear of each other.
#[derive(Default)]
pub struct Labels {
    taken: Vec<[Point; 2]>,
}

impl Labels {
    /// Centres the text on the first of `places` that is free and within the line. With none, it is left out.
    pub fn put(&mut self, ink: &mut Ink, places: impl IntoIterator<Item = Point>, text: &str, style: Style) {
        let text = shortened(text, style, 30.0);
        let half = at(style.width(&text) / 2.0 + 0.3, 0.55 * style.em());
        let is_free = |p: &Point| {
            self.taken.iter().all(|[min, max]| (p + half - min).min() < 0.0 || (max - p + half).min() < 0.0)
        };
        if let Some(p) =
            places.into_iter().map(|p| at(p.x.clamp(half.x, super::pages::WIDTH - half.x), p.y)).find(is_free)
        {
            self.taken.push([p - half, p + half]);
            ink.rectangle(p - half, p + half, WHITE, None);
            ink.text(p + at(0.0, 0.35 * style.em()), &text, style, 0.5);
        }
    }
}
