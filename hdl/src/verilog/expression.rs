//! Prints expressions, and notes which bits and which named constants they read.

use super::text::{Row, code, range, select};
use crate::Value;
use crate::netlist::{Expr, Label, Name, Names, NetId, Node, Operator};
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

/// An expression of more characters gets a wire of its own, so that no statement fills a page.
const LONGEST: usize = 800;

struct Parameter {
    label: Arc<Label>,
    name: String,
    /// As wide as its widest use.
    value: Value,
    is_used: bool,
}

/// The nets and constants that one module can name.
#[derive(Default)]
pub(super) struct Printer {
    pub names: Names,
    /// Each net's name, and which of its bits have been read.
    nets: BTreeMap<NetId, (String, Vec<bool>)>,
    /// Outputs of instances that drive a net of the module directly.
    joined: HashMap<NetId, NetId>,
    parameters: Vec<Parameter>,
    /// The wires that long expressions were given, and the statements that drive the newest.
    pub spare_wires: Vec<Row>,
    pub spare_drivers: String,
}

impl Printer {
    /// Makes a net known, and returns its name. The bits of an output count as read.
    pub fn declare(&mut self, id: NetId, wanted: &str, width: usize, is_output: bool) -> String {
        let name = self.names.unique(wanted);
        self.nets.insert(id, (name.clone(), vec![is_output; width]));
        name
    }

    /// Lets `output` go by the name of `net`, unless it has a name already.
    pub fn join(&mut self, output: NetId, net: NetId) -> bool {
        !self.knows(output) && self.joined.insert(output, net).is_none()
    }

    pub fn knows(&self, id: NetId) -> bool {
        self.nets.contains_key(&id) || self.joined.contains_key(&id)
    }

    pub fn name(&self, id: NetId) -> String {
        self.nets[self.joined.get(&id).unwrap_or(&id)].0.clone()
    }

    /// Makes the named constants of an expression known.
    pub fn declare_constants(&mut self, expr: &Expr) {
        let Node::Constant(value, Name(Some(label))) = &expr.node else {
            return expr.operands().iter().for_each(|operand| self.declare_constants(operand));
        };
        match self.parameter(label, value) {
            Some(known) => known.value.width = known.value.width.max(value.width),
            None => {
                let name = self.names.unique(&label.name.to_uppercase());
                self.parameters.push(Parameter {
                    label: label.clone(),
                    name,
                    value: value.clone(),
                    is_used: false,
                });
            }
        }
    }

    fn parameter(&mut self, label: &Label, value: &Value) -> Option<&mut Parameter> {
        self.parameters.iter_mut().find(|known| known.label.name == label.name && known.value == *value)
    }

    /// The `localparam`s that have been printed.
    pub fn localparams(&self) -> Vec<Row> {
        let mut previous = "";
        let mut rows = Vec::new();
        for Parameter { label, name, value, .. } in self.parameters.iter().filter(|known| known.is_used) {
            let literal = if label.is_mask { mask(value) } else { number(value) };
            let doc = if std::mem::replace(&mut previous, &label.doc) == label.doc { "" } else { &label.doc };
            let code = format!("localparam {}{name} = {literal};", range(value.width));
            rows.push(Row { code, doc: doc.into(), ..Row::default() });
        }
        rows
    }

    /// The statements that drive `target` with `value`.
    pub fn assign(&mut self, target: &str, value: &Expr) -> String {
        let mut arms = Vec::new();
        let mut rest = value;
        while let Node::Mux(parts) = &rest.node
            && rest.width > 1
        {
            arms.push(parts);
            rest = &parts[2];
        }
        match &value.node {
            Node::Concat(parts) => {
                let runs = self.runs(parts);
                assign_in_parts(target, &runs)
            }
            _ if (2..=4).contains(&arms.len()) => {
                let mut text = format!("  assign {target} =\n");
                for arm in arms {
                    text += &code(3, &format!("{} ? {} :", self.test(&arm[0]), self.operand(&arm[1])));
                }
                text + &code(3, &format!("{};", self.operand(rest)))
            }
            _ if is_test(value) => code(1, &format!("assign {target} = {};", self.value(value))),
            _ => code(1, &format!("assign {target} = {};", self.render(value))),
        }
    }

    /// The right side of an assignment, where a bare comparison would be hard to read.
    pub fn value(&mut self, expr: &Expr) -> String {
        if is_test(expr) { self.primary(expr) } else { self.print(expr) }
    }

    /// One bit of a linear map, with its mask written out in full.
    pub fn parity(&mut self, bit: &Expr) -> String {
        if let Node::Reduce(Operator::Xor, inner) = &bit.node
            && let Node::Binary(Operator::And, parts) = &inner.node
            && let Some(row) = parts[1].constant()
        {
            return format!("^({} & {})", self.operand(&parts[0]), mask(row));
        }
        self.print(bit)
    }

    pub fn print(&mut self, expr: &Expr) -> String {
        let runs = match &expr.node {
            Node::Constant(..) => return self.render(expr),
            Node::Concat(parts) => self.runs(parts),
            _ => vec![(self.render(expr), expr.width)],
        };
        if runs.iter().map(|(text, _)| text.len() + 2).sum::<usize>() <= LONGEST {
            return braces(&runs);
        }
        let name = self.names.unique(&format!("term_{}", self.spare_wires.len()));
        self.spare_wires.push(Row { code: format!("wire {}{name};", range(expr.width)), ..Row::default() });
        self.spare_drivers += &assign_in_parts(&name, &runs);
        name
    }

    /// One bit as the condition of an `if`: with `!`, `&&` and `||`.
    pub fn condition(&mut self, expr: &Expr) -> String {
        if expr.size() > LONGEST / 32 {
            return self.print(expr);
        }
        match &expr.without_flag_mux().node {
            Node::Not(inner) if !is_comparison(inner) => match inner.node {
                Node::Net(..) => format!("!{}", self.print(inner)),
                _ => format!("!({})", self.condition(inner)),
            },
            Node::Binary(operator @ (Operator::And | Operator::Or), parts) => {
                let [left, right] = parts.each_ref().map(|part| match &part.without_flag_mux().node {
                    Node::Binary(inner, _) if inner == operator || is_comparison(part) => {
                        self.condition(part)
                    }
                    Node::Binary(..) | Node::Mux(_) | Node::Reduce(..) => {
                        format!("({})", self.condition(part))
                    }
                    _ => self.condition(part),
                });
                format!("{left} {0}{0} {right}", symbol(*operator))
            }
            _ => self.print(expr),
        }
    }

    /// The condition of a `?:`.
    fn test(&mut self, expr: &Expr) -> String {
        let text = self.condition(expr);
        if text.contains(' ') { format!("({text})") } else { text }
    }

    fn render(&mut self, expr: &Expr) -> String {
        match &expr.without_flag_mux().node {
            Node::Constant(value, Name(Some(label))) => {
                let parameter = self.parameter(label, value).expect("constants are declared first");
                parameter.is_used = true;
                select(&parameter.name, parameter.value.width, 0, expr.width)
            }
            Node::Constant(value, _) if value.all() && expr.width > 16 => replicate("1'b1", expr.width),
            Node::Constant(value, _) if value.number.bits() > 16 => mask(value),
            Node::Constant(value, _) => number(value),
            &Node::Net(id, low) => {
                let (name, read) = self
                    .nets
                    .get_mut(self.joined.get(&id).unwrap_or(&id))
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
            Node::Binary(operator, parts) => match parts[0].without_flag_mux().node {
                Node::Binary(inner, _) if inner == *operator && !is_comparison(&parts[0]) => {
                    format!("{} {} {}", self.print(&parts[0]), symbol(inner), self.operand(&parts[1]))
                }
                _ => self.infix(&parts[0], symbol(*operator), &parts[1]),
            },
            Node::Mux(parts) => {
                let (test, yes) = (self.test(&parts[0]), self.operand(&parts[1]));
                let is_chain = matches!(parts[2].without_flag_mux().node, Node::Mux(_));
                format!(
                    "{test} ? {yes} : {}",
                    if is_chain { self.print(&parts[2]) } else { self.operand(&parts[2]) }
                )
            }
            Node::Repeat(bit) => replicate(&self.print(bit), expr.width),
            Node::Concat(parts) => braces(&self.runs(parts)),
        }
    }

    /// The parts of a concatenation and their widths, the highest first, with repeats folded.
    fn runs(&mut self, parts: &[Expr]) -> Vec<(String, usize)> {
        let run = |run: &[Expr]| {
            let text = self.print(&run[0]);
            (if run.len() > 1 { replicate(&text, run.len()) } else { text }, run.len() * run[0].width)
        };
        parts.chunk_by(|a, b| a == b).rev().map(run).collect()
    }

    /// Statements that take the bits which nothing has read, so that lint passes over them.
    pub fn sink_unread(&mut self) -> String {
        let mut runs = Vec::new();
        for (name, read) in self.nets.values() {
            let mut low = 0;
            for run in read.chunk_by(|a, b| a == b) {
                runs.extend((!run[0]).then(|| (select(name, read.len(), low, run.len()), run.len())));
                low += run.len();
            }
        }
        let sink = |(i, group): (usize, &[(String, usize)])| {
            let name = self.names.unique(&if i == 0 { "unused".into() } else { format!("unused_{i}") });
            code(1, &format!("wire {name} = &{};", braces(&[&[("1'b0".into(), 1)], group].concat())))
        };
        groups(&runs).into_iter().enumerate().map(sink).collect()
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
        if matches!(expr.node, Node::Constant(..) | Node::Net(..) | Node::Repeat(_) | Node::Concat(_)) {
            text
        } else {
            format!("({text})")
        }
    }
}

/// Cuts a list into groups that each fit a statement.
fn groups(runs: &[(String, usize)]) -> Vec<&[(String, usize)]> {
    let longest = runs.iter().map(|(text, _)| text.len() + 2).max().unwrap_or(1);
    let fits = runs.iter().map(|(text, _)| text.len() + 2).sum::<usize>() <= LONGEST;
    runs.chunks(if fits { runs.len().max(1) } else { 1 << (LONGEST / longest).max(1).ilog2() }).collect()
}

/// Drives `target` with `runs`, a range of its bits at a time if they are many.
fn assign_in_parts(target: &str, runs: &[(String, usize)]) -> String {
    let width = |runs: &[(String, usize)]| runs.iter().map(|(_, width)| width).sum::<usize>();
    let (whole, mut low) = (width(runs), width(runs));
    let statement = |group: &[(String, usize)]| {
        low -= width(group);
        code(1, &format!("assign {} = {};", select(target, whole, low, width(group)), braces(group)))
    };
    groups(runs).into_iter().map(statement).collect()
}

fn braces(runs: &[(String, usize)]) -> String {
    let texts: Vec<&str> = runs.iter().map(|(text, _)| text.as_str()).collect();
    if texts.len() == 1 { texts[0].into() } else { format!("{{{}}}", texts.join(", ")) }
}

/// Verilator takes more than 8,192 copies for a mistake, so they are made in groups.
fn replicate(part: &str, copies: usize) -> String {
    const GROUP: usize = 4096;
    let group = |start: usize| (format!("{{{}{{{part}}}}}", GROUP.min(copies - start)), 0);
    braces(&(0..copies).step_by(GROUP).map(group).collect::<Vec<_>>())
}

fn number(value: &Value) -> String {
    format!("{}'{}{}", value.width, if value.width == 1 { 'b' } else { 'd' }, value.number)
}

/// Every bit shown: in binary if there are few.
fn mask(Value { number, width }: &Value) -> String {
    if *width <= 16 {
        format!("{width}'b{number:0width$b}")
    } else {
        format!("{width}'h{number:00$x}", width.div_ceil(4))
    }
}

fn is_comparison(expr: &Expr) -> bool {
    matches!(expr.node, Node::Binary(Operator::Equal | Operator::Less, _))
}

/// A comparison, or the inverse of one.
fn is_test(expr: &Expr) -> bool {
    is_comparison(if let Node::Not(inner) = &expr.node { inner } else { expr })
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
