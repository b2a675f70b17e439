use ff_core::{
    BigUint, Error, FiniteField, FiniteRing, Poly, PrimeField, Random, Ring, Vector,
    conway_polynomial, is_prime,
};
use ff_testkit::{at_every_level, check_ring, field, sample_fields};

/// The primes on both sides of each power of two at which a kernel changes or a lane fills.
pub(crate) fn boundary_fields() -> Vec<FiniteField> {
    let neighbours = [2u32, 8, 13, 15, 16, 22, 25, 31, 32, 48, 52, 60, 63, 64, 128, 192, 256]
        .into_iter()
        .flat_map(|bits| {
            let power = BigUint::from(1u8) << bits;
            let below = (1u32..).map(|gap| &power - gap).find(is_prime);
            [below, (1u32..).map(|gap| &power + gap).find(is_prime)]
        });
    neighbours.map(|p| PrimeField::new(p.unwrap()).unwrap().into()).collect()
}

#[test]
fn laws_hold_at_every_level() {
    let others =
        ["2^20", "2^70", "3^7", "961", "8191^4", "179426549^6", "(2^127 - 1)^2", "2^1279 - 1"]
            .map(field);
    for field in
        boundary_fields().iter().chain(&sample_fields()).chain(&others).flat_map(at_every_level)
    {
        check_ring(&field, if field.element_bits() > 128 { 40 } else { 90 }, &mut Random::new(1));
    }
}

#[test]
fn prime_fields_agree_with_integers() {
    let mut random = Random::new(2);
    for field in boundary_fields() {
        let (p, digit) = (field.characteristic(), |x: &_| field.digits(x).remove(0));
        let mut elements = vec![field.integer(-1), field.integer(-2), field.one()];
        elements.extend((0..8).map(|_| field.random(&mut random)));
        assert_eq!(digit(&elements[0]), p - 1u8);
        for (a, b) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
            assert_eq!(digit(&field.add(a, b)), (digit(a) + digit(b)) % p);
            assert_eq!(digit(&field.sub(a, b)), (digit(a) + p - digit(b)) % p);
            assert_eq!(digit(&field.mul(a, b)), digit(a) * digit(b) % p);
            assert_eq!(field.inverse(a).map(|x| digit(&x)), digit(a).modinv(p));
        }
    }
}

#[test]
fn inverses_with_quotients_of_every_size() {
    let mut random = Random::new(4);
    for field in ["2^64 + 13", "2^127 - 1", "2^255 - 19", "2^521 - 1"].map(field) {
        let p = field.characteristic();
        // An element of L limbs is stored times 2^(64(L + 1)), and that is what Euclid sees.
        let radix = BigUint::from(1u8) << (p.bits().next_multiple_of(64) + 64);
        let unit = radix.modinv(p).unwrap();
        for bits in 0..p.bits() {
            let power = BigUint::from(1u8) << bits;
            let any = field.digits(&field.random(&mut random)).remove(0);
            for value in [&power + 1u8, p - &power, p / &power - 1u8, &any >> bits, any, power] {
                let value = value * &unit;
                let inverse = field.inverse(&field.natural(&value));
                assert_eq!(inverse, value.modinv(p).map(|x| field.natural(&x)), "1/{value}");
            }
        }
    }
}

#[test]
fn extensions_agree_with_polynomials() {
    let mut random = Random::new(3);
    let edges = ["2^33", "2^64", "2^65", "3^8", "3^9", "(2^31 - 1)^3", "(2^31 - 1)^4"].map(field);
    for field in sample_fields().into_iter().filter(|field| field.degree() > 1).chain(edges) {
        let prime = field.prime_field();
        let lift = |x: &_| {
            Poly::from_coefficients(prime, field.digits(x).iter().map(|d| prime.natural(d)))
        };
        for _ in 0..20 {
            let (a, b) = (field.random(&mut random), field.random(&mut random));
            let product = lift(&a).mul_schoolbook(&lift(&b)).rem(field.modulus().unwrap()).unwrap();
            assert_eq!(lift(&field.mul(&a, &b)), product);
            assert_eq!(field.from_digits(&field.digits(&a)), a);
            let vector = field.random_vector(40, &mut random);
            let products = vector.slice(3..40).iter().map(|x| field.mul(&x, &a));
            assert_eq!(field.scaled(&a, vector.slice(3..40)), field.vector(products));
            assert_eq!(field.pow(&a, &field.order()), a);
        }
    }
}

#[test]
fn orders_in_every_form() {
    for text in ["25", "5^2", "GF(25)", " GF(5**2) ", "5²", r"$\mathbb{F}_{25}$"] {
        assert_eq!(FiniteField::parse(text).unwrap().to_string(), "GF(5)[a]/(a^2 + 4*a + 2)");
    }
    assert_eq!(FiniteField::new(64), FiniteField::parse("4^3"));
    for text in ["0", "1", "6", "36", "-5", "x", "1/5", "5^0", "2^64 + 1"] {
        assert!(matches!(FiniteField::parse(text), Err(Error::NotPrimePower(_))), "{text}");
    }
    for text in ["2^100000", "3^1000000000000000000000"] {
        assert!(matches!(FiniteField::parse(text), Err(Error::Limit { .. })), "{text}");
    }
}

#[test]
fn base_moduli_are_checked() {
    assert_eq!(FiniteField::parse_with_modulus("25", "a^2 + 1"), Err(Error::ReducibleModulus));
    assert_eq!(
        FiniteField::parse_with_modulus("64", "(a^3 + a + 1)*(a^3 + a^2 + 1)"),
        Err(Error::ReducibleModulus)
    );
    assert!(matches!(
        FiniteField::parse_with_modulus("25", "a^3 + a + 1"),
        Err(Error::ModulusDegree { .. })
    ));
    assert_eq!(FiniteField::parse_with_modulus("9", "i^2 + 1").unwrap().symbols(), ["i"]);
}

#[test]
fn the_conway_table_is_searched_to_both_ends() {
    let conway = |p, degree| conway_polynomial(&field(p), degree).map(|poly| poly.to_string());
    assert_eq!(conway("2", 1).unwrap(), "x + 1");
    assert_eq!(conway("2", 8).unwrap(), "x^8 + x^4 + x^3 + x^2 + 1");
    assert_eq!(conway("109987", 4).unwrap(), "x^4 + 3*x^2 + 100525*x + 3");
    assert_eq!(conway("2", 1000), None);
    assert_eq!(conway("2^31 - 1", 2), None);
}

#[test]
fn tables_give_the_powers_of_small_fields() {
    for field in ["4", "9", "2^8", "3^7", "61^2", "2^12"].map(field) {
        let (p, k, mut random) = (field.characteristic(), field.degree(), Random::new(1));
        let tables = std::iter::repeat_with(|| field.power_tables()).flatten().next().unwrap();
        let lowest = |x| field.prime_field().natural(&field.digits(&x)[0]);
        for x in field.random_vector(40, &mut random).whole().iter().chain([field.zero()]) {
            let conjugates = (0..k).map(|i| field.pow(&x, &p.pow(i as u32)));
            assert!(conjugates.clone().eq((0..k).map(|i| tables.frobenius(&x, i))));
            let sum = conjugates.clone().reduce(|a, b| field.add(&a, &b)).unwrap();
            let product = conjugates.reduce(|a, b| field.mul(&a, &b)).unwrap();
            assert_eq!([tables.trace(&x), tables.norm(&x)], [sum, product].map(lowest));
            assert!(field.inverse(&x).is_none_or(|y| field.mul(&x, &y) == field.one()));
        }
    }
}
