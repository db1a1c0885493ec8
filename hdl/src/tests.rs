//! The rules that the toolkit holds blocks to.

use super::netlist::Netlist;
use super::*;

#[derive(Default, LogicBlock)]
struct Latch {
    /// The latch is open.
    pub open: Wire<In>,
    /// It has been open.
    pub q: Wire<Out>,
}

impl Logic for Latch {
    #[hdl_gen]
    fn update(&mut self) {
        if self.open.val() {
            self.q.next = true;
        }
    }
}

#[test]
#[should_panic(expected = "q would be a latch")]
fn a_latch_is_refused() {
    Netlist::of(&Latch::default());
}

/// Counts up to a limit, and looks the count up.
#[derive(LogicBlock)]
struct Sample {
    /// The clock.
    pub clock: ClockIn,
    /// Back to zero.
    pub reset: Wire<In>,
    /// The weight of this count.
    pub weight: Bus<Out>,
    /// The clocks since the reset.
    count: Register,
    /// Where counting stops.
    last_step: Constant,
    table: Table,
    is_careless: Switch,
    about: About,
}

impl Sample {
    fn new(is_careless: bool) -> Self {
        let table = Table::new("Two weights.", several(3, |row| format!("pass {row}")));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            weight: Bus::new(4),
            count: Register::new(2),
            last_step: Constant::of(2),
            table: table.column("agree", 4, |row| 5 * row as i64).column("fail", 3, |row| -2 * row as i64),
            is_careless: Switch::new(is_careless),
            about: About::new("sample", "A sample."),
        }
    }
}

impl Logic for Sample {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count);
        if self.is_careless.val() {
            self.count.d.next = self.count.q.val() + 1;
        } else if self.count.q.val() != self.last_step.val() {
            self.count.d.next = (self.count.q.val() + 1) & LOW_BITS;
        }
        if self.reset.val() {
            self.count.d.next = 0.into();
        }
        self.table.address.next = self.count.q.val();
        self.weight.next = self.table.q[0].val() ^ true;
    }
}

#[test]
#[should_panic(expected = "sample: count.d.next drops bits")]
fn bits_are_not_dropped_without_a_word() {
    Netlist::of(&Sample::new(true));
}

#[test]
fn a_block_is_written_with_its_names_and_comments() {
    let verilog = verilog::emit(&Netlist::of(&Sample::new(false)), "sample").ok().unwrap();
    assert!(verilog == include_str!("tests/sample.v"), "{verilog}");
}

/// A RAM behind an adder, with an output that its inputs reach at once, and one that is never used.
#[derive(LogicBlock)]
struct Store {
    /// The clock.
    pub clock: ClockIn,
    /// The word to write.
    pub d: Bus<In>,
    /// Where it is written. Address 0 is read.
    pub address: Bus<In>,
    /// The word last read.
    pub q: Bus<Out>,
    /// `d` and `q` added.
    pub sum: Bus<Out>,
    /// The inverse of `d`.
    pub spare: Bus<Out>,
    words: Ram,
    about: About,
}

impl Store {
    fn new() -> Self {
        let [q, sum, spare] = [40; 3].map(Bus::new);
        let (words, about) = (Ram::new(40, 2), About::new("store", "A store."));
        Self { clock: ClockIn::default(), d: Bus::new(40), address: Bus::new(1), q, sum, spare, words, about }
    }
}

impl Logic for Store {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, words);
        self.words.write.next = true;
        self.words.write_address.next = self.address.val();
        self.words.d.next = self.d.val();
        self.words.read.next = true;
        self.words.read_address.next = 0.into();
        self.q.next = self.words.q.val();
        self.sum.next = (self.d.val() + self.words.q.val()) & LOW_BITS;
        self.spare.next = !self.d.val();
    }
}

/// Each store's sum is the next one's word.
#[derive(LogicBlock)]
struct Stores {
    /// The clock.
    pub clock: ClockIn,
    /// The first word.
    pub d: Bus<In>,
    /// Where all are written.
    pub address: Bus<In>,
    /// The last word read.
    pub q: Bus<Out>,
    stores: Vec<Shared<Store>>,
    about: About,
}

impl Logic for Stores {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.stores.len() {
            self.stores[i].clock.next = self.clock.val();
            self.stores[i].address.next = self.address.val();
            self.stores[i].d.next = self.d.val();
            if i > 0 {
                self.stores[i].d.next = self.stores[i - 1].sum.val();
            }
            self.q.next = self.stores[i].q.val();
        }
    }
}

fn stores(stores: Vec<Shared<Store>>) -> Netlist {
    let (clock, about) = (ClockIn::default(), About::new("stores", "Stores."));
    Netlist::of(&Stores { clock, d: Bus::new(40), address: Bus::new(1), q: Bus::new(40), stores, about })
}

/// The output `q` after each clock, of which these are the `d` and the `address`.
fn run(simulator: &mut simulator::Simulator, inputs: &[[u64; 2]]) -> Vec<u64> {
    let [d, address, q] = ["d", "address", "q"].map(|name| simulator.pin(name).unwrap());
    let clock = |values: &[u64; 2]| {
        simulator.set(d, &values[..1]);
        simulator.set(address, &values[1..]);
        simulator.settle();
        simulator.tick();
        simulator.settle();
        simulator.get(q)[0]
    };
    inputs.iter().map(clock).collect()
}

#[test]
fn a_read_of_the_address_being_written_gives_noise() {
    let mut simulator = simulator::Simulator::new(&Netlist::of(&Store::new()));
    let read = run(&mut simulator, &[[5, 0], [6, 1], [7, 0], [7, 0], [8, 1]]);
    assert_eq!([read[1], read[4]], [5, 7]);
    assert!(read[2] > 8 && read[3] > 8 && read[2] != read[3], "{read:?}");
}

#[test]
fn copies_are_built_once_and_each_has_its_own_state() {
    let built = std::rc::Rc::new(std::cell::Cell::new(0));
    let count = built.clone();
    let netlist = stores(copies(3, move || {
        count.set(count.get() + 1);
        Store::new()
    }));
    assert_eq!(built.get(), 1);
    assert_eq!(
        Vec::from_iter(netlist.rams().iter().map(|ram| (ram.width, ram.depth, ram.count))),
        [(40, 2, 3)]
    );
    let text = verilog::emit(&netlist, "top").ok().unwrap();
    assert_eq!([text.matches("\nmodule ").count(), text.matches("top__store u_").count()], [3, 3]);
    assert!(!text.contains("spare"));

    // The last store writes the first word and the two words that the others hold.
    let mut simulator = simulator::Simulator::new(&netlist);
    run(&mut simulator, &[[5, 0], [0, 1]]);
    let mut vcd = Vec::new();
    let scope = waveform::Scope::new(vec!["u_stores_1".into()], 0);
    let mut waveform = waveform::Waveform::new(&mut vcd, &netlist, "top", &scope).unwrap();
    waveform.sample(0, &simulator).unwrap();
    let place = waveform.signals().iter().position(|(name, _)| name == "top.u_stores_1.q").unwrap();
    let text = String::from_utf8(vcd).unwrap();
    let shown = text.lines().filter(|line| line.starts_with(['b', '0', '1'])).nth(place).unwrap();
    let second = u64::from_str_radix(&shown[1..41], 2).unwrap();
    assert_eq!(run(&mut simulator, &[[9, 0], [0, 1]])[1], (9 + 5 + second) % (1 << 40));
}
