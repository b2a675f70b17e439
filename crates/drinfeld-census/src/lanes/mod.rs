//! The Frobenius polynomials of 64 small modules at once, each over a field of its own.
//!
//! The method is that of the algorithm `evaluation`: χ is read off the characteristic polynomial of
//! M(z) = B·B^τ ⋯ B^(τ^(n−1)) at T = z. With no branch and no division, every lane does the same
//! operations. That takes about r²·n³ of them in F_q, and no table of a field.

mod details;
mod ring;
mod words;

use ff_core::{Matrix, Ring};

pub use self::details::{Details, Divisors, Wanted};
use self::details::{Powers, value_at_one};
use self::ring::{Residue, Residues};
use self::words::{Bits, Narrow, Tabled, Wide, Words};
use crate::digits::Digits;

/// The modules that are computed side by side.
pub const LANES: usize = 64;

/// Past this rank the fourth power in a characteristic polynomial without division costs too much.
const LARGEST_RANK: usize = 12;

/// A polynomial over F_q for each module.
#[derive(Clone, Copy)]
pub enum Operand<'a> {
    /// The digits of one for all.
    Shared(&'a [u32]),
    /// The number of each, of degree below n.
    Each(&'a [u64]),
}

/// For the modules of one rank r, over fields of one degree n.
#[derive(Clone, Debug)]
pub struct Lanes {
    /// F_q.
    pub digits: Digits,
    degree: usize,
    width: Width,
    wanted: Wanted,
}

#[derive(Clone, Debug)]
enum Width {
    Bits,
    Narrow(Narrow),
    Wide(Wide),
    Tabled(Tabled),
}

impl Lanes {
    /// Gives `None` where one module at a time is faster.
    pub fn new(digits: &Digits, degree: usize, rank: usize, wanted: Wanted) -> Option<Self> {
        let wanted = Wanted { divisors: wanted.divisors && rank == 2, ..wanted };
        let terms = (rank + 2) * degree * if wanted.wieferich { 2 } else { 1 };
        let (q, terms) = (digits.order, terms + 2);
        let operations = (rank * degree).pow(2) * (degree + rank * rank / 4);
        let (width, largest_degree) = match Narrow::new(q, terms) {
            _ if q == 2 => (Width::Bits, 63),
            // A product by tables takes no vector instruction, so the rank soon counts.
            _ if digits.tables.is_some() && operations > 24_000 + 1000 * rank * rank => {
                return None;
            }
            _ if digits.tables.is_some() => (Width::Tabled(Tabled(digits.clone())), 16),
            Some(narrow) => (Width::Narrow(narrow), 40),
            None => (Width::Wide(Wide::new(q, terms)?), 16),
        };
        let is_small = degree <= largest_degree && rank <= LARGEST_RANK;
        is_small.then(|| Self { digits: digits.clone(), degree, width, wanted })
    }

    /// The digits of one coefficient of χ.
    #[expect(clippy::len_without_is_empty, reason = "it is never 0")]
    pub fn len(&self) -> usize {
        self.degree + 1
    }

    /// Passes on the lane, the digits of χ without its leading 1, and the details, for each of `count` ≤ 64 modules
    /// whose g_r is not zero. The monic `modulus` is given without its leading term.
    pub fn charpolys(
        &self,
        count: usize,
        modulus: Operand<'_>,
        coefficients: &[Operand<'_>],
        each: impl FnMut(usize, &[u32], Details),
    ) {
        match &self.width {
            Width::Bits => self.with(&Bits, count, modulus, coefficients, each),
            Width::Narrow(words) => self.with(words, count, modulus, coefficients, each),
            Width::Wide(words) => self.with(words, count, modulus, coefficients, each),
            Width::Tabled(words) => self.with(words, count, modulus, coefficients, each),
        }
    }

    fn with<W: Words>(
        &self,
        words: &W,
        count: usize,
        modulus: Operand<'_>,
        coefficients: &[Operand<'_>],
        mut each: impl FnMut(usize, &[u32], Details),
    ) {
        let (n, p) = (self.degree, self.digits.characteristic);
        let modulus: Residue<W> = match modulus {
            Operand::Shared(digits) => {
                digits[..n].iter().map(|&digit| Residues::<W>::splat(digit)).collect()
            }
            Operand::Each(numbers) => self.spread::<W>(numbers),
        };
        let ring = Residues::new(words, &self.digits, modulus.clone());
        let enter = |g: &Operand<'_>| match g {
            Operand::Shared(digits) => ring.shared(digits),
            Operand::Each(numbers) => self.spread::<W>(numbers),
        };
        let g: Vec<_> = coefficients.iter().map(enter).collect();
        let mut powers = self.wanted.divisors.then(|| Powers::new(&ring, g.len() - 1));
        let (mut chi, inverse_norm) = self.at_generator(&ring, &g, powers.as_mut());
        // χ(0) has degree n, so it is its value plus its leading coefficient times f.
        let is_even = n % 2 == 0 && chi.len() % 2 == 0;
        let sign = ring.shared(&[if is_even { 1 } else { p - 1 }]);
        let lead = ring.combination(&[inverse_norm], &[sign])[0];
        chi[0] = ring.combination(&[Residues::<W>::splat(1), lead], &[&chi[0], &modulus]);
        let value = self.wanted.wieferich.then(|| {
            let mut order = chi.iter().fold(ring.one(), |sum, c| ring.add(&sum, c));
            order.push(lead);
            let g = coefficients.iter().map(|g| match g {
                Operand::Shared(digits) => *digits,
                Operand::Each(_) => panic!("only a module over F_q[T] has Wieferich primes"),
            });
            value_at_one((words, &self.digits), &modulus, &Vec::from_iter(g), &order)
        });
        chi[0].push(lead);

        let mut digits = vec![0; chi.len() * self.len()];
        for lane in (0..count).filter(|&lane| W::lane(&lead, lane) != 0) {
            for (digits, coefficient) in digits.chunks_mut(self.len()).zip(&chi) {
                digits
                    .iter_mut()
                    .zip(coefficient)
                    .for_each(|(digit, word)| *digit = W::lane(word, lane));
            }
            let details = Details {
                divisors: powers.as_ref().map(|powers| powers.divisors(&self.digits, n, lane)),
                is_wieferich: value.as_ref().map(|x| x.iter().all(|c| W::lane(c, lane) == 0)),
            };
            each(lane, &digits, details);
        }
    }

    /// The polynomials with these numbers, one in each lane.
    fn spread<W: Words>(&self, numbers: &[u64]) -> Residue<W> {
        let mut lanes = vec![[0; LANES]; self.degree];
        for (lane, &number) in numbers.iter().enumerate() {
            lanes
                .iter_mut()
                .zip(self.digits.split(number))
                .for_each(|(term, digit)| term[lane] = digit);
        }
        lanes.iter().map(W::pack).collect()
    }

    /// The r lower coefficients of χ at T = z, and 1/N(g_r), which is 0 where g_r is. The `powers` move on to τ^n.
    fn at_generator<W: Words>(
        &self,
        ring: &Residues<W>,
        g: &[Residue<W>],
        mut powers: Option<&mut Powers<W>>,
    ) -> (Vec<Residue<W>>, W::Word) {
        let (n, r, q, z) = (self.degree, g.len() - 1, self.digits.order, ring.shared(&[0, 1]));
        let images = ring.frobenius_images(q);
        let twist = |x: &Residue<W>| ring.combination(x, &images);

        // The norm over g_r is the product of the other conjugates.
        let others = (1..n).fold(ring.one(), |product, _| twist(&ring.mul(&product, &g[r])));
        let inverse_norm = ring.scalar_power(&ring.mul(&others, &g[r])[0], 2 * q - 3);
        let mut scale = ring.combination(&[inverse_norm], &[others]);

        // The last column of B is (T·e_0 − g)/g_r, and the others shift the basis. If γ(T) = z, the
        // first row of M is zero.
        let zero_rows = usize::from(g[0] == z);
        let mut lower: Vec<_> = g[..r].iter().map(|g| ring.neg(&ring.mul(g, &scale))).collect();
        let identity = Matrix::identity(ring, r);
        let mut rows: Vec<_> = (zero_rows..r).map(|i| identity.row(i).to_vector()).collect();
        for step in 0..n {
            if step > 0 {
                (scale, lower) = (twist(&scale), lower.iter().map(twist).collect());
            }
            if let Some(powers) = powers.as_mut().filter(|_| step + r <= n) {
                powers.advance(ring, &scale, &lower);
            }
            let first = ring.add(&lower[0], &ring.times_generator(&scale));
            let constant = std::mem::replace(&mut lower[0], first);
            for row in &mut rows {
                row[0] = ring.sum_of_products(row, &lower);
                row.rotate_left(1);
            }
            lower[0] = constant;
        }
        let size = r - zero_rows;
        let minor = Matrix::from_fn(ring, size, size, |i, j| rows[i][j + zero_rows].clone());
        let chi = minor.charpoly_division_free().expect("the minor is square");
        (chi.shifted_up(zero_rows).padded(r), inverse_norm)
    }
}

#[cfg(test)]
mod tests {
    use drinfeld::{DrinfeldModule, ExtensionField, OrePoly};
    use ff_core::{Poly, Random};
    use ff_testkit::{field, quickcheck};

    use super::*;
    use ff_core::Numbering;

    /// The orders lie on both sides of each change of width.
    #[test]
    fn each_lane_has_the_polynomial_of_its_module() {
        fn property(choice: u8, degree: u8, rank: u8, is_generic: bool, seed: u64) {
            let orders = ["2", "3", "4", "9", "13", "47", "53", "127", "131", "2^26 - 5"];
            let (base, mut random) =
                (field(orders[usize::from(choice) % orders.len()]), Random::new(seed));
            let (digits, r) = (Digits::new(&base).unwrap(), 1 + usize::from(rank % 5));
            let n = 1 + usize::from(degree) % u64::MAX.ilog(digits.order.into()).min(16) as usize;
            let Some(lanes) = Lanes::new(&digits, n, r, Wanted::default()) else {
                return assert!(
                    digits.tables.is_some() && n > 8,
                    "only products by tables are given up"
                );
            };
            let numbering = Numbering::new(&base);
            let moduli =
                [(); 5].map(|()| modcomp::random_irreducible(&base, n, &mut random).unwrap());
            let mut g: Vec<_> = (0..=r)
                .map(|_| Poly::random(&base, random.below(3 * n + 2), &mut random))
                .collect();
            if is_generic {
                g[0] = Poly::generator(&base);
            }
            let numbers =
                moduli.each_ref().map(|f| numbering.number(f.truncated(n).coefficients()).unwrap());
            let (shared, mut found) =
                (Vec::from_iter(g.iter().map(|g| digits.of(g))), vec![None; 5]);
            let operands: Vec<_> = shared.iter().map(|g| Operand::Shared(g)).collect();
            lanes.charpolys(5, Operand::Each(&numbers), &operands, |lane, chi, _| {
                found[lane] = Some(digits.charpoly(chi, lanes.len()));
            });
            let expected = moduli.map(|f| {
                let k = ExtensionField::new(&f, "z").unwrap();
                let reduced = g.iter().map(|g| k.quotient().reduce(g.coefficients().clone()));
                let phi = DrinfeldModule::new(OrePoly::new(&k, reduced.collect())).ok();
                phi.filter(|phi| phi.rank() == r)
                    .map(|phi| phi.frobenius_endomorphism().charpoly().unwrap())
            });
            assert_eq!(found, expected);
        }
        quickcheck(200, property as fn(_, _, _, _, _));
    }
}
