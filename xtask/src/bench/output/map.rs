//! The winner for each n and r, as coloured and numbered cells.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{FONT, colour};
use crate::bench::report::Map;

/// In pixels: a cell, the room left of a panel, the room above it, and an entry of the legend.
const CELL: i32 = 34;
const LEFT: i32 = 62;
const TOP: i32 = 72;
const ENTRY: (i32, i32) = (210, 26);

pub(super) fn draw(map: &Map) -> Result<String> {
    // Colours and numbers follow the registry, so they are the same on every map.
    let registry = drinfeld_ops::algorithms();
    let mut names: Vec<_> = registry.iter().skip(1).map(|a| a.description().name).collect();
    let winners: Vec<_> = map.panels.iter().flat_map(|panel| panel.1.iter().flatten()).collect();
    for winner in &winners {
        names.extend((!names.contains(&winner.as_str())).then_some(winner.as_str()));
    }
    let shown: Vec<_> =
        (0..names.len()).filter(|&i| winners.iter().any(|w| *w == names[i])).collect();

    let (wide, high) = (CELL * map.degrees.len() as i32, CELL * map.ranks.len() as i32);
    let width = ((LEFT + wide) * map.panels.len() as i32 + 20).max(760);
    let across = (width - LEFT) / ENTRY.0;
    let height = TOP + high + 72 + ENTRY.1 * ((shown.len() as i32 - 1) / across + 1);

    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (width as u32, height as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let style =
        |size: i32, anchor| TextStyle::from((FONT, size)).pos(Pos::new(anchor, VPos::Center));
    let centred = |text: &str, size, at| area.draw_text(text, &style(size, HPos::Center), at);
    let cell = |index: usize, (x, y): (i32, i32), side: i32| {
        let RGBColor(red, green, _) = colour(index);
        let ink = if u32::from(red) + 2 * u32::from(green) < 450 { WHITE } else { BLACK };
        area.draw(&Rectangle::new([(x, y), (x + side - 1, y + side - 1)], colour(index).filled()))?;
        let label = style(16, HPos::Center).color(&ink);
        area.draw_text(&(index + 1).to_string(), &label, (x + side / 2, y + side / 2))
    };

    centred(&map.title, 21, (width / 2, 22))?;
    for (left, (title, rows)) in (0..).map(|panel| LEFT + panel * (LEFT + wide)).zip(&map.panels) {
        centred(title, 18, (left + wide / 2, TOP - 16))?;
        centred("degree n", 18, (left + wide / 2, TOP + high + 38))?;
        let upright = style(18, HPos::Center).transform(FontTransform::Rotate270);
        area.draw_text("rank r", &upright, (left - 40, TOP + high / 2))?;
        let columns = || (0..).map(|column| left + column * CELL);
        for (x, degree) in columns().zip(&map.degrees) {
            centred(&degree.to_string(), 15, (x + CELL / 2, TOP + high + 14))?;
        }
        for (y, (rank, row)) in
            (1..).map(|row| TOP + high - row * CELL).zip(map.ranks.iter().zip(rows))
        {
            area.draw_text(&rank.to_string(), &style(15, HPos::Right), (left - 7, y + CELL / 2))?;
            for (x, winner) in columns().zip(row) {
                cell(
                    names.iter().position(|name| name == winner).expect("it was added"),
                    (x, y),
                    CELL,
                )?;
            }
        }
    }
    for (place, index) in (0..).zip(shown) {
        let (x, y) = (LEFT + place % across * ENTRY.0, TOP + high + 62 + place / across * ENTRY.1);
        cell(index, (x, y), 22)?;
        area.draw_text(names[index], &style(17, HPos::Left), (x + 28, y + 11))?;
    }
    area.present()?;
    drop(area);
    Ok(svg)
}
