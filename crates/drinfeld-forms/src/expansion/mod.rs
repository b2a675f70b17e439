//! From a polynomial in g, h and E to its expansion in t, and back.

mod generators;
mod typed;

use ff_core::{BigUint, FiniteRing, Matrix, Poly, RationalField, Ring, limits};
use ff_runtime::{parallel, progress::Tally};
use ff_series::{Place, Series};
use generators::Generators;
pub(crate) use typed::{Typed, len_below};

use crate::{
    Error, Form, Monomial, PolyMatrix, Polynomial, Result, checked_prime, period, polynomials,
    saturated,
};

/// The expansions of some monomials of rank 2, with the results of `then` in their place.
fn expanded<T: Send>(
    ring: &Form,
    monomials: &[&Monomial],
    precision: usize,
    then: impl Fn(Typed) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let (base, shift) = (ring.base(), |m: &Monomial| saturated(&(&m[1] + &m[2])));
    let len = monomials.iter().map(|m| len_below(base, shift(m), precision)).max().unwrap_or(0);
    let power_of_g = monomials.iter().map(|m| saturated(&m[0])).max().unwrap_or(0);
    let work = monomials
        .len()
        .saturating_mul(len)
        .saturating_mul(len + power_of_g.min(len) * period(base).min(1 << 23));
    limits::check("the number of coefficients in the expansions", work, 1 << 34)?;
    let (generators, tally) =
        (Generators::new(base, len.max(1), power_of_g)?, Tally::new(monomials.len()));
    let results = parallel::map(monomials.len(), 50.0 * (len * len) as f64, |i| {
        let m = monomials[i];
        let terms = match len_below(base, shift(m), precision) {
            0 => Poly::zero(&polynomials(base)),
            len => generators.monomial([&m[0], &m[1], &m[2]], len),
        };
        let result = then(Typed { shift: shift(m), terms });
        tally.add(1);
        result
    });
    results.into_iter().collect()
}

/// The forms of rank 2 of one weight and one type, on their basis g^a·h^b.
pub(crate) struct Space {
    ring: Form,
    weight: BigUint,
    monomials: Vec<Monomial>,
}

impl Space {
    pub(crate) fn new(ring: &Form, weight: &BigUint, form_type: &BigUint) -> Result<Self> {
        let basis = ring.basis(weight, Some(form_type))?;
        let monomials = basis.iter().map(|form| form.terms()[0].0.clone()).collect();
        Ok(Self { ring: ring.clone(), weight: weight.clone(), monomials })
    }

    /// Its cusp forms.
    pub(crate) fn cuspidal(mut self) -> Self {
        self.monomials.retain(|monomial| monomial[1] != BigUint::ZERO);
        self
    }

    pub(crate) fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// The least precision at which expansions tell its forms apart.
    pub(crate) fn precision(&self) -> usize {
        self.monomials.last().map_or(0, |last| saturated(&last[1]).saturating_add(1))
    }

    /// Row i has the coordinates of the form of this space that starts as series i does.
    fn coordinates(&self, series: &[Typed]) -> Result<PolyMatrix> {
        let (base, size) = (self.ring.base(), self.monomials.len());
        let first = self.monomials.first().map_or(0, |first| saturated(&first[1]));
        let row = |f: &Typed| {
            let shift = f.shift.min(first);
            f.lowered(shift, self.precision())
                .terms
                .shifted_down((first - shift) / period(base))
                .into_coefficients()
        };
        let basis =
            expanded(&self.ring, &Vec::from_iter(&self.monomials), self.precision(), |f| {
                Ok(row(&f))
            })?;
        let matrix = |rows: &[_]| Matrix::from_rows(&polynomials(base), rows, size);
        Ok(divided(&matrix(&Vec::from_iter(series.iter().map(row))), &matrix(&basis)))
    }

    /// The form that starts as a series over a denominator does.
    pub(crate) fn form(&self, series: Typed, denominator: &Polynomial) -> Result<Form> {
        let (field, row) = (self.ring.field(), self.coordinates(&[series])?.into_entries());
        let coefficients = row.iter().map(|c| field.fraction(c, denominator));
        self.ring.with_terms(
            self.monomials.iter().cloned().zip(coefficients.collect::<Result<Vec<_>, _>>()?),
        )
    }

    /// An error if the matrix of T_P is too large.
    pub(crate) fn check_matrix(&self, prime: &Polynomial) -> Result<()> {
        let (size, weight) = (self.monomials.len(), saturated(&self.weight));
        Ok(limits::check_array(self.ring.base(), &[size, size, weight, prime.len() - 1])?)
    }

    /// Row i is the image of monomial i under T_P.
    pub(crate) fn hecke_matrix(&self, prime: &Polynomial) -> Result<PolyMatrix> {
        self.check_matrix(prime)?;
        let precision = self.precision();
        let image = |f: Typed| f.hecke(prime, &self.weight, precision);
        let needed = Typed::needed_for_hecke(prime, precision);
        self.coordinates(&expanded(&self.ring, &Vec::from_iter(&self.monomials), needed, image)?)
    }
}

/// The X with X·`triangle` = `rows`, for an upper triangular matrix with ones on its diagonal.
fn divided(rows: &PolyMatrix, triangle: &PolyMatrix) -> PolyMatrix {
    let (all, size, half) = (0..rows.rows(), triangle.rows(), triangle.rows() / 2);
    if size <= 1 {
        return rows.clone();
    }
    let left = divided(&rows.select(all.clone(), 0..half), &triangle.select(0..half, 0..half));
    let rest = rows.select(all, half..size) - &left * triangle.select(0..half, half..size);
    left.beside(&divided(&rest, &triangle.select(half..size, half..size)))
}

impl Form {
    pub(crate) fn check_rank_two(&self) -> Result<()> {
        (self.rank() == 2).then_some(()).ok_or(Error::NotRankTwo)
    }

    fn denominator(&self) -> Polynomial {
        self.field().common_denominator(self.terms().into_iter().map(|(_, c)| c))
    }

    /// The expansion of `denominator` times a form of one type that is not 0.
    fn typed(&self, denominator: &Polynomial, precision: usize) -> Result<Typed> {
        let (field, terms) = (self.field(), self.terms());
        let shift = terms.iter().map(|(m, _)| saturated(&(&m[1] + &m[2]))).min().unwrap_or(0);
        let mut sum = Poly::zero(&polynomials(self.base()));
        // A few at a time, for the sake of memory.
        for terms in terms.chunks(16) {
            let monomials = Vec::from_iter(terms.iter().map(|(monomial, _)| *monomial));
            let all =
                expanded(self, &monomials, precision, |f| Ok(f.lowered(shift, precision).terms))?;
            for (f, (_, c)) in all.into_iter().zip(terms) {
                let c = field.numerator(c) * (denominator / field.denominator(c));
                limits::check_array(self.base(), &[f.len(), c.len()])?;
                sum += if c.is_one() { f } else { f.scaled(&c) };
            }
        }
        Ok(Typed { shift, terms: sum })
    }

    /// The sum of a series for each part of one type.
    fn sum_by_type(
        &self,
        precision: usize,
        series: impl Fn(&Self, &Polynomial) -> Result<Typed>,
    ) -> Result<Series<RationalField>> {
        self.check_rank_two()?;
        limits::check("the precision", precision, limits::MAX_DEGREE)?;
        let (field, denominator, mut digits) = (self.field(), self.denominator(), Vec::new());
        for part in self.typed_components().values() {
            let Typed { shift, terms } = series(part, &denominator)?;
            for (i, c) in terms.into_coefficients().into_iter().enumerate() {
                let at = shift + i * period(self.base());
                digits.resize(digits.len().max(at + 1), field.zero());
                digits[at] = if denominator.is_one() {
                    field.polynomial(c)
                } else {
                    field.fraction(&c, &denominator)?
                };
            }
        }
        Ok(Series::new(
            &Place::Finite(Poly::generator(field)),
            Poly::new(field, digits),
            0,
            precision as i64,
        )?)
    }

    /// The expansion in t, modulo t^`precision`. It is an error unless the rank is 2, or if it is past the limits.
    pub fn expansion(&self, precision: usize) -> Result<Series<RationalField>> {
        self.sum_by_type(precision, |part, denominator| part.typed(denominator, precision))
    }

    /// The form of rank 2 and of this weight that has an expansion. It is an error if there is none, or if the
    /// precision is too low to determine it. Every further term is checked.
    pub fn of_expansion(series: &Series<RationalField>, weight: &BigUint) -> Result<Self> {
        let (field, base) = (series.ring(), series.ring().constants());
        let (mut form, precision) = (Self::zero(base, 2)?, series.precision());
        if *series.place() != Place::Finite(Poly::generator(field)) || series.valuation() < 0 {
            return Err(Error::NotExpansion);
        }
        let precision = limits::check("the precision", precision, limits::MAX_DEGREE)
            .map_err(|_| Error::NoErrorTerm)?;
        let [digits, _] = series.lift()?;
        let (denominator, step) = (field.common_denominator(digits.coefficients()), period(base));
        let integral = field.without_denominators(digits.coefficients());
        let mut types = crate::level::types_of_weight(base, weight);
        // A series that shows one type is taken to have no other.
        let has_terms = |shift: &BigUint| {
            integral
                .coefficients()
                .iter()
                .skip(saturated(shift))
                .step_by(step)
                .any(|c| !c.is_zero())
        };
        if types.iter().any(has_terms) {
            types.retain(has_terms);
        }
        for shift in types {
            let space = Space::new(&form, weight, &shift)?;
            if precision < space.precision() {
                return Err(Error::ShortExpansion(space.precision()));
            }
            let terms =
                integral.coefficients().iter().skip(saturated(&shift)).step_by(step).cloned();
            let terms = Poly::from_coefficients(&polynomials(base), terms);
            form =
                form.add(&space.form(Typed { shift: saturated(&shift), terms }, &denominator)?)?;
        }
        (form.expansion(precision)? == *series).then_some(form).ok_or(Error::NotExpansion)
    }

    /// The weight in which T_P acts, or none for a constant.
    fn hecke_weight(&self) -> Result<Option<BigUint>> {
        self.check_rank_two()?;
        if self.is_zero() {
            return Ok(None);
        }
        Ok(Some(self.weight()?).filter(|weight| *weight != BigUint::ZERO))
    }

    /// The image under T_P, which is 1/P times Gekeler's operator. It is an error unless the form has rank 2, is
    /// homogeneous and has no E, or if P is not prime or the work is past the limits.
    pub fn hecke(&self, prime: &Polynomial) -> Result<Self> {
        let (field, prime) = (self.field(), checked_prime(prime, self.base())?);
        let Some(weight) = self.hecke_weight()? else {
            return self.mul(&self.constant(field.fraction(&Poly::one(self.base()), &prime)?));
        };
        if !self.is_modular() {
            return Err(Error::Quasimodular);
        }
        let (denominator, mut image) = (self.denominator(), self.constant(field.zero()));
        for (form_type, part) in self.typed_components() {
            let space = Space::new(self, &weight, &form_type)?;
            let series =
                part.typed(&denominator, Typed::needed_for_hecke(&prime, space.precision()))?;
            image = image.add(
                &space.form(series.hecke(&prime, &weight, space.precision())?, &denominator)?,
            )?;
        }
        Ok(image)
    }

    /// The expansion of the image under [`hecke`](Self::hecke). Here the form may have E.
    pub fn hecke_expansion(
        &self,
        prime: &Polynomial,
        precision: usize,
    ) -> Result<Series<RationalField>> {
        let prime = checked_prime(prime, self.base())?;
        match self.hecke_weight()? {
            // Below the weight over q + 1, the expansion has less than the whole image.
            Some(weight)
                if !self.is_modular() || weight > (self.base().order() + 1u8) * precision =>
            {
                self.sum_by_type(precision, |part, denominator| {
                    let series =
                        part.typed(denominator, Typed::needed_for_hecke(&prime, precision))?;
                    series.hecke(&prime, &weight, precision)
                })
            }
            _ => self.hecke(&prime)?.expansion(precision),
        }
    }
}
