//! Counting points on elliptic curves over finite fields.
