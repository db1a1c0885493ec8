//! Arithmetic in GF(2^v).

use crate::hdl::*;
use bee_model::Field;

/// The product of two field elements, without a clock.
#[derive(LogicBlock)]
pub(crate) struct Multiplier {
    /// One factor.
    pub a: Bus<In>,
    /// The other.
    pub b: Bus<In>,
    /// Their product.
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
            self.shifted[i + 1].next = ((self.shifted[i].val() << 1)
                ^ (self.wrapped.val() & self.shifted[i].val().get_bit(self.top.val().index())))
                & LOW_BITS;
        }
        self.product.next = self.sums[self.sums.len() - 1].val();
    }
}

/// A function of one element that is linear over GF(2), such as squaring.
pub(crate) fn linear(field: &Field, what: &str, function: impl Fn(u16) -> u16) -> LinearMap {
    LinearMap::new(field.degree(), field.degree(), |bit| function(1 << bit).into())
        .says(format!("{what}, in GF(2^{}).", field.degree()))
}

/// Any function of one element.
pub(crate) fn tabulated(field: &Field, what: &str, function: impl Fn(u16) -> u16) -> Rom {
    Rom::new(field.degree(), field.order() + 1, |element| function(element as u16).into())
        .says(format!("{what}, in GF(2^{}).", field.degree()))
}

pub(crate) fn square_root(field: &Field, element: u16) -> u16 {
    field.pow(element, 1 << (field.degree() - 1))
}

fn trace(field: &Field, element: u16) -> bool {
    (0..field.degree()).fold(0, |sum, i| sum ^ field.pow(element, 1 << i)) == 1
}

/// The bits of an element that add up to its trace.
pub(crate) fn trace_bits(field: &Field) -> Constant {
    Constant::mask(field.degree(), |bit| trace(field, 1 << bit))
}

/// A solution of Y^2 + Y = x, for x of trace 0. No other x has one.
pub(crate) fn quadratic_solver(field: &Field) -> LinearMap {
    let v = field.degree();
    // Adding `odd` to the elements of trace 1 keeps the map linear.
    let odd = (0..v)
        .map(|bit| 1 << bit)
        .find(|&element| trace(field, element))
        .expect("some basis element has trace 1");
    linear(field, "A solution of Y^2 + Y = x, for x of trace 0", |element| {
        let target = if trace(field, element) { element ^ odd } else { element };
        (0..1 << v).find(|&y| field.mul(y, y) ^ y == target).expect("an element of trace 0 has a solution")
    })
}
