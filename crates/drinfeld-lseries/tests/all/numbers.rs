use drinfeld::charpoly_from;
use drinfeld_lseries::{
    ClassModule, FiniteField, IntegralModule, Place, Poly, RationalField, Ring, carlitz_bernoulli,
    carlitz_cyclotomic, carlitz_factorial,
};
use ff_core::{QuotientRing, Random};
use ff_testkit::field;

use crate::{Polynomial, function, module};

const ORDERS: [usize; 5] = [2, 3, 4, 5, 9];

/// Σ c_i·z^(q^i).
fn additive<R: Ring>(
    ring: &R,
    q: usize,
    coefficients: impl IntoIterator<Item = R::Elem>,
) -> Poly<R> {
    let terms = coefficients.into_iter().zip(0..).map(|(c, i)| Poly::monomial(ring, c, q.pow(i)));
    terms.fold(Poly::zero(ring), |sum, term| sum + term)
}

/// The exponential, at least up to z^`degree`.
fn exponential(phi: &IntegralModule, q: usize, degree: usize) -> Poly<RationalField> {
    let series = phi.generic_fibre().exponential(degree.ilog(q) as usize + 1).unwrap();
    additive(phi.generic_fibre().field(), q, series.into_coefficients())
}

fn monic_polynomials(base: &FiniteField, degree: usize) -> Vec<Polynomial> {
    let longer = |f: Polynomial| {
        base.elements().map(move |c| f.shifted_up(1) + Poly::constant(base, c.into_value()))
    };
    (0..degree).fold(vec![Poly::one(base)], |all, _| all.into_iter().flat_map(longer).collect())
}

#[test]
fn goss_polynomials_follow_their_recurrence() {
    for (q, seed) in ORDERS.into_iter().zip(0..) {
        let phi = module(&field(&q.to_string()), 2, 2, &mut Random::new(seed));
        let (k, last) = (phi.generic_fibre().field(), 70 + 3 * q);
        let (exp, mut all) = (exponential(&phi, q, last), vec![Poly::zero(k), Poly::generator(k)]);
        for n in 2..=last {
            let terms = (1..n).map(|i| all[n - i].scaled(&exp.coefficient(i)));
            all.push(terms.fold(Poly::zero(k), |sum, term| sum + term).shifted_up(1));
        }
        for (n, expected) in all.iter().enumerate() {
            assert_eq!(phi.goss_polynomial(n).unwrap(), *expected, "q = {q}, n = {n}");
        }
    }
}

#[test]
fn factorials_and_bernoulli_numbers_meet_their_definitions() {
    for q in ORDERS {
        let (base, len) = (field(&q.to_string()), 85);
        let carlitz = IntegralModule::carlitz(&base).unwrap();
        let inverse = exponential(&carlitz, q, len).shifted_down(1).inverse_series(len).unwrap();
        let product =
            |i| monic_polynomials(&base, i as usize).iter().fold(Poly::one(&base), |a, b| a * b);
        let d: Vec<_> = (0..=len.ilog(q)).map(product).collect();
        for n in 0..len {
            let powers = d.iter().zip(0..).map(|(d, i)| d.pow(n / q.pow(i) % q));
            let factorial = powers.fold(Poly::one(&base), |a, b| a * b);
            assert_eq!(carlitz_factorial(&base, n).unwrap(), factorial);
            let expected = function(&factorial) * inverse.ring().element(inverse.coefficient(n));
            assert_eq!(carlitz_bernoulli(&base, n).unwrap(), expected, "q = {q}, n = {n}");
        }
    }
}

#[test]
fn the_cyclotomic_polynomials_of_the_divisors_multiply_to_the_image() {
    for (q, degree) in [(2, 5), (3, 3), (4, 2), (7, 1)] {
        let base = field(&q.to_string());
        let (carlitz, one) =
            (IntegralModule::carlitz(&base).unwrap(), charpoly_from(&base, [Poly::one(&base)]));
        let all: Vec<_> = (0..=degree).flat_map(|d| monic_polynomials(&base, d)).collect();
        for a in &all {
            let divisors = all.iter().filter(|d| a.rem(d).unwrap().is_zero());
            let product =
                divisors.fold(one.clone(), |product, d| product * carlitz_cyclotomic(d).unwrap());
            let image = carlitz.generic_fibre().image(a).unwrap();
            let coefficients = image.coefficients().iter().map(|c| image.field().numerator(c));
            assert_eq!(product, additive(one.ring(), q, coefficients), "{a}");
        }
    }
}

#[test]
fn bernoulli_numbers_of_large_index_agree_with_the_zeta_values() {
    // ζ(n)·Π(n) = BC_n·π^n, where π^(q−1) = (−T)^q·Π (1 − T^(1−q^i))^(1−q).
    for (q, n) in [(2, 1001), (3, 2000), (4, 999), (9, 4000), (37, 36 * 1500)] {
        let (base, len) = (field(&q.to_string()), 2 * n);
        let dual = IntegralModule::carlitz(&base).unwrap().dual_motive().twist(1 - n as i64);
        let zeta = dual.unwrap().l_series(&Place::Infinity, len).unwrap().at(&base.one());
        let ring = QuotientRing::new(&Poly::generator(&base).pow(len), "u").unwrap();
        // All in u = 1/T, and without the leading power of T.
        let series =
            |f: &Polynomial| ring.element(ring.reduce(f.reversed(f.len()).into_coefficients()));
        let bracket = |i| series(&Poly::parse(&base, &format!("T^({q}^{i}) - T")).unwrap());
        let period = (1..=len.ilog(q)).map(bracket).reduce(|a, b| a * b).unwrap().pow(n);

        let (number, factorial) =
            (carlitz_bernoulli(&base, n).unwrap(), carlitz_factorial(&base, n).unwrap());
        let (k, m) = (number.ring(), n / (q - 1));
        let (above, below) = (k.numerator(number.value()), k.denominator(number.value()));
        assert_eq!(above.len() + q * m, below.len() + factorial.len() - 1, "q = {q}");
        let left = series(&crate::numerator(&zeta)) * series(&factorial) * series(&below) * period;
        assert_eq!(if m % 2 == 0 { left } else { -left }, series(&above), "q = {q}");
    }
}

#[test]
fn a_large_characteristic_costs_nothing() {
    // For n = m·(q − 1) and m ≤ q, only the first term of the exponential counts.
    let base = field("65537");
    let number = carlitz_bernoulli(&base, 3 * 65536).unwrap();
    assert_eq!(number.to_string(), "65536/(T^65537 + 65536*T)");
    let error = carlitz_bernoulli(&field("2147483647"), 2147483646).unwrap_err();
    assert!(error.to_string().contains("the index"), "{error}");
}

#[test]
fn long_work_reports_steps_that_rise_to_their_total() {
    fn steps(job: impl FnOnce()) {
        let (sender, reports) = std::sync::mpsc::channel();
        ff_core::progress::listen(move |done, total| sender.send((done, total)).unwrap(), job);
        let mut reports = Vec::from_iter(reports);
        // Stages before the last, such as factoring the level, count anew.
        reports.drain(..reports.iter().rposition(|r| r.0 == 0).unwrap());
        let total = reports[0].1;
        assert!(reports.len() > 4 && reports.is_sorted() && reports.iter().all(|r| r.1 == total));
        assert_eq!(reports.last(), Some(&(total, total)));
    }
    let base = field("3");
    let phi = IntegralModule::parse(&base, "T + T^20*tau").unwrap();
    let level = Poly::parse(&base, "T^5 - T").unwrap();
    steps(|| _ = carlitz_bernoulli(&base, 500).unwrap());
    steps(|| _ = carlitz_cyclotomic(&level).unwrap());
    steps(|| _ = phi.goss_polynomial(100).unwrap());
    steps(|| _ = ClassModule::new(&phi).unwrap());
    let classes =
        ClassModule::new(&IntegralModule::parse(&base, "T + (T^13 + T^12 + T^7)*tau").unwrap())
            .unwrap();
    steps(|| _ = classes.unit().unwrap());
}
