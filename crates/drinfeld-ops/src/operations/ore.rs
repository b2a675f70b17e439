//! Ore polynomials.

use drinfeld::{FrobeniusField, OrePoly, Side};
use drinfeld_value::{BigInt, BigUint, Element, Ring, Value};
use ff_core::{RationalField, limits};

use crate::error::{Error, Result};
use crate::flag::{Flag, Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::shared_flags::{BASE_FLAGS, EXTENSION_FLAGS, RATIONAL};

const F: Key<Element> = Key::ore("f", "An expression in tau, or [c_0, c_1, ...]").required();
const G: Key<Element> = Key::ore("g", "The second operand, in the same form").required();
const SIDE: Key<String> =
    Key::word("side", "SIDE", "Where factors and divisors stand: right or left [default: right]");
const ALGORITHM: Key<String> = Key::word(
    "algorithm",
    "NAME",
    "auto, schoolbook, puchinger-wachter-zeh, caruso-le-borgne or caruso-le-borgne-small [default: auto]",
);
const POINT: Key<Vec<Element>> =
    Key::points("point", "An element of K, or a list [x_1, x_2, ...]").required();
const VALUE: Key<Vec<Element>> =
    Key::points("value", "The value at each point, in the same form").required();
const TWIST: Key<usize> = Key::size(
    "twist",
    "S",
    "Take tau*c = c^(q^S)*tau, for an S prime to the degree of K [default: 1]",
);
const BELOW: Key<usize> = Key::size(
    "below",
    "D",
    "Stop at the first remainder of degree below D, and give it with its cofactors",
);
const EXPONENT: Key<BigInt> =
    Key::integer("exponent", "E", "A whole number of any size").required();
const MODULUS: Key<Element> = Key::ore("g", "The modulus, in the same form").required();

/// The most lines of a listing.
const MAX_LISTED: usize = 1 << 18;

const UNARY_FLAGS: &[&[Flag]] = &[BASE_FLAGS, EXTENSION_FLAGS, flags![F, TWIST]];
const BINARY_FLAGS: &[&[Flag]] =
    &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, F, G, SIDE, TWIST]];
const UNARY_EXAMPLE: &str = r#"--q 3 --degree 2 --f "tau^2 - 1""#;
const BINARY_EXAMPLE: &str = r#"--q 5 --degree 3 --f "tau^3 + z" --g "z*tau + 1""#;

/// An operation that calls a method of f on g and the side.
macro_rules! binary {
    ($name:literal, $about:literal, $shape:expr, $method:ident) => {
        Operation {
            name: $name,
            about: $about,
            example: BINARY_EXAMPLE,
            flags: BINARY_FLAGS,
            sizes: &["f", "g"],
            shape: $shape,
            run: |job| Ok(operand(job, &F)?.$method(&operand(job, &G)?, side(job)?)?.into()),
        }
    };
}

/// An operation on one polynomial over a finite field.
macro_rules! unary {
    ($name:literal, $about:literal, $shape:expr, |$f:ident| $result:expr) => {
        Operation {
            name: $name,
            about: $about,
            example: UNARY_EXAMPLE,
            flags: UNARY_FLAGS,
            sizes: &["f"],
            shape: $shape,
            run: |job| {
                let $f = over_finite_field(job)?;
                Ok($result.map_err(|error| blamed(&$f, error))?.into())
            },
        }
    };
}

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "ore mul",
        about: "Product f*g; on the left, g*f",
        example: BINARY_EXAMPLE,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, F, G, SIDE, ALGORITHM, TWIST]],
        sizes: &["f", "g"],
        shape: Shape::Single,
        run: mul,
    },
    binary!(
        "ore divide",
        "Quotient and remainder: f = q*g + r; on the left, f = g*q + r",
        Shape::Tuple(2),
        ore_div_rem
    ),
    binary!("ore gcd", "Monic greatest common divisor", Shape::Single, ore_gcd),
    Operation {
        name: "ore xgcd",
        about: "The gcd d, then s and t with d = s*f + t*g; on the left, f*s + g*t",
        example: BINARY_EXAMPLE,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, F, G, SIDE, BELOW, TWIST]],
        sizes: &["f", "g"],
        shape: Shape::Tuple(3),
        run: extended_gcd,
    },
    binary!(
        "ore lcm",
        "Monic least multiple that f and g divide; by default the left lcm",
        Shape::Single,
        ore_lcm
    ),
    Operation {
        name: "ore evaluate",
        about: "Value at each point",
        example: r#"--q 5 --degree 3 --f "tau^2 + z" --point "[1, z]""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, F, POINT, TWIST]],
        sizes: &["f", "point"],
        shape: Shape::List,
        run: |job| Ok(operand(job, &F)?.ore_values(&job.get(&POINT)?)?.into()),
    },
    Operation {
        name: "ore interpolate",
        about: "Polynomial of least degree with given values",
        example: r#"--q 5 --degree 3 --point "[1, z]" --value "[z, 2]""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, POINT, VALUE, TWIST]],
        sizes: &["point"],
        shape: Shape::Single,
        run: |job| {
            let found = ring(job)?.interpolating_polynomial(&job.get(&POINT)?, &job.get(&VALUE)?);
            Ok(found.map_err(|error| VALUE.error(error))?.into())
        },
    },
    Operation {
        name: "ore vanishing",
        about: "Monic polynomial of least degree that vanishes on the points",
        example: r#"--q 5 --degree 3 --point "[1, z]""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, POINT, TWIST]],
        sizes: &["point"],
        shape: Shape::Single,
        run: |job| Ok(ring(job)?.vanishing_polynomial(&job.get(&POINT)?)?.into()),
    },
    Operation {
        name: "ore rank-weight",
        about: "Dimension over F_q of the span of the points",
        example: r#"--q 5 --degree 3 --point "[1, z, z + 2]""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![POINT]],
        sizes: &["point"],
        shape: Shape::Integer,
        run: |job| {
            job.finite_field()?;
            Ok(job.ore_ring()?.rank_weight(&job.get(&POINT)?)?.into())
        },
    },
    unary!("ore kernel", "Basis over F_q of the roots in K", Shape::List, |f| f.ore_kernel()),
    unary!("ore matrix", "Matrix over F_q whose row i is the value at z^i", Shape::Single, |f| f
        .ore_matrix()),
    Operation {
        name: "ore power",
        about: "Remainder of a power of f by g",
        example: r#"--q 5 --degree 3 --f "tau + z" --g "z*tau^2 + 1" --exponent 1000000"#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, F, MODULUS, EXPONENT, SIDE, TWIST]],
        sizes: &["exponent", "g", "f"],
        shape: Shape::Single,
        run: power,
    },
    Operation {
        name: "ore norm",
        about: "Reduced norm, in t = tau^n",
        example: r#"--q 5 --degree 3 --f "tau^2 + z*tau + 1""#,
        flags: UNARY_FLAGS,
        sizes: &["f"],
        shape: Shape::Single,
        run: |job| Ok(over_finite_field(job)?.reduced_norm("t")?.into()),
    },
    Operation {
        name: "ore charpoly",
        about: "Reduced characteristic polynomial, in X and t = tau^n",
        example: r#"--q 5 --degree 3 --f "tau^2 + z*tau + 1""#,
        flags: UNARY_FLAGS,
        sizes: &["f"],
        shape: Shape::Single,
        run: |job| Ok(over_finite_field(job)?.reduced_charpoly("X", "t")?.into()),
    },
    Operation {
        name: "ore factor",
        about: "Irreducible factors, whose product in this order is f",
        example: r#"--q 5 --degree 3 --f "z*tau^3 + tau + 1""#,
        flags: UNARY_FLAGS,
        sizes: &["f"],
        shape: Shape::List,
        run: |job| {
            Ok(over_finite_field(job)?.ore_factors().map_err(|error| F.error(error))?.into())
        },
    },
    unary!(
        "ore bound",
        "Monic central multiple of least degree, in t = tau^n",
        Shape::Single,
        |f| f.optimal_bound("t")
    ),
    Operation {
        name: "ore divisors",
        about: "All monic irreducible divisors",
        example: UNARY_EXAMPLE,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![F, SIDE, TWIST]],
        sizes: &["f"],
        shape: Shape::List,
        run: |job| {
            let (f, side) = (over_finite_field(job)?, side(job)?);
            listing(f.count_irreducible_divisors(), f.irreducible_divisors(side))
                .map_err(|error| blamed(&f, error))
        },
    },
    unary!(
        "ore factorizations",
        "All factorizations into monic irreducible polynomials",
        Shape::List,
        |f| listing(f.count_factorizations(), f.factorizations())
    ),
    unary!(
        "ore count-divisors",
        "Number of monic irreducible divisors, on either side",
        Shape::Integer,
        |f| f.count_irreducible_divisors()
    ),
    unary!("ore count-factorizations", "Number of factorizations", Shape::Integer, |f| f
        .count_factorizations()),
];

fn side(job: &Job<'_>) -> Result<Side> {
    Ok(job.choice(&SIDE, &[("right", Side::Right), ("left", Side::Left)])?.unwrap_or_default())
}

fn over_finite_field(job: &Job<'_>) -> Result<Element> {
    job.finite_field().and_then(|_| operand(job, &F))
}

/// Only zero is a fault of the flag. Any other error is one of size, which K may share.
fn blamed(f: &Element, error: drinfeld_value::Error) -> Error {
    if f.is_zero() { F.error(error) } else { error.into() }
}

/// K{τ}, with the twist of the flag.
fn ring(job: &Job<'_>) -> Result<Ring> {
    let ring = job.ore_ring()?;
    ring.twisted(job.optional(&TWIST)?.unwrap_or(ring.twist())).map_err(|error| TWIST.error(error))
}

/// A text is read in the twisted ring, since the twist decides what `tau*z` is.
fn operand(job: &Job<'_>, key: &Key<Element>) -> Result<Element> {
    match job.given(key).filter(|_| job.has(&TWIST)) {
        Some(value) => job.element_of(&ring(job)?, value).map_err(|cause| key.error(cause)),
        None => job.get(key),
    }
}

fn extended_gcd(job: &Job<'_>) -> Result<Value> {
    let (f, g, side) = (operand(job, &F)?, operand(job, &G)?, side(job)?);
    Ok(match job.optional(&BELOW)? {
        Some(bound) => f.ore_partial_gcd(&g, bound, side)?.into(),
        None => f.ore_extended_gcd(&g, side)?.into(),
    })
}

fn power(job: &Job<'_>) -> Result<Value> {
    let exponent = job.get(&EXPONENT)?;
    if exponent < BigInt::ZERO {
        return Err(EXPONENT.error("expected a whole number"));
    }
    let (f, modulus) = (operand(job, &F)?, operand(job, &MODULUS)?);
    if modulus.is_zero() {
        return Err(MODULUS.error(drinfeld_value::Error::DivisionByZero));
    }
    Ok(f.ore_pow_mod(&exponent, &modulus, side(job)?)?.into())
}

/// All entries, unless their count shows that they are too many.
fn listing<T: Into<Value>>(
    count: drinfeld_value::Result<BigUint>,
    entries: drinfeld_value::Result<impl Iterator<Item = drinfeld_value::Result<T>>>,
) -> drinfeld_value::Result<Value> {
    limits::check("the length of the listing", count?, MAX_LISTED)?;
    Ok(entries?.collect::<Result<Vec<_>, _>>()?.into())
}

type Product<K> = fn(&OrePoly<K>, &OrePoly<K>) -> ore_poly::Result<OrePoly<K>>;

fn mul(job: &Job<'_>) -> Result<Value> {
    fn by<K: FrobeniusField>(
        job: &Job<'_>,
        more: &[(&str, Product<K>)],
        f: &OrePoly<K>,
        g: &OrePoly<K>,
    ) -> Result<OrePoly<K>> {
        let general: [(_, Product<K>); 2] =
            [("auto", OrePoly::checked_mul), ("schoolbook", OrePoly::mul_schoolbook)];
        let product = job.choice(&ALGORITHM, &[&general, more].concat())?.unwrap_or(general[0].1);
        Ok(if side(job)? == Side::Right { product(f, g) } else { product(g, f) }?)
    }
    let fast: [(_, Product<_>); 3] = [
        ("puchinger-wachter-zeh", OrePoly::mul_puchinger_wachter_zeh),
        ("caruso-le-borgne", OrePoly::mul_caruso_le_borgne),
        ("caruso-le-borgne-small", OrePoly::mul_caruso_le_borgne_small),
    ];
    let (f, g) = (operand(job, &F)?, operand(job, &G)?);
    let ring = f.ring();
    match (f.bare().zip(g.bare()), f.bare::<OrePoly<RationalField>>().zip(g.bare())) {
        (Some((f, g)), _) => Ok(ring.element(by(job, &fast, f, g)?).into()),
        (_, pair) => Ok(ring
            .element(pair.map(|(f, g)| by(job, &[], f, g)).expect("K is finite or not")?)
            .into()),
    }
}
