//! The living rings, so that equal ones are one object.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError, Weak};

use drinfeld_curves::Curve;
use ff_core::{BigUint, Packed};

use super::{Node, Ring};
use crate::Result;

/// What defines a ring. It names others by their [`id`](Ring::id), which the ring keeps in use.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Prime(BigUint),
    Modulus(usize, Packed, String),
    Degree(usize, usize, String),
    Polynomials(usize, String),
    Fractions(usize),
    Residues(usize, Packed, String, bool),
    Ore(usize, usize, String),
    Twisted(usize, usize, String, usize),
    Curve(usize, Curve),
}

static RINGS: LazyLock<Mutex<HashMap<Key, Weak<Node>>>> = LazyLock::new(Mutex::default);

/// No lock of this crate is held while it computes, so none is left half changed.
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The ring of this key, which is built unless it lives.
pub(super) fn shared(key: Key, build: impl FnOnce() -> Result<Ring>) -> Result<Ring> {
    let known =
        |rings: &HashMap<Key, Weak<Node>>| rings.get(&key).and_then(Weak::upgrade).map(Ring);
    if let Some(ring) = known(&locked(&RINGS)) {
        return Ok(ring);
    }
    let (built, mut rings) = (build()?, locked(&RINGS));
    if let Some(ring) = known(&rings) {
        return Ok(ring);
    }
    if rings.len() == rings.capacity() {
        rings.retain(|_, ring| ring.strong_count() > 0);
        let living = rings.len();
        rings.reserve(living);
    }
    rings.insert(key, Arc::downgrade(&built.0));
    Ok(built)
}
