//! Hensel lifting of a factorization modulo P to one modulo P^k, along a tree (von zur Gathen and Gerhard
//! 2013, §15.5). Each step doubles the precision, and only its error is computed at the new one.

use ff_core::{Divisor, Packed, Poly, QuotientRing, Ring, Vector, interrupt, parallel};

use crate::place::Place;
use crate::{Bivariate, Polynomial};

/// A polynomial in X modulo a power of P.
pub(crate) type Residue = Poly<QuotientRing>;

/// The rings modulo P, …, P^k, where each exponent is half of the next, rounded up.
pub(crate) struct Precisions<'a> {
    place: &'a Place,
    rings: Vec<QuotientRing>,
}

/// The same coefficients in another of the rings.
fn moved(f: &Residue, ring: &QuotientRing) -> Residue {
    Poly::new(ring, f.coefficients().iter().map(|c| ring.reduce(c.clone())).collect())
}

impl<'a> Precisions<'a> {
    pub(crate) fn new(place: &'a Place, exponent: usize) -> Self {
        let exponents = std::iter::successors(Some(exponent), |&k| (k > 1).then(|| k.div_ceil(2)));
        let ring = |k| QuotientRing::new(&place.prime().pow(k), "T").expect("the prime is monic");
        let mut rings = Vec::from_iter(exponents.map(ring));
        rings.reverse();
        Self { place, rings }
    }

    /// The ring modulo P^k.
    pub(crate) fn ring(&self) -> &QuotientRing {
        &self.rings[self.rings.len() - 1]
    }

    /// f in that ring.
    pub(crate) fn enter(&self, f: &Bivariate) -> Residue {
        f.map(self.ring(), |c| self.ring().reduce(c.into_coefficients()))
    }

    /// The factors of a monic f that reduce to these, which are monic and coprime.
    pub(crate) fn lift(&self, f: Residue, factors: &[Polynomial]) -> Vec<Residue> {
        if factors.len() == 1 {
            return vec![f];
        }
        let imbalance = |&count: &usize| {
            let degree: usize = factors[..count].iter().map(|g| g.len() - 1).sum();
            (2 * degree).abs_diff(f.len() - 1)
        };
        let (left, right) = factors.split_at((1..factors.len()).min_by_key(imbalance).unwrap_or(1));
        let [g, h] = [left, right].map(|part| factor::product(part[0].ring(), part.to_vec()));
        let is_reversed = g.len() < h.len();
        let mut pair =
            if is_reversed { self.lift_pair(&f, &h, &g) } else { self.lift_pair(&f, &g, &h) };
        pair.rotate_left(is_reversed.into());
        let [g, h] = pair;
        let cost = 10.0 * f.len() as f64 * self.ring().product_cost();
        let (left, right) = parallel::join(cost, || self.lift(g, left), || self.lift(h, right));
        [left, right].concat()
    }

    /// The g and h with f = g·h. Remainders are by h, which should be the shorter.
    fn lift_pair(&self, f: &Residue, g: &Polynomial, h: &Polynomial) -> [Residue; 2] {
        let inverse =
            g.rem(h).ok().and_then(|g| g.inverse_mod(h)).expect("the factors are coprime");
        let [mut g, mut h, mut inverse] =
            [g, h, &inverse].map(|poly| Poly::new(&self.rings[0], self.place.residues(poly)));
        for (level, pair) in self.rings.windows(2).enumerate() {
            interrupt::check();
            let [ring, next] = pair else { unreachable!("a window has two") };
            let modulus = Divisor::new(&h, g.len().max(h.len())).expect("it is monic");
            if level > 0 {
                // Newton's step for 1/g modulo h.
                inverse = moved(&inverse, ring);
                let excess = modulus.rem(&(modulus.rem(&g) * &inverse)) - Poly::one(ring);
                inverse = &inverse - modulus.rem(&(excess * &inverse));
            }
            let (long_g, long_h) = (moved(&g, next), moved(&h, next));
            let error = (moved(f, next) - &long_g * &long_h).map(ring, |c| over_modulus(ring, c));
            // The error is g·δh + h·δg.
            let h_step = modulus.rem(&(modulus.rem(&error) * &inverse));
            let g_step = modulus.div_rem(&(error - &g * &h_step)).0;
            let raised = |step: Residue| step.map(next, |c| next.reduce(times_modulus(ring, c)));
            (g, h) = (long_g + raised(g_step), long_h + raised(h_step));
        }
        [g, h]
    }
}

fn is_power_of_variable(ring: &QuotientRing) -> bool {
    ring.base().is_zero(&ring.modulus().coefficient(0))
}

fn over_modulus(ring: &QuotientRing, c: Packed) -> Packed {
    match is_power_of_variable(ring) {
        true => c.whole().clip(ring.degree()..c.len().max(ring.degree())).to_vector(),
        false => (Poly::new(ring.base(), c) / ring.modulus()).into_coefficients(),
    }
}

fn times_modulus(ring: &QuotientRing, c: Packed) -> Packed {
    let c = Poly::new(ring.base(), c);
    let product =
        if is_power_of_variable(ring) { c.shifted_up(ring.degree()) } else { c * ring.modulus() };
    product.into_coefficients()
}
