//! Where a beat of payload lies.

use super::LineFraming;
use crate::hdl::*;
use crate::parts::Counter;
use bee_model::line::PIECE_BITS;

/// Follows the beats of payload through their pieces and their super-frame.
#[derive(LogicBlock)]
pub(super) struct Pieces {
    /// The clock.
    pub clock: ClockIn,
    /// The next beat starts a super-frame.
    pub reset: Wire<In>,
    /// On to the next beat.
    pub advance: Wire<In>,
    /// The beat ends a piece.
    pub ends_piece: Wire<Out>,
    /// It ends a super-frame.
    pub ends_super_frame: Wire<Out>,
    /// What follows it in TP1: 0 for nothing, 1 for a CRC, and 2 for a CRC and the pad.
    pub size: Bus<Out>,
    in_piece: Counter,
    in_super_frame: Counter,
    about: About,
}

impl Pieces {
    pub fn new(framing: LineFraming) -> Self {
        let beats = PIECE_BITS / framing.payload;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            ends_piece: Wire::default(),
            ends_super_frame: Wire::default(),
            size: Bus::new(2),
            in_piece: Counter::new(beats),
            in_super_frame: Counter::new(framing.payload_beats()),
            about: About::new(
                "pieces",
                format!("Counts pieces of {beats} beats, and super-frames of {}.", framing.payload_beats()),
            ),
        }
    }
}

impl Logic for Pieces {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, in_piece, in_super_frame);
        self.in_super_frame.clear.next = self.reset.val();
        self.in_super_frame.advance.next = self.advance.val();
        self.in_piece.clear.next = self.reset.val() || (self.advance.val() && self.in_super_frame.last.val());
        self.in_piece.advance.next = self.advance.val();
        self.ends_super_frame.next = self.in_super_frame.last.val();
        self.ends_piece.next = self.in_piece.last.val() || self.in_super_frame.last.val();
        self.size.next = self.in_piece.last.val().into();
        if self.in_super_frame.last.val() {
            self.size.next = 2.into();
        }
    }
}
