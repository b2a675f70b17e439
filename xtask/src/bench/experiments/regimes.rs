//! The comparison of Caruso and Leudière (2024), with measurements in place of exponents.

use anyhow::Result;

use crate::bench::report::{Block, Map, duration, ratio};
use crate::bench::{Case, Race, Session};

const Q: &str = "499";

/// F-MFF, F-MKU, F-CSA and the algorithm of Musleh and Schost.
const OF_THE_PAPER: [&str; 4] = ["motive", "motive-doubling", "csa", "crystalline"];

/// m for each n, which is a power of two.
type Characteristic = fn(usize) -> usize;
const PANELS: [(&str, Characteristic); 3] =
    [("m = 1", |_| 1), ("m ≈ √n", |n| 1 << (n.ilog2() / 2)), ("m = n", |n| n)];

struct Cell {
    /// From the fastest.
    times: Vec<(&'static str, f64)>,
    auto: f64,
}

pub(super) fn run(session: &mut Session) -> Result<()> {
    let degrees = session.sizes(&[2, 4, 8, 16, 32, 64, 128, 256], 4);
    let ranks = session.sizes(&[1, 2, 4, 8, 16, 32], 4);
    // There are thousands of measurements, and only their order is shown.
    session.budget /= 5;
    let panels = session.each(PANELS, |session, (_, m)| {
        session.each(&ranks, |session, &r| {
            let mut race = Race::default();
            session.each(&degrees, |session, &n| {
                let mut subject = session.subject(Case { q: Q, n, r, m: m(n) })?;
                let times = race.step(session, &mut subject, &OF_THE_PAPER)?;
                let auto =
                    session.time_algorithm("auto", &mut subject)?.expect("auto always applies");
                Ok(Cell { times, auto })
            })
        })
    })?;

    session.text(format!(
        "The paper compares exponents, and finds its algorithms ahead of `crystalline` once r is well above \
         √n. Here all run at q = {Q}. Along each row, an algorithm that has fallen far behind is not \
         run at larger n."
    ));
    let mut map = |title: &str, allowed: &dyn Fn(&str) -> bool| {
        let winner = |cell: &Cell| {
            cell.times
                .iter()
                .find(|entry| allowed(entry.0))
                .map_or("none", |best| best.0)
                .to_owned()
        };
        let winners = |rows: &Vec<Vec<Cell>>| {
            rows.iter().map(|row| row.iter().map(winner).collect()).collect()
        };
        let panels = PANELS
            .iter()
            .zip(&panels)
            .map(|(panel, rows)| (panel.0.to_owned(), winners(rows)))
            .collect();
        let (degrees, ranks) = (degrees.clone(), ranks.clone());
        session.add(Block::Map(Map {
            title: format!("{title}, at q = {Q}"),
            degrees,
            ranks,
            panels,
        }));
    };
    map("The fastest of the four algorithms of Caruso and Leudière's figure", &|name| {
        OF_THE_PAPER.contains(&name)
    });
    map("The fastest of all algorithms", &|_| true);

    for ((title, _), rows) in PANELS.iter().zip(&panels) {
        session.text(format!(
            "The time of `auto` for {title}, and in brackets its ratio to the fastest:"
        ));
        let text = |cell: &Cell| {
            format!("{} ({})", duration(cell.auto), ratio(cell.auto, cell.times[0].1))
        };
        let row = |(r, cells): (_, &Vec<_>)| {
            [format!("r = {r}")].into_iter().chain(cells.iter().map(text)).collect()
        };
        let header = [String::new()].into_iter().chain(degrees.iter().map(|n| format!("n = {n}")));
        session.table(header, ranks.iter().zip(rows).map(row).collect());
    }
    Ok(())
}
