//! What the decoder did, for the counters of a link.

use super::relay::Relay;
use super::schedule::Schedule;
use super::verdict::{Report, Summary};
use super::{BEATS, HALF};
use crate::hdl::*;
use crate::monitor::Counts;
use crate::parts::Ones;

/// The widths of a decoder's counts. A frame's come shortly before its beats.
pub(super) fn widths(schedule: &Schedule) -> Counts {
    Counts::of(schedule.allocation.backs() * HALF, schedule.allocation.backs())
}

/// Takes the channel's signs on from the last stages that read them, and compares them with the bits
/// that are delivered.
#[derive(LogicBlock)]
pub(super) struct Counting {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The turn of the lane that delivers: {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// The channel values of the backs that each lane passes on, and of the ingress's odd rows.
    pub channels: Vec<Bus<In>>,
    /// Each lane's {failed, suspect, opening, exists, turn}.
    pub reports: Vec<Bus<In>>,
    /// Words are delivered.
    pub delivers: Wire<In>,
    /// Their backs, the even block row's first.
    pub backs: Vec<Bus<In>>,
    /// What that adds.
    pub counts: Buses<Counts, Out>,
    /// For each block row of a row time.
    signs: Vec<Relay>,
    checks: Vec<Summary>,
    changed: Join,
    failures: Join,
    corrected: Ones,
    uncorrected: Ones,
    about: About,
}

impl Counting {
    pub fn new(schedule: &Schedule) -> Self {
        let allocation = schedule.allocation;
        let (lane, rows) = (allocation.lane(allocation.last), allocation.rows);
        let signs = |row: usize| {
            let origin = match allocation.soft_stages.checked_sub(rows) {
                Some(first) => {
                    schedule.channel_of(first + row, schedule.depth() - schedule.behind[first + row])
                }
                None if row == 0 => schedule.channel_of(0, schedule.depth()),
                None => schedule.odd_row(schedule.depth()),
            };
            let carried = (allocation.lanes + 1, schedule.channel(), 1);
            Relay::new(schedule, (lane, schedule.sent_after(lane)), carried, |stage| {
                (stage == allocation.last).then_some(origin)
            })
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            turn: Bus::new(schedule.turn().bits()),
            channels: buses(allocation.lanes + 1, schedule.channel().bits()),
            reports: buses(allocation.lanes, Report::of(schedule).bits()),
            delivers: Wire::default(),
            backs: buses(allocation.backs(), HALF),
            counts: widths(schedule).buses(),
            signs: several(rows, signs),
            checks: several(rows, |row| Summary::new(schedule, allocation.check + row)),
            changed: Wiring::join(allocation.backs(), HALF),
            failures: Wiring::join(rows, allocation.words),
            corrected: Ones::new(allocation.backs() * HALF),
            uncorrected: Ones::new(allocation.backs()),
            about: About::new(
                "counting",
                format!(
                    "Counts the bits that were corrected, and which of a frame's {BEATS} words were not."
                ),
            ),
        }
    }
}

impl Logic for Counting {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, corrected, uncorrected);
        for r in 0..self.signs.len() {
            self.signs[r].clock.next = self.clock.val();
            self.signs[r].reset.next = self.reset.val();
            self.signs[r].turn.next = self.turn.val();
            for l in 0..self.channels.len() {
                self.signs[r].sources[l].next = self.channels[l].val();
            }
            for i in 0..self.signs[0].values.len() {
                self.changed.x[r * self.signs[0].values.len() + i].next =
                    self.backs[r * self.signs[0].values.len() + i].val() ^ self.signs[r].values[i].val();
            }
            self.checks[r].clock.next = self.clock.val();
            self.checks[r].reset.next = self.reset.val();
            for l in 0..self.reports.len() {
                self.checks[r].reports[l].next = self.reports[l].val();
            }
            self.failures.x[r].next = self.checks[r].failures.val();
        }
        self.corrected.reset.next = self.reset.val();
        self.corrected.valid.next = self.delivers.val();
        self.corrected.bits.next = self.changed.y.val();
        self.uncorrected.reset.next = self.reset.val();
        self.uncorrected.valid.next = true;
        self.uncorrected.bits.next = self.failures.y.val();
        self.counts.corrected_bits.next = self.corrected.count.val();
        self.counts.uncorrected_words.next = self.uncorrected.count.val();
    }
}
