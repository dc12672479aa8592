//! The kinds of steel in a section. Each is one choice of bars, which twin walls share.

use crate::check::detailing::is_slab;
use crate::codes::Code;
use crate::concrete::member::{Member, Panel};
use crate::design::kept;
use crate::model::{Face, Faces, Group, Kept, MainBars, Mesh, Reinforcement, WallPart, WallRules, WallSteel};
use crate::section::Profile;
use crate::structure::main_bars;

/// Walls of one group are twins while their thicknesses and their lengths differ by less than these factors.
const LIKE_THICKNESS: f64 = 1.15;
const LIKE_LENGTH: f64 = 1.3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Wall(WallPart),
    Main(Face),
}

pub const STIRRUPS: Role = Role::Wall(WallPart::Stirrups);
pub const MESH: Role = Role::Wall(WallPart::Longitudinal);

#[derive(Clone, Debug, PartialEq)]
pub struct Kind {
    pub role: Role,
    /// Indices of the walls that have it. Empty for main bars.
    pub walls: Vec<usize>,
    /// The section can be built without it.
    pub is_optional: bool,
}

/// The bars of one kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bars {
    None,
    Mesh(Mesh),
    Main(MainBars),
}

impl Bars {
    /// The area of one layer of a mesh per length, or that of the main bars in one web.
    pub fn amount(self) -> f64 {
        match self {
            Self::None => 0.0,
            Self::Mesh(mesh) => mesh.layer(),
            Self::Main(bars) => bars.area(),
        }
    }

    /// As `amount`, with all legs or faces of a mesh.
    pub fn area(self) -> f64 {
        self.mesh().map_or(self.amount(), |mesh| mesh.area())
    }

    pub fn mesh(self) -> Option<Mesh> {
        if let Self::Mesh(mesh) = self { Some(mesh) } else { None }
    }

    pub fn diameter(self) -> Option<f64> {
        match self {
            Self::None => None,
            Self::Mesh(mesh) => Some(mesh.diameter.value),
            Self::Main(bars) => Some(bars.diameter.value),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Kinds {
    pub walls: Vec<(String, Group)>,
    pub all: Vec<Kind>,
    /// Its walls are those of a tube.
    pub is_solid: bool,
    /// It may do without links.
    pub is_slab: bool,
    /// Its shear is mainly sideways, so that its top and bottom need inner legs too.
    is_turned: bool,
}

impl Kinds {
    /// `member` may have any steel.
    pub fn new(code: &dyn Code, member: &Member, kept: &Kept, is_turned: bool) -> Self {
        let walls = member.panels.iter().map(|panel| (panel.name.clone(), panel.group)).collect();
        let is_solid = member.profile.thin.is_none();
        let is_slab = !is_turned && is_slab(code, member, false);
        let mut kinds = Self { walls, all: Vec::new(), is_solid, is_slab, is_turned };
        let has_main = Faces::from_fn(|face| {
            !kept.bars && !member.profile.is_round() && !main_bars::beds(&member.profile, face).is_empty()
        });
        if is_solid {
            kinds.add_tube(&member.profile, has_main);
        } else {
            let sets = twins(member);
            for role in [STIRRUPS, MESH] {
                kinds.all.extend(sets.iter().map(|walls| Kind { role, walls: walls.clone(), is_optional: false }));
            }
        }
        kinds.leave_out(kept);
        for face in Face::BOTH.into_iter().filter(|&face| has_main[face]) {
            // A slab's mesh may be all that its chord needs.
            let is_optional = !is_solid && member.panels.iter().any(|panel| lies_in(member, panel, face));
            kinds.all.push(Kind { role: Role::Main(face), walls: Vec::new(), is_optional });
        }
        kinds
    }

    /// A beam has one hoop round it. A slab has bars across each face, and links only where it needs them.
    fn add_tube(&mut self, profile: &Profile, has_main: Faces<bool>) {
        let every_wall: Vec<usize> = (0..self.walls.len()).collect();
        let of = |group: Group| every_wall.iter().copied().filter(|&wall| self.walls[wall].1 == group).collect();
        let mut add =
            |role: Role, walls: Vec<usize>, is_optional: bool| self.all.push(Kind { role, walls, is_optional });
        if self.is_slab {
            for group in [Group::Web, Group::Top, Group::Bottom] {
                add(STIRRUPS, of(group), group == Group::Web);
            }
        } else {
            add(STIRRUPS, every_wall.clone(), false);
        }
        if profile.is_round() {
            return add(MESH, every_wall.clone(), false);
        }
        add(MESH, of(Group::Web), true);
        for (face, group) in [(Face::Top, Group::Top), (Face::Bottom, Group::Bottom)] {
            if !has_main[face] {
                add(MESH, of(group), true);
            }
        }
    }

    fn leave_out(&mut self, kept: &Kept) {
        for kind in &mut self.all {
            let Role::Wall(part) = kind.role else { continue };
            kind.walls.retain(|&wall| !kept.has(&self.walls[wall].0, self.walls[wall].1, part));
        }
        self.all.retain(|kind| !kind.walls.is_empty());
    }

    pub fn of_wall(&self, wall: usize, role: Role) -> Option<usize> {
        self.all.iter().position(|kind| kind.role == role && kind.walls.contains(&wall))
    }

    pub fn of_main(&self, face: Face) -> Option<usize> {
        self.all.iter().position(|kind| kind.role == Role::Main(face))
    }

    pub fn wall_named(&self, name: &str) -> Option<usize> {
        self.walls.iter().position(|(own, _)| own == name)
    }

    /// Whether a wall's stirrups can have more than two legs.
    pub fn has_inner_legs(&self, wall: usize) -> bool {
        self.walls[wall].1 == Group::Web || self.is_turned
    }

    /// A slab may do without. The webs of a hollow one always have their two faces.
    pub fn has_links(&self, steel: &[Bars]) -> bool {
        let in_webs = |kind: &Kind| kind.role == STIRRUPS && self.walls[kind.walls[0]].1 == Group::Web;
        let are_links = |bars: &Bars| bars.mesh().is_some_and(|mesh| self.is_solid || mesh.legs.is_some());
        !self.is_slab || self.all.iter().zip(steel).any(|(kind, bars)| in_webs(kind) && are_links(bars))
    }

    /// What one wall has of `steel`, which holds the bars of each kind.
    pub fn in_wall(&self, wall: usize, steel: &[Bars]) -> WallSteel {
        let mesh = |role: Role| steel[self.of_wall(wall, role)?].mesh();
        let stirrups = mesh(STIRRUPS).map(|mesh| if self.has_inner_legs(wall) { mesh } else { mesh.with_legs(2) });
        WallSteel { stirrups, longitudinal: mesh(MESH) }
    }

    pub fn main_bars(&self, steel: &[Bars]) -> Faces<Option<MainBars>> {
        Faces::from_fn(|face| if let Bars::Main(bars) = steel[self.of_main(face)?] { Some(bars) } else { None })
    }

    /// With one entry for each group whose walls are alike.
    pub fn rules(&self, steel: &[Bars]) -> WallRules {
        let mut rules = WallRules::default();
        for (wall, (name, group)) in self.walls.iter().enumerate() {
            let own = self.in_wall(wall, steel);
            let mut of_group = (0..self.walls.len()).filter(|&other| self.walls[other].1 == *group);
            let key = if of_group.all(|other| self.in_wall(other, steel) == own) { group.name() } else { name };
            for part in WallPart::BOTH {
                kept::put(&mut rules, key, part, &own);
            }
        }
        rules
    }

    /// `kept` with `steel` added, wall by wall and row by row.
    pub fn reinforcement(
        &self,
        code: &dyn Code,
        profile: &Profile,
        kept: &Reinforcement,
        steel: &[Bars],
    ) -> Reinforcement {
        let mut whole = kept.clone();
        for (wall, (name, _)) in self.walls.iter().enumerate() {
            for part in WallPart::BOTH {
                kept::put(&mut whole.walls, name, part, &self.in_wall(wall, steel));
            }
        }
        let chords = self.main_bars(steel);
        for face in Face::BOTH {
            let rows = chords[face].map(|bars| main_bars::lay(code, profile, &whole, face, bars));
            whole.bars.extend(rows.into_iter().flatten());
        }
        whole
    }
}

/// Whether a wall is a slab of this face.
pub fn lies_in(member: &Member, panel: &Panel, face: Face) -> bool {
    !panel.is_web() && face.outward().dot(&(panel.centre() - member.profile.geometry.centroid)) > 0.0
}

/// The outer webs carry the torque, so they are no twins of the inner ones.
fn twins(member: &Member) -> Vec<Vec<usize>> {
    let panels = &member.panels;
    let is_inner = |panel: &Panel| {
        let offsets = || panels.iter().filter(|other| other.is_web()).map(|other| other.centre().x - panel.centre().x);
        panel.is_web()
            && offsets().any(|offset| offset > panel.thickness)
            && offsets().any(|offset| offset < -panel.thickness)
    };
    let are_near = |a: f64, b: f64, factor: f64| a.max(b) <= factor * a.min(b);
    let are_twins = |a: &Panel, b: &Panel| {
        a.group == b.group
            && is_inner(a) == is_inner(b)
            && lies_in(member, a, Face::Top) == lies_in(member, b, Face::Top)
            && are_near(a.thickness, b.thickness, LIKE_THICKNESS)
            && are_near(a.length, b.length, LIKE_LENGTH)
    };
    let mut sets: Vec<Vec<usize>> = Vec::new();
    for (index, panel) in panels.iter().enumerate() {
        match sets.iter_mut().find(|set| member.profile.is_round() || are_twins(&panels[set[0]], panel)) {
            Some(set) => set.push(index),
            None => sets.push(vec![index]),
        }
    }
    sets
}
