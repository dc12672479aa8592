//! The space truss of a member (Kaufmann, 2020): all that is found once for any forces.

use super::chords::Chords;
use super::flanges::Flanges;
use super::tubes::WallTube;
use crate::concrete::member::{Kind, Member, Panel, TubeRule};
use crate::concrete::strain::Strain;
use crate::model::units::Point;
use crate::model::{Face, Forces, VZ};
use crate::section::walls::gauges::Gauges;
use crate::section::walls::thin_walled::ThinWalled;
use crate::section::walls::tube::{ShearWidth, Tube, crossfall};

/// An upright wall with less weight than this, such as an edge beam, is a part of its slab's chord.
const WEB_WEIGHT: f64 = 0.4;

/// What a code says about the truss's shape.
#[derive(Clone, Copy)]
pub struct TrussRules<'a> {
    pub tube: TubeRule,
    /// z/d.
    pub lever_ratio: f64,
    /// The share of ΣØ that comes off a wall, from ΣØ over its thickness and whether a duct is plastic.
    pub duct_factor: &'a dyn Fn(f64, bool) -> f64,
}

/// What a wall does under shear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It carries Vz from chord to chord.
    Web,
    /// The top or bottom of a solid section, which carries Vy so.
    SidewaysWeb,
    /// It belongs to a chord.
    Flange(Face),
}

#[derive(Clone, Debug)]
pub struct TrussWall {
    pub role: Role,
    /// The line on which its shear acts: its mid-line, or a solid section's axis from face to face.
    pub from: Point,
    pub to: Point,
    pub length: f64,
    /// In a solid section each wall has half of the width.
    pub gauges: Gauges,
    /// The share of the thickness that the ducts leave.
    pub net: f64,
    /// The share of the stirrups' strength that acts along the shear.
    pub efficiency: f64,
    pub tube: Option<WallTube>,
    /// The load on the section of a unit tension at `from`, at `to`, and in the middle of its tube.
    pub tension_at_ends: [Strain; 2],
    pub tension_in_tube: Strain,
}

pub struct Truss<'a> {
    pub member: &'a Member,
    pub walls: Vec<TrussWall>,
    /// `None` without a web.
    pub upright: Option<Chords>,
    /// Only a solid section has chords for Vy.
    pub sideways: Option<Chords>,
    pub flanges: Option<Flanges>,
    /// Vy, Vz and T of the webs' elastic forces under a unit Vz, with the flows between them.
    pub web_resultant: Forces,
    /// From 0 for straight sides to 1 for a circle, whose hoops carry the resultant of Vy and Vz.
    pub roundness: f64,
}

impl<'a> Truss<'a> {
    pub fn new(member: &'a Member, rules: TrussRules) -> Self {
        let mut truss = Self {
            member,
            walls: Vec::new(),
            upright: None,
            sideways: None,
            flanges: None,
            web_resultant: Forces::zeros(),
            roundness: 0.0,
        };
        match (&member.kind, &member.profile.thin) {
            (Kind::Solid(tube), _) => truss.lay_out_solid(tube, rules),
            (Kind::Closed | Kind::Open, Some(thin)) => truss.lay_out_walls(thin, rules),
            (Kind::Unknown, _) | (_, None) => {}
        }
        truss
    }

    /// The chords between which a wall carries shear.
    pub fn chords_of(&self, role: Role) -> Option<&Chords> {
        match role {
            Role::Web => self.upright.as_ref(),
            Role::SidewaysWeb => self.sideways.as_ref(),
            Role::Flange(_) => None,
        }
    }

    fn lay_out_solid(&mut self, tube: &Tube, rules: TrussRules) {
        let member = self.member;
        let Some(core) = &member.profile.core else { return };
        let slope = crossfall(&core.geometry());
        let levelled = core.map(|p| Point::new(p.x, p.y - slope * p.x));
        let upright = ShearWidth::new(&levelled, Point::y());
        let sideways = ShearWidth::new(&levelled, Point::x());
        self.roundness = upright.roundness().min(sideways.roundness());
        self.upright =
            Some(Chords::of_solid(member, core, Point::new(-slope, 1.0), &upright, self.roundness, rules.lever_ratio));
        self.sideways = Some(Chords::of_solid(member, core, Point::x(), &sideways, self.roundness, rules.lever_ratio));
        for panel in &member.panels {
            let (role, width) = if panel.is_web() { (Role::Web, &upright) } else { (Role::SidewaysWeb, &sideways) };
            let Some(chords) = self.chords_of(role) else { continue };
            let line = [Face::Top, Face::Bottom].map(|face| chords.sides[face].datum.through);
            // Only the outer leg follows the outline; inner ones are straight.
            let outer_share = (1.0 / panel.legs).min(1.0);
            self.walls.push(TrussWall {
                efficiency: 1.0 - (1.0 - width.efficiency) * outer_share,
                tube: Some(WallTube::of_solid(tube, panel.length)),
                net: net_share(panel, width.width, rules),
                ..self.wall(panel, role, line, Gauges::even(width.width / 2.0))
            });
        }
    }

    fn lay_out_walls(&mut self, thin: &ThinWalled, rules: TrussRules) {
        let member = self.member;
        let webs: Vec<bool> = thin.web_weights().iter().map(|&weight| weight >= WEB_WEIGHT).collect();
        let chords = Chords::of_walls(member, thin, &webs, rules.lever_ratio);
        self.flanges = chords.as_ref().and_then(|chords| Flanges::new(member, thin, &webs, chords));
        self.upright = chords.filter(|_| self.flanges.is_some());
        let tubes = (thin.cells == 0).then(|| WallTube::of_open_walls(member, thin, rules.tube));
        for (index, (wall, panel)) in thin.walls.iter().zip(&member.panels).enumerate() {
            let is_web = webs[index] && self.upright.is_some();
            let role = if is_web { Role::Web } else { Role::Flange(self.nearer_face(wall.middle())) };
            let gauges = member.profile.gauges[index];
            self.walls.push(TrussWall {
                tube: tubes.as_ref().map(|tubes| tubes[index]),
                net: net_share(panel, gauges.least(), rules),
                ..self.wall(panel, role, [wall.from, wall.to], gauges)
            });
            let through = self.flanges.as_ref().map_or(0.0, |flanges| flanges.through[index] * wall.length);
            self.web_resultant += thin.resultant(index, if is_web { wall.force()[VZ] } else { through });
        }
    }

    fn nearer_face(&self, place: Point) -> Face {
        let is_low = |chords: &Chords| chords.sides.top.datum.inset(place) > chords.depth / 2.0;
        if self.upright.as_ref().is_some_and(is_low) { Face::Bottom } else { Face::Top }
    }

    fn wall(&self, panel: &Panel, role: Role, [from, to]: [Point; 2], gauges: Gauges) -> TrussWall {
        let concrete = &self.member.concrete;
        TrussWall {
            role,
            from,
            to,
            length: (to - from).norm(),
            gauges,
            net: 1.0,
            efficiency: 1.0,
            tube: None,
            tension_at_ends: [concrete.at(from), concrete.at(to)],
            tension_in_tube: concrete.at(panel.centre()),
        }
    }
}

fn net_share(panel: &Panel, thickness: f64, rules: TrussRules) -> f64 {
    let ratio = panel.ducts.width / thickness;
    (1.0 - (rules.duct_factor)(ratio, panel.ducts.is_plastic) * ratio).max(0.0)
}
