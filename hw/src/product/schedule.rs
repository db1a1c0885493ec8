//! The controller of a product engine's main decoders: which frame gets the next pass.
//!
//! A pass cannot start until the one before it has left the pipeline. Several frames are held
//! at once, so that one can use those clocks while another waits.

use super::plan::EnginePlan;
use super::slot::Slot;
use crate::hdl::*;
use crate::parts::{AndOr, Counter, Issuer};
use crate::stream::FRAME_BITS;

/// What is said of a pass with each of its beats.
#[derive(Shape)]
struct Announcement {
    step: usize,
    slot: usize,
    leaving: usize,
    sound: usize,
    frame: usize,
}

/// Announces one beat a clock. Frames leave in the order that they were loaded.
#[derive(LogicBlock)]
pub(super) struct FrameSchedule {
    /// The clock.
    pub clock: ClockIn,
    /// Drops every frame.
    pub reset: Wire<In>,
    /// This engine's place among the engines.
    pub engine: Bus<In>,
    /// The slot that the loader is at.
    pub load_slot: Bus<In>,
    /// It has just got the last of a frame's rows.
    pub loaded: Wire<In>,
    /// It has yet to get the last of the columns.
    pub finishing: Wire<In>,
    /// It is empty.
    pub room: Wire<Out>,
    /// The tail, or without one the outlet, can take a frame.
    pub exit_free: Wire<In>,
    /// The tail wants to read the LLRs of rows, or is reading them.
    pub rows_claimed: Wire<In>,
    /// No pass over rows is running, and none will start while they are claimed.
    pub rows_yielded: Wire<Out>,
    /// The tail needs the LLRs of its frame no longer.
    pub released: Wire<In>,
    /// The transposer is wanted, or is being read.
    pub claim: Wire<Out>,
    /// If it is the loader's: it may be read while it is claimed.
    pub yielded: Wire<In>,
    /// A beat is announced.
    pub valid: Wire<Out>,
    /// Its number.
    pub beat: Bus<Out>,
    /// The slot of its frame.
    pub slot: Bus<Out>,
    /// The number of its pass: even for rows, and odd for columns.
    pub step: Bus<Out>,
    /// Its results also go to the tail or the outlet.
    pub leaving: Wire<Out>,
    /// A word of the frame's pass before failed.
    pub suspect: Wire<Out>,
    /// The frame's number since reset.
    pub frame: Bus<Out>,
    /// A pass has left the pipeline.
    pub done: Wire<In>,
    /// With `done`: its slot.
    pub done_slot: Bus<In>,
    /// With `done`: a word failed.
    pub failed: Wire<In>,
    /// With `done`: a word changed.
    pub changed: Wire<In>,
    /// With `done`: the frame leaves.
    pub left: Wire<Out>,
    /// With `left`: it has stopped early.
    pub settled: Wire<Out>,
    slots: Vec<Slot>,
    /// Each slot's frame number.
    numbers: Vec<Register>,
    /// For each slot: the frame in the slot before it is far enough ahead.
    led: Join,
    readiness: Join,
    departures: Join,
    settlements: Join,
    oldest: Counter,
    issuer: Issuer,
    /// What each slot would announce.
    states: Vec<Join<Announcement>>,
    owner_state: AndOr,
    announced: Register,
    field: Split<Announcement>,
    announcing: Flop,
    announced_beat: Register,
    has_yielded: Flop,
    claiming: Flop,
    borrows: Switch,
    /// The number of a slot's first frame after a reset, in the first engine.
    first_numbers: Vec<Constant>,
    /// The step between the numbers of a slot's frames.
    stride: Constant,
    about: About,
}

impl FrameSchedule {
    /// Clocks from the end of a frame's pass to the first beat of its next.
    pub const LATENCY: usize = 5;

    pub fn new(plan: EnginePlan) -> Self {
        let EnginePlan { slots, engines, layout, .. } = plan;
        let (slot_bits, step_bits) = (bits_for(slots), bits_for(plan.main_steps));
        let fields =
            || Announcement { step: step_bits, slot: slot_bits, leaving: 1, sound: 1, frame: FRAME_BITS };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            engine: Bus::new(bits_for(engines)),
            load_slot: Bus::new(slot_bits),
            loaded: Wire::default(),
            finishing: Wire::default(),
            room: Wire::default(),
            exit_free: Wire::default(),
            rows_claimed: Wire::default(),
            rows_yielded: Wire::default(),
            released: Wire::default(),
            claim: Wire::default(),
            yielded: Wire::default(),
            valid: Wire::default(),
            beat: Bus::new(layout.beat_bits),
            slot: Bus::new(slot_bits),
            step: Bus::new(step_bits),
            leaving: Wire::default(),
            suspect: Wire::default(),
            frame: Bus::new(FRAME_BITS),
            done: Wire::default(),
            done_slot: Bus::new(slot_bits),
            failed: Wire::default(),
            changed: Wire::default(),
            left: Wire::default(),
            settled: Wire::default(),
            slots: several(slots, |_| Slot::new(plan)),
            numbers: several(slots, |_| Register::new(FRAME_BITS)),
            led: Wiring::new(vec![1; slots], &[slots], |_, slot| Source::Bit((slot + slots - 1) % slots, 0)),
            readiness: Wiring::join(slots, 1),
            departures: Wiring::join(slots, 1),
            settlements: Wiring::join(slots, 1),
            oldest: Counter::new(slots),
            issuer: Issuer::new(slots, layout.beats),
            states: several(slots, |_| Wiring::pack(fields())),
            owner_state: AndOr::new(slots, fields().bits()),
            announced: Register::new(fields().bits()),
            field: Wiring::unpack(fields()),
            announcing: Flop::default(),
            announced_beat: Register::new(layout.beat_bits),
            has_yielded: Flop::default(),
            claiming: Flop::default(),
            borrows: Switch::new(plan.main_borrows),
            first_numbers: several(slots, |slot| Constant::of(slot * engines)),
            stride: Constant::of(slots * engines),
            about: About::new(
                "schedule",
                format!("Shares the word decoders among {slots} frames, a pass at a time."),
            ),
        }
    }
}

impl Logic for FrameSchedule {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, oldest, issuer, announced, announcing, announced_beat, has_yielded, claiming);
        self.room.next = false;
        for i in 0..self.slots.len() {
            self.slots[i].clock.next = self.clock.val();
            self.slots[i].reset.next = self.reset.val();
            self.slots[i].loaded.next = self.loaded.val() && self.load_slot.val() == i;
            self.slots[i].may_begin.next = self.oldest.value.val() == i || self.led.y.val().get_bit(i);
            self.slots[i].may_continue.next = !(self.finishing.val() && self.load_slot.val() == i);
            self.slots[i].may_leave.next = self.oldest.value.val() == i && self.exit_free.val();
            self.slots[i].start.next = self.issuer.start.val().get_bit(i);
            self.slots[i].done.next = self.done.val() && self.done_slot.val() == i;
            self.slots[i].failed.next = self.failed.val();
            self.slots[i].changed.next = self.changed.val();
            self.slots[i].released.next = self.released.val();
            self.led.x[i].next = self.slots[i].leads.val().into();
            self.readiness.x[i].next = (self.slots[i].ready.val()
                && (self.slots[i].step.val().get_bit(0) || !self.rows_claimed.val()))
            .into();
            self.departures.x[i].next = self.slots[i].left.val().into();
            self.settlements.x[i].next = self.slots[i].settles.val().into();
            if self.load_slot.val() == i {
                self.room.next = !self.slots[i].occupied.val();
            }

            self.numbers[i].clock.next = self.clock.val();
            self.numbers[i].d.next = self.numbers[i].q.val();
            if self.reset.val() {
                self.numbers[i].d.next = self.first_numbers[i].val() + self.engine.val();
            } else if self.slots[i].left.val() {
                self.numbers[i].d.next = (self.numbers[i].q.val() + self.stride.val()) & LOW_BITS;
            }
            self.states[i].x.step.next = self.slots[i].step.val();
            self.states[i].x.slot.next = i.into();
            self.states[i].x.leaving.next = self.slots[i].leaving.val().into();
            self.states[i].x.sound.next = self.slots[i].sound.val().into();
            self.states[i].x.frame.next = self.numbers[i].q.val();
            self.owner_state.choices[i].next = self.states[i].y.val();
        }
        self.left.next = self.departures.y.val().any();
        self.settled.next = (self.departures.y.val() & self.settlements.y.val()).any();
        self.oldest.clear.next = self.reset.val();
        self.oldest.advance.next = self.left.val();

        self.issuer.reset.next = self.reset.val();
        self.claiming.d.next = !self.reset.val() && (self.readiness.y.val().any() || self.issuer.valid.val());
        self.claim.next = self.claiming.q.val();
        if self.borrows.val() && !(self.claiming.q.val() && self.yielded.val()) {
            self.issuer.ready.next = 0.into();
        } else {
            self.issuer.ready.next = self.readiness.y.val();
        }
        self.owner_state.select.next = self.issuer.owner.val();
        self.announced.d.next = self.owner_state.q.val();
        self.announcing.d.next = self.issuer.valid.val() && !self.reset.val();
        self.announced_beat.d.next = self.issuer.beat.val();
        self.has_yielded.d.next =
            self.rows_claimed.val() && (!self.issuer.valid.val() || self.owner_state.q.val().get_bit(0));
        self.rows_yielded.next = self.has_yielded.q.val();

        self.field.x.next = self.announced.q.val();
        self.valid.next = self.announcing.q.val();
        self.beat.next = self.announced_beat.q.val();
        self.step.next = self.field.y.step.val();
        self.slot.next = self.field.y.slot.val();
        self.leaving.next = self.field.y.leaving.val().any();
        self.suspect.next = !self.field.y.sound.val().any();
        self.frame.next = self.field.y.frame.val();
    }
}
