//! The weight of each position's message.

use super::step::{Halves, Settings, StepFlag, weight_table};
use super::{Format, Step};
use crate::hdl::*;
use crate::parts::Delay;

/// The two planes of the grades.
#[derive(Shape)]
struct GradePlanes {
    low: usize,
    high: usize,
}

/// Picks a weight out of the step's table for each of n messages, by its grade and by whether it
/// agrees with the channel.
///
/// Each plane of a weight is a chain with a link for each grade, as in `Pick`. The
/// chain starts as "disagrees", and the link of the message's grade replaces that by the weight's
/// bit. A failure that weighs 0 or -1 needs no link: the chain starts as its weight.
#[derive(LogicBlock)]
pub(super) struct Weigh {
    /// The clock.
    pub clock: ClockIn,
    /// The number of the step, one clock before the messages.
    pub step: Bus<In>,
    /// The messages whose bit is not the channel's.
    pub disagrees: Bus<In>,
    /// The planes of the messages' grades.
    pub grades: Bus<In>,
    /// The positions that have a message. The others get no weight.
    pub heard: Bus<In>,
    /// The planes of the weights, in two's complement.
    pub weights: Bus<Out>,
    /// The table for the front of a word and, if it differs, that for the back.
    tables: Vec<Settings>,
    hears: StepFlag,
    /// The weight of a failure in each half, if it needs no link.
    fail: Settings,
    fails: Join,
    /// Each column of the tables, at every position of its half.
    column: Wiring,
    grade: Split<GradePlanes>,
    link_grade: Vec<Constant>,
    /// The positions whose grade has this link, and those whose grade has one before it.
    in_link: Vec<Bus<Local>>,
    linked: Vec<Bus<Local>>,
    /// Registers keep synthesis from merging these into the links, which would take more LUTs.
    held_start: Delay,
    held_link: Vec<Delay>,
    start: Gather,
    link: Vec<Gather>,
    chain: Vec<Bus<Local>>,
    picked: Register,
    is_fixed: Switch,
    about: About,
}

/// What a message of `grade` adds to a magnitude if it agrees, and if it does not. To take bits as
/// they are, disagreeing outweighs any magnitude. A weight is cut to where every sum saturates.
fn weights(format: Format, combine: Option<Halves>, half: usize, grade: usize) -> [i32; 2] {
    let (magnitudes, reliabilities) = (1 << format.magnitude_bits, 1 << format.reliability_bits);
    let pair = match (combine, grade.checked_sub(1)) {
        (None, _) => [0, -magnitudes],
        (Some(rows), None) => [rows[half].fail; 2],
        (Some(rows), Some(class)) => [rows[half].agree[class], -rows[half].disagree[class]],
    };
    pair.map(|weight| weight.clamp(-magnitudes - reliabilities, reliabilities - 1))
}

/// Every weight of a step.
fn weights_of(format: Format, step: &Step) -> impl Iterator<Item = i32> {
    let of_half =
        move |half| (0..=format.grades).map(move |grade| weights(format, step.combine, half, grade));
    (0..2).flat_map(of_half).flatten()
}

impl Weigh {
    /// With fixed weights, each plane of a weight is one LUT, and nothing is gained by a register before it.
    pub fn latency(format: Format) -> usize {
        if format.has_fixed_weights { 1 } else { 2 }
    }

    /// The lowest and the highest weight, or zero.
    pub fn range(format: Format, steps: &[Step]) -> (i32, i32) {
        let all = steps.iter().flat_map(|step| weights_of(format, step));
        all.fold((0, 0), |(least, most), weight| (least.min(weight), most.max(weight)))
    }

    /// The planes of a weight.
    pub fn planes(format: Format, steps: &[Step]) -> usize {
        let (least, most) = Self::range(format, steps);
        1 + bits_for(most.max(!least) as usize + 1)
    }

    pub fn new(format: Format, steps: &[Step]) -> Self {
        let (n, planes) = (format.n, Self::planes(format, steps));
        let wait = Self::latency(format) - 1;
        let hears = |step: &Step| weights_of(format, step).any(|weight| weight != 0);
        // A row that is never used repeats another, so that a column's constant bits stay constant.
        let stand_in = steps.iter().find(|step| hears(step)).unwrap_or(&steps[0]);
        let entry = |step: usize, half: usize, grade: usize| {
            weights(format, if hears(&steps[step]) { &steps[step] } else { stand_in }.combine, half, grade)
        };
        let every = |test: &dyn Fn(usize) -> bool| (0..steps.len()).all(test);
        let same =
            every(&|step| (0..=format.grades).all(|grade| entry(step, 0, grade) == entry(step, 1, grade)));
        let small_fail = every(&|step| (0..2).all(|half| matches!(entry(step, half, 0), [0, 0] | [-1, -1])));
        let links: Vec<usize> = (usize::from(small_fail)..=format.grades).collect();
        let (halves, columns) = (if same { 1 } else { 2 }, 2 * links.len());

        let table = |half: usize| {
            let whose = if same { "a word" } else { ["a word's front", "a word's back"][half] };
            let about = format!(
                "What a message of each grade adds to a channel magnitude in {whose}, in LLR steps: agree, \
                 and minus disagree, of `bee weights`. A step that hears nothing repeats another's row."
            );
            let mut table = weight_table(&about, format.design, steps, |step| Some(step.combine_rows?[half]));
            for (side, name) in ["agree", "disagree"].into_iter().enumerate() {
                for &grade in &links {
                    table = table.column(&format!("{name}_{grade}"), planes, |step| {
                        entry(step, half, grade)[side].into()
                    });
                }
            }
            Settings::new("weights", table.shown(), wait)
        };
        let fail = |step: usize, half: usize| if small_fail { entry(step, half, 0)[0].into() } else { 0 };
        let fails = weight_table(
            "What a failure adds to a channel magnitude: fail, of `bee weights`.",
            format.design,
            steps,
            |step| Some(step.combine_rows?[0]),
        )
        .column("front", 1, |step| fail(step, 0))
        .column("back", 1, |step| fail(step, 1));
        Self {
            clock: ClockIn::default(),
            step: Bus::new(bits_for(steps.len())),
            disagrees: Bus::new(n),
            grades: Bus::new(format.grade_bits * n),
            heard: Bus::new(n),
            weights: Bus::new(planes * n),
            tables: several(halves, table),
            hears: StepFlag::new("hears", "Whether a step gives any message a weight.", steps, 0, hears),
            fail: Settings::new("fail_weights", fails, 0),
            fails: Wiring::new(&[1; 2], &[n], |_, position| Source::Bit(format.half(position), 0)),
            column: Wiring::new(vec![planes; columns * halves], vec![planes * n; columns], |column, bit| {
                Source::Bit(format.half(bit % n) % halves * columns + column, bit / n)
            }),
            grade: Wiring::unpack(GradePlanes { low: n, high: n }),
            link_grade: links.iter().map(|&grade| Constant::of(grade)).collect(),
            in_link: buses(links.len(), n),
            linked: buses(links.len() + 1, n),
            held_start: Delay::new(n, wait),
            held_link: several(links.len(), |_| Delay::new(n, wait)),
            start: Wiring::repeat(planes, n),
            link: several(links.len(), |_| Wiring::repeat(planes, n)),
            chain: buses(links.len() + 1, planes * n),
            picked: Register::new(planes * n),
            is_fixed: Switch::new(format.has_fixed_weights),
            about: About::new(
                "weigh",
                format!("The weight of each position's message, as bit planes. Latency {}.", wait + 1),
            ),
        }
    }
}

impl Logic for Weigh {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, hears, fail, held_start, picked);
        self.hears.step.next = self.step.val();
        for h in 0..self.tables.len() {
            self.tables[h].clock.next = self.clock.val();
            self.tables[h].step.next = self.step.val();
            for c in 0..self.column.y.len() {
                self.column.x[h * self.column.y.len() + c].next = self.tables[h].values[c].val();
            }
        }

        self.fail.step.next = self.step.val();
        for h in 0..2 {
            self.fails.x[h].next = self.fail.values[h].val();
        }

        self.grade.x.next = self.grades.val();
        self.linked[0].next = 0.into();
        for i in 0..self.link.len() {
            self.in_link[i].next = self.heard.val()
                & (self.grade.y.low.val() ^ !self.link_grade[i].val().get_bit(0))
                & (self.grade.y.high.val() ^ !self.link_grade[i].val().get_bit(1));
            self.linked[i + 1].next = self.linked[i].val() | self.in_link[i].val();
            self.held_link[i].clock.next = self.clock.val();
            self.held_link[i].d.next = self.in_link[i].val();
        }
        self.held_start.d.next = (self.linked[self.link.len()].val() & self.disagrees.val())
            | (!self.linked[self.link.len()].val() & self.heard.val() & self.fails.y.val());
        if !self.is_fixed.val() && !self.hears.is_set.val() {
            self.held_start.d.next = 0.into();
            for i in 0..self.link.len() {
                self.held_link[i].d.next = 0.into();
            }
        }

        self.start.x.next = self.held_start.q.val();
        self.chain[0].next = self.start.y.val();
        for i in 0..self.link.len() {
            self.link[i].x.next = self.held_link[i].q.val();
            self.chain[i + 1].next = (!self.link[i].y.val() & self.chain[i].val())
                | (self.link[i].y.val()
                    & ((!self.chain[i].val() & self.column.y[i].val())
                        | (self.chain[i].val() & self.column.y[self.link.len() + i].val())));
        }
        self.picked.d.next = self.chain[self.link.len()].val();
        if self.is_fixed.val() && !self.hears.is_set.val() {
            self.picked.d.next = 0.into();
        }
        self.weights.next = self.picked.q.val();
    }
}
