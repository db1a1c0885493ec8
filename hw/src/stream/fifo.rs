//! A queue in RAM.

use crate::hdl::*;

/// A first-in, first-out queue with a registered output, which is zero while it has no word.
#[derive(LogicBlock)]
pub(crate) struct Fifo {
    /// The clock.
    pub clock: ClockIn,
    /// Empties the queue.
    pub reset: Wire<In>,
    /// Stores `d`. Never while `full`.
    pub push: Wire<In>,
    /// The word to push.
    pub d: Bus<In>,
    /// There is no room for a push.
    pub full: Wire<Out>,
    /// The RAM is empty. Two words may still be on their way out.
    pub empty: Wire<Out>,
    /// The oldest word.
    pub q: Bus<Out>,
    /// `q` is on offer. It is low throughout a reset, as AXI4-Stream asks.
    pub valid: Wire<Out>,
    /// The word on offer is taken.
    pub ready: Wire<In>,
    /// Addresses, under a bit that tells full from empty.
    head: Register,
    tail: Register,
    words: Ram,
    advance: Wire<Local>,
    fetched: Flop,
    offered: Flop,
    offer: Register,
    /// The difference between the addresses of a full queue.
    lap: Constant,
    about: About,
}

impl Fifo {
    /// A queue of at least `depth` words.
    pub fn new(width: usize, depth: usize) -> Self {
        let address_bits = bits_for(depth);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            push: Wire::default(),
            d: Bus::new(width),
            full: Wire::default(),
            empty: Wire::default(),
            q: Bus::new(width),
            valid: Wire::default(),
            ready: Wire::default(),
            head: Register::new(address_bits + 1),
            tail: Register::new(address_bits + 1),
            words: Ram::new(width, 1 << address_bits),
            advance: Wire::default(),
            fetched: Flop::default(),
            offered: Flop::default(),
            offer: Register::new(width),
            lap: Constant::of(1 << address_bits),
            about: About::new(
                "fifo",
                format!("A queue of {} words, with a registered output.", 1 << address_bits),
            ),
        }
    }
}

impl Logic for Fifo {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, words);
        dff_setup!(self, clock, head, tail, fetched, offered, offer);
        self.empty.next = self.head.q.val() == self.tail.q.val();
        self.full.next = (self.head.q.val() ^ self.tail.q.val()) == self.lap.val();
        self.advance.next = !self.offered.q.val() || self.ready.val();

        self.words.write.next = self.push.val();
        self.words.write_address.next = self.head.q.val() & LOW_BITS;
        self.words.d.next = self.d.val();
        self.words.read.next = self.advance.val();
        self.words.read_address.next = self.tail.q.val() & LOW_BITS;
        if self.push.val() {
            self.head.d.next = (self.head.q.val() + 1) & LOW_BITS;
        }
        if self.advance.val() && !self.empty.val() {
            self.tail.d.next = (self.tail.q.val() + 1) & LOW_BITS;
        }
        if self.advance.val() {
            self.fetched.d.next = !self.empty.val();
            self.offered.d.next = self.fetched.q.val();
            self.offer.d.next = self.words.q.val();
        }
        if self.reset.val() || (self.advance.val() && !self.fetched.q.val()) {
            self.offer.d.next = 0.into();
        }
        if self.reset.val() {
            self.head.d.next = 0.into();
            self.tail.d.next = 0.into();
            self.fetched.d.next = false;
            self.offered.d.next = false;
        }
        self.q.next = self.offer.q.val();
        self.valid.next = self.offered.q.val() && !self.reset.val();
    }
}
