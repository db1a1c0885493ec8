//! The component code: a narrow-sense binary BCH code, perhaps extended and shortened.

use crate::{DesignError, Field};
use std::ops::RangeInclusive;

const CORRECTABLE: RangeInclusive<usize> = 1..=4;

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
    /// The same matrix by rows.
    rows: Vec<Vec<u16>>,
}

impl Code {
    /// The code of length `n` and dimension `k` that corrects `t` errors.
    pub fn new(n: usize, k: usize, t: usize) -> Result<Self, DesignError> {
        Self::over(None, [n, k, t], |_, _| true)
    }

    /// The code over the field of a `polynomial`, or over the usual one. In place of a code that
    /// is not supported, the error offers one whose n and k `accept` allows.
    pub(crate) fn over(
        polynomial: Option<u32>,
        [n, k, t]: [usize; 3],
        accept: impl Fn(usize, usize) -> bool,
    ) -> Result<Self, DesignError> {
        let (usual, extended) = shape(n, k, t).map_err(|reason| {
            let reason = match exists(n, k, t) {
                true => format!(
                    "bee does not support the BCH code ({n},{k},{t}): it takes T from 1 to 4, over GF(2^5) to GF(2^10)"
                ),
                false => format!("there is no BCH code ({n},{k},{t}): {reason}"),
            };
            DesignError::new("code", reason, nearest([n, k, t], accept))
        })?;
        let field =
            polynomial.map_or_else(|| Ok(usual.clone()), |polynomial| chosen_field(polynomial, &usual))?;
        let generator = generator(&field, t);
        let mut code = Self { n, k, t, extended, field, generator, columns: Vec::new(), rows: Vec::new() };
        code.columns = (0..n)
            .map(|position| (0..t).map(|i| code.field.pow(code.locator(position), 2 * i + 1)).collect())
            .collect();
        code.rows = (0..t).map(|i| code.columns.iter().map(|column| column[i]).collect()).collect();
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

    /// The designed distance d.
    pub(crate) fn distance(&self) -> usize {
        2 * self.t() + 1 + usize::from(self.extended())
    }

    /// The erasures that always leave one codeword at most: d - 1.
    pub fn most_erasures(&self) -> usize {
        self.distance() - 1
    }

    /// The field of the locators.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The generator polynomial of the code without its extension bit. Bit i is the coefficient of x^i.
    pub fn generator(&self) -> u64 {
        self.generator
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

    /// For each of those syndromes: what a one at each position adds to it.
    pub(crate) fn rows(&self) -> &[Vec<u16>] {
        &self.rows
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
        return Err("T must be from 1 to 4".into());
    }
    if k == 0 || k >= n {
        return Err("K must be at least 1 and less than N".into());
    }
    // With T = 1, v + 1 parity bits could also mean the next field. The extended code is the stronger.
    let extension = if t == 1 { usize::from(bits_to_number(n) < n - k) } else { (n - k) % t };
    let degree = (n - k - extension) / t;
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

/// The least v for which 2^v is at least `count`.
fn bits_to_number(count: usize) -> usize {
    (usize::BITS - count.saturating_sub(1).leading_zeros()) as usize
}

/// Whether these are the sizes of some narrow-sense BCH code, perhaps extended or shortened, over a
/// field of up to 2^16 elements.
fn exists(n: usize, k: usize, t: usize) -> bool {
    let fits = |degree: usize| {
        let order = (1usize << degree) - 1;
        if n > order + 1 || t > order / 2 {
            return false;
        }
        let conjugates = (1..2 * t).flat_map(|root| (0..degree).map(move |power| (root << power) % order));
        let parity = conjugates.collect::<std::collections::HashSet<_>>().len();
        n - k == parity + 1 || (n - k == parity && n <= order)
    };
    t > 0 && (1..n).contains(&k) && (2..=16).any(fits)
}

/// The field of a user's `polynomial`, which must have the degree of the `usual` one.
fn chosen_field(polynomial: u32, usual: &Field) -> Result<Field, DesignError> {
    let degree = usual.degree();
    let refuse = |reason: String| {
        // The leading term is often left out.
        let whole = Field::with_polynomial(polynomial | 1 << degree).filter(|field| field.degree() == degree);
        DesignError::new("polynomial", reason, format!("{:#x}", whole.as_ref().unwrap_or(usual).polynomial()))
    };
    if polynomial >> degree != 1 {
        return Err(refuse(format!(
            "this code is over GF(2^{degree}), and {polynomial:#x} is not of degree {degree}"
        )));
    }
    Field::with_polynomial(polynomial).ok_or_else(|| refuse(format!("{polynomial:#x} is not primitive")))
}

/// The supported code closest to `wanted` whose n and k `accept` allows. A change of t counts
/// most, then one of n; of two codes equally close, the shorter wins.
pub(crate) fn nearest(wanted: [usize; 3], accept: impl Fn(usize, usize) -> bool) -> String {
    let t = wanted[2].clamp(*CORRECTABLE.start(), *CORRECTABLE.end());
    let mut codes = Vec::new();
    for degree in Field::DEGREES {
        for extension in 0..2 {
            let parity = degree * t + extension;
            codes.extend((parity + 1..(1 << degree) + extension).map(|n| [n, n - parity, t]));
        }
    }
    codes.retain(|&[n, k, _]| accept(n, k) && (t > 1 || shape(n, k, t).is_ok()));
    let mut parity = wanted[0].saturating_sub(wanted[1]);
    if wanted[2] > t {
        // Fewer corrections over the same field, which is the least that holds the word.
        let extension = usize::from(wanted[0].is_power_of_two());
        parity = parity.min(bits_to_number(wanted[0]) * t + extension);
    }
    let distance = |&[n, k, _]: &[usize; 3]| {
        (n.abs_diff(wanted[0]).saturating_add((n - k).abs_diff(parity)), (n - k).abs_diff(parity), n)
    };
    let [n, k, t] = codes.into_iter().min_by_key(distance).unwrap_or([256, 239, 2]);
    format!("{n},{k},{t}")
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
