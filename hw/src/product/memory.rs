//! Everything that the main decoders of a product engine read.

use super::plan::EnginePlan;
use crate::hdl::*;
use crate::layout::Layout;
use crate::memory::{GradeMemory, Holding, LlrBank, Loan, Transposer};
use crate::parts::Delay;
use crate::word::Format;
use bee_model::Design;

/// The messages and grades of each slot's last pass, and the reading of its LLRs.
///
/// A pass over rows reads page `{slot, 0}`, and one over columns `{slot, 1}`. Each writes the
/// other, so the last pass over columns is always there to be delivered.
#[derive(LogicBlock)]
pub(super) struct FrameMemory {
    /// The clock.
    pub clock: ClockIn,
    /// The transposer is wanted, or is being read.
    pub claim: Wire<In>,
    /// It may be read while it is claimed.
    pub yielded: Wire<Out>,
    /// The loader's transposer, if that holds the messages too.
    pub loan: Vec<Loan<Out, In>>,
    /// A beat is announced.
    pub read: Wire<In>,
    /// The slot of its frame.
    pub read_slot: Bus<In>,
    /// Its number.
    pub read_beat: Bus<In>,
    /// Its words are columns.
    pub by_columns: Wire<In>,
    /// Its pass is the first.
    pub first: Wire<In>,
    /// The tail announces a beat of rows, whose LLRs it needs.
    pub tail_reads: Wire<In>,
    /// Their `{slot, beat}`.
    pub tail_address: Bus<In>,
    /// The address for each bank of LLRs.
    pub bank_addresses: Vec<Bus<Out>>,
    /// The planes from each bank.
    pub bank_planes: Vec<Bus<In>>,
    /// The crossing messages' bits. In a hard decoder's first pass, the channel's.
    pub bits: Bus<Out>,
    /// The planes of their grades.
    pub grades: Bus<Out>,
    /// The channel's signs, then the planes of its magnitudes.
    pub llrs: Bus<Out>,
    /// The next clock has results.
    pub write: Wire<In>,
    /// The slot of their frame.
    pub write_slot: Bus<In>,
    /// Their beat.
    pub write_beat: Bus<In>,
    /// They are columns.
    pub written_by_columns: Wire<In>,
    /// The bits of the results.
    pub results: Bus<In>,
    /// The planes of their grades.
    pub result_grades: Bus<In>,
    /// They are the last of their pass.
    pub result_last: Wire<In>,
    transposer: Transposer,
    is_first: Delay,
    chosen: Delay,
    result_slot: Register,
    grade_slot: Delay,
    grade_memory: GradeMemory,
    address: Bus<Local>,
    /// The addresses, timed for the banks, which are quicker than the transposer.
    addresses: Vec<Delay>,
    is_column: Delay,
    /// With a bank for rows and one for columns: the LLRs of the one in use.
    raw: Bus<Local>,
    signs: Gather,
    converted: Vec<Register>,
    /// Of the bank of rows and the bank of columns, of which a pass reads one.
    holds: Vec<Hold<usize>>,
    is_hard: Switch,
    has_one_bank_for_both: Switch,
    beat_bits: Constant,
    about: About,
}

impl FrameMemory {
    /// Clocks from a read to its words.
    pub fn latency(layout: Layout) -> usize {
        Transposer::read_latency(layout) + layout.relay()
    }

    /// The banks of LLRs. With a tail, the rows have their own, which it reads during a pass over columns.
    pub fn banks(plan: EnginePlan) -> &'static [Holding] {
        match (plan.layout.planes, plan.has_tail) {
            (1, _) => &[Holding::Signs],
            (_, false) => &[Holding::Both],
            (_, true) => &[Holding::Rows, Holding::Columns],
        }
    }

    pub fn new(design: &Design, plan: EnginePlan) -> Self {
        let (EnginePlan { layout, slots, has_tail, .. }, grade_bits) = (plan, Format::of(design).grade_bits);
        let Layout { side, lanes, width, planes, beat_bits, .. } = layout;
        let (banks, slot_bits, llr_width) = (Self::banks(plan).len(), bits_for(slots), planes * width);
        let (turned_at, both) = (Transposer::read_latency(layout), planes > 1 && !has_tail);
        let planes_at = if both { Self::latency(layout) } else { turned_at };
        let address_wait = planes_at - LlrBank::latency(layout);
        let address_bits = layout.address_bits(slots) + usize::from(both);
        Self {
            clock: ClockIn::default(),
            claim: Wire::default(),
            yielded: Wire::default(),
            loan: optional(plan.main_borrows, || Loan::new(layout, 2 * slots)),
            read: Wire::default(),
            read_slot: Bus::new(slot_bits),
            read_beat: Bus::new(beat_bits),
            by_columns: Wire::default(),
            first: Wire::default(),
            tail_reads: Wire::default(),
            tail_address: Bus::new(layout.address_bits(slots)),
            bank_addresses: buses(banks, address_bits),
            bank_planes: buses(banks, llr_width),
            bits: Bus::new(width),
            grades: Bus::new(grade_bits * side),
            llrs: Bus::new(llr_width),
            write: Wire::default(),
            write_slot: Bus::new(slot_bits),
            write_beat: Bus::new(beat_bits),
            written_by_columns: Wire::default(),
            results: Bus::new(width),
            result_grades: Bus::new(grade_bits * lanes),
            result_last: Wire::default(),
            transposer: Transposer::new(layout, 2 * slots, side),
            is_first: Delay::new(1, turned_at),
            chosen: Delay::new(width, layout.relay()),
            result_slot: Register::new(slot_bits),
            grade_slot: Delay::new(slot_bits, Self::latency(layout) - 1),
            grade_memory: GradeMemory::new(layout, grade_bits, slots),
            address: Bus::new(layout.address_bits(slots)),
            addresses: several(banks, |_| Delay::new(address_bits, address_wait)),
            is_column: Delay::new(1, planes_at),
            raw: Bus::new(llr_width),
            signs: Wiring::gather(llr_width, llr_width, |bit| (bit >= width).then_some(bit % width)),
            converted: optional(has_tail, || Register::new(llr_width)),
            holds: several(2 * usize::from(has_tail), |_| Hold::of(layout.holds_idle, llr_width, planes_at)),
            is_hard: Switch::new(planes == 1),
            has_one_bank_for_both: Switch::new(both),
            beat_bits: Constant::of(beat_bits),
            about: About::new(
                "frame_memory",
                format!(
                    "The messages, grades and channel LLRs that words are made from. Read latency {}.",
                    Self::latency(layout)
                ),
            ),
        }
    }
}

impl Logic for FrameMemory {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, transposer, is_first, chosen, result_slot, grade_slot, grade_memory, is_column);
        self.transposer.write.next = self.write.val();
        self.transposer.write_page.next =
            (self.write_slot.val() << 1) | (!self.written_by_columns.val()).into();
        self.transposer.write_beat.next = self.write_beat.val();
        self.transposer.rows.next = self.results.val();
        self.transposer.read.next = self.read.val();
        self.transposer.read_page.next = (self.read_slot.val() << 1) | self.by_columns.val().into();
        self.transposer.read_beat.next = self.read_beat.val();
        // A combiner makes the first pass's input itself, from weights of zero.
        self.is_first.d.next = self.first.val().into();
        if self.is_hard.val() && self.is_first.q.val().any() {
            self.chosen.d.next = self.bank_planes[0].val();
        } else {
            self.chosen.d.next = self.transposer.columns.val();
        }
        // With a loan nothing reads the transposer above, so the netlist leaves it out.
        self.yielded.next = true;
        for only in 0..self.loan.len() {
            self.loan[only].write.next = self.write.val();
            self.loan[only].write_address.next = (((self.write_slot.val() << 1)
                | (!self.written_by_columns.val()).into())
                << self.beat_bits.val())
                | self.write_beat.val();
            self.loan[only].rows.next = self.results.val();
            self.loan[only].claim.next = self.claim.val();
            self.loan[only].read.next = self.read.val();
            self.loan[only].read_address.next =
                (((self.read_slot.val() << 1) | self.by_columns.val().into()) << self.beat_bits.val())
                    | self.read_beat.val();
            self.yielded.next = self.loan[only].yielded.val();
            self.chosen.d.next = self.loan[only].columns.val();
        }
        self.bits.next = self.chosen.q.val();

        // A pass has read all its grades before it stores any, so a frame needs one page of them.
        self.result_slot.d.next = self.write_slot.val();
        self.grade_memory.last.next = self.result_last.val();
        self.grade_memory.write_page.next = self.result_slot.q.val();
        self.grade_memory.grades.next = self.result_grades.val();
        self.grade_slot.d.next = self.read_slot.val();
        self.grade_memory.read_page.next = self.grade_slot.q.val();
        self.grades.next = self.grade_memory.q.val();

        self.address.next = (self.read_slot.val() << self.beat_bits.val()) | self.read_beat.val();
        for b in 0..self.addresses.len() {
            self.addresses[b].clock.next = self.clock.val();
            if self.has_one_bank_for_both.val() {
                self.addresses[b].d.next = (self.address.val() << 1) | self.by_columns.val().into();
            } else if b == 0 && self.tail_reads.val() {
                self.addresses[b].d.next = self.tail_address.val();
            } else {
                self.addresses[b].d.next = self.address.val();
            }
            self.bank_addresses[b].next = self.addresses[b].q.val();
        }
        self.is_column.d.next = self.by_columns.val().into();
        self.raw.next = self.bank_planes[0].val();
        self.signs.x.next = self.raw.val();
        self.llrs.next = self.bank_planes[0].val();
        // The LUT that chooses a bank has an input to spare, so it also makes the magnitude.
        for only in 0..self.converted.len() {
            for b in 0..2 {
                self.holds[b].d.next = self.bank_planes[b].val();
            }
            self.holds[0].wanted.next = self.read.val() && !self.by_columns.val();
            self.holds[1].wanted.next = self.read.val() && self.by_columns.val();
            self.raw.next = self.holds[0].q.val();
            if self.is_column.q.val().any() {
                self.raw.next = self.holds[1].q.val();
            }
            self.converted[only].clock.next = self.clock.val();
            self.converted[only].d.next = self.raw.val() ^ self.signs.y.val();
            self.llrs.next = self.converted[only].q.val();
        }
    }
}
