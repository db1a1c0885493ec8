//! One pair of neighbouring blocks in the window.

use crate::hdl::*;

/// The progress of one pair of blocks through the iterations of a window.
#[derive(LogicBlock)]
pub(super) struct Pair {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    /// A window has opened, and this pair is in it.
    pub opened: Wire<In>,
    pub present: Wire<In>,
    /// Its neighbours have had their turns.
    pub has_turn: Wire<In>,
    pub start: Wire<In>,
    pub done: Wire<In>,
    pub active: Wire<Out>,
    pub ready: Wire<Out>,
    /// It has done an odd number of iterations.
    pub odd: Wire<Out>,
    pub step: Bus<Out>,
    pub first: Wire<Out>,
    pub last: Wire<Out>,
    is_active: Flop,
    is_waiting: Flop,
    is_odd: Flop,
    is_first: Flop,
    steps: Register,
    first_step: Constant,
    last_step: Constant,
    stride: Constant,
    about: About,
}

impl Pair {
    pub fn new(pair: usize, pairs: usize, iterations: usize) -> Self {
        let step_bits = bits_for(iterations * pairs + 1);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            opened: Wire::default(),
            present: Wire::default(),
            has_turn: Wire::default(),
            start: Wire::default(),
            done: Wire::default(),
            active: Wire::default(),
            ready: Wire::default(),
            odd: Wire::default(),
            step: Bus::new(step_bits),
            first: Wire::default(),
            last: Wire::default(),
            is_active: Flop::default(),
            is_waiting: Flop::default(),
            is_odd: Flop::default(),
            is_first: Flop::default(),
            steps: Register::new(step_bits),
            first_step: Constant::of(pair),
            last_step: Constant::of((iterations - 1) * pairs + pair),
            stride: Constant::of(pairs),
            about: About::new(
                &format!("pair_{pair}"),
                format!("Takes one pair of blocks through {iterations} iterations."),
            ),
        }
    }
}

impl Logic for Pair {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, is_active, is_waiting, is_odd, is_first, steps);
        self.last.next = self.steps.q.val() == self.last_step.val();
        if self.start.val() {
            self.is_waiting.d.next = false;
        }
        if self.done.val() {
            self.is_active.d.next = !self.last.val();
            self.is_waiting.d.next = !self.last.val();
            self.is_odd.d.next = !self.is_odd.q.val();
            self.is_first.d.next = false;
            self.steps.d.next = self.steps.q.val() + self.stride.val();
        }
        if self.opened.val() {
            self.is_active.d.next = self.present.val();
            self.is_waiting.d.next = self.present.val();
            self.is_odd.d.next = false;
            self.is_first.d.next = true;
            self.steps.d.next = self.first_step.val();
        }
        if self.reset.val() {
            self.is_active.d.next = false;
            self.is_waiting.d.next = false;
        }
        self.active.next = self.is_active.q.val();
        self.ready.next = self.is_waiting.q.val() && self.has_turn.val();
        self.odd.next = self.is_odd.q.val();
        self.step.next = self.steps.q.val();
        self.first.next = self.is_first.q.val();
    }
}
