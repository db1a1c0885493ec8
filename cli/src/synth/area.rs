//! What cells cost.

use std::ops::AddAssign;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub luts: u64,
    pub ffs: u64,
    pub brams: u64,
    /// Of generic gates. A NAND2 has four.
    pub transistors: u64,
    /// Of generic memories.
    pub ram_bits: u64,
}

impl Area {
    /// The area of a Yosys cell. LUT4s are counted as in nextpnr's "Total LUT4s": an ECP5 carry
    /// cell takes two, and a 16 x 4 LUT RAM four and two more to write it. The gates' transistors
    /// are those of Yosys's `stat -tech cmos`.
    pub fn of_cell(kind: &str, ram_bits: u64) -> Self {
        let luts = |luts| Self { luts, ..Self::default() };
        let gate = |transistors| Self { transistors, ..Self::default() };
        match kind {
            "LUT4" | "SB_LUT4" => luts(1),
            "CCU2C" => luts(2),
            "TRELLIS_DPR16X4" => luts(6),
            "DP16KD" | "PDPW16KD" | "SB_RAM40_4K" => Self { brams: 1, ..Self::default() },
            "$mem_v2" => Self { ram_bits, ..Self::default() },
            _ if kind == "TRELLIS_FF" || kind.contains("_DFF") => Self { ffs: 1, ..Self::default() },
            "$_NOT_" => gate(2),
            "$_NAND_" | "$_NOR_" => gate(4),
            "$_AND_" | "$_OR_" | "$_ANDNOT_" | "$_ORNOT_" | "$_AOI3_" | "$_OAI3_" => gate(6),
            "$_AOI4_" | "$_OAI4_" => gate(8),
            "$_NMUX_" => gate(10),
            "$_XOR_" | "$_XNOR_" | "$_MUX_" => gate(12),
            _ => Self::default(),
        }
    }

    pub fn nand2(self) -> u64 {
        self.transistors.div_ceil(4)
    }
}

impl AddAssign for Area {
    fn add_assign(&mut self, other: Self) {
        self.luts += other.luts;
        self.ffs += other.ffs;
        self.brams += other.brams;
        self.transistors += other.transistors;
        self.ram_bits += other.ram_bits;
    }
}
