//! The ties that hold a curved tendon in its wall.

use super::stock::Stock;
use crate::check::Checked;
use crate::codes::Code;
use crate::model::{Case, CheckId};

/// In m: the ducts span between them.
const WIDEST: f64 = 0.3;

/// Gives hairpins to each group of `case` that breaks out in `checked`. Whether any changed.
pub fn add(case: &mut Case, checked: &Checked, code: &dyn Code, stock: &Stock) -> bool {
    let mut is_changed = false;
    for (_, check) in checked.governing().filter(|(_, check)| check.id == CheckId::TendonBreakout && !check.passes()) {
        let Some(tendon) = case.tendons.iter_mut().find(|tendon| check.wall.as_deref() == Some(&tendon.name)) else {
            continue;
        };
        let needed = check.rating.demand / code.strengths().fyd;
        let enough = stock.usual_meshes(WIDEST).into_iter().find(|mesh| mesh.area() >= needed);
        is_changed |= enough.is_some() && enough != tendon.hairpins;
        tendon.hairpins = enough.or(tendon.hairpins);
    }
    is_changed
}
