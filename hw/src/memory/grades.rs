//! The grades of a pass, kept for the pass that crosses it.

use crate::hdl::*;
use crate::layout::Layout;

/// Collects a grade from each word, and stores them together after the last beat.
#[derive(LogicBlock)]
pub(crate) struct GradeMemory {
    pub clock: ClockIn,
    /// Planes of one bit for each lane, on each beat of an unbroken pass.
    pub grades: Bus<In>,
    pub last: Wire<In>,
    pub write_page: Bus<In>,
    pub read_page: Bus<In>,
    /// Planes of one bit for each word, a clock later.
    pub q: Bus<Out>,
    shifted: Wiring,
    collected: Register,
    unpadded: Wiring,
    complete: Flop,
    page: Register,
    pages: Ram,
    about: About,
}

impl GradeMemory {
    pub fn new(layout: Layout, planes: usize, pages: usize) -> Self {
        let Layout { side, lanes, .. } = layout;
        let padded = layout.beats * lanes;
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
            shifted: Wiring::new(&[planes * padded, planes * lanes], &[planes * padded], shifted),
            collected: Register::new(planes * padded),
            unpadded: Wiring::gather(planes * padded, planes * side, |bit| {
                Some(bit / side * padded + bit % side)
            }),
            complete: Flop::default(),
            page: Register::new(bits_for(pages)),
            pages: Ram::new(planes * side, pages),
            about: About::new(
                "grade_memory",
                format!("The grades of all the words of a pass, for each of {pages} pages."),
            ),
        }
    }
}

impl Logic for GradeMemory {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, collected, complete, page, pages);
        self.shifted.x[0].next = self.collected.q.val();
        self.shifted.x[1].next = self.grades.val();
        self.collected.d.next = self.shifted.y[0].val();
        self.unpadded.x[0].next = self.collected.q.val();
        self.complete.d.next = self.last.val();
        self.page.d.next = self.write_page.val();

        self.pages.write.next = self.complete.q.val();
        self.pages.write_address.next = self.page.q.val();
        self.pages.d.next = self.unpadded.y[0].val();
        self.pages.read.next = true;
        self.pages.read_address.next = self.read_page.val();
        self.q.next = self.pages.q.val();
    }
}
