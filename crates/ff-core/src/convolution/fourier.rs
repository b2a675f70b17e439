//! Products over F_p, for p < 2^31, as products of integers by complex transforms in doubles.
//!
//! They are exact. Let ε = 2^−53. A level of a transform, with roots that are within ε, adds a
//! relative error of at most (2 + √5)ε, and the pass for an odd factor m counts as m levels. There
//! are three transforms, so by the argument of Percival (2003) a coefficient of
//! Σ a_t·b_t is then off by at most (12.8·levels + 3·terms + 8)·ε·Σ ‖a_t‖·‖b_t‖. A plan is made
//! only if that is below 0.45 for the largest centred coefficients. If it is not, coefficients are
//! cut into two digits near √p, and long sums are rounded in several parts.

use std::{ops::Range, sync::OnceLock};

use smallvec::SmallVec;

use super::{Layout, Plan, Spectrum, Sum, Transform, Workload};
use crate::kernel::fft::Fft;
use crate::kernel::fourier_digits::{Digits, sum_products};
use crate::kernel::word::WordModulus;
use crate::simd::{Cpu, LINE, Line, Lines};
use crate::vector::Span;
use crate::{Packed, parallel, tuning};

/// The largest error that rounding is trusted to remove, in units of 2^−53.
const TOLERANCE: f64 = 0.45 * (1u64 << 53) as f64;

/// The transforms have fewer than 2^MAX_LOG_POINTS points, so that angles fit in 32 bits.
const MAX_LOG_POINTS: usize = 29;

/// The lines of each spectrum that all sums of a batch use before they go on to the next ones.
const CHUNK_LINES: usize = 32;

/// The transforms of one field, built on first use.
pub(crate) struct Fourier {
    cpu: Cpu,
    modulus: WordModulus,
    /// Coefficients as one digit, and as two.
    digits: [Digits; 2],
    /// By the logarithm of the number of points, and then by its odd factor.
    transforms: [OnceLock<Box<[OnceLock<Fft>; 4]>>; MAX_LOG_POINTS],
}

#[derive(Clone, Copy)]
pub(crate) struct FftShape {
    points: usize,
    digits: usize,
    /// The most products that are rounded together.
    run: usize,
    wraps: bool,
}

impl FftShape {
    /// The N for which results are modulo x^N + 1, if the plan needs them to wrap.
    pub(crate) fn period(self) -> Option<usize> {
        self.wraps.then_some(2 * self.points)
    }

    /// The lines of one digit.
    fn lines(self) -> usize {
        2 * self.points / LINE
    }
}

impl Fourier {
    pub(crate) fn new(cpu: Cpu, p: u32) -> Self {
        let (digits, transforms) =
            ([1, 2].map(|count| Digits::new(p, count)), [const { OnceLock::new() }; _]);
        Self { cpu, modulus: WordModulus::new(p), digits, transforms }
    }

    fn fft(&self, points: usize) -> &Fft {
        let by_odd_factor = self.transforms[points.ilog2() as usize].get_or_init(Box::default);
        let index = (points >> points.trailing_zeros()) / 2;
        by_odd_factor[index].get_or_init(|| Fft::new(self.cpu, points))
    }

    /// The plan by complex transforms, if there is an exact one.
    pub(crate) fn plan(&self, work: &Workload) -> Option<Plan> {
        let (level, len, square) = (self.cpu.level(), work.product_len(), self.cpu.lanes().pow(2));
        let least = work.wrap.unwrap_or(len).min(len).div_ceil(2).max(square);
        let points = least.next_multiple_of(square.max((1 << least.ilog2()) / 4));
        if points >= 1 << MAX_LOG_POINTS {
            return None;
        }
        // An operand that is wrapped has coefficients no larger, and no more of them.
        let norms = (work.lens.0 as f64 * work.lens.1 as f64).sqrt();
        let levels =
            (points.trailing_zeros() as usize + (points >> points.trailing_zeros())) as f64;
        let with_digits = |digits: usize| {
            let (size, fixed) =
                (self.digits[digits - 1].product_bound() * norms, 12.8 * levels + 8.0);
            // The largest t with t·size·(fixed + 3·digits·t) ≤ TOLERANCE.
            let slope = 3.0 * digits as f64;
            let run =
                ((fixed * fixed + 4.0 * slope * TOLERANCE / size).sqrt() - fixed) / (2.0 * slope);
            let run = Some(run as usize).filter(|&run| run > 0)?;
            let transforms = work.operands * digits as f64
                + (work.terms.div_ceil(run).max(1) * (2 * digits - 1)) as f64;
            let products = (work.terms * digits * digits) as f64;
            let shape = FftShape { points, digits, run, wraps: 2 * points < len };
            Some(Plan {
                layout: Layout::Slots,
                transform: Transform::Fft(shape),
                cost: transforms * tuning::complex_transform(level, points)
                    + products * tuning::complex_pointwise(level, points),
                bytes: digits * shape.lines() * size_of::<Line>(),
            })
        };
        match with_digits(1) {
            Some(plan @ Plan { transform: Transform::Fft(shape), .. })
                if shape.run < work.terms =>
            {
                Some(plan.cheaper(with_digits(2)))
            }
            plan => plan.or_else(|| with_digits(2)),
        }
    }

    pub(crate) fn transform(&self, shape: FftShape, a: Span<'_>) -> Spectrum {
        let mut values = Lines::scratch(shape.digits * shape.lines());
        self.digits[shape.digits - 1].spread(self.cpu, a.lanes(), &mut values);
        self.each_digit::<true>(shape, &mut values);
        Spectrum::Values(values)
    }

    fn each_digit<const FORWARD: bool>(&self, shape: FftShape, values: &mut [Line]) {
        let (fft, cost) =
            (self.fft(shape.points), tuning::complex_transform(self.cpu.level(), shape.points));
        parallel::for_each_chunk(values, shape.lines(), cost, |_, digit| fft.run::<FORWARD>(digit));
    }

    pub(crate) fn sums(
        &self,
        shape: FftShape,
        sums: &[Sum<'_>],
        range: Range<usize>,
    ) -> Vec<Packed> {
        let pairs: SmallVec<[_; 4]> = sums.iter().flatten().map(Spectrum::values).collect();
        // Each run of products that is rounded together, with the sum that it belongs to.
        let (mut runs, mut rest) = (SmallVec::<[_; 2]>::new(), &pairs[..]);
        for (index, sum) in sums.iter().enumerate() {
            let own;
            (own, rest) = rest.split_at(sum.len());
            runs.extend(own.chunks(shape.run).map(|run| (index, run)));
        }
        let (lines, stride) = (shape.lines(), (2 * shape.digits - 1) * shape.lines());
        let mut values = Lines::scratch(runs.len() * stride);
        let chunk = if runs.len() > 1 && pairs.len() > runs.len() { CHUNK_LINES } else { lines };
        for start in (0..lines).step_by(chunk) {
            for ((_, run), out) in runs.iter().zip(values.chunks_exact_mut(stride)) {
                sum_products(self.cpu, shape.digits, run, start..lines.min(start + chunk), out);
            }
        }
        let mut results: Vec<_> = sums.iter().map(|_| Packed::zeros(32, range.len())).collect();
        let mut last = None;
        for (&(index, _), values) in runs.iter().zip(values.chunks_exact_mut(stride)) {
            self.each_digit::<false>(shape, values);
            let (digits, result) = (&self.digits[shape.digits - 1], results[index].lanes_mut());
            if last.replace(index) == Some(index) {
                let mut part = vec![0; range.len()];
                digits.gather(self.cpu, values, range.start, &mut part);
                self.modulus.add_all(self.cpu, result, &part, false);
            } else {
                digits.gather(self.cpu, values, range.start, result);
            }
        }
        results
    }
}
