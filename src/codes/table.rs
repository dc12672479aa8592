//! Reading a standard's tables.

/// Linear interpolation in a table whose first column rises; level beyond its ends.
pub fn interpolate(table: &[(f64, f64)], x: f64) -> f64 {
    let after = table.partition_point(|row| row.0 < x).clamp(1, table.len() - 1);
    let a = table[after - 1];
    let b = table[after];
    a.1 + (b.1 - a.1) * ((x - a.0) / (b.0 - a.0)).clamp(0.0, 1.0)
}
