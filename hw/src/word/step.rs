//! What changes from pass to pass: the weight table, and the kind of pass.

use crate::hdl::*;
use crate::parts::Delay;
use bee_model::WeightRow;

/// What the word decoder does in one pass of a schedule. Weights are in whole steps.
#[derive(Clone, Copy, Default)]
pub(crate) struct Step {
    /// The weights that the combiner applies. With none, it takes a message's bits as they are.
    pub combine: Option<WeightRow<i32>>,
    /// The weights that score and grade this pass's results. With none, it is plain BDD.
    pub soft: Option<WeightRow<i32>>,
    /// False in a pass that only checks parities, and moves words on unchanged.
    pub corrects: bool,
}

/// One column of the table of steps. A block's `step` input comes one clock before the word
/// that it belongs to, so that a setting can come from a register.
#[derive(LogicBlock)]
pub(crate) struct Setting {
    pub clock: ClockIn,
    pub step: Bus<In>,
    pub value: Bus<Out>,
    step_later: Delay,
    column: Rom,
    held: Register,
    about: About,
}

impl Setting {
    /// `setting` of each step, for a word that entered the block `after` clocks ago.
    pub fn new(steps: &[Step], after: usize, width: usize, setting: impl Fn(&Step) -> u64) -> Self {
        let step_bits = bits_for(steps.len());
        Self {
            clock: ClockIn::default(),
            step: Bus::new(step_bits),
            value: Bus::new(width),
            step_later: Delay::new(step_bits, after),
            column: Rom::new(width, steps.len(), |step| setting(&steps[step])),
            held: Register::new(width),
            about: About::new(
                "setting",
                "One column of the weight table, looked up by the number of the pass.",
            ),
        }
    }

    /// Whether the pass is soft-aided.
    pub fn soft(steps: &[Step], after: usize) -> Self {
        Self::new(steps, after, 1, |step| step.soft.is_some().into())
    }
}

impl Logic for Setting {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, step_later, held);
        self.step_later.d.next = self.step.val();
        self.column.address.next = self.step_later.q.val();
        self.held.d.next = self.column.q.val();
        self.value.next = self.held.q.val();
    }
}
