//! Values against their definitions, and against known identities.

use drinfeld_analytic::*;
use drinfeld_lseries::IntegralModule;
use ff_core::Random;
use ff_testkit::{field, pick_field, quickcheck};

fn module(base: &FiniteField, text: &str) -> DrinfeldModule<RationalField> {
    DrinfeldModule::parse(&RationalField::new(base, "T").unwrap(), text).unwrap()
}

fn exact(base: &FiniteField, text: &str) -> Series {
    Series::of_polynomial(&Place::Infinity, &Poly::parse_in(base, "T", text).unwrap()).unwrap()
}

fn assert_agree(x: &Series, y: &Series, precision: i64) {
    let difference = x.sub(y).unwrap();
    assert!(difference.is_zero() && difference.precision() >= precision, "{x}\n{y}");
}

#[test]
fn carlitz_s_formula_for_zeta_at_q_less_one() {
    for q in [2, 3, 4, 5, 9, 101] {
        let base = field(&q.to_string());
        let zeta = multizeta(&base, &[q - 1], 500).unwrap();
        let period = zeta.mul(&exact(&base, &format!("T - T^{q}"))).unwrap();
        assert_agree(&period, &carlitz_period_power(&base, 500).unwrap(), 500 - q as i64);
    }
}

#[test]
fn zeta_values_are_those_of_the_trace_formula() {
    for (q, s) in [("2", 1), ("2", 67), ("3", 5), ("4", 21), ("49", 50), ("2^61 - 1", 2)] {
        let base = field(q);
        let motive = IntegralModule::carlitz(&base).unwrap().dual_motive().twist(1 - s).unwrap();
        let expected = motive.l_series(&Place::Infinity, 700).unwrap().at(&base.one());
        assert_eq!(multizeta(&base, &[s as u64], 700), Ok(expected), "q = {q}, s = {s}");
    }
}

#[test]
fn relations_among_multizeta_values() {
    let base = field("3");
    let zeta = |index: &[u64]| multizeta(&base, index, 300).unwrap();
    assert_agree(&zeta(&[3]), &zeta(&[1, 2]).mul(&exact(&base, "T - T^3")).unwrap(), 297);
    // In a weight up to q, products follow the classical rule.
    let sum = zeta(&[3]).add_all(&[zeta(&[1, 2]), zeta(&[2, 1])]).unwrap();
    assert_agree(&zeta(&[1]).mul(&zeta(&[2])).unwrap(), &sum, 300);
    assert_eq!(multizeta(&base, &[1, 0], 5), Err(Error::Index));
    assert!(zeta(&[1; 40]).is_zero() && zeta(&[u64::MAX]).unit().is_one());
}

#[test]
fn the_exponential_is_the_sum_of_its_terms() {
    for (q, text) in
        [("2", "T + T^5*tau^2"), ("3", "T + tau/(T + 1) + T^9*tau^2"), ("4", "T + a*T*tau")]
    {
        let base = field(q);
        let (phi, x) = (module(&base, text), exact(&base, "T + 1"));
        let (k, mut sum) = (phi.field(), x.constant(base.zero()));
        for (i, c) in phi
            .exponential(if q == "2" { 11 } else { 6 })
            .unwrap()
            .coefficients()
            .iter()
            .enumerate()
        {
            let power = x.frobenius(i, ff_series::EXACT).unwrap();
            let precision = 30 - power.valuation();
            let c = Series::of_fraction(
                &Place::Infinity,
                &k.numerator(c),
                &k.denominator(c),
                precision,
            );
            sum = sum.add(&c.unwrap().mul(&power).unwrap()).unwrap();
        }
        assert_eq!(Uniformization::new(&phi).unwrap().exponential(&x, 30), Ok(sum), "{text}");
    }
}

#[test]
fn the_logarithm_inverts_the_exponential_on_its_disc() {
    fn property(choice: u8, seed: u64) {
        let (base, random) = (pick_field(choice), &mut Random::new(seed));
        let mut g = || Poly::random(&base, random.below(7), random).format("T");
        let text = format!("T + ({})/(T + 1)*tau + ({})*tau^2 + (T^7 + {})*tau^3", g(), g(), g());
        let maps = Uniformization::new(&module(&base, &text)).unwrap();
        let digits = Poly::random(&base, 90, random).shifted_up(1) + Poly::one(&base);
        let x = Series::new(&Place::Infinity, digits, random.below(6) as i64 - 2, 80).unwrap();
        let [above, below] = maps.radius();
        match maps.logarithm(&x, 100) {
            Ok(y) => assert_eq!(maps.exponential(&y, 100), Ok(x)),
            Err(Error::Diverges { .. }) => assert!(below * -x.valuation() >= above),
            Err(error) => panic!("{error}"),
        }
    }
    quickcheck(100, property as fn(u8, u64));
}

#[test]
fn the_carlitz_module() {
    let base = field("3");
    let maps = Uniformization::new(&module(&base, "T + tau")).unwrap();
    assert_eq!(maps.logarithm(&exact(&base, "1"), 400), multizeta(&base, &[1], 400));
    let error = maps.logarithm(&exact(&base, "T^2"), 9).unwrap_err().to_string();
    assert!(error.contains("q^(3/2)"), "{error}");
    let error = maps.exponential(&exact(&base, "T^99"), 9).unwrap_err().to_string();
    assert!(error.contains("past the limit"), "{error}");
    // For q = 2 the period itself is a series in 1/T.
    let base = field("2");
    let maps = Uniformization::new(&module(&base, "T + tau")).unwrap();
    assert!(maps.exponential(&carlitz_period_power(&base, 200).unwrap(), 200).unwrap().is_zero());
}
