//! The syndrome unit.

use super::Format;
use crate::hdl::*;

/// What a one at `position` adds to the syndrome bus.
pub(crate) fn column(format: Format, position: usize) -> u64 {
    let (code, v) = (format.code, format.code.field().degree());
    code.column(position)
        .iter()
        .rev()
        .fold(code.extended().into(), |bits: u64, &term| bits << v | u64::from(term))
}

/// The odd syndromes and the parity of a word.
#[derive(LogicBlock)]
pub(crate) struct Syndrome {
    pub clock: ClockIn,
    pub word: Bus<In>,
    pub syndrome: Bus<Out>,
    /// The word is summed in parts first, which keeps the long wires few.
    part: Wiring,
    checks: Vec<LinearMap>,
    partial: Vec<Register>,
    sums: Vec<Bus<Local>>,
    total: Register,
    about: About,
}

impl Syndrome {
    pub const LATENCY: usize = 2;
    const PART: usize = 64;

    pub fn new(format: Format) -> Self {
        let width = format.syndrome_bits();
        let parts = several(format.n.div_ceil(Self::PART), |i| Self::PART.min(format.n - i * Self::PART));
        Self {
            clock: ClockIn::default(),
            word: Bus::new(format.n),
            syndrome: Bus::new(width),
            part: Wiring::unpack(&parts),
            checks: several(parts.len(), |i| {
                LinearMap::new(parts[i], width, |j| column(format, i * Self::PART + j))
            }),
            partial: several(parts.len(), |_| Register::new(width)),
            sums: buses(parts.len() + 1, width),
            total: Register::new(width),
            about: About::new(
                "syndrome",
                format!("{{parity, .., S3, S1}} of a word. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

impl Logic for Syndrome {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, total);
        self.part.x[0].next = self.word.val();
        self.sums[0].next = 0.into();
        for i in 0..self.checks.len() {
            self.checks[i].x.next = self.part.y[i].val();
            self.partial[i].clock.next = self.clock.val();
            self.partial[i].d.next = self.checks[i].y.val();
            self.sums[i + 1].next = self.sums[i].val() ^ self.partial[i].q.val();
        }
        self.total.d.next = self.sums[self.sums.len() - 1].val();
        self.syndrome.next = self.total.q.val();
    }
}
