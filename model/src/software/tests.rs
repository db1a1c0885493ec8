use crate::golden::{self, Decoded};
use crate::test_cases::{self, noisy_stream, ofec_cases, random_design};
use crate::{Channel, Construction, Decoder, Design, Encoder, Method, Spec};
use rand::{Rng, SeedableRng};

/// A stream of random data: the code bits and the LLRs of each frame, at its own Eb/N0.
fn stream(design: &Design, ebn0_db: impl IntoIterator<Item = f64>) -> Vec<(Vec<bool>, Vec<f64>)> {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut encoder = Encoder::new(design);
    let send = |ebn0_db| {
        let information: Vec<bool> = (0..design.information_bits()).map(|_| random.random()).collect();
        let bits = encoder.encode(&information);
        let llrs = Channel::new(design, ebn0_db, random.random()).transmit(&bits);
        (bits, llrs)
    };
    ebn0_db.into_iter().map(send).collect()
}

fn decode(decoder: &mut Decoder, frames: &[(Vec<bool>, Vec<f64>)]) -> Vec<Decoded> {
    let mut decoded: Vec<_> = frames.iter().filter_map(|(_, llrs)| decoder.push(llrs)).collect();
    decoded.extend(decoder.finish());
    decoded
}

#[test]
fn zeros_infinities_and_nan_decode_as_in_the_golden_staircase() {
    for (code, window) in [([64, 51, 2], 7), ([50, 32, 3], 3), ([64, 39, 4], 4)] {
        for decoder in [Method::Ibdd, Method::IbddCr, Method::Bee, Method::Graded] {
            let structure = Construction::Staircase;
            let spec = Spec { structure, code, window, decoder, float: true, ..Spec::default() };
            let design = Design::resolve(spec).unwrap();
            let offsets = (0..24).map(|block| if (8..13).contains(&block) { -4.0 } else { 1.0 });
            let mut frames = stream(&design, offsets.map(|offset| design.threshold_db() + offset));
            // Whole numbers tie, and some are zero.
            frames[6..11].iter_mut().for_each(|(_, llrs)| llrs.iter_mut().for_each(|llr| *llr = llr.round()));
            frames[20].1[3] *= f64::NEG_INFINITY;
            frames[9..11].iter_mut().for_each(|(_, llrs)| llrs.fill(f64::NAN));

            let (mut golden, mut quick) =
                (golden::Decoder::new(&design).unwrap(), Decoder::new(&design).unwrap());
            for frames in [&frames[..], &frames[..2]] {
                let mut expected: Vec<_> = frames.iter().filter_map(|(_, llrs)| golden.push(llrs)).collect();
                expected.extend(golden.finish());
                assert!(decode(&mut quick, frames) == expected, "{code:?}, {decoder}");
                let failures = expected.iter().filter(|block| !block.parity_ok).count();
                assert!(frames.len() == 2 || (1..20).contains(&failures), "{code:?}, {decoder}: {failures}");
            }
        }
    }
}

#[test]
fn every_recipe_equals_the_golden_decoder_in_floating_point() {
    let random = &mut rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut cases = ofec_cases(random, true);
    for _ in 0..300 {
        let (design, load) = (random_design(random, true), random.random_range(0.2..2.5));
        let mut streams = [5, 2].map(|frames| noisy_stream(random, &design, frames, load));
        // Whole numbers tie, and some are zero.
        streams[0][1].iter_mut().for_each(|llr| *llr = llr.round());
        cases.push((design, streams.into()));
    }
    for (design, streams) in cases {
        let expected = test_cases::decode(&design, &mut golden::Decoder::new(&design).unwrap(), &streams);
        assert!(
            test_cases::decode(&design, &mut *super::decoder(&design), &streams) == expected,
            "{:?}",
            design.spec()
        );
    }
}

#[test]
fn baselines_mend_good_frames_and_flag_bad_ones() {
    for (preset, decoder) in [
        ("pc-small", Method::IbddSr),
        ("pc-small", Method::Anchor),
        ("pc-small", Method::ChasePyndiah),
        ("scc-small", Method::IbddSr),
        ("scc-small", Method::Anchor),
    ] {
        for early_stop in [false, true] {
            let design =
                Design::resolve(Spec { decoder, early_stop, ..Spec::preset(preset).unwrap() }).unwrap();
            let mut decoder = Decoder::new(&design).unwrap();
            let hopeless = decode(&mut decoder, &stream(&design, [-3.0; 20]));
            assert_eq!(hopeless.len(), 20);
            // Now and then a decoder finds a wrong codeword, whose checks do hold.
            let flagged = hopeless.iter().filter(|frame| !frame.parity_ok).count();
            assert!(flagged >= 15, "{flagged} flagged by {:?}", design.spec());

            let mut frames = stream(&design, [5.5; 20]);
            // The last block of a stream has one word on each bit, so it gets no noise.
            frames[19].1 =
                frames[19].0.iter().map(|&bit| if bit { f64::NEG_INFINITY } else { 9.0 }).collect();
            for (decoded, (bits, _)) in decode(&mut decoder, &frames).iter().zip(&frames) {
                assert!(decoded.parity_ok && decoded.bits == *bits, "{:?}", design.spec());
            }
        }
    }
}

#[test]
fn the_genie_is_refused_outside_a_run() {
    let design = Design::resolve(Spec { decoder: Method::IdealIbdd, ..Spec::default() }).unwrap();
    assert!(Decoder::new(&design).is_err_and(|error| error.reason.contains("what was sent")));
}
