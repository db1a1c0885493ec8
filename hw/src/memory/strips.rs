//! From rows of LLRs to their columns.
//!
//! Transposing all the bit planes at once would take a transposer for each. So the planes of
//! each beat follow one another into a single transposer, as if each were a beat of rows. A full
//! page of them is a *strip*: all the planes of some of the frame's rows. One page is read out
//! by columns while the other fills.

use super::{Gauge, Selector, Transposer};
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::{Counter, Delay, Issuer, PulseDelay};
use rust_hdl_core::direction::Direction;

/// The strips of a frame.
pub(super) fn strips(layout: Layout) -> usize {
    (layout.stream_beats * layout.planes).div_ceil(layout.beats)
}

bundle! {
    /// The loan of further pages of the loader's transposer. The borrower has `Loan<Out, In>`.
    Loan<Ask, Answer> {
        /// `rows` is to be stored in the next clock. The loader gives way at once.
        write: Wire<Ask>,
        /// Its `{page, beat}`.
        write_address: Bus<Ask>,
        /// A row for each lane, a clock after `write`.
        rows: Bus<Ask>,
        /// The borrower wants the read port, or is using it.
        claim: Wire<Ask>,
        /// The loader has left the read port, and stays away while it is claimed.
        yielded: Wire<Answer>,
        /// The loader has work in hand, which a claim would hold up.
        busy: Wire<Answer>,
        /// A beat of columns is asked for.
        read: Wire<Ask>,
        /// Its `{page, beat}`.
        read_address: Bus<Ask>,
        /// A column for each lane, the transposer's read latency later.
        columns: Bus<Answer>,
    }
}

impl<Ask: Direction + Default, Answer: Direction + Default> Loan<Ask, Answer> {
    pub fn new(layout: Layout, pages: usize) -> Self {
        Self {
            write: Wire::default(),
            write_address: Bus::new(layout.address_bits(pages)),
            rows: Bus::new(layout.width),
            claim: Wire::default(),
            yielded: Wire::default(),
            busy: Wire::default(),
            read: Wire::default(),
            read_address: Bus::new(layout.address_bits(pages)),
            columns: Bus::new(layout.width),
        }
    }
}

/// Takes a beat every few clocks, and gives the frame's columns a strip at a time.
#[derive(LogicBlock)]
pub(super) struct Strips {
    /// The clock.
    pub clock: ClockIn,
    /// Drops the frame.
    pub reset: Wire<In>,
    /// A beat is on offer, and there is a slot for it.
    pub offered: Wire<In>,
    /// A beat that is on offer is taken.
    pub accepts: Wire<Out>,
    /// `planes` may change at the end of this clock.
    pub between_beats: Wire<Out>,
    /// The bit planes of the beat last taken.
    pub planes: Bus<In>,
    /// That beat ended its frame.
    pub closed: Wire<In>,
    /// A bit for each strip: `column_bits` belongs to it.
    pub column: Bus<Out>,
    /// The beat of `column_bits`.
    pub column_beat: Bus<Out>,
    /// One strip of a beat of columns.
    pub column_bits: Bus<Out>,
    /// The frame's last columns have been given.
    pub finished: Wire<Out>,
    /// The transposer's other user, if it has one.
    pub loan: Vec<Loan<In, Out>>,
    /// The plane that goes next, one-hot.
    turn: Register,
    last_plane: Wire<Local>,
    may_send: Wire<Local>,
    sends: Wire<Local>,
    ends_strip: Wire<Local>,
    plane: Split,
    selector: Selector,
    /// The beat, and the page, that the next plane is stored as.
    line: Counter,
    write_page: Counter,
    writing: Flop,
    written_page: Register,
    written_beat: Register,
    transposer: Transposer,
    unpadded: Gather,
    /// The strips that hold a page, and those that wait to be read.
    filled: Gauge,
    stored: PulseDelay,
    unread: Gauge,
    issuer: Issuer,
    read_page: Counter,
    /// The next clock gives columns.
    column_due: PulseDelay,
    column_beats: Counter,
    /// The strip whose columns come next, one-hot.
    strip: Register,
    given_strip: Register,
    given_beat: Register,
    given_bits: Delay,
    hold: Hold<usize>,
    emptied: PulseDelay,
    has_yielded: Flop,
    is_busy: Flop,
    /// Rows and columns go to one RAM, so no beat is taken while columns are given.
    one_port: Switch,
    top_plane: Constant,
    /// The borrower's choice of the selector, and its first page.
    lent_choice: Constant,
    lent_page: Constant,
    beat_bits: Constant,
    about: About,
}

impl Strips {
    const PAGES: usize = 2;

    /// `lent_pages` is zero, or a power of two that is at least the loader's own.
    pub fn new(layout: Layout, one_port: bool, lent_pages: usize) -> Self {
        let (Layout { planes, side, lanes, width, beats, beat_bits, .. }, padded) = (layout, layout.padded());
        let (lends, pages) = (lent_pages > 0, Self::PAGES.max(2 * lent_pages));
        let given_after = Transposer::read_latency(layout) + layout.relay();
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            offered: Wire::default(),
            accepts: Wire::default(),
            between_beats: Wire::default(),
            planes: Bus::new(planes * width),
            closed: Wire::default(),
            column: Bus::new(strips(layout)),
            column_beat: Bus::new(beat_bits),
            column_bits: Bus::new(lanes * padded),
            finished: Wire::default(),
            loan: optional(lends, || Loan::new(layout, lent_pages)),
            turn: Register::new(planes),
            last_plane: Wire::default(),
            may_send: Wire::default(),
            sends: Wire::default(),
            ends_strip: Wire::default(),
            plane: Wiring::split(planes, width),
            selector: Selector::new(planes + usize::from(lends), width),
            line: Counter::new(beats),
            write_page: Counter::new(Self::PAGES),
            writing: Flop::default(),
            written_page: Register::new(bits_for(pages)),
            written_beat: Register::new(beat_bits),
            transposer: Transposer::new(layout, pages, padded),
            unpadded: Wiring::gather(lanes * padded, width, |bit| Some(bit / side * padded + bit % side)),
            filled: Gauge::new(Self::PAGES),
            stored: PulseDelay::new(Transposer::write_latency(layout)),
            unread: Gauge::new(Self::PAGES),
            issuer: Issuer::new(1, beats),
            read_page: Counter::new(Self::PAGES),
            column_due: PulseDelay::new(given_after - 1),
            column_beats: Counter::new(beats),
            strip: Register::new(strips(layout)),
            given_strip: Register::new(strips(layout)),
            given_beat: Register::new(beat_bits),
            given_bits: Delay::new(lanes * padded, layout.relay()),
            hold: Hold::of(layout.holds_idle, lanes * padded, given_after),
            emptied: PulseDelay::new(given_after + 1),
            has_yielded: Flop::default(),
            is_busy: Flop::default(),
            one_port: Switch::new(one_port),
            top_plane: Constant::of(planes - 1),
            lent_choice: Constant::of(1 << planes),
            lent_page: Constant::of(lent_pages),
            beat_bits: Constant::of(beat_bits),
            about: About::new(
                "strips",
                format!("Turns rows of {planes}-bit LLRs into columns, in {} strips.", strips(layout)),
            ),
        }
    }
}

impl Logic for Strips {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, selector, line, write_page, writing, written_page, written_beat, transposer);
        clock!(self, clock, filled, stored, unread, issuer, read_page, column_due, column_beats);
        clock!(self, clock, given_strip, given_beat, given_bits, emptied, has_yielded, is_busy);
        dff_setup!(self, clock, turn, strip);
        self.write_page.clear.next = self.reset.val();
        self.filled.reset.next = self.reset.val();
        self.stored.reset.next = self.reset.val();
        self.unread.reset.next = self.reset.val();
        self.issuer.reset.next = self.reset.val();
        self.read_page.clear.next = self.reset.val();
        self.column_due.reset.next = self.reset.val();
        self.column_beats.clear.next = self.reset.val();
        self.emptied.reset.next = self.reset.val();

        // The planes go in. The first is announced in the clock that takes its beat.
        self.between_beats.next = self.turn.q.val().get_bit(0);
        self.last_plane.next = self.turn.q.val().get_bit(self.top_plane.val().index());
        self.may_send.next = !self.filled.full.val();
        for only in 0..self.loan.len() {
            self.may_send.next = !self.filled.full.val() && !self.loan[only].write.val();
        }
        self.accepts.next = self.between_beats.val()
            && self.may_send.val()
            && !(self.one_port.val() && self.column_due.q.val());
        self.sends.next =
            (self.offered.val() && self.accepts.val()) || (!self.between_beats.val() && self.may_send.val());
        self.ends_strip.next =
            self.sends.val() && (self.line.last.val() || (self.last_plane.val() && self.closed.val()));
        if self.reset.val() {
            self.turn.d.next = 1.into();
        } else if self.sends.val() {
            self.turn.d.next = ((self.turn.q.val() << 1) | self.last_plane.val().into()) & LOW_BITS;
        }
        self.line.advance.next = self.sends.val();
        self.line.clear.next = self.reset.val() || self.ends_strip.val();
        self.write_page.advance.next = self.ends_strip.val();
        self.plane.x.next = self.planes.val();
        for k in 0..self.plane.y.len() {
            self.selector.choices[k].next = self.plane.y[k].val();
        }
        self.selector.select.next = self.turn.q.val();
        self.writing.d.next = self.sends.val();
        self.written_page.d.next = self.write_page.value.val();
        self.written_beat.d.next = self.line.value.val();
        self.transposer.write.next = self.writing.q.val();
        self.transposer.write_page.next = self.written_page.q.val();
        self.transposer.write_beat.next = self.written_beat.q.val();
        self.transposer.rows.next = self.selector.q.val();

        // Each strip is read once it is whole.
        self.filled.up.next = self.ends_strip.val();
        self.filled.down.next = self.issuer.last.val();
        self.stored.d.next = self.ends_strip.val();
        self.unread.up.next = self.stored.q.val();
        self.unread.down.next = self.issuer.start.val().any();
        self.issuer.ready.next = self.unread.any.val().into();
        self.read_page.advance.next = self.issuer.last.val();
        self.transposer.read.next = self.issuer.valid.val();
        self.transposer.read_page.next = self.read_page.value.val();
        self.transposer.read_beat.next = self.issuer.beat.val();
        self.emptied.d.next = self.issuer.last.val()
            && self.closed.val()
            && self.between_beats.val()
            && !self.filled.full.val();
        self.finished.next = self.emptied.q.val();

        // The columns come out.
        self.column_due.d.next = self.issuer.valid.val();
        self.column_beats.advance.next = self.column_due.q.val();
        if self.reset.val() || self.emptied.q.val() {
            self.strip.d.next = 1.into();
        } else if self.column_due.q.val() && self.column_beats.last.val() {
            self.strip.d.next = (self.strip.q.val() << 1) & LOW_BITS;
        }
        self.given_strip.d.next = self.strip.q.val() & self.column_due.q.val();
        self.given_beat.d.next = self.column_beats.value.val();
        self.given_bits.d.next = self.transposer.columns.val();
        self.column.next = self.given_strip.q.val();
        self.column_beat.next = self.given_beat.q.val();
        self.hold.wanted.next = self.issuer.valid.val();
        self.hold.d.next = self.given_bits.q.val();
        self.column_bits.next = self.hold.q.val();

        self.unpadded.x.next = self.transposer.columns.val();
        self.is_busy.d.next = self.offered.val() || !self.between_beats.val() || self.filled.any.val();
        self.has_yielded.d.next = false;
        for only in 0..self.loan.len() {
            self.selector.choices[self.plane.y.len()].next = self.loan[only].rows.val();
            if self.loan[only].write.val() {
                self.selector.select.next = self.lent_choice.val();
                self.writing.d.next = true;
                self.written_page.d.next = (self.lent_page.val()
                    | (self.loan[only].write_address.val() >> self.beat_bits.val()))
                    & LOW_BITS;
                self.written_beat.d.next = self.loan[only].write_address.val() & LOW_BITS;
            }
            self.issuer.ready.next = (self.unread.any.val() && !self.loan[only].claim.val()).into();
            self.has_yielded.d.next = self.loan[only].claim.val() && !self.issuer.valid.val();
            if self.loan[only].read.val() {
                self.transposer.read.next = true;
                self.transposer.read_page.next = (self.lent_page.val()
                    | (self.loan[only].read_address.val() >> self.beat_bits.val()))
                    & LOW_BITS;
                self.transposer.read_beat.next = self.loan[only].read_address.val() & LOW_BITS;
            }
            self.loan[only].yielded.next = self.has_yielded.q.val();
            self.loan[only].busy.next = self.is_busy.q.val();
            self.loan[only].columns.next = self.unpadded.y.val();
        }
    }
}
