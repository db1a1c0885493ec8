//! rust-hdl signals whose width is chosen at run time.

use super::Value;
use num_bigint::BigUint;
use rust_hdl_core::atom::{Atom, AtomKind};
use rust_hdl_core::direction::Direction;
use rust_hdl_core::prelude::{
    Block, Logic, PinConstraint, Probe, TypeDescriptor, TypeKind, VCDValue, VerilogLiteral,
};
use rust_hdl_core::signal::get_signal_id;
use std::marker::PhantomData;

/// The type names by which the netlist tells a bus from a `bool`, and a mask from a number.
pub(super) const NUMBER: &str = "Bus";
pub(super) const MASK: &str = "Mask";

/// A signal of any width. Assign to `next`, and read `val()`.
pub struct Bus<D> {
    /// The value that it takes next.
    pub next: Value,
    value: Value,
    changed: bool,
    driven: bool,
    id: usize,
    type_name: &'static str,
    direction: PhantomData<D>,
}

/// The direction of a bus that never changes.
#[derive(Clone)]
pub struct Fixed;

impl Direction for Fixed {
    const KIND: AtomKind = AtomKind::Constant;
}

/// A number or a mask that is fixed when the block is built. In the Verilog it is a `localparam`
/// with the name and the comment of its field.
pub type Constant = Bus<Fixed>;

/// `count` buses of one width.
pub fn buses<D>(count: usize, width: usize) -> Vec<Bus<D>> {
    super::several(count, |_| Bus::new(width))
}

impl<D> Bus<D> {
    /// A bus of at least one bit.
    #[inline(never)]
    pub fn new(width: usize) -> Self {
        assert!(width > 0, "a bus has at least one bit");
        Self::holding(Value::new(BigUint::ZERO, width), false)
    }

    /// Its settled value.
    #[inline(never)]
    pub fn val(&self) -> Value {
        self.value.clone()
    }

    /// Its bits.
    pub fn width(&self) -> usize {
        self.value.width
    }

    fn holding(value: Value, driven: bool) -> Self {
        Self {
            next: value.clone(),
            value,
            // A primitive that waits for a change must still run once.
            changed: true,
            driven,
            id: get_signal_id(),
            type_name: NUMBER,
            direction: PhantomData,
        }
    }
}

impl Constant {
    /// A number, in the fewest bits.
    pub fn of(number: usize) -> Self {
        Self::holding(number.into(), true)
    }

    /// `width` bits, each of which is `bit` of its place.
    pub fn mask(width: usize, bit: impl Fn(usize) -> bool) -> Self {
        Self { type_name: MASK, ..Self::holding(Value::from_fn(width, bit), true) }
    }
}

impl<D: Direction> Logic for Bus<D> {
    fn update(&mut self) {}

    fn connect(&mut self) {
        self.driven = true;
    }
}

impl<D: Direction> Block for Bus<D> {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {
        if self.next.number.bits() > self.width() as u64 {
            self.next = Value::new(std::mem::take(&mut self.next.number), self.width());
        }
        self.changed = self.next != self.value;
        if self.changed {
            self.value.number.clone_from(&self.next.number);
        }
    }

    fn has_changed(&self) -> bool {
        self.changed
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        probe.visit_atom(name, self);
    }
}

impl<D: Direction> Atom for Bus<D> {
    fn bits(&self) -> usize {
        self.width()
    }

    fn connected(&self) -> bool {
        self.driven
    }

    fn changed(&self) -> bool {
        self.changed
    }

    fn kind(&self) -> AtomKind {
        D::KIND
    }

    fn descriptor(&self) -> TypeDescriptor {
        TypeDescriptor { name: self.type_name.into(), kind: TypeKind::Bits(self.width()) }
    }

    fn vcd(&self) -> VCDValue {
        VCDValue::Vector((0..self.width()).rev().map(|i| self.value.get_bit(i).into()).collect())
    }

    fn id(&self) -> usize {
        self.id
    }

    /// rust-hdl has no literal of a run-time width, so the netlist reads constants by `vcd`.
    fn verilog(&self) -> VerilogLiteral {
        self.value.index().into()
    }

    fn constraints(&self) -> Vec<PinConstraint> {
        Vec::new()
    }
}
