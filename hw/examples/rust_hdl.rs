//! Puts a bee decoder into a rust-hdl design of one's own. The design decodes a noisy frame under
//! rust-hdl's `Simulation`, and is then printed by its `generate_verilog`.
//!
//! `cargo run -p bee-hw --example rust_hdl > receiver.v`

use bee_hw::{Core, CoreBlock};
use bee_model::{Channel, Design, DesignError, Encoder, Spec};
use rust_hdl_core::prelude::*;
use std::sync::{Arc, Mutex};

/// The sizes of `pc-small`: a row has N code bits, K information bits, and LLRS bits of LLRs.
pub const N: usize = 32;
pub const K: usize = 21;
pub const LLRS: usize = 5 * N;

/// Takes rows of LLRs, and gives the leading K bits of each decoded row.
#[derive(LogicBlock)]
pub struct Receiver {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub llrs: Signal<In, Bits<LLRS>>,
    pub offered: Signal<In, Bit>,
    pub last: Signal<In, Bit>,
    pub ready: Signal<Out, Bit>,
    pub row: Signal<Out, Bits<K>>,
    pub valid: Signal<Out, Bit>,
    decoder: CoreBlock<LLRS, N>,
}

impl Receiver {
    pub fn new(design: &Design) -> Result<Self, DesignError> {
        let mut receiver = Self {
            clock: Signal::default(),
            reset: Signal::default(),
            llrs: Signal::default(),
            offered: Signal::default(),
            last: Signal::default(),
            ready: Signal::default(),
            row: Signal::default(),
            valid: Signal::default(),
            decoder: CoreBlock::new(&Core::decoder(design)?, "rx_fec")?,
        };
        receiver.connect_all();
        Ok(receiver)
    }
}

impl Logic for Receiver {
    #[hdl_gen]
    fn update(&mut self) {
        self.decoder.clk.next = self.clock.val();
        self.decoder.rst.next = self.reset.val();
        self.decoder.s_axis_tdata.next = self.llrs.val();
        self.decoder.s_axis_tvalid.next = self.offered.val();
        self.decoder.s_axis_tlast.next = self.last.val();
        self.decoder.s_axis_tuser.next = false;
        self.decoder.m_axis_tready.next = true;
        self.ready.next = self.decoder.s_axis_tready.val();
        self.row.next = self.decoder.m_axis_tdata.val().get_bits::<K>(0);
        self.valid.next = self.decoder.m_axis_tvalid.val();
    }
}

/// The beats of a frame that carries `information`, after a noisy channel.
pub fn noisy_frame(design: &Design, information: &[bool]) -> Vec<Bits<LLRS>> {
    let llrs = Channel::new(design, 5.5, 1).transmit(&Encoder::new(design).encode(information));
    let beat = |row: &[f64]| {
        let mut beat = Bits::default();
        for (j, &llr) in row.iter().enumerate() {
            beat.set_bits::<5>(5 * j, bits(design.quantise(llr) as u64 % 32));
        }
        beat
    };
    llrs.chunks(N).map(beat).collect()
}

/// Sends a frame through the receiver, and returns the rows that come out.
pub fn receive(receiver: Receiver, beats: Vec<Bits<LLRS>>) -> Result<Vec<Bits<K>>, SimError> {
    let rows = Arc::new(Mutex::new(Vec::new()));
    let mut simulation = Simulation::new();
    simulation.add_clock(5, |x: &mut Box<Receiver>| x.clock.next = !x.clock.val());
    let seen = rows.clone();
    simulation.add_testbench(move |mut sim: Sim<Receiver>| {
        let mut x = sim.init()?;
        x.reset.next = true;
        wait_clock_cycle!(sim, clock, x);
        x.reset.next = false;
        let (mut sent, mut seen) = (0, seen.lock().unwrap());
        while seen.len() < N {
            (x.llrs.next, x.offered.next, x.last.next) = (beats[sent % N], sent < N, sent == N - 1);
            // The outputs are read just before the next rising edge.
            x = sim.wait(4, x)?;
            sent += usize::from(x.offered.val() && x.ready.val());
            seen.extend(x.valid.val().then(|| x.row.val()));
            wait_clock_cycle!(sim, clock, x);
        }
        sim.done(x)
    });
    simulation.run(Box::new(receiver), 100_000)?;
    Ok(rows.lock().unwrap().clone())
}

pub fn main() -> Result<(), Box<dyn std::error::Error>> {
    let design = Design::resolve(Spec::preset("pc-small").ok_or("no such preset")?)?;
    let information: Vec<bool> = (0..K * K).map(|i| i % 5 == 0).collect();
    let rows = receive(Receiver::new(&design)?, noisy_frame(&design, &information))
        .map_err(|error| format!("{error:?}"))?;
    let errors = (0..K * K).filter(|&i| rows[i / K].get_bit(i % K) != information[i]).count();
    eprintln!("{errors} of {} information bits are wrong", K * K);

    print!("{}", generate_verilog(&Receiver::new(&design)?));
    Ok(())
}
