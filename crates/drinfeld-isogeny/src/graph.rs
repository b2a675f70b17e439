//! The graph of the isogenies of one prime norm, by a breadth-first search.

use charpoly_algos::frobenius_charpoly;
use drinfeld::{DrinfeldModule, ExtensionField, FrobeniusField, Morphism};
use ff_core::{FiniteField, Poly};
use ff_runtime::parallel;

use crate::classes::Classes;
use crate::endomorphisms::FrobeniusOrder;
use crate::isogenies::Eigenvalues;
use crate::{Error, Polynomial, Result, valuation};

/// The most vertices that are explored at once.
const BATCH: usize = 64;

/// The settings of [`IsogenyGraph::new`], built from [`GraphOptions::default`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GraphOptions {
    max_vertices: usize,
}

impl Default for GraphOptions {
    fn default() -> Self {
        Self { max_vertices: 10_000 }
    }
}

impl GraphOptions {
    /// Sets the number of vertices past which a graph is refused, 10,000 by default.
    pub fn max_vertices(self, max_vertices: usize) -> Self {
        Self { max_vertices }
    }
}

/// A class of modules up to isomorphism over K.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vertex<K: FrobeniusField = ExtensionField> {
    /// The first module of the class that was reached.
    pub module: DrinfeldModule<K>,
    /// The [index](crate::EndomorphismRing::index) of A\[π\], if K is finite and the ring is commutative.
    pub index: Option<Vec<Poly<FiniteField>>>,
}

/// An isogeny from the module of one vertex to a module that is isomorphic to that of another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge<K: FrobeniusField = ExtensionField> {
    /// The number of the vertex that it leaves.
    pub from: usize,
    /// The number of the vertex that it reaches.
    pub to: usize,
    /// The monic isogeny.
    pub isogeny: Morphism<K>,
}

/// The classes that a module reaches by isogenies of one prime norm, with all those isogenies.
///
/// ```
/// use drinfeld_isogeny::{DrinfeldModule, ExtensionField, FiniteField, IsogenyGraph, Poly};
///
/// let base = FiniteField::new(3)?;
/// let phi = DrinfeldModule::parse(&ExtensionField::of_degree(&base, 4)?, "1 + tau + tau^2")?;
/// let graph = IsogenyGraph::new(&phi, &Poly::parse(&base, "T")?, &Default::default())?;
/// for edge in graph.edges() {
///     assert!(edge.isogeny.codomain().is_isomorphic(&graph.vertices()[edge.to].module)?);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IsogenyGraph<K: FrobeniusField = ExtensionField> {
    prime: Polynomial,
    vertices: Vec<Vertex<K>>,
    edges: Vec<Edge<K>>,
}

impl IsogenyGraph {
    /// The graph in which φ is vertex 0. It has the errors of [`isogenies`](crate::isogenies()), and it is
    /// one if there are more vertices than the options allow.
    pub fn new(
        phi: &DrinfeldModule,
        prime: &Poly<FiniteField>,
        options: &GraphOptions,
    ) -> Result<Self> {
        let chi = frobenius_charpoly(phi);
        let eigenvalues = Eigenvalues::new(phi, &chi, prime)?;
        let order = match FrobeniusOrder::new(chi) {
            Err(Error::NotCommutative) => None,
            order => Some(order?),
        };
        let mut classes = Classes::default();
        classes.locate(&mut Vec::new(), phi)?;
        let locate = |modules: &mut Vec<_>, psi: &DrinfeldModule| classes.locate(modules, psi);
        let cost = 200.0 * phi.field().quotient().product_cost();
        let isogenies = |psi: &DrinfeldModule| eigenvalues.isogenies(psi);
        let mut graph = Self::explore(phi, &eigenvalues.prime, options, (cost, isogenies), locate)?;
        if let Some(order) = order {
            let rings = parallel::map(graph.vertices.len(), cost, |i| {
                order.saturation(&graph.vertices[i].module)
            });
            for (vertex, ring) in graph.vertices.iter_mut().zip(rings) {
                vertex.index = Some(ring?.index());
            }
        }
        Ok(graph)
    }
}

impl<K: FrobeniusField> IsogenyGraph<K> {
    /// The search, given the `isogenies` of a module and their nanoseconds. `locate` gives the number of the
    /// class of a module, and adds a module of it if it is new.
    #[doc(hidden)]
    pub fn explore<E: From<Error> + Send>(
        start: &DrinfeldModule<K>,
        prime: &Polynomial,
        options: &GraphOptions,
        (cost, isogenies): (f64, impl Fn(&DrinfeldModule<K>) -> Result<Vec<Morphism<K>>, E> + Sync),
        mut locate: impl FnMut(&mut Vec<DrinfeldModule<K>>, &DrinfeldModule<K>) -> Result<usize, E>,
    ) -> Result<Self, E> {
        let (mut modules, mut edges, mut explored) = (vec![start.clone()], Vec::new(), 0);
        let tally = ff_core::progress::Tally::new(options.max_vertices);
        while explored < modules.len() {
            tally.reach(explored as u64);
            let batch = &modules[explored..modules.len().min(explored + BATCH)];
            for found in parallel::map(batch.len(), cost, |i| isogenies(&batch[i])) {
                for isogeny in found? {
                    let to = locate(&mut modules, isogeny.codomain())?;
                    edges.push(Edge { from: explored, to, isogeny });
                }
                if modules.len() > options.max_vertices {
                    return Err(Error::TooManyVertices(options.max_vertices).into());
                }
                explored += 1;
            }
        }
        let vertices = modules.into_iter().map(|module| Vertex { module, index: None }).collect();
        Ok(Self { prime: prime.monic().with_variable("T"), vertices, edges })
    }

    /// The monic norm of the isogenies.
    pub fn prime(&self) -> &Poly<FiniteField> {
        &self.prime
    }

    /// The vertices, in the order in which they were reached.
    pub fn vertices(&self) -> &[Vertex<K>] {
        &self.vertices
    }

    /// The edges, in the order of the vertices that they leave.
    pub fn edges(&self) -> &[Edge<K>] {
        &self.edges
    }

    /// For each vertex, the exponent of the prime in its index. The crater of a volcano has the largest.
    pub fn heights(&self) -> Vec<usize> {
        let height = |vertex: &Vertex<K>| {
            vertex.index.iter().flatten().map(|factor| valuation(factor, &self.prime)).sum()
        };
        self.vertices.iter().map(height).collect()
    }

    /// The graph in the language of Graphviz, with a rank for each height.
    pub fn to_dot(&self) -> String {
        let (heights, mut lines) = (self.heights(), vec!["digraph isogenies {".to_owned()]);
        for (i, vertex) in self.vertices.iter().enumerate() {
            lines.push(format!("  {i} [tooltip=\"{}\"];", vertex.module.generator()));
        }
        let top = heights.iter().copied().max().unwrap_or(0);
        for height in (0..=top).rev().filter(|height| top > 0 && heights.contains(height)) {
            let level = (0..heights.len()).filter(|&i| heights[i] == height);
            lines.push(format!(
                "  {{ rank=same;{} }}",
                String::from_iter(level.map(|i| format!(" {i};")))
            ));
        }
        for Edge { from, to, .. } in &self.edges {
            let free = if heights[*from] < heights[*to] { " [constraint=false]" } else { "" };
            lines.push(format!("  {from} -> {to}{free};"));
        }
        lines.join("\n") + "\n}"
    }
}
