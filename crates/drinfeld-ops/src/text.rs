//! Values as the command prints them, so that no name in a result means two things.

use drinfeld_value::{Element, Graph, Ring, Style, Value};

use crate::error::Result;
use crate::fields::is_ore;
use crate::job::Job;
use crate::operation::Shape;
use crate::shared_flags::{BASE_MODULUS, ORE_VARIABLE};

/// The least width of the names in a table, so that the tables of all modules are alike.
const NAME_WIDTH: usize = 15;

/// A result, in which a module comes after the one of its rings that the call has not given.
pub(crate) fn with_new_rings(value: Value, job: &Job<'_>) -> Result<Value> {
    let Value::Module(phi) = &value else { return Ok(value) };
    let is_new_curve = phi.ring().as_curve().is_some() && !job.is_over_curve();
    let new = if is_new_curve {
        Some(phi.ring())
    } else {
        Some(phi.field()).filter(|&field| job.field() != Ok(field))
    };
    Ok(Value::list(
        new.cloned()
            .map(Value::Ring)
            .into_iter()
            .chain(phi.images().iter().cloned().map(Value::from)),
    ))
}

/// A result in its shape, with a text for each object.
pub(crate) fn shaped(value: Value, shape: Shape) -> Result<Value> {
    let text = |value: &Value| on_one_line(value, ", ").map(Value::Text);
    Ok(match (shape, value) {
        (Shape::Truth | Shape::Integer, value) => value,
        (Shape::List | Shape::Tuple(_), Value::List(values)) => {
            Value::List(values.iter().map(text).collect::<Result<_>>()?)
        }
        (_, rows @ Value::Records(..)) => render(&rows)?.into(),
        (Shape::List | Shape::Tuple(_), value) => [text(&value)?].into(),
        (Shape::Table, Value::Table(rows)) => Value::Table(
            rows.into_iter().map(|(key, value)| Ok((key, text(&value)?))).collect::<Result<_>>()?,
        ),
        (Shape::Single | Shape::Table, value) => render(&value)?.into(),
    })
}

/// A value with a line for each entry or row.
pub(crate) fn render(value: &Value) -> Result<String> {
    Ok(match value {
        Value::Undefined => "undefined".to_owned(),
        Value::Truth(truth) => truth.to_string(),
        Value::Integer(integer) => integer.to_string(),
        Value::Ratio(above, below) => format!("{above}/{below}"),
        Value::Range(range) => format!("{}..{}", range.start(), range.end()),
        Value::Text(text) => text.clone(),
        Value::Ring(ring) if ring.is_finite() => element(&ring.modulus(ring.name())?)?,
        Value::Ring(ring) => ring.equation(Style::Text).unwrap_or_else(|| ring.to_string()),
        Value::Element(x) => element(x)?,
        Value::Quotient(above, below) if below.is_one() => element(above)?,
        Value::Quotient(above, below) => {
            format!("{}/{}", bracketed(element(above)?), bracketed(element(below)?))
        }
        Value::ModularPolynomial(ring, poly) => {
            ["T", "X", "Y"]
                .into_iter()
                .try_for_each(|name| check_names(&ring.base().polynomials(name)?.generator()))?;
            poly.to_string()
        }
        Value::Module(phi) => lines(phi.images().iter().map(element))?,
        Value::Morphism(u) => element(u.ore())?,
        Value::Ideal(ideal) => {
            ideal.generators().iter().try_for_each(check_names)?;
            ideal.basis(Style::Text).join("\n")
        }
        Value::Motive(motive) => {
            check_names(&motive.diagonal())?;
            motive.show(Style::Text)
        }
        Value::ModularForm(f) => {
            let names = f.names().iter().map(String::as_str).chain(["E"]);
            names
                .into_iter()
                .try_for_each(|name| check_names(&f.ring().polynomials(name)?.generator()))?;
            f.show(Style::Text)
        }
        Value::Series(series) => {
            check_names(&series.home().ring.generator())?;
            series.to_string()
        }
        Value::Factorization(product) => {
            product.factors.iter().try_for_each(|(factor, _)| check_names(factor))?;
            product.to_string()
        }
        Value::Matrix(_, rows) => lines(rows.iter().map(|row| {
            Ok(format!("[{}]", row.iter().map(element).collect::<Result<Vec<_>>>()?.join(", ")))
        }))?,
        Value::Counts(rows) => lines(rows.iter().map(|row| Ok(format!("{row:?}"))))?,
        Value::Extension(_, ore) => match ore.finite_coefficients() {
            Some(field) => field.modulus().format(ore.base().name()),
            None => ore.base().to_string(),
        },
        Value::Graph(graph) => table(&summary(graph))?,
        Value::List(values) => lines(values.iter().map(|value| match value {
            Value::Ideal(_) => on_one_line(value, ", "),
            _ => render(value),
        }))?,
        Value::Records(names, rows) => {
            let row = |row: &Vec<Value>| {
                Ok(row
                    .iter()
                    .map(|cell| on_one_line(cell, " | "))
                    .collect::<Result<Vec<_>>>()?
                    .join(","))
            };
            lines([Ok(names.join(","))].into_iter().chain(rows.iter().map(row)))?
        }
        Value::Table(rows) => table(rows)?,
    })
}

fn summary(graph: &Graph) -> Vec<(Value, Value)> {
    let heights = graph.heights();
    let top = heights.iter().copied().max().unwrap_or(0);
    let level = |height| heights.iter().filter(|&&other| other == height).count();
    vec![
        ("vertices".into(), heights.len().into()),
        ("edges".into(), graph.edge_count().into()),
        ("levels".into(), Value::list((0..=top).rev().map(level).filter(|&count| count > 0))),
    ]
}

fn lines(mut lines: impl Iterator<Item = Result<String>>) -> Result<String> {
    let first = lines.next().transpose()?.unwrap_or_default();
    lines.try_fold(first, |text, line| Ok(text + "\n" + &line?))
}

fn on_one_line(value: &Value, separator: &str) -> Result<String> {
    Ok(render(value)?.replace('\n', separator))
}

fn bracketed(text: String) -> String {
    if text.contains([' ', '*']) { format!("({text})") } else { text }
}

fn table(rows: &[(Value, Value)]) -> Result<String> {
    let widths = rows.iter().map(|row| if let Value::Text(name) = &row.0 { name.len() } else { 0 });
    let width = widths.fold(NAME_WIDTH, usize::max);
    let cell = |value| on_one_line(value, ", ");
    lines(rows.iter().map(|(key, value)| match key {
        Value::Text(name) => Ok(format!("{name:width$}  {}", cell(value)?)),
        _ => Ok(format!("({}): {}", cell(key)?, cell(value)?)),
    }))
}

fn element(x: &Element) -> Result<String> {
    check_names(x).map(|()| x.to_string())
}

/// It is an error if a name in the text of an element would mean two things.
pub(crate) fn check_names(x: &Element) -> Result<()> {
    match x.ambiguous_name() {
        None => Ok(()),
        Some(name) if is_ore(x.ring()) => Err(ORE_VARIABLE.error(format!(
            "\"{name}\" would name both a generator and the variable of the result; \
             rename the generator, or choose another variable"
        ))),
        Some(name) => Err(BASE_MODULUS.error(format!(
            "\"{name}\" would name both the generator of F_q and a variable of the result; \
             rename the generator, for example to a"
        ))),
    }
}

/// For a list that starts with an extension of K, the generator of K and its image there.
pub(crate) fn generator_and_image(value: &Value) -> Option<[Element; 2]> {
    let Value::List(values) = value else { return None };
    let Some(Value::Extension(small, large)) = values.first() else { return None };
    let [small, large] = [small, large].map(Ring::base);
    Some([small.generator(), large.convert_element(&small.generator()).ok()?])
}
