use super::*;
use crate::runs::Scale;
use crate::{Noise, Spec};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub(super) fn design(line: Line) -> Design {
    Design::resolve(Spec::of_line(line)).unwrap()
}

/// Random payload, and each of its super-frames.
pub(super) fn send(design: &Design, super_frames: usize) -> (Vec<bool>, Vec<TestPoints>) {
    let (bits, mut transmitter) =
        (Line::of(design).unwrap().payload_bits(), Transmitter::new(design).unwrap());
    let payload: Vec<bool> =
        Xoshiro256PlusPlus::seed_from_u64(1).random_iter().take(super_frames * bits).collect();
    let sent = payload.chunks(bits).map(|payload| transmitter.super_frame(payload)).collect();
    (payload, sent)
}

pub(super) fn noisy<'a>(symbols: impl IntoIterator<Item = &'a Levels>, sigma: f64) -> Vec<[f64; 4]> {
    let mut symbols: Vec<[f64; 4]> = symbols.into_iter().map(|symbol| symbol.map(f64::from)).collect();
    Noise::new(sigma, 2).add(&mut symbols);
    symbols
}

#[test]
fn the_sizes_and_the_threshold_are_the_standards() {
    let sizes = |line: Line| {
        [line.payload_bits(), line.pieces(), line.pad_bits(), line.information_bits(), line.code_bits()]
    };
    assert_eq!(sizes(Line::Qam16), [116 * 10_280, 29, 64, 1_193_472, 1_376_256]);
    assert_eq!(sizes(Line::Qpsk), [58 * 10_280, 15, 16, 596_736, 688_128]);
    let slots: usize = (0..framing::SUB_FRAMES).map(|number| framing::data_slots(number).count()).sum();
    assert_eq!(slots, framing::DATA_SYMBOLS);
    for &line in Line::ALL {
        let design = design(line);
        let ebn0_db = Scale::InputBer.ebn0_db(&design, THRESHOLD_BER).unwrap();
        assert!((Scale::Esn0.value(&design, ebn0_db) - line.threshold_esn0_db()).abs() < 0.002, "{line}");
    }
}

#[test]
fn a_line_refuses_another_code_or_modulation() {
    let refusal = |change: fn(&mut Spec)| {
        let mut spec = Spec::of_line(Line::Qam16);
        change(&mut spec);
        Design::resolve(spec).unwrap_err().parameter
    };
    assert_eq!(refusal(|spec| spec.structure = crate::Construction::Product), "structure");
    assert_eq!(refusal(|spec| spec.modulation = Modulation::Qam64), "modulation");
    assert_eq!(refusal(|spec| spec.float = true), "float");
    assert!(Receiver::new(&Design::resolve(Spec::preset("ofec").unwrap()).unwrap()).is_err());
}

#[test]
fn the_integer_demapper_gives_the_codes_of_the_real_llrs() {
    for (&line, (llr_bits, step)) in
        Line::ALL.iter().flat_map(|line| [(4, 0.93), (6, 0.3), (8, 0.1)].map(|format| (line, format)))
    {
        let design =
            Design::unweighted(Spec { llr_bits, llr_step: Some(step), ..Spec::of_line(line) }).unwrap();
        let (demapper, scale) =
            (Demapper::new(&design).unwrap(), 2.0 / line.sigma(line.threshold_esn0_db()).powi(2));
        assert!((64..=128).contains(&demapper.usual_gain()));
        for (gain, sample) in [40, demapper.usual_gain(), 255]
            .into_iter()
            .flat_map(|gain| (i8::MIN..=i8::MAX).map(move |x| (gain, x)))
        {
            let level = (f64::from(sample) + 0.5) / demapper.unit(gain);
            let real = [-scale * level, scale * (level.abs() - 2.0)].map(|llr| design.quantise(llr));
            for (code, real) in demapper.axis(sample, gain).into_iter().zip(real).take(line.symbol_bits() / 4)
            {
                assert!(
                    code.abs_diff(real) <= 1 && (code < 0) == (real < 0),
                    "{line} {sample} {gain}: {code}, {real}"
                );
            }
        }
        assert_eq!(demapper.quantise(&[[-1e9, -1e-9, 0.0, 1e9]]), [[-128, -1, 0, 127]]);
    }
}

#[test]
fn a_late_receiver_is_clean_at_the_threshold_and_counts_the_errors_that_it_mends() {
    for &line in Line::ALL {
        let design = design(line);
        let ((payload, sent), demapper) = (send(&design, 4), Demapper::new(&design).unwrap());
        let data = sent[1..].iter().flat_map(|sent| &sent.data);
        let samples = demapper.quantise(&noisy(data, line.sigma(line.threshold_esn0_db())));
        let mut receiver = Receiver::new(&design).unwrap();
        receiver.threads = 2;
        let mut pieces: Vec<Piece> =
            samples.chunks(50_001).flat_map(|samples| receiver.push(samples)).collect();
        pieces.extend(receiver.finish());

        let expected =
            payload.chunks(line.payload_bits()).skip(1).flat_map(|payload| payload.chunks(PIECE_BITS));
        assert!(
            pieces
                .iter()
                .map(|piece| piece.crc_ok)
                .eq(pieces.iter().zip(expected).map(|(piece, sent)| piece.bits == sent))
        );
        let mut middle = Counts::default();
        pieces[line.pieces()..2 * line.pieces()].iter().for_each(|piece| middle += piece.counts);
        // Its first words reach back into the weak start.
        let uncorrected_words =
            pieces[line.pieces()..][..4].iter().map(|piece| piece.counts.uncorrected_words).sum();
        let codes = demapper.demap(&samples[framing::DATA_SYMBOLS..][..framing::DATA_SYMBOLS], receiver.gain);
        let errors =
            codes.iter().zip(&sent[2].interleaved).filter(|&(&code, &bit)| (code < 0) != bit).count() as u64;
        assert_eq!(
            middle,
            Counts {
                bits: line.code_bits() as u64,
                corrected_bits: errors,
                uncorrected_words,
                ..Counts::default()
            }
        );
        assert!((errors as f64 / middle.bits as f64 / THRESHOLD_BER - 1.0).abs() < 0.03);

        let counts = receiver.counts();
        assert_eq!((pieces.len(), counts.bits), (3 * line.pieces(), 3 * middle.bits));
        assert_eq!(counts.failed_crcs, pieces.iter().filter(|piece| !piece.crc_ok).count() as u64);
        // The ten frames that a joined stream opens with cannot be checked.
        assert!(
            counts.failed_crcs > 0 && counts.uncorrected_words >= 4 * 10 * 32 && counts.saturated_samples > 0
        );
    }
}

#[test]
fn golden_decoders_give_the_same_pieces_and_counts_through_a_burst() {
    let design = Design::resolve(Spec { iterations: 1, test_bits: 2, ..Spec::of_line(Line::Qpsk) }).unwrap();
    let mut symbols = noisy(&send(&design, 1).1[0].data, 0.3);
    symbols[100_000..110_000].fill([1.0; 4]);
    let samples = Demapper::new(&design).unwrap().quantise(&symbols);
    let [fast, golden] = [Receiver::new, Receiver::golden].map(|receiver| {
        let mut receiver = receiver(&design).unwrap();
        ([receiver.push(&samples), receiver.finish()].concat(), receiver.counts())
    });
    assert!(fast == golden);
    assert!(fast.0[0].crc_ok && fast.0[0].counts.uncorrected_words == 0);
    assert!(fast.1.failed_crcs > 0 && fast.1.uncorrected_words > 0);
}
