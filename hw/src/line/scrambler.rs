//! TP1 to TP2, and back.

use crate::hdl::*;
use crate::parts::Counter;
use bee_model::line::{Line, scrambler::TAPS};

/// The bits of the sequence from which all the rest follows.
const STATE: usize = TAPS[3];

/// Adds the scrambler's sequence to the beats that four frames' information fills. The last beats of
/// those frames are shorter than the rest.
#[derive(LogicBlock)]
pub(super) struct Scrambler {
    /// The clock.
    pub clock: ClockIn,
    /// The next beat starts a super-frame.
    pub reset: Wire<In>,
    /// On to the next beat.
    pub advance: Wire<In>,
    /// The beat.
    pub d: Bus<In>,
    /// The same with the sequence added, and zeros above its size.
    pub q: Bus<Out>,
    /// It is one of the shorter.
    pub is_short: Wire<Out>,
    /// It ends the four frames.
    pub ends_frame: Wire<Out>,
    /// It ends a super-frame.
    pub ends_super_frame: Wire<Out>,
    beats: Counter,
    frames: Counter,
    /// The next bits of the sequence.
    state: Register,
    sums: Vec<Bus<Local>>,
    /// The sequence that follows from each bit of the state alone.
    responses: Vec<Constant>,
    first_state: Constant,
    long_beats: Constant,
    long_bits: Constant,
    short_bits: Constant,
    short_mask: Constant,
    about: About,
}

impl Scrambler {
    /// `sizes` has the bits of each beat of four frames: some long ones, and then some short.
    pub fn new(line: Line, sizes: &[usize]) -> Self {
        let (long, short) = (sizes[0], sizes[sizes.len() - 1]);
        let response = |one: usize| {
            let mut bits = several(STATE, |bit| bit == one);
            (STATE..long + STATE)
                .for_each(|n| bits.push(TAPS.iter().fold(false, |sum, tap| sum ^ bits[n - tap])));
            Constant::mask(bits.len(), |bit| bits[bit])
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            d: Bus::new(long),
            q: Bus::new(long),
            is_short: Wire::default(),
            ends_frame: Wire::default(),
            ends_super_frame: Wire::default(),
            beats: Counter::new(sizes.len()),
            frames: Counter::new(line.frames()),
            state: Register::new(STATE),
            sums: buses(STATE + 1, long + STATE),
            responses: several(STATE, response),
            first_state: Constant::mask(STATE, |_| true),
            long_beats: Constant::of(sizes.iter().filter(|&&size| size == long).count()),
            long_bits: Constant::of(long),
            short_bits: Constant::of(short),
            short_mask: Constant::mask(long, |bit| bit < short),
            about: About::new(
                "scrambler",
                format!("Adds {long} or {short} bits of s[n] = s[n-1] + s[n-3] + s[n-12] + s[n-16]."),
            ),
        }
    }
}

impl Logic for Scrambler {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, beats, frames);
        dff_setup!(self, clock, state);
        self.beats.clear.next = self.reset.val();
        self.beats.advance.next = self.advance.val();
        self.frames.clear.next = self.reset.val();
        self.frames.advance.next = self.advance.val() && self.beats.last.val();
        self.is_short.next = self.beats.value.val() >= self.long_beats.val();
        self.ends_frame.next = self.beats.last.val();
        self.ends_super_frame.next = self.beats.last.val() && self.frames.last.val();

        self.sums[0].next = 0.into();
        for i in 0..self.responses.len() {
            self.sums[i + 1].next =
                self.sums[i].val() ^ (self.responses[i].val() & self.state.q.val().get_bit(i));
        }
        self.q.next = (self.d.val() ^ self.sums[self.sums.len() - 1].val()) & LOW_BITS;
        if self.is_short.val() {
            self.q.next =
                ((self.d.val() ^ self.sums[self.sums.len() - 1].val()) & self.short_mask.val()) & LOW_BITS;
        }
        if self.reset.val() || (self.advance.val() && self.ends_super_frame.val()) {
            self.state.d.next = self.first_state.val();
        } else if self.advance.val() && self.is_short.val() {
            self.state.d.next = (self.sums[self.sums.len() - 1].val() >> self.short_bits.val()) & LOW_BITS;
        } else if self.advance.val() {
            self.state.d.next = (self.sums[self.sums.len() - 1].val() >> self.long_bits.val()) & LOW_BITS;
        }
    }
}
