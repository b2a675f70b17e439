//! Anderson motives in the user's rings.

use drinfeld::{DrinfeldModule, ExtensionField, FrobeniusField, OrePoly};
use drinfeld_lseries::AndersonMotive;
use ff_core::{FiniteField, Matrix, Poly, PolyRing, RationalField};

use crate::error::{mismatch, undefined};
use crate::{Element, Form, Module, Result, Ring, RingKind, Value};

/// A motive over F_q(θ) or over a finite field K.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Motive {
    ring: Ring,
    field: Ring,
    form: MotiveForm,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum MotiveForm {
    Rational(AndersonMotive),
    Finite(AndersonMotive<ExtensionField>),
}

/// Evaluates an expression on a motive in its own type.
macro_rules! typed {
    ($motive:expr, |$m:ident| $body:expr) => {
        match &$motive.form {
            MotiveForm::Rational($m) => $body,
            MotiveForm::Finite($m) => $body,
        }
    };
}

/// Methods that give another motive over the same rings, from one or from two.
macro_rules! constructions {
    ($($(#[$doc:meta])* $name:ident($($argument:ident: $type:ty)?);)* + $($(#[$pair_doc:meta])* $pair:ident;)*) => {
        $($(#[$doc])*
        pub fn $name(&self $(, $argument: $type)?) -> Result<Self> {
            Ok(self.sibling(match &self.form {
                MotiveForm::Rational(m) => MotiveForm::Rational(m.$name($($argument)?)?),
                MotiveForm::Finite(m) => MotiveForm::Finite(m.$name($($argument)?)?),
            }))
        })*
        $($(#[$pair_doc])*
        pub fn $pair(&self, other: &Self) -> Result<Self> {
            Ok(self.sibling(match (&self.form, &other.form) {
                (MotiveForm::Rational(m), MotiveForm::Rational(n)) => MotiveForm::Rational(m.$pair(n)?),
                (MotiveForm::Finite(m), MotiveForm::Finite(n)) => MotiveForm::Finite(m.$pair(n)?),
                _ => return mismatch("the motives are over different fields"),
            }))
        })*
    };
}

fn field_of_theta(ring: &Ring) -> Result<Ring> {
    ring.base().polynomials("theta")?.fractions()
}

/// All motives over F_q(θ) compute in this field, whatever the user calls θ.
fn engine_of_theta(ring: &Ring) -> Result<RationalField> {
    Ok(RationalField::new(ring.base().as_constants()?, "theta")?)
}

fn square<K: FrobeniusField>(
    field: &K,
    entries: &[Element],
    coefficient: impl Fn(Element) -> K::Elem,
) -> Result<Matrix<PolyRing<K>>> {
    let (rank, entry) = (entries.len().isqrt(), |f: &Element| {
        Poly::from_coefficients(field, f.coefficients().map(&coefficient))
    });
    Ok(Matrix::new(&PolyRing::new(field, "T"), rank, rank, entries.iter().map(entry).collect())?)
}

impl Motive {
    /// The motive over F_q(θ) of a matrix as text, for this F_q\[T\].
    pub fn parse(ring: &Ring, text: &str) -> Result<Self> {
        let form = AndersonMotive::parse_matrix(ring.base().as_constants()?, text)?;
        Ok(Self {
            ring: ring.clone(),
            field: field_of_theta(ring)?,
            form: MotiveForm::Rational(form),
        })
    }

    /// The motive of a module, or its dual. If K and A have one variable, that of K becomes `theta`.
    pub fn of_module(phi: &Module, is_dual: bool) -> Result<Self> {
        fn of<K: FrobeniusField>(phi: &DrinfeldModule<K>, is_dual: bool) -> AndersonMotive<K> {
            if is_dual {
                AndersonMotive::dual_of_module(phi)
            } else {
                AndersonMotive::of_module(phi)
            }
        }
        let (ring, mut field) = (phi.ring().clone(), phi.field().clone());
        let form = match phi.form() {
            Form::Finite(phi) => MotiveForm::Finite(of(phi, is_dual)),
            Form::Rational(form) => {
                phi.global()?;
                if field.name() == ring.name() {
                    field = field_of_theta(&ring)?;
                }
                let generator =
                    OrePoly::new(&engine_of_theta(&ring)?, form.coefficients().to_vec());
                MotiveForm::Rational(of(&DrinfeldModule::new(generator)?, is_dual))
            }
            Form::Curve(_) => return undefined("motives are those of modules over F_q[T]"),
        };
        Ok(Self { ring, field, form })
    }

    /// The motive whose matrix has these rows over K\[T\]. Without `ring` its variable is that of the entries. K is that of `theta`
    /// or of the entries, and by default F_q(θ). Over a finite K, θ is by default the root of the determinant.
    pub fn of_rows(ring: Option<&Ring>, rows: &[Value], theta: Option<&Element>) -> Result<Self> {
        let mut entries = Vec::new();
        for row in rows {
            match row {
                Value::List(row) if row.len() == rows.len() => entries.extend(row),
                _ => return Err(drinfeld_lseries::Error::NotSquare.into()),
            }
        }
        let mut homes =
            entries.iter().filter_map(|entry| entry.as_element()).map(|x| x.ring().clone());
        let widest = homes.next().map(|first| homes.fold(first, |a, b| a.common(&b).unwrap_or(a)));
        let ring = match (ring, &widest) {
            (Some(ring), _) => ring.clone(),
            (None, Some(home)) => home.foot().polynomials(home.name())?,
            (None, None) => return mismatch("a matrix of integers needs a ring"),
        };
        let is_over = |home: &Ring| {
            matches!(home.kind(), RingKind::Polynomials(_)) && home.name() == ring.name()
        };
        let found = widest.map(|home| if is_over(&home) { home.base().clone() } else { home });
        let field = match theta
            .map(|theta| theta.ring().clone())
            .or(found.filter(|field| field != ring.base()))
        {
            Some(field) => field.fractions()?,
            None => field_of_theta(&ring)?,
        };
        if !field.is_finite() && field.name() == ring.name() {
            return mismatch(format!(
                "the variable of K must have another name than {}, such as theta",
                ring.name()
            ));
        }
        let scalars = field.polynomials(ring.name())?;
        let entries =
            entries.into_iter().map(|entry| scalars.convert(entry)).collect::<Result<Vec<_>>>()?;
        let theta = theta.map(|theta| field.convert_element(theta)).transpose()?;
        let form = if field.is_finite() {
            let k = field.over(ring.base())?;
            let matrix = square(&k, &entries, |c| c.into_residue(&k))?;
            let theta = match theta {
                Some(theta) => theta.into_residue(&k),
                None => match &factor::extension::roots(&polymatrix::determinant(&matrix)?)?[..] {
                    [(root, _)] => root.value().clone(),
                    _ => {
                        return undefined(
                            "the determinant must be a constant times a positive power of T - theta",
                        );
                    }
                },
            };
            MotiveForm::Finite(AndersonMotive::with_theta(matrix, theta)?)
        } else if theta.is_some_and(|theta| theta != field.generator())
            || field.foot() != ring.foot()
        {
            return undefined("an infinite K must be F_q(theta), with theta as its variable");
        } else {
            let matrix = square(&engine_of_theta(&ring)?, &entries, |c| {
                c.into_bare().expect("it is a fraction")
            })?;
            MotiveForm::Rational(AndersonMotive::new(matrix)?)
        };
        Ok(Self { ring, field, form })
    }

    fn sibling(&self, form: MotiveForm) -> Self {
        Self { ring: self.ring.clone(), field: self.field.clone(), form }
    }

    /// F_q\[T\].
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The motive as the other crates take it. It is an error if K is finite.
    pub fn global(&self) -> Result<&AndersonMotive> {
        match &self.form {
            MotiveForm::Rational(motive) => Ok(motive),
            MotiveForm::Finite(_) => undefined("this needs a motive over F_q(theta)"),
        }
    }

    /// The element θ of K.
    pub fn theta(&self) -> Element {
        match &self.form {
            MotiveForm::Rational(_) => self.field.generator(),
            MotiveForm::Finite(m) => self.field.residue(m.field(), m.theta()),
        }
    }

    /// K\[T\].
    pub fn scalars(&self) -> Ring {
        self.field.polynomials(self.ring.name()).expect("K is a field")
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        typed!(self, |m| m.rank())
    }

    /// The power of T − θ by which τ differs from its [`rows`](Self::rows).
    pub fn exponent(&self) -> i64 {
        typed!(self, |m| m.exponent())
    }

    /// The rows of τ without that power.
    pub fn rows(&self) -> Vec<Vec<Element>> {
        let scalars = self.scalars();
        let entry = |i, j| match &self.form {
            MotiveForm::Rational(m) => scalars.polynomial(
                m.matrix().at(i, j).into_coefficients().into_iter().map(|c| self.field.element(c)),
            ),
            MotiveForm::Finite(m) => scalars.polynomial(
                m.matrix()
                    .at(i, j)
                    .into_coefficients()
                    .into_iter()
                    .map(|c| self.field.residue(m.field(), c)),
            ),
        };
        (0..self.rank()).map(|i| (0..self.rank()).map(|j| entry(i, j)).collect()).collect()
    }

    /// T − θ.
    pub fn diagonal(&self) -> Element {
        self.scalars().polynomial([self.theta().neg(), self.field.one()])
    }

    /// The matrix of τ. It is an error if that has a pole, or is past the limits.
    pub fn matrix(&self) -> Result<Value> {
        if self.exponent() < 0 {
            return undefined(format!(
                "the matrix has a pole at T = theta; take that of the twist by {}",
                self.exponent().unsigned_abs()
            ));
        }
        let factor = self.diagonal().pow(&self.exponent().into())?;
        let rows = self.rows().into_iter().map(|row| row.iter().map(|f| f.mul(&factor)).collect());
        Ok(Value::Matrix(self.scalars(), rows.collect::<Result<_>>()?))
    }

    /// The Hodge–Pink weights, in increasing order.
    pub fn weights(&self) -> Result<Vec<i64>> {
        Ok(typed!(self, |m| m.hodge_pink_weights())?)
    }

    constructions! {
        /// The motive whose τ is multiplied by a power of T − θ.
        twist(power: i64);
        /// The dual.
        dual();
        /// The top exterior power.
        determinant();
        /// A symmetric power.
        symmetric_power(degree: usize);
        /// An exterior power.
        exterior_power(degree: usize);
        +
        /// The direct sum.
        direct_sum;
        /// The tensor product.
        tensor;
    }

    /// The same motive over F_q(θ), in a basis of its maximal model.
    pub fn maximal_model(&self) -> Result<Self> {
        Ok(self.sibling(MotiveForm::Rational(self.global()?.maximal_model()?)))
    }

    /// An element of F_q\[θ\].
    pub fn in_theta(&self, f: Poly<FiniteField>) -> Result<Element> {
        Ok(self.ring.base().polynomials(self.field.name())?.element(f))
    }

    /// A polynomial in X over F_q(T).
    fn over_fractions(&self, f: Poly<RationalField>) -> Result<Element> {
        let field = self.ring.fractions()?;
        Ok(field
            .polynomials("X")?
            .polynomial(f.into_coefficients().into_iter().map(|c| field.element(c))))
    }

    /// A prime in θ or in T.
    fn prime(&self, prime: &Value) -> Result<Poly<FiniteField>> {
        let in_theta = self.ring.base().polynomials(self.field.name())?.convert(prime);
        Ok(in_theta.or_else(|_| self.ring.convert(prime))?.into_bare().expect("it is over F_q"))
    }

    /// The reduction at a good prime in θ or in T, over the field with this generator.
    pub fn reduction(&self, prime: &Value, name: &str) -> Result<Self> {
        let (global, prime) = (self.global()?, self.prime(prime)?);
        let reduced = global.reduction(&prime)?;
        let field = self.ring.base().extension_by(&self.ring.element(prime), Some(name))?;
        let (scalars, residue) = (field.polynomials(self.ring.name())?, |c: &_| {
            field.of_coordinates(reduced.field().quotient().lift(c))
        });
        let row = |i| {
            Value::list(
                reduced
                    .matrix()
                    .row(i)
                    .iter()
                    .map(|f| scalars.polynomial(f.coefficients().iter().map(residue))),
            )
        };
        let rows = Vec::from_iter((0..self.rank()).map(row));
        Self::of_rows(Some(&self.ring), &rows, Some(&residue(&reduced.theta())))?
            .twist(reduced.exponent())
    }

    /// The local factor at any prime in θ or in T, in X over F_q(T).
    pub fn local_factor(&self, prime: &Value) -> Result<Element> {
        self.over_fractions(self.global()?.local_factor(&self.prime(prime)?)?)
    }

    /// Over a finite K, the characteristic polynomial of the Frobenius, in X over F_q(T).
    pub fn frobenius_charpoly(&self) -> Result<Element> {
        match &self.form {
            MotiveForm::Finite(motive) => self.over_fractions(motive.frobenius_charpoly()?),
            MotiveForm::Rational(_) => {
                undefined("only a motive over a finite field has a Frobenius")
            }
        }
    }
}
