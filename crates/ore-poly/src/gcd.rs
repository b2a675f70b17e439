//! The Euclidean algorithm: common divisors and common multiples.
//!
//! On the right, cutting off low terms commutes with the products by quotients, as for commutative
//! polynomials. So the half-gcd carries over, and large degrees take O(log d) divisions' time.

use modcomp::FrobeniusField;

use crate::{Error, OrePoly, Result, Side};

/// The sum of the degrees of quotients up to which the half-gcd is Euclid's algorithm.
const HALF_GCD_BASE: usize = 96;

/// Two consecutive remainders, each followed by any cofactors.
type Rows<K> = [Vec<OrePoly<K>>; 2];

impl Side {
    /// The product with `divisor` on this side. It has the errors of [`OrePoly::checked_mul`].
    pub fn mul<K: FrobeniusField>(
        self,
        factor: &OrePoly<K>,
        divisor: &OrePoly<K>,
    ) -> Result<OrePoly<K>> {
        match self {
            Self::Right => factor.checked_mul(divisor),
            Self::Left => divisor.checked_mul(factor),
        }
    }

    /// The constant that makes `poly` monic from the other side, or zero for zero.
    fn normaliser<K: FrobeniusField>(self, poly: &OrePoly<K>) -> Result<OrePoly<K>> {
        let field = poly.field();
        let mut scale = Vec::from_iter(field.inverse(&poly.leading_coefficient()));
        if let (Self::Left, Some(degree)) = (self, poly.degree()) {
            scale = field.frobenius_roots(&scale, degree).ok_or(Error::NoRoot)?;
        }
        Ok(OrePoly::new(field, scale))
    }

    /// The last two rows of Euclid's algorithm, with this many cofactors.
    fn euclid<K: FrobeniusField>(
        self,
        operands: [&OrePoly<K>; 2],
        cofactors: usize,
    ) -> Result<Rows<K>> {
        operands[0].common_field(operands[1])?;
        let mut rows = with_cofactors(operands.map(OrePoly::clone), cofactors);
        self.run(&mut rows, 0)?;
        Ok(rows)
    }

    /// Divides for as long as the second remainder has more than `floor` terms.
    fn run<K: FrobeniusField>(self, rows: &mut Rows<K>, floor: usize) -> Result<()> {
        while rows[1][0].len() > floor {
            let (len, next_len) = (rows[0][0].len(), rows[1][0].len());
            let span = len.saturating_sub(floor + 1);
            let is_balanced = next_len <= len && len <= next_len + span / 2;
            if self == Self::Left || span <= HALF_GCD_BASE || !is_balanced {
                self.divide(rows)?;
                continue;
            }
            // Quotients whose degrees sum to `budget` depend on the top 2·`budget` + 1 terms.
            let budget = if len > 2 * span + 1 { span } else { span / 2 };
            let dropped = len.saturating_sub(2 * budget + 1);
            let mut top = with_cofactors([0, 1].map(|i| rows[i][0].shifted_down(dropped)), 2);
            self.run(&mut top, len - dropped - budget - 1)?;
            for column in 0..rows[0].len() {
                let [upper, lower] = top.each_ref().map(|step| {
                    step[1]
                        .checked_mul(&rows[0][column])?
                        .checked_add(&step[2].checked_mul(&rows[1][column])?)
                });
                (rows[0][column], rows[1][column]) = (upper?, lower?);
            }
        }
        Ok(())
    }

    fn divide<K: FrobeniusField>(self, [upper, lower]: &mut Rows<K>) -> Result<()> {
        let quotient;
        (quotient, upper[0]) = upper[0].div_rem(&lower[0], self)?;
        for (x, y) in upper.iter_mut().zip(&*lower).skip(1) {
            *x -= self.mul(&quotient, y)?;
        }
        std::mem::swap(upper, lower);
        Ok(())
    }
}

fn with_cofactors<K: FrobeniusField>([a, b]: [OrePoly<K>; 2], count: usize) -> Rows<K> {
    let (zero, one) = (OrePoly::zero(a.field()), OrePoly::one(a.field()));
    [[a, one.clone(), zero.clone()], [b, zero, one]]
        .map(|row| row.into_iter().take(count + 1).collect())
}

impl<K: FrobeniusField> OrePoly<K> {
    /// The monic greatest common divisor on this side, or zero if both are zero. It has the errors
    /// of [`div_rem`](Self::div_rem), but for division by zero.
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField, Side};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let (a, b) = (OrePoly::parse(&k, "tau^4 + z")?, OrePoly::parse(&k, "z*tau^2 + tau")?);
    /// assert_eq!((&a * &b).gcd(&b, Side::Right)?, b.monic());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn gcd(&self, other: &Self, side: Side) -> Result<Self> {
        let [row, _] = side.euclid([self, other], 0)?;
        side.mul(&side.normaliser(&row[0])?, &row[0])
    }

    /// The [`gcd`](Self::gcd) g, and s and t of least degrees with g = s·self + t·other on the
    /// right, or g = self·s + other·t on the left.
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField, Side};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let (a, b) = (OrePoly::parse(&k, "tau^4 + z")?, OrePoly::parse(&k, "z*tau^2 + tau")?);
    /// let (gcd, u, v) = a.extended_gcd(&b, Side::Right)?;
    /// assert_eq!(u * a + v * b, gcd);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn extended_gcd(&self, other: &Self, side: Side) -> Result<(Self, Self, Self)> {
        let [row, _] = side.euclid([self, other], 2)?;
        let scale = side.normaliser(&row[0])?;
        Ok((side.mul(&scale, &row[0])?, side.mul(&scale, &row[1])?, side.mul(&scale, &row[2])?))
    }

    /// The monic polynomial of least degree that both divide on this side, or zero if one is zero.
    /// For [`Side::Right`] it is called the left lcm. It has the errors of [`gcd`](Self::gcd).
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField, Side};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let (a, b) = (OrePoly::parse(&k, "tau^4 + z")?, OrePoly::parse(&k, "z*tau^2 + tau")?);
    /// let lcm = a.lcm(&b, Side::Right)?;
    /// assert!(lcm.right_div_rem(&a)?.1.is_zero() && lcm.right_div_rem(&b)?.1.is_zero());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn lcm(&self, other: &Self, side: Side) -> Result<Self> {
        let [_, row] = side.euclid([self, other], 1)?;
        let multiple = side.mul(&row[1], self)?;
        side.mul(&side.normaliser(&multiple)?, &multiple)
    }

    /// The [`lcm`](Self::lcm) m, and u and v with m = u·self = v·other on the right, or
    /// m = self·u = other·v on the left. All three are zero if an operand is.
    pub fn extended_lcm(&self, other: &Self, side: Side) -> Result<(Self, Self, Self)> {
        let [_, row] = side.euclid([self, other], 2)?;
        let multiple = side.mul(&row[1], self)?;
        let scale = side.normaliser(&multiple)?;
        let scaled = |poly| side.mul(&scale, poly);
        Ok((scaled(&multiple)?, scaled(&row[1])?, -scaled(&row[2])?))
    }

    /// Euclid's algorithm, stopped early: the first of `other` and the remainders after it whose degree
    /// is below `bound`, as r with s and t such that r = s·self + t·other on the right, or
    /// r = self·s + other·t on the left. Nothing is made monic. It has the errors of [`gcd`](Self::gcd).
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField, Side};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let (a, b) = (OrePoly::parse(&k, "tau^4 + z")?, OrePoly::parse(&k, "z*tau^3 + tau^2")?);
    /// let (remainder, u, v) = a.partial_extended_gcd(&b, 3, Side::Right)?;
    /// assert_eq!(remainder.degree(), Some(2));
    /// assert_eq!(u * a + v * b, remainder);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn partial_extended_gcd(
        &self,
        other: &Self,
        bound: usize,
        side: Side,
    ) -> Result<(Self, Self, Self)> {
        self.common_field(other)?;
        let mut rows = with_cofactors([self.clone(), other.clone()], 2);
        side.run(&mut rows, bound)?;
        let [_, row] = rows;
        Ok(<[_; 3]>::try_from(row).expect("there are two cofactors").into())
    }
}
