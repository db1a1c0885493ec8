//! Arithmetic in GF(2^v).

use std::ops::RangeInclusive;

const POLYNOMIALS: [u16; 6] = [0x25, 0x43, 0x89, 0x11D, 0x211, 0x409];

/// The field GF(2^v). Bit i of an element is its coefficient of alpha^i.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    degree: usize,
    /// Two periods of the powers of alpha, so that a sum of logarithms needs no reduction.
    powers: Vec<u16>,
    logarithms: Vec<u16>,
}

impl Field {
    /// The degrees v that have a field polynomial.
    pub const DEGREES: RangeInclusive<usize> = 5..=10;

    /// GF(2^`degree`), or `None` outside [`Field::DEGREES`].
    pub fn new(degree: usize) -> Option<Self> {
        let polynomial = *POLYNOMIALS.get(degree.checked_sub(*Self::DEGREES.start())?)?;
        let order = (1 << degree) - 1;
        let mut powers = Vec::with_capacity(2 * order);
        let mut logarithms = vec![0; order + 1];
        let mut element = 1u16;
        for exponent in 0..order {
            powers.push(element);
            logarithms[usize::from(element)] = exponent as u16;
            element <<= 1;
            if element >> degree != 0 {
                element ^= polynomial;
            }
        }
        powers.extend_from_within(..);
        Some(Self { degree, powers, logarithms })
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
}
