use ff_core::{FiniteField, FiniteRing, Poly, Random, Ring};
use ff_testkit::{check_ring, field, sample_fields};
use modcomp::{Error, ExtensionField, FrobeniusField, default_modulus, is_irreducible};

#[test]
fn irreducibles_are_as_many_as_gauss_counts() {
    for (q, degree, expected) in
        [(2, 1, 2), (2, 6, 9), (2, 8, 30), (2, 9, 56), (2, 10, 99), (3, 4, 18), (3, 6, 116)]
    {
        let field = FiniteField::new(q).unwrap();
        let monic = |index: i64| {
            Poly::from_coefficients(
                &field,
                (0..=degree).map(|i| field.integer(index / i64::pow(q, i))),
            )
        };
        let count = (q.pow(degree)..2 * q.pow(degree))
            .filter(|&index| is_irreducible(&monic(index)))
            .count();
        assert_eq!(count, expected, "degree {degree} over F_{q}");
    }
    assert!(!is_irreducible(&Poly::one(&field("5"))) && !is_irreducible(&Poly::zero(&field("5"))));
}

#[test]
fn norms_traces_and_minimal_polynomials_come_from_conjugates() {
    let mut random = Random::new(1);
    for (base, n) in sample_fields().iter().flat_map(|base| [1, 2, 6, 15].map(|n| (base, n))) {
        let k = ExtensionField::of_degree(base, n).unwrap();
        check_ring(&k, 4, &mut random);
        let generic = k.random(&mut random);
        let in_subfield =
            (0..n).step_by(3).fold(k.zero(), |sum, i| k.add(&sum, &k.frobenius(&generic, i)));
        for x in [generic, in_subfield, k.zero(), k.generator()] {
            let mut conjugates: Vec<_> =
                std::iter::successors(Some(x.clone()), |x| Some(k.pow(x, &base.order())))
                    .take(n)
                    .collect();
            assert_eq!(k.inverse_frobenius(&x, 1), conjugates[n - 1]);
            assert_eq!(k.embed(k.norm(&x)), conjugates.iter().fold(k.one(), |a, b| k.mul(&a, b)));
            assert_eq!(k.embed(k.trace(&x)), conjugates.iter().fold(k.zero(), |a, b| k.add(&a, b)));
            conjugates.truncate((1..n).find(|&i| conjugates[i] == x).unwrap_or(n));
            let linear =
                conjugates.into_iter().map(|root| Poly::generator(&k) - Poly::constant(&k, root));
            assert_eq!(
                Some(k.minimal_polynomial(&x).map(&k, |c| k.embed(c))),
                linear.reduce(|a, b| a * b)
            );
        }
    }
}

#[test]
fn absolute_presentations() {
    let conway = "z^12 + z^7 + z^6 + 4*z^4 + 4*z^3 + 3*z^2 + 2*z + 2";
    let k = ExtensionField::parse_absolute(field("25"), conway, None).unwrap();
    assert_eq!(k, ExtensionField::of_degree(field("25"), 6).unwrap());
    assert_eq!(k.degree(), 6);
    assert_eq!(k.parse_elem("a"), k.parse_elem("z^10172526"));
    assert_eq!(k.format(&k.parse_elem("3*z^11 + z^7 + 1").unwrap()), "3*z^11 + z^7 + 1");

    let conjugate =
        ExtensionField::parse_absolute(field("25"), conway, Some("z^(50862630)")).unwrap();
    assert_eq!(conjugate.parse_elem("a^5"), conjugate.parse_elem("z^10172526"));
    let error = |modulus, embedding| {
        ExtensionField::parse_absolute(field("25"), modulus, embedding).unwrap_err()
    };
    assert_eq!(error(conway, Some("z")), Error::InvalidEmbedding);
    assert_eq!(error("z^2 + 2", None), Error::EmbeddingNeeded);
    assert!(matches!(error("z^3 + z + 1", None), Error::AbsoluteDegree { .. }));
}

#[test]
fn moduli_past_the_conway_table() {
    for (q, degree) in [("2", 1000), ("3", 300), ("2^61 - 1", 16), ("4", 256)] {
        let modulus = default_modulus(&field(q), degree).unwrap();
        assert!(modulus.degree() == Some(degree) && is_irreducible(&modulus));
    }
    assert!(ExtensionField::of_degree(field("5"), 0).is_err());
    assert_eq!(
        ExtensionField::parse(field("5"), "z^4 + 4"),
        Err(ff_core::Error::ReducibleModulus.into())
    );
}

#[test]
fn logarithms_are_the_same_field() {
    let mut random = Random::new(7);
    for (q, degree) in [("2", 1), ("3", 1), ("2", 18), ("3", 5), ("4", 3), ("499", 2), ("9", 1)] {
        let k = ExtensionField::of_degree(field(q), degree).unwrap();
        assert!(k.logarithms(1).is_none());
        let logs = k.logarithms(u64::MAX).unwrap();
        for _ in 0..300 {
            let [a, b] = [(); 2].map(|()| k.random(&mut random));
            let (x, y) = (logs.log(&a), logs.log(&b));
            let found = [
                logs.add(&x, &y),
                logs.sub(&x, &y),
                logs.mul(&x, &y),
                logs.frobenius(x),
                logs.norm(x),
            ];
            let expected = [
                k.add(&a, &b),
                k.sub(&a, &b),
                k.mul(&a, &b),
                k.frobenius(&a, 1),
                k.embed(k.norm(&a)),
            ];
            assert_eq!(found.map(|log| logs.exp(log)), expected);
            assert_eq!(logs.inverse(&x).map(|log| logs.exp(log)), k.inverse(&a));
        }
    }
    assert!(ExtensionField::of_degree(field("2"), 19).unwrap().logarithms(u64::MAX).is_none());
}

#[test]
fn flattening_is_an_isomorphism_that_keeps_the_frobenius() {
    let mut random = Random::new(2);
    for (q, n) in [("25", 1), ("25", 9), ("8", 7), ("2^20", 3), ("499^3", 5), ("(2^61 - 1)^2", 4)] {
        let modulus = modcomp::random_irreducible(&field(q), n, &mut random).unwrap();
        let k = ExtensionField::new(&modulus, "z").unwrap();
        let flat = k.flattened().expect("a random modulus is over no subfield");
        let (a, b) = (k.random(&mut random), k.random(&mut random));
        let (x, y) = (flat.flatten(&a), flat.flatten(&b));
        assert_eq!(flat.restore(&flat.field().mul(&x, &y)), k.mul(&a, &b));
        assert_eq!(flat.restore(&flat.twist().power(2, 1).apply(&x)), k.frobenius(&a, 2));
    }
    for (q, modulus) in [("5", "z^3 + z + 1"), ("25", "z^3 + z + 1")] {
        assert!(ExtensionField::parse(field(q), modulus).unwrap().flattened().is_none());
    }
}

#[test]
fn exactly_the_squares_have_roots() {
    let mut random = Random::new(1);
    for (base, n) in sample_fields().iter().flat_map(|base| [1, 2, 3, 8, 13].map(|n| (base, n))) {
        let k = ExtensionField::of_degree(base, n).unwrap();
        let constant = k.embed(base.random(&mut random));
        for x in [k.zero(), constant].into_iter().chain(k.random_vector(6, &mut random)) {
            let square = k.sqrt(&x).map(|root| k.mul(&root, &root));
            assert_eq!(square, k.element(x.clone()).sqrt().map(|_| x), "over {base}, n = {n}");
        }
    }
}
