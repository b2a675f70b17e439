//! Isogeny graphs over a finite field and over F_q(T), as one type.

use std::sync::Arc;

use drinfeld::{FiniteField, Poly, RationalField};
use drinfeld_isogeny::IsogenyGraph;

use crate::{Module, Morphism};

/// The classes that a module reaches by isogenies of one prime norm.
#[derive(Clone, Debug)]
pub struct Graph {
    /// A module whose rings are those of all.
    start: Module,
    form: Form,
}

#[derive(Clone, Debug)]
enum Form {
    Finite(Arc<IsogenyGraph>),
    Rational(Arc<IsogenyGraph<RationalField>>),
}

macro_rules! of_either {
    ($graph:expr, |$form:ident| $result:expr) => {
        match &$graph.form {
            Form::Finite($form) => $result,
            Form::Rational($form) => $result,
        }
    };
}

impl Graph {
    /// The graph that another crate has computed from this module over a finite K.
    pub fn finite(start: Module, graph: IsogenyGraph) -> Self {
        Self { start, form: Form::Finite(graph.into()) }
    }

    /// The same over F_q(T).
    pub fn rational(start: Module, graph: IsogenyGraph<RationalField>) -> Self {
        Self { start, form: Form::Rational(graph.into()) }
    }

    fn prime(&self) -> &Poly<FiniteField> {
        of_either!(self, |graph| graph.prime())
    }

    /// A module of each class, with the index of A\[π\] where there is one.
    pub fn vertices(&self) -> Vec<(Module, &[Poly<FiniteField>])> {
        of_either!(self, |graph| {
            let all = graph.vertices().iter();
            all.map(|x| {
                (
                    self.start.sibling(x.module.clone().into()),
                    x.index.as_deref().unwrap_or_default(),
                )
            })
            .collect()
        })
    }

    /// Each isogeny, after the numbers of the classes that it joins.
    pub fn edges(&self) -> Vec<(usize, usize, Morphism)> {
        let vertices = self.vertices();
        of_either!(self, |graph| {
            graph
                .edges()
                .iter()
                .map(|x| (x.from, x.to, vertices[x.from].0.morphism_of(&x.isogeny)))
                .collect()
        })
    }

    /// The number of those.
    pub fn edge_count(&self) -> usize {
        of_either!(self, |graph| graph.edges().len())
    }

    /// For each vertex, the exponent of the prime in its index.
    pub fn heights(&self) -> Vec<usize> {
        of_either!(self, |graph| graph.heights())
    }

    /// The graph in the language of Graphviz.
    pub fn to_dot(&self) -> String {
        of_either!(self, |graph| graph.to_dot())
    }

    /// The picture.
    pub fn to_svg(&self) -> String {
        of_either!(self, |graph| graph.to_svg())
    }
}

impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        (&self.start, self.prime()) == (&other.start, other.prime())
    }
}

impl Eq for Graph {}
