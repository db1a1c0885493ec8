//! Random netlists, on every engine, against the folding of constants.

use super::{Engine, Simulator};
use crate::Value;
use crate::netlist::{Driver, Expr, Module, Net, Netlist, Node, Operator, Role};
use num_bigint::BigUint;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

const WIDTHS: [usize; 8] = [1, 1, 3, 8, 33, 64, 100, 300];
const INPUTS: usize = 8;
const REGISTERS: usize = 16;

fn value(random: &mut Random, width: usize) -> Value {
    let density = *[0.0, 0.02, 0.5, 0.5, 0.98, 1.0].choose(random).unwrap();
    Value::from_bits((0..width).map(|_| random.random_bool(density)).collect())
}

/// An expression of this width on nets of those `widths`.
fn expr(random: &mut Random, widths: &[usize], width: usize, depth: usize) -> Expr {
    use Operator::*;
    let any_width = *WIDTHS.choose(random).unwrap();
    let choice = random.random_range(0..if depth == 0 { 4 } else { 14 });
    let operator = |operators: &[Operator]| operators[any_width % operators.len()];
    let mut part = |width: usize| expr(random, widths, width, depth - 1);
    match choice {
        0 => value(random, width).into(),
        1 | 2 => {
            let id = random.random_range(0..widths.len());
            Expr::net(id, widths[id]).slice(random.random_range(0..widths[id]) * (choice - 1), width)
        }
        3 => {
            let sources = [(); 3].map(|()| random.random_range(0..widths.len()));
            Expr::concat((0..width).map(|_| {
                let id = *sources.choose(random).unwrap();
                Expr::net(id, widths[id]).slice(random.random_range(0..widths[id]), 1)
            }))
        }
        4 => part(width).invert(),
        5 | 6 => Expr::binary(operator(&[And, Or, Xor]), part(width), part(width)),
        7 => Expr::mux(part(1), part(width), part(width)),
        8 => part(any_width).reduce([And, Or, Xor][(width + depth) % 3]).repeat(width),
        9 => Expr::binary(operator(&[Equal, Less]), part(any_width), part([3, any_width][depth % 2]))
            .resize(width),
        10 if width > 1 => Expr::concat([part(width / 3 + 1), part(width)]).resize(width),
        11 => {
            let [a, b, c] = [(); 3].map(|()| part(width));
            let other = if any_width.is_multiple_of(2) {
                a.clone().invert()
            } else {
                Expr::binary(Or, a.clone(), b.clone())
            };
            Expr::binary(Or, Expr::binary(And, a, b), Expr::binary(And, other, c))
        }
        12 if width <= 64 => {
            let x = part(any_width);
            Expr::concat(
                (0..width).map(|_| Expr::binary(And, x.clone(), value(random, any_width).into()).reduce(Xor)),
            )
        }
        _ if any_width.is_multiple_of(2) => part(1).repeat(width),
        _ => Expr::binary([Add, Sub][depth % 2], part(width), part(width)),
    }
}

/// Inputs, then registers, many of which copy another, and then outputs, which later ones read.
fn netlist(random: &mut Random) -> Netlist {
    let mut widths: Vec<usize> = (0..INPUTS + REGISTERS).map(|id| WIDTHS[id % 8]).collect();
    let mut drivers = vec![Driver::Outside; widths.len()];
    for _ in 0..40 {
        let width = *WIDTHS.choose(random).unwrap();
        let mut part = |depth| expr(random, &widths, width, depth);
        drivers.push(Driver::Logic(match drivers.len() % 8 {
            0 if width <= 64 => Expr::binary(Operator::Add, part(1), part(1)),
            1 if width <= 64 => Expr::binary(Operator::Sub, part(1), part(1)),
            _ => part(3),
        }));
        widths.push(width);
    }
    for id in INPUTS..INPUTS + REGISTERS {
        let d = match random.random_range(0..4) {
            3 => expr(random, &widths, widths[id], 2),
            row => Expr::net(8 * row + id % 8, widths[id]),
        };
        drivers[id] = Driver::Register { clock: Expr::level(false, 1), d };
    }
    let net = |(id, (driver, width)): (usize, (Driver, usize))| {
        let (role, field) = (if id < INPUTS { Role::Input } else { Role::Output }, Default::default());
        Net { name: id.to_string(), width, role, driver, field, has_own_meaning: false, legend: None }
    };
    let nets: Vec<Net> = drivers.into_iter().zip(widths).enumerate().map(net).collect();
    Netlist { top: Module { nets: (0..nets.len()).collect(), ..Module::default() }, nets }
}

fn fold(expr: &Expr, values: &[Expr]) -> Expr {
    match expr.node {
        Node::Net(id, low) => values[id].slice(low, expr.width),
        _ => expr.rebuild(|operand| fold(operand, values)),
    }
}

#[test]
fn random_netlists_give_what_their_expressions_fold_to() {
    for (seed, engine) in
        (0..40).flat_map(|seed| Engine::available().into_iter().map(move |engine| (seed, engine)))
    {
        let mut random = Random::seed_from_u64(seed);
        let netlist = netlist(&mut random);
        let (mut simulator, mut before) = (Simulator::with(&netlist, engine).unwrap(), Vec::new());
        for clock in 0..6 {
            for net in &netlist.nets[..INPUTS] {
                simulator.set(
                    simulator.pin(&net.name).unwrap(),
                    &value(&mut random, net.width).number.to_u64_digits(),
                );
            }
            simulator.settle();
            let shown = |net: &Net| {
                let words = simulator.get(simulator.pin(&net.name).unwrap());
                Value {
                    number: words.iter().rfold(BigUint::ZERO, |number, &word| (number << 64u8) + word),
                    width: net.width,
                }
            };
            let values: Vec<Expr> = netlist.nets.iter().map(|net| shown(net).into()).collect();
            for (net, value) in netlist.nets.iter().zip(&values) {
                let expected = match &net.driver {
                    Driver::Logic(logic) => fold(logic, &values),
                    Driver::Register { d, .. } if clock > 0 => fold(d, &before),
                    _ => continue,
                };
                assert!(
                    *value == expected,
                    "net {} of netlist {seed} in clock {clock}, with {engine:?}",
                    net.name
                );
            }
            simulator.tick();
            before = values;
        }
    }
}
