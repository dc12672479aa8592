//! Tendons where they pass through a section.

use crate::model::units::Point;

/// A group of bonded tendons.
#[derive(Clone, Debug)]
pub struct Duct {
    pub place: Point,
    /// Of all tendons of the group.
    pub area: f64,
    pub force: f64,
    pub diameter: f64,
    pub count: usize,
    pub abreast: usize,
    pub plastic: bool,
}

impl Duct {
    /// The width and height of the bundle of ducts.
    pub fn size(&self) -> Point {
        Point::new(self.abreast as f64, self.count.div_ceil(self.abreast) as f64) * self.diameter
    }
}

/// The ducts that weaken a wall.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ducts {
    /// ΣØ across the wall at the worst level.
    pub width: f64,
    pub is_plastic: bool,
}

impl Ducts {
    pub fn in_wall(ducts: &[&Duct], is_upright: bool) -> Self {
        let along = |p: Point| if is_upright { p.y } else { p.x };
        let across = |p: Point| if is_upright { p.x } else { p.y };
        let are_abreast = |a: &Duct, b: &Duct| along(a.place - b.place).abs() < along(a.size() + b.size()) / 2.0;
        let width_beside = |duct: &&Duct| -> f64 {
            ducts.iter().filter(|other| are_abreast(duct, other)).map(|other| across(other.size())).sum()
        };
        Self {
            width: ducts.iter().map(width_beside).fold(0.0, f64::max),
            is_plastic: ducts.iter().any(|duct| duct.plastic),
        }
    }
}
