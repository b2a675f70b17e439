//! F_(p^k), on the kernels of F_p.
//!
//! A vector is stored as the coordinates of its elements in turn, so sums are sums over F_p. A
//! product takes whichever [`Layout`] is cheaper, and is reduced by the modulus once at the end.

mod binary_words;
mod layouts;
mod matrices;
mod power_tables;
mod scaling;

use std::{ops::Range, sync::Arc};

use ff_ring::kernels::{Division, Rows};
use ff_simd::{CALL, Cpu};
use ff_transform::encoding::quadratic::Quadratic;
use ff_words::residues::in_pairs::{MOST_TERMS, PairModulus};
use ff_words::schoolbook::WordArithmetic;
use num_traits::ToPrimitive;
use smallvec::SmallVec;

pub use self::power_tables::PowerTables;
use self::scaling::Scaling;
use super::arithmetic::{Arithmetic, LIMB_HALF_GCD_BASE, MatrixCosts, PreparedMatrix, direct_sums};
use super::{row_operations, schoolbook};
use crate::convolution::{
    FftShape, Fourier, Layout, Matrices, Packing, Plan, Spectrum, Sum, Transform, Workload, sum,
};
use crate::vector::{Span, SpanMut};
use crate::{
    BigUint, FiniteField, FiniteRing, Packed, QuotientRing, Ring, Scalar, Shape, Vector, tuning,
};

/// The nanoseconds to move a coefficient to or from its planes.
const PLANE_MOVE: f64 = 0.5;

/// The nanoseconds to move a coefficient to or from its slot.
const SLOT_MOVE: f64 = 3.0;

/// The longest operands over a small F_(p²) that are multiplied or divided one word at a time.
const WORD_PAIRS_LEN: usize = 18;

/// The products over F_(2^k) up to which polynomials are divided one word at a time.
const BINARY_WORD_DIVISION: usize = 2000;

/// The same for a product of matrices.
const BINARY_WORD_MATRIX: usize = 14_000;

/// The fall in degree up to which Euclid's algorithm beats the half-gcd, where a multiple of a row is a product.
const LONG_HALF_GCD_BASE: usize = 8;

/// The largest k for which a matrix over F_(p^k) is stored as one over F_p that is k times larger.
const EXPANDED_MATRIX_DEGREE: usize = 4;

pub(crate) struct Extension {
    /// The same field, with elements as vectors over F_p.
    pub(super) ring: QuotientRing,
    degree: usize,
    /// The nonzero coordinates of a^k, with their positions.
    tail: Vec<(usize, Scalar)>,
    short: Option<Scaling>,
    pairs: Option<PairModulus>,
    /// The transforms of [`Layout::Surds`], if the field has that.
    surds: Option<Fourier>,
    tables: Option<power_tables::Lazy>,
}

impl Extension {
    pub(crate) fn new(ring: QuotientRing) -> Self {
        let (base, degree) = (ring.base(), ring.degree());
        let tail = (0..degree).map(|i| (i, base.neg(&ring.modulus().coefficient(i))));
        let (cpu, p) = (base.cpu(), base.characteristic().to_u32());
        let power = (-ring.modulus()).padded(degree);
        let quadratic = (p.filter(|_| degree == 2 && base.width() == 32))
            .map(|p| (p, [0, 1].map(|i| power.span().lanes()[i])));
        let surds = (quadratic.and_then(|(p, square)| Quadratic::new(p, square)))
            .map(|quadratic| Fourier::new(cpu, move || vec![quadratic.boxed()]));
        let pairs = quadratic.and_then(|(p, square)| PairModulus::new(p, square));
        let (short, tail) =
            (Scaling::new(cpu, p, &power), tail.filter(|(_, c)| !base.is_zero(c)).collect());
        let is_small = degree > 1 && degree * base.characteristic().bits() as usize <= 32;
        let tables = is_small.then(|| power_tables::Lazy::new(&ring.order())).flatten();
        Self { tail, degree, short, pairs, surds, tables, ring }
    }

    #[inline]
    pub(super) fn power_tables(&self) -> Option<&PowerTables> {
        self.tables.as_ref()?.get(self)
    }

    /// The transforms and their shape, under a plan with [`Layout::Surds`].
    fn surds(&self, plan: &Plan) -> (&Fourier, FftShape) {
        match (&self.surds, plan.transform) {
            (Some(fourier), Transform::Fft(shape)) => (fourier, shape),
            _ => unreachable!("the plan is of another field"),
        }
    }

    fn base(&self) -> &FiniteField {
        self.ring.base()
    }

    fn prime(&self) -> &dyn Arithmetic {
        self.base().arithmetic()
    }

    /// The coordinates in a product of two elements.
    fn slot(&self) -> usize {
        2 * self.degree - 1
    }

    pub(super) fn coordinates(&self, a: &Scalar) -> Packed {
        Span::of(a, self.degree, self.prime().width()).to_packed().trimmed()
    }

    pub(super) fn scalar(&self, mut coordinates: Packed) -> Scalar {
        coordinates.resize(self.degree);
        Scalar(SmallVec::from_slice(&coordinates.words))
    }

    fn scaled_rows_pay(&self, a: usize, b: usize) -> bool {
        self.short.is_some()
            && self.ring.binary_modulus().is_none()
            && scaled_rows_pay(self.degree, a, b)
    }

    /// The kernel on pairs of words, if it suits polynomials of these lengths.
    fn pairs_for(&self, a: usize, b: usize) -> Option<&PairModulus> {
        self.pairs.as_ref().filter(|_| a.max(b) <= WORD_PAIRS_LEN.min(MOST_TERMS))
    }
}

impl Arithmetic for Extension {
    fn width(&self) -> usize {
        self.degree * self.prime().width()
    }

    fn natural(&self, value: &BigUint) -> Scalar {
        let mut element = self.prime().natural(value);
        element.0.resize(self.width().div_ceil(64), 0);
        element
    }

    fn digits(&self, a: &Scalar) -> Vec<BigUint> {
        let coordinates = Span::of(a, self.degree, self.prime().width()).to_packed();
        coordinates.whole().iter().flat_map(|c| self.prime().digits(&c)).collect()
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        if let Some(modulus) = self.ring.binary_words() {
            return Scalar::from_word(modulus.mul(a.word(), b.word()));
        }
        if let Some(pairs) = &self.pairs {
            return Scalar::from_word(pairs.sum([(a.word(), b.word())].into_iter()));
        }
        let Some(short) = &self.short else {
            return self.scalar(self.ring.mul(&self.coordinates(a), &self.coordinates(b)));
        };
        let (width, mut product) = (self.width(), Scalar::zero(self.width()));
        let target = SpanMut { words: &mut product.0, start: 0, len: 1, width };
        short.add_scaled(target, a, Span::of(b, 1, width));
        product
    }

    fn inverse_in_products(&self) -> usize {
        8
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        if let Some(tables) = self.power_tables() {
            return tables.inverse(a);
        }
        self.scalar(self.ring.inverse(&self.coordinates(a)).expect("the modulus is irreducible"))
    }

    fn add_assign(&self, target: SpanMut<'_>, source: Span<'_>, subtract: bool) {
        self.prime().add_assign(target.split(self.degree), source.split(self.degree), subtract);
    }

    fn add_scaled(&self, target: SpanMut<'_>, factor: &Scalar, source: Span<'_>) {
        if let Some(short) = &self.short {
            return short.add_scaled(target, factor, source);
        }
        let product =
            self.direct_sum(&[(Span::of(factor, 1, self.width()), source)], 0..source.len);
        self.add_assign(target, product.span(), false);
    }

    fn dot(&self, a: Span<'_>, b: Span<'_>) -> Scalar {
        let (k, base) = (self.degree, self.base());
        let mut sum = base.zeros(self.slot());
        if a.len <= k * k {
            let pairs: Vec<_> = a.split(k).runs(k).zip(b.split(k).runs(k)).collect();
            sum = self.prime().direct_sum(&pairs, 0..self.slot());
        } else {
            let (left, right) = (self.to_planes(a), self.to_planes(b));
            for (i, x) in left.span().runs(a.len).enumerate() {
                let dots = base.vector(right.span().runs(a.len).map(|y| self.prime().dot(x, y)));
                base.add_assign(&mut sum, i, dots.whole());
            }
        }
        self.scalar(self.ring.reduce(sum))
    }

    fn euclid_steps(
        &self,
        rows: &mut Rows<Packed>,
        floor: usize,
        log: Option<&mut Vec<Division<Scalar>>>,
    ) {
        if let Some(pairs) = self.pairs {
            row_operations::euclid_steps(self.base().cpu(), (pairs, 1), rows, floor, log);
        }
    }

    fn half_gcd_base(&self) -> usize {
        let cpu = self.base().cpu();
        match self.pairs {
            Some(_) => word_pairs_half_gcd_base(cpu),
            None if self.short.is_some() || self.ring.binary_words().is_some() => {
                LIMB_HALF_GCD_BASE
            }
            None => LONG_HALF_GCD_BASE,
        }
    }

    fn small_determinant(&self, entries: &Packed, size: usize) -> Option<[Scalar; 2]> {
        let cpu = self.base().cpu();
        let pairs = self.pairs.filter(|_| size <= word_pairs_determinant_size(cpu))?;
        Some(row_operations::determinant(cpu, (pairs, 1), entries, size))
    }

    fn short_division(&self, dividend: &Packed, divisor: &Packed) -> Option<(Packed, Packed)> {
        if let Some(pairs) = self.pairs_for(dividend.len + 1 - divisor.len, divisor.len) {
            return Some(schoolbook::divide((self, pairs, 1), dividend, divisor));
        }
        let products = (dividend.len + 1 - divisor.len) * divisor.len;
        let modulus = self.ring.binary_words().filter(|_| products <= BINARY_WORD_DIVISION)?;
        let lead = divisor.at(divisor.len - 1);
        let scale = (lead.word() != 1).then(|| self.inverse(&lead).word());
        Some(binary_words::divide(modulus, dividend, (divisor, scale)))
    }

    fn small_matrix_product(&self, a: Span<'_>, b: Span<'_>, shape: Shape) -> Option<Packed> {
        if let Some(pairs) = &self.pairs {
            return (shape.inner <= MOST_TERMS && tuning::small_matrix_pays(64, shape))
                .then(|| schoolbook::matrix_product(pairs, a, b, shape));
        }
        let modulus =
            self.ring.binary_words().filter(|_| a.len * shape.columns <= BINARY_WORD_MATRIX)?;
        Some(binary_words::matrix_product(modulus, a, b, shape))
    }

    fn direct_sum(&self, pairs: &[(Span<'_>, Span<'_>)], range: Range<usize>) -> Packed {
        if let Some(modulus) = self.ring.binary_words()
            && pairs.iter().all(|(a, b)| binary_words_pay(self.degree, pairs.len(), a.len, b.len))
        {
            let products =
                pairs.iter().map(|&(a, b)| binary_words::product(modulus, a, b, range.clone()));
            let add = |mut sum: Packed, term: Packed| {
                self.add_assign(sum.span_mut(0, term.len), term.span(), false);
                sum
            };
            return products.reduce(add).unwrap_or_else(|| Packed::zeros(self.degree, range.len()));
        }
        if let &[(a, b)] = pairs
            && let Some(kernel) = self.pairs_for(a.len, b.len)
        {
            return schoolbook::product(kernel, a, b, range);
        }
        if let (Some(short), &[(a, b)]) = (&self.short, pairs)
            && self.scaled_rows_pay(a.len, b.len)
        {
            return short.product(a, b, range);
        }
        let slots: SmallVec<[_; 1]> =
            pairs.iter().map(|&(a, b)| (self.to_slots(a), self.to_slots(b))).collect();
        let spans: SmallVec<[_; 1]> = slots.iter().map(|(a, b)| (a.span(), b.span())).collect();
        self.reduce_slots(&self.prime().direct_sum(&spans, self.in_slots(range)))
    }

    fn plan(&self, work: &Workload) -> Plan {
        let (k, slot, (a, b)) = (self.degree, self.slot(), work.lens);
        if self.ring.binary_words().is_some() && binary_words_pay(k, work.terms, a, b) {
            let cost = work.terms as f64 * binary_word_product(a, b);
            return Plan { layout: Layout::Words, ..Plan::direct(cost, ((a + b) * k).div_ceil(8)) };
        }
        let short_cost = match self.pairs_for(a, b) {
            Some(_) => Some(word_pairs_product(a, b)),
            None => self.scaled_rows_pay(a, b).then(|| scaled_rows_product(k, a, b)),
        };
        if let Some(cost) = short_cost.filter(|_| work.terms == 1) {
            return Plan { layout: Layout::Words, ..Plan::direct(cost, 4 * k * (a + b)) };
        }
        let reduction = (k * self.tail.len()) as f64 * self.prime().matrix_costs().scaling;
        let moves = (work.operands + 1.0) * (a + b) as f64;
        let planes_overhead = PLANE_MOVE * moves
            + CALL * (4 + k * self.tail.len()) as f64
            + reduction * (a + b) as f64;
        let slots_overhead = 4.0 * CALL
            + match self.ring.binary_modulus() {
                Some(modulus) => binary_slot_move(modulus.cpu, slot) * moves,
                None => SLOT_MOVE * moves + reduction * (a + b) as f64,
            };
        let surds = self.surds.as_ref().and_then(|fourier| fourier.plan(work));
        let surds = surds.map(|plan| Plan { layout: Layout::Surds, ..plan });
        // Plans over F_p would be a fifth of such a product, and none costs less than a call.
        let planes_share = 0.85 * slot as f64;
        let least = f64::min(slots_overhead + CALL, planes_overhead + planes_share * CALL);
        if let Some(plan) = surds.filter(|plan| plan.cost < least) {
            return plan;
        }
        let mut slots =
            self.prime().plan(&Workload { lens: (a * slot, b * slot), wrap: None, ..*work });
        slots.cost += slots_overhead;
        let operands = work.operands * k as f64 / slot as f64;
        let plane = self.prime().plan(&Workload { terms: work.terms * k, operands, ..*work });
        let cost = planes_share * plane.cost + planes_overhead;
        let planes = Plan { layout: Layout::Planes, cost, bytes: slot * plane.bytes, ..plane };
        slots.cheaper(Some(planes)).cheaper(surds)
    }

    fn fourier(&self, plan: &Plan) -> Option<&Fourier> {
        self.surds.as_ref().filter(|_| plan.layout == Layout::Surds)
    }

    fn transform(&self, plan: &Plan, a: Span<'_>) -> Spectrum {
        match plan.layout {
            Layout::Words => Spectrum::Coefficients(a.to_packed()),
            Layout::Surds => {
                let (fourier, shape) = self.surds(plan);
                fourier.transform(shape, a)
            }
            Layout::Slots => self.prime().transform(plan, self.to_slots(a).span()),
            Layout::Planes => {
                let planes = self.to_planes(a);
                Spectrum::Planes(
                    planes.span().runs(a.len).map(|x| self.prime().transform(plan, x)).collect(),
                )
            }
        }
    }

    fn sums(&self, plan: &Plan, sums: &[Sum<'_>], range: Range<usize>) -> Vec<Packed> {
        if plan.layout == Layout::Words {
            return direct_sums(self, sums, range);
        }
        if plan.layout == Layout::Surds {
            let (fourier, shape) = self.surds(plan);
            return fourier.sums(self, shape, sums, range);
        }
        if plan.layout == Layout::Slots {
            let slots = self.prime().sums(plan, sums, self.in_slots(range));
            return slots.iter().map(|slots| self.reduce_slots(slots)).collect();
        }
        let mut by_plane = Vec::with_capacity(sums.len() * self.slot());
        for (terms, degree) in
            sums.iter().flat_map(|terms| (0..self.slot()).map(move |d| (terms, d)))
        {
            let splits = (degree + 1).saturating_sub(self.degree)..self.degree.min(degree + 1);
            by_plane.push(sum(terms.iter().flat_map(|pair| match pair {
                (Spectrum::Planes(a), Spectrum::Planes(b)) => {
                    splits.clone().map(move |i| (&a[i], &b[degree - i]))
                }
                _ => unreachable!("the operands were prepared under another plan"),
            })));
        }
        self.join_planes(&self.prime().sums(plan, &by_plane, range))
    }

    fn matrix_sums(
        &self,
        plan: &Plan,
        matrices: &Matrices<'_>,
        range: Range<usize>,
    ) -> Vec<Packed> {
        if plan.layout == Layout::Words {
            return direct_sums(self, &matrices.sums(), range);
        }
        if plan.layout == Layout::Surds {
            let (fourier, shape) = self.surds(plan);
            return fourier.matrix_sums(self, shape, matrices, range);
        }
        if plan.layout == Layout::Slots {
            let slots = self.prime().matrix_sums(plan, matrices, self.in_slots(range));
            return slots.iter().map(|slots| self.reduce_slots(slots)).collect();
        }
        let [left, right] = [matrices.left, matrices.right].map(|matrix| {
            let planes = matrix.iter().flat_map(|&entry| {
                (0..self.degree).map(move |i| match entry {
                    Spectrum::Planes(planes) => &planes[i],
                    zero => zero,
                })
            });
            planes.collect::<Vec<_>>()
        });
        let planes =
            Matrices { left: &left, right: &right, shape: matrices.shape, parts: self.degree };
        self.join_planes(&self.prime().matrix_sums(plan, &planes, range))
    }

    fn prepare_matrix(
        self: Arc<Self>,
        matrix: Span<'_>,
        inner: usize,
        columns: usize,
    ) -> PreparedMatrix {
        match self.degree <= EXPANDED_MATRIX_DEGREE {
            true => self.expanded_matrix(matrix, inner, columns),
            false => self.plane_matrix(matrix, inner, columns),
        }
    }

    fn matrix_costs(&self) -> MatrixCosts {
        let (prime, k) = (self.prime().matrix_costs(), self.degree as f64);
        let expanded = self.degree <= EXPANDED_MATRIX_DEGREE;
        let planes = if expanded { 0.0 } else { 2.0 * k * (1 + self.tail.len()) as f64 };
        MatrixCosts {
            calls: prime.calls + planes * CALL,
            multiply_add: k * k * prime.multiply_add,
            conversion: k * k * (prime.conversion + if expanded { 0.0 } else { prime.scaling }),
            scaling: 5.0 + 3.0 * k * k * prime.scaling,
            entry_bytes: if expanded { k * k } else { k } * prime.entry_bytes,
        }
    }
}

/// The nanoseconds for a product of polynomials over F_(2^k), one word at a time.
fn binary_word_product(a: usize, b: usize) -> f64 {
    CALL + ((a + 8) * (b + 8)) as f64
}

/// The nanoseconds for a product by a multiple of the longer operand for each coefficient of the other.
fn scaled_rows_product(k: usize, a: usize, b: usize) -> f64 {
    2.0 * CALL + a.min(b) as f64 * (15.0 + 0.35 * (k * k * a.max(b)) as f64)
}

/// The nanoseconds for a product over a small F_(p²), one word at a time.
fn word_pairs_product(a: usize, b: usize) -> f64 {
    2.0 * CALL + 0.5 * ((a + 6) * (b + 6)) as f64
}

/// [`SLOT_MOVE`] over F_(2^k), for a slot of this many bits and with its remainder.
fn binary_slot_move(cpu: Cpu, slot: usize) -> f64 {
    0.4 + 0.01 * cpu.slowdown() * slot.min(64) as f64
}

/// The fall in degree up to which Euclid's algorithm on pairs beats the half-gcd.
fn word_pairs_half_gcd_base(cpu: Cpu) -> usize {
    cpu.by_width([32, 56, 96])
}

/// Whether a sum of products of polynomials over F_(2^k) is best done one word at a time.
fn binary_words_pay(k: usize, terms: usize, a: usize, b: usize) -> bool {
    (a + 8).saturating_mul(b + 8).saturating_mul(terms + 2) <= 300 + 2 * k * (20 + k)
}

/// The largest determinant over a small F_(p²) that is not found by matrix products.
fn word_pairs_determinant_size(cpu: Cpu) -> usize {
    cpu.by_width([34, 88, 180])
}

/// Whether polynomials of these lengths over F_(p^k), for an odd p, are best multiplied by adding a
/// multiple of one for each coefficient of the other.
fn scaled_rows_pay(k: usize, a: usize, b: usize) -> bool {
    a.saturating_mul(b) <= if k == 2 { 144 } else { 81 }
}
