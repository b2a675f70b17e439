//! K with another generator of its Galois group as τ.

use ff_core::FiniteRing;

use crate::{Error, ExtensionField, Frobenius, FrobeniusField, Result};

impl ExtensionField {
    /// The same field and elements with τ(x) = x^(q^`steps`), as the coefficients of Ore polynomials
    /// with that twist. Drinfeld modules, extensions and the factoring in K\[x\] need τ(x) = x^q, and
    /// refuse it. It is an error unless `steps` is prime to n, since τ would then fix more than F_q.
    ///
    /// ```
    /// use modcomp::{ExtensionField, FrobeniusField, PrimeField};
    ///
    /// let k = ExtensionField::of_degree(PrimeField::new(2)?, 7)?;
    /// assert_eq!(k.twisted(2)?.frobenius(&k.generator(), 1), k.frobenius(&k.generator(), 2));
    /// # Ok::<(), modcomp::Error>(())
    /// ```
    pub fn twisted(&self, steps: usize) -> Result<Self> {
        let degree = self.degree();
        if num_integer::gcd(degree, steps) > 1 {
            return Err(Error::TwistFixesMore { steps, degree });
        }
        Ok(match (steps % degree).max(1) {
            twist if twist == self.twist() => self.clone(),
            twist => self.rebuilt(twist, self.0.frobenius.memory_budget()),
        })
    }

    /// The s with τ(x) = x^(q^s), which is 1 unless the field is [`twisted`](Self::twisted).
    pub fn twist(&self) -> usize {
        self.0.twist
    }

    /// An error unless τ(x) = x^q.
    #[doc(hidden)]
    pub fn check_untwisted(&self) -> Result<()> {
        if self.twist() == 1 { Ok(()) } else { Err(Error::Twisted) }
    }

    /// The same field with no tables yet.
    pub(super) fn rebuilt(&self, twist: usize, bytes: usize) -> Self {
        let order = self.base().order().pow(twist as u32);
        let frobenius = Frobenius::raising_to(order, self.quotient(), bytes);
        if twist > 1 && self.twist() == 1 {
            // Compositions find it sooner than a power by q^s does.
            frobenius.remember_image(1, self.0.frobenius.image(twist));
        }
        Self::assemble_twisted(frobenius, twist, self.0.absolute.clone())
    }
}
