//! A symmetric finite-element system: assembled in `sprs`, ordered by `amd`.

use super::cholesky::Cholesky;
use sprs::CsMat;

/// The unknown of a node that is held at zero.
pub const HELD: usize = usize::MAX;

pub struct System {
    /// The lower triangle.
    matrix: CsMat<f64>,
    /// The caller's unknown for each row.
    unknowns: Vec<usize>,
    /// The rows of each element.
    elements: Vec<[usize; 6]>,
    factor: Cholesky,
}

/// The entries of an element that fall in the lower triangle, as (local row, local column).
fn lower<const N: usize>(rows: &[usize; N]) -> impl Iterator<Item = (usize, usize)> + '_ {
    (0..N)
        .filter(|&i| rows[i] != HELD)
        .flat_map(move |i| (0..N).filter(move |&j| rows[j] <= rows[i]).map(move |j| (i, j)))
}

/// The lower triangle that `elements` fill, with zeros.
fn empty_matrix<const N: usize>(size: usize, elements: &[[usize; N]]) -> Option<CsMat<f64>> {
    // A counting sort by column: several times faster than sorting triplets.
    let mut ends = vec![0; size + 1];
    elements.iter().for_each(|e| lower(e).for_each(|(_, j)| ends[e[j] + 1] += 1));
    (0..size).for_each(|column| ends[column + 1] += ends[column]);
    let mut rows = vec![0; ends[size]];
    for element in elements {
        lower(element).for_each(|(i, j)| {
            rows[ends[element[j]]] = element[i];
            ends[element[j]] += 1;
        });
    }
    let (mut starts, mut indices, mut begin) = (vec![0], Vec::with_capacity(rows.len()), 0);
    for &end in &ends[..size] {
        rows[begin..end].sort_unstable();
        indices.extend(rows[begin..end].chunk_by(|a, b| a == b).map(|same| same[0]));
        starts.push(indices.len());
        begin = end;
    }
    let values = vec![0.0; indices.len()];
    CsMat::try_new_csc((size, size), starts, indices, values).ok()
}

/// The step at which to eliminate each end of these edges, by approximate minimum degree.
pub fn elimination_steps(size: usize, edges: &[[usize; 2]]) -> Option<Vec<usize>> {
    let graph = empty_matrix(size, edges)?;
    let starts = graph.indptr().into_raw_storage();
    let (_, steps, _) = amd::order(size, starts, graph.indices(), &amd::Control::default()).ok()?;
    Some(steps)
}

impl System {
    /// `unknowns` stand in the order in which they are eliminated, for any number of factorisations.
    pub fn new(unknowns: Vec<usize>, mut elements: Vec<[usize; 6]>) -> Option<Self> {
        let mut row_of = vec![HELD; unknowns.len()];
        unknowns.iter().enumerate().for_each(|(row, &unknown)| row_of[unknown] = row);
        elements
            .iter_mut()
            .flatten()
            .filter(|unknown| **unknown != HELD)
            .for_each(|unknown| *unknown = row_of[*unknown]);
        let matrix = empty_matrix(unknowns.len(), &elements)?;
        Some(Self { factor: Cholesky::new(&matrix), matrix, unknowns, elements })
    }

    pub fn order(&self) -> &[usize] {
        &self.unknowns
    }

    /// `None` if the matrix is not positive definite.
    pub fn factorise(&mut self, stiffness: impl Fn(usize) -> [[f64; 6]; 6]) -> Option<()> {
        self.matrix.data_mut().fill(0.0);
        for (index, unknowns) in self.elements.iter().enumerate() {
            let local = stiffness(index);
            lower(unknowns)
                .try_for_each(|(i, j)| self.matrix.get_mut(unknowns[i], unknowns[j]).map(|sum| *sum += local[i][j]))?;
        }
        self.factor.factorise(&self.matrix)
    }

    /// Replaces a load by its solution.
    pub fn solve(&self, load: &mut [f64]) {
        let mut rows: Vec<f64> = self.unknowns.iter().map(|&unknown| load[unknown]).collect();
        self.factor.solve(&mut rows);
        self.unknowns.iter().zip(rows).for_each(|(&unknown, value)| load[unknown] = value);
    }
}
