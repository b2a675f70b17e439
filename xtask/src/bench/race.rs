//! All algorithms of the registry on modules of growing degree, without those that fall behind.

use std::collections::HashMap;

use anyhow::Result;

use super::Session;
use super::inputs::Subject;

/// An algorithm drops out once it takes at least these seconds and is this many times slower than
/// the best. The first rule spares one that is catching up.
const BEHIND: [(f64, f64); 3] = [(5e-4, 4.0), (5e-3, 12.0), (0.1, 2.5)];

/// One sequence of modules. Each algorithm is measured against the best of its league.
#[derive(Default)]
pub(crate) struct Race {
    /// How many times slower than the best each algorithm last was, or infinity if it is out.
    lags: HashMap<&'static str, f64>,
}

impl Race {
    /// The times, from the fastest, of the algorithms other than `auto` that apply and are still in.
    /// Members of `league` only have to keep up with each other.
    pub(crate) fn step(
        &mut self,
        session: &mut Session,
        subject: &mut Subject,
        league: &[&str],
    ) -> Result<Vec<(&'static str, f64)>> {
        let names: Vec<_> = session.registry.iter().skip(1).map(|a| a.description().name).collect();
        let mut times = Vec::new();
        for name in names.into_iter().filter(|name| self.lags.get(name) != Some(&f64::INFINITY)) {
            times.extend(session.time_algorithm(name, subject)?.map(|seconds| (name, seconds)));
        }
        times.sort_by(|a, b| a.1.total_cmp(&b.1));
        if let ([_], Some(chi)) = (&times[..], subject.charpoly()) {
            charpoly_algos::verify(&subject.phi, chi, &mut session.random("verify"))?;
        }

        // `evaluation` grows most slowly with n, so whatever keeps up with it may come back.
        let safe = times.iter().find(|entry| entry.0 == "evaluation").map_or(0.0, |e| 2.0 * e.1);
        for &(name, seconds) in &times {
            let rival = |entry: &&(&str, f64)| !league.contains(&name) || league.contains(&entry.0);
            let lag = seconds / times.iter().find(rival).map_or(seconds, |best| best.1);
            let catching_up = self.lags.get(name).is_none_or(|&before| lag < 0.8 * before);
            let mut rules = BEHIND.iter().skip(usize::from(catching_up));
            let out = seconds > safe && rules.any(|&(least, times)| seconds > least && lag > times);
            self.lags.insert(name, if out { f64::INFINITY } else { lag });
        }
        Ok(times)
    }
}
