//! X^2 + aX + b = 0.

use crate::hdl::*;
use crate::parts::Delay;
use crate::word::field::{Multiplier, linear, quadratic_solver, square_root, tabulated, trace_bits};
use bee_model::Field;

/// With X = aY the equation is Y^2 + Y = b / a^2, which is linear over GF(2). With a = 0 it has
/// the double root sqrt(b).
#[derive(LogicBlock)]
pub(crate) struct Quadratic {
    /// The clock.
    pub clock: ClockIn,
    /// The coefficient of X.
    pub a: Bus<In>,
    /// The constant term.
    pub b: Bus<In>,
    /// The roots.
    pub roots: Vec<Bus<Out>>,
    /// All the roots lie in the field.
    pub solved: Wire<Out>,
    inverse_squares: Rom,
    inverse_square: Register,
    held_b: Register,
    divided: Multiplier,
    quotient: Register,
    solver: LinearMap,
    y: Register,
    solvable: Delay,
    trace_bits: Constant,
    held_a: Delay,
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
        Self {
            clock: ClockIn::default(),
            a: Bus::new(v),
            b: Bus::new(v),
            roots: buses(2, v),
            solved: Wire::default(),
            inverse_squares: tabulated(field, "1 / x^2", |a| field.pow(field.inverse(a), 2)),
            inverse_square: Register::new(v),
            held_b: Register::new(v),
            divided: Multiplier::new(field),
            quotient: Register::new(v),
            solver: quadratic_solver(field),
            y: Register::new(v),
            solvable: Delay::new(1, 2),
            trace_bits: trace_bits(field),
            held_a: Delay::new(v, 3),
            sqrt_b: linear(field, "The square root of x", |b| square_root(field, b)),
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
        clock!(self, clock, inverse_square, held_b, quotient, y, solvable, held_a, double_root, one, other);
        self.inverse_squares.address.next = self.a.val();
        self.inverse_square.d.next = self.inverse_squares.q.val();
        self.held_a.d.next = self.a.val();
        self.held_b.d.next = self.b.val();
        self.sqrt_b.x.next = self.b.val();
        self.double_root.d.next = self.sqrt_b.y.val() & !self.a.val().any();

        self.divided.a.next = self.held_b.q.val();
        self.divided.b.next = self.inverse_square.q.val();
        self.quotient.d.next = self.divided.product.val();

        self.solver.x.next = self.quotient.q.val();
        self.y.d.next = self.solver.y.val();
        self.solvable.d.next = (!(self.quotient.q.val() & self.trace_bits.val()).xor()).into();

        self.scaled.a.next = self.held_a.q.val();
        self.scaled.b.next = self.y.q.val();
        self.one.d.next = self.scaled.product.val() ^ self.double_root.q.val();
        self.other.d.next = self.scaled.product.val() ^ self.double_root.q.val() ^ self.held_a.q.val();

        self.roots[0].next = self.one.q.val();
        self.roots[1].next = self.other.q.val();
        self.solved.next = self.solvable.q.val().any();
    }
}
