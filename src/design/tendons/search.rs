//! The least prestress that keeps the concrete at the ducts compressed, with the greatest sag that the stresses allow.

use super::amount::Amount;
use super::judge::{Suitability, judge};
use super::{abreast, sag};
use crate::codes::Code;
use crate::design::task::Task;
use crate::model::{Case, Fault, Girder, TendonWishes};
use crate::structure::Grid;
use crate::wording::text;
use std::collections::BTreeMap;

/// Shares of the greatest sag. Less takes more tendons, but stresses the other face less.
const SAGS: [f64; 4] = [1.0, 0.85, 0.7, 0.55];

struct Search<'a> {
    given: &'a Case,
    girder: &'a Girder,
    code: &'a dyn Code,
    task: Task<'a>,
    grid: &'a Grid,
    amount: Option<Amount>,
    sag: Option<f64>,
    /// Whether the prestress is also to keep the webs from cracking.
    is_for_webs: bool,
    /// By the number in each group.
    tried: BTreeMap<Vec<usize>, Suitability>,
}

/// Where no choice suits, the least bad one stands, and the design's own checks say what fails.
pub fn choose(case: &mut Case, code: &dyn Code, task: Task) -> Result<(), Fault> {
    let wishes = case.design.wishes.tendons;
    let given = case.clone();
    let Some(girder) = given.girder.as_ref().filter(|_| wishes != TendonWishes::default()) else { return Ok(()) };
    let grid = Grid::new(&given, girder, code, Vec::new())?;
    let strand_area = given.design.wishes.strand_area.value;
    let amount = wishes.amount.map(|kind| Amount { kind, strand_area });
    let mut least_worst = f64::INFINITY;
    for share in SAGS.into_iter().take(if wishes.sag { SAGS.len() } else { 1 }) {
        let sag = wishes.sag.then_some(share);
        let tried = BTreeMap::new();
        let mut search =
            Search { given: &given, girder, code, task, grid: &grid, amount, sag, is_for_webs: true, tried };
        let mut numbers = search.least()?;
        if search.rate(&numbers)?.worst() > 1.0 {
            search.is_for_webs = false;
            numbers = search.least()?;
        }
        let worst = search.rate(&numbers)?.worst();
        if worst >= least_worst {
            break;
        }
        least_worst = worst;
        *case = search.case_with(&numbers);
        if worst <= 1.0 {
            break;
        }
    }
    Ok(())
}

impl Search<'_> {
    fn case_with(&self, numbers: &[usize]) -> Case {
        let mut case = self.given.clone();
        if let Some(amount) = self.amount {
            for (tendon, &number) in case.tendons.iter_mut().zip(numbers) {
                let most_abreast = abreast::most(self.given, self.grid, tendon);
                amount.set(tendon, number);
                tendon.abreast = most_abreast.min(tendon.count);
            }
        }
        if let Some(share) = self.sag {
            sag::set(&mut case, self.code, self.grid, share);
        }
        case
    }

    fn rate(&mut self, numbers: &[usize]) -> Result<Suitability, Fault> {
        if !self.tried.contains_key(numbers) {
            (self.task.progress)(text!("progress.tendons", numbers.iter().sum::<usize>()));
            self.tried.insert(numbers.to_vec(), judge(&self.case_with(numbers), self.girder, self.code)?);
        }
        let found = self.tried[numbers];
        Ok(if self.is_for_webs { found.for_webs() } else { found })
    }

    /// First the same in all groups. Then those that run over the same stretch give up what they can, together.
    fn least(&mut self) -> Result<Vec<usize>, Fault> {
        let Some(amount) = self.amount else { return Ok(Vec::new()) };
        let tendons = &self.given.tendons;
        let all: Vec<usize> = (0..tendons.len()).collect();
        let start = tendons.iter().map(|tendon| amount.of(tendon)).max().unwrap_or(1).clamp(1, amount.most());
        let enough = self.enough(vec![start; all.len()], amount.most())?;
        let mut numbers = self.least_in(&all, enough)?;
        let reach =
            |group: usize| [tendons[group].path.first(), tendons[group].path.last()].map(|end| end.map(|end| end.at));
        for &first in &all {
            let family: Vec<usize> = all.iter().copied().filter(|&group| reach(group) == reach(first)).collect();
            if family[0] == first && family.len() < all.len() {
                numbers = self.least_in(&family, numbers)?;
            }
        }
        Ok(numbers)
    }

    /// Raises all groups alike until they suffice, or more no longer helps.
    fn enough(&mut self, mut numbers: Vec<usize>, most: usize) -> Result<Vec<usize>, Fault> {
        let mut lack = self.rate(&numbers)?.too_little;
        while lack > 1.0 && numbers[0] < most && !(self.is_for_webs && self.rate(&numbers)?.too_much > 1.0) {
            let number = ((numbers[0] as f64 * lack.min(2.0)).ceil() as usize).min(most);
            let more = vec![number; numbers.len()];
            let then = self.rate(&more)?.too_little;
            if then >= lack {
                break;
            }
            (numbers, lack) = (more, then);
        }
        Ok(numbers)
    }

    /// Lowers the `groups` alike, as far as they still suffice.
    fn least_in(&mut self, groups: &[usize], mut numbers: Vec<usize>) -> Result<Vec<usize>, Fault> {
        let mut failing = 0;
        while self.rate(&numbers)?.too_little <= 1.0 && numbers[groups[0]] > failing + 1 {
            let enough = numbers[groups[0]];
            let guess = (enough as f64 * self.rate(&numbers)?.too_little) as usize;
            let number = if failing == 0 { guess.clamp(1, enough - 1) } else { (failing + enough) / 2 };
            let mut fewer = numbers.clone();
            groups.iter().for_each(|&group| fewer[group] = number);
            if self.rate(&fewer)?.too_little <= 1.0 { numbers = fewer } else { failing = number }
        }
        Ok(numbers)
    }
}
