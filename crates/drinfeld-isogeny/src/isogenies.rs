//! The isogenies of a prime norm ℓ.
//!
//! The kernel of a separable one is a line of φ\[ℓ\] that π keeps. For a root λ of χ modulo ℓ, the
//! eigenspace is the kernel of the right gcd of φ_ℓ and π − φ_λ. That gcd is the isogeny if the eigenspace
//! is a line, and otherwise [each line in it](crate::eigenspace) gives one. At 𝔭 there is also τ^m.

use charpoly_algos::frobenius_charpoly;
use drinfeld::{CharPoly, DrinfeldModule, FrobeniusField, Morphism, OrePoly, Side};
use ff_core::{FiniteField, FiniteRing, Packed, Poly, Ring, limits};
use modcomp::{ExtensionField, is_irreducible};

use crate::eigenspace::Eigenspace;
use crate::{Error, Polynomial, Result};

/// The most isogenies that one eigenspace may give.
pub const MAX_ISOGENIES: usize = 1 << 20;

/// Each monic isogeny over K from φ whose norm is this prime, in an order that depends on nothing else.
/// It is an error if the polynomial is not irreducible, or the isogenies are past the limits.
///
/// ```
/// use drinfeld_isogeny::{DrinfeldModule, ExtensionField, FiniteField, Poly, isogenies};
///
/// // All T-torsion is rational, so each of its q + 1 lines is a kernel.
/// let base = FiniteField::new(3)?;
/// let phi = DrinfeldModule::parse(&ExtensionField::of_degree(&base, 2)?, "tau^2 - 1")?;
/// assert_eq!(isogenies(&phi, &Poly::parse(&base, "T")?)?.len(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn isogenies(phi: &DrinfeldModule, prime: &Poly<FiniteField>) -> Result<Vec<Morphism>> {
    Eigenvalues::new(phi, &frobenius_charpoly(phi), prime)?.isogenies(phi)
}

/// The roots of χ modulo ℓ, which all modules of an isogeny class share.
pub struct Eigenvalues {
    pub(crate) prime: Polynomial,
    residues: ExtensionField,
    roots: Vec<Packed>,
    /// That of each root.
    pub multiplicities: Vec<usize>,
}

impl Eigenvalues {
    /// Those of a module with this χ. It is an error if ℓ is not prime, or is past the limits.
    pub fn new(phi: &DrinfeldModule, chi: &CharPoly, prime: &Polynomial) -> Result<Self> {
        if prime.ring() != phi.field().base() {
            return Err(ff_core::Error::DifferentFields.into());
        }
        limits::check_array(phi.field(), &[phi.rank(), prime.len(), prime.len()])?;
        if !is_irreducible(prime) {
            return Err(Error::NotPrime);
        }
        let (prime, residues) = (prime.monic().with_variable("T"), ExtensionField::new(prime, "")?);
        let reduced = chi.map(&residues, |c| residues.quotient().reduce(c.into_coefficients()));
        let roots = factor::extension::roots(&reduced)?.into_iter();
        let (roots, multiplicities) = roots.map(|(root, count)| (root.into_value(), count)).unzip();
        Ok(Self { prime, roots, multiplicities, residues })
    }

    /// The [`isogenies`] of a module of the class.
    pub fn isogenies(&self, phi: &DrinfeldModule) -> Result<Vec<Morphism>> {
        let (field, degree, mut all) = (phi.field(), self.residues.degree(), Vec::new());
        // Only 𝔭 divides χ(0).
        let (zero, units): (Vec<_>, Vec<_>) =
            self.roots.iter().partition(|x| self.residues.is_zero(x));
        all.extend(zero.iter().map(|_| OrePoly::monomial(field, field.one(), degree)));
        if !units.is_empty() {
            let (torsion, motive) = (phi.image(&self.prime)?, phi.motive());
            let frobenius = phi.frobenius_matrix_modulo(&self.prime)?;
            for root in units {
                let mut difference = frobenius.select(0..phi.rank(), [0]).into_entries();
                difference[0] -= field.embed_poly(&self.residues.quotient().lift(root));
                let gcd = torsion.gcd(&motive.element(&difference)?, Side::Right)?;
                let dimension = gcd.degree().unwrap_or(0) / degree;
                if dimension == 1 {
                    all.push(gcd);
                    continue;
                }
                let size = self.residues.order();
                let lines = (size.pow(dimension as u32) - 1u8) / (size - 1u8);
                limits::check("the number of isogenies", lines, MAX_ISOGENIES)?;
                let space = Eigenspace::new(phi, &frobenius, &self.residues, root, dimension)?;
                all.extend(space.isogenies()?);
            }
        }
        all.sort_by_cached_key(|u| {
            let text = u.to_string();
            (text.len(), text)
        });
        all.into_iter().map(|u| Ok(phi.isogeny(u)?)).collect()
    }
}
