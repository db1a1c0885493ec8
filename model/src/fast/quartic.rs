//! The error locators of three or four errors, in closed form.

use crate::Field;

/// Peterson's equations give the locator polynomial, and two tables give its roots.
pub(super) struct Quartic {
    field: Field,
    /// At `a << v | b`: a root of x^3 + ax + b, or zero.
    cubics: Vec<u16>,
    /// At c: a root of x^2 + x + c.
    quadratics: Vec<Option<u16>>,
}

impl Quartic {
    pub fn new(field: &Field) -> Self {
        let size = field.order() + 1;
        let (mut cubics, mut quadratics) = (vec![0; size * size], vec![None; size]);
        for x in 1..size as u16 {
            let square = field.mul(x, x);
            quadratics[usize::from(square ^ x)] = Some(x);
            for a in 0..size {
                cubics[a * size + usize::from(field.mul(x, square ^ a as u16))] = x;
            }
        }
        Self { field: field.clone(), cubics, quadratics }
    }

    /// The four distinct locators that have these odd syndromes, if there are such. With three
    /// errors one of them is zero.
    pub fn locators(&self, [s1, s3, s5, s7]: [u16; 4]) -> Option<[u16; 4]> {
        let mul = |a, b| self.field.mul(a, b);
        let s2 = mul(s1, s1);
        let s4 = mul(s2, s2);
        let (t3, t5) = (s3 ^ mul(s1, s2), s5 ^ mul(s1, s4));
        let (first, second) = (t5 ^ mul(t3, s2), s7 ^ mul(s1, mul(s3, s3)) ^ mul(t3, s4));
        let determinant = mul(t3, s3) ^ mul(s1, t5);
        // The polynomial is x^4 + s1 x^3 + c2 x^2 + c3 x + c4.
        let c2 = self.divide(mul(first, s3) ^ mul(second, s1), determinant)?;
        let c4 = self.divide(mul(second, t3) ^ mul(first, t5), determinant)?;
        let c3 = t3 ^ mul(c2, s1);
        let Some(square) = self.divide(c3, s1) else { return self.affine_roots(c2, c3, c4) };
        // Putting x = shift + 1/z removes the cubic term.
        let shift = self.field.pow(square, 1 << (self.field.degree() - 1));
        let scale = self.divide(1, mul(square, square ^ c2) ^ c4)?;
        let roots = self.affine_roots(mul(scale, mul(s1, shift) ^ c2), mul(scale, s1), scale)?;
        Some(roots.map(|z| shift ^ self.field.inverse(z)))
    }

    /// The four roots of z^4 + az^2 + bz + c, which is w^2 + sw + c in w = z^2 + rz.
    fn affine_roots(&self, a: u16, b: u16, c: u16) -> Option<[u16; 4]> {
        let r = self.cubics[usize::from(a) << self.field.degree() | usize::from(b)];
        let s = self.divide(b, r)?;
        let w = self.quadratic_root(s, c)?;
        let (one, other) = (self.quadratic_root(r, w)?, self.quadratic_root(r, w ^ s)?);
        Some([one, one ^ r, other, other ^ r])
    }

    /// One of two distinct roots of x^2 + ax + b.
    fn quadratic_root(&self, a: u16, b: u16) -> Option<u16> {
        let root = self.quadratics[usize::from(self.divide(b, self.field.mul(a, a))?)]?;
        Some(self.field.mul(a, root))
    }

    fn divide(&self, a: u16, b: u16) -> Option<u16> {
        (b != 0).then(|| self.field.mul(a, self.field.inverse(b)))
    }
}
