//! Reports as Markdown, JSON and SVG files, and the page that gathers them.

mod curves;
mod map;

use std::path::Path;

use anyhow::{Result, ensure};

use super::experiments::EXPERIMENTS;
use super::report::{self, Block, Report};
use crate::files;

const FONT: &str = "sans-serif";

/// The palette of Okabe and Ito, which colour-blind readers can tell apart, and lighter shades.
fn colour(index: usize) -> plotters::style::RGBColor {
    const PALETTE: [[u8; 3]; 8] = [
        [0, 114, 178],
        [213, 94, 0],
        [0, 158, 115],
        [204, 121, 167],
        [230, 159, 0],
        [86, 180, 233],
        [90, 90, 90],
        [240, 228, 66],
    ];
    let [r, g, b] = PALETTE[index % 8].map(|c| if index % 16 < 8 { c } else { 170 + c / 3 });
    plotters::style::RGBColor(r, g, b)
}

/// A Markdown table whose first row is the header.
pub(super) fn table(rows: &[Vec<String>]) -> String {
    let line = |cells: &Vec<String>| format!("| {} |\n", cells.join(" | "));
    let mut lines: Vec<_> = rows.iter().map(line).collect();
    lines.insert(1, format!("|---|{}\n", "--:|".repeat(rows[0].len() - 1)));
    lines.concat()
}

/// The section of a report. Its plots go to `plots` under the folder of the document.
fn section(report: &Report, folder: &Path) -> Result<String> {
    let Report { experiment, about, machine, seed, .. } = report;
    let quick = if report.quick { " --quick" } else { "" };
    let mut text = format!(
        "## {experiment}\n\n{about}.\n\n`cargo xtask bench {experiment}{quick} --seed {seed}` on {machine}.\n"
    );
    let mut figures = 0;
    let mut figure = |title: &str, svg: String| -> Result<String> {
        figures += 1;
        let path = format!("plots/{experiment}-{figures}.svg");
        files::write(&folder.join(&path), &svg)?;
        Ok(format!("![{title}]({path})\n"))
    };
    for block in &report.blocks {
        text.push('\n');
        text += &match block {
            Block::Text(paragraph) => format!("{paragraph}\n"),
            Block::Table(rows) => table(rows),
            Block::Curves(plot) => {
                figure(&plot.title, curves::draw(plot)?)? + "\n" + &curves::figures(plot)
            }
            Block::Map(plot) => figure(&plot.title, map::draw(plot)?)?,
        };
    }
    Ok(text)
}

/// Writes the files of a report, and gives its Markdown.
pub(super) fn store(report: &Report, folder: &Path) -> Result<String> {
    let file = folder.join(&report.experiment);
    files::write(&file.with_extension("json"), &(serde_json::to_string_pretty(report)? + "\n"))?;
    let text = section(report, folder)?;
    files::write(&file.with_extension("md"), &text)?;
    Ok(text)
}

/// Writes `benchmarks.md` from the stored reports. An experiment that has none keeps the section
/// that it has on the page.
pub(super) fn write_page(results: &Path, docs: &Path) -> Result<()> {
    let page = docs.join("benchmarks.md");
    let old = if page.exists() { files::read(&page)?.replace("\r\n", "\n") } else { String::new() };
    let (mut text, mut stored) = (include_str!("../../../templates/benchmarks.txt").to_owned(), 0);
    for name in EXPERIMENTS.iter().map(|experiment| experiment.name) {
        let path = results.join(name).with_extension("json");
        let kept = old.split("\n## ").find(|section| section.lines().next() == Some(name));
        if path.exists() {
            text += &format!("\n{}", section(&report::read_versioned(&path, "result")?, docs)?);
            stored += 1;
        } else if let Some(kept) = kept {
            text += &format!("\n## {kept}");
        } else {
            eprintln!("note: {name} has no stored result, and is left off the page");
        }
    }
    ensure!(
        stored > 0,
        "{} holds no results; run experiments without --quick first",
        results.display()
    );
    files::write(&page, &text)?;
    eprintln!("Wrote {}", page.display());
    Ok(())
}
