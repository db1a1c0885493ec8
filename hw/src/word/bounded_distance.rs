//! One bounded-distance decoding (BDD) core.

use super::berlekamp_massey::BerlekampMassey;
use super::roots::{Roots, TwoErrors};
use super::{Format, Outcome};
use crate::hdl::*;
use crate::parts::Delay;

/// {.., S3, S1}, and the parity.
#[derive(Shape)]
struct Syndromes {
    odd: usize,
    parity: usize,
}

/// From a syndrome to an outcome of t flips. One error's locator is S1, two have a formula, and
/// more need the locator polynomial.
#[derive(LogicBlock)]
pub(super) struct BoundedDistance {
    /// The clock.
    pub clock: ClockIn,
    /// {parity, .., S3, S1}.
    pub syndrome: Bus<In>,
    /// {.., valid, locator, success}: t flips, of which a failure has no valid one.
    pub outcome: Bus<Out>,
    field: Split<Syndromes>,
    two_errors: Vec<TwoErrors>,
    berlekamp_massey: Vec<BerlekampMassey>,
    roots: Vec<Roots>,
    fits: Delay,
    /// The locators of the errors, and zeros for the rest.
    root: Vec<Bus<Local>>,
    solved: Delay,
    parity: Delay,
    is_dropped: Vec<Rom>,
    root_is_dropped: Join,
    dropped: Delay,
    root_is_error: Join,
    errors: Delay,
    locators: Vec<Delay>,
    /// There is a zero root before each one.
    spare: Vec<Wire<Local>>,
    flips_extension: Wire<Local>,
    succeeds: Wire<Local>,
    found: Join<Outcome>,
    result: Register,
    extended: Switch,
    valid_bit: Constant,
    about: About,
}

/// The clocks from a syndrome to its roots.
fn solving(format: Format) -> usize {
    match format.t {
        1 => 0,
        2 => TwoErrors::LATENCY,
        _ => BerlekampMassey::latency(format) + Roots::latency(format),
    }
}

/// A clock to sort the roots out, if there are many or shortening may have dropped one.
fn sorting(format: Format) -> usize {
    usize::from(format.t > 2 || format.code.cyclic_length() < format.code.field().order())
}

impl BoundedDistance {
    pub fn latency(format: Format) -> usize {
        solving(format) + sorting(format) + 1
    }

    pub fn new(format: Format) -> Self {
        let (Format { code, t, locator_bits: v, .. }, positions) = (format, format.positions());
        let wait = sorting(format);
        Self {
            clock: ClockIn::default(),
            syndrome: Bus::new(format.syndrome_bits()),
            outcome: Bus::new(format.outcome_bits(t)),
            field: Wiring::unpack(Syndromes { odd: t * v, parity: 1 }),
            two_errors: optional(t == 2, || TwoErrors::new(code.field())),
            berlekamp_massey: optional(t > 2, || BerlekampMassey::new(format)),
            roots: optional(t > 2, || Roots::new(format)),
            fits: Delay::new(1, if t > 2 { Roots::latency(format) } else { 0 }),
            root: buses(t, v),
            solved: Delay::new(1, wait),
            parity: Delay::new(1, Self::latency(format) - 1),
            is_dropped: several(t, |_| {
                Rom::new(1, positions.len(), |root| (root != 0 && positions[root].is_none()).into())
                    .says("Whether shortening has dropped the position of a locator.")
            }),
            root_is_dropped: Wiring::join(t, 1),
            dropped: Delay::new(t, wait),
            root_is_error: Wiring::join(t, 1),
            errors: Delay::new(t, wait),
            locators: several(t, |_| Delay::new(v, wait)),
            spare: several(t + 1, |_| Wire::default()),
            flips_extension: Wire::default(),
            succeeds: Wire::default(),
            found: Wiring::pack(format.outcome(t)),
            result: Register::new(format.outcome_bits(t)),
            extended: Switch::new(code.extended()),
            valid_bit: Constant::of(1 << v),
            about: About::new(
                "bounded_distance",
                format!("Finds up to {t} error(s) from a syndrome. Latency {}.", Self::latency(format)),
            ),
        }
    }
}

impl Logic for BoundedDistance {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, fits, solved, parity, dropped, errors, result);
        self.field.x.next = self.syndrome.val();
        self.parity.d.next = self.field.y.parity.val();
        self.root[0].next = self.field.y.odd.val() & LOW_BITS;
        self.solved.d.next = true.into();
        self.fits.d.next = true.into();
        for only in 0..self.two_errors.len() {
            self.two_errors[only].clock.next = self.clock.val();
            self.two_errors[only].syndrome.next = self.field.y.odd.val();
            self.root[0].next = self.two_errors[only].roots[0].val();
            self.root[1].next = self.two_errors[only].roots[1].val();
            self.solved.d.next = self.two_errors[only].solved.val().into();
        }
        for only in 0..self.roots.len() {
            self.berlekamp_massey[only].clock.next = self.clock.val();
            self.berlekamp_massey[only].syndrome.next = self.field.y.odd.val();
            self.fits.d.next = self.berlekamp_massey[only].fits.val().into();
            self.roots[only].clock.next = self.clock.val();
            for i in 0..self.spare.len() {
                self.roots[only].locator[i].next = self.berlekamp_massey[only].locator[i].val();
            }
            for i in 0..self.root.len() {
                self.root[i].next = self.roots[only].roots[i].val();
            }
            self.solved.d.next = self.fits.q.val() & self.roots[only].solved.val();
        }

        for i in 0..self.root.len() {
            self.is_dropped[i].address.next = self.root[i].val();
            self.root_is_dropped.x[i].next = self.is_dropped[i].q.val();
            self.root_is_error.x[i].next = self.root[i].val().any().into();
            self.locators[i].clock.next = self.clock.val();
            self.locators[i].d.next = self.root[i].val();
        }
        self.dropped.d.next = self.root_is_dropped.y.val();
        self.errors.d.next = self.root_is_error.y.val();

        // A wrong extension bit is one of the t errors. Its locator is zero, so it takes the first zero root.
        self.flips_extension.next =
            self.extended.val() && (self.parity.q.val().any() != self.errors.q.val().xor());
        self.succeeds.next = self.solved.q.val().any()
            && !self.dropped.q.val().any()
            && (self.spare[self.root.len()].val() || !self.flips_extension.val());
        self.found.x.success.next = self.succeeds.val().into();
        self.spare[0].next = false;
        for i in 0..self.root.len() {
            self.spare[i + 1].next = self.spare[i].val() || !self.errors.q.val().get_bit(i);
            self.found.x.flips[i].next = self.locators[i].q.val()
                | (self.valid_bit.val()
                    & self.succeeds.val()
                    & (self.errors.q.val().get_bit(i)
                        || (self.flips_extension.val() && !self.spare[i].val())));
        }
        self.result.d.next = self.found.y.val();
        self.outcome.next = self.result.q.val();
    }
}
