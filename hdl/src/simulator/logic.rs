//! Gates on whole signals. A bit that a constant decides takes none, and the others are worked on
//! where they lie, if they can be.

use super::program::{Bit, Kind, Word, word_mask};
use super::words::{Literal, Words};
use std::collections::BTreeMap;

/// The input bits of a linear map that one table serves.
const TABLE_BITS: usize = 8;

pub(super) fn inverse(bits: &[Bit]) -> Vec<Bit> {
    bits.iter().map(|&bit| !bit).collect()
}

impl Words {
    /// Applies `gate` to every word of the operands, but for the bits that are `known` without it.
    fn bitwise<const N: usize>(
        &mut self,
        operands: [&[Bit]; N],
        known: impl Fn([Bit; N]) -> Option<Bit>,
        gate: impl Fn(&mut Self, [Literal; N]) -> Literal,
    ) -> Vec<Bit> {
        let mut result: Vec<_> =
            (0..operands[0].len()).map(|i| known(operands.map(|bits| bits[i]))).collect();
        let open: Vec<usize> = (0..result.len()).filter(|&i| result[i].is_none()).collect();
        // All the operands are gathered first, so that the results are neighbours.
        let gathered = open.chunk_by(|a, b| a / 64 == b / 64).map(|open| {
            let placed = |bits: &[Bit], offset: usize| {
                open.iter().map(|&i| (i % 64 + offset, bits[i])).collect::<Vec<_>>()
            };
            let offsets = operands.iter().filter_map(|bits| self.offset(placed(bits, 0).into_iter()));
            let offset = offsets.min().unwrap_or(0);
            (open, offset, operands.map(|bits| self.gather(placed(bits, offset))))
        });
        for (open, offset, literals) in gathered.collect::<Vec<_>>() {
            let literal = gate(self, literals);
            open.iter().for_each(|&i| result[i] = Some(self.bit(literal, i + offset)));
        }
        result.into_iter().flatten().collect()
    }

    pub fn and(&mut self, a: &[Bit], b: &[Bit]) -> Vec<Bit> {
        // One bit that gates many need not be spread first.
        let is_gate = |bits: &[Bit]| {
            bits.len() > 1 && !self.is_flag(bits[0].word()) && bits.iter().all(|&bit| bit == bits[0])
        };
        if let Some((gate, value)) = [(a, b), (b, a)].into_iter().find(|(gate, _)| is_gate(gate)) {
            return self.mux(gate[0], value, &vec![Bit::ZERO; value.len()]);
        }
        let known = |[a, b]: [Bit; 2]| match (a.min(b), a.max(b)) {
            (Bit::ONE, other) => Some(other),
            (Bit::ZERO, _) => Some(Bit::ZERO),
            _ => (a == b).then_some(a),
        };
        self.bitwise([a, b], known, |words, mut literals| {
            literals.sort_unstable();
            match literals {
                [(a, false), (b, false)] => (words.apply(Kind::And, [a, b, 0], 0), false),
                [(a, true), (b, true)] => (words.apply(Kind::Or, [a, b, 0], 0), true),
                [(a, false), (b, true)] | [(b, true), (a, false)] => {
                    (words.apply(Kind::AndNot, [a, b, 0], 0), false)
                }
            }
        })
    }

    pub fn or(&mut self, a: &[Bit], b: &[Bit]) -> Vec<Bit> {
        inverse(&self.and(&inverse(a), &inverse(b)))
    }

    pub fn xor(&mut self, a: &[Bit], b: &[Bit]) -> Vec<Bit> {
        let known =
            |[a, b]: [Bit; 2]| a.min(b).is_constant().then(|| a.max(b).inverted_if(a.min(b).is_inverted()));
        self.bitwise([a, b], known, |words, [a, b]| {
            (words.apply(Kind::Xor, [a.0.min(b.0), a.0.max(b.0), 0], 0), a.1 != b.1)
        })
    }

    /// Bit by bit: `ones` where `choice` is one, and otherwise `zeros`.
    pub fn select(&mut self, choice: &[Bit], ones: &[Bit], zeros: &[Bit]) -> Vec<Bit> {
        let known = |[choice, one, zero]: [Bit; 3]| match choice {
            Bit::ONE => Some(one),
            Bit::ZERO => Some(zero),
            _ => (one == zero).then_some(one),
        };
        self.bitwise([choice, ones, zeros], known, |words, [choice, ones, zeros]| {
            words.choose(Kind::Select, Bit::new(choice.0, 0).inverted_if(choice.1), [ones, zeros])
        })
    }

    pub fn mux(&mut self, condition: Bit, yes: &[Bit], no: &[Bit]) -> Vec<Bit> {
        if condition.is_constant() {
            return if condition == Bit::ONE { yes } else { no }.to_vec();
        }
        self.bitwise(
            [yes, no],
            |[yes, no]| (yes == no).then_some(yes),
            |words, arms| words.choose(Kind::Mux, condition, arms),
        )
    }

    fn choose(&mut self, kind: Kind, choice: Bit, mut arms: [Literal; 2]) -> Literal {
        arms.rotate_left(choice.is_inverted().into());
        let is_inverted = arms[0].1 && arms[1].1;
        let [ones, zeros] = arms.map(|(word, inverse)| self.upright((word, inverse != is_inverted)));
        (self.apply(kind, [choice.word(), ones, zeros], choice.place()), is_inverted)
    }

    /// Whether any bit is one.
    pub fn any(&mut self, bits: &[Bit]) -> Bit {
        // For each word: the places that count, and those of them that are inverted.
        let mut words = BTreeMap::<Word, (u64, u64)>::new();
        for bit in bits.iter().filter(|&&bit| bit != Bit::ZERO) {
            let (mask, inverted) = words.entry(bit.word()).or_default();
            let (place, level) = (1 << bit.place(), u64::from(bit.is_inverted()) << bit.place());
            if bit.is_constant() || *mask & place != 0 && *inverted & place != level {
                return Bit::ONE;
            }
            (*mask, *inverted) = (*mask | place, *inverted | level);
        }
        let is_alone = words.len() == 1;
        words.into_iter().fold(Bit::ZERO, |any, (word, (mask, inverted))| {
            let found = match self.is_flag(word) || is_alone && mask.is_power_of_two() {
                true => self.bit((word, inverted != 0), mask.trailing_zeros() as usize),
                false => {
                    let operands = [word, self.constant(inverted), self.constant(mask)];
                    Bit::new(self.apply(Kind::Differs, operands, 0), 0)
                }
            };
            self.or(&[any], &[found])[0]
        })
    }

    pub fn parity(&mut self, bits: &[Bit]) -> Bit {
        let mut masks = BTreeMap::<Word, u64>::new();
        for bit in bits.iter().filter(|bit| !bit.is_constant()) {
            *masks.entry(bit.word()).or_default() ^= 1 << bit.place();
        }
        let inversions = bits.iter().fold(Bit::ZERO, |sum, bit| sum.inverted_if(bit.is_inverted()));
        masks.into_iter().fold(inversions, |sum, (word, mask)| {
            let operands = [word, 0, self.constant(mask)];
            let parity = Bit::new(self.apply(Kind::Parity, operands, 0), 0);
            self.xor(&[sum], &[parity])[0]
        })
    }

    /// The low `width` bits of a sum, a difference or a comparison, as `kind` says.
    pub fn arithmetic(&mut self, kind: Kind, a: &[Bit], b: &[Bit], width: usize) -> Vec<Bit> {
        if a.len() <= 64 {
            let operands = [self.word(a, 0), self.word(b, 0), self.constant(word_mask(a.len(), 0))];
            let word = self.apply(kind, operands, 0);
            return self.bits(word, width);
        }
        // Beyond a word, the carries are found by doubling.
        let subtracts = kind != Kind::Add;
        let b = Vec::from_iter(b.iter().map(|bit| bit.inverted_if(subtracts)));
        let half_sum = self.xor(a, &b);
        let mut carries = [vec![Bit::ZERO.inverted_if(subtracts)], self.and(a, &b)].concat();
        let mut passes = [&[Bit::ZERO], &half_sum[..]].concat();
        for shift in (0..=a.len().ilog2()).map(|level| 1 << level) {
            let below = |bits: &[Bit]| [&vec![Bit::ZERO; shift], &bits[..bits.len() - shift]].concat();
            let arriving = self.and(&passes, &below(&carries));
            (carries, passes) = (self.or(&carries, &arriving), self.and(&passes, &below(&passes)));
        }
        if kind == Kind::Less { vec![!carries[a.len()]] } else { self.xor(&half_sum, &carries[..a.len()]) }
    }

    /// The XOR of the `columns` that the bits of `x` pick.
    pub fn linear_map(&mut self, x: &[Bit], columns: &[u64], width: usize) -> Vec<Bit> {
        let mut sum = vec![Bit::ZERO; width];
        for (bits, columns) in x.chunks(TABLE_BITS).zip(columns.chunks(TABLE_BITS)) {
            let mut entries = vec![0];
            for column in columns {
                entries.extend(entries.iter().map(|entry| entry ^ column).collect::<Vec<_>>());
            }
            let part = self.look_up(entries, bits);
            sum = self.xor(&sum, &self.bits(part, width));
        }
        sum
    }
}
