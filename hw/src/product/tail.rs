//! The plain passes of a product frame, which run beside the soft-aided passes of the next.

use super::decision::Decision;
use super::erasure::erasing_steps;
use super::plan::{EnginePlan, steps};
use super::tail_schedule::TailSchedule;
use crate::hdl::*;
use crate::lanes::{Ledger, PlainLanes};
use crate::layout::Layout;
use crate::memory::{GradeMemory, Loan, Selector, Transposer};
use crate::parts::LongDelay;
use crate::word::{Difference, Format};
use bee_model::Design;

/// The datapath of the tail: a loop of plain decoders and a transposer, into which the main
/// decoders write a frame.
#[derive(LogicBlock)]
pub(super) struct Tail {
    /// The clock.
    pub clock: ClockIn,
    /// Forgets the beats on their way.
    pub reset: Wire<In>,
    /// The next clock has results of a leaving pass.
    pub arriving: Wire<In>,
    /// Their beat.
    pub arriving_beat: Bus<In>,
    /// The bits of the results.
    pub arrived: Bus<In>,
    /// The planes of their grades.
    pub arrived_grades: Bus<In>,
    /// They are the last of a leaving pass.
    pub arrived_last: Wire<In>,
    /// The transposer is wanted, or is being read.
    pub claim: Wire<In>,
    /// It may be read.
    pub yielded: Wire<Out>,
    /// Its other user has work in hand.
    pub lender_busy: Wire<Out>,
    /// A beat is announced.
    pub valid: Wire<In>,
    /// Its number.
    pub beat: Bus<In>,
    /// The number of the pass.
    pub step: Bus<In>,
    /// The page that it reads. Its results, and an arriving frame, go to the other.
    pub page: Wire<In>,
    /// Its results go to the outlet instead.
    pub delivers: Wire<In>,
    /// The pass makes its input from the arrived messages and the channel.
    pub decides: Wire<In>,
    /// It flips bits.
    pub corrects: Wire<In>,
    /// The frame's number, for the trace.
    pub frame: Bus<In>,
    /// The channel's rows in two's complement, the transposer's read latency after their beat.
    pub llrs: Bus<In>,
    /// The loader's transposer, unless the tail has its own.
    pub loan: Vec<Loan<Out, In>>,
    /// This clock has results.
    pub result_valid: Wire<Out>,
    /// Their beat.
    pub result_beat: Bus<Out>,
    /// Their bits.
    pub result: Bus<Out>,
    /// The lanes that hold words.
    pub in_use: Bus<Out>,
    /// A word of this pass has failed, up to and with this beat.
    pub failing: Wire<Out>,
    /// The lanes whose word has failed.
    pub failed_words: Bus<Out>,
    /// The pass has left the pipeline.
    pub done: Wire<Out>,
    /// With `done`: a word failed.
    pub failed: Wire<Out>,
    /// With `done`: a word changed.
    pub changed: Wire<Out>,
    /// The fields of the trace port, packed.
    pub trace: Bus<Out>,
    selector: Selector,
    writing: Flop,
    written_page: Register,
    written_beat: Register,
    read_page: Bus<Local>,
    transposer: Vec<Transposer>,
    columns: Bus<Local>,
    grade_memory: GradeMemory,
    decision: Decision,
    /// The words that were suspect in the pass before, whose bits an erasure stage erases.
    suspects: GradeMemory,
    erasing: Table<usize>,
    erases: Flop,
    lanes: PlainLanes,
    /// The bits that a message answers.
    columns_later: LongDelay,
    answered: Split,
    answer: Split,
    differences: Vec<Difference>,
    changes: Join,
    ledger: Ledger,
    /// The selector's choices.
    from_tail: Constant,
    from_main: Constant,
    beat_bits: Constant,
    about: About,
}

impl Tail {
    pub const PAGES: usize = 2;

    /// Clocks from the announcement of a beat to its results.
    pub fn wait(design: &Design) -> usize {
        Transposer::read_latency(Layout::of(design)) + Decision::LATENCY + PlainLanes::latency(design)
    }

    /// The idle clocks between two passes.
    pub fn turnaround(design: &Design) -> usize {
        Self::wait(design) + Ledger::DONE_AFTER + TailSchedule::LATENCY - 1
    }

    pub fn new(design: &Design, plan: EnginePlan) -> Self {
        let (layout, grade_bits) = (plan.layout, Format::of(design).grade_bits);
        let Layout { side, lanes, width, planes, beat_bits, .. } = layout;
        let [weights, _] = steps(design)[plan.main_steps].combine.expect("the first plain pass combines");
        let answered_after = Decision::LATENCY + PlainLanes::latency(design);
        let ledger = Ledger::new(design, Self::wait(design), bits_for(plan.steps), 1);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            arriving: Wire::default(),
            arriving_beat: Bus::new(beat_bits),
            arrived: Bus::new(width),
            arrived_grades: Bus::new(grade_bits * lanes),
            arrived_last: Wire::default(),
            claim: Wire::default(),
            yielded: Wire::default(),
            lender_busy: Wire::default(),
            valid: Wire::default(),
            beat: Bus::new(beat_bits),
            step: Bus::new(bits_for(plan.steps)),
            page: Wire::default(),
            delivers: Wire::default(),
            decides: Wire::default(),
            corrects: Wire::default(),
            frame: Bus::new(ledger.frame.width()),
            llrs: Bus::new(planes * width),
            loan: optional(plan.tail_borrows, || Loan::new(layout, Self::PAGES)),
            result_valid: Wire::default(),
            result_beat: Bus::new(beat_bits),
            result: Bus::new(width),
            in_use: Bus::new(lanes),
            failing: Wire::default(),
            failed_words: Bus::new(lanes),
            done: Wire::default(),
            failed: Wire::default(),
            changed: Wire::default(),
            trace: Bus::new(ledger.trace.width()),
            selector: Selector::new(2, width),
            writing: Flop::default(),
            written_page: Register::new(1),
            written_beat: Register::new(beat_bits),
            read_page: Bus::new(1),
            transposer: optional(!plan.tail_borrows, || Transposer::new(layout, Self::PAGES, side)),
            columns: Bus::new(width),
            grade_memory: GradeMemory::new(layout, grade_bits, 1),
            decision: Decision::new(design, weights),
            suspects: GradeMemory::new(layout, 1, 1),
            erasing: erasing_steps(design, plan.steps),
            erases: Flop::default(),
            lanes: PlainLanes::new(design),
            columns_later: LongDelay::new(width, answered_after, true),
            answered: Wiring::split(lanes, side),
            answer: Wiring::split(lanes, side),
            differences: several(lanes, |_| Difference::new(side)),
            changes: Wiring::join(lanes, 1),
            ledger,
            from_tail: Constant::of(0b01),
            from_main: Constant::of(0b10),
            beat_bits: Constant::of(beat_bits),
            about: About::new("tail", "Runs a frame's plain passes, and checks it as it is delivered."),
        }
    }
}

impl Logic for Tail {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, selector, writing, written_page, written_beat, grade_memory, decision, lanes);
        clock!(self, clock, suspects, erases, columns_later, ledger);
        self.lanes.reset.next = self.reset.val();
        self.columns_later.reset.next = self.reset.val();
        self.ledger.reset.next = self.reset.val();

        // A frame arrives only while the tail has none or is delivering, so the two writers never meet.
        self.selector.choices[0].next = self.ledger.result[0].val();
        self.selector.choices[1].next = self.arrived.val();
        self.writing.d.next =
            !self.reset.val() && (self.arriving.val() || (self.ledger.coming.val() && !self.delivers.val()));
        self.written_page.d.next = (!self.page.val()).into();
        if self.arriving.val() {
            self.selector.select.next = self.from_main.val();
            self.written_beat.d.next = self.arriving_beat.val();
        } else {
            self.selector.select.next = self.from_tail.val();
            self.written_beat.d.next = self.ledger.coming_beat.val();
        }
        self.grade_memory.grades.next = self.arrived_grades.val();
        self.grade_memory.last.next = self.arrived_last.val();
        self.grade_memory.write_page.next = 0.into();
        self.grade_memory.read_page.next = 0.into();

        self.read_page.next = self.page.val().into();
        self.yielded.next = true;
        self.lender_busy.next = false;
        self.columns.next = 0.into();
        for only in 0..self.transposer.len() {
            self.transposer[only].clock.next = self.clock.val();
            self.transposer[only].write.next = self.writing.q.val();
            self.transposer[only].write_page.next = self.written_page.q.val();
            self.transposer[only].write_beat.next = self.written_beat.q.val();
            self.transposer[only].rows.next = self.selector.q.val();
            self.transposer[only].read.next = self.valid.val();
            self.transposer[only].read_page.next = self.read_page.val();
            self.transposer[only].read_beat.next = self.beat.val();
            self.columns.next = self.transposer[only].columns.val();
        }
        for only in 0..self.loan.len() {
            self.loan[only].write.next = self.writing.q.val();
            self.loan[only].write_address.next =
                (self.written_page.q.val() << self.beat_bits.val()) | self.written_beat.q.val();
            self.loan[only].rows.next = self.selector.q.val();
            self.loan[only].claim.next = self.claim.val();
            self.loan[only].read.next = self.valid.val();
            self.loan[only].read_address.next =
                (self.read_page.val() << self.beat_bits.val()) | self.beat.val();
            self.yielded.next = self.loan[only].yielded.val();
            self.lender_busy.next = self.loan[only].busy.val();
            self.columns.next = self.loan[only].columns.val();
        }

        self.decision.combines.next = self.decides.val();
        self.decision.bits.next = self.columns.val();
        self.decision.grades.next = self.grade_memory.q.val();
        self.decision.llrs.next = self.llrs.val();
        self.lanes.bits[0].next = self.decision.hard.val();
        self.lanes.corrects.next = self.corrects.val();
        self.suspects.grades.next = self.lanes.suspects.val();
        self.suspects.last.next = self.ledger.result_last.val();
        self.suspects.write_page.next = 0.into();
        self.suspects.read_page.next = 0.into();
        self.erasing.address.next = self.step.val();
        self.erases.d.next = self.erasing.q.val().any();
        self.lanes.erased.next = self.suspects.q.val() & self.erases.q.val();

        // Early stop compares a message with the bits before the decision, and not after it.
        self.columns_later.d.next = self.columns.val();
        self.answered.x.next = self.columns_later.q.val();
        self.answer.x.next = self.lanes.messages.val();
        for i in 0..self.differences.len() {
            self.differences[i].clock.next = self.clock.val();
            self.differences[i].a.next = self.answered.y[i].val();
            self.differences[i].b.next = self.answer.y[i].val();
            self.changes.x[i].next = self.differences[i].differs.val().into();
        }

        self.ledger.valid.next = self.valid.val();
        self.ledger.tag.next = 0.into();
        self.ledger.traced.next = self.corrects.val();
        self.ledger.frame.next = self.frame.val();
        self.ledger.step.next = self.step.val();
        self.ledger.messages.next = self.lanes.messages.val();
        self.ledger.message_grades.next = self.lanes.message_grades.val();
        self.ledger.changes.next = self.changes.y.val();
        self.result_valid.next = self.ledger.result_valid.val();
        self.result_beat.next = self.ledger.result_beat.val();
        self.result.next = self.ledger.result[0].val();
        self.in_use.next = self.ledger.in_use.val();
        self.failed_words.next = self.ledger.failed_words.val();
        self.failing.next = self.ledger.failing.val();
        self.done.next = self.ledger.done.val();
        self.failed.next = self.ledger.failed.val();
        self.changed.next = self.ledger.changed.val();
        self.trace.next = self.ledger.trace.val();
    }
}
