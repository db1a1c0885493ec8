//! A standard cell: what it computes, and what that costs. Figures are in the library's units.

use super::function::{Truth, VARIABLES, evaluate};
use super::liberty::Statement;
use super::table::Lookup;
use anyhow::{Context, Result};

/// What marks a cell that synthesis must not choose.
const SET_ASIDE: [&str; 7] = [
    "dont_use",
    "is_clock_cell",
    "pad_cell",
    "is_macro_cell",
    "is_isolation_cell",
    "is_level_shifter",
    "always_on",
];
/// What a cell has that is neither a gate nor a plain flip-flop.
const EXOTIC: [&str; 8] = [
    "latch",
    "latch_bank",
    "ff_bank",
    "statetable",
    "test_cell",
    "bus",
    "bundle",
    "clock_gating_integrated_cell",
];

/// Of a flip-flop: the input that clocks it, and its next state.
type Register = (usize, Truth);

/// A gate of one output, or a flip-flop. Its variables are its inputs, and then any state.
pub struct StandardCell {
    pub name: String,
    pub area: f64,
    pub inputs: Vec<Pin>,
    pub outputs: Vec<Pin>,
    pub register: Option<Register>,
    pub leakage: Vec<Case<f64>>,
}

pub struct Pin {
    pub name: String,
    pub capacitance: f64,
    pub function: Truth,
    /// An output's slew, after an edge at each input.
    pub slews: Vec<Case<Edges>>,
    /// The energy within the cell of an edge at this pin.
    pub energies: Vec<Case<Edges>>,
}

/// A figure that holds for one supply rail, and perhaps only after one input or in some states.
pub struct Case<T> {
    pub rail: String,
    pub input: Option<usize>,
    pub when: Option<Truth>,
    pub value: T,
}

/// The tables of a rise and of a fall.
pub struct Edges([Option<Lookup>; 2]);

impl Edges {
    /// The mean of the two, since a net rises as often as it falls.
    pub fn mean(&self, slew: f64, load: f64) -> f64 {
        self.0.iter().flatten().map(|table| table.at(slew, load)).sum::<f64>() / 2.0
    }
}

/// Whether a name can stand in Verilog and in a tool's script as it is.
fn is_plain(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Each name in the `pin` groups of one direction, with its group.
fn pins<'a>(cell: &'a Statement, direction: &str) -> Vec<(&'a str, &'a Statement)> {
    let groups = cell.all("pin").filter(|pin| pin.get("direction") == Some(direction));
    groups.flat_map(|pin| pin.values().map(move |name| (name, pin))).collect()
}

/// The value of each of a cell's names, and its register.
type Logic<'a> = (Vec<(&'a str, Truth)>, Option<Register>);

/// None for a cell that cannot be used.
fn logic(cell: &Statement) -> Option<Logic<'_>> {
    let (inputs, outputs, ff) = (pins(cell, "input"), pins(cell, "output"), cell.child("ff"));
    let is_usable = is_plain(cell.value())
        && SET_ASIDE.iter().all(|mark| cell.get(mark) != Some("true"))
        && EXOTIC.iter().all(|part| cell.child(part).is_none())
        && pins(cell, "inout").is_empty()
        && inputs
            .iter()
            .chain(&outputs)
            .all(|(name, pin)| is_plain(name) && pin.child("three_state").is_none())
        && (1..=VARIABLES.len() - usize::from(ff.is_some())).contains(&inputs.len())
        && (1..=1 + usize::from(ff.is_some())).contains(&outputs.len());
    let mut names = Vec::from_iter(is_usable.then_some(&inputs)?.iter().map(|pin| pin.0).zip(VARIABLES));
    let mut register = None;
    if let Some(ff) = ff {
        let state = VARIABLES[inputs.len()];
        names.extend(ff.values().zip([state, !state]));
        let clock = evaluate(ff.get("clocked_on")?, &names)?;
        let clock = VARIABLES[..inputs.len()].iter().position(|&input| input == clock)?;
        register = Some((clock, evaluate(ff.get("next_state")?, &names)?));
    }
    for (name, pin) in outputs {
        names.push((name, evaluate(pin.get("function")?, &names)?));
    }
    Some((names, register))
}

impl StandardCell {
    /// None if synthesis cannot use it.
    pub fn new(cell: &Statement, library: &Statement) -> Result<Option<Self>> {
        let Some((names, register)) = logic(cell) else { return Ok(None) };
        let inputs = pins(cell, "input");
        let condition = |group: &Statement| {
            let unreadable = || format!("line {}: cannot read the condition `when`", group.line);
            group.get("when").map(|when| evaluate(when, &names).with_context(unreadable)).transpose()
        };
        let rail = |group: &Statement| group.get("related_pg_pin").unwrap_or("").to_owned();
        let cases =
            |pin: &Statement, kind: &str, template: &str, tables: [&str; 3]| -> Result<Vec<Case<Edges>>> {
                let (templates, mut cases) = (Vec::from_iter(library.all(template)), Vec::new());
                let [rise, fall, both] = tables;
                for group in
                    pin.all(kind).filter(|group| tables.iter().any(|table| group.child(table).is_some()))
                {
                    let table = |name| {
                        group
                            .child(name)
                            .or(group.child(both))
                            .map(|table| Lookup::new(table, &templates))
                            .transpose()
                    };
                    for related in group.get("related_pin").unwrap_or("").trim().split(' ') {
                        let input = inputs.iter().position(|pin| pin.0 == related);
                        let value = Edges([table(rise)?, table(fall)?]);
                        cases.push(Case { rail: rail(group), input, when: condition(group)?, value });
                    }
                }
                Ok(cases)
            };
        let pin = |&(name, pin): &(&str, &Statement)| -> Result<Pin> {
            let usual =
                library.number("default_input_pin_cap")?.filter(|_| pin.get("direction") == Some("input"));
            Ok(Pin {
                name: name.into(),
                capacitance: pin.number("capacitance")?.or(usual).unwrap_or(0.0),
                function: names.iter().rfind(|known| known.0 == name).map_or(0, |known| known.1),
                slews: cases(
                    pin,
                    "timing",
                    "lu_table_template",
                    ["rise_transition", "fall_transition", "transition"],
                )?,
                energies: cases(
                    pin,
                    "internal_power",
                    "power_lut_template",
                    ["rise_power", "fall_power", "power"],
                )?,
            })
        };

        let mut leakage = Vec::new();
        for group in cell.all("leakage_power") {
            let value = group.number("value")?.unwrap_or(0.0);
            leakage.push(Case { rail: rail(group), input: None, when: condition(group)?, value });
        }
        if leakage.is_empty() {
            let value = cell.number("cell_leakage_power")?.or(library.number("default_cell_leakage_power")?);
            leakage.extend(value.map(|value| Case { rail: String::new(), input: None, when: None, value }));
        }
        Ok(Some(Self {
            name: cell.value().into(),
            area: cell.number("area")?.with_context(|| format!("line {}: it has no area", cell.line))?,
            inputs: inputs.iter().map(pin).collect::<Result<_>>()?,
            outputs: pins(cell, "output").iter().map(pin).collect::<Result<_>>()?,
            register,
            leakage,
        }))
    }

    /// Whether it is a gate of one input with this function.
    pub fn is_gate(&self, function: Truth) -> bool {
        self.register.is_none() && self.inputs.len() == 1 && self.outputs[0].function == function
    }
}
