//! Maximal models (Caruso and Gazda 2024).
//!
//! A model is a basis in which B has its entries in F_q\[θ\]\[T\]. Among the lattices of models one contains all others.
//! If a model is not maximal at a prime P(θ), another has some of its vectors divided by P. A change of basis
//! makes those the first s. Then P^(q−1) divides their rows of B, and P^q does outside the first s columns.
//!
//! The search starts with all vectors. The first P-adic digit of B that breaks this rule is a matrix over the residue
//! field, and only its kernel can be divided. So s falls until the rule holds, or until it is 0.

use drinfeld::{ExtensionField, FrobeniusField};
use ff_core::{Fraction, Matrix, Poly, RationalField, Ring, interrupt, limits};

use super::AndersonMotive;
use super::reduction::{leading_digit, residue_field};
use crate::{Polynomial, Result, saturated_order};

/// Row `target` gains `factor` times row `source`.
struct Step {
    target: usize,
    source: usize,
    factor: Poly<ExtensionField>,
}

impl AndersonMotive {
    /// The same motive in a basis of its maximal model. The [`l_series`](Self::l_series) of that depends only on the
    /// isomorphism class. It is an error if the degrees in θ are past the limits, as a denominator makes them for a large q.
    pub fn maximal_model(&self) -> Result<Self> {
        let field = self.field();
        let below =
            field.common_denominator(self.matrix.entries().iter().flat_map(Poly::coefficients));
        let (above, q) =
            (field.numerator(&self.leading_determinant()), saturated_order(self.base()));
        // A vector that can be divided by P takes P^(q−1) out of the determinant.
        let repeated = factor::factor(&above)?.into_iter().filter(|(_, power)| *power >= q - 1);
        let mut primes = factor::factor(&below)?.into_iter().chain(repeated);
        primes.try_fold(self.clone(), |model, (prime, _)| model.maximal_at(&residue_field(&prime)?))
    }

    /// The monic Δ(θ) such that τ has the determinant Δ times a power of T − θ and a constant on the maximal model.
    pub fn discriminant(&self) -> Result<Polynomial> {
        let determinant = self.maximal_model()?.leading_determinant();
        Ok(self.field().numerator(&determinant).monic().with_variable("theta"))
    }

    /// The primes in θ that divide the [`discriminant`](Self::discriminant), where the reduction is no motive.
    pub fn bad_primes(&self) -> Result<Vec<Polynomial>> {
        let factors = factor::factor(&self.discriminant()?)?.into_iter();
        Ok(factors.map(|(prime, _)| prime.with_variable("theta")).collect())
    }

    /// A basis that is maximal at the modulus of this field, and spans the same lattice at every other prime.
    pub(super) fn maximal_at(&self, residues: &ExtensionField) -> Result<Self> {
        let (field, prime, mut model) = (self.field(), residues.modulus(), self.clone());
        let (rank, q) = (self.rank(), saturated_order(self.base()));
        let (least, _) = leading_digit(&self.matrix, residues, |_| 0);
        // The basis times P^k has the matrix P^(k(q−1))·B.
        let scale = least.div_euclid((q - 1).try_into().unwrap_or(i64::MAX));
        model.scale_vectors(rank, &field.polynomial(prime.clone()), -scale)?;
        loop {
            let determinant = field.numerator(&model.leading_determinant());
            if determinant.without_powers_of(prime)?.0 < q - 1 {
                return Ok(model);
            }
            match model.enlarged(residues)? {
                Some(larger) => model = larger.shortened(),
                None => return Ok(model),
            }
        }
    }

    /// The largest model within 1/P times this one, unless it is this one.
    fn enlarged(&self, residues: &ExtensionField) -> Result<Option<Self>> {
        let (mut model, mut count) = (self.clone(), self.rank());
        let wanted = saturated_order(self.base()) as i64 - 1;
        loop {
            let rows = model.matrix.select(0..count, 0..self.rank());
            let (level, digit) = leading_digit(&rows, residues, |j| (j >= count).into());
            if level >= wanted {
                let steps = if count == self.rank() { level / wanted } else { 1 };
                model.scale_vectors(
                    count,
                    &self.field().polynomial(residues.modulus().clone()),
                    -steps,
                )?;
                return Ok(Some(model));
            }
            let (steps, kernel) = eliminate(&digit);
            if kernel.is_empty() {
                return Ok(None);
            }
            for Step { target, source, factor } in steps {
                let roots = residues.inverse_frobenius_all(factor.coefficients(), 1);
                let lifts =
                    roots.iter().map(|c| self.field().polynomial(residues.quotient().lift(c)));
                model.add_vector(target, source, &Poly::from_coefficients(self.field(), lifts))?;
            }
            let others = (0..self.rank()).filter(|i| !kernel.contains(i));
            let order = Vec::from_iter(kernel.iter().copied().chain(others));
            (model.matrix, count) = (model.matrix.select(order.clone(), order), kernel.len());
        }
    }

    /// Multiplies the first `count` basis vectors by a power of x.
    fn scale_vectors(&mut self, count: usize, x: &Fraction, power: i64) -> Result<()> {
        let (field, rank) = (self.field(), self.rank());
        let [x, inverse] = [x.clone(), field.inverse(x).expect("a prime is not zero")];
        let [x, inverse] = if power < 0 { [inverse, x] } else { [x, inverse] }
            .map(|x| field.checked_pow(&x, &power.unsigned_abs().into()));
        let (twisted, inverse) = (field.checked_frobenius_all(&[x?], 1)?.remove(0), inverse?);
        let both = field.mul(&twisted, &inverse);
        let entry = |i, j| match (i < count, j < count) {
            (true, true) => self.matrix.at(i, j).scaled(&both),
            (true, false) => self.matrix.at(i, j).scaled(&twisted),
            (false, true) => self.matrix.at(i, j).scaled(&inverse),
            (false, false) => self.matrix.at(i, j),
        };
        self.matrix = Matrix::from_fn(self.matrix.ring(), rank, rank, entry);
        Ok(())
    }

    /// Another basis of this lattice, in which no step that cancels a leading term makes B shorter. Lifts from
    /// a residue field raise the degrees, and would multiply up.
    fn shortened(mut self) -> Self {
        let (field, rank) = (self.field().clone(), self.rank());
        let pairs = (0..rank * rank).map(|at| (at / rank, at % rank)).filter(|(i, j)| i != j);
        let cancelling = |a: Poly<RationalField>, b: Poly<RationalField>| {
            let shift = a.degree()?.checked_sub(b.degree()?)?;
            let ratio =
                field.mul(&a.leading_coefficient(), &field.inverse(&b.leading_coefficient())?);
            let whole = field.numerator(&ratio) / field.denominator(&ratio);
            (!whole.is_zero()).then(|| Poly::monomial(&field, field.polynomial(whole), shift))
        };
        loop {
            let before = self.size();
            for ((target, source), row) in
                pairs.clone().flat_map(|pair| (0..rank).map(move |row| (pair, row)))
            {
                let Some(factor) =
                    cancelling(self.matrix.at(row, source), self.matrix.at(row, target))
                else {
                    continue;
                };
                let mut other = self.clone();
                if other.add_vector(target, source, &factor).is_ok() && other.size() < self.size() {
                    self = other;
                }
            }
            if self.size() == before {
                return self;
            }
        }
    }

    fn size(&self) -> usize {
        self.matrix.entries().iter().flat_map(Poly::coefficients).map(|c| c.height() + 1).sum()
    }

    /// Basis vector `target` gains `factor` times basis vector `source`.
    fn add_vector(
        &mut self,
        target: usize,
        source: usize,
        factor: &Poly<RationalField>,
    ) -> Result<()> {
        interrupt::check();
        let twisted =
            Poly::new(self.field(), self.field().checked_frobenius_all(factor.coefficients(), 1)?);
        for j in 0..self.rank() {
            self.matrix.set(
                target,
                j,
                self.matrix.at(target, j) + &twisted * self.matrix.at(source, j),
            );
        }
        for i in 0..self.rank() {
            let entry = self.matrix.at(i, source) - factor * self.matrix.at(i, target);
            let size = entry.coefficients().iter().map(Fraction::height).sum::<usize>();
            limits::check("the size of an entry of a model", size, limits::MAX_TERMS)?;
            self.matrix.set(i, source, entry);
        }
        Ok(())
    }
}

/// Row operations that leave independent rows and zero rows, and the indices of the latter.
fn eliminate(matrix: &polymatrix::PolyMatrix<ExtensionField>) -> (Vec<Step>, Vec<usize>) {
    let mut rows = Vec::from_iter((0..matrix.rows()).map(|i| matrix.row(i).to_vector()));
    let (mut steps, mut kernel, mut by_pivot) =
        (Vec::new(), Vec::new(), vec![None; matrix.columns()]);
    for mut target in 0..rows.len() {
        loop {
            let terms = rows[target].iter().enumerate().filter(|(_, entry)| !entry.is_zero());
            let Some((pivot, _)) = terms.max_by_key(|(_, entry)| entry.len()) else {
                break kernel.push(target);
            };
            let Some(source) = &mut by_pivot[pivot] else { break by_pivot[pivot] = Some(target) };
            let pivot_of = |row: usize| -> &Poly<ExtensionField> { &rows[row][pivot] };
            if pivot_of(*source).len() > pivot_of(target).len() {
                std::mem::swap(source, &mut target);
            }
            let factor = -(pivot_of(target) / pivot_of(*source));
            let sum = rows[target].iter().zip(&rows[*source]).map(|(a, b)| a + &factor * b);
            rows[target] = sum.collect();
            steps.push(Step { target, source: *source, factor });
        }
    }
    (steps, kernel)
}
