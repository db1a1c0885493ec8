//! Turns each primitive into the drivers of its outputs.

use super::need::{Promise, Promised};
use super::{Contents, Driver, Expr, Memory, Net, NetId, Node, Operator};
use crate::{Piece, Primitive, Source, Value};
use std::collections::HashMap;
use std::sync::Arc;

/// A primitive in its parent, whose body has driven its inputs.
pub(super) struct Placed {
    pub name: String,
    pub primitive: Primitive,
    pub ports: HashMap<String, NetId>,
}

impl Placed {
    /// What it promises, if it is a `Hold` that holds.
    pub fn promise(&self) -> Option<Promise> {
        let Primitive::Hold { after: Some(after), .. } = &self.primitive else { return None };
        let port = |name: &str, index: usize| self.ports[&format!("{name}${index}")];
        let result = |(index, &after)| Promised { d: port("d", index), q: port("q", index), after };
        Some(Promise {
            wanted: self.ports["wanted"],
            results: after.iter().enumerate().map(result).collect(),
        })
    }
}

struct Ports<'a> {
    ids: &'a HashMap<String, NetId>,
    nets: &'a [Net],
}

impl Ports<'_> {
    fn net(&self, port: &str) -> Expr {
        Expr::net(self.ids[port], self.nets[self.ids[port]].width)
    }

    /// What drives an input, to be written in its place.
    fn value(&self, port: &str) -> Expr {
        match &self.nets[self.ids[port]].driver {
            Driver::Logic(expr) => expr.clone(),
            _ => self.net(port),
        }
    }

    /// The same if that is a few bits of other nets, and otherwise the input's own net.
    fn named(&self, port: &str) -> Expr {
        Some(self.value(port)).filter(|expr| expr.is_wiring() && expr.size() <= 4).unwrap_or(self.net(port))
    }

    fn wiring(&self, outputs: &[Vec<Piece>]) -> Vec<(String, Driver)> {
        let mut uses: HashMap<usize, usize> = HashMap::new();
        for piece in outputs.iter().flatten() {
            if let Source::Bit(x, _) = piece.first {
                *uses.entry(x).or_default() += 1;
            }
        }
        let inputs: HashMap<usize, Expr> = uses.keys().map(|&x| (x, self.named(&format!("x${x}")))).collect();
        let part = |piece: &Piece| match piece.first {
            Source::Level(level) => Expr::level(level, piece.width),
            Source::Bit(x, _) if uses[&x] == 1 && piece.rising && piece.width == inputs[&x].width => {
                Some(self.value(&format!("x${x}")))
                    .filter(|expr| expr.size() <= 6)
                    .unwrap_or(inputs[&x].clone())
            }
            Source::Bit(x, bit) if piece.rising => inputs[&x].slice(bit, piece.width),
            Source::Bit(x, bit) => inputs[&x].slice(bit, 1).repeat(piece.width),
        };
        let output = |(y, pieces): (usize, &Vec<Piece>)| {
            (format!("y${y}"), Driver::Logic(Expr::concat(pieces.iter().map(part))))
        };
        outputs.iter().enumerate().map(output).collect()
    }
}

pub(super) fn lower(Placed { name, primitive, ports: ids }: Placed, nets: &mut [Net]) {
    let ports = Ports { ids: &ids, nets };
    let drivers = match primitive {
        Primitive::About { .. } => Vec::new(),
        Primitive::Register => {
            vec![("q".into(), Driver::Register { clock: ports.named("clock"), d: ports.value("d") })]
        }
        Primitive::Table { columns, legend } => {
            let table = Arc::new(Contents { name: name.replace('$', "_"), columns, legend });
            let output = |column: usize| {
                let port = if ids.contains_key("q") { "q".into() } else { format!("q${column}") };
                (port, Driver::Rom { address: ports.value("address"), table: table.clone(), column })
            };
            (0..table.columns.len()).map(output).collect()
        }
        Primitive::Hold { results, .. } => {
            (0..results).map(|i| (format!("q${i}"), Driver::Logic(ports.net(&format!("d${i}"))))).collect()
        }
        Primitive::Ram { depth, in_block, delay } => {
            let [clock, write_address, d, read_address] =
                ["clock", "write_address", "d", "read_address"].map(|port| ports.named(port));
            let (write, read) = (ports.value("write"), ports.value("read"));
            let memory =
                Memory { depth, in_block, delay, clock, write, write_address, d, read, read_address };
            vec![("q".into(), Driver::Ram(Box::new(memory)))]
        }
        Primitive::LinearMap { columns, legend } => {
            let x =
                Some(ports.value("x")).filter(|x| matches!(x.node, Node::Net(..))).unwrap_or(ports.net("x"));
            let parity = |bit: usize| {
                let row = Value::from_fn(columns.len(), |i| columns[i] >> bit & 1 == 1);
                Expr::binary(Operator::And, x.clone(), row.into()).reduce(Operator::Xor)
            };
            let y = Expr::concat((0..ports.net("y").width).map(parity));
            nets[ids["y"]].legend = Some(Box::new(legend));
            vec![("y".into(), Driver::Logic(y))]
        }
        Primitive::Wiring { outputs, .. } => ports.wiring(&outputs),
    };
    for (port, driver) in drivers {
        nets[ids[&port]].driver = driver;
    }
}
