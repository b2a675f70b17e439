//! The L-series of a motive, by the algorithm of Caruso and Gazda (2024).
//!
//! To precision N it is the determinant of a [nucleus](crate::nucleus) with about n = r·log_q N rows,
//! which takes n³ products of polynomials of length N.

use ff_core::{Poly, Ring, limits};
use ff_runtime::parallel;
use modcomp::is_irreducible;
use poly_bivariate::{exchanged, translated};

use crate::fredholm::Residues;
use crate::l_series::Decay;
use crate::nucleus::{Model, Twist};
use crate::{AndersonMotive, Error, LSeries, Place, Polynomial, Result, Series, saturated_order};

impl AndersonMotive {
    /// The product of 1/det(1 − x^(deg P)·τ^(deg P)) on the reductions of the matrix at P(θ), modulo a
    /// power of the uniformiser of a place. It runs over all primes P but the place, and but those
    /// that divide a denominator of the matrix. That of the [`maximal_model`](Self::maximal_model) does not depend on the basis.
    ///
    /// It is an error if the precision is 0, the place is not prime, or the work is past the limits.
    ///
    /// ```
    /// use drinfeld_lseries::{FiniteField, IntegralModule, Place, Poly, Ring};
    ///
    /// // For q = 2 the Carlitz module has a torsion point, so each v-adic special value is 0.
    /// let base = FiniteField::new(2)?;
    /// let place = Place::Finite(Poly::parse(&base, "T^2 + T + 1")?);
    /// let series = IntegralModule::carlitz(&base)?.dual_motive().l_series(&place, 20)?;
    /// assert!(series.at(&base.one()).is_zero());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn l_series(&self, place: &Place, precision: usize) -> Result<LSeries> {
        if precision == 0 {
            return Err(Error::ZeroPrecision);
        }
        limits::check("the precision", precision, limits::MAX_DEGREE)?;
        let job = Job { motive: self, entries: self.integral_entries()?, precision };
        let Place::Finite(prime) = place else {
            let (digits, weight) = job.at_infinity()?;
            return job.l_series(place, digits, weight);
        };
        if prime.ring() != self.base() {
            return Err(ff_core::Error::DifferentFields.into());
        }
        limits::check_array(self.base(), &[prime.len(), prime.len(), prime.len(), precision])?;
        if !is_irreducible(prime) {
            return Err(Error::NotPrime);
        }
        let prime = prime.monic().with_variable("T");
        let digits = if prime.len() == 2 { job.at_point(&prime) } else { job.at_prime(&prime) }?;
        job.l_series(&Place::Finite(prime), digits, 0)
    }

    /// The entries of B by their coefficients in T, which are polynomials in θ. A common denominator δ
    /// gives way to a positive power of δ that has the same norms, and vanishes at the primes of δ.
    fn integral_entries(&self) -> Result<Vec<Vec<Polynomial>>> {
        let (field, entries) = (self.matrix().ring().base(), self.matrix().entries());
        let mut scale = field.common_denominator(entries.iter().flat_map(Poly::coefficients));
        if !scale.is_one() {
            let exponent = (saturated_order(self.base()) - 1).max(2);
            let degree = exponent.saturating_mul(scale.len() - 1);
            limits::check("the degree in theta of the trace formula", degree, limits::MAX_DEGREE)?;
            scale = scale.pow(exponent);
        }
        let cleared = |c| field.numerator(c) * (&scale / field.denominator(c));
        Ok(entries.iter().map(|entry| entry.coefficients().iter().map(cleared).collect()).collect())
    }
}

/// One L-series. Each way gives the digits of its coefficients.
struct Job<'a> {
    motive: &'a AndersonMotive,
    entries: Vec<Vec<Polynomial>>,
    precision: usize,
}

impl Job<'_> {
    /// The series whose coefficient k is its digits over π^(`weight`·k).
    fn l_series(&self, place: &Place, digits: Vec<Polynomial>, weight: i128) -> Result<LSeries> {
        let precision = self.precision as i64;
        let coefficient = |(digits, k): (Polynomial, i128)| {
            Series::new(place, digits, (-weight * k).min(precision.into()) as i64, precision)
        };
        let coefficients =
            digits.into_iter().zip(0..).map(coefficient).collect::<Result<_, _>>()?;
        let degree = self.entries.iter().flatten().map(Poly::len).max().unwrap_or(1) - 1;
        let delay = degree.div_ceil(saturated_order(self.motive.base()) - 1)
            + if *place == Place::Infinity { 0 } else { place.degree() };
        Ok(LSeries::new(coefficients, Decay { rank: self.motive.rank(), delay, weight }))
    }

    /// With u = 1/T the matrix of τ is T^w·(1 − θu)^e·B′, where B′ is a polynomial in u. The coefficient of
    /// x^k is T^(wk) times that for w = 0.
    fn at_infinity(&self) -> Result<(Vec<Polynomial>, i128)> {
        let len = self.entries.iter().map(Vec::len).max().unwrap_or(1);
        let model = self.model(|entry| exchanged(entry).iter().map(|c| c.reversed(len)).collect());
        let weight = i128::from(self.motive.exponent()) + len as i128 - 1;
        let working = self.working_precision(&model, weight)?;
        let residues = Residues::new(&Poly::generator(self.motive.base()), working)?;
        let twist = model.twist_at_infinity(&residues.ring, self.motive.exponent())?;
        Ok((self.determinant(&residues, &model, twist), weight))
    }

    /// The precision in u that survives the factors T^(wk). Modulo u^(q^c) the nucleus has at most
    /// r·(c + ⌈deg B/(q − 1)⌉) rows, so the coefficients past that many are small, and ever more so.
    fn working_precision(&self, model: &Model, weight: i128) -> Result<usize> {
        let (q, wanted) = (saturated_order(self.motive.base()), self.precision as i128);
        if weight <= 0 {
            return Ok((wanted + weight).max(1) as usize);
        }
        let (mut rows, mut reach) = (model.rank * (1 + model.degree().div_ceil(q - 1)), 1usize);
        loop {
            let needed = wanted + weight * rows as i128;
            let needed =
                limits::check("the precision that this twist needs", needed, limits::MAX_DEGREE)?;
            if reach >= needed {
                return Ok(needed);
            }
            (rows, reach) = (rows + model.rank, reach.saturating_mul(q));
        }
    }

    /// At T − a, the translation of both T and θ by a leads to the place T.
    fn at_point(&self, prime: &Polynomial) -> Result<Vec<Polynomial>> {
        let (base, back) = (prime.ring(), prime.coefficient(0));
        let root = base.neg(&back);
        let moved = |parts: &[Polynomial]| translated(parts, &root);
        let model = self.model(|entry| moved(&exchanged(&moved(entry))));
        let residues = Residues::new(&Poly::generator(base), self.precision)?;
        let twist = model.twist_at_zero(&residues.ring, self.motive.exponent())?;
        let series = self.determinant(&residues, &model, twist);
        Ok(translated(&series, &back))
    }

    fn at_prime(&self, prime: &Polynomial) -> Result<Vec<Polynomial>> {
        let (model, degree) = (self.model(exchanged), prime.len() - 1);
        limits::check("the degree of the result", degree * self.precision, limits::MAX_DEGREE)?;
        let residues = Residues::new(prime, self.precision)?;
        let twist = model.twist_at_prime(&residues.ring, degree, self.motive.exponent())?;
        Ok(self.determinant(&residues, &model, twist))
    }

    fn model(&self, by_theta: impl Fn(&[Polynomial]) -> Vec<Polynomial>) -> Model {
        let entries = self.entries.iter().map(|entry| by_theta(entry)).collect();
        Model { rank: self.motive.rank(), entries }
    }

    fn determinant(&self, residues: &Residues, model: &Model, twist: Twist) -> Vec<Polynomial> {
        let (ring, rows) = (&residues.ring, model.nucleus(&residues.ring, twist));
        let cost = (rows.len() as f64).powi(3) * ring.product_cost() / 3.0;
        let coefficients = parallel::in_pool(cost, || residues.fredholm_determinant(rows));
        coefficients.into_iter().map(|c| Poly::new(ring.base(), c)).collect()
    }
}
