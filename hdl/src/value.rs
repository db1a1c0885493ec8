//! The value on a bus, as rust-hdl's own evaluation of a block sees it.
//!
//! No operator is inlined: the blocks use them thousands of times, and only tests run that code.

use bitvec::vec::BitVec;
use num_bigint::BigUint;
use std::cmp::Ordering;
use std::ops::{Add, BitAnd, BitOr, BitXor, Not, Shl, Shr, Sub};

/// An unsigned number of a known width.
#[derive(Clone, Debug)]
pub struct Value {
    /// The number.
    pub number: BigUint,
    /// Its bits.
    pub width: usize,
}

impl Value {
    /// The low `width` bits of `number`.
    pub fn new(number: BigUint, width: usize) -> Self {
        let fits = number.bits() <= width as u64;
        Self { number: if fits { number } else { number & Self::ones(width).number }, width }
    }

    /// `width` ones.
    pub fn ones(width: usize) -> Self {
        Self { number: (BigUint::from(1u8) << width) - 1u8, width }
    }

    /// `width` bits, each of which is `bit` of its place.
    pub fn from_fn(width: usize, bit: impl Fn(usize) -> bool) -> Self {
        Self::from_bits((0..width).map(&bit as &dyn Fn(usize) -> bool).collect())
    }

    /// These bits, the lowest first.
    pub fn from_bits(mut bits: BitVec<u32>) -> Self {
        bits.set_uninitialized(false);
        Self { width: bits.len(), number: BigUint::new(bits.into_vec()) }
    }

    /// Its bits, the lowest first.
    pub fn to_bits(&self) -> BitVec<u32> {
        let mut bits = BitVec::from_vec(self.number.to_u32_digits());
        bits.resize(self.width, false);
        bits
    }

    /// One bit. Those past its width are zero.
    #[inline(never)]
    pub fn get_bit(&self, index: usize) -> bool {
        self.number.bit(index as u64)
    }

    /// The OR of its bits.
    #[inline(never)]
    pub fn any(&self) -> bool {
        self.number.bits() > 0
    }

    /// The AND of its bits.
    #[inline(never)]
    pub fn all(&self) -> bool {
        self.number.count_ones() == self.width as u64
    }

    /// The XOR of its bits.
    #[inline(never)]
    pub fn xor(&self) -> bool {
        self.number.count_ones() % 2 == 1
    }

    /// The low 64 bits, for use as an index or a shift.
    #[inline(never)]
    pub fn index(&self) -> usize {
        self.number.iter_u64_digits().next().unwrap_or(0) as usize
    }
}

impl From<usize> for Value {
    #[inline(never)]
    fn from(number: usize) -> Self {
        Self { number: number.into(), width: super::bits_for(number + 1) }
    }
}

impl From<bool> for Value {
    #[inline(never)]
    fn from(bit: bool) -> Self {
        usize::from(bit).into()
    }
}

macro_rules! operator {
    ($trait:ident::$method:ident, $right:ty, |$a:ident, $b:ident| $result:expr) => {
        impl $trait<$right> for Value {
            type Output = Self;

            #[allow(clippy::suspicious_arithmetic_impl, reason = "widths are computed beside the values")]
            #[inline(never)]
            fn $method(self, $b: $right) -> Self {
                let $a = self;
                $result
            }
        }
    };
}

operator!(BitAnd::bitand, Value, |a, b| Value::new(a.number & b.number, a.width.max(b.width)));
operator!(BitOr::bitor, Value, |a, b| Value::new(a.number | b.number, a.width.max(b.width)));
operator!(BitXor::bitxor, Value, |a, b| Value::new(a.number ^ b.number, a.width.max(b.width)));
operator!(BitAnd::bitand, bool, |a, b| if b { a } else { Value::new(BigUint::ZERO, a.width) });
operator!(BitXor::bitxor, bool, |a, b| if b { !a } else { a });
operator!(Add::add, Value, |a, b| Value::new(a.number + b.number, a.width.max(b.width) + 1));
operator!(Add::add, usize, |a, b| a + Value::from(b));
operator!(Add::add, bool, |a, b| a + Value::from(b));
operator!(Sub::sub, Value, |a, b| {
    let width = a.width.max(b.width) + 1;
    Value::new((BigUint::from(1u8) << width) + a.number - b.number, width)
});
operator!(Sub::sub, usize, |a, b| a - Value::from(b));
operator!(Sub::sub, bool, |a, b| a - Value::from(b));
operator!(Shl::shl, usize, |a, b| Value::new(a.number << b, a.width + b));
operator!(Shl::shl, Value, |a, b| a << b.index());
operator!(Shr::shr, usize, |a, b| Value::new(a.number >> b, a.width));
operator!(Shr::shr, Value, |a, b| a >> b.index());

/// The type of [`LOW_BITS`].
pub struct LowBits;

/// A mask as wide as the target of an assignment. `x.next = value & LOW_BITS` says that the bits
/// of `value` which `x` has no room for are dropped on purpose.
pub const LOW_BITS: LowBits = LowBits;

impl BitAnd<LowBits> for Value {
    type Output = Self;

    /// The target cuts the value when it takes it.
    fn bitand(self, _: LowBits) -> Self {
        self
    }
}

impl Not for Value {
    type Output = Self;

    #[inline(never)]
    fn not(self) -> Self {
        Self::ones(self.width) ^ self
    }
}

impl PartialEq for Value {
    #[inline(never)]
    fn eq(&self, other: &Self) -> bool {
        // `==` hands zero, which has no digits, to `memcmp`, and that is slow on some processors.
        self.number.cmp(&other.number).is_eq()
    }
}

impl PartialOrd for Value {
    #[inline(never)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.number.partial_cmp(&other.number)
    }
}

impl PartialEq<usize> for Value {
    #[inline(never)]
    fn eq(&self, other: &usize) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd<usize> for Value {
    #[inline(never)]
    fn partial_cmp(&self, other: &usize) -> Option<Ordering> {
        self.partial_cmp(&Self::from(*other))
    }
}
