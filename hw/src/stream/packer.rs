//! Picks the information out of a decoder's frames.

use super::Stream;
use crate::encoder::Skid;
use crate::family::Beats;
use crate::hdl::*;
use crate::parts::{AndOr, Counter};
use bee_model::Design;

/// The two beats that a beat of information is drawn from.
#[derive(Shape)]
struct Window {
    offered: usize,
    held: usize,
}

const OFFERED: usize = 0;
const HELD: usize = 1;

/// What the output stage carries.
#[derive(Clone, Copy, Shape)]
struct Packed {
    bits: usize,
    last: usize,
    flag: usize,
}

/// Takes whole frames of code bits, and gives their information in the beats that an encoder takes.
/// The last beat waits for the frame's end, where its flag is known.
#[derive(LogicBlock)]
pub(crate) struct InformationPacker {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// Code bits.
    pub takes: Stream<In, Out>,
    /// With their `tlast`: the frame's flag.
    pub flag_in: Wire<In>,
    /// Information bits. Those past the frame's last are zero.
    pub gives: Stream<Out, In>,
    /// With their `tlast`: the frame's flag.
    pub flag: Wire<Out>,
    /// The offered beat's place in its frame.
    beat: Counter,
    /// Which of the arrangements leaves with this beat: one bit, or none.
    choice: Rom,
    /// The latest beat that had any information.
    held: Register,
    informative: Constant,
    arrangements: Wiring<Window, Vec<usize>>,
    chosen: AndOr,
    packed: Join<Packed>,
    outlet: Skid,
    unpacked: Split<Packed>,
    about: About,
}

impl InformationPacker {
    pub fn new(design: &Design) -> Self {
        let beats = Beats::of(design);
        let (width, packed_width) = (beats.code_width(), beats.information_width());
        let places = design.information(&Vec::from_iter(0..design.frame_bits()));
        let informative = places.iter().max().map_or(0, |place| place / width + 1);
        let (arrangements, choices) = arrange(&places, beats, informative);
        let fields = Packed { bits: packed_width, last: 1, flag: 1 };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            takes: Stream::new(width),
            flag_in: Wire::default(),
            gives: Stream::new(packed_width),
            flag: Wire::default(),
            beat: Counter::new(beats.count),
            choice: Rom::new(arrangements.len(), beats.count, |beat| choices[beat])
                .says("For each beat of code bits, the arrangement of information that leaves with it."),
            held: Register::new(width),
            informative: Constant::of(informative),
            arrangements: Wiring::new(
                Window { offered: width, held: width },
                vec![packed_width; arrangements.len()],
                |arrangement, bit| arrangements[arrangement][bit],
            ),
            chosen: AndOr::new(arrangements.len(), packed_width),
            packed: Wiring::pack(fields),
            outlet: Skid::new(fields.bits()),
            unpacked: Wiring::unpack(fields),
            about: About::new("information_packer", "Keeps a frame's information, in the encoder's order."),
        }
    }
}

/// The distinct ways in which a beat of information is drawn from the [`Window`], and for each beat of
/// code bits a mask of the one that leaves with it. Information bit i is code bit `places[i]`.
fn arrange(places: &[usize], beats: Beats, informative: usize) -> (Vec<Vec<Source>>, Vec<u64>) {
    let (width, packed_width) = (beats.code_width(), beats.information_width());
    let (mut arrangements, mut choices, mut earliest) = (Vec::new(), vec![0; beats.count], 0);
    let mut parts = places.chunks(packed_width).peekable();
    while let Some(part) = parts.next() {
        let complete = part.iter().map(|place| place / width).fold(earliest, usize::max);
        let beat = if parts.peek().is_some() { complete } else { beats.count - 1 };
        assert!(beat >= complete, "information leaves no faster than code bits come");
        let source = |place: &usize| {
            let is_held = place / width != beat;
            assert!(!is_held || place / width + 1 == beat.min(informative), "one held beat is enough");
            Source::Bit(if is_held { HELD } else { OFFERED }, place % width)
        };
        let mut sources = Vec::from_iter(part.iter().map(source));
        sources.resize(packed_width, Source::Level(false));
        if !arrangements.contains(&sources) {
            arrangements.push(sources.clone());
        }
        choices[beat] = arrangements.iter().position(|known| *known == sources).map_or(0, |at| 1 << at);
        earliest = beat + 1;
    }
    (arrangements, choices)
}

impl Logic for InformationPacker {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, beat, outlet);
        dff_setup!(self, clock, held);
        self.takes.tready.next = self.outlet.room.val();
        self.beat.clear.next = self.reset.val();
        self.beat.advance.next = self.takes.tvalid.val() && self.outlet.room.val();
        if self.takes.tvalid.val()
            && self.outlet.room.val()
            && (self.beat.value.val() < self.informative.val())
        {
            self.held.d.next = self.takes.tdata.val();
        }

        self.arrangements.x.offered.next = self.takes.tdata.val();
        self.arrangements.x.held.next = self.held.q.val();
        self.choice.address.next = self.beat.value.val();
        self.chosen.select.next = self.choice.q.val();
        for i in 0..self.chosen.choices.len() {
            self.chosen.choices[i].next = self.arrangements.y[i].val();
        }

        self.packed.x.bits.next = self.chosen.q.val();
        self.packed.x.last.next = self.takes.tlast.val().into();
        self.packed.x.flag.next = self.flag_in.val().into();
        self.outlet.reset.next = self.reset.val();
        self.outlet.offer.next = self.takes.tvalid.val() && self.choice.q.val().any();
        self.outlet.d.next = self.packed.y.val();
        self.outlet.ready.next = self.gives.tready.val();
        self.unpacked.x.next = self.outlet.q.val();
        self.gives.tvalid.next = self.outlet.valid.val();
        self.gives.tdata.next = self.unpacked.y.bits.val();
        self.gives.tlast.next = self.unpacked.y.last.val().any();
        self.flag.next = self.unpacked.y.flag.val().any();
    }
}
