//! The roots for t = 2, straight from the syndrome.

use crate::hdl::*;
use crate::parts::Delay;
use crate::word::field::{Multiplier, quadratic_solver, trace_bits};
use bee_model::Field;

/// The odd syndromes.
#[derive(Shape)]
struct Odd {
    s1: usize,
    s3: usize,
}

/// 1 / S1^3, and whether S1 is zero.
#[derive(Shape)]
struct Divisor {
    inverse: usize,
    is_zero: usize,
}

/// The locators of two errors are S1 Y and S1 (Y + 1), where Y^2 + Y = S3 / S1^3 + 1. That equation
/// is linear over GF(2). One error gives Y = 0, and so a zero root.
#[derive(LogicBlock)]
pub(in crate::word) struct TwoErrors {
    /// The clock.
    pub clock: ClockIn,
    /// {S3, S1}.
    pub syndrome: Bus<In>,
    /// The locators of the errors, or zeros.
    pub roots: Vec<Bus<Out>>,
    /// At most two errors explain the syndrome.
    pub solved: Wire<Out>,
    odd: Split<Odd>,
    inverse_cubes: Rom,
    /// The table may be a block RAM, which wants a second register.
    inverse_cube: Delay,
    divisor: Split<Divisor>,
    s3: Delay,
    divided: Multiplier,
    quotient: Register,
    /// The element 1.
    unity: Constant,
    solver: LinearMap,
    y: Register,
    s1_is_zero: Flop,
    s3_is_zero: Flop,
    /// The bits of an element that add up to its trace.
    trace_bits: Constant,
    solvable: Delay,
    s1: Delay,
    scaled: Multiplier,
    one: Register,
    other: Register,
    about: About,
}

impl TwoErrors {
    pub const LATENCY: usize = 5;

    pub fn new(field: &Field) -> Self {
        let v = field.degree();
        let inverse_cube =
            |s1: usize| u64::from(field.pow(field.inverse(s1 as u16), 3)) | u64::from(s1 == 0) << v;
        Self {
            clock: ClockIn::default(),
            syndrome: Bus::new(2 * v),
            roots: buses(2, v),
            solved: Wire::default(),
            odd: Wiring::unpack(Odd { s1: v, s3: v }),
            inverse_cubes: Rom::new(v + 1, 1 << v, inverse_cube)
                .says(format!("1 / x^3 in GF(2^{v}), under a bit that says that x is zero.")),
            inverse_cube: Delay::new(v + 1, 2),
            divisor: Wiring::unpack(Divisor { inverse: v, is_zero: 1 }),
            s3: Delay::new(v, 2),
            divided: Multiplier::new(field),
            quotient: Register::new(v),
            unity: Constant::of(1),
            solver: quadratic_solver(field),
            y: Register::new(v),
            s1_is_zero: Flop::default(),
            s3_is_zero: Flop::default(),
            trace_bits: trace_bits(field),
            solvable: Delay::new(1, 2),
            s1: Delay::new(v, 4),
            scaled: Multiplier::new(field),
            one: Register::new(v),
            other: Register::new(v),
            about: About::new(
                "two_errors",
                format!("The locators of up to two errors, from S1 and S3. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

impl Logic for TwoErrors {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inverse_cube, s3, quotient, y, s1_is_zero, s3_is_zero, solvable, s1, one, other);
        self.odd.x.next = self.syndrome.val();
        self.inverse_cubes.address.next = self.odd.y.s1.val();
        self.inverse_cube.d.next = self.inverse_cubes.q.val();
        self.s1.d.next = self.odd.y.s1.val();
        self.s3.d.next = self.odd.y.s3.val();

        self.divisor.x.next = self.inverse_cube.q.val();
        self.divided.a.next = self.s3.q.val();
        self.divided.b.next = self.divisor.y.inverse.val();
        self.quotient.d.next = self.divided.product.val();
        self.s1_is_zero.d.next = self.divisor.y.is_zero.val().any();
        self.s3_is_zero.d.next = !self.s3.q.val().any();

        self.solver.x.next = self.quotient.q.val() ^ self.unity.val();
        self.y.d.next = self.solver.y.val();
        self.solvable.d.next = (!(self.solver.x.val() & self.trace_bits.val()).xor()).into();
        if self.s1_is_zero.q.val() {
            self.solvable.d.next = self.s3_is_zero.q.val().into();
        }

        self.scaled.a.next = self.s1.q.val();
        self.scaled.b.next = self.y.q.val();
        self.one.d.next = self.scaled.product.val();
        self.other.d.next = self.scaled.product.val() ^ self.s1.q.val();

        self.roots[0].next = self.one.q.val();
        self.roots[1].next = self.other.q.val();
        self.solved.next = self.solvable.q.val().any();
    }
}
