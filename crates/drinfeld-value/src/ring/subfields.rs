//! Which finite field lies in which. All ways from one field into another are the same map.

use std::sync::{Arc, Mutex, Weak};

use ff_core::{FiniteField, Matrix, Poly, Vector, conway_polynomial};
use modcomp::{Composer, FrobeniusField};

use super::fields::Origin;
use super::registry::locked;
use super::{Node, Ring};
use crate::error::{undefined, unsupported};
use crate::{Element, Result};

/// From this degree on, an image is a modular composition in place of Horner's rule.
const COMPOSED_DEGREE: usize = 16;

/// The fields that are linked to one, by one step or several. Those of degree 1 lie in all.
#[derive(Default)]
pub(super) struct Lattice {
    /// With the coordinates of the image of each one's generator.
    below: Vec<(Ring, Poly<FiniteField>)>,
    above: Vec<Weak<Node>>,
}

/// Held while links are compared and added, so that two threads cannot add ones that disagree.
static LINKING: Mutex<()> = Mutex::new(());

impl Ring {
    /// The fields above F_p that lie in a finite field, each with the image of its generator.
    pub fn subfields(&self) -> Vec<(Self, Element)> {
        let below = locked(&self.field().lattice).below.clone();
        below.into_iter().map(|(field, image)| (field, self.of_coordinates(image))).collect()
    }

    fn link_from(&self, subfield: &Self) -> Option<Poly<FiniteField>> {
        let lattice = locked(&self.field().lattice);
        lattice.below.iter().find(|(field, _)| field == subfield).map(|(_, image)| image.clone())
    }

    /// Sends the generator of a field to `image`, a root of its modulus here. It changes nothing and
    /// gives `false` if a field would then lie in another in two ways.
    pub fn adjoin(&self, subfield: &Self, image: &Element) -> bool {
        if subfield == self || subfield.degree() == 1 {
            return subfield != self || *image == self.generator();
        }
        if let Some(known) = self.link_from(subfield) {
            return known == image.coordinates();
        }
        let lower = subfield.subfields().into_iter().map(|(field, x)| (field, image_at(&x, image)));
        let below = Vec::from_iter([(subfield.clone(), image.clone())].into_iter().chain(lower));
        let above =
            Vec::from_iter(locked(&self.field().lattice).above.iter().filter_map(Weak::upgrade));
        let mut links = Vec::new();
        for upper in above.into_iter().map(Ring).chain([self.clone()]) {
            links.extend(
                below
                    .iter()
                    .map(|(lower, x)| (upper.clone(), lower, upper.image_of(x).coordinates())),
            );
        }
        let _linking = locked(&LINKING);
        let differs = |(upper, lower, x): &(Self, &Self, _)| {
            upper == *lower || upper.link_from(lower).is_some_and(|y| y != *x)
        };
        if links.iter().any(differs) {
            return false;
        }
        for (upper, lower, image) in
            links.into_iter().filter(|(upper, lower, _)| upper.link_from(lower).is_none())
        {
            locked(&upper.field().lattice).below.push((lower.clone(), image));
            let above = &mut locked(&lower.field().lattice).above;
            if above.len() == above.capacity() {
                above.retain(|field| field.strong_count() > 0);
                above.reserve(above.len());
            }
            above.push(Arc::downgrade(&upper.0));
        }
        true
    }

    /// Finds a way into this field for one whose degree divides its own, and gives whether there is any.
    pub(super) fn embed(&self, subfield: &Self) -> Result<bool> {
        if subfield.degree() == 1 || subfield == self || self.link_from(subfield).is_some() {
            return Ok(true);
        }
        // Conway polynomials agree on the norm of the generator.
        let norm =
            self.generator().pow(&((self.order() - 1u8) / (subfield.order() - 1u8)).into())?;
        let modulus = subfield.modulus("x")?;
        let first_root =
            |field: &Self| Ok::<_, crate::Error>(modulus.over(field)?.roots()?.swap_remove(0).0);
        let mut image = match modulus.evaluate(&norm)?.is_zero() {
            true => norm,
            // The fields without a name lie in each other, so the way into one goes through the least.
            false if self.has_default_name() => match self.by_default(subfield.degree(), None)? {
                least if least.has_default_name() => image_at(&first_root(&least)?, &norm),
                _ => first_root(self)?,
            },
            false => first_root(self)?,
        };
        for _ in 0..subfield.degree() {
            if self.adjoin(subfield, &image) {
                return Ok(true);
            }
            image = image.frobenius(1)?;
        }
        Ok(false)
    }

    /// Whether a finite field has its Conway polynomial, and SageMath's name for a root of that.
    fn has_default_name(&self) -> bool {
        self.field().origin == Origin::Shared
            && self.name().strip_prefix('z').is_some_and(|index| index.parse() == Ok(self.degree()))
            && self.has_conway_modulus()
    }

    pub(crate) fn has_conway_modulus(&self) -> bool {
        let field = self.field();
        conway_polynomial(&field.prime, self.degree()).as_ref() == Some(&field.modulus)
    }

    /// The least field that has two finite ones: one of them, or one without a name if both have none.
    pub(super) fn compositum(&self, other: &Self) -> Option<Self> {
        if let Some((field, _)) = [(self, other), (other, self)].iter().find(|(a, b)| a.contains(b))
        {
            return Some((*field).clone());
        }
        let degree = num_integer::lcm(self.degree(), other.degree());
        let is_known = self.characteristic() == other.characteristic()
            && self.has_default_name()
            && other.has_default_name()
            && conway_polynomial(&self.field().prime, degree).is_some();
        is_known.then(|| self.by_default(degree, None).ok())?
    }

    /// Whether a finite field lies in this one.
    pub(super) fn has_subfield(&self, other: &Self) -> bool {
        if other.degree() == 1 || !self.degree().is_multiple_of(other.degree()) {
            return other.degree() == 1 && other.characteristic() == self.characteristic();
        }
        let are_linked = || {
            self.characteristic() == other.characteristic()
                && self.has_default_name()
                && other.has_default_name()
        };
        self == other
            || self.link_from(other).is_some()
            || (are_linked() && self.embed(other) == Ok(true))
    }

    /// An element of a [subfield](Self::has_subfield), in this field.
    pub(super) fn image_of(&self, x: &Element) -> Element {
        if x.ring == *self {
            return x.clone();
        }
        if x.ring == *self.base() || (x.ring.degree() == 1 && self.is_absolute()) {
            return self.of_coordinates(Poly::constant(self.field().modulus.ring(), x.to_scalar()));
        }
        match self.link_from(&x.ring) {
            Some(image) => image_at(x, &self.of_coordinates(image)),
            None => self.image_of(&self.base().image_of(x)),
        }
    }

    /// The element of this subfield whose image is given, if there is one.
    pub(super) fn preimage_of(&self, x: &Element) -> Option<Element> {
        if let Ok(form) = x.ring.over(self) {
            return form.to_base(&x.clone().into_residue(&form)).map(|c| self.scalar(c));
        }
        self.preimage_under(&x.ring.image_of(&self.generator()), x)
    }

    /// The same for the map that sends the generator to another root, by linear algebra over F_p.
    fn preimage_under(&self, generator: &Element, x: &Element) -> Option<Element> {
        let (prime, large, lower) = (&self.field().prime, &x.ring, self.base());
        let basis = (0..lower.degree())
            .map(|j| Some(large.image_of(&lower.generator().pow(&j.into()).ok()?)));
        let (mut row, mut rows) = (basis.collect::<Option<Vec<_>>>()?, Vec::new());
        let flat = |x: &Element| {
            large.field().modulus.ring().to_coordinates(x.coordinates().into_coefficients())
        };
        while rows.len() < self.degree() {
            rows.extend(row.iter().map(flat));
            row = row.iter().map(|y| y.mul(generator).ok()).collect::<Option<_>>()?;
        }
        let [span, target] = [&rows[..], &[flat(x)]]
            .map(|rows| Matrix::from_rows(prime, rows, large.degree()).transposed());
        let base = self.field().modulus.ring();
        Some(self.of_coordinates(Poly::new(
            base,
            base.from_coordinates(span.solve(&target).ok()??.into_entries()),
        )))
    }
}

impl Element {
    /// The image under the map that fixes the base of this ring and sends its generator to `image`.
    pub fn substituted(&self, image: &Self) -> Result<Self> {
        match self.ring.is_finite() || self.ring.cover().is_some() {
            true if self.ring.is_finite()
                && image.ring.is_finite()
                && image.ring.contains(self.ring.base()) =>
            {
                Ok(image_at(self, image))
            }
            true => self.to_polynomial("x")?.evaluate(image),
            false => self.evaluate(image),
        }
    }

    /// The element of a finite field that becomes this one when its generator goes to `root`.
    pub fn preimage(&self, field: &Ring, root: &Self) -> Result<Self> {
        if !(field.is_finite() && root.ring.is_finite() && root.ring.contains(field.base())) {
            return unsupported("only a map between finite fields has preimages");
        }
        let found = field.preimage_under(root, &root.ring.convert_element(self)?);
        found.map_or_else(|| undefined(format!("{} is not in the image", self.brief())), Ok)
    }
}

/// The image of an element under the map that sends the generator of its field to `root`. The base of
/// its field lies in that of the root.
fn image_at(x: &Element, root: &Element) -> Element {
    let (large, coordinates) = (&root.ring, x.coordinates());
    if x.ring.is_absolute()
        && coordinates.len() >= COMPOSED_DEGREE
        && let Ok(form) = large.over(large.prime_subfield())
    {
        let composer = Composer::new(form.quotient(), &root.clone().into_residue(&form), 1);
        return large.residue(&form, composer.compose(coordinates.coefficients()));
    }
    coordinates.coefficients().whole().iter().rfold(large.zero(), |value, c| {
        let c = large.image_of(&x.ring.base().scalar(c));
        value.mul(root).and_then(|value| value.add(&c)).expect("they are in one field")
    })
}
