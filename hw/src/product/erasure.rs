//! The erasure stage of a product code.

use super::memory::FrameMemory;
use super::plan::EnginePlan;
use crate::hdl::*;
use crate::lanes::{PlainLanes, SoftLanes};
use crate::layout::Layout;
use crate::memory::GradeMemory;
use crate::parts::{Delay, WideDelay};
use crate::word::{Format, WordDecoder};
use bee_model::Design;

/// A table that says which of a frame's `steps` erase.
pub(super) fn erasing_steps(design: &Design, steps: usize) -> Table<usize> {
    let erases = |step: usize| design.weave().steps().get(step).is_some_and(|step| step.erases);
    Table::new("Whether a step belongs to the erasure stage.", several(steps, |step| format!("step {step}")))
        .column("erases", 1, |step| erases(step).into())
        .with_fields()
}

/// What the word decoders give for a beat.
#[derive(Clone, Copy, Shape)]
pub(super) struct Outputs {
    /// Each lane's message.
    pub messages: usize,
    /// Each lane's grade.
    pub grades: usize,
    /// The lanes whose word is suspect.
    pub suspects: usize,
    /// The lanes whose word has changed, a little after the messages.
    pub changes: usize,
}

/// In an engine without a tail, plain decoders run beside the main ones, and answer for them in the steps
/// that erase. Every word of such a step erases the same bits: those whose crossing word was suspect.
#[derive(LogicBlock)]
pub(super) struct ErasureStage {
    /// The clock.
    pub clock: ClockIn,
    /// Spoils the words on their way.
    pub reset: Wire<In>,
    /// The step of a beat, as the beat is announced.
    pub step: Bus<In>,
    /// The slot of its frame, likewise.
    pub slot: Bus<In>,
    /// Its bits, as the main decoders get them.
    pub bits: Bus<In>,
    /// What those give.
    pub main: Buses<Outputs, In>,
    /// What the beat comes to.
    pub chosen: Buses<Outputs, Out>,
    /// With its messages: they are the last of their pass.
    pub result_last: Wire<In>,
    /// The slot of that pass.
    pub result_slot: Bus<In>,
    bits_later: WideDelay,
    slot_later: Delay,
    suspects: GradeMemory,
    plain: PlainLanes,
    plain_changes: Delay,
    main_packed: Join<Outputs>,
    main_later: Delay,
    main_fields: Split<Outputs>,
    erasing: Table<usize>,
    erases: Delay,
    erased: Delay,
    about: About,
}

impl ErasureStage {
    pub fn new(design: &Design, plan: EnginePlan) -> Self {
        let (Layout { lanes, width, .. }, slot_bits) = (plan.layout, bits_for(plan.slots));
        let (wait, lead) = (EnginePlan::wait(design), FrameMemory::latency(plan.layout));
        let (grades, plain_at) = (lanes * Format::of(design).grade_bits, wait - PlainLanes::latency(design));
        let outputs = Outputs { messages: width, grades, suspects: lanes, changes: lanes };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            step: Bus::new(bits_for(plan.steps)),
            slot: Bus::new(slot_bits),
            bits: Bus::new(width),
            main: outputs.buses(),
            chosen: outputs.buses(),
            result_last: Wire::default(),
            result_slot: Bus::new(slot_bits),
            bits_later: WideDelay::new(width, plain_at - lead),
            slot_later: Delay::new(slot_bits, plain_at - 1),
            suspects: GradeMemory::new(plan.layout, 1, plan.slots),
            plain: PlainLanes::new(design),
            plain_changes: Delay::new(lanes, WordDecoder::CHANGED_AFTER),
            main_packed: Wiring::pack(outputs),
            main_later: Delay::new(outputs.bits(), wait - lead - SoftLanes::latency(design)),
            main_fields: Wiring::unpack(outputs),
            erasing: erasing_steps(design, plan.steps),
            erases: Delay::new(1, wait),
            erased: Delay::new(1, WordDecoder::CHANGED_AFTER),
            about: About::new(
                "erasure_stage",
                "Decodes the steps that erase, in place of the main decoders.",
            ),
        }
    }
}

impl Logic for ErasureStage {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            bits_later,
            slot_later,
            suspects,
            plain,
            plain_changes,
            main_later,
            erases,
            erased
        );
        self.bits_later.reset.next = self.reset.val();
        self.bits_later.d.next = self.bits.val();
        self.slot_later.d.next = self.slot.val();
        self.suspects.read_page.next = self.slot_later.q.val();
        self.plain.reset.next = self.reset.val();
        self.plain.bits[0].next = self.bits_later.q.val();
        self.plain.erased.next = self.suspects.q.val();
        self.plain.corrects.next = true;
        self.plain_changes.d.next = self.plain.changes.val();

        self.main_packed.x.messages.next = self.main.messages.val();
        self.main_packed.x.grades.next = self.main.grades.val();
        self.main_packed.x.suspects.next = self.main.suspects.val();
        self.main_packed.x.changes.next = self.main.changes.val();
        self.main_later.d.next = self.main_packed.y.val();
        self.main_fields.x.next = self.main_later.q.val();

        self.erasing.address.next = self.step.val();
        self.erases.d.next = self.erasing.q.val();
        self.erased.d.next = self.erases.q.val();
        if self.erases.q.val().any() {
            self.chosen.messages.next = self.plain.messages.val();
            self.chosen.grades.next = self.plain.message_grades.val();
            self.chosen.suspects.next = self.plain.suspects.val();
        } else {
            self.chosen.messages.next = self.main_fields.y.messages.val();
            self.chosen.grades.next = self.main_fields.y.grades.val();
            self.chosen.suspects.next = self.main_fields.y.suspects.val();
        }
        if self.erased.q.val().any() {
            self.chosen.changes.next = self.plain_changes.q.val();
        } else {
            self.chosen.changes.next = self.main_fields.y.changes.val();
        }
        self.suspects.grades.next = self.chosen.suspects.val();
        self.suspects.last.next = self.result_last.val();
        self.suspects.write_page.next = self.result_slot.val();
    }
}
