#![doc = include_str!("../README.md")]

mod baby_steps;
pub mod cm;
mod distinct_degree;
mod equal_degree;
mod error;
pub mod extension;
mod factorization;
mod intervals;
mod low_degree;
mod options;
mod squarefree;
mod stride;

use ff_runtime::progress::Tally;

pub use drinfeld::Beta;
pub use error::{Error, Result};
pub use factorization::Factorization;
#[doc(hidden)]
pub use factorization::{compare, product};
use ff_core::Scalar;
pub use ff_core::{self, FiniteField, Poly, PrimeField, Random, Ring};
use ff_runtime::parallel;
pub use modcomp::{ExtensionField, default_modulus, is_irreducible, random_irreducible};
use options::Job;
pub use options::{Algorithm, Options};
pub use squarefree::squarefree_decomposition;

type Polynomial = Poly<FiniteField>;

/// The irreducible factors of a polynomial. It is an error if that is zero.
///
/// ```
/// use factor::{FiniteField, Poly, factor};
///
/// // The product of all monic irreducibles of degree 1 and 2.
/// let poly = Poly::parse(&FiniteField::new(5)?, "x^25 - x")?;
/// assert_eq!(factor(&poly)?.factors().len(), 5 + (25 - 5) / 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn factor(poly: &Poly<FiniteField>) -> Result<Factorization> {
    factor_with(poly, &Options::default())
}

/// As [`factor`], with a choice of algorithm and resources. The result does not depend on them.
///
/// ```
/// use factor::{Algorithm, FiniteField, Options, Poly, factor, factor_with};
///
/// let poly = Poly::parse(&FiniteField::new(101)?, "x^30 + x + 1")?;
/// let options = Options::default().algorithm(Algorithm::Drinfeld).seed(7);
/// assert_eq!(factor_with(&poly, &options)?, factor(&poly)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn factor_with(poly: &Poly<FiniteField>, options: &Options) -> Result<Factorization> {
    parallel::in_pool(least_nanoseconds(poly), || factor_here(poly, options))
}

fn factor_here(poly: &Polynomial, options: &Options) -> Result<Factorization> {
    let parts = squarefree_decomposition(poly)?;
    let total: f64 = parts.factors().iter().map(|(part, _)| work(part)).sum();
    let (mut job, mut factors) = (Job::new(options), Vec::new());
    let (mut later, tally) = (total, Tally::new(total as u64));
    for (part, multiplicity) in parts.factors() {
        later -= work(part);
        let report = |left: f64| tally.reach((total - later - left) as u64);
        let primes = match options.algorithm {
            Algorithm::Auto | Algorithm::KaltofenShoup => {
                distinct_degree::kaltofen_shoup(part, &mut job, &report)
            }
            Algorithm::Drinfeld => cm::factor_squarefree(part, &mut job, &report),
        };
        factors.extend(primes.into_iter().map(|prime| (prime, *multiplicity)));
    }
    tally.reach(u64::MAX);
    Ok(Factorization::new(poly, factors))
}

/// The roots in F_q with their multiplicities, in the order of their linear factors. It is an error
/// if the polynomial is zero.
///
/// ```
/// use factor::{FiniteField, Poly, Ring, roots};
///
/// let field = FiniteField::new(7)?;
/// let poly = Poly::parse(&field, "(x - 3)^2*(x^2 + 1)")?;
/// assert_eq!(roots(&poly)?, [(field.integer(3), 2)]);
/// # Ok::<(), factor::Error>(())
/// ```
pub fn roots(poly: &Poly<FiniteField>) -> Result<Vec<(Scalar, usize)>> {
    let (mut job, mut factors) = (Job::new(&Options::default()), Vec::new());
    for (part, multiplicity) in squarefree_decomposition(poly)?.factors() {
        let (linear, _) = equal_degree::split_off_roots(&job.frobenius(part), &mut job.random);
        factors.extend(linear.into_iter().map(|factor| (factor, *multiplicity)));
    }
    let root = |(factor, multiplicity): &(Polynomial, usize)| {
        (poly.ring().neg(&factor.coefficient(0)), *multiplicity)
    };
    Ok(Factorization::new(poly, factors).factors().iter().map(root).collect())
}

/// The degree of a polynomial that is not zero.
fn degree(poly: &Polynomial) -> usize {
    poly.len() - 1
}

/// The measure of progress: either algorithm takes about quadratic time.
fn work(poly: &Polynomial) -> f64 {
    (degree(poly) as f64).powi(2)
}

/// About the least time for factoring a polynomial: that of n/4 products of its own length.
fn least_nanoseconds(poly: &Polynomial) -> f64 {
    let len = poly.len().max(1);
    len as f64 / 4.0 * poly.ring().polynomial_product_cost(len, len)
}
