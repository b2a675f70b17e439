//! The flags that more than one file reads.

use drinfeld::{Beta, ExtensionField, FiniteField, Poly};
use drinfeld_value::{BigInt, Element, Module, Motive, Ring, Value};

use crate::error::{Error, Result};
use crate::fields::{Modulus, modulus, order};
use crate::flag::{Flag, FlagKind, Key, flags};
use crate::job::Job;
use crate::kinds::Span;

pub(crate) const SEED: Key<u64> = Key::count(
    "seed",
    "N",
    "Seed of randomised algorithms; only a --sample depends on it [default: 0]",
);
pub(crate) const THREADS: Key<usize> =
    Key::size("threads", "N", "Number of threads [default: all cores]");

pub(crate) const Q: Key<ff_core::Order> = Key::new(
    FlagKind::Order,
    ["q", "ORDER", "Order of the base field F_q: 25, 5^2 or GF(25)"],
    |job, flag| job.given(flag).map(order).transpose(),
)
.required();
pub(crate) const BASE_MODULUS: Key<Value> = Key::unread(
    FlagKind::Polynomial,
    ["base-modulus", "POLY", "F_q = F_p[a]/(this) [default: the Conway polynomial]"],
);
pub(crate) const MODULUS: Key<Modulus> = Key::new(
    FlagKind::Polynomial,
    ["modulus", "POLY", "K = F_q[z]/(this); its variable is the generator"],
    |job, flag| job.given(flag).map(|value| modulus(job.constants()?, value)).transpose(),
);
pub(crate) const ABSOLUTE_MODULUS: Key<Modulus> = Key::new(
    FlagKind::Polynomial,
    ["absolute-modulus", "POLY", "K = F_p[z]/(this), as SageMath holds it"],
    |job, flag| {
        job.given(flag).map(|value| modulus(job.constants()?.prime_subfield(), value)).transpose()
    },
);
pub(crate) const EMBEDDING: Key<Value> = Key::unread(
    FlagKind::Element,
    ["embedding", "ELEMENT", "Image of a in F_p[z] [default: z^((q^n-1)/(q-1))]"],
);
pub(crate) const DEGREE: Key<usize> =
    Key::size("degree", "N", "K of this degree, as SageMath's Fq.extension(n)");
pub(crate) const GENERATOR: Key<String> = Key::word(
    "generator",
    "NAME",
    "Name of the generator of K [default: the variable of its modulus, or z]",
);
pub(crate) const ORE_VARIABLE: Key<String> =
    Key::word("ore-variable", "NAME", "Print Ore polynomials in tau, τ or t [default: tau]");

/// The flags that give F_q, and those that give a finite K over it and the names in K{τ}.
pub(crate) const BASE_FLAGS: &[Flag] = flags![Q, BASE_MODULUS];
pub(crate) const EXTENSION_FLAGS: &[Flag] =
    flags![MODULUS, ABSOLUTE_MODULUS, EMBEDDING, DEGREE, GENERATOR, ORE_VARIABLE];

/// The switch that stands in the place of a modulus or a degree where K may be infinite.
pub(crate) const RATIONAL: Key<bool> =
    Key::switch("rational", "K = F_q(z) [default, with no flag for K: F_q(T)]");

pub(crate) const PHI: Key<Module> =
    Key::module("phi", "The module: phi_T as an expression in tau, or [g_0, g_1, ...]").required();
pub(crate) const PSI: Key<Module> =
    Key::module("psi", "The second module, in the same form").required();

/// The module of an operation that only F_q(T) has.
pub(crate) const GLOBAL_PHI: Key<Module> =
    Key::module("phi", "The module over F_q(T), such as T + tau + T*tau^2").required();

pub(crate) const MOTIVE: Key<Motive> =
    Key::motive("motive", "In place of --phi, the matrix of tau in T and theta: [[a, b], [c, d]]");

pub(crate) const PRIME: Key<Poly<FiniteField>> =
    Key::polynomial("prime", "A prime of F_q[T]").required();
pub(crate) const LEVEL: Key<Poly<FiniteField>> =
    Key::polynomial("level", "A monic polynomial in T").required();

pub(crate) const GAMMA: Key<Element> =
    Key::point("gamma", "gamma(T) in K [default: the generator]");
pub(crate) const POWER: Key<BigInt> = Key::integer(
    "power",
    "N",
    "Take a reduced ideal in the class of this power, of any size or sign",
);

pub(crate) const WEIGHT: Key<Span> =
    Key::span("weight", "K", "The weight, or a range such as 2..500 with both ends").required();
pub(crate) const TYPE: Key<i64> = Key::signed("type", "L", "The type, modulo q - 1 [default: 0]");

pub(crate) const BETA: Key<Beta> = Key::share(
    "beta",
    "NUMBER",
    "For --algorithm hasse or drinfeld: giant steps of n^beta factors [default: the fastest]",
);

pub(crate) const CURVE: Key<Ring> =
    Key::curve("curve", "Work over the ring of this curve in x and y, in place of F_q[T]");
const PHI_X: Key<Element> = Key::ore("phi-x", "Over a curve, the image of x");
const PHI_Y: Key<Element> = Key::ore("phi-y", "Over a curve, the image of y");

/// The flags that give a module over a curve, in the place of `--phi`.
pub(crate) const CURVE_FLAGS: &[Flag] = flags![CURVE, PHI_X, PHI_Y];

/// The motive that a call gives in the place of a module. It is an error if it gives both.
pub(crate) fn motive(job: &Job<'_>) -> Result<Option<Motive>> {
    if job.has(&MOTIVE) == job.has(&GLOBAL_PHI) {
        return Err(Error::Usage(format!("{} needs one of --phi and --motive", job.name())));
    }
    job.optional(&MOTIVE)
}

/// γ(T) in a finite K.
pub(crate) fn gamma(job: &Job<'_>) -> Result<ff_core::Element<ExtensionField>> {
    let field = job.finite_field()?;
    let gamma =
        job.optional(&GAMMA)?.map_or_else(|| field.generator(), |gamma| gamma.into_residue(field));
    Ok(ff_core::Element::new(field, gamma))
}

/// The weights of a call. It is an error if there are none.
pub(crate) fn weights(job: &Job<'_>) -> Result<Span> {
    let empty = || WEIGHT.error("the range is empty: its first weight is past its last");
    Some(job.get(&WEIGHT)?).filter(|(weights, _)| !weights.is_empty()).ok_or_else(empty)
}

/// The exponent of the giant steps, which only the algorithm of this name takes.
pub(crate) fn beta(job: &Job<'_>, algorithm: &Key<String>, name: &str) -> Result<Option<Beta>> {
    if job.has(&BETA) && job.optional(algorithm)?.is_none_or(|text| text.trim() != name) {
        return Err(BETA.error(format!("it needs --algorithm {name}")));
    }
    job.optional(&BETA)
}
