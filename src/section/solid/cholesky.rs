//! The sparse factorisation A = L·Lᵀ, left-looking and supernodal.
//!
//! Neighbouring columns of L with the same rows are kept as one dense panel, so that most of the work on a fine mesh is
//! products of dense matrices.

use nalgebra::{DMatrixView, DMatrixViewMut};
use sprs::CsMat;
use std::ops::Range;

/// A panel is factorised column by column, which is slower than the products between panels.
const WIDEST_PANEL: usize = 48;
/// Below this count of multiplications, packing the operands for a fast product costs more than it saves.
const LEAST_FAST_PRODUCT: usize = 2000;

struct Panel {
    columns: Range<usize>,
    /// Its part of the factor's rows: those of its own columns, and then those below, ascending.
    rows: Range<usize>,
    /// Where its values start. They stand column by column, and those above the diagonal are not used.
    start: usize,
}

impl Panel {
    /// Its part of the factor's rows below its own columns.
    fn below(&self) -> Range<usize> {
        self.rows.start + self.columns.len()..self.rows.end
    }

    fn values(&self) -> Range<usize> {
        self.start..self.start + self.rows.len() * self.columns.len()
    }
}

/// For each column, the panels that wait for it. A panel waits for one column at a time.
struct Queues {
    first: Vec<Option<usize>>,
    next: Vec<Option<usize>>,
}

impl Queues {
    fn new(size: usize) -> Self {
        Self { first: vec![None; size], next: vec![None; size] }
    }

    fn push(&mut self, column: usize, panel: usize) {
        self.next[panel] = self.first[column].replace(panel);
    }

    fn pop(&mut self, column: usize) -> Option<usize> {
        let panel = self.first[column]?;
        self.first[column] = self.next[panel];
        Some(panel)
    }
}

pub struct Cholesky {
    panels: Vec<Panel>,
    rows: Vec<usize>,
    values: Vec<f64>,
}

impl Cholesky {
    /// Finds where L has values. `lower` is the lower triangle of A, by columns.
    pub fn new(lower: &CsMat<f64>) -> Self {
        let mut panels: Vec<Panel> = Vec::new();
        let mut rows = Vec::new();
        let mut children = Queues::new(lower.cols());
        // For each row, the last panel that has it.
        let mut holder = vec![usize::MAX; lower.cols()];
        let mut needed = Vec::new();
        for (column, entries) in lower.outer_iterator().enumerate() {
            // A column has the rows of A, and of each panel whose first row below is this one.
            needed.clear();
            needed.push(column);
            needed.extend_from_slice(entries.indices());
            while let Some(child) = children.pop(column) {
                needed.extend_from_slice(&rows[panels[child].below()]);
            }
            let count = panels.len();
            let mut start = 0;
            if let Some(last) = panels.last_mut() {
                if last.columns.len() < WIDEST_PANEL && needed.iter().all(|&row| holder[row] == count - 1) {
                    last.columns.end += 1;
                    continue;
                }
                match rows[last.below()].first() {
                    Some(&parent) if parent == column => needed.extend_from_slice(&rows[last.below()]),
                    Some(&parent) => children.push(parent, count - 1),
                    None => {}
                }
                start = last.values().end;
            }
            let first_row = rows.len();
            rows.extend(needed.iter().filter(|&&row| std::mem::replace(&mut holder[row], count) != count));
            rows[first_row..].sort_unstable();
            panels.push(Panel { columns: column..column + 1, rows: first_row..rows.len(), start });
        }
        let values = vec![0.0; panels.last().map_or(0, |last| last.values().end)];
        Self { panels, rows, values }
    }

    /// `lower` has the pattern that was given to `new`. `None` if A is not positive definite.
    pub fn factorise(&mut self, lower: &CsMat<f64>) -> Option<()> {
        let mut waiting = Queues::new(lower.cols());
        // Where each row stands in the panel in hand.
        let mut place = vec![0; lower.cols()];
        let mut product = Vec::new();
        for (index, panel) in self.panels.iter().enumerate() {
            let height = panel.rows.len();
            let (finished, values) = self.values[..panel.values().end].split_at_mut(panel.start);
            for (at, &row) in self.rows[panel.rows.clone()].iter().enumerate() {
                place[row] = at;
            }
            values.fill(0.0);
            for (column, target) in panel.columns.clone().zip(values.chunks_exact_mut(height)) {
                for (row, &value) in lower.outer_view(column)?.iter() {
                    target[place[row]] = value;
                }
            }
            for column in panel.columns.clone() {
                while let Some(earlier) = waiting.pop(column) {
                    let source = &self.panels[earlier];
                    let rows = &self.rows[source.rows.clone()];
                    let (done, rows) = rows.split_at(rows.partition_point(|&row| row < column));
                    let shared = rows.iter().take_while(|&&row| row < panel.columns.end).count();
                    let block =
                        Block { values: &finished[source.values()], height: source.rows.len(), top: done.len() };
                    block.times_its_top(shared, &mut product);
                    subtract(&product, rows, &place, values, height);
                    if let Some(&next) = rows.get(shared) {
                        waiting.push(next, earlier);
                    }
                }
            }
            factorise_panel(values, height)?;
            if let Some(&next) = self.rows[panel.below()].first() {
                waiting.push(next, index);
            }
        }
        Some(())
    }

    /// Replaces a load by its solution.
    pub fn solve(&self, load: &mut [f64]) {
        for column in self.panels.iter().flat_map(|panel| self.columns(panel)) {
            let solved = load[column.index] / column.diagonal;
            load[column.index] = solved;
            for (&row, value) in column.rows.iter().zip(column.values) {
                load[row] -= value * solved;
            }
        }
        for column in self.panels.iter().flat_map(|panel| self.columns(panel)).rev() {
            let known: f64 = column.rows.iter().zip(column.values).map(|(&row, value)| value * load[row]).sum();
            load[column.index] = (load[column.index] - known) / column.diagonal;
        }
    }

    fn columns(&self, panel: &Panel) -> impl DoubleEndedIterator<Item = Column<'_>> {
        let rows = &self.rows[panel.rows.clone()];
        let values = &self.values[panel.values()];
        (0..panel.columns.len()).map(move |at| {
            let values = &values[at * rows.len()..][..rows.len()];
            Column { index: rows[at], diagonal: values[at], rows: &rows[at + 1..], values: &values[at + 1..] }
        })
    }
}

/// A column of L, with its rows and values below the diagonal.
struct Column<'a> {
    index: usize,
    diagonal: f64,
    rows: &'a [usize],
    values: &'a [f64],
}

/// A finished panel from its row `top` down.
struct Block<'a> {
    values: &'a [f64],
    height: usize,
    top: usize,
}

impl Block<'_> {
    /// Multiplies it by the transpose of its first `count` rows. Only the lower triangle of the product is sure to be set.
    fn times_its_top(&self, count: usize, product: &mut Vec<f64>) {
        let length = self.height - self.top;
        let width = self.values.len() / self.height;
        product.clear();
        product.resize(length * count, 0.0);
        if length * width * count >= LEAST_FAST_PRODUCT && width.min(count) > 5 {
            let values = &self.values[self.top..];
            let block = DMatrixView::from_slice_with_strides(values, length, width, 1, self.height);
            let transpose = DMatrixView::from_slice_with_strides(values, width, count, self.height, 1);
            DMatrixViewMut::from_slice(product, length, count).gemm(1.0, &block, &transpose, 0.0);
            return;
        }
        for at in 0..count {
            let target = &mut product[at * length..][at..length];
            for source in 0..width {
                let column = &self.values[source * self.height..][self.top + at..self.height];
                add_multiple(target, column[0], column);
            }
        }
    }
}

fn add_multiple(target: &mut [f64], multiple: f64, source: &[f64]) {
    for (sum, value) in target.iter_mut().zip(source) {
        *sum += multiple * value;
    }
}

/// Takes the lower triangle of `product`, whose rows and first columns are `rows`, from a panel's values.
fn subtract(product: &[f64], rows: &[usize], place: &[usize], values: &mut [f64], height: usize) {
    for (at, column) in product.chunks_exact(rows.len()).enumerate() {
        let target = &mut values[place[rows[at]] * height..][..height];
        for (&row, value) in rows[at..].iter().zip(&column[at..]) {
            target[place[row]] -= value;
        }
    }
}

/// The dense factorisation of a panel from which all earlier ones have been taken.
fn factorise_panel(values: &mut [f64], height: usize) -> Option<()> {
    for at in 0..values.len() / height {
        let (finished, rest) = values.split_at_mut(at * height);
        let column = &mut rest[at..height];
        for earlier in 0..at {
            let source = &finished[earlier * height..][at..height];
            add_multiple(column, -source[0], source);
        }
        let pivot = column[0];
        if !(pivot > 0.0 && pivot.is_finite()) {
            return None;
        }
        let scale = 1.0 / pivot.sqrt();
        column.iter_mut().for_each(|value| *value *= scale);
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use nalgebra::{DMatrix, DVector};

    /// A positive definite matrix in which about one pair of unknowns in `sparseness` is coupled.
    fn scattered(size: usize, sparseness: usize) -> DMatrix<f64> {
        let mut matrix = DMatrix::identity(size, size);
        for row in 0..size {
            for column in 0..row {
                let noise = ((row * size + column) as f64).sin().abs();
                if ((noise * 1e6) as usize).is_multiple_of(sparseness) {
                    matrix[(row, column)] = -noise;
                    matrix[(column, row)] = -noise;
                    matrix[(row, row)] += noise;
                    matrix[(column, column)] += noise;
                }
            }
        }
        matrix
    }

    fn lower(matrix: &DMatrix<f64>) -> CsMat<f64> {
        let mut triplets = sprs::TriMat::new(matrix.shape());
        for column in 0..matrix.ncols() {
            for row in (column..matrix.nrows()).filter(|&row| matrix[(row, column)] != 0.0) {
                triplets.add_triplet(row, column, matrix[(row, column)]);
            }
        }
        triplets.to_csc()
    }

    #[test]
    fn agrees_with_dense_solutions() {
        // From full matrices of several panels to ones that fall apart into single unknowns.
        for size in [0, 1, 2, 7, 60, 170] {
            for sparseness in [1, 3, 20, 80, 1000] {
                let matrix = scattered(size, sparseness);
                let mut factor = Cholesky::new(&lower(&matrix));
                // The first factorisation must leave no trace in the second.
                factor.factorise(&lower(&(&matrix * 3.0))).unwrap();
                factor.factorise(&lower(&matrix)).unwrap();
                let load = DVector::from_fn(size, |row, _| (row as f64).cos());
                let mut solved = load.clone();
                factor.solve(solved.as_mut_slice());
                let dense = matrix.cholesky().unwrap().solve(&load);
                assert!((solved - &dense).norm() <= 1e-12 * dense.norm(), "{size} unknowns, one in {sparseness}");
            }
        }
    }

    #[test]
    fn refuses_a_matrix_that_is_not_positive_definite() {
        for corner in [4.0, 3.0, f64::NAN, f64::INFINITY] {
            let matrix = lower(&DMatrix::from_row_slice(2, 2, &[1.0, 2.0, 2.0, corner]));
            assert!(Cholesky::new(&matrix).factorise(&matrix).is_none());
        }
    }
}
