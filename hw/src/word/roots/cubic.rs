//! X^3 + aX^2 + bX + c = 0.

use crate::hdl::*;
use crate::parts::Delay;
use crate::word::field::{Multiplier, linear, square_root, tabulated};
use bee_model::Field;

/// Two roots in Z, and whether there are three.
#[derive(Shape)]
struct Solution {
    roots: Vec<usize>,
    found: usize,
}

/// With X = Y + a the equation is Y^3 + pY + q, where p = a^2 + b and q = ab + c. With
/// Y = sqrt(p) Z it is Z^3 + Z = q / sqrt(p)^3, and with p = 0 it is Z^3 = q: one table holds the
/// roots of both.
#[derive(LogicBlock)]
pub(crate) struct Cubic {
    /// The clock.
    pub clock: ClockIn,
    /// a, b and c.
    pub coefficients: Vec<Bus<In>>,
    /// The roots.
    pub roots: Vec<Bus<Out>>,
    /// All the roots lie in the field.
    pub solved: Wire<Out>,
    a_squared: LinearMap,
    ab: Multiplier,
    a: Delay,
    p: Register,
    q: Delay,
    divisors: Rom,
    divisor: Register,
    sqrt_p: LinearMap,
    scale: Delay,
    has_p: Delay,
    divided: Multiplier,
    quotient: Register,
    solutions: Rom,
    solution: Register,
    z: Split<Solution>,
    scaled: Vec<Multiplier>,
    x: Vec<Register>,
    found: Flop,
    about: About,
}

impl Cubic {
    pub const LATENCY: usize = 5;

    pub fn new(field: &Field) -> Self {
        let v = field.degree();
        let solutions = solutions(field);
        Self {
            clock: ClockIn::default(),
            coefficients: buses(3, v),
            roots: buses(3, v),
            solved: Wire::default(),
            a_squared: linear(field, "x^2", |a| field.pow(a, 2)),
            ab: Multiplier::new(field),
            a: Delay::new(v, 4),
            p: Register::new(v),
            q: Delay::new(v, 2),
            divisors: tabulated(field, "1 / sqrt(x)^3, or 1 for x = 0", |p| {
                field.inverse(field.pow(square_root(field, p), 3)).max(1)
            }),
            divisor: Register::new(v),
            sqrt_p: linear(field, "The square root of x", |p| square_root(field, p)),
            scale: Delay::new(v, 3),
            has_p: Delay::new(1, 2),
            divided: Multiplier::new(field),
            quotient: Register::new(v),
            solutions: Rom::new(2 * v + 1, solutions.len(), |address| solutions[address])
                .says("At {u, p}: {1, z1, z0} if Z^3 + pZ = u has three roots, of which these are two."),
            solution: Register::new(2 * v + 1),
            z: Wiring::unpack(Solution { roots: vec![v; 2], found: 1 }),
            scaled: several(2, |_| Multiplier::new(field)),
            x: several(3, |_| Register::new(v)),
            found: Flop::default(),
            about: About::new(
                "cubic",
                format!("All roots of X^3 + aX^2 + bX + c. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

/// At address `{u, p}`, for p of 0 or 1: `{1, z1, z0}` if Z^3 + pZ = u has three roots.
fn solutions(field: &Field) -> Vec<u64> {
    let v = field.degree();
    let mut roots = vec![Vec::new(); 2 << v];
    for z in 0..1u16 << v {
        for p in 0..2 {
            roots[usize::from((field.pow(z, 3) ^ (p * z)) << 1 | p)].push(u64::from(z));
        }
    }
    // Only u = 0 has repeated roots.
    (roots[0], roots[1]) = (vec![0, 0, 0], vec![0, 1, 1]);
    roots.iter().map(|z| if z.len() == 3 { (1 << v | z[1]) << v | z[0] } else { 0 }).collect()
}

impl Logic for Cubic {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, a, p, q, divisor, scale, has_p, quotient, solution, found);
        self.a.d.next = self.coefficients[0].val();
        self.a_squared.x.next = self.coefficients[0].val();
        self.ab.a.next = self.coefficients[0].val();
        self.ab.b.next = self.coefficients[1].val();
        self.p.d.next = self.a_squared.y.val() ^ self.coefficients[1].val();
        self.q.d.next = self.ab.product.val() ^ self.coefficients[2].val();

        self.divisors.address.next = self.p.q.val();
        self.divisor.d.next = self.divisors.q.val();
        self.sqrt_p.x.next = self.p.q.val();
        self.scale.d.next = self.sqrt_p.y.val() | (!self.p.q.val().any()).into();
        self.has_p.d.next = self.p.q.val().any().into();

        self.divided.a.next = self.q.q.val();
        self.divided.b.next = self.divisor.q.val();
        self.quotient.d.next = self.divided.product.val();

        self.solutions.address.next = (self.quotient.q.val() << 1) | self.has_p.q.val();
        self.solution.d.next = self.solutions.q.val();

        self.z.x.next = self.solution.q.val();
        for i in 0..2 {
            self.scaled[i].a.next = self.scale.q.val();
            self.scaled[i].b.next = self.z.y.roots[i].val();
            self.x[i].d.next = self.scaled[i].product.val() ^ self.a.q.val();
        }
        self.x[2].d.next = self.scaled[0].product.val() ^ self.scaled[1].product.val() ^ self.a.q.val();
        self.found.d.next = self.z.y.found.val().any();
        for i in 0..3 {
            self.x[i].clock.next = self.clock.val();
            self.roots[i].next = self.x[i].q.val();
        }
        self.solved.next = self.found.q.val();
    }
}
