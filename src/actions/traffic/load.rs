//! A traffic load of the case, by its load model.

use crate::codes::{LaneDivision, RoadLoads};
use crate::deck::{
    Axle, Band, ByStatics, DeckTraffic, Distortion, LaneLoad, LaneLoads, LanePlaces, Lanes, Print, SingleAxle,
};
use crate::model::{Traffic, TrafficModel};
use crate::structure::Grid;
use std::sync::OnceLock;

/// A traffic load, ready to be placed.
pub struct TrafficLoad {
    /// For the beam's forces and reactions.
    pub lanes: Lanes,
    deck: ByStatics<OnceLock<DeckTraffic>>,
}

impl TrafficLoad {
    pub fn new(traffic: &Traffic, road: &RoadLoads) -> Self {
        Self { lanes: Lanes::new(lane_loads(traffic, road), LanePlaces::AtKerbs), deck: ByStatics::default() }
    }

    /// For the transverse results. It is readied when first asked for.
    pub fn on_deck(&self, grid: &Grid, distortion: &Distortion) -> &DeckTraffic {
        let sliding = || Lanes::new(self.lanes.loads.clone(), LanePlaces::Sliding);
        self.deck[distortion.statics].get_or_init(|| DeckTraffic::new(grid, distortion, sliding()))
    }
}

fn lane_loads(traffic: &Traffic, road: &RoadLoads) -> LaneLoads {
    let carriageway = Band::between(traffic.carriageway);
    let tandems = LaneLoads {
        carriageway,
        division: (road.divide)(carriageway.width()),
        numbered: Vec::new(),
        base_pressure: 0.0,
        axles: vec![Axle { load: 1.0, behind: 0.0 }, Axle { load: 1.0, behind: road.tandem.wheelbase }],
        track: road.tandem.track,
        contact: road.tandem.contact,
        footways: traffic.footways.iter().copied().map(Band::between).collect(),
        footway_pressure: road.footway,
        single_axle: None,
    };
    match &traffic.model {
        TrafficModel::LoadModel1 { alpha_axles, alpha_distributed } => {
            let on_axles = alpha_axles.unwrap_or([road.alpha; 3]);
            let on_area = alpha_distributed.unwrap_or([road.alpha; 4]);
            let pressure = |lane: usize| road.distributed[lane] * on_area[lane];
            let base_pressure = pressure(road.axles.len());
            let lane_load = |lane: usize| LaneLoad {
                axles: road.axles[lane] * on_axles[lane],
                pressure: pressure(lane) - base_pressure,
            };
            let numbered = (0..tandems.division.count.min(road.axles.len())).map(lane_load).collect();
            let single_axle = road.local_axle.map(|axle| SingleAxle {
                load: axle.load * on_axles[0],
                track: axle.track,
                print: Print { along: axle.along, across: axle.across },
            });
            LaneLoads { numbered, base_pressure, single_axle, ..tandems }
        }
        TrafficModel::Vehicle { axles, track, width } => LaneLoads {
            division: LaneDivision { count: 1, width: width.value.min(carriageway.width()) },
            numbered: vec![LaneLoad { axles: 1.0, pressure: 0.0 }],
            axles: axles.iter().map(|(load, behind)| Axle { load: load.value, behind: behind.value }).collect(),
            track: track.value,
            ..tandems
        },
    }
}
