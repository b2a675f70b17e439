//! Rings, their elements and polynomials.

use super::*;

functions! {
    // Rings.
    finite_field(Integer(order), Integer(power), name, modulus) => {
        let (order, power) = (order.to_biguint().unwrap_or_default(), small(power).unwrap_or(0));
        match modulus {
            Undefined => value::Ring::finite_field(&order, power, name_of(name))?,
            _ => value::Ring::finite_field_by(&order, power, modulus, name_of(name))?,
        }
    };
    extension
        (Ring(field), Integer(degree), name) => field.extension(small(degree).unwrap_or(0), name_of(name))?,
        (Ring(field), modulus, name) => field.extension_by(&field.polynomials("x")?.convert(modulus)?, name_of(name))?;
    extension_apart(Ring(field), Element(modulus), Text(name)) => field.extension_apart(modulus, name)?;
    subfield(Ring(field), Integer(degree), name) => field.subfield(small(degree).unwrap_or(0), name_of(name))?;
    subfields(Ring(field)) => field.subfields();
    adjoin(Ring(field), Ring(subfield), Element(image)) => field.adjoin(subfield, image);
    modulus(Ring(field), Text(name)) => field.modulus(name)?;
    numbered(Ring(field), Integer(n)) => field.numbered(&n.to_biguint().unwrap_or_else(|| field.order()))?;
    is_constant_field(Ring(ring)) => ring.as_constants().is_ok();
    polynomials(Ring(base), Text(name)) => base.polynomials(name)?;
    fractions(Ring(ring)) => ring.fractions()?;
    quotient
        (Ring(ring), Element(modulus), Text(name), Truth(false)) => ring.quotient(modulus, name)?,
        (Ring(ring), Element(prime), Text(name), Truth(true)) => ring.residue_field(prime, name)?;
    cover(Ring(ring)) => (ring.cover().cloned(), ring.is_residue_field());
    dual_basis(Ring(field), List(basis)) => field.dual_basis(&each(basis, |x| field.convert(x))?)?;
    primitive_element(Ring(field)) => field.primitive_element()?;
    curve(Ring(constants), equation) => constants.curve(equation)?;
    // A pickle has the equation with `a` for the generator of F_q.
    stored_curve
        (Ring(ring)) => ring.as_curve().map(ToString::to_string),
        (Ring(constants), Text(equation)) => constants.of_curve(&drinfeld_curves::Curve::parse(constants.as_constants()?, equation)?)?;
    generators(Ring(ring)) => ring.generators();
    contains(Ring(ring), Ring(other)) => ring.contains(other);
    common(Ring(ring), Ring(other)) => ring.common(other);
    coerce(Ring(ring), value) => ring.coerce(value)?;
    convert(Ring(ring), Truth(truth)) => ring.integer((*truth).into()), (Ring(ring), value) => ring.convert(value)?;
    characteristic(Ring(ring)) => ring.characteristic().clone(), (Module(phi)) => phi.characteristic();

    // Elements.
    is_unit(Element(x)) => x.unit_inverse().is_some();
    compare(Element(x), other) => x.compare(&beside(x, other)?)? as i32;
    to_prime_field(Element(x)) => x.to_prime_field();
    to_integer(Element(x)) => x.to_integer()?;
    coordinates_over(Element(x), Ring(base)) => x.coordinates_over(base)?;
    to_polynomial(Element(x), Text(name)) => x.to_polynomial(name)?;
    frobenius
        (Element(x), Integer(steps)) => x.frobenius(small(steps).or_else(|_| small(&(steps % x.ring().degree())))?)?,
        (Series(x), Integer(steps)) => x.frobenius(small(steps)?)?;
    minimal_polynomial(Element(x), Ring(base), Text(name)) => x.minimal_polynomial(base, name)?;
    characteristic_polynomial(Element(x), Ring(base), Text(name)) => x.characteristic_polynomial(base, name)?;
    trace(Element(x)) => x.trace(x.ring().base())?, (Element(x), Ring(base)) => x.trace(base)?;
    norm(Element(x)) => x.norm(x.ring().base())?, (Element(x), Ring(base)) => x.norm(base)?, (Ideal(ideal)) => ideal.norm()?;
    is_square(Element(x)) => x.is_square()?;
    sqrt(Element(x)) => x.sqrt()?;
    nth_root(Element(x), Integer(n)) => x.nth_root(n)?;
    nth_roots(Element(x), Integer(n)) => x.nth_roots(n)?;
    multiplicative_order(Element(x)) => x.multiplicative_order()?;
    is_primitive(Element(x)) => x.is_primitive()?;
    discrete_logarithm(Element(x), base) => x.logarithm(&beside(x, base)?)?;
    lift_residue(Element(x)) => x.lift()?;
    substituted(Element(x), Element(image)) => x.substituted(image)?;
    preimage_under(Element(x), Ring(field), Element(root)) => x.preimage(field, root)?;
    numerator(Element(x)) => x.numerator()?;
    denominator(Element(x)) => x.denominator()?;

    // Polynomials and Ore polynomials.
    coefficients(Element(f)) => Value::list(f.coefficients());
    truncated
        (Element(f), Integer(len)) => f.truncated(small(len.max(&BigInt::ZERO)).unwrap_or(usize::MAX)),
        (Series(x), Integer(precision)) => x.truncated(small(precision)?)?;
    monic(Element(f)) => f.monic()?;
    over(Element(f), Ring(base)) => f.over(base)?;
    renamed(Element(f), Text(name)) => f.renamed(name)?;
    div_rem(Element(f), g) => f.div_rem(&beside(f, g)?)?, (f, Element(g)) => beside(g, f)?.div_rem(g)?;
    valuation
        (Element(f), Undefined) => f.valuation(None)?,
        (Element(f), prime) => f.valuation(Some(&beside(f, prime)?))?,
        (Series(x)) => Some(x.valuation()).filter(|&n| n != EXACT);
    evaluate_at
        (Element(f), Element(point)) => f.evaluate(point)?,
        (Element(f), Morphism(u)) => u.substitute_in(f)?,
        (Element(f), Series(x)) => x.substitute_in(f)?,
        (Series(f), point) => f.compose(point)?,
        (Element(f), point) => f.evaluate(&f.ring().foot().convert(point)?)?;
    sum_of_powers(List(coefficients), point) => {
        let coefficients = each(coefficients, |c| c.as_element().cloned().ok_or_else(|| wrong_kinds("a sum", coefficients)))?;
        let first = coefficients.first().ok_or_else(|| wrong_kinds("a sum", &[]))?;
        value::Element::sum_of_powers(&coefficients, &beside(first, point)?)?
    };
    derivative(Element(f)) => f.derivative()?;
    gcd(Element(f), g) => f.gcd(&beside(f, g)?)?, (Element(f), g, Truth(is_left)) => f.ore_gcd(&beside(f, g)?, side(*is_left))?;
    extended_gcd
        (Element(f), g) => f.extended_gcd(&beside(f, g)?)?,
        (Element(f), g, Truth(is_left)) => f.ore_extended_gcd(&beside(f, g)?, side(*is_left))?;
    lcm(Element(f), g) => f.lcm(&beside(f, g)?)?, (Element(f), g, Truth(is_left)) => f.ore_lcm(&beside(f, g)?, side(*is_left))?;
    resultant(Element(f), g) => f.resultant(&beside(f, g)?)?;
    discriminant(Element(f)) => f.discriminant()?;
    is_irreducible(Element(f)) => f.is_irreducible()?;
    is_squarefree(Element(f)) => f.is_squarefree()?;
    roots(Element(f)) => f.roots()?;
    factor_fraction(Element(x)) => x.factor(&Default::default())?;
    partial_fractions(Element(x)) => x.partial_fractions()?;
    squarefree_decomposition(Element(f)) => f.squarefree_decomposition()?;
    monic_divisors(Element(f)) => f.divisors()?;
    shifted_terms(Element(f), Integer(count)) => f.shifted(small(count)?)?;
    reversed_terms(Element(f), Integer(len)) => f.reversed(small(len)?)?;
    inverse_series(Element(f), Integer(precision)) => f.inverse_series(small(precision)?)?;
    rational_reconstruction(Element(f), modulus, Integer(above), Integer(below)) => {
        f.rational_reconstruction(&beside(f, modulus)?, [small(above)?, small(below)?])?
    };
    lagrange_polynomial(Ring(ring), List(points), List(values)) => {
        ring.interpolate(&each(points, |x| ring.base().convert(x))?, &each(values, |y| ring.base().convert(y))?)?
    };
    chinese_remainder(Ring(ring), List(residues), List(moduli)) => {
        ring.chinese_remainder(&each(residues, |a| ring.convert(a))?, &each(moduli, |m| ring.convert(m))?)?
    };
    factorization(List(factors), Element(unit)) => {
        let factor = |pair: &Value| power_of(pair).and_then(|(f, exponent)| Ok((beside(unit, f)?, small(exponent)?)));
        Factorization { unit: unit.clone(), factors: each(factors, factor)? }
    };
    additive_series(Element(terms), Text(name), Integer(precision), Truth(is_latex)) => {
        terms.show_additive(name, precision, style(*is_latex))
    };
}
