//! Ore polynomials.

use std::ops::RangeInclusive;

use drinfeld_value::Value::Range;

use super::*;

functions! {
    ore_polynomials
        (Ring(field), Ring(constants), Text(name)) => field.ore_polynomials(constants, name)?,
        (Ring(field), Ring(constants), Text(name), Integer(steps)) => field.ore_polynomials(constants, name)?.twisted(small(steps)?)?;
    ore_twist(Ring(ring)) => ring.twist();
    twisted_polynomials(Ring(field), Integer(power), Text(name)) => field.twisted_polynomials(small(power)?, name)?;
    constants(Ring(ring)) => if let RingKind::Ore { constants, .. } = ring.kind() { constants } else { ring.foot() }.clone();
    truncated_product(Element(f), Element(g), Integer(len)) => f.ore_mul_truncated(g, small(len)?)?;
    left_div_rem(Element(f), g) => f.ore_div_rem(&beside(f, g)?, Side::Left)?, (f, Element(g)) => beside(g, f)?.ore_div_rem(g, Side::Left)?;
    reduced_norm(Element(f), Text(name)) => f.reduced_norm(name)?;
    reduced_charpoly(Element(f), Text(variable), Text(centre)) => f.reduced_charpoly(variable, centre)?;
    ore_factorization(Element(f)) => f.ore_factorization()?;
    ore_extended_lcm(Element(f), g, Truth(is_left)) => f.ore_extended_lcm(&beside(f, g)?, side(*is_left))?;
    ore_partial_gcd(Element(f), g, Integer(bound), Truth(is_left)) => f.ore_partial_gcd(&beside(f, g)?, small(bound)?, side(*is_left))?;
    ore_pow_mod(Element(f), Integer(exponent), modulus, Truth(is_left)) => f.ore_pow_mod(exponent, &beside(f, modulus)?, side(*is_left))?;
    ore_conjugate(Element(f), Integer(exponent)) => f.ore_conjugate(small(exponent)?)?;
    ore_shifted(Element(f), Integer(count)) => f.ore_shifted(small(count)?)?;

    // As maps of K.
    vanishing_polynomial(Ring(ring), List(points)) => ring.vanishing_polynomial(&in_field(ring, points)?)?;
    interpolating_polynomial(Ring(ring), List(points), List(values)) => {
        ring.interpolating_polynomial(&in_field(ring, points)?, &in_field(ring, values)?)?
    };
    rank_weight(Ring(ring), List(vector)) => ring.rank_weight(&in_field(ring, vector)?)?;
    ore_values(Element(f), List(points)) => {
        f.ore_values(&each(points, |x| x.as_element().cloned().map_or_else(|| f.ring().base().coerce(x), Ok))?)?
    };
    ore_kernel(Element(f)) => f.ore_kernel()?;
    ore_matrix(Element(f)) => f.ore_matrix()?;
    ore_companion_matrix(Element(f)) => f.ore_companion_matrix()?;

    // The centre, and divisors.
    central(Ring(ring), Element(poly)) => ring.central(poly)?;
    is_central(Element(f)) => f.is_central();
    reduced_trace(Element(f), Text(name)) => f.reduced_trace(name)?;
    ore_bound(Element(f), Text(name)) => f.ore_bound(name)?;
    optimal_bound(Element(f), Text(name)) => f.optimal_bound(name)?;
    ore_type(Element(f), Element(prime)) => f.ore_type(prime)?;
    count_irreducible_divisors(Element(f)) => f.count_irreducible_divisors()?;
    count_factorizations(Element(f)) => f.count_factorizations()?;
    irreducible_divisors(Element(f), Truth(is_left), Range(places)) => page(f.irreducible_divisors(side(*is_left))?, places)?;
    factorizations(Element(f), Range(places)) => page(f.factorizations()?, places)?;
}

/// Points of the K of a ring of Ore polynomials.
fn in_field(ring: &value::Ring, points: &[Value]) -> Result<Vec<value::Element>> {
    each(points, |x| ring.base().coerce(x))
}

/// The entries of a listing at these places, as far as it goes.
fn page<T>(
    listing: impl Iterator<Item = Result<T>>,
    places: &RangeInclusive<usize>,
) -> Result<Vec<T>> {
    let entries = listing.take(places.end() + 1).enumerate();
    entries
        .filter(|(i, entry)| places.contains(i) || entry.is_err())
        .map(|(_, entry)| entry)
        .collect()
}
