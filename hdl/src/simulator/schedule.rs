//! Puts operations in an order in which like ones follow each other.

use super::program::{Kind, Operation};
use std::collections::BTreeMap;

/// Operations are sorted in batches of so many, whose words fit the nearest cache.
const BATCH: usize = 4096;

/// An operation, and the earlier ones whose results it reads.
pub(super) struct Step {
    pub kind: Kind,
    pub operation: Operation,
    pub after: Vec<usize>,
}

/// Runs of like operations.
type Runs = Vec<(Kind, Vec<Operation>)>;

/// The `chosen` steps, whose numbers rise, in as few runs as is easy to find.
pub(super) fn by_kind(steps: &[Step], chosen: &[usize]) -> Runs {
    let mut runs = Runs::new();
    chosen.chunks(BATCH).for_each(|batch| sort(steps, batch, &mut runs));
    runs
}

/// Takes the kind of the step with the longest way to go, and then every step of that kind that can run.
fn sort(steps: &[Step], batch: &[usize], runs: &mut Runs) {
    let (mut readers, mut waits) = (vec![Vec::new(); batch.len()], vec![0; batch.len()]);
    for (reader, &step) in batch.iter().enumerate() {
        for source in steps[step].after.iter().filter_map(|source| batch.binary_search(source).ok()) {
            readers[source].push(reader);
            waits[reader] += 1;
        }
    }
    let (kind, mut ways) = (|index: usize| steps[batch[index]].kind, vec![0; batch.len()]);
    for index in (0..batch.len()).rev() {
        let by = |&reader: &usize| ways[reader] + usize::from(kind(reader) != kind(index));
        ways[index] = readers[index].iter().map(by).max().unwrap_or(0);
    }

    // For each kind: the longest way of its ready steps, and those steps.
    let mut ready = BTreeMap::<Kind, (usize, Vec<usize>)>::new();
    let release = |ready: &mut BTreeMap<Kind, (usize, Vec<usize>)>, index: usize| {
        let (longest, waiting) = ready.entry(kind(index)).or_default();
        *longest = ways[index].max(*longest);
        waiting.push(index);
    };
    (0..batch.len()).filter(|&index| waits[index] == 0).for_each(|index| release(&mut ready, index));
    while let Some((&kind, _)) = ready.iter().max_by_key(|(_, (longest, waiting))| (*longest, waiting.len()))
    {
        let mut run = Vec::new();
        while let Some((_, mut waiting)) = ready.remove(&kind) {
            waiting.sort_unstable();
            for index in waiting {
                run.push(steps[batch[index]].operation);
                for &reader in &readers[index] {
                    waits[reader] -= 1;
                    if waits[reader] == 0 {
                        release(&mut ready, reader);
                    }
                }
            }
        }
        runs.push((kind, run));
    }
}
