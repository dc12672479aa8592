//! What holds for any text that is read as a number, a quantity or bars.

use super::bars::bars;
use super::dimension::Dimension;
use super::number::{Decimal, number, ratio};
use crate::input::spelling::is_dash;

/// Reads the bytes as a number, as quantities and as bars.
pub fn quantities(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    let text = text.trim();
    if let Some(plain) = text.parse::<f64>().ok().filter(|plain| plain.abs() < 1e30) {
        assert_eq!(number(text, None), Ok(plain));
    }
    let swapped = text.replace('.', "\0").replace(',', ".").replace('\0', ",");
    if !text.contains('\0') {
        assert_eq!(number(text, Some(Decimal::Point)).ok(), number(&swapped, Some(Decimal::Comma)).ok());
    }

    let dimensions = ["length", "force", "moment", "area", "stress", "weight", "angle", "temperature", "time"];
    let values: Vec<f64> = dimensions.iter().filter_map(|name| Dimension::named(name)?.read(text).ok()).collect();
    assert!(values.len() < 2 || values.iter().all(|&value| value == 0.0), "it has two dimensions");
    for value in values.into_iter().chain(ratio(text)) {
        assert!(value.is_finite());
        assert!(value == 0.0 || (value < 0.0) == text.starts_with(is_dash), "it has the wrong sign");
    }

    if let Ok(mesh) = bars(text) {
        assert!(bars(&text.replace('-', "–")).is_ok_and(|typeset| typeset == mesh));
        assert!(bars(&format!("Ø{:.9}@{:.9}", mesh.diameter.value * 1e3, mesh.spacing.value * 1e3)).is_ok());
    }
}
