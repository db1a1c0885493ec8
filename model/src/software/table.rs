//! Bounded-distance decoding of packed syndromes, by table.

use crate::Code;
use crate::golden::{Syndrome, bounded_distance};

/// The bits that each odd syndrome takes in a packed one. The parity bit follows them.
const LANE: usize = 10;

/// At most t positions to flip.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Flips {
    positions: [usize; 5],
    count: usize,
}

impl Flips {
    fn push(&mut self, position: usize) {
        self.positions[self.count] = position;
        self.count += 1;
    }
}

impl std::ops::Deref for Flips {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.positions[..self.count]
    }
}

/// Dividing every error locator by S1 makes S1 one, so the other syndromes index the locators.
pub(super) struct Table {
    code: Code,
    /// What a one at each position adds to a syndrome.
    pub columns: Vec<u64>,
    /// The locators that sum to one, padded with zeros. Empty for t = 4, where it would be huge.
    locators: Vec<[u16; 3]>,
}

impl Table {
    pub fn new(code: &Code) -> Self {
        let (field, t) = (code.field(), code.t());
        let pack = |position| {
            let parity = u64::from(code.extended());
            code.column(position).iter().rev().fold(parity, |packed, &part| packed << LANE | u64::from(part))
        };
        let mut locators = Vec::new();
        if t < 4 {
            locators.resize(1 << (field.degree() * (t - 1)), [0; 3]);
            let last = field.order() as u16;
            for (x, y) in (0..=if t == 2 { 0 } else { last }).flat_map(|x| (x..=last).map(move |y| (x, y))) {
                let z = 1 ^ x ^ y;
                if y < z && (x < y || y == 0) {
                    let sum =
                        |power| usize::from(field.pow(x, power) ^ field.pow(y, power) ^ field.pow(z, power));
                    locators[sum(3) | if t == 2 { 0 } else { sum(5) << field.degree() }] = [x, y, z];
                }
            }
        }
        Self { code: code.clone(), columns: (0..code.n()).map(pack).collect(), locators }
    }

    /// The positions to flip, or `None` if no codeword is within t of the word.
    pub fn decode(&self, syndrome: u64) -> Option<Flips> {
        let (code, field) = (&self.code, self.code.field());
        let part = |i: usize| (syndrome >> (LANE * i)) as u16 & ((1 << LANE) - 1);
        let mut flips = Flips::default();
        match field.log(part(0)) {
            _ if syndrome == 0 => {}
            Some(scale) if !self.locators.is_empty() => {
                let inverse = field.inverse(part(0));
                let square = field.mul(inverse, inverse);
                let cube = field.mul(square, inverse);
                let mut index = usize::from(field.mul(part(1), cube));
                if code.t() == 3 {
                    index |= usize::from(field.mul(part(2), field.mul(cube, square))) << field.degree();
                }
                for exponent in self.locators[index].iter().filter_map(|&locator| field.log(locator)) {
                    let exponent = exponent + scale;
                    let exponent = exponent.checked_sub(field.order()).unwrap_or(exponent);
                    flips.push(code.cyclic_length().checked_sub(exponent + 1)?);
                }
                if flips.is_empty() {
                    return None;
                }
                if code.extended() && usize::from(part(code.t())) != flips.len() % 2 {
                    flips.push(code.n() - 1);
                }
            }
            _ => {
                let unpacked =
                    Syndrome { odd: (0..code.t()).map(part).collect(), parity: part(code.t()) == 1 };
                bounded_distance(code, &unpacked)?.into_iter().for_each(|position| flips.push(position));
            }
        }
        (flips.len() <= code.t()).then_some(flips)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng};

    #[test]
    fn the_table_equals_the_golden_decoder() {
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for [n, k, t] in [[32, 21, 2], [25, 15, 2], [31, 16, 3], [50, 31, 3], [64, 39, 4], [255, 231, 3]] {
            let code = Code::new(n, k, t).unwrap();
            let table = Table::new(&code);
            for trial in 0..3000 {
                let (mut word, mut syndrome) = (vec![false; n], 0);
                for position in (0..trial % 8).map(|_| random.random_range(0..n)) {
                    word[position] ^= true;
                    syndrome ^= table.columns[position];
                }
                let mut flips = table.decode(syndrome).map(|flips| flips.to_vec());
                flips.iter_mut().for_each(|flips| flips.sort());
                assert_eq!(flips, bounded_distance(&code, &Syndrome::of(&code, &word)), "({n},{k},{t})");
            }
        }
    }
}
