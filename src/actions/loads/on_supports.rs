//! Each kind of load item as a load on the supports.

use crate::model::LoadItem;
use crate::structure::{Loading, Structure, force_at, pier_movement_under};
use nalgebra::Vector3;

/// With a `span`, only the supports at its start count, and one at the girder's end.
pub fn add(loading: &mut Loading, structure: &Structure, item: &LoadItem, span: Option<usize>) {
    let grid = &structure.grid;
    let is_on_span = |support: usize| {
        let element = grid.station_at(structure.support_nodes[support]).element;
        span.is_none_or(|span| span == grid.elements[element].span)
    };
    match *item {
        LoadItem::Settlement { support, by } if is_on_span(support) => loading.seats[support].movement.z += by.value,
        // A pier has shortened under its own weight before the girder is built on it.
        LoadItem::SelfWeight => {
            for (support, column) in grid.piers().filter(|(support, _)| is_on_span(*support)) {
                loading.seats[support].on_pier.z += column.weight();
            }
        }
        LoadItem::OnPier { support, load } if is_on_span(support) => {
            let Some(column) = &grid.columns[support] else { return };
            let load = Vector3::new(load.along.value, load.across.value, 0.0);
            loading.seats[support].on_pier += load;
            loading.seats[support].movement += pier_movement_under(column, load);
        }
        LoadItem::Friction { support, bearing, force } if is_on_span(support) => {
            let force = Vector3::new(force.along.value, force.across.value, 0.0);
            let on_girder = force_at(force, structure.bearings[support][bearing].place);
            loading.nodal[structure.support_nodes[support]] += on_girder;
            loading.seats[support].friction[bearing] += force.xy();
            loading.seats[support].movement -= structure.beam.seats.flexibilities[support] * on_girder;
        }
        LoadItem::Settlement { .. }
        | LoadItem::OnPier { .. }
        | LoadItem::Friction { .. }
        | LoadItem::Line { .. }
        | LoadItem::Area { .. }
        | LoadItem::Point { .. }
        | LoadItem::LineTorque { .. }
        | LoadItem::Torque { .. }
        | LoadItem::HorizontalLine { .. }
        | LoadItem::HorizontalPoint { .. }
        | LoadItem::TopWarmer(_)
        | LoadItem::Warmer(_) => {}
    }
}
