//! Products by a fixed element, and tables of powers.

use std::slice::from_ref;

use super::QuotientRing;
use super::two_periods::{Plans, TwoPeriods};
use crate::convolution::{Plan, Spectrum, Workload};
use crate::{FiniteField, LinearMap, Packed, Ring, Vector, parallel, tuning};

/// An element of a [`QuotientRing`], prepared to multiply many others.
pub struct Multiplier {
    ring: QuotientRing,
    method: Method,
    cost: f64,
}

enum Method {
    Plain(Packed),
    /// The matrix of the product.
    Matrix(LinearMap<FiniteField>),
    /// With c' = ⌊c·z^(n−1)/f⌋ the quotient of a·c by f is ⌊a·c'/z^(n−1)⌋, and the remainder is one
    /// wrapped sum of two products (Shoup 1995).
    Shoup {
        plans: [Plan; 2],
        scaled: Spectrum,
        factor: Spectrum,
    },
    TwoPeriods(TwoPeriods),
}

impl Multiplier {
    /// Prepares `factor` for about `uses` products, which come `batch` at a time.
    pub fn new(ring: &QuotientRing, factor: &Packed, uses: usize, batch: usize) -> Self {
        let (field, n, uses) = (ring.base(), ring.degree(), uses.max(1) as f64);
        let plans = [((n, n), 1, None), ((n, n + 1), 2, Some(n))].map(|(lens, terms, wrap)| {
            field.arithmetic().plan(&Workload { lens, terms, wrap, operands: terms as f64 })
        });
        let plain = field.polynomial_product_cost(n, factor.len) * ring.product_cost()
            / ring.0.product.cost;
        let shoup = plans[0].cost + plans[1].cost + 2.0 * ring.product_cost() / uses;
        let costs = field.arithmetic().matrix_costs();
        let building =
            n as f64 * (3.0 * tuning::CALL + n as f64 * (costs.scaling + costs.conversion));
        let matrix = ring.0.reduction.matrix_cost(batch.max(1)) + building / uses;
        let short_plans = Plans::new(ring, 1);
        let short = short_plans
            .map_or(f64::INFINITY, |plans| plans.cost() + 2.0 * ring.product_cost() / uses);
        let cost = plain.min(shoup).min(matrix).min(short);
        let method = if factor.len <= 1 || plain <= cost {
            Method::Plain(factor.clone())
        } else if matrix <= cost {
            Method::Matrix(field.linear_map(&ring.shifts(factor, n), n, n))
        } else if let Some(plans) = short_plans.filter(|_| short <= cost) {
            Method::TwoPeriods(TwoPeriods::new(ring, plans, from_ref(factor)))
        } else {
            let mut shifted = field.zeros(n - 1 + factor.len);
            shifted.write(n - 1, factor.whole());
            Method::Shoup {
                scaled: field.transform(&plans[0], ring.quotient(&shifted).span()),
                factor: field.transform(&plans[1], factor.span()),
                plans,
            }
        };
        Self { ring: ring.clone(), method, cost }
    }

    /// The product with one element.
    pub fn mul(&self, element: &Packed) -> Packed {
        let (field, n) = (self.ring.base(), self.ring.degree());
        match &self.method {
            Method::Plain(factor) => self.ring.mul(factor, element),
            Method::Matrix(matrix) => matrix.apply(element.span().padded(n).whole(), 1).trimmed(),
            Method::TwoPeriods(factor) => factor.sums(&[from_ref(element)]).swap_remove(0),
            Method::Shoup { plans: [whole, wrapped], scaled, factor } => {
                let negated_modulus =
                    parallel::get_or_build(&self.ring.0.multiplier_modulus, || {
                        self.ring.negated_modulus(wrapped)
                    });
                let a = field.transform(whole, element.span());
                let quotient = field.sum_of_products(whole, &[(&a, scaled)], n - 1..2 * n - 2);
                let [a, quotient] =
                    [element, &quotient].map(|x| field.transform(wrapped, x.span()));
                field
                    .sum_of_products(wrapped, &[(&a, factor), (&quotient, negated_modulus)], 0..n)
                    .trimmed()
            }
        }
    }

    /// The product with each element.
    pub fn mul_all(&self, elements: &[Packed]) -> Vec<Packed> {
        let Method::Matrix(matrix) = &self.method else {
            return parallel::map(elements.len(), self.cost, |i| self.mul(&elements[i]));
        };
        parallel::map_runs(elements, self.ring.batch_len(), self.cost, |run| {
            self.ring.split(&matrix.apply(self.ring.flatten(run).whole(), run.len()))
        })
    }
}

impl QuotientRing {
    /// 1, x, x², …, x^(count − 1).
    pub fn powers(&self, x: &Packed, count: usize) -> Vec<Packed> {
        let chains = self.chains(count);
        let powers =
            if chains == 1 { vec![self.one(), x.clone()] } else { self.powers(x, chains + 1) };
        let step = powers[chains].clone();
        self.extended(powers, &step, chains, count)
    }

    /// c, c·x, c·x², …, c·x^(count − 1).
    #[doc(hidden)]
    pub fn progression(&self, c: &Packed, x: &Packed, count: usize) -> Vec<Packed> {
        let chains = self.chains(count);
        let start = if chains == 1 { vec![c.clone()] } else { self.progression(c, x, chains) };
        self.extended(start, &self.pow(x, &chains.into()), chains, count)
    }

    /// Several chains advance together, which gives batches to the kernels and to the threads.
    fn chains(&self, count: usize) -> usize {
        if count < 32 { 1 } else { (count / 8).min(self.batch_len()) }
    }

    /// `count` terms, where each new one is `step` times the one that is `chains` places before it.
    fn extended(
        &self,
        mut terms: Vec<Packed>,
        step: &Packed,
        chains: usize,
        count: usize,
    ) -> Vec<Packed> {
        if count > terms.len() {
            let step = Multiplier::new(self, step, count - terms.len(), chains);
            while terms.len() < count {
                let start = terms.len() - chains;
                terms.extend(step.mul_all(&terms[start..][..chains.min(count - terms.len())]));
            }
        }
        terms.truncate(count);
        terms
    }

    /// The n coordinates of each element in turn: a matrix with one row for each.
    #[doc(hidden)]
    pub fn flatten(&self, elements: &[Packed]) -> Packed {
        Packed::joined(self.base().width(), elements.iter().map(Packed::span), self.degree())
    }

    /// The elements whose coordinates are the rows of a matrix with n columns.
    #[doc(hidden)]
    pub fn split(&self, rows: &Packed) -> Vec<Packed> {
        rows.span().runs(self.degree()).map(|row| row.to_packed().trimmed()).collect()
    }
}
