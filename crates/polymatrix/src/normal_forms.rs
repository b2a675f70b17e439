//! Canonical bases of the module that the rows of a polynomial matrix generate.

use ff_core::{Error, Field, Matrix, Poly, Result, Ring};

use crate::PolyMatrix;

pub(crate) type Row<F> = Vec<Poly<F>>;

pub(crate) fn rows_of<F: Field>(matrix: &PolyMatrix<F>) -> Vec<Row<F>> {
    (0..matrix.rows()).map(|i| matrix.row(i).to_vector()).collect()
}

/// Subtracts the multiple of `divisor` that leaves in `column` the remainder by its entry there.
pub(crate) fn reduce<F: Field>(row: &mut Row<F>, divisor: &Row<F>, column: usize) {
    let (quotient, _) = row[column].div_rem(&divisor[column]).expect("a pivot is not zero");
    if !quotient.is_zero() {
        row.iter_mut().zip(divisor).for_each(|(entry, other)| *entry -= &quotient * other);
    }
}

/// The last column that has the degree of the row.
fn pivot<F: Field>(row: &Row<F>) -> Option<usize> {
    (0..row.len()).max_by_key(|&j| row[j].len()).filter(|&j| !row[j].is_zero())
}

/// Which of the rows of a Popov form divides `row` with the quotient of largest degree, if any does.
///
/// A step with a quotient of degree d brings only quotients of lower degree into other columns. So
/// in this order each divisor is used once for each degree; in another, the steps can be exponential.
fn largest_quotient<F: Field>(row: &Row<F>, form: &[Row<F>], pivots: &[usize]) -> Option<usize> {
    let degree = |i: usize| row[pivots[i]].len().checked_sub(form[i][pivots[i]].len());
    (0..form.len()).filter_map(|i| Some((degree(i)?, i))).max().map(|(_, i)| i)
}

/// The Popov form, without zero rows (Mulders and Storjohann 2003).
///
/// The pivot of a row is its last entry of largest degree. Pivots are monic and in different
/// columns, and each has the largest degree of its column. The rows are in the order of their
/// degrees, and then of their pivots.
///
/// ```
/// # use polymatrix::{FiniteField, Matrix, PolyRing, Ring};
/// # let ring = PolyRing::new(&FiniteField::new(5)?, "T");
/// # let entry = |text| ring.parse_elem(text).unwrap();
/// let a = Matrix::new(&ring, 2, 2, ["T", "T^2 + 1", "T^3", "T + 2"].map(entry).to_vec())?;
/// let unit = Matrix::new(&ring, 2, 2, ["1", "T^4", "0", "2"].map(entry).to_vec())?;
/// assert_eq!(polymatrix::popov_form(&(unit * &a)), polymatrix::popov_form(&a));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn popov_form<F: Field>(matrix: &PolyMatrix<F>) -> PolyMatrix<F> {
    let mut by_pivot: Vec<Option<Row<F>>> = vec![None; matrix.columns()];
    let tally = ff_core::progress::Tally::new(matrix.rows());
    for mut row in rows_of(matrix).into_iter().inspect(|_| tally.add(1)) {
        while let Some(column) = pivot(&row) {
            let Some(held) = &mut by_pivot[column] else {
                by_pivot[column] = Some(row);
                break;
            };
            if row[column].len() < held[column].len() {
                std::mem::swap(held, &mut row);
            }
            reduce(&mut row, held, column);
        }
    }
    let held = by_pivot.into_iter().enumerate().filter_map(|(column, row)| Some((column, row?)));
    let mut held: Vec<_> = held.collect();
    held.sort_by_key(|(column, row)| row[*column].len());
    let (field, mut rows, mut pivots) = (matrix.ring().base(), Vec::<Row<F>>::new(), Vec::new());
    for (column, mut row) in held {
        while let Some(index) = largest_quotient(&row, &rows, &pivots) {
            reduce(&mut row, &rows[index], pivots[index]);
        }
        let scale = field.inverse(&row[column].leading_coefficient()).expect("it is a pivot");
        rows.push(row.iter().map(|entry| entry.scaled(&scale)).collect());
        pivots.push(column);
    }
    Matrix::from_rows(matrix.ring(), &rows, matrix.columns())
}

/// The Hermite form of the module that the rows generate together with `modulus` times each unit
/// vector. With the determinant as modulus, that is the form of a nonsingular matrix itself.
///
/// The form is square and lower triangular. Its diagonal is monic, and has the largest degree of
/// each column. Degrees stay below that of the modulus throughout. It is an error if the modulus is
/// zero or over another field.
///
/// ```
/// # use polymatrix::{FiniteField, Matrix, PolyRing, Ring};
/// # let ring = PolyRing::new(&FiniteField::new(5)?, "T");
/// # let entry = |text| ring.parse_elem(text).unwrap();
/// let a = Matrix::new(&ring, 2, 2, ["T", "T^2 + 1", "T^3", "T + 2"].map(entry).to_vec())?;
/// let determinant = polymatrix::determinant(&a)?;
/// let form = polymatrix::hermite_form(&a, &determinant)?;
/// assert_eq!(form.at(0, 0) * form.at(1, 1), determinant.monic());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn hermite_form<F: Field>(matrix: &PolyMatrix<F>, modulus: &Poly<F>) -> Result<PolyMatrix<F>> {
    let (ring, size) = (matrix.ring(), matrix.columns());
    if modulus.is_zero() {
        return Err(Error::DivisionByZero);
    }
    if modulus.ring() != ring.base() {
        return Err(Error::DifferentFields);
    }
    let modulus = ring.poly(modulus.monic().into_coefficients());
    let reduced = |entry: &Poly<F>| entry.rem(&modulus).expect("the modulus is monic");
    let mut rows: Vec<Row<F>> =
        rows_of(matrix).iter().map(|row| row.iter().map(reduced).collect()).collect();
    let mut form = Vec::with_capacity(size);
    for column in (0..size).rev() {
        let mut top = ring.zeros(column + 1);
        top[column] = modulus.clone();
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            row.truncate(column + 1);
            reduce(row, &top, column);
            if !row[column].is_zero() {
                combine(&mut top, row, column);
                top[..column].iter_mut().for_each(|entry| *entry = reduced(entry));
            }
            row.iter_mut().for_each(|entry| *entry = reduced(entry));
        }
        form.push(top);
    }
    form.reverse();
    for i in 1..size {
        let (earlier, later) = form.split_at_mut(i);
        (0..i).rev().for_each(|j| reduce(&mut later[0], &earlier[j], j));
    }
    Ok(Matrix::from_rows(ring, &form, size))
}

/// An invertible change of two rows that leaves the gcd of their entries in a column, and zero.
pub(crate) fn combine<F: Field>(upper: &mut Row<F>, lower: &mut Row<F>, column: usize) {
    let (gcd, s, t) = upper[column].extended_gcd(&lower[column]);
    let [u, v] = [&upper[column], &lower[column]].map(|x| x / &gcd);
    for (_, (x, y)) in
        upper.iter_mut().zip(lower.iter_mut()).enumerate().filter(|(j, _)| *j != column)
    {
        (*x, *y) = (&s * &*x + &t * &*y, &u * &*y - &v * &*x);
    }
    (lower[column], upper[column]) = (gcd.truncated(0), gcd);
}
