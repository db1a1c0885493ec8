//! Following the beats of a pass through the word decoders.

use super::parts;
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::{Counter, Delay, PulseDelay};
use crate::stream::{FRAME_BITS, trace_fields};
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
    hold: Hold,
    part: Wiring,
    grade_planes: Wiring,
    lane_grade: Wiring,
    valid_early: PulseDelay,
    valid_later: PulseDelay,
    /// The beats are counted again here, a clock before their results.
    beat_early: Counter,
    beat_later: Register,
    /// The tag as the results come, with them, and with `done`.
    tags: Vec<Delay>,
    is_last: Flop,
    lanes_in_use: Rom,
    used: Register,
    failures: Wiring,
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
    lane_masks: Wiring,
    fields: Wiring,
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
            failing: Wire::default(),
            done: Wire::default(),
            done_tag: Bus::new(tag_bits),
            failed: Wire::default(),
            changed: Wire::default(),
            trace: Bus::new(trace_fields(design).iter().sum()),
            hold: Hold::new(
                design.spec().hold_idle,
                &[(lanes * n, wait), (lanes * grade_bits, wait), (lanes, wait + WordDecoder::CHANGED_AFTER)],
            ),
            part: Wiring::new(&[lanes * n], &vec![width; parts(design)], |part, bit| {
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
            tags: [wait - 1, 1, Self::DONE_AFTER].map(|clocks| Delay::new(tag_bits, clocks)).into(),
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
            lane_masks: Wiring::new(&[lanes], &[lanes * n, lanes * grade_bits], |field, bit| {
                Source::Bit(0, bit / [n, grade_bits][field])
            }),
            fields: Wiring::pack(&trace_fields(design)),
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
        for i in 0..self.tags.len() {
            self.tags[i].clock.next = self.clock.val();
        }
        self.tags[0].d.next = self.tag.val();
        self.tags[1].d.next = self.tags[0].q.val();
        self.tags[2].d.next = self.tags[1].q.val();

        self.hold.wanted.next = self.valid.val();
        self.hold.d[0].next = self.messages.val();
        self.hold.d[1].next = self.message_grades.val();
        self.hold.d[2].next = self.changes.val();
        self.valid_early.d.next = self.valid.val();
        self.beat_early.advance.next = self.valid_early.q.val();
        self.coming.next = self.valid_early.q.val();
        self.coming_beat.next = self.beat_early.value.val();
        self.coming_tag.next = self.tags[0].q.val();

        self.valid_later.d.next = self.valid_early.q.val();
        self.beat_later.d.next = self.beat_early.value.val();
        self.is_last.d.next = self.beat_early.last.val();
        self.lanes_in_use.address.next = self.beat_early.value.val();
        self.used.d.next = self.lanes_in_use.q.val();
        self.part.x[0].next = self.hold.q[0].val();
        self.grade_planes.x[0].next = self.hold.q[1].val();
        self.result_valid.next = self.valid_later.q.val();
        self.result_last.next = self.valid_later.q.val() && self.is_last.q.val();
        self.result_beat.next = self.beat_later.q.val();
        self.result_tag.next = self.tags[1].q.val();
        self.result_grades.next = self.grade_planes.y[0].val();
        self.in_use.next = self.used.q.val();
        for p in 0..self.result.len() {
            self.result[p].next = self.part.y[p].val();
        }

        self.lane_grade.x[0].next = self.hold.q[1].val();
        for i in 0..self.failures.x.len() {
            self.failures.x[i].next = (!self.lane_grade.y[i].val().any()).into();
        }
        self.any_failure.continues.next = self.valid_later.q.val() && !self.is_last.q.val();
        self.any_failure.flags.next = self.failures.y[0].val() & self.used.q.val();
        self.failing.next = self.any_failure.any.val();
        self.failed_later.d.next = self.any_failure.any.val().into();
        self.failed.next = self.failed_later.q.val().any();

        self.used_later.d.next = self.used.q.val();
        self.continues_later.d.next = self.valid_later.q.val() && !self.is_last.q.val();
        self.any_change.continues.next = self.continues_later.q.val();
        self.any_change.flags.next = self.hold.q[2].val() & self.used_later.q.val();
        self.changed_later.d.next = self.any_change.any.val();
        self.changed.next = self.changed_later.q.val();

        self.done_later.d.next = self.result_last.val();
        self.done.next = self.done_later.q.val();
        self.done_tag.next = self.tags[2].q.val();

        self.traced_later.d.next = self.traced.val().into();
        self.step_later.d.next = self.step.val();
        self.frame_later.d.next = self.frame.val();
        self.shown.next =
            self.valid_later.q.val() && self.used.q.val().get_bit(0) && self.traced_later.q.val().any();
        self.lane_masks.x[0].next = self.used.q.val() & self.shown.val();
        self.fields.x[0].next = self.shown.val().into();
        self.fields.x[1].next = self.frame_later.q.val() & self.shown.val();
        self.fields.x[2].next = self.step_later.q.val() & self.shown.val();
        self.fields.x[3].next = self.beat_later.q.val() & self.shown.val();
        self.fields.x[4].next = self.hold.q[0].val() & self.lane_masks.y[0].val();
        self.fields.x[5].next = self.hold.q[1].val() & self.lane_masks.y[1].val();
        self.trace.next = self.fields.y[0].val();
    }
}
