//! Between beats, which hold one segment of eight words, and words, which hold eight segments.

use super::{HALF, SEGMENTS, WORDS};
use crate::hdl::*;
use crate::parts::Delay;

/// For each bit of `key` that is set, exchanges the bits that lie its distance apart.
#[derive(LogicBlock)]
struct Swap {
    /// The clock.
    pub clock: ClockIn,
    /// A bit for each exchange.
    pub key: Bus<In>,
    /// The bits to exchange.
    pub d: Bus<In>,
    /// The result, a clock later.
    pub q: Bus<Out>,
    exchanged: Vec<Gather>,
    partial: Vec<Bus<Local>>,
    result: Register,
    about: About,
}

impl Swap {
    /// `distances` count values of `bits` bits.
    fn new(bits: usize, distances: &[usize]) -> Self {
        let width = HALF * bits;
        let exchange = |&distance: &usize| {
            Wiring::gather(width, width, |bit| Some(((bit / bits) ^ distance) * bits + bit % bits))
        };
        Self {
            clock: ClockIn::default(),
            key: Bus::new(distances.len()),
            d: Bus::new(width),
            q: Bus::new(width),
            exchanged: distances.iter().map(exchange).collect(),
            partial: buses(distances.len() + 1, width),
            result: Register::new(width),
            about: About::new(
                "swap",
                format!("Each bit of the key exchanges values that lie {distances:?} apart. Latency 1."),
            ),
        }
    }
}

impl Logic for Swap {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, result);
        self.partial[0].next = self.d.val();
        for i in 0..self.exchanged.len() {
            self.exchanged[i].x.next = self.partial[i].val();
            if self.key.val().get_bit(i) {
                self.partial[i + 1].next = self.exchanged[i].y.val();
            } else {
                self.partial[i + 1].next = self.partial[i].val();
            }
        }
        self.result.d.next = self.partial[self.exchanged.len()].val();
        self.q.next = self.result.q.val();
    }
}

/// A RAM with registers on its read side. A depth of three quarters of a power of two is built
/// from two pieces, so that no logic follows a block RAM directly. Only the piece that is addressed is read.
#[derive(LogicBlock)]
struct SegmentRam {
    /// The clock.
    pub clock: ClockIn,
    /// Stores `d`.
    pub write: Wire<In>,
    /// Where it goes.
    pub write_address: Bus<In>,
    /// A segment.
    pub d: Bus<In>,
    /// The segment to read.
    pub read_address: Bus<In>,
    /// That segment, four clocks later.
    pub q: Bus<Out>,
    address: Register,
    pieces: Vec<Ram>,
    fetched: Vec<Register>,
    piece_read: Delay,
    chosen: Register,
    /// The address bits of the first piece.
    piece_bits: Constant,
    about: About,
}

impl SegmentRam {
    const LATENCY: usize = 4;

    fn new(width: usize, depth: usize) -> Self {
        let first = 1 << depth.ilog2();
        let depths: Vec<usize> = [first, depth - first].into_iter().filter(|&depth| depth > 0).collect();
        Self {
            clock: ClockIn::default(),
            write: Wire::default(),
            write_address: Bus::new(bits_for(depth)),
            d: Bus::new(width),
            read_address: Bus::new(bits_for(depth)),
            q: Bus::new(width),
            address: Register::new(bits_for(depth)),
            pieces: depths.iter().map(|&depth| Ram::new(width, depth)).collect(),
            fetched: several(depths.len(), |_| Register::new(width)),
            piece_read: Delay::new(1, 2),
            chosen: Register::new(width),
            piece_bits: Constant::of(bits_for(first)),
            about: About::new("bank", format!("{depth} words of {width} bits. Latency {}.", Self::LATENCY)),
        }
    }
}

impl Logic for SegmentRam {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, address, piece_read, chosen);
        self.address.d.next = self.read_address.val();
        self.piece_read.d.next = self.address.q.val() >> self.piece_bits.val();
        for i in 0..self.pieces.len() {
            self.pieces[i].clock.next = self.clock.val();
            self.pieces[i].write.next =
                self.write.val() && (self.write_address.val() >> self.piece_bits.val()) == i;
            self.pieces[i].write_address.next = self.write_address.val() & LOW_BITS;
            self.pieces[i].d.next = self.d.val();
            self.pieces[i].read.next = (self.address.q.val() >> self.piece_bits.val()) == i;
            self.pieces[i].read_address.next = self.address.q.val() & LOW_BITS;
            self.fetched[i].clock.next = self.clock.val();
            self.fetched[i].d.next = self.pieces[i].q.val();
            if i == 0 || self.piece_read.q.val().any() {
                self.chosen.d.next = self.fetched[i].q.val();
            }
        }
        self.q.next = self.chosen.q.val();
    }
}

/// A memory of squares of 8 x 8 segments, written line by line and read the other way. Segment i of line k
/// lives in bank i XOR k, so a line of either kind touches every bank once.
#[derive(LogicBlock)]
pub(super) struct CornerTurn {
    /// The clock.
    pub clock: ClockIn,
    /// Stores `d`.
    pub write: Wire<In>,
    /// {square, line}.
    pub write_place: Bus<In>,
    /// The square lies in the lower rows of its blocks, where the halves of each segment change places.
    pub lower: Wire<In>,
    /// Eight segments.
    pub d: Bus<In>,
    /// {square, crossing line}.
    pub read_place: Bus<In>,
    /// That segment of each of the eight lines.
    pub q: Bus<Out>,
    spread_near: Swap,
    spread_far: Swap,
    /// The write, as the second swap and the banks need it.
    far_keys: Register,
    write_address: Delay,
    writing: Delay,
    hold: Hold<usize>,
    segment: Split,
    banks: Vec<SegmentRam>,
    segments: Join,
    read_line: Delay,
    read_line_later: Register,
    collect_near: Swap,
    collect_far: Swap,
    bank_number: Vec<Constant>,
    /// The bits of the key that the first swap takes.
    first_keys: Constant,
    about: About,
}

impl CornerTurn {
    /// The clocks from a write until a read finds it.
    pub const WRITE_LATENCY: usize = 3;
    pub const READ_LATENCY: usize = SegmentRam::LATENCY + 2;

    /// A memory of so many `squares`, of values of `bits` bits.
    pub fn new(bits: usize, squares: usize, holds_idle: bool) -> Self {
        let (place_bits, segment) = (bits_for(squares * SEGMENTS), WORDS * bits);
        let first = || Swap::new(bits, &[WORDS, 2 * WORDS]);
        Self {
            clock: ClockIn::default(),
            write: Wire::default(),
            write_place: Bus::new(place_bits),
            lower: Wire::default(),
            d: Bus::new(HALF * bits),
            read_place: Bus::new(place_bits),
            q: Bus::new(HALF * bits),
            spread_near: first(),
            spread_far: Swap::new(bits, &[4 * WORDS, WORDS / 2]),
            far_keys: Register::new(2),
            write_address: Delay::new(place_bits, 2),
            writing: Delay::new(1, 2),
            hold: Hold::of(holds_idle, HALF * bits, Self::WRITE_LATENCY - 1),
            segment: Wiring::split(SEGMENTS, segment),
            banks: several(SEGMENTS, |_| SegmentRam::new(segment, squares * SEGMENTS)),
            segments: Wiring::join(SEGMENTS, segment),
            read_line: Delay::new(bits_for(SEGMENTS), SegmentRam::LATENCY),
            read_line_later: Register::new(1),
            collect_near: first(),
            collect_far: Swap::new(bits, &[4 * WORDS]),
            bank_number: several(SEGMENTS, Constant::of),
            first_keys: Constant::of(2),
            about: About::new(
                "corner_turn",
                format!(
                    "Holds {squares} squares of segments, and turns beats into words or words into beats. Read latency {}.",
                    Self::READ_LATENCY
                ),
            ),
        }
    }
}

impl Logic for CornerTurn {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, writing, read_line, read_line_later);
        clock!(self, clock, spread_near, spread_far, far_keys, write_address, collect_near, collect_far);
        self.writing.d.next = self.write.val().into();
        self.write_address.d.next = self.write_place.val();
        self.far_keys.d.next = self.write_place.val().get_bit(2).into();
        if self.lower.val() {
            self.far_keys.d.next = ((self.write_place.val() >> self.first_keys.val()) | 2.into()) & LOW_BITS;
        }
        self.spread_near.key.next = self.write_place.val() & LOW_BITS;
        self.spread_near.d.next = self.d.val();
        self.spread_far.key.next = self.far_keys.q.val();
        self.spread_far.d.next = self.spread_near.q.val();
        self.hold.wanted.next = self.write.val();
        self.hold.d.next = self.spread_far.q.val();
        self.segment.x.next = self.hold.q.val();

        for b in 0..self.banks.len() {
            self.banks[b].clock.next = self.clock.val();
            self.banks[b].write.next = self.writing.q.val().any();
            self.banks[b].write_address.next = self.write_address.q.val();
            self.banks[b].d.next = self.segment.y[b].val();
            self.banks[b].read_address.next = self.read_place.val() ^ self.bank_number[b].val();
            self.segments.x[b].next = self.banks[b].q.val();
        }

        self.read_line.d.next = self.read_place.val() & LOW_BITS;
        self.read_line_later.d.next = self.read_line.q.val() >> self.first_keys.val();
        self.collect_near.key.next = self.read_line.q.val() & LOW_BITS;
        self.collect_near.d.next = self.segments.y.val();
        self.collect_far.key.next = self.read_line_later.q.val();
        self.collect_far.d.next = self.collect_near.q.val();
        self.q.next = self.collect_far.q.val();
    }
}
