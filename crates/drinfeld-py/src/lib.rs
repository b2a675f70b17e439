//! The module `drinfeld._native`: the values of `drinfeld-value` as Python's objects, their methods, and the
//! operations of the command. The Python package is its only caller.

mod calls;
mod data;
mod element;
mod errors;
mod functions;
mod matrix;
mod pools;
mod ring;
mod values;
mod worker;

use ff_runtime::memory;
use ff_runtime::memory::Guarded;
use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: Guarded<std::alloc::System> = Guarded(std::alloc::System);

// The lender of threads and the kept objects count on the GIL.
#[pymodule(gil_used = true)]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    memory::keep_reserve();
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<ring::Parent>()?;
    module.add_class::<values::Handle>()?;
    module.add_class::<matrix::Entries>()?;
    calls::add_functions(module)?;
    functions::add_functions(module)?;
    element::add_classes(module)
}
