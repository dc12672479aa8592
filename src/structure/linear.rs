//! A sparse system that is factorised once and solved many times.
//!
//! A girder's equations form a chain, so Gaussian elimination along it fills only a narrow band. They are not positive
//! definite, so each pivot is the largest value in its column.

use std::ops::Range;

struct Entry {
    row: usize,
    column: usize,
    value: f64,
}

#[derive(Default)]
pub struct Entries(Vec<Entry>);

impl Entries {
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        if value != 0.0 {
            self.0.push(Entry { row, column, value });
        }
    }

    /// Adds an entry off the diagonal, and its mirror image.
    pub fn couple(&mut self, a: usize, b: usize, value: f64) {
        self.add(a, b, value);
        self.add(b, a, value);
    }

    /// `None` if the system is singular, or an entry is not finite or lies outside it.
    pub fn factorise(self, size: usize) -> Option<Factor> {
        if !self.0.iter().all(|entry| entry.value.is_finite() && entry.row < size && entry.column < size) {
            return None;
        }
        let order = self.chain_order(size);
        let mut waiting = self.equations(&order).into_iter().peekable();
        let mut factor = Factor { size, steps: Vec::with_capacity(size), lower: Vec::new(), upper: Vec::new() };
        let mut active = Vec::new();
        for step in 0..size {
            active.extend(std::iter::from_fn(|| waiting.next_if(|equation| equation.first <= step)));
            let magnitude = |index: &usize| active[*index].at(step).abs();
            let largest = (0..active.len()).max_by(|a, b| magnitude(a).total_cmp(&magnitude(b)))?;
            let pivot = active.swap_remove(largest);
            factor.eliminate(&pivot, &mut active, &order[step..])?;
        }
        Some(factor)
    }

    /// The unknowns, each placed by the first one that it is coupled to. That brings a reaction to its node.
    fn chain_order(&self, size: usize) -> Vec<usize> {
        let mut first_coupled: Vec<usize> = (0..size).collect();
        for entry in &self.0 {
            first_coupled[entry.column] = first_coupled[entry.column].min(entry.row);
        }
        let mut order: Vec<usize> = (0..size).collect();
        order.sort_by_key(|&unknown| first_coupled[unknown]);
        order
    }

    /// The equations, in the order in which the elimination reaches them.
    fn equations(&self, order: &[usize]) -> Vec<Equation> {
        let size = order.len();
        let mut step_of = vec![0; size];
        for (step, &unknown) in order.iter().enumerate() {
            step_of[unknown] = step;
        }
        let mut equations: Vec<_> = (0..size).map(|row| Equation { row, first: size, values: Vec::new() }).collect();
        for entry in &self.0 {
            let equation = &mut equations[entry.row];
            equation.first = equation.first.min(step_of[entry.column]);
        }
        for entry in &self.0 {
            equations[entry.row].onward(step_of[entry.column], 1)[0] += entry.value;
        }
        equations.sort_by_key(|equation| equation.first);
        equations
    }
}

/// A row of the matrix, with its columns in the order of elimination.
struct Equation {
    row: usize,
    /// The step that the first value belongs to.
    first: usize,
    values: Vec<f64>,
}

impl Equation {
    fn at(&self, step: usize) -> f64 {
        self.values.get(step - self.first).copied().unwrap_or(0.0)
    }

    /// `count` values from `step` on. The row grows to hold them.
    fn onward(&mut self, step: usize, count: usize) -> &mut [f64] {
        let start = step - self.first;
        if self.values.len() < start + count {
            self.values.resize(start + count, 0.0);
        }
        &mut self.values[start..start + count]
    }
}

struct Term {
    index: usize,
    value: f64,
}

/// The elimination of one unknown by one row.
struct Step {
    unknown: usize,
    row: usize,
    pivot: f64,
    lower: Range<usize>,
    upper: Range<usize>,
}

pub struct Factor {
    pub size: usize,
    steps: Vec<Step>,
    /// The multiples of each pivot's row that were taken from other rows.
    lower: Vec<Term>,
    /// The terms of each pivot's row in the unknowns that are eliminated later.
    upper: Vec<Term>,
}

impl Factor {
    /// Clears the first of the `remaining` unknowns from the `others`.
    fn eliminate(&mut self, equation: &Equation, others: &mut [Equation], remaining: &[usize]) -> Option<()> {
        let step = self.steps.len();
        let (&pivot, rest) = equation.values.get(step - equation.first..)?.split_first()?;
        if pivot == 0.0 {
            return None;
        }
        let lower_start = self.lower.len();
        for other in others.iter_mut().filter(|other| other.at(step) != 0.0) {
            let multiple = other.at(step) / pivot;
            for (value, above) in other.onward(step + 1, rest.len()).iter_mut().zip(rest) {
                *value -= multiple * above;
            }
            self.lower.push(Term { index: other.row, value: multiple });
        }
        let upper_start = self.upper.len();
        let terms = remaining[1..].iter().zip(rest).map(|(&index, &value)| Term { index, value });
        self.upper.extend(terms.filter(|term| term.value != 0.0));
        self.steps.push(Step {
            unknown: remaining[0],
            row: equation.row,
            pivot,
            lower: lower_start..self.lower.len(),
            upper: upper_start..self.upper.len(),
        });
        Some(())
    }

    pub fn solve(&self, mut right: Vec<f64>) -> Vec<f64> {
        for step in &self.steps {
            let load = right[step.row];
            // An influence line's load is zero along most of the chain.
            if load != 0.0 {
                for term in &self.lower[step.lower.clone()] {
                    right[term.index] -= term.value * load;
                }
            }
        }
        let mut solved = vec![0.0; self.size];
        for step in self.steps.iter().rev() {
            // The unknown that was found last comes last, so that the sum need not wait for it.
            let terms = self.upper[step.upper.clone()].iter().rev();
            let known: f64 = terms.map(|term| term.value * solved[term.index]).sum();
            solved[step.unknown] = (right[step.row] - known) / step.pivot;
        }
        solved
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nalgebra::{DMatrix, DVector};

    /// A chain with zeros on its diagonal, and reactions that are numbered last.
    fn chain(links: usize) -> DMatrix<f64> {
        let reactions = links / 10;
        let mut matrix = DMatrix::zeros(links + reactions, links + reactions);
        for link in 0..links {
            for next in link + 1..links.min(link + 4) {
                matrix[(link, next)] = ((link * link + 3 * next) as f64).sin();
            }
        }
        for reaction in 0..reactions {
            matrix[(10 * reaction, links + reaction)] = 1.0;
        }
        &matrix + matrix.transpose()
    }

    fn factorise(matrix: &DMatrix<f64>) -> Option<Factor> {
        let mut entries = Entries::default();
        for (index, value) in matrix.iter().enumerate() {
            // In two halves, since entries in one place add up.
            for _ in 0..2 {
                entries.add(index % matrix.nrows(), index / matrix.nrows(), value / 2.0);
            }
        }
        entries.factorise(matrix.nrows())
    }

    #[test]
    fn agrees_with_a_dense_solution() {
        let matrix = chain(60);
        let load = DVector::from_fn(matrix.nrows(), |row, _| (row as f64).cos());
        let solved = DVector::from(factorise(&matrix).unwrap().solve(load.as_slice().to_vec()));
        let dense = matrix.lu().solve(&load).unwrap();
        assert!((solved - &dense).norm() < 1e-10 * dense.norm());
    }

    #[test]
    fn reactions_do_not_widen_the_band() {
        let factor = factorise(&chain(400)).unwrap();
        assert!(factor.lower.len() + factor.upper.len() < 15 * factor.size);
    }

    #[test]
    fn refuses_what_it_cannot_solve() {
        for values in [[1.0, 2.0, 2.0, 4.0], [1.0, 0.0, 0.0, 0.0], [1.0, 0.0, 0.0, f64::NAN]] {
            assert!(factorise(&DMatrix::from_row_slice(2, 2, &values)).is_none());
        }
    }
}
