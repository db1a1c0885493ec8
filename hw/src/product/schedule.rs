//! The controller of a product engine: which frame gets the next pass, and when a frame is done.
//!
//! A pass cannot start until the one before it has left the pipeline. Several frames are held
//! at once, so that one can use those clocks while another waits.

use crate::hdl::*;
use crate::parts::{AndOr, Counter, Issuer};
use crate::stream::FRAME_BITS;

/// The choices that a schedule is built from.
#[derive(Clone, Copy)]
pub(super) struct Rota {
    pub slots: usize,
    pub steps: usize,
    pub beats: usize,
    /// The passes by which a frame must lead the next before that one starts.
    pub lead: usize,
    pub early_stop: bool,
    /// This engine's place among the engines, and their number.
    pub engine: usize,
    pub engines: usize,
}

/// The progress of one frame.
#[derive(LogicBlock)]
struct Slot {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    pub loaded: Wire<In>,
    /// The first pass, and the delivering one, may go ahead.
    pub may_begin: Wire<In>,
    pub may_deliver: Wire<In>,
    pub start: Wire<In>,
    /// The pass has left the pipeline, with these verdicts.
    pub done: Wire<In>,
    pub failed: Wire<In>,
    pub changed: Wire<In>,
    pub occupied: Wire<Out>,
    pub ready: Wire<Out>,
    pub step: Bus<Out>,
    /// Every word of the last pass succeeded.
    pub sound: Wire<Out>,
    pub delivered: Wire<Out>,
    holds_frame: Flop,
    waiting: Flop,
    is_ready: Flop,
    steps: Register,
    delivering: Wire<Local>,
    succeeded: Flop,
    early_stop: Switch,
    last_step: Constant,
    about: About,
}

impl Slot {
    fn new(rota: Rota) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            loaded: Wire::default(),
            may_begin: Wire::default(),
            may_deliver: Wire::default(),
            start: Wire::default(),
            done: Wire::default(),
            failed: Wire::default(),
            changed: Wire::default(),
            occupied: Wire::default(),
            ready: Wire::default(),
            step: Bus::new(bits_for(rota.steps)),
            sound: Wire::default(),
            delivered: Wire::default(),
            holds_frame: Flop::default(),
            waiting: Flop::default(),
            is_ready: Flop::default(),
            steps: Register::new(bits_for(rota.steps)),
            delivering: Wire::default(),
            succeeded: Flop::default(),
            early_stop: Switch::new(rota.early_stop),
            last_step: Constant::of(rota.steps - 1),
            about: About::new(
                "slot",
                format!(
                    "Takes one frame through passes 0 to {}, the last of which delivers it.",
                    rota.steps - 1
                ),
            ),
        }
    }
}

impl Logic for Slot {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, holds_frame, waiting, is_ready, steps, succeeded);
        self.delivering.next = self.steps.q.val() == self.last_step.val();
        self.delivered.next = self.done.val() && self.delivering.val();
        if self.waiting.q.val()
            && (self.steps.q.val() != 0 || self.may_begin.val())
            && (!self.delivering.val() || self.may_deliver.val())
        {
            self.waiting.d.next = false;
            self.is_ready.d.next = true;
        }
        if self.start.val() {
            self.is_ready.d.next = false;
        }
        if self.done.val() {
            self.waiting.d.next = !self.delivering.val();
            self.holds_frame.d.next = !self.delivering.val();
            self.succeeded.d.next = !self.failed.val();
            self.steps.d.next = self.steps.q.val() + 1;
            if self.early_stop.val() && self.succeeded.q.val() && !self.failed.val() && !self.changed.val() {
                self.steps.d.next = self.last_step.val();
            }
        }
        if self.loaded.val() {
            self.waiting.d.next = true;
            self.holds_frame.d.next = true;
        }
        if !self.holds_frame.q.val() {
            self.steps.d.next = 0.into();
            self.succeeded.d.next = false;
        }
        if self.reset.val() {
            self.holds_frame.d.next = false;
            self.waiting.d.next = false;
            self.is_ready.d.next = false;
        }
        self.occupied.next = self.holds_frame.q.val();
        self.ready.next = self.is_ready.q.val();
        self.step.next = self.steps.q.val();
        self.sound.next = self.succeeded.q.val();
    }
}

/// Announces one beat a clock. Frames are delivered in the order that they were loaded.
#[derive(LogicBlock)]
pub(super) struct Schedule {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    pub load_slot: Bus<In>,
    pub loaded: Wire<In>,
    pub room: Wire<Out>,
    pub outlet_free: Wire<In>,
    pub done: Wire<In>,
    pub done_slot: Bus<In>,
    pub failed: Wire<In>,
    pub changed: Wire<In>,
    pub valid: Wire<Out>,
    pub beat: Bus<Out>,
    pub slot: Bus<Out>,
    pub step: Bus<Out>,
    pub frame: Bus<Out>,
    /// The slot whose results are coming out, and whether a word of its pass before failed.
    pub result_slot: Bus<In>,
    pub suspect: Wire<Out>,
    slots: Vec<Slot>,
    /// Each slot's frame number, and its first after a reset.
    numbers: Vec<Register>,
    first_numbers: Vec<Constant>,
    stride: Constant,
    /// The step of the slot before each one.
    step_before: Wiring,
    readiness: Wiring,
    deliveries: Wiring,
    oldest: Counter,
    issuer: Issuer,
    /// `{frame, slot, step}` of each slot, and of the one that has the pass.
    states: Vec<Wiring>,
    owner_state: AndOr,
    announced: Register,
    field: Wiring,
    announcing: Flop,
    announced_beat: Register,
    lead: Constant,
    about: About,
}

impl Schedule {
    /// Clocks from the end of a frame's pass to the first beat of its next.
    pub const LATENCY: usize = 5;

    pub fn new(rota: Rota) -> Self {
        let Rota { slots, engines, .. } = rota;
        let (slot_bits, step_bits, beat_bits) = (bits_for(slots), bits_for(rota.steps), bits_for(rota.beats));
        let fields = [step_bits, slot_bits, FRAME_BITS];
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            load_slot: Bus::new(slot_bits),
            loaded: Wire::default(),
            room: Wire::default(),
            outlet_free: Wire::default(),
            done: Wire::default(),
            done_slot: Bus::new(slot_bits),
            failed: Wire::default(),
            changed: Wire::default(),
            valid: Wire::default(),
            beat: Bus::new(beat_bits),
            slot: Bus::new(slot_bits),
            step: Bus::new(step_bits),
            frame: Bus::new(FRAME_BITS),
            result_slot: Bus::new(slot_bits),
            suspect: Wire::default(),
            slots: several(slots, |_| Slot::new(rota)),
            numbers: several(slots, |_| Register::new(FRAME_BITS)),
            first_numbers: several(slots, |slot| Constant::of(slot * engines + rota.engine)),
            stride: Constant::of(slots * engines),
            step_before: Wiring::new(&vec![step_bits; slots], &vec![step_bits; slots], |slot, bit| {
                Source::Bit((slot + slots - 1) % slots, bit)
            }),
            readiness: Wiring::join(slots, 1),
            deliveries: Wiring::join(slots, 1),
            oldest: Counter::new(slots),
            issuer: Issuer::new(slots, rota.beats),
            states: several(slots, |_| Wiring::pack(&fields)),
            owner_state: AndOr::new(slots, fields.iter().sum()),
            announced: Register::new(fields.iter().sum()),
            field: Wiring::unpack(&fields),
            announcing: Flop::default(),
            announced_beat: Register::new(beat_bits),
            lead: Constant::of(rota.lead),
            about: About::new(
                "schedule",
                format!("Shares the word decoders among {slots} frames, a pass at a time."),
            ),
        }
    }
}

impl Logic for Schedule {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, oldest, issuer, announced, announcing, announced_beat);
        self.room.next = false;
        self.suspect.next = false;
        for i in 0..self.slots.len() {
            self.slots[i].clock.next = self.clock.val();
            self.slots[i].reset.next = self.reset.val();
            self.slots[i].loaded.next = self.loaded.val() && self.load_slot.val() == i;
            self.slots[i].may_begin.next =
                self.oldest.value.val() == i || self.step_before.y[i].val() >= self.lead.val();
            self.slots[i].may_deliver.next = self.oldest.value.val() == i && self.outlet_free.val();
            self.slots[i].start.next = self.issuer.start.val().get_bit(i);
            self.slots[i].done.next = self.done.val() && self.done_slot.val() == i;
            self.slots[i].failed.next = self.failed.val();
            self.slots[i].changed.next = self.changed.val();
            self.step_before.x[i].next = self.slots[i].step.val();
            self.readiness.x[i].next = self.slots[i].ready.val().into();
            self.deliveries.x[i].next = self.slots[i].delivered.val().into();
            if self.result_slot.val() == i {
                self.suspect.next = !self.slots[i].sound.val();
            }
            if self.load_slot.val() == i {
                self.room.next = !self.slots[i].occupied.val();
            }

            self.numbers[i].clock.next = self.clock.val();
            self.numbers[i].d.next = self.numbers[i].q.val();
            if self.reset.val() {
                self.numbers[i].d.next = self.first_numbers[i].val();
            } else if self.slots[i].delivered.val() {
                self.numbers[i].d.next = self.numbers[i].q.val() + self.stride.val();
            }
            self.states[i].x[0].next = self.slots[i].step.val();
            self.states[i].x[1].next = i.into();
            self.states[i].x[2].next = self.numbers[i].q.val();
            self.owner_state.choices[i].next = self.states[i].y[0].val();
        }
        self.oldest.clear.next = self.reset.val();
        self.oldest.advance.next = self.deliveries.y[0].val().any();

        self.issuer.reset.next = self.reset.val();
        self.issuer.ready.next = self.readiness.y[0].val();
        self.owner_state.select.next = self.issuer.owner.val();
        self.announced.d.next = self.owner_state.q.val();
        self.announcing.d.next = self.issuer.valid.val() && !self.reset.val();
        self.announced_beat.d.next = self.issuer.beat.val();

        self.field.x[0].next = self.announced.q.val();
        self.valid.next = self.announcing.q.val();
        self.beat.next = self.announced_beat.q.val();
        self.step.next = self.field.y[0].val();
        self.slot.next = self.field.y[1].val();
        self.frame.next = self.field.y[2].val();
    }
}
