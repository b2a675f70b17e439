//! The complex Fourier transform on the roots of x^N − i, for N = m·2^k with m odd and at most 9.
//!
//! A real polynomial modulo x^2N + 1 is the same as a complex one modulo x^N − i, so N points carry
//! 2N coefficients. One pass splits x^N − i into m factors x^h − ρ. Below each is a binary tree, in
//! which node j splits x^2h − w_j² into x^h − w_j (node 2j) and x^h + w_j (node 2j + 1). So
//! w_(2j+1) = i·w_2j. The values come in an order that only the inverse knows.
//!
//! A point is a vector of real parts and then one of imaginary parts.

use bytemuck::cast_slice_mut;

use super::butterflies::{butterfly, descendant, rows};
use super::unit_circle::UnitCircle;
use crate::simd::{Cpu, LINE, Line, Lines, Simd, dispatch};

/// A block of this many lines is finished, level by level, while it is in the first cache.
const CACHED_LINES: usize = 320;

pub(crate) type Complex<S> = [<S as Simd>::Floats; 2];

/// Lines as complex vectors.
#[inline(always)]
pub(crate) fn complex<S: Simd>(simd: S, lines: &[Line]) -> &[Complex<S>] {
    simd.vectors(lines).as_chunks().0
}

#[inline(always)]
pub(crate) fn complex_mut<S: Simd>(simd: S, lines: &mut [Line]) -> &mut [Complex<S>] {
    simd.vectors_mut(lines).as_chunks_mut().0
}

/// The transform of one length, with its roots.
pub(crate) struct Fft {
    cpu: Cpu,
    /// m, and the powers of the root of unity of that order.
    odd: usize,
    odd_roots: Vec<[f64; 2]>,
    /// w_j for the nodes above single vectors. The m trees start at nodes m to 2m − 1.
    nodes: Vec<[f64; 2]>,
    /// With L lanes, L/2 complex vectors for each square: the slots 1, 2, 4, 6 below its vectors.
    leaves: Lines,
}

impl Fft {
    /// For `points` = m·2^k, where 2^k is at least the square of the number of lanes.
    pub(crate) fn new(cpu: Cpu, points: usize) -> Self {
        let (odd, lanes) = (points >> points.trailing_zeros(), cpu.lanes());
        let (circle, vectors) = (UnitCircle::new(4 * points), points / lanes);
        // The angle of w_j, in steps of 1/4N of a turn. Tree t has ρ = i^m·e^(2πit/m).
        let mut angles = vec![0u32; points];
        for j in odd..points {
            angles[j] = match j.checked_sub(2 * odd) {
                None => {
                    ((odd % 4 * points + (j - odd) * 4 * (points / odd)) % (4 * points) / 2) as u32
                }
                Some(_) => angles[j / 2] / 2 + (j % 2 * points) as u32,
            };
        }
        let root = |node: usize| circle.root(angles[node] as usize);
        let mut leaves = Lines::zeros(points / LINE);
        let entries = cast_slice_mut::<_, f64>(&mut leaves).chunks_exact_mut(2 * lanes);
        for (index, entry) in entries.enumerate() {
            let (square, slot) = (index / (lanes / 2), (2 * (index % (lanes / 2))).max(1));
            for lane in 0..lanes {
                [entry[lane], entry[lanes + lane]] =
                    root(descendant(vectors + square * lanes + lane, slot));
            }
        }
        let odd_roots = (0..odd).map(|t| circle.root(t * 4 * (points / odd))).collect();
        Self { cpu, odd, odd_roots, nodes: (0..vectors).map(root).collect(), leaves }
    }

    /// Replaces coefficients by values, or values by N times the coefficients.
    pub(crate) fn run<const FORWARD: bool>(&self, data: &mut [Line]) {
        if FORWARD {
            self.odd_pass::<true>(data);
        }
        self.subtrees::<FORWARD>(data, self.odd, data.len() / self.odd);
        if !FORWARD {
            self.odd_pass::<false>(data);
        }
    }

    fn odd_pass<const FORWARD: bool>(&self, data: &mut [Line]) {
        let (cpu, roots) = (self.cpu, &self.odd_roots[..]);
        match self.odd {
            1 => {}
            3 => dispatch!(cpu, |simd| odd_radix::<_, 3, FORWARD>(simd, data, roots)),
            5 => dispatch!(cpu, |simd| odd_radix::<_, 5, FORWARD>(simd, data, roots)),
            7 => dispatch!(cpu, |simd| odd_radix::<_, 7, FORWARD>(simd, data, roots)),
            _ => dispatch!(cpu, |simd| odd_radix::<_, 9, FORWARD>(simd, data, roots)),
        }
    }

    /// The trees of `len` lines below consecutive nodes. Small ones go together.
    fn subtrees<const FORWARD: bool>(&self, data: &mut [Line], first: usize, len: usize) {
        let together = (CACHED_LINES / len).max(1);
        for (node, block) in (first..).step_by(together).zip(data.chunks_mut(together * len)) {
            self.group::<FORWARD>(block, node, len);
        }
    }

    /// A pass takes as many levels as fit in the registers, which is log2 of the lanes.
    fn group<const FORWARD: bool>(&self, data: &mut [Line], node: usize, len: usize) {
        let (lanes, step) = (self.cpu.lanes(), self.cpu.lanes().ilog2());
        let vectors = len * LINE / 2 / lanes;
        let levels = vectors.ilog2() - step;
        if len > CACHED_LINES {
            let top = (levels - 1) % step + 1;
            if FORWARD {
                self.passes::<true>(data, node, vectors, top);
            }
            self.subtrees::<FORWARD>(data, node << top, len >> top);
            if !FORWARD {
                self.passes::<false>(data, node, vectors, top);
            }
            return;
        }
        // The levels are shared out evenly, since a pass of one level is bound by its stores.
        let count = levels.div_ceil(step);
        let passes = (0..count).map(|i| [i, i + 1].map(|end| end * levels / count));
        if FORWARD {
            for [depth, end] in passes.clone() {
                self.passes::<true>(data, node << depth, vectors >> depth, end - depth);
            }
        }
        let squares = &mut *data;
        dispatch!(self.cpu, |simd| self.leaves::<_, FORWARD>(simd, squares, node << levels));
        if !FORWARD {
            for [depth, end] in passes.rev() {
                self.passes::<false>(data, node << depth, vectors >> depth, end - depth);
            }
        }
    }

    /// Up to three levels below each of the consecutive nodes that hold `block` vectors.
    fn passes<const FORWARD: bool>(
        &self,
        data: &mut [Line],
        node: usize,
        block: usize,
        levels: u32,
    ) {
        match levels {
            1 => dispatch!(self.cpu, |simd| self.radix::<_, 2, FORWARD>(simd, data, node, block)),
            2 => dispatch!(self.cpu, |simd| self.radix::<_, 4, FORWARD>(simd, data, node, block)),
            _ => dispatch!(self.cpu, |simd| self.radix::<_, 8, FORWARD>(simd, data, node, block)),
        }
    }

    /// The roots of the subtree below a node, in every lane. The odd slots are not used.
    #[inline(always)]
    fn subtree_roots<S: Simd, const R: usize>(&self, simd: S, node: usize) -> [Complex<S>; R] {
        let mut w = [[simd.splat(0.0); 2]; R];
        for half in 0..R / 2 {
            let slot = (2 * half).max(1);
            let [re, im] = self.nodes[descendant(node, slot)];
            w[slot] = [simd.splat(re), simd.splat(im)];
        }
        w
    }

    #[inline(always)]
    fn radix<S: Simd, const R: usize, const FORWARD: bool>(
        &self,
        simd: S,
        data: &mut [Line],
        first: usize,
        block_len: usize,
    ) {
        for (node, block) in (first..).zip(complex_mut(simd, data).chunks_exact_mut(block_len)) {
            let (w, rows) =
                (self.subtree_roots::<S, R>(simd, node), rows::<_, R>(block, block_len / R));
            #[expect(clippy::needless_range_loop, reason = "the index walks all rows together")]
            for column in 0..block_len / R {
                let mut x = w;
                for i in 0..R {
                    x[i] = rows[i][column];
                }
                butterflies::<S, R, FORWARD>(simd, &mut x, &w);
                for i in 0..R {
                    rows[i][column] = x[i];
                }
            }
        }
    }

    #[inline(always)]
    fn leaves<S: Simd, const FORWARD: bool>(&self, simd: S, data: &mut [Line], first: usize) {
        if S::LANES == 8 {
            self.squares::<S, 8, FORWARD>(simd, data, first);
        } else {
            self.squares::<S, 4, FORWARD>(simd, data, first);
        }
    }

    /// The last levels, on L × L points in registers: across the vectors, and after a
    /// transposition across what were their lanes.
    #[inline(always)]
    fn squares<S: Simd, const L: usize, const FORWARD: bool>(
        &self,
        simd: S,
        data: &mut [Line],
        first: usize,
    ) {
        let table = &complex(simd, &self.leaves)[(first - self.nodes.len() / L) * L / 2..];
        let squares = complex_mut(simd, data).as_chunks_mut::<L>().0;
        for ((node, square), roots) in (first..).zip(squares).zip(table.chunks_exact(L / 2)) {
            let (mut x, mut inner) = (*square, *square);
            for half in 0..L / 2 {
                inner[(2 * half).max(1)] = roots[half];
            }
            let outer = self.subtree_roots::<S, L>(simd, node);
            butterflies::<S, L, FORWARD>(simd, &mut x, if FORWARD { &outer } else { &inner });
            for part in [0, 1] {
                let mut plane = [x[0][part]; L];
                for i in 0..L {
                    plane[i] = x[i][part];
                }
                simd.transpose(&mut plane);
                for i in 0..L {
                    x[i][part] = plane[i];
                }
            }
            butterflies::<S, L, FORWARD>(simd, &mut x, if FORWARD { &inner } else { &outer });
            *square = x;
        }
    }
}

/// log2 R levels. Forward, (x, y) becomes x ± w·y; inverse, it becomes x + y and (x − y)/w. An odd
/// slot takes its sibling's root, and the factor i goes into the additions.
#[inline(always)]
fn butterflies<S: Simd, const R: usize, const FORWARD: bool>(
    s: S,
    x: &mut [Complex<S>; R],
    w: &[Complex<S>; R],
) {
    for level in 0..R.ilog2() {
        for index in 0..R / 2 {
            let (i, j, slot) =
                butterfly(R, if FORWARD { R >> (level + 1) } else { 1 << level }, index);
            let turned = slot > 1 && slot % 2 == 1;
            let ([a, b], [c, d], [re, im]) = (x[i], x[j], w[slot - usize::from(turned)]);
            if FORWARD {
                let (c, d) = (s.mul_sub(c, re, s.mul(d, im)), s.mul_add(d, re, s.mul(c, im)));
                (x[i], x[j]) = match turned {
                    false => ([s.add(a, c), s.add(b, d)], [s.sub(a, c), s.sub(b, d)]),
                    true => ([s.sub(a, d), s.add(b, c)], [s.add(a, d), s.sub(b, c)]),
                };
            } else {
                x[i] = [s.add(a, c), s.add(b, d)];
                let [c, d] =
                    if turned { [s.sub(b, d), s.sub(c, a)] } else { [s.sub(a, c), s.sub(b, d)] };
                x[j] = [s.mul_add(c, re, s.mul(d, im)), s.mul_sub(d, re, s.mul(c, im))];
            }
        }
    }
}

/// The product by i^`power`.
#[inline(always)]
fn turn<S: Simd>(s: S, [re, im]: Complex<S>, power: usize) -> Complex<S> {
    let (minus_re, minus_im) = (s.sub(s.splat(-0.0), re), s.sub(s.splat(-0.0), im));
    [[re, im], [minus_im, re], [minus_re, minus_im], [im, minus_re]][power % 4]
}

/// Row t becomes Σ_k ρ_t^k·(row k), or the inverse of that times M. Terms k and M − k go together.
#[inline(always)]
fn odd_radix<S: Simd, const M: usize, const FORWARD: bool>(
    s: S,
    data: &mut [Line],
    w: &[[f64; 2]],
) {
    let (data, w) = (complex_mut(s, data), &w[..M]);
    let len = data.len() / M;
    let rows = rows::<_, M>(data, len);
    #[expect(clippy::needless_range_loop, reason = "the index walks all rows together")]
    for column in 0..len {
        let mut x = [rows[0][column]; M];
        for k in 1..M {
            x[k] = turn(s, rows[k][column], if FORWARD { M * k } else { 0 });
        }
        let mut y = [x[0]; M];
        for k in 1..M / 2 + 1 {
            for part in 0..2 {
                let (a, b) = (x[k][part], x[M - k][part]);
                (x[k][part], x[M - k][part]) = (s.add(a, b), s.sub(a, b));
                y[0][part] = s.add(y[0][part], x[k][part]);
            }
        }
        for t in 1..M / 2 + 1 {
            let (mut even, mut odd) = (x[0], x[0]);
            for k in 1..M / 2 + 1 {
                let (cosine, sine) = (s.splat(w[t * k % M][0]), s.splat(w[t * k % M][1]));
                for part in 0..2 {
                    even[part] = s.mul_add(x[k][part], cosine, even[part]);
                    let term = x[M - k][part];
                    odd[part] =
                        if k == 1 { s.mul(term, sine) } else { s.mul_add(term, sine, odd[part]) };
                }
            }
            let (plus, minus) = if FORWARD { (t, M - t) } else { (M - t, t) };
            y[plus] = [s.sub(even[0], odd[1]), s.add(even[1], odd[0])];
            y[minus] = [s.add(even[0], odd[1]), s.sub(even[1], odd[0])];
        }
        for k in 0..M {
            rows[k][column] = turn(s, y[k], if FORWARD { 0 } else { 3 * M * k });
        }
    }
}
