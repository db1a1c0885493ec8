//! Where the information bits u lie in a frame.

use super::{BEAT_BITS, BEATS, HALF, SEGMENTS, WORDS, twist};
use crate::hdl::*;
use crate::parts::Counter;

/// The beats in which a block column is sent.
const COLUMN_BEATS: usize = BEATS / SEGMENTS;
/// The first beat of block column 6, where each word has 15 information bits and its first parity bit.
const FIRST_SHORT: usize = 6 * COLUMN_BEATS;
/// The bits of u that such a beat holds.
const SHORT: usize = HALF - SEGMENTS;

/// Takes u in 28 beats of 128 bits, and gives the 32 beats of a frame, with zeros for parity. Each
/// is one segment of eight words, in the order of their positions.
#[derive(LogicBlock)]
pub(super) struct Spreader {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The beat moves on.
    pub advance: Wire<In>,
    /// 128 successive bits of u.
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
    short_beats: Wiring,
    first_short: Constant,
    rest_at: Constant,
    everywhere: Constant,
    short_places: Constant,
    about: About,
}

impl Spreader {
    pub fn new() -> Self {
        let rest = (COLUMN_BEATS - 1) * SEGMENTS;
        let short = |beat: usize, bit: usize| {
            let index = beat * SHORT + bit - bit / WORDS;
            match index.checked_sub(beat * HALF) {
                _ if bit % WORDS == WORDS - 1 => Source::Level(false),
                Some(index) => Source::Bit(0, index),
                None => Source::Bit(1, index + rest - beat * HALF),
            }
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            d: Bus::new(HALF),
            q: Bus::new(HALF),
            places: Bus::new(HALF),
            beat: Bus::new(BEAT_BITS),
            beats: Counter::new(BEATS),
            rest: Register::new(rest),
            short_beats: Wiring::new(&[HALF, rest], &[HALF; COLUMN_BEATS], short),
            first_short: Constant::of(FIRST_SHORT),
            rest_at: Constant::of(HALF - rest),
            everywhere: Constant::mask(HALF, |_| true),
            short_places: Constant::mask(HALF, |bit| bit % WORDS < WORDS - 1),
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
        self.short_beats.x[0].next = self.d.val();
        self.short_beats.x[1].next = self.rest.q.val();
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
    /// The beat holds rows 8 to 15 of its block.
    pub lower: Wire<In>,
    /// A beat in one order.
    pub d: Bus<In>,
    /// The same in the other.
    pub q: Bus<Out>,
    upper_rows: Wiring,
    lower_rows: Wiring,
    about: About,
}

impl Columns {
    pub fn new() -> Self {
        Self {
            lower: Wire::default(),
            d: Bus::new(HALF),
            q: Bus::new(HALF),
            upper_rows: twist(1),
            lower_rows: Wiring::gather(HALF, HALF, |bit| Some(bit ^ (WORDS / 2))),
            about: About::new("columns", "Position j of word r is column j XOR r."),
        }
    }
}

impl Logic for Columns {
    #[hdl_gen]
    fn update(&mut self) {
        self.upper_rows.x[0].next = self.d.val();
        self.lower_rows.x[0].next = self.upper_rows.y[0].val();
        if self.lower.val() {
            self.q.next = self.lower_rows.y[0].val();
        } else {
            self.q.next = self.upper_rows.y[0].val();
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
    pub fn new() -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            information: Bus::new(HALF),
            decoded: Bus::new(HALF),
            wrong: Bus::new(HALF),
            spreader: Spreader::new(),
            columns: Columns::new(),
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
