//! Cholesky's method for a symmetric matrix whose rows begin at different columns.

use nalgebra::DMatrix;

/// The lower triangle.
pub struct Skyline {
    /// For each row, the column of its first value.
    first: Vec<usize>,
    rows: Vec<Vec<f64>>,
}

impl Skyline {
    pub fn new(first: Vec<usize>) -> Self {
        let rows = first.iter().enumerate().map(|(row, first)| vec![0.0; row + 1 - first]).collect();
        Self { first, rows }
    }

    /// What lies above the diagonal is left out.
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        if column <= row {
            self.rows[row][column - self.first[row]] += value;
        }
    }

    /// Gives an unknown so stiff a spring that it stays zero.
    pub fn hold(&mut self, unknown: usize) {
        self.rows[unknown][unknown - self.first[unknown]] *= 1e12;
    }

    /// A matrix that is not positive definite gives NaN.
    pub fn factorise(mut self) -> Factorised {
        for index in 0..self.rows.len() {
            let (done, rest) = self.rows.split_at_mut(index);
            let row = &mut rest[0];
            let first = self.first[index];
            for column in first..index {
                let from = first.max(self.first[column]);
                let above = &done[column][from - self.first[column]..];
                let known = dot(&row[from - first..column - first], &above[..column - from]);
                row[column - first] = (row[column - first] - known) / above[column - from];
            }
            let before = &row[..index - first];
            row[index - first] = (row[index - first] - dot(before, before)).sqrt();
        }
        Factorised(self)
    }
}

pub struct Factorised(Skyline);

impl Factorised {
    /// `sides` has a row for each right-hand side, and a column for each unknown.
    pub fn solve(&self, sides: &mut DMatrix<f64>) {
        let Skyline { first, rows } = &self.0;
        let count = sides.nrows();
        let values = sides.as_mut_slice();
        for (index, row) in rows.iter().enumerate() {
            let (before, rest) = values.split_at_mut(index * count);
            let own = &mut rest[..count];
            for (known, &factor) in before[first[index] * count..].chunks_exact(count).zip(row) {
                add_multiple(own, known, -factor);
            }
            own.iter_mut().for_each(|value| *value /= row[index - first[index]]);
        }
        for (index, row) in rows.iter().enumerate().rev() {
            let (before, rest) = values.split_at_mut(index * count);
            let own = &mut rest[..count];
            own.iter_mut().for_each(|value| *value /= row[index - first[index]]);
            for (waiting, &factor) in before[first[index] * count..].chunks_exact_mut(count).zip(row) {
                add_multiple(waiting, own, -factor);
            }
        }
    }
}

pub fn add_multiple(sum: &mut [f64], values: &[f64], factor: f64) {
    if factor != 0.0 {
        sum.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
    }
}

/// In four sums, none of which waits for another.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a_fours, a_rest) = a.as_chunks::<4>();
    let (b_fours, b_rest) = b.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        sums = [sums[0] + a[0] * b[0], sums[1] + a[1] * b[1], sums[2] + a[2] * b[2], sums[3] + a[3] * b[3]];
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}
