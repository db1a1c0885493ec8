//! From the check, which never stalls, to an output port that may.

use super::frame_store::{FrameStore, Side};
use super::row_clock::RowClock;
use super::schedule::Schedule;
use super::{BEATS, Beat, HALF, twist};
use crate::hdl::*;
use crate::parts::{Counter, Delay, PulseDelay};
use crate::stream::{Fifo, Stream};

/// The beats that may be on their way from the store to the port.
const QUEUED: usize = 16;

#[derive(Shape)]
struct Place {
    index: usize,
    frame: usize,
}

/// Collects the backs of a frame's words, and sends the frame in the order y.
#[derive(LogicBlock)]
pub(super) struct Egress {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// A row time's block rows are on their way here.
    pub promised: Wire<In>,
    /// There is room for another's.
    pub room: Wire<Out>,
    /// Words are delivered.
    pub valid: Wire<In>,
    /// Their backs, the even block row's first.
    pub backs: Vec<Bus<In>>,
    /// With a frame's last: it may be wrong.
    pub flagged: Wire<In>,
    /// The decoded frames.
    pub bits: Stream<Out, In>,
    /// With `tlast`: the frame may be wrong.
    pub tuser: Wire<Out>,
    /// The row times whose block rows are promised or stored.
    times_held: Register,
    has_room: Flop,
    words: Counter,
    word: Split<Place>,
    store: FrameStore,
    hold: Hold<Vec<usize>>,
    flags: Ram,
    stored: PulseDelay,
    /// The frames that are whole, and not yet all read.
    frames_ready: Register,
    reads: Wire<Local>,
    empties: Wire<Local>,
    emptied: Flop,
    beats: Counter,
    beat: Split<Place>,
    /// The beats that have been read and have not left.
    under_way: Register,
    left: Flop,
    arriving: PulseDelay,
    is_last: Delay,
    flag: Delay,
    columns: Vec<Gather>,
    lines: Join,
    entry: Join<Beat>,
    fifo: Fifo,
    offered: Split<Beat>,
    times: Constant,
    times_a_frame: Constant,
    most_under_way: Constant,
    about: About,
}

impl Egress {
    /// The frames that it holds: all that are in the lanes' pipelines when the sink stops, and enough that
    /// a ready sink never holds the core up.
    pub fn frames(schedule: &Schedule) -> usize {
        let (allocation, times) = (schedule.allocation, schedule.allocation.times_a_frame());
        // From the start of a frame's last row time until its place can be promised again.
        let stored =
            schedule.sent_at(allocation.last) + allocation.burst() + FrameStore::write_latency(allocation);
        let freed = stored + BEATS / allocation.beat_lines() + RowClock::REACTION;
        FrameStore::size((times - 1 + freed.div_ceil(schedule.period)).div_ceil(times))
    }

    pub fn new(schedule: &Schedule) -> Self {
        let (allocation, frames) = (schedule.allocation, Self::frames(schedule));
        let (lines, beat) = (allocation.beat_lines(), Beat::of(allocation.beat_values()));
        let place = |side: Side| Place { index: side.index_bits(allocation), frame: bits_for(frames) };
        let (times, latency) = (frames * allocation.times_a_frame(), FrameStore::read_latency(allocation));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            promised: Wire::default(),
            room: Wire::default(),
            valid: Wire::default(),
            backs: buses(allocation.backs(), HALF),
            flagged: Wire::default(),
            bits: Stream::new(beat.data),
            tuser: Wire::default(),
            times_held: Register::new(bits_for(times + 1)),
            has_room: Flop::default(),
            words: Counter::new(frames << place(Side::Words).index),
            word: Wiring::unpack(place(Side::Words)),
            store: FrameStore::new(schedule, [Side::Words, Side::Beats], frames, 1),
            hold: Hold::of(schedule.holds_idle, vec![HALF; lines], latency),
            flags: Ram::new(1, frames),
            stored: PulseDelay::new(FrameStore::write_latency(allocation) - 1),
            frames_ready: Register::new(bits_for(frames + 1)),
            reads: Wire::default(),
            empties: Wire::default(),
            emptied: Flop::default(),
            beats: Counter::new(frames << place(Side::Beats).index),
            beat: Wiring::unpack(place(Side::Beats)),
            under_way: Register::new(bits_for(QUEUED + 1)),
            left: Flop::default(),
            arriving: PulseDelay::new(latency),
            is_last: Delay::new(1, latency),
            flag: Delay::new(1, latency - 1),
            columns: several(lines, |_| twist(1)),
            lines: Wiring::join(lines, HALF),
            entry: Wiring::pack(beat),
            fifo: Fifo::new(beat.bits(), QUEUED),
            offered: Wiring::unpack(beat),
            times: Constant::of(times),
            times_a_frame: Constant::of(allocation.times_a_frame()),
            most_under_way: Constant::of(QUEUED),
            about: About::new("egress", format!("Buffers {frames} decoded frames for the output port.")),
        }
    }
}

impl Logic for Egress {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, times_held, has_room, words, store, flags, stored, frames_ready, emptied);
        clock!(self, clock, beats, under_way, left, arriving, is_last, flag, fifo);
        self.words.clear.next = self.reset.val();
        self.stored.reset.next = self.reset.val();
        self.beats.clear.next = self.reset.val();
        self.arriving.reset.next = self.reset.val();
        self.fifo.reset.next = self.reset.val();

        // Words come in.
        self.words.advance.next = self.valid.val();
        self.word.x.next = self.words.value.val();
        self.store.write.next = self.valid.val();
        self.store.write_place.next = self.words.value.val();
        for i in 0..self.backs.len() {
            self.store.d[i].next = self.backs[i].val();
        }
        self.stored.d.next = self.valid.val() && self.word.y.index.val().all();
        self.flags.write.next = self.stored.d.val();
        self.flags.write_address.next = self.word.y.frame.val();
        self.flags.d.next = self.flagged.val().into();

        // Beats go out.
        self.reads.next =
            self.frames_ready.q.val().any() && self.under_way.q.val() < self.most_under_way.val();
        self.beats.advance.next = self.reads.val();
        self.beat.x.next = self.beats.value.val();
        self.empties.next = self.reads.val() && self.beat.y.index.val().all();
        self.store.read_place.next = self.beats.value.val();
        self.flags.read.next = true;
        self.flags.read_address.next = self.beat.y.frame.val();
        self.arriving.d.next = self.reads.val();
        self.is_last.d.next = self.empties.val().into();
        self.flag.d.next = self.flags.q.val();

        self.hold.wanted.next = self.reads.val();
        for i in 0..self.columns.len() {
            self.hold.d[i].next = self.store.q[i].val();
            self.columns[i].x.next = self.hold.q[i].val();
            self.lines.x[i].next = self.columns[i].y.val();
        }
        self.entry.x.data.next = self.lines.y.val();
        self.entry.x.last.next = self.is_last.q.val();
        self.entry.x.user.next = self.is_last.q.val() & self.flag.q.val();
        self.fifo.push.next = self.arriving.q.val();
        self.fifo.d.next = self.entry.y.val();
        self.fifo.ready.next = self.bits.tready.val();
        self.offered.x.next = self.fifo.q.val();
        self.bits.tvalid.next = self.fifo.valid.val();
        self.bits.tdata.next = self.offered.y.data.val();
        self.bits.tlast.next = self.offered.y.last.val().any();
        self.tuser.next = self.offered.y.user.val().any();

        self.left.d.next = self.fifo.valid.val() && self.bits.tready.val();
        self.emptied.d.next = self.empties.val();
        self.under_way.d.next = (self.under_way.q.val() - self.left.q.val() + self.reads.val()) & LOW_BITS;
        self.frames_ready.d.next =
            (self.frames_ready.q.val() + self.stored.q.val() - self.empties.val()) & LOW_BITS;
        self.times_held.d.next = (self.times_held.q.val() + self.promised.val()
            - (self.times_a_frame.val() & self.emptied.q.val()))
            & LOW_BITS;
        self.has_room.d.next = self.times_held.q.val() < self.times.val();
        self.room.next = self.has_room.q.val();
        if self.reset.val() {
            self.left.d.next = false;
            self.emptied.d.next = false;
            self.under_way.d.next = 0.into();
            self.frames_ready.d.next = 0.into();
            self.times_held.d.next = 0.into();
        }
    }
}
