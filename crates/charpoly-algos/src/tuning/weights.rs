//! The weights of the cost model. `cargo xtask tune-auto --write` fits them.

#[rustfmt::skip]
pub(super) const CRYSTALLINE_RECURRENCE: &[f64] = &[3.56e3, 3.57e0, 5.99e2, 7.24e0, 3.47e0, 9.07e0, 6.22e-6, 4.36e-1];
#[rustfmt::skip]
pub(super) const CSA: &[f64] = &[3.51e3, 3.96e0, 2.66e0, 3.07e1, 1.17e3, 1.12e1, 3.74e-5, 6.33e-6, 7.13e3, 1.04e3, 4.66e1, 2.61e0];
#[rustfmt::skip]
pub(super) const EVALUATION: &[f64] = &[3.33e3, 3.00e0, 3.11e-2, 1.17e0, 7.82e-1, 6.86e-6, 1.65e1, 2.79e1, 9.81e-2, 3.75e1];
#[rustfmt::skip]
pub(super) const GARAI_PAPIKIAN: &[f64] = &[2.68e3, 5.54e0, 5.51e2, 2.16e0, 1.00e-6, 1.63e0];
#[rustfmt::skip]
pub(super) const HANKEL: &[f64] = &[6.73e3, 5.74e0, 7.51e2, 1.00e-6, 7.29e0, 9.30e-3];
