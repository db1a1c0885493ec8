//! A block's `#[hdl_gen]` syntax trees, unrolled and sized: the one form that the simulator
//! runs, the waveform names and the Verilog writer prints.

mod elaborate;
mod expr;
mod hold;
mod inventory;
mod kernel;
mod lower;
mod names;
mod need;
mod prune;
mod share;
mod silence;
mod tidy;
mod walk;

pub(crate) use expr::{Expr, Label, Name, Node, Operator};
pub use inventory::RamShape;
pub(crate) use names::{Names, is_keyword};

use super::{Column, Legend, Template};
use std::sync::Arc;

/// An index into [`Netlist::nets`].
pub type NetId = usize;

/// How a net looks from the module that declares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The parent drives it.
    Input,
    /// The parent may read it.
    Output,
    /// It is no port.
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
    /// One column of a table.
    Rom {
        address: Expr,
        table: Arc<Contents>,
        column: usize,
    },
    Ram(Box<Memory>),
    /// An output of a shared block, whose inputs are these nets.
    Instance(Vec<NetId>),
}

/// A table, under the name of the field that holds it.
#[derive(Debug)]
pub(crate) struct Contents {
    pub name: String,
    pub columns: Vec<Column>,
    pub legend: Legend,
}

/// A field of a block. All the nets or instances of a `Vec` share one.
#[derive(Debug, Default)]
pub(crate) struct Field {
    pub doc: String,
    /// The field that holds the bundle which this one is in.
    pub bundle: Option<Arc<Field>>,
}

/// The inputs of a RAM. The net that it drives is its read data.
#[derive(Clone, Debug)]
pub(crate) struct Memory {
    pub depth: usize,
    pub in_block: bool,
    /// The clocks that each word takes from `d` to the output, if it is a delay line.
    pub delay: Option<usize>,
    pub clock: Expr,
    pub write: Expr,
    pub write_address: Expr,
    pub d: Expr,
    pub read: Expr,
    pub read_address: Expr,
}

impl Driver {
    /// Every expression that the driver reads.
    pub fn sources(&self) -> Vec<&Expr> {
        match self {
            Self::Outside | Self::Instance(_) => Vec::new(),
            Self::Logic(expr) | Self::Rom { address: expr, .. } => vec![expr],
            Self::Register { clock, d } => vec![clock, d],
            Self::Ram(ram) => {
                vec![&ram.clock, &ram.write, &ram.write_address, &ram.d, &ram.read, &ram.read_address]
            }
        }
    }

    /// The same, to be changed.
    pub fn inputs(&mut self) -> Vec<&mut Expr> {
        match self {
            Self::Outside | Self::Instance(_) => Vec::new(),
            Self::Logic(expr) | Self::Rom { address: expr, .. } => vec![expr],
            Self::Register { clock, d } => vec![clock, d],
            Self::Ram(memory) => {
                let Memory { clock, write, write_address, d, read, read_address, .. } = &mut **memory;
                vec![clock, write, write_address, d, read, read_address]
            }
        }
    }
}

/// A signal.
#[derive(Clone, Debug)]
pub struct Net {
    /// Unique within its module, and a legal Verilog name.
    pub name: String,
    /// Its bits.
    pub width: usize,
    /// Whether it is a port.
    pub role: Role,
    pub(crate) driver: Driver,
    pub(crate) field: Arc<Field>,
    /// Whether its name or its comment tells a reader something, even where it only copies a net.
    pub(crate) has_own_meaning: bool,
    /// What it is, if it is the output of a linear map.
    pub(crate) legend: Option<Box<Legend>>,
}

/// One instance of a block. Primitives have none: their nets belong to the block around them.
#[derive(Clone, Debug, Default)]
pub struct Module {
    /// The instance's name within its parent.
    pub instance: String,
    /// The block's name, and what it does.
    pub name: String,
    pub(crate) about: String,
    /// The doc comment of the block's type.
    pub doc: String,
    /// The parent's field that holds the instance.
    pub(crate) field: Arc<Field>,
    /// The Verilog to write in place of its nets and children.
    pub template: Option<Template>,
    /// The nets that an output of the top module depends on, and the top module's ports.
    pub nets: Vec<NetId>,
    /// The instances in it.
    pub children: Vec<Module>,
    /// The block that it is an instance of, if that is shared. Its own nets are then that block's ports.
    pub shared: Option<Arc<Netlist>>,
}

impl Module {
    /// The module and all below it, but for the insides of shared blocks.
    pub fn all(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.children.iter().flat_map(Self::all)).collect()
    }

    /// The instances in it, also if it is shared.
    pub fn instances(&self) -> &[Self] {
        self.shared.as_ref().map_or(&self.children, |shared| &shared.top.children)
    }

    /// The name of the field that holds the instance.
    pub fn stem(&self) -> &str {
        self.instance.strip_prefix("u_").unwrap_or(&self.instance)
    }

    /// The nets that the module drives: its own but for its inputs, and the inputs of its children.
    pub fn driven<'a>(&'a self, nets: &'a [Net]) -> impl Iterator<Item = NetId> {
        let own = self.nets.iter().filter(|&&id| nets[id].role != Role::Input);
        let below =
            self.children.iter().flat_map(|child| &child.nets).filter(|&&id| nets[id].role == Role::Input);
        own.chain(below).copied()
    }
}

/// A block, with all that is in it.
#[derive(Clone, Debug)]
pub struct Netlist {
    /// The nets of all its modules, but for those within shared blocks.
    pub nets: Vec<Net>,
    /// The block itself.
    pub top: Module,
}

impl AsRef<Self> for Netlist {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl Netlist {
    /// The netlist of a block.
    ///
    /// # Panics
    /// If the block is miswritten: a signal that is read but not driven on every path, a driven
    /// input, bits dropped without a word, or syntax outside the rules in the [crate].
    pub fn of(block: &dyn rust_hdl_core::prelude::Block) -> Self {
        Self::without(block, |_| false)
    }

    /// The same without the ports of these names, or all that only they need.
    ///
    /// # Panics
    /// Also if one of them is an input that is read.
    pub fn without(block: &dyn rust_hdl_core::prelude::Block, is_unwanted: impl Fn(&str) -> bool) -> Self {
        let mut elaborated = elaborate::elaborate(block);
        let netlist = &mut elaborated.netlist;
        let unwanted =
            Vec::from_iter(netlist.ports().filter(|(_, net)| is_unwanted(&net.name)).map(|(id, _)| id));
        unwanted.into_iter().for_each(|id| netlist.nets[id].role = Role::Inner);
        share::finish(elaborated, false)
    }

    /// The ports of the top module, in order.
    pub fn ports(&self) -> impl Iterator<Item = (NetId, &Net)> {
        self.top.nets.iter().map(|&id| (id, &self.nets[id])).filter(|(_, net)| net.role != Role::Inner)
    }
}
