//! The shape of the frames on a core's ports.

use bee_hw::Beat;

/// How frames cross a core's ports. It gives one frame for each that it takes.
#[derive(Clone, Debug)]
pub struct Interface {
    /// What a frame is called, such as "block".
    pub unit: &'static str,
    /// A frame on `s_axis`.
    pub input: PortShape,
    /// A frame on `m_axis`.
    pub output: PortShape,
    /// The bits of that which are no padding.
    pub output_bits: usize,
    /// The information bits that a frame carries.
    pub information_bits: usize,
    /// The independent streams that its ports carry side by side.
    pub streams: usize,
    /// Whether `tuser` on its input ends a stream.
    pub is_stream: bool,
    /// Whether its input comes through a channel, and `m_axis_tuser` marks what it could not mend.
    pub mends: bool,
    /// Whether it has a trace port.
    pub is_traced: bool,
    /// Its other inputs, by name, and the value at which each is held.
    pub settings: Vec<(&'static str, u64)>,
}

impl Interface {
    /// The bits of a frame, from its beats on `m_axis`.
    pub fn unpack(&self, beats: &[Beat]) -> Vec<bool> {
        beats.iter().flat_map(|beat| beat.bits(self.output.used())).take(self.output_bits).collect()
    }
}

/// A frame of `rows` x `columns` values, which crosses a port `lanes` rows a beat.
#[derive(Clone, Copy, Debug, serde::Serialize)]
pub struct PortShape {
    /// Of a frame.
    pub rows: usize,
    /// The values in a row.
    pub columns: usize,
    /// Of a value.
    pub bits: usize,
    /// The rows in a beat.
    pub lanes: usize,
}

impl PortShape {
    /// Of a frame.
    pub fn beats(self) -> usize {
        self.rows.div_ceil(self.lanes)
    }

    /// The bits of `tdata` that are no padding.
    pub fn used(self) -> usize {
        self.lanes * self.columns * self.bits
    }

    /// The bits of one stream's `tdata`.
    pub fn width(self) -> usize {
        self.used().next_multiple_of(8)
    }

    /// The beats of a frame, with `user` beside its `tlast`.
    pub fn pack(self, values: impl IntoIterator<Item = i8>, user: bool) -> Vec<Beat> {
        let mut beats = Beat::frame(&Vec::from_iter(values), self.lanes * self.columns, self.bits);
        beats[self.beats() - 1].user = user;
        beats
    }

    /// The same, from the bits of its values.
    pub fn pack_bits(self, bits: &[bool], user: bool) -> Vec<Beat> {
        Self { columns: self.columns * self.bits, bits: 1, ..self }
            .pack(bits.iter().map(|&bit| bit.into()), user)
    }

    /// The row and the column of bit `index` of a beat. Padding is past the last lane's last column.
    pub fn locate(self, beat: usize, index: usize) -> (usize, usize) {
        let lane = (index / self.bits / self.columns).min(self.lanes - 1);
        (beat * self.lanes + lane, index / self.bits - lane * self.columns)
    }

    /// Where in `tdata` each `value` lies, in words.
    pub fn describe(self, value: &str) -> String {
        let Self { columns, bits, lanes, .. } = self;
        let (lane, index) =
            if lanes > 1 { (" of lane l", format!("l*{columns} + j")) } else { ("", "j".into()) };
        let place = match (bits, lanes) {
            (1, _) => index,
            (_, 1) => format!("{index}*{bits} +: {bits}"),
            _ => format!("({index})*{bits} +: {bits}"),
        };
        let padding = if self.used() < self.width() {
            format!("; zeros from bit {}", self.used())
        } else {
            String::new()
        };
        format!("{value} j{lane} at [{place}], j < {columns}{padding}")
    }
}
