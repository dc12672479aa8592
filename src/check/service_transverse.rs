//! What a girder's frame and its distortion do to the walls in service, where both are elastic.

use crate::actions::Analysis;
use crate::concrete::field::{Transverse, WallLoads};
use crate::model::units::Point;
use crate::model::{Face, Faces};
use crate::section::Profile;
use crate::section::geometry::region::distance_to_segment;
use crate::section::walls::frame::{RESULTS, elastic_gauge, elastic_hanging};
use crate::section::walls::thin_walled::{ThinWalled, WallFlow};

/// The longitudinal stress of distortion, at its worst in a combination.
#[derive(Clone, Debug, Default)]
pub struct DistortionStress {
    /// The greatest at each node of the walls, tension positive.
    at_nodes: Vec<f64>,
    /// The greatest tension and compression toward each face, as sizes.
    pub tension: Faces<f64>,
    pub compression: Faces<f64>,
}

impl DistortionStress {
    pub fn in_wall(&self, thin: &ThinWalled, wall: usize, along: f64) -> f64 {
        let wall = &thin.model.walls[wall];
        self.at_nodes[wall.from] + (self.at_nodes[wall.to] - self.at_nodes[wall.from]) * along
    }

    /// In the wall that is nearest to a place.
    pub fn at(&self, profile: &Profile, place: Point) -> f64 {
        let Some(thin) = &profile.thin else { return 0.0 };
        let distance = |wall: &WallFlow| distance_to_segment(place, wall.from, wall.to);
        let nearest = thin.walls.iter().enumerate().min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)));
        nearest.map_or(0.0, |(index, wall)| {
            self.in_wall(thin, index, ((place - wall.from).dot(&wall.direction()) / wall.length).clamp(0.0, 1.0))
        })
    }
}

/// `None` where the girder has no transverse results.
pub fn at_station(analysis: &Analysis, station: usize, combination: usize) -> Option<(Transverse, DistortionStress)> {
    let profile = &analysis.grid().cut(&analysis.grid().stations[station]).profile;
    let thin = profile.thin.as_ref()?;
    let ranges = analysis.transverse_range(station, combination);
    let (of_frame, of_nodes) = ranges.split_at_checked(RESULTS * thin.walls.len())?;
    let wall = |wall: usize| {
        let moment = |gauge: usize| {
            let range = of_frame[elastic_gauge(thin.walls.len(), wall, gauge)];
            range.greatest.max(-range.least)
        };
        WallLoads {
            moments: Some(std::array::from_fn(moment)),
            hanging: of_frame[elastic_hanging(thin.walls.len(), wall)].greatest.max(0.0),
            ..WallLoads::default()
        }
    };
    let mut distortion = DistortionStress::default();
    for (node, range) in thin.model.nodes.iter().zip(of_nodes) {
        let face = if node.y > profile.geometry.centroid.y { Face::Bottom } else { Face::Top };
        distortion.at_nodes.push(range.greatest);
        distortion.tension[face] = distortion.tension[face].max(range.greatest);
        distortion.compression[face] = distortion.compression[face].max(-range.least);
    }
    let transverse = Transverse { walls: (0..thin.walls.len()).map(wall).collect(), ..Transverse::default() };
    (distortion.at_nodes.len() == thin.model.nodes.len()).then_some((transverse, distortion))
}
