//! The group law on Y² = X³ + a·X + b over a quotient of F_q\[x\], with no inversions.

use ff_core::{Element, QuotientRing, Ring};

pub(crate) type Coordinate = Element<QuotientRing>;

/// A point that is not at infinity.
#[derive(Clone)]
pub(crate) struct Affine {
    pub(crate) x: Coordinate,
    pub(crate) y: Coordinate,
}

/// The point (x/z², y/z³), where z is a unit.
#[derive(Clone)]
pub(crate) struct Jacobian {
    x: Coordinate,
    y: Coordinate,
    z: Coordinate,
}

fn twice(value: &Coordinate) -> Coordinate {
    value + value
}

impl Affine {
    pub(crate) fn to_jacobian(&self) -> Jacobian {
        let ring = self.x.ring();
        Jacobian { x: self.x.clone(), y: self.y.clone(), z: ring.element(ring.one()) }
    }

    /// The multiple by a factor from 1 to ℓ − 1, for a point of odd prime order ℓ.
    pub(crate) fn multiple(&self, factor: usize, a: &Coordinate) -> Jacobian {
        (0..factor.ilog2()).rev().fold(self.to_jacobian(), |point, bit| {
            let double = point.double(a);
            if factor >> bit & 1 == 1 { double.add(&double.offset(self)) } else { double }
        })
    }
}

impl Jacobian {
    pub(crate) fn to_affine(&self) -> Affine {
        let inverse = self.z.inverse().expect("z is a unit");
        let square = &inverse * &inverse;
        Affine { x: &self.x * &square, y: &self.y * square * inverse }
    }

    pub(crate) fn double(&self, a: &Coordinate) -> Self {
        let [xx, yy, zz] = [&self.x, &self.y, &self.z].map(|c| c * c);
        let (slope, yy2) = (twice(&xx) + xx + a * (&zz * &zz), twice(&yy));
        let s = twice(&(&self.x * &yy2));
        let x = &slope * &slope - twice(&s);
        Self { y: slope * (s - &x) - twice(&(&yy2 * &yy2)), x, z: twice(&(&self.y * &self.z)) }
    }

    /// The coordinates of `other` less those of this point, each times a unit.
    pub(crate) fn offset(&self, other: &Affine) -> Affine {
        let zz = &self.z * &self.z;
        Affine { x: &other.x * &zz - &self.x, y: &other.y * zz * &self.z - &self.y }
    }

    /// The sum with the point at this [`offset`](Self::offset), whose x must be a unit.
    pub(crate) fn add(&self, Affine { x: run, y: rise }: &Affine) -> Self {
        let square = run * run;
        let (cube, s) = (&square * run, &self.x * &square);
        let x = rise * rise - &cube - twice(&s);
        Self { y: rise * (s - &x) - &self.y * cube, x, z: &self.z * run }
    }
}
