//! Products over F_p, for p < 2^63, and over a small F_(p²), by complex transforms in doubles.
//!
//! They are exact. Let ε = 2^−53. A level of a transform, with roots that are within ε, adds a
//! relative error of at most (2 + √5)ε, and the pass for an odd factor m counts as m levels. There
//! are three transforms, so by the argument of Percival (2003) a coefficient of
//! Σ a_t·b_t is then off by at most (12.8·levels + 3·terms + 8)·ε·Σ ‖a_t‖·‖b_t‖. A plan is made
//! only if that is within the [`Budget`] for the largest centred coefficients. If it is not,
//! coefficients are cut into up to four digits, and long sums are rounded in several parts. If it is
//! far within, two coefficients share a double: see [`Folding`].

use std::{ops::Range, sync::OnceLock};

use bytemuck::cast_slice_mut;
use smallvec::SmallVec;

use super::{Layout, Matrices, Period, Plan, Spectrum, Sum, Transform, Workload};
use crate::finite::Arithmetic;
use crate::kernel::digits::{Budget, Digits};
use crate::kernel::fft::Fft;
use crate::kernel::folding::{self, Folding, Weights};
use crate::kernel::planes::{gather, spread, sum_products};
use crate::kernel::spectral_matrix::{self, Factor};
use crate::simd::{Cpu, LINE, Line, Lines};
use crate::vector::Span;
use crate::{Packed, Shape, parallel, tuning};

/// The transforms have fewer than 2^MAX_LOG_POINTS points, so that angles fit in 32 bits.
const MAX_LOG_POINTS: usize = 29;

/// The lines of each spectrum that all sums of a batch use before they go on to the next ones.
const CHUNK_LINES: usize = 32;

/// The transforms of one field, built on first use.
pub(crate) struct Fourier<C> {
    cpu: Cpu,
    /// The ways to cut coefficients, by the number of digits.
    digits: Vec<C>,
    folding: Option<Folding>,
    /// By the logarithm of the number of points, and then by its odd factor.
    tables: [OnceLock<Box<[Tables; 5]>>; MAX_LOG_POINTS],
}

#[derive(Default)]
struct Tables {
    fft: OnceLock<Fft>,
    weights: OnceLock<Weights>,
}

#[derive(Clone, Copy)]
pub(crate) struct FftShape {
    points: usize,
    digits: usize,
    /// The most products that are rounded together.
    run: usize,
    wraps: bool,
    folded: bool,
}

impl FftShape {
    /// How results wrap, if the plan needs them to.
    pub(crate) fn period(self) -> Option<Period> {
        self.wraps.then_some(match self.folded {
            true => Period { len: 4 * self.points, value: folding::WRAP },
            false => Period { len: 2 * self.points, value: -1 },
        })
    }

    /// Whether [`Fourier::tiled_sums`] applies, and beats one sum after another.
    fn suits_tiles(self, matrices: &Matrices<'_>) -> bool {
        let (Shape { rows, inner, columns }, parts) = (matrices.shape, matrices.parts);
        self.digits == 1
            && rows.min(columns) * parts >= 2
            && inner.min(self.run / parts) >= tuning::TILED_TERMS
            && matrices.density() >= tuning::TILED_DENSITY
    }

    /// The lines of one digit.
    fn lines(self) -> usize {
        2 * self.points / LINE
    }
}

impl<C: Digits> Fourier<C> {
    const WIDTH: usize = 8 * size_of::<C::Word>();

    pub(crate) fn new(cpu: Cpu, digits: Vec<C>, folding: Option<Folding>) -> Self {
        Self { cpu, digits, folding, tables: [const { OnceLock::new() }; _] }
    }

    fn cut(&self, digits: usize) -> &C {
        &self.digits[digits - C::COUNTS[0]]
    }

    fn tables(&self, points: usize) -> &Tables {
        let by_odd_factor = self.tables[points.ilog2() as usize].get_or_init(Box::default);
        &by_odd_factor[(points >> points.trailing_zeros()) / 2]
    }

    fn fft(&self, points: usize) -> &Fft {
        self.tables(points).fft.get_or_init(|| Fft::new(self.cpu, points))
    }

    fn weights(&self, points: usize) -> &Weights {
        self.tables(points).weights.get_or_init(|| Weights::new(self.cpu, points))
    }

    /// The shortest transform for these products, with no limit on its run yet.
    fn shape(&self, work: &Workload, folded: bool) -> Option<FftShape> {
        let (len, square) = (work.product_len(), self.cpu.lanes().pow(2));
        let per_point = if folded { 4 } else { 2 };
        let least = work.wrap.unwrap_or(len).min(len).div_ceil(per_point).max(square);
        // Nine eighths soften the step just past a power of two.
        let power = 1 << least.ilog2();
        let step = if 8 * least <= 9 * power { power / 8 } else { power / 4 };
        let points = least.next_multiple_of(square.max(step));
        let wraps = per_point * points < len;
        (points < 1 << MAX_LOG_POINTS).then_some(FftShape {
            points,
            digits: 1,
            run: usize::MAX,
            wraps,
            folded,
        })
    }

    /// The plan with this shape, if at least `least_run` products fit in the budget.
    fn priced(
        &self,
        work: &Workload,
        mut shape: FftShape,
        budget: Budget,
        least_run: usize,
    ) -> Option<Plan> {
        let (FftShape { points, digits, .. }, level) = (shape, self.cpu.level());
        let levels = points.trailing_zeros() as usize + (points >> points.trailing_zeros());
        // A run of t products is exact if t·(fixed + slope·t)·norms ≤ room.
        let (fixed, slope) = (12.8 * levels as f64 + 8.0 + budget.roundings, 3.0 * digits as f64);
        let (room, mut run) =
            (budget.error * (1u64 << 53) as f64, work.terms.max(least_run) as f64);
        if run * (fixed + slope * run) * budget.norms > room {
            run = ((fixed * fixed + 4.0 * slope * room / budget.norms).sqrt() - fixed)
                / (2.0 * slope);
        }
        shape.run = Some(run.min(budget.terms) as usize).filter(|&run| run >= least_run)?;
        let runs = if work.terms > shape.run { work.terms.div_ceil(shape.run) } else { 1 };
        let transforms = work.operands * digits as f64 + (runs * (2 * digits - 1)) as f64;
        let mut transform = tuning::complex_transform(level, points);
        if shape.folded || C::IS_SURD {
            transform += tuning::surd_conversion(level, points);
        }
        let products = (work.terms * digits * digits) as f64;
        Some(Plan {
            layout: Layout::Slots,
            transform: Transform::Fft(shape),
            cost: transforms * transform + products * tuning::complex_pointwise(level, points),
            bytes: digits * shape.lines() * size_of::<Line>(),
        })
    }

    /// The plan by complex transforms, if there is an exact one.
    pub(crate) fn plan(&self, work: &Workload) -> Option<Plan> {
        let shape = self.shape(work, false)?;
        let mut best = self.folding.as_ref().and_then(|folding| {
            let shape = self.shape(work, true)?;
            let least_run = if shape.wraps { tuning::FOLDED_WRAPPING_RUN } else { 1 };
            self.priced(work, shape, folding.budget(shape.points, work.lens), least_run)
        });
        let with_digits = |digits| {
            self.priced(work, FftShape { digits, ..shape }, self.cut(digits).budget(work.lens), 1)
        };
        for plan in (C::COUNTS[0]..=C::COUNTS[1]).filter_map(with_digits) {
            best = Some(plan.cheaper(best));
            if matches!(plan.transform, Transform::Fft(shape) if shape.run >= work.terms) {
                break;
            }
        }
        best
    }

    pub(crate) fn transform(&self, shape: FftShape, a: Span<'_>) -> Spectrum {
        let mut values = Lines::scratch(shape.digits * shape.lines());
        match &self.folding {
            Some(folding) if shape.folded => {
                folding.spread(self.cpu, self.weights(shape.points), a.lanes(), &mut values)
            }
            _ => spread(self.cpu, self.cut(shape.digits), a.elements(), &mut values),
        }
        self.each_digit::<true>(shape, &mut values);
        Spectrum::Values(values)
    }

    fn each_digit<const FORWARD: bool>(&self, shape: FftShape, values: &mut [Line]) {
        let (fft, cost) =
            (self.fft(shape.points), tuning::complex_transform(self.cpu.level(), shape.points));
        parallel::for_each_chunk(values, shape.lines(), cost, |_, digit| fft.run::<FORWARD>(digit));
    }

    /// The coefficients in `range` of the polynomial that has these values.
    fn finish(&self, shape: FftShape, values: &mut [Line], range: &Range<usize>) -> Packed {
        self.each_digit::<false>(shape, values);
        let mut result = Packed::zeros(Self::WIDTH, range.len());
        match &self.folding {
            Some(folding) if shape.folded => {
                let weights = self.weights(shape.points);
                folding.gather(self.cpu, weights, values, range.start, result.lanes_mut());
            }
            _ => {
                let out = &mut cast_slice_mut(&mut result.words)[..range.len()];
                gather(self.cpu, self.cut(shape.digits), values, range.start, out);
            }
        }
        result
    }

    pub(crate) fn matrix_sums(
        &self,
        field: &dyn Arithmetic,
        shape: FftShape,
        matrices: &Matrices<'_>,
        range: Range<usize>,
    ) -> Vec<Packed> {
        if !shape.suits_tiles(matrices) {
            return self.sums(field, shape, &matrices.sums(), range);
        }
        let inner = matrices.shape.inner;
        let run = inner.div_ceil(inner.div_ceil(shape.run / matrices.parts));
        let mut sums = self.tiled_sums(shape, matrices, 0..run, &range);
        for start in (run..inner).step_by(run) {
            let parts = self.tiled_sums(shape, matrices, start..inner.min(start + run), &range);
            for (sum, part) in sums.iter_mut().zip(parts) {
                field.add_assign(sum.span_mut(0, range.len()), part.span(), false);
            }
        }
        sums
    }

    /// What these places of the inner dimension add to each entry of a matrix product.
    fn tiled_sums(
        &self,
        shape: FftShape,
        matrices: &Matrices<'_>,
        terms: Range<usize>,
        range: &Range<usize>,
    ) -> Vec<Packed> {
        let Matrices { left, right, shape: Shape { rows, inner, columns }, parts } = *matrices;
        let (zero, slot) = (Lines::zeros(shape.lines()), 2 * parts - 1);
        // Each part of a row or of a column becomes a row or a column of its own.
        let [left, right] = [(left, rows, [inner, 1, columns]), (right, columns, [1, columns, 1])]
            .map(|(operands, count, [outer_step, inner_step, target_step])| {
                let mut factor =
                    Factor { entries: Vec::with_capacity(operands.len()), targets: Vec::new() };
                for (i, part) in (0..count).flat_map(|i| (0..parts).map(move |part| (i, part))) {
                    factor.targets.push(i * target_step * slot + part);
                    factor.entries.extend(terms.clone().map(|k| {
                        match operands[(i * outer_step + k * inner_step) * parts + part] {
                            Spectrum::Values(values) => &values[..],
                            _ => &zero[..],
                        }
                    }));
                }
                factor
            });
        let len = rows * columns * slot * shape.lines();
        let mut values = if parts > 1 { Lines::zeros(len) } else { Lines::scratch(len) };
        match parts {
            1 => spectral_matrix::multiply::<false>(self.cpu, [&left, &right], &mut values),
            _ => spectral_matrix::multiply::<true>(self.cpu, [&left, &right], &mut values),
        }
        values
            .chunks_exact_mut(shape.lines())
            .map(|values| self.finish(shape, values, range))
            .collect()
    }

    pub(crate) fn sums(
        &self,
        field: &dyn Arithmetic,
        shape: FftShape,
        sums: &[Sum<'_>],
        range: Range<usize>,
    ) -> Vec<Packed> {
        let pairs: SmallVec<[_; 4]> = sums.iter().flatten().map(Spectrum::values).collect();
        let (lines, stride) = (shape.lines(), (2 * shape.digits - 1) * shape.lines());
        if sums.len() == 1 && (1..=shape.run).contains(&pairs.len()) {
            let mut values = Lines::scratch(stride);
            sum_products(self.cpu, shape.digits, &pairs, 0..lines, &mut values);
            return vec![self.finish(shape, &mut values, &range)];
        }
        // Each run of products that is rounded together, with the sum that it belongs to.
        let (mut runs, mut rest) = (SmallVec::<[_; 2]>::new(), &pairs[..]);
        for (index, sum) in sums.iter().enumerate() {
            let own;
            (own, rest) = rest.split_at(sum.len());
            runs.extend(own.chunks(shape.run).map(|run| (index, run)));
        }
        let mut values = Lines::scratch(runs.len() * stride);
        let chunk = if runs.len() > 1 && pairs.len() > runs.len() { CHUNK_LINES } else { lines };
        for start in (0..lines).step_by(chunk) {
            for ((_, run), out) in runs.iter().zip(values.chunks_exact_mut(stride)) {
                sum_products(self.cpu, shape.digits, run, start..lines.min(start + chunk), out);
            }
        }
        let mut results: SmallVec<[_; 2]> = sums.iter().map(|_| None::<Packed>).collect();
        for (&(index, _), values) in runs.iter().zip(values.chunks_exact_mut(stride)) {
            let part = self.finish(shape, values, &range);
            match &mut results[index] {
                Some(sum) => field.add_assign(sum.span_mut(0, range.len()), part.span(), false),
                first => *first = Some(part),
            }
        }
        let or_zero =
            |sum: Option<_>| sum.unwrap_or_else(|| Packed::zeros(Self::WIDTH, range.len()));
        results.into_iter().map(or_zero).collect()
    }
}
