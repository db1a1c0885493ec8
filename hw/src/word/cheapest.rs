//! The choice among outcomes.

use crate::hdl::*;

/// A knock-out among a power of two of outcomes, one round a clock. A success beats a failure,
/// then the lower cost wins, and then the first.
#[derive(LogicBlock)]
pub(crate) struct Cheapest {
    /// The clock.
    pub clock: ClockIn,
    /// The entrants. The lowest bit of each says that it succeeded.
    pub outcomes: Vec<Bus<In>>,
    /// The cost of each.
    pub costs: Vec<Bus<In>>,
    /// The winner.
    pub outcome: Bus<Out>,
    /// Its cost.
    pub cost: Bus<Out>,
    /// The entrants, then the winner of each match.
    players: Vec<Bus<Local>>,
    prices: Vec<Bus<Local>>,
    winners: Vec<Register>,
    winning_costs: Vec<Register>,
    about: About,
}

impl Cheapest {
    pub fn latency(count: usize) -> usize {
        bits_for(count)
    }

    pub fn new(count: usize, outcome_bits: usize, cost_bits: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            outcomes: buses(count, outcome_bits),
            costs: buses(count, cost_bits),
            outcome: Bus::new(outcome_bits),
            cost: Bus::new(cost_bits),
            players: buses(2 * count - 1, outcome_bits),
            prices: buses(2 * count - 1, cost_bits),
            winners: several(count - 1, |_| Register::new(outcome_bits)),
            winning_costs: several(count - 1, |_| Register::new(cost_bits)),
            about: About::new(
                "cheapest",
                format!(
                    "The cheapest success of {count} outcomes; the first wins a tie. Latency {}.",
                    Self::latency(count)
                ),
            ),
        }
    }
}

impl Logic for Cheapest {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.outcomes.len() {
            self.players[i].next = self.outcomes[i].val();
            self.prices[i].next = self.costs[i].val();
        }
        for i in 0..self.winners.len() {
            self.winners[i].clock.next = self.clock.val();
            self.winning_costs[i].clock.next = self.clock.val();
            self.winners[i].d.next = self.players[2 * i].val();
            self.winning_costs[i].d.next = self.prices[2 * i].val();
            if self.players[2 * i + 1].val().get_bit(0)
                && (!self.players[2 * i].val().get_bit(0)
                    || self.prices[2 * i + 1].val() < self.prices[2 * i].val())
            {
                self.winners[i].d.next = self.players[2 * i + 1].val();
                self.winning_costs[i].d.next = self.prices[2 * i + 1].val();
            }
            self.players[self.outcomes.len() + i].next = self.winners[i].q.val();
            self.prices[self.outcomes.len() + i].next = self.winning_costs[i].q.val();
        }
        self.outcome.next = self.players[self.players.len() - 1].val();
        self.cost.next = self.prices[self.prices.len() - 1].val();
    }
}
