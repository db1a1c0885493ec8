//! Bringing half a word what its crossing words sent.

use super::addresses::{Queue, Reads};
use super::allocation::Allocation;
use super::crossing::Crossing;
use super::delay_line::DelayLine;
use super::schedule::{Message, Origin, Schedule};
use super::shared_line::SharedLine;
use super::turn::{Turn, TurnDelay};
use super::{HALF, SEGMENTS, WORDS};
use crate::hdl::*;
use std::cmp::Reverse;

/// What each RAM is given.
#[derive(Shape)]
struct Feeds {
    turns: Vec<usize>,
    segments: Vec<usize>,
}

/// What each word of a clock hears at the 128 positions of a half.
#[derive(Shape)]
pub(super) struct Heard {
    /// The planes of the values.
    pub values: Vec<usize>,
    /// The planes of their words' grades.
    pub grades: Vec<usize>,
}

/// Each segment lies in another block row, and so has a delay line of its own: one for each lane that
/// it hears. Narrow ones share RAMs. One crossing then serves them all.
#[derive(LogicBlock)]
pub(super) struct Link {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// What each lane sends of the other half of its words: {grades, values, turn}.
    pub sources: Vec<Bus<In>>,
    /// The turn of the words that listen: {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// What they hear.
    pub heard: Buses<Heard, Out>,
    feeds: Wiring<Vec<usize>, Feeds>,
    lines: Vec<DelayLine>,
    shared_lines: Vec<SharedLine>,
    /// The first line of each segment, side by side; then the second, and so on.
    layers: Wiring,
    merged: Vec<Bus<Local>>,
    segments: Register,
    turn_later: TurnDelay,
    field: Split<Turn>,
    by_position: Split,
    crossing: Crossing,
    by_plane: Wiring<Vec<usize>, Heard>,
    about: About,
}

/// A segment's line from one source.
struct Line {
    segment: usize,
    source: usize,
    reads: Reads,
    /// If it can share a RAM.
    queue: Option<Queue>,
}

/// The lines of each RAM, those that have one to themselves first.
fn by_ram(mut lines: Vec<Line>, ways: usize) -> Vec<Vec<Line>> {
    lines.sort_by_key(|line| line.queue.map(|queue| (line.source, Reverse(queue.depth))));
    let mut rams: Vec<Vec<Line>> = Vec::new();
    for line in lines {
        let has_room = |ram: &&mut Vec<Line>| {
            ram.len() < ways && ram[0].source == line.source && ram[0].queue.and(line.queue).is_some()
        };
        match rams.last_mut().filter(has_room) {
            Some(ram) => ram.push(line),
            None => rams.push(vec![line]),
        }
    }
    rams.sort_by_key(|ram| (ram.len() > 1, ram[0].segment, ram[0].source));
    rams
}

impl Link {
    pub fn latency(allocation: Allocation) -> usize {
        DelayLine::LATENCY + 1 + allocation.burst()
    }

    /// A link into a `lane` from so many `sources` of a `message`, of whose grades it carries the low
    /// `grade_bits`. `origin(stage, parity, segment)` is what a stage hears at a row time of that parity.
    pub fn new(
        schedule: &Schedule,
        lane: usize,
        (sources, message, grade_bits): (usize, Message, usize),
        origin: impl Fn(usize, usize, usize) -> Option<Origin>,
    ) -> Self {
        let (allocation, words, burst) =
            (schedule.allocation, message.values.len(), schedule.allocation.burst());
        let (value_bits, turn_bits) = (message.values[0] / HALF, message.turn);
        // A line holds, for each word of a clock, the planes of one segment and then the grade.
        let (planes, word_bits) = (value_bits + grade_bits, value_bits * WORDS + grade_bits);
        let width = words * word_bits;
        let line = |(segment, source): (usize, usize)| {
            let here =
                |stage, parity| origin(stage, parity, segment).filter(|origin| origin.source == source);
            let reads = Reads::new(schedule, (lane, 0), here)?;
            // Only a half-stage reads all its segments in the same slots.
            let queue = reads.queue(schedule).filter(|queue| allocation.alternates && queue.has_slack);
            Some(Line { segment, source, reads, queue })
        };
        let pairs = (0..SEGMENTS).flat_map(|segment| (0..sources).map(move |source| (segment, source)));
        let rams = by_ram(pairs.filter_map(line).collect(), SharedLine::ways(width));
        let (count, widths) = (rams.len(), Vec::from_iter(rams.iter().map(|ram| ram.len() * width)));
        let (alone, shared) = rams.split_at(rams.partition_point(|ram| ram.len() == 1));
        let shared_line = |ram: &Vec<Line>| {
            SharedLine::new(
                schedule,
                &ram[0].reads,
                &Vec::from_iter(ram.iter().filter_map(|line| line.queue)),
                width,
            )
        };

        let feed = |output: usize, bit: usize| {
            if output < count {
                return Source::Bit(rams[output][0].source, bit);
            }
            let Line { segment, source, .. } = rams[output - count][bit / width];
            let (word, bit_of_word) = (bit % width / word_bits, bit % word_bits);
            let at = match bit_of_word.checked_sub(value_bits * WORDS) {
                None => {
                    let plane = word * value_bits + bit_of_word / WORDS;
                    turn_bits + plane * HALF + segment * WORDS + bit_of_word % WORDS
                }
                Some(plane) => turn_bits + words * value_bits * HALF + word * message.grades[0] + plane,
            };
            Source::Bit(source, at)
        };
        let of_segment: Vec<Vec<(usize, usize)>> = several(SEGMENTS, |segment| {
            let place = |ram: usize| Some((ram, rams[ram].iter().position(|line| line.segment == segment)?));
            (0..count).filter_map(place).collect()
        });
        let layers = of_segment.iter().map(Vec::len).fold(1, usize::max);
        let layer = |layer: usize, bit: usize| {
            let line = of_segment[bit / width].get(layer);
            line.map_or(Source::Level(false), |&(ram, line)| Source::Bit(ram, line * width + bit % width))
        };

        // With two words a clock, the crossing's bank j also holds position j + 8, where they change places.
        let bank_bits = words * words * SEGMENTS * planes;
        let to_bank = |bank: usize, bit: usize| {
            let (entry, segment, plane) = (bit / planes / SEGMENTS, bit / planes % SEGMENTS, bit % planes);
            let (word, j) = (entry / words, entry % words * burst + bank);
            let within = if plane < value_bits { plane * WORDS + j } else { word_bits - (planes - plane) };
            Source::Bit(0, segment * width + word * word_bits + within)
        };
        let from_bank = |output: usize, bit: usize| {
            let (word, segment, j) = (output % words, bit % HALF / WORDS, bit % WORDS);
            let (plane, high) = (output / words * value_bits + bit / HALF, j / burst);
            let entry = (word ^ high) * words + high;
            Source::Bit(j % burst, (entry * SEGMENTS + segment) * planes + plane)
        };
        let heard = || Heard {
            values: vec![value_bits * HALF; words],
            grades: vec![grade_bits * HALF; if grade_bits > 0 { words } else { 0 }],
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            sources: buses(sources, message.bits()),
            turn: Bus::new(turn_bits),
            heard: heard().buses(),
            feeds: Wiring::new(
                vec![message.bits(); sources],
                Feeds { turns: vec![turn_bits; count], segments: widths.clone() },
                feed,
            ),
            lines: alone.iter().map(|ram| DelayLine::new(schedule, &ram[0].reads, width)).collect(),
            shared_lines: shared.iter().map(shared_line).collect(),
            layers: Wiring::new(widths, vec![SEGMENTS * width; layers], layer),
            merged: buses(layers + 1, SEGMENTS * width),
            segments: Register::new(SEGMENTS * width),
            turn_later: TurnDelay::new(schedule, DelayLine::LATENCY),
            field: Wiring::unpack(schedule.turn()),
            by_position: Wiring::new(SEGMENTS * width, vec![bank_bits; burst], to_bank),
            crossing: Crossing::new(burst, bank_bits),
            by_plane: Wiring::new(vec![bank_bits; burst], heard(), from_bank),
            about: About::new(
                "link",
                format!(
                    "Brings half a word what the words that cross it sent. Latency {}.",
                    Self::latency(allocation)
                ),
            ),
        }
    }
}

impl Logic for Link {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, segments, turn_later, crossing);
        for i in 0..self.sources.len() {
            self.feeds.x[i].next = self.sources[i].val();
        }
        for i in 0..self.lines.len() {
            self.lines[i].clock.next = self.clock.val();
            self.lines[i].reset.next = self.reset.val();
            self.lines[i].write_turn.next = self.feeds.y.turns[i].val();
            self.lines[i].d.next = self.feeds.y.segments[i].val();
            self.lines[i].read_turn.next = self.turn.val();
            self.layers.x[i].next = self.lines[i].q.val();
        }
        for i in 0..self.shared_lines.len() {
            self.shared_lines[i].clock.next = self.clock.val();
            self.shared_lines[i].reset.next = self.reset.val();
            self.shared_lines[i].write_turn.next = self.feeds.y.turns[self.lines.len() + i].val();
            self.shared_lines[i].d.next = self.feeds.y.segments[self.lines.len() + i].val();
            self.shared_lines[i].read_turn.next = self.turn.val();
            self.layers.x[self.lines.len() + i].next = self.shared_lines[i].q.val();
        }
        self.merged[0].next = 0.into();
        for i in 0..self.layers.y.len() {
            self.merged[i + 1].next = self.merged[i].val() | self.layers.y[i].val();
        }
        self.segments.d.next = self.merged[self.merged.len() - 1].val();

        self.turn_later.reset.next = self.reset.val();
        self.turn_later.d.next = self.turn.val();
        self.field.x.next = self.turn_later.q.val();
        self.crossing.reset.next = self.reset.val();
        self.crossing.valid.next = self.field.y.valid.val().any();
        self.crossing.word.next = self.field.y.word.val();
        self.by_position.x.next = self.segments.q.val();
        for j in 0..self.by_position.y.len() {
            self.crossing.d[j].next = self.by_position.y[j].val();
            self.by_plane.x[j].next = self.crossing.q[j].val();
        }
        for i in 0..self.heard.values.len() {
            self.heard.values[i].next = self.by_plane.y.values[i].val();
        }
        for i in 0..self.heard.grades.len() {
            self.heard.grades[i].next = self.by_plane.y.grades[i].val();
        }
    }
}
