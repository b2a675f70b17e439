//! Every crossover of this crate, and the cost model that chooses between kernels. The `kernels`,
//! `sizes` and `peak` benchmarks, and criterion's `ff-core` group, show their effect.

mod costs;
mod crossovers;

pub(crate) use costs::*;
pub(crate) use crossovers::*;
