//! Series against exact arithmetic on fractions.

use ff_core::{FiniteRing, Fraction, Random};
use ff_series::*;
use ff_testkit::{field, pick_field, quickcheck};

type Polynomial = Poly<FiniteField>;

fn place(base: &FiniteField, random: &mut Random) -> Place {
    match random.below(4) {
        0 => Place::Infinity,
        1 => Place::Finite(Poly::generator(base)),
        n => Place::Finite(modcomp::random_irreducible(base, n - 1, random).unwrap()),
    }
}

fn monic(base: &FiniteField, random: &mut Random) -> Polynomial {
    let degree = random.below(6);
    Poly::random(base, degree, random) + Poly::monomial(base, base.one(), degree)
}

fn fraction(k: &RationalField, random: &mut Random) -> Fraction {
    k.fraction(&monic(k.constants(), random), &monic(k.constants(), random)).unwrap()
}

fn expansion(k: &RationalField, place: &Place, x: &Fraction, precision: i64) -> Series {
    Series::of_fraction(place, &k.numerator(x), &k.denominator(x), precision).unwrap()
}

/// Whether the known terms differ from a fraction only past the precision.
fn approximates(k: &RationalField, series: &Series, x: &Fraction) -> bool {
    let [above, below] = series.lift().unwrap();
    let error = k.sub(x, &k.fraction(&above, &below).unwrap());
    let valuation = |f: Polynomial| match series.place() {
        Place::Finite(prime) => f.without_powers_of(prime).unwrap().0 as i64,
        _ => -(f.len() as i64),
    };
    k.is_zero(&error)
        || valuation(k.numerator(&error)) - valuation(k.denominator(&error)) >= series.precision()
}

#[test]
fn every_digit_of_a_result_is_right() {
    fn property(choice: u8, seed: u64) {
        let (base, random) = (pick_field(choice), &mut Random::new(seed));
        let (k, place) = (RationalField::new(&base, "T").unwrap(), place(&base, random));
        let [a, b] = [(); 2].map(|()| fraction(&k, random));
        let [x, y] = [&a, &b].map(|f| expansion(&k, &place, f, random.below(30) as i64 - 4));
        assert!(approximates(&k, &x, &a));
        assert!(approximates(&k, &x.add(&y).unwrap(), &k.add(&a, &b)));
        assert!(approximates(&k, &x.sub(&y).unwrap(), &k.sub(&a, &b)));
        let product = x.mul(&y).unwrap();
        assert!(approximates(&k, &product, &k.mul(&a, &b)));
        assert_eq!(
            product.relative_precision(),
            x.relative_precision().min(y.relative_precision())
        );
        let value = x.substitute_in(&[y.clone(), x.clone(), y.clone(), y.clone(), x.clone()]);
        let horner =
            [&a, &b, &b, &a, &b].into_iter().fold(k.zero(), |s, c| k.add(&k.mul(&s, &a), c));
        assert!(approximates(&k, &value.unwrap(), &horner));
        if x.precision() > 0 {
            assert_eq!(Series::parse(&base, &x.to_string()).as_ref(), Ok(&x));
        }
        if y.is_zero() {
            return assert_eq!(x.div(&y), Err(Error::DivisionByZero));
        }
        let inverse = k.inverse(&b).unwrap();
        assert!(approximates(&k, &x.div(&y).unwrap(), &k.mul(&a, &inverse)));
        assert!(approximates(&k, &y.pow(&(-5).into()).unwrap(), &k.pow(&inverse, &5u8.into())));
        let (step, one) = (1 + random.below(9), y.constant(base.one()));
        let binomial = one.sub(&one.shifted(step as i64).unwrap()).unwrap();
        assert_eq!(y.div_by_binomial(step), y.div(&binomial));
    }
    quickcheck(400, property as fn(u8, u64));
}

#[test]
fn long_quotients_by_binomials() {
    for (q, step) in [("2", 1), ("3", 255), ("9", 256), ("65537", 700), ("2", 1999)] {
        let base = field(q);
        let x =
            Series::new(&Place::Infinity, Poly::random(&base, 1500, &mut Random::new(0)), 0, 2000);
        let (x, binomial) = (x.unwrap(), Poly::parse(&base, &format!("1 - u^{step}")).unwrap());
        let binomial = Series::new(&Place::Infinity, binomial, 0, EXACT).unwrap();
        assert_eq!(x.div_by_binomial(step), x.div(&binomial));
    }
}

#[test]
fn the_frobenius_is_the_power_by_q() {
    fn property(choice: u8, seed: u64) {
        let (base, random) = (pick_field(choice), &mut Random::new(seed));
        let place = place(&base, random);
        let x = Series::new(&place, Poly::random(&base, 20, random), 0, 12).unwrap();
        let unit = x.shifted(-x.valuation()).unwrap();
        let (steps, precision) = (random.below(3), unit.precision());
        let power = unit.pow(&base.order().pow(steps as u32).into()).unwrap();
        assert_eq!(unit.frobenius(steps, precision), Ok(power));
        if let (Ok(q @ ..30), Ok(x)) = (i64::try_from(base.order()), x.shifted(-3)) {
            let exact = Series::new(&place, x.unit().clone(), x.valuation(), EXACT).unwrap();
            assert_eq!(x.frobenius(1, EXACT), exact.pow(&q.into()).unwrap().truncated(9 * q));
        }
    }
    quickcheck(100, property as fn(u8, u64));
}

#[test]
fn fractions_and_relations_are_recognised() {
    fn property(choice: u8, seed: u64) {
        let (base, random) = (pick_field(choice), &mut Random::new(seed));
        let (k, place) = (RationalField::new(&base, "T").unwrap(), place(&base, random));
        let a = fraction(&k, random);
        let found = expansion(&k, &place, &a, 24).reconstruction().unwrap();
        assert_eq!(found, Some([k.numerator(&a), k.denominator(&a)]));

        let mut series = |shift| Series::new(&place, Poly::random(&base, 400, random), shift, 150);
        let [x, y, other] = [-3, 2, 7].map(|shift| series(shift).unwrap());
        let [a, b] = [(); 2].map(|()| monic(&base, random));
        let times = |x: &Series, a| x.mul(&Series::of_polynomial(&place, a).unwrap()).unwrap();
        let sum = times(&x, &a).add(&times(&y, &b)).unwrap().neg();
        assert_eq!(linear_relations(&[x.clone(), y.clone(), other.clone()]), Ok(Vec::new()));
        let [relation] = &linear_relations(&[x, y, other, sum]).unwrap()[..] else { panic!() };
        let expected = [a, b, Poly::zero(&base), Poly::one(&base)];
        assert_eq!(relation[..], expected.map(|a| a.scaled(&relation[3].coefficient(0))));
    }
    quickcheck(60, property as fn(u8, u64));
}

#[test]
fn power_series_over_polynomials() {
    let ring = PolyRing::new(&field("3"), "T");
    let place = Place::Finite(Poly::generator(&ring));
    let series = |text, precision| {
        Series::new(&place, Poly::parse_in(&ring, "t", text).unwrap(), 0, precision).unwrap()
    };
    let x = series("1 - T*t", 4);
    assert_eq!(x.inverse(), Ok(series("1 + T*t + T^2*t^2 + T^3*t^3", 4)));
    assert_eq!(x.frobenius(1, EXACT), Ok(series("1 - T^3*t^3", 12)));
    assert_eq!(x.compose(&series("t^2 + t^3", EXACT)), Ok(Some(series("1 - T*(t^2 + t^3)", 8))));
    assert_eq!(x.compose(&x), Ok(None));
    assert_eq!(series("T + t", 4).inverse(), Err(Error::NotInvertible));
    assert_eq!(series("1 + t", EXACT).inverse(), Err(Error::NoPrecision));
}

#[test]
fn texts_and_limits() {
    let base = field("3");
    let read = |text| Series::parse(&base, text).map(|x| x.to_string());
    assert_eq!(read("T - 1/T^2 + 1/(T^4 + T) + O(1/T^6)").unwrap(), "T + 2*T^-2 + T^-4 + O(T^-6)");
    assert_eq!(read("1/T + 1 + O(T^3)").unwrap(), "(T + 1)/T + O(T^3)");
    assert_eq!(read("1 + T^-1"), Err(Error::NoErrorTerm));
    assert_eq!(read("1 + O((T^2 + 2)^3)"), Err(Error::NotPrime));
    for text in ["1/(T + 1) + O(T^-99999999999)", "T^99999999999 + 1 + O(T^-1)"] {
        assert!(read(text).unwrap_err().to_string().contains("past the limit"));
    }
}
