//! Turns each primitive into the drivers of its outputs.

use super::need::{Promise, Promised};
use super::{Contents, Driver, Expr, Memory, Net, NetId, Node, Operator};
use crate::{Piece, Primitive, Source, Value, several};
use std::sync::Arc;

/// A primitive in its parent, whose body has driven its inputs.
pub(super) struct Placed {
    pub name: String,
    pub primitive: Primitive,
    /// In the order of its fields.
    pub inputs: Vec<NetId>,
    pub outputs: Vec<NetId>,
}

impl Placed {
    /// What it promises, if it is a `Hold` that holds.
    pub fn promise(&self) -> Option<Promise> {
        let Primitive::Hold { after: Some(after) } = &self.primitive else { return None };
        let (&wanted, results) = self.inputs.split_first()?;
        let results = results.iter().zip(&self.outputs).zip(after);
        Some(Promise {
            wanted,
            results: results.map(|((&d, &q), &after)| Promised { d, q, after }).collect(),
        })
    }
}

struct Inputs<'a> {
    ids: &'a [NetId],
    nets: &'a [Net],
}

impl Inputs<'_> {
    fn net(&self, input: usize) -> Expr {
        Expr::net(self.ids[input], self.nets[self.ids[input]].width)
    }

    /// What drives an input, to be written in its place.
    fn value(&self, input: usize) -> Expr {
        match &self.nets[self.ids[input]].driver {
            Driver::Logic(expr) => expr.clone(),
            _ => self.net(input),
        }
    }

    /// The same if that is a few bits of other nets, and otherwise the input's own net.
    fn named(&self, input: usize) -> Expr {
        Some(self.value(input)).filter(|expr| expr.is_wiring() && expr.size() <= 4).unwrap_or(self.net(input))
    }

    fn wiring(&self, outputs: &[Vec<Piece>]) -> Vec<Driver> {
        let mut uses = vec![0; self.ids.len()];
        for piece in outputs.iter().flatten() {
            if let Source::Bit(x, _) = piece.first {
                uses[x] += 1;
            }
        }
        let inputs = several(uses.len(), |x| self.named(x));
        let part = |piece: &Piece| match piece.first {
            Source::Level(level) => Expr::level(level, piece.width),
            Source::Bit(x, _) if uses[x] == 1 && piece.rising && piece.width == inputs[x].width => {
                Some(self.value(x)).filter(|expr| expr.size() <= 6).unwrap_or(inputs[x].clone())
            }
            Source::Bit(x, bit) if piece.rising => inputs[x].slice(bit, piece.width),
            Source::Bit(x, bit) => inputs[x].slice(bit, 1).repeat(piece.width),
        };
        outputs.iter().map(|pieces| Driver::Logic(Expr::concat(pieces.iter().map(part)))).collect()
    }
}

pub(super) fn lower(Placed { name, primitive, inputs: ids, outputs }: Placed, nets: &mut [Net]) {
    let inputs = Inputs { ids: &ids, nets };
    let drivers = match primitive {
        Primitive::About { .. } | Primitive::Shared { .. } => Vec::new(),
        Primitive::Register => {
            let [clock, d] = [0, 1];
            vec![Driver::Register { clock: inputs.named(clock), d: inputs.value(d) }]
        }
        Primitive::Table { columns, legend } => {
            let table = Arc::new(Contents { name: name.replace('$', "_"), columns, legend });
            several(outputs.len(), |column| Driver::Rom {
                address: inputs.value(0),
                table: table.clone(),
                column,
            })
        }
        Primitive::Hold { .. } => (1..ids.len()).map(|result| Driver::Logic(inputs.net(result))).collect(),
        Primitive::Ram { depth, in_block, delay } => {
            let [clock, write, write_address, d, read, read_address] = std::array::from_fn(|input| input);
            let [clock, write_address, d, read_address] =
                [clock, write_address, d, read_address].map(|input| inputs.named(input));
            let (write, read) = (inputs.value(write), inputs.value(read));
            let memory =
                Memory { depth, in_block, delay, clock, write, write_address, d, read, read_address };
            vec![Driver::Ram(Box::new(memory))]
        }
        Primitive::LinearMap { columns, legend } => {
            let x =
                Some(inputs.value(0)).filter(|x| matches!(x.node, Node::Net(..))).unwrap_or(inputs.net(0));
            let parity = |bit: usize| {
                let row = Value::from_fn(columns.len(), |i| columns[i] >> bit & 1 == 1);
                Expr::binary(Operator::And, x.clone(), row.into()).reduce(Operator::Xor)
            };
            let y = &mut nets[outputs[0]];
            let value = Expr::concat((0..y.width).map(parity));
            y.legend = Some(Box::new(legend));
            vec![Driver::Logic(value)]
        }
        Primitive::Wiring { outputs } => inputs.wiring(&outputs),
    };
    for (output, driver) in outputs.into_iter().zip(drivers) {
        nets[output].driver = driver;
    }
}
