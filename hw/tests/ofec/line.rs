//! What the line's cores owe beyond a verification's streams: their rate, any gain, and a wrong `tlast`.

use bee_hw::{Beat, Bench, Core, LineFraming};
use bee_model::line::{Demapper, Line, Receiver, Sample, Transmitter};
use bee_model::{Design, Method, Noise, Spec};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn design(line: Line, bits_per_clock: f64) -> Design {
    let mut spec = Spec::of_line(line);
    (spec.decoder, spec.iterations, spec.erasure_stage) = (Method::IbddCr, 1, false);
    spec.test_patterns.clear();
    spec.set_bits_per_clock(bits_per_clock).unwrap();
    Design::resolve(spec).unwrap()
}

fn payload(line: Line, seed: u64) -> Vec<bool> {
    Xoshiro256PlusPlus::seed_from_u64(seed).random_iter().take(line.payload_bits()).collect()
}

fn status(bench: &Bench, port: &str) -> u64 {
    bench.simulator().get(bench.simulator().pin(port).unwrap())[0]
}

#[test]
fn the_transmitter_takes_payload_at_line_rate_without_a_stall() {
    for (line, bits) in [(Line::Qam16, 880.0), (Line::Qpsk, 440.0), (Line::Qam16, 220.0)] {
        let design = design(line, bits);
        let (framing, mut golden) = (LineFraming::of(&design).unwrap(), Transmitter::new(&design).unwrap());
        assert!(line.payload_bits() as f64 / framing.symbol_beats() as f64 >= bits);
        let (mut beats, mut expected) = (Vec::new(), Vec::new());
        for payload in (0..3).map(|seed| payload(line, seed)) {
            expected.extend(Beat::frame(
                golden.super_frame(&payload).data.as_flattened(),
                4 * framing.symbols,
                4,
            ));
            beats.extend(Beat::frame(&Vec::from_iter(payload.into_iter().map(i8::from)), framing.payload, 1));
        }
        let mut bench = Bench::new(&Core::transmitter(&design).unwrap(), 1);
        bench.reset();
        let (mut given, mut sent) = (Vec::new(), 0);
        for clock in 1..2 * expected.len() {
            let due = (clock * framing.payload_beats() / framing.symbol_beats()).min(beats.len());
            bench.send(beats[sent..due].iter().cloned());
            sent = due;
            given.extend(bench.clock().gave);
            assert_eq!(bench.queued(), 0, "{line} at {bits} stalls in clock {clock}");
        }
        assert!(given == expected, "{line} at {bits}");
    }
}

#[test]
fn the_receiver_never_stalls_and_follows_its_gain_past_a_short_super_frame() {
    for (line, bits) in [(Line::Qam16, 880.0), (Line::Qpsk, 220.0)] {
        let design = design(line, bits);
        let (framing, demapper) = (LineFraming::of(&design).unwrap(), Demapper::new(&design).unwrap());
        let (mut transmitter, mut golden) =
            (Transmitter::new(&design).unwrap(), Receiver::new(&design).unwrap());
        let mut bench = Bench::new(&Core::receiver(&design).unwrap(), 1);
        bench.hold("read_counts", 1);
        bench.hold("clear_counts", 0);
        bench.reset();
        let mut noise = Noise::new(line.sigma(line.threshold_esn0_db() + 3.0), 1);
        let (mut pieces, mut given, mut settled) = (Vec::new(), Vec::new(), Vec::new());
        for number in 0..4 {
            let levels = transmitter.super_frame(&payload(line, number)).data;
            let mut symbols = Vec::from_iter(levels.iter().map(|symbol| symbol.map(f64::from)));
            noise.add(&mut symbols);
            let mut samples: Vec<Sample> = demapper.quantise(&symbols);
            let mut beats = Beat::frame(samples.as_flattened(), 4 * framing.symbols, 8);
            if number == 2 {
                beats.truncate(100);
                beats[99].last = true;
                samples[100 * framing.symbols..].fill([0; 4]);
            }
            beats.last_mut().unwrap().user = number == 3;
            for (index, samples) in samples.chunks(framing.symbols).enumerate() {
                // Every gain meets every sample, in the last super-frame.
                let is_wild = number == 3 && index < 256;
                golden.gain = if is_wild { index as u8 } else { demapper.usual_gain() };
                pieces.extend(golden.push(samples));
                bench.hold("gain", golden.gain.into());
                bench.send(beats.get(index).cloned());
                given.extend(bench.clock().gave);
                assert_eq!(bench.queued(), 0, "{line} stalls in beat {index} of super-frame {number}");
            }
            // The last beat has yet to be clocked in, so a wrong `tlast` shows until the next super-frame is over.
            assert_eq!(status(&bench, "framing_error"), u64::from(number >= 2));
            settled.push(status(&bench, "settled"));
        }
        pieces.extend(golden.finish());
        given.extend((0..4 * framing.symbol_beats()).filter_map(|_| bench.clock().gave));
        settled.push(status(&bench, "settled"));
        assert_eq!(status(&bench, "framing_error"), 0);
        assert!(settled.contains(&1) && settled[0] <= settled[1], "{settled:?}");

        let mut given = given.iter();
        for piece in &pieces {
            let beats = Vec::from_iter(given.by_ref().take(piece.bits.len() / framing.payload));
            assert!(beats.iter().flat_map(|beat| beat.bits(framing.payload)).eq(piece.bits.iter().copied()));
            assert_eq!(beats.iter().rposition(|beat| beat.user), (!piece.crc_ok).then_some(beats.len() - 1));
        }
        let counts = golden.counts();
        assert!(
            given.next().is_none() && counts.failed_crcs > 8 && counts.uncorrected_words > 0,
            "{counts:?}"
        );
        let ports = ["bits", "corrected_bits", "uncorrected_words", "failed_crcs", "saturated_samples"];
        assert_eq!(
            ports.map(|port| status(&bench, &format!("count_{port}"))),
            [
                counts.bits,
                counts.corrected_bits,
                counts.uncorrected_words,
                counts.failed_crcs,
                counts.saturated_samples
            ]
        );
    }
}
