//! How much steel a simpler design is worth.

#[derive(Clone, Copy)]
pub struct Prices {
    /// The share that a further zone must save of its span's steel.
    pub zone: f64,
    /// The share that a further diameter, or a further spacing, must save of all steel.
    pub diameter: f64,
    pub spacing: f64,
    /// The same, to take the spacings from more than one family.
    pub mixed_spacings: f64,
    /// A change of mesh from one zone to the next costs as much as that mesh over this share of a span.
    pub change: f64,
}

/// From the simplest design to the lightest.
pub const PRICES: [Prices; 5] = [
    Prices { zone: 0.03, diameter: 0.02, spacing: 0.02, mixed_spacings: 0.2, change: 0.06 },
    Prices { zone: 0.015, diameter: 0.012, spacing: 0.012, mixed_spacings: 0.1, change: 0.035 },
    Prices { zone: 0.007, diameter: 0.007, spacing: 0.007, mixed_spacings: 0.05, change: 0.02 },
    Prices { zone: 0.003, diameter: 0.004, spacing: 0.004, mixed_spacings: 0.01, change: 0.01 },
    Prices { zone: 0.0005, diameter: 0.002, spacing: 0.002, mixed_spacings: 0.01, change: 0.003 },
];
