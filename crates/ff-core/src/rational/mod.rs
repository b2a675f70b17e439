//! The field F_q(z) of rational functions.
