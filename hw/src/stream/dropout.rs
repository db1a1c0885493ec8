//! Remembering the frames that carried no signal.

use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Counter;

/// The LLRs that are looked at together in the first clock.
const GROUP: usize = 8;

/// What a core's input port carries.
#[derive(Clone, Copy)]
pub(crate) struct LlrBeats {
    /// The LLRs in a beat, and those of a frame's last beat that are no padding.
    pub values: usize,
    pub last_values: usize,
    pub llr_bits: usize,
}

impl LlrBeats {
    /// Those of a product or staircase core.
    pub fn of(Layout { side, lanes, width, llr_bits, .. }: Layout) -> Self {
        Self { values: width, last_values: ((side - 1) % lanes + 1) * side, llr_bits }
    }
}

/// A frame whose LLRs all have the weakest codes, 0 and -1, is a dropout. It may well pass every
/// parity check, as the frame of zeros does, so it is marked as it comes in. The marks wait in a ring.
#[derive(LogicBlock)]
pub(crate) struct Dropout {
    /// The clock.
    pub clock: ClockIn,
    /// Forgets every frame.
    pub reset: Wire<In>,
    /// A beat comes in.
    pub take: Wire<In>,
    /// Its LLRs.
    pub llrs: Bus<In>,
    /// It ends a frame.
    pub closes: Wire<In>,
    /// It ends one of the full length, which will leave the core.
    pub completes: Wire<In>,
    /// The last beat of a frame leaves.
    pub leaves: Wire<In>,
    /// A beat is on offer, and is not taken.
    pub waits: Wire<In>,
    /// The next frame to leave is a dropout. This holds from two clocks after it came in.
    pub is_dropout: Wire<Out>,
    /// The bits of an LLR but for its sign, and the sign beside each.
    code: Split<Code>,
    /// The ones of all the magnitudes.
    magnitudes: Bus<Local>,
    group: Split,
    heard_in_group: Join,
    heard: Register,
    was_taken: Flop,
    was_closed: Flop,
    was_completed: Flop,
    heard_earlier: Flop,
    has_signal: Wire<Local>,
    marks: Vec<Flop>,
    arrivals: Counter,
    departures: Counter,
    /// What the port showed, which must stand for as long as its beat waits.
    shown: Flop,
    waited: Flop,
    /// The magnitudes that are padding in a frame's last beat.
    padding: Constant,
    about: About,
}

/// Two's complement codes, cut so that their XOR is their magnitudes.
#[derive(Shape)]
struct Code {
    low: usize,
    signs: usize,
}

impl Dropout {
    /// For a core that can hold so many whole `frames`.
    pub fn new(beats: LlrBeats, frames: usize) -> Self {
        let (LlrBeats { values, last_values, llr_bits }, planes) = (beats, beats.llr_bits - 1);
        let (width, groups) = (values * planes, values.div_ceil(GROUP));
        let code = |field: usize, bit: usize| {
            Source::Bit(0, bit / planes * llr_bits + [bit % planes, planes][field])
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            take: Wire::default(),
            llrs: Bus::new(values * llr_bits),
            closes: Wire::default(),
            completes: Wire::default(),
            leaves: Wire::default(),
            waits: Wire::default(),
            is_dropout: Wire::default(),
            code: Wiring::new(values * llr_bits, Code { low: width, signs: width }, code),
            magnitudes: Bus::new(width),
            group: Wiring::unpack(several(groups, |group| GROUP.min(values - group * GROUP) * planes)),
            heard_in_group: Wiring::join(groups, 1),
            heard: Register::new(groups),
            was_taken: Flop::default(),
            was_closed: Flop::default(),
            was_completed: Flop::default(),
            heard_earlier: Flop::default(),
            has_signal: Wire::default(),
            marks: several(frames, |_| Flop::default()),
            arrivals: Counter::new(frames),
            departures: Counter::new(frames),
            shown: Flop::default(),
            waited: Flop::default(),
            padding: Constant::mask(width, |bit| bit / planes >= last_values),
            about: About::new("dropout", "Marks the frames whose LLRs all have the weakest codes."),
        }
    }
}

impl Logic for Dropout {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, heard, was_taken, was_closed, was_completed, arrivals, departures, shown, waited);
        dff_setup!(self, clock, heard_earlier);
        self.code.x.next = self.llrs.val();
        self.magnitudes.next =
            (self.code.y.low.val() ^ self.code.y.signs.val()) & !(self.padding.val() & self.completes.val());
        self.group.x.next = self.magnitudes.val();
        for g in 0..self.group.y.len() {
            self.heard_in_group.x[g].next = self.group.y[g].val().any().into();
        }
        self.heard.d.next = self.heard_in_group.y.val();
        self.was_taken.d.next = self.take.val() && !self.reset.val();
        self.was_closed.d.next = self.closes.val();
        self.was_completed.d.next = self.completes.val() && !self.reset.val();

        self.has_signal.next =
            self.heard_earlier.q.val() || (self.was_taken.q.val() && self.heard.q.val().any());
        self.heard_earlier.d.next = self.has_signal.val() && !self.was_closed.q.val() && !self.reset.val();
        self.arrivals.clear.next = self.reset.val();
        self.arrivals.advance.next = self.was_completed.q.val();
        self.departures.clear.next = self.reset.val();
        self.departures.advance.next = self.leaves.val();
        for i in 0..self.marks.len() {
            self.marks[i].clock.next = self.clock.val();
            self.marks[i].d.next = self.marks[i].q.val();
            if self.was_completed.q.val() && self.arrivals.value.val() == i {
                self.marks[i].d.next = !self.has_signal.val();
            }
            if i == 0 || self.departures.value.val() == i {
                self.is_dropout.next = self.marks[i].q.val();
            }
        }
        if self.waited.q.val() {
            self.is_dropout.next = self.shown.q.val();
        }
        self.shown.d.next = self.is_dropout.val();
        self.waited.d.next = self.waits.val();
    }
}
