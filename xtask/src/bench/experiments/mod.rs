//! The experiments, in the order of the list.

mod curve_norm;
mod dns_factor;
mod features;
mod forms;
mod gabidulin;
mod global;
mod isogenies;
mod kernels;
mod ms19;
mod ms23;
mod multiplication;
mod ore_mul;
mod peak;
mod peak_loops;
mod peers;
mod profile;
mod regimes;
mod scale;
mod series;
mod sizes;
mod surveys;
mod thesis;

use anyhow::{Result, bail};

use super::Session;
use super::report::{Block, Curves, Series, duration, ratio};

pub(super) struct Experiment {
    pub(super) name: &'static str,
    pub(super) about: &'static str,
    /// Whether it needs other software, and so runs only by name.
    pub(super) needs_peers: bool,
    pub(super) run: fn(&mut Session) -> Result<()>,
}

const fn alone(
    name: &'static str,
    about: &'static str,
    run: fn(&mut Session) -> Result<()>,
) -> Experiment {
    Experiment { name, about, needs_peers: false, run }
}

pub(super) const EXPERIMENTS: &[Experiment] = &[
    alone(
        "thesis-q",
        "Musleh 2018, Tables 6.1 and 6.2: time against q = p^k at n = 6",
        thesis::against_q,
    ),
    alone(
        "thesis-n",
        "Musleh 2018, Figures 6.1 to 6.3: time against n, with fitted exponents",
        thesis::against_n,
    ),
    alone("ms19-table", "Musleh and Schost 2019, Table 1: four algorithms in rank 2", ms19::table),
    alone(
        "ms19-plot",
        "Musleh and Schost 2019, Figure 1: time against n at q = 499 and n/m = 2",
        ms19::plot,
    ),
    alone(
        "ms23-table",
        "Musleh and Schost 2023, the table of run times: q = 25 and m = 10",
        ms23::table,
    ),
    alone(
        "dns-factor",
        "Doliskani, Narayanan and Schost 2018, section 4: factoring with Drinfeld modules",
        dns_factor::run,
    ),
    alone(
        "regimes",
        "Caruso and Leudière 2024, Figure 1, measured: the fastest algorithm for each n, r and m",
        regimes::run,
    ),
    alone(
        "curve-norm",
        "Caruso and Leudière 2024, Theorem 3.8: the two norms over a curve, against degree",
        curve_norm::run,
    ),
    alone("l-series", "Caruso and Gazda 2024: an L-series against its precision", global::l_series),
    alone(
        "modular-polynomial",
        "Modular polynomials, beside the times of Breuer and Pazuki",
        global::modular_polynomials,
    ),
    alone(
        "special-values",
        "Values in 1/T and a motive's L-series, against the precision",
        series::special_values,
    ),
    Experiment {
        needs_peers: true,
        ..alone("series", "Products and inverses of series, beside FLINT", series::arithmetic)
    },
    Experiment {
        needs_peers: true,
        ..alone("forms", "Hecke operators beside SageMath, and the expansion of Δ", forms::run)
    },
    Experiment {
        needs_peers: true,
        ..alone("class-numbers", "Class numbers, beside PARI", multiplication::class_numbers)
    },
    alone(
        "multiplication",
        "Class polynomials, isogeny classes and Brandt matrices",
        multiplication::run,
    ),
    alone("ore-mul", "The four Ore products, and φ_a, against degree", ore_mul::run),
    Experiment {
        needs_peers: true,
        ..alone("gabidulin", "Decoding a Gabidulin code, beside SageMath", gabidulin::run)
    },
    alone("isogenies", "End(φ), Hom and the points, beside χ, against n", isogenies::run),
    alone(
        "features",
        "Every operation over many fields, ranks and modules, with its outliers first",
        features::run,
    ),
    alone("surveys", "Surveys of primes and censuses, with their CSV", surveys::run),
    alone(
        "kernels",
        "Product, composition, gcd and matrix product, for each kind of field and SIMD level",
        kernels::run,
    ),
    alone("peak", "The matrix and transform kernels, as shares of the CPU's peak", peak::run),
    Experiment {
        needs_peers: true,
        ..alone(
            "profile",
            "Where the time of the main job goes, as Linux's perf samples it",
            profile::run,
        )
    },
    alone(
        "scale",
        "The default algorithm at large n, on several threads, and on many small modules",
        scale::run,
    ),
    alone(
        "binomial",
        "The default algorithm modulo a binomial, where τ needs no composition",
        scale::binomials,
    ),
    Experiment {
        needs_peers: true,
        ..alone(
            "peers",
            "This project beside SageMath, NTL and FLINT, on the same inputs in one run",
            peers::run,
        )
    },
    Experiment {
        needs_peers: true,
        ..alone("sizes", "The kernels beside NTL, across sizes and primes", sizes::run)
    },
];

pub(super) fn find(name: &str) -> Result<&'static Experiment> {
    if let Some(experiment) = EXPERIMENTS.iter().find(|experiment| experiment.name == name) {
        return Ok(experiment);
    }
    let names: Vec<_> = EXPERIMENTS.iter().map(|experiment| experiment.name).collect();
    let distance = |known: &str| strsim::levenshtein(known, &name.to_lowercase());
    let nearest =
        names.iter().min_by_key(|known| distance(known)).filter(|known| distance(known) <= 3);
    let hint = nearest.map_or_else(String::new, |known| format!(" (did you mean \"{known}\"?)"));
    bail!("unknown experiment \"{name}\"{hint}; the choices are: {}", names.join(", "))
}

const PUBLISHED: &str = "The published times were taken on another machine.";

/// A measured time, or a dash.
fn cell(seconds: Option<f64>) -> String {
    seconds.map_or_else(|| "–".to_owned(), duration)
}

/// A measured time, with a published one and their ratio in brackets.
fn beside(seconds: Option<f64>, published: Option<f64>) -> String {
    match seconds.zip(published) {
        Some((ours, theirs)) => {
            format!("{} ({}; {})", duration(ours), duration(theirs), ratio(theirs, ours))
        }
        None => cell(seconds),
    }
}

impl Session {
    /// Adds a plot with a curve for each name. `measure` gives their times at one size.
    fn curves(
        &mut self,
        [title, size]: [&str; 2],
        names: &[&str],
        sizes: Vec<usize>,
        mut measure: impl FnMut(&mut Self, usize) -> Result<Vec<Option<f64>>>,
    ) -> Result<()> {
        let rows = self.each(sizes, |session, size| Ok((size, measure(session, size)?)))?;
        let series = |(i, name): (usize, &&str)| Series {
            name: (*name).to_owned(),
            points: rows.iter().filter_map(|(size, times)| Some((*size, times[i]?))).collect(),
        };
        let series = names.iter().enumerate().map(series).collect();
        self.add(Block::Curves(Curves { title: title.to_owned(), size: size.to_owned(), series }));
        Ok(())
    }
}
