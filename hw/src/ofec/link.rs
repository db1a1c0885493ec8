//! Bringing half a word what its crossing words sent.

use super::crossing::Crossing;
use super::rota::{Origin, Rota};
use super::shelf::Shelf;
use super::turn::TurnDelay;
use super::{HALF, SEGMENTS, WORDS};
use crate::hdl::*;

/// The part of each post that a link carries. A post starts with its turn.
#[derive(Clone, Copy)]
pub(super) struct Freight {
    pub post_bits: usize,
    /// Where the first of 128 values lies.
    pub start: usize,
    pub value_bits: usize,
    /// The top bits of the post, which go with every value.
    pub grade_bits: usize,
}

/// Each segment lies in another block row, and so has a shelf of its own: one for each lane that it
/// hears. One crossing then serves them all.
#[derive(LogicBlock)]
pub(super) struct Link {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// What each lane sends, above its turn.
    pub posts: Vec<Bus<In>>,
    /// The turn of the word that listens: {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// The planes of the values that it hears, then those of their grades.
    pub planes: Vec<Bus<Out>>,
    /// The writer's turn for each shelf, then its segment.
    feeds: Wiring,
    shelves: Vec<Shelf>,
    /// The first shelf of each segment, side by side; then the second, and so on.
    layers: Wiring,
    merged: Vec<Bus<Local>>,
    segments: Register,
    turn_later: TurnDelay,
    field: Wiring,
    by_position: Wiring,
    crossing: Crossing,
    by_plane: Wiring,
    about: About,
}

impl Link {
    pub const LATENCY: usize = Shelf::LATENCY + 1 + Crossing::LATENCY;

    /// A link into a `lane` from the first `posts` lanes, or from its own if there is only one post.
    /// `origin(stage, parity, segment)` is what a stage hears at a row time of that parity.
    pub fn new(
        rota: &Rota,
        lane: usize,
        posts: usize,
        freight: Freight,
        origin: impl Fn(usize, usize, usize) -> Option<Origin>,
    ) -> Self {
        let Freight { post_bits, start, value_bits, grade_bits } = freight;
        let (values, planes) = (WORDS * value_bits, value_bits + grade_bits);
        let width = values + grade_bits;
        let shelf = |(segment, post): (usize, usize)| {
            let is_here = |origin: &Origin| posts == 1 || rota.seating.seat(origin.stage).0 == post;
            let shelf =
                Shelf::new(rota, lane, width, |stage, parity| origin(stage, parity, segment).filter(is_here));
            Some(((segment, post), shelf?))
        };
        let pairs = (0..SEGMENTS).flat_map(|segment| (0..posts).map(move |post| (segment, post)));
        let (places, shelves): (Vec<(usize, usize)>, Vec<Shelf>) = pairs.filter_map(shelf).unzip();
        let count = shelves.len();

        let feed = |output: usize, bit: usize| match places[output % count] {
            (_, post) if output < count => Source::Bit(post, bit),
            (segment, post) if bit < values => Source::Bit(post, start + segment * values + bit),
            (_, post) => Source::Bit(post, post_bits - (width - bit)),
        };
        let of_segment: Vec<Vec<usize>> =
            several(SEGMENTS, |segment| (0..count).filter(|&shelf| places[shelf].0 == segment).collect());
        let layers = of_segment.iter().map(Vec::len).fold(1, usize::max);
        let layer = |layer: usize, bit: usize| {
            of_segment[bit / width]
                .get(layer)
                .map_or(Source::Level(false), |&shelf| Source::Bit(shelf, bit % width))
        };
        let position = |j: usize, bit: usize| match (bit / planes * width, bit % planes) {
            (segment, plane) if plane < value_bits => Source::Bit(0, segment + j * value_bits + plane),
            (segment, plane) => Source::Bit(0, segment + values + plane - value_bits),
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            posts: buses(posts, post_bits),
            turn: Bus::new(rota.turn_bits()),
            planes: buses(planes, HALF),
            feeds: Wiring::new(
                &vec![post_bits; posts],
                &[vec![rota.turn_bits(); count], vec![width; count]].concat(),
                feed,
            ),
            shelves,
            layers: Wiring::new(&vec![width; count], &vec![SEGMENTS * width; layers], layer),
            merged: buses(layers + 1, SEGMENTS * width),
            segments: Register::new(SEGMENTS * width),
            turn_later: TurnDelay::new(rota, Shelf::LATENCY),
            field: rota.unpack_turn(),
            by_position: Wiring::new(&[SEGMENTS * width], &[SEGMENTS * planes; WORDS], position),
            crossing: Crossing::new(SEGMENTS * planes),
            by_plane: Wiring::new(&[SEGMENTS * planes; WORDS], &vec![HALF; planes], |plane, k| {
                Source::Bit(k % WORDS, k / WORDS * planes + plane)
            }),
            about: About::new(
                "link",
                format!("Brings half a word what the words that cross it sent. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

impl Logic for Link {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, segments, turn_later, crossing);
        for i in 0..self.posts.len() {
            self.feeds.x[i].next = self.posts[i].val();
        }
        for i in 0..self.shelves.len() {
            self.shelves[i].clock.next = self.clock.val();
            self.shelves[i].write_turn.next = self.feeds.y[i].val();
            self.shelves[i].d.next = self.feeds.y[self.shelves.len() + i].val();
            self.shelves[i].read_turn.next = self.turn.val();
            self.layers.x[i].next = self.shelves[i].q.val();
        }
        self.merged[0].next = 0.into();
        for i in 0..self.layers.y.len() {
            self.merged[i + 1].next = self.merged[i].val() | self.layers.y[i].val();
        }
        self.segments.d.next = self.merged[self.merged.len() - 1].val();

        self.turn_later.reset.next = self.reset.val();
        self.turn_later.d.next = self.turn.val();
        self.field.x[0].next = self.turn_later.q.val();
        self.crossing.reset.next = self.reset.val();
        self.crossing.valid.next = self.field.y[0].val().any();
        self.crossing.word.next = self.field.y[1].val();
        self.by_position.x[0].next = self.segments.q.val();
        for j in 0..self.by_position.y.len() {
            self.crossing.d[j].next = self.by_position.y[j].val();
            self.by_plane.x[j].next = self.crossing.q[j].val();
        }
        for k in 0..self.planes.len() {
            self.planes[k].next = self.by_plane.y[k].val();
        }
    }
}
