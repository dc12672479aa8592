//! Gauss's rule with four points, which is exact to the seventh degree.

#[derive(Clone, Copy, Debug)]
pub struct GaussPoint {
    /// From 0 to 1.
    pub x: f64,
    pub weight: f64,
}

pub const GAUSS: [GaussPoint; 4] = [
    GaussPoint { x: 0.069_431_844_202_973_71, weight: 0.173_927_422_568_726_93 },
    GaussPoint { x: 0.330_009_478_207_571_87, weight: 0.326_072_577_431_273_07 },
    GaussPoint { x: 0.669_990_521_792_428_1, weight: 0.326_072_577_431_273_07 },
    GaussPoint { x: 0.930_568_155_797_026_3, weight: 0.173_927_422_568_726_93 },
];
