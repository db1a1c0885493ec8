//! Prints expressions, and notes which bits they read.

use crate::hdl::netlist::{Expr, NetId, Node, Operator};
use std::collections::BTreeMap;

/// The nets that one module can name.
#[derive(Default)]
pub(super) struct Printer {
    /// Each net's name, and which of its bits have been read.
    nets: BTreeMap<NetId, (String, Vec<bool>)>,
}

impl Printer {
    /// Makes a net known. The bits of an output count as read.
    pub fn declare(&mut self, id: NetId, name: &str, width: usize, is_output: bool) {
        self.nets.insert(id, (name.into(), vec![is_output; width]));
    }

    pub fn knows(&self, id: NetId) -> bool {
        self.nets.contains_key(&id)
    }

    pub fn name(&self, id: NetId) -> String {
        self.nets[&id].0.clone()
    }

    pub fn print(&mut self, expr: &Expr) -> String {
        match &expr.node {
            Node::Constant(value) if expr.width == 1 => format!("1'b{}", value.number),
            Node::Constant(value) if value.all() && expr.width > 32 => format!("~{}'h0", expr.width),
            Node::Constant(value) => format!("{}'h{:x}", expr.width, value.number),
            &Node::Net(id, low) => {
                let (name, read) = self
                    .nets
                    .get_mut(&id)
                    .expect("a block reads only its own signals and its children's ports");
                read[low..][..expr.width].fill(true);
                select(name, read.len(), low, expr.width)
            }
            Node::Not(inner) => match &inner.node {
                Node::Binary(Operator::Equal, parts) => self.infix(&parts[0], "!=", &parts[1]),
                Node::Binary(Operator::Less, parts) => self.infix(&parts[0], ">=", &parts[1]),
                _ => format!("~{}", self.primary(inner)),
            },
            Node::Reduce(operator, inner) => format!("{}{}", symbol(*operator), self.primary(inner)),
            Node::Binary(operator, parts) => match parts[0].node {
                Node::Binary(inner, _)
                    if inner == *operator && parts[0].width == expr.width && !is_comparison(&parts[0]) =>
                {
                    format!("{} {} {}", self.print(&parts[0]), symbol(inner), self.operand(&parts[1]))
                }
                _ => self.infix(&parts[0], symbol(*operator), &parts[1]),
            },
            Node::Mux(parts) => {
                let otherwise = if matches!(parts[2].node, Node::Mux(_)) {
                    self.print(&parts[2])
                } else {
                    self.operand(&parts[2])
                };
                format!("{} ? {} : {otherwise}", self.operand(&parts[0]), self.operand(&parts[1]))
            }
            Node::Repeat(bit) => self.replicate(bit, expr.width),
            Node::Concat(parts) => {
                let mut runs: Vec<String> = Vec::new();
                for run in parts.chunk_by(|a, b| a == b).rev() {
                    runs.push(if run.len() > 1 {
                        self.replicate(&run[0], run.len())
                    } else {
                        self.print(&run[0])
                    });
                }
                if runs.len() == 1 { runs.remove(0) } else { format!("{{{}}}", runs.join(", ")) }
            }
        }
    }

    /// The runs of bits that nothing has read.
    pub fn unread(&self) -> Vec<String> {
        let mut runs = Vec::new();
        for (name, read) in self.nets.values() {
            let mut low = 0;
            for run in read.chunk_by(|a, b| a == b) {
                runs.extend((!run[0]).then(|| select(name, read.len(), low, run.len())));
                low += run.len();
            }
        }
        runs
    }

    /// Verilator takes more than 8,192 copies for a mistake, so they are made in groups.
    fn replicate(&mut self, part: &Expr, copies: usize) -> String {
        const GROUP: usize = 4096;
        let part = self.print(part);
        let group = |start: usize| format!("{{{}{{{part}}}}}", GROUP.min(copies - start));
        let groups: Vec<String> = (0..copies).step_by(GROUP).map(group).collect();
        if copies <= GROUP { groups.concat() } else { format!("{{{}}}", groups.join(", ")) }
    }

    fn infix(&mut self, left: &Expr, symbol: &str, right: &Expr) -> String {
        format!("{} {symbol} {}", self.operand(left), self.operand(right))
    }

    /// An operand of a binary operator.
    fn operand(&mut self, expr: &Expr) -> String {
        if matches!(&expr.node, Node::Not(inner) if !is_comparison(inner)) {
            self.print(expr)
        } else {
            self.primary(expr)
        }
    }

    /// An operand of a unary operator.
    fn primary(&mut self, expr: &Expr) -> String {
        let text = self.print(expr);
        if matches!(expr.node, Node::Constant(_) | Node::Net(..) | Node::Repeat(_) | Node::Concat(_)) {
            text
        } else {
            format!("({text})")
        }
    }
}

fn is_comparison(expr: &Expr) -> bool {
    matches!(expr.node, Node::Binary(Operator::Equal | Operator::Less, _))
}

fn select(name: &str, net_width: usize, low: usize, width: usize) -> String {
    match width {
        _ if width == net_width => name.into(),
        1 => format!("{name}[{low}]"),
        _ => format!("{name}[{}:{low}]", low + width - 1),
    }
}

fn symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::And => "&",
        Operator::Or => "|",
        Operator::Xor => "^",
        Operator::Add => "+",
        Operator::Sub => "-",
        Operator::Equal => "==",
        Operator::Less => "<",
    }
}
