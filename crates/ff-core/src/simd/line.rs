//! Buffers aligned to cache lines.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use bytemuck::{Pod, Zeroable};

/// The number of doubles in a line.
pub(crate) const LINE: usize = 8;

/// One or two vectors in memory.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Line(pub(crate) [f64; LINE]);

/// The most buffers that a thread keeps for reuse, and the most doubles in them all.
const SPARE_BUFFERS: usize = 128;
const SPARE_DOUBLES: usize = 1 << 20;

#[derive(Default)]
struct Spares {
    buffers: Vec<Vec<f64>>,
    doubles: usize,
}

thread_local! {
    /// A transform is over in a microsecond, so a fresh, cleared buffer would be a fifth of its cost.
    static SPARES: RefCell<Spares> = RefCell::default();
}

/// A run of lines. It aligns a plain allocation itself, since allocators serve aligned requests
/// on their slow path.
pub(crate) struct Lines {
    buffer: Vec<f64>,
    start: usize,
    count: usize,
}

impl Lines {
    pub(crate) fn zeros(count: usize) -> Self {
        let Some(mut lines) = Self::spare(count) else { return Self::fresh(count) };
        lines.fill(Line::zeroed());
        lines
    }

    /// Lines that hold whatever their last user left.
    pub(crate) fn scratch(count: usize) -> Self {
        Self::spare(count).unwrap_or_else(|| Self::fresh(count))
    }

    fn fresh(count: usize) -> Self {
        Self::new(vec![0.0; (count + 1) * LINE], count)
    }

    fn new(buffer: Vec<f64>, count: usize) -> Self {
        let start = buffer.as_ptr().addr().wrapping_neg() % size_of::<Line>() / size_of::<f64>();
        Self { buffer, start, count }
    }

    /// The last buffer to be freed that is not much too large, as that is likely to be in the cache.
    fn spare(count: usize) -> Option<Self> {
        let len = (count + 1) * LINE;
        let take = |spares: &RefCell<Spares>| {
            let Spares { buffers, doubles } = &mut *spares.borrow_mut();
            let fits = |buffer: &Vec<f64>| (len..=len + len / 4).contains(&buffer.len());
            let buffer = buffers.remove(buffers.iter().rposition(fits)?);
            *doubles -= buffer.len();
            Some(buffer)
        };
        Some(Self::new(SPARES.try_with(take).ok()??, count))
    }
}

impl Drop for Lines {
    fn drop(&mut self) {
        let keep = |spares: &RefCell<Spares>| {
            let Spares { buffers, doubles } = &mut *spares.borrow_mut();
            *doubles += self.buffer.len();
            buffers.push(std::mem::take(&mut self.buffer));
            while buffers.len() > SPARE_BUFFERS || *doubles > SPARE_DOUBLES {
                *doubles -= buffers.remove(0).len();
            }
        };
        if self.count * LINE <= SPARE_DOUBLES / 2 {
            // On a thread that is ending, the buffer is just freed.
            let _ = SPARES.try_with(keep);
        }
    }
}

impl Deref for Lines {
    type Target = [Line];

    #[inline(always)]
    fn deref(&self) -> &[Line] {
        bytemuck::cast_slice(&self.buffer[self.start..][..self.count * LINE])
    }
}

impl DerefMut for Lines {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Line] {
        bytemuck::cast_slice_mut(&mut self.buffer[self.start..][..self.count * LINE])
    }
}
