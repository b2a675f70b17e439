//! An isogeny graph as a picture: the vertices of the largest index on a crater, seen from above and in
//! front, and each lower index in a row below, with every vertex under the one that descends to it.

use std::collections::{BTreeSet, VecDeque};
use std::error::Error;
use std::f64::consts::TAU;

use drinfeld::FrobeniusField;
use ff_core::text::with_superscripts;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::IsogenyGraph;

const SIZE: (u32, u32) = (900, 600);
/// The room for the vertices.
const LEFT: f64 = 170.0;
const RIGHT: f64 = 870.0;
const TOP: f64 = 80.0;
const BOTTOM: f64 = 565.0;
/// The least radius of a vertex that has its number in it.
const NUMBERED_RADIUS: f64 = 9.0;
const COLOURS: [RGBColor; 4] =
    [RGBColor(213, 94, 0), RGBColor(0, 114, 178), RGBColor(0, 135, 98), RGBColor(150, 80, 150)];

struct Layout {
    /// The heights that occur, from the largest, each with its vertices from left to right.
    levels: Vec<(usize, Vec<usize>)>,
    places: Vec<(f64, f64)>,
    /// The middle of each level, from the top of the picture.
    middles: Vec<f64>,
    radii: Vec<f64>,
}

impl Layout {
    fn new<K: FrobeniusField>(graph: &IsogenyGraph<K>) -> Self {
        let mut heights = graph.heights();
        let mut neighbours = vec![BTreeSet::new(); heights.len()];
        for edge in graph.edges() {
            neighbours[edge.from].insert(edge.to);
            neighbours[edge.to].insert(edge.from);
        }
        if graph.vertices()[0].module.field().finite_view().is_none() {
            heights = from_the_hub(&neighbours);
        }
        let level = |&height: &usize| {
            (height, (0..heights.len()).filter(|&i| heights[i] == height).collect())
        };
        let levels: Vec<(_, Vec<_>)> =
            BTreeSet::from_iter(&heights).into_iter().rev().map(level).collect();
        let mut layout = Self {
            levels,
            places: vec![(0.0, 0.0); heights.len()],
            middles: vec![],
            radii: vec![],
        };
        layout.place_crater(&neighbours, &heights);
        for depth in 1..layout.levels.len() {
            layout.place_row(depth, &neighbours, &heights);
        }
        layout
    }

    /// The share of the width that a level takes, so that the slopes are straight.
    fn spread(&self, depth: usize) -> f64 {
        let slope = depth as f64 / (self.levels.len() - 1).max(1) as f64;
        (RIGHT - LEFT) * (0.4 + 0.6 * slope)
    }

    /// Goes round the cycle by a depth-first search.
    fn place_crater(&mut self, neighbours: &[BTreeSet<usize>], heights: &[usize]) {
        let (height, members) = &self.levels[0];
        let (mut stack, mut seen, mut cycle) =
            (Vec::from_iter(members.iter().copied().rev()), BTreeSet::new(), vec![]);
        while let Some(vertex) = stack.pop() {
            if seen.insert(vertex) {
                cycle.push(vertex);
                stack.extend(neighbours[vertex].iter().rev().filter(|&&i| heights[i] == *height));
            }
        }
        let round = (BOTTOM - TOP) / 2.0;
        let (across, up) = match (cycle.len(), self.levels.len()) {
            (1, 1) => (0.0, round),
            (1, _) => (0.0, 10.0),
            (_, 1) => (round, round),
            _ => (self.spread(0) / 2.0, 55.0),
        };
        for (i, &vertex) in cycle.iter().enumerate() {
            // The quarter of a step keeps the front from hiding the back.
            let angle =
                TAU * (i as f64 + if cycle.len() > 2 { 0.25 } else { 0.0 }) / cycle.len() as f64;
            self.places[vertex] =
                ((LEFT + RIGHT) / 2.0 - across * angle.cos(), TOP + up * (1.0 + angle.sin()));
        }
        self.middles.push(TOP + up);
        self.radii.push(radius(TAU * up.max(25.0) / cycle.len() as f64));
    }

    fn place_row(&mut self, depth: usize, neighbours: &[BTreeSet<usize>], heights: &[usize]) {
        let (height, mut row) = self.levels[depth].clone();
        let above = |vertex: &usize| {
            let parents = neighbours[*vertex].iter().filter(|&&i| heights[i] > height);
            let (sum, count) =
                parents.fold((0.0, 0.0), |(sum, count), &i| (sum + self.places[i].0, count + 1.0));
            sum / f64::max(count, 1.0)
        };
        row.sort_by(|a, b| above(a).total_cmp(&above(b)));
        let rim = 2.0 * self.middles[0] - TOP;
        let y = rim + (BOTTOM - rim) * depth as f64 / (self.levels.len() - 1) as f64;
        let step = self.spread(depth) / row.len() as f64;
        for (i, &vertex) in row.iter().enumerate() {
            self.places[vertex] =
                ((LEFT + RIGHT) / 2.0 + step * (i as f64 + 0.5 - row.len() as f64 / 2.0), y);
        }
        self.middles.push(y);
        self.radii.push(radius(step));
    }
}

/// Heights that fall with the distance from the vertex with the most neighbours.
fn from_the_hub(neighbours: &[BTreeSet<usize>]) -> Vec<usize> {
    let hub = (0..neighbours.len()).rev().max_by_key(|&i| neighbours[i].len()).unwrap_or(0);
    let (mut heights, mut queue) = (vec![0; neighbours.len()], VecDeque::from([hub]));
    heights[hub] = neighbours.len();
    while let Some(vertex) = queue.pop_front() {
        for &next in &neighbours[vertex] {
            if heights[next] == 0 {
                heights[next] = heights[vertex] - 1;
                queue.push_back(next);
            }
        }
    }
    heights
}

fn radius(room: f64) -> f64 {
    (0.45 * room).clamp(2.0, 13.0)
}

fn pixel((x, y): (f64, f64)) -> (i32, i32) {
    (x.round() as i32, y.round() as i32)
}

impl<K: FrobeniusField> IsogenyGraph<K> {
    /// The graph as SVG, with a level for each power of the prime in the index, or over F_q(T) for each
    /// distance from the vertex with the most neighbours. Two vertices are joined if
    /// there is an edge either way, and a ring on a vertex is a loop.
    pub fn to_svg(&self) -> String {
        let mut svg = String::new();
        self.draw(&mut svg).expect("a string takes all that is drawn");
        svg
    }

    fn draw(&self, svg: &mut String) -> Result<(), Box<dyn Error>> {
        let (layout, area) =
            (Layout::new(self), SVGBackend::with_string(svg, SIZE).into_drawing_area());
        let font = |size: i32, colour, side| {
            ("sans-serif", size).into_font().color(colour).pos(Pos::new(side, VPos::Center))
        };
        area.fill(&WHITE)?;
        let prime: String = self.prime().to_string().replace('*', "").chars().take(40).collect();
        let title = format!("Isogenies of norm ℓ = {prime}: {} vertices", self.vertices().len());
        area.draw_text(&title, &font(24, &BLACK, HPos::Center), (SIZE.0 as i32 / 2, 30))?;
        let line = RGBColor(130, 130, 130);
        for (a, b) in
            BTreeSet::from_iter(self.edges().iter().map(|e| (e.from.min(e.to), e.from.max(e.to))))
        {
            let (from, to) = (pixel(layout.places[a]), pixel(layout.places[b]));
            match a == b {
                true => area.draw(&Circle::new((from.0, from.1 - 14), 10, line))?,
                false => area.draw(&PathElement::new([from, to], line))?,
            }
        }
        for (depth, (height, level)) in layout.levels.iter().enumerate() {
            let (colour, radius) = (&COLOURS[depth % COLOURS.len()], layout.radii[depth]);
            if self.vertices()[0].index.is_some() {
                let name = match height {
                    0 => "index prime to ℓ".to_owned(),
                    1 => "ℓ in the index".to_owned(),
                    _ => with_superscripts(&format!("ℓ^{height} in the index")),
                };
                area.draw_text(
                    &name,
                    &font(19, colour, HPos::Left),
                    (12, layout.middles[depth] as i32),
                )?;
            }
            for &vertex in level {
                let place = pixel(layout.places[vertex]);
                area.draw(&Circle::new(place, radius as i32, colour.filled()))?;
                if radius >= NUMBERED_RADIUS {
                    area.draw_text(
                        &vertex.to_string(),
                        &font(radius as i32 + 4, &WHITE, HPos::Center),
                        place,
                    )?;
                }
            }
        }
        Ok(area.present()?)
    }
}
