//! The few blocks that `#[hdl_gen]` cannot express. Each has its behaviour in `update`, and
//! hands the netlist a [`Primitive`] in place of Verilog text.

use super::*;
use rust_hdl_core::prelude::Verilog;
use serde::{Deserialize, Serialize};

/// What a primitive block is. Its ports give the widths.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Primitive {
    About { name: String, text: String, template: Option<Template> },
    Register,
    Shared { origin: usize },
    Hold { after: Option<Vec<usize>> },
    Ram { depth: usize, in_block: bool, delay: Option<usize> },
    Table { columns: Vec<Column>, legend: Legend },
    LinearMap { columns: Vec<u64>, legend: Legend },
    Wiring { outputs: Vec<Vec<Piece>> },
}

impl Primitive {
    /// rust-hdl lets a block describe itself only as text.
    pub fn hdl(&self) -> Verilog {
        Verilog::Custom(serde_json::to_string(self).expect("a primitive is plain data"))
    }
}

/// Verilog that is written for a block in place of its netlist. The simulator still runs the
/// netlist, so a test must hold the two equal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Template {
    /// What stands between the module's name and `endmodule`. `RAM_MODULE` in it names the RAM's.
    pub text: String,
    /// The ports that the text declares.
    pub ports: Vec<String>,
    /// The values that this instance gives its parameters.
    pub parameters: Vec<(String, usize)>,
}

impl Template {
    /// The Verilog `text`, with its `ports`, and the `parameters` of this instance.
    pub fn new(text: &str, ports: &[&str], parameters: &[(&str, usize)]) -> Self {
        Self {
            text: text.into(),
            ports: ports.iter().map(|&port| port.into()).collect(),
            parameters: parameters.iter().map(|&(name, value)| (name.into(), value)).collect(),
        }
    }
}

/// Names the Verilog module of the block that holds it, and says what it does.
#[derive(LogicBlock)]
pub struct About {
    _primitive: Primitive,
}

impl About {
    /// The module is called `name`, and `text` stands above it.
    pub fn new(name: &str, text: impl Into<String>) -> Self {
        Self { _primitive: Primitive::About { name: name.into(), text: text.into(), template: None } }
    }

    /// The same for a block whose many sizes share one module with parameters.
    pub fn with_template(name: &str, text: &str, template: Template) -> Self {
        Self {
            _primitive: Primitive::About { name: name.into(), text: text.into(), template: Some(template) },
        }
    }
}

impl Logic for About {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        self._primitive.hdl()
    }
}

/// Flip-flops with no power-up value. A reset or an enable is logic in front of `d`.
#[derive(LogicBlock)]
pub struct Register {
    /// The clock.
    pub clock: ClockIn,
    /// The next value.
    pub d: Bus<In>,
    /// The value held.
    pub q: Bus<Out>,
}

impl Register {
    /// So many flip-flops.
    pub fn new(width: usize) -> Self {
        Self { clock: ClockIn::default(), d: Bus::new(width), q: Bus::new(width) }
    }
}

/// A register of one `bool`.
#[derive(Default, LogicBlock)]
pub struct Flop {
    /// The clock.
    pub clock: ClockIn,
    /// The next value.
    pub d: Wire<In>,
    /// The value held.
    pub q: Wire<Out>,
}

macro_rules! flip_flops {
    ($($block:ty),*) => {$(
        impl Logic for $block {
            fn update(&mut self) {
                if self.clock.pos_edge() {
                    self.q.next = self.d.val();
                }
            }

            fn hdl(&self) -> Verilog {
                Primitive::Register.hdl()
            }
        }
    )*};
}

flip_flops!(Register, Flop);

/// A memory with a write port and a registered read port. No block uses what is read from an
/// address in the clock that writes it, so any RAM macro will do. The simulator gives noise there.
#[derive(LogicBlock)]
pub struct Ram {
    /// The clock.
    pub clock: ClockIn,
    /// `d` is written.
    pub write: Wire<In>,
    /// Where it is written.
    pub write_address: Bus<In>,
    /// The word to write.
    pub d: Bus<In>,
    /// `q` takes a word, where it would otherwise hold.
    pub read: Wire<In>,
    /// The word that it takes.
    pub read_address: Bus<In>,
    /// The word last read.
    pub q: Bus<Out>,
    _words: Vec<Option<Value>>,
    _in_block: bool,
    _delay: Option<usize>,
}

impl Ram {
    /// At least two words of `width` bits.
    pub fn new(width: usize, depth: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            write: Wire::default(),
            write_address: Bus::new(bits_for(depth)),
            d: Bus::new(width),
            read: Wire::default(),
            read_address: Bus::new(bits_for(depth)),
            q: Bus::new(width),
            _words: vec![None; depth.max(2)],
            _in_block: false,
            _delay: None,
        }
    }

    /// Asks synthesis for block RAM, where it would build a shallow memory from LUTs.
    pub fn in_block(self) -> Self {
        Self { _in_block: true, ..self }
    }

    /// Promises that each word is at `q` so many `clocks` after it was at `d`, and at no other time.
    pub fn delaying(self, clocks: usize) -> Self {
        Self { _delay: Some(clocks), ..self }
    }
}

impl Logic for Ram {
    fn update(&mut self) {
        if self.clock.pos_edge() && self.read.val() {
            let word = self._words.get(self.read_address.val().index()).cloned();
            self.q.next = word.flatten().unwrap_or(0.into());
        }
        if self.clock.pos_edge() && self.write.val() {
            self._words[self.write_address.val().index()] = Some(self.d.val());
        }
    }

    fn hdl(&self) -> Verilog {
        Primitive::Ram { depth: self._words.len(), in_block: self._in_block, delay: self._delay }.hdl()
    }
}
