//! The word decoders side by side, with the bookkeeping of a pass.

use super::decoder::{Plan, WordDecoder};
use super::{Format, Step};
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::{Counter, Delay, PulseDelay};
use crate::stream::{FRAME_BITS, Trace};
use bee_model::Design;

/// Whether any word of the pass so far has raised its flag.
#[derive(LogicBlock)]
struct AnyInPass {
    pub clock: ClockIn,
    /// More of the pass is to come.
    pub continues: Wire<In>,
    pub flags: Bus<In>,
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

/// A word is one *part* of a beat in a product code, and two in a staircase: the older block's
/// half, then the newer's. A part's bus is a row of `side` bits for each lane, in each plane.
#[derive(LogicBlock)]
pub(crate) struct Lanes {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    /// A beat is announced `lead` clocks before its words.
    pub valid: Wire<In>,
    pub step: Bus<In>,
    pub frame: Bus<In>,
    pub bits: Vec<Bus<In>>,
    pub sign: Vec<Bus<In>>,
    pub magnitude: Vec<Bus<In>>,
    /// The same for every lane.
    pub grades: Vec<Bus<In>>,
    pub heard: Vec<Wire<In>>,
    pub result_valid: Wire<Out>,
    pub result_last: Wire<Out>,
    pub result_beat: Bus<Out>,
    pub result_step: Bus<Out>,
    pub result: Vec<Bus<Out>>,
    /// Planes of one bit for each lane.
    pub result_grades: Bus<Out>,
    /// The lanes that hold words, and not the padding of the last tile.
    pub in_use: Bus<Out>,
    /// A word of this pass has failed, up to and with this beat.
    pub failing: Wire<Out>,
    /// [`Lanes::DONE_AFTER`] clocks after the last result, with the verdicts on the pass.
    pub done: Wire<Out>,
    pub failed: Wire<Out>,
    pub changed: Wire<Out>,
    pub trace: Trace<Out>,
    step_ahead: Delay,
    lane_bits: Wiring,
    lane_sign: Wiring,
    lane_magnitude: Wiring,
    lane_grades: Wiring,
    lane_heard: Wiring,
    words: Vec<WordDecoder>,
    part: Wiring,
    grade_planes: Wiring,
    /// The beats are counted again here, a clock before their results.
    valid_early: PulseDelay,
    valid_later: PulseDelay,
    beat_early: Counter,
    beat_later: Register,
    is_last: Flop,
    lanes_in_use: Rom,
    used: Register,
    failures: Wiring,
    changes: Wiring,
    any_failure: AnyInPass,
    any_change: AnyInPass,
    used_later: Delay,
    continues_later: PulseDelay,
    done_later: PulseDelay,
    failed_later: Delay,
    changed_later: Flop,
    step_later: Delay,
    frame_later: Delay,
    traced: Wire<Local>,
    traced_bits: Wiring,
    traced_grades: Wiring,
    decoding_steps: Constant,
    about: About,
}

impl Lanes {
    pub const DONE_AFTER: usize = WordDecoder::CHANGED_AFTER + 1;

    /// Clocks from a beat's words to its results.
    pub fn latency(design: &Design) -> usize {
        Plan::of(design).latency
    }

    /// Clocks from a beat's words to its magnitudes.
    pub fn magnitude_after(design: &Design) -> usize {
        Plan::of(design).magnitude_at
    }

    /// The `steps` that correct come first. Only they are traced.
    pub fn new(design: &Design, steps: &[Step], lead: usize) -> Self {
        let (format, layout) = (Format::of(design), Layout::of(design));
        let (Format { n, grade_bits, magnitude_bits, .. }, Layout { side, lanes, width, beat_bits, .. }) =
            (format, layout);
        let (parts, step_bits, wait) = (n / side, bits_for(steps.len()), lead + Self::latency(design));
        let words = |planes: usize, lanes: usize| {
            Wiring::new(&vec![planes * lanes * side; parts], &vec![planes * n; lanes], |lane, bit| {
                Source::Bit(bit % n / side, (bit / n * lanes + lane) * side + bit % side)
            })
        };
        let in_use = |beat: usize| (1 << side.saturating_sub(beat * lanes).min(lanes)) - 1;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            valid: Wire::default(),
            step: Bus::new(step_bits),
            frame: Bus::new(FRAME_BITS),
            bits: buses(parts, width),
            sign: buses(parts, width),
            magnitude: buses(parts, magnitude_bits * width),
            grades: buses(parts, grade_bits * side),
            heard: several(parts, |_| Wire::default()),
            result_valid: Wire::default(),
            result_last: Wire::default(),
            result_beat: Bus::new(beat_bits),
            result_step: Bus::new(step_bits),
            result: buses(parts, width),
            result_grades: Bus::new(grade_bits * lanes),
            in_use: Bus::new(lanes),
            failing: Wire::default(),
            done: Wire::default(),
            failed: Wire::default(),
            changed: Wire::default(),
            trace: Trace::new(design, 1),
            step_ahead: Delay::new(step_bits, lead - 1),
            lane_bits: words(1, lanes),
            lane_sign: words(1, lanes),
            lane_magnitude: words(magnitude_bits, lanes),
            lane_grades: words(grade_bits, 1),
            lane_heard: Wiring::new(&vec![1; parts], &[n], |_, bit| Source::Bit(bit / side, 0)),
            words: several(lanes, |_| WordDecoder::new(design, steps)),
            part: Wiring::new(&vec![n; lanes], &vec![width; parts], |part, bit| {
                Source::Bit(bit / side, part * side + bit % side)
            }),
            grade_planes: Wiring::new(&vec![grade_bits; lanes], &[grade_bits * lanes], |_, bit| {
                Source::Bit(bit % lanes, bit / lanes)
            }),
            valid_early: PulseDelay::new(wait - 1),
            valid_later: PulseDelay::new(1),
            beat_early: Counter::new(layout.beats),
            beat_later: Register::new(beat_bits),
            is_last: Flop::default(),
            lanes_in_use: Rom::new(lanes, 1 << beat_bits, in_use),
            used: Register::new(lanes),
            failures: Wiring::join(lanes, 1),
            changes: Wiring::join(lanes, 1),
            any_failure: AnyInPass::new(lanes),
            any_change: AnyInPass::new(lanes),
            used_later: Delay::new(lanes, WordDecoder::CHANGED_AFTER),
            continues_later: PulseDelay::new(WordDecoder::CHANGED_AFTER),
            done_later: PulseDelay::new(Self::DONE_AFTER),
            failed_later: Delay::new(1, Self::DONE_AFTER),
            changed_later: Flop::default(),
            step_later: Delay::new(step_bits, wait),
            frame_later: Delay::new(FRAME_BITS, wait),
            traced: Wire::default(),
            traced_bits: Wiring::join(lanes, n),
            traced_grades: Wiring::join(lanes, grade_bits),
            decoding_steps: Constant::of(steps.iter().filter(|step| step.corrects).count()),
            about: About::new(
                "lanes",
                format!(
                    "{lanes} word decoder(s), and the verdicts on each pass. Latency {wait} from the announcement."
                ),
            ),
        }
    }
}

impl Logic for Lanes {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            step_ahead,
            valid_early,
            valid_later,
            beat_early,
            beat_later,
            is_last,
            used,
            any_failure,
            any_change
        );
        clock!(
            self,
            clock,
            used_later,
            continues_later,
            done_later,
            failed_later,
            changed_later,
            step_later,
            frame_later
        );
        self.step_ahead.d.next = self.step.val();
        for p in 0..self.bits.len() {
            self.lane_bits.x[p].next = self.bits[p].val();
            self.lane_sign.x[p].next = self.sign[p].val();
            self.lane_magnitude.x[p].next = self.magnitude[p].val();
            self.lane_grades.x[p].next = self.grades[p].val();
            self.lane_heard.x[p].next = self.heard[p].val().into();
            self.result[p].next = self.part.y[p].val();
        }
        for i in 0..self.words.len() {
            self.words[i].clock.next = self.clock.val();
            self.words[i].reset.next = self.reset.val();
            self.words[i].step.next = self.step_ahead.q.val();
            self.words[i].bits.next = self.lane_bits.y[i].val();
            self.words[i].sign.next = self.lane_sign.y[i].val();
            self.words[i].magnitude.next = self.lane_magnitude.y[i].val();
            self.words[i].grades.next = self.lane_grades.y[0].val();
            self.words[i].heard.next = self.lane_heard.y[0].val();
            self.part.x[i].next = self.words[i].message_bits.val();
            self.grade_planes.x[i].next = self.words[i].message_grade.val();
            self.failures.x[i].next = (!self.words[i].message_grade.val().any()).into();
            self.changes.x[i].next = self.words[i].changed.val().into();
            self.traced_bits.x[i].next =
                self.words[i].message_bits.val() & (self.traced.val() && self.used.q.val().get_bit(i));
            self.traced_grades.x[i].next =
                self.words[i].message_grade.val() & (self.traced.val() && self.used.q.val().get_bit(i));
        }

        self.valid_later.reset.next = self.reset.val();
        self.valid_early.reset.next = self.reset.val();
        self.valid_early.d.next = self.valid.val();
        self.valid_later.d.next = self.valid_early.q.val();
        self.beat_early.clear.next = self.reset.val();
        self.beat_early.advance.next = self.valid_early.q.val();
        self.beat_later.d.next = self.beat_early.value.val();
        self.is_last.d.next = self.beat_early.last.val();
        self.lanes_in_use.address.next = self.beat_early.value.val();
        self.used.d.next = self.lanes_in_use.q.val();
        self.result_valid.next = self.valid_later.q.val();
        self.result_last.next = self.valid_later.q.val() && self.is_last.q.val();
        self.result_beat.next = self.beat_later.q.val();
        self.result_step.next = self.step_later.q.val();
        self.result_grades.next = self.grade_planes.y[0].val();
        self.in_use.next = self.used.q.val();

        self.any_failure.continues.next = self.valid_later.q.val() && !self.is_last.q.val();
        self.any_failure.flags.next = self.failures.y[0].val() & self.used.q.val();
        self.failing.next = self.any_failure.any.val();
        self.failed_later.d.next = self.any_failure.any.val().into();
        self.failed.next = self.failed_later.q.val().any();

        self.used_later.d.next = self.used.q.val();
        self.continues_later.reset.next = self.reset.val();
        self.continues_later.d.next = self.valid_later.q.val() && !self.is_last.q.val();
        self.any_change.continues.next = self.continues_later.q.val();
        self.any_change.flags.next = self.changes.y[0].val() & self.used_later.q.val();
        self.changed_later.d.next = self.any_change.any.val();
        self.changed.next = self.changed_later.q.val();

        self.done_later.reset.next = self.reset.val();
        self.done_later.d.next = self.result_last.val();
        self.done.next = self.done_later.q.val();

        self.step_later.d.next = self.step.val();
        self.frame_later.d.next = self.frame.val();
        self.traced.next = self.valid_later.q.val()
            && self.used.q.val().get_bit(0)
            && self.step_later.q.val() < self.decoding_steps.val();
        self.trace.valid.next = self.traced.val().into();
        self.trace.frame.next = self.frame_later.q.val() & self.traced.val();
        self.trace.pass.next = self.step_later.q.val() & self.traced.val();
        self.trace.beat.next = self.beat_later.q.val() & self.traced.val();
        self.trace.bits.next = self.traced_bits.y[0].val();
        self.trace.grade.next = self.traced_grades.y[0].val();
    }
}
