//! The subcommands for modules over F_q\[T\].

use crate::errors::assert_all_fail;
use crate::run;

#[test]
fn refusals_name_their_cause() {
    assert_all_fail(
        1,
        "l-series --q 3 --phi T^2+tau --precision 5 => phi: the constant term
        l-series --q 3 --phi T --precision 5 => rank 0
        l-series --q 3 --phi T+tau --precision 0 => precision: the precision is 0
        l-series --q 3 --phi T+tau --precision 5 --place T^2+2 => place: the place is not prime
        l-series --q 3 --phi T+tau --precision 5 --place 0 => place: the place is not prime
        l-series --q 3 --phi T+tau --precision 5 --twist 1.5 => twist: expected a whole number
        l-series --q 3 --phi T+tau --precision 5 --twist -999999999 => limit
        l-series --q 3 --phi T+tau --precision 999999999999 => limit
        l-series --q 3 --phi T+T^100000*tau --precision 5 => limit
        l-series --q 2^31-1 --phi T+tau --precision 5 --place T^2+1 --twist 1000000000 => limit
        l-series --q 4 --base-modulus T^2+T+1 --phi T+tau --precision 5 => already names a generator
        l-series --q 3 --motive [T,1;1,T] --precision 5 => motive: the determinant
        l-series --q 3 --motive [1,1;1,1] --precision 5 => motive: the determinant
        l-series --q 3 --motive [T-theta,1] --precision 5 => motive: the matrix of a motive must be square
        l-series --q 3 --motive 1/(T+1) --precision 5 => motive:
        motive --q 3 --phi T+tau+tau^2 --exterior 3 => exterior: an exterior power above the rank
        motive --q 3 --phi T+tau+tau^2 --symmetric 99999 => limit
        motive --q 3 --phi T+tau --prime T^2 => prime: the place is not prime
        logarithm --q 3 --phi T+tau --at T^2 --precision 5 => radius of convergence is q^(3/2)
        exponential --q 3 --phi T+tau --at T^99 --precision 5 => limit
        exponential --q 3 --phi T+1+tau --at 1 --precision 5 => phi: the constant term
        exponential --q 3 --phi T+tau --at 1+O(T^5) => at: the point must be a series in 1/T
        multizeta --q 3 --index 1,0 --precision 5 => index: an index has
        multizeta --q 3 --index 1 --precision 0 => precision: the precision is 0
        carlitz-period --q 2^61-1 --precision 5 => limit
        linear-relations --q 3 --series 1,T => series: at least one must be a series
        linear-relations --q 3 --series 1,O(T^-9) => series: no term of series 2
        linear-relations --q 3 --series 1+O(T^9),1+O(T^-9) => series: the series are at different places
        class-module --q 2 --phi T+T^200000*tau => limit
        class-module --q 3 --phi T+(T^90+T^89)*tau+T*tau^2 --get unit => the degree of the unit is past the limit
        goss-polynomial --q 3 --phi T+tau --index 1000000 => limit
        carlitz-factorial --q 3 --index 10000000 => limit
        carlitz-bernoulli --q 3 --index 10000000 => limit
        carlitz-cyclotomic --q 3 --level 2*T => level: the level must be a monic
        carlitz-cyclotomic --q 3 --level T^100 => limit
        modular-polynomial --q 3 --level 0 => level: the level must be a monic
        modular-polynomial --q 2 --level T^12 => limit
        modular-polynomial --q 2^127-1 --level T => limit
        modular-polynomial --q 4 --base-modulus Y^2+Y+1 --level T => would name both
        supersingular --q 2 --degree 100 => limit
        hecke-trace --q 3 --prime T^2 --weight 4 => prime: the polynomial is not prime
        hecke-trace --q 3 --prime T --weight 9..4 => weight: the range is empty
        hecke-trace --q 3 --prime T --weight 2..9999999999 => limit
        hecke-trace --q 2 --prime T^63+T+1 --weight 4 => prime: the prime is too large",
    );
}

#[test]
fn a_range_has_a_row_for_each_weight() {
    let trace = |weight: &str| {
        run(&format!("hecke-trace --q 3 --prime T^2+1 --type 1 --weight {weight}")).result()
    };
    let rows: String = (26..=31).map(|k| format!("{k},{}", trace(&k.to_string()))).collect();
    assert_eq!(trace("26..31"), format!("weight,trace\n{rows}"));
}

#[test]
fn threads_change_no_result() {
    for call in [
        "l-series --q 3 --phi T+T*tau+tau^2 --precision 3000",
        "l-series --q 3 --phi T+T*tau+tau^2 --precision 500 --place T^2+1",
        "modular-polynomial --q 2 --level T^4+T",
    ] {
        let [one, three] = [1, 3].map(|count| run(&format!("{call} --threads {count}")).result());
        assert!(one == three, "{call}");
    }
}

/// No census could number these modules.
#[test]
fn a_hecke_trace_with_no_cusp_form_is_zero_at_once() {
    let trace = |flags| crate::run(&format!("hecke-trace --q 2^61-1 {flags}"));
    assert_eq!(trace("--prime T --weight 3").result(), "0\n");
    assert_eq!(trace("--prime T --weight 3..4 --type 2").result(), "weight,trace\n3,0\n4,0\n");
    trace("--prime T^2 --weight 3").assert_fails(1, "not prime");
}
