//! Numbers for the classes of modules up to isomorphism over K.

use std::collections::HashMap;

use drinfeld::{DrinfeldModule, ExtensionField};
use ff_core::Element;

use crate::Result;

/// The places in a list of the modules that have each tuple of j-invariants.
#[derive(Default)]
pub struct Classes(HashMap<Vec<Element<ExtensionField>>, Vec<usize>>);

impl Classes {
    /// The place in the list of the class of a module. If that is new, the module is added.
    pub fn locate(
        &mut self,
        modules: &mut Vec<DrinfeldModule>,
        psi: &DrinfeldModule,
    ) -> Result<usize> {
        let alike = self.0.entry(psi.jk_invariants()?).or_default();
        let known = alike.iter().copied().find(|&i| modules[i].is_isomorphic(psi) == Ok(true));
        Ok(known.unwrap_or_else(|| {
            alike.push(modules.len());
            modules.push(psi.clone());
            modules.len() - 1
        }))
    }
}
