//! Products and reduction of the ideals with the basis u and v + ω (Cantor 1987).

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use ff_core::{BigUint, Matrix, Poly, interrupt};

use crate::{Order, Polynomial, Result, sample_primes};

/// The ideal with the basis u and v + ω, where u is monic and divides the norm of v + ω, and deg v < deg u.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Class {
    pub(crate) u: Polynomial,
    pub(crate) v: Polynomial,
}

impl Class {
    /// For a reduced ideal.
    pub(crate) fn is_identity(&self) -> bool {
        self.u.len() == 1
    }
}

pub(super) fn modulo(a: &Polynomial, modulus: &Polynomial) -> Polynomial {
    a.rem(modulus).expect("it is not zero")
}

impl Order {
    pub(crate) fn identity(&self) -> Class {
        Class { u: Poly::one(self.base()), v: Poly::zero(self.base()) }
    }

    pub(crate) fn is_invertible(&self, Class { u, v }: &Class) -> bool {
        u.gcd(&(&self.0.trace + v + v)).gcd(&(self.0.norm_of(v) / u)).is_one()
    }

    pub(crate) fn conjugate(&self, Class { u, v }: &Class) -> Class {
        Class { u: u.clone(), v: modulo(&-(v + &self.0.trace), u) }
    }

    /// A reduced ideal of the class. Each step puts the norm of v + ω over u in the place of u.
    pub(crate) fn reduced(&self, class: Class) -> Class {
        let is_reduced = |u: &Polynomial| 2 * (u.len() - 1) <= self.degree();
        if is_reduced(&class.u) {
            return class;
        }
        let Class { mut u, mut v } = class;
        let mut w = self.0.norm_of(&v) / &u;
        loop {
            interrupt::check();
            let (quotient, next) = (-(&v + &self.0.trace)).div_rem(&w).expect("a norm is not zero");
            if is_reduced(&w) {
                return Class { u: w.monic(), v: next };
            }
            let later = u + quotient * (v - &next);
            (u, v, w) = (w, next, later);
        }
    }

    /// A reduced ideal in the class of the product of two that are invertible.
    pub(crate) fn compose(&self, a: &Class, b: &Class) -> Class {
        let (long, short) = if a.u.len() < b.u.len() { (b, a) } else { (a, b) };
        if short.is_identity() {
            return long.clone();
        }
        if a == b
            && let Some(inverse) = (&a.v + &a.v + &self.0.trace).inverse_mod(&a.u)
        {
            // Newton's step lifts the root to u².
            let multiple = modulo(&(self.0.norm_of(&a.v) / &a.u * inverse), &a.u);
            return self.reduced(Class { u: &a.u * &a.u, v: &a.v - multiple * &a.u });
        }
        if let Some(inverse) = modulo(&long.u, &short.u).inverse_mod(&short.u) {
            let multiple = modulo(&(modulo(&(&short.v - &long.v), &short.u) * inverse), &short.u);
            return self.reduced(Class { u: &a.u * &b.u, v: &long.v + multiple * &long.u });
        }
        let (common, first, second) = a.u.extended_gcd(&b.u);
        let (content, outer, third) = common.extended_gcd(&(&a.v + &b.v + &self.0.trace));
        let sum = outer * (first * &a.u * &b.v + second * &b.u * &a.v)
            + third * (&a.v * &b.v - &self.0.norm);
        let u = &a.u * &b.u / content.pow(2);
        self.reduced(Class { v: modulo(&(sum / content), &u), u })
    }

    pub(crate) fn power(&self, class: &Class, exponent: &BigUint) -> Class {
        (0..exponent.bits()).rev().fold(self.identity(), |power, bit| {
            let square = self.compose(&power, &power);
            if exponent.bit(bit) { self.compose(&square, class) } else { square }
        })
    }

    /// A hash that depends only on the class of a reduced ideal, and is the same for its inverse.
    pub(crate) fn fingerprint(&self, class @ Class { u, v }: &Class) -> u64 {
        let state = BuildHasherDefault::<DefaultHasher>::new();
        if 2 * (u.len() - 1) < self.degree() {
            let hash = |f: &Polynomial| state.hash_one(f.coefficients());
            return hash(u).rotate_left(1) ^ hash(v).wrapping_add(hash(&self.conjugate(class).v));
        }
        // The norm forms of the q + 1 reduced ideals differ by GL_2(F_q), so their coefficients span one space.
        let form =
            [u.clone(), &self.0.trace + v + v, self.0.norm_of(v) / u].map(Poly::into_coefficients);
        state.hash_one(Matrix::from_rows(self.base(), &form, u.len()).echelon().basis().entries())
    }

    /// The same for a maximal order, in which few ideals share a norm.
    pub(crate) fn rough_fingerprint(&self, class: &Class) -> u64 {
        match 2 * (class.u.len() - 1) < self.degree() {
            true => BuildHasherDefault::<DefaultHasher>::new().hash_one(class.u.coefficients()),
            false => self.fingerprint(class),
        }
    }

    /// The reduced classes of an endless run of invertible prime ideals, which generate the class group.
    pub(crate) fn prime_classes(&self) -> impl Iterator<Item = Result<Class>> {
        let above = |u: Polynomial| -> Result<_> {
            Ok(self.roots_modulo(&u)?.into_iter().next().map(|v| Class { u, v }))
        };
        let classes = sample_primes(self.base()).filter_map(move |prime| above(prime).transpose());
        classes
            .filter(|class| {
                class.as_ref().is_ok_and(|class| self.is_invertible(class)) || class.is_err()
            })
            .map(|class| Ok(self.reduced(class?)))
    }
}

/// Finds the places in a list of the classes that have a fingerprint.
pub(crate) struct Table(Vec<(u64, usize)>);

impl Table {
    pub(crate) fn new(fingerprints: impl IntoIterator<Item = u64>) -> Self {
        let mut entries = Vec::from_iter(fingerprints.into_iter().zip(0..));
        entries.sort_unstable();
        Self(entries)
    }

    pub(crate) fn places(&self, fingerprint: u64) -> impl Iterator<Item = usize> {
        let later = &self.0[self.0.partition_point(|entry| entry.0 < fingerprint)..];
        later.iter().take_while(move |entry| entry.0 == fingerprint).map(|entry| entry.1)
    }
}
