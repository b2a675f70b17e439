//! Evaluation at many points, interpolation and the Chinese remainder theorem.
