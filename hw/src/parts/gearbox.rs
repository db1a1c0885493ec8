//! Cutting a stream of bits into words of another width.

use crate::hdl::*;

/// Takes words of a few sizes and gives words of a few others, the first bit lowest. While it is
/// offered words, and its own are taken, the side with the smaller ones never waits.
#[derive(LogicBlock)]
pub(crate) struct Gearbox {
    /// The clock.
    pub clock: ClockIn,
    /// Empties it.
    pub reset: Wire<In>,
    /// There is a word on `d`.
    pub offer: Wire<In>,
    /// The word, with zeros above its size.
    pub d: Bus<In>,
    /// Which of the sizes it has.
    pub d_size: Bus<In>,
    /// An offered word is taken.
    pub room: Wire<Out>,
    /// The oldest bits. Any above the size that is wanted stay for the next word.
    pub q: Bus<Out>,
    /// Which of the sizes is wanted.
    pub q_size: Bus<In>,
    /// There is such a word on `q`.
    pub valid: Wire<Out>,
    /// That word is taken.
    pub ready: Wire<In>,
    buffer: Register,
    /// The units in the buffer. Every size is a whole number of them.
    fill: Register,
    wanted: Bus<Local>,
    brought: Bus<Local>,
    /// The units, and the bits, that stay after this clock's word has left.
    kept: Bus<Local>,
    rest: Bus<Local>,
    /// The new word, on its way to its place above them.
    shifted: Vec<Bus<Local>>,
    shifts: Vec<Constant>,
    units_in: Vec<Constant>,
    units_out: Vec<Constant>,
    bits_out: Vec<Constant>,
    most_units_out: Constant,
    about: About,
}

impl Gearbox {
    /// A gearbox between these sizes, in bits.
    pub fn new(sizes_in: &[usize], sizes_out: &[usize]) -> Self {
        let [widest_in, widest_out] =
            [sizes_in, sizes_out].map(|sizes| sizes.iter().copied().fold(1, usize::max));
        let divides = |unit: &usize| sizes_in.iter().chain(sizes_out).all(|size| size % unit == 0);
        let unit = (1..=widest_in).rfind(divides).unwrap_or(1);
        let bits = widest_in + widest_out - unit;
        let (fill_bits, stages) =
            (bits_for(bits / unit + 1), (widest_out / unit).next_power_of_two().ilog2() as usize);
        let constants =
            |sizes: &[usize], unit: usize| several(sizes.len(), |i| Constant::of(sizes[i] / unit));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            offer: Wire::default(),
            d: Bus::new(widest_in),
            d_size: Bus::new(bits_for(sizes_in.len())),
            room: Wire::default(),
            q: Bus::new(widest_out),
            q_size: Bus::new(bits_for(sizes_out.len())),
            valid: Wire::default(),
            ready: Wire::default(),
            buffer: Register::new(bits),
            fill: Register::new(fill_bits),
            wanted: Bus::new(fill_bits),
            brought: Bus::new(fill_bits),
            kept: Bus::new(fill_bits),
            rest: Bus::new(bits),
            shifted: several(stages + 1, |stage| Bus::new(bits.min(widest_in + (unit << stage) - unit))),
            shifts: several(stages, |stage| Constant::of(unit << stage)),
            units_in: constants(sizes_in, unit),
            units_out: constants(sizes_out, unit),
            bits_out: constants(sizes_out, 1),
            most_units_out: Constant::of(widest_out / unit),
            about: About::new(
                "gearbox",
                format!("From words of {sizes_in:?} bits to words of {sizes_out:?}. Latency 1."),
            ),
        }
    }
}

impl Logic for Gearbox {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, buffer, fill);
        self.wanted.next = self.units_out[0].val();
        for i in 1..self.units_out.len() {
            if self.q_size.val() == i {
                self.wanted.next = self.units_out[i].val();
            }
        }
        self.valid.next = self.fill.q.val() >= self.wanted.val();
        self.q.next = self.buffer.q.val() & LOW_BITS;
        self.kept.next = self.fill.q.val();
        self.rest.next = self.buffer.q.val();
        if self.valid.val() && self.ready.val() {
            self.kept.next = (self.fill.q.val() - self.wanted.val()) & LOW_BITS;
            self.rest.next = self.buffer.q.val() >> self.bits_out[0].val();
            for i in 1..self.bits_out.len() {
                if self.q_size.val() == i {
                    self.rest.next = self.buffer.q.val() >> self.bits_out[i].val();
                }
            }
        }

        self.room.next = self.kept.val() < self.most_units_out.val();
        self.brought.next = self.units_in[0].val();
        for i in 1..self.units_in.len() {
            if self.d_size.val() == i {
                self.brought.next = self.units_in[i].val();
            }
        }
        self.shifted[0].next = self.d.val();
        for i in 0..self.shifts.len() {
            self.shifted[i + 1].next = self.shifted[i].val();
            if self.kept.val().get_bit(i) {
                self.shifted[i + 1].next = (self.shifted[i].val() << self.shifts[i].val()) & LOW_BITS;
            }
        }
        self.buffer.d.next = self.rest.val();
        self.fill.d.next = self.kept.val();
        if self.offer.val() && self.room.val() {
            self.buffer.d.next = self.rest.val() | self.shifted[self.shifted.len() - 1].val();
            self.fill.d.next = (self.kept.val() + self.brought.val()) & LOW_BITS;
        }
        if self.reset.val() {
            self.buffer.d.next = 0.into();
            self.fill.d.next = 0.into();
        }
    }
}
