//! Matrices, units and quotients against plainer ways to the same results.

use drinfeld_value::{BigInt, BigUint, Element, Error, Matrix, Ring, RingKind};
use ff_core::Random;
use ff_testkit::quickcheck;

fn field(p: u64, degree: usize) -> Ring {
    Ring::finite_field(&p.into(), degree, Some("a")).unwrap()
}

/// A ring for each type in which a matrix holds its entries.
fn ring(choice: u8) -> Ring {
    let (p, degree) =
        [(2, 1), (3, 2), (2, 3), (u64::MAX - 58, 1), (3, 70)][usize::from(choice) % 5];
    let (k, a) = (field(p, degree), field(p, degree).polynomials("T").unwrap());
    match choice / 5 % 5 {
        0 => k,
        1 => a,
        2 => a.fractions().unwrap(),
        3 => a.quotient(&a.parse("T^3 + T^2").unwrap(), "t").unwrap(),
        _ => a.polynomials("X").unwrap(),
    }
}

fn element(ring: &Ring, random: &mut Random) -> Element {
    match ring.kind() {
        RingKind::Finite => Matrix::random(ring, (1, 1), random).unwrap().at(0, 0),
        RingKind::Fractions(a) => element(a, random)
            .div(&a.generator().add(&element(ring.base(), random)).unwrap())
            .unwrap(),
        RingKind::Quotient(a) => ring.convert_element(&element(a, random)).unwrap(),
        _ => ring.polynomial((0..random.below(4)).map(|_| element(ring.base(), random))),
    }
}

fn matrix(ring: &Ring, shape: (usize, usize), random: &mut Random) -> Matrix {
    Matrix::from_fn(ring, shape, |_, _| Ok(element(ring, random))).unwrap()
}

fn by_minors(m: &Matrix) -> Element {
    let size = m.shape().0;
    (0..size).rfold(m.ring().integer((size == 0).into()), |sum, j| {
        let others = |skipped| Vec::from_iter((0..size).filter(|&i| i != skipped));
        let minor = by_minors(&m.select(&others(0), &others(j)).unwrap());
        m.at(0, j).mul(&minor).unwrap().sub(&sum).unwrap()
    })
}

#[test]
fn determinants_and_characteristic_polynomials_come_from_minors() {
    fn property(choice: u8, size: u8, seed: u64) -> Result<(), Error> {
        let (ring, size) = (ring(choice), usize::from(size % 4));
        let m = matrix(&ring, (size, size), &mut Random::new(seed));
        let variable = Matrix::scalar(&ring.polynomials("Y")?.generator(), size)?;
        assert_eq!(m.determinant()?, by_minors(&m));
        assert_eq!(m.characteristic_polynomial("Y")?, by_minors(&variable.sub(&m)?));
        assert_eq!(m.adjugate()?.mul(&m)?, Matrix::scalar(&by_minors(&m), size)?);
        assert_eq!(m.pow(&3.into())?, m.mul(&m)?.mul(&m)?);
        if let Ok(inverse) = m.inverse() {
            assert!(inverse.mul(&m)?.equals(&m.pow(&0.into())?));
        }
        Ok(())
    }
    quickcheck(150, property as fn(_, _, _) -> _);
}

#[test]
fn kernels_solutions_and_smith_forms_satisfy_their_equations() {
    fn property(choice: u8, sizes: (u8, u8, u8), seed: u64) -> Result<(), Error> {
        let (ring, random) = (ring(choice % 15), &mut Random::new(seed));
        let [rows, inner, columns] = [sizes.0, sizes.1, sizes.2].map(|size| usize::from(size % 4));
        let m =
            matrix(&ring, (rows, inner), random).mul(&matrix(&ring, (inner, columns), random))?;
        let (kernel, image) = (m.right_kernel()?, m.mul(&matrix(&ring, (columns, 2), random))?);
        assert!(m.mul(&kernel.transposed())?.is_zero());
        assert_eq!(
            [m.pivots()?.len(), columns - kernel.rank()?, m.row_basis()?.shape().0],
            [m.rank()?; 3]
        );
        assert!(m.mul(&m.solve(&image)?)?.equals(&image));
        let [form, left, right] = m.smith_form()?;
        assert_eq!(left.mul(&m)?.mul(&right)?, form);
        assert!((0..rows.min(columns)).map(|i| form.at(i, i)).eq(m.elementary_divisors()?));
        Ok(())
    }
    quickcheck(150, property as fn(_, _, _) -> _);
}

#[test]
fn orders_and_logarithms_count_powers() {
    fn property(choice: u8, seed: u64) -> Result<(), Error> {
        let (p, degree) = [(2, 1), (2, 2), (3, 2), (17, 1)][usize::from(choice) % 4];
        let (a, random) = (field(p, degree).polynomials("T")?, &mut Random::new(seed));
        let modulus = ["T", "T^2 + T + 1", "T^3", "T^3 + T^2"][usize::from(choice) / 4 % 4];
        let ring = a.quotient(&a.parse(modulus)?, "t")?;
        let [x, y] = [(); 2].map(|()| element(&ring, random));
        if x.unit_inverse().is_none() {
            assert!(x.multiplicative_order().is_err());
            return Ok(());
        }
        let next = |power: &Element| power.mul(&x).ok().filter(|power| !power.is_one());
        let powers = Vec::from_iter(std::iter::successors(Some(ring.one()), next));
        assert_eq!(x.multiplicative_order()?, powers.len().into());
        for y in [&y, &powers[random.below(powers.len())]] {
            assert_eq!(
                y.logarithm(&x).ok(),
                powers.iter().position(|power| power == y).map(BigUint::from)
            );
        }
        Ok(())
    }
    quickcheck(200, property as fn(_, _) -> _);
}

#[test]
fn roots_are_those_of_a_search() {
    fn property(choice: u8, n: i8, seed: u64) {
        let (p, degree) = [(2, 1), (2, 4), (3, 3), (73, 1)][usize::from(choice) % 4];
        let (k, n) = (field(p, degree), BigInt::from(if n == 0 { 1 } else { n }));
        let x = element(&k, &mut Random::new(seed));
        let all = (0..p.pow(degree as u32)).map(|i| k.numbered(&i.into()).unwrap());
        assert_eq!(x.nth_roots(&n), Ok(all.filter(|y| y.pow(&n).as_ref() == Ok(&x)).collect()));
    }
    quickcheck(200, property as fn(_, _, _));
}

#[test]
fn logarithms_reach_past_a_word_and_stop_at_their_limit() -> Result<(), Error> {
    let (generator, exponent) = (field(2, 120).primitive_element()?, BigUint::from(3u8).pow(70));
    assert_eq!(generator.pow(&exponent.clone().into())?.logarithm(&generator)?, exponent);
    let x = field(2, 127).generator();
    assert!(x.is_primitive()? && x.logarithm(&x).unwrap_err().to_string().contains("limit"));
    Ok(())
}
