//! Arithmetic in GF(2^v).

use crate::hdl::*;
use bee_model::Field;

/// The product of two field elements, without a clock.
#[derive(LogicBlock)]
pub(crate) struct Multiplier {
    pub a: Bus<In>,
    pub b: Bus<In>,
    pub product: Bus<Out>,
    /// `a` times alpha^i.
    shifted: Vec<Bus<Local>>,
    sums: Vec<Bus<Local>>,
    /// alpha^v, which takes the place of a bit shifted out.
    wrapped: Constant,
    top: Constant,
    about: About,
}

impl Multiplier {
    pub fn new(field: &Field) -> Self {
        let v = field.degree();
        Self {
            a: Bus::new(v),
            b: Bus::new(v),
            product: Bus::new(v),
            shifted: buses(v + 1, v),
            sums: buses(v + 1, v),
            wrapped: Constant::of(field.alpha(v).into()),
            top: Constant::of(v - 1),
            about: About::new("multiplier", format!("A product in GF(2^{v}).")),
        }
    }
}

impl Logic for Multiplier {
    #[hdl_gen]
    fn update(&mut self) {
        self.shifted[0].next = self.a.val();
        self.sums[0].next = 0.into();
        for i in 0..self.a.width() {
            self.sums[i + 1].next = self.sums[i].val() ^ (self.shifted[i].val() & self.b.val().get_bit(i));
            self.shifted[i + 1].next = (self.shifted[i].val() << 1)
                ^ (self.wrapped.val() & self.shifted[i].val().get_bit(self.top.val().index()));
        }
        self.product.next = self.sums[self.sums.len() - 1].val();
    }
}

/// A function of one element that is linear over GF(2), such as squaring.
pub(crate) fn linear(field: &Field, function: impl Fn(u16) -> u16) -> LinearMap {
    LinearMap::new(field.degree(), field.degree(), |bit| function(1 << bit).into())
}

/// Any function of one element.
pub(crate) fn tabulated(field: &Field, function: impl Fn(u16) -> u16) -> Rom {
    Rom::new(field.degree(), field.order() + 1, |element| function(element as u16).into())
}

pub(crate) fn square_root(field: &Field, element: u16) -> u16 {
    field.pow(element, 1 << (field.degree() - 1))
}
