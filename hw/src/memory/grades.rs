//! The grades of a pass, kept for the pass that crosses it.

use crate::hdl::*;
use crate::layout::Layout;

/// The grades of a pass's earlier beats, and those of this one.
#[derive(Shape)]
struct Collecting {
    earlier: usize,
    newest: usize,
}

/// Collects a grade from each word, and stores them together after the last beat.
#[derive(LogicBlock)]
pub(crate) struct GradeMemory {
    /// The clock.
    pub clock: ClockIn,
    /// Planes of one bit for each lane, on each beat of an unbroken pass.
    pub grades: Bus<In>,
    /// These are the last grades of a pass that is to be stored.
    pub last: Wire<In>,
    /// With `last`: where to store them.
    pub write_page: Bus<In>,
    /// The page to read.
    pub read_page: Bus<In>,
    /// Planes of one bit for each word, a clock later.
    pub q: Bus<Out>,
    shifted: Join<Collecting>,
    collected: Register,
    unpadded: Gather,
    complete: Flop,
    page: Register,
    /// The pages, if they are few.
    registers: Vec<Register>,
    picked: Register,
    /// The pages, if they are more.
    ram: Vec<Ram>,
    has_one_page: Switch,
    about: About,
}

impl GradeMemory {
    /// Up to here, registers and a multiplexer take fewer LUTs than a RAM made of LUTs.
    const MOST_IN_REGISTERS: usize = 2;

    pub fn new(layout: Layout, planes: usize, pages: usize) -> Self {
        let (Layout { side, lanes, .. }, padded) = (layout, layout.padded());
        let in_ram = pages > Self::MOST_IN_REGISTERS;
        let shifted = |_, bit: usize| match (bit % padded + lanes).checked_sub(padded) {
            Some(lane) => Source::Bit(1, bit / padded * lanes + lane),
            None => Source::Bit(0, bit + lanes),
        };
        Self {
            clock: ClockIn::default(),
            grades: Bus::new(planes * lanes),
            last: Wire::default(),
            write_page: Bus::new(bits_for(pages)),
            read_page: Bus::new(bits_for(pages)),
            q: Bus::new(planes * side),
            shifted: Wiring::new(
                Collecting { earlier: planes * padded, newest: planes * lanes },
                &[planes * padded],
                shifted,
            ),
            collected: Register::new(planes * padded),
            unpadded: Wiring::gather(planes * padded, planes * side, |bit| {
                Some(bit / side * padded + bit % side)
            }),
            complete: Flop::default(),
            page: Register::new(bits_for(pages)),
            registers: several(if in_ram { 0 } else { pages }, |_| Register::new(planes * side)),
            picked: Register::new(planes * side),
            ram: optional(in_ram, || Ram::new(planes * side, pages)),
            has_one_page: Switch::new(pages == 1),
            about: About::new(
                "grade_memory",
                format!("The grades of all the words of a pass, for each of {pages} page(s)."),
            ),
        }
    }
}

impl Logic for GradeMemory {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, collected, complete, page, picked);
        self.shifted.x.earlier.next = self.collected.q.val();
        self.shifted.x.newest.next = self.grades.val();
        self.collected.d.next = self.shifted.y.val();
        self.unpadded.x.next = self.collected.q.val();
        self.complete.d.next = self.last.val();
        self.page.d.next = self.write_page.val();

        self.picked.d.next = 0.into();
        self.q.next = self.picked.q.val();
        for i in 0..self.registers.len() {
            self.registers[i].clock.next = self.clock.val();
            self.registers[i].d.next = self.registers[i].q.val();
            if self.complete.q.val() && self.page.q.val() == i {
                self.registers[i].d.next = self.unpadded.y.val();
            }
            if i == 0 || self.read_page.val() == i {
                self.picked.d.next = self.registers[i].q.val();
            }
            if self.has_one_page.val() {
                self.q.next = self.registers[i].q.val();
            }
        }
        for only in 0..self.ram.len() {
            self.ram[only].clock.next = self.clock.val();
            self.ram[only].write.next = self.complete.q.val();
            self.ram[only].write_address.next = self.page.q.val();
            self.ram[only].d.next = self.unpadded.y.val();
            self.ram[only].read.next = true;
            self.ram[only].read_address.next = self.read_page.val();
            self.q.next = self.ram[only].q.val();
        }
    }
}
