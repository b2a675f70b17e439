//! Matrices over a small F_p, with several residues in each word of the product.

use bytemuck::cast_slice_mut;

use super::arithmetic::PreparedMatrix;
use crate::Packed;
use crate::kernel::gemm::{Panels, Tile};
use crate::kernel::half_word::pack_pairs;
use crate::simd::{Cpu, LINE, Lines, dispatch};
use crate::vector::Span;

/// For a tile whose entries hold N residues, which is two or four.
pub(super) fn prepare<T: Tile<Entry = u32> + Send + 'static, const N: usize>(
    cpu: Cpu,
    tile: T,
    matrix: &[u32],
    columns: usize,
) -> PreparedMatrix {
    let inner = matrix.len() / columns;
    let words = inner.div_ceil(N);
    let (mut panels, mut joined) = (Panels::zeros(cpu, tile, words, columns), vec![0; columns]);
    let target = &mut panels;
    dispatch!(cpu, |_| for (index, rows) in matrix.chunks(N * columns).enumerate() {
        joined.copy_from_slice(&rows[..columns]);
        for (place, row) in rows.chunks_exact(columns).enumerate().skip(1) {
            for (entry, residue) in joined.iter_mut().zip(row) {
                *entry |= residue << (32 / N * place);
            }
        }
        target.set_row(index, &joined);
    });
    let bytes = panels.bytes();
    let multiply = move |left: Span<'_>| {
        let len = left.len / inner * words;
        let mut rows = Lines::scratch(len.div_ceil(2 * LINE));
        let rows = &mut cast_slice_mut(&mut rows)[..len];
        // Rows that fill their words need no padding, and are packed as one.
        let run = if inner.is_multiple_of(N) { left.len } else { inner };
        let runs = left.lanes().chunks(run).zip(rows.chunks_mut(run.div_ceil(N)));
        dispatch!(cpu, |_| for (row, packed) in runs {
            packed[packed.len() - 1] = 0;
            if N == 2 { pack_pairs(row, packed) } else { pack_quads(row, packed) }
        });
        let mut product = Packed::zeros(32, left.len / inner * columns);
        panels.multiply(rows, product.lanes_mut());
        product
    };
    PreparedMatrix { multiply: Box::new(multiply), bytes }
}

#[inline(always)]
fn pack_quads(residues: &[u32], quads: &mut [u32]) {
    for (byte, &residue) in cast_slice_mut::<u32, u8>(quads).iter_mut().zip(residues) {
        *byte = residue as u8;
    }
}
