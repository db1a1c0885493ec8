//! The host's side of the self-test: the bytes that start a run, and what its reply means.

use bee_model::{Channel, Design};

/// The commands. `DIGIT + n` shifts the four bits n into the operand, from the low end.
pub(super) const DIGIT: u8 = b'0';
pub(super) const STOP: u8 = b'S';
pub(super) const WRITE: u8 = b'W';
pub(super) const GO: u8 = b'G';

/// The bits of the operand, of an entry of the channel's table, and of a random number.
pub(super) const WORD_BITS: usize = 32;
pub(super) const COUNTER_BITS: usize = 48;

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
    /// The byte that asks for the counters.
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
        let (name, counters) = reply.split_at(WORD_BITS / 8);
        let [frames, frame_errors, bit_errors] = std::array::from_fn(|index| {
            let bytes = &counters[index * COUNTER_BITS / 8..][..COUNTER_BITS / 8];
            bytes.iter().rev().fold(0, |count, &byte| count << 8 | u64::from(byte))
        });
        (name == fingerprint(design).to_le_bytes()).then_some(Self { frames, frame_errors, bit_errors })
    }
}

/// The FNV-1a hash of the protocol's version and of the choices that shape an error rate.
pub(super) fn fingerprint(design: &Design) -> u32 {
    let p = design.parameters();
    let ([n, k, t], passes) = (p.code, [p.iterations, p.tail, p.window, p.test_bits]);
    let text =
        format!("1 {} {n} {k} {t} {} {} {} {passes:?}", p.structure, p.decoder, p.llr_bits, p.llr_step);
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// The chance of each LLR code when a zero is sent, in parts of 2^32, in two's-complement order.
fn weights(design: &Design, ebn0_db: f64) -> Vec<u64> {
    let (below, parameters) = (Channel::new(design, ebn0_db, 0).distribution(), design.parameters());
    let (half, whole) = (1i32 << (parameters.llr_bits - 1), 1u64 << WORD_BITS);
    let edge = |code: i32| match code {
        _ if code == -half => 0,
        _ if code == half => whole,
        _ => whole.min((below(f64::from(code) * parameters.llr_step) * whole as f64).round() as u64),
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
