//! The keys of a design, each described once. Files, flags, help and bindings all follow this table.

use super::setting::Setting;
use anyhow::Result;
use bee_model::line::Line;
use bee_model::{Construction, Method, Modulation, Schedule, Spec};
use serde_json::{Map, Value, json};

/// One choice of a design.
pub struct Key {
    /// Its name in a file. Its flag has `-` for `_`.
    pub name: &'static str,
    /// What stands for its value in help, such as `N`.
    pub value: &'static str,
    /// A line of help.
    pub help: &'static str,
    /// The names that it takes, if its value is a name.
    pub names: fn() -> Vec<&'static str>,
    pub(super) set: fn(&mut Spec, &Setting) -> Result<()>,
    /// Whether it can change a decoded bit. Runs that differ only in other keys add up.
    pub(crate) changes_bits: bool,
    /// Whether the table of a design with these choices depends on it.
    pub(super) shapes_table: fn(&Spec) -> bool,
}

const SWITCH: &str = "true|false";

impl Key {
    const fn new(name: &'static str, value: &'static str, help: &'static str) -> Self {
        Self {
            name,
            value,
            help,
            names: Vec::new,
            set: |_, _| Ok(()),
            changes_bits: true,
            shapes_table: |_| false,
        }
    }

    const fn changes_no_bit(self) -> Self {
        Self { changes_bits: false, ..self }
    }

    const fn shapes_table(self, shapes_table: fn(&Spec) -> bool) -> Self {
        Self { shapes_table, ..self }
    }

    /// Whether it is true or false, so that its flag needs no value.
    pub fn is_switch(&self) -> bool {
        self.value == SWITCH
    }
}

/// The key of a field of [`Spec`]: read by a method of [`Setting`], or one of an enum's names.
macro_rules! key {
    ($field:ident by $read:ident, $value:expr, $help:literal) => {
        Key {
            set: |spec, setting| setting.$read().map(|value| spec.$field = value.into()),
            ..Key::new(stringify!($field), $value, $help)
        }
    };
    ($field:ident in $choices:ident, $help:literal) => {
        Key {
            set: |spec, setting| {
                setting.choice($choices::ALL, $choices::name).map(|value| spec.$field = value.into())
            },
            names: || $choices::ALL.iter().map(|choice| choice.name()).collect(),
            ..Key::new(stringify!($field), "NAME", $help)
        }
    };
}

/// Every key, in the order of the help.
#[rustfmt::skip]
pub const KEYS: &[Key] = &[
    Key {
        names: || Spec::presets().collect(),
        ..Key::new("preset", "NAME", "A standard design; `bee presets` lists them [default: pc-c1]")
    },
    key!(structure in Construction, "How component words are woven together")
        .shapes_table(|_| true),
    key!(code by code, "N,K,T", "The component BCH code: T from 1 to 4, over GF(2^5) to GF(2^10), extended or shortened")
        .shapes_table(|_| true),
    key!(polynomial by polynomial, "P", "The field's primitive polynomial, such as 0x12b [default: 0x25, 0x43, 0x89, 0x11d, 0x211 or 0x409]"),
    key!(decoder in Method, "The algorithm; those after graded are software only [default: bee]")
        .shapes_table(|_| true),
    key!(schedule in Schedule, "The order in which an oFEC decoder takes its words [default: the preset's]")
        .shapes_table(|spec| spec.structure == Construction::Ofec),
    key!(iterations by count, "N", "Soft-aided iterations: for oFEC, stages or pairs of half-stages, 1 to 64 [default: 10]")
        .shapes_table(|_| true),
    key!(tail by count, "N", "Closing plain iterations or oFEC stages, 0 to 64 [default: 2]"),
    key!(erasure_stage by truth, SWITCH, "Add two passes that erase stall patterns to the tail of a product code or of oFEC [default: the preset's]"),
    key!(window by count, "N", "Blocks in a staircase decoder's window, 3 to 12 [default: 7]")
        .shapes_table(|spec| spec.structure.keys().contains(&"window")),
    key!(early_start by truth, SWITCH, "Decode a staircase while its window fills [default: true]"),
    key!(spacing by count, "N", "Block rows between oFEC's soft stages, 5 to 64 [default: 26]")
        .shapes_table(|spec| spec.structure.keys().contains(&"spacing") && spec.schedule == Schedule::Chain),
    key!(llr_bits by count, "N", "Bits in a quantised LLR, 3 to 8 [default: 5]"),
    key!(llr_step by number, "STEP", "The quantiser's step [default: 0.75, and less from qam16 up]"),
    key!(float by truth, SWITCH, "Do not quantise (software only)"),
    Key::new("weights", "FILE", "A table from `bee weights` or `bee tune`, or `paper` for density evolution alone [default: derived]"),
    key!(early_stop by truth, SWITCH, "Stop a product frame once it has settled [default: true]"),
    key!(test_bits by count, "N", "The least reliable bits that graded and chase-pyndiah flip, 2 to 6 [default: 2]")
        .shapes_table(|spec| spec.decoder.grades()),
    key!(test_patterns by counts, "N,..", "The most patterns that each alternating half-stage of graded tries, 2 to 32; the last serves those after it [default: all, or the preset's]"),
    Key {
        names: || Line::ALL.iter().map(|choice| choice.name()).collect(),
        set: |spec, setting| setting.choice(Line::ALL, Line::name).map(|line| spec.set_line(line)),
        ..Key::new("line", "NAME", "The line around oFEC. It sets the modulation, and the default preset is then ofec")
    },
    Key {
        names: || Modulation::ALL.iter().map(|choice| choice.name()).collect(),
        ..key!(modulation by modulation, "NAME", "The constellation [default: bpsk]").shapes_table(|_| true)
    },
    key!(lanes by count, "N", "Words that a core decodes each clock: 1, 2, 4, 8 or 16. For oFEC, its soft word decoders: up to one for each stage, or two for each half-stage [default: 1]")
        .changes_no_bit(),
    Key::new("bits_per_clock", "N", "In place of --lanes: the smallest oFEC core that takes N information bits a clock on one stream, or of payload on a whole line")
        .changes_no_bit(),
    key!(engines by count, "N", "Product frames or oFEC streams that a core decodes side by side, 1 to 64 [default: 1]")
        .changes_no_bit(),
    key!(hold_idle by truth, SWITCH, "Give a core's stages enables, so that those without work hold still and save energy [default: false]")
        .changes_no_bit(),
];

/// The keys that a file holds for these choices.
pub fn keys(spec: &Spec) -> Map<String, Value> {
    let mut keys = json!(spec).as_object().cloned().unwrap_or_default();
    if spec.structure.keys().contains(&"spacing") && spec.schedule == Schedule::Chain {
        keys.insert("spacing".into(), spec.spacing.into());
    }
    keys.extend(spec.polynomial.map(|polynomial| ("polynomial".into(), format!("{polynomial:#x}").into())));
    keys
}
