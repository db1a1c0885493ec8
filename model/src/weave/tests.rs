use crate::golden::Decoder;
use crate::{Design, Schedule, Spec};
use std::collections::HashSet;

fn designs() -> impl Iterator<Item = Design> {
    let alternating = Spec { iterations: 2, test_bits: 2, ..Spec::preset("ofec-lite").unwrap() };
    let alternating = Spec { schedule: Schedule::Alternating, erasure_stage: true, ..alternating };
    [("pc-small", true), ("scc-small", true), ("scc-small", false), ("ofec-lite", true)]
        .into_iter()
        .map(|(name, early_start)| {
            let spec = Spec {
                iterations: 2,
                tail: 1,
                spacing: 9,
                early_stop: false,
                early_start,
                ..Spec::preset(name).unwrap()
            };
            Design::resolve(spec).unwrap()
        })
        .chain(Design::resolve(alternating))
}

#[test]
fn two_words_agree_on_each_bit_that_they_share() {
    for design in designs() {
        let (weave, mut seen) = (design.weave(), HashSet::new());
        for sheet in 0..70 {
            for bit in
                (0..weave.words).flat_map(|word| (0..design.code().n()).map(move |at| [sheet, word, at]))
            {
                seen.extend(weave.locate(bit).filter(|&(frame, _)| frame == 12));
                let Some(other) = weave.crossing(bit) else {
                    assert!(sheet < weave.opening, "{bit:?}");
                    continue;
                };
                assert_eq!((weave.crossing(other), weave.locate(other)), (Some(bit), weave.locate(bit)));
            }
        }
        assert_eq!(seen.len(), design.frame_bits());
    }
}

#[test]
fn the_golden_decoder_makes_the_same_passes_with_the_same_delay() {
    for (design, frames) in designs().flat_map(|design| [(design.clone(), 2), (design, 32)]) {
        let (weave, llrs) = (design.weave(), vec![9.0; design.frame_bits()]);
        let (mut decoder, mut golden) = (Decoder::new(&design).unwrap(), Vec::new());
        let mut observe = |pass: crate::golden::Pass| golden.push((pass.step, pass.sheet));
        for frame in 0..frames {
            assert_eq!(decoder.push_traced(&llrs, &mut observe).is_some(), frame >= weave.delay());
        }
        assert_eq!(decoder.finish_traced(&mut observe).len(), frames.min(weave.delay()));
        let rounds = (0..frames + weave.delay()).flat_map(|frame| weave.rounds(frame));
        let passes = rounds.flat_map(|round| weave.passes(round, frames));
        let woven: Vec<_> = passes.filter(|&(step, sheet)| weave.decodes(step, sheet, usize::MAX)).collect();
        assert_eq!(golden, woven, "{}", design.spec().structure);
    }
}
