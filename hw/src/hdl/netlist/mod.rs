//! A block's `#[hdl_gen]` syntax trees, unrolled and sized: the one form that the simulator
//! runs, the waveform names and the Verilog writer prints.

mod elaborate;
mod expr;
mod kernel;
mod names;
mod prune;

pub(crate) use expr::{Expr, Node, Operator};
pub(crate) use names::{Names, is_keyword};

/// An index into [`Netlist::nets`].
pub(crate) type NetId = usize;

/// How a net looks from the module that declares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Input,
    Output,
    Inner,
}

/// What gives a net its value.
#[derive(Clone, Debug)]
pub(crate) enum Driver {
    /// An input of the top module.
    Outside,
    Logic(Expr),
    Register {
        clock: Expr,
        d: Expr,
    },
    Rom {
        address: Expr,
        table: Vec<u64>,
    },
    Ram(Box<Memory>),
}

/// The inputs of a RAM. The net that it drives is its read data.
#[derive(Clone, Debug)]
pub(crate) struct Memory {
    pub depth: usize,
    pub in_block: bool,
    pub clock: Expr,
    pub write: Expr,
    pub write_address: Expr,
    pub d: Expr,
    pub read: Expr,
    pub read_address: Expr,
}

impl Driver {
    /// Every expression that the driver reads.
    pub fn inputs(&mut self) -> Vec<&mut Expr> {
        match self {
            Self::Outside => Vec::new(),
            Self::Logic(expr) | Self::Rom { address: expr, .. } => vec![expr],
            Self::Register { clock, d } => vec![clock, d],
            Self::Ram(memory) => {
                let Memory { clock, write, write_address, d, read, read_address, .. } = &mut **memory;
                vec![clock, write, write_address, d, read, read_address]
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Net {
    /// Unique within its module, and a legal Verilog name.
    pub name: String,
    pub width: usize,
    pub role: Role,
    pub driver: Driver,
}

/// One instance of a block. Primitives have none: their nets belong to the block around them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Module {
    /// The instance's name within its parent.
    pub instance: String,
    /// The block's name, and what it does.
    pub name: String,
    pub about: String,
    /// The nets that an output of the top module depends on, and the top module's ports.
    pub nets: Vec<NetId>,
    pub children: Vec<Module>,
}

#[derive(Clone, Debug)]
pub(crate) struct Netlist {
    pub nets: Vec<Net>,
    pub top: Module,
}

impl Netlist {
    /// The netlist of a block.
    ///
    /// # Panics
    /// If the block is miswritten: a signal that is read but not driven on every path, a driven
    /// input, or syntax outside the rules in [`crate::hdl`]. No design can cause that.
    pub fn of(block: &dyn rust_hdl_core::prelude::Block) -> Self {
        prune::prune(elaborate::elaborate(block))
    }

    /// The ports of the top module, in order.
    pub fn ports(&self) -> impl Iterator<Item = (NetId, &Net)> {
        self.top.nets.iter().map(|&id| (id, &self.nets[id])).filter(|(_, net)| net.role != Role::Inner)
    }
}
