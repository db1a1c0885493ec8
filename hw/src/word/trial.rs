//! One trial: BDD of the input with some of its least reliable bits flipped.

use super::Format;
use super::bounded_distance::BoundedDistance;
use crate::hdl::*;
use crate::parts::Delay;

/// A trial's syndrome is the word's plus the columns of the flipped bits, so it needs no
/// syndrome unit of its own.
#[derive(LogicBlock)]
pub(crate) struct Trial {
    pub clock: ClockIn,
    pub syndrome: Bus<In>,
    /// Which of the tested bits to flip, and the position and the syndrome column of each.
    pub pattern: Bus<In>,
    pub positions: Vec<Bus<In>>,
    pub columns: Vec<Bus<In>>,
    /// Where the result differs from the input: t untested places, then the tested ones.
    pub outcome: Bus<Out>,
    /// How many untested bits it changes.
    pub changes: Bus<Out>,
    sums: Vec<Bus<Local>>,
    flipped: Register,
    bounded_distance: BoundedDistance,
    pattern_later: Delay,
    positions_later: Vec<Delay>,
    found: Wiring,
    /// At `i * tested + j`: flip i lies on tested bit j.
    hits: Wiring,
    hits_of_flip: Wiring,
    hits_of_tested: Wiring,
    counts: Vec<Bus<Local>>,
    net: Wiring,
    result: Register,
    count: Register,
    valid_bit: Constant,
    about: About,
}

impl Trial {
    pub fn latency(format: Format) -> usize {
        BoundedDistance::latency(format) + 2
    }

    pub fn change_bits(format: Format) -> usize {
        bits_for(format.t + 1)
    }

    pub fn new(format: Format) -> Self {
        let Format { t, tested, .. } = format;
        let (wait, outcome_bits) = (Self::latency(format) - 1, format.outcome_bits(format.most_flips()));
        Self {
            clock: ClockIn::default(),
            syndrome: Bus::new(format.syndrome_bits()),
            pattern: Bus::new(tested),
            positions: buses(tested, format.position_bits),
            columns: buses(tested, format.syndrome_bits()),
            outcome: Bus::new(outcome_bits),
            changes: Bus::new(Self::change_bits(format)),
            sums: buses(tested + 1, format.syndrome_bits()),
            flipped: Register::new(format.syndrome_bits()),
            bounded_distance: BoundedDistance::new(format),
            pattern_later: Delay::new(tested, wait),
            positions_later: several(tested, |_| Delay::new(format.position_bits, wait)),
            found: format.unpack_outcome(t),
            hits: Wiring::join(t * tested, 1),
            hits_of_flip: Wiring::split(t, tested),
            hits_of_tested: Wiring::new(&[t * tested], &vec![t; tested], |j, i| {
                Source::Bit(0, i * tested + j)
            }),
            counts: buses(t + 1, Self::change_bits(format)),
            net: format.pack_outcome(format.most_flips()),
            result: Register::new(outcome_bits),
            count: Register::new(Self::change_bits(format)),
            valid_bit: Constant::of(1 << format.position_bits),
            about: About::new(
                "trial",
                format!(
                    "Decodes the word with some of its tested bits flipped. Latency {}.",
                    Self::latency(format)
                ),
            ),
        }
    }
}

impl Logic for Trial {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, flipped, bounded_distance, pattern_later, result, count);
        self.sums[0].next = self.syndrome.val();
        for j in 0..self.columns.len() {
            self.sums[j + 1].next =
                self.sums[j].val() ^ (self.columns[j].val() & self.pattern.val().get_bit(j));
            self.positions_later[j].clock.next = self.clock.val();
            self.positions_later[j].d.next = self.positions[j].val();
        }
        self.flipped.d.next = self.sums[self.columns.len()].val();
        self.pattern_later.d.next = self.pattern.val();
        self.bounded_distance.syndrome.next = self.flipped.q.val();

        self.found.x[0].next = self.bounded_distance.outcome.val();
        self.hits_of_flip.x[0].next = self.hits.y[0].val();
        self.hits_of_tested.x[0].next = self.hits.y[0].val();
        self.net.x[0].next = self.found.y[0].val();
        self.counts[0].next = 0.into();
        for i in 0..self.hits_of_flip.y.len() {
            for j in 0..self.columns.len() {
                self.hits.x[i * self.columns.len() + j].next = (self.found.y[i + 1].val()
                    == (self.positions_later[j].q.val() | self.valid_bit.val()))
                .into();
            }
            self.net.x[i + 1].next =
                self.found.y[i + 1].val() ^ (self.valid_bit.val() & self.hits_of_flip.y[i].val().any());
            self.counts[i + 1].next = self.counts[i].val()
                + ((self.found.y[i + 1].val() & self.valid_bit.val()).any()
                    && !self.hits_of_flip.y[i].val().any());
        }
        for j in 0..self.columns.len() {
            self.net.x[self.found.y.len() + j].next = self.positions_later[j].q.val()
                | (self.valid_bit.val()
                    & (self.pattern_later.q.val().get_bit(j) != self.hits_of_tested.y[j].val().any()));
        }
        self.result.d.next = self.net.y[0].val() & self.found.y[0].val().any();
        self.count.d.next = self.counts[self.counts.len() - 1].val();
        self.outcome.next = self.result.q.val();
        self.changes.next = self.count.q.val();
    }
}
