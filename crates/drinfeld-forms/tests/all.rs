//! Expansions against their definitions, and Hecke operators three ways.

use drinfeld_forms::{
    BigUint, Bivariate, Error, FiniteField, Form, Group, HeckeOperator, Level, Place, Poly,
    PolyRing, RationalField, Ring, Series, parse_expansion,
};
use ff_core::{FiniteRing, Random};
use ff_testkit::{field, quickcheck};
use modcomp::random_irreducible;

type Polynomial = Poly<FiniteField>;

fn order(base: &FiniteField) -> usize {
    base.order().try_into().unwrap()
}

/// t_a = 1/C_a(1/t), from C_T(x) = T·x + x^q.
fn t_of(a: &Polynomial, precision: usize) -> Series<RationalField> {
    let (base, q) = (a.ring(), order(a.ring()));
    let k = RationalField::new(base, "T").unwrap();
    let (x, mut image) = (Poly::generator(&k), Poly::zero(&k));
    for i in (0..a.len()).rev() {
        image =
            image.scaled(&k.generator()) + image.pow(q) + x.scaled(&k.constant(a.coefficient(i)));
    }
    let (above, below) = (x.pow(image.len() - 1), image.reversed(image.len()));
    Series::of_fraction(&Place::Finite(x), &above, &below, precision as i64).unwrap()
}

/// Σ a^exponent·f(t_a) over all the monic a that matter.
fn a_expansion(
    f: &Poly<RationalField>,
    exponent: usize,
    precision: usize,
) -> Series<RationalField> {
    let (k, base) = (f.ring(), f.ring().constants());
    let mut sum = parse_expansion(base, &format!("O(t^{precision})")).unwrap();
    let coefficients = Vec::from_iter(f.coefficients().iter().map(|c| sum.constant(c.clone())));
    for degree in (0..).take_while(|&d| order(base).pow(d as u32) < precision) {
        for a in base.polynomials(degree).map(|a| a + Poly::generator(base).pow(degree)) {
            let value = t_of(&a, precision).substitute_in(&coefficients).unwrap();
            sum =
                sum.add(&value.mul(&sum.constant(k.polynomial(a.pow(exponent)))).unwrap()).unwrap();
        }
    }
    sum
}

#[test]
fn the_generators_have_their_a_expansions() {
    for (q, precision) in
        [("2", 50), ("3", 70), ("4", 60), ("5", 110), ("9", 80), ("3", 2), ("2", 3), ("7", 8)]
    {
        let (base, expand) =
            (field(q), |text| Form::parse(&field(q), text).unwrap().expansion(precision).unwrap());
        let (q, x) = (order(&base), Poly::generator(&RationalField::new(&base, "T").unwrap()));
        assert_eq!(expand("h"), a_expansion(&x, q, precision), "{q}");
        assert_eq!(expand("E"), a_expansion(&x, 1, precision), "{q}");
        assert_eq!(expand("-Delta"), a_expansion(&x.pow(q - 1), q * (q - 1), precision), "{q}");
        let sum = Form::parse(&base, &format!("(1 - g)/(T^{q} - T)")).unwrap().expansion(precision);
        assert_eq!(sum.unwrap(), a_expansion(&x.pow(q - 1), 0, precision), "{q}");
    }
}

fn random_form(base: &FiniteField, weight: usize, random: &mut Random) -> Form {
    let zero = Form::zero(base, 2).unwrap();
    let (k, basis) = (zero.field(), zero.basis(&weight.into(), None).unwrap());
    let mut coefficient = || {
        let below = Poly::generator(base).pow(random.below(2));
        k.fraction(&Poly::random(base, 3, random), &below).unwrap()
    };
    zero.with_terms(basis.iter().map(|form| (form.terms()[0].0.clone(), coefficient()))).unwrap()
}

#[test]
fn expansions_respect_products_and_lead_back() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let base = field(["2", "3", "4", "5", "9", "13"][random.below(6)]);
        let (weight, precision) = (2 * random.below(5 * order(&base)), random.below(120));
        let f = random_form(&base, weight, random);
        let other =
            format!("g^{}*E^{} + T*h^{}", random.below(300), random.below(5), random.below(30));
        let other = Form::parse(&base, &other).unwrap();
        let [a, b, product] =
            [&f, &other, &f.mul(&other).unwrap()].map(|f| f.expansion(precision).unwrap());
        assert_eq!(a.mul(&b).unwrap().truncated(precision as i64).unwrap(), product);
        assert_eq!(
            Form::of_expansion(&f.expansion(weight / 3 + 9).unwrap(), &weight.into()).as_ref(),
            Ok(&f)
        );
        assert_eq!(Form::parse(&base, &f.to_string()).as_ref(), Ok(&f));
        assert_eq!(
            other.pow(&7u8.into()),
            (0..6).try_fold(other.clone(), |power, _| power.mul(&other))
        );
    }
    quickcheck(40, property as fn(u64));
}

#[test]
fn images_agree_as_forms_and_as_expansions_and_commute() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let base = field(["2", "3", "4", "5"][random.below(4)]);
        let f = random_form(&base, 2 * random.below(8 * order(&base)), random);
        let [p, r] = [1, 1 + random.below(2)]
            .map(|degree| random_irreducible(&base, degree, random).unwrap());
        let image = f.hecke(&r).unwrap();
        assert_eq!(image.hecke(&p), f.hecke(&p).unwrap().hecke(&r));
        let precision = random.below(12);
        assert_eq!(f.hecke_expansion(&r, precision), image.expansion(precision));
        let (e, precision) = (Form::parse(&base, "E").unwrap(), random.below(40));
        assert_eq!(e.hecke_expansion(&r, precision), e.expansion(precision));
    }
    quickcheck(40, property as fn(u64));
}

#[test]
fn the_families_have_their_expansions_and_eigenvalues() {
    for q in ["2", "3", "4", "5"] {
        let base = field(q);
        let (q, prime) = (order(&base), Poly::parse(&base, "T + 1").unwrap());
        let times = |f: &Form, n| f.mul(&f.constant(f.field().polynomial(prime.pow(n))));
        assert_eq!(Form::eisenstein(&base, q - 1), Form::parse(&base, "g"));
        let second = format!("g^{} - (T^{q} - T)*Delta", q + 1);
        assert_eq!(Form::eisenstein(&base, q * q - 1), Form::parse(&base, &second));
        for weight in (1..12).map(|i| i * (q - 1)).filter(|&weight| weight > 0) {
            let f = Form::eisenstein(&base, weight).unwrap();
            assert_eq!(f.hecke(&prime), times(&f, weight - 1));
        }
        assert_eq!(Form::petrov(&base, q + 1, 1), Form::parse(&base, "h"));
        for (weight, index) in (0..40 * 6).map(|i| (i / 6, i % 6)) {
            let Ok(f) = Form::petrov(&base, weight, index) else { continue };
            let goss =
                drinfeld_lseries::IntegralModule::carlitz(&base).unwrap().goss_polynomial(index);
            assert_eq!(f.expansion(16).unwrap(), a_expansion(&goss.unwrap(), weight - index, 16));
            assert_eq!(f.hecke(&prime), times(&f, index - 1));
        }
    }
}

#[test]
fn coefficient_forms_compose() {
    let base = field("3");
    let (zero, a) = (Form::zero(&base, 2).unwrap(), Poly::parse(&base, "T^2 + 2*T + 1").unwrap());
    let expected =
        ["(T^3 + T + 2)*g", "g^4 + (T^9 + T + 2)*Delta", "g^9*Delta + g*Delta^3", "Delta^10"];
    let expected = expected.map(|text| Form::parse(&base, text).unwrap());
    assert_eq!(zero.coefficient_forms(&a, 9).unwrap(), expected);
    assert_eq!(zero.coefficient_forms(&a, 2).unwrap(), expected[..2]);
    let basis = Form::zero(&base, 3).unwrap().basis(&26u8.into(), None).unwrap();
    assert_eq!(
        Vec::from_iter(basis.iter().map(Form::to_string)),
        ["g1^13", "g1^9*g2", "g1^5*g2^2", "g1*g2^3", "h^2"]
    );
}

fn operator(prime: &Polynomial, level: &Polynomial, group: Group) -> HeckeOperator {
    HeckeOperator::new(prime, &Level::new(level, group).unwrap()).unwrap()
}

fn charpoly(operator: &HeckeOperator, weight: usize) -> Bivariate {
    operator.spectra(weight..=weight).unwrap().charpolys().unwrap().remove(0)
}

#[test]
fn expansions_symbols_and_the_trace_formula_agree_at_level_one() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let base = field(["2", "3", "4", "5", "7", "8", "9"][random.below(7)]);
        let (q, form_type) = (order(&base), random.below(20) as i64 - 10);
        let prime = random_irreducible(
            &base,
            1 + random.below(if q < 4 {
                3
            } else if q < 6 {
                2
            } else {
                1
            }),
            random,
        )
        .unwrap();
        let weight =
            (2 * form_type).rem_euclid(q as i64 - 1) as usize + (q - 1) * (2 + random.below(6 * q));
        let operator = operator(&prime, &Poly::one(&base), Group::Gamma0(form_type));
        let matrix = operator.matrix(weight).unwrap();
        assert_eq!(charpoly(&operator, weight), matrix.charpoly_division_free().unwrap());
        let traces =
            drinfeld_modular::HeckeOperator::new(&prime).unwrap().traces(2..=weight, form_type);
        assert_eq!(operator.traces(2..=weight).unwrap(), traces.unwrap());
        for (eigenvalue, f) in operator.eigenforms(weight..=weight).unwrap().remove(0) {
            assert_eq!(f.hecke(&prime), f.mul(&f.constant(f.field().polynomial(eigenvalue))));
        }
    }
    quickcheck(60, property as fn(u64));
}

#[test]
fn blocks_agree_with_the_whole_matrix_and_operators_commute_at_any_level() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let base = field(["2", "3", "4", "5", "9"][random.below(5)]);
        let degree = 1 + random.below(4);
        let modulus = Poly::random(&base, degree, random) + Poly::generator(&base).pow(degree);
        let form_type = random.below(4);
        let group =
            if random.below(3) == 0 { Group::Gamma1 } else { Group::Gamma0(form_type as i64) };
        let level = Level::new(&modulus, group).unwrap();
        let weights = (2..40)
            .filter(|&k| (1u8.into()..BigUint::from(28u8)).contains(&level.dimension(k).unwrap()));
        let weights = Vec::from_iter(weights);
        let Some(&weight) = weights.get(random.below(weights.len().max(1))) else { return };
        let primes = [1, 1 + random.below(2)]
            .map(|degree| random_irreducible(&base, degree, random).unwrap());
        let operators = primes.each_ref().map(|prime| operator(prime, &modulus, group));
        let [a, b] = operators.each_ref().map(|operator| operator.matrix(weight).unwrap());
        assert_eq!(BigUint::from(a.rows()), level.dimension(weight).unwrap());
        assert_eq!(&a * &b, &b * &a);
        for (operator, matrix) in operators.iter().zip([a, b]) {
            let (chi, spectra) = (
                polymatrix::charpoly(&matrix).unwrap(),
                operator.spectra(weight..=weight).unwrap(),
            );
            assert_eq!(charpoly(operator, weight), chi);
            assert_eq!(spectra.factors().unwrap()[0], poly_bivariate::factor(&chi).unwrap());
            assert_eq!(spectra.traces()[0], -chi.coefficient(chi.len() - 2));
            // The sum of the slopes is the valuation of the product of the eigenvalues that are not 0.
            let slopes = spectra.slopes(&Place::Finite(primes[0].clone())).unwrap().remove(0);
            let sum: drinfeld_forms::Rational64 =
                slopes.finite.iter().map(|(slope, &count)| slope * count as i64).sum();
            assert_eq!(
                sum,
                (chi.coefficient(slopes.infinite).without_powers_of(&primes[0]).unwrap().0 as i64)
                    .into()
            );
        }
    }
    quickcheck(80, property as fn(u64));
}

#[test]
fn large_fields_cost_nothing_where_there_is_nothing() {
    let base = field("2^61 - 1");
    let (t, ring) = (Poly::generator(&base), PolyRing::new(&base, "T"));
    assert_eq!(charpoly(&operator(&t, &ring.one(), Group::Gamma0(1)), 1000), Poly::one(&ring));
    assert_eq!(Level::new(&t, Group::Gamma1).unwrap().dimension(10), Ok(9u8.into()));
    assert_eq!(
        Form::parse(&base, "g*h + Delta + E^2").unwrap().expansion(1000),
        parse_expansion(&base, "t + t^2 + O(t^1000)")
    );
    let base = field("65537");
    assert_eq!(
        Form::parse(&base, "h").unwrap().hecke(&Poly::generator(&base)),
        Form::parse(&base, "h")
    );
}

#[test]
fn errors_name_their_cause() {
    let base = field("3");
    let (poly, form) =
        (|text| Poly::parse(&base, text).unwrap(), |text| Form::parse(&base, text).unwrap());
    let whole = operator(&poly("T"), &poly("1"), Group::Gamma0(0));
    assert_eq!(Level::new(&poly("2*T"), Group::Gamma1), Err(Error::NotMonic));
    assert_eq!(whole.matrix(1).err(), Some(Error::LowWeight));
    assert_eq!(form("g + h").hecke(&poly("T")), Err(Error::NotHomogeneous));
    assert_eq!(form("g").hecke(&poly("T^2")), Err(Error::NotPrime));
    assert_eq!(form("E").hecke(&poly("T")), Err(Error::Quasimodular));
    let recognised =
        |text| Form::of_expansion(&parse_expansion(&base, text).unwrap(), &16u8.into());
    assert_eq!(recognised("1 + O(t^3)"), Err(Error::ShortExpansion(5)));
    assert_eq!(recognised("1 + O(t^30)"), Err(Error::NotExpansion));
    for error in [
        whole.spectra(100_000..=100_000).err(),
        whole.matrix(100_000).err(),
        form("g").expansion(1 << 20).err(),
    ] {
        assert!(error.unwrap().to_string().contains("limit"));
    }
}
