//! A library's look-up tables, by the slew at an input and the load on an output.

use super::liberty::Statement;
use anyhow::{Context, Result, ensure};

#[derive(Clone, Copy)]
enum Quantity {
    Slew,
    Load,
    /// Such as the load on another output. It is taken at its least.
    Other,
}

pub struct Lookup {
    axes: Vec<(Quantity, Vec<f64>)>,
    values: Vec<f64>,
}

impl Lookup {
    /// Reads a group such as `rise_power (template) { .. }`.
    pub fn new(group: &Statement, templates: &[&Statement]) -> Result<Self> {
        let (name, line) = (group.value(), group.line);
        let template = templates.iter().find(|template| template.value() == name);
        ensure!(template.is_some() || name == "scalar", "line {line}: there is no template {name}");
        let mut axes = Vec::new();
        for number in 1..=3 {
            let quantity = match template.and_then(|template| template.get(&format!("variable_{number}"))) {
                Some("input_net_transition" | "input_transition_time") => Quantity::Slew,
                Some("total_output_net_capacitance") => Quantity::Load,
                Some(_) => Quantity::Other,
                None => break,
            };
            let key = format!("index_{number}");
            let index = group.child(&key).or_else(|| template?.child(&key));
            let index = index.with_context(|| format!("line {line}: the table has no {key}"))?.numbers()?;
            ensure!(index.is_sorted_by(|a, b| a < b), "line {line}: the table's {key} does not rise");
            axes.push((quantity, index));
        }
        let values = group.child("values").map(Statement::numbers).transpose()?.unwrap_or_default();
        let (found, needed) = (values.len(), axes.iter().map(|(_, index)| index.len()).product::<usize>());
        ensure!(
            found == needed && found > 0,
            "line {line}: the table has {found} values, and needs {needed}"
        );
        Ok(Self { axes, values })
    }

    /// Linear between the entries and beyond the last, and held at the first.
    pub fn at(&self, slew: f64, load: f64) -> f64 {
        interpolate(&self.axes, &self.values, slew, load)
    }
}

fn interpolate(axes: &[(Quantity, Vec<f64>)], values: &[f64], slew: f64, load: f64) -> f64 {
    let Some(((quantity, index), inner)) = axes.split_first() else { return values[0] };
    let size = values.len() / index.len();
    let row = |row: usize| interpolate(inner, &values[row * size..][..size], slew, load);
    let x = match quantity {
        Quantity::Slew => slew,
        Quantity::Load => load,
        Quantity::Other => return row(0),
    };
    match index.partition_point(|&entry| entry < x).min(index.len() - 1) {
        0 => row(0),
        above => {
            let share = (x - index[above - 1]) / (index[above] - index[above - 1]);
            row(above - 1) * (1.0 - share) + row(above) * share
        }
    }
}
