//! From the four decoders to TP1.

use super::scrambler::Scrambler;
use super::{LineFraming, code_beat};
use crate::encoder::Skid;
use crate::hdl::*;
use crate::parts::{Counter, Gearbox};
use bee_model::Design;
use bee_model::line::ENCODERS;

/// A beat of TP1 that waits for the gearbox.
#[derive(Clone, Copy, Shape)]
struct Waiting {
    bits: usize,
    is_short: usize,
}

/// Takes the information from the decoders' beats, merges and descrambles it, and cuts it into beats of payload.
#[derive(LogicBlock)]
pub(super) struct Descrambler {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// There is a beat on `d`.
    pub offer: Wire<In>,
    /// A beat of each decoder, the first in the low bits.
    pub d: Bus<In>,
    /// An offered beat is taken.
    pub room: Wire<Out>,
    /// Successive bits of TP1.
    pub q: Bus<Out>,
    /// 0 for a beat of payload, 1 for one with its CRC, and 2 for one with the pad too.
    pub q_size: Bus<In>,
    /// There is such a beat on `q`.
    pub valid: Wire<Out>,
    /// That beat is taken.
    pub ready: Wire<In>,
    beats: Counter,
    layouts: Rom,
    /// The information of a beat of each layout, merged.
    information: Vec<Gather>,
    scrambler: Scrambler,
    entry: Join<Waiting>,
    skid: Skid,
    waiting: Split<Waiting>,
    gearbox: Gearbox,
    about: About,
}

impl Descrambler {
    pub fn new(design: &Design, framing: LineFraming) -> Self {
        let (beat, frame) = (code_beat(design), design.frame_bits());
        let mut places = vec![Vec::new(); frame / beat];
        design
            .information(&Vec::from_iter(0..frame))
            .into_iter()
            .for_each(|place| places[place / beat].push(place % beat));
        let mut layouts = Vec::from_iter(places.iter().filter(|places| !places.is_empty()));
        let sizes = Vec::from_iter(layouts.iter().map(|places| ENCODERS * places.len()));
        layouts.sort();
        layouts.dedup();
        let layout = |beat: usize| {
            layouts.iter().position(|&layout| *layout == places[beat]).map_or(0, |found| found as u64 + 1)
        };
        let merged = |layout: usize| {
            let from = |n: usize| layouts[layout].get(n / ENCODERS).map(|place| n % ENCODERS * beat + place);
            Wiring::gather(ENCODERS * beat, sizes[0], from)
        };
        let (waiting, checked) = (Waiting { bits: sizes[0], is_short: 1 }, framing.checked_sizes());
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            offer: Wire::default(),
            d: Bus::new(ENCODERS * beat),
            room: Wire::default(),
            q: Bus::new(checked[2]),
            q_size: Bus::new(bits_for(checked.len())),
            valid: Wire::default(),
            ready: Wire::default(),
            beats: Counter::new(places.len()),
            layouts: Rom::new(bits_for(layouts.len() + 1), places.len(), layout)
                .says("How the information lies in each beat of a frame. 0 is a beat of parity alone."),
            information: several(layouts.len(), merged),
            scrambler: Scrambler::new(framing.line, &sizes),
            entry: Wiring::pack(waiting),
            skid: Skid::new(waiting.bits()),
            waiting: Wiring::unpack(waiting),
            gearbox: Gearbox::new(&[sizes[0], sizes[sizes.len() - 1]], &checked),
            about: About::new("descrambler", "Merges and descrambles the decoders' information. Latency 2."),
        }
    }
}

impl Logic for Descrambler {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, beats, scrambler, skid, gearbox);
        self.beats.clear.next = self.reset.val();
        self.scrambler.reset.next = self.reset.val();
        self.skid.reset.next = self.reset.val();
        self.gearbox.reset.next = self.reset.val();

        self.room.next = self.skid.room.val();
        self.beats.advance.next = self.offer.val() && self.skid.room.val();
        self.layouts.address.next = self.beats.value.val();
        self.scrambler.advance.next = self.beats.advance.val() && self.layouts.q.val().any();
        self.scrambler.d.next = self.information[0].y.val();
        for i in 0..self.information.len() {
            self.information[i].x.next = self.d.val();
            if self.layouts.q.val() == i + 1 {
                self.scrambler.d.next = self.information[i].y.val();
            }
        }
        self.entry.x.bits.next = self.scrambler.q.val();
        self.entry.x.is_short.next = self.scrambler.is_short.val().into();
        self.skid.offer.next = self.scrambler.advance.val();
        self.skid.d.next = self.entry.y.val();
        self.skid.ready.next = self.gearbox.room.val();

        self.waiting.x.next = self.skid.q.val();
        self.gearbox.offer.next = self.skid.valid.val();
        self.gearbox.d.next = self.waiting.y.bits.val();
        self.gearbox.d_size.next = self.waiting.y.is_short.val();
        self.gearbox.q_size.next = self.q_size.val();
        self.gearbox.ready.next = self.ready.val();
        self.q.next = self.gearbox.q.val();
        self.valid.next = self.gearbox.valid.val();
    }
}
