//! The conditions of a query. A value is brought to the one form that its column has.

use std::ops::RangeInclusive;

use drinfeld::{CharPoly, ExtensionField, FrobeniusField};
use ff_core::{BigUint, FiniteField, Packed, Poly};
use modcomp::is_irreducible;
use num_integer::Integer;

use crate::columns::{Subject, height, order};
use crate::formats::cells;
use crate::{Cell, Column, Error, Result};

type Polynomial = Poly<FiniteField>;

/// What a query is checked against.
pub(crate) enum Domain<'a> {
    /// F_q, and the degrees of the primes.
    Primes(&'a FiniteField, RangeInclusive<usize>),
    /// K, and γ(T).
    Census(&'a ExtensionField, &'a Packed),
}

impl Domain<'_> {
    pub(crate) fn base(&self) -> &FiniteField {
        match self {
            Self::Primes(base, _) => base,
            Self::Census(field, _) => field.base(),
        }
    }

    fn field(&self) -> Option<&ExtensionField> {
        if let Self::Census(field, _) = self { Some(field) } else { None }
    }

    /// The degrees n of the fields over F_q.
    fn degrees(&self) -> RangeInclusive<usize> {
        match self {
            Self::Primes(_, degrees) => degrees.clone(),
            Self::Census(field, _) => field.degree()..=field.degree(),
        }
    }

    /// 𝔭, if all modules have the same.
    fn characteristic(&self) -> Option<Polynomial> {
        let Self::Census(field, gamma) = self else { return None };
        Some(field.minimal_polynomial(gamma))
    }
}

/// The value of a condition, as a query has it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Given {
    Text(String),
    Cell(Cell),
}

/// A column and a value that it can have.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub(crate) column: Column,
    pub(crate) value: Cell,
    /// What follows from it, as names with their values.
    facts: Vec<(&'static str, Cell)>,
    /// The degrees n that allow it.
    degrees: RangeInclusive<usize>,
}

fn require(holds: bool, cause: impl ToString) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Query(cause.to_string())) }
}

impl Condition {
    /// The conditions in their columns' order, which has the cheap ones first. It is an error if a
    /// column cannot have its value, or two conditions exclude each other.
    pub(crate) fn all(
        given: &[(Column, Given)],
        domain: &Domain<'_>,
        rank: usize,
        modulus: Option<&Polynomial>,
    ) -> Result<Vec<Self>> {
        let read = |(column, given): &(Column, Given)| {
            let mut reader = Reader { domain, rank, facts: Vec::new(), degrees: domain.degrees() };
            match reader.value(*column, given, modulus) {
                Ok(value) => Ok(Self {
                    column: *column,
                    value,
                    facts: reader.facts,
                    degrees: reader.degrees,
                }),
                Err(cause) => Err(Error::Query(format!("where: the value for {column}: {cause}"))),
            }
        };
        let mut all = given.iter().map(read).collect::<Result<Vec<_>>>()?;
        all.sort_by_cached_key(|x| (x.column as u8, x.value.to_string()));
        all.dedup_by(|a, b| (a.column, &a.value) == (b.column, &b.value));
        for (i, second) in all.iter().enumerate() {
            for first in &all[..i] {
                let [a, b] = [first, second].map(|x| {
                    format!(
                        "{}={}",
                        x.column,
                        String::from_iter(x.value.to_string().chars().take(60))
                    )
                });
                let cause = format!(
                    "where: {a} and {b} exclude each other, and a row must meet every condition"
                );
                require(!first.excludes(second, domain)?, cause)?;
            }
        }
        Ok(all)
    }

    fn excludes(&self, other: &Self, domain: &Domain<'_>) -> Result<bool> {
        if self.column == other.column {
            let (
                Column::JInvariant,
                Domain::Primes(base, degrees),
                Cell::Polynomials(a),
                Cell::Polynomials(b),
            ) = (self.column, domain, &self.value, &other.value)
            else {
                return Ok(true);
            };
            // Both hold at a prime that divides the difference.
            let pairs = a.iter().zip(b);
            let common = pairs.fold(Poly::zero(*base), |gcd, (a, b)| gcd.gcd(&(a - b)));
            return Ok(common.len() <= *degrees.start());
        }
        let differs =
            |(name, a): &(&str, Cell)| other.facts.iter().any(|(other, b)| name == other && a != b);
        Ok(self.facts.iter().any(differs) || meet(&self.degrees, &other.degrees).is_empty())
    }

    pub(crate) fn holds(
        &self,
        subject: &Subject<'_>,
        modulus: Option<&Polynomial>,
    ) -> Result<bool> {
        Ok(match (self.column, &self.value) {
            // It is an element of each residue field in turn.
            (Column::JInvariant, Cell::Polynomials(list)) => {
                let residues = list.iter().map(|j| j.rem(subject.module().field().modulus()));
                subject.cell(self.column)? == Cell::Polynomials(residues.collect::<Result<_, _>>()?)
            }
            (column, value) => column.reduced(subject.cell(column)?, modulus) == *value,
        })
    }
}

fn meet(a: &RangeInclusive<usize>, b: &RangeInclusive<usize>) -> RangeInclusive<usize> {
    *a.start().max(b.start())..=*a.end().min(b.end())
}

/// Reads one value, and gathers what follows from it.
struct Reader<'a> {
    domain: &'a Domain<'a>,
    rank: usize,
    facts: Vec<(&'static str, Cell)>,
    degrees: RangeInclusive<usize>,
}

impl Reader<'_> {
    /// The value as its column has it.
    fn value(
        &mut self,
        column: Column,
        given: &Given,
        modulus: Option<&Polynomial>,
    ) -> Result<Cell> {
        let (rank, field) = (self.rank, self.domain.field());
        let cell = match given {
            Given::Text(text) => {
                cells::read(column.kind(), text.trim(), self.domain.base(), field)?
            }
            Given::Cell(cell) => cell.clone(),
        };
        let small = |number: &BigUint| usize::try_from(number).unwrap_or(usize::MAX);
        let invariants = |len| {
            require(
                len == rank - 1,
                format!("in rank {rank} its length is {}, with | between", rank - 1),
            )
        };
        let cell = column.reduced(cell, modulus);
        match (column, &cell) {
            // Little follows from a residue.
            (Column::Trace | Column::Norm, Cell::Polynomial(_)) if modulus.is_some() => Ok(()),
            (Column::Charpoly, Cell::CharPoly(chi)) if modulus.is_some() => self.is_monic(chi),
            (Column::Points, Cell::Polynomials(list)) => {
                return self.points(invariant_factors(list.clone())?);
            }
            (Column::Index, Cell::Polynomials(list)) => {
                return self.index(invariant_factors(list.clone())?);
            }
            (Column::Index, Cell::Undefined) => self.undefined_index(),
            (Column::Charpoly, Cell::CharPoly(chi)) => self.charpoly(chi),
            (Column::Trace, Cell::Polynomial(trace)) => self.trace(trace),
            (Column::Norm, Cell::Polynomial(norm)) => self.norm(norm),
            (Column::Height, Cell::Integer(height)) => self.height(small(height)),
            (Column::Degree, Cell::Integer(degree)) => {
                self.needs(small(degree)..=small(degree), "it")
            }
            (Column::Wieferich, Cell::Truth(_)) => Ok(()),
            (Column::Supersingular, Cell::Truth(truth)) => self.supersingular(*truth),
            (Column::Cyclic, Cell::Truth(truth)) => {
                self.fact("cyclic", cell.clone());
                require(*truth || rank > 1, "in rank 1 the points are always cyclic")
            }
            (Column::JInvariant, Cell::Polynomials(list)) if field.is_none() => {
                invariants(list.len())
            }
            (Column::JInvariant, Cell::Elements(list)) if field.is_some() => invariants(list.len()),
            _ => require(false, "the column has no value of this kind"),
        }
        .map(|()| cell)
    }

    fn fact(&mut self, name: &'static str, value: Cell) {
        self.facts.push((name, value));
    }

    /// Keeps the degrees n that `what` allows. It is an error if none is left.
    fn needs(&mut self, degrees: RangeInclusive<usize>, what: &str) -> Result<()> {
        let words = |degrees: &RangeInclusive<usize>| match degrees.clone().into_inner() {
            (first, last) if first == last => first.to_string(),
            (first, usize::MAX) => format!("{first} or more"),
            (first, last) => format!("{first} to {last}"),
        };
        let owner = if matches!(self.domain, Domain::Primes(..)) { "a prime" } else { "K" };
        let (wanted, given) = (words(&degrees), words(&self.degrees));
        self.degrees = meet(&self.degrees, &degrees);
        let cause = format!("{what} needs {owner} of degree {wanted}, not {given}");
        require(!self.degrees.is_empty(), cause)
    }

    fn is_monic(&self, chi: &CharPoly) -> Result<()> {
        let rank = self.rank;
        require(
            chi.len() == rank + 1 && chi.is_monic(),
            format!("it is monic of degree {rank} in X"),
        )
    }

    fn charpoly(&mut self, chi: &CharPoly) -> Result<()> {
        let rank = self.rank;
        self.is_monic(chi)?;
        self.norm(&chi.coefficient(0))?;
        // All roots have the degree n/r.
        for i in 1..rank {
            let least = (chi.coefficient(i).degree().unwrap_or(0) * rank).div_ceil(rank - i);
            self.needs(least..=usize::MAX, &format!("its coefficient of X^{i}"))?;
        }
        self.trace(&-chi.coefficient(rank - 1))?;
        self.height(height(chi))?;
        let order = order(chi);
        if order.gcd(&order.derivative()).is_one() {
            self.fact("cyclic", Cell::Truth(true));
        }
        self.fact("order", Cell::Polynomial(order));
        Ok(())
    }

    fn trace(&mut self, trace: &Polynomial) -> Result<()> {
        if self.rank == 1 {
            return self.norm(&-trace);
        }
        self.needs(trace.degree().unwrap_or(0) * self.rank..=usize::MAX, "it")?;
        // At a prime, the degree of the trace is below that of 𝔭.
        let vanishes = match self.domain.characteristic() {
            Some(prime) => trace.rem(&prime)?.is_zero(),
            None => trace.is_zero(),
        };
        if !vanishes || self.rank == 2 {
            self.supersingular(vanishes)?;
        }
        self.fact("trace", Cell::Polynomial(trace.clone()));
        Ok(())
    }

    fn norm(&mut self, norm: &Polynomial) -> Result<()> {
        let degree = norm.degree().unwrap_or(0);
        self.needs(degree..=degree, "the norm")?;
        match self.domain.characteristic() {
            None => require(is_irreducible(norm), "the norm is a unit times the prime")?,
            Some(prime) => {
                let power = prime.pow(degree / (prime.len() - 1));
                let cause = "the norm is a unit times a power of the characteristic";
                require(norm.monic() == power, cause)?;
            }
        }
        self.fact("norm", Cell::Polynomial(norm.clone()));
        Ok(())
    }

    fn height(&mut self, height: usize) -> Result<()> {
        let cause = format!("the height is from 1 to the rank, which is {}", self.rank);
        require((1..=self.rank).contains(&height), cause)?;
        self.fact("supersingular", Cell::Truth(height == self.rank));
        self.fact("height", Cell::Integer(height.into()));
        Ok(())
    }

    fn supersingular(&mut self, truth: bool) -> Result<()> {
        require(truth || self.rank > 1, "in rank 1 every module is supersingular")?;
        self.fact("supersingular", Cell::Truth(truth));
        Ok(())
    }

    fn points(&mut self, factors: Vec<Polynomial>) -> Result<Cell> {
        let cause = format!("it has no more invariant factors than the rank, {}", self.rank);
        require(factors.len() <= self.rank, cause)?;
        let degree = factors.iter().map(|factor| factor.len() - 1).sum();
        self.needs(degree..=degree, "the product of its entries")?;
        let order = factors.iter().fold(Poly::one(self.domain.base()), |order, f| order * f);
        self.fact("order", Cell::Polynomial(order));
        self.fact("cyclic", Cell::Truth(factors.len() == 1));
        Ok(Cell::Polynomials(factors))
    }

    fn undefined_index(&self) -> Result<()> {
        // If χ is a k-th power, k divides r and the exponent of 𝔭 in χ(0).
        let prime = self.domain.characteristic();
        let exponent = prime.map_or(1, |prime| self.degrees.end() / (prime.len() - 1));
        require(exponent.gcd(&self.rank) > 1, "every End(phi) of this survey is commutative")
    }

    fn index(&mut self, factors: Vec<Polynomial>) -> Result<Cell> {
        let rank = self.rank;
        let cause = format!("in rank {rank}, at most {} of its entries differ from 1", rank - 1);
        require(factors.len() < rank, cause)?;
        // The square of the index divides the discriminant, whose degree is at most n·(r − 1). If
        // that is zero, the arithmetic genus of the curve χ = 0 gives the same bound.
        let degree: usize = factors.iter().map(|factor| factor.len() - 1).sum();
        self.needs((2 * degree).div_ceil(rank.max(2) - 1)..=usize::MAX, "it")?;
        Ok(index_cell(self.domain.base(), factors, rank))
    }
}

/// The index with its ones.
pub(crate) fn index_cell(base: &FiniteField, factors: Vec<Polynomial>, rank: usize) -> Cell {
    Cell::Polynomials(
        (factors.len()..rank.max(2) - 1).map(|_| Poly::one(base)).chain(factors).collect(),
    )
}

/// The entries of a list that are no units, monic and each dividing the next.
pub(crate) fn invariant_factors(mut factors: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
    require(!factors.iter().any(Poly::is_zero), "an invariant factor is never 0")?;
    factors.retain(|factor| factor.len() > 1);
    factors.sort_by_key(Poly::len);
    for pair in factors.windows(2) {
        require(pair[1].rem(&pair[0])?.is_zero(), "each invariant factor divides the next")?;
    }
    Ok(factors.iter().map(Poly::monic).collect())
}
