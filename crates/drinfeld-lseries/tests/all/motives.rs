//! Constructions and models of motives, against the Frobenius and against changes of basis.

use drinfeld_lseries::{AndersonMotive, Error, Matrix, Place, Poly, RationalField, Ring, Series};
use ff_core::Random;
use ff_testkit::{field, quickcheck};
use modcomp::{FrobeniusField, random_irreducible};

use crate::{Polynomial, module};

/// The same motive in a random basis, with denominators.
fn disguised(motive: &AndersonMotive, random: &mut Random) -> AndersonMotive {
    let (k, rank, mut b) = (motive.field(), motive.rank(), motive.matrix().clone());
    let ring = b.ring().clone();
    let twisted =
        |m: &Matrix<_>| m.map(&ring, |f: Poly<RationalField>| f.map(k, |c| k.frobenius(&c, 1)));
    for _ in 0..4 {
        let (i, j) = (random.below(rank), random.below(rank));
        let mut prime = || random_irreducible(motive.base(), 1 + random.below(2), random).unwrap();
        let c = k.fraction(&prime(), &prime()).unwrap();
        let [mut change, mut inverse] = [(); 2].map(|()| Matrix::identity(&ring, rank));
        let entry = if i == j { ring.constant(c) } else { Poly::monomial(k, c, random.below(2)) };
        inverse.set(i, j, if i == j { ring.inverse(&entry).unwrap() } else { -&entry });
        change.set(i, j, entry);
        b = twisted(&change) * b * inverse;
    }
    AndersonMotive::new(b).unwrap().twist(motive.exponent()).unwrap()
}

#[test]
fn isomorphic_motives_have_one_discriminant_and_one_l_series() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let base = field(["2", "3", "4"][random.below(3)]);
        let phi = module(&base, 1 + random.below(3), 3, random);
        let motive = if random.below(2) == 0 { phi.motive() } else { phi.dual_motive() };
        let other = disguised(&motive, random);
        assert_eq!(other.dual().unwrap().dual().as_ref(), Ok(&other));
        assert_eq!(motive.discriminant(), other.discriminant());
        assert_eq!(motive.hodge_pink_weights(), other.hodge_pink_weights());
        let prime = random_irreducible(&base, 1 + random.below(2), random).unwrap();
        assert_eq!(motive.local_factor(&prime), other.local_factor(&prime));
        let is_bad = motive.bad_primes().unwrap().contains(&prime);
        assert_eq!(other.reduction(&prime).err(), is_bad.then_some(Error::BadReduction));
        let series = |m: &AndersonMotive| m.maximal_model().unwrap().l_series(&Place::Infinity, 8);
        assert_eq!(series(&motive).unwrap().coefficients(), series(&other).unwrap().coefficients());
    }
    quickcheck(30, property as fn(u64));
}

#[test]
fn the_first_coefficient_comes_from_the_local_factors() {
    let base = field("3");
    let text = "[theta^2, (T - theta)*theta^3/(theta + 1)]\n[theta^5/(T - theta), 0]";
    let motive = AndersonMotive::parse_matrix(&base, text).unwrap();
    let motive = motive.direct_sum(&AndersonMotive::parse_matrix(&base, "theta^4").unwrap());
    let motive = motive.unwrap().twist(-1).unwrap();
    let (k, series) =
        (motive.field(), motive.maximal_model().unwrap().l_series(&Place::Infinity, 12));
    let traces = ["T", "T + 1", "T + 2"].map(|prime| {
        motive.local_factor(&Poly::parse(&base, prime).unwrap()).unwrap().coefficient(1)
    });
    let sum = traces.iter().fold(k.zero(), |sum, trace| k.sub(&sum, trace));
    let expected =
        Series::of_fraction(&Place::Infinity, &k.numerator(&sum), &k.denominator(&sum), 12);
    assert_eq!(series.unwrap().coefficients()[1], expected.unwrap());
}

#[test]
fn constructions_have_the_frobenius_that_they_should() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let base = field(["2", "5", "9", "2^61 - 1"][random.below(4)]);
        let (rank, prime) = (2 + random.below(3), random_irreducible(&base, 3, random).unwrap());
        let phi = module(&base, rank, 2, random);
        let motive = phi.motive();
        let chi = |m: Result<AndersonMotive, Error>| {
            m.unwrap().reduction(&prime).unwrap().frobenius_charpoly().unwrap()
        };
        let own = chi(Ok(motive.clone()));
        let (k, trace) =
            (own.ring().clone(), |chi: Poly<RationalField>| chi.coefficient(chi.len() - 2));
        let mut expected = None;
        let survey = drinfeld_survey::Selection::Prime(prime.clone());
        let survey = drinfeld_survey::Primes::of_module(phi.generic_fibre(), survey).unwrap();
        survey.for_each(&Default::default(), |_, chi| expected = Some(chi)).unwrap();
        assert_eq!(own, expected.unwrap().map(&k, |c: Polynomial| k.polynomial(c)));

        // The traces of the exterior powers are the coefficients of χ.
        for degree in 0..=rank {
            let c = own.coefficient(rank - degree);
            assert_eq!(
                trace(chi(motive.exterior_power(degree))),
                if degree % 2 == 0 { k.neg(&c) } else { c }
            );
        }
        let [symmetric, exterior] =
            [motive.symmetric_power(2), motive.exterior_power(2)].map(Result::unwrap);
        if rank < 4 {
            assert_eq!(chi(motive.tensor(&motive)), chi(symmetric.direct_sum(&exterior)));
        }
        assert_eq!(motive.exterior_power(rank), motive.determinant());
        let weights = symmetric.dual().unwrap().hodge_pink_weights().unwrap();
        assert_eq!((weights[0], weights.iter().sum()), (-2, -1 - rank as i64));
    }
    quickcheck(12, property as fn(u64));
}

#[test]
fn an_exterior_power_is_the_matrix_of_the_minors() {
    let rows = [["theta", "T - theta", "0"], ["1", "0", "T - theta"], ["theta + 1", "0", "0"]];
    let motive = AndersonMotive::parse(&field("5"), &rows).unwrap();
    let (b, pairs) = (motive.matrix(), [[0, 1], [0, 2], [1, 2]]);
    let minors = Matrix::from_fn(b.ring(), 3, 3, |i, j| {
        let ([r, s], [c, d]) = (pairs[i], pairs[j]);
        b.at(r, c) * b.at(s, d) - b.at(r, d) * b.at(s, c)
    });
    assert_eq!(motive.exterior_power(2), AndersonMotive::new(minors));
    assert_eq!(motive.exterior_power(4), Err(Error::ZeroMotive));
    assert!(motive.symmetric_power(usize::MAX).unwrap_err().to_string().contains("limit"));
}

#[test]
fn proved_slopes_stay_at_a_higher_precision() {
    fn property(seed: u64) {
        let random = &mut Random::new(seed);
        let base = field(["2", "3"][random.below(2)]);
        let motive = module(&base, 1 + random.below(2), 3, random).dual_motive();
        let motive = motive.twist(random.below(7) as i64 - 3).unwrap();
        let prime = random_irreducible(&base, 1 + random.below(2), random).unwrap();
        let place = if random.below(2) == 0 { Place::Infinity } else { Place::Finite(prime) };
        let [rough, fine] =
            [2 + random.below(40), 300].map(|n| motive.l_series(&place, n).unwrap().slopes());
        for (side, other) in rough.iter().zip(&fine).filter(|(side, _)| side.is_proved) {
            assert_eq!(side, other);
        }
    }
    quickcheck(60, property as fn(u64));
    // For the Carlitz module, the valuation of the coefficient of x^d is q + … + q^d.
    let zeta = AndersonMotive::parse(&field("3"), &[["1/(T - theta)"]]).unwrap();
    let slopes = zeta.l_series(&Place::Infinity, 130).unwrap().slopes();
    assert_eq!(Vec::from_iter(slopes.iter().map(|side| side.rise)), [3, 9, 27, 81]);
    assert!(slopes[1].is_proved && !slopes[3].is_proved);
}

#[test]
fn a_trivial_zero_is_simple() {
    let base = field("3");
    let series = |text| {
        AndersonMotive::parse(&base, &[[text]]).unwrap().l_series(&Place::Infinity, 9).unwrap()
    };
    // The sum of a² over the monic a of degree 1 is 2, so L(x) = 1 − x.
    let zero = series("(T - theta)^2").vanishing(&base.one());
    assert_eq!((zero.order, zero.leading_value.to_string().as_str()), (1, "2 + O(T^-9)"));
    assert_eq!(series("T - theta").vanishing(&base.one()).order, 0);
}

#[test]
fn maximal_models_stay_small() {
    let degree = |motive: &AndersonMotive| {
        let model = motive.maximal_model().unwrap();
        let coefficients = model.matrix().entries().iter().flat_map(Poly::coefficients);
        coefficients.map(|c| c.height()).max().unwrap()
    };
    // In these, denominators at many primes hide a basis of degree 3.
    for seed in [144, 190, 219, 248, 342] {
        let random = &mut Random::new(seed);
        let base = field(["2", "3", "4"][random.below(3)]);
        let phi = module(&base, 2 + random.below(2), 3, random);
        let motive = if random.below(2) == 0 { phi.motive() } else { phi.dual_motive() };
        let other = disguised(&motive, random);
        assert!(degree(&other) < 60, "{seed}");
        assert_eq!(other.discriminant(), motive.discriminant());
    }
    let motive = AndersonMotive::parse_matrix(&field("2"), "[theta, T - theta; theta^2 + 1, 0]");
    assert!(degree(&motive.unwrap().symmetric_power(8).unwrap()) <= 16);
}
