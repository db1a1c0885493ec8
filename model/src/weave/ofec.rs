//! oFEC. A sheet is a block row, a round is a row time, and each stage is a step.

use super::{Description, MOST_ENGINES, MOST_LANES, RowRole, Step, Weave, curves};
use crate::error::check_range;
use crate::{Code, DesignError, Spec};

pub(super) const DESCRIPTION: Description = Description { component, weave, keys: &["spacing"] };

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

/// The table has two rows for each soft stage, for the front and the back of its words. They weigh
/// what the stage hears: the front its own messages, and the back those of the stage before.
fn weave(spec: &Spec, code: &Code) -> Result<Weave, DesignError> {
    if spec.lanes > spec.iterations && spec.iterations <= MOST_LANES {
        let reason = format!("a lane serves one stage or more, and there are {}", spec.iterations);
        return Err(DesignError::new("lanes", reason, spec.iterations));
    }
    check_range("lanes", spec.lanes, 1..=MOST_LANES)?;
    check_range("engines", spec.engines, 1..=MOST_ENGINES)?;
    let soft = spec.soft_iterations();
    let spaced = if spec.decoder.sends_llrs() { spec.iterations } else { soft.max(1) };
    let behind = |stage: usize| {
        let close = stage.min(spaced - 1);
        close * spec.spacing + (stage - close) * SETTLED
    };
    let step = |stage: usize| {
        let rows = (stage < soft).then_some([2 * stage, 2 * stage + 1]);
        Step { iteration: stage, position: 0, sheet: -(behind(stage) as isize), hears: rows, sends: rows }
    };
    let role = |index: usize| {
        let (stage, back) = (index / 2, index % 2 == 1);
        let ([slope, bend], half) = (curves(stage, soft), if back { -0.7 } else { 0.7 });
        RowRole {
            source: stage.saturating_sub(usize::from(back)),
            limits_of: 2 * stage,
            releases: false,
            hears_silence: back && stage * spec.spacing < SETTLED,
            terms: vec![1.0, slope, bend, half, half * slope],
        }
    };
    let (stages, lines, columns) = (spec.iterations + spec.tail, 2 * BLOCK, code.k() - BLOCK * BLOCKS);
    Ok(Weave {
        unit: "frame",
        table_names: ["stage", "half"],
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
        steps: (0..stages).map(step).collect(),
        rounds_a_frame: 2,
        first_round: 0,
        delay: (REACH + behind(stages - 1)).div_ceil(2),
        lag: LAG,
        stops_early: false,
        memory: REACH,
        rows: (0..2 * soft).map(role).collect(),
        recombines: false,
        sender_weighs: false,
        silence_fails: true,
    })
}
