//! Bounded-distance decoding of packed syndromes, by table.
//!
//! Scaling all error locators alike leaves one unknown, so each table has about as many entries
//! as the field. They stay in the first cache, where a table of every syndrome would not.

use super::flips::{FAILURE, Flips, NOWHERE};
use super::quartic::Quartic;
use crate::{Code, Field};
use std::hint::select_unpredictable;

/// The elements of the largest field.
const ELEMENTS: usize = 1 << 10;
/// The length of a table that is indexed by a sum of logarithms.
const SUMS: usize = 8 * ELEMENTS;
/// Stand-ins for a logarithm that no sum of three true ones reaches: that of zero, and that of a
/// locator which does not exist.
const LOG_ZERO: u16 = 3 * ELEMENTS as u16;
const LOG_NONE: u16 = 4 * ELEMENTS as u16;

type ByElement<T> = Box<[T; ELEMENTS]>;
type BySum<T> = Box<[T; SUMS]>;

fn by_element<T>(field: &Field, mut entry: impl FnMut(u16) -> T) -> ByElement<T> {
    Box::new(std::array::from_fn(|element| entry((element & field.order()) as u16)))
}

fn by_sum<T>(entry: impl FnMut(usize) -> T) -> BySum<T> {
    Box::new(std::array::from_fn(entry))
}

/// `factor` times the logarithm of `element`, or the stand-in for zero.
fn log_times(field: &Field, element: u16, factor: isize, zero: u16) -> u16 {
    field.log(element).map_or(zero, |log| (log as isize * factor).rem_euclid(field.order() as isize) as u16)
}

#[inline(always)]
fn sum(one: u16, other: u16) -> usize {
    (usize::from(one) + usize::from(other)) % SUMS
}

/// Up to two errors. Their locators are S1 u and S1 (u + 1), where u depends on S3 / S1^3.
struct Pairs {
    /// The logarithms of S1 and of S1^-3.
    by_s1: ByElement<[u16; 2]>,
    /// The logarithm of S3.
    by_s3: ByElement<u16>,
    /// At that of S3 / S1^3: the logarithms of u + 1 and u, and how many are not zero.
    roots: BySum<[u16; 4]>,
    /// The position that each logarithm of a locator stands for.
    positions: BySum<u16>,
}

impl Pairs {
    fn new(field: &Field, position: impl Fn(u16) -> u16) -> Self {
        let (order, log) = (field.order(), |element| log_times(field, element, 1, LOG_ZERO));
        let mut by_ratio = vec![[LOG_NONE, LOG_NONE, 0, 0]; order + 1];
        for u in (0..order as u16).step_by(2) {
            let ratio = field.pow(u, 3) ^ field.pow(u + 1, 3);
            by_ratio[usize::from(ratio)] = [log(u + 1), log(u), 1 + u16::from(u != 0), 0];
        }
        let element = |log: usize| if log < LOG_ZERO.into() { field.alpha(log) } else { 0 };
        let roots = |log: usize| match log as u16 {
            ..LOG_NONE => by_ratio[usize::from(element(log))],
            both_zero if both_zero == LOG_NONE + LOG_ZERO => [LOG_ZERO, LOG_ZERO, 0, 0],
            _ => [LOG_NONE, LOG_NONE, 0, 0],
        };
        Self {
            by_s1: by_element(field, |s1| [log_times(field, s1, 1, 0), log_times(field, s1, -3, LOG_NONE)]),
            by_s3: by_element(field, log),
            roots: by_sum(roots),
            positions: by_sum(|log| if log < LOG_NONE.into() { position(element(log)) } else { FAILURE }),
        }
    }

    #[inline(always)]
    fn solve(&self, s1: usize, s3: usize) -> (Flips, u32) {
        let [scale, cube] = self.by_s1[s1];
        let [x, y, count, _] = self.roots[sum(self.by_s3[s3], cube)];
        (
            Flips::new([self.positions[sum(x, scale)], self.positions[sum(y, scale)], NOWHERE, NOWHERE]),
            count.into(),
        )
    }
}

/// Up to three errors. Adding S1 to three locators, of which one may be zero, makes their sum
/// zero, and their other syndromes T3 = S3 + S1^3 and T5 = S5 + S1^5. Dividing them by
/// T5^2 / T3^3 leaves them to depend on T3^5 / T5^3 alone.
struct Triples {
    order: u16,
    /// S1^3 and S1^5.
    by_s1: ByElement<[u16; 2]>,
    /// What T3, and T5, add to the logarithms of the divisor and of the ratio.
    by_t3: ByElement<[u16; 2]>,
    by_t5: ByElement<[u16; 2]>,
    /// At the ratio's: the logarithms of two of the divided locators.
    roots: BySum<[u16; 2]>,
    powers: BySum<u16>,
    /// The logarithm of a cube root, where an element has three.
    cube_roots: ByElement<u16>,
}

impl Triples {
    fn new(field: &Field) -> Self {
        let order = field.order();
        let logs = |factors: [isize; 2]| {
            by_element(field, |x| {
                [log_times(field, x, factors[0], 0), log_times(field, x, factors[1], LOG_ZERO)]
            })
        };
        let (by_t3, by_t5, mut roots) = (logs([-3, 5]), logs([2, -3]), by_sum(|_| [LOG_NONE; 2]));
        for u in 2..=order as u16 {
            let [t3, t5] = [3, 5].map(|power| usize::from(1 ^ field.pow(u, power) ^ field.pow(u ^ 1, power)));
            if t5 != 0 {
                let [divisor, ratio] = [0, 1].map(|i| sum(by_t3[t3][i], by_t5[t5][i]) % order);
                let divided = |x| ((usize::from(log_times(field, x, 1, 0)) + order - divisor) % order) as u16;
                roots[ratio] = [divided(1), divided(u)];
                roots[ratio + order] = roots[ratio];
            }
        }
        let cube_root = |x| field.log(x).filter(|log| order.is_multiple_of(3) && log.is_multiple_of(3));
        Self {
            order: order as u16,
            by_s1: by_element(field, |s1| [field.pow(s1, 3), field.pow(s1, 5)]),
            by_t3,
            by_t5,
            roots,
            powers: by_sum(|log| if log < LOG_ZERO.into() { field.alpha(log) } else { 0 }),
            cube_roots: by_element(field, |x| cube_root(x).map_or(LOG_NONE, |log| log as u16 / 3)),
        }
    }

    /// The locators, padded with zeros, and whether they exist.
    #[inline(always)]
    fn solve(&self, s1: usize, s3: usize, s5: usize) -> ([u16; 3], bool) {
        let [cube, fifth] = self.by_s1[s1];
        let (t3, t5) = ((s3 ^ usize::from(cube)) % ELEMENTS, (s5 ^ usize::from(fifth)) % ELEMENTS);
        let (of_t3, of_t5) = (self.by_t3[t3], self.by_t5[t5]);
        let (mut divisor, mut roots) = (of_t3[0] + of_t5[0], self.roots[sum(of_t3[1], of_t5[1])]);
        if t5 < usize::from(t3 != 0) {
            std::hint::cold_path();
            (divisor, roots) = (0, [self.cube_roots[t3], self.cube_roots[t3] + self.order / 3]);
        }
        let (x, y) = (self.powers[sum(roots[0], divisor)], self.powers[sum(roots[1], divisor)]);
        // With at most one error, T3 and T5 are zero, and so are x and y.
        let (s1, single) = (s1 as u16, t3 | t5 == 0);
        let shift = select_unpredictable(single, 0, s1);
        ([x ^ y ^ s1, x ^ shift, y ^ shift], single | (x != 0))
    }
}

fn even_pairs(columns: &[u64]) -> Box<[[u8; 2]; 1 << 16]> {
    let mut pairs = vec![[0; 2]; 1 << 16];
    for (one, column) in columns.iter().enumerate() {
        (0..one).for_each(|other| pairs[(column ^ columns[other]) as usize] = [one as u8, other as u8]);
    }
    pairs.try_into().expect("it has that length")
}

/// The bounded-distance decoder of a code.
pub(crate) struct Table {
    /// What a one at each position adds to a packed syndrome: S1 lowest, then S3 and the others,
    /// then an extended word's parity.
    pub columns: Vec<u64>,
    t: usize,
    degree: usize,
    /// The position of the extension bit, if there is one.
    extension: Option<u16>,
    /// The position that each locator stands for.
    positions: ByElement<u16>,
    pairs: Pairs,
    triples: Triples,
    quartic: Option<Quartic>,
    /// For an extended code with t = 2 and a syndrome of 17 bits or fewer: the two positions that give
    /// each syndrome of even parity, or twice the same if none do. Many test patterns are worth the cache.
    pub(super) even_pairs: Option<Box<[[u8; 2]; 1 << 16]>>,
    #[cfg(target_arch = "x86_64")]
    pub(super) octets: Option<super::kernels::Octets>,
}

impl Table {
    pub fn new(code: &Code) -> Self {
        let (field, t) = (code.field(), code.t());
        let pack = |position| {
            let (odd, parity) = (code.column(position).iter().rev(), u64::from(code.extended()));
            odd.fold(parity, |packed, &part| packed << field.degree() | u64::from(part))
        };
        // A locator in the shortened part is no position.
        let position = |locator: u16| match field.log(locator) {
            Some(log) => {
                code.cyclic_length().checked_sub(log + 1).map_or(FAILURE, |position| position as u16)
            }
            None => NOWHERE,
        };
        let columns: Vec<u64> = (0..code.n()).map(pack).collect();
        Self {
            even_pairs: (t == 2 && code.extended() && field.degree() <= 8).then(|| even_pairs(&columns)),
            #[cfg(target_arch = "x86_64")]
            octets: super::kernels::Octets::new(code, &columns),
            columns,
            t,
            degree: field.degree(),
            extension: code.extended().then_some(code.n() as u16 - 1),
            positions: by_element(field, position),
            pairs: Pairs::new(field, position),
            triples: Triples::new(field),
            quartic: (t == 4).then(|| Quartic::new(field)),
        }
    }

    /// Whether the code corrects two errors, and no more.
    pub(super) fn corrects_two(&self) -> bool {
        self.t == 2
    }

    pub(super) fn is_extended(&self) -> bool {
        self.extension.is_some()
    }

    /// Whether the parity of an extended word with this syndrome is that of t errors.
    #[inline(always)]
    pub(super) fn has_room_for_t<const N: usize>(&self, syndrome: u64) -> bool {
        let t = if N == 2 { N } else { self.t };
        ((syndrome >> (self.degree * t)) as usize ^ t) & 1 == 0
    }

    /// Decodes the word that has this syndrome. The extension bit counts as one of the t.
    #[inline(always)]
    pub fn decode(&self, syndrome: u64) -> Flips {
        if self.corrects_two() { self.decode_up_to::<2>(syndrome) } else { self.decode_up_to::<4>(syndrome) }
    }

    /// The same into the first `N` places: 2 if t is 2, and otherwise 4.
    #[inline(always)]
    pub(super) fn decode_up_to<const N: usize>(&self, syndrome: u64) -> Flips {
        let part = |i| self.part(syndrome, i);
        let t = if N == 2 { N } else { self.t };
        let (mut flips, count) = match &self.quartic {
            _ if N == 2 => self.pairs.solve(part(0), part(1)),
            Some(quartic) => self.solve_four(quartic, syndrome),
            None if t == 1 => {
                (Flips::new([self.positions[part(0)], NOWHERE, NOWHERE, NOWHERE]), u32::from(part(0) != 0))
            }
            None => {
                let ([x, y, z], found) = self.triples.solve(part(0), part(1), part(2));
                let last = select_unpredictable(found, NOWHERE, FAILURE);
                let count = u32::from(x != 0) + u32::from(y != 0) + u32::from(z != 0);
                (Flips::new([self.position(x), self.position(y), self.position(z), last]), count)
            }
        };
        let mut found = flips.all_valid();
        if let Some(extension) = self.extension {
            let odd = ((syndrome >> (self.degree * t)) as u32 ^ count) & 1;
            // A word with a flip to spare has its last place free.
            flips = select_unpredictable(odd == 1, flips.filling(N - 1, extension), flips);
            found &= (count + odd) as usize <= t;
        }
        select_unpredictable(found, flips, Flips::FAILED)
    }

    /// S1, S3, S5 or S7.
    #[inline(always)]
    fn part(&self, syndrome: u64, i: usize) -> usize {
        (syndrome >> (self.degree * i)) as usize & (((1 << self.degree) - 1) % ELEMENTS)
    }

    #[inline(always)]
    fn position(&self, locator: u16) -> u16 {
        self.positions[usize::from(locator) % ELEMENTS]
    }

    /// Up to four errors. Where the quartic gives no locators, two flips at most must explain the syndrome.
    #[inline(never)]
    fn solve_four(&self, quartic: &Quartic, syndrome: u64) -> (Flips, u32) {
        let odd: [usize; 4] = std::array::from_fn(|i| self.part(syndrome, i));
        let mut positions = match quartic.locators(odd.map(|part| part as u16)) {
            Some(locators) => locators.map(|locator| self.position(locator)),
            None => self.pairs.solve(odd[0], odd[1]).0.places(),
        };
        positions.sort_unstable();
        let made = positions.iter().filter_map(|&position| self.columns.get(usize::from(position)));
        let (left, count) = made.fold((syndrome, 0), |(left, count), column| (left ^ column, count + 1));
        (if left % (1 << (4 * self.degree)) == 0 { Flips::new(positions) } else { Flips::FAILED }, count)
    }
}
