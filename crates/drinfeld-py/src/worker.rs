//! Running a job off the interpreter's thread, so that other threads go on and Ctrl-C stops it.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::mpsc::{RecvTimeoutError, sync_channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use drinfeld_ops::Context;
use ff_core::interrupt::Interrupt;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// How often a waiting caller looks for signals.
const TICK: Duration = Duration::from_millis(40);

/// The threads and the fields of one Python thread. Each has its own, so that an interrupt stops
/// no other's job.
struct Worker {
    process: u32,
    pool: ThreadPool,
    interrupt: Interrupt,
    context: Arc<Context>,
}

thread_local! {
    static WORKER: RefCell<Option<Rc<Worker>>> = const { RefCell::new(None) };
}

impl Worker {
    fn current() -> PyResult<Rc<Self>> {
        match WORKER.take() {
            Some(worker) if worker.process == std::process::id() => return Ok(worker),
            // A child of `fork` has none of the threads, and must not touch their locks.
            inherited => std::mem::forget(inherited),
        }
        let interrupt = Interrupt::default();
        let watched = interrupt.clone();
        let pool = ThreadPoolBuilder::new().start_handler(move |_| watched.watch()).build();
        let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        Ok(Rc::new(Self { process: std::process::id(), pool, interrupt, context: Arc::default() }))
    }
}

/// The latest steps that a job has reported, until they are taken.
#[derive(Default)]
pub(crate) struct Progress(Mutex<Option<(u64, u64)>>);

impl Progress {
    pub(crate) fn set(&self, done: u64, total: u64) {
        if let Ok(mut steps) = self.0.lock() {
            *steps = Some((done, total));
        }
    }

    pub(crate) fn take(&self) -> Option<(u64, u64)> {
        self.0.lock().ok()?.take()
    }
}

/// Waits for the job without the GIL. An exception from a signal handler or from `on_tick` stops it.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    on_tick: impl Fn() -> PyResult<()>,
    job: impl FnOnce(&Context) -> T + Send + 'static,
) -> PyResult<T> {
    let (worker, (sender, mut receiver)) = (Worker::current()?, sync_channel(1));
    let context = worker.context.clone();
    worker.pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| job(&context))))));
    loop {
        let receiver = &mut receiver;
        let outcome = py.detach(move || receiver.recv_timeout(TICK));
        py.check_signals().and_then(|()| on_tick()).inspect_err(|_| worker.interrupt.raise())?;
        if !matches!(outcome, Err(RecvTimeoutError::Timeout)) {
            WORKER.set(Some(worker));
            let value = outcome.ok().and_then(Result::ok);
            return value
                .ok_or_else(|| PyRuntimeError::new_err("internal error; please report it"));
        }
    }
}
