//! Morphisms over F_q(T).
//!
//! A morphism u is determined by its constant term, and depends on that linearly over F_q. Between minimal models
//! the constant term is a polynomial: at each prime, u maps the largest disc about 0 with bounded orbits into that
//! of the other module, and both radii lie within one power of the prime. So Hom is an ideal of A.
//!
//! Its generator is sought at one prime, whose degree need only pass those of u in τ and of the constant term in
//! T, and is then checked over F_q(T). If the characteristic polynomials differ at that prime, there is no
//! isogeny. Otherwise the degrees double, and by the isogeny theorem one of the two answers comes.

use std::collections::VecDeque;

use charpoly_algos::frobenius_charpoly;
use drinfeld::{FrobeniusField, Morphism, OrePoly};
use ff_core::{FiniteField, Matrix, Poly, Random, RationalField, Ring, Vector, interrupt, limits};

use crate::{DrinfeldModule, GlobalModule, Polynomial, Result};

/// The degrees of the primes that are only compared. Small ones make the better proof.
const FIRST_PRIMES: std::ops::Range<usize> = 1..7;

/// The first bound on both degrees, and the last on that of the constant term.
const FIRST_DEGREE: usize = 4;
const LAST_DEGREE: usize = 1 << 11;

/// The last bound on the degree d in τ. The coefficients of an isogeny have degrees of about q^d.
const LAST_TAU_DEGREE: usize = 32;

/// The degrees of the prime that keep a morphism of the reductions from seeming global by chance.
const SPARE_DEGREES: usize = 24;

/// Whether two modules are isogenous, with the proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// They are, and all morphisms are multiples of this one by A. Its constant term is monic.
    Isogenous(Morphism<RationalField>),
    /// They are not: at this prime of good reduction for both, their Frobenius polynomials differ.
    DifferAt(Poly<FiniteField>),
}

impl GlobalModule {
    /// An isogeny of least degree to another module, or a prime which shows that there is none. It is an error if
    /// the fields differ, or the isogeny is past the limits.
    ///
    /// ```
    /// use drinfeld_global::{Comparison, FiniteField, GlobalModule};
    ///
    /// let base = FiniteField::new(3)?;
    /// let [carlitz, twist] = ["T + tau", "T - tau"].map(|text| GlobalModule::parse(&base, text).unwrap());
    /// assert!(matches!(carlitz.compare(&twist)?, Comparison::DifferAt(_)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn compare(&self, other: &Self) -> Result<Comparison> {
        let (field, rank, mut random) = (self.field(), self.module().rank(), Random::new(0));
        if field != other.field() {
            return Err(ff_core::Error::DifferentFields.into());
        }
        if self == other {
            return Ok(Comparison::Isogenous(
                self.module().scalar_endomorphism(&Poly::one(field.base()))?,
            ));
        }
        let searches = std::iter::successors(Some(FIRST_DEGREE), |&degree| Some(2 * degree));
        let searches = searches.take_while(|&degree| degree <= LAST_DEGREE).map(|degree| {
            let in_tau = degree.min(LAST_TAU_DEGREE);
            // The morphisms of the reductions up to that degree have a dimension of up to r times it.
            (
                degree + (rank + 1) * in_tau.min(4 + 128 / rank) + in_tau + SPARE_DEGREES,
                Some([degree, in_tau]),
            )
        });
        for (degree, bounds) in FIRST_PRIMES.map(|degree| (degree, None)).chain(searches) {
            let (phi, psi) = self.at_random_prime(degree, &mut random, |k| {
                self.reduction_to(k).zip(other.reduction_to(k))
            })?;
            if frobenius_charpoly(&phi) != frobenius_charpoly(&psi) {
                return Ok(Comparison::DifferAt(phi.field().modulus().clone().with_variable("T")));
            }
            let Some((a, in_tau)) =
                bounds.map(|bounds| least_constant_term(&phi, &psi, bounds)).transpose()?.flatten()
            else {
                continue;
            };
            let scales = field
                .mul(self.to_minimal(), &field.inverse(other.to_minimal()).expect("it is monic"));
            let start = field.mul(&field.polynomial(a), &scales);
            let terms = terms(self.module(), other.module(), vec![start], in_tau + 1)?.concat();
            match Morphism::new(self.module(), other.module(), OrePoly::new(field, terms)) {
                Err(drinfeld::Error::NotMorphism) => {}
                isogeny => return Ok(Comparison::Isogenous(isogeny?)),
            }
        }
        Err(ff_core::Error::limit("the degree of the constant term of an isogeny", LAST_DEGREE)
            .into())
    }

    /// A basis over A of the morphisms to another module, which has one element or none. It has the errors of
    /// [`compare`](Self::compare).
    pub fn hom_basis(&self, other: &Self) -> Result<Vec<Morphism<RationalField>>> {
        Ok(match self.compare(other)? {
            Comparison::Isogenous(isogeny) => vec![isogeny],
            Comparison::DifferAt(_) => Vec::new(),
        })
    }

    /// A basis over F_q of those of at most this degree in τ, in ascending order.
    pub fn hom_basis_up_to(
        &self,
        other: &Self,
        degree: usize,
    ) -> Result<Vec<Morphism<RationalField>>> {
        let Some(generator) = self.hom_basis(other)?.pop() else { return Ok(Vec::new()) };
        let Some(room) = degree.checked_sub(generator.ore().degree().unwrap_or(0)) else {
            return Ok(Vec::new());
        };
        let step = other.module().scalar_endomorphism(&Poly::generator(self.field().base()))?;
        // The constant term T alone gives the term of τ^d a degree of q^(d − r) or more.
        let what = "the degree in T of a coefficient";
        let growth =
            (room / self.module().rank()).saturating_sub(1).saturating_mul(self.module().rank());
        limits::check(
            what,
            crate::valuations::weight(self.field().base(), growth.min(64)),
            limits::MAX_DEGREE,
        )?;
        let mut basis = vec![generator];
        for _ in 0..room / self.module().rank() {
            basis.push(step.compose(&basis[basis.len() - 1])?);
        }
        Ok(basis)
    }
}

/// The least polynomial, up to the first bound, whose residue is the constant term of a morphism of at most the
/// second in τ, and the degree of that morphism.
fn least_constant_term(
    phi: &DrinfeldModule,
    psi: &DrinfeldModule,
    [degree, in_tau]: [usize; 2],
) -> Result<Option<(Polynomial, usize)>> {
    let (field, base, len) = (phi.field(), phi.field().base(), in_tau + 1 + phi.rank());
    limits::check_array(field, &[degree + 1, len])?;
    let terms = terms(phi, psi, field.quotient().powers(&field.generator(), degree + 1), len)?;
    let tables = Vec::from_iter(
        terms.iter().map(|row| Matrix::from_rows(base, row, field.degree()).transposed()),
    );
    // After r terms that are zero, all are.
    let conditions = tables[in_tau + 1..].iter().cloned().reduce(|all, next| all.above(&next));
    let solutions = conditions.expect("the rank is positive").kernel();
    Ok((solutions.rows() > 0).then(|| {
        let a = solutions.select([0], 0..degree + 1).transposed();
        let top = tables.iter().rposition(|table| !(table * &a).is_zero()).unwrap_or(0);
        (Poly::new(base, a.into_entries()), top)
    }))
}

/// The first `len` terms of the series u with u·φ_T = ψ_T·u, for each of these constant terms. Row k holds the
/// terms of τ^k, and (γ^(q^k) − γ)·u_k is the sum of the ψ_i·u_(k−i)^(q^i) − u_(k−i)·φ_i^(q^(k−i)).
fn terms<K: FrobeniusField>(
    phi: &DrinfeldModule<K>,
    psi: &DrinfeldModule<K>,
    constant_terms: Vec<K::Elem>,
    len: usize,
) -> Result<Vec<Vec<K::Elem>>> {
    let (field, rank) = (phi.field(), phi.rank());
    let twist = |row: &[K::Elem]| field.checked_frobenius_all(row, 1);
    let (mut rows, mut conjugates) = (vec![constant_terms], vec![phi.coefficients().to_vec()]);
    // Entry i − 1 holds row k − i to the power q^i.
    let mut twisted = VecDeque::<Vec<K::Elem>>::new();
    for k in 1..len {
        interrupt::check();
        twisted.truncate(rank - 1);
        twisted.push_front(rows[k - 1].clone());
        twisted = twisted.iter().map(|row| twist(row)).collect::<Result<_, _>>()?;
        conjugates.push(twist(&conjugates[k - 1])?);
        let mut sum = field.zeros(rows[0].len());
        for (i, row) in (1..).zip(&twisted) {
            field.add_scaled(&mut sum, 0, &psi.coefficients()[i], row.whole());
            field.add_scaled(&mut sum, 0, &field.neg(&conjugates[k - i][i]), rows[k - i].whole());
        }
        let scale = field.inverse(&field.sub(&conjugates[k][0], &conjugates[0][0]));
        rows.push(field.scaled(&scale.expect("k is below the degree of γ"), sum.whole()));
    }
    Ok(rows)
}
