//! The decoder of the passes that need no reliabilities.

use super::bounded_distance::BoundedDistance;
use super::erasure::Erasure;
use super::flip::Flip;
use super::suspicion::Suspicion;
use super::syndrome::Syndrome;
use super::{Format, Outcome};
use crate::hdl::*;
use crate::parts::{Delay, WideDelay};
use bee_model::Design;

/// Bounded-distance decoding, and for the erasure stage a trial beside it. It takes a word every clock, and
/// never stalls. All inputs come in one clock, and all outputs [`PlainDecoder::latency`] clocks later.
#[derive(LogicBlock)]
pub(crate) struct PlainDecoder {
    /// The clock.
    pub clock: ClockIn,
    /// Spoils the words on their way.
    pub reset: Wire<In>,
    /// The word.
    pub bits: Bus<In>,
    /// Without this the word is only checked, and passes unchanged.
    pub corrects: Wire<In>,
    /// The word's front half counts as zeros, and passes unchanged.
    pub front_is_zero: Wire<In>,
    /// The bits to erase. Only the decoder of an erasure stage reads them.
    pub erased: Bus<In>,
    /// The word, corrected.
    pub message_bits: Bus<Out>,
    /// 0 for a failure, 1 for a codeword, and the lowest grade for a correction.
    pub message_grade: Bus<Out>,
    /// A codeword was found. In a word that is only checked, the same as `clean`.
    pub success: Wire<Out>,
    /// The word was a codeword.
    pub clean: Wire<Out>,
    /// A bit was flipped.
    pub changed: Wire<Out>,
    /// The word failed, or t bits or more were flipped.
    pub suspect: Wire<Out>,
    front: Constant,
    syndrome: Syndrome,
    /// BDD waits for the erasure trial, which may overrule it.
    syndrome_later: Delay,
    bounded_distance: BoundedDistance,
    erasure: Vec<Erasure>,
    overruled: Wire<Local>,
    /// The trial won, and it flips many bits.
    trial_won: Delay,
    trial_flips_many: Delay,
    suspicion: Suspicion,
    corrects_later: Delay,
    front_is_zero_later: Delay,
    is_codeword: Delay,
    found: Split<Outcome>,
    in_front: Vec<Rom>,
    allowed: Join<Outcome>,
    outcome: Register,
    valid_bits: Gather,
    /// The word waits in flip-flops if that is brief.
    word_in_flops: Delay,
    word_in_ram: WideDelay,
    flip: Flip,
    corrected: Register,
    success_later: Delay,
    clean_later: Delay,
    changed_later: Delay,
    valid_bit: Constant,
    lowest_grade: Constant,
    about: About,
}

impl PlainDecoder {
    const LONGEST_IN_FLOPS: usize = 11;
    /// The clocks from the outcome to the outputs.
    const FLIPPING: usize = Flip::LATENCY + 1;

    pub fn latency(design: &Design) -> usize {
        Self::latency_with(design, design.spec().erasure_stage)
    }

    /// The same with or without the trial that `erases`.
    pub fn latency_with(design: &Design, erases: bool) -> usize {
        let format = Format::of(design);
        let bounded = Syndrome::LATENCY + BoundedDistance::latency(format);
        1 + Self::FLIPPING + if erases { Erasure::latency(format) } else { bounded }
    }

    /// The decoder of all a design's plain passes.
    pub fn new(design: &Design) -> Self {
        Self::with(design, design.spec().erasure_stage)
    }

    /// The same with or without the trial that `erases`.
    pub fn with(design: &Design, erases: bool) -> Self {
        let (format, latency) = (Format::of(design), Self::latency_with(design, erases));
        let (Format { n, t, .. }, positions) = (format, format.positions());
        let found_at = latency - 1 - Self::FLIPPING;
        let wait = found_at - Syndrome::LATENCY - BoundedDistance::latency(format);
        let in_flops = if latency - 1 <= Self::LONGEST_IN_FLOPS { latency - 1 } else { 0 };
        let in_front = |locator: usize| positions[locator].is_some_and(|position| format.half(position) == 0);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            bits: Bus::new(n),
            corrects: Wire::default(),
            front_is_zero: Wire::default(),
            erased: Bus::new(n),
            message_bits: Bus::new(n),
            message_grade: Bus::new(format.grade_bits),
            success: Wire::default(),
            clean: Wire::default(),
            changed: Wire::default(),
            suspect: Wire::default(),
            front: Constant::mask(n, |position| format.half(position) == 0),
            syndrome: Syndrome::new(format),
            syndrome_later: Delay::new(format.syndrome_bits(), wait),
            bounded_distance: BoundedDistance::new(format),
            erasure: optional(erases, || Erasure::new(format)),
            overruled: Wire::default(),
            trial_won: Delay::new(1, 1 + Self::FLIPPING),
            trial_flips_many: Delay::new(1, 1 + Self::FLIPPING),
            suspicion: Suspicion::new(format, t, 1 + Self::FLIPPING),
            corrects_later: Delay::new(1, found_at),
            front_is_zero_later: Delay::new(1, found_at),
            is_codeword: Delay::new(1, BoundedDistance::latency(format)),
            found: Wiring::unpack(format.outcome(t)),
            in_front: several(t, |_| {
                Rom::new(1, positions.len(), |locator| in_front(locator).into())
                    .says("Whether a locator's position lies in the front half of a word.")
            }),
            allowed: Wiring::pack(format.outcome(t)),
            outcome: Register::new(format.outcome_bits(t)),
            valid_bits: format.valid_bits(t),
            word_in_flops: Delay::new(n, in_flops),
            word_in_ram: WideDelay::new(n, latency - 1 - in_flops),
            flip: Flip::new(format, t),
            corrected: Register::new(n),
            success_later: Delay::new(1, Self::FLIPPING),
            clean_later: Delay::new(1, 1 + Self::FLIPPING),
            changed_later: Delay::new(1, Self::FLIPPING),
            valid_bit: Constant::of(1 << format.locator_bits),
            lowest_grade: Constant::of(format.grades),
            about: About::new(
                "plain_decoder",
                format!(
                    "Bounded-distance decoding{} of one {n}-bit word a clock. Latency {latency}.",
                    if erases { ", with an erasure trial," } else { "" }
                ),
            ),
        }
    }
}

impl Logic for PlainDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, syndrome, bounded_distance, corrects_later, front_is_zero_later, is_codeword);
        clock!(self, clock, outcome, word_in_flops, word_in_ram, flip, corrected);
        clock!(self, clock, success_later, clean_later, changed_later);
        clock!(self, clock, syndrome_later, trial_won, trial_flips_many, suspicion);
        self.syndrome.word.next = self.bits.val() & !(self.front.val() & self.front_is_zero.val());
        self.syndrome_later.d.next = self.syndrome.syndrome.val();
        self.bounded_distance.syndrome.next = self.syndrome_later.q.val();
        self.is_codeword.d.next = (!self.syndrome_later.q.val().any()).into();
        self.corrects_later.d.next = self.corrects.val().into();
        self.front_is_zero_later.d.next = self.front_is_zero.val().into();

        self.overruled.next = false;
        self.trial_flips_many.d.next = 0.into();
        for only in 0..self.erasure.len() {
            self.erasure[only].clock.next = self.clock.val();
            self.erasure[only].reset.next = self.reset.val();
            self.erasure[only].erased.next =
                self.erased.val() & !(self.front.val() & self.front_is_zero.val());
            self.erasure[only].tries.next = self.corrects.val();
            self.erasure[only].syndrome.next = self.syndrome.syndrome.val();
            self.overruled.next = self.erasure[only].wins.val();
            self.trial_flips_many.d.next = self.erasure[only].flips_many.val().into();
        }
        self.trial_won.d.next = self.overruled.val().into();

        self.found.x.next = self.bounded_distance.outcome.val();
        self.suspicion.outcome.next = self.bounded_distance.outcome.val();
        self.allowed.x.success.next = self.is_codeword.q.val()
            | (self.found.y.success.val() & self.corrects_later.q.val())
            | self.overruled.val().into();
        for i in 0..self.in_front.len() {
            self.in_front[i].address.next = self.found.y.flips[i].val() & LOW_BITS;
            self.allowed.x.flips[i].next = self.found.y.flips[i].val()
                & !(self.valid_bit.val()
                    & (!self.corrects_later.q.val().any()
                        || self.overruled.val()
                        || (self.front_is_zero_later.q.val().any() && self.in_front[i].q.val().any())));
        }
        self.outcome.d.next = self.allowed.y.val();

        self.word_in_ram.reset.next = self.reset.val();
        self.word_in_ram.d.next = self.bits.val();
        self.word_in_flops.d.next = self.word_in_ram.q.val();
        self.flip.outcome.next = self.outcome.q.val();
        self.flip.word.next = self.word_in_flops.q.val();
        self.corrected.d.next = self.flip.flipped.val();
        for only in 0..self.erasure.len() {
            self.corrected.d.next = self.flip.flipped.val() ^ self.erasure[only].flips.val();
        }
        self.message_bits.next = self.corrected.q.val();

        self.valid_bits.x.next = self.outcome.q.val();
        self.success_later.d.next = self.outcome.q.val().get_bit(0).into();
        self.clean_later.d.next = self.is_codeword.q.val();
        self.changed_later.d.next = self.valid_bits.y.val().any().into();
        self.success.next = self.success_later.q.val().any();
        self.clean.next = self.clean_later.q.val().any();
        self.changed.next = self.changed_later.q.val().any() || self.trial_won.q.val().any();
        self.suspect.next = self.suspicion.suspect.val();
        if self.trial_won.q.val().any() {
            self.suspect.next = self.trial_flips_many.q.val().any();
        }
        // A flip that is dropped lowers the grade all the same.
        self.message_grade.next = self.success_later.q.val()
            | (self.lowest_grade.val() & (self.success.val() && !self.clean.val()));
    }
}
