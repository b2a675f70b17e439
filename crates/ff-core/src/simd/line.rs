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

/// The most doubles that a thread keeps for reuse.
const SPARE_DOUBLES: usize = 1 << 22;

/// Buffers come in this many sizes for each power of two.
const STEPS: usize = 8;

#[derive(Default)]
struct Spares {
    /// By size, with the last to be freed on top, as that is likely to be in the cache.
    buffers: Vec<Vec<Vec<f64>>>,
    doubles: usize,
}

/// The index of the least size that holds this many lines, and that size.
fn size_class(count: usize) -> (usize, usize) {
    let shift = (count / STEPS).max(1).ilog2() as usize;
    let steps = count.div_ceil(1 << shift);
    (shift * STEPS + steps, steps << shift)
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
        bytemuck::fill_zeroes(&mut lines);
        lines
    }

    /// Lines that hold whatever their last user left.
    pub(crate) fn scratch(count: usize) -> Self {
        Self::spare(count).unwrap_or_else(|| Self::fresh(count))
    }

    fn fresh(count: usize) -> Self {
        Self::new(vec![0.0; (size_class(count).1 + 1) * LINE], count)
    }

    fn new(buffer: Vec<f64>, count: usize) -> Self {
        let start = buffer.as_ptr().addr().wrapping_neg() % size_of::<Line>() / size_of::<f64>();
        Self { buffer, start, count }
    }

    fn spare(count: usize) -> Option<Self> {
        let take = |spares: &RefCell<Spares>| {
            let Spares { buffers, doubles } = &mut *spares.borrow_mut();
            let buffer = buffers.get_mut(size_class(count).0)?.pop()?;
            *doubles -= buffer.len();
            Some(buffer)
        };
        Some(Self::new(SPARES.try_with(take).ok()??, count))
    }
}

impl Drop for Lines {
    fn drop(&mut self) {
        let (class, len) = (size_class(self.count).0, self.buffer.len());
        let keep = |spares: &RefCell<Spares>| {
            let Spares { buffers, doubles } = &mut *spares.borrow_mut();
            if buffers.len() <= class {
                buffers.resize_with(class + 1, Vec::new);
            }
            // Make room from the fullest class, so that sizes which are over do not hold it for ever.
            while *doubles + len > SPARE_DOUBLES {
                let held =
                    |class: &&mut Vec<Vec<f64>>| class.len() * class.first().map_or(0, Vec::len);
                let fullest = buffers.iter_mut().max_by_key(held).expect("there is a class");
                *doubles -=
                    fullest.drain(..fullest.len().div_ceil(4)).map(|x| x.len()).sum::<usize>();
            }
            *doubles += len;
            buffers[class].push(std::mem::take(&mut self.buffer));
        };
        if len <= SPARE_DOUBLES / 4 {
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
