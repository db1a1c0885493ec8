//! The component code: a narrow-sense binary BCH code, perhaps extended and shortened.

use crate::{DesignError, Field};
use std::ops::RangeInclusive;

const CORRECTABLE: RangeInclusive<usize> = 2..=4;

/// An (n, k, t) BCH code. A word is information, then parity, then any extension bit;
/// position 0 is the highest power of x.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    n: usize,
    k: usize,
    t: usize,
    extended: bool,
    field: Field,
    /// Bit i is the coefficient of x^i.
    generator: u64,
    /// For each position, its locator to the powers 1, 3, .., 2t - 1.
    columns: Vec<Vec<u16>>,
}

impl Code {
    /// The code of length `n` and dimension `k` that corrects `t` errors.
    pub fn new(n: usize, k: usize, t: usize) -> Result<Self, DesignError> {
        let (field, extended) = shape(n, k, t).map_err(|reason| {
            let [near_n, near_k, near_t] = nearest([n, k, t], |_, _| true);
            DesignError::new(
                "code",
                format!("there is no BCH code ({n},{k},{t}): {reason}"),
                format!("{near_n},{near_k},{near_t}"),
            )
        })?;
        let generator = generator(&field, t);
        let mut code = Self { n, k, t, extended, field, generator, columns: Vec::new() };
        code.columns = (0..n)
            .map(|position| (0..t).map(|i| code.field.pow(code.locator(position), 2 * i + 1)).collect())
            .collect();
        Ok(code)
    }

    /// The length of a word.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The information bits in a word.
    pub fn k(&self) -> usize {
        self.k
    }

    /// The errors that bounded-distance decoding corrects.
    pub fn t(&self) -> usize {
        self.t
    }

    /// Whether a word ends in an even-parity bit.
    pub fn extended(&self) -> bool {
        self.extended
    }

    /// The field of the locators.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The length without the extension bit.
    pub fn cyclic_length(&self) -> usize {
        self.n - usize::from(self.extended)
    }

    /// The field element that stands for a position. The extension bit's is zero.
    pub fn locator(&self, position: usize) -> u16 {
        match self.cyclic_length().checked_sub(position + 1) {
            Some(exponent) => self.field.alpha(exponent),
            None => 0,
        }
    }

    /// What a one at `position` adds to the odd syndromes S1, S3, .., S(2t-1).
    pub fn column(&self, position: usize) -> &[u16] {
        &self.columns[position]
    }

    /// The codeword that starts with `information`.
    ///
    /// # Panics
    /// If `information` does not hold k bits.
    pub fn encode(&self, information: &[bool]) -> Vec<bool> {
        assert_eq!(information.len(), self.k, "a word holds k information bits");
        let degree = self.cyclic_length() - self.k;
        let mut remainder = 0u64;
        for &bit in information {
            remainder = (remainder << 1) ^ (u64::from(bit) << degree);
            remainder ^= self.generator * (remainder >> degree);
        }
        let mut word = information.to_vec();
        word.extend((0..degree).rev().map(|i| remainder >> i & 1 == 1));
        if self.extended {
            word.push(word.iter().fold(false, |parity, &bit| parity ^ bit));
        }
        word
    }
}

/// The field and the extension bit that `n - k = vt + e` implies, or why there are none.
fn shape(n: usize, k: usize, t: usize) -> Result<(Field, bool), String> {
    if !CORRECTABLE.contains(&t) {
        return Err("T must be 2, 3 or 4".into());
    }
    if k == 0 || k >= n {
        return Err("K must be at least 1 and less than N".into());
    }
    let (degree, extension) = ((n - k) / t, (n - k) % t);
    let Some(field) = Field::new(degree).filter(|_| extension <= 1) else {
        return Err(format!("N - K = {} is not vT or vT + 1 for a field degree v from 5 to 10", n - k));
    };
    let longest = field.order() + extension;
    if n > longest {
        return Err(format!(
            "N - K = {} means GF(2^{degree}), whose words hold at most {longest} bits",
            n - k
        ));
    }
    Ok((field, extension == 1))
}

/// The existing code closest to `wanted` whose n and k `accept` allows. A change of t counts
/// most, then one of n; of two codes equally close, the shorter wins.
pub(crate) fn nearest(wanted: [usize; 3], accept: impl Fn(usize, usize) -> bool) -> [usize; 3] {
    let t = wanted[2].clamp(*CORRECTABLE.start(), *CORRECTABLE.end());
    let mut codes = Vec::new();
    for degree in Field::DEGREES {
        for extension in 0..2 {
            let parity = degree * t + extension;
            codes.extend((parity + 1..(1 << degree) + extension).map(|n| [n, n - parity, t]));
        }
    }
    codes.retain(|&[n, k, _]| accept(n, k));
    let distance = |&[n, k, _]: &[usize; 3]| {
        let parity = wanted[0].saturating_sub(wanted[1]);
        (n.abs_diff(wanted[0]).saturating_add((n - k).abs_diff(parity)), (n - k).abs_diff(parity), n)
    };
    codes.into_iter().min_by_key(distance).unwrap_or([256, 239, 2])
}

/// The binary polynomial whose roots are alpha^1 .. alpha^2t and their conjugates.
fn generator(field: &Field, t: usize) -> u64 {
    let mut coefficients = vec![1u16];
    for odd in (1..2 * t).step_by(2) {
        for conjugate in 0..field.degree() {
            let root = field.alpha(odd << conjugate);
            coefficients.insert(0, 0);
            for i in 0..coefficients.len() - 1 {
                coefficients[i] ^= field.mul(root, coefficients[i + 1]);
            }
        }
    }
    coefficients.iter().rev().fold(0, |bits, &coefficient| bits << 1 | u64::from(coefficient))
}
