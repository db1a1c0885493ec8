//! Berlekamp-Massey for binary codes, unrolled and without inversion.

use super::Format;
use super::field::Multiplier;
use crate::hdl::*;
use crate::parts::Delay;

bundle! {
    /// What one iteration hands to the next. Polynomials have their lowest power first, and
    /// are cut off above x^t: a longer locator is a failure anyway.
    State<D> {
        /// The locator so far.
        locator: Vec<Bus<D>>,
        /// An earlier locator, moved up to the present iteration.
        correction: Vec<Bus<D>>,
        /// That locator's discrepancy, which scales the present one in place of a division.
        scale: Bus<D>,
        /// The errors that the locator claims.
        length: Bus<D>,
    }
}

impl<D: rust_hdl_core::direction::Direction> State<D> {
    fn new(format: Format) -> Self {
        let (t, v) = (format.t, format.code.field().degree());
        Self {
            locator: buses(t + 1, v),
            correction: buses(t + 1, v),
            scale: Bus::new(v),
            length: Bus::new(bits_for(2 * t)),
        }
    }
}

/// Iteration k takes in the syndrome S(2k+1): the discrepancy in one clock, and the update in
/// the next.
#[derive(LogicBlock)]
struct Iteration {
    /// The clock.
    pub clock: ClockIn,
    /// The state before this iteration.
    pub old: State<In>,
    /// S(2k+1-i), for each coefficient i.
    pub syndromes: Vec<Bus<In>>,
    /// The state after it.
    pub fresh: State<Out>,
    terms: Vec<Multiplier>,
    sums: Vec<Bus<Local>>,
    discrepancy: Register,
    held_locator: Vec<Register>,
    held_correction: Vec<Register>,
    held_scale: Register,
    held_length: Register,
    grows: Wire<Local>,
    scaled: Vec<Multiplier>,
    fixes: Vec<Multiplier>,
    locator: Vec<Register>,
    correction: Vec<Register>,
    scale: Register,
    length: Register,
    k: Constant,
    about: About,
}

impl Iteration {
    const LATENCY: usize = 2;

    fn new(format: Format, k: usize) -> Self {
        let (field, t) = (format.code.field(), format.t);
        let v = field.degree();
        let multipliers = || several(t + 1, |_| Multiplier::new(field));
        let registers = || several(t + 1, |_| Register::new(v));
        Self {
            clock: ClockIn::default(),
            old: State::new(format),
            syndromes: buses(t + 1, v),
            fresh: State::new(format),
            terms: multipliers(),
            sums: buses(t + 2, v),
            discrepancy: Register::new(v),
            held_locator: registers(),
            held_correction: registers(),
            held_scale: Register::new(v),
            held_length: Register::new(bits_for(2 * t)),
            grows: Wire::default(),
            scaled: multipliers(),
            fixes: multipliers(),
            locator: registers(),
            correction: registers(),
            scale: Register::new(v),
            length: Register::new(bits_for(2 * t)),
            k: Constant::of(k),
            about: About::new(
                "berlekamp_massey_iteration",
                format!("Makes the locator explain S{}. Latency {}.", 2 * k + 1, Self::LATENCY),
            ),
        }
    }
}

impl Logic for Iteration {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, discrepancy, held_scale, held_length, scale, length);
        self.sums[0].next = 0.into();
        for i in 0..self.terms.len() {
            self.terms[i].a.next = self.syndromes[i].val();
            self.terms[i].b.next = self.old.locator[i].val();
            self.sums[i + 1].next = self.sums[i].val() ^ self.terms[i].product.val();
            self.held_locator[i].clock.next = self.clock.val();
            self.held_locator[i].d.next = self.old.locator[i].val();
            self.held_correction[i].clock.next = self.clock.val();
            self.held_correction[i].d.next = self.old.correction[i].val();
        }
        self.discrepancy.d.next = self.sums[self.sums.len() - 1].val();
        self.held_scale.d.next = self.old.scale.val();
        self.held_length.d.next = self.old.length.val();

        self.grows.next = self.discrepancy.q.val().any() && self.held_length.q.val() <= self.k.val();
        self.scale.d.next = self.held_scale.q.val();
        self.length.d.next = self.held_length.q.val();
        if self.grows.val() {
            self.scale.d.next = self.discrepancy.q.val();
            self.length.d.next = ((self.k.val() << 1) + 1 - self.held_length.q.val()) & LOW_BITS;
        }
        for i in 0..self.terms.len() {
            self.scaled[i].a.next = self.held_scale.q.val();
            self.scaled[i].b.next = self.held_locator[i].q.val();
            self.fixes[i].a.next = self.discrepancy.q.val();
            self.fixes[i].b.next = self.held_correction[i].q.val();
            self.locator[i].clock.next = self.clock.val();
            self.locator[i].d.next = self.scaled[i].product.val() ^ self.fixes[i].product.val();
            self.correction[i].clock.next = self.clock.val();
            if i < 2 {
                self.correction[i].d.next = 0.into();
            } else if self.grows.val() {
                self.correction[i].d.next = self.held_locator[i - 2].q.val();
            } else {
                self.correction[i].d.next = self.held_correction[i - 2].q.val();
            }
            self.fresh.locator[i].next = self.locator[i].q.val();
            self.fresh.correction[i].next = self.correction[i].q.val();
        }
        self.fresh.scale.next = self.scale.q.val();
        self.fresh.length.next = self.length.q.val();
    }
}

/// From a syndrome to a multiple of the error locator polynomial.
#[derive(LogicBlock)]
pub(crate) struct BerlekampMassey {
    /// The clock.
    pub clock: ClockIn,
    /// {.., S3, S1}.
    pub syndrome: Bus<In>,
    /// The coefficients, the lowest power first.
    pub locator: Vec<Bus<Out>>,
    /// The locator claims at most t errors.
    pub fits: Wire<Out>,
    s1: Register,
    /// The syndromes that each iteration needs, and their wait for it.
    powers: Vec<LinearMap>,
    powers_later: Vec<Delay>,
    iterations: Vec<Iteration>,
    t: Constant,
    about: About,
}

impl BerlekampMassey {
    pub fn latency(format: Format) -> usize {
        1 + (format.t - 1) * Iteration::LATENCY
    }

    pub fn new(format: Format) -> Self {
        let (field, t) = (format.code.field(), format.t);
        let v = field.degree();
        // S(2j) is the square of S(j), so each syndrome is linear in an odd one.
        let power = |index: usize| {
            let j = (2 * (index / (t + 1)) + 3).checked_sub(index % (t + 1)).filter(|&j| j > 0);
            LinearMap::new(t * v, v, |bit| match j {
                Some(j) if bit / v == (j >> j.trailing_zeros()) / 2 => {
                    field.pow(1 << (bit % v), 1 << j.trailing_zeros()).into()
                }
                _ => 0,
            })
            .says(j.map_or("Zero: no syndrome comes before S1.".into(), |j| {
                format!("S{j}, from the odd syndromes.")
            }))
        };
        Self {
            clock: ClockIn::default(),
            syndrome: Bus::new(t * v),
            locator: buses(t + 1, v),
            fits: Wire::default(),
            s1: Register::new(v),
            powers: several((t - 1) * (t + 1), power),
            powers_later: several((t - 1) * (t + 1), |index| {
                Delay::new(v, 1 + index / (t + 1) * Iteration::LATENCY)
            }),
            iterations: several(t - 1, |k| Iteration::new(format, k + 1)),
            t: Constant::of(t),
            about: About::new(
                "berlekamp_massey",
                format!(
                    "The error locator polynomial of a syndrome, without inversion. Latency {}.",
                    Self::latency(format)
                ),
            ),
        }
    }
}

impl Logic for BerlekampMassey {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, s1);
        self.s1.d.next = self.syndrome.val() & LOW_BITS;
        for i in 0..self.powers.len() {
            self.powers[i].x.next = self.syndrome.val();
            self.powers_later[i].clock.next = self.clock.val();
            self.powers_later[i].d.next = self.powers[i].y.val();
        }

        // Iteration 0 needs no arithmetic: the locator is 1 + S1 x.
        for i in 0..self.locator.len() {
            self.iterations[0].old.locator[i].next = (i == 0).into();
            self.iterations[0].old.correction[i].next =
                ((i == 2 && self.s1.q.val().any()) || (i == 3 && !self.s1.q.val().any())).into();
        }
        self.iterations[0].old.locator[1].next = self.s1.q.val();
        self.iterations[0].old.scale.next = self.s1.q.val() | (!self.s1.q.val().any()).into();
        self.iterations[0].old.length.next = self.s1.q.val().any().into();

        for k in 0..self.iterations.len() {
            self.iterations[k].clock.next = self.clock.val();
            for i in 0..self.locator.len() {
                self.iterations[k].syndromes[i].next = self.powers_later[k * self.locator.len() + i].q.val();
                self.locator[i].next = self.iterations[k].fresh.locator[i].val();
            }
            self.fits.next = self.iterations[k].fresh.length.val() <= self.t.val();
        }
        for k in 1..self.iterations.len() {
            for i in 0..self.locator.len() {
                self.iterations[k].old.locator[i].next = self.iterations[k - 1].fresh.locator[i].val();
                self.iterations[k].old.correction[i].next = self.iterations[k - 1].fresh.correction[i].val();
            }
            self.iterations[k].old.scale.next = self.iterations[k - 1].fresh.scale.val();
            self.iterations[k].old.length.next = self.iterations[k - 1].fresh.length.val();
        }
    }
}
