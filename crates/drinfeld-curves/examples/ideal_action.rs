//! Times the action of prime ideals of degree 35 at q = 2, n = 521 and genus 260, on one thread.
//! These are the sizes of Leudière and Spaenlehauer's class group action.
//!
//! `cargo run --release -p drinfeld-curves --example ideal_action`

use std::{error::Error, time::Instant};

use drinfeld_curves::drinfeld::{DrinfeldModule, ExtensionField, FrobeniusField, OrePoly};
use drinfeld_curves::ff_core::{Element, FiniteRing, Poly, PrimeField, Random, Ring};
use drinfeld_curves::{Curve, CurveModule, Ideal};

const DEGREE: usize = 35;
const IDEALS: usize = 21;

/// A random prime (u(x), y − v(x)) of the curve y² + h·y + f, and its conjugate.
fn split_prime(curve: &Curve, random: &mut Random) -> Result<[Ideal; 2], Box<dyn Error>> {
    let (base, ring) = (curve.base(), curve.equation().ring());
    loop {
        let u = Poly::random(base, DEGREE, random) + Poly::monomial(base, base.one(), DEGREE);
        let Ok(l) = ExtensionField::new(&u, "x") else { continue };
        let [f, h] = [0, 1].map(|j| {
            l.element(l.quotient().reduce(curve.equation().coefficient(j).into_coefficients()))
        });
        // With y = h·w, the equation is w² + w = f/h², which the half-trace solves in odd degree.
        let Ok(scale) = (&h * &h).inverse() else { continue };
        let c = (&f * scale).into_value();
        let w = (0..=DEGREE / 2).fold(l.zero(), |sum, i| l.add(&sum, &l.frobenius(&c, 2 * i)));
        let v = &h * l.element(w);
        if (&v * (&v + &h) + f).is_zero() {
            let prime = |v: Element<ExtensionField>| {
                let line =
                    Poly::from_coefficients(ring, [l.quotient().lift(v.value()), ring.one()]);
                Ideal::new(
                    curve,
                    &[curve.function(&Poly::constant(ring, u.clone()))?, curve.function(&line)?],
                )
            };
            return Ok([prime(v.clone())?, prime(v + h)?]);
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let (k, mut random) =
        (ExtensionField::parse(PrimeField::new(2)?, "z^521 + z^32 + 1")?, Random::new(1));
    let mut phi = loop {
        let g = vec![k.generator(), k.random(&mut random), k.random(&mut random)];
        if let Ok(phi) = CurveModule::from_frobenius(&DrinfeldModule::new(OrePoly::new(&k, g))?) {
            break phi;
        }
    };
    let mut times = Vec::new();
    for _ in 0..IDEALS {
        let [prime, conjugate] = split_prime(phi.curve(), &mut random)?;
        let start = Instant::now();
        let isogeny = phi.ideal_isogeny(&prime)?;
        times.push(start.elapsed().as_secs_f64() * 1e3);

        let psi = isogeny.codomain().clone();
        assert_eq!(isogeny.ore().degree(), Some(DEGREE));
        assert!(!psi.is_isomorphic(&phi)? && psi.act(&conjugate)?.is_isomorphic(&phi)?);
        phi = psi;
    }
    let first = times[0];
    times.sort_by(f64::total_cmp);
    println!(
        "ideal action: median {:.2} ms of {IDEALS}; the first, which builds tables, {first:.2} ms",
        times[IDEALS / 2]
    );
    Ok(())
}
