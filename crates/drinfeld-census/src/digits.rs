//! A small F_q whose elements are their [numbers](crate::enumeration), and polynomials as lists of those.

use std::sync::Arc;

use drinfeld::{CharPoly, charpoly_from};
use ff_core::{FiniteField, FiniteRing, Poly, Ring, Scalar, Vector};
use ff_simd::Cpu;

use ff_core::Numbering;

/// Products of two numbers leave room for 2^12 of them in a sum.
const LARGEST_PRIME: u32 = 1 << 26;
const LARGEST_TABLED: u32 = 1 << 10;

/// A small F_q whose elements are numbered.
#[derive(Clone, Debug)]
pub struct Digits {
    field: FiniteField,
    pub(crate) order: u32,
    pub(crate) characteristic: u32,
    /// If q is not prime.
    pub(crate) tables: Option<Arc<Tables>>,
}

#[derive(Debug)]
pub(crate) struct Tables {
    /// By a·q + b.
    pub(crate) sums: Vec<u16>,
    pub(crate) products: Vec<u16>,
    elements: Vec<Scalar>,
    texts: Vec<String>,
}

impl Tables {
    fn new(field: &FiniteField, p: u32, q: u32) -> Self {
        let numbering = Numbering::new(field);
        let elements: Vec<_> = (0..q).map(|number| numbering.element(number.into())).collect();
        let (p, q) = (p as usize, q as usize);
        let (mut sums, mut products) = (vec![0u16; q * q], vec![0; q * q]);
        for at in 1..q * q {
            let (a, b) = (at / q, at % q);
            sums[at] = ((a + b) % p) as u16 + p as u16 * sums[a / p * q + b / p];
        }
        // The product is additive, so only powers of the generator need the field.
        for at in q..q * q {
            let (a, b) = (at / q, at % q);
            let top = p.pow(a.ilog(p));
            products[at] = match a - top {
                0 => number(field, &field.mul(&elements[a], &elements[b])) as u16,
                rest => {
                    sums[usize::from(products[top * q + b]) * q
                        + usize::from(products[rest * q + b])]
                }
            };
        }
        Self { sums, products, texts: elements.iter().map(|c| field.format(c)).collect(), elements }
    }
}

fn number(field: &FiniteField, c: &Scalar) -> u32 {
    let number =
        field.digits(c).into_iter().rev().reduce(|high, low| high * field.characteristic() + low);
    number.and_then(|number| number.try_into().ok()).expect("the field is small")
}

impl Digits {
    /// Gives `None` if the field is too large.
    pub fn new(field: &FiniteField) -> Option<Self> {
        let largest = if field.degree() == 1 { LARGEST_PRIME } else { LARGEST_TABLED };
        let order = u32::try_from(field.order()).ok().filter(|&order| order <= largest)?;
        let characteristic = u32::try_from(field.characteristic()).ok()?;
        let tables =
            (field.degree() > 1).then(|| Arc::new(Tables::new(field, characteristic, order)));
        Some(Self { field: field.clone(), order, characteristic, tables })
    }

    pub(crate) fn cpu(&self) -> Cpu {
        Cpu::at_most(self.field.simd_level())
    }

    #[inline]
    pub(crate) fn add(&self, a: u32, b: u32) -> u32 {
        match &self.tables {
            Some(tables) => tables.sums[(a * self.order + b) as usize].into(),
            None => (a + b).min((a + b).wrapping_sub(self.order)),
        }
    }

    #[inline]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        match &self.tables {
            Some(tables) => tables.products[(a * self.order + b) as usize].into(),
            None => (u64::from(a) * u64::from(b) % u64::from(self.order)) as u32,
        }
    }

    pub(crate) fn neg(&self, a: u32) -> u32 {
        self.mul(a, self.characteristic - 1)
    }

    /// Replaces `a` by a gcd of both, with no zeros at the end. It divides by no digit, so it is not monic.
    pub(crate) fn gcd(&self, a: &mut Vec<u32>, b: &mut Vec<u32>) {
        let trim =
            |x: &mut Vec<u32>| x.truncate(x.iter().rposition(|&c| c != 0).map_or(0, |i| i + 1));
        trim(a);
        trim(b);
        while let (Some(&lead), false) = (b.last(), a.len() == 1) {
            while let Some(shift) = a.len().checked_sub(b.len()) {
                let factor = self.neg(a[a.len() - 1]);
                if lead != 1 {
                    a.iter_mut().for_each(|c| *c = self.mul(*c, lead));
                }
                for (c, &term) in a[shift..].iter_mut().zip(b.iter()) {
                    *c = self.add(*c, self.mul(factor, term));
                }
                trim(a);
            }
            std::mem::swap(a, b);
        }
    }

    /// The coefficients of the polynomial with this number, and zeros after them.
    #[inline]
    pub(crate) fn split(&self, mut number: u64) -> impl Iterator<Item = u32> + use<> {
        let order = u64::from(self.order);
        std::iter::repeat_with(move || {
            let rest = if order == 2 { number >> 1 } else { number / order };
            (std::mem::replace(&mut number, rest) - rest * order) as u32
        })
    }

    /// The coefficients of T^`degree` plus the polynomial with this number.
    pub fn monic(&self, number: u64, degree: usize) -> Vec<u32> {
        self.split(number).take(degree).chain([1]).collect()
    }

    /// The numbers of the coefficients.
    pub fn of(&self, poly: &Poly<FiniteField>) -> Vec<u32> {
        poly.coefficients().whole().iter().map(|c| number(&self.field, &c)).collect()
    }

    /// The inverse of [`of`](Self::of).
    pub fn poly(&self, digits: &[u32]) -> Poly<FiniteField> {
        let element = |&digit: &u32| match &self.tables {
            Some(tables) => tables.elements[digit as usize].clone(),
            None => self.field.integer(digit.into()),
        };
        Poly::from_coefficients(&self.field, digits.iter().map(element)).with_variable("T")
    }

    /// χ, from its coefficients below the leading one, of `len` digits each.
    pub fn charpoly(&self, digits: &[u32], len: usize) -> CharPoly {
        charpoly_from(&self.field, digits.chunks(len).chain([&[1][..]]).map(|c| self.poly(c)))
    }

    /// Adds what [`poly`](Self::poly) prints, several times faster. Zero adds nothing.
    pub fn write_poly(&self, text: &mut String, digits: &[u32]) {
        let (start, mut buffer) = (text.len(), itoa::Buffer::new());
        for (exponent, &digit) in digits.iter().enumerate().rev().filter(|(_, digit)| **digit != 0)
        {
            if text.len() > start {
                text.push_str(" + ");
            }
            let term = text.len();
            match &self.tables {
                _ if digit == 1 => text.push('1'),
                Some(tables) => text.push_str(&tables.texts[digit as usize]),
                None => text.push_str(buffer.format(digit)),
            }
            times_power(text, term, 'T', exponent);
        }
    }

    /// The same for [`charpoly`](Self::charpoly).
    pub fn write_charpoly(&self, text: &mut String, digits: &[u32], len: usize) {
        text.push('1');
        times_power(text, text.len() - 1, 'X', digits.len() / len);
        for (exponent, coefficient) in digits.chunks(len).enumerate().rev() {
            if coefficient.iter().any(|&digit| digit != 0) {
                text.push_str(" + ");
                let term = text.len();
                self.write_poly(text, coefficient);
                times_power(text, term, 'X', exponent);
            }
        }
    }
}

/// Turns the coefficient that starts at `start` and ends the text into a term.
#[inline]
fn times_power(text: &mut String, start: usize, variable: char, exponent: usize) {
    match &text.as_bytes()[start..] {
        _ if exponent == 0 => return,
        b"1" => text.truncate(start),
        sum if sum.contains(&b'+') => {
            text.insert(start, '(');
            text.push_str(")*");
        }
        _ => text.push('*'),
    }
    text.push(variable);
    if exponent > 1 {
        text.push('^');
        text.push_str(itoa::Buffer::new().format(exponent));
    }
}

#[cfg(test)]
mod tests {
    use ff_core::Random;

    use super::*;

    #[test]
    fn numbers_compute_and_print_as_the_field_does() {
        let mut random = Random::new(1);
        for q in ["2", "3", "4", "27", "25", "101", "2^26 - 5"] {
            let field = ff_testkit::field(q);
            let digits = Digits::new(&field).unwrap();
            for round in 0..300 {
                let bound = if round % 2 == 0 { digits.order } else { 2 } as usize;
                let list: Vec<_> =
                    (0..9).map(|_| (random.below(bound) * random.below(2)) as u32).collect();
                let [a, b] = [0, 1].map(|i| digits.poly(&list[i..=i]));
                assert_eq!(digits.poly(&[digits.add(list[0], digits.neg(list[1]))]), &a - &b);
                assert_eq!(digits.poly(&[digits.mul(list[0], list[1])]), a * b);
                let mut text = String::new();
                digits.write_charpoly(&mut text, &list, 3);
                assert_eq!(text, digits.charpoly(&list, 3).to_string());
            }
        }
    }
}
