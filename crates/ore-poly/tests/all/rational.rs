use ff_core::{Poly, Random, RationalField, Ring};
use ff_testkit::{field, quickcheck};
use ore_poly::{Error, OrePoly, Side};

fn rational(q: &str) -> RationalField {
    RationalField::new(field(q), "z").unwrap()
}

#[test]
fn arithmetic_over_rational_functions() {
    fn property(choice: u8, seed: u64) -> bool {
        let (k, mut random) =
            (rational(["2", "3", "4"][usize::from(choice % 3)]), Random::new(seed));
        let [a, b, c] = [(); 3].map(|()| {
            let len = random.below(4);
            let mut part = || Poly::random(k.constants(), 3, &mut random);
            OrePoly::new(
                &k,
                (0..len).map(|_| k.fraction(&part(), &part()).unwrap_or(k.one())).collect(),
            )
        });
        let divides = c.degree() >= b.degree()
            || ((&a * &b + &c).right_div_rem(&b) == Ok((a.clone(), c.clone()))
                && (&b * &a + &c).left_div_rem(&b) == Ok((a.clone(), c.clone())));
        let (g, s, t) = a.extended_gcd(&b, Side::Right).unwrap();
        divides
            && &a * (&b + &c) == &a * &b + &a * &c
            && (&a * &b) * &c == &a * (&b * &c)
            && s * &a + t * &b == g
            && OrePoly::parse(&k, &a.to_string()) == Ok(a)
    }
    quickcheck(100, property as fn(_, _) -> _);
}

#[test]
fn fractions_print_in_lowest_terms() {
    let k = rational("9");
    for (text, printed) in [
        ("(z^2 - 1)/(2*z + 2)", "2*z + 1"),
        ("(a + 1)/z^2", "(a + 1)/z^2"),
        ("z/(z + 1) - z/(z + 1)", "0"),
        ("tau/z + (z + 1)/z*tau^2", "((z + 1)/z)*tau^2 + 1/z^9*tau"),
    ] {
        assert_eq!(OrePoly::parse(&k, text).unwrap().to_string(), printed);
    }
}

#[test]
fn growth_and_missing_roots_are_errors() {
    for (q, text) in [("2^61 - 1", "tau*z"), ("5", "(z + tau)^40"), ("2", "z^4000000*(z^4000000)")]
    {
        assert!(OrePoly::parse(&rational(q), text).unwrap_err().to_string().contains("limit"));
    }
    let [a, b] = ["z*tau", "tau"].map(|text| OrePoly::parse(&rational("3"), text).unwrap());
    assert_eq!(a.left_div_rem(&b), Err(Error::NoRoot));
    assert!(OrePoly::parse(&rational("2^61 - 1"), "(tau + 2)^9").is_ok());
}
