//! `cargo bench -p benches -- FILTER`, where a filter such as `ff-core/product` picks benchmarks.
//! All run on one thread.

mod fields;
mod modules;

use std::time::Duration;

use criterion::Criterion;

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("no pool exists yet");
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .sample_size(10)
        .configure_from_args();
    let groups = [
        fields::kernels,
        fields::extensions,
        fields::polynomial_matrices,
        fields::factoring_and_curves,
        modules::ore_polynomials,
        modules::morphisms,
        modules::characteristic_polynomials,
    ];
    groups.iter().for_each(|group| group(&mut criterion));
    criterion.final_summary();
}
