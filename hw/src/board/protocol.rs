//! The host's side of the self-test: the bytes that start a run, and what its reply means.

use bee_model::{Channel, Design, Modulation};
use lz_fnv::{Fnv1a, FnvHasher};

/// The commands. `DIGIT + n` shifts the four bits n into the operand, from the low end.
pub(super) const DIGIT: u8 = b'0';
pub(super) const STOP: u8 = b'S';
pub(super) const WRITE: u8 = b'W';
pub(super) const GO: u8 = b'G';

/// The bits of the operand, of an entry of the channel's table, and of a random number.
pub(super) const WORD_BITS: usize = 32;
pub(super) const COUNTER_BITS: usize = 48;
/// The bits of each count: frames, frame errors, bit errors, bursts, the largest, and their squares.
pub(super) const COUNT_BITS: [usize; 6] =
    [COUNTER_BITS, COUNTER_BITS, COUNTER_BITS, COUNTER_BITS, COUNTER_BITS, 2 * COUNTER_BITS];
/// That of CRC-32, with x^31 in the lowest bit.
pub(super) const CRC_POLYNOMIAL: u32 = 0xedb8_8320;
/// It is part of the fingerprint, so that a host does not drive a board that it misunderstands.
const VERSION: u32 = 2;

/// The counters of a self-test, which cover whole frames or blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The frames or blocks decoded.
    pub frames: u64,
    /// Those with a wrong information bit.
    pub frame_errors: u64,
    /// The wrong information bits.
    pub bit_errors: u64,
}

impl Tally {
    /// The byte that asks for the counters. The reply has no check: a [`Reading`] has.
    pub const REQUEST: u8 = b'R';
    /// The length of the reply.
    pub const REPLY_BYTES: usize = (WORD_BITS + 3 * COUNTER_BITS) / 8;

    /// The bytes that clear the counters, set the channel and start a run.
    pub fn start(design: &Design, ebn0_db: f64, seed: u32) -> Vec<u8> {
        let command = |operand: u32, letter: u8| {
            (0..8).rev().map(move |digit| DIGIT + (operand >> (4 * digit) & 15) as u8).chain([letter])
        };
        let table = alias_table(&weights(design, ebn0_db));
        let writes = table.into_iter().flat_map(|entry| command(entry, WRITE));
        [STOP].into_iter().chain(writes).chain(command(seed, GO)).collect()
    }

    /// Reads a reply, unless it comes from the self-test of another design.
    pub fn parse(design: &Design, reply: &[u8; Self::REPLY_BYTES]) -> Option<Self> {
        let mut rest = &reply[..];
        (take(&mut rest, WORD_BITS) == fingerprint(design).into()).then(|| Self::take(&mut rest))
    }

    fn take(bytes: &mut &[u8]) -> Self {
        let [frames, frame_errors, bit_errors] = [(); 3].map(|()| take(bytes, COUNTER_BITS) as u64);
        Self { frames, frame_errors, bit_errors }
    }
}

/// All that a self-test knows of its run, from a reply that came whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The frames and their errors.
    pub tally: Tally,
    /// The bursts of errors, as in [`bee_model::runs::Counts`].
    pub bursts: u64,
    /// The bit errors of the largest burst.
    pub largest_burst: u64,
    /// The sum of the squares of the bursts' bit errors.
    pub burst_squares: u128,
    /// The last burst has not ended.
    pub bursting: bool,
    /// No run is under way.
    pub stopped: bool,
    /// No host has started a run since the board's power-up or reset.
    pub fresh: bool,
    fingerprint: u32,
    seal: u32,
}

impl Reading {
    /// The byte that asks for it.
    pub const REQUEST: u8 = b'T';
    /// The length of the reply.
    pub const REPLY_BYTES: usize = (3 * WORD_BITS + 7 * COUNTER_BITS) / 8 + 1;

    /// Reads a reply, if its CRC is right.
    pub fn parse(reply: &[u8; Self::REPLY_BYTES]) -> Option<Self> {
        let (mut bytes, crc) = reply.split_last_chunk()?;
        let add = |crc, &byte: &u8| (0..8).fold(crc ^ u32::from(byte), |crc, _| shift(crc));
        if !bytes.iter().fold(u32::MAX, add) != u32::from_le_bytes(*crc) {
            return None;
        }
        let (fingerprint, tally) = (take(&mut bytes, WORD_BITS) as u32, Tally::take(&mut bytes));
        let [bursts, largest_burst] = [(); 2].map(|()| take(&mut bytes, COUNTER_BITS) as u64);
        let [burst_squares, seal, state] =
            [2 * COUNTER_BITS, WORD_BITS, 8].map(|bits| take(&mut bytes, bits));
        let ([stopped, fresh, bursting], seal) = ([1, 2, 4].map(|bit| state & bit != 0), seal as u32);
        Some(Self {
            tally,
            bursts,
            largest_burst,
            burst_squares,
            bursting,
            stopped,
            fresh,
            fingerprint,
            seal,
        })
    }

    /// Whether the board's decoder decodes as this design's does.
    pub fn is_of(&self, design: &Design) -> bool {
        self.fingerprint == fingerprint(design)
    }

    /// Whether the board is on the run that these bytes of [`Tally::start`] began, and got them whole.
    pub fn follows(&self, start: &[u8]) -> bool {
        let (seal, _) = start.iter().fold((u32::MAX, 0), |(seal, operand): (u32, u32), &byte| match byte {
            STOP => (u32::MAX, operand),
            WRITE | GO => (shift(seal) ^ operand, operand),
            digit => (seal, operand << 4 | u32::from(digit & 15)),
        });
        !self.stopped && self.seal == seal
    }
}

/// Takes a number from the front of a reply, where its lowest byte is first.
fn take(bytes: &mut &[u8], bits: usize) -> u128 {
    let number;
    (number, *bytes) = bytes.split_at(bits / 8);
    number.iter().rev().fold(0, |number, &byte| number << 8 | u128::from(byte))
}

/// One step of the register of CRC-32.
fn shift(crc: u32) -> u32 {
    (crc >> 1) ^ ((crc & 1) * CRC_POLYNOMIAL)
}

/// The FNV-1a hash of the protocol's version and of all that decides a decoded bit: the choices, and
/// the weights in whole steps. The modulation and the size of a step belong to the channel.
pub(super) fn fingerprint(design: &Design) -> u32 {
    let mut spec = design.spec().clone();
    (spec.modulation, spec.llr_step, spec.lanes, spec.engines) = (Modulation::Bpsk, None, 1, 1);
    let rows = design.weight_steps().into_iter().map(|row| (row.agree, row.disagree, row.fail, row.limits));
    let text = serde_json::json!([VERSION, spec, Vec::from_iter(rows)]).to_string();
    let mut hash = Fnv1a::<u32>::new();
    hash.write(text.as_bytes());
    hash.finish()
}

/// The chance of each LLR code when a zero is sent, in parts of 2^32, in two's-complement order.
fn weights(design: &Design, ebn0_db: f64) -> Vec<u64> {
    let below = Channel::new(design, ebn0_db, 0).distribution();
    let (half, whole) = (1i32 << (design.spec().llr_bits - 1), 1u64 << WORD_BITS);
    let edge = |code: i32| match code {
        _ if code == -half => 0,
        _ if code == half => whole,
        _ => whole.min((below(f64::from(code) * design.llr_step()) * whole as f64).round() as u64),
    };
    (0..half).chain(-half..0).map(|code| edge(code + 1) - edge(code)).collect()
}

/// Walker's alias table, exact for weights that add up to 2^32. The top bits of a random number
/// pick an entry, `{alias, threshold}`. The sample is the entry's index if the other bits are
/// below the threshold, and otherwise the alias.
fn alias_table(weights: &[u64]) -> Vec<u32> {
    let share = (1 << WORD_BITS) / weights.len() as u64;
    let (mut left, mut table) =
        (weights.to_vec(), Vec::from_iter((0..).step_by(share as usize).take(weights.len())));
    let (mut poor, mut rich): (Vec<usize>, Vec<usize>) =
        (0..weights.len()).partition(|&code| left[code] < share);
    while let (Some(code), Some(&donor)) = (poor.pop(), rich.last()) {
        table[code] = donor as u64 * share + left[code];
        left[donor] -= share - left[code];
        if left[donor] < share {
            poor.extend(rich.pop());
        }
    }
    table.into_iter().map(|entry| entry as u32).collect()
}
