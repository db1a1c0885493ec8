//! Arithmetic in GF(2^v).

use std::ops::RangeInclusive;

const POLYNOMIALS: [u32; 6] = [0x25, 0x43, 0x89, 0x11D, 0x211, 0x409];
/// Enough for a term of degree 4, at any element.
const PERIODS: usize = 5;

/// The field GF(2^v). Bit i of an element is its coefficient of alpha^i.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    degree: usize,
    polynomial: u32,
    /// [`PERIODS`] periods of the powers of alpha, so that a sum of logarithms needs no reduction.
    powers: Vec<u16>,
    logarithms: Vec<u16>,
}

impl Field {
    /// The degrees v that have a field polynomial.
    pub const DEGREES: RangeInclusive<usize> = 5..=10;

    /// GF(2^`degree`), or `None` outside [`Field::DEGREES`].
    pub fn new(degree: usize) -> Option<Self> {
        Self::with_polynomial(*POLYNOMIALS.get(degree.checked_sub(*Self::DEGREES.start())?)?)
    }

    /// The field in which alpha is a root of `polynomial`, whose bit i is the coefficient of x^i.
    /// `None` unless that is primitive, and its degree one of [`Field::DEGREES`].
    pub fn with_polynomial(polynomial: u32) -> Option<Self> {
        let degree = Some(polynomial.checked_ilog2()? as usize).filter(|v| Self::DEGREES.contains(v))?;
        let order = (1 << degree) - 1;
        let mut powers = Vec::with_capacity(order);
        let mut logarithms = vec![0; order + 1];
        let mut element = 1u16;
        for exponent in 0..order {
            powers.push(element);
            logarithms[usize::from(element)] = exponent as u16;
            element <<= 1;
            if element >> degree != 0 {
                element ^= polynomial as u16;
            }
        }
        let primitive = element == 1 && !powers[1..].contains(&1);
        primitive.then(|| Self { degree, polynomial, powers: powers.repeat(PERIODS), logarithms })
    }

    /// The primitive polynomial. Bit i is the coefficient of x^i.
    pub fn polynomial(&self) -> u32 {
        self.polynomial
    }

    /// The number of bits in an element, v.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The number of non-zero elements, 2^v - 1.
    pub fn order(&self) -> usize {
        (1 << self.degree) - 1
    }

    /// alpha^`exponent`.
    pub fn alpha(&self, exponent: usize) -> u16 {
        self.powers[exponent % self.order()]
    }

    /// The exponent that gives `element`. Zero has none.
    pub fn log(&self, element: u16) -> Option<usize> {
        (element != 0).then(|| usize::from(self.logarithms[usize::from(element)]))
    }

    /// Adds `coefficient` x^`degree` to each of `sums`, at x = alpha^0, alpha^1 and so on. The degree is at least 1.
    pub(crate) fn add_term(&self, sums: &mut [u16], coefficient: u16, degree: usize) {
        let Some(log) = self.log(coefficient) else { return };
        let mut add = |stride: usize| {
            let powers = self.powers[log..][..stride * sums.len()].chunks_exact(stride);
            sums.iter_mut().zip(powers).for_each(|(sum, powers)| *sum ^= powers[0]);
        };
        // A stride that the compiler knows becomes vector instructions.
        match degree {
            1 => add(1),
            2 => add(2),
            _ => add(degree),
        }
    }

    /// The product of two elements.
    pub fn mul(&self, a: u16, b: u16) -> u16 {
        match (self.log(a), self.log(b)) {
            (Some(a), Some(b)) => self.powers[a + b],
            _ => 0,
        }
    }

    /// `element` to a positive power.
    pub fn pow(&self, element: u16, exponent: usize) -> u16 {
        self.log(element).map_or(0, |log| self.alpha(log * exponent))
    }

    /// The inverse of `element`, and zero for zero.
    pub fn inverse(&self, element: u16) -> u16 {
        self.log(element).map_or(0, |log| self.powers[self.order() - log])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alpha_generates_every_field() {
        for degree in Field::DEGREES {
            let field = Field::new(degree).unwrap();
            for element in 1..=field.order() as u16 {
                assert_eq!(field.alpha(field.log(element).unwrap()), element);
                assert_eq!(field.mul(element, field.inverse(element)), 1);
            }
        }
        assert!(Field::new(4).is_none() && Field::new(11).is_none());
    }

    #[test]
    fn only_primitive_polynomials_make_a_field() {
        // Euler's phi of 2^v - 1, over v. That of AES, 0x11b, is irreducible and no more.
        let count = |degree: u32| (1 << degree..2 << degree).filter_map(Field::with_polynomial).count();
        assert_eq!([4, 5, 6, 7, 8, 9, 10, 11].map(count), [0, 6, 6, 18, 16, 48, 60, 0]);
        assert!(Field::with_polynomial(0x11b).is_none() && Field::with_polynomial(0).is_none());
    }
}
