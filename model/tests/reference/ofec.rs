use crate::{python, random_bits, text};
use bee_model::golden::Decoded;
use bee_model::runs::Scale;
use bee_model::{Channel, Decoder, Design, Encoder, Method, Spec};

const PRESETS: [&str; 2] = ["ofec", "ofec-lite"];

fn ofec(preset: &str, change: impl FnOnce(&mut Spec)) -> Design {
    let mut spec = Spec::preset(preset).unwrap();
    change(&mut spec);
    Design::resolve(spec).unwrap()
}

fn encode(design: &Design, information: &[bool]) -> Vec<Vec<bool>> {
    let mut encoder = Encoder::new(design);
    information.chunks(design.information_bits()).map(|frame| encoder.encode(frame)).collect()
}

fn decode(design: &Design, llrs: &[Vec<f64>]) -> Vec<Decoded> {
    let mut decoder = Decoder::new(design).unwrap();
    let mut decoded: Vec<_> = llrs.iter().filter_map(|llrs| decoder.push(llrs)).collect();
    decoded.extend(decoder.finish());
    assert_eq!(decoded.len(), llrs.len());
    decoded
}

fn transmit(design: &Design, sent: &[Vec<bool>], ebn0_db: f64, seed: u64) -> Vec<Vec<f64>> {
    let mut channel = Channel::new(design, ebn0_db, seed);
    sent.iter().map(|bits| channel.transmit(bits)).collect()
}

/// The numbers of the frames that are wrong, or flagged.
fn bad(decoded: &[Decoded], sent: &[Vec<bool>]) -> Vec<usize> {
    (0..sent.len()).filter(|&i| decoded[i].bits != sent[i] || !decoded[i].parity_ok).collect()
}

#[test]
fn the_encoder_equals_maiman_from_start_up_and_the_decoder_mends_its_stream() {
    let (design, information) = (ofec("ofec", |_| {}), random_bits(1, 120 * 3552));
    let theirs: Vec<bool> =
        python("maiman_stream.py", &text(&information)).trim().chars().map(|bit| bit == '1').collect();
    assert!(encode(&design, &information).concat() == theirs);
    let sent: Vec<Vec<bool>> = theirs.chunks(4096).map(<[_]>::to_vec).collect();
    // The input BER is 2.1e-2.
    let decoded = decode(&design, &transmit(&design, &sent, 3.774, 1));
    for frame in 40..90 {
        assert!(design.information(&decoded[frame].bits) == information[frame * 3552..][..3552], "{frame}");
    }
}

#[test]
fn a_decoder_joins_at_any_frame_and_is_clean_within_40_frames_of_an_outage() {
    let stream = encode(&ofec("ofec", |_| {}), &random_bits(2, 230 * 3552));
    for seed in 0..20 {
        let (preset, ebn0_db) = [("ofec", 3.86), ("ofec-lite", 3.9)][seed % 2];
        let design = ofec(preset, |_| {});
        let sent = &stream[10 + seed..];
        let mut llrs = transmit(&design, sent, ebn0_db, seed as u64);
        let noise: Vec<_> = (0..20).map(|frame| random_bits(100 * seed + frame, 4096)).collect();
        llrs.splice(80..100, transmit(&design, &noise, ebn0_db, 99));
        let decoded = decode(&design, &llrs);
        let wrong: Vec<_> = (0..sent.len()).filter(|&i| decoded[i].bits != sent[i]).collect();
        assert!((80..100).all(|frame| wrong.contains(&frame) && !decoded[frame].parity_ok), "{wrong:?}");
        assert!(
            !wrong.iter().any(|frame| (40..50).contains(frame) || (140..170).contains(frame)),
            "{wrong:?}"
        );
    }
}

#[test]
fn opening_words_are_decoded_at_a_start_and_left_alone_after_a_join() {
    let unfit = [Method::IdealIbdd, Method::Sabm, Method::SabmSr, Method::IgmddSr, Method::BmpGmdd];
    let fit = Method::ALL.iter().filter(|decoder| !unfit.contains(decoder));
    for (&decoder, preset) in fit.flat_map(|decoder| PRESETS.map(|preset| (decoder, preset))) {
        let design = ofec(preset, |spec| spec.decoder = decoder);
        let stream = encode(&design, &random_bits(3, 40 * 3552));
        let mut llrs = transmit(&design, &stream, 30.0, 1);
        let joined = decode(&design, &llrs[15..]);
        assert!(joined.iter().zip(&stream[15..]).all(|(decoded, sent)| decoded.bits == *sent), "{decoder}");
        assert_eq!(bad(&joined, &stream[15..]), (0..10).collect::<Vec<_>>(), "their past is unknown");
        // This bit has no word but an opening one.
        llrs[0][4000] *= -1.0;
        assert_eq!(bad(&decode(&design, &llrs), &stream), [0usize; 0], "{decoder}");
    }
}

/// Over streams of 100 frames, half of them joined late, at each input BER in turn: the wrong frames,
/// those of them with a clear flag, the right frames, and those of them that are flagged.
fn flags(preset: &str, input_bers: &[f64], wanted: usize) -> [usize; 4] {
    let (design, mut counts) = (ofec(preset, |_| {}), [0; 4]);
    let stream = encode(&design, &random_bits(4, 115 * 3552));
    for (seed, &input_ber) in input_bers.iter().cycle().enumerate() {
        let sent = &stream[seed / input_bers.len() % 2 * 15..][..100];
        let ebn0_db = Scale::InputBer.ebn0_db(&design, input_ber).unwrap();
        for (frame, sent) in decode(&design, &transmit(&design, sent, ebn0_db, seed as u64)).iter().zip(sent)
        {
            let is_right = frame.bits == *sent;
            counts[2 * usize::from(is_right)] += 1;
            counts[2 * usize::from(is_right) + 1] += usize::from(frame.parity_ok != is_right);
        }
        if counts[0] >= wanted {
            break;
        }
    }
    counts
}

#[test]
fn no_wrong_frame_of_10_000_has_a_clear_flag() {
    for (preset, threshold) in [("ofec", 2.22e-2), ("ofec-lite", 2.1e-2)] {
        let [wrong, missed, right, flagged] =
            flags(preset, &[threshold, 2e-2, 1e-2, threshold, 3e-3], 10_000);
        println!(
            "{preset}: {missed} of {wrong} wrong frames are missed, and {flagged} of {right} right ones flagged"
        );
        assert!(missed == 0 && 2 * flagged < right, "{preset}");
    }
}

#[test]
fn errors_at_a_streams_ends_stay_within_the_unsettled_frames() {
    for (preset, ebn0_db) in [("ofec", 3.774), ("ofec-lite", 3.9)] {
        let design = ofec(preset, |_| {});
        let (sent, (first, last)) =
            (encode(&design, &random_bits(5, 100 * 3552)), design.weave().unsettled_frames());
        let wrong = |seed| {
            let decoded = decode(&design, &transmit(&design, &sent, ebn0_db, seed));
            (0..100).filter(|&frame| decoded[frame].bits != sent[frame]).collect::<Vec<_>>()
        };
        let wrong: Vec<usize> = (0..10).flat_map(wrong).collect();
        assert!(!wrong.iter().any(|frame| (first..100 - last).contains(frame)), "{preset}");
        assert!(wrong.iter().any(|frame| (15..first).contains(frame)), "they do spread past the weak ones");
    }
}
