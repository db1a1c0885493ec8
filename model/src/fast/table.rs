//! Bounded-distance decoding of packed syndromes, by table.

use super::quartic::Quartic;
use crate::{Code, Field};
use std::hint::select_unpredictable;

/// The bits that each odd syndrome takes in a packed one, S1 lowest.
const LANE: usize = 10;
const ELEMENTS: usize = 1 << LANE;
/// The bit of a packed syndrome that holds an extended word's parity.
const PARITY: usize = 4 * LANE;
/// Stands for the logarithm of zero: no sum of two true logarithms reaches it.
const LOG_ZERO: u16 = 2 * ELEMENTS as u16;
/// The length of a table that is indexed by a sum of two logarithms.
const SUMS: usize = 4 * ELEMENTS;
/// A count of flips that no code allows, and the mark of a locator in the shortened part.
const TOO_MANY: u16 = 0x8000;

/// The position of a flip that is not made. It lies past the end of every word.
pub(super) const NOWHERE: u32 = ELEMENTS as u32;

/// The result of bounded-distance decoding, in a form that can be used without a branch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flips {
    /// The positions to flip, padded with [`NOWHERE`]. They mean nothing after a failure.
    pub positions: [u32; 4],
    /// How many there are.
    pub count: u32,
    /// Whether a codeword lies within t of the word.
    pub found: bool,
}

/// Dividing every error locator by S1 makes S1 one, so the other syndromes index the locators.
/// For t = 4 that table would be huge, and a quartic is solved instead.
pub(crate) struct Table {
    /// What a one at each position adds to a packed syndrome.
    pub columns: Vec<u64>,
    t: usize,
    degree: usize,
    /// The position of the extension bit, if there is one.
    extension: Option<u32>,
    logarithms: Box<[u16; ELEMENTS]>,
    powers: Box<[u16; SUMS]>,
    /// The position that each logarithm of a locator stands for.
    positions: Box<[u16; SUMS]>,
    /// For each S1, the logarithms of S1, S1^-3 and S1^-5, and whether it is non-zero. An S1 of
    /// zero scales nothing.
    scales: Box<[[u16; 4]; ELEMENTS]>,
    /// For each scaled syndrome, the logarithms of three locators, and how many are non-zero.
    locators: Vec<[u16; 4]>,
    quartic: Option<Quartic>,
}

fn tabulate<T, const N: usize>(entry: impl FnMut(usize) -> T) -> Box<[T; N]> {
    Box::new(std::array::from_fn(entry))
}

fn logarithm(field: &Field, element: usize) -> u16 {
    field.log((element & field.order()) as u16).map_or(LOG_ZERO, |log| log as u16)
}

/// Lists every set of at most `t` locators, for t = 2 or 3, whose sum is zero or one.
fn list_locators(field: &Field, t: usize) -> Vec<[u16; 4]> {
    let (degree, last) = (field.degree(), field.order() as u16);
    let mut locators = vec![[LOG_ZERO, LOG_ZERO, LOG_ZERO, TOO_MANY]; 2 << (degree * (t - 1))];
    let power = |exponent| (0..=last).map(|x| usize::from(field.pow(x, exponent))).collect::<Vec<_>>();
    let (cubes, fifths) = (power(3), power(5));
    for sum in 0..2 {
        for z in 0..=if t == 2 { 0 } else { last } {
            for y in z..=last {
                let x = sum ^ y ^ z;
                if (y < x || x | y == 0) && (z < y || y == 0) {
                    let set = [x, y, z].map(usize::from);
                    let total = |powers: &[usize]| set.iter().fold(0, |total, &x| total ^ powers[x]);
                    let high =
                        usize::from(sum) << (degree * (t - 2)) | if t == 2 { 0 } else { total(&fifths) };
                    let [a, b, c] = set.map(|x| logarithm(field, x));
                    let count = set.iter().filter(|&&x| x != 0).count();
                    locators[high << degree | total(&cubes)] = [a, b, c, count as u16];
                }
            }
        }
    }
    locators
}

impl Table {
    pub fn new(code: &Code) -> Self {
        let (field, t, order) = (code.field(), code.t(), code.field().order());
        let pack = |position| {
            let odd = code.column(position).iter().rev().fold(0, |odd, &part| odd << LANE | u64::from(part));
            odd | u64::from(code.extended()) << PARITY
        };
        let is_zero = |log: usize| log >= usize::from(LOG_ZERO);
        let position = |log: usize| match code.cyclic_length().checked_sub(log % order + 1) {
            _ if is_zero(log) => NOWHERE as u16,
            Some(position) => position as u16,
            None => TOO_MANY,
        };
        let scales = |s1: usize| match field.log((s1 & order) as u16) {
            Some(log) => [log, 3 * (order - log) % order, 5 * (order - log) % order, 1].map(|x| x as u16),
            None => [0; 4],
        };
        Self {
            columns: (0..code.n()).map(pack).collect(),
            t,
            degree: field.degree(),
            extension: code.extended().then_some(code.n() as u32 - 1),
            logarithms: tabulate(|element| logarithm(field, element)),
            powers: tabulate(|log| if is_zero(log) { 0 } else { field.alpha(log) }),
            positions: tabulate(position),
            scales: tabulate(scales),
            locators: list_locators(field, if t == 3 { 3 } else { 2 }),
            quartic: (t == 4).then(|| Quartic::new(field)),
        }
    }

    /// Decodes the word that has this syndrome. The extension bit counts as one of the t.
    #[inline(always)]
    pub fn decode(&self, syndrome: u64) -> Flips {
        let (positions, count) = match &self.quartic {
            None => self.look_up(syndrome),
            Some(quartic) => self.solve(quartic, syndrome),
        };
        let shortened = positions.iter().fold(0, |all, position| all | position) & u32::from(TOO_MANY);
        let mut flips = Flips { positions, count, found: false };
        if let Some(extension) = self.extension {
            let odd = ((syndrome >> PARITY) as u32 ^ count) & 1;
            // A word with a flip to spare has its last place free.
            flips.positions[3] = select_unpredictable(odd == 1, extension, positions[3]);
            flips.count += odd;
        }
        Flips { found: (flips.count | shortened) as usize <= self.t, ..flips }
    }

    /// The flips that explain S1 and S3, and for t = 3 also S5, and their number.
    #[inline(always)]
    fn look_up(&self, syndrome: u64) -> ([u32; 4], u32) {
        let part = |i: usize| (syndrome >> (LANE * i)) as usize % ELEMENTS;
        let [scale, cube, fifth, non_zero] = self.scales[part(0)].map(usize::from);
        let scaled = |i: usize, by: usize| {
            usize::from(self.powers[(usize::from(self.logarithms[part(i)]) + by) % SUMS])
        };
        let high = if self.t == 3 { non_zero << self.degree | scaled(2, fifth) } else { non_zero };
        let [x, y, z, count] = self.locators[high << self.degree | scaled(1, cube)];
        let position = |log: u16| u32::from(self.positions[(usize::from(log) + scale) % SUMS]);
        ([position(x), position(y), position(z), NOWHERE], count.into())
    }

    /// The same for t = 4. Without a quartic, two flips at most must explain every syndrome.
    #[inline(never)]
    fn solve(&self, quartic: &Quartic, syndrome: u64) -> ([u32; 4], u32) {
        let odd = std::array::from_fn(|i| ((syndrome >> (LANE * i)) as usize % ELEMENTS) as u16);
        let position = |x: u16| u32::from(self.positions[usize::from(self.logarithms[usize::from(x)])]);
        let mut positions =
            quartic.locators(odd).map_or_else(|| self.look_up(syndrome).0, |x| x.map(position));
        positions.sort_unstable();
        let made = positions.iter().filter_map(|&position| self.columns.get(position as usize));
        let (left, count) = made.fold((syndrome, 0), |(left, count), column| (left ^ column, count + 1));
        (positions, if left % (1 << PARITY) == 0 { count } else { TOO_MANY.into() })
    }
}
