use super::framing::{SUB_FRAME_SYMBOLS, SYMBOLS};
use super::tests::{design, noisy, send};
use super::*;
use std::ops::Range;

type Capture = Vec<[f32; 4]>;

/// A design, and the payload and the symbols of so many super-frames, at a margin to the threshold.
fn capture(line: Line, super_frames: usize, margin_db: f64) -> (Design, Vec<bool>, Capture) {
    let design = design(line);
    let (payload, sent) = send(&design, super_frames);
    let symbols =
        noisy(sent.iter().flat_map(|sent| &sent.symbols), line.sigma(line.threshold_esn0_db() + margin_db));
    (design, payload, symbols.iter().map(|symbol| symbol.map(|level| level as f32)).collect())
}

fn orient(capture: &mut [[f32; 4]], orientation: Orientation, amplitudes: [f32; 2]) {
    for symbol in capture {
        let [x, y] = [0, 1].map(|sent| {
            let turned = (0..orientation.degrees[sent] / 90)
                .fold([symbol[2 * sent], symbol[2 * sent + 1]], |[i, q], _| [-q, i]);
            [turned[0], if orientation.conjugated[sent] { -turned[1] } else { turned[1] }]
                .map(|value| value * amplitudes[sent])
        });
        *symbol = if orientation.swapped { [y[0], y[1], x[0], x[1]] } else { [x[0], x[1], y[0], y[1]] };
    }
}

/// Receives a capture that holds these super-frames of the payload, and sees that the bad pieces are the wrong ones.
fn check(design: &Design, capture: &[[f32; 4]], payload: &[bool], super_frames: Range<usize>) -> Report {
    let (received, report) = receive_all(design, 1, capture).unwrap();
    let bits = report.line.payload_bits();
    assert_eq!(
        (report.super_frames, received.len()),
        (super_frames.len(), super_frames.len() * bits),
        "{:?}",
        report.locks
    );
    let pieces = |payload: &[bool]| {
        payload.chunks(bits).flat_map(|bits| bits.chunks(PIECE_BITS)).map(<[_]>::to_vec).collect::<Vec<_>>()
    };
    let (received, sent) = (pieces(&received), pieces(&payload[super_frames.start * bits..]));
    assert_eq!(
        report.bad_pieces,
        (0..received.len()).filter(|&piece| received[piece] != sent[piece]).collect::<Vec<_>>()
    );
    report
}

#[test]
fn a_capture_at_the_threshold_is_clean_but_for_its_ends() {
    for (line, cut) in [(Line::Qam16, SYMBOLS - 5), (Line::Qpsk, 31_337)] {
        let (design, payload, mut capture) = capture(line, 6, 0.0);
        let orientation = Orientation { swapped: true, degrees: [270, 90], conjugated: [false, true] };
        orient(&mut capture, orientation, [3e-4, 5e-4]);
        let report = check(&design, &capture[cut..5 * SYMBOLS + 999], &payload, 1..5);
        assert_eq!(
            (report.first_symbol as usize, report.locks.len(), report.lost_sub_frames),
            (SYMBOLS - cut, 1, 0)
        );
        assert!(report.is_clean() && !report.bad_pieces.is_empty(), "{:?}", report.bad_pieces);
        assert!(report.bad_pieces.iter().all(|piece| [0, 3].contains(&(piece / line.pieces()))));
        assert!((report.pre_fec_ber / THRESHOLD_BER - 1.0).abs() < 0.02, "{}", report.pre_fec_ber);
        assert!(report.margin_db.abs() < 0.1, "{}", report.margin_db);
        assert!(
            report.locks[0].orientation == orientation
                && (report.locks[0].amplitudes[1] / 5e-4 - 1.0).abs() < 0.1
        );
    }
}

#[test]
fn every_orientation_is_found() {
    let (_, _, capture) = capture(Line::Qpsk, 1, 0.0);
    for number in 0..128u16 {
        let bit = |place: u16| number >> place & 1 == 1;
        let orientation = Orientation {
            swapped: bit(0),
            conjugated: [bit(1), bit(2)],
            degrees: [number >> 3 & 3, number >> 5].map(|turns| 90 * turns),
        };
        let mut window = fit::Window { first: 0, symbols: capture[..SUB_FRAME_SYMBOLS].to_vec() };
        orient(&mut window.symbols, orientation, [1e-25, 1e25]);
        let found = fit::Fit::at(&window, 0, Line::Qpsk).unwrap();
        assert!(
            found.orientation() == orientation && window.has_training(0) && found.has_alignment_word(&window)
        );
    }
}

#[test]
fn small_slips_and_changes_of_phase_or_amplitude_cost_no_piece() {
    for &line in Line::ALL {
        let (design, payload, mut capture) = capture(line, 4, 2.0);
        let turn = |degrees, swapped| Orientation { degrees, swapped, ..Orientation::default() };
        orient(&mut capture[200_000..], turn([90, 0], false), [1.0; 2]);
        orient(&mut capture[280_895..], turn([180, 180], false), [1.0; 2]);
        orient(&mut capture[330_000..], turn([0, 0], true), [0.5, 2.0]);
        capture.drain(500_000..500_064);
        capture.splice(440_000..440_000, vec![[0.0; 4]; 20_000]);
        capture.remove(380_000);
        let report = check(&design, &capture, &payload, 0..4);
        assert_eq!(report.bad_pieces_within().collect::<Vec<_>>(), [0usize; 0], "{line}");
        let slips: Vec<i64> = report.locks.iter().map(|lock| lock.slip).collect();
        assert_eq!(slips, [0, 0, 0, 0, -1, 20_000, -64], "{line}");
    }
}

#[test]
fn the_frame_is_found_again_after_a_dropout_or_a_long_slip() {
    let (design, payload, whole) = capture(Line::Qam16, 8, 1.5);
    let start = SYMBOLS + 100_000;
    let damages: [fn(&mut Capture, usize); 4] = [
        |capture, start| capture[start..start + 4 * SYMBOLS].fill([0.0; 4]),
        |capture, start| capture[start..start + 30_000].fill([f32::NAN; 4]),
        |capture, start| drop(capture.drain(start..start + 120_001)),
        |capture, start| drop(capture.drain(start..start + 2 * SUB_FRAME_SYMBOLS)),
    ];
    for (damage, last) in damages.into_iter().zip([6, 2, 3, 2]) {
        let mut capture = whole[..(last + 2) * SYMBOLS].to_vec();
        damage(&mut capture, start);
        let report = check(&design, &capture, &payload, 0..last + 2);
        let hit: Vec<usize> = report.bad_pieces_within().map(|piece| piece / 29).collect();
        assert!(!report.is_clean() && hit.iter().all(|hit| (1..=last).contains(hit)), "{hit:?}");
        assert!((report.margin_db - 1.5).abs() < 0.2 && report.lost_sub_frames > 0, "{}", report.margin_db);
    }
}

#[test]
fn noise_around_the_signal_is_no_payload_and_a_useless_capture_says_why() {
    let (design, payload, signal) = capture(Line::Qpsk, 2, 3.0);
    let noise: Capture =
        noisy(&[[0; 4]; SYMBOLS + 1], 1.0).iter().map(|symbol| symbol.map(|value| value as f32)).collect();
    let report = check(&design, &[&noise[..], &signal[1000..], &noise].concat(), &payload, 1..2);
    assert_eq!(report.first_symbol as usize, 2 * SYMBOLS + 1 - 1000);

    let refusal = |design: &Design, capture: &[[f32; 4]]| receive_all(design, 1, capture).unwrap_err();
    assert_eq!(refusal(&design, &noise), CaptureError::NoFrame(SYMBOLS as u64 + 1));
    for short in [&signal[..0], &signal[..100], &signal[..SYMBOLS - 1], &signal[1..2 * SYMBOLS - 1]] {
        assert_eq!(refusal(&design, short), CaptureError::TooShort(short.len() as u64));
    }
    let (other, _, qam) = capture(Line::Qam16, 1, 0.0);
    assert_eq!(refusal(&other, &signal), CaptureError::OtherLine { found: Line::Qpsk, wanted: Line::Qam16 });
    assert_eq!(refusal(&design, &qam), CaptureError::OtherLine { found: Line::Qam16, wanted: Line::Qpsk });
}
