//! Runs one `#[hdl_gen]` body symbolically: loops unroll, and branches become multiplexers.

use super::{Expr, NetId, Operator};
use crate::Value;
use rust_hdl_core::ast::{
    VerilogBlockOrConditional as Otherwise, VerilogConditional, VerilogExpression as Syntax, VerilogOp,
    VerilogOpUnary, VerilogStatement as Statement,
};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// An expression, and whether Rust holds it as a `bool`.
#[derive(Clone)]
pub(super) struct Term {
    pub expr: Expr,
    pub is_bool: bool,
}

/// A signal that a body can name.
#[derive(Clone)]
pub(super) struct Symbol {
    pub term: Term,
    /// Its net, if the body may drive it.
    pub target: Option<NetId>,
}

/// What each driven net comes to: `None` if some path leaves it out, which would be a latch.
pub(super) type Assignments = BTreeMap<NetId, Option<Expr>>;

pub(super) struct Kernel<'a> {
    /// Signals by rust-hdl's names: `port`, `child$port`, `children$3$ports$0`.
    symbols: &'a HashMap<String, Symbol>,
    lengths: &'a HashMap<String, usize>,
    loops: Vec<(String, usize)>,
    /// The targets of assignments that drop bits without saying so.
    cut_targets: BTreeSet<String>,
}

impl<'a> Kernel<'a> {
    /// What the body assigns, and the targets that it cuts a value for without saying so.
    pub fn run(
        body: &[Statement],
        symbols: &'a HashMap<String, Symbol>,
        lengths: &'a HashMap<String, usize>,
    ) -> (Assignments, BTreeSet<String>) {
        let mut assignments = Assignments::new();
        let mut kernel = Self { symbols, lengths, loops: Vec::new(), cut_targets: BTreeSet::new() };
        kernel.block(body, &[], &mut assignments);
        (assignments, kernel.cut_targets)
    }

    /// Adds what `body` assigns to `new`. The `outer` layers hold what came before it.
    fn block(&mut self, body: &[Statement], outer: &[&Assignments], new: &mut Assignments) {
        for statement in body {
            match statement {
                Statement::Assignment(Syntax::Signal(name), value) => {
                    let symbol = self.symbol(name.trim_end_matches("$next"));
                    let target =
                        symbol.target.unwrap_or_else(|| panic!("{name} is not this block's to drive"));
                    new.insert(target, Some(self.fit(value, symbol.term.expr.width, name)));
                }
                Statement::If(conditional) => self.branch(conditional, outer, new),
                Statement::Loop(repeat) => {
                    for index in repeat.from.as_usize()..repeat.to.as_usize() {
                        self.loops.push((repeat.index.clone(), index));
                        self.block(&repeat.block, outer, new);
                        self.loops.pop();
                    }
                }
                Statement::Macro(body) => self.block(body, outer, new),
                other => panic!("unsupported statement {other:?}"),
            }
        }
    }

    /// The value of an assignment to `target`, which has `width` bits.
    fn fit(&mut self, syntax: &Syntax, width: usize, target: &str) -> Expr {
        if let Syntax::Binary(value, VerilogOp::BitAnd, mask) = syntax
            && matches!(&**mask, Syntax::Signal(name) if name == "LOW_BITS")
        {
            return self.term(value).expr.resize(width);
        }
        let value = self.term(syntax).expr;
        if value.bits_in_use() > width {
            self.cut_targets.insert(target.replace('$', "."));
        }
        value.resize(width)
    }

    fn branch(&mut self, conditional: &VerilogConditional, outer: &[&Assignments], new: &mut Assignments) {
        let otherwise: &[Statement] = match &conditional.otherwise {
            Otherwise::Block(body) => body,
            Otherwise::Conditional(statement) => std::slice::from_ref(statement),
            Otherwise::None => &[],
        };
        let condition = self.term(&conditional.test).expr;
        if let Some(value) = condition.constant() {
            return self.block(if value.any() { &conditional.then } else { otherwise }, outer, new);
        }
        let layers = [outer, &[&*new]].concat();
        let [yes, no] = [&conditional.then[..], otherwise].map(|body| {
            let mut arm = Assignments::new();
            self.block(body, &layers, &mut arm);
            arm
        });
        let merge = |&net: &NetId| {
            let value = |arm: &Assignments| {
                arm.get(&net).or(layers.iter().rev().find_map(|layer| layer.get(&net)))?.clone()
            };
            (net, value(&yes).zip(value(&no)).map(|(yes, no)| Expr::mux(condition.clone(), yes, no)))
        };
        let merged: Vec<_> = yes.keys().chain(no.keys()).map(merge).collect();
        new.extend(merged);
    }

    fn term(&self, syntax: &Syntax) -> Term {
        let bus = |expr| Term { expr, is_bool: false };
        let flag = |expr| Term { expr, is_bool: true };
        match syntax {
            Syntax::Signal(name) => match self.loop_index(name) {
                Some(index) => bus(Value::from(index).into()),
                None => self.symbol(name).term.clone(),
            },
            Syntax::Literal(literal) => Term {
                expr: Value::from(literal.as_usize()).into(),
                is_bool: literal.to_string().starts_with("1'"),
            },
            Syntax::Paren(inner) => self.term(inner),
            Syntax::Index(value, index) => flag(self.term(value).expr.slice(number(&self.term(index)), 1)),
            Syntax::Unary(operator, inner) => {
                let inner = self.term(inner);
                match operator {
                    VerilogOpUnary::Not => Term { expr: inner.expr.invert(), ..inner },
                    VerilogOpUnary::All => flag(inner.expr.reduce(Operator::And)),
                    VerilogOpUnary::Any => flag(inner.expr.reduce(Operator::Or)),
                    VerilogOpUnary::Xor => flag(inner.expr.reduce(Operator::Xor)),
                    VerilogOpUnary::Neg => panic!("buses are unsigned"),
                }
            }
            Syntax::Binary(left, operator, right) => binary(self.term(left), operator, self.term(right)),
            other => panic!("unsupported expression {other:?}"),
        }
    }

    fn loop_index(&self, name: &str) -> Option<usize> {
        self.loops.iter().rfind(|(index, _)| index == name).map(|&(_, value)| value)
    }

    /// Looks up a name such as `stages[i+1]$q`.
    fn symbol(&self, name: &str) -> &'a Symbol {
        // rust-hdl breaks a long name into lines.
        let mut key = name.replace('\n', "");
        while let Some(close) = key.find(']') {
            let open = key[..close].rfind('[').expect("brackets pair up");
            key.replace_range(open..=close, &format!("${}", self.subscript(&key[open + 1..close])));
        }
        self.symbols.get(&key).unwrap_or_else(|| panic!("there is no signal {key}"))
    }

    /// Evaluates a subscript: sums, differences and products of numbers, loop indices and lengths.
    fn subscript(&self, text: &str) -> usize {
        if let Some(at) = text.rfind(['+', '-']) {
            let (left, right) = (self.subscript(&text[..at]), self.subscript(&text[at + 1..]));
            return if text[at..].starts_with('+') { left + right } else { left - right };
        }
        let factor = |factor: &str| match factor.strip_suffix("$len()") {
            // An empty vector leaves no trace in the netlist.
            Some(vector) => self.lengths.get(vector).copied().unwrap_or(0),
            None => self
                .loop_index(factor)
                .or(factor.parse().ok())
                .unwrap_or_else(|| panic!("bad subscript {text}")),
        };
        text.split('*').map(factor).product()
    }
}

fn number(term: &Term) -> usize {
    term.expr.constant().expect("shifts and bit indices are constants").index()
}

fn binary(left: Term, operator: &VerilogOp, right: Term) -> Term {
    use VerilogOp::*;
    let (a, b) = (left.expr, right.expr.clone());
    let grown = a.width.max(b.width) + 1;
    let applied = |b: Expr, width: usize| if right.is_bool { b.repeat(width) } else { b };
    let expr = match operator {
        BitAnd | LogicalAnd => Expr::binary(Operator::And, a.clone(), applied(b, a.width)),
        BitXor => Expr::binary(Operator::Xor, a.clone(), applied(b, a.width)),
        BitOr | LogicalOr => Expr::binary(Operator::Or, a, b),
        Add => Expr::binary(Operator::Add, a.resize(grown), b),
        Sub => Expr::binary(Operator::Sub, a.resize(grown), b),
        Shl => Expr::concat([Expr::level(false, number(&right)), a]),
        Shr => a.slice(number(&right), a.width),
        Eq => Expr::binary(Operator::Equal, a, b),
        Ne => Expr::binary(Operator::Equal, a, b).invert(),
        Lt => Expr::binary(Operator::Less, a, b),
        Gt => Expr::binary(Operator::Less, b, a),
        Le => Expr::binary(Operator::Less, b, a).invert(),
        Ge => Expr::binary(Operator::Less, a, b).invert(),
        Mul => panic!("there is no integer multiplier"),
    };
    Term { expr, is_bool: matches!(operator, Eq | Ne | Lt | Gt | Le | Ge) || left.is_bool && right.is_bool }
}
