//! The kit must find each fault that is planted in a correct algorithm.

use charpoly_algos::{Algorithm, Description, Domain, Error, Random, Result, frobenius_charpoly};
use charpoly_testkit::Kit;
use drinfeld::{CharPoly, DrinfeldModule, FrobeniusField, Poly};
use ff_core::{FiniteRing, Ring};

type Fault = fn(&DrinfeldModule, CharPoly, &mut Random) -> Result<CharPoly>;

struct Planted(Domain, Fault);

impl Algorithm for Planted {
    fn description(&self) -> Description {
        Description::new("planted", "this test", self.0, "that of auto")
    }

    fn frobenius_charpoly(&self, phi: &DrinfeldModule, random: &mut Random) -> Result<CharPoly> {
        self.1(phi, frobenius_charpoly(phi), random)
    }
}

fn wrong_if(condition: bool, chi: CharPoly) -> Result<CharPoly> {
    Ok(if condition { Poly::one(chi.ring()) + chi } else { chi })
}

fn refuse() -> Result<CharPoly> {
    Err(Error::NotApplicable("no reason".to_owned()))
}

#[test]
fn each_fault_is_reported() {
    let (kit, all) = (Kit::new(0), Domain::ALL);
    assert_eq!(kit.check(&Planted(all, |_, chi, _| Ok(chi))), Ok(()));
    let faults: [(Domain, Fault, &str); 11] = [
        (all, |phi, chi, _| wrong_if(phi.field().degree() == 1, chi), "in place of"),
        (all, |phi, chi, _| wrong_if(phi.rank() > 7, chi), "in place of"),
        (all, |phi, chi, _| wrong_if(phi.field().is_zero(&phi.coefficients()[0]), chi), "gave"),
        (all, |phi, chi, _| wrong_if(phi.field().base().order().bits() > 64, chi), "gave"),
        (all, |phi, chi, _| wrong_if(phi.rank() == 2 && chi.coefficient(1).is_zero(), chi), "gave"),
        (all, |_, chi, random| wrong_if(random.below(200) == 0, chi), "in place of"),
        (all, |phi, chi, _| if phi.rank() == 3 { refuse() } else { Ok(chi) }, "no reason"),
        (all, |phi, chi, _| if phi.rank() == 3 { panic!("planted") } else { Ok(chi) }, "panicked"),
        (all.of_rank(2), |_, chi, _| Ok(chi), "did not refuse"),
        (all.with_any_endomorphism(), |_, chi, _| Ok(chi), "no endomorphism"),
        (all.provided("never"), |_, _, _| refuse(), "answered 0"),
    ];
    for (domain, fault, symptom) in faults {
        let failure = kit.check(&Planted(domain, fault)).expect_err(symptom).to_string();
        assert!(failure.contains(symptom), "{failure}");
    }
}
