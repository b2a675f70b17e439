//! Buffers aligned to cache lines.

use std::ops::{Deref, DerefMut};

use bytemuck::{Pod, Zeroable};

/// The number of doubles in a vector.
pub(crate) const LANES: usize = 8;

/// One vector in memory.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Line(pub(crate) [f64; LANES]);

/// A run of lines. It aligns a plain allocation itself, since allocators serve aligned requests
/// on their slow path.
pub(crate) struct Lines {
    buffer: Vec<f64>,
    start: usize,
}

impl Lines {
    pub(crate) fn zeros(count: usize) -> Self {
        let buffer = vec![0.0; (count + 1) * LANES];
        let start = buffer.as_ptr().addr().wrapping_neg() % size_of::<Line>() / size_of::<f64>();
        Self { buffer, start }
    }
}

impl Deref for Lines {
    type Target = [Line];

    #[inline(always)]
    fn deref(&self) -> &[Line] {
        bytemuck::cast_slice(&self.buffer[self.start..][..self.buffer.len() - LANES])
    }
}

impl DerefMut for Lines {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Line] {
        let len = self.buffer.len() - LANES;
        bytemuck::cast_slice_mut(&mut self.buffer[self.start..][..len])
    }
}
