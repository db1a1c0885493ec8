//! Between beats, which hold one segment of eight words, and words, which hold eight segments.

use super::{HALF, SEGMENTS, WORD_BITS, WORDS};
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
    exchanged: Vec<Wiring>,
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
            self.exchanged[i].x[0].next = self.partial[i].val();
            if self.key.val().get_bit(i) {
                self.partial[i + 1].next = self.exchanged[i].y[0].val();
            } else {
                self.partial[i + 1].next = self.partial[i].val();
            }
        }
        self.result.d.next = self.partial[self.exchanged.len()].val();
        self.q.next = self.result.q.val();
    }
}

/// A RAM with registers on its read side. A depth of three quarters of a power of two is built
/// from two pieces, so that no logic follows a block RAM directly.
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
            self.pieces[i].read.next = true;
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

/// A memory of squares of 8 x 8 segments, written line by line and read the other way. A place is
/// `{block row, upper or lower rows, line}`. Segment i of line k lives in bank i XOR k, so a line of
/// either kind touches every bank once. In the lower rows, the halves of each segment change places.
#[derive(LogicBlock)]
pub(super) struct CornerTurn {
    /// The clock.
    pub clock: ClockIn,
    /// Stores `d`.
    pub write: Wire<In>,
    /// {block row, upper or lower rows, line}.
    pub write_place: Bus<In>,
    /// Eight segments.
    pub d: Bus<In>,
    /// {block row, upper or lower rows, crossing line}.
    pub read_place: Bus<In>,
    /// That segment of each of the eight lines.
    pub q: Bus<Out>,
    spread: Vec<Swap>,
    /// The write, as the second swap and the banks need it.
    write_places: Vec<Register>,
    writing: Delay,
    hold: Hold,
    segment: Wiring,
    banks: Vec<SegmentRam>,
    segments: Wiring,
    read_line: Delay,
    read_line_later: Register,
    collect: Vec<Swap>,
    bank_number: Vec<Constant>,
    /// The bits of the key that the first swap takes.
    first_keys: Constant,
    about: About,
}

impl CornerTurn {
    /// The clocks from a write until a read finds it.
    pub const WRITE_LATENCY: usize = 3;
    pub const READ_LATENCY: usize = SegmentRam::LATENCY + 2;

    /// A memory of so many block `rows`, of values of `bits` bits.
    pub fn new(bits: usize, rows: usize, holds_idle: bool) -> Self {
        let (place_bits, segment) = (bits_for(rows) + WORD_BITS, WORDS * bits);
        let first = || Swap::new(bits, &[WORDS, 2 * WORDS]);
        Self {
            clock: ClockIn::default(),
            write: Wire::default(),
            write_place: Bus::new(place_bits),
            d: Bus::new(HALF * bits),
            read_place: Bus::new(place_bits),
            q: Bus::new(HALF * bits),
            spread: vec![first(), Swap::new(bits, &[4 * WORDS, WORDS / 2])],
            write_places: several(2, |_| Register::new(place_bits)),
            writing: Delay::new(1, 2),
            hold: Hold::new(holds_idle, &[(HALF * bits, Self::WRITE_LATENCY - 1)]),
            segment: Wiring::split(SEGMENTS, segment),
            banks: several(SEGMENTS, |_| SegmentRam::new(segment, rows * WORDS)),
            segments: Wiring::join(SEGMENTS, segment),
            read_line: Delay::new(bits_for(SEGMENTS), SegmentRam::LATENCY),
            read_line_later: Register::new(1),
            collect: vec![first(), Swap::new(bits, &[4 * WORDS])],
            bank_number: several(SEGMENTS, Constant::of),
            first_keys: Constant::of(2),
            about: About::new(
                "corner_turn",
                format!(
                    "Holds {rows} block rows, and turns beats into words or words into beats. Read latency {}.",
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
        for i in 0..2 {
            self.spread[i].clock.next = self.clock.val();
            self.write_places[i].clock.next = self.clock.val();
            self.collect[i].clock.next = self.clock.val();
        }
        self.writing.d.next = self.write.val().into();
        self.write_places[0].d.next = self.write_place.val();
        self.write_places[1].d.next = self.write_places[0].q.val();
        self.spread[0].key.next = self.write_place.val() & LOW_BITS;
        self.spread[0].d.next = self.d.val();
        self.spread[1].key.next = (self.write_places[0].q.val() >> self.first_keys.val()) & LOW_BITS;
        self.spread[1].d.next = self.spread[0].q.val();
        self.hold.wanted.next = self.write.val();
        self.hold.d[0].next = self.spread[1].q.val();
        self.segment.x[0].next = self.hold.q[0].val();

        for b in 0..self.banks.len() {
            self.banks[b].clock.next = self.clock.val();
            self.banks[b].write.next = self.writing.q.val().any();
            self.banks[b].write_address.next = self.write_places[1].q.val();
            self.banks[b].d.next = self.segment.y[b].val();
            self.banks[b].read_address.next = self.read_place.val() ^ self.bank_number[b].val();
            self.segments.x[b].next = self.banks[b].q.val();
        }

        self.read_line.d.next = self.read_place.val() & LOW_BITS;
        self.read_line_later.d.next = self.read_line.q.val() >> self.first_keys.val();
        self.collect[0].key.next = self.read_line.q.val() & LOW_BITS;
        self.collect[0].d.next = self.segments.y[0].val();
        self.collect[1].key.next = self.read_line_later.q.val();
        self.collect[1].d.next = self.collect[0].q.val();
        self.q.next = self.collect[1].q.val();
    }
}
