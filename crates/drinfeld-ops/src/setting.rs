//! The rings of a call that gives objects in place of the flags of its fields.

use drinfeld_value::{Module, Ring, RingKind, Value};

use crate::arguments::{Arguments, field_flags};
use crate::error::{Error, Result};
use crate::shared_flags::{DEGREE, Q};

pub(crate) struct Setting {
    /// F_q\[T\].
    pub(crate) polynomials: Ring,
    /// K{τ}, if there is a K.
    pub(crate) ore: Option<Ring>,
    pub(crate) curve: Option<Ring>,
    /// The ring that contains all others, or else the first.
    pub(crate) widest: Ring,
}

/// The rings of the objects in a value, and the first module among them.
fn gather<'a>(value: &'a Value, rings: &mut Vec<&'a Ring>, module: &mut Option<&'a Module>) {
    match value {
        Value::Module(phi) => _ = module.get_or_insert(phi),
        Value::Morphism(u) => _ = module.get_or_insert(u.domain()),
        Value::Element(x) if rings.last() != Some(&x.ring()) => rings.push(x.ring()),
        Value::Ring(ring) => rings.push(ring),
        Value::Ideal(ideal) => rings.push(ideal.ring()),
        Value::Motive(motive) => rings.push(motive.ring()),
        Value::ModularForm(f) => rings.push(f.ring()),
        Value::Series(series) => rings.push(&series.home().ring),
        Value::List(values) => values.iter().for_each(|value| gather(value, rings, module)),
        _ => {}
    }
}

impl Setting {
    /// There is none if the flags give the fields, or nothing does.
    pub(crate) fn of(arguments: &Arguments) -> Result<Option<Self>> {
        if arguments.has(&Q) && !arguments.has_positional {
            return Ok(None);
        }
        let (mut rings, mut module) = (Vec::from_iter(&arguments.rings), None);
        arguments.values().for_each(|value| gather(value, &mut rings, &mut module));
        if rings.iter().any(|ring| ring.twist() != 1)
            && !arguments.operation.name.starts_with("ore ")
        {
            return Err(Error::Undefined(modcomp::Error::Twisted.to_string()));
        }
        let is_widest = |ring: &&&Ring| rings.iter().all(|other| ring.contains(other));
        let Some(widest) = module
            .map(Module::ore_ring)
            .or_else(|| rings.iter().find(is_widest).or(rings.first()).copied())
        else {
            let cause = || {
                Error::Usage(format!(
                    "{} takes a module, a ring or an element, or else keywords",
                    arguments.operation.name
                ))
            };
            return if arguments.has_positional { Err(cause()) } else { Ok(None) };
        };
        if let Some(flag) = field_flags().find(|flag| arguments.has(flag)) {
            let key = flag.name.replace('-', "_");
            return Err(Error::Usage(format!(
                "{key}: objects bring their fields; to give fields, name every argument"
            )));
        }
        if let Some(phi) = module {
            return Ok(Some(Self {
                ore: Some(widest.clone()),
                ..Self::around(phi.ring(), widest)?
            }));
        }
        let mut setting = Self::around(widest, widest)?;
        // A field stands for K: over the constants of a ring of polynomials, or else over its base.
        let last_field = rings.iter().rfind(|ring| ring.is_field());
        if let (None, Some(field), true) =
            (&setting.ore, last_field, arguments.operation.takes(&DEGREE))
        {
            let other = rings
                .iter()
                .find(|ring| !ring.is_field())
                .or(rings.first().filter(|&ring| ring != field));
            setting.polynomials =
                Self::around(other.copied().unwrap_or(field.base()), widest)?.polynomials;
            setting.ore = Some(field.ore_polynomials(setting.polynomials.base(), "τ")?);
        }
        Ok(Some(setting))
    }

    /// The rings that one ring is built on.
    fn around(ring: &Ring, widest: &Ring) -> Result<Self> {
        let over =
            |polynomials| Self { polynomials, ore: None, curve: None, widest: widest.clone() };
        Ok(match ring.kind() {
            RingKind::Finite if ring.as_constants().is_ok() => over(ring.polynomials("T")?),
            RingKind::Finite => Self::around(&ring.ore_polynomials(ring.base(), "τ")?, widest)?,
            RingKind::Polynomials(base) if base.as_constants().is_ok() => over(ring.clone()),
            RingKind::Polynomials(inner)
            | RingKind::Fractions(inner)
            | RingKind::Quotient(inner) => Self::around(inner, widest)?,
            RingKind::Ore { constants, .. } => {
                Self { ore: Some(ring.clone()), ..over(constants.polynomials("T")?) }
            }
            RingKind::Curve(constants) => {
                Self { curve: Some(ring.clone()), ..over(constants.polynomials("x")?) }
            }
        })
    }
}
