//! Conjugacy by a constant.
//!
//! The equation a·c = c·b says that c^(q^i − 1) = b_i/a_i for each term. Since
//! q^i − 1 = q^(i−j)·(q^j − 1) + q^(i−j) − 1, Euclid's algorithm on the indices reduces all these
//! to one, which has a solution in the closure, and to conditions without c. So no root is taken.

use modcomp::FrobeniusField;

use crate::{OrePoly, Result};

/// The equation c^(q^`index` − 1) = `value`.
struct Equation<K: FrobeniusField> {
    index: usize,
    value: K::Elem,
}

/// Whether one constant c has a·c = c·b for all pairs (a, b). It may lie anywhere in the algebraic
/// closure of K, or, with a `degree`, must lie in the extension of F_q of that degree. It is an
/// error if the fields differ or the work is past the limits.
pub fn are_conjugate<K: FrobeniusField>(
    pairs: &[(&OrePoly<K>, &OrePoly<K>)],
    degree: Option<usize>,
) -> Result<bool> {
    let Some((first, _)) = pairs.first() else { return Ok(true) };
    let (field, mut equations) = (first.field(), Vec::new());
    for (a, b) in pairs {
        first.common_field(a).and(first.common_field(b))?;
        for index in 0..a.len().max(b.len()) {
            let above = b.coefficient(index);
            match (field.inverse(&a.coefficient(index)), field.is_zero(&above)) {
                (Some(below), false) => {
                    equations.push(Equation { index, value: field.mul(&above, &below) })
                }
                (None, true) => {}
                _ => return Ok(false),
            }
        }
    }
    equations.extend(degree.map(|index| Equation { index, value: field.one() }));
    let mut held = Equation { index: 0, value: field.one() };
    for mut other in equations {
        while other.index > 0 {
            held.reduce(&other, field)?;
            std::mem::swap(&mut held, &mut other);
        }
        if other.value != field.one() {
            return Ok(false);
        }
    }
    Ok(true)
}

impl<K: FrobeniusField> Equation<K> {
    /// Leaves the remainder of the index by that of `divisor`, by binary long division.
    fn reduce(&mut self, divisor: &Self, field: &K) -> Result<()> {
        let twist = |x: &K::Elem, exponent| {
            field.checked_frobenius_all(std::slice::from_ref(x), exponent).map(|mut x| x.remove(0))
        };
        let inverse = field.inverse(&divisor.value).expect("it is a quotient of units");
        let mut doubles = vec![(divisor.index, inverse)];
        while let Some((index, value)) = doubles.last().filter(|last| last.0 <= self.index / 2) {
            doubles.push((2 * index, field.mul(value, &twist(value, *index)?)));
        }
        for (index, value) in doubles.iter().rev() {
            if let Some(rest) = self.index.checked_sub(*index) {
                (self.index, self.value) = (rest, field.mul(&self.value, &twist(value, rest)?));
            }
        }
        Ok(())
    }
}
