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
