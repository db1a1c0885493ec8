//! The multiplexer of wide buses.

use crate::hdl::*;
use crate::parts::Pick;

/// The selects of the first and of the second choice in each pair.
#[derive(Shape)]
struct InPair {
    first: usize,
    second: usize,
}

/// One of several buses, a clock later. Its selects drive many LUTs, so they come from registers.
#[derive(LogicBlock)]
pub(crate) struct Selector {
    /// The clock.
    pub clock: ClockIn,
    /// A bit for each choice, one clock before the choices. At most one is set.
    pub select: Bus<In>,
    /// The buses to choose from.
    pub choices: Vec<Bus<In>>,
    /// The chosen bus, or zero.
    pub q: Bus<Out>,
    select_in_pair: Split<InPair>,
    pair: Register,
    second: Flop,
    paired: Join,
    pick: Pick,
    picked: Register,
    about: About,
}

impl Selector {
    pub fn new(count: usize, width: usize) -> Self {
        let pairs = count.div_ceil(2);
        Self {
            clock: ClockIn::default(),
            select: Bus::new(count),
            choices: buses(count, width),
            q: Bus::new(width),
            select_in_pair: Wiring::new(&[count], InPair { first: pairs, second: pairs }, |place, pair| {
                match 2 * pair + place {
                    choice if choice < count => Source::Bit(0, choice),
                    _ => Source::Level(false),
                }
            }),
            pair: Register::new(pairs),
            second: Flop::default(),
            paired: Wiring::join(count, width),
            pick: Pick::new(pairs, width),
            picked: Register::new(width),
            about: About::new(&format!("selector_{count}x{width}"), "One of several buses. Latency 1."),
        }
    }
}

impl Logic for Selector {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, pair, second, picked);
        self.select_in_pair.x.next = self.select.val();
        self.pair.d.next = self.select_in_pair.y.first.val() | self.select_in_pair.y.second.val();
        self.second.d.next = self.select_in_pair.y.second.val().any();
        for i in 0..self.choices.len() {
            self.paired.x[i].next = self.choices[i].val();
        }
        self.pick.pair.next = self.pair.q.val();
        self.pick.second.next = self.second.q.val();
        self.pick.choices.next = self.paired.y.val();
        self.picked.d.next = self.pick.q.val();
        self.q.next = self.picked.q.val();
    }
}
