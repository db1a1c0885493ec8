//! Where the information bits u lie in a frame.

use super::{BEATS, HALF, SEGMENTS, WORDS};
use crate::hdl::*;
use crate::parts::Counter;

/// The lines in which a block column is sent.
const COLUMN_LINES: usize = BEATS / SEGMENTS;
/// The first line of block column 6, where each word has 15 information bits and its first parity bit.
const FIRST_SHORT: usize = 6 * COLUMN_LINES;
/// The bits of u that such a line holds.
const SHORT: usize = HALF - SEGMENTS;

#[derive(Shape)]
struct Given {
    beat: usize,
    rest: usize,
}

/// Takes u in 28 lines of 128 bits, and gives the 32 lines of a frame, with zeros for parity. Each
/// is one segment of eight words, in the order of their positions.
#[derive(LogicBlock)]
pub(super) struct Spreader {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The beat moves on.
    pub advance: Wire<In>,
    /// Successive bits of u.
    pub d: Bus<In>,
    /// The beat of the frame, in the same clock.
    pub q: Bus<Out>,
    /// The bits of `q` that are information.
    pub places: Bus<Out>,
    /// The number of the beat.
    pub beat: Bus<Out>,
    beats: Counter,
    /// The top bits of the beat before, which a short beat may have left over.
    rest: Register,
    short_beats: Wiring<Given>,
    first_short: Constant,
    rest_at: Constant,
    everywhere: Constant,
    short_places: Constant,
    about: About,
}

impl Spreader {
    /// For beats of so many `lines`.
    pub fn new(lines: usize) -> Self {
        let (width, rest) = (lines * HALF, (COLUMN_LINES - 1) * SEGMENTS);
        let short = |beat: usize, bit: usize| {
            let index = beat * lines * SHORT + bit - bit / WORDS;
            match index.checked_sub(beat * width) {
                _ if bit % WORDS == WORDS - 1 => Source::Level(false),
                Some(index) => Source::Bit(0, index),
                None => Source::Bit(1, index + rest - beat * width),
            }
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            d: Bus::new(width),
            q: Bus::new(width),
            places: Bus::new(width),
            beat: Bus::new(bits_for(BEATS / lines)),
            beats: Counter::new(BEATS / lines),
            rest: Register::new(rest),
            short_beats: Wiring::new(Given { beat: width, rest }, vec![width; COLUMN_LINES / lines], short),
            first_short: Constant::of(FIRST_SHORT / lines),
            rest_at: Constant::of(width - rest),
            everywhere: Constant::mask(width, |_| true),
            short_places: Constant::mask(width, |bit| bit % WORDS < WORDS - 1),
            about: About::new("spreader", "Leaves room for the parity bits among a frame's information."),
        }
    }
}

impl Logic for Spreader {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, beats);
        dff_setup!(self, clock, rest);
        self.beats.clear.next = self.reset.val();
        self.beats.advance.next = self.advance.val();
        self.beat.next = self.beats.value.val();
        if self.advance.val() {
            self.rest.d.next = self.d.val() >> self.rest_at.val();
        }
        self.short_beats.x.beat.next = self.d.val();
        self.short_beats.x.rest.next = self.rest.q.val();
        self.q.next = self.d.val() & (self.beats.value.val() < self.first_short.val());
        self.places.next = self.everywhere.val() & (self.beats.value.val() < self.first_short.val());
        for i in 0..self.short_beats.y.len() {
            if self.beats.value.val() == self.first_short.val() + i {
                self.q.next = self.short_beats.y[i].val();
                self.places.next = self.short_places.val();
            }
        }
    }
}

/// Turns a beat in the order of positions into one in the order y, or back.
#[derive(LogicBlock)]
pub(super) struct Columns {
    /// A beat of one line holds rows 8 to 15 of its block. In a wider one, every second line does.
    pub lower: Wire<In>,
    /// A beat in one order.
    pub d: Bus<In>,
    /// The same in the other.
    pub q: Bus<Out>,
    upper_rows: Gather,
    lower_rows: Gather,
    is_wide: Switch,
    about: About,
}

impl Columns {
    /// For beats of so many `lines`.
    pub fn new(lines: usize) -> Self {
        let width = lines * HALF;
        let lower = |bit: usize| if lines == 1 || bit / HALF % 2 == 1 { bit ^ (WORDS / 2) } else { bit };
        Self {
            lower: Wire::default(),
            d: Bus::new(width),
            q: Bus::new(width),
            upper_rows: Wiring::gather(width, width, |bit| Some(bit ^ (bit % HALF / WORDS))),
            lower_rows: Wiring::gather(width, width, |bit| Some(lower(bit))),
            is_wide: Switch::new(lines > 1),
            about: About::new("columns", "Position j of word r is column j XOR r."),
        }
    }
}

impl Logic for Columns {
    #[hdl_gen]
    fn update(&mut self) {
        self.upper_rows.x.next = self.d.val();
        self.lower_rows.x.next = self.upper_rows.y.val();
        if self.is_wide.val() || self.lower.val() {
            self.q.next = self.lower_rows.y.val();
        } else {
            self.q.next = self.upper_rows.y.val();
        }
    }
}

/// Compares a decoded frame with the information that was sent, for the self-test.
#[derive(LogicBlock)]
pub(crate) struct OfecErrors {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The beat moves on.
    pub advance: Wire<In>,
    /// The encoder's input beat of the same number, if there is one.
    pub information: Bus<In>,
    /// The decoder's output beat.
    pub decoded: Bus<In>,
    /// A one for each wrong information bit.
    pub wrong: Bus<Out>,
    spreader: Spreader,
    columns: Columns,
    about: About,
}

impl OfecErrors {
    /// For beats of so many `lines`.
    pub fn new(lines: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            information: Bus::new(lines * HALF),
            decoded: Bus::new(lines * HALF),
            wrong: Bus::new(lines * HALF),
            spreader: Spreader::new(lines),
            columns: Columns::new(lines),
            about: About::new("ofec_errors", "Marks the wrong information bits of a decoded beat."),
        }
    }
}

impl Logic for OfecErrors {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, spreader);
        self.spreader.reset.next = self.reset.val();
        self.spreader.advance.next = self.advance.val();
        self.spreader.d.next = self.information.val();
        self.columns.lower.next = self.spreader.beat.val().get_bit(0);
        self.columns.d.next = self.decoded.val();
        self.wrong.next = (self.columns.q.val() ^ self.spreader.q.val()) & self.spreader.places.val();
    }
}
