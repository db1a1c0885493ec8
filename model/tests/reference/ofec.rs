use crate::{python, random_bits, text};
use bee_model::golden::Decoded;
use bee_model::{Channel, Decoder, Design, Encoder, Method, Spec};

fn ofec(change: impl FnOnce(&mut Spec)) -> Design {
    let mut spec = Spec::preset("ofec").unwrap();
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
    let (design, information) = (ofec(|_| {}), random_bits(1, 120 * 3552));
    let theirs: Vec<bool> =
        python("maiman_stream.py", &text(&information)).trim().chars().map(|bit| bit == '1').collect();
    assert!(encode(&design, &information).concat() == theirs);
    let sent: Vec<Vec<bool>> = theirs.chunks(4096).map(<[_]>::to_vec).collect();
    let decoded = decode(&design, &transmit(&design, &sent, 3.95, 1));
    for frame in 40..90 {
        assert!(design.information(&decoded[frame].bits) == information[frame * 3552..][..3552], "{frame}");
    }
}

#[test]
fn a_decoder_joins_at_any_frame_and_is_clean_within_40_frames_of_an_outage() {
    let design = ofec(|_| {});
    let stream = encode(&design, &random_bits(2, 230 * 3552));
    for seed in 0..20 {
        let sent = &stream[10 + seed..];
        let mut llrs = transmit(&design, sent, 3.9, seed as u64);
        let noise: Vec<_> = (0..20).map(|frame| random_bits(100 * seed + frame, 4096)).collect();
        llrs.splice(80..100, transmit(&design, &noise, 3.9, 99));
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
    for &decoder in Method::ALL.iter().filter(|decoder| !unfit.contains(decoder)) {
        let design = ofec(|spec| spec.decoder = decoder);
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
