//! oFEC. A sheet is a block row, and each stage or half-stage is a step.

use super::{Description, MOST_ENGINES, MOST_LANES, RowRole, Schedule, Step, Weave, curves, tail};
use crate::error::check_range;
use crate::spec::SPACING;
use crate::{Code, DesignError, Spec};

pub(super) const DESCRIPTION: Description =
    Description { component, weave, keys: &["spacing", "schedule", "test_patterns", "erasure_stage"] };

const CODE: [usize; 3] = [256, 239, 2];
const POLYNOMIAL: u32 = 0x11d;
/// The side of a block, and the blocks of a block row.
const BLOCK: usize = 16;
const BLOCKS: usize = 8;
/// The block rows that a word's front reaches back, give or take one.
const REACH: usize = 20;
/// The row times after which a message is heard.
const LAG: usize = 5;
/// The block rows after which a stage has left a row's bits for good, and they can be heard.
const SETTLED: usize = REACH + 1 + LAG;
/// A core can give a half-stage two words a clock.
const LANES_A_HALF_STAGE: usize = 2;

fn component(spec: &Spec) -> Result<Code, DesignError> {
    if spec.code != CODE {
        return Err(DesignError::new("code", "oFEC is defined on one component code", "256,239,2"));
    }
    if spec.polynomial.is_some_and(|polynomial| polynomial != POLYNOMIAL) {
        return Err(DesignError::new(
            "polynomial",
            "oFEC is defined over one field",
            format!("{POLYNOMIAL:#x}"),
        ));
    }
    Code::over(None, CODE, |_, _| true)
}

/// How many block rows after one of this `parity` lie the words that cross a segment.
fn link(parity: usize, segment: usize) -> isize {
    let other = match segment.checked_sub(BLOCKS) {
        None => ((parity ^ 1) + 2 * segment) as isize - REACH as isize,
        Some(block) => ((parity + REACH - 2 * block) ^ 1) as isize,
    };
    other - parity as isize
}

/// The standard's order of code bits, y, and that of information bits, u.
fn sent_order(lines: usize, columns: usize) -> [Vec<usize>; 2] {
    let (width, tile) = (BLOCK * BLOCKS, lines * BLOCK);
    let y = |line: usize, k: usize| k / BLOCK * tile + line * BLOCK + ((k ^ line) % BLOCK);
    let mut information = vec![0; lines * columns];
    for (line, k) in (0..lines).flat_map(|line| (0..columns).map(move |k| (line, k))) {
        let in_block = BLOCK.min(columns - k / BLOCK * BLOCK);
        information[k / BLOCK * tile + line * in_block + k % BLOCK] = y(line, k);
    }
    [(0..lines * width).map(|index| y(index / width, index % width)).collect(), information]
}

/// What the schedules differ in.
struct Passes {
    steps: Vec<Step>,
    rows: Vec<RowRole>,
    table_names: [&'static str; 2],
    rounds_a_frame: usize,
    delay: usize,
    lag: usize,
}

/// A round is a row time. The table has two rows for each soft stage, for the front and the back of its
/// words. They weigh what the stage hears: the front its own messages, and the back those of the stage before.
fn chain(spec: &Spec) -> Result<Passes, DesignError> {
    if spec.lanes > spec.iterations && spec.iterations <= MOST_LANES {
        let reason = format!("a lane serves one stage or more, and there are {}", spec.iterations);
        return Err(DesignError::new("lanes", reason, spec.iterations));
    }
    check_range("lanes", spec.lanes, 1..=MOST_LANES)?;
    let soft = spec.soft_iterations();
    let spaced = spec.iterations_on_llrs().max(1);
    let behind = |stage: usize| {
        let close = stage.min(spaced - 1);
        close * spec.spacing + (stage - close) * SETTLED
    };
    let step = |(stage, erases): (usize, bool)| {
        let (rows, sheet) = ((stage < soft).then_some([2 * stage, 2 * stage + 1]), -(behind(stage) as isize));
        Step { iteration: stage, position: 0, sheet, hears: rows, sends: rows, erases }
    };
    let role = |index: usize| {
        let (stage, back) = (index / 2, index % 2 == 1);
        let ([slope, bend], half) = (curves(stage, soft), if back { -0.7 } else { 0.7 });
        RowRole {
            source: stage.saturating_sub(usize::from(back)),
            limits_of: 2 * stage,
            releases: index % 3 == 2,
            hears_silence: back && stage * spec.spacing < SETTLED,
            terms: vec![1.0, slope, bend, half, half * slope],
        }
    };
    let steps: Vec<Step> = tail::erasing(spec, 1).into_iter().enumerate().map(step).collect();
    Ok(Passes {
        delay: (REACH + behind(steps.len() - 1)).div_ceil(2),
        steps,
        rows: (0..2 * soft).map(role).collect(),
        table_names: ["stage", "half"],
        rounds_a_frame: 2,
        lag: LAG,
    })
}

/// A round is a frame, and each half-stage is as many frames behind the one before as words reach. The
/// table has a row for each soft half-stage. A frame leaves once the words that hold its bits are final.
fn alternating(spec: &Spec) -> Result<Passes, DesignError> {
    if spec.spacing != SPACING {
        let reason = "only a chain's stages have a spacing, so ask for that schedule or the preset ofec-lite";
        return Err(DesignError::new("spacing", reason, SPACING));
    }
    let most = LANES_A_HALF_STAGE * 2 * spec.iterations;
    if spec.lanes > most {
        let reason = format!("each of the {} half-stages has two lanes at most", 2 * spec.iterations);
        return Err(DesignError::new("lanes", reason, most));
    }
    check_range("lanes", spec.lanes, 1..=most)?;
    let soft = 2 * spec.soft_iterations();
    let step = |(half, erases): (usize, bool)| {
        let (sends, sheet) =
            ((half < soft).then_some([half; 2]), (half % 2) as isize - (REACH * half) as isize);
        Step {
            iteration: half / 2,
            position: half % 2,
            sheet,
            hears: sends.filter(|_| half > 0),
            sends,
            erases,
        }
    };
    let role = |half: usize| {
        let [slope, bend] = curves(half, soft);
        RowRole {
            source: half.saturating_sub(1),
            limits_of: half,
            releases: half % 3 == 2,
            hears_silence: half == 0,
            terms: vec![1.0, slope, bend, slope * (2.5 * slope * slope - 1.5)],
        }
    };
    let steps: Vec<Step> = tail::erasing(spec, 2).into_iter().enumerate().map(step).collect();
    Ok(Passes {
        delay: REACH / 2 * (steps.len() + 1),
        steps,
        rows: (0..soft).map(role).collect(),
        table_names: ["iteration", "half"],
        rounds_a_frame: 1,
        lag: 0,
    })
}

fn weave(spec: &Spec, code: &Code) -> Result<Weave, DesignError> {
    let Passes { steps, rows, table_names, rounds_a_frame, delay, lag } = match spec.schedule {
        Schedule::Chain => chain(spec)?,
        Schedule::Alternating => alternating(spec)?,
    };
    check_range("engines", spec.engines, 1..=MOST_ENGINES)?;
    let (lines, columns) = (2 * BLOCK, code.k() - BLOCK * BLOCKS);
    Ok(Weave {
        unit: "frame",
        table_names,
        word_names: ["backs", "fronts"],
        keys: DESCRIPTION.keys,
        lines,
        width: BLOCK * BLOCKS,
        information: (lines, columns),
        sent_order: Some(sent_order(lines, columns)),
        sheets_a_frame: 2,
        words: BLOCK,
        links: (0..2).map(|parity| (0..2 * BLOCKS).map(|segment| link(parity, segment)).collect()).collect(),
        twisted: true,
        opening: REACH,
        joins: true,
        schedule: Some(spec.schedule),
        steps,
        rounds_a_frame,
        first_round: 0,
        delay,
        lag,
        stops_early: false,
        memory: REACH,
        rows,
        recombines: false,
        sender_weighs: false,
        silence_fails: true,
    })
}
