//! The kinds of flags whose values lie in the rings of a call.

use drinfeld::{DrinfeldModule, FiniteField, FrobeniusField, Poly};
use drinfeld_global::GlobalModule;
use drinfeld_lseries::Place;
use drinfeld_value::{Element, Form, Ideal, Module, Morphism, Motive, Ring, RingKind, Value};
use ff_ring::text::is_magma_name;

use crate::error::{Cause, Error, Result};
use crate::fields::{GIVE_K, is_ore};
use crate::flag::{Flag, FlagKind, Key, Text};
use crate::job::Job;
use crate::kinds::expected;
use crate::shared_flags::{BASE_FLAGS, CURVE, PHI, RATIONAL};

/// A value in a ring. An object must lie in it, or have the definitions of `fields` if the flags give those.
pub(crate) fn recognized(
    ring: &Ring,
    value: &Value,
    fields: Option<&[&Ring]>,
) -> Result<Element, Cause> {
    let stranger = |home: &Ring| {
        format!(
            "it belongs to {home}, but the keywords give another field or other generators; give its moduli, or leave out q"
        )
    };
    Ok(match (value, fields) {
        (Value::Element(x), Some(fields)) => {
            ring.recognize(x, fields).ok_or_else(|| stranger(x.ring()))?
        }
        (Value::Module(phi), Some(_)) => {
            ring.recognize_module(phi).ok_or_else(|| stranger(phi.field()))?
        }
        // The variable of a characteristic polynomial may have any name.
        (Value::Element(x), None)
            if ring.contains(x.ring())
                || (x.ring().base() == ring.base() && !ring.base().is_field()) =>
        {
            ring.convert_element(x)?
        }
        (Value::Element(x), None) => {
            let cause =
                format!("it belongs to {}, which is no ring of the other arguments", x.ring());
            return Err(drinfeld_value::Error::Mismatch(cause).into());
        }
        (Value::Module(phi), None) => recognized(ring, &phi.images()[0].clone().into(), None)?,
        (Value::Morphism(u), _) => recognized(ring, &u.ore().clone().into(), fields)?,
        (Value::Ideal(Ideal::Principal(f)), _) => recognized(ring, &f.clone().into(), fields)?,
        (Value::List(entries), _)
            if is_ore(ring) || matches!(ring.kind(), RingKind::Polynomials(_)) =>
        {
            ring.polynomial(
                entries
                    .iter()
                    .map(|c| recognized(ring.base(), c, fields))
                    .collect::<Result<Vec<_>, _>>()?,
            )
        }
        _ => ring.convert(value)?,
    })
}

impl Job<'_> {
    /// A text or an object, in one of the call's rings.
    pub(crate) fn element_of(&self, ring: &Ring, value: &Value) -> Result<Element, Cause> {
        match value {
            Value::Text(text) => {
                // Among objects the outer of two generators has their name, as in SageMath.
                let names =
                    if self.brought.is_some() || is_ore(ring) { Vec::new() } else { ring.names() };
                match (1..names.len())
                    .find(|&i| names[..i].contains(&names[i]) && text.contains(names[i]))
                {
                    Some(i) => Err(ff_core::Error::NameInUse(names[i].to_owned()).into()),
                    None => Ok(ring.parse(text)?),
                }
            }
            _ => {
                recognized(ring, value, self.fields_of_flags()?.as_ref().map(|fields| &fields[..]))
            }
        }
    }

    /// Where K is F_q(T) for want of a flag, a text that cannot be read may be meant for another K.
    fn over_k<T>(&self, flag: &Flag, outcome: Result<T, Cause>) -> Result<T, Cause> {
        let is_default = self.arguments.operation.takes(&RATIONAL)
            && self.brought.is_none()
            && !self.has(&RATIONAL)
            && !self.has_finite_field();
        outcome.map_err(|cause| match flag.error(cause) {
            error @ Error::Value { .. } if is_default && !error.to_string().contains("limit") => {
                Error::Usage(format!("{error}; with no flag for it K is F_q(T), or {GIVE_K}"))
                    .into()
            }
            error => error.into(),
        })
    }

    fn ore(&self, flag: &Flag, value: &Value) -> Result<Element, Cause> {
        self.over_k(flag, self.element_of(self.ore_ring()?, value))
    }

    /// An element of A. Beside a K of the flags, its variable is T or any name that means nothing in K{τ}.
    fn scalar(&self, value: &Value) -> Result<Element, Cause> {
        let ring = self.function_ring()?;
        let (Value::Text(text), None, Some(ore), None) =
            (value, &self.brought, self.ore.get(), ring.as_curve())
        else {
            return self.element_of(&ring, value);
        };
        let poly = match (ore.finite_coefficients(), ore.rational_coefficients()) {
            (Some(field), _) => scalar_beside(field, text),
            (_, field) => scalar_beside(field.expect("K is finite or not"), text),
        };
        Ok(ring.element(poly?))
    }

    fn polynomial(&self, value: &Value) -> Result<Poly<FiniteField>, Cause> {
        self.scalar(value)?.into_bare().ok_or_else(|| self.unsupported().into())
    }

    /// The error of an operation that only F_q\[T\] has.
    pub(crate) fn unsupported(&self) -> Error {
        self.function_ring().map_or_else(
            |error| error,
            |ring| Error::Unsupported(format!("there is no {} over {ring}", self.name())),
        )
    }

    fn module(&self, flag: &Flag) -> Result<Option<Module>, Cause> {
        let is_first = flag.name == PHI.name;
        let of_morphism = || {
            self.arguments.values().find_map(|value| {
                if let Value::Morphism(u) = value { Some(u.domain()) } else { None }
            })
        };
        let phi = match (self.given(flag), self.brought.is_some()) {
            _ if is_first && self.phi.get().is_some() => return Ok(self.phi.get().cloned()),
            (Some(Value::Module(phi)), true)
                if (phi.ring(), phi.field()) == (&self.function_ring()?, self.field()?) =>
            {
                match phi.ore_ring() == self.ore_ring()? {
                    true => phi.clone(),
                    false => Module::of_form(phi.ring(), self.ore_ring()?, phi.form().clone()),
                }
            }
            (None, true) if is_first && of_morphism().is_some() => {
                return Ok(of_morphism().cloned());
            }
            (Some(_), _) if self.is_over_curve() => {
                return Err(Error::Usage(format!(
                    "over a curve, --{0}-x and --{0}-y take the place of --{0}",
                    flag.name
                ))
                .into());
            }
            (None, _) if self.is_over_curve() => self.curve_module(flag)?,
            (None, _) => return Ok(self.ore_ring().map(|_| None)?),
            (Some(value), _) => {
                let generator = match value {
                    Value::Text(text) => self
                        .over_k(flag, self.ore_ring()?.parse_generator(text).map_err(Into::into)),
                    _ => self.ore(flag, value),
                };
                Module::new(self.polynomials()?, &[generator?])?
            }
        };
        Ok(Some(if is_first { self.phi.get_or_init(|| phi).clone() } else { phi }))
    }

    /// The module of the flags that are named after this one, with `-x` and `-y`.
    fn curve_module(&self, flag: &Flag) -> Result<Module> {
        let curve = self.finite_field().and_then(|_| self.get(&CURVE))?;
        let parts = self
            .arguments
            .operation
            .flags()
            .filter(|part| matches!(part.name.strip_prefix(flag.name), Some("-x" | "-y")));
        let image = |part: &Flag| {
            self.ore(part, self.given(part).ok_or_else(|| self.missing(part))?)
                .map_err(|cause| part.error(cause))
        };
        match parts.map(image).collect::<Result<Vec<_>>>()? {
            images if images.is_empty() => Err(self.unsupported()),
            images => Ok(self.session.context.curve_modules.get(&curve, &images)?),
        }
    }

    /// A module over F_q\[T\] and a finite K, also as the other crates take it.
    pub(crate) fn finite(&self, key: &Key<Module>) -> Result<(Module, DrinfeldModule)> {
        let phi = self.finite_field().and_then(|_| self.get(key))?;
        let Form::Finite(form) = phi.form().clone() else { return Err(self.unsupported()) };
        Ok((phi, form))
    }

    /// A module over F_q(T), as the other crates take it.
    pub(crate) fn rational(
        &self,
        key: &Key<Module>,
    ) -> Result<DrinfeldModule<ff_core::RationalField>> {
        match self.get(key)?.form() {
            Form::Rational(form) => Ok(form.clone()),
            Form::Finite(_) => {
                Err(Error::Undefined(format!("{} needs a module over F_q(T)", self.name())))
            }
            Form::Curve(_) => Err(self.unsupported()),
        }
    }

    /// The same, for its arithmetic there. It is an error unless γ(T) is T.
    pub(crate) fn global(&self, key: &Key<Module>) -> Result<GlobalModule> {
        self.rational(key)?;
        self.get(key)?.global().map_err(|error| key.error(error))
    }

    /// Whether the call's module is over F_q(T).
    pub(crate) fn is_over_fractions(&self) -> Result<bool> {
        Ok(!self.field()?.is_finite())
    }

    /// A morphism from the call's module. One that is given as an object has been checked.
    fn morphism(
        &self,
        flag: &Flag,
        of_ore: fn(&Module, &Element) -> drinfeld_value::Result<Morphism>,
    ) -> Result<Option<Morphism>, Cause> {
        let phi = self.get(&PHI)?;
        Ok(match self.given(flag) {
            None => None,
            Some(Value::Morphism(u)) if *u.domain() == phi => Some(Morphism::clone(u)),
            Some(Value::Morphism(_)) if self.brought.is_some() => {
                return Err("the morphism does not start at the module".into());
            }
            Some(value) => Some(of_ore(&phi, &self.ore(flag, value)?)?),
        })
    }

    fn curve(&self, flag: &Flag) -> Result<Option<Ring>, Cause> {
        let Some(value) = self.given(flag) else {
            return Ok(self.brought.as_ref().and_then(|rings| rings.curve.clone()));
        };
        let (constants, plane) = (self.constants()?, || {
            self.constants()?.polynomials("x")?.polynomials("y").map_err(Error::from)
        });
        let equation = match value {
            Value::Ring(ring) if ring.as_curve().is_some() && ring.base() == constants => {
                return Ok(Some(ring.clone()));
            }
            Value::Text(_) => value.clone(),
            Value::Element(f) => plane()?
                .recognize(f, &[constants])
                .map_or_else(|| self.element_of(&plane()?, value), Ok)?
                .into(),
            other => return expected("the equation of a curve over F_q", other),
        };
        let build = || constants.curve(&equation).map_err(|error| flag.error(error));
        let known = self.session.context.curves.get(self, &[BASE_FLAGS, &[*flag]], build)?;
        Ok(Some(if known.base() == constants { known } else { build()? }))
    }

    /// The entries of a list, or else one element.
    fn elements_of(&self, ring: &Ring, value: &Value) -> Result<Vec<Element>, Cause> {
        match value {
            Value::Text(text) => Ok(ring.parse_list(text)?),
            Value::List(values) => {
                values.iter().map(|value| self.element_of(ring, value)).collect()
            }
            other => Ok(vec![self.element_of(ring, other)?]),
        }
    }

    fn ideal(&self, value: &Value) -> Result<Ideal, Cause> {
        let ring = self.function_ring()?;
        Ok(match value {
            Value::Text(text) => ring.parse_ideal(text)?,
            Value::Ideal(ideal) if *ideal.ring() == ring => ideal.clone(),
            Value::Ideal(ideal) => self.ideal(&ideal.generators().into())?,
            other => Ideal::new(&ring, &self.elements_of(&ring, other)?)?,
        })
    }
}

fn scalar_beside<K: FrobeniusField>(field: &K, text: &str) -> ff_core::Result<Poly<FiniteField>> {
    use ff_core::Ring as _;
    let base = field.base();
    // Magma prints a variable without a name as `$.1`, or with the name of its ring.
    let is_alias = |name: &str| {
        base.alias(name).is_some()
            || name != "T" && !is_magma_name(name) && field.alias(name).is_some()
    };
    match Poly::parse_named(base, text) {
        // It is the generator of K here, though over F_q alone it would be that of F_q.
        _ if text.contains("K.1") => Err(ff_core::Error::NameInUse("K.1".to_owned())),
        Ok((_, Some(name))) if is_alias(&name) => Err(ff_core::Error::NameInUse(name)),
        // With a generator `a`, the name `Ta` is a product.
        Ok((a, Some(name))) if name != "tau" && field.symbol(&name).is_none() => {
            Ok(Poly::parse_in(base, "T", text).unwrap_or(a))
        }
        _ => Poly::parse_in(base, "T", text),
    }
}

/// The constructor of each kind, with what its value is called and how a job reads it.
macro_rules! kinds {
    ($($(#[$doc:meta])* $constructor:ident: $kind:ident $called:literal as $type:ty = |$job:ident, $flag:pat_param $(, $value:ident)?| $read:expr;)*) => {$(
        impl Key<$type> {
            $(#[$doc])*
            pub(crate) const fn $constructor(name: Text, help: Text) -> Self {
                Self::new(FlagKind::$kind, [name, $called, help], |$job, flag| {
                    let $flag = flag;
                    kinds!(@read $job, flag, $read $(, $value)?)
                })
            }
        }
    )*};
    (@read $job:ident, $flag:ident, $read:expr) => { $read };
    (@read $job:ident, $flag:ident, $read:expr, $value:ident) => {
        $job.given($flag).map(|$value| -> Result<_, Cause> { $read }).transpose()
    };
}

kinds! {
    /// An element of F_q.
    constant: Element "ELEMENT" as ff_core::Scalar = |job, _, value| Ok(job.element_of(job.constants()?, value)?.to_scalar());
    /// An element of K.
    point: Element "ELEMENT" as Element = |job, flag, value| job.over_k(flag, job.element_of(job.field()?, value));
    /// One or several of those.
    points: Element "ELEMENT" as Vec<Element> = |job, flag, value| job.over_k(flag, job.elements_of(job.field()?, value));
    /// An element of F_q\[T\].
    polynomial: Polynomial "POLY" as Poly<FiniteField> = |job, _, value| job.polynomial(value);
    /// An element of A, which may be the ring of a curve.
    scalar: Polynomial "POLY" as Element = |job, _, value| job.scalar(value);
    /// A polynomial in X over F_q\[T\].
    charpoly: Polynomial "POLY" as drinfeld::CharPoly = |job, _, value| {
        Ok(job.element_of(&job.polynomials()?.polynomials("X")?, value)?.into_bare().expect("it is over F_q[T]"))
    };
    /// A prime of F_q\[T\], or the word `infinity`.
    place: Polynomial "POLY" as Place = |job, _, value| match value {
        Value::Text(text) if text.trim() == "infinity" => Ok(Place::Infinity),
        _ => job.polynomial(value).map(Place::Finite),
    };
    motive: Motive "MATRIX" as Motive = |job, _, value| match value {
        Value::Motive(motive) if job.brought.is_some() || motive.ring().base() == job.constants()? => Ok(Motive::clone(motive)),
        Value::Motive(_) => Err("it is over another F_q than the keywords give".into()),
        Value::Module(phi) => Ok(Motive::of_module(phi, false)?),
        Value::Text(text) => Ok(Motive::parse(job.polynomials()?, text)?),
        Value::List(rows) => Ok(Motive::of_rows(Some(job.polynomials()?), rows, None)?),
        other => expected("a matrix", other),
    };
    ideal: Ideal "POLYS" as Ideal = |job, _, value| job.ideal(value);
    curve: Curve "POLY" as Ring = |job, flag| job.curve(flag);
    ore: Ore "ORE" as Element = |job, flag, value| job.ore(flag, value);
    module: Module "ORE" as Module = |job, flag| job.module(flag);
    isogeny: Morphism "ORE" as Morphism = |job, flag| job.morphism(flag, Module::isogeny);
    endomorphism: Morphism "ORE" as Morphism = |job, flag| match job.morphism(flag, |phi, ore| phi.morphism(phi, ore))? {
        Some(u) if !u.is_endomorphism() => Err("only an endomorphism has a characteristic polynomial".into()),
        u => Ok(u),
    };
}
