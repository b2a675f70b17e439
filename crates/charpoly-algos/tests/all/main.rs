//! Tests of the public interface.

mod conformance;
mod larger;
mod randomised;
mod registry;
mod verification;

use std::sync::LazyLock;

use charpoly_testkit::Kit;

static KIT: LazyLock<Kit> = LazyLock::new(|| Kit::new(1));
