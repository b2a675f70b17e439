//! The primes of the number-theoretic transform, and their tables of roots of unity.
//!
//! The transform is a binary tree. Node j splits x^2h − w_j² into x^h − w_j (node 2j) and
//! x^h + w_j (node 2j + 1). The root is node 0, with w_0 = 1, and w_(j + 2^k) = w_j·ζ for j < 2^k,
//! where ζ is the chosen root of unity of order 2^(k + 2).

use std::sync::OnceLock;

use bytemuck::{cast_slice, cast_slice_mut};

use super::float::FloatModulus;
use crate::integer::{is_prime_word, mul_mod, pow_mod};
use crate::simd::{Cpu, LANES, Line, Lines, Simd, dispatch};

/// The transform has at most 2^MAX_LOG_LEN points.
pub(crate) const MAX_LOG_LEN: usize = 30;

/// The points in a leaf of the tree, which is transformed in registers.
pub(crate) const LEAF: usize = LANES * LANES;

/// The roots that one direction of a transform multiplies by, centred.
pub(crate) struct Twiddles {
    /// w_j, for the nodes that hold at least two vectors.
    nodes: Lines,
    /// Seven vectors for leaf b. With j = 8b + lane they hold w_j, w_2j, w_(2j+1), w_4j … w_(4j+3).
    leaves: Lines,
}

impl Twiddles {
    #[inline(always)]
    pub(crate) fn nodes(&self) -> &[f64] {
        cast_slice(&self.nodes)
    }

    #[inline(always)]
    pub(crate) fn leaves(&self) -> &[[Line; 7]] {
        self.leaves.as_chunks().0
    }
}

/// A prime just below 2^48 that is 1 modulo 2^MAX_LOG_LEN.
pub(crate) struct NttPrime {
    pub(crate) value: u64,
    pub(crate) modulus: FloatModulus,
    /// Forward and inverse tables by the logarithm of the length, built on first use.
    tables: [OnceLock<[Twiddles; 2]>; MAX_LOG_LEN + 1],
}

impl NttPrime {
    /// The primes in descending order. More than 7000 of them are above 2^47.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let candidates = (1..1u64 << (48 - MAX_LOG_LEN)).rev().map(|c| (c << MAX_LOG_LEN) + 1);
        candidates.filter(|&value| is_prime_word(value)).map(|value| Self {
            value,
            modulus: FloatModulus::new(value),
            tables: [const { OnceLock::new() }; _],
        })
    }

    /// The forward and the inverse roots for `len` points, a power of two from [`LEAF`] up.
    pub(crate) fn twiddles(&self, cpu: Cpu, len: usize) -> &[Twiddles; 2] {
        self.tables[len.ilog2() as usize].get_or_init(|| {
            let p = self.value;
            let non_square =
                (3..p).find(|&x| pow_mod(x, p / 2, p) != 1).expect("p is an odd prime");
            let root = pow_mod(non_square, p >> MAX_LOG_LEN, p);
            [root, pow_mod(root, p - 2, p)].map(|root| self.table(cpu, root, len))
        })
    }

    fn table(&self, cpu: Cpu, root: u64, len: usize) -> Twiddles {
        let p = self.value;
        // steps[k] = w_(2^k).
        let mut steps = [root; MAX_LOG_LEN - 1];
        for k in (0..steps.len() - 1).rev() {
            steps[k] = mul_mod(steps[k + 1], steps[k + 1], p);
        }
        let mut first = vec![1];
        for step in &steps[..5] {
            first.extend(first.clone().into_iter().map(|w| mul_mod(w, *step, p)));
        }
        let mut nodes = Lines::zeros((len / (2 * LANES)).div_ceil(LANES));
        let mut leaves = Lines::zeros(len / LEAF * 7);
        for lane in 0..LANES {
            cast_slice_mut(&mut nodes)[lane] = self.modulus.centre(first[lane]);
            for (slot, line) in (1usize..8).zip(leaves.iter_mut()) {
                let width = 1 << slot.ilog2();
                line.0[lane] = self.modulus.centre(first[width * lane + slot - width]);
            }
        }
        let steps = steps.map(|step| self.modulus.centre(step));
        self.double_up::<1>(cpu, nodes.as_chunks_mut().0, &steps);
        self.double_up::<7>(cpu, leaves.as_chunks_mut().0, &steps);
        Twiddles { nodes, leaves }
    }

    /// Fills a table from its first entry, by w_(j + 2^k) = w_j·w_(2^k).
    fn double_up<const N: usize>(&self, cpu: Cpu, table: &mut [[Line; N]], steps: &[f64]) {
        dispatch!(cpu, |simd| {
            let modular = self.modulus.lanes(simd);
            for k in 0..table.len().ilog2() as usize {
                let (known, next) = table.split_at_mut(1 << k);
                for (from, to) in known.iter().zip(next) {
                    for slot in 0..N {
                        let step = simd.splat(steps[k + 3 + (slot + 1).ilog2() as usize]);
                        let product = modular.mul(simd.load(&from[slot]), step);
                        to[slot] = simd.store(modular.reduce(product));
                    }
                }
            }
        })
    }
}
