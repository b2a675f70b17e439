//! The isogeny class of a module: its ring, its isogenies and their graph.

use drinfeld::{FiniteField, Poly};
use drinfeld_isogeny::{EndomorphismRing, GraphOptions, IsogenyGraph};
use drinfeld_value::{Graph, Value};

use crate::error::{Error, Result};
use crate::flag::{Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::plot::Plot;
use crate::report::{Invariant, report};
use crate::results::records;
use crate::shared_flags::{BASE_FLAGS, EXTENSION_FLAGS, PHI, RATIONAL};

const PRIME: Key<Poly<FiniteField>> =
    Key::polynomial("prime", "The norm: a prime of F_q[T]").required();
const RING_GET: Key<String> =
    Key::word("get", "NAME", "index, discriminant, basis or conductor [default: a table]");
const GRAPH_GET: Key<String> =
    Key::word("get", "NAME", "vertices, edges or dot [default: a table]");
const MAX_VERTICES: Key<usize> =
    Key::size("max-vertices", "N", "Refuse a graph with more vertices [default: 10000]");
const PLOT: Key<String> =
    Key::path("plot", "FILE.svg", "Draw the graph, with a level for each index");

const PRIME_EXAMPLE: &str = r#"--q 3 --degree 6 --phi "1 + tau + tau^2" --prime T"#;

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "endomorphism-ring",
        about: "A commutative End(phi), as an order that contains A[pi]",
        example: r#"--q 5 --degree 3 --phi "tau + tau^2""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![PHI, RING_GET]],
        sizes: &["phi"],
        shape: Shape::Single,
        run: endomorphism_ring,
    },
    Operation {
        name: "isogenies",
        about: "Each monic isogeny over K whose norm is a given prime",
        example: PRIME_EXAMPLE,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, PHI, PRIME]],
        sizes: &["prime", "phi", "q"],
        shape: Shape::List,
        run: isogenies,
    },
    Operation {
        name: "isogeny-graph",
        about: "The classes that a module reaches by isogenies of a prime norm",
        example: PRIME_EXAMPLE,
        flags: &[
            BASE_FLAGS,
            EXTENSION_FLAGS,
            flags![RATIONAL, PHI, PRIME, GRAPH_GET, MAX_VERTICES, PLOT],
        ],
        sizes: &["prime", "phi", "q"],
        shape: Shape::Single,
        run: isogeny_graph,
    },
];

/// Names the flag that is at fault, if one is.
fn blame(error: drinfeld_isogeny::Error) -> Error {
    match error {
        drinfeld_isogeny::Error::NotPrime => PRIME.error(error),
        drinfeld_isogeny::Error::TooManyVertices(_) => MAX_VERTICES.error(error),
        _ => Error::undefined(error),
    }
}

fn blame_global(error: drinfeld_global::Error) -> Error {
    if let drinfeld_global::Error::Isogeny(error) = error { blame(error) } else { error.into() }
}

fn endomorphism_ring(job: &Job<'_>) -> Result<Value> {
    let listed: [Invariant<EndomorphismRing>; 4] = [
        ("index", |job, ring| job.value(ring.index())),
        ("discriminant", |job, ring| job.value(ring.discriminant())),
        ("conductor", |job, ring| job.value(ring.conductor()?)),
        ("basis", |job, ring| {
            let (a, in_x) = (job.polynomials()?, job.polynomials()?.polynomials("X")?);
            Ok(Value::list(
                ring.basis()
                    .into_iter()
                    .map(|(f, b)| Value::Quotient(in_x.element(f).into(), a.element(b).into())),
            ))
        }),
    ];
    report((job, &RING_GET), &EndomorphismRing::new(&job.finite(&PHI)?.1)?, &listed, &[])
}

fn isogenies(job: &Job<'_>) -> Result<Value> {
    if job.is_over_fractions()? {
        let (global, phi) = (job.global(&PHI)?, job.get(&PHI)?);
        let all = global.isogenies(&job.get(&PRIME)?).map_err(blame_global)?;
        return Ok(Value::list(all.iter().map(|u| phi.morphism_of(u))));
    }
    let (phi, form) = job.finite(&PHI)?;
    let all = drinfeld_isogeny::isogenies(&form, &job.get(&PRIME)?).map_err(blame)?;
    Ok(Value::list(all.iter().map(|u| phi.morphism_of(u))))
}

fn isogeny_graph(job: &Job<'_>) -> Result<Value> {
    let views: [Invariant<Graph>; 3] =
        [("vertices", vertices), ("edges", edges), ("dot", |_, graph| Ok(graph.to_dot().into()))];
    let (view, plot) = (job.choice(&GRAPH_GET, &views)?, Plot::requested(job, &PLOT)?);
    let (start, prime) = (job.get(&PHI)?, job.get(&PRIME)?);
    let options = job
        .optional(&MAX_VERTICES)?
        .into_iter()
        .fold(GraphOptions::default(), GraphOptions::max_vertices);
    let graph = if job.is_over_fractions()? {
        Graph::rational(
            start,
            job.global(&PHI)?.isogeny_graph(&prime, &options).map_err(blame_global)?,
        )
    } else {
        Graph::finite(
            start,
            IsogenyGraph::new(&job.finite(&PHI)?.1, &prime, &options).map_err(blame)?,
        )
    };
    job.session.plot.replace(plot.map(|plot| (plot, graph.to_svg())));
    match view {
        Some(view) => view(job, &graph),
        None => Ok(Value::Graph(graph)),
    }
}

fn vertices(job: &Job<'_>, graph: &Graph) -> Result<Value> {
    let rows = graph.vertices().into_iter().enumerate().map(|(i, (phi, index))| {
        Ok([
            i.into(),
            phi.images()[0].clone().into(),
            job.j_invariants(&phi)?,
            job.value(index.to_vec())?,
        ])
    });
    records(["vertex", "phi", "j-invariant", "index"], rows)
}

fn edges(_: &Job<'_>, graph: &Graph) -> Result<Value> {
    let rows = graph
        .edges()
        .into_iter()
        .map(|(from, to, u)| Ok([from.into(), to.into(), u.ore().clone().into()]));
    records(["from", "to", "isogeny"], rows)
}
