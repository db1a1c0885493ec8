//! Puts operations in an order in which like ones follow each other.

use super::program::{Kind, Operation, Sequence};
use std::collections::BTreeMap;

/// Operations are sorted in batches of so many, whose words fit the nearest cache.
const BATCH: usize = 4096;

/// An operation, and the earlier ones whose results it reads.
pub(super) struct Step {
    pub kind: Kind,
    pub operation: Operation,
    pub after: Vec<usize>,
}

/// The `chosen` steps, whose numbers rise. The others that they read have run by then.
pub(super) fn sequence(steps: &[Step], chosen: &[usize]) -> Sequence {
    let mut sequence = Sequence::default();
    let batches = chosen.len().div_ceil(BATCH).max(1);
    chosen.chunks(chosen.len().div_ceil(batches).max(1)).for_each(|batch| sort(steps, batch, &mut sequence));
    sequence
}

/// Takes the kind of the step with the longest way to go, and then every step of that kind that can run.
fn sort(steps: &[Step], batch: &[usize], sequence: &mut Sequence) {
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
        let start = sequence.operations.len();
        while let Some((_, mut waiting)) = ready.remove(&kind) {
            waiting.sort_unstable();
            for index in waiting {
                sequence.operations.push(steps[batch[index]].operation);
                for &reader in &readers[index] {
                    waits[reader] -= 1;
                    if waits[reader] == 0 {
                        release(&mut ready, reader);
                    }
                }
            }
        }
        sequence.runs.push((kind, sequence.operations.len() - start));
    }
}
