//! Sized expressions. The constructors fold constants, and leave the operands of every operator
//! equally wide, so that Verilog's widening rules have nothing to do.

use super::NetId;
use crate::Value;
use std::borrow::Cow;
use std::sync::Arc;

/// The field that a constant comes from.
#[derive(Debug)]
pub struct Label {
    pub name: String,
    pub doc: String,
    pub is_mask: bool,
}

/// A constant's label, if it has one. Constants of one value are equal whatever their names.
#[derive(Clone, Debug, Default)]
pub struct Name(pub Option<Arc<Label>>);

impl PartialEq for Name {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    And,
    Or,
    Xor,
    Add,
    Sub,
    Equal,
    Less,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Constant(Value, Name),
    /// Bits of a net, from this one up.
    Net(NetId, usize),
    Not(Box<Expr>),
    /// `And`, `Or` or `Xor` of all bits.
    Reduce(Operator, Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    /// A condition, then the values for true and for false.
    Mux(Box<[Expr; 3]>),
    /// Copies of one bit.
    Repeat(Box<Expr>),
    /// Parts side by side, the first in the low bits.
    Concat(Vec<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub node: Node,
    pub width: usize,
}

impl From<Value> for Expr {
    fn from(value: Value) -> Self {
        Self { width: value.width, node: Node::Constant(value, Name::default()) }
    }
}

impl Expr {
    pub fn net(id: NetId, width: usize) -> Self {
        Self { node: Node::Net(id, 0), width }
    }

    pub fn named(value: Value, label: Label) -> Self {
        Self { width: value.width, node: Node::Constant(value, Name(Some(Arc::new(label)))) }
    }

    pub fn level(level: bool, width: usize) -> Self {
        (Value::ones(width) & level).into()
    }

    pub fn constant(&self) -> Option<&Value> {
        if let Node::Constant(value, _) = &self.node { Some(value) } else { None }
    }

    fn is_level(&self, level: bool) -> bool {
        self.constant().is_some_and(|value| if level { value.all() } else { !value.any() })
    }

    pub fn invert(self) -> Self {
        match self.node {
            Node::Constant(value, _) => (!value).into(),
            Node::Not(inner) => *inner,
            _ => Self { width: self.width, node: Node::Not(Box::new(self)) },
        }
    }

    pub fn reduce(self, operator: Operator) -> Self {
        match (self.constant(), operator) {
            (Some(value), Operator::And) => Value::from(value.all()).into(),
            (Some(value), Operator::Or) => Value::from(value.any()).into(),
            (Some(value), _) => Value::from(value.xor()).into(),
            _ if self.width == 1 => self,
            _ => Self { node: Node::Reduce(operator, Box::new(self)), width: 1 },
        }
    }

    /// An operator on two operands, the narrower extended. Sums wrap at that width.
    pub fn binary(operator: Operator, a: Self, b: Self) -> Self {
        use Operator::*;
        let width = a.width.max(b.width);
        let (a, b) = (a.resize(width), b.resize(width));
        let result_width = if matches!(operator, Equal | Less) { 1 } else { width };
        if let (Some(a), Some(b)) = (a.constant().cloned(), b.constant().cloned()) {
            let value = match operator {
                And => a & b,
                Or => a | b,
                Xor => a ^ b,
                Add => a + b,
                Sub => a - b,
                Equal => (a == b).into(),
                Less => (a < b).into(),
            };
            return Value::new(value.number, result_width).into();
        }
        match operator {
            And | Or if a.is_level(operator == Or) || b.is_level(operator == And) => a,
            And | Or if b.is_level(operator == Or) || a.is_level(operator == And) => b,
            Xor | Add | Sub if b.is_level(false) => a,
            Xor | Add if a.is_level(false) => b,
            Xor if b.is_level(true) => a.invert(),
            Xor if a.is_level(true) => b.invert(),
            Or | Xor if a.zeros_below() >= b.bits_in_use().max(1) => a.filled_with(b),
            Or | Xor if b.zeros_below() >= a.bits_in_use().max(1) => b.filled_with(a),
            Equal if width == 1 && matches!(b.node, Node::Constant(_, Name(None))) => {
                if b.is_level(true) {
                    a
                } else {
                    a.invert()
                }
            }
            Less if b.is_level(false) || a.is_level(true) => Self::level(false, 1),
            _ => Self { node: Node::Binary(operator, Box::new([a, b])), width: result_width },
        }
    }

    pub fn mux(condition: Self, yes: Self, no: Self) -> Self {
        match condition.constant() {
            Some(value) if !value.any() => no,
            Some(_) => yes,
            None if yes == no => yes,
            None if yes.width == 1 && yes.constant().and(no.constant()).is_some() => {
                if yes.is_level(true) {
                    condition
                } else {
                    condition.invert()
                }
            }
            None => Self { width: yes.width, node: Node::Mux(Box::new([condition, yes, no])) },
        }
    }

    /// A choice between one bit and a constant as an AND or an OR, and any other expression as it is.
    pub fn without_flag_mux(&self) -> Cow<'_, Self> {
        let Node::Mux(parts) = &self.node else { return Cow::Borrowed(self) };
        let Some(arm) = (1..3).find(|&arm| self.width == 1 && parts[arm].constant().is_some()) else {
            return Cow::Borrowed(self);
        };
        let level = parts[arm].is_level(true);
        let test = if level == (arm == 1) { parts[0].clone() } else { parts[0].clone().invert() };
        Cow::Owned(Self::binary(
            if level { Operator::Or } else { Operator::And },
            test,
            parts[3 - arm].clone(),
        ))
    }

    /// The zeros that a shift to the left has put in.
    fn zeros_below(&self) -> usize {
        match &self.node {
            Node::Concat(parts) if parts[0].is_level(false) => parts[0].width,
            _ => 0,
        }
    }

    /// This value with `low` in the place of those zeros.
    fn filled_with(self, low: Self) -> Self {
        let zeros = self.zeros_below();
        Self::concat([low.resize(zeros), self.slice(zeros, self.width - zeros)])
    }

    /// `width` copies of this one bit.
    pub fn repeat(self, width: usize) -> Self {
        match self.constant() {
            Some(value) => Self::level(value.any(), width),
            None if width == 1 => self,
            None => Self { node: Node::Repeat(Box::new(self)), width },
        }
    }

    pub fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat: Vec<Self> = Vec::new();
        for part in parts.into_iter().filter(|part| part.width > 0) {
            let inner = if let Node::Concat(inner) = part.node { inner } else { vec![part] };
            for part in inner {
                match (flat.last_mut(), &part.node) {
                    (Some(Self { node: Node::Constant(low, name), width }), Node::Constant(high, _)) => {
                        (*low, *name) = ((high.clone() << *width) | low.clone(), Name::default());
                        *width += part.width;
                    }
                    (Some(Self { node: Node::Net(id, low), width }), Node::Net(next, from))
                        if (*id, *low + *width) == (*next, *from) =>
                    {
                        *width += part.width;
                    }
                    _ => flat.push(part),
                }
            }
        }
        let width = flat.iter().map(|part| part.width).sum();
        if flat.len() == 1 { flat.remove(0) } else { Self { node: Node::Concat(flat), width } }
    }

    /// The low `width` bits, extended with zeros if there are fewer.
    pub fn resize(self, width: usize) -> Self {
        if width == self.width { self } else { self.slice(0, width) }
    }

    /// `width` bits from `low` up. Bits past the end are zero.
    pub fn slice(&self, low: usize, width: usize) -> Self {
        if let Node::Constant(value, name) = &self.node {
            let part = Value::new(&value.number >> low, width);
            let name = if low == 0 && part == *value { name.clone() } else { Name::default() };
            return Self { node: Node::Constant(part, name), width };
        }
        let present = self.width.saturating_sub(low).min(width);
        if present == 0 {
            return Self::level(false, width);
        }
        if present < width {
            return Self::concat([self.slice(low, present), Self::level(false, width - present)]);
        }
        if width == self.width {
            return self.clone();
        }
        match &self.node {
            Node::Net(id, first) => Self { node: Node::Net(*id, first + low), width },
            Node::Repeat(bit) => bit.clone().repeat(width),
            Node::Mux(parts) => {
                Self::mux(parts[0].clone(), parts[1].slice(low, width), parts[2].slice(low, width))
            }
            Node::Concat(parts) => {
                let mut start = 0;
                Self::concat(parts.iter().filter_map(|part| {
                    let (from, to) = (low.max(start), (low + width).min(start + part.width));
                    let piece = (from < to).then(|| part.slice(from - start, to - from));
                    start += part.width;
                    piece
                }))
            }
            Node::Binary(Operator::Add | Operator::Sub, _) if low > 0 => {
                panic!("Verilog cannot take the upper bits of a sum: assign it to a signal first")
            }
            _ => self.rebuild(|operand| operand.slice(low, width)),
        }
    }

    /// The same operator on changed operands.
    pub fn rebuild(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match &self.node {
            Node::Constant(..) | Node::Net(..) => self.clone(),
            Node::Not(inner) => change(inner).invert(),
            Node::Reduce(operator, inner) => change(inner).reduce(*operator),
            Node::Binary(operator, parts) => Self::binary(*operator, change(&parts[0]), change(&parts[1])),
            Node::Mux(parts) => Self::mux(change(&parts[0]), change(&parts[1]), change(&parts[2])),
            Node::Repeat(bit) => change(bit).repeat(self.width),
            Node::Concat(parts) => Self::concat(parts.iter().map(change)),
        }
    }
}
