//! The static LLR memory: written once for each frame, and read in every pass.

use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Delay;

bundle! {
    /// One bit plane of one beat of LLRs, on its way into a store. Plane 0 is the sign, and the
    /// others are the magnitude, lowest first.
    PlaneWrite<D> {
        enable: Wire<D>,
        page: Bus<D>,
        plane: Bus<D>,
        beat: Bus<D>,
        bits: Bus<D>,
    }
}

impl<D: rust_hdl_core::direction::Direction + Default> PlaneWrite<D> {
    pub fn new(layout: Layout, pages: usize) -> Self {
        Self {
            enable: Wire::default(),
            page: Bus::new(bits_for(pages)),
            plane: Bus::new(bits_for(layout.planes)),
            beat: Bus::new(layout.beat_bits),
            bits: Bus::new(layout.width),
        }
    }
}

/// A RAM for each plane.
#[derive(LogicBlock)]
pub(crate) struct LlrStore {
    pub clock: ClockIn,
    pub load: PlaneWrite<In>,
    /// `{page, beat}`.
    pub address: Bus<In>,
    /// Give the surest zero there is, whatever is stored.
    pub certain: Wire<In>,
    /// One clock and a [`Layout::relay`] after the address.
    pub sign: Bus<Out>,
    /// `magnitude_after` clocks after the sign.
    pub magnitude: Bus<Out>,
    writes: Vec<Delay>,
    write_address: Delay,
    written: Delay,
    addresses: Vec<Delay>,
    certainties: Vec<Delay>,
    planes: Vec<Ram>,
    fetched: Vec<Delay>,
    magnitudes: Wiring,
    ones: Constant,
    beat_bits: Constant,
    about: About,
}

impl LlrStore {
    /// The most clocks from a write to the first read that sees it.
    pub const WRITE_LATENCY: usize = 2;

    pub fn new(layout: Layout, pages: usize, magnitude_after: usize) -> Self {
        let Layout { planes, width, .. } = layout;
        let (address_bits, wait) =
            (bits_for(layout.depth(pages)), |plane: usize| if plane == 0 { 0 } else { magnitude_after });
        let magnitude_bit = |_, bit: usize| {
            if planes > 1 { Source::Bit(1 + bit / width, bit % width) } else { Source::Level(false) }
        };
        Self {
            clock: ClockIn::default(),
            load: PlaneWrite::new(layout, pages),
            address: Bus::new(address_bits),
            certain: Wire::default(),
            sign: Bus::new(width),
            magnitude: Bus::new((layout.llr_bits - 1) * width),
            writes: several(planes, |_| Delay::new(1, layout.relay())),
            write_address: Delay::new(address_bits, layout.relay()),
            written: Delay::new(width, layout.relay()),
            addresses: several(planes, |plane| Delay::new(address_bits, wait(plane))),
            certainties: several(planes, |plane| Delay::new(1, wait(plane) + 1)),
            planes: several(planes, |_| Ram::new(width, layout.depth(pages))),
            fetched: several(planes, |_| Delay::new(width, layout.relay())),
            magnitudes: Wiring::new(&vec![width; planes], &[(layout.llr_bits - 1) * width], magnitude_bit),
            ones: Constant::mask(width, |_| true),
            beat_bits: Constant::of(layout.beat_bits),
            about: About::new(
                "llr_store",
                format!("{pages} pages of channel LLRs, as {planes} bit plane(s) of sign and magnitude."),
            ),
        }
    }
}

impl Logic for LlrStore {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, write_address, written);
        self.write_address.d.next = (self.load.page.val() << self.beat_bits.val()) | self.load.beat.val();
        self.written.d.next = self.load.bits.val();
        for k in 0..self.planes.len() {
            self.writes[k].clock.next = self.clock.val();
            self.writes[k].d.next = (self.load.enable.val() && self.load.plane.val() == k).into();
            self.addresses[k].clock.next = self.clock.val();
            self.addresses[k].d.next = self.address.val();
            self.certainties[k].clock.next = self.clock.val();
            self.certainties[k].d.next = self.certain.val().into();

            self.planes[k].clock.next = self.clock.val();
            self.planes[k].write.next = self.writes[k].q.val().any();
            self.planes[k].write_address.next = self.write_address.q.val();
            self.planes[k].d.next = self.written.q.val();
            self.planes[k].read.next = true;
            self.planes[k].read_address.next = self.addresses[k].q.val();

            self.fetched[k].clock.next = self.clock.val();
            self.fetched[k].d.next = self.planes[k].q.val();
            if self.certainties[k].q.val().any() {
                self.fetched[k].d.next = self.ones.val() & (k > 0);
            }
            self.magnitudes.x[k].next = self.fetched[k].q.val();
        }
        self.sign.next = self.fetched[0].q.val();
        self.magnitude.next = self.magnitudes.y[0].val();
    }
}
