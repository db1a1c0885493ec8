//! The self-test under Verilator, driven through its UART by `bee self-test`.

use crate::workshop::{Workshop, number};
use bee_hw::{Core, Tally};
use bee_model::{Algorithm, Channel, Design, Encoder, Parameters, Structure, golden};
use rand::{RngCore, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro128Plus};
use std::collections::VecDeque;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

const CLOCKS_A_BIT: usize = 5;

/// The alias table in the bytes that start a run, as thresholds and aliases.
fn table(design: &Design, ebn0_db: f64) -> Vec<(u32, u32)> {
    let (bytes, fraction_bits) = (Tally::start(design, ebn0_db, 0), 32 - design.parameters().llr_bits);
    let writes = bytes[1..].chunks(9).filter(|command| command[8] == b'W');
    let entries =
        writes.map(|write| write[..8].iter().fold(0, |entry, digit| entry << 4 | u32::from(digit - b'0')));
    entries.map(|entry| (entry % (1 << fraction_bits), entry >> fraction_bits)).collect()
}

/// What the board must count in its first `frames`: frame errors and bit errors.
fn twin(design: &Design, samplers: usize, ebn0_db: f64, seed: u32, frames: usize) -> [f64; 2] {
    let (parameters, table) = (design.parameters(), table(design, ebn0_db));
    let (beat_bits, llr_bits) = (parameters.lanes * design.information_shape().1, parameters.llr_bits);
    let (copies, mut first) = (beat_bits.div_ceil(28), SplitMix64::seed_from_u64(0));
    let mut prbs: VecDeque<bool> = (0..31 * copies).map(|_| first.next_u64() & 1 == 1).collect();
    let mut data = std::iter::repeat_with(|| {
        let beat: Vec<bool> = prbs.iter().take(beat_bits).copied().collect();
        for _ in 0..28 * copies {
            prbs.push_back(prbs[0] ^ prbs[3 * copies]);
            prbs.pop_front();
        }
        beat
    });
    let generator = |index: usize| {
        let mut first = SplitMix64::seed_from_u64(1 + index as u64);
        let words = [0, 0, 0, seed].map(|seed| (first.next_u64() as u32 ^ seed).to_le_bytes());
        Xoshiro128Plus::from_seed(words.concat().try_into().unwrap())
    };
    let mut generators: Vec<_> = (0..samplers).map(generator).collect();
    let mut noise = |position: usize| {
        let random = generators[position % samplers].next_u32();
        let (index, fraction) = (random >> (32 - llr_bits), random << llr_bits >> llr_bits);
        let (threshold, alias) = table[index as usize];
        let code =
            ((if fraction < threshold { index } else { alias }) as i32) << (32 - llr_bits) >> (32 - llr_bits);
        (f64::from(code) + 0.5) * parameters.llr_step
    };

    let (mut encoder, mut decoder) = (Encoder::new(design), golden::Decoder::new(design).unwrap());
    let (mut sent, mut errors, width) = (VecDeque::new(), Vec::new(), parameters.lanes * design.side());
    while errors.len() < frames {
        let beats = data.by_ref().take(design.information_bits().div_ceil(beat_bits));
        let information = beats.collect::<Vec<_>>().concat()[..design.information_bits()].to_vec();
        let mut llrs = Vec::new();
        for beat in encoder.encode(&information).chunks(width) {
            let drawn: Vec<f64> = (0..width.next_multiple_of(samplers)).map(&mut noise).collect();
            llrs.extend(beat.iter().zip(drawn).map(|(&bit, llr)| if bit { -llr } else { llr }));
        }
        sent.push_back(information);
        if let Some(decoded) = decoder.push_traced(&llrs, &mut |_| {}) {
            let pairs = design.information(&decoded.bits).into_iter().zip(sent.pop_front().unwrap());
            errors.push(pairs.filter(|(found, sent)| found != sent).count());
        }
    }
    [errors.iter().filter(|&&count| count > 0).count() as f64, errors.iter().sum::<usize>() as f64]
}

fn check(flags: &str, samplers: usize, ebn0s: [f64; 2], choose: impl FnOnce(&mut Parameters)) {
    let mut parameters = Parameters::default();
    (parameters.iterations, parameters.tail) = (1, 1);
    choose(&mut parameters);
    let (design, flags) = (Design::new(parameters).unwrap(), format!("{flags} --iterations 1 --tail 1"));
    let workshop = Workshop::new();
    let core = Core::self_test(&design, samplers, CLOCKS_A_BIT).unwrap();
    workshop.write("tester.v", core.verilog("tester").unwrap());
    workshop.fetch("self_test/board.cpp");
    workshop.run(&format!(
        "verilator --cc --exe --build -Wall -Wno-DECLFILENAME --prefix Vboard -CFLAGS -DCLOCKS_A_BIT={CLOCKS_A_BIT} \
         -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' tester.v board.cpp"
    ));
    let mut board = Command::new(workshop.path("obj_dir/Vboard"));
    let mut board = board.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let port = BufReader::new(board.stdout.take().unwrap()).lines().next().unwrap().unwrap();

    let run = format!(
        "self-test --port {port} --ebn0 {},{} --seed 77 --max-frames 400 {flags}",
        ebn0s[0], ebn0s[1]
    );
    let report = workshop.json(&format!("{run} --min-frame-errors 400"));
    for (point, ebn0_db) in report["points"].as_array().unwrap().iter().zip(ebn0s) {
        let (frames, counts) =
            (number(point, "frames"), ["frame_errors", "bit_errors"].map(|key| number(point, key)));
        assert_eq!(counts, twin(&design, samplers, ebn0_db, 77, frames as usize), "{point}");
        assert!(counts[0] > 10.0 && counts[0] < frames, "{point}");

        // The model's own channel. A staircase's errors come in runs, so the margin is wide.
        let model =
            workshop.json(&format!("ber {flags} --ebn0 {ebn0_db} --max-frames 4000 --min-frame-errors 4000"));
        let expected = number(&model["points"][0], "fer");
        let deviation = (expected * (1.0 - expected) / frames.min(4000.0)).sqrt();
        assert!((number(point, "fer") - expected).abs() < 6.0 * deviation, "{point} against {expected}");
    }
    // An interrupt ends a point that would never end, and keeps the counts so far.
    let endless =
        format!("bee self-test --port {port} --ebn0 0,30 --min-frame-errors 1 --json {flags} 2> notes");
    let first_done = "until grep -qs BER notes; do sleep 0.05; done";
    let [printed, _] = workshop.ends(&format!("{endless} & {first_done}; kill $!; wait $!"), 130);
    assert!(number(&crate::workshop::report(&printed)["points"][0], "frame_errors") >= 1.0);
    workshop.fails(&format!("bee {run} --llr-step 0.5"), 2, "of another design");
    drop(board.stdin.take());
    assert!(board.wait().unwrap().success());
}

#[test]
fn a_product_code_counts_as_the_model_does() {
    check("--code 16,5,2 --llr-bits 4", 3, [4.0, 5.0], |p| (p.code, p.llr_bits) = ([16, 5, 2], 4));
}

#[test]
fn a_staircase_code_counts_as_the_model_does() {
    check("--structure staircase --code 30,19,2 --window 3 --lanes 2 --decoder ibdd", 4, [5.5, 6.5], |p| {
        (p.structure, p.code, p.window) = (Structure::Staircase, [30, 19, 2], 3);
        (p.lanes, p.decoder) = (2, Algorithm::Ibdd);
    });
}

#[test]
fn the_table_holds_every_chance_to_the_last_bit() {
    for (llr_bits, ebn0_db) in [(3, -30.0), (5, 4.5), (5, 100.0), (8, 6.0)] {
        let mut parameters = Parameters::default();
        (parameters.decoder, parameters.llr_bits) = (Algorithm::Ibdd, llr_bits);
        let design = Design::new(parameters).unwrap();
        let (codes, share) = (1usize << llr_bits, 1u64 << (32 - llr_bits));
        let mut weights = vec![0; codes];
        for (index, (threshold, alias)) in table(&design, ebn0_db).into_iter().enumerate() {
            weights[index] += u64::from(threshold);
            weights[alias as usize] += share - u64::from(threshold);
        }
        weights.rotate_left(codes / 2);
        let below = Channel::new(&design, ebn0_db, 0).distribution();
        for edge in 1..codes {
            let exact = below((edge as f64 - codes as f64 / 2.0) * 0.75) * 2f64.powi(32);
            assert!(
                (weights[..edge].iter().sum::<u64>() as f64 - exact).abs() <= 0.5,
                "{ebn0_db} dB, {edge}"
            );
        }
    }
}

#[test]
fn a_file_is_no_port_and_is_left_alone() {
    let workshop = Workshop::new();
    workshop.write("notes.txt", "mine");
    workshop.fails("bee self-test --preset pc-small --port notes.txt --ebn0 4", 2, "no serial port");
    assert_eq!(workshop.read("notes.txt"), "mine");
}
