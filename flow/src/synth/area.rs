//! What cells cost. Each function gives `None` for a cell that its target does not have.

use super::json::MEMORY;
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
    /// Of a library's cells and macros.
    pub square_microns: f64,
    /// Of the macros alone.
    pub macro_microns: f64,
}

impl Area {
    fn of_luts(luts: u64) -> Self {
        Self { luts, ..Self::default() }
    }

    fn of_brams(brams: u64) -> Self {
        Self { brams, ..Self::default() }
    }

    fn of_flip_flop() -> Self {
        Self { ffs: 1, ..Self::default() }
    }

    /// LUT4s are counted as in nextpnr's "Total LUT4s": a carry cell takes two, and a 16 x 4 LUT
    /// RAM four and two more to write it.
    pub fn on_ecp5(kind: &str) -> Option<Self> {
        Some(match kind {
            "LUT4" => Self::of_luts(1),
            "CCU2C" => Self::of_luts(2),
            "TRELLIS_DPR16X4" => Self::of_luts(6),
            "TRELLIS_FF" => Self::of_flip_flop(),
            "DP16KD" | "PDPW16KD" => Self::of_brams(1),
            // The multiplexers beside the LUTs of a slice, and the PLL.
            "PFUMX" | "L6MUX21" | "EHXPLLL" => Self::default(),
            _ => return None,
        })
    }

    pub fn on_ice40(kind: &str) -> Option<Self> {
        Some(match kind {
            "SB_LUT4" => Self::of_luts(1),
            "SB_RAM40_4K" => Self::of_brams(1),
            // It is part of a LUT's cell.
            "SB_CARRY" => Self::default(),
            _ if kind.starts_with("SB_DFF") => Self::of_flip_flop(),
            _ => return None,
        })
    }

    /// A LUT of any size takes a LUT6, and a block RAM of 36 kbit counts as two of 18.
    pub fn on_ultrascale(kind: &str) -> Option<Self> {
        Some(match kind {
            "LUT1" | "LUT2" | "LUT3" | "LUT4" | "LUT5" | "LUT6" | "INV" => Self::of_luts(1),
            "SRL16E" | "SRLC32E" | "RAM32X1S" | "RAM64X1S" => Self::of_luts(1),
            "RAM32X1D" | "RAM64X1D" | "RAM128X1S" => Self::of_luts(2),
            "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => Self::of_luts(4),
            "RAM32M16" | "RAM64M8" | "RAM32X16DR8" | "RAM64X8SW" | "RAM256X1D" | "RAM512X1S" => {
                Self::of_luts(8)
            }
            "FDRE" | "FDSE" | "FDCE" | "FDPE" => Self::of_flip_flop(),
            "RAMB18E2" => Self::of_brams(1),
            "RAMB36E2" => Self::of_brams(2),
            // The carry chain and the multiplexers beside the LUTs of a slice.
            "CARRY4" | "CARRY8" | "MUXF7" | "MUXF8" | "MUXF9" => Self::default(),
            _ => return None,
        })
    }

    /// The transistors are those of Yosys's `stat -tech cmos`.
    pub fn in_gates(kind: &str, ram_bits: u64) -> Option<Self> {
        let transistors = match kind {
            MEMORY => return Some(Self { ram_bits, ..Self::default() }),
            "$_DFF_P_" => return Some(Self::of_flip_flop()),
            "$_NOT_" => 2,
            "$_NAND_" | "$_NOR_" => 4,
            "$_AND_" | "$_OR_" | "$_ANDNOT_" | "$_ORNOT_" | "$_AOI3_" | "$_OAI3_" => 6,
            "$_AOI4_" | "$_OAI4_" => 8,
            "$_NMUX_" => 10,
            "$_XOR_" | "$_XNOR_" | "$_MUX_" => 12,
            _ => return None,
        };
        Some(Self { transistors, ..Self::default() })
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
        self.square_microns += other.square_microns;
        self.macro_microns += other.macro_microns;
    }
}
