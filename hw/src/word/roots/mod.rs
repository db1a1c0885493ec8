//! The root finder. It solves the locator in closed form, with small tables, so that nothing in
//! it is n bits wide.
//!
//! The locator is read backwards, as X^t + a X^(t-1) + .., whose roots are the locators of the
//! errors. With fewer than t errors the spare roots are zero.

mod cubic;
mod quadratic;
mod quartic;
mod two_errors;

use super::Format;
use super::field::{Multiplier, tabulated};
use crate::hdl::*;
use cubic::Cubic;
use quadratic::Quadratic;
use quartic::Quartic;
pub(super) use two_errors::TwoErrors;

/// All t roots of a locator, for t of 3 or 4.
#[derive(LogicBlock)]
pub(crate) struct Roots {
    /// The clock.
    pub clock: ClockIn,
    /// The coefficients of a multiple of the locator polynomial, the lowest power first.
    pub locator: Vec<Bus<In>>,
    /// The locators of the errors, and zeros for the rest.
    pub roots: Vec<Bus<Out>>,
    /// All the roots lie in the field.
    pub solved: Wire<Out>,
    inverses: Rom,
    inverse: Register,
    held: Vec<Register>,
    divided: Vec<Multiplier>,
    monic: Vec<Register>,
    cubic: Vec<Cubic>,
    quartic: Vec<Quartic>,
    about: About,
}

impl Roots {
    pub fn latency(format: Format) -> usize {
        2 + [Cubic::LATENCY, Quartic::LATENCY][format.t - 3]
    }

    pub fn new(format: Format) -> Self {
        let (field, t) = (format.code.field(), format.t);
        let v = field.degree();
        Self {
            clock: ClockIn::default(),
            locator: buses(t + 1, v),
            roots: buses(t, v),
            solved: Wire::default(),
            inverses: tabulated(field, "1 / x", |element| field.inverse(element)),
            inverse: Register::new(v),
            held: several(t, |_| Register::new(v)),
            divided: several(t, |_| Multiplier::new(field)),
            monic: several(t, |_| Register::new(v)),
            cubic: optional(t == 3, || Cubic::new(field)),
            quartic: optional(t == 4, || Quartic::new(field)),
            about: About::new(
                "roots",
                format!("Normalises a locator and solves it. Latency {}.", Self::latency(format)),
            ),
        }
    }
}

impl Logic for Roots {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inverse);
        self.inverses.address.next = self.locator[0].val();
        self.inverse.d.next = self.inverses.q.val();
        for i in 0..self.roots.len() {
            self.held[i].clock.next = self.clock.val();
            self.held[i].d.next = self.locator[i + 1].val();
            self.divided[i].a.next = self.held[i].q.val();
            self.divided[i].b.next = self.inverse.q.val();
            self.monic[i].clock.next = self.clock.val();
            self.monic[i].d.next = self.divided[i].product.val();

            for only in 0..self.cubic.len() {
                self.cubic[only].clock.next = self.clock.val();
                self.cubic[only].coefficients[i].next = self.monic[i].q.val();
                self.roots[i].next = self.cubic[only].roots[i].val();
                self.solved.next = self.cubic[only].solved.val();
            }
            for only in 0..self.quartic.len() {
                self.quartic[only].clock.next = self.clock.val();
                self.quartic[only].coefficients[i].next = self.monic[i].q.val();
                self.roots[i].next = self.quartic[only].roots[i].val();
                self.solved.next = self.quartic[only].solved.val();
            }
        }
    }
}
