//! The methods of values, as functions. The classes of `drinfeld.algebra` give them SageMath's names.

use drinfeld_value::Value::{
    Element, Ideal, Integer, List, Module, Morphism, Motive, Ring, Series, Text, Truth, Undefined,
};
use drinfeld_value::{
    self as value, BigInt, Completion, EXACT, Error, Factorization, Result, RingKind, SeriesKind,
    Side, Style, Value,
};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::element;
use crate::errors::of_values;
use crate::values::{Object, object_of, value_of};
use crate::worker::{compute, inline};

/// No function takes more.
const MOST_ARGUMENTS: usize = 4;

/// A function for each name, with a result for each pattern of its arguments.
macro_rules! functions {
    ($($name:ident $(($($argument:pat),*) => $result:expr),+;)*) => {
        $(
            #[pyfunction]
            #[pyo3(signature = (*arguments))]
            fn $name<'py>(arguments: &Bound<'py, PyTuple>) -> PyResult<Object<'py>> {
                apply(arguments, |values| match values {
                    $([$($argument),*] => Ok(Value::from($result)),)+
                    _ => Err(wrong_kinds(stringify!($name), values.iter().copied())),
                })
            }
        )*

        pub(crate) fn add_functions(module: &Bound<'_, PyModule>) -> PyResult<()> {
            $(module.add_function(wrap_pyfunction!($name, module)?)?;)*
            Ok(())
        }
    };
}

/// Elements are borrowed, unless the work is so long that it moves to another thread.
#[inline(always)]
fn apply<'py>(
    arguments: &Bound<'py, PyTuple>,
    function: fn(&[&Value]) -> Result<Value>,
) -> PyResult<Object<'py>> {
    let (py, mut first) = (arguments.py(), None);
    let mut owned = [const { None }; MOST_ARGUMENTS];
    let mut values = [&Undefined; MOST_ARGUMENTS];
    for ((argument, owned), value) in arguments.iter_borrowed().zip(&mut owned).zip(&mut values) {
        *value = match argument.is_instance_of::<element::Element>() {
            true => {
                let x = argument.cast::<element::Element>()?.get();
                first.get_or_insert(x);
                &x.held
            }
            false => owned.insert(value_of(&argument)?),
        };
    }
    let values = &values[..arguments.len().min(MOST_ARGUMENTS)];
    let result = match inline(values.iter().map(|value| value.bits()).sum(), || function(values))? {
        Some(outcome) => outcome.map_err(of_values)?,
        None => {
            let values = Vec::from_iter(values.iter().map(|&value| value.clone()));
            compute(py, usize::MAX, move || function(&Vec::from_iter(&values)))?
        }
    };
    match (result, first) {
        (Element(result), Some(first)) => first.result(py, result),
        (result, _) => object_of(py, result),
    }
}

fn wrong_kinds<'a>(name: &str, values: impl IntoIterator<Item = &'a Value>) -> Error {
    Error::Mismatch(format!(
        "{name} does not take {}",
        Vec::from_iter(values.into_iter().map(Value::description)).join(" and ")
    ))
}

fn small<T: for<'a> TryFrom<&'a BigInt>>(integer: &BigInt) -> Result<T> {
    T::try_from(integer).map_err(|_| Error::Undefined(format!("{integer} is out of range")))
}

fn name_of(value: &Value) -> Option<&str> {
    if let Text(name) = value { Some(name) } else { None }
}

/// Another element, or an integer in the ring of the first.
fn beside(x: &value::Element, other: &Value) -> Result<value::Element> {
    other.as_element().map_or_else(|| x.ring().coerce(other), |other| Ok(other.clone()))
}

fn side(is_left: bool) -> Side {
    if is_left { Side::Left } else { Side::Right }
}

fn series_kind(name: &str) -> SeriesKind {
    match name {
        "LaurentSeriesRing" => SeriesKind::Laurent,
        "PowerSeriesRing" => SeriesKind::Power,
        _ => SeriesKind::Completion,
    }
}

fn style(is_latex: bool) -> Style {
    if is_latex { Style::Latex } else { Style::Text }
}

fn each<T>(values: &[Value], read: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    values.iter().map(read).collect()
}

/// A pair of an element or an index, and an exponent.
fn power_of(value: &Value) -> Result<(&Value, &BigInt)> {
    match value {
        List(pair) => match &pair[..] {
            [base, Integer(exponent)] => Ok((base, exponent)),
            other => Err(wrong_kinds("a power", other)),
        },
        other => Err(wrong_kinds("a power", std::slice::from_ref(other))),
    }
}

fn index_of(value: &Value) -> Result<usize> {
    if let Integer(index) = value {
        small(index)
    } else {
        Err(Error::Mismatch("expected an index".to_owned()))
    }
}

/// The generators of an ideal, or one element.
fn generators_of(ring: &value::Ring, value: &Value) -> Result<Vec<value::Element>> {
    if let Ideal(ideal) = value { Ok(ideal.generators()) } else { Ok(vec![ring.coerce(value)?]) }
}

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
    ore_polynomials(Ring(field), Ring(constants), Text(name)) => field.ore_polynomials(constants, name)?;
    twisted_polynomials(Ring(field), Integer(power), Text(name)) => field.ore_polynomials(&field.fixed_field(small(power)?)?, name)?;
    constants(Ring(ring)) => if let RingKind::Ore { constants, .. } = ring.kind() { constants } else { ring.foot() }.clone();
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
    is_less(Element(x), other) => x.compare(&beside(x, other)?)?.is_lt();
    to_prime_field(Element(x)) => x.to_prime_field();
    to_integer(Element(x)) => x.to_integer()?;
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
    numerator(Element(x)) => x.numerator()?;
    denominator(Element(x)) => x.denominator()?;

    // Polynomials and Ore polynomials.
    coefficients(Element(f)) => Value::list(f.coefficients());
    truncated
        (Element(f), Integer(len)) => f.truncated(small(len.max(&BigInt::ZERO)).unwrap_or(usize::MAX)),
        (Series(x), Integer(precision)) => x.truncated(small(precision)?)?;
    truncated_product(Element(f), Element(g), Integer(len)) => f.ore_mul_truncated(g, small(len)?)?;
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
    left_div_rem(Element(f), g) => f.ore_div_rem(&beside(f, g)?, Side::Left)?, (f, Element(g)) => beside(g, f)?.ore_div_rem(g, Side::Left)?;
    resultant(Element(f), g) => f.resultant(&beside(f, g)?)?;
    discriminant(Element(f)) => f.discriminant()?;
    is_irreducible(Element(f)) => f.is_irreducible()?;
    is_squarefree(Element(f)) => f.is_squarefree()?;
    roots(Element(f)) => f.roots()?;
    reduced_norm(Element(f), Text(name)) => f.reduced_norm(name)?;
    reduced_charpoly(Element(f), Text(variable), Text(centre)) => f.reduced_charpoly(variable, centre)?;
    ore_factorization(Element(f)) => f.ore_factorization()?;
    factorization(List(factors), Element(unit)) => {
        let factor = |pair: &Value| power_of(pair).and_then(|(f, exponent)| Ok((beside(unit, f)?, small(exponent)?)));
        Factorization { unit: unit.clone(), factors: each(factors, factor)? }
    };
    additive_series(Element(terms), Text(name), Integer(precision), Truth(is_latex)) => {
        terms.show_additive(name, precision, style(*is_latex))
    };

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
    divide(Series(x), other) => x.div(other, false)?, (other, Series(x)) => x.div(other, true)?;
    add
        (Morphism(u), Morphism(v)) => u.add(v)?,
        (Ideal(ideal), other) => ideal.add(&generators_of(ideal.ring(), other)?)?,
        (Series(x), other) => x.add(other)?;
    negative(Morphism(u)) => u.neg(), (Series(x)) => x.neg();
    multiply
        (Morphism(u), Morphism(v)) => u.compose(v)?,
        (Morphism(u), a) => u.compose(&u.domain().scalar_endomorphism(&u.domain().ring().coerce(a)?)?)?,
        (Ideal(ideal), other) => ideal.mul(&generators_of(ideal.ring(), other)?)?,
        (Series(x), other) => x.mul(other)?;
    power(Morphism(u), Integer(n)) => u.pow(n)?, (Ideal(ideal), Integer(n)) => ideal.pow(n)?, (Series(x), Integer(n)) => x.pow(n)?;
}
