//! Modules, morphisms, motives, ideals and series.

use super::*;

functions! {
    // Modules and morphisms.
    module(Ring(ring), List(images), field, Text(name)) => {
        value::Module::from_coefficients(ring, images, if let Ring(field) = field { Some(field) } else { None }, name)?
    };
    rank(Module(phi)) => phi.rank(), (Motive(m)) => m.rank();
    height(Module(phi)) => phi.height()?;
    is_like(Module(phi), Module(psi)) => phi.is_like(psi);
    image(Module(phi), a) => phi.image(&phi.ring().convert(a)?)?;
    preimage(Module(phi), f) => phi.preimage(&phi.ore_ring().coerce(f)?)?;
    frobenius_endomorphism(Module(phi)) => phi.frobenius_endomorphism()?;
    frobenius_charpoly
        (Module(phi), Text(name)) => phi.frobenius_charpoly()?.renamed(name)?,
        (Motive(m), Text(name)) => m.frobenius_charpoly()?.renamed(name)?;
    jk_invariant(Module(phi), Integer(k)) => phi.jk_invariant(small(k).unwrap_or(0))?;
    monomial(Module(phi), List(powers), Truth(is_checked)) => {
        phi.monomial(&each(powers, |pair| power_of(pair).and_then(|(i, e)| Ok((index_of(i)?, e.clone()))))?, *is_checked)?
    };
    basic_exponents(Module(phi), List(indices)) => phi.basic_exponents(&each(indices, index_of)?)?;
    reduction
        (Module(phi), prime, Text(name)) => phi.reduction(&phi.ring().convert(prime)?, name)?,
        (Motive(m), prime, Text(name)) => m.reduction(prime, name)?;
    echelon_basis(Module(phi), Module(psi), Integer(degree)) => phi.hom_echelon_basis(psi, small(degree)?)?;
    isogeny(Module(phi), ore) => phi.isogeny(&phi.ore_ring().coerce(ore)?)?;
    morphism(Module(phi), Module(psi), ore) => phi.morphism(psi, &phi.ore_ring().convert(ore)?)?;
    trusted_morphism(Module(phi), Module(psi), Element(ore)) => value::Morphism::trusted(phi, psi, ore)?;
    scalar_endomorphism(Module(phi), a) => phi.scalar_endomorphism(&phi.ring().coerce(a)?)?;
    dual(Morphism(u)) => u.dual()?;

    // Motives. Their constructions are flags of an operation.
    motive
        (Module(phi), Truth(is_dual)) => value::Motive::of_module(phi, *is_dual)?,
        (Ring(ring), Text(text), Undefined) => value::Motive::parse(ring, text)?,
        (Ring(ring), List(rows), theta) => value::Motive::of_rows(Some(ring), rows, theta.as_element())?;
    twist(Motive(m), Integer(power)) => m.twist(small(power)?)?;
    matrix(Motive(m)) => m.matrix()?;

    // Ideals and series, and the arithmetic of those and of morphisms.
    ideal(Ring(ring), List(generators)) => value::Ideal::new(ring, &each(generators, |f| ring.coerce(f))?)?;
    quadratic_ideal(Element(equation), List(generators)) => value::Ideal::of_equation(equation, &each(generators, |f| equation.ring().coerce(f))?)?;
    conjugate(Ideal(ideal)) => ideal.with_quadratic(ideal.quadratic()?.conjugate())?;
    completion(Ring(ring), place, Integer(precision), Text(kind)) => {
        let place = Some(*place).filter(|place| **place != Undefined);
        let home = Completion::new(ring, place, small(precision)?, series_kind(kind))?;
        home.series(&home.ring.zero(), 0, EXACT)?
    };
    series
        (Series(like), Element(digits), Integer(shift), Undefined) => like.home().series(digits, small(shift)?, EXACT)?,
        (Series(like), Element(digits), Integer(shift), Integer(precision)) => like.home().series(digits, small(shift)?, small(precision)?)?;
    series_operand(Series(x), other) => x.operand(other)?;
    series_coefficient(Series(x), Integer(n)) => x.coefficient(small(n)?);
    precision(Series(x)) => Some(x.precision()).filter(|&n| n != EXACT);
    shifted(Series(x), Integer(n)) => x.shifted(small(n)?)?;
    lift(Series(x)) => x.lift()?;
    reconstruction(Series(x)) => x.reconstruction()?;
    subtract(Series(x), other) => x.sub(other)?;
    divide(Series(x), other) => x.div(other, false)?, (other, Series(x)) => x.div(other, true)?, (ModularForm(f), c) => f.div(c)?;
    add
        (Morphism(u), Morphism(v)) => u.add(v)?,
        (Ideal(ideal), other) => ideal.add(&generators_of(ideal, other)?)?,
        (ModularForm(f), other) => f.add(other)?,
        (Series(x), other) => x.add(other)?;
    negative(Morphism(u)) => u.neg(), (Series(x)) => x.neg();
    multiply
        (Morphism(u), Morphism(v)) => u.compose(v)?,
        (Morphism(u), a) => u.compose(&u.domain().scalar_endomorphism(&u.domain().ring().coerce(a)?)?)?,
        (Ideal(ideal), other) => ideal.mul(&generators_of(ideal, other)?)?,
        (ModularForm(f), other) => f.mul(other)?,
        (Series(x), other) => x.mul(other)?;
    power
        (Morphism(u), Integer(n)) => u.pow(n)?,
        (Ideal(ideal), Integer(n)) => ideal.pow(n)?,
        (ModularForm(f), Integer(n)) => f.pow(n)?,
        (Series(x), Integer(n)) => x.pow(n)?;
}
