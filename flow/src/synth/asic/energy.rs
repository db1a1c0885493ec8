//! The energy of a circuit, from how its nets switch and from the library's tables.

use super::cell::Case;
use super::circuit::{Circuit, Instance, Memory};
use super::function::Truth;
use super::sram::Tiling;
use super::switching::Activity;
use super::units::Units;
use std::ops::AddAssign;

/// What a circuit takes in the mean clock, in joules.
#[derive(Clone, Copy, Debug, Default)]
pub struct Energy {
    /// At the flip-flops' clock pins: within the cells, and to charge the pins.
    pub clock: f64,
    /// Within the cells, at every other edge.
    pub cells: f64,
    /// To charge every other pin.
    pub pins: f64,
    /// In the memory macros.
    pub memories: f64,
    /// In watts.
    pub leakage: f64,
}

impl AddAssign for Energy {
    fn add_assign(&mut self, other: Self) {
        self.clock += other.clock;
        self.cells += other.cells;
        self.pins += other.pins;
        self.memories += other.memories;
        self.leakage += other.leakage;
    }
}

impl Energy {
    /// That of a memory's macros, at so many reads and writes a clock. One that rests takes no clock.
    pub fn of_memory(memory: &Memory, [reads, writes]: [f64; 2]) -> Self {
        memory.tiling.map_or(Self::default(), |Tiling { sram, columns, count }| Self {
            memories: columns as f64 * (reads * sram.read_energy + writes * sram.write_energy),
            leakage: count as f64 * sram.leakage,
            ..Self::default()
        })
    }

    /// That of each instance, with the charge on its own inputs.
    pub fn of_each(circuit: &Circuit, activity: &Activity, units: Units) -> Vec<Self> {
        let loads = circuit.loads();
        let slews = circuit.slews(&loads);
        let joules = units.energy();
        let of = |Instance { cell, variables, outputs, .. }: &Instance| {
            let states = chances(variables.iter().map(|&net| activity.high[net]));
            let leakage = units.leakage * expected(cell.leakage.iter(), &states, false, |&watts| watts);
            let mut energy = Self { leakage, ..Self::default() };
            for (input, (pin, &net)) in cell.inputs.iter().zip(variables).enumerate() {
                let within =
                    expected(pin.energies.iter(), &states, false, |edges| edges.mean(slews[net], 0.0));
                let charge = pin.capacitance * units.capacitance * units.supply * units.supply / 2.0;
                let [within, charge] = [within * joules, charge].map(|each| each * activity.edges[net]);
                if cell.register.is_some_and(|(clock, _)| clock == input) {
                    energy.clock += within + charge;
                } else {
                    energy += Self { cells: within, pins: charge, ..Self::default() };
                }
            }
            // An output's edges are shared among the inputs that have tables, as those switch.
            for (pin, &net) in cell.outputs.iter().zip(outputs) {
                let (mut sum, mut causes) = (0.0, 0.0);
                for (input, &cause) in variables.iter().enumerate().take(cell.inputs.len()) {
                    let cases = pin.energies.iter().filter(|case| case.input.is_none_or(|own| own == input));
                    if cases.clone().next().is_some() {
                        let each =
                            expected(cases, &states, true, |edges| edges.mean(slews[cause], loads[net]));
                        sum += activity.edges[cause] * each;
                        causes += activity.edges[cause];
                    }
                }
                if causes > 0.0 {
                    energy.cells += activity.edges[net] * sum / causes * joules;
                }
            }
            energy
        };
        circuit.instances.iter().map(of).collect()
    }
}

/// The chance of each state of some variables, taken as independent.
fn chances(high: impl Iterator<Item = f64>) -> Vec<f64> {
    high.fold(vec![1.0], |states, high| {
        [1.0 - high, high]
            .into_iter()
            .flat_map(|chance| states.iter().map(move |state| state * chance))
            .collect()
    })
}

/// The sum over the supply rails of the mean of their cases, each weighed by the chance of its
/// condition. The other states have the case without a condition, or else cost nothing, unless one of
/// the conditions is `certain` to hold.
fn expected<'a, T: 'a>(
    cases: impl Iterator<Item = &'a Case<T>> + Clone,
    states: &[f64],
    certain: bool,
    value: impl Fn(&T) -> f64,
) -> f64 {
    let chance = |when: Truth| -> f64 {
        states.iter().enumerate().filter(|(state, _)| when >> state & 1 == 1).map(|(_, chance)| chance).sum()
    };
    let mut rails = Vec::from_iter(cases.clone().map(|case| &case.rail));
    rails.sort();
    rails.dedup();
    let on_rail = |rail: &String| {
        let (mut sum, mut covered, mut usual) = (0.0, 0.0, None);
        for case in cases.clone().filter(|case| case.rail == *rail) {
            match case.when.map(chance) {
                Some(chance) => (sum, covered) = (sum + chance * value(&case.value), covered + chance),
                None => usual = Some(value(&case.value)),
            }
        }
        if covered > 1.0 || certain && covered > 0.0 {
            sum / covered
        } else {
            sum + (1.0 - covered) * usual.unwrap_or(0.0)
        }
    };
    rails.into_iter().map(on_rail).sum()
}
