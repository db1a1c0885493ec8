//! The known symbols of a super-frame, and the slots that they leave to data.
//!
//! Every sub-frame opens with the training, and has a pilot in every 64th slot. In the first, the
//! alignment word and the reserved symbols come before the data.

use super::scrambler::recurrence;
use super::{Levels, Line};
use std::sync::LazyLock;

/// The symbols of a sub-frame.
pub const SUB_FRAME_SYMBOLS: usize = 7296;
/// The sub-frames of a super-frame.
pub const SUB_FRAMES: usize = 24;
/// All the symbols of a super-frame.
pub const SYMBOLS: usize = SUB_FRAMES * SUB_FRAME_SYMBOLS;
/// Those that carry code bits.
pub const DATA_SYMBOLS: usize = 172_032;

pub(super) const PILOT_SPACING: usize = 64;
pub(super) const TRAINING_SYMBOLS: usize = 11;
const RESERVED_SYMBOLS: usize = 74;

/// Corners of X and of Y, as digits 2 I + Q.
const TRAINING: [&[u8]; 2] = [b"13130300322", b"00211301232"];
const ALIGNMENT: [&[u8]; 2] = [b"2333220301120013021301", b"3101232202311303012021"];
/// The pilots' sequence starts from the ten lowest bits of these, for X and for Y.
const PILOT_SEEDS: [u16; 2] = [0x34E, 0x084];
const PILOT_TAPS: [usize; 4] = [3, 7, 9, 10];

/// A slot of a sub-frame, and the signs of the corner that it holds.
pub(super) type Known = (usize, Levels);

/// What every sub-frame holds: the training, whose first symbol is a pilot too, and then the other pilots.
pub(super) static MARKERS: LazyLock<Vec<Known>> = LazyLock::new(|| {
    let count = SUB_FRAME_SYMBOLS / PILOT_SPACING;
    let bits = PILOT_SEEDS
        .map(|seed| recurrence((0..10).map(|n| seed >> n & 1 == 1).collect(), PILOT_TAPS, 2 * count));
    let pilot = |k: usize| std::array::from_fn(|axis| 2 * i8::from(bits[axis / 2][2 * k + axis % 2]) - 1);
    (0..).zip(corners(TRAINING)).chain((1..count).map(|k| (k * PILOT_SPACING, pilot(k)))).collect()
});

/// The alignment word, which follows the first sub-frame's training.
pub(super) fn alignment_word() -> impl Iterator<Item = Known> {
    (TRAINING_SYMBOLS..).zip(corners(ALIGNMENT))
}

fn corners([x, y]: [&'static [u8]; 2]) -> impl Iterator<Item = Levels> {
    x.iter().zip(y).map(|(x, y)| [x >> 1, *x, y >> 1, *y].map(|bit| 2 * (bit & 1) as i8 - 1))
}

/// The slots of a sub-frame, counted from 0 in its super-frame, that hold data.
pub fn data_slots(sub_frame: usize) -> impl Iterator<Item = usize> {
    (first_data_slot(sub_frame)..SUB_FRAME_SYMBOLS).filter(|slot| slot % PILOT_SPACING != 0)
}

/// From here on, every slot but the pilots' holds data. One pilot falls among the reserved symbols.
pub(super) fn first_data_slot(sub_frame: usize) -> usize {
    TRAINING_SYMBOLS + if sub_frame == 0 { ALIGNMENT[0].len() + RESERVED_SYMBOLS + 1 } else { 0 }
}

/// A whole super-frame around its [`DATA_SYMBOLS`]. The reserved symbols are the lowest corner.
pub fn frame(line: Line, data: &[Levels]) -> Vec<Levels> {
    let (mut symbols, mut data) = (vec![[-line.corner(); 4]; SYMBOLS], data.iter());
    for (number, sub_frame) in symbols.chunks_mut(SUB_FRAME_SYMBOLS).enumerate() {
        for (slot, signs) in MARKERS.iter().copied().chain(alignment_word().filter(|_| number == 0)) {
            sub_frame[slot] = signs.map(|sign| sign * line.corner());
        }
        data_slots(number).zip(&mut data).for_each(|(slot, &symbol)| sub_frame[slot] = symbol);
    }
    symbols
}
