//! Hermite and Smith forms of matrices of any shape and rank, with the invertible matrices that give them.
//!
//! Rows enter the Hermite form one at a time, and the form is reduced after each, which keeps degrees
//! polynomial in the size. [`hermite_form`](crate::hermite_form) and
//! [`invariant_factors`](crate::invariant_factors) are faster where they apply, and give no such matrices.

use ff_core::{Field, Matrix, interrupt};

use crate::PolyMatrix;
use crate::normal_forms::{Row, reduce, rows_of};

/// The upper Hermite form of the first `width` columns, by operations on whole rows. So with the identity
/// beside a matrix M, the result is U·M beside U.
///
/// The first nonzero entry of a row is monic, lies right of that of the row above, and has the largest degree
/// of its column. Rows that are zero in those columns come last. Panics if there are fewer columns.
///
/// ```
/// # use polymatrix::{FiniteField, Matrix, PolyRing, Ring};
/// # let ring = PolyRing::new(&FiniteField::new(5)?, "T");
/// # let entry = |text| ring.parse_elem(text).unwrap();
/// let a = Matrix::new(&ring, 2, 1, ["T^2", "2*T^2 + 2*T"].map(entry).to_vec())?;
/// assert_eq!(polymatrix::row_echelon_form(&a, 1).into_entries(), ["T", "0"].map(entry));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn row_echelon_form<F: Field>(matrix: &PolyMatrix<F>, width: usize) -> PolyMatrix<F> {
    let (mut form, mut rest) = (Vec::<(usize, Row<F>)>::new(), Vec::new());
    for mut row in rows_of(matrix) {
        loop {
            interrupt::check();
            let Some(column) = row[..width].iter().position(|entry| !entry.is_zero()) else {
                break rest.push(row);
            };
            match form.binary_search_by_key(&column, |(pivot, _)| *pivot) {
                Err(place) => break form.insert(place, (column, row)),
                Ok(place) => eliminate(&mut form[place].1, &mut row, column),
            }
        }
        for i in (0..form.len()).rev() {
            interrupt::check();
            let ((pivot, row), below) = form[i..].split_first_mut().expect("it has row i");
            below.iter().for_each(|(column, divisor)| reduce(row, divisor, *column));
            if !row[*pivot].is_monic() {
                let lead = row[*pivot].leading_coefficient();
                let scale = matrix.ring().base().inverse(&lead).expect("it is a pivot");
                row.iter_mut().for_each(|entry| *entry = entry.scaled(&scale));
            }
        }
    }
    let rows = Vec::from_iter(form.into_iter().map(|(_, row)| row).chain(rest));
    Matrix::from_rows(matrix.ring(), &rows, matrix.columns())
}

/// Leaves zero in a column of `lower`, and changes `upper` only if its entry there is no gcd of the two.
fn eliminate<F: Field>(upper: &mut Row<F>, lower: &mut Row<F>, column: usize) {
    reduce(lower, upper, column);
    if !lower[column].is_zero() {
        crate::normal_forms::combine(upper, lower, column);
    }
}

/// The Smith form D of a matrix M, and invertible U and V with D = U·M·V, in this order.
///
/// Hermite forms of the rows and of the columns in turn make the matrix diagonal (Kannan and Bachem 1979).
///
/// ```
/// # use polymatrix::{FiniteField, Matrix, PolyRing, Ring};
/// # let ring = PolyRing::new(&FiniteField::new(5)?, "T");
/// # let entry = |text| ring.parse_elem(text).unwrap();
/// let a = Matrix::new(&ring, 2, 2, ["T^2", "0", "0", "T^2 + T"].map(entry).to_vec())?;
/// let [d, u, v] = polymatrix::smith_form(&a);
/// assert_eq!((d.at(0, 0), u * &a * v), (entry("T"), d.clone()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn smith_form<F: Field>(matrix: &PolyMatrix<F>) -> [PolyMatrix<F>; 3] {
    let on_rows = |form: &PolyMatrix<F>, change: &PolyMatrix<F>| {
        let (rows, width) = (form.rows(), form.columns());
        let both = row_echelon_form(&form.beside(change), width);
        (both.select(0..rows, 0..width), both.select(0..rows, width..width + rows))
    };
    let (ring, rows, columns) = (matrix.ring(), matrix.rows(), matrix.columns());
    let [mut left, mut right] = [rows, columns].map(|size| Matrix::identity(ring, size));
    // This and `right` are kept transposed.
    let mut form = matrix.transposed();
    loop {
        (form, left) = on_rows(&form.transposed(), &left);
        (form, right) = on_rows(&form.transposed(), &right);
        let mut entries = form.entries().iter().enumerate();
        if entries.any(|(at, entry)| at / rows != at % rows && !entry.is_zero()) {
            continue;
        }
        let is_out_of_order = |&i: &usize| {
            form.at(i, i).rem(&form.at(i - 1, i - 1)).is_ok_and(|rest| !rest.is_zero())
        };
        let Some(i) = (1..rows.min(columns)).find(is_out_of_order) else {
            return [form.transposed(), left, right.transposed()];
        };
        // With column i added to the one before it, the next form has the gcd of the two entries.
        for target in [&mut form, &mut right] {
            let [first, second] = [i - 1, i].map(|row| target.select([row], 0..target.columns()));
            target.write(i - 1, 0, &(&first + &second));
        }
    }
}
