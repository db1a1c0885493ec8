//! From a beat of LLRs to its bit planes.

use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Counter;

/// Sends the planes of each beat one after another, as sign and magnitude.
#[derive(LogicBlock)]
pub(super) struct Serialiser {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    /// Two's-complement LLRs. They are taken only while `free`.
    pub llrs: Bus<In>,
    pub take: Wire<In>,
    pub beat: Bus<In>,
    pub free: Wire<Out>,
    pub valid: Wire<Out>,
    pub plane: Bus<Out>,
    pub held_beat: Bus<Out>,
    pub bits: Bus<Out>,
    incoming: Wiring,
    queue: Vec<Register>,
    sign: Register,
    beat_number: Register,
    busy: Flop,
    shifting: Flop,
    planes: Counter,
    plane_count: Constant,
    about: About,
}

impl Serialiser {
    pub fn new(layout: Layout) -> Self {
        let Layout { planes, width, llr_bits, beat_bits, .. } = layout;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            llrs: Bus::new(llr_bits * width),
            take: Wire::default(),
            beat: Bus::new(beat_bits),
            free: Wire::default(),
            valid: Wire::default(),
            plane: Bus::new(bits_for(planes)),
            held_beat: Bus::new(beat_bits),
            bits: Bus::new(width),
            incoming: Wiring::new(&[llr_bits * width], &vec![width; planes], |plane, j| {
                Source::Bit(0, j * llr_bits + (plane + llr_bits - 1) % llr_bits)
            }),
            queue: several(planes, |_| Register::new(width)),
            sign: Register::new(width),
            beat_number: Register::new(beat_bits),
            busy: Flop::default(),
            shifting: Flop::default(),
            planes: Counter::new(planes),
            plane_count: Constant::of(planes),
            about: About::new(
                "serialiser",
                format!("A beat of LLRs as {planes} bit plane(s), one a clock, the sign first."),
            ),
        }
    }
}

impl Logic for Serialiser {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, busy, shifting, planes);
        dff_setup!(self, clock, sign, beat_number);
        self.busy.d.next = !self.reset.val() && (self.take.val() || self.shifting.q.val());
        self.shifting.d.next = self.plane_count.val() > 1
            && !self.reset.val()
            && (self.take.val()
                || (self.shifting.q.val() && self.planes.value.val() + 2 != self.plane_count.val()));
        self.planes.clear.next = self.reset.val();
        self.planes.advance.next = self.busy.q.val();

        self.incoming.x[0].next = self.llrs.val();
        for k in 0..self.queue.len() {
            self.queue[k].clock.next = self.clock.val();
            self.queue[k].d.next = self.incoming.y[k].val();
        }
        for k in 1..self.queue.len() {
            if self.shifting.q.val() {
                self.queue[k - 1].d.next = self.queue[k].q.val();
            }
        }
        // Code v stands for v + 1/2 steps, so the magnitude of a negative one is its complement.
        if !self.shifting.q.val() {
            self.sign.d.next = 0.into();
            self.beat_number.d.next = self.beat.val();
        } else if self.planes.value.val() == 0 {
            self.sign.d.next = self.queue[0].q.val();
        }

        self.free.next = !self.shifting.q.val();
        self.valid.next = self.busy.q.val();
        self.plane.next = self.planes.value.val();
        self.held_beat.next = self.beat_number.q.val();
        self.bits.next = self.queue[0].q.val() ^ self.sign.q.val();
    }
}
