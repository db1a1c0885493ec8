//! One bounded-distance decoding (BDD) core.

use super::Format;
use super::berlekamp_massey::BerlekampMassey;
use super::roots::Roots;
use crate::hdl::*;
use crate::parts::Delay;

/// From a syndrome to an outcome of t flips.
#[derive(LogicBlock)]
pub(crate) struct BoundedDistance {
    pub clock: ClockIn,
    pub syndrome: Bus<In>,
    pub outcome: Bus<Out>,
    berlekamp_massey: BerlekampMassey,
    roots: Roots,
    parity: Delay,
    fits: Delay,
    solved: Flop,
    /// A root's position, under a bit that is set if shortening has dropped it. A zero root
    /// gets the last position, in case the extension bit needs it.
    places: Vec<Rom>,
    place: Vec<Register>,
    root_is_error: Wiring,
    errors: Register,
    /// A dropped position, and a zero root, among the roots before each one.
    dropped: Vec<Wire<Local>>,
    spare: Vec<Wire<Local>>,
    flips_extension: Wire<Local>,
    found: Wiring,
    result: Register,
    extended: Switch,
    parity_bit: Constant,
    valid_bit: Constant,
    about: About,
}

impl BoundedDistance {
    pub fn latency(format: Format) -> usize {
        BerlekampMassey::latency(format) + Roots::latency(format) + 2
    }

    pub fn new(format: Format) -> Self {
        let (code, t) = (format.code, format.t);
        let place = |root: usize| match code.field().log(root as u16) {
            None => format.n - 1,
            Some(log) => code.cyclic_length().checked_sub(log + 1).unwrap_or(1 << format.position_bits),
        };
        Self {
            clock: ClockIn::default(),
            syndrome: Bus::new(format.syndrome_bits()),
            outcome: Bus::new(format.outcome_bits(t)),
            berlekamp_massey: BerlekampMassey::new(format),
            roots: Roots::new(format),
            parity: Delay::new(1, Self::latency(format) - 1),
            fits: Delay::new(1, Roots::latency(format)),
            solved: Flop::default(),
            places: several(t, |_| {
                Rom::new(format.flip_bits(), code.field().order() + 1, |root| place(root) as u64)
            }),
            place: several(t, |_| Register::new(format.flip_bits())),
            root_is_error: Wiring::join(t, 1),
            errors: Register::new(t),
            dropped: several(t + 1, |_| Wire::default()),
            spare: several(t + 1, |_| Wire::default()),
            flips_extension: Wire::default(),
            found: format.pack_outcome(t),
            result: Register::new(format.outcome_bits(t)),
            extended: Switch::new(code.extended()),
            parity_bit: Constant::of(format.syndrome_bits() - 1),
            valid_bit: Constant::of(1 << format.position_bits),
            about: About::new(
                "bounded_distance",
                format!(
                    "Finds up to {t} errors from a syndrome. The outcome is {{.., valid, position, success}}. Latency {}.",
                    Self::latency(format)
                ),
            ),
        }
    }
}

impl Logic for BoundedDistance {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, berlekamp_massey, roots, parity, fits, solved, errors, result);
        self.berlekamp_massey.syndrome.next = self.syndrome.val();
        self.parity.d.next = self.syndrome.val() >> self.parity_bit.val();
        for i in 0..self.roots.locator.len() {
            self.roots.locator[i].next = self.berlekamp_massey.locator[i].val();
        }
        self.fits.d.next = self.berlekamp_massey.fits.val().into();

        self.solved.d.next = self.roots.solved.val() && self.fits.q.val().any();
        for i in 0..self.places.len() {
            self.places[i].address.next = self.roots.roots[i].val();
            self.place[i].clock.next = self.clock.val();
            self.place[i].d.next = self.places[i].q.val();
            self.root_is_error.x[i].next = self.roots.roots[i].val().any().into();
        }
        self.errors.d.next = self.root_is_error.y[0].val();

        // A wrong extension bit is one of the t errors: it takes the first zero root.
        self.flips_extension.next =
            self.extended.val() && (self.parity.q.val().any() != self.errors.q.val().xor());
        self.dropped[0].next = false;
        self.spare[0].next = false;
        for i in 0..self.places.len() {
            self.dropped[i + 1].next =
                self.dropped[i].val() || (self.place[i].q.val() & self.valid_bit.val()).any();
            self.spare[i + 1].next = self.spare[i].val() || !self.errors.q.val().get_bit(i);
            self.found.x[i + 1].next = self.place[i].q.val();
            if self.errors.q.val().get_bit(i) || (self.flips_extension.val() && !self.spare[i].val()) {
                self.found.x[i + 1].next = self.place[i].q.val() | self.valid_bit.val();
            }
        }
        self.found.x[0].next = true.into();
        self.result.d.next = 0.into();
        if self.solved.q.val()
            && !self.dropped[self.places.len()].val()
            && (self.spare[self.places.len()].val() || !self.flips_extension.val())
        {
            self.result.d.next = self.found.y[0].val();
        }
        self.outcome.next = self.result.q.val();
    }
}
