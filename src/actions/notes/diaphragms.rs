//! The places that need a diaphragm and have none.

use crate::actions::analysis::Analysis;
use crate::deck::Gap;

/// The supports that have a bearing under no web, and no diaphragm to bring the webs' forces to it.
pub fn supports_without_diaphragm(analysis: &Analysis) -> Vec<usize> {
    (0..analysis.supports.len()).filter(|&index| analysis.supports[index].path.gap == Some(Gap::NoDiaphragm)).collect()
}
