//! Drinfeld modules over the ring of a plane curve.
