//! Ore polynomials.

use super::*;

functions! {
    ore_polynomials(Ring(field), Ring(constants), Text(name)) => field.ore_polynomials(constants, name)?;
    twisted_polynomials(Ring(field), Integer(power), Text(name)) => field.ore_polynomials(&field.fixed_field(small(power)?)?, name)?;
    constants(Ring(ring)) => if let RingKind::Ore { constants, .. } = ring.kind() { constants } else { ring.foot() }.clone();
    truncated_product(Element(f), Element(g), Integer(len)) => f.ore_mul_truncated(g, small(len)?)?;
    left_div_rem(Element(f), g) => f.ore_div_rem(&beside(f, g)?, Side::Left)?, (f, Element(g)) => beside(g, f)?.ore_div_rem(g, Side::Left)?;
    reduced_norm(Element(f), Text(name)) => f.reduced_norm(name)?;
    reduced_charpoly(Element(f), Text(variable), Text(centre)) => f.reduced_charpoly(variable, centre)?;
    ore_factorization(Element(f)) => f.ore_factorization()?;
}
