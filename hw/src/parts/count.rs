//! Many small counts at once.

use crate::hdl::*;
use crate::parts::Delay;

/// The even rows of a plane, and the odd.
#[derive(Shape)]
struct Rows {
    even: usize,
    odd: usize,
}

/// One level of the tree: it adds neighbouring rows of counts.
#[derive(LogicBlock)]
struct CountLevel {
    /// The clock.
    pub clock: ClockIn,
    /// The planes of the counts, and on top the plane of those that overflowed.
    pub counts: Vec<Bus<In>>,
    /// The same for the sums.
    pub sums: Vec<Bus<Out>>,
    rows: Vec<Split<Rows>>,
    carries: Vec<Bus<Local>>,
    held: Vec<Delay>,
    about: About,
}

impl CountLevel {
    fn new(rows: usize, columns: usize, planes: usize, latency: usize) -> Self {
        let width = rows.div_ceil(2) * columns;
        let source = |odd: usize, bit: usize| match 2 * (bit / columns) + odd {
            row if row < rows => Source::Bit(0, row * columns + bit % columns),
            _ => Source::Level(false),
        };
        Self {
            clock: ClockIn::default(),
            counts: buses(planes + 1, rows * columns),
            sums: buses(planes + 1, width),
            rows: several(planes + 1, |_| {
                Wiring::new(rows * columns, Rows { even: width, odd: width }, source)
            }),
            carries: buses(planes + 1, width),
            held: several(planes + 1, |_| Delay::new(width, latency)),
            about: About::new(
                &format!("count_level_{rows}x{columns}"),
                format!("Adds {rows} rows of counts in pairs, on bit planes. Latency {latency}."),
            ),
        }
    }
}

impl Logic for CountLevel {
    #[hdl_gen]
    fn update(&mut self) {
        self.carries[0].next = 0.into();
        for k in 0..self.rows.len() {
            self.rows[k].x.next = self.counts[k].val();
            self.held[k].clock.next = self.clock.val();
            self.held[k].d.next =
                self.rows[k].y.even.val() | self.rows[k].y.odd.val() | self.carries[k].val();
            self.sums[k].next = self.held[k].q.val();
        }
        for k in 1..self.rows.len() {
            self.held[k - 1].d.next =
                self.rows[k - 1].y.even.val() ^ self.rows[k - 1].y.odd.val() ^ self.carries[k - 1].val();
            self.carries[k].next = (self.rows[k - 1].y.even.val() & self.rows[k - 1].y.odd.val())
                | ((self.rows[k - 1].y.even.val() | self.rows[k - 1].y.odd.val())
                    & self.carries[k - 1].val());
        }
    }
}

/// Counts the ones in each column of a matrix, as far as a few bit planes go.
#[derive(LogicBlock)]
pub(crate) struct Count {
    /// The clock.
    pub clock: ClockIn,
    /// The matrix, row by row.
    pub ones: Bus<In>,
    /// The planes of the counts, and on top the plane of those that overflowed.
    pub counts: Vec<Bus<Out>>,
    levels: Vec<CountLevel>,
    about: About,
}

impl Count {
    /// With a `latency` of 1, the counts of every four rows are registered.
    pub fn new(rows: usize, columns: usize, planes: usize, latency: usize) -> Self {
        Self::with_registers(rows, columns, planes, latency)
    }

    /// The latency of [`Self::pipelined`].
    pub fn pipeline_latency(rows: usize) -> usize {
        bits_for(rows).max(2) / 2
    }

    /// Counts the ones in a single column of many rows, with a register after every second level.
    pub fn pipelined(rows: usize, planes: usize) -> Self {
        Self::with_registers(rows, 1, planes, Self::pipeline_latency(rows))
    }

    fn with_registers(rows: usize, columns: usize, planes: usize, latency: usize) -> Self {
        let level = |i: usize| {
            CountLevel::new(rows.div_ceil(1 << i), columns, planes, (i % 2 == 1 && i / 2 < latency).into())
        };
        Self {
            clock: ClockIn::default(),
            ones: Bus::new(rows * columns),
            counts: buses(planes + 1, columns),
            levels: several(bits_for(rows).max(2), level),
            about: About::new(
                &format!("count_{rows}x{columns}"),
                format!("The ones in each column of a {rows} x {columns} matrix. Latency {latency}."),
            ),
        }
    }
}

impl Logic for Count {
    #[hdl_gen]
    fn update(&mut self) {
        for k in 0..self.counts.len() {
            self.levels[0].counts[k].next = 0.into();
            for i in 1..self.levels.len() {
                self.levels[i].counts[k].next = self.levels[i - 1].sums[k].val();
            }
            self.counts[k].next = self.levels[self.levels.len() - 1].sums[k].val();
        }
        self.levels[0].counts[0].next = self.ones.val();
        for i in 0..self.levels.len() {
            self.levels[i].clock.next = self.clock.val();
        }
    }
}
