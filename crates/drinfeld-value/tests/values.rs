//! Each method against a plainer way to the same result, in fields of every form.

use drinfeld_value::{
    BigInt, BigUint, Completion, Element, Error, Module, Ring, SeriesKind, Value,
};
use ff_core::Random;
use ff_testkit::quickcheck;

fn field(q: u32, name: &str) -> Ring {
    Ring::finite_field(&q.into(), 1, Some(name)).unwrap()
}

/// F_q and a K over it: small or large, of degree 1, and with a modulus over F_p or over F_q.
fn pair(choice: u8) -> (Ring, Ring) {
    let constants = field([2, 3, 4, 9, 5][usize::from(choice) % 5], "a");
    let degree = [1, 2, 3, 4, 45][usize::from(choice) / 5 % 5];
    let k = constants.extension(degree, Some("z")).unwrap();
    let modulus = k.generator().minimal_polynomial(&constants, "x").unwrap();
    let k = if choice >= 128 { constants.extension_by(&modulus, Some("w")).unwrap() } else { k };
    (constants, k)
}

fn element(field: &Ring, random: &mut Random) -> Element {
    let number = (0..20).fold(BigUint::ZERO, |high, _| (high << 16) + random.below(1 << 16));
    field.numbered(&(number % field.order())).unwrap()
}

fn polynomial(ring: &Ring, len: usize, random: &mut Random) -> Element {
    ring.polynomial((0..len).map(|_| element(ring.base(), random)))
}

fn power(x: &Element, exponent: impl Into<BigInt>) -> Element {
    x.pow(&exponent.into()).unwrap()
}

#[test]
fn norms_traces_and_minimal_polynomials_come_from_conjugates() {
    fn property(choice: u8, seed: u64) {
        let ((constants, k), random) = (pair(choice), &mut Random::new(seed));
        let (x, variable) = (element(&k, random), k.polynomials("X").unwrap().generator());
        let conjugates =
            std::iter::successors(Some(x.clone()), |y| Some(power(y, constants.order())));
        let factors =
            conjugates.take(k.degree() / constants.degree()).map(|y| variable.sub(&y).unwrap());
        let chi = factors.reduce(|f, g| f.mul(&g).unwrap()).unwrap();
        assert!(x.characteristic_polynomial(&constants, "X").unwrap().equals(&chi));
        assert!(x.trace(&constants).unwrap().equals(&chi.coefficient(chi.len() - 2).neg()));
        assert!(x.neg().norm(&constants).unwrap().equals(&chi.coefficient(0)));
        assert!(x.minimal_polynomial(&constants, "X").unwrap().evaluate(&x).unwrap().is_zero());
        assert_eq!(x.frobenius(-1).map(|y| power(&y, k.characteristic().clone())), Ok(x.clone()));
        assert_eq!(x.sqrt().is_ok(), x.is_square().unwrap());
        assert_eq!(power(&power(&x, 2).sqrt().unwrap(), 2), power(&x, 2));
    }
    quickcheck(60, property as fn(u8, u64));
}

#[test]
fn an_element_is_the_same_in_every_ring_that_has_it() {
    fn property(choice: u8, seed: u64) {
        let ((constants, k), random) = (pair(choice), &mut Random::new(seed));
        let (c, a) = (element(&constants, random), constants.polynomials("T").unwrap());
        let ore = k.ore_polynomials(&constants, "t").unwrap();
        for ring in [
            &k,
            &a,
            &a.fractions().unwrap(),
            &a.polynomials("X").unwrap(),
            &k.polynomials("T").unwrap(),
            &ore,
        ] {
            let image = ring.coerce(&c.clone().into()).unwrap();
            assert!(image.equals(&c) && image.invariant_hash() == c.invariant_hash(), "{ring}");
            assert_eq!(constants.convert_element(&image), Ok(c.clone()));
            let x = image.mul(&ring.generator()).and_then(|x| x.add(&ring.one())).unwrap();
            assert_eq!(ring.parse(&x.to_string()), Ok(x));
        }
    }
    quickcheck(60, property as fn(u8, u64));
}

#[test]
fn all_ways_into_a_field_are_one_map() {
    let small = field(4, "s");
    let [left, right] =
        [(2, "l"), (3, "r")].map(|(n, name)| small.extension(n, Some(name)).unwrap());
    let large = left.extension(3, Some("g")).unwrap();
    let s = small.generator();
    let direct = large.convert_element(&s).unwrap();
    assert_eq!(large.convert_element(&left.convert_element(&s).unwrap()), Ok(direct));
    assert!(matches!(left.generator().add(&right.generator()), Err(Error::Mismatch(_))));
    assert!(matches!(small.convert_element(&left.generator()), Err(Error::Undefined(_))));
}

#[test]
fn values_and_compositions_are_those_of_horners_rule() {
    fn property(choice: u8, seed: u64) {
        let ((constants, k), random) = (pair(choice), &mut Random::new(seed));
        let f = polynomial(
            &constants.polynomials("T").unwrap(),
            random.below(20) << (choice % 2 * 3),
            random,
        );
        let ore = k.ore_polynomials(&constants, "t").unwrap();
        let twisted = polynomial(&ore, 1 + usize::from(f.len() < 20), random);
        for x in [element(&k, random), polynomial(f.ring(), random.below(4), random), twisted] {
            let horner = f
                .coefficients()
                .rfold(x.ring().zero(), |sum, c| sum.mul(&x).unwrap().add(&c).unwrap());
            assert_eq!(f.evaluate(&x), Ok(horner));
        }
        let (prime, exponent) = (f.ring().parse("T + 1").unwrap(), random.below(40));
        let multiple = f.mul(&power(&prime, exponent)).unwrap();
        assert_eq!(
            multiple.valuation(Some(&prime)),
            f.valuation(Some(&prime)).map(|v| v.map(|v| v + exponent as i64))
        );
    }
    quickcheck(60, property as fn(u8, u64));
}

#[test]
fn a_series_times_its_inverse_is_one() {
    fn property(seed: u64, is_at_a_prime: bool) {
        let (ring, random) = (field(9, "a").polynomials("T").unwrap(), &mut Random::new(seed));
        let (prime, precision) =
            (is_at_a_prime.then(|| ring.generator()), 6 + random.below(5) as i64);
        let home =
            Completion::new(&ring, prime.map(Value::from).as_ref(), 20, SeriesKind::Completion);
        let x = home.unwrap().series(&polynomial(&ring, 6, random), 0, precision).unwrap();
        let Ok(inverse) = x.pow(&(-1).into()) else { return assert!(x.is_zero()) };
        let product = x.mul(&inverse.into()).unwrap();
        assert!(
            product.lift().unwrap().is_one() && product.precision() == precision - x.valuation()
        );
    }
    quickcheck(60, property as fn(u64, bool));
}

fn over_fractions(ring: &Ring, text: &str) -> Module {
    let ore = ring.fractions().and_then(|field| field.ore_polynomials(ring.base(), "t")).unwrap();
    Module::new(ring, &[ore.parse(text).unwrap()]).unwrap()
}

#[test]
fn a_model_is_isomorphic_to_its_conjugates_and_reduces_as_they_do() {
    let ring = field(3, "a").polynomials("T").unwrap();
    let (phi, prime) =
        (over_fractions(&ring, "T + (T + 1)*t + T*t^2"), ring.parse("T^2 + 1").unwrap());
    let chi = phi.reduction(&prime, "z").and_then(|phi| phi.frobenius_charpoly()).unwrap();
    for scale in ["T^2 + 1", "2*T/(T^2 + 1)^2"] {
        let psi = phi.isogeny(&phi.field().parse(scale).unwrap()).unwrap().codomain().clone();
        assert_eq!(phi.is_isomorphic(&psi, false), Ok(true));
        assert_eq!(
            psi.reduction(&prime, "z").and_then(|psi| psi.frobenius_charpoly()),
            Ok(chi.clone())
        );
    }
    let twist = over_fractions(&ring, "T + T*(T + 1)*t + T^5*t^2");
    assert_eq!(
        [false, true].map(|absolutely| phi.is_isomorphic(&twist, absolutely)),
        [Ok(false), Ok(true)]
    );
    for bad in ["T", "T^2 + 2", "1"] {
        assert!(
            matches!(phi.reduction(&ring.parse(bad).unwrap(), "z"), Err(Error::Undefined(_))),
            "{bad}"
        );
    }
}

#[test]
fn latex_follows_the_structure_of_a_value() {
    let ring = field(25, "alpha").polynomials("T_12").and_then(|ring| ring.fractions()).unwrap();
    let x = ring.convert(&Value::from("((alpha + 1)*T_12^10 + 1)/(T_12 + alpha)")).unwrap();
    assert_eq!(x.latex(), r"\frac{\left(\alpha + 1\right) T_{12}^{10} + 1}{T_{12} + \alpha}");
}
