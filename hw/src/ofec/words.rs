//! The word decoders of a lane, and the registers in front of them.

use super::schedule::Schedule;
use super::{HALF, Halves};
use crate::hdl::*;
use crate::word::{PlainDecoder, WordDecoder};

/// What a word decoder makes of a word.
#[derive(Clone, Copy, Shape)]
pub(super) struct Decoded {
    /// The bits that the word sends.
    pub bits: usize,
    /// Their grade: 0 for a failure or, in a word that is only checked, for no codeword.
    pub grade: usize,
    /// The word failed, or two bits or more were flipped.
    pub suspect: usize,
}

impl Decoded {
    pub fn of(schedule: &Schedule) -> Self {
        Self { bits: 2 * HALF, grade: schedule.grade_bits, suspect: 1 }
    }
}

#[derive(Shape)]
struct Values {
    magnitudes: usize,
    signs: usize,
}

/// Decodes a word from its channel values and the messages that cross it.
#[derive(LogicBlock)]
pub(super) struct SoftWord {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The word's slot.
    pub slot: Bus<In>,
    /// The word is decoded. Otherwise it fails, and sends its bits as they stand.
    pub decodes: Wire<In>,
    /// Its stage is the first.
    pub first: Wire<In>,
    /// The planes of its magnitudes, and then its signs.
    pub channel: Bus<In>,
    /// The crossing messages' bits.
    pub bits: Bus<In>,
    /// The planes of their grades.
    pub grades: Bus<In>,
    /// The result.
    pub decoded: Buses<Decoded, Out>,
    values: Split<Values>,
    /// The positions at which a word that is not decoded sends the bit that it hears, and not the channel's.
    passes_on: Bus<Local>,
    signs: Register,
    magnitudes: Register,
    held_bits: Register,
    held_grades: Register,
    word_decoder: WordDecoder,
    /// The positions whose bits may have been left by a word of the last soft iteration.
    late_bits: Constant,
    alternates: Switch,
    /// The step that follows those of the slots, and sends the signs on.
    idle_step: Constant,
    everywhere: Constant,
    about: About,
}

impl SoftWord {
    pub fn new(schedule: &Schedule, lane: usize) -> Self {
        let (allocation, steps, n) = (schedule.allocation, schedule.soft_steps(lane), 2 * HALF);
        let (magnitudes, is_last) =
            ((schedule.value_bits - 1) * n, allocation.lane(allocation.soft_stages - 1) == lane);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            slot: Bus::new(schedule.turn().slot),
            decodes: Wire::default(),
            first: Wire::default(),
            channel: Bus::new(schedule.value_bits * n),
            bits: Bus::new(n),
            grades: Bus::new(schedule.grade_bits * n),
            decoded: Decoded::of(schedule).buses(),
            values: Wiring::unpack(Values { magnitudes, signs: n }),
            passes_on: Bus::new(n),
            signs: Register::new(n),
            magnitudes: Register::new(magnitudes),
            held_bits: Register::new(n),
            held_grades: Register::new(schedule.grade_bits * n),
            word_decoder: WordDecoder::new(&schedule.design, &steps),
            late_bits: Constant::mask(n, |position| is_last && (allocation.alternates || position < HALF)),
            alternates: Switch::new(allocation.alternates),
            idle_step: Constant::of(steps.len() - 1),
            everywhere: Constant::mask(n, |_| true),
            about: About::new("soft_word", "A soft word decoder, and the registers in front of it."),
        }
    }
}

impl Logic for SoftWord {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, signs, magnitudes, held_bits, held_grades, word_decoder);
        self.values.x.next = self.channel.val();
        self.passes_on.next =
            self.late_bits.val() & !(self.decodes.val() || (self.alternates.val() && self.first.val()));
        self.signs.d.next =
            (self.bits.val() & self.passes_on.val()) | (self.values.y.signs.val() & !self.passes_on.val());
        self.magnitudes.d.next = self.values.y.magnitudes.val();
        self.held_bits.d.next = self.bits.val();
        self.held_grades.d.next = self.grades.val();

        if self.decodes.val() {
            self.word_decoder.step.next = self.slot.val() & LOW_BITS;
        } else {
            self.word_decoder.step.next = self.idle_step.val();
        }
        self.word_decoder.reset.next = self.reset.val();
        self.word_decoder.bits.next = self.held_bits.q.val();
        self.word_decoder.grades.next = self.held_grades.q.val();
        self.word_decoder.heard.next = self.everywhere.val();
        self.word_decoder.sign.next = self.signs.q.val();
        self.word_decoder.magnitude.next = self.magnitudes.q.val();
        self.decoded.bits.next = self.word_decoder.message_bits.val();
        self.decoded.grade.next = self.word_decoder.message_grade.val();
        self.decoded.suspect.next = self.word_decoder.suspect.val().into();
    }
}

/// Decodes or checks a word of the bits that the crossing words sent.
#[derive(LogicBlock)]
pub(super) struct PlainWord {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The word is decoded. Otherwise it is checked, and passes unchanged.
    pub decodes: Wire<In>,
    /// Its stage erases.
    pub erases: Wire<In>,
    /// Its front counts as zeros.
    pub opening: Wire<In>,
    /// Its stage is the first, as in `ibdd`.
    pub first: Wire<In>,
    /// The channel's signs, for that stage.
    pub signs: Bus<In>,
    /// The crossing messages' bits.
    pub bits: Bus<In>,
    /// The positions whose crossing word was suspect.
    pub suspects: Bus<In>,
    /// The result.
    pub decoded: Buses<Decoded, Out>,
    word: Register,
    erased: Register,
    corrects: Flop,
    front_is_zero: Flop,
    plain_decoder: PlainDecoder,
    /// The positions that the first stage takes from the channel. A chain's front hears its own stage.
    unheard: Constant,
    only_checks: Switch,
    about: About,
}

impl PlainWord {
    pub fn new(schedule: &Schedule, lane: usize) -> Self {
        let (allocation, n) = (schedule.allocation, 2 * HALF);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            decodes: Wire::default(),
            erases: Wire::default(),
            opening: Wire::default(),
            first: Wire::default(),
            signs: Bus::new(n),
            bits: Bus::new(n),
            suspects: Bus::new(n),
            decoded: Decoded::of(schedule).buses(),
            word: Register::new(n),
            erased: Register::new(n),
            corrects: Flop::default(),
            front_is_zero: Flop::default(),
            plain_decoder: PlainDecoder::with(&schedule.design, schedule.erases(lane)),
            unheard: Constant::mask(n, |position| allocation.alternates || position >= HALF),
            only_checks: Switch::new(allocation.stages(lane)[0] >= allocation.check),
            about: About::new("plain_word", "A plain word decoder, and the registers in front of it."),
        }
    }
}

impl Logic for PlainWord {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, word, erased, corrects, front_is_zero, plain_decoder);
        if self.first.val() {
            self.word.d.next =
                (self.signs.val() & self.unheard.val()) | (self.bits.val() & !self.unheard.val());
        } else {
            self.word.d.next = self.bits.val();
        }
        self.erased.d.next = self.suspects.val() & self.erases.val();
        self.corrects.d.next = self.decodes.val() && !self.only_checks.val();
        self.front_is_zero.d.next = self.opening.val();

        self.plain_decoder.reset.next = self.reset.val();
        self.plain_decoder.bits.next = self.word.q.val();
        self.plain_decoder.erased.next = self.erased.q.val();
        self.plain_decoder.corrects.next = self.corrects.q.val();
        self.plain_decoder.front_is_zero.next = self.front_is_zero.q.val();
        self.decoded.bits.next = self.plain_decoder.message_bits.val();
        self.decoded.grade.next = self.plain_decoder.message_grade.val();
        self.decoded.suspect.next = self.plain_decoder.suspect.val().into();
    }
}

/// Joins the `planes` of two halves into those of a word.
pub(super) fn whole(planes: usize) -> Join<Halves> {
    Wiring::new(Halves::of(planes * HALF), 2 * planes * HALF, |_, bit| {
        Source::Bit(bit / HALF % 2, bit / HALF / 2 * HALF + bit % HALF)
    })
}
