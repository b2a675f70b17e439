//! The characteristic polynomial algorithms that the operations know.

use charpoly_algos::{Algorithm, Registry};

use crate::Context;

/// The algorithms of `charpoly-algos`, and those of the workspace's other crates.
pub fn algorithms() -> Registry {
    let additions: &[fn(&mut Registry)] = &[
        // `cargo xtask new-algorithm` adds a line below this one.
    ];
    let mut registry = Registry::new();
    additions.iter().for_each(|add| add(&mut registry));
    registry
}

/// The registry of a [`Context`].
#[derive(Debug)]
pub(crate) struct Algorithms(Registry);

impl Default for Algorithms {
    fn default() -> Self {
        Self(algorithms())
    }
}

impl Algorithms {
    /// Each algorithm with its name, `auto` first.
    pub(crate) fn named(&self) -> Vec<(&'static str, &dyn Algorithm)> {
        self.0.iter().map(|algorithm| (algorithm.description().name, algorithm)).collect()
    }
}

impl Context {
    /// A context whose calls take `--algorithm` from this registry in place of [`algorithms`].
    pub fn with_algorithms(mut self, registry: Registry) -> Self {
        self.algorithms = Algorithms(registry);
        self
    }
}
