//! Between the beats of a port and the words of a lane.

use super::allocation::Allocation;
use super::corner_turn::CornerTurn;
use super::schedule::Schedule;
use super::{BEAT_BITS, HALF, SEGMENTS};
use crate::hdl::*;
use crate::parts::Delay;

/// The two bits that name a quarter of a frame: the upper or lower eight words of one of its block rows.
const QUARTER_BITS: usize = 2;

/// How one side of the store goes through a frame. A *line* is 128 values: one segment of the eight
/// words of a quarter, or the back of one of them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    /// A beat holds the same segment of one, two or four quarters.
    Beats,
    /// A clock holds one or two words of each block row of a row time.
    Words,
}

impl Side {
    /// The lines of a clock.
    pub fn lines(self, allocation: Allocation) -> usize {
        match self {
            Self::Beats => allocation.beat_lines(),
            Self::Words => allocation.backs(),
        }
    }

    /// The bits that number the clocks of a frame.
    pub fn index_bits(self, allocation: Allocation) -> usize {
        BEAT_BITS - self.lines(allocation).ilog2() as usize
    }
}

#[derive(Shape)]
struct Place {
    line: usize,
    lower: usize,
    odd: usize,
    frame: usize,
}

/// Finds where each corner turn has its part of a clock's lines.
#[derive(LogicBlock)]
struct Places {
    /// {frame, clock of the frame}.
    pub place: Bus<In>,
    /// Of two corner turns, the first line lies in the second.
    pub crossed: Wire<Out>,
    /// The corner turns that have a line.
    pub used: Vec<Wire<Out>>,
    /// For each: that line is of a block's lower rows.
    pub lower: Vec<Wire<Out>>,
    /// For each: {square, line}.
    pub places: Vec<Bus<Out>>,
    field: Split<Place>,
    /// The corner turn does not have the first line, or one of the same rows of the other block row.
    is_other: Vec<Wire<Local>>,
    quarter: Vec<Bus<Local>>,
    second: Vec<Switch>,
    has_two: Switch,
    uses_all: Switch,
    spans_lower: Switch,
    /// The bits of a quarter that its corner turn does not tell.
    square_bits: Constant,
    square_mask: Constant,
    line_bits: Constant,
    about: About,
}

impl Places {
    fn new(allocation: Allocation, side: Side, frames: usize) -> Self {
        let (turns, lines, index_bits) =
            (allocation.backs(), side.lines(allocation), side.index_bits(allocation));
        let (line_bits, square_bits) = (bits_for(SEGMENTS), QUARTER_BITS - turns.ilog2() as usize);
        let source = |field: usize, bit: usize| {
            // The quarter bits that the lines of a clock span are zero in the first.
            let at = match (field, side) {
                (0, Side::Beats) => Some(index_bits - line_bits + bit),
                (0, Side::Words) => Some(bit),
                (1 | 2, Side::Beats) => (field - 1).checked_sub(BEAT_BITS - index_bits),
                (1 | 2, Side::Words) => Some(line_bits + field - 1).filter(|&at| at < index_bits),
                _ => Some(index_bits + bit),
            };
            at.map_or(Source::Level(false), |at| Source::Bit(0, at))
        };
        let place = Place { line: line_bits, lower: 1, odd: 1, frame: bits_for(frames) };
        let wires = || several(turns, |_| Wire::default());
        Self {
            place: Bus::new(place.frame + index_bits),
            crossed: Wire::default(),
            used: wires(),
            lower: wires(),
            places: buses(turns, place.frame + square_bits + line_bits),
            field: Wiring::new(place.frame + index_bits, place, source),
            is_other: several(turns, |_| Wire::default()),
            quarter: buses(turns, QUARTER_BITS),
            second: several(turns, |turn| Switch::new(turn % 2 == 1)),
            has_two: Switch::new(turns == 2),
            uses_all: Switch::new(lines == turns),
            spans_lower: Switch::new(lines == 4 || (lines == 2 && side == Side::Beats)),
            square_bits: Constant::of(square_bits),
            square_mask: Constant::of((1 << square_bits) - 1),
            line_bits: Constant::of(line_bits),
            about: About::new(
                "places",
                format!("Where {turns} corner turn(s) have {lines} line(s) of a frame."),
            ),
        }
    }
}

impl Logic for Places {
    #[hdl_gen]
    fn update(&mut self) {
        self.field.x.next = self.place.val();
        self.crossed.next = self.has_two.val() && self.field.y.lower.val() != self.field.y.odd.val();
        for k in 0..self.places.len() {
            self.is_other[k].next = self.crossed.val() != self.second[k].val();
            self.used[k].next = self.uses_all.val() || !self.is_other[k].val();
            self.lower[k].next =
                self.field.y.lower.val().any() || (self.spans_lower.val() && self.is_other[k].val());
            self.quarter[k].next = (self.field.y.odd.val() << 1) | self.lower[k].val().into();
            self.places[k].next = ((((self.field.y.frame.val() << self.square_bits.val())
                | (self.quarter[k].val() & self.square_mask.val()))
                << self.line_bits.val())
                | self.field.y.line.val())
                & LOW_BITS;
        }
    }
}

/// Holds frames that are written from one side and read from the other. It has a corner turn for each word
/// of a clock. One holds all four quarters, and four hold one each. Of two, the first holds the even row's
/// upper quarter and the odd row's lower, so that two lines of either side never meet in one.
#[derive(LogicBlock)]
pub(super) struct FrameStore {
    /// The clock.
    pub clock: ClockIn,
    /// Stores `d`.
    pub write: Wire<In>,
    /// {frame, clock of the frame}.
    pub write_place: Bus<In>,
    /// The lines of a clock.
    pub d: Vec<Bus<In>>,
    /// {frame, clock of the frame}.
    pub read_place: Bus<In>,
    /// The lines of that clock.
    pub q: Vec<Bus<Out>>,
    writer: Places,
    /// For each corner turn: its line, and its neighbour's.
    dealt: Wiring<Vec<usize>, Vec<Pair>>,
    writes: Vec<Join<Write>>,
    hold: Vec<Hold<usize>>,
    writes_later: Vec<Delay>,
    lines_later: Vec<Delay>,
    written: Vec<Split<Write>>,
    turns: Vec<CornerTurn>,
    reader: Places,
    read_crossed: Delay,
    found: Wiring<Vec<usize>, Vec<Pair>>,
    lines_read: Vec<Delay>,
    writes_two: Switch,
    about: About,
}

#[derive(Clone, Copy, Shape)]
struct Pair {
    own: usize,
    other: usize,
}

#[derive(Clone, Copy, Shape)]
struct Write {
    enable: usize,
    lower: usize,
    place: usize,
}

impl FrameStore {
    /// Two corner turns take a clock on each side to exchange their lines.
    fn exchange(allocation: Allocation) -> usize {
        (allocation.backs() == 2).into()
    }

    /// The clocks from a write until a read finds it.
    pub fn write_latency(allocation: Allocation) -> usize {
        Self::exchange(allocation) + CornerTurn::WRITE_LATENCY
    }

    pub fn read_latency(allocation: Allocation) -> usize {
        Self::exchange(allocation) + CornerTurn::READ_LATENCY
    }

    /// The frames of a store that `needs` so many: a power of two or, where that saves many block RAMs,
    /// three quarters of one.
    pub fn size(needs: usize) -> usize {
        match needs.max(2).next_power_of_two() {
            frames @ 64.. if needs <= frames / 4 * 3 => frames / 4 * 3,
            frames => frames,
        }
    }

    /// A store of so many `frames`, of values of `bits` bits.
    pub fn new(schedule: &Schedule, [from, to]: [Side; 2], frames: usize, bits: usize) -> Self {
        let (allocation, width) = (schedule.allocation, HALF * bits);
        let (turns, exchange) = (allocation.backs(), Self::exchange(allocation));
        let (writer, reader) = (Places::new(allocation, from, frames), Places::new(allocation, to, frames));
        let pairs = |inputs: usize, outputs: usize| {
            Wiring::new(
                vec![width; inputs],
                vec![Pair { own: width, other: width }; outputs],
                |output, bit| Source::Bit(((output / 2) ^ (output % 2)) % inputs, bit),
            )
        };
        let write = Write { enable: 1, lower: 1, place: writer.places[0].width() };
        Self {
            clock: ClockIn::default(),
            write: Wire::default(),
            write_place: Bus::new(writer.place.width()),
            d: buses(from.lines(allocation), width),
            read_place: Bus::new(reader.place.width()),
            q: buses(to.lines(allocation), width),
            writer,
            dealt: pairs(from.lines(allocation), turns),
            writes: several(turns, |_| Wiring::pack(write)),
            hold: several(turns, |_| Hold::of(schedule.holds_idle && exchange > 0, width, exchange)),
            writes_later: several(turns, |_| Delay::new(write.bits(), exchange)),
            lines_later: several(turns, |_| Delay::new(width, exchange)),
            written: several(turns, |_| Wiring::unpack(write)),
            turns: several(turns, |_| CornerTurn::new(bits, 4 * frames / turns, schedule.holds_idle)),
            reader,
            read_crossed: Delay::new(1, CornerTurn::READ_LATENCY),
            found: pairs(turns, to.lines(allocation)),
            lines_read: several(to.lines(allocation), |_| Delay::new(width, exchange)),
            writes_two: Switch::new(from.lines(allocation) == 2),
            about: About::new(
                "frame_store",
                format!("Holds {frames} frames. Read latency {}.", Self::read_latency(allocation)),
            ),
        }
    }
}

impl Logic for FrameStore {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, read_crossed);
        self.writer.place.next = self.write_place.val();
        self.reader.place.next = self.read_place.val();
        self.read_crossed.d.next = self.reader.crossed.val().into();
        for i in 0..self.d.len() {
            self.dealt.x[i].next = self.d[i].val();
        }
        for k in 0..self.turns.len() {
            self.writes[k].x.enable.next = (self.write.val() && self.writer.used[k].val()).into();
            self.writes[k].x.lower.next = self.writer.lower[k].val().into();
            self.writes[k].x.place.next = self.writer.places[k].val();
            self.writes_later[k].clock.next = self.clock.val();
            self.writes_later[k].d.next = self.writes[k].y.val();
            self.written[k].x.next = self.writes_later[k].q.val();
            self.lines_later[k].clock.next = self.clock.val();
            if self.writes_two.val() && self.writer.crossed.val() {
                self.lines_later[k].d.next = self.dealt.y[k].other.val();
            } else {
                self.lines_later[k].d.next = self.dealt.y[k].own.val();
            }
            self.hold[k].wanted.next = self.write.val();
            self.hold[k].d.next = self.lines_later[k].q.val();

            self.turns[k].clock.next = self.clock.val();
            self.turns[k].write.next = self.written[k].y.enable.val().any();
            self.turns[k].lower.next = self.written[k].y.lower.val().any();
            self.turns[k].write_place.next = self.written[k].y.place.val();
            self.turns[k].d.next = self.hold[k].q.val();
            self.turns[k].read_place.next = self.reader.places[k].val();
            self.found.x[k].next = self.turns[k].q.val();
        }
        for i in 0..self.q.len() {
            self.lines_read[i].clock.next = self.clock.val();
            if self.read_crossed.q.val().any() {
                self.lines_read[i].d.next = self.found.y[i].other.val();
            } else {
                self.lines_read[i].d.next = self.found.y[i].own.val();
            }
            self.q[i].next = self.lines_read[i].q.val();
        }
    }
}
