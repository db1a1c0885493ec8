//! X^2 + aX + b = 0.

use crate::hdl::*;
use crate::parts::Delay;
use crate::word::field::{Multiplier, linear, square_root, tabulated};
use bee_model::Field;

/// With X = aY the equation is Y^2 + Y = b / a^2, which is linear over GF(2). With a = 0 it has
/// the double root sqrt(b).
#[derive(LogicBlock)]
pub(crate) struct Quadratic {
    pub clock: ClockIn,
    /// a and b.
    pub coefficients: Vec<Bus<In>>,
    pub roots: Vec<Bus<Out>>,
    pub solved: Wire<Out>,
    inverse_squares: Rom,
    inverse_square: Register,
    b: Register,
    divided: Multiplier,
    quotient: Register,
    solver: LinearMap,
    y: Register,
    solvable: Delay,
    trace_bits: Constant,
    a: Delay,
    sqrt_b: LinearMap,
    double_root: Delay,
    scaled: Multiplier,
    one: Register,
    other: Register,
    about: About,
}

impl Quadratic {
    pub const LATENCY: usize = 4;

    pub fn new(field: &Field) -> Self {
        let v = field.degree();
        let trace = |element: u16| (0..v).fold(0, |sum, i| sum ^ field.pow(element, 1 << i)) == 1;
        // Only elements of trace 0 have a solution. Adding `odd` to the others keeps the map linear.
        let odd = (0..v)
            .map(|bit| 1 << bit)
            .find(|&element| trace(element))
            .expect("some basis element has trace 1");
        let solve = |element: u16| {
            let target = if trace(element) { element ^ odd } else { element };
            (0..1 << v)
                .find(|&y| field.mul(y, y) ^ y == target)
                .expect("an element of trace 0 has a solution")
        };
        Self {
            clock: ClockIn::default(),
            coefficients: buses(2, v),
            roots: buses(2, v),
            solved: Wire::default(),
            inverse_squares: tabulated(field, |a| field.pow(field.inverse(a), 2)),
            inverse_square: Register::new(v),
            b: Register::new(v),
            divided: Multiplier::new(field),
            quotient: Register::new(v),
            solver: linear(field, solve),
            y: Register::new(v),
            solvable: Delay::new(1, 2),
            trace_bits: Constant::mask(v, |bit| trace(1 << bit)),
            a: Delay::new(v, 3),
            sqrt_b: linear(field, |b| square_root(field, b)),
            double_root: Delay::new(v, 3),
            scaled: Multiplier::new(field),
            one: Register::new(v),
            other: Register::new(v),
            about: About::new("quadratic", format!("Both roots of X^2 + aX + b. Latency {}.", Self::LATENCY)),
        }
    }
}

impl Logic for Quadratic {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inverse_square, b, quotient, y, solvable, a, double_root, one, other);
        self.inverse_squares.address.next = self.coefficients[0].val();
        self.inverse_square.d.next = self.inverse_squares.q.val();
        self.a.d.next = self.coefficients[0].val();
        self.b.d.next = self.coefficients[1].val();
        self.sqrt_b.x.next = self.coefficients[1].val();
        self.double_root.d.next = self.sqrt_b.y.val() & !self.coefficients[0].val().any();

        self.divided.a.next = self.b.q.val();
        self.divided.b.next = self.inverse_square.q.val();
        self.quotient.d.next = self.divided.product.val();

        self.solver.x.next = self.quotient.q.val();
        self.y.d.next = self.solver.y.val();
        self.solvable.d.next = (!(self.quotient.q.val() & self.trace_bits.val()).xor()).into();

        self.scaled.a.next = self.a.q.val();
        self.scaled.b.next = self.y.q.val();
        self.one.d.next = self.scaled.product.val() ^ self.double_root.q.val();
        self.other.d.next = self.scaled.product.val() ^ self.double_root.q.val() ^ self.a.q.val();

        self.roots[0].next = self.one.q.val();
        self.roots[1].next = self.other.q.val();
        self.solved.next = self.solvable.q.val().any();
    }
}
