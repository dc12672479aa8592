//! What `bredt section` finds.

use super::loaded::LoadedCase;
use super::reports::{Detail, Pdf};
use super::values::SectionValues;
use crate::check::section_values::{Analysed, Wanted, analyse_sections};
use crate::input::Error;
use crate::model::Fault;
use crate::model::units::si;
use crate::report::json::{self, Layout};
use crate::report::{Context, pdf, terminal};
use crate::wording::Text;
use std::io::{self, Write};

/// The results of [`Case::sections`](crate::Case::sections).
pub struct SectionResults {
    case: LoadedCase,
    sections: Vec<Analysed>,
    warnings: Vec<Text>,
}

impl SectionResults {
    pub(super) fn new(loaded: &LoadedCase, wanted: Wanted) -> Result<Self, Fault> {
        let Context { case, code, .. } = loaded.context();
        let all: Vec<usize> = (0..case.sections.len()).collect();
        let sections = analyse_sections(case, code, &all, wanted)?;
        let warnings =
            case.warnings.iter().chain(sections.iter().flat_map(|section| &section.warnings)).cloned().collect();
        Ok(Self { case: loaded.clone(), sections, warnings })
    }

    /// In the order of the case.
    pub fn values(&self) -> Vec<SectionValues> {
        let values = |section: &Analysed| {
            let solid = &section.solid;
            let geometry = &solid.geometry;
            SectionValues {
                name: self.case.context().case.sections[section.index].name.clone(),
                area: si(geometry.area),
                centroid: (si(geometry.centroid.x), si(geometry.centroid.y)),
                iy: si(geometry.iy),
                iz: si(geometry.iz),
                iyz: si(geometry.iyz),
                it: si(solid.it),
                it_error: solid.it_error,
                iw: si(solid.iw),
                shear_centre: (si(solid.shear_centre.x), si(solid.shear_centre.y)),
                shear_areas: (si(solid.shear_area.x), si(solid.shear_area.y)),
            }
        };
        self.sections.iter().map(values).collect()
    }

    /// What the engineer should know.
    pub fn warnings(&self) -> Vec<String> {
        self.case.say_all(&self.warnings)
    }

    /// For a terminal, with ANSI emphasis.
    pub fn summary(&self) -> String {
        terminal::sections(&self.case.context(), &self.sections)
    }

    /// All values, stiffnesses and stresses.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        json::write(out, &json::sections(self.case.context().case, &self.sections, &self.warnings), Layout::Indented)
    }

    /// Each section with its values, mesh, warping, stresses and plastic zones.
    pub fn report(&self, detail: Detail) -> Result<Pdf, Error> {
        Ok(Pdf::new(&self.case, &pdf::sections(self.case.context(), &self.sections, &self.warnings, detail)))
    }
}
