//! Following the beats of a pass through the word decoders.

use super::parts;
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::{Counter, Delay, PulseDelay};
use crate::stream::{FRAME_BITS, TraceFields};
use crate::word::{Format, WordDecoder};
use bee_model::Design;

/// Whether any word of the pass so far has raised its flag.
#[derive(LogicBlock)]
struct AnyInPass {
    /// The clock.
    pub clock: ClockIn,
    /// More of the pass is to come.
    pub continues: Wire<In>,
    /// A flag for each lane.
    pub flags: Bus<In>,
    /// One is up now, or was earlier in the pass.
    pub any: Wire<Out>,
    earlier: Flop,
    about: About,
}

impl AnyInPass {
    fn new(lanes: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            continues: Wire::default(),
            flags: Bus::new(lanes),
            any: Wire::default(),
            earlier: Flop::default(),
            about: About::new("any_in_pass", "Whether any word of the pass so far has raised its flag."),
        }
    }
}

impl Logic for AnyInPass {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, earlier);
        self.any.next = self.earlier.q.val() || self.flags.val().any();
        self.earlier.d.next = self.any.val() && self.continues.val();
    }
}

/// What the word decoders give for a beat.
#[derive(Shape)]
struct Results {
    messages: usize,
    grades: usize,
    changes: usize,
}

/// The parts of its messages.
#[derive(Shape)]
struct Messages {
    bits: usize,
    grades: usize,
}

/// Says which beat the decoders' messages belong to, judges each pass, and makes the trace.
#[derive(LogicBlock)]
pub(crate) struct Ledger {
    /// The clock.
    pub clock: ClockIn,
    /// Forgets the beats on their way.
    pub reset: Wire<In>,
    /// A beat is announced.
    pub valid: Wire<In>,
    /// With `valid`: whatever is wanted again with the beat's results.
    pub tag: Bus<In>,
    /// With `valid`: the trace is to show its messages.
    pub traced: Wire<In>,
    /// With `valid`: its frame, for the trace.
    pub frame: Bus<In>,
    /// With `valid`: its step, for the trace.
    pub step: Bus<In>,
    /// Each lane's message.
    pub messages: Bus<In>,
    /// Each lane's grade.
    pub message_grades: Bus<In>,
    /// The lanes whose word has changed, a little after the messages.
    pub changes: Bus<In>,
    /// The next clock has results.
    pub coming: Wire<Out>,
    /// Their beat.
    pub coming_beat: Bus<Out>,
    /// Their tag.
    pub coming_tag: Bus<Out>,
    /// This clock has results.
    pub result_valid: Wire<Out>,
    /// They are the last of their pass.
    pub result_last: Wire<Out>,
    /// Their beat.
    pub result_beat: Bus<Out>,
    /// Their tag.
    pub result_tag: Bus<Out>,
    /// The bits of each part.
    pub result: Vec<Bus<Out>>,
    /// The grades, as planes of one bit for each lane.
    pub result_grades: Bus<Out>,
    /// The lanes that hold words, and not the padding of the last tile.
    pub in_use: Bus<Out>,
    /// The lanes whose word has failed.
    pub failed_words: Bus<Out>,
    /// A word of this pass has failed, up to and with this beat.
    pub failing: Wire<Out>,
    /// A pass has left the pipeline.
    pub done: Wire<Out>,
    /// With `done`: its tag.
    pub done_tag: Bus<Out>,
    /// With `done`: a word of it failed.
    pub failed: Wire<Out>,
    /// With `done`: a word of it changed.
    pub changed: Wire<Out>,
    /// The fields of the trace port, packed.
    pub trace: Bus<Out>,
    hold: Hold<Results>,
    part: Split,
    grade_planes: Gather,
    lane_grade: Split,
    valid_early: PulseDelay,
    valid_later: PulseDelay,
    /// The beats are counted again here, a clock before their results.
    beat_early: Counter,
    beat_later: Register,
    tag_coming: Delay,
    tag_with_results: Delay,
    tag_when_done: Delay,
    is_last: Flop,
    lanes_in_use: Rom,
    used: Register,
    failures: Join,
    any_failure: AnyInPass,
    any_change: AnyInPass,
    used_later: Delay,
    continues_later: PulseDelay,
    done_later: PulseDelay,
    failed_later: Delay,
    changed_later: Flop,
    traced_later: Delay,
    step_later: Delay,
    frame_later: Delay,
    shown: Wire<Local>,
    /// The lanes in use, beside the bits of their messages and of their grades.
    lane_masks: Split<Messages>,
    fields: Join<TraceFields>,
    about: About,
}

impl Ledger {
    /// Clocks from the last result of a pass to `done`.
    pub const DONE_AFTER: usize = WordDecoder::CHANGED_AFTER + 1;

    /// A beat's messages come `wait` clocks after its announcement.
    pub fn new(design: &Design, wait: usize, step_bits: usize, tag_bits: usize) -> Self {
        let (Format { n, grade_bits, .. }, Layout { side, lanes, width, beats, beat_bits, .. }) =
            (Format::of(design), Layout::of(design));
        let in_use = |beat: usize| (1 << side.saturating_sub(beat * lanes).min(lanes)) - 1;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            valid: Wire::default(),
            tag: Bus::new(tag_bits),
            traced: Wire::default(),
            frame: Bus::new(FRAME_BITS),
            step: Bus::new(step_bits),
            messages: Bus::new(lanes * n),
            message_grades: Bus::new(lanes * grade_bits),
            changes: Bus::new(lanes),
            coming: Wire::default(),
            coming_beat: Bus::new(beat_bits),
            coming_tag: Bus::new(tag_bits),
            result_valid: Wire::default(),
            result_last: Wire::default(),
            result_beat: Bus::new(beat_bits),
            result_tag: Bus::new(tag_bits),
            result: buses(parts(design), width),
            result_grades: Bus::new(grade_bits * lanes),
            in_use: Bus::new(lanes),
            failed_words: Bus::new(lanes),
            failing: Wire::default(),
            done: Wire::default(),
            done_tag: Bus::new(tag_bits),
            failed: Wire::default(),
            changed: Wire::default(),
            trace: Bus::new(TraceFields::of(design).bits()),
            hold: Hold::staggered(
                design.spec().hold_idle,
                &Results { messages: lanes * n, grades: lanes * grade_bits, changes: lanes },
                vec![wait, wait, wait + WordDecoder::CHANGED_AFTER],
            ),
            part: Wiring::new(&[lanes * n], vec![width; parts(design)], |part, bit| {
                Source::Bit(0, bit / side * n + part * side + bit % side)
            }),
            grade_planes: Wiring::gather(lanes * grade_bits, grade_bits * lanes, |bit| {
                Some(bit % lanes * grade_bits + bit / lanes)
            }),
            lane_grade: Wiring::split(lanes, grade_bits),
            valid_early: PulseDelay::new(wait - 1),
            valid_later: PulseDelay::new(1),
            beat_early: Counter::new(beats),
            beat_later: Register::new(beat_bits),
            tag_coming: Delay::new(tag_bits, wait - 1),
            tag_with_results: Delay::new(tag_bits, 1),
            tag_when_done: Delay::new(tag_bits, Self::DONE_AFTER),
            is_last: Flop::default(),
            lanes_in_use: Rom::new(lanes, 1 << beat_bits, in_use)
                .says("The lanes of a beat that hold words."),
            used: Register::new(lanes),
            failures: Wiring::join(lanes, 1),
            any_failure: AnyInPass::new(lanes),
            any_change: AnyInPass::new(lanes),
            used_later: Delay::new(lanes, WordDecoder::CHANGED_AFTER),
            continues_later: PulseDelay::new(WordDecoder::CHANGED_AFTER),
            done_later: PulseDelay::new(Self::DONE_AFTER),
            failed_later: Delay::new(1, Self::DONE_AFTER),
            changed_later: Flop::default(),
            traced_later: Delay::new(1, wait),
            step_later: Delay::new(step_bits, wait),
            frame_later: Delay::new(FRAME_BITS, wait),
            shown: Wire::default(),
            lane_masks: Wiring::new(
                &[lanes],
                Messages { bits: lanes * n, grades: lanes * grade_bits },
                |field, bit| Source::Bit(0, bit / [n, grade_bits][field]),
            ),
            fields: Wiring::pack(TraceFields::of(design)),
            about: About::new(
                "ledger",
                format!("Follows each beat to its results, {wait} clocks later, and judges each pass."),
            ),
        }
    }
}

impl Logic for Ledger {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, valid_early, valid_later, beat_early, beat_later, is_last, used, any_failure);
        clock!(self, clock, any_change, used_later, continues_later, done_later, failed_later, changed_later);
        clock!(self, clock, traced_later, step_later, frame_later);
        self.valid_early.reset.next = self.reset.val();
        self.valid_later.reset.next = self.reset.val();
        self.beat_early.clear.next = self.reset.val();
        self.continues_later.reset.next = self.reset.val();
        self.done_later.reset.next = self.reset.val();
        clock!(self, clock, tag_coming, tag_with_results, tag_when_done);
        self.tag_coming.d.next = self.tag.val();
        self.tag_with_results.d.next = self.tag_coming.q.val();
        self.tag_when_done.d.next = self.tag_with_results.q.val();

        self.hold.wanted.next = self.valid.val();
        self.hold.d.messages.next = self.messages.val();
        self.hold.d.grades.next = self.message_grades.val();
        self.hold.d.changes.next = self.changes.val();
        self.valid_early.d.next = self.valid.val();
        self.beat_early.advance.next = self.valid_early.q.val();
        self.coming.next = self.valid_early.q.val();
        self.coming_beat.next = self.beat_early.value.val();
        self.coming_tag.next = self.tag_coming.q.val();

        self.valid_later.d.next = self.valid_early.q.val();
        self.beat_later.d.next = self.beat_early.value.val();
        self.is_last.d.next = self.beat_early.last.val();
        self.lanes_in_use.address.next = self.beat_early.value.val();
        self.used.d.next = self.lanes_in_use.q.val();
        self.part.x.next = self.hold.q.messages.val();
        self.grade_planes.x.next = self.hold.q.grades.val();
        self.result_valid.next = self.valid_later.q.val();
        self.result_last.next = self.valid_later.q.val() && self.is_last.q.val();
        self.result_beat.next = self.beat_later.q.val();
        self.result_tag.next = self.tag_with_results.q.val();
        self.result_grades.next = self.grade_planes.y.val();
        self.in_use.next = self.used.q.val();
        for p in 0..self.result.len() {
            self.result[p].next = self.part.y[p].val();
        }

        self.lane_grade.x.next = self.hold.q.grades.val();
        for i in 0..self.failures.x.len() {
            self.failures.x[i].next = (!self.lane_grade.y[i].val().any()).into();
        }
        self.any_failure.continues.next = self.valid_later.q.val() && !self.is_last.q.val();
        self.failed_words.next = self.failures.y.val() & self.used.q.val();
        self.any_failure.flags.next = self.failed_words.val();
        self.failing.next = self.any_failure.any.val();
        self.failed_later.d.next = self.any_failure.any.val().into();
        self.failed.next = self.failed_later.q.val().any();

        self.used_later.d.next = self.used.q.val();
        self.continues_later.d.next = self.valid_later.q.val() && !self.is_last.q.val();
        self.any_change.continues.next = self.continues_later.q.val();
        self.any_change.flags.next = self.hold.q.changes.val() & self.used_later.q.val();
        self.changed_later.d.next = self.any_change.any.val();
        self.changed.next = self.changed_later.q.val();

        self.done_later.d.next = self.result_last.val();
        self.done.next = self.done_later.q.val();
        self.done_tag.next = self.tag_when_done.q.val();

        self.traced_later.d.next = self.traced.val().into();
        self.step_later.d.next = self.step.val();
        self.frame_later.d.next = self.frame.val();
        self.shown.next =
            self.valid_later.q.val() && self.used.q.val().get_bit(0) && self.traced_later.q.val().any();
        self.lane_masks.x.next = self.used.q.val() & self.shown.val();
        self.fields.x.valid.next = self.shown.val().into();
        self.fields.x.frame.next = self.frame_later.q.val() & self.shown.val();
        self.fields.x.pass.next = self.step_later.q.val() & self.shown.val();
        self.fields.x.beat.next = self.beat_later.q.val() & self.shown.val();
        self.fields.x.bits.next = self.hold.q.messages.val() & self.lane_masks.y.bits.val();
        self.fields.x.grade.next = self.hold.q.grades.val() & self.lane_masks.y.grades.val();
        self.trace.next = self.fields.y.val();
    }
}
