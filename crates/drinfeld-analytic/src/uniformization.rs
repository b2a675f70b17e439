//! The exponential and the logarithm of a module at points of F_q((1/T)).
//!
//! By φ_T·exp = exp·T, the terms t_k = α_k·x^(q^k) of exp(x) satisfy (T^(q^k) − T)·t_k = Σ g_i·t_(k−i)^(q^i). So each
//! takes r powers by the Frobenius, which only spread digits, and one division by a binomial. About log_q N of them
//! count at precision N. On its disc of convergence the logarithm is Σ (1 − exp)^n, whose terms shrink as fast.

use drinfeld::{DrinfeldModule, RationalField};
use ff_core::{FiniteField, FiniteRing, Ring, interrupt, limits};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::{Error, Place, Result, Series, one, order_power};

const MAX_VALUE_DEGREE: usize = 1 << 25;

/// A term g_i·τ^i of φ_T with i ≥ 1.
#[derive(Clone, Debug)]
struct Term {
    index: usize,
    above: Series,
    below: Series,
}

impl Term {
    fn degree(&self) -> i64 {
        self.below.valuation() - self.above.valuation()
    }
}

/// The exponential of a module over F_q(T), and its inverse near 0.
#[derive(Clone, Debug)]
pub struct Uniformization {
    base: FiniteField,
    terms: Vec<Term>,
}

impl Uniformization {
    /// That of a module. It is an error if the constant term of φ_T is not the variable.
    pub fn new(phi: &DrinfeldModule<RationalField>) -> Result<Self> {
        let (field, g) = (phi.field(), phi.coefficients());
        if g[0] != field.generator() {
            return Err(Error::ConstantTerm);
        }
        let term = |index: usize| {
            let [above, below] = [field.numerator(&g[index]), field.denominator(&g[index])]
                .map(|f| Series::of_polynomial(&Place::Infinity, &f));
            Ok(Term { index, above: above?, below: below? })
        };
        let terms = (1..g.len()).filter(|&i| !field.is_zero(&g[i])).map(term);
        Ok(Self { base: field.constants().clone(), terms: terms.collect::<Result<_>>()? })
    }

    /// The logarithm converges exactly at the x whose degree is below this fraction, the least of the
    /// (q^i − deg g_i)/(q^i − 1). It is the degree of the shortest period.
    pub fn radius(&self) -> [BigInt; 2] {
        let q = BigInt::from(self.base.order());
        let ratio = |term: &Term| {
            let power = q.pow(term.index as u32);
            [&power - term.degree(), power - 1]
        };
        let least = self.terms.iter().map(ratio).min_by(|[a, b], [c, d]| (a * d).cmp(&(c * b)));
        let [above, below] = least.expect("the rank is not zero");
        let common = above.gcd(&below);
        [above / &common, below / common]
    }

    /// The precision of a point that is enough for a value of this precision. It also keeps each term of the
    /// exponential that is zero to it from giving a later one that is not.
    pub fn working_precision(&self, precision: usize) -> i64 {
        let needed = |term: &Term| term.degree() / (order_power(&self.base, term.index) - 1);
        self.terms.iter().map(needed).fold(precision.min(1 << 56) as i64, i64::max)
    }

    fn point(&self, x: &Series, precision: usize) -> Result<Series> {
        one(&self.base, precision)?;
        if *x.place() != Place::Infinity || *x.ring() != self.base {
            return Err(Error::NotAtInfinity);
        }
        Ok(x.truncated(self.working_precision(precision))?)
    }

    /// exp(x) modulo T^−`precision`, or to the lower precision that x gives.
    /// It is an error if x is not at infinity, the precision is 0, or the value is past the limits.
    pub fn exponential(&self, x: &Series, precision: usize) -> Result<Series> {
        let x = self.point(x, precision)?;
        let working = self.working_precision(precision);
        // With no digit of x, the same steps give a bound on the degree at once.
        let degree = -self.tail(&x.truncated(x.valuation())?, working)?.precision();
        limits::check("the degree of the value", degree.max(0), MAX_VALUE_DEGREE)?;
        let tail = self.tail(&x, working)?;
        Ok(x.add(&tail)?.truncated(precision as i64)?)
    }

    /// log(x), in the same way. It is also an error if x is outside the [`radius`](Self::radius).
    pub fn logarithm(&self, x: &Series, precision: usize) -> Result<Series> {
        let mut term = self.point(x, precision)?;
        let ([above, below], degree) = (self.radius(), -term.valuation());
        if !(term.is_zero() && term.precision() == self.working_precision(precision))
            && &below * degree >= above
        {
            let radius =
                if below == 1.into() { above.to_string() } else { format!("{above}/{below}") };
            return Err(Error::Diverges { degree, radius });
        }
        // On the disc the exponential is an isometry, so no digit is lost.
        let (mut sum, working) = (term.clone(), self.working_precision(precision));
        while !term.is_zero() {
            term = self.tail(&term, working)?.neg();
            sum = sum.add(&term)?;
        }
        Ok(sum.truncated(precision as i64)?)
    }

    /// exp(x) − x.
    fn tail(&self, x: &Series, working: i64) -> Result<Series> {
        let zero = x.constant(self.base.zero()).truncated(working)?;
        let rank = self.terms.last().expect("the rank is not zero").index;
        // Each t_k/T^(q^k), and the last k whose term counts.
        let (mut scaled, mut last, mut sum) = (vec![x.shifted(1)?], 0, zero.clone());
        for k in 1.. {
            if k > last + rank {
                break;
            }
            interrupt::check();
            let mut next = zero.clone();
            for term in self.terms.iter().take_while(|term| term.index <= k) {
                let power =
                    scaled[k - term.index].frobenius(term.index, working + term.degree())?;
                next = next.add(&power.mul(&term.above)?.div(&term.below)?)?;
            }
            let order = order_power(&self.base, k);
            let next = next.div_by_binomial(order as usize - 1)?;
            if next != zero {
                (last, sum) = (k, sum.add(&next)?);
            }
            scaled.push(next.shifted(order)?);
        }
        Ok(sum)
    }
}
