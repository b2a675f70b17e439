//! Drinfeld modules over a finite field, over F_q(T) and over curves, as one type.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use drinfeld::{DrinfeldModule, OrePoly};
use drinfeld_curves::CurveModule;
use drinfeld_global::GlobalModule;
use ff_core::{RationalField, parallel};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::error::{mismatch, undefined, unsupported};
use crate::{Element, Ideal, Morphism, Result, Ring, RingKind, Value};

/// A Drinfeld module over F_q\[T\] or over the ring of a curve. It is cheap to clone.
#[derive(Clone)]
pub struct Module(Arc<Inner>);

struct Inner {
    ring: Ring,
    images: Vec<Element>,
    form: Form,
    charpoly: OnceLock<Element>,
}

/// A [`Module`] as the other crates take it.
#[derive(Clone, Debug)]
pub enum Form {
    /// Over F_q\[T\], with a finite K.
    Finite(DrinfeldModule),
    /// Over F_q\[T\], with K = F_q(z).
    Rational(DrinfeldModule<RationalField>),
    /// Over a curve, with a finite K.
    Curve(CurveModule),
}

impl From<DrinfeldModule> for Form {
    fn from(phi: DrinfeldModule) -> Self {
        Self::Finite(phi)
    }
}

impl From<DrinfeldModule<RationalField>> for Form {
    fn from(phi: DrinfeldModule<RationalField>) -> Self {
        Self::Rational(phi)
    }
}

impl Module {
    /// The module over `ring` with these images of its generators, which are in one K{τ} over its F_q.
    /// It is an error if they define none.
    pub fn new(ring: &Ring, images: &[Element]) -> Result<Self> {
        let ore =
            images.first().map(Element::ring).filter(|ore| images.iter().all(|f| f.ring() == *ore));
        let Some(ore) = ore.filter(
            |ore| matches!(ore.kind(), RingKind::Ore { constants, .. } if constants == ring.base()),
        ) else {
            return mismatch(format!(
                "the generators must be Ore polynomials of one ring over {}",
                ring.base()
            ));
        };
        let form = match (ring.kind(), images) {
            (RingKind::Polynomials(_), [f]) => {
                match (f.bare::<OrePoly>(), f.bare::<OrePoly<RationalField>>()) {
                    (Some(f), _) => Form::Finite(DrinfeldModule::new(f.clone())?),
                    (_, f) => {
                        Form::Rational(DrinfeldModule::new(f.expect("K is finite or not").clone())?)
                    }
                }
            }
            (RingKind::Curve(_), [x, y]) => {
                match (ring.as_curve(), x.bare::<OrePoly>(), y.bare::<OrePoly>()) {
                    (Some(curve), Some(x), Some(y)) => {
                        Form::Curve(CurveModule::new(curve, x.clone(), y.clone())?)
                    }
                    _ => return undefined("a module over a curve needs a finite field K"),
                }
            }
            _ => {
                return mismatch(
                    "a module has an image for each generator of F_q[T] or of a curve",
                );
            }
        };
        Ok(Self::of_form(ring, ore, form))
    }

    /// The same from Ore polynomials or lists of coefficients over any fields that meet, or over `field`.
    /// The variable has the name of that of an Ore polynomial, or else `name`.
    pub fn from_coefficients(
        ring: &Ring,
        images: &[Value],
        field: Option<&Ring>,
        name: &str,
    ) -> Result<Self> {
        let (constants, mut name, mut homes) = (ring.base(), name, Vec::new());
        constants.as_constants()?;
        for image in images {
            match image {
                Value::List(all) => {
                    homes.extend(all.iter().filter_map(Value::as_element).map(Element::ring))
                }
                Value::Element(f) if matches!(f.ring().kind(), RingKind::Ore { .. }) => {
                    if !matches!(f.ring().kind(), RingKind::Ore { constants: fixed, .. } if fixed.degree() == constants.degree() && f.ring().twist() == 1)
                    {
                        return undefined(format!(
                            "the twist must be the power {}",
                            constants.order()
                        ));
                    }
                    name = f.ring().name();
                    homes.push(f.ring().base());
                }
                _ => return mismatch("generator must be list of coefficients or Ore polynomial"),
            }
        }
        let mut homes = field.map_or(homes, |field| vec![field]).into_iter();
        let Some(field) = homes.next().map_or(Some(None), |first| {
            homes.try_fold(first.clone(), |a, b| a.common(b)).map(Some)
        }) else {
            return mismatch("the coefficients are not in one field");
        };
        let Some(field) = field.filter(|field| field.contains(constants)) else {
            return undefined("function ring base must coerce into base field");
        };
        let field = field
            .fractions()
            .or_else(|_| undefined("generator coefficients must live in a field"))?;
        let ore = field.ore_polynomials(constants, name)?;
        Self::new(ring, &images.iter().map(|image| ore.convert(image)).collect::<Result<Vec<_>>>()?)
    }

    /// A module that another crate has computed over the fields of `ring` and of the K{τ} `ore`.
    pub fn of_form(ring: &Ring, ore: &Ring, form: Form) -> Self {
        let images = match &form {
            Form::Finite(phi) => vec![ore.element(phi.generator().clone())],
            Form::Rational(phi) => vec![ore.element(phi.generator().clone())],
            Form::Curve(phi) => [phi.x(), phi.y()].map(|f| ore.element(f.clone())).into(),
        };
        Self(Arc::new(Inner { ring: ring.clone(), images, form, charpoly: OnceLock::new() }))
    }

    /// Another module with the same A and K{τ}.
    pub fn sibling(&self, form: Form) -> Self {
        Self::of_form(self.ring(), self.ore_ring(), form)
    }

    /// The module as the other crates take it.
    pub fn form(&self) -> &Form {
        &self.0.form
    }

    /// A.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// K{τ}.
    pub fn ore_ring(&self) -> &Ring {
        self.0.images[0].ring()
    }

    /// K.
    pub fn field(&self) -> &Ring {
        self.ore_ring().base()
    }

    /// φ_T, or φ_x and φ_y.
    pub fn images(&self) -> &[Element] {
        &self.0.images
    }

    /// The r for which φ_a has r times the degree of a.
    pub fn rank(&self) -> usize {
        if let Form::Curve(phi) = self.form() { phi.rank() } else { self.0.images[0].len() - 1 }
    }

    /// Whether another module has the same A, K and γ.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.ring(), self.ore_ring()) == (other.ring(), other.ore_ring())
            && self
                .images()
                .iter()
                .zip(other.images())
                .all(|(f, g)| f.data.coefficient(0) == g.data.coefficient(0))
    }

    /// φ_a, for an element of A.
    pub fn image(&self, a: &Element) -> Result<Element> {
        let (a, ore) = (self.ring().convert_element(a)?, self.ore_ring());
        let polynomial = || a.bare().expect("A is F_q[T]");
        Ok(match self.form() {
            Form::Finite(phi) => ore.element(phi.image(polynomial())?),
            Form::Rational(phi) => ore.element(phi.image(polynomial())?),
            Form::Curve(phi) => ore.element(phi.image(&a.to_function().expect("A is a curve's"))?),
        })
    }

    /// The a with this φ_a. It is an error if there is none.
    pub fn preimage(&self, f: &Element) -> Result<Element> {
        let f = self.ore_ring().coerce(&f.clone().into())?;
        Ok(self.ring().element(match self.form() {
            Form::Finite(phi) => phi.preimage(f.bare().expect("K is finite"))?,
            Form::Rational(phi) => phi.preimage(f.bare().expect("K is F_q(z)"))?,
            Form::Curve(_) => {
                return unsupported(format!("there is no preimage over {}", self.ring()));
            }
        }))
    }

    /// The kernel of γ.
    pub fn characteristic(&self) -> Ideal {
        match self.form() {
            Form::Finite(phi) => Ideal::Principal(self.ring().element(phi.characteristic())),
            Form::Rational(phi) => {
                Ideal::Principal(self.ring().element(phi.function_field_characteristic()))
            }
            Form::Curve(phi) => Ideal::Curve(self.ring().clone(), Box::new(phi.characteristic())),
        }
    }

    /// The height. It is an error in generic characteristic.
    pub fn height(&self) -> Result<usize> {
        match self.form() {
            Form::Finite(phi) => Ok(phi.height()),
            Form::Rational(phi) => Ok(phi.function_field_height()?),
            Form::Curve(_) => unsupported(format!("there is no height over {}", self.ring())),
        }
    }

    /// Whether the modules are isomorphic over K, or `absolutely` over its algebraic closure. It is an
    /// error if their rings differ.
    pub fn is_isomorphic(&self, other: &Self, absolutely: bool) -> Result<bool> {
        Ok(match (self.form(), other.form(), absolutely) {
            _ if (self.ring(), self.field()) != (other.ring(), other.field()) => {
                return undefined("Drinfeld modules are not in the same category");
            }
            (Form::Finite(phi), Form::Finite(psi), false) => phi.is_isomorphic(psi)?,
            (Form::Finite(phi), Form::Finite(psi), true) => phi.is_absolutely_isomorphic(psi)?,
            (Form::Rational(phi), Form::Rational(psi), false) => phi.is_isomorphic(psi)?,
            (Form::Rational(phi), Form::Rational(psi), true) => {
                phi.is_absolutely_isomorphic(psi)?
            }
            (Form::Curve(phi), Form::Curve(psi), false) => phi.is_isomorphic(psi)?,
            (Form::Curve(phi), Form::Curve(psi), true) => phi.is_absolutely_isomorphic(psi)?,
            (Form::Finite(_) | Form::Rational(_) | Form::Curve(_), ..) => {
                unreachable!("the rings fix the form")
            }
        })
    }

    /// The degree n of K over F_q. It is an error if K is not finite.
    pub fn field_degree(&self) -> Result<usize> {
        match self.field().is_finite() {
            true => Ok(self.field().degree() / self.ring().degree()),
            false => undefined(format!(
                "{} is not finite, so it has no Frobenius endomorphism",
                self.field()
            )),
        }
    }

    /// The endomorphism π = τ^n.
    pub fn frobenius_endomorphism(&self) -> Result<Morphism> {
        let field = self.ore_ring().finite_coefficients();
        let power =
            self.field_degree().map(|n| OrePoly::one(field.expect("K is finite")).shifted_up(n))?;
        Ok(Morphism::unchecked(self, self, self.ore_ring().element(power)))
    }

    /// The characteristic polynomial of π in X. It is computed once.
    pub fn frobenius_charpoly(&self) -> Result<Element> {
        if let Some(known) = self.0.charpoly.get() {
            return Ok(known.clone());
        }
        let chi = match self.form() {
            Form::Finite(phi) => {
                self.ring().polynomials("X")?.element(charpoly_algos::frobenius_charpoly(phi))
            }
            _ => self.frobenius_endomorphism()?.charpoly()?,
        };
        Ok(parallel::get_or_build(&self.0.charpoly, || chi).clone())
    }

    /// Π g_i^(e_i) over the pairs (i, e_i), where g_r has a negative exponent in a j-invariant. With
    /// `is_checked` it is an error unless the weight Σ e_i·(q^i − 1) is 0.
    pub fn monomial(&self, exponents: &[(usize, BigInt)], is_checked: bool) -> Result<Element> {
        let (q, g) = (BigInt::from(self.ring().order()), &self.images()[0]);
        if exponents.iter().any(|&(index, _)| index >= g.len()) {
            return undefined("an index is past the rank");
        }
        if is_checked
            && exponents.iter().map(|(i, e)| e * (q.pow(*i as u32) - 1u8)).sum::<BigInt>()
                != BigInt::ZERO
        {
            return undefined("parameter does not satisfy the weight-0 condition");
        }
        exponents
            .iter()
            .try_fold(self.field().one(), |product, (i, e)| product.mul(&g.coefficient(*i).pow(e)?))
    }

    /// j_k, the invariant of least degree in g_k and g_r.
    pub fn jk_invariant(&self, k: usize) -> Result<Element> {
        let (r, q) = (self.images()[0].len() - 1, BigInt::from(self.ring().order()));
        if !(1..r).contains(&k) {
            return undefined(format!("integer parameter must be >= 1 and < the rank (={r})"));
        }
        let weight = |i: usize| q.pow(i as u32) - 1u8;
        let unit = weight(k.gcd(&r));
        self.monomial(&[(k, weight(r) / &unit), (r, -weight(k) / unit)], false)
    }

    /// The basic j-invariants in the g_i of these indices, each as the exponents of those and last as
    /// that of 1/g_r.
    pub fn basic_exponents(&self, indices: &[usize]) -> Result<Vec<Vec<BigInt>>> {
        let all = match self.form() {
            Form::Finite(phi) => phi.basic_j_invariant_exponents(indices)?,
            Form::Rational(phi) => phi.basic_j_invariant_exponents(indices)?,
            Form::Curve(_) => {
                return unsupported(format!("there are no j-invariants over {}", self.ring()));
            }
        };
        let weight = |i: usize| self.ring().order().pow(i as u32) - 1u8;
        let with_last = |exponents: Vec<(usize, ff_core::BigUint)>| {
            let last = exponents.iter().map(|(i, e)| e * weight(*i)).sum::<ff_core::BigUint>()
                / weight(self.rank());
            exponents.into_iter().map(|(_, e)| e).chain([last]).map(BigInt::from).collect()
        };
        Ok(all.into_iter().map(with_last).collect())
    }

    /// A module over F_q(T), for its arithmetic there. It is an error if K is finite, or γ(T) is not its variable.
    pub fn global(&self) -> Result<GlobalModule> {
        match self.form() {
            Form::Rational(phi) => GlobalModule::new(phi).map_err(|error| match error {
                drinfeld_global::Error::ConstantTerm(_) => {
                    drinfeld_global::Error::ConstantTerm(self.field().name().to_owned()).into()
                }
                error => error.into(),
            }),
            _ => undefined("this needs a module over F_q(T)"),
        }
    }

    /// The minimal model of a module over F_q(T) at a prime of A, over A/P with this generator. It is an error if
    /// the reduction is bad.
    pub fn reduction(&self, prime: &Element, name: &str) -> Result<Self> {
        let prime = self.ring().convert_element(prime)?;
        let reduced = self.global()?.reduction(prime.bare().expect("it is in A"), "")?;
        let residues = self.ring().base().extension_by(&prime, Some(name))?;
        let residue = |g: &_| residues.of_coordinates(reduced.field().quotient().lift(g));
        let ore = self.ore_ring().with_base(&residues)?;
        Self::new(self.ring(), &[ore.polynomial(reduced.coefficients().iter().map(residue))])
    }
}

impl PartialEq for Module {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.ring(), self.images()) == (other.ring(), other.images())
    }
}

impl Eq for Module {}

impl Hash for Module {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.images().hash(state);
    }
}
