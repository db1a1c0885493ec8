//! Selection by a mask.

use crate::hdl::*;

/// The OR of the choices whose `select` bit is set: with one bit set, a multiplexer.
#[derive(LogicBlock)]
pub(crate) struct AndOr {
    /// A bit for each choice.
    pub select: Bus<In>,
    /// What there is to choose from.
    pub choices: Vec<Bus<In>>,
    /// The OR of those that are selected.
    pub q: Bus<Out>,
    /// A balanced tree: the leaves first, and the root last.
    nodes: Vec<Bus<Local>>,
    about: About,
}

impl AndOr {
    pub fn new(count: usize, width: usize) -> Self {
        Self {
            select: Bus::new(count),
            choices: buses(count, width),
            q: Bus::new(width),
            nodes: buses(2 * count - 1, width),
            about: About::new(
                &format!("and_or_{count}x{width}"),
                "The OR of the choices whose select bit is set.",
            ),
        }
    }
}

impl Logic for AndOr {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.choices.len() {
            self.nodes[i].next = self.choices[i].val() & self.select.val().get_bit(i);
        }
        for i in 1..self.choices.len() {
            self.nodes[self.choices.len() + i - 1].next =
                self.nodes[2 * i - 2].val() | self.nodes[2 * i - 1].val();
        }
        self.q.next = self.nodes[self.nodes.len() - 1].val();
    }
}
