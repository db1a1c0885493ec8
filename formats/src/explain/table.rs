//! An explanation as a table.

use super::{Explanation, Visit};
use std::fmt::Display;

/// So many of a pass's words are named; `--json` names them all.
const MOST_NAMED: usize = 6;

pub fn table(explanation: &Explanation) -> String {
    let Explanation { frame, unit, channel_errors, against_sent, passes, .. } = explanation;
    let verdict = if explanation.parity_ok { "passes its parity checks" } else { "stays undecodable" };
    let mut text = format!("{unit} {frame} {verdict}; the channel made {channel_errors} errors in it");
    if !against_sent {
        text += "\nErrors are counted against the decoder's output. --sent gives true counts, and miscorrections.";
    }
    if !explanation.knows_parity {
        text += "\nThe file starts after its stream did, so its parity is taken from the decoder's output. --sent-codeword gives it.";
    }
    let second = match (explanation.tests, passes.iter().any(|step| step.erasure)) {
        (true, true) => "other won",
        (true, false) => "test won",
        (false, _) => "erasure won",
    };
    let has_window = passes.iter().any(|step| step.window_position.is_some());
    let row = |cells: [&dyn Display; 10]| {
        let [position, iteration, words, clean, first, second, failed, wrong, left, names] = cells;
        let position = if has_window { format!("{position:>8} ") } else { String::new() };
        let row = format!(
            "\n{position}{iteration:>9}  {words:<18}{clean:>6}{first:>9}{second:>13}{failed:>8}{wrong:>14}{left:>13}  {names}"
        );
        row.trim_end().to_owned()
    };
    text += "\n";
    text += &row([
        &"position",
        &"iteration",
        &"half-iteration",
        &"clean",
        &"BDD won",
        &second,
        &"failed",
        &"miscorrected",
        &"errors left",
        &"",
    ]);
    let shown = worth_showing(explanation);
    for step in &shown {
        let kind = match (step.erasure, step.plain) {
            (true, _) => ", erasure",
            (false, true) => ", plain",
            (false, false) => "",
        };
        text += &row([
            &step.window_position.unwrap_or_default(),
            &step.iteration,
            &format!("{}{kind}", step.words),
            &step.clean,
            &step.corrected,
            &step.second_attempt.len(),
            &step.failed.len(),
            &step.miscorrected.as_ref().map_or("-".into(), |words| words.len().to_string()),
            &step.errors_left,
            &names(step),
        ]);
    }
    if shown.len() < passes.len() {
        text += &format!(
            "\n{} passes that only repeat the one before along the same words are left out.",
            passes.len() - shown.len()
        );
    }
    text
}

/// Every half-iteration of a frame. A block sees far more passes, most of which change nothing.
pub(super) fn worth_showing(explanation: &Explanation) -> Vec<&Visit> {
    let passes = &explanation.passes;
    let is_news = |&(index, step): &(usize, &Visit)| {
        let before = passes[..index].iter().rfind(|before| before.words == step.words);
        let repeats = |before: &Visit| {
            (&before.positions, &before.failed, before.clean) == (&step.positions, &step.failed, step.clean)
        };
        step.window_position.is_none() || !before.is_some_and(repeats)
    };
    passes.iter().enumerate().filter(is_news).map(|(_, step)| step).collect()
}

/// The words that went wrong, where they are few.
fn names(step: &Visit) -> String {
    let groups =
        [("failed", &step.failed[..]), ("miscorrected", step.miscorrected.as_deref().unwrap_or_default())];
    let few = groups.into_iter().filter(|(_, words)| (1..=MOST_NAMED).contains(&words.len()));
    few.map(|(name, words)| format!("{name} {}", list(words, words.len() as u64)))
        .collect::<Vec<_>>()
        .join("; ")
}

/// The `first` of `total` numbers.
pub fn list(first: &[impl ToString], total: u64) -> String {
    let more = ((first.len() as u64) < total).then(|| "..".to_owned());
    first.iter().map(ToString::to_string).chain(more).collect::<Vec<_>>().join(", ")
}
