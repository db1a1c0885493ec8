//! The delay lines' Verilog modules against their netlists.

use super::*;
use crate::hdl::netlist::Netlist;
use crate::hdl::simulator::Simulator;
use std::process::Command;

/// Each way to build a line: wires, flip-flops, and rings with 0, 1 and 2 registers after them.
const CLOCKS: [usize; 9] = [0, 1, 2, 4, 5, 16, 17, 18, 19];
const WIDTH: usize = 200;

#[derive(LogicBlock)]
struct Lines {
    /// The clock.
    pub clock: ClockIn,
    /// The reset.
    pub reset: Wire<In>,
    /// What goes into every line.
    pub d: Bus<In>,
    /// The top bit of each line in block RAM, each nearby line and each pulse line a clock longer.
    pub q: Vec<Bus<Out>>,
    in_block: Vec<WideDelay>,
    nearby: Vec<WideDelay>,
    pulses: Vec<PulseDelay>,
    about: About,
}

impl Logic for Lines {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.pulses.len() {
            self.in_block[i].clock.next = self.clock.val();
            self.in_block[i].reset.next = self.reset.val();
            self.in_block[i].d.next = self.d.val() << 199;
            self.nearby[i].clock.next = self.clock.val();
            self.nearby[i].reset.next = self.reset.val();
            self.nearby[i].d.next = self.d.val() << 2;
            self.pulses[i].clock.next = self.clock.val();
            self.pulses[i].reset.next = self.reset.val();
            self.pulses[i].d.next = self.d.val().any();
            self.q[3 * i].next = self.in_block[i].q.val() >> 199;
            self.q[3 * i + 1].next = self.nearby[i].q.val() >> 2;
            self.q[3 * i + 2].next = self.pulses[i].q.val().into();
        }
    }
}

#[test]
fn every_kind_of_line_has_its_latency_in_the_simulator_and_in_icarus() {
    let netlist = Netlist::of(&Lines {
        clock: ClockIn::default(),
        reset: Wire::default(),
        d: Bus::new(1),
        q: buses(3 * CLOCKS.len(), 1),
        in_block: CLOCKS.map(|clocks| WideDelay::new(WIDTH, clocks)).into(),
        nearby: CLOCKS.map(|clocks| WideDelay::nearby(3, clocks)).into(),
        pulses: CLOCKS.map(|clocks| PulseDelay::new(clocks + 1)).into(),
        about: About::new("lines", "Delay lines."),
    });
    let latencies = CLOCKS.map(|clocks| [clocks, clocks, clocks + 1]).concat();
    let input = |clock: usize| (0x9e37_79b9_7f4a_7c15_u64 >> clock & 1).to_string();
    let row =
        |clock: usize| latencies.iter().map(|latency| input(clock - latency)).collect::<String>() + "\n";
    let expected: String = (21..64).map(row).collect();

    let (mut simulator, mut simulated) = (Simulator::new(&netlist), String::new());
    let outputs = several(latencies.len(), |i| format!("q_{i}"));
    let mut steps = String::new();
    for clock in 0..64 {
        simulator.set(simulator.pin("reset").unwrap(), &[(clock == 0).into()]);
        simulator.set(simulator.pin("d").unwrap(), &[input(clock).parse().unwrap()]);
        simulator.settle();
        steps += &format!("clock = 0; reset = {}; d = {}; #1;\n", u8::from(clock == 0), input(clock));
        if clock >= 21 {
            simulated.extend(outputs.iter().map(|q| simulator.get(simulator.pin(q).unwrap())[0].to_string()));
            simulated.push('\n');
            steps += &format!("$display(\"%b\", {{lines.{}}});\n", outputs.join(", lines."));
        }
        simulator.tick();
        steps += "clock = 1; #1;\n";
    }
    assert_eq!(simulated, expected);

    let folder = tempfile::tempdir().unwrap();
    let bench = format!(
        "module bench; reg clock, reset, d; lines lines (.clock(clock), .reset(reset), .d(d));
         initial begin\n{steps}end endmodule\n"
    );
    std::fs::write(folder.path().join("all.v"), verilog::emit(&netlist, "lines").ok().unwrap() + &bench)
        .unwrap();
    let run = Command::new("sh")
        .args(["-c", "iverilog -g2005 all.v && vvp a.out"])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&run.stdout), expected, "{}", String::from_utf8_lossy(&run.stderr));
}
