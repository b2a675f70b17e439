//! Bad input gets an error that names the cause, and nothing on standard output.

use std::io::{Read, Write};

use crate::{MODULE, command, run, words};

/// Each line is the arguments, `=>` and a part of the message. `MODULE` stands for a good module.
#[track_caller]
pub(crate) fn assert_all_fail(status: i32, table: &str) {
    for line in table.trim().lines() {
        let (arguments, cause) = line.split_once(" => ").unwrap();
        let outcome = run(&arguments.replace("MODULE", MODULE));
        outcome.assert_fails(status, cause);
        assert_eq!(outcome.stdout, "", "{line}");
    }
}

#[test]
fn fields_and_modules() {
    assert_all_fail(
        1,
        "charpoly --q 6 --degree 2 --phi tau => q: 6 is not a prime power
        charpoly --q 1 --degree 2 --phi tau => q: 1 is not a prime power
        charpoly --q 5 --modulus z^4+4 --phi tau => modulus: the modulus is reducible
        charpoly --q 25 --base-modulus a^2+1 --degree 2 --phi tau => base-modulus: the modulus is reducible
        charpoly --q 25 --base-modulus a^3+a+1 --degree 2 --phi tau => must have degree 2
        charpoly --q 5 --degree 0 --phi tau => at least 1
        charpoly --q 5 --degree -1 --phi tau => degree: expected a whole number
        charpoly --q 5 --degree 2 --phi z => rank 0
        charpoly --q 5 --degree 2 --phi z+5*tau => rank 0
        charpoly --q 5 --degree 2 --phi z+w*tau => unknown symbol \"w\" at character 3
        charpoly --q 5 --degree 2 --phi 1/2z+tau => ambiguous text at character 4
        charpoly --q 5 --degree 2 --phi z+1/tau => has no inverse",
    );
}

#[test]
fn forms_and_complex_multiplication() {
    assert_all_fail(
        1,
        "hecke-operator --q 3 --prime T --weight 1 => weight: the weight must be at least 2
        hecke-operator --q 3 --prime T --weight 10 --level 2*T => level: the level must be a monic
        hecke-operator --q 3 --prime T^2 --weight 10 --get charpoly => prime: the polynomial is not prime
        hecke-operator --q 3 --prime T --weight 1000000 --get charpoly => lower --weight
        hecke-operator --q 3 --prime T --weight 100 --level T^20 --get slopes => the degree of --level
        modular-form --q 3 --form g+h --hecke T => form: the form is not homogeneous
        modular-form --q 3 --form g --precision 1000000 => lower --precision
        class-group --q 3 --order X^2-T^2-1 => order: the order is real
        class-group --q 2 --order X^2+T => order: the order is inseparable
        class-group --q 3 --order X^3-T => order: the order is not quadratic
        class-group --q 3 --order X^2-T^201-T-1 => lower the degree of --order
        hilbert-class-polynomial --q 3 --order X^2-T^21-T-1 => lower the degree of --order
        isogeny-class --q 3 --degree 3 --chi X^3+T => chi: no module on this field has this polynomial
        brandt-matrix --q 3 --characteristic T^2+1 --level T^2+1 => level: the level must be prime to
        brandt-matrix --q 2 --characteristic T^31+T^3+1 --level T => the degree of --characteristic",
    );
}

#[test]
fn ore_polynomials_and_morphisms() {
    assert_all_fail(
        1,
        "norm MODULE --isogeny tau => not an isogeny
        dual MODULE --isogeny 0 => not an isogeny
        codomain MODULE --isogeny tau+z^2+1 => not an isogeny
        charpoly MODULE --endomorphism z*tau => not an endomorphism
        preimage MODULE --ore tau^2 => not in the image
        ore divide --q 5 --degree 2 --f tau --g 0 => division by zero
        ore mul --q 5 --degree 2 --f tau --g a*tau => unknown symbol \"a\"
        charpoly --q 5 --rational --phi z+tau => no Frobenius endomorphism
        exponential MODULE --terms 9 => finite characteristic",
    );
}

#[test]
fn algorithms_outside_their_domains() {
    assert_all_fail(
        1,
        "charpoly --q 5 --degree 4 --phi z+tau^3 --algorithm hankel => not applicable
        charpoly --q 5 --degree 4 --phi 1+tau^2 --algorithm hasse => not applicable
        charpoly --q 5 --degree 4 --phi 1+tau^2 --algorithm garai-papikian => not applicable
        charpoly --q 2 --degree 4 --phi tau^2 --algorithm narayanan => not applicable
        charpoly MODULE --endomorphism z+tau+tau^2 --algorithm csa => not applicable
        ec-count --q 25 --a4 1 --a6 1 --algorithm hasse => not applicable
        ec-count --q 7 --a4 0 --a6 0 => singular",
    );
}

#[test]
fn a_polynomial_with_one_coefficient_changed_is_not_verified() {
    let verify = |chi: &str| run(&format!("verify {MODULE} --chi '{chi}'"));
    assert!(verify(crate::CHI).result().starts_with("verified"));
    for (right, wrong) in [("3*T^2", "T^2"), ("+ T +", "+"), ("+ 3)", ")"), ("4*T + 2", "4*T")] {
        verify(&crate::CHI.replace(right, wrong)).assert_fails(1, "verification failed");
    }
}

#[test]
fn zero_has_no_factors_and_a_constant_is_its_unit() {
    assert_all_fail(
        1,
        "factor --q 7 --poly 7*x => zero polynomial
        irreducible --q 7 --poly 0 => zero polynomial",
    );
    assert_eq!(run("factor --q 7 --poly 10").result(), "3\n");
}

#[test]
fn curves() {
    assert_all_fail(
        1,
        "charpoly --q 5 --degree 3 --curve y^2-x^3 --phi-x tau^2 --phi-y tau^3 => singular
        charpoly --q 5 --degree 3 --curve y^2-x^2 --phi-x tau --phi-y tau => reducible
        charpoly --q 5 --degree 3 --curve y^2-x^4-1 --phi-x tau --phi-y tau^2 => more than one point at infinity
        charpoly --q 5 --degree 3 --curve y^2-x^3-x-1 --phi-x z+tau^2 --phi-y tau => do not commute
        charpoly --q 5 --degree 3 --curve y^2-x^3-x-1 --phi-x tau^2 --phi-y tau^3 => do not satisfy the equation",
    );
}

#[test]
fn a_misspelt_name_gets_the_nearest_right_one() {
    assert_all_fail(
        2,
        "charpoli => 'charpoly'
        ore divid => 'divide'
        charpoly --q 5 --modulos z => '--modulus'",
    );
    assert_all_fail(
        1,
        "charpoly MODULE --algorithm cristalline => did you mean \"crystalline\"
        charpoly MODULE --algorithm kedlaya => the choices are: auto,
        factor --q 5 --poly x --algorithm Kaltofen => did you mean \"kaltofen-shoup\"
        info MODULE --get hieght => did you mean \"height\"",
    );
}

#[test]
fn a_method_outside_its_domain() {
    assert_all_fail(
        1,
        "charpoly MODULE --beta 0.5 => needs --algorithm hasse
        charpoly --q 5 --rational --phi z+tau --endomorphism 1 --beta 0.5 => needs --algorithm hasse
        factor --q 5 --poly x --beta 0.5 => needs --algorithm drinfeld
        trace MODULE --algorithm hasse --beta 1 => between 0 and 1
        trace MODULE --algorithm hasse --beta NaN => between 0 and 1
        trace --q 2 --degree 4 --phi z+tau^2 --algorithm schoof-interpolation => q must be above n/2
        ore mul --q 5 --degree 2 --f tau --g tau --algorithm caruso-le-borgne-small => below n = 2
        norm MODULE --isogeny 1 --algorithm cokernel => the choices are: auto, determinant
        norm --q 5 --degree 2 --curve y-x --phi-x tau --phi-y tau --isogeny 1 --algorithm determinant => different degrees",
    );
}

#[test]
fn a_flag_that_is_missing_or_in_conflict() {
    assert_all_fail(
        2,
        "charpoly --q 5 --degree 2 => needs --phi
        factor --poly x => needs --q
        charpoly --q 5 --phi tau => exactly one of
        charpoly MODULE --degree 4 => exactly one of
        info MODULE --rational => both give K",
    );
}

#[test]
fn past_a_limit() {
    assert_all_fail(
        1,
        "charpoly --q 5 --degree 2 --phi tau^1000000000000 => limit
        charpoly --q 5 --degree 2 --phi (z+tau)^1000000000000 => limit
        charpoly --q 5 --degree 2 --phi tau^2049 => the rank is past the limit
        charpoly --q 5 --degree 4 --phi (z+tau)^4000000 => the rank is past the limit
        verify MODULE --chi X^4000000*T^4000000 => limit
        verify MODULE --chi (X+T)^8000 => limit
        charpoly --q 5 --degree 1000000000 --phi tau => limit
        charpoly --q 5 --degree 99999999999999999999 --phi tau => limit
        charpoly --q 5 --modulus z^1000000000+z+1 --phi tau => limit
        charpoly --q 2^1000000000000 --degree 2 --phi tau => limit
        charpoly --q 2^9689-1 --degree 2 --phi tau => limit
        charpoly MODULE --threads 1000000 => limit
        image MODULE --a T^1000000000000 => limit
        hom MODULE --max-degree 1000000000000 => limit
        exponential --q 5 --rational --phi z+tau --terms 1000 => limit
        ore mul --q 5 --rational --f tau^100 --g z => limit
        factor --q 5 --poly x^18446744073709551615 => limit
        factor --q 5 --poly (x+1)^1000000000000 => limit
        info --q 5 --degree 2 --curve y^2-x^1000000001 --phi-x tau --phi-y tau => limit
        census --q 499 --degree 20 => use --sample
        census --q 5 --degree 2 --rank 1000000000 => limit
        census --q 5 --degree 2 --sample 1000000000000000 => limit
        primes --q 5 --phi T+tau --prime-degree 1000000000000 => limit",
    );
    run(&format!("factor --q 5 --poly {}x", "(".repeat(10_000))).assert_fails(1, "limit");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let long = "ore mul --q 5 --degree 2 --f (tau+z)^40000 --g 1";
    for arguments in ["primes --q 5 --phi T+tau+tau^2 --prime-degree 14", long, "batch -"] {
        let mut child = command(&words(arguments)).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let line = format!("{}\n", crate::batch::call(1));
        let writer = std::thread::spawn(move || while stdin.write_all(line.as_bytes()).is_ok() {});
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
        writer.join().unwrap();
    }
}
