//! Manin symbols (Teitelbaum 1992; Armana 2011), and the matrix of T_P on them.
//!
//! The symbols, which are a vector times a pair, have the relations of the Steinberg module of G = GL_2(F_q), which is projective. So those relations are the
//! kernel of x ↦ (x − x·σ)·Σ b, where b runs over the upper triangular group B. A symbol is known by that image, whose coordinates are
//! those at the first pair of each orbit of B. A basis then takes one small elimination for each orbit of G.

pub(crate) mod heilbronn;
mod pairs;

use std::collections::BTreeMap;

use ff_core::{FiniteField, Matrix, Poly, PolyRing, Ring, Scalar, interrupt, limits};
use ff_runtime::parallel;
use pairs::Family;
pub(crate) use pairs::Pairs;

use crate::representation::Representation;
use crate::{PolyMatrix, Polynomial, Result, period, polynomials};

type Constants = Matrix<FiniteField>;

/// The symbols of one module, with a basis.
pub(crate) struct Symbols<'a> {
    pairs: &'a Pairs,
    module: &'a Representation,
    /// The vectors whose symbols may not vanish, for each diagonal stabiliser.
    invariants: BTreeMap<[bool; 3], Vec<usize>>,
    /// The basis, as the vectors that go with some pairs.
    basis: Vec<(usize, Vec<usize>)>,
    /// Where the part of each orbit of G starts in it.
    starts: Vec<usize>,
    /// For each orbit of B, the map from its coordinates to those in the basis of its orbit of G.
    solutions: BTreeMap<usize, Constants>,
}

impl<'a> Symbols<'a> {
    pub(crate) fn new(pairs: &'a Pairs, module: &'a Representation) -> Result<Self> {
        let (mut invariants, (basis, solutions)) = (BTreeMap::new(), Default::default());
        for node in &pairs.nodes {
            invariants.entry(node.torus).or_insert_with(|| module.invariants(node.torus));
        }
        let mut symbols = Self { pairs, module, invariants, basis, starts: vec![0], solutions };
        pairs.families.iter().try_for_each(|family| symbols.add_family(family))?;
        Ok(symbols)
    }

    fn vectors(&self, pair: usize) -> &[usize] {
        &self.invariants[&self.pairs.nodes[pair].torus]
    }

    /// Row i is the sum under B of the symbol of vector i and a pair, at the first pair of that orbit.
    fn sums(&self, pair: usize, vectors: &[usize]) -> Constants {
        let (base, node, exponents) =
            (&self.module.base, &self.pairs.nodes[pair], &self.module.exponents);
        let orbit = &self.pairs.orbits[node.orbit];
        let [a, d] = [0, 2].map(|i| base.inverse(&node.path[i]).expect("it is invertible"));
        let determinant = base.mul(&a, &d);
        // The sum of b^n over F_q is −1 if n is a positive multiple of q − 1, and else 0.
        let corner = if orbit.is_unipotent {
            a.clone()
        } else {
            base.neg(&base.mul(&node.path[1], &determinant))
        };
        let survives = |i: usize, j: usize| {
            !orbit.is_unipotent || (j != i && (exponents[j] - exponents[i]) % period(base) == 0)
        };
        let mut action = self.module.action(base, [a, corner, base.zero(), d], FiniteField::mul);
        let columns = self.vectors(orbit.first);
        let mut sums = Matrix::zeros(base, vectors.len(), columns.len());
        for (row, &i) in vectors.iter().enumerate() {
            let entries =
                action.image(i, columns).into_iter().filter(|(at, _)| survives(i, columns[*at]));
            entries.for_each(|(at, c)| sums.set(row, at, c));
        }
        sums.scaled(&base.pow(&determinant, &self.module.twist.into()))
    }

    /// The coordinates of the symbols of a pair, as a sum of two parts that each lie at an orbit of B.
    fn coordinates(&self, pair: usize) -> [(usize, Constants); 2] {
        let (base, exponents) = (&self.module.base, &self.module.exponents);
        let (vectors, turned) = (self.vectors(pair), self.pairs.turned(pair));
        // σ reverses the basis, with the sign of the degree in X.
        let reversed =
            self.sums(turned, &Vec::from_iter(vectors.iter().map(|i| exponents.len() - 1 - i)));
        let sign = |row: usize| base.integer(if exponents[vectors[row]] % 2 == 0 { -1 } else { 1 });
        let rows = Vec::from_iter(
            (0..vectors.len()).map(|row| base.scaled(&sign(row), reversed.row(row))),
        );
        let second = Matrix::from_rows(base, &rows, reversed.columns());
        [(pair, self.sums(pair, vectors)), (turned, second)]
            .map(|(pair, part)| (self.pairs.nodes[pair].orbit, part))
    }

    fn add_family(&mut self, family: &Family) -> Result<()> {
        interrupt::check();
        let (base, mut width) = (&self.module.base, 0);
        let place = |&orbit: &usize| {
            let start = width;
            width += self.vectors(self.pairs.orbits[orbit].first).len();
            (orbit, start..width)
        };
        let places = BTreeMap::from_iter(family.orbits.iter().map(place));
        let of_pair = |&pair: &usize| self.vectors(pair).iter().map(move |&vector| (pair, vector));
        let symbols = Vec::from_iter(family.generators.iter().flat_map(of_pair));
        limits::check_array(base, &[symbols.len(), width, 4])?;
        let (mut images, mut top) = (Matrix::zeros(base, symbols.len(), width), 0);
        for &pair in &family.generators {
            let rows = top..top + self.vectors(pair).len();
            for (orbit, part) in self.coordinates(pair) {
                let sum = images.select(rows.clone(), places[&orbit].clone()) + part;
                images.write(top, places[&orbit].start, &sum);
            }
            top = rows.end;
        }
        // The vectors nearest to the middle have the images of the least degrees.
        let mut order = Vec::from_iter(0..symbols.len());
        order
            .sort_by_key(|&i| self.module.degree.abs_diff(2 * self.module.exponents[symbols[i].1]));
        let independent = images.select(order.iter().copied(), 0..width).transposed().echelon();
        let mut chosen = Vec::from_iter(independent.pivots().iter().map(|&i| order[i]));
        chosen.sort_unstable();

        let (size, images) = (chosen.len(), images.select(chosen.iter().copied(), 0..width));
        let echelon = images.echelon();
        let inverse = images.select(0..size, echelon.pivots().iter().copied()).inverse()?;
        let mut solution = Matrix::zeros(base, width, size);
        for (i, &pivot) in echelon.pivots().iter().enumerate() {
            solution.write(pivot, 0, &inverse.select([i], 0..size));
        }
        self.solutions.extend(
            places.into_iter().map(|(orbit, rows)| (orbit, solution.select(rows, 0..size))),
        );
        let runs = chosen.chunk_by(|&i, &j| symbols[i].0 == symbols[j].0);
        self.basis.extend(
            runs.map(|run| (symbols[run[0]].0, run.iter().map(|&i| symbols[i].1).collect())),
        );
        self.starts.push(self.dimension() + size);
        Ok(())
    }

    pub(crate) fn dimension(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// Row i is the image of symbol i under the sum of some matrices, which the diagonal ones over F_q permute.
    pub(crate) fn matrix(&self, matrices: &[[Polynomial; 4]]) -> PolyMatrix {
        let cost = (matrices.len() * self.module.exponents.len()) as f64 * 500.0;
        let rows = parallel::map(self.basis.len(), cost, |i| {
            self.images(self.basis[i].0, &self.basis[i].1, matrices)
        });
        Matrix::from_rows(&polynomials(&self.module.base), &rows.concat(), self.dimension())
    }

    fn images(
        &self,
        pair: usize,
        vectors: &[usize],
        matrices: &[[Polynomial; 4]],
    ) -> Vec<Vec<Polynomial>> {
        let (base, ring) = (&self.module.base, polynomials(&self.module.base));
        let (moved, is_fixed) =
            (self.pairs.images(pair), self.pairs.nodes[pair].torus == [true; 3]);
        let mut sums = BTreeMap::<usize, Vec<Vec<Polynomial>>>::new();
        for matrix @ [_, b, c, _] in matrices {
            // At a pair that the diagonal group fixes, the q − 1 conjugates of a matrix have one image.
            let corner = Some(if b.is_zero() { c } else { b })
                .filter(|corner| is_fixed && !corner.is_zero());
            if corner.is_some_and(|corner| !corner.is_monic()) {
                continue;
            }
            let Some(target) = moved(matrix) else { continue };
            interrupt::check();
            let scale = |_: &PolyRing<FiniteField>, f: &Polynomial, c: &Scalar| f.scaled(c);
            let (mut action, columns) =
                (self.module.action(&ring, matrix.clone(), scale), self.vectors(target));
            let rows = sums
                .entry(target)
                .or_insert_with(|| vec![ring.zeros(columns.len()); vectors.len()]);
            for (row, &vector) in rows.iter_mut().zip(vectors) {
                for (at, entry) in action.image(vector, columns) {
                    if corner.is_some() { row[at] -= entry } else { row[at] += entry }
                }
            }
        }
        let mut images = vec![ring.zeros(self.dimension()); vectors.len()];
        for (target, rows) in sums {
            let [(orbit, first), (other, second)] = self.coordinates(target);
            let solution =
                (first * &self.solutions[&orbit] + second * &self.solutions[&other]).transposed();
            let start = self.starts[self.pairs.orbits[orbit].family];
            for (image, row) in images.iter_mut().zip(rows) {
                let len = row.iter().map(Poly::len).max().unwrap_or(0);
                let row = Vec::from_iter(row.into_iter().map(Poly::into_coefficients));
                let part = &solution * Matrix::from_rows(base, &row, len);
                (0..part.rows())
                    .for_each(|i| image[start + i] += ring.poly(part.row(i).to_vector()));
            }
        }
        images
    }
}
