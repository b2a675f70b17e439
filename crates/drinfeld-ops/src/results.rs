//! What the other crates compute, as values in the rings of a call.

use drinfeld::{CharPoly, DrinfeldModule, ExtensionField, OrePoly};
use drinfeld_survey::Cell;
use drinfeld_value::{Form, ModularForm, Module, Series, Value};
use ff_core::{BigUint, Element, FiniteField, Matrix, Poly, PolyRing, RationalField};

use crate::error::Result;
use crate::job::Job;

/// A type in which another crate gives a result.
pub(crate) trait Computed {
    fn into_value(self, job: &Job<'_>) -> Result<Value>;
}

impl Job<'_> {
    /// A result over this call's F_q and K.
    pub(crate) fn value(&self, computed: impl Computed) -> Result<Value> {
        computed.into_value(self)
    }

    /// j_1, …, j_(r−1) of a module over this call's K.
    pub(crate) fn j_invariants(&self, phi: &Module) -> Result<Value> {
        match phi.form() {
            Form::Finite(phi) => self.value(phi.jk_invariants()?),
            Form::Rational(phi) => self.value(phi.jk_invariants()?),
            Form::Curve(_) => Err(self.unsupported()),
        }
    }
}

macro_rules! computed {
    ($($type:ty: |$job:pat_param, $x:ident| $value:expr;)*) => {$(
        impl Computed for $type {
            fn into_value(self, $job: &Job<'_>) -> Result<Value> {
                let $x = self;
                Ok($value.into())
            }
        }
    )*};
}

computed! {
    bool: |_, truth| truth;
    usize: |_, integer| integer;
    BigUint: |_, integer| integer;
    Poly<FiniteField>: |job, a| job.polynomials()?.element(a);
    CharPoly: |job, chi| job.polynomials()?.polynomials("X")?.element(chi);
    Element<ExtensionField>: |job, x| job.field()?.residue(job.finite_field()?, x.into_value());
    Element<RationalField>: |job, x| job.field()?.element(x.into_value());
    Poly<RationalField>: |job, f| job.field()?.polynomials("X")?.element(f);
    Poly<ExtensionField>: |job, f| {
        let (field, form) = (job.field()?, f.ring().clone());
        field.polynomials("X")?.polynomial(f.into_coefficients().into_iter().map(|c| field.residue(&form, c)))
    };
    OrePoly: |job, f| job.ore_ring()?.element(f);
    OrePoly<RationalField>: |job, f| job.ore_ring()?.element(f);
    DrinfeldModule: |job, phi| Module::of_form(job.polynomials()?, job.ore_ring()?, Form::Finite(phi));
    DrinfeldModule<RationalField>: |job, phi| Module::of_form(job.polynomials()?, job.ore_ring()?, phi.into());
    drinfeld_lseries::Series: |job, series| Series::of_form(job.polynomials()?, series);
    drinfeld_forms::Form: |job, form| ModularForm::of_form(job.polynomials()?, form);
    Matrix<PolyRing<FiniteField>>: |job, matrix| {
        let (ring, columns) = (job.polynomials()?, matrix.columns());
        let (rows, mut entries) = (0..matrix.rows(), matrix.into_entries().into_iter().map(|a| ring.element(a)));
        Value::Matrix(ring.clone(), rows.map(|_| entries.by_ref().take(columns).collect()).collect())
    };
    Cell: |job, cell| match cell {
        Cell::Undefined => Value::Undefined,
        Cell::Truth(truth) => truth.into(),
        Cell::Integer(integer) => integer.into(),
        Cell::Polynomial(a) => job.value(a)?,
        Cell::CharPoly(chi) => job.value(chi)?,
        Cell::Polynomials(all) => job.value(all)?,
        Cell::Elements(all) => job.value(all)?,
        Cell::Module(phi) => job.value(phi)?,
    };
}

impl<T: Computed> Computed for Vec<T> {
    fn into_value(self, job: &Job<'_>) -> Result<Value> {
        self.into_iter().map(|entry| entry.into_value(job)).collect::<Result<_>>().map(Value::List)
    }
}

/// A quotient by a positive integer, in lowest terms.
pub(crate) fn ratio(above: i64, below: i64) -> Value {
    match num_integer::gcd(above, below) {
        common if common == below => (above / common).into(),
        common => Value::Ratio((above / common).into(), (below / common).into()),
    }
}

/// Rows with these columns.
pub(crate) fn records<const N: usize>(
    names: [&str; N],
    rows: impl Iterator<Item = Result<[Value; N]>>,
) -> Result<Value> {
    Ok(Value::Records(
        names.map(str::to_owned).into(),
        rows.map(|row| row.map(Vec::from)).collect::<Result<_>>()?,
    ))
}
