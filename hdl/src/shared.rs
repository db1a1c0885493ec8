//! Copies of one block, which cost the memory and the time of one.

use super::*;
use rust_hdl_core::prelude::{Block, Probe, Verilog};
use std::cell::OnceCell;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

/// A copy that is visited under this name shows the block itself.
pub(crate) const DEFINITION: &str = "$definition";

/// One of the [`copies`] of a block. A `#[hdl_gen]` body reaches its ports as it would the block's.
///
/// The block is built, elaborated, written and compiled once. Outputs that no copy's parent reads are
/// left out, and an input that is one constant in all is folded in. What a [`Hold`] outside promises
/// does not reach in.
pub struct Shared<B> {
    build: Rc<dyn Fn() -> B>,
    /// Only rust-hdl's own evaluation needs a block for each copy.
    own: OnceCell<Box<B>>,
    is_shared: bool,
}

/// `count` identical blocks. A lone one is an ordinary block.
pub fn copies<B>(count: usize, build: impl Fn() -> B + 'static) -> Vec<Shared<B>> {
    copies_unless(false, count, build)
}

/// The same, unless they are to be `separate` blocks, which promises reach into.
pub fn copies_unless<B>(separate: bool, count: usize, build: impl Fn() -> B + 'static) -> Vec<Shared<B>> {
    let build: Rc<dyn Fn() -> B> = Rc::new(build);
    several(count, |_| Shared {
        build: build.clone(),
        own: OnceCell::new(),
        is_shared: count > 1 && !separate,
    })
}

impl<B> Deref for Shared<B> {
    type Target = B;

    fn deref(&self) -> &B {
        self.own.get_or_init(|| Box::new((self.build)()))
    }
}

impl<B> DerefMut for Shared<B> {
    fn deref_mut(&mut self) -> &mut B {
        let _built: &B = self;
        self.own.get_mut().expect("it has just been built")
    }
}

impl<B: Block> Logic for Shared<B> {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        Primitive::Shared { origin: Rc::as_ptr(&self.build).addr() }.hdl()
    }
}

impl<B: Block> Block for Shared<B> {
    fn connect_all(&mut self) {
        (**self).connect_all();
    }

    fn update_all(&mut self) {
        (**self).update_all();
    }

    fn has_changed(&self) -> bool {
        (**self).has_changed()
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        if self.is_shared && name != DEFINITION {
            probe.visit_start_scope(name, self);
            probe.visit_end_scope(name, self);
        } else if let Some(own) = self.own.get() {
            own.accept(name, probe);
        } else {
            (self.build)().accept(name, probe);
        }
    }
}
