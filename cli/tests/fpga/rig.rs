//! A simulated board, and a copy in software of its data and noise.

use crate::workshop::{Workshop, number};
use bee_hw::{Core, Framing, Tally};
use bee_model::{Design, Encoder, golden};
use rand::{RngCore, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro128Plus};
use serde_json::Value;
use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

const CLOCKS_A_BIT: usize = 5;

/// The self-test of a design under Verilator. The workshop's link `port` leads to its UART.
pub struct Rig {
    pub workshop: Workshop,
    pub design: Design,
    /// Those that give the design.
    pub flags: &'static str,
    samplers: usize,
    board: Child,
    ports: Lines<BufReader<ChildStdout>>,
}

impl Rig {
    pub fn new(design: Design, flags: &'static str, samplers: usize) -> Self {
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
        let ports = BufReader::new(board.stdout.take().unwrap()).lines();
        let mut rig = Self { workshop, design, flags, samplers, board, ports };
        rig.link_port();
        rig
    }

    /// Points `port` at the terminal that the board has just named.
    pub fn link_port(&mut self) {
        self.workshop.run(&format!("ln -sf {} port", self.ports.next().unwrap().unwrap()));
    }

    /// Has these mishaps happen, which board.cpp lists.
    pub fn suffer(&mut self, mishaps: &str) {
        self.board.stdin.as_mut().unwrap().write_all(mishaps.as_bytes()).unwrap();
    }

    /// Checks every count of a point that was measured with `design`, on a board that was started
    /// when it had each number of frames in `starts`.
    pub fn check(&self, design: &Design, point: &Value, seed: u32, starts: &[u64]) {
        let ends = starts[1..].iter().copied().chain([number(point, "frames") as u64]);
        let draw = |state: u64| SplitMix64::seed_from_u64(state).next_u64();
        let (weave, mut wrong_frames, mut open, mut bursts) = (design.weave(), 0, 0, Vec::new());
        for (&start, end) in starts.iter().zip(ends) {
            let seed = if start == 0 { seed } else { draw(draw(seed.into()) ^ start) as u32 };
            let errors = twin(design, self.samplers, number(point, "ebn0_db"), seed, (end - start) as usize);
            let wrong = Vec::from_iter(errors.into_iter().enumerate().filter(|&(_, errors)| errors > 0));
            let together = wrong.chunk_by(|a, b| weave.is_stream() && b.0 - a.0 <= weave.memory());
            bursts.extend(together.map(|burst| burst.iter().map(|&(_, errors)| errors).sum::<usize>()));
            wrong_frames += wrong.len();
            let is_recent = |last: &(usize, usize)| (end - start) as usize - last.0 <= weave.memory();
            open += usize::from(weave.is_stream() && wrong.last().is_some_and(is_recent));
        }
        for (key, expected) in [
            ("frame_errors", wrong_frames),
            ("bit_errors", bursts.iter().sum()),
            ("bursts", bursts.len()),
            ("open_bursts", open),
            ("largest_burst", bursts.iter().copied().max().unwrap_or(0)),
            ("burst_squares", bursts.iter().map(|size| size * size).sum()),
        ] {
            assert_eq!(number(point, key), expected as f64, "{key} of {point}");
        }
    }
}

impl Drop for Rig {
    fn drop(&mut self) {
        drop(self.board.stdin.take());
        assert!(self.board.wait().unwrap().success() || std::thread::panicking());
    }
}

/// The alias table in the bytes that start a run, as thresholds and aliases.
pub fn table(design: &Design, ebn0_db: f64) -> Vec<(u32, u32)> {
    let (bytes, fraction_bits) = (Tally::start(design, ebn0_db, 0), 32 - design.spec().llr_bits);
    let writes = bytes[1..].chunks(9).filter(|command| command[8] == b'W');
    let entries =
        writes.map(|write| write[..8].iter().fold(0, |entry, digit| entry << 4 | u32::from(digit - b'0')));
    entries.map(|entry| (entry % (1 << fraction_bits), entry >> fraction_bits)).collect()
}

/// The wrong bits of each of the board's first `frames`, by the golden decoder.
fn twin(design: &Design, samplers: usize, ebn0_db: f64, seed: u32, frames: usize) -> Vec<usize> {
    let (spec, table) = (design.spec(), table(design, ebn0_db));
    let Framing { beat_rows, information: (_, columns), .. } = Framing::of(design).unwrap();
    let (beat_bits, llr_bits) = (beat_rows * columns, spec.llr_bits);
    let uncounted = if design.weave().weak_frames().0 > 0 { 60 } else { 0 };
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
        (f64::from(code) + 0.5) * design.llr_step()
    };

    let (mut encoder, mut decoder) = (Encoder::new(design), golden::Decoder::new(design).unwrap());
    let (mut sent, mut errors, width) = (VecDeque::new(), Vec::new(), beat_rows * design.side());
    while errors.len() < uncounted + frames {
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
    errors.split_off(uncounted)
}
