use crate::{design, random_bits, spec};
use bee_model::golden::{Decoded, Decoder, Pass};
use bee_model::{Channel, Design, Encoder, Method, WeightRow, Weights};

const GOLDEN: [Method; 4] = [Method::Ibdd, Method::IbddCr, Method::Bee, Method::Graded];

fn stream(encoder: &mut Encoder, design: &Design, frames: usize) -> Vec<Vec<bool>> {
    (0..frames).map(|seed| encoder.encode(&random_bits(seed, design.information_bits()))).collect()
}

fn frame(design: &Design) -> Vec<bool> {
    stream(&mut Encoder::new(design), design, 1).remove(0)
}

fn noiseless(bits: &[bool], size: f64) -> Vec<f64> {
    bits.iter().map(|&bit| if bit { -size } else { size }).collect()
}

fn traced(design: &Design, llrs: &[f64]) -> (Decoded, Vec<Pass>) {
    let mut passes = Vec::new();
    let decoded = Decoder::new(design).unwrap().push_traced(llrs, &mut |pass| passes.push(pass));
    (decoded.unwrap(), passes)
}

fn decode_all(decoder: &mut Decoder, blocks: &[Vec<f64>]) -> Vec<Decoded> {
    let mut decoded: Vec<_> = blocks.iter().filter_map(|block| decoder.push(block)).collect();
    decoded.extend(decoder.finish());
    decoded
}

#[test]
fn the_quantiser_floors_and_clamps() {
    let llrs = [0.0, -0.0, 0.74, 0.75, -0.01, -0.75, -0.76, 11.25, 99.0, -12.0, f64::NEG_INFINITY];
    let design = design("pc-small", |_| {});
    assert_eq!(llrs.map(|llr| design.quantise(llr)), [0, 0, 0, 1, -1, -1, -2, 15, 15, -16, -16]);
}

#[test]
fn ties_go_to_the_lowest_position_and_to_the_first_attempt() {
    for decoder in [Method::Bee, Method::Graded] {
        // With no weights and LLRs of one size, different codewords often score the same.
        let table = Weights::new(vec![WeightRow::default(); 20]);
        let design = Design::resolve_with(spec("pc-small", |p| p.decoder = decoder), table).unwrap();
        let (_, passes) = traced(&design, &noiseless(&random_bits(1, 1024), 3.1));
        assert!(passes[0].words.iter().all(|word| word.erased == [0, 1]));
        let mut ties = 0;
        for word in passes.iter().flat_map(|pass| &pass.words) {
            let scores: Vec<_> =
                word.attempts.iter().map(|attempt| attempt.score.unwrap_or(f64::MAX)).collect();
            let (winner, best) = (&word.attempts[word.winner], scores[word.winner]);
            assert!(scores[..word.winner].iter().all(|&score| score > best));
            assert!(scores.iter().all(|&score| score >= best));
            ties += word
                .attempts
                .iter()
                .filter(|rival| rival.score == winner.score && rival.flips != winner.flips)
                .count();
        }
        assert!(ties > 0, "no two codewords tied, so nothing was tested");
    }
}

#[test]
fn combined_reliabilities_saturate_in_fixed_point_only() {
    let erased = |float, agree| {
        let table = Weights::new(vec![WeightRow::ungraded(agree, 5.0, 0.0); 20]);
        let design = Design::resolve_with(spec("pc-small", |p| p.float = float), table).unwrap();
        let mut llrs = noiseless(&frame(&design), 9.1);
        // Rows 7 and 9 are weaker than the rest: 10 steps against 12.
        [7, 9].iter().for_each(|row| llrs[32 * row] *= 7.6 / 9.1);
        traced(&design, &llrs).1[1].words[0].erased.clone()
    };
    assert_eq!(erased(false, 3.0), [7, 9]);
    assert_eq!(erased(false, 3.75), [0, 1]);
    assert_eq!(erased(true, 3.75), [7, 9]);
}

#[test]
fn infinite_llrs_decode_as_certain_ones() {
    for (decoder, float) in GOLDEN.into_iter().flat_map(|decoder| [(decoder, false), (decoder, true)]) {
        let design = design("pc-small", |p| (p.decoder, p.float) = (decoder, float));
        let mut llrs = noiseless(&frame(&design), f64::INFINITY);
        llrs[40] = -llrs[40];
        assert_eq!(traced(&design, &llrs).0.bits, frame(&design), "the tail of {decoder} mends it");
    }
}

#[test]
fn early_stop_takes_two_half_iterations_that_agree() {
    for decoder in GOLDEN {
        let halves = |early_stop, wrong: &[usize]| {
            let design = design("pc-small", |p| (p.decoder, p.early_stop) = (decoder, early_stop));
            let mut llrs = noiseless(&frame(&design), 9.0);
            wrong.iter().for_each(|&position| llrs[position] *= -0.5);
            llrs[30..32].iter_mut().for_each(|llr| *llr *= 0.1);
            let (decoded, passes) = traced(&design, &llrs);
            assert!(decoded.parity_ok && decoded.bits == frame(&design));
            assert_eq!(decoded.half_iterations, passes.len());
            passes.len()
        };
        assert_eq!(halves(true, &[3, 4]), 2);
        assert!((3..24).contains(&halves(true, &[3, 4, 5])), "{decoder} cannot mend the first row at once");
        assert_eq!(halves(false, &[]), 24);
    }
}

#[test]
fn erasures_clear_a_stall_pattern_that_ibdd_reports() {
    for (decoder, clears) in GOLDEN.into_iter().zip([false, false, true, true]) {
        let design = design("pc-small", |p| p.decoder = decoder);
        let mut llrs = noiseless(&frame(&design), 9.0);
        (0..9).for_each(|i| llrs[32 * (i / 3) + i % 3] *= -0.2);
        let (decoded, _) = traced(&design, &llrs);
        assert_eq!((decoded.parity_ok, decoded.bits == frame(&design)), (clears, clears), "{decoder}");
    }
}

#[test]
fn a_staircase_gives_one_block_for_each_in_streams_of_any_length() {
    for decoder in GOLDEN {
        let design = design("scc-small", |p| (p.decoder, p.window) = (decoder, 4));
        let (mut decoder, mut channel) = (Decoder::new(&design).unwrap(), Channel::new(&design, 7.5, 1));
        for blocks in [9, 0, 1, 2, 3, 4] {
            let sent = stream(&mut Encoder::new(&design), &design, blocks);
            let mut decoded = Vec::new();
            for (index, block) in sent.iter().enumerate() {
                decoded.extend(decoder.push(&channel.transmit(block)));
                assert_eq!(decoded.len(), index.saturating_sub(2));
            }
            decoded.extend(decoder.finish());
            assert!(decoded.iter().all(|block| block.parity_ok));
            assert_eq!(decoded.into_iter().map(|block| block.bits).collect::<Vec<_>>(), sent);
        }
    }
}

#[test]
fn termination_protects_the_last_block() {
    let design = design("scc-small", |p| p.decoder = Method::Ibdd);
    let mut encoder = Encoder::new(&design);
    let sent = stream(&mut encoder, &design, 3);
    let mut llrs: Vec<_> = sent.iter().map(|block| noiseless(block, 9.0)).collect();
    llrs[2][..3].iter_mut().for_each(|llr| *llr = -*llr);
    let mut decoder = Decoder::new(&design).unwrap();
    assert!(!decode_all(&mut decoder, &llrs)[2].parity_ok);
    llrs.extend(encoder.terminate().iter().map(|block| noiseless(block, 9.0)));
    assert_eq!(decode_all(&mut decoder, &llrs)[2].bits, sent[2]);
}
