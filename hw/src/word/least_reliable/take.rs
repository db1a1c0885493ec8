//! Taking one group out of a round.

use crate::hdl::*;
use crate::parts::{AndOr, Delay, Pick};

/// The choices of one chain. Longer chains would save nothing, since a LUT can OR four.
const CHAIN: usize = 4;

/// Takes the chosen group's entries and the high bits of its position.
#[derive(LogicBlock)]
pub(super) struct Take {
    /// The clock.
    pub clock: ClockIn,
    /// The group to take, one-hot.
    pub chosen: Bus<In>,
    /// The entries of each group, one clock after that.
    pub groups: Bus<In>,
    /// Where each group starts, likewise.
    pub starts: Bus<In>,
    /// The chosen group's entries.
    pub group: Bus<Out>,
    /// Where it starts.
    pub start: Bus<Out>,
    /// Choice i of every chain.
    is_choice: Split,
    /// Both are a bit for each chain.
    pair: Vec<Register>,
    second: Register,
    pairs_of: Wiring,
    choices_of: Split,
    chains: Vec<Pick>,
    chains_later: Vec<Delay>,
    gathered: Vec<Bus<Local>>,
    taken: Register,
    held_chosen: Register,
    start_of: Split,
    pick_start: AndOr,
    taken_start: Delay,
    about: About,
}

impl Take {
    /// The clocks from the choice to the groups.
    pub const GROUPS_AFTER: usize = 1;

    /// Wide groups lie far apart, so their chains end in registers.
    fn spread(width: usize) -> usize {
        usize::from(width >= 32)
    }

    pub fn latency(width: usize) -> usize {
        Self::GROUPS_AFTER + 1 + Self::spread(width)
    }

    pub fn new(groups: usize, width: usize, start_bits: usize) -> Self {
        let (chains, spread) = (groups.div_ceil(CHAIN), Self::spread(width));
        let bit_below =
            |end: usize, bit: usize| if bit < end { Source::Bit(0, bit) } else { Source::Level(false) };
        Self {
            clock: ClockIn::default(),
            chosen: Bus::new(groups),
            groups: Bus::new(groups * width),
            starts: Bus::new(groups * start_bits),
            group: Bus::new(width),
            start: Bus::new(start_bits),
            is_choice: Wiring::new(&[groups], &[chains; CHAIN], |i, chain| {
                bit_below(groups, chain * CHAIN + i)
            }),
            pair: several(CHAIN / 2, |_| Register::new(chains)),
            second: Register::new(chains),
            pairs_of: Wiring::new(&[chains; CHAIN / 2], vec![CHAIN / 2; chains], |chain, pair| {
                Source::Bit(pair, chain)
            }),
            choices_of: Wiring::new(&[groups * width], vec![CHAIN * width; chains], |chain, bit| {
                bit_below(groups * width, chain * CHAIN * width + bit)
            }),
            chains: several(chains, |_| Pick::new(CHAIN / 2, width)),
            chains_later: several(chains, |_| Delay::new(width, spread)),
            gathered: buses(chains + 1, width),
            taken: Register::new(width),
            held_chosen: Register::new(groups),
            start_of: Wiring::split(groups, start_bits),
            pick_start: AndOr::new(groups, start_bits),
            taken_start: Delay::new(start_bits, 1 + spread),
            about: About::new(
                &format!("take_{groups}x{width}"),
                format!("One of {groups} groups, and where it starts. Latency {}.", Self::latency(width)),
            ),
        }
    }
}

impl Logic for Take {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, second, taken, held_chosen, taken_start);
        self.is_choice.x.next = self.chosen.val();
        self.second.d.next = self.is_choice.y[1].val() | self.is_choice.y[3].val();
        for i in 0..self.pair.len() {
            self.pair[i].clock.next = self.clock.val();
            self.pair[i].d.next = self.is_choice.y[2 * i].val() | self.is_choice.y[2 * i + 1].val();
            self.pairs_of.x[i].next = self.pair[i].q.val();
        }

        self.choices_of.x.next = self.groups.val();
        self.gathered[0].next = 0.into();
        for c in 0..self.chains.len() {
            self.chains[c].pair.next = self.pairs_of.y[c].val();
            self.chains[c].second.next = self.second.q.val().get_bit(c);
            self.chains[c].choices.next = self.choices_of.y[c].val();
            self.chains_later[c].clock.next = self.clock.val();
            self.chains_later[c].d.next = self.chains[c].q.val();
            self.gathered[c + 1].next = self.gathered[c].val() | self.chains_later[c].q.val();
        }
        self.taken.d.next = self.gathered[self.chains.len()].val();
        self.group.next = self.taken.q.val();

        self.held_chosen.d.next = self.chosen.val();
        self.start_of.x.next = self.starts.val();
        self.pick_start.select.next = self.held_chosen.q.val();
        for g in 0..self.start_of.y.len() {
            self.pick_start.choices[g].next = self.start_of.y[g].val();
        }
        self.taken_start.d.next = self.pick_start.q.val();
        self.start.next = self.taken_start.q.val();
    }
}
