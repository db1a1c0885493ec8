//! Compiles a netlist to a program.

use super::engine::{Engine, WIDEST_WINDOW};
use super::logic::inverse;
use super::program::{Bit, Call, Copies, Kind, Operation, Port, Program, RamPorts, Word, word_mask};
use super::registers::Registers;
use super::schedule::Step;
use super::sequence::{Compiled, Instance, sequence};
use super::words::Words;
use crate::netlist::{Driver, Expr, Memory, Module, NetId, Netlist, Node, Operator, Role};
use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};
use std::io;
use std::sync::Arc;

/// An error means that the system gives no memory for machine code.
pub(super) fn compile(netlist: &Netlist, engine: Engine) -> io::Result<Compiled> {
    let modules = netlist.top.all();
    let live: Vec<NetId> = modules.iter().flat_map(|module| module.nets.iter().copied()).collect();
    let mut words =
        Words::new(Program { engine, nets: vec![None; netlist.nets.len()], ..Program::default() });
    let mut compiler = Compiler {
        netlist,
        registers: Registers::lay_out(&netlist.nets, &live, &mut words),
        words,
        entered: vec![false; netlist.nets.len()],
        instances: Vec::new(),
        instance_ports: Vec::new(),
        owners: HashMap::new(),
        input_steps: HashMap::new(),
    };
    compiler.open_ports();
    compiler.declare_instances(&modules)?;
    for &id in &live {
        compiler.net(id);
        if let Driver::Ram(memory) = &netlist.nets[id].driver {
            compiler.ram(id, memory);
        }
    }
    let loads = compiler.load_registers();
    for index in 0..compiler.instances.len() {
        let block = compiler.instances[index].block.clone();
        let inputs = block.program.ports.iter().enumerate().filter(|(_, port)| port.is_input);
        compiler.instances[index].inputs = compiler.instance_inputs(index, inputs.map(|(port, _)| port));
    }
    compiler.drive_outputs();
    compiler.finish(&loads)
}

struct Compiler<'a> {
    netlist: &'a Netlist,
    words: Words,
    registers: Registers,
    entered: Vec<bool>,
    /// For each instance of a shared block: its nets, which are its ports, and the word that stands for its first call.
    instance_ports: Vec<(&'a [NetId], Word)>,
    instances: Vec<Instance>,
    /// For each of those nets: the instance and the port.
    owners: HashMap<NetId, (usize, usize)>,
    /// The steps that stand for the inputs, and never run, each with its port.
    input_steps: HashMap<usize, usize>,
}

const NOTHING: Operation = Operation { to: 0, a: 0, b: 0, c: 0, shift: 0 };

fn span(first: Word, width: usize) -> Vec<Word> {
    (first..).take(width.div_ceil(64)).collect()
}

impl<'a> Compiler<'a> {
    fn open_ports(&mut self) {
        for (port, (id, net)) in self.netlist.ports().enumerate() {
            let (first, is_input) =
                (self.words.allocate(net.width.div_ceil(64), false), net.role == Role::Input);
            if is_input {
                self.input_steps.insert(self.words.steps.len(), port);
                self.words.step(Kind::Call, NOTHING, &[], &span(first, net.width));
                self.words.program.nets[id] = Some(self.words.bits(first, net.width).into());
            }
            let (name, width) = (net.name.clone(), net.width);
            self.words.program.ports.push(Port { name, first, width, is_input, follows: Vec::new() });
        }
    }

    /// Compiles each shared block once, and fetches what follows from each instance's state.
    fn declare_instances(&mut self, modules: &[&'a Module]) -> io::Result<()> {
        let mut blocks = HashMap::<_, Arc<Compiled>>::new();
        for module in modules {
            let Some(shared) = &module.shared else { continue };
            let block = match blocks.entry(Arc::as_ptr(shared)) {
                Entry::Occupied(known) => known.get().clone(),
                Entry::Vacant(new) => {
                    new.insert(Arc::new(compile(shared, self.words.program.engine)?)).clone()
                }
            };
            let index = self.instances.len();
            self.owners.extend(module.nets.iter().enumerate().map(|(port, &id)| (id, (index, port))));
            let ports = block.program.ports.iter().zip(&module.nets);
            let settled: Vec<_> =
                ports.filter(|(port, _)| !port.is_input && port.follows.is_empty()).collect();
            let fetched = self.call(index, Vec::new(), &[], &settled);
            self.instance_ports.push((&module.nets, fetched));
            self.instances.push(Instance { key: module.nets[0], block, inputs: Vec::new() });
        }
        Ok(())
    }

    /// Adds a call that fetches these outputs, after the words `after`. Returns a word that stands for it.
    fn call(&mut self, instance: usize, inputs: Copies, after: &[Word], ports: &[(&Port, &NetId)]) -> Word {
        let (done, mut outputs) = (self.words.allocate(1, false), Vec::new());
        for &(port, &id) in ports {
            let first = self.words.allocate(port.width.div_ceil(64), false);
            outputs.extend((first..).zip(span(port.first, port.width)));
            self.words.program.nets[id] = Some(self.words.bits(first, port.width).into());
        }
        let reads: Vec<Word> = inputs.iter().map(|&(_, from)| from).chain(after.iter().copied()).collect();
        let writes: Vec<Word> = outputs.iter().map(|&(to, _)| to).chain([done]).collect();
        let number = self.words.program.calls.len() as u32;
        self.words.step(Kind::Call, Operation { c: number, ..NOTHING }, &reads, &writes);
        self.words.program.calls.push(Call { instance, inputs, outputs });
        done
    }

    fn instance_inputs(&mut self, instance: usize, ports: impl Iterator<Item = usize>) -> Copies {
        let mut copies = Vec::new();
        for port in ports {
            let bits = self.net(self.instance_ports[instance].0[port]);
            let first = self.instances[instance].block.program.ports[port].first;
            copies.extend((first..).zip(bits.chunks(64).map(|bits| self.words.word(bits, 0))));
        }
        copies
    }

    /// `word`, or a copy of it if a clock edge would change it before it is read: if it lies in the state from `first` on.
    fn steady(&mut self, word: Word, first: usize) -> Word {
        match (first..self.words.program.state.end).contains(&(word as usize)) {
            true => self.words.apply(Kind::Copy, [word, 0, 0], 0),
            false => word,
        }
    }

    /// The steps of a clock edge.
    fn load_registers(&mut self) -> Vec<Step> {
        let mut loads = Vec::new();
        for id in std::mem::take(&mut self.registers.loaded) {
            let Driver::Register { d, .. } = &self.netlist.nets[id].driver else { continue };
            let mut bits = self.expr(d);
            if let [flag] = &mut bits[..] {
                *flag = self.words.spread(*flag);
            }
            for (q, bits) in (self.registers.places[&id]..).zip(bits.chunks(64)) {
                let d = self.words.word(bits, 0);
                let d = self.steady(d, self.words.program.state.start);
                loads.push(Step {
                    kind: Kind::Copy,
                    operation: Operation { to: q, a: d, ..NOTHING },
                    after: Vec::new(),
                });
            }
        }
        loads.sort_by_key(|load| load.operation.to);
        loads
    }

    fn ram(&mut self, id: NetId, memory: &Memory) {
        let first = self.registers.first_of_rams as usize;
        let [write, read] = [&memory.write, &memory.read].map(|enable| {
            let bit = self.expr(enable)[0];
            Bit::new(self.steady(bit.word(), first), bit.place()).inverted_if(bit.is_inverted())
        });
        let [write_address, read_address] = [&memory.write_address, &memory.read_address].map(|address| {
            let bits = self.expr(address);
            self.words.number(&bits)
        });
        let d: Vec<Word> = self.expr(&memory.d).chunks(64).map(|bits| self.words.word(bits, 0)).collect();
        let (d, q) =
            (d.into_iter().map(|word| self.steady(word, first)).collect(), self.registers.places[&id]);
        self.words.program.rams.push(RamPorts {
            depth: memory.depth,
            write,
            write_address,
            d,
            read,
            read_address,
            q,
        });
    }

    fn drive_outputs(&mut self) {
        for (port, (id, net)) in
            self.netlist.ports().enumerate().filter(|(_, (_, net))| net.role == Role::Output)
        {
            let (bits, first) = (self.net(id), self.words.program.ports[port].first);
            for (index, bits) in bits.chunks(64).enumerate() {
                let (word, is_inverted) = self.words.gather(bits.iter().copied().enumerate().collect());
                let (to, mask) = (first + index as Word, self.words.constant(word_mask(net.width, index)));
                let kind = if is_inverted { Kind::AndNot } else { Kind::And };
                self.words.step(kind, Operation { to, a: mask, b: word, ..NOTHING }, &[word], &[to]);
            }
        }
    }

    /// Sorts the steps by what they follow from.
    fn finish(self, loads: &[Step]) -> io::Result<Compiled> {
        let Words { mut program, steps, sources, .. } = self.words;
        let mut follows_inputs = vec![false; steps.len()];
        for (index, step) in steps.iter().enumerate() {
            follows_inputs[index] = self.input_steps.contains_key(&index)
                || step.after.iter().any(|&source| follows_inputs[source]);
        }
        let mut leads_out = vec![false; steps.len()];
        for port in program.ports.iter_mut().filter(|port| !port.is_input) {
            let mut waiting: Vec<usize> =
                span(port.first, port.width).iter().filter_map(|&word| sources[word as usize]).collect();
            let mut cone = BTreeSet::new();
            while let Some(index) = waiting.pop() {
                if follows_inputs[index] && cone.insert(index) {
                    leads_out[index] = true;
                    waiting.extend(&steps[index].after);
                }
            }
            port.follows = cone.iter().filter_map(|index| self.input_steps.get(index).copied()).collect();
        }
        program.initial.extend([0; WIDEST_WINDOW]);
        let chosen = |wanted: (bool, bool)| {
            let is_wanted = |&index: &usize| {
                (follows_inputs[index], leads_out[index]) == wanted && !self.input_steps.contains_key(&index)
            };
            sequence(&program, &steps, &Vec::from_iter((0..steps.len()).filter(is_wanted)))
        };
        Ok(Compiled {
            from_state: chosen((false, false))?,
            through: chosen((true, true))?,
            from_inputs: chosen((true, false))?,
            loads: sequence(&program, loads, &Vec::from_iter(0..loads.len()))?,
            instances: self.instances,
            program,
        })
    }

    /// The bits of a net, after the steps that compute them.
    fn net(&mut self, id: NetId) -> Arc<[Bit]> {
        if let Some(bits) = &self.words.program.nets[id] {
            return bits.clone();
        }
        let (nets, net) = (&self.netlist.nets, &self.netlist.nets[id]);
        assert!(!std::mem::replace(&mut self.entered[id], true), "{} is in a combinational loop", net.name);
        let bits = match &net.driver {
            &Driver::Logic(Expr { node: Node::Net(source, 0), width }) if nets[source].width == width => {
                self.net(source)
            }
            Driver::Logic(value) => self.expr(value).into(),
            Driver::Register { .. } | Driver::Ram(_) => {
                self.words.bits(self.registers.places[&id], net.width).into()
            }
            Driver::Rom { address, table, column } => {
                let address = self.expr(address);
                let entry = self.words.look_up(table.columns[*column].entries.clone(), &address);
                self.words.bits(entry, net.width).into()
            }
            Driver::Instance(_) => {
                let (instance, port) = self.owners[&id];
                let block = self.instances[instance].block.clone();
                let port = &block.program.ports[port];
                let inputs = self.instance_inputs(instance, port.follows.iter().copied());
                self.call(instance, inputs, &[self.instance_ports[instance].1], &[(port, &id)]);
                self.net(id)
            }
            Driver::Outside => vec![Bit::ZERO; net.width].into(),
        };
        self.words.program.nets[id].insert(bits).clone()
    }

    fn expr(&mut self, expr: &Expr) -> Vec<Bit> {
        match &expr.node {
            Node::Constant(value, _) => {
                (0..expr.width).map(|bit| Bit::ZERO.inverted_if(value.get_bit(bit))).collect()
            }
            &Node::Net(id, low) => self.net(id)[low..][..expr.width].to_vec(),
            Node::Not(inner) => inverse(&self.expr(inner)),
            Node::Repeat(bit) => self.expr(bit).repeat(expr.width),
            Node::Concat(parts) => match linear_map(expr) {
                Some((x, columns)) => {
                    let x = self.expr(x);
                    self.words.linear_map(&x, &columns, expr.width)
                }
                None => parts.iter().flat_map(|part| self.expr(part)).collect(),
            },
            Node::Mux(parts) => {
                let [condition, yes, no] = parts.each_ref().map(|part| self.expr(part));
                self.words.mux(condition[0], &yes, &no)
            }
            Node::Reduce(operator, inner) => {
                let bits = self.expr(inner);
                vec![match operator {
                    Operator::And => !self.words.any(&inverse(&bits)),
                    Operator::Or => self.words.any(&bits),
                    _ => self.words.parity(&bits),
                }]
            }
            Node::Binary(operator, parts) => {
                self.choice(expr).unwrap_or_else(|| self.binary(*operator, parts))
            }
        }
    }

    fn binary(&mut self, operator: Operator, parts: &[Expr; 2]) -> Vec<Bit> {
        let [a, b] = parts.each_ref().map(|part| self.expr(part));
        let (kind, width) = match operator {
            Operator::And => return self.words.and(&a, &b),
            Operator::Or => return self.words.or(&a, &b),
            Operator::Xor => return self.words.xor(&a, &b),
            Operator::Equal => {
                let differences = self.words.xor(&a, &b);
                return vec![!self.words.any(&differences)];
            }
            Operator::Add => (Kind::Add, a.len()),
            Operator::Sub => (Kind::Sub, a.len()),
            Operator::Less => (Kind::Less, 1),
        };
        self.words.arithmetic(kind, &a, &b, width)
    }

    /// The value of `expr` if it is a choice bit by bit, or a majority, which is one too.
    fn choice(&mut self, expr: &Expr) -> Option<Vec<Bit>> {
        let [left, right] = operands(expr, Operator::Or)?;
        let ([a, b], [c, d]) = (operands(left, Operator::And)?, operands(right, Operator::And)?);
        if operands(c, Operator::Or).is_some_and(|either| (&either[0], &either[1]) == (a, b)) {
            let [a, b, third] = [a, b, d].map(|part| self.expr(part));
            let differ = self.words.xor(&a, &b);
            return Some(self.words.select(&differ, &third, &a));
        }
        let is_inverse = |a: &Expr, b: &Expr| matches!(&a.node, Node::Not(inner) if **inner == *b);
        let ways = [[a, b, c, d], [a, b, d, c], [b, a, c, d], [b, a, d, c]];
        let [choice, ones, _, zeros] =
            ways.into_iter().find(|[a, _, c, _]| is_inverse(a, c) || is_inverse(c, a))?;
        let [choice, ones, zeros] = [choice, ones, zeros].map(|part| self.expr(part));
        Some(self.words.select(&choice, &ones, &zeros))
    }
}

fn operands(expr: &Expr, wanted: Operator) -> Option<&[Expr; 2]> {
    match &expr.node {
        Node::Binary(operator, parts) if *operator == wanted => Some(parts),
        _ => None,
    }
}

/// The input and the columns of `expr`, if its bits are zeros, and parities of one input under masks.
fn linear_map(expr: &Expr) -> Option<(&Expr, Vec<u64>)> {
    let (mut map, mut row) = (None, 0);
    for part in expr.operands().iter().take_while(|_| expr.width <= 64) {
        if part.constant().is_none_or(|value| value.any()) {
            let Node::Reduce(Operator::Xor, masked) = &part.node else { return None };
            let [x, mask] = operands(masked, Operator::And)?;
            let (mask, (known, columns)) =
                (mask.constant()?, map.get_or_insert_with(|| (x, vec![0; x.width])));
            if *known != x {
                return None;
            }
            columns
                .iter_mut()
                .enumerate()
                .for_each(|(bit, column)| *column |= u64::from(mask.get_bit(bit)) << row);
        }
        row += part.width;
    }
    map
}
