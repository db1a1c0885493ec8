//! X^4 + aX^3 + bX^2 + cX + d = 0.

use super::{Cubic, Quadratic};
use crate::hdl::*;
use crate::parts::Delay;
use crate::word::field::{Multiplier, linear};
use bee_model::Field;

/// Factors the quartic as (X^2 + p0 X + q0)(X^2 + p1 X + q1). The sum r = q0 + q1 is a root of
/// the resolvent R^3 + bR^2 + acR + (a^2 d + c^2). Then the p solve P^2 + aP + (b + r), the q
/// solve Q^2 + rQ + d, and c = p0 q1 + p1 q0 says which goes with which.
#[derive(LogicBlock)]
pub(crate) struct Quartic {
    /// The clock.
    pub clock: ClockIn,
    /// a, b, c and d.
    pub coefficients: Vec<Bus<In>>,
    /// The roots.
    pub roots: Vec<Bus<Out>>,
    /// All the roots lie in the field.
    pub solved: Wire<Out>,
    ac: Multiplier,
    squares: Vec<LinearMap>,
    aad: Multiplier,
    resolvent_coefficients: Vec<Register>,
    resolvent: Cubic,
    /// Each coefficient, when it is next needed.
    later: Vec<Delay>,
    p: Quadratic,
    q: Quadratic,
    crossed: Vec<Multiplier>,
    cross_error: Register,
    held_p: Vec<Delay>,
    held_q: Vec<Register>,
    paired_q: Vec<Register>,
    factors: Vec<Quadratic>,
    resolvent_solved: Delay,
    factored: Delay,
    about: About,
}

impl Quartic {
    const PAIRING: usize = 2;
    pub const LATENCY: usize = 1 + Cubic::LATENCY + Self::PAIRING + 2 * Quadratic::LATENCY;

    pub fn new(field: &Field) -> Self {
        let v = field.degree();
        Self {
            clock: ClockIn::default(),
            coefficients: buses(4, v),
            roots: buses(4, v),
            solved: Wire::default(),
            ac: Multiplier::new(field),
            squares: several(2, |_| linear(field, "x^2", |x| field.pow(x, 2))),
            aad: Multiplier::new(field),
            resolvent_coefficients: several(3, |_| Register::new(v)),
            resolvent: Cubic::new(field),
            later: several(4, |i| {
                Delay::new(v, 1 + Cubic::LATENCY + if i == 2 { Quadratic::LATENCY } else { 0 })
            }),
            p: Quadratic::new(field),
            q: Quadratic::new(field),
            crossed: several(2, |_| Multiplier::new(field)),
            cross_error: Register::new(v),
            held_p: several(2, |_| Delay::new(v, Self::PAIRING)),
            held_q: several(2, |_| Register::new(v)),
            paired_q: several(2, |_| Register::new(v)),
            factors: several(2, |_| Quadratic::new(field)),
            resolvent_solved: Delay::new(1, Quadratic::LATENCY),
            factored: Delay::new(1, Self::PAIRING + Quadratic::LATENCY),
            about: About::new(
                "quartic",
                format!("All roots of X^4 + aX^3 + bX^2 + cX + d. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

impl Logic for Quartic {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, resolvent, p, q, cross_error, resolvent_solved, factored);
        for i in 0..4 {
            self.later[i].clock.next = self.clock.val();
            self.later[i].d.next = self.coefficients[i].val();
        }
        self.ac.a.next = self.coefficients[0].val();
        self.ac.b.next = self.coefficients[2].val();
        self.squares[0].x.next = self.coefficients[0].val();
        self.squares[1].x.next = self.coefficients[2].val();
        self.aad.a.next = self.coefficients[3].val();
        self.aad.b.next = self.squares[0].y.val();
        self.resolvent_coefficients[0].d.next = self.coefficients[1].val();
        self.resolvent_coefficients[1].d.next = self.ac.product.val();
        self.resolvent_coefficients[2].d.next = self.aad.product.val() ^ self.squares[1].y.val();
        for i in 0..3 {
            self.resolvent_coefficients[i].clock.next = self.clock.val();
            self.resolvent.coefficients[i].next = self.resolvent_coefficients[i].q.val();
        }

        self.p.a.next = self.later[0].q.val();
        self.p.b.next = self.later[1].q.val() ^ self.resolvent.roots[0].val();
        self.q.a.next = self.resolvent.roots[0].val();
        self.q.b.next = self.later[3].q.val();
        self.resolvent_solved.d.next = self.resolvent.solved.val().into();

        self.cross_error.d.next =
            self.crossed[0].product.val() ^ self.crossed[1].product.val() ^ self.later[2].q.val();
        self.factored.d.next = self.resolvent_solved.q.val() & self.p.solved.val() & self.q.solved.val();
        for i in 0..2 {
            self.crossed[i].a.next = self.p.roots[i].val();
            self.crossed[i].b.next = self.q.roots[1 - i].val();
            self.held_p[i].clock.next = self.clock.val();
            self.held_p[i].d.next = self.p.roots[i].val();
            self.held_q[i].clock.next = self.clock.val();
            self.held_q[i].d.next = self.q.roots[i].val();

            self.paired_q[i].clock.next = self.clock.val();
            self.paired_q[i].d.next = self.held_q[i].q.val();
            if self.cross_error.q.val().any() {
                self.paired_q[i].d.next = self.held_q[1 - i].q.val();
            }

            self.factors[i].clock.next = self.clock.val();
            self.factors[i].a.next = self.held_p[i].q.val();
            self.factors[i].b.next = self.paired_q[i].q.val();
            self.roots[2 * i].next = self.factors[i].roots[0].val();
            self.roots[2 * i + 1].next = self.factors[i].roots[1].val();
        }
        self.solved.next =
            self.factored.q.val().any() && self.factors[0].solved.val() && self.factors[1].solved.val();
    }
}
