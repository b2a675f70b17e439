//! Loops that go to rayon's threads only when the work pays for waking them.
//!
//! Each takes a rough estimate of the time for one item, in nanoseconds.

use rayon::prelude::*;

use crate::tuning::PARALLEL_NANOSECONDS;

/// Whether this many items would go to several threads.
pub fn pays(count: usize, nanoseconds: f64) -> bool {
    // Every long computation passes here often.
    crate::interrupt::check();
    count > 1
        && count as f64 * nanoseconds >= PARALLEL_NANOSECONDS
        && rayon::current_num_threads() > 1
}

/// The threads that this many items would go to.
pub fn threads(count: usize, nanoseconds: f64) -> usize {
    if pays(count, nanoseconds) { rayon::current_num_threads() } else { 1 }
}

fn items_per_task(nanoseconds: f64) -> usize {
    (PARALLEL_NANOSECONDS / 4.0 / nanoseconds.max(1.0)) as usize
}

/// `task(0)`, …, `task(count − 1)`, in order.
pub fn map<T: Send>(count: usize, nanoseconds: f64, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if pays(count, nanoseconds) {
        (0..count).into_par_iter().with_min_len(items_per_task(nanoseconds)).map(&task).collect()
    } else {
        (0..count).map(task).collect()
    }
}

/// The results of `task` on consecutive runs of at most `longest` items, joined in order. Runs are
/// made shorter if that gives every thread one.
pub fn map_runs<T: Sync, U: Send>(
    items: &[T],
    longest: usize,
    nanoseconds: f64,
    task: impl Fn(&[T]) -> Vec<U> + Sync,
) -> Vec<U> {
    let threads = threads(items.len(), nanoseconds);
    let runs = items.len().div_ceil(longest.max(1)).next_multiple_of(threads);
    match runs {
        0 => Vec::new(),
        1 => task(items),
        _ if threads == 1 => items.chunks(items.len().div_ceil(runs)).flat_map(task).collect(),
        _ => items.par_chunks(items.len().div_ceil(runs)).flat_map_iter(&task).collect(),
    }
}

/// The results of `task` on about `count` items, in order. Other threads start on each item while
/// this one computes the next.
pub fn map_stream<T: Send, U: Send>(
    items: impl Iterator<Item = T>,
    count: usize,
    nanoseconds: f64,
    task: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    if !pays(count, nanoseconds) {
        return items.map(task).collect();
    }
    let (sender, results) = std::sync::mpsc::channel();
    rayon::in_place_scope(|scope| {
        for (index, item) in items.enumerate() {
            let (sender, task) = (sender.clone(), &task);
            scope.spawn(move |_| drop(sender.send((index, task(item)))));
        }
    });
    let mut results: Vec<_> = results.try_iter().collect();
    results.sort_unstable_by_key(|result| result.0);
    results.into_iter().map(|result| result.1).collect()
}

/// The results of two tasks that take about `nanoseconds` each.
pub fn join<A: Send, B: Send>(
    nanoseconds: f64,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if pays(2, nanoseconds) { rayon::join(first, second) } else { (first(), second()) }
}

pub(crate) fn for_each_chunk<T: Send>(
    items: &mut [T],
    len: usize,
    nanoseconds: f64,
    task: impl Fn(usize, &mut [T]) + Sync,
) {
    if pays(items.len().div_ceil(len), nanoseconds) {
        let chunks = items.par_chunks_mut(len).with_min_len(items_per_task(nanoseconds));
        chunks.enumerate().for_each(|(index, chunk)| task(index, chunk));
    } else {
        items.chunks_mut(len).enumerate().for_each(|(index, chunk)| task(index, chunk));
    }
}

/// The value of a cell that is filled on first use. Unlike `get_or_init` it holds no lock while it
/// builds: a thread that waits inside rayon may pick up a task that asks for the same cell.
pub fn get_or_build<T>(cell: &std::sync::OnceLock<T>, build: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = build();
        cell.get_or_init(|| value)
    })
}
