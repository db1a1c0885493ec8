//! What changes from pass to pass: the weights, and the kind of pass.

use crate::hdl::*;
use crate::parts::Delay;
use bee_model::{Design, Recipe, WeightRow};

/// The weights for the front of a word, which is its positions below n/2, and for the back.
pub(crate) type Halves = [WeightRow<i32>; 2];

/// What the word decoder does in one pass of a schedule. Weights are in whole steps.
#[derive(Clone, Copy, Default)]
pub(crate) struct Step {
    /// The weights that the combiner applies. With none, it takes a message's bits as they are.
    pub combine: Option<Halves>,
    /// The weights that score and grade this pass's results. With none, it is plain BDD.
    pub soft: Option<Halves>,
    /// The attempts of a pass of the weave, which may be fewer than the design's most.
    pub(super) recipe: Option<Recipe>,
    /// False in a pass that only checks parities, and moves words on unchanged.
    pub corrects: bool,
    /// A pass that does not correct sends grade 0 even for a codeword.
    pub silent: bool,
    /// The rows of the design's table that `combine` and `soft` are, to label them in the Verilog.
    pub(super) combine_rows: Option<[usize; 2]>,
    pub(super) soft_rows: Option<[usize; 2]>,
}

impl Step {
    /// Sends the bits on as they are, with grade 1 if they are a codeword.
    pub const CHECK: Self = Self {
        combine: None,
        soft: None,
        recipe: None,
        corrects: false,
        silent: false,
        combine_rows: None,
        soft_rows: None,
    };

    /// The steps of the design's weave, in order.
    pub fn all(design: &Design) -> Vec<Self> {
        let table = design.weight_steps();
        let weights = |rows: Option<[usize; 2]>| rows.map(|rows| rows.map(|row| table[row]));
        let steps = design.weave().steps().iter().enumerate();
        steps
            .map(|(number, step)| Self {
                // Before the first step there are no bits but the channel's.
                combine: weights(step.hears)
                    .or((number == 0 && design.recipe().combines).then(Halves::default)),
                soft: weights(step.sends),
                recipe: step.sends.map(|_| design.recipe_of(number)),
                corrects: true,
                silent: false,
                combine_rows: step.hears,
                soft_rows: step.sends,
            })
            .collect()
    }

    /// Sends on the hard decisions that `weights` give, with grade 1 if they are a codeword.
    pub fn decide(weights: WeightRow<i32>) -> Self {
        Self { combine: Some([weights; 2]), ..Self::CHECK }
    }

    /// Sends on the channel's signs, with grade 0.
    pub fn idle() -> Self {
        Self { silent: true, ..Self::decide(WeightRow::default()) }
    }
}

/// A table with a row for each step, and no columns yet. A step's label says
/// which `row` of `bee weights` it shows, if any.
pub(super) fn weight_table(
    about: &str,
    design: &Design,
    steps: &[Step],
    row: impl Fn(&Step) -> Option<usize>,
) -> Table {
    let ([iteration, part], parts) =
        (design.weave().table_names(), design.weight_rows() / design.spec().iterations);
    let label = |step: usize| match row(&steps[step]) {
        Some(row) => format!("step {step}: {iteration} {}, {part} {}", row / parts, row % parts),
        None => format!("step {step}"),
    };
    Table::new(about, several(steps.len(), label))
}

/// A block's columns of the table of steps. A block's `step` input comes one clock before the
/// word that it belongs to, so that its settings can come from registers.
#[derive(LogicBlock)]
pub(super) struct Settings {
    /// The clock.
    pub clock: ClockIn,
    /// The number of the step.
    pub step: Bus<In>,
    /// The step's entry in each column.
    pub values: Vec<Bus<Out>>,
    step_later: Delay,
    table: Table,
    held: Vec<Register>,
    about: About,
}

impl Settings {
    /// The row of `table` for a word that entered the block `after` clocks ago.
    pub fn new(name: &str, table: Table, after: usize) -> Self {
        let step_bits = table.address.width();
        Self {
            clock: ClockIn::default(),
            step: Bus::new(step_bits),
            values: table.q.iter().map(|column| Bus::new(column.width())).collect(),
            step_later: Delay::new(step_bits, after),
            held: table.q.iter().map(|column| Register::new(column.width())).collect(),
            table,
            about: About::new(name, format!("Looks up the settings of a step. Latency {}.", after + 1)),
        }
    }
}

impl Logic for Settings {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, step_later);
        self.step_later.d.next = self.step.val();
        self.table.address.next = self.step_later.q.val();
        for i in 0..self.held.len() {
            self.held[i].clock.next = self.clock.val();
            self.held[i].d.next = self.table.q[i].val();
            self.values[i].next = self.held[i].q.val();
        }
    }
}

/// One bit of the table of steps, timed as [`Settings`] are.
#[derive(LogicBlock)]
pub(super) struct StepFlag {
    /// The clock.
    pub clock: ClockIn,
    /// The number of the step.
    pub step: Bus<In>,
    /// The step's bit.
    pub is_set: Wire<Out>,
    step_later: Delay,
    table: Table,
    held: Flop,
    about: About,
}

impl StepFlag {
    /// `flag` of the step of a word that entered the block `after` clocks ago.
    pub fn new(name: &str, about: &str, steps: &[Step], after: usize, flag: impl Fn(&Step) -> bool) -> Self {
        let table = Table::new(about, several(steps.len(), |step| format!("step {step}")));
        Self {
            clock: ClockIn::default(),
            step: Bus::new(bits_for(steps.len())),
            is_set: Wire::default(),
            step_later: Delay::new(bits_for(steps.len()), after),
            table: table.column(name, 1, |step| flag(&steps[step]).into()),
            held: Flop::default(),
            about: About::new(name, format!("{about} Latency {}.", after + 1)),
        }
    }

    pub fn is_soft(steps: &[Step], after: usize) -> Self {
        Self::new("is_soft", "Whether a step is soft-aided.", steps, after, |step| step.soft.is_some())
    }

    pub fn corrects(steps: &[Step], after: usize) -> Self {
        Self::new("corrects", "Whether a step flips bits.", steps, after, |step| step.corrects)
    }

    pub fn reports(steps: &[Step], after: usize) -> Self {
        Self::new("reports", "Whether a step may report a success.", steps, after, |step| !step.silent)
    }
}

impl Logic for StepFlag {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, step_later, held);
        self.step_later.d.next = self.step.val();
        self.table.address.next = self.step_later.q.val();
        for only in 0..self.table.q.len() {
            self.held.d.next = self.table.q[only].val().any();
        }
        self.is_set.next = self.held.q.val();
    }
}
