use drinfeld::{DrinfeldModule, Error, OrePoly, Poly, RationalField};
use ff_core::Ring;
use ff_testkit::field;

fn rational(q: &str) -> RationalField {
    RationalField::new(field(q), "z").unwrap()
}

/// If φ_T = f(u), then u has the characteristic polynomial (f(X) − T)^(deg u).
#[test]
fn a_module_with_complex_multiplication() {
    for (q, u, expected) in
        [("3", "z + tau/(z + 1)", "X^2 + X + 2*T"), ("2", "z + tau + z*tau^2", "X^4 + X^2 + T^2")]
    {
        let u = OrePoly::parse(&rational(q), u).unwrap();
        let phi = DrinfeldModule::new(&u * &u + &u).unwrap();
        let u = phi.endomorphism(u).unwrap();
        let (chi, norm) = (u.charpoly().unwrap(), u.norm().unwrap());
        assert_eq!(chi.to_string(), expected);
        assert_eq!(norm, chi.coefficient(0).monic());
        assert_eq!(u.dual().unwrap().compose(&u), phi.scalar_endomorphism(&norm));
        assert_eq!(phi.preimage(&phi.image(&norm).unwrap()), Ok(norm));
    }
}

#[test]
fn the_exponential_and_the_logarithm_are_inverse() {
    for (q, text) in [("2", "z + tau"), ("3", "z^2 + tau/z + z*tau^2"), ("4", "1/z + a*tau^3")] {
        let (k, terms) = (rational(q), 4);
        let phi = DrinfeldModule::parse(&k, text).unwrap();
        let (exp, log) = (phi.exponential(terms).unwrap(), phi.logarithm(terms).unwrap());
        let gamma = OrePoly::constant(&k, phi.coefficients()[0].clone());
        for error in [phi.generator() * &exp - &exp * gamma, &log * &exp - OrePoly::one(&k)] {
            assert!(error.valuation().is_none_or(|valuation| valuation >= terms));
        }
        assert_eq!(exp.coefficient(0), k.one());
    }
}

#[test]
fn growth_is_an_error_and_constants_do_not_grow() {
    let phi = DrinfeldModule::parse(&rational("65537"), "z + tau + z*tau^2").unwrap();
    let cube = Poly::parse(&field("65537"), "T^3").unwrap();
    let tall = OrePoly::parse(phi.field(), "tau^9").unwrap();
    let results = [
        phi.image(&cube).map(drop),
        phi.logarithm(9).map(drop),
        phi.preimage(&tall).map(drop),
        phi.isogeny(tall).map(drop),
    ];
    assert!(results.into_iter().all(|result| result.unwrap_err().to_string().contains("limit")));
    assert_eq!(phi.function_field_height(), Err(Error::GenericCharacteristic));

    let phi = DrinfeldModule::parse(phi.field(), "1 + tau^2").unwrap();
    assert_eq!(phi.image(&cube).unwrap().to_string(), "tau^6 + 3*tau^4 + 3*tau^2 + 1");
    assert_eq!(
        (phi.function_field_height(), phi.logarithm(2)),
        (Ok(2), Err(Error::FiniteCharacteristic))
    );
}
