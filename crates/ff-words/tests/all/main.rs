//! Each kernel against naive arithmetic, on every instruction set.

mod determinant;
mod euclid;
mod factorization;
mod in_f64;
mod in_limbs;
mod in_u16;
mod in_u32;
mod in_u64;
mod integer;
mod naive;
mod schoolbook;
mod three_products;

use std::ops::Range;

/// Around each vector and tile.
const LENS: [usize; 17] = [0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 33, 63, 64, 65];

/// Lengths of two factors, to past the buffers on the stack, and ranges of their product.
fn product_cases() -> impl Iterator<Item = ([usize; 2], Range<usize>)> {
    let lens = LENS[1..].iter().flat_map(|&a| [1, a, 2 * a + 1, 230].map(|b| [a, b]));
    lens.flat_map(|lens @ [a, b]| {
        let len = a + b - 1;
        [0..len, 0..len / 2, len / 3..len / 2, len / 2..len, len - 1..len]
            .map(|range| (lens, range))
    })
}
