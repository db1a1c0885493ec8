//! A barrel rotator.

use crate::hdl::*;

/// Field p of `q` is field p + `amount` of `d`, counted round.
#[derive(LogicBlock)]
pub(crate) struct Rotator {
    /// The fields, side by side.
    pub d: Bus<In>,
    /// The fields by which they move down.
    pub amount: Bus<In>,
    /// The same, rotated.
    pub q: Bus<Out>,
    stages: Vec<Bus<Local>>,
    turned: Vec<Gather>,
    about: About,
}

impl Rotator {
    /// `fields` is a power of two.
    pub fn new(fields: usize, width: usize) -> Self {
        let (bits, stages) = (fields * width, bits_for(fields));
        Self {
            d: Bus::new(bits),
            amount: Bus::new(stages),
            q: Bus::new(bits),
            stages: buses(stages + 1, bits),
            turned: several(stages, |stage| {
                Wiring::gather(bits, bits, |bit| Some((bit + (width << stage)) % bits))
            }),
            about: About::new(
                &format!("rotator_{fields}x{width}"),
                format!("Rotates {fields} fields of {width} bits."),
            ),
        }
    }
}

impl Logic for Rotator {
    #[hdl_gen]
    fn update(&mut self) {
        self.stages[0].next = self.d.val();
        for i in 0..self.turned.len() {
            self.turned[i].x.next = self.stages[i].val();
            self.stages[i + 1].next = self.stages[i].val();
            if self.amount.val().get_bit(i) {
                self.stages[i + 1].next = self.turned[i].y.val();
            }
        }
        self.q.next = self.stages[self.stages.len() - 1].val();
    }
}
