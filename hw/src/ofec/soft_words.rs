//! The soft word decoder of a lane, and the channel values that it needs.

use super::HALF;
use super::link::{Freight, Link};
use super::rota::{Origin, Rota};
use crate::hdl::*;
use crate::word::{Step, WordDecoder};

/// A bit reaches a stage first in a back, and 5 to 21 row times later in a front. So the channel
/// values of the fronts are those of the backs, sent through a link as messages are.
#[derive(LogicBlock)]
pub(super) struct SoftWords {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// {row time, slot, word, valid}, as the schedule gives it.
    pub turn: Bus<In>,
    /// The same when the messages are heard, which is when the other inputs come.
    pub heard_turn: Bus<In>,
    /// The word is decoded. Otherwise it fails, and sends the bits as they stand: the channel's in
    /// its back, and in its front those that it hears.
    pub decodes: Wire<In>,
    /// The {sign, magnitude} values of the back.
    pub channel: Bus<In>,
    /// The crossing messages' bits.
    pub bits: Bus<In>,
    /// The planes of their grades.
    pub grades: Vec<Bus<In>>,
    /// The bits that the word sends.
    pub message_bits: Bus<Out>,
    /// Their grade: 0 for a failure.
    pub message_grade: Bus<Out>,
    front_channel: Link,
    back_planes: Wiring,
    /// The planes of the whole word's magnitudes.
    planes: Vec<Register>,
    front_signs: Register,
    back_signs: Register,
    magnitude: Wiring,
    grade_planes: Wiring,
    held_grades: Register,
    held_bits: Register,
    field: Wiring,
    word_decoder: WordDecoder,
    turn_bits: Constant,
    front_bits: Constant,
    /// The step that follows those of the slots, and sends the signs on.
    idle_step: Constant,
    everywhere: Constant,
    about: About,
}

impl SoftWords {
    pub fn new(rota: &Rota, lane: usize) -> Self {
        let (bits, start, all) = (rota.value_bits, rota.turn_bits(), Step::all(rota.design));
        let stages = rota.seating.stages(lane);
        let steps: Vec<Step> = stages.iter().map(|&stage| all[stage]).chain([Step::idle()]).collect();
        let freight = Freight { post_bits: start + HALF * bits, start, value_bits: bits, grade_bits: 0 };
        let origin = |stage, parity, segment| {
            Some(Origin { stage, age: rota.reach(stage, parity, segment).unsigned_abs() })
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            turn: Bus::new(start),
            heard_turn: Bus::new(start),
            decodes: Wire::default(),
            channel: Bus::new(HALF * bits),
            grades: buses(rota.grade_bits, 2 * HALF),
            bits: Bus::new(2 * HALF),
            message_bits: Bus::new(2 * HALF),
            message_grade: Bus::new(rota.grade_bits),
            front_channel: Link::new(rota, lane, 1, freight, origin),
            back_planes: Wiring::new(&[HALF * bits], &vec![HALF; bits], |plane, k| {
                Source::Bit(0, k * bits + plane)
            }),
            planes: several(bits - 1, |_| Register::new(2 * HALF)),
            front_signs: Register::new(HALF),
            back_signs: Register::new(HALF),
            magnitude: Wiring::join(bits - 1, 2 * HALF),
            grade_planes: Wiring::join(rota.grade_bits, 2 * HALF),
            held_grades: Register::new(rota.grade_bits * 2 * HALF),
            held_bits: Register::new(2 * HALF),
            field: rota.unpack_turn(),
            word_decoder: WordDecoder::new(rota.design, &steps),
            turn_bits: Constant::of(start),
            front_bits: Constant::of(HALF),
            idle_step: Constant::of(stages.len()),
            everywhere: Constant::mask(2 * HALF, |_| true),
            about: About::new("soft_words", format!("Decodes the words of the soft stages {stages:?}.")),
        }
    }
}

impl Logic for SoftWords {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, front_channel, front_signs, back_signs, held_grades, held_bits, word_decoder);
        self.front_channel.reset.next = self.reset.val();
        self.front_channel.turn.next = self.turn.val();
        self.front_channel.posts[0].next =
            (self.channel.val() << self.turn_bits.val()) | self.heard_turn.val();
        self.back_planes.x[0].next = self.channel.val();
        for k in 0..self.planes.len() {
            self.planes[k].clock.next = self.clock.val();
            self.planes[k].d.next =
                (self.back_planes.y[k].val() << self.front_bits.val()) | self.front_channel.planes[k].val();
        }
        if self.decodes.val() {
            self.front_signs.d.next = self.front_channel.planes[self.planes.len()].val();
        } else {
            self.front_signs.d.next = self.bits.val() & LOW_BITS;
        }
        self.back_signs.d.next = self.back_planes.y[self.planes.len()].val();
        self.held_bits.d.next = self.bits.val();
        for k in 0..self.magnitude.x.len() {
            self.magnitude.x[k].next = self.planes[k].q.val();
        }
        for k in 0..self.grades.len() {
            self.grade_planes.x[k].next = self.grades[k].val();
        }
        self.held_grades.d.next = self.grade_planes.y[0].val();

        self.field.x[0].next = self.heard_turn.val();
        if self.decodes.val() {
            self.word_decoder.step.next = self.field.y[2].val() & LOW_BITS;
        } else {
            self.word_decoder.step.next = self.idle_step.val();
        }
        self.word_decoder.reset.next = self.reset.val();
        self.word_decoder.bits.next = self.held_bits.q.val();
        self.word_decoder.grades.next = self.held_grades.q.val();
        self.word_decoder.heard.next = self.everywhere.val();
        self.word_decoder.sign.next =
            (self.back_signs.q.val() << self.front_bits.val()) | self.front_signs.q.val();
        self.word_decoder.magnitude.next = self.magnitude.y[0].val();
        self.message_bits.next = self.word_decoder.message_bits.val();
        self.message_grade.next = self.word_decoder.message_grade.val();
    }
}
