//! The few x86-64 instructions that programs need, as bytes. All integer operands have 64 bits.

/// A register's number: a general one, a vector or a mask, as the instruction says.
pub(super) type Register = u8;

/// A register, or memory.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operand {
    In(Register),
    /// So many bytes from where a register points. That is never `rsp` or `r12`.
    At(Register, i32),
    /// The same, plus eight times `rax`.
    Indexed(Register, i32),
}

/// The opcodes of instructions of the form `register, operand`.
pub(super) mod integer {
    pub const ADD: &[u8] = &[0x03];
    pub const OR: &[u8] = &[0x0b];
    pub const SBB: &[u8] = &[0x1b];
    pub const AND: &[u8] = &[0x23];
    pub const SUB: &[u8] = &[0x2b];
    pub const XOR: &[u8] = &[0x33];
    pub const CMP: &[u8] = &[0x3b];
    pub const STORE: &[u8] = &[0x89];
    pub const MOV: &[u8] = &[0x8b];
    pub const LEA: &[u8] = &[0x8d];
    pub const CMOVC: &[u8] = &[0x0f, 0x42];
}

/// An instruction with a VEX or an EVEX prefix: its opcode map, its implied prefix, its W bit and its opcode.
#[derive(Clone, Copy)]
pub(super) struct Extended(u8, u8, u8, u8);

pub(super) const ANDN: Extended = Extended(2, 0, 1, 0xf2);
pub(super) const KMOVQ: Extended = Extended(1, 3, 1, 0x93);
pub(super) const VBROADCASTI128: Extended = Extended(2, 1, 0, 0x5a);
pub(super) const VMOVDQU: Extended = Extended(1, 2, 0, 0x6f);
pub(super) const VPAND: Extended = Extended(1, 1, 0, 0xdb);
pub(super) const VPCMPEQB: Extended = Extended(1, 1, 0, 0x74);
pub(super) const VPERMB: Extended = Extended(2, 1, 0, 0x8d);
pub(super) const VPERMT2B: Extended = Extended(2, 1, 0, 0x7d);
pub(super) const VPMOVMSKB: Extended = Extended(1, 1, 0, 0xd7);
pub(super) const VPSHUFB: Extended = Extended(2, 1, 0, 0x00);
pub(super) const VPTESTMB: Extended = Extended(2, 1, 0, 0x26);
pub(super) const VPXOR: Extended = Extended(1, 1, 0, 0xef);
const RORX: Extended = Extended(3, 3, 1, 0xf0);

#[derive(Default)]
pub(super) struct Assembler {
    pub bytes: Vec<u8>,
}

impl Assembler {
    pub fn integer(&mut self, opcode: &[u8], register: Register, operand: Operand) {
        self.bytes.push(0x48 | high_bits(register, operand));
        self.bytes.extend(opcode);
        self.operands(register, operand, true);
    }

    /// An instruction on general or mask registers. `source` is 0 where it takes none.
    pub fn scalar(&mut self, instruction: Extended, register: Register, source: Register, operand: Operand) {
        self.vex(instruction, 0, register, source, operand);
    }

    /// One on vectors of 256 bits.
    pub fn avx2(&mut self, instruction: Extended, register: Register, source: Register, operand: Operand) {
        self.vex(instruction, 4, register, source, operand);
    }

    /// One on the first eight vectors of 512 bits.
    pub fn avx512(&mut self, instruction: Extended, register: Register, source: Register, operand: Operand) {
        let Extended(map, prefix, w, opcode) = instruction;
        let extensions = !high_bits(register, operand) << 5 | 0x10;
        self.bytes.extend([0x62, extensions | map, w << 7 | (!source & 15) << 3 | 4 | prefix, 0x48, opcode]);
        // A short displacement would count whole vectors.
        self.operands(register, operand, false);
    }

    pub fn rotate_right(&mut self, register: Register, operand: Operand, places: u8) {
        self.scalar(RORX, register, 0, operand);
        self.bytes.push(places % 64);
    }

    /// Puts a bit into the carry flag.
    pub fn test_bit(&mut self, operand: Operand, place: u8) {
        self.integer(&[0x0f, 0xba], 4, operand);
        self.bytes.push(place);
    }

    pub fn not(&mut self, register: Register) {
        self.integer(&[0xf7], 2, Operand::In(register));
    }

    /// Sets the carry flag unless the register is zero.
    pub fn negate(&mut self, register: Register) {
        self.integer(&[0xf7], 3, Operand::In(register));
    }

    pub fn count_ones(&mut self, register: Register) {
        self.bytes.push(0xf3);
        self.integer(&[0x0f, 0xb8], register, Operand::In(register));
    }

    pub fn mask_rax(&mut self, mask: u32) {
        self.bytes.push(0x25);
        self.bytes.extend(mask.to_le_bytes());
    }

    pub fn push(&mut self, register: Register) {
        self.bytes.extend([0x40 | register >> 3, 0x50 | register & 7]);
    }

    pub fn pop(&mut self, register: Register) {
        self.bytes.extend([0x40 | register >> 3, 0x58 | register & 7]);
    }

    /// `vzeroupper`, then `ret`.
    pub fn leave(&mut self) {
        self.bytes.extend([0xc5, 0xf8, 0x77, 0xc3]);
    }

    fn vex(
        &mut self,
        instruction: Extended,
        length: u8,
        register: Register,
        source: Register,
        operand: Operand,
    ) {
        let Extended(map, prefix, w, opcode) = instruction;
        let extensions = !high_bits(register, operand) << 5;
        self.bytes.extend([0xc4, extensions | map, w << 7 | (!source & 15) << 3 | length | prefix, opcode]);
        self.operands(register, operand, true);
    }

    /// The ModRM byte, and what follows it.
    fn operands(&mut self, register: Register, operand: Operand, may_be_short: bool) {
        let register = (register & 7) << 3;
        match operand {
            Operand::In(other) => self.bytes.push(0xc0 | register | other & 7),
            Operand::At(base, bytes) if may_be_short && i8::try_from(bytes).is_ok() => {
                self.bytes.extend([0x40 | register | base & 7, bytes as u8]);
            }
            Operand::At(base, bytes) => {
                self.bytes.push(0x80 | register | base & 7);
                self.bytes.extend(bytes.to_le_bytes());
            }
            Operand::Indexed(base, bytes) => {
                self.bytes.extend([0x84 | register, 0xc0 | base & 7]);
                self.bytes.extend(bytes.to_le_bytes());
            }
        }
    }
}

/// The bits R, X and B of a prefix.
fn high_bits(register: Register, operand: Operand) -> u8 {
    let (Operand::In(base) | Operand::At(base, _) | Operand::Indexed(base, _)) = operand;
    (register >> 3) << 2 | base >> 3
}
