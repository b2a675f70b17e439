//! Modules with a given χ, by trying many in the lanes of the census.

use drinfeld::{CharPoly, DrinfeldModule};
use drinfeld_census::{Grouping, Modules};
use ff_core::{interrupt, limits};
use ff_runtime::{parallel, progress::Tally};

use super::IsogenyClass;
use crate::Result;

/// The most modules that a search may expect to try, or a census may have.
pub(super) const MAX_TRIALS: usize = 1 << 28;

/// The nanoseconds that one takes.
pub(super) const TRIAL_COST: f64 = 1500.0;

const TASK: u64 = 1 << 10;

impl IsogenyClass {
    /// A module of each class up to isomorphism whose χ passes a test. After `enough` of them it stops.
    fn scan(
        &self,
        modules: &Modules,
        enough: usize,
        test: impl Fn(&CharPoly) -> bool + Sync,
    ) -> Vec<DrinfeldModule> {
        let (steps, mut found, mut done) = (modules.steps(), Vec::new(), 0);
        let tally = Tally::new(steps);
        while done < steps && found.len() < enough {
            let tasks = (steps - done).div_ceil(TASK).min(done / TASK + 1).min(256);
            let parts = parallel::map(tasks as usize, TASK as f64 * TRIAL_COST, |i| {
                interrupt::check();
                let (start, mut part) = (done + i as u64 * TASK, Vec::new());
                let grouping = Grouping { classes: true, merges_isogenous: false };
                modules.visit(start..steps.min(start + TASK), grouping, &mut |x| {
                    part.extend(test(&x.chi.into_poly()).then(x.module));
                });
                part
            });
            found.extend(parts.into_iter().flatten());
            done += tasks * TASK;
            tally.reach(done.min(steps));
        }
        found
    }

    /// The first random module that passes a test, if one comes long before `expected` trials have made that unlikely.
    pub(super) fn sample(
        &self,
        expected: f64,
        test: impl Fn(&CharPoly) -> bool + Sync,
    ) -> Result<Option<DrinfeldModule>> {
        let expected =
            limits::check("the number of modules to try", expected as usize, MAX_TRIALS)? as u64;
        let modules =
            Modules::sample(&self.field, self.gamma.clone(), self.rank(), 64 * expected + TASK, 0);
        Ok(self.scan(&modules, 1, test).into_iter().next())
    }

    /// The modules of the class among all on the field, or at least `enough` of them.
    pub(super) fn census(&self, enough: usize) -> Result<Vec<DrinfeldModule>> {
        let modules = Modules::all(&self.field, self.gamma.clone(), self.rank());
        let steps = modules.as_ref().map_or(u64::MAX, Modules::steps);
        limits::check("the number of modules to try", steps, MAX_TRIALS)?;
        Ok(modules
            .map_or_else(Vec::new, |modules| self.scan(&modules, enough, |chi| *chi == self.chi)))
    }
}
