use charpoly_algos::algorithms::Hasse;
use charpoly_algos::{Algorithm, Description, Domain, Error, Random, Registry, Result};
use drinfeld::{CharPoly, DrinfeldModule, ExtensionField, Poly, PolyRing};
use ff_testkit::field;

/// Claims to be instant, and marks its answers by being zero.
struct Marker;

impl Algorithm for Marker {
    fn description(&self) -> Description {
        Description::new("marker", "this test", Domain::ALL.of_rank(3), "none")
    }

    fn frobenius_charpoly(&self, phi: &DrinfeldModule, _: &mut Random) -> Result<CharPoly> {
        self.description().domain.check(phi)?;
        Ok(Poly::zero(&PolyRing::new(phi.field().quotient().base(), "T")))
    }

    fn estimate(&self, _: &DrinfeldModule) -> Option<f64> {
        Some(0.0)
    }
}

#[test]
fn an_added_algorithm_is_listed_and_competes_in_auto() {
    let mut registry = Registry::new();
    assert_eq!(registry.register(Hasse), Err(Error::NameInUse("hasse".to_owned())));
    registry.register(Marker).unwrap();
    assert_eq!(registry.iter().last().unwrap().description().name, "marker");

    let k = ExtensionField::of_degree(field("5"), 4).unwrap();
    let marked = ["z + tau^3", "z + tau^2"].map(|phi| {
        let phi = DrinfeldModule::parse(&k, phi).unwrap();
        registry
            .get("auto")
            .unwrap()
            .frobenius_charpoly(&phi, &mut Random::new(0))
            .unwrap()
            .is_zero()
    });
    assert_eq!(marked, [true, false]);
}
