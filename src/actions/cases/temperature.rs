//! An even change of temperature and a gradient, each at both its limits.

use super::list::CaseList;
use crate::codes::TemperatureRules;
use crate::derivation::significant;
use crate::model::units::si;
use crate::model::{LoadItem, Temperatures, Uniform};
use crate::wording::text;

pub fn cases(uniform: Option<Uniform>, gradient: Option<Temperatures>, rules: &TemperatureRules) -> CaseList {
    let changes = uniform.map(|uniform| changes(uniform, rules));
    let gradients = gradient.map(limits);
    let shown = |[least, greatest]: [f64; 2]| format!("{} … {} K", significant(least, 4), significant(greatest, 4));
    let mut list = CaseList::default();
    if let Some(Uniform::Shade { air, initial }) = uniform {
        let [least, greatest] = limits(air);
        let initial = initial.map_or(rules.initial, |given| given.value);
        list.notes.push(text!("load.shade", least, greatest, initial, rules.clause));
    }
    list.notes.extend(changes.map(|changes| text!("load.warmer-range", shown(changes))));
    list.notes.extend(gradients.map(|gradients| text!("load.top-warmer-range", shown(gradients))));

    let warmer = |change: f64| LoadItem::Warmer(si(change));
    let top_warmer = |gradient: f64| LoadItem::TopWarmer(si(gradient));
    let (Some(changes), Some(gradients)) = (changes, gradients) else {
        let alone = changes.into_iter().flatten().map(warmer).chain(gradients.into_iter().flatten().map(top_warmer));
        list.cases = alone.map(|item| vec![item]).collect();
        return list;
    };
    list.notes.push(text!("load.eight-cases", rules.uniform_share, rules.gradient_share, rules.clause));
    for change in changes {
        for gradient in gradients {
            list.cases.push(vec![warmer(rules.uniform_share * change), top_warmer(gradient)]);
            list.cases.push(vec![warmer(change), top_warmer(rules.gradient_share * gradient)]);
        }
    }
    list
}

fn limits(temperatures: Temperatures) -> [f64; 2] {
    [temperatures.least.value, temperatures.greatest.value]
}

fn changes(uniform: Uniform, rules: &TemperatureRules) -> [f64; 2] {
    match uniform {
        Uniform::Change(given) => limits(given),
        Uniform::Shade { air, initial } => {
            let initial = initial.map_or(rules.initial, |given| given.value);
            [air.least.value + rules.over_coldest_air - initial, air.greatest.value + rules.over_warmest_air - initial]
        }
    }
}
