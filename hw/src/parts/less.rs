//! Many comparisons at once.

use crate::hdl::*;

/// Compares numbers that are held as bit planes, the least significant plane in the low bits.
#[derive(LogicBlock)]
pub(crate) struct Less {
    /// The planes of the numbers on the left.
    pub a: Bus<In>,
    /// The planes of those on the right.
    pub b: Bus<In>,
    /// Bit j: number j of `a` is less than number j of `b`.
    pub less: Bus<Out>,
    a_plane: Split,
    b_plane: Split,
    /// The answer for the planes below each one.
    below: Vec<Bus<Local>>,
    about: About,
}

impl Less {
    pub fn new(planes: usize, count: usize) -> Self {
        Self {
            a: Bus::new(planes * count),
            b: Bus::new(planes * count),
            less: Bus::new(count),
            a_plane: Wiring::split(planes, count),
            b_plane: Wiring::split(planes, count),
            below: buses(planes + 1, count),
            about: About::new(
                &format!("less_{planes}x{count}"),
                format!("a < b, for {count} numbers held as {planes} bit planes."),
            ),
        }
    }
}

impl Logic for Less {
    #[hdl_gen]
    fn update(&mut self) {
        self.a_plane.x.next = self.a.val();
        self.b_plane.x.next = self.b.val();
        self.below[0].next = 0.into();
        for k in 0..self.a_plane.y.len() {
            self.below[k + 1].next = (!self.a_plane.y[k].val() & self.b_plane.y[k].val())
                | ((!self.a_plane.y[k].val() | self.b_plane.y[k].val()) & self.below[k].val());
        }
        self.less.next = self.below[self.below.len() - 1].val();
    }
}
