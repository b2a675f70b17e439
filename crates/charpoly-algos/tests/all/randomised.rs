use charpoly_algos::algorithms::{BlockWiedemann, Hankel, Narayanan};
use charpoly_algos::{Algorithm, Random};
use charpoly_testkit::{naive_charpoly, random_module};
use drinfeld::{DrinfeldModule, ExtensionField};
use ff_testkit::field;

use crate::conformance::is_cyclic;

#[test]
fn no_seed_gives_a_wrong_answer_or_a_wrong_refusal_over_tiny_fields() {
    let mut random = Random::new(1);
    for (q, n) in
        ["2", "3"].into_iter().flat_map(|q| [1, 2, 3, 4, 6, 7, 12, 16, 30].map(|n| (q, n)))
    {
        let k = ExtensionField::of_degree(field(q), n).unwrap();
        // With φ_T = τ², the minimal polynomial of Φ is as small as it can be, and has many factors.
        let special = ["tau^2", "1 + tau^2", "tau + tau^2"]
            .map(|phi| DrinfeldModule::parse(&k, phi).unwrap());
        for phi in
            special.into_iter().chain([1, n, n].map(|m| random_module(&k, 2, m, &mut random)))
        {
            let chi = naive_charpoly(&phi.frobenius_endomorphism());
            let if_cyclic = is_cyclic(&phi).then(|| chi.clone());
            for seed in 0..40 {
                let run =
                    |a: &dyn Algorithm| a.frobenius_charpoly(&phi, &mut Random::new(seed)).ok();
                assert_eq!(run(&Hankel).as_ref(), Some(&chi), "{phi} over {k}, seed {seed}");
                assert_eq!(run(&Narayanan), if_cyclic, "{phi} over {k}, seed {seed}");
                assert_eq!(run(&BlockWiedemann), if_cyclic, "{phi} over {k}, seed {seed}");
            }
        }
    }
}
