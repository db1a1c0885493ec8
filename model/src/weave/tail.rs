//! The plain passes that close a decoder, and the erasure stage among them.

use crate::Spec;

/// The passes that the erasure stage adds.
const ERASURE_PASSES: usize = 2;

/// For each pass of a decoder that has so many for an iteration: whether it erases. The erasure stage
/// comes before the last plain pass. It needs one before it too, and with none its own first is plain.
pub(super) fn erasing(spec: &Spec, passes_an_iteration: usize) -> Vec<bool> {
    let usual = passes_an_iteration * (spec.iterations + spec.tail);
    let first_plain = passes_an_iteration * spec.iterations_on_llrs();
    let added = if spec.erasure_stage { ERASURE_PASSES } else { 0 };
    let first = if usual > first_plain + 1 { usual - 1 } else { usual };
    (0..usual + added).map(|pass| pass > first_plain && (first..first + added).contains(&pass)).collect()
}
