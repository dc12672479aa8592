//! The diameter of each chord's main bars, which follows from their need. Since it sets their layers and their cracks,
//! some of that need is then found again.

use super::kinds::Role;
use super::range::THINNEST_MAIN;
use super::site::{Need, Setting, Site, least_slots};
use crate::check::design_section::DesignSection;
use crate::concrete::solve::NoConvergence;
use crate::design::remedies::is_of_cracks;
use crate::design::stock::{CLOSEST_USUAL, Stock, at_least, at_most, is_within};
use crate::model::units::MM;
use crate::model::{Face, Faces, bar_area};
use crate::structure::main_bars::{Bed, beds};

/// The first try. Thicker bars are taken only to save a layer beyond the second.
const THICKEST_USUAL: f64 = 25.0 * MM;
/// A bar is no thicker than this share of the depth.
const OF_DEPTH: f64 = 0.05;

pub fn first_try(stock: &Stock, sections: &[DesignSection]) -> Faces<f64> {
    let diameter = at_most(&stock.diameters, THICKEST_USUAL).min(thickest(stock, sections.iter()));
    Faces { top: diameter, bottom: diameter }
}

fn thickest<'a>(stock: &Stock, sections: impl Iterator<Item = &'a DesignSection>) -> f64 {
    let depth = sections.map(|section| section.unreinforced.profile.geometry.size().y).fold(f64::MAX, f64::min);
    at_most(&stock.diameters, (OF_DEPTH * depth).max(THINNEST_MAIN))
}

/// For the place that needs the most of each chord.
pub fn choose(setting: Setting, sites: &[Site]) -> Faces<f64> {
    let thickest = thickest(setting.stock, sites.iter().map(|site| &site.section));
    Faces::from_fn(|face| {
        let Some(kind) = setting.kinds.of_main(face) else { return thickest };
        let Some(peak) = sites.iter().max_by(|a, b| a.needs[kind].amount.total_cmp(&b.needs[kind].amount)) else {
            return thickest;
        };
        if sites.iter().any(|site| is_full(&site.needs[kind])) {
            return thickest;
        }
        thinnest_for(setting, &peak.section, face, peak.needs[kind].amount).min(thickest)
    })
}

fn is_full(need: &Need) -> bool {
    need.amount >= need.range.most() * (1.0 - 1e-6)
}

/// `site` with the diameters of `setting`.
pub fn change(setting: Setting, mut site: Site) -> Result<Site, NoConvergence> {
    let mut is_stale = false;
    for (need, slot) in site.needs.iter_mut().zip(least_slots(setting, &site.section)) {
        if need.range.is_main() && need.range.thickest() != slot.range.thickest() {
            is_stale |= is_full(need) || need.governs.is_some_and(is_of_cracks) || need.amount > slot.range.most();
            need.range = slot.range;
        }
    }
    if is_stale { Site::solve(setting, site.section) } else { Ok(site) }
}

/// That holds `amount` in one layer; of the thick ones, in two.
fn thinnest_for(setting: Setting, section: &DesignSection, face: Face, amount: f64) -> f64 {
    let diameters = &setting.stock.diameters;
    let holds = |&diameter: &f64| {
        let slots =
            least_slots(Setting { main_diameters: Faces { top: diameter, bottom: diameter }, ..setting }, section);
        let range = slots.iter().map(|slot| slot.range).find(|range| range.role == Role::Main(face));
        range.is_some_and(|range| {
            // A slab's bars leave way for the vibrator and for laps.
            let in_slab = beds(&section.unreinforced.profile, face).iter().map(Bed::width).sum::<f64>() / CLOSEST_USUAL;
            let layers = if is_within(THICKEST_USUAL, diameter) { 2.0 } else { 1.0 };
            let count = if setting.kinds.is_slab { in_slab } else { layers * range.abreast as f64 };
            amount <= (count * bar_area(diameter)).min(range.most())
        })
    };
    let thinnest = at_least(diameters, THINNEST_MAIN);
    diameters.iter().copied().filter(|&diameter| diameter >= thinnest).find(holds).unwrap_or(f64::INFINITY)
}
