//! Prints registers as `always` blocks, with the multiplexers before them as `if` and `else`.

use super::expression::Printer;
use super::text::code;
use crate::netlist::{Expr, NetId, Node, Operator};

/// What some registers do at a clock edge.
pub(super) enum Action {
    /// These registers take these values. With none, all hold.
    Load(Vec<(NetId, Expr)>),
    /// A condition, then what happens if it is true and if it is false.
    Branch(Expr, Box<[Action; 2]>),
}

impl Action {
    /// What `register` does to take the value `d`. `reset` is the module's reset, if it has one.
    pub fn of(register: NetId, d: &Expr, reset: Option<&Expr>) -> Self {
        let lifted = reset.and_then(|reset| lift_reset(d, reset));
        match Self::tree(register, lifted.as_ref().unwrap_or(d)) {
            action if action.holds() => Self::Load(vec![(register, d.clone())]),
            action => action,
        }
    }

    fn tree(register: NetId, d: &Expr) -> Self {
        let held = Expr::net(register, d.width);
        let Node::Mux(parts) = &d.node else {
            return Self::Load(if *d == held { Vec::new() } else { vec![(register, d.clone())] });
        };
        let [test, yes, no] = (**parts).clone();
        match &yes.node {
            Node::Mux(inner) if inner[2] == no => {
                let both = Expr::binary(Operator::And, test, inner[0].clone());
                Self::tree(register, &Expr::mux(both, inner[1].clone(), no))
            }
            _ if yes == held => Self::tree(register, &Expr::mux(test.invert(), no, yes)),
            _ => Self::Branch(test, Box::new([Self::tree(register, &yes), Self::tree(register, &no)])),
        }
    }

    fn holds(&self) -> bool {
        matches!(self, Self::Load(loads) if loads.is_empty())
    }

    /// Whether both test the same conditions, so that one block can hold them.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Load(_), Self::Load(_)) => true,
            (Self::Branch(test, arms), Self::Branch(other_test, others)) => {
                test == other_test && arms[0].is_like(&others[0]) && arms[1].is_like(&others[1])
            }
            _ => false,
        }
    }

    /// Takes in an action that [is like](Self::is_like) this one.
    pub fn merge(&mut self, other: Self) {
        match (self, other) {
            (Self::Load(loads), Self::Load(more)) => loads.extend(more),
            (Self::Branch(_, arms), Self::Branch(_, others)) => {
                arms.iter_mut().zip(*others).for_each(|(arm, other)| arm.merge(other));
            }
            _ => unreachable!("only like actions are merged"),
        }
    }

    /// The whole `always` block.
    pub fn block(&self, clock: &Expr, printer: &mut Printer) -> String {
        let opening = format!("always @(posedge {})", printer.print(clock));
        match self {
            Self::Load(loads) if loads.len() == 1 => {
                code(1, &format!("{opening} {}", load(&loads[0], printer)))
            }
            _ => format!("  {opening} begin\n{}  end\n", self.statements(2, printer)),
        }
    }

    fn statements(&self, depth: usize, printer: &mut Printer) -> String {
        let (mut text, mut rest) = (String::new(), self);
        while let Self::Branch(test, arms) = rest {
            let opening = if text.is_empty() { "if" } else { "end else if" };
            text += &code(depth, &format!("{opening} ({}) begin", printer.condition(test)));
            text += &arms[0].statements(depth + 1, printer);
            rest = &arms[1];
        }
        match rest {
            Self::Load(loads) if text.is_empty() => {
                loads.iter().map(|each| code(depth, &load(each, printer))).collect()
            }
            _ if rest.holds() => text + &code(depth, "end"),
            _ => {
                text + &code(depth, "end else begin")
                    + &rest.statements(depth + 1, printer)
                    + &code(depth, "end")
            }
        }
    }
}

fn load((register, value): &(NetId, Expr), printer: &mut Printer) -> String {
    format!("{} <= {};", printer.name(*register), printer.value(value))
}

/// `d` as a choice on `reset`, if it is an AND with its inverse or an OR with it.
fn lift_reset(d: &Expr, reset: &Expr) -> Option<Expr> {
    fn without(expr: &Expr, operator: Operator, term: &Expr) -> Option<Expr> {
        if let Node::Repeat(bit) = &expr.node {
            return Some(without(bit, operator, &term.slice(0, 1))?.repeat(expr.width));
        }
        let Node::Binary(inner, parts) = &expr.node else { return None };
        let side = |i: usize| match &parts[i] {
            part if part == term => Some(parts[1 - i].clone()),
            part => Some(Expr::binary(operator, without(part, operator, term)?, parts[1 - i].clone())),
        };
        if *inner == operator { side(0).or_else(|| side(1)) } else { None }
    }
    let cleared =
        without(d, Operator::And, &reset.clone().invert().repeat(d.width)).map(|rest| (false, rest));
    let (level, rest) = cleared.or_else(|| Some((true, without(d, Operator::Or, reset)?)))?;
    Some(Expr::mux(reset.clone(), Expr::level(level, d.width), rest))
}
