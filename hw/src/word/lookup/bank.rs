//! The multiplexer of one bank, in steps of a clock.

use crate::hdl::*;
use crate::parts::{Delay, OneHot, Pick};
use crate::word::Format;

/// The high bits of an index, which name its bank.
pub(super) const BANK_BITS: usize = 3;

/// A number as the selects of a [`Pick`]: {pair, second}.
#[derive(LogicBlock)]
struct Selects {
    /// The choice.
    pub number: Bus<In>,
    /// Its lowest bit, under the one-hot code of the rest.
    pub selects: Bus<Out>,
    pair: Vec<OneHot>,
    about: About,
}

impl Selects {
    fn width(bits: usize) -> usize {
        1 + (1 << (bits - 1))
    }

    fn new(bits: usize) -> Self {
        Self {
            number: Bus::new(bits),
            selects: Bus::new(Self::width(bits)),
            pair: optional(bits > 1, || OneHot::new(bits - 1)),
            about: About::new(
                &format!("selects_{}", 1 << bits),
                "A choice as {its pair, one-hot; second of the pair}.",
            ),
        }
    }
}

impl Logic for Selects {
    #[hdl_gen]
    fn update(&mut self) {
        self.selects.next = self.number.val() | 2.into();
        for only in 0..self.pair.len() {
            self.pair[only].enable.next = true;
            self.pair[only].number.next = self.number.val() >> 1;
            self.selects.next = (self.pair[only].lines.val() << 1) | self.number.val().get_bit(0).into();
        }
    }
}

/// One clock of a wide multiplexer: it keeps the part of its input that a few bits name.
#[derive(LogicBlock)]
pub(super) struct Narrow {
    /// The clock.
    pub clock: ClockIn,
    /// The part to keep, one clock before the parts.
    pub number: Bus<In>,
    /// The parts, side by side.
    pub parts: Bus<In>,
    /// The part that is kept, one clock after them.
    pub part: Bus<Out>,
    selects: Selects,
    held: Register,
    pick: Pick,
    kept: Register,
    about: About,
}

impl Narrow {
    pub fn new(bits: usize, width: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            number: Bus::new(bits),
            parts: Bus::new(width << bits),
            part: Bus::new(width),
            selects: Selects::new(bits),
            held: Register::new(Selects::width(bits)),
            pick: Pick::new(1 << (bits - 1), width),
            kept: Register::new(width),
            about: About::new(
                &format!("narrow_{}x{width}", 1 << bits),
                format!("Keeps one of {} parts. Latency 1, and 2 from its number.", 1 << bits),
            ),
        }
    }
}

impl Logic for Narrow {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held, kept);
        self.selects.number.next = self.number.val();
        self.held.d.next = self.selects.selects.val();
        self.pick.second.next = self.held.q.val().get_bit(0);
        self.pick.pair.next = self.held.q.val() >> 1;
        self.pick.choices.next = self.parts.val();
        self.kept.d.next = self.pick.q.val();
        self.part.next = self.kept.q.val();
    }
}

/// The bits of an offset in a bank that each clock uses, from the highest down.
pub(super) fn digits(format: Format) -> Vec<usize> {
    let bits = format.locator_bits - BANK_BITS;
    several(bits.div_ceil(3), |digit| 3.min(bits - 3 * digit))
}

/// The multiplexer of one bank.
#[derive(LogicBlock)]
pub(super) struct Bank {
    /// The clock.
    pub clock: ClockIn,
    /// The offsets of the two reads: each digit in the clock that needs it.
    pub offsets: Vec<Bus<In>>,
    /// This bank serves the first read, and not the second.
    pub serves_first: Wire<In>,
    /// The bank's entries, one clock after that.
    pub entries: Bus<In>,
    /// The entry that is read.
    pub entry: Bus<Out>,
    serves_first_later: Vec<Delay>,
    digit: Vec<Split>,
    narrow: Vec<Narrow>,
    about: About,
}

impl Bank {
    pub fn new(format: Format, planes: usize) -> Self {
        let (digits, bits) = (digits(format), format.locator_bits - BANK_BITS);
        let below = |digit: usize| digits[digit + 1..].iter().sum::<usize>();
        Self {
            clock: ClockIn::default(),
            offsets: buses(2, bits),
            serves_first: Wire::default(),
            entries: Bus::new(planes << bits),
            entry: Bus::new(planes),
            serves_first_later: several(digits.len(), |digit| Delay::new(1, digit)),
            digit: several(2, |_| {
                Wiring::new(&[bits], &digits, |digit, bit| Source::Bit(0, below(digit) + bit))
            }),
            narrow: several(digits.len(), |digit| Narrow::new(digits[digit], planes << below(digit))),
            about: About::new(
                "bank",
                format!("Reads one of {} entries. Latency {}.", 1 << bits, digits.len() + 1),
            ),
        }
    }
}

impl Logic for Bank {
    #[hdl_gen]
    fn update(&mut self) {
        for r in 0..2 {
            self.digit[r].x.next = self.offsets[r].val();
        }
        for i in 0..self.narrow.len() {
            self.serves_first_later[i].clock.next = self.clock.val();
            self.serves_first_later[i].d.next = self.serves_first.val().into();
            self.narrow[i].clock.next = self.clock.val();
            self.narrow[i].number.next = self.digit[1].y[i].val();
            if self.serves_first_later[i].q.val().any() {
                self.narrow[i].number.next = self.digit[0].y[i].val();
            }
        }
        self.narrow[0].parts.next = self.entries.val();
        for i in 1..self.narrow.len() {
            self.narrow[i].parts.next = self.narrow[i - 1].part.val();
        }
        self.entry.next = self.narrow[self.narrow.len() - 1].part.val();
    }
}

/// An offset whose digits each come a clock after the one above.
#[derive(LogicBlock)]
pub(super) struct Stagger {
    /// The clock.
    pub clock: ClockIn,
    /// The offset.
    pub offset: Bus<In>,
    /// Its digits, each in the clock that needs it.
    pub staggered: Bus<Out>,
    digit: Split,
    digit_later: Vec<Delay>,
    joined: Join,
    about: About,
}

impl Stagger {
    pub fn new(format: Format) -> Self {
        let widths: Vec<usize> = digits(format).into_iter().rev().collect();
        Self {
            clock: ClockIn::default(),
            offset: Bus::new(widths.iter().sum()),
            staggered: Bus::new(widths.iter().sum()),
            digit: Wiring::unpack(&widths),
            digit_later: several(widths.len(), |i| Delay::new(widths[i], widths.len() - 1 - i)),
            joined: Wiring::pack(&widths),
            about: About::new(
                "stagger",
                "Delays each digit of an offset by a clock more than the one above.",
            ),
        }
    }
}

impl Logic for Stagger {
    #[hdl_gen]
    fn update(&mut self) {
        self.digit.x.next = self.offset.val();
        for i in 0..self.digit_later.len() {
            self.digit_later[i].clock.next = self.clock.val();
            self.digit_later[i].d.next = self.digit.y[i].val();
            self.joined.x[i].next = self.digit_later[i].q.val();
        }
        self.staggered.next = self.joined.y.val();
    }
}
