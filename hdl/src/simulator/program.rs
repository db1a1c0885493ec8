//! Compiles a netlist to a straight list of operations on an array of 64-bit words.

use crate::netlist::{Driver, Expr, Module, NetId, Netlist, Node, Operator};
use std::ops::Range;

/// The index of a value's lowest word. The bits above its width are always zero.
pub(super) type Place = usize;

pub(super) enum Operation {
    /// `And`, `Or` or `Xor`, word by word.
    Bitwise {
        operator: Operator,
        to: Place,
        a: Place,
        b: Place,
        words: usize,
    },
    /// `Add`, `Sub`, `Equal` or `Less` of single words.
    Number {
        operator: Operator,
        to: Place,
        a: Place,
        b: Place,
        mask: u64,
    },
    Any {
        to: Place,
        a: Place,
        words: usize,
    },
    Parity {
        to: Place,
        a: Place,
        words: usize,
    },
    Mux {
        to: Place,
        condition: Place,
        yes: Place,
        no: Place,
        words: usize,
    },
    /// One word, built from these of [`Program::moves`].
    Gather {
        to: Place,
        moves: Range<usize>,
    },
    Rom {
        to: Place,
        address: Place,
        table: Vec<u64>,
    },
}

/// Part of a gathered word: `(rotate_left(word, rotation) & mask) * spread`. Multiplying a
/// single bit by a run of ones repeats it.
pub(super) struct Move {
    pub from: u32,
    pub rotation: u32,
    pub mask: u64,
    pub spread: u64,
}

pub(super) struct RamPorts {
    pub q: Place,
    pub width: usize,
    pub depth: usize,
    /// Write enable, write address, write data, read enable and read address.
    pub inputs: [Place; 5],
}

#[derive(Default)]
pub(super) struct Program {
    /// Constants, and zeros for all else.
    pub initial: Vec<u64>,
    pub operations: Vec<Operation>,
    pub moves: Vec<Move>,
    /// For each word of each register: where it is, where its next value is, and its bits.
    pub registers: Vec<(Place, Place, u64)>,
    pub rams: Vec<RamPorts>,
    pub places: Vec<Option<Place>>,
}

/// The ones in word `index` of a value of `width` bits.
pub(super) fn word_mask(width: usize, index: usize) -> u64 {
    u64::MAX >> (64 - (width - 64 * index).min(64))
}

impl Program {
    pub fn compile(netlist: &Netlist) -> Self {
        let program = Self { places: vec![None; netlist.nets.len()], ..Self::default() };
        let mut compiler = Compiler { netlist, program, entered: vec![false; netlist.nets.len()] };
        compiler.module(&netlist.top);
        compiler.program
    }
}

struct Compiler<'a> {
    netlist: &'a Netlist,
    program: Program,
    entered: Vec<bool>,
}

impl Compiler<'_> {
    fn module(&mut self, module: &Module) {
        for &id in &module.nets {
            let (net, q) = (&self.netlist.nets[id], self.net(id));
            match &net.driver {
                Driver::Register { d, .. } => {
                    let d = self.expr(d);
                    let words = (0..net.width.div_ceil(64)).map(|i| (q + i, d + i, word_mask(net.width, i)));
                    self.program.registers.extend(words);
                }
                Driver::Ram(ram) => {
                    let inputs = [&ram.write, &ram.write_address, &ram.d, &ram.read, &ram.read_address]
                        .map(|input| self.expr(input));
                    self.program.rams.push(RamPorts { q, width: net.width, depth: ram.depth, inputs });
                }
                _ => {}
            }
        }
        module.children.iter().for_each(|child| self.module(child));
    }

    fn allocate(&mut self, width: usize) -> Place {
        let place = self.program.initial.len();
        self.program.initial.resize(place + width.div_ceil(64), 0);
        place
    }

    /// Where a net's value is, after the operations that compute it.
    fn net(&mut self, id: NetId) -> Place {
        if let Some(place) = self.program.places[id] {
            return place;
        }
        let net = &self.netlist.nets[id];
        assert!(!std::mem::replace(&mut self.entered[id], true), "{} is in a combinational loop", net.name);
        let place = match &net.driver {
            Driver::Logic(value) => self.expr(value),
            Driver::Rom { address, table, column } => {
                let address = self.expr(address);
                self.push(net.width, |to| Operation::Rom {
                    to,
                    address,
                    table: table.columns[*column].entries.clone(),
                })
            }
            _ => self.allocate(net.width),
        };
        self.program.places[id] = Some(place);
        place
    }

    fn push(&mut self, width: usize, operation: impl FnOnce(Place) -> Operation) -> Place {
        let to = self.allocate(width);
        self.program.operations.push(operation(to));
        to
    }

    fn expr(&mut self, expr: &Expr) -> Place {
        let (width, words) = (expr.width, expr.width.div_ceil(64));
        match &expr.node {
            Node::Constant(value, _) => {
                let place = self.allocate(width);
                self.program.initial[place..]
                    .iter_mut()
                    .zip(value.number.iter_u64_digits())
                    .for_each(|(to, word)| *to = word);
                place
            }
            &Node::Net(id, low)
                if low % 64 == 0 && (width % 64 == 0 || low + width == self.netlist.nets[id].width) =>
            {
                self.net(id) + low / 64
            }
            Node::Net(..) | Node::Repeat(_) => self.gather(std::slice::from_ref(expr), width),
            Node::Concat(parts) => self.gather(parts, width),
            Node::Not(inner) => {
                let (a, b) = (self.expr(inner), self.expr(&Expr::level(true, width)));
                self.push(width, |to| Operation::Bitwise { operator: Operator::Xor, to, a, b, words })
            }
            Node::Reduce(Operator::And, inner) => {
                self.expr(&inner.clone().invert().reduce(Operator::Or).invert())
            }
            Node::Reduce(operator, inner) => {
                let (a, words) = (self.expr(inner), inner.width.div_ceil(64));
                self.push(1, |to| {
                    if *operator == Operator::Or {
                        Operation::Any { to, a, words }
                    } else {
                        Operation::Parity { to, a, words }
                    }
                })
            }
            &Node::Binary(operator, ref parts) => {
                let [a, b] = parts.each_ref().map(|part| self.expr(part));
                if matches!(operator, Operator::And | Operator::Or | Operator::Xor) {
                    return self.push(width, |to| Operation::Bitwise { operator, to, a, b, words });
                }
                assert!(parts[0].width <= 64, "sums and comparisons are of at most 64 bits");
                self.push(width, |to| Operation::Number { operator, to, a, b, mask: word_mask(width, 0) })
            }
            Node::Mux(parts) => {
                let [condition, yes, no] = parts.each_ref().map(|part| self.expr(part));
                self.push(width, |to| Operation::Mux { to, condition, yes, no, words })
            }
        }
    }

    fn gather(&mut self, parts: &[Expr], width: usize) -> Place {
        let mut words: Vec<Vec<Move>> = (0..width.div_ceil(64)).map(|_| Vec::new()).collect();
        let mut to = 0;
        for part in parts {
            let (source, repeated) =
                if let Node::Repeat(bit) = &part.node { (&**bit, true) } else { (part, false) };
            let mut from = if let Node::Net(id, low) = source.node {
                64 * self.net(id) + low
            } else {
                64 * self.expr(source)
            };
            let end = to + part.width;
            while to < end {
                let length = (end - to).min(64 - to % 64).min(if repeated { 64 } else { 64 - from % 64 });
                let (mask, spread) =
                    if repeated { (1, word_mask(length, 0)) } else { (word_mask(length, 0), 1) };
                let next = Move {
                    from: (from / 64) as u32,
                    rotation: (to.wrapping_sub(from) % 64) as u32,
                    mask: mask << (to % 64),
                    spread,
                };
                words[to / 64].push(next);
                to += length;
                from += if repeated { 0 } else { length };
            }
        }
        let place = self.allocate(width);
        for (index, moves) in words.into_iter().enumerate() {
            let start = self.program.moves.len();
            self.program.moves.extend(moves);
            self.program
                .operations
                .push(Operation::Gather { to: place + index, moves: start..self.program.moves.len() });
        }
        place
    }
}
