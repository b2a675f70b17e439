//! The pairs (u, v) modulo a level with gcd(u, v, N) = 1, and their orbits under G = GL_2(F_q) and its upper triangular group B.

use ff_core::{FiniteField, Numbering, Poly, Ring, Scalar, limits, prime_divisors};
use ff_runtime::parallel;
use ff_series::order_power;

use crate::{Level, Polynomial, Result, period, saturated};

const MAX_PAIRS: usize = 1 << 21;

/// The pairs modulo one Q^e. Each is w·(1, x) or w·(Q·x, 1), where the unit w counts only modulo a lower power of Q.
struct Component {
    numbering: Numbering,
    prime: Polynomial,
    modulus: Polynomial,
    unit_modulus: Polynomial,
    /// The numbers of residues modulo Q and Q^e, and of units w.
    norm: usize,
    residues: usize,
    units: usize,
}

impl Component {
    fn count(&self) -> usize {
        (self.residues + self.residues / self.norm) * self.units
    }

    fn residue(&self, number: usize) -> Polynomial {
        Poly::new(self.prime.ring(), self.numbering.polynomial(number as u64))
    }

    fn residue_number(&self, residue: &Polynomial) -> usize {
        self.numbering.number(residue.coefficients()).expect("the residues are few") as usize
    }

    fn pair(&self, number: usize) -> [Polynomial; 2] {
        let (point, unit) = (number / self.units, number % self.units);
        let unit = self.residue(unit % (self.norm - 1) + 1)
            + &self.prime * self.residue(unit / (self.norm - 1));
        match point.checked_sub(self.residues) {
            None => [unit.clone(), self.residue(point) * unit],
            Some(point) => [&self.prime * self.residue(point) * &unit, unit],
        }
    }

    /// There is none if Q divides both.
    fn number(&self, [u, v]: [Polynomial; 2]) -> Option<usize> {
        let reduced = |f: Polynomial| f.rem(&self.modulus).expect("it is monic");
        let (point, unit) = match u.inverse_mod(&self.modulus) {
            Some(inverse) => (self.residue_number(&reduced(v * inverse)), u),
            None => (
                self.residues
                    + self.residue_number(
                        &(reduced(u * v.inverse_mod(&self.modulus)?) / &self.prime),
                    ),
                v,
            ),
        };
        if self.units == 1 {
            return Some(point);
        }
        let (high, low) =
            unit.rem(&self.unit_modulus).and_then(|unit| unit.div_rem(&self.prime)).ok()?;
        Some(
            point * self.units
                + self.residue_number(&high) * (self.norm - 1)
                + self.residue_number(&low)
                - 1,
        )
    }
}

/// What the symbols need to know of a pair.
#[derive(Clone)]
pub(crate) struct Node {
    /// Its orbit under B, and the (a b; 0 d) that leads to it from the first pair of that, as [a, b, d].
    pub(crate) orbit: usize,
    pub(crate) path: [Scalar; 3],
    /// Whether all diag(x, 1), all diag(1, x) and all diag(x, x) fix it.
    pub(crate) torus: [bool; 3],
}

/// An orbit under B. The stabiliser of its first pair is a diagonal group, times all or none of the (1 b; 0 1).
pub(crate) struct Orbit {
    pub(crate) first: usize,
    pub(crate) is_unipotent: bool,
    /// The orbit under G that it lies in.
    pub(crate) family: usize,
}

/// An orbit under G.
pub(crate) struct Family {
    /// The images of one pair under the (1 b; 0 1). The symbols on them span those of the orbit.
    pub(crate) generators: Vec<usize>,
    pub(crate) orbits: Vec<usize>,
}

pub(crate) struct Pairs {
    base: FiniteField,
    components: Vec<Component>,
    pub(crate) nodes: Vec<Node>,
    pub(crate) orbits: Vec<Orbit>,
    pub(crate) families: Vec<Family>,
}

impl Pairs {
    /// The number of pairs, as [`Level::units`] counts them. It is an error if that is past the limit.
    pub(crate) fn count(level: &Level, is_whole: bool) -> Result<usize> {
        let count = saturated(&(level.points() * level.units(is_whole)));
        Ok(limits::check("the number of pairs modulo the level", count, MAX_PAIRS)?)
    }

    pub(crate) fn new(level: &Level, is_whole: bool) -> Result<Self> {
        let (base, count) = (level.base(), Self::count(level, is_whole)?);
        let component = |(prime, exponent): &(Polynomial, usize)| {
            let kept = if !level.keeps_units() {
                0
            } else if is_whole {
                *exponent
            } else {
                1
            };
            let norm = order_power(base, prime.len() - 1);
            let units = norm.pow(kept as u32) - norm.pow(kept as u32) / norm;
            let (modulus, unit_modulus) = (prime.pow(*exponent), prime.pow(kept));
            Component {
                numbering: Numbering::new(base),
                prime: prime.clone(),
                modulus,
                unit_modulus,
                norm,
                residues: norm.pow(*exponent as u32),
                units,
            }
        };
        let (components, (nodes, orbits, families)) =
            (level.primes.iter().map(component).collect(), Default::default());
        let mut pairs = Self { base: base.clone(), components, nodes, orbits, families };
        let sizes = pairs.find_orbits(count);
        pairs.find_families(&sizes);
        Ok(pairs)
    }

    /// The map that takes a matrix to the number of the image of a pair. There is none if that is not coprime to N.
    pub(crate) fn images(&self, mut number: usize) -> impl Fn(&[Polynomial; 4]) -> Option<usize> {
        let local = |component: &Component| {
            let pair = component.pair(number % component.count());
            number /= component.count();
            pair
        };
        let pairs = Vec::from_iter(self.components.iter().map(local));
        move |[a, b, c, d]| {
            self.components.iter().zip(&pairs).try_rfold(0, |number, (component, [u, v])| {
                Some(
                    number * component.count()
                        + component.number([a * u + c * v, b * u + d * v])?,
                )
            })
        }
    }

    /// The image of a pair under a matrix over F_q that is invertible.
    fn moved(&self, number: usize, matrix: [Scalar; 4]) -> usize {
        self.images(number)(&matrix.map(|c| Poly::constant(&self.base, c)))
            .expect("it is invertible")
    }

    /// The image under σ = (0 −1; 1 0).
    pub(crate) fn turned(&self, number: usize) -> usize {
        self.moved(number, [0, -1, 1, 0].map(|c| self.base.integer(c)))
    }

    /// Fills the nodes and the orbits, and gives the sizes of those.
    fn find_orbits(&mut self, count: usize) -> Vec<usize> {
        let (base, order) = (&self.base, period(&self.base));
        let (zero, one, divisors) = (base.zero(), base.one(), prime_divisors(order));
        let generates =
            |x: &Scalar| divisors.iter().all(|p| base.pow(x, &(order / p).into()) != one);
        let x = base
            .elements()
            .skip(1)
            .map(|x| x.into_value())
            .find(generates)
            .expect("F_q* is cyclic");
        let steps = [[&x, &zero, &one], [&one, &zero, &x], [&one, &one, &one]]
            .map(|step| step.map(Scalar::clone));
        let matrices =
            steps.clone().map(|[a, b, d]| [a, b, zero.clone(), d].map(|c| Poly::constant(base, c)));
        let images = parallel::map(count, 5e3, |number| {
            let images = self.images(number);
            matrices.each_ref().map(|matrix| images(matrix).expect("it is invertible"))
        });
        let torus = |i: usize| [images[i][0] == i, images[i][1] == i, images[images[i][0]][1] == i];
        let mut seeds = Vec::from_iter(0..count);
        seeds.sort_by_key(|&i| torus(i).iter().filter(|&&flag| !flag).count());

        let (mut nodes, mut sizes) = (vec![None::<Node>; count], Vec::new());
        for first in seeds {
            if nodes[first].is_some() {
                continue;
            }
            let (orbit, mut waiting, mut size) =
                (sizes.len(), vec![(first, [&one, &zero, &one].map(Scalar::clone))], 0);
            while let Some((number, path)) = waiting.pop() {
                if nodes[number].is_some() {
                    continue;
                }
                for (&next, [a, b, d]) in
                    images[number].iter().zip(&steps).filter(|(next, _)| nodes[**next].is_none())
                {
                    let corner = base.add(&base.mul(&path[0], b), &base.mul(&path[1], d));
                    waiting.push((next, [base.mul(&path[0], a), corner, base.mul(&path[2], d)]));
                }
                (nodes[number], size) =
                    (Some(Node { orbit, path, torus: torus(number) }), size + 1);
            }
            self.orbits.push(Orbit {
                first,
                is_unipotent: images[first][2] == first,
                family: usize::MAX,
            });
            sizes.push(size);
        }
        self.nodes = nodes.into_iter().flatten().collect();
        sizes
    }

    /// By Bruhat's decomposition, the orbit of r under G is that of r under B together with those of the r·(1 b; 0 1)·σ.
    fn find_families(&mut self, sizes: &[usize]) {
        let (base, mut seeds) = (self.base.clone(), Vec::from_iter(0..sizes.len()));
        seeds.sort_by_key(|&orbit| sizes[orbit]);
        for seed in seeds {
            let Orbit { first, is_unipotent, family: usize::MAX } = self.orbits[seed] else {
                continue;
            };
            let translate = |b: Scalar| self.moved(first, [base.one(), b, base.zero(), base.one()]);
            let corners = base.elements().take(if is_unipotent { 1 } else { usize::MAX });
            let generators = Vec::from_iter(corners.map(|b| translate(b.into_value())));
            let turned = generators.iter().map(|&pair| self.nodes[self.turned(pair)].orbit);
            let orbits =
                Vec::from_iter(std::collections::BTreeSet::from_iter(turned.chain([seed])));
            orbits.iter().for_each(|&orbit| self.orbits[orbit].family = self.families.len());
            self.families.push(Family { generators, orbits });
        }
    }
}
