//! Questions about an expression and all that is in it.

use super::{Expr, NetId, Node, Operator};

impl Expr {
    pub fn operands(&self) -> &[Self] {
        match &self.node {
            Node::Constant(..) | Node::Net(..) => &[],
            Node::Not(inner) | Node::Reduce(_, inner) | Node::Repeat(inner) => std::slice::from_ref(inner),
            Node::Binary(_, parts) => &parts[..],
            Node::Mux(parts) => &parts[..],
            Node::Concat(parts) => parts,
        }
    }

    /// Shows `visit` each net that the expression reads.
    pub fn reads(&self, visit: &mut impl FnMut(NetId)) {
        match self.node {
            Node::Net(id, _) => visit(id),
            _ => self.operands().iter().for_each(|operand| operand.reads(visit)),
        }
    }

    /// Reads `other(id)`, which is as wide, in the place of each net.
    pub fn redirect(&mut self, other: &dyn Fn(NetId) -> NetId) {
        let operands = match &mut self.node {
            Node::Constant(..) => return,
            Node::Net(id, _) => return *id = other(*id),
            Node::Not(inner) | Node::Reduce(_, inner) | Node::Repeat(inner) => {
                std::slice::from_mut(&mut **inner)
            }
            Node::Binary(_, parts) => &mut parts[..],
            Node::Mux(parts) => &mut parts[..],
            Node::Concat(parts) => parts,
        };
        operands.iter_mut().for_each(|operand| operand.redirect(other));
    }

    /// The number of its operators and operands.
    pub fn size(&self) -> usize {
        1 + self.operands().iter().map(Self::size).sum::<usize>()
    }

    /// Whether it takes no gate.
    pub fn is_wiring(&self) -> bool {
        matches!(self.node, Node::Constant(..) | Node::Net(..) | Node::Repeat(_) | Node::Concat(_))
            && self.operands().iter().all(Self::is_wiring)
    }

    /// The bits up to the highest that is not always zero.
    pub fn bits_in_use(&self) -> usize {
        let most = |parts: &[Self]| parts.iter().map(Self::bits_in_use).max().unwrap_or(0);
        match &self.node {
            Node::Constant(value, _) => value.number.bits() as usize,
            Node::Binary(Operator::And, parts) => parts[0].bits_in_use().min(parts[1].bits_in_use()),
            Node::Binary(Operator::Or | Operator::Xor, parts) => most(&parts[..]),
            Node::Binary(Operator::Add, parts) => self.width.min(most(&parts[..]) + 1),
            Node::Mux(parts) => most(&parts[1..]),
            Node::Concat(parts) => match parts.iter().rposition(|part| part.bits_in_use() > 0) {
                Some(top) => {
                    parts[..top].iter().map(|part| part.width).sum::<usize>() + parts[top].bits_in_use()
                }
                None => 0,
            },
            _ => self.width,
        }
    }
}
