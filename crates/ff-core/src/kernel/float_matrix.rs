//! The best matrix product that the CPU has for centred residues of up to 48 bits.

use super::float::FloatModulus;
use super::gemm::{ExactProducts, Panels, Tile, WideProducts};
#[cfg(target_arch = "x86_64")]
use super::paired::PairedPanels;
use crate::simd::Cpu;
use crate::{SimdLevel, tuning};

/// A packed right operand.
pub(crate) enum FloatPanels {
    Exact(Panels<ExactProducts>),
    Wide(Panels<WideProducts>),
    #[cfg(target_arch = "x86_64")]
    Paired(PairedPanels),
}

macro_rules! on_any {
    ($value:expr, |$panels:ident| $body:expr) => {
        match $value {
            FloatPanels::Exact($panels) => $body,
            FloatPanels::Wide($panels) => $body,
            #[cfg(target_arch = "x86_64")]
            FloatPanels::Paired($panels) => $body,
        }
    };
}

/// Whether many products of residues can be summed in one double.
pub(crate) fn is_exact(modulus: FloatModulus) -> bool {
    ExactProducts(modulus).run() >= tuning::SHORTEST_EXACT_RUN
}

impl FloatPanels {
    /// The zero matrix with `inner` rows.
    pub(crate) fn zeros(cpu: Cpu, modulus: FloatModulus, inner: usize, columns: usize) -> Self {
        match cpu {
            _ if is_exact(modulus) => {
                Self::Exact(Panels::zeros(cpu, ExactProducts(modulus), inner, columns))
            }
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx512(simd) if inner >= tuning::PAIRED_INNER => {
                Self::Paired(PairedPanels::zeros(simd, modulus, inner, columns))
            }
            _ => Self::Wide(Panels::zeros(cpu, WideProducts(modulus), inner, columns)),
        }
    }

    /// The nanoseconds for one multiply-add in a large product.
    pub(crate) fn multiply_add_cost(cpu: Cpu, modulus: FloatModulus) -> f64 {
        let relative = match cpu.level() {
            _ if is_exact(modulus) => tuning::EXACT_MAC,
            SimdLevel::Avx512 => tuning::PAIRED_MAC,
            _ => tuning::WIDE_MAC,
        };
        relative * tuning::slowdown(cpu.level())
    }

    /// Sets each row once, in order.
    pub(crate) fn set_row(&mut self, index: usize, row: &[f64]) {
        on_any!(self, |panels| panels.set_row(index, row))
    }

    pub(crate) fn bytes(&self) -> usize {
        on_any!(self, |panels| panels.bytes())
    }

    /// Multiplies the rows of `left` by the matrix, and writes the rows one after another.
    pub(crate) fn multiply(&self, left: &[f64], out: &mut [f64]) {
        on_any!(self, |panels| panels.multiply(left, out))
    }
}
