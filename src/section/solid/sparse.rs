//! A symmetric finite-element system: assembled in `sprs`, factorised by `faer`.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::amd;
use faer::sparse::linalg::cholesky::{LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};
use sprs::CsMat;

/// The unknown of a node that is held at zero.
pub const HELD: usize = usize::MAX;

pub struct System {
    /// The upper triangle.
    matrix: CsMat<f64>,
    /// The caller's unknown for each row.
    unknowns: Vec<usize>,
    /// The rows of each element.
    elements: Vec<[usize; 6]>,
    symbolic: SymbolicCholesky<usize>,
    factor: Vec<f64>,
}

/// The entries of an element that fall in the upper triangle, as (local row, local column).
fn upper<const N: usize>(rows: &[usize; N]) -> impl Iterator<Item = (usize, usize)> + '_ {
    (0..N)
        .filter(|&j| rows[j] != HELD)
        .flat_map(move |j| (0..N).filter(move |&i| rows[i] <= rows[j]).map(move |i| (i, j)))
}

/// The upper triangle that `elements` fill, with zeros.
fn empty_matrix<const N: usize>(size: usize, elements: &[[usize; N]]) -> Option<CsMat<f64>> {
    // A counting sort by column: several times faster than sorting triplets.
    let mut ends = vec![0; size + 1];
    elements.iter().for_each(|e| upper(e).for_each(|(_, j)| ends[e[j] + 1] += 1));
    (0..size).for_each(|column| ends[column + 1] += ends[column]);
    let mut rows = vec![0; ends[size]];
    for element in elements {
        upper(element).for_each(|(i, j)| {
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

fn pattern(matrix: &CsMat<f64>) -> SymbolicSparseColMatRef<'_, usize> {
    let starts = matrix.indptr().into_raw_storage();
    SymbolicSparseColMatRef::new_checked(matrix.rows(), matrix.cols(), starts, None, matrix.indices())
}

/// The step at which to eliminate each end of these edges, by approximate minimum degree.
pub fn elimination_steps(size: usize, edges: &[[usize; 2]]) -> Option<Vec<usize>> {
    let (graph, mut order, mut steps) = (empty_matrix(size, edges)?, vec![0; size], vec![0; size]);
    let mut scratch = MemBuffer::new(amd::order_scratch::<usize>(size, graph.nnz()));
    amd::order(&mut order, &mut steps, pattern(&graph), Default::default(), MemStack::new(&mut scratch)).ok()?;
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
        let (matrix, ordering) = (empty_matrix(unknowns.len(), &elements)?, SymmetricOrdering::Identity);
        let symbolic = factorize_symbolic_cholesky(pattern(&matrix), Side::Upper, ordering, Default::default()).ok()?;
        Some(Self { factor: vec![0.0; symbolic.len_val()], matrix, unknowns, elements, symbolic })
    }

    pub fn order(&self) -> &[usize] {
        &self.unknowns
    }

    /// `None` if the matrix is not positive definite.
    pub fn factorise(&mut self, stiffness: impl Fn(usize) -> [[f64; 6]; 6]) -> Option<()> {
        self.matrix.data_mut().fill(0.0);
        for (index, unknowns) in self.elements.iter().enumerate() {
            let local = stiffness(index);
            upper(unknowns)
                .try_for_each(|(i, j)| self.matrix.get_mut(unknowns[i], unknowns[j]).map(|sum| *sum += local[i][j]))?;
        }
        let matrix = SparseColMatRef::new(pattern(&self.matrix), self.matrix.data());
        let mut scratch =
            MemBuffer::new(self.symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default()));
        let stack = MemStack::new(&mut scratch);
        let (regularisation, tuning) = Default::default();
        self.symbolic
            .factorize_numeric_llt(&mut self.factor, matrix, Side::Upper, regularisation, Par::Seq, stack, tuning)
            .ok()?;
        Some(())
    }

    /// Replaces a load by its solution.
    pub fn solve(&self, load: &mut [f64]) {
        let mut scratch = MemBuffer::new(self.symbolic.solve_in_place_scratch::<f64>(1, Par::Seq));
        let mut rows: Vec<f64> = self.unknowns.iter().map(|&unknown| load[unknown]).collect();
        let column = MatMut::from_column_major_slice_mut(&mut rows, self.unknowns.len(), 1);
        let factor = LltRef::new(&self.symbolic, &self.factor);
        factor.solve_in_place_with_conj(Conj::No, column, Par::Seq, MemStack::new(&mut scratch));
        self.unknowns.iter().zip(rows).for_each(|(&unknown, value)| load[unknown] = value);
    }
}
