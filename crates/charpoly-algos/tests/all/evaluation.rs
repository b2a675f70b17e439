use charpoly_algos::{evaluation, motive};
use drinfeld::{DrinfeldModule, ExtensionField, FrobeniusField, OrePoly};
use ff_core::{FiniteRing, Random, Ring};
use ff_testkit::{pick_field, quickcheck};

#[test]
fn agrees_with_the_motive_for_every_kind_of_characteristic() {
    fn property(choice: u8, degree: u8, rank: u8, subfield: u8, seed: u64) -> bool {
        let [n, rank, step] = [1 + degree % 14, 1 + rank % 9, subfield % 8].map(usize::from);
        let (k, mut random) =
            (ExtensionField::of_degree(pick_field(choice), n).unwrap(), Random::new(seed));
        let mut coefficients = k.random_vector(rank + 1, &mut random);
        if k.is_zero(&coefficients[rank]) {
            coefficients[rank] = k.one();
        }
        // A trace to the subfield of degree `step`, or zero.
        if step == 0 || n % step == 0 {
            let conjugates = (0..n.checked_div(step).unwrap_or(0))
                .map(|i| k.frobenius(&coefficients[0], i * step));
            coefficients[0] = conjugates.fold(k.zero(), |sum, x| k.add(&sum, &x));
        }
        let phi = DrinfeldModule::new(OrePoly::new(&k, coefficients)).unwrap();
        evaluation::frobenius_charpoly(&phi) == motive::frobenius_charpoly(&phi)
    }
    quickcheck(150, property as fn(_, _, _, _, _) -> _);
}
