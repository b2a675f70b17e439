//! A small field by discrete logarithms, where a product is a sum and a sum is one look-up (Zech).

use std::{fmt, sync::Arc};

use ff_core::{
    BigUint, Field, FiniteField, FiniteRing, Matrix, Packed, Poly, QuotientRing, Random, Ring,
    Slice, Vector, prime_divisors,
};

/// An [`ExtensionField`](crate::ExtensionField) of at most 2^18 elements, as tables. An element is
/// its logarithm to a fixed generator of K*, and |K| − 1 stands for zero.
/// [`ExtensionField::logarithms`](crate::ExtensionField::logarithms) builds it.
#[derive(Clone)]
pub struct LogField {
    tables: Arc<Tables>,
    /// |K| − 1, and ⌊2^64/(|K| − 1)⌋ + 1 for remainders by it.
    units: u32,
    reciprocal: u64,
    q: u32,
    minus_one: u32,
    z: u32,
}

struct Tables {
    ring: QuotientRing,
    /// A row for each logarithm.
    powers: Matrix<FiniteField>,
    /// The logarithm of each element, by its [`number`].
    logarithms: Vec<u32>,
    /// The logarithm of 1 + x, by that of x.
    successors: Vec<u32>,
}

/// The number whose digits in base p are some coordinates over F_p.
fn number(p: u32, coordinates: Slice<'_, Packed>) -> u32 {
    coordinates.iter().rfold(0, |high, digit| high * p + digit.word() as u32)
}

fn characteristic(ring: &QuotientRing) -> u32 {
    u32::try_from(ring.base().characteristic()).expect("p is at most |K|")
}

/// The first `count` powers of x as rows, and then 0. Each product of matrices doubles their number.
fn powers(ring: &QuotientRing, x: &Packed, count: usize) -> Matrix<FiniteField> {
    let (base, n) = (ring.base(), ring.degree());
    let (mut rows, mut step) = (Matrix::zeros(base, count + 1, n), x.clone());
    rows.write(0, 0, &Matrix::identity(base, 1));
    for known in std::iter::successors(Some(1), |known| Some(2 * known)).take_while(|&k| k < count)
    {
        let times = Matrix::from_rows(base, &ring.progression(&step, &ring.generator(), n), n);
        rows.write(known, 0, &(rows.select(0..known.min(count - known), 0..n) * times));
        step = ring.mul(&step, &step);
    }
    rows
}

impl LogField {
    pub(crate) fn new(ring: &QuotientRing, units: u32) -> Self {
        let (primes, mut random) = (prime_divisors(units as usize), Random::new(0));
        let generates = |x: &Packed| {
            let is_power =
                |prime: &usize| ring.pow(x, &(units as usize / prime).into()) == ring.one();
            !ring.is_zero(x) && !primes.iter().any(is_power)
        };
        let generator = std::iter::repeat_with(|| ring.random(&mut random)).find(generates);
        let powers = powers(ring, &generator.expect("K* is cyclic"), units as usize);
        let (base, p) = (ring.base(), characteristic(ring));
        let (coordinates, len) =
            (base.to_coordinates(powers.entries().clone()), ring.degree() * base.degree());
        let of_row = |row| number(p, coordinates.slice(row * len..(row + 1) * len));
        let numbers = Vec::from_iter((0..powers.rows()).map(of_row));
        let mut logarithms = vec![0; numbers.len()];
        (0..).zip(&numbers).for_each(|(log, &number)| logarithms[number as usize] = log);
        // Adding 1 changes only the last digit.
        let successor = |x: &u32| logarithms[(x - x % p + (x + numbers[0]) % p) as usize];
        let successors = numbers.iter().map(successor).collect();
        let mut field = Self {
            units,
            reciprocal: (u64::MAX / u64::from(units)).wrapping_add(1),
            q: u32::try_from(base.order()).expect("q is at most |K|"),
            minus_one: if p == 2 { 0 } else { units / 2 },
            z: 0,
            tables: Arc::new(Tables { ring: ring.clone(), powers, logarithms, successors }),
        };
        field.z = field.log(&ring.generator());
        field
    }

    /// The logarithm of the generator z of K over F_q.
    pub fn generator(&self) -> u32 {
        self.z
    }

    /// The logarithm of an element of K. Panics if it is none.
    pub fn log(&self, element: &Packed) -> u32 {
        let Tables { ring, logarithms, .. } = &*self.tables;
        let coordinates = ring.base().to_coordinates(element.clone());
        logarithms[number(characteristic(ring), coordinates.whole()) as usize]
    }

    /// The element of K with this logarithm.
    pub fn exp(&self, log: u32) -> Packed {
        let Tables { ring, powers, .. } = &*self.tables;
        Poly::new(ring.base(), powers.row(log as usize).to_vector()).into_coefficients()
    }

    /// x^`exponent`, for an exponent from 1 to |K|.
    #[inline]
    fn power(&self, x: u32, exponent: u32) -> u32 {
        // The product is below 2^37, so its fraction of `units` is exact enough in 64 bits.
        let fraction = self.reciprocal.wrapping_mul(u64::from(x) * u64::from(exponent));
        if x == self.units {
            x
        } else {
            ((u128::from(fraction) * u128::from(self.units)) >> 64) as u32
        }
    }

    /// x^q.
    #[inline]
    pub fn frobenius(&self, x: u32) -> u32 {
        self.power(x, self.q)
    }

    /// The norm to F_q, as an element of K.
    pub fn norm(&self, x: u32) -> u32 {
        self.power(x, self.units / (self.q - 1))
    }

    #[inline]
    fn wrapped(&self, sum: u32) -> u32 {
        sum.min(sum.wrapping_sub(self.units))
    }
}

impl Ring for LogField {
    type Elem = u32;
    type Vector = Vec<u32>;

    #[inline]
    fn zero(&self) -> u32 {
        self.units
    }

    #[inline]
    fn one(&self) -> u32 {
        0
    }

    fn natural(&self, value: &BigUint) -> u32 {
        self.log(&self.tables.ring.natural(value))
    }

    #[inline]
    fn add(&self, &a: &u32, &b: &u32) -> u32 {
        let (low, high) = (a.min(b), a.max(b));
        if high == self.units {
            low
        } else {
            self.mul(&low, &self.tables.successors[(high - low) as usize])
        }
    }

    #[inline]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        self.add(a, &self.mul(b, &self.minus_one))
    }

    #[inline]
    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        if a.max(b) == self.units { self.units } else { self.wrapped(a + b) }
    }

    fn inverse(&self, &a: &u32) -> Option<u32> {
        (a != self.units).then(|| self.wrapped(self.units - a))
    }

    fn zeros(&self, len: usize) -> Vec<u32> {
        vec![self.units; len]
    }

    fn format(&self, a: &u32) -> String {
        self.tables.ring.format(&self.exp(*a))
    }

    fn symbols(&self) -> Vec<String> {
        self.tables.ring.symbols()
    }

    fn symbol(&self, name: &str) -> Option<u32> {
        self.tables.ring.symbol(name).map(|element| self.log(&element))
    }
}

impl Field for LogField {}

impl PartialEq for LogField {
    fn eq(&self, other: &Self) -> bool {
        self.tables.ring == other.tables.ring
    }
}

impl Eq for LogField {}

impl fmt::Debug for LogField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tables.ring.fmt(f)
    }
}
