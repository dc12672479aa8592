//! Settles numbers such as `5.200`, whose mark could part decimals or thousands, from the rest of the case.

use super::doubt::{Doubt, DoubtKind};
use super::key::{Key, Kind};
use crate::input::quantity::{Decimal, Readings, split};
use crate::input::yaml::{Content, Flaw, Node};

/// A scalar that its key reads as a number.
struct Number<'a> {
    node: &'a mut Node,
    key: &'static Key,
    /// There a comma cannot be typed, so a point says little of the user's habit.
    is_in_brackets: bool,
}

/// The marks without which some number of the case is none.
#[derive(Clone, Copy, Default)]
struct Marks {
    comma: bool,
    point: bool,
    point_in_brackets: bool,
}

/// What the mark of an ambiguous number is taken for.
enum Choice {
    /// A decimal point, as nothing speaks against.
    AsTyped,
    /// This is the case's decimal mark. The user is told.
    Settled(Decimal),
    Open,
}

/// Writes each ambiguous number so that it has one reading, or refuses it.
pub fn settle(root: &mut Node, flaws: &mut Vec<Flaw>, doubts: &mut Vec<Doubt>) {
    let mut numbers = Vec::new();
    gather(root, Key::root(), false, &mut numbers);
    let marks = Marks::of(&numbers);
    for number in numbers {
        let typed = number.node.text().to_owned();
        let (digits, unit) = split(&typed);
        let Some((with_point, with_comma)) = Readings::of(digits).ambiguity() else { continue };
        match number.choose(marks, with_comma) {
            Choice::AsTyped => {}
            Choice::Settled(mark) => {
                let value = if mark == Decimal::Point { with_point } else { with_comma };
                let kind = DoubtKind::ReadAs(format!("{} {unit}", unambiguous(value)).trim().into());
                doubts.push(Doubt { line: number.node.line, key: number.key.name, value: typed.clone(), kind });
                number.node.content = Content::Scalar(format!("{value} {unit}").trim().into());
            }
            Choice::Open => {
                let cause = marks.why_open();
                let cure = format!("write {} or {}", unambiguous(with_point), unambiguous(with_comma));
                flaws.push(number.node.flaw(format!("`{typed}` is ambiguous, since {cause}: {cure}")));
                number.node.is_faulty = true;
            }
        }
    }
}

/// Three decimals would look like thousands again.
fn unambiguous(value: f64) -> String {
    let text = value.to_string();
    if Readings::of(&text).ambiguity().is_some() { text + "0" } else { text }
}

fn gather<'a>(node: &'a mut Node, key: &'static Key, is_in_brackets: bool, numbers: &mut Vec<Number<'a>>) {
    let key = key.resolved();
    if node.is_scalar() {
        if matches!(key.kind, Kind::Count | Kind::Number | Kind::Quantity(_)) || key.path == "parameters.*" {
            numbers.push(Number { node, key, is_in_brackets });
        }
        return;
    }
    let is_in_brackets = is_in_brackets || node.is_flow;
    match (&mut node.content, key.item()) {
        (Content::List(items), Some(item_key)) => {
            for item in items {
                gather(item, item_key, is_in_brackets, numbers);
            }
        }
        (Content::Map(entries), _) => {
            for (name, value) in entries {
                if let Some(child) = key.child_spelt(name.text()) {
                    gather(value, child, is_in_brackets, numbers);
                }
            }
        }
        _ => {}
    }
}

impl Marks {
    fn of(numbers: &[Number]) -> Self {
        let mut marks = Self::default();
        for number in numbers {
            match Readings::of(split(number.node.text()).0).needed_mark() {
                Some(Decimal::Comma) => marks.comma = true,
                Some(Decimal::Point) if number.is_in_brackets => marks.point_in_brackets = true,
                Some(Decimal::Point) => marks.point = true,
                None => {}
            }
        }
        marks
    }

    fn has_any_point(self) -> bool {
        self.point || self.point_in_brackets
    }

    fn why_open(self) -> &'static str {
        if self.comma {
            "the case has a decimal comma elsewhere"
        } else if self.has_any_point() {
            "its comma may mark thousands or stand for a decimal point"
        } else {
            "no other number settles the decimal mark"
        }
    }
}

impl Number<'_> {
    /// `with_comma` is its value if the comma is the decimal mark.
    fn choose(&self, marks: Marks, with_comma: f64) -> Choice {
        if self.node.text().contains(',') {
            return match (marks.comma, marks.point) {
                (true, false) => Choice::Settled(Decimal::Comma),
                // Among decimal points a comma may mark thousands, or be a slip of one who is used to it.
                _ => Choice::Open,
            };
        }
        match (marks.comma, marks.has_any_point()) {
            _ if !self.is_credible(with_comma) => Choice::AsTyped,
            (false, true) => Choice::AsTyped,
            (false, false) => Choice::Settled(Decimal::Point),
            (true, false) if !self.is_in_brackets => Choice::Settled(Decimal::Comma),
            (true, _) => Choice::Open,
        }
    }

    /// Whether its key could hold this many of its unit. No parameter of a code runs to thousands.
    fn is_credible(&self, value: f64) -> bool {
        let size = match self.key.kind {
            Kind::Quantity(dimension) => dimension.size_of(split(self.node.text()).1).unwrap_or(1.0),
            _ => 1.0,
        };
        let mut limits = self.key.allowed.iter().chain(&self.key.plausible);
        self.key.kind != Kind::Text && limits.all(|limits| limits.contain(value * size))
    }
}
