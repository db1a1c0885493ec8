//! The trial of the erasure stage.

use super::Format;
use super::bounded_distance::BoundedDistance;
use super::difference::Difference;
use super::flip::Flip;
use super::syndrome::Syndrome;
use crate::hdl::*;
use crate::parts::{Count, Delay, WideDelay};

/// Flips every erased bit of a word, and decodes that. The trial wins if the word is no codeword, the
/// erasures are few enough, and BDD flips nothing but some of them back.
#[derive(LogicBlock)]
pub(super) struct Erasure {
    /// The clock.
    pub clock: ClockIn,
    /// Spoils the words on their way.
    pub reset: Wire<In>,
    /// The erased bits.
    pub erased: Bus<In>,
    /// With them: the trial may win.
    pub tries: Wire<In>,
    /// The word's syndrome, when that of the erased bits is ready.
    pub syndrome: Bus<In>,
    /// The trial wins.
    pub wins: Wire<Out>,
    /// With that: its result differs from the word in t bits or more.
    pub flips_many: Wire<Out>,
    /// Two clocks later: where it differs, if it won.
    pub flips: Bus<Out>,
    erased_syndrome: Syndrome,
    flipped: Register,
    bounded_distance: BoundedDistance,
    erasures: Count,
    count: Join,
    count_later: Delay,
    tries_later: Delay,
    has_errors: Delay,
    /// BDD's flips, which undo erased ones, and their running count.
    valid_bits: Gather,
    undone: Vec<Bus<Local>>,
    may_win: Delay,
    many: Delay,
    erased_later: WideDelay,
    undo: Flip,
    outside: Difference,
    left: Delay,
    won: Flop,
    kept: Register,
    most_erasures: Constant,
    t: Constant,
    about: About,
}

impl Erasure {
    /// The clocks from BDD's outcome to the decision.
    const TESTING: usize = Flip::LATENCY + Difference::LATENCY;

    /// The clocks from `erased` to `wins`.
    pub fn latency(format: Format) -> usize {
        Syndrome::LATENCY + 1 + BoundedDistance::latency(format) + Self::TESTING
    }

    pub fn new(format: Format) -> Self {
        let (Format { n, t, code, .. }, latency) = (format, Self::latency(format));
        let (found_at, planes) = (latency - Self::TESTING, bits_for(code.most_erasures() + 1));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            erased: Bus::new(n),
            tries: Wire::default(),
            syndrome: Bus::new(format.syndrome_bits()),
            wins: Wire::default(),
            flips_many: Wire::default(),
            flips: Bus::new(n),
            erased_syndrome: Syndrome::new(format),
            flipped: Register::new(format.syndrome_bits()),
            bounded_distance: BoundedDistance::new(format),
            erasures: Count::pipelined(n, planes),
            count: Wiring::join(planes + 1, 1),
            count_later: Delay::new(planes + 1, found_at - Count::pipeline_latency(n)),
            tries_later: Delay::new(1, found_at),
            has_errors: Delay::new(1, found_at - Syndrome::LATENCY),
            valid_bits: format.valid_bits(t),
            undone: buses(t + 1, bits_for(t + 1)),
            may_win: Delay::new(1, Self::TESTING),
            many: Delay::new(1, Self::TESTING),
            erased_later: WideDelay::new(n, found_at + Flip::LATENCY),
            undo: Flip::new(format, t),
            outside: Difference::new(n),
            left: Delay::new(n, Difference::LATENCY + 1),
            won: Flop::default(),
            kept: Register::new(n),
            most_erasures: Constant::of(code.most_erasures()),
            t: Constant::of(t),
            about: About::new(
                "erasure",
                format!(
                    "Seeks the codeword that differs from a word only in its erased bits. Latency {latency}."
                ),
            ),
        }
    }
}

impl Logic for Erasure {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, erased_syndrome, flipped, bounded_distance, erasures, count_later, tries_later);
        clock!(self, clock, has_errors, may_win, many, erased_later, undo, outside, left, won, kept);
        self.erased_syndrome.word.next = self.erased.val();
        self.flipped.d.next = self.syndrome.val() ^ self.erased_syndrome.syndrome.val();
        self.bounded_distance.syndrome.next = self.flipped.q.val();
        self.erasures.ones.next = self.erased.val();
        for k in 0..self.count.x.len() {
            self.count.x[k].next = self.erasures.counts[k].val();
        }
        self.count_later.d.next = self.count.y.val();
        self.tries_later.d.next = self.tries.val().into();
        self.has_errors.d.next = self.syndrome.val().any().into();

        // With no erasures, whatever BDD flips lies outside them.
        self.may_win.d.next = self.tries_later.q.val()
            & self.has_errors.q.val()
            & (self.bounded_distance.outcome.val().get_bit(0)
                && self.count_later.q.val() <= self.most_erasures.val());
        self.valid_bits.x.next = self.bounded_distance.outcome.val();
        self.undone[0].next = 0.into();
        for i in 1..self.undone.len() {
            self.undone[i].next =
                (self.undone[i - 1].val() + self.valid_bits.y.val().get_bit(i - 1)) & LOW_BITS;
        }
        self.many.d.next =
            (self.count_later.q.val() >= (self.undone[self.undone.len() - 1].val() + self.t.val())).into();

        self.erased_later.reset.next = self.reset.val();
        self.erased_later.d.next = self.erased.val();
        self.undo.outcome.next = self.bounded_distance.outcome.val();
        self.undo.word.next = self.erased_later.q.val();
        self.outside.a.next = self.undo.flipped.val() & !self.erased_later.q.val();
        self.outside.b.next = 0.into();
        self.wins.next = self.may_win.q.val().any() && !self.outside.differs.val();
        self.flips_many.next = self.many.q.val().any();

        self.left.d.next = self.undo.flipped.val();
        self.won.d.next = self.wins.val();
        self.kept.d.next = 0.into();
        if self.won.q.val() {
            self.kept.d.next = self.left.q.val();
        }
        self.flips.next = self.kept.q.val();
    }
}
