//! Maximal models (Caruso and Gazda 2024).
//!
//! A model is a basis in which B has its entries in F_q\[θ\]\[T\]. Among the lattices of models one contains all others.
//! If a model is not maximal at a prime P(θ), another has some of its vectors divided by P. After a change of basis
//! those are s of its vectors. Then P^(q−1) divides their rows of B, and P^q does outside their columns.
//!
//! The search starts with all vectors. The first P-adic digit of B that breaks this rule is a matrix over the residue
//! field, and only its kernel can be divided. So s falls until the rule holds, or until it is 0.
//!
//! Changes of basis are lifted from the residue field, and their degrees would multiply up. So each is as small
//! as it can be, and the basis is shortened after each division.

use drinfeld::{ExtensionField, FrobeniusField};
use ff_core::{Matrix, Poly, RationalField, Ring, interrupt, limits};
use polymatrix::PolyMatrix;

use super::AndersonMotive;
use super::reduction::{leading_digit, residue_field};
use crate::{Polynomial, Result, saturated_order};

/// The most that the degree in T of a basis may be, in multiples of the number of terms in T of the given matrix.
const MAX_GROWTH: usize = 32;

impl AndersonMotive {
    /// The same motive in a basis of its maximal model. The [`l_series`](Self::l_series) of that depends only on the
    /// isomorphism class. It is an error if the degrees are past the limits, as a denominator makes them for a large q.
    pub fn maximal_model(&self) -> Result<Self> {
        Ok(Model::new(self).maximal_at(&self.doubtful_primes()?)?.motive)
    }

    /// The monic Δ(θ) such that τ has the determinant Δ times a power of T − θ and a constant on the maximal model.
    pub fn discriminant(&self) -> Result<Polynomial> {
        let (field, given) = (self.field(), self.leading_determinant());
        let mut determinant = given.clone();
        // Each prime starts from the given basis, so that no degrees multiply up.
        for residues in self.doubtful_primes()? {
            let local = self.maximal_at(&residues)?.leading_determinant();
            let change = field.mul(&local, &field.inverse(&given).expect("it is not zero"));
            determinant = field.mul(&determinant, &change);
        }
        Ok(field.numerator(&determinant).monic().with_variable("theta"))
    }

    /// The primes in θ that divide the [`discriminant`](Self::discriminant), where the reduction is no motive.
    pub fn bad_primes(&self) -> Result<Vec<Polynomial>> {
        let factors = factor::factor(&self.discriminant()?)?.into_iter();
        Ok(factors.map(|(prime, _)| prime.with_variable("theta")).collect())
    }

    /// A basis that is maximal at the modulus of this field, and spans the same lattice at every other prime.
    pub(super) fn maximal_at(&self, residues: &ExtensionField) -> Result<Self> {
        Ok(Model::new(self).maximal_at(std::slice::from_ref(residues))?.motive)
    }

    /// The residue fields of the primes at which this basis may not span the maximal model.
    fn doubtful_primes(&self) -> Result<Vec<ExtensionField>> {
        let field = self.field();
        let below =
            field.common_denominator(self.matrix.entries().iter().flat_map(Poly::coefficients));
        let (above, q) =
            (field.numerator(&self.leading_determinant()), saturated_order(self.base()));
        // A vector that can be divided by P takes P^(q−1) out of the determinant.
        let is_repeated =
            |(prime, power): &(Polynomial, usize)| *power >= q - 1 && below.gcd(prime).is_one();
        let repeated = factor::factor(&above)?.into_iter().filter(is_repeated);
        let primes = factor::factor(&below)?.into_iter().chain(repeated);
        primes.map(|(prime, _)| residue_field(&prime)).collect()
    }
}

type Entry = Poly<RationalField>;

/// A motive in another basis.
#[derive(Clone)]
struct Model {
    motive: AndersonMotive,
    /// Its vectors in the first basis, all times one element of F_q(θ) that leaves no denominator.
    basis: Vec<Vec<Entry>>,
    /// The most terms in T that they may have.
    limit: usize,
}

impl Model {
    fn new(motive: &AndersonMotive) -> Self {
        let identity = Matrix::identity(motive.matrix.ring(), motive.rank());
        let basis = (0..motive.rank()).map(|i| identity.row(i).to_vector()).collect();
        let terms = motive.matrix.entries().iter().map(Poly::len).max().unwrap_or(0);
        Self { motive: motive.clone(), basis, limit: MAX_GROWTH * terms }
    }

    /// Of the enlargements at all the primes, it takes the one with the lowest degrees first.
    fn maximal_at(mut self, primes: &[ExtensionField]) -> Result<Self> {
        let (field, all) = (self.motive.field().clone(), Vec::from_iter(0..self.motive.rank()));
        let wanted = (saturated_order(field.base()) - 1).try_into().unwrap_or(i64::MAX);
        for residues in primes {
            let (least, _) = leading_digit(&self.motive.matrix, residues, |_| 0);
            // The basis times P^k has the matrix P^(k(q−1))·B.
            self.divide(&all, residues.modulus(), least.div_euclid(wanted))?;
        }
        // Each prime that is left goes with its exponent in the determinant.
        let determinant = field.numerator(&self.motive.leading_determinant());
        let exponent =
            |k| Ok((k, determinant.without_powers_of(ExtensionField::modulus(k))?.0 as i64));
        let mut left = primes.iter().map(exponent).collect::<Result<Vec<_>>>()?;
        loop {
            let (mut best, mut at) = (None::<(Self, i64, usize)>, 0);
            while at < left.len() && best.as_ref().is_none_or(|best| best.0.terms() > self.terms())
            {
                let (residues, exponent) = left[at];
                let found = if exponent < wanted { None } else { self.enlarged(residues, wanted)? };
                let Some((larger, index)) = found else {
                    left.remove(at);
                    continue;
                };
                let larger = larger.shortened()?;
                if best.as_ref().is_none_or(|best| larger.terms() < best.0.terms()) {
                    best = Some((larger, index, at));
                }
                at += 1;
            }
            let Some((larger, index, at)) = best else { return Ok(self) };
            left[at].1 -= index * wanted;
            self = larger;
        }
    }

    /// The number of terms in T that the basis has.
    fn terms(&self) -> usize {
        self.basis.iter().flatten().map(Poly::len).sum()
    }

    /// The largest model within 1/P times this one and the exponent of P in its index, unless it is this one.
    fn enlarged(&self, residues: &ExtensionField, wanted: i64) -> Result<Option<(Self, i64)>> {
        let (mut model, rank) = (self.clone(), self.motive.rank());
        let mut candidates = Vec::from_iter(0..rank);
        while !candidates.is_empty() {
            let rows = model.motive.matrix.select(candidates.iter().copied(), 0..rank);
            let (level, digit) =
                leading_digit(&rows, residues, |j| (!candidates.contains(&j)).into());
            if level >= wanted {
                let power = if candidates.len() == rank { level / wanted } else { 1 };
                model.divide(&candidates, residues.modulus(), power)?;
                return Ok(Some((model, power * candidates.len() as i64)));
            }
            let (steps, kernel) = steps_into(&polymatrix::kernel_basis(&digit)?);
            for Step { target, source, factor } in steps {
                let (field, roots) =
                    (self.motive.field(), residues.inverse_frobenius_all(factor.coefficients(), 1));
                let lifts = roots.iter().map(|c| field.polynomial(residues.quotient().lift(c)));
                let factor = Poly::from_coefficients(field, lifts);
                model.add_vector(candidates[target], candidates[source], &factor)?;
            }
            candidates = kernel.into_iter().map(|i| candidates[i]).collect();
        }
        Ok(None)
    }

    /// Divides some basis vectors by a power of a prime. The power is 1 unless they are all.
    fn divide(&mut self, vectors: &[usize], prime: &Polynomial, power: i64) -> Result<()> {
        let (field, rank, b) = (self.motive.field(), self.motive.rank(), &self.motive.matrix);
        let prime = field.polynomial(prime.clone());
        let up = field.checked_pow(&prime, &power.unsigned_abs().into())?;
        let down = field.inverse(&up).expect("a prime is not zero");
        let [x, inverse] = if power < 0 { [up, down] } else { [down, up] };
        let twisted = field.checked_frobenius_all(&[x], 1)?.remove(0);
        let both = field.mul(&twisted, &inverse);
        let entry = |i, j| match (vectors.contains(&i), vectors.contains(&j)) {
            (true, true) => b.at(i, j).scaled(&both),
            (true, false) => b.at(i, j).scaled(&twisted),
            (false, true) => b.at(i, j).scaled(&inverse),
            (false, false) => b.at(i, j),
        };
        self.motive.matrix = Matrix::from_fn(b.ring(), rank, rank, entry);
        for i in (0..rank).filter(|i| !vectors.contains(i)) {
            self.basis[i].iter_mut().for_each(|entry| *entry = entry.scaled(&prime));
        }
        Ok(())
    }

    /// Another basis of this lattice, in which no division of one vector by another leaves a shorter one.
    fn shortened(mut self) -> Result<Self> {
        let (rank, mut has_changed) = (self.motive.rank(), true);
        while std::mem::take(&mut has_changed) {
            for at in 0..rank.pow(3) {
                let (target, source, column) = (at / rank / rank, at / rank % rank, at % rank);
                if target == source {
                    continue;
                }
                let factor = -quotient(&self.basis[target][column], &self.basis[source][column]);
                if !factor.is_zero()
                    && size(&self.sum(target, source, &factor)) < size(&self.basis[target])
                {
                    self.add_vector(target, source, &factor)?;
                    has_changed = true;
                }
            }
        }
        Ok(self)
    }

    fn sum(&self, target: usize, source: usize, factor: &Entry) -> Vec<Entry> {
        self.basis[target].iter().zip(&self.basis[source]).map(|(a, b)| a + factor * b).collect()
    }

    /// Basis vector `target` gains `factor` times basis vector `source`.
    fn add_vector(&mut self, target: usize, source: usize, factor: &Entry) -> Result<()> {
        interrupt::check();
        self.basis[target] = self.sum(target, source, factor);
        let terms = self.basis[target].iter().map(Poly::len).max().unwrap_or(0);
        limits::check("the degree in T of a basis of the maximal model", terms, self.limit)?;
        let (field, b) = (factor.ring(), &mut self.motive.matrix);
        let twisted = Poly::new(field, field.checked_frobenius_all(factor.coefficients(), 1)?);
        for j in 0..b.rows() {
            b.set(target, j, b.at(target, j) + &twisted * b.at(source, j));
        }
        for i in 0..b.rows() {
            let entry = b.at(i, source) - factor * b.at(i, target);
            let size = size(std::slice::from_ref(&entry));
            limits::check("the size of an entry of a model", size, limits::MAX_TERMS)?;
            b.set(i, source, entry);
        }
        Ok(())
    }
}

fn size(entries: &[Entry]) -> usize {
    entries.iter().flat_map(Poly::coefficients).map(|c| c.height() + 1).sum()
}

/// The quotient in F_q\[θ\]\[T\] by the leading term, where T counts before θ. It is 0 if the divisor is.
fn quotient(dividend: &Entry, divisor: &Entry) -> Entry {
    let (field, mut rest) = (dividend.ring(), dividend.clone());
    let Some(degree) = divisor.degree().filter(|&degree| degree < dividend.len()) else {
        return Poly::zero(field);
    };
    let leading = field.numerator(&divisor.leading_coefficient());
    let mut terms = field.zeros(dividend.len().saturating_sub(degree));
    for shift in (0..terms.len()).rev() {
        terms[shift] =
            field.polynomial(field.numerator(&rest.coefficient(degree + shift)) / &leading);
        if !field.is_zero(&terms[shift]) {
            rest -= divisor.scaled(&terms[shift]).shifted_up(shift);
        }
    }
    Poly::new(field, terms)
}

/// Vector `target` gains `factor` times vector `source`.
struct Step {
    target: usize,
    source: usize,
    factor: Poly<ExtensionField>,
}

/// Changes of basis after which some of its vectors span the rows of a saturated matrix, and the indices of those.
///
/// Each round takes the column with the least gcd. Where that is 1, only its own vector changes.
fn steps_into(kernel: &PolyMatrix<ExtensionField>) -> (Vec<Step>, Vec<usize>) {
    let mut rows = Vec::from_iter((0..kernel.rows()).map(|i| kernel.row(i).to_vector()));
    let (mut steps, mut found) = (Vec::new(), Vec::new());
    while !rows.is_empty() {
        let gcd = |j: usize| rows.iter().fold(kernel.ring().zero(), |gcd, row| gcd.gcd(&row[j]));
        let lens = (0..kernel.columns()).map(|j| (gcd(j).len(), j)).filter(|(len, _)| *len > 0);
        let (_, column) = lens.min().expect("the rows are independent");
        // Euclid's algorithm on the rows costs no step, and leaves the gcd in the first.
        while rows[1..].iter().any(|row| !row[column].is_zero()) || rows[0][column].is_zero() {
            rows.sort_by_key(|row| row[column].len().wrapping_sub(1));
            let (first, others) = rows.split_first_mut().expect("there is a row");
            for row in others {
                let factor = &row[column] / &first[column];
                row.iter_mut().zip(&*first).for_each(|(a, b)| *a -= &factor * b);
            }
        }
        let mut target = column;
        loop {
            for source in (0..kernel.columns()).filter(|&j| j != target) {
                let factor = &rows[0][source] / &rows[0][target];
                if !factor.is_zero() {
                    rows.iter_mut()
                        .for_each(|row| row[source] = &row[source] - &factor * &row[target]);
                    steps.push(Step { target, source, factor });
                }
            }
            let rest = (0..kernel.columns()).filter(|&j| j != target && !rows[0][j].is_zero());
            let Some(next) = rest.min_by_key(|&j| rows[0][j].len()) else { break };
            target = next;
        }
        rows.remove(0);
        rows.iter_mut().for_each(|row| row[target] = kernel.ring().zero());
        found.push(target);
    }
    found.sort_unstable();
    (steps, found)
}
