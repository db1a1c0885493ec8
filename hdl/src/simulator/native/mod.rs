//! A program's operations as x86-64 machine code: a few instructions each, with no branch.

mod x86;

use super::engine::{Engine, WIDEST_WINDOW};
use super::program::{Kind, Operation, Pattern, Program, Word};
use memmap2::{Mmap, MmapMut};
use std::io;
use x86::Operand::{self, At, In, Indexed};
use x86::integer::*;
use x86::*;

/// `rax` is spare. The three arguments come in `rdi`, `rsi` and `rdx`, and `rcx` points near the latest result.
const SPARE: Register = 0;
const NEAR: Register = 1;
const PATTERNS: Register = 2;
const TABLES: Register = 6;
const WORDS: Register = 7;
/// The others hold the latest results. A function must restore the first six.
const HOLDERS: [Register; 10] = [3, 5, 12, 13, 14, 15, 8, 9, 10, 11];

/// Runs some operations of one program, none of which is a call.
pub(super) struct Function {
    code: Mmap,
    /// The words, the table entries and the patterns that it may touch.
    sizes: [usize; 3],
}

impl Function {
    /// An error means that the system gives no memory for code.
    pub fn new(program: &Program, operations: &[(Kind, Operation)]) -> io::Result<Self> {
        assert!(program.engine != Engine::Loops && program.engine.is_supported());
        let mut writer =
            Writer { program, code: Assembler::default(), held: [None; HOLDERS.len()], next: 0, near: 0 };
        HOLDERS[..6].iter().for_each(|&register| writer.code.push(register));
        writer.code.integer(MOV, NEAR, In(WORDS));
        writer.code.avx2(VPXOR, 7, 7, In(7));
        operations.iter().for_each(|&(kind, operation)| writer.operation(kind, operation));
        HOLDERS[..6].iter().rev().for_each(|&register| writer.code.pop(register));
        writer.code.leave();
        let mut code = MmapMut::map_anon(writer.code.bytes.len())?;
        code.copy_from_slice(&writer.code.bytes);
        Ok(Self {
            code: code.make_exec()?,
            sizes: [program.initial.len(), program.tables.len(), program.patterns.len()],
        })
    }

    pub fn call(&self, words: &mut [u64], program: &Program) {
        assert_eq!([words.len(), program.tables.len(), program.patterns.len()], self.sizes);
        #[cfg(target_arch = "x86_64")]
        // SAFETY: this is generated code. It follows that calling convention, uses only instructions that
        // the processor was found to have, and each of its addresses was checked against these sizes.
        unsafe {
            type Entry = unsafe extern "sysv64" fn(*mut u64, *const u64, *const Pattern);
            let entry = std::mem::transmute::<*const u8, Entry>(self.code.as_ptr());
            entry(words.as_mut_ptr(), program.tables.as_ptr(), program.patterns.as_ptr());
        }
    }
}

struct Writer<'a> {
    program: &'a Program,
    code: Assembler,
    /// The word in each of the [`HOLDERS`], and the one whose turn it is to take another.
    held: [Option<Word>; HOLDERS.len()],
    next: usize,
    /// The word that [`NEAR`] points at. Those around it have shorter addresses.
    near: Word,
}

/// The bytes before item `index` of `count`, which each have `size`.
fn offset(index: usize, count: usize, size: usize) -> i32 {
    assert!(index < count, "an operation stays within its program");
    i32::try_from(index * size).expect("a program is smaller than 2 GB")
}

impl Writer<'_> {
    fn memory(&self, word: Word) -> Operand {
        let bytes = offset(word as usize, self.program.initial.len(), 8);
        let from_near = bytes - 8 * self.near as i32;
        if i8::try_from(from_near).is_ok() { At(NEAR, from_near) } else { At(WORDS, bytes) }
    }

    fn operand(&self, word: Word) -> Operand {
        self.held
            .iter()
            .position(|&held| held == Some(word))
            .map_or(self.memory(word), |holder| In(HOLDERS[holder]))
    }

    /// A register that holds `operand`: its own, or else the spare one.
    fn load(&mut self, operand: Operand) -> Register {
        if let In(register) = operand {
            return register;
        }
        self.code.integer(MOV, SPARE, operand);
        SPARE
    }

    /// Combines each operand in turn into `to`.
    fn chain(&mut self, to: Register, steps: &[(&[u8], Operand)]) {
        steps.iter().for_each(|&(opcode, operand)| self.code.integer(opcode, to, operand));
    }

    fn operation(&mut self, kind: Kind, operation: Operation) {
        let Operation { to, a, b, c, .. } = operation;
        if matches!(self.memory(to), At(WORDS, _)) {
            self.near = to + 4;
            self.code.integer(LEA, NEAR, At(WORDS, 8 * self.near as i32));
        }
        while self.held[self.next].is_some_and(|word| [a, b, c].contains(&word)) {
            self.next = (self.next + 1) % HOLDERS.len();
        }
        self.compute(kind, operation, HOLDERS[self.next]);
        self.code.integer(STORE, HOLDERS[self.next], self.memory(to));
        self.held[self.next] = Some(to);
        self.next = (self.next + 1) % HOLDERS.len();
    }

    fn compute(&mut self, kind: Kind, operation: Operation, to: Register) {
        let Operation { a, b, c, shift, .. } = operation;
        let [a, b, c] = match kind {
            Kind::Lookup => [a, 0, 0],
            Kind::Permute => [0, b, 0],
            _ => [a, b, c],
        }
        .map(|word| self.operand(word));
        let from_carry = (SBB, In(to));
        match kind {
            Kind::Copy => self.chain(to, &[(MOV, a)]),
            Kind::And => self.chain(to, &[(MOV, a), (AND, b)]),
            Kind::Or => self.chain(to, &[(MOV, a), (OR, b)]),
            Kind::Xor => self.chain(to, &[(MOV, a), (XOR, b)]),
            Kind::Add => self.chain(to, &[(MOV, a), (ADD, b)]),
            Kind::Sub => self.chain(to, &[(MOV, a), (SUB, b)]),
            Kind::AndNot => {
                let inverted = self.load(b);
                self.code.scalar(ANDN, to, inverted, a);
            }
            Kind::Select => {
                let c = In(self.load(c));
                self.chain(to, &[(MOV, b), (XOR, c), (AND, a), (XOR, c)]);
            }
            Kind::Mux => {
                self.chain(to, &[if operation.c == 0 { (XOR, In(to)) } else { (MOV, c) }]);
                self.code.test_bit(a, shift);
                self.chain(to, &[(CMOVC, b)]);
            }
            Kind::Rotate => self.code.rotate_right(to, a, 64 - shift),
            Kind::Insert => {
                self.code.rotate_right(to, a, 64 - shift);
                match operation.b {
                    0 => self.chain(to, &[(AND, c)]),
                    _ => self.chain(to, &[(XOR, b), (AND, c), (XOR, b)]),
                }
            }
            Kind::Differs => {
                self.chain(to, &[(MOV, a), (XOR, b)][..1 + usize::from(operation.b != 0)]);
                self.chain(to, &[(AND, c)]);
                self.code.negate(to);
                self.chain(to, &[from_carry]);
            }
            Kind::Less => {
                self.chain(SPARE, &[(MOV, b), (AND, c)]);
                self.chain(to, &[(MOV, a), (AND, c), (CMP, In(SPARE)), from_carry]);
            }
            Kind::Parity => {
                self.chain(to, &[(MOV, a), (AND, c)]);
                self.code.count_ones(to);
                self.code.test_bit(In(to), 0);
                self.chain(to, &[from_carry]);
            }
            Kind::Lookup => {
                let (first, mask) = (operation.b as usize, operation.c);
                let last = offset(first + mask as usize, self.program.tables.len(), 8);
                self.code.rotate_right(SPARE, a, shift);
                self.code.mask_rax(mask);
                self.chain(to, &[(MOV, Indexed(TABLES, last - 8 * mask as i32))]);
            }
            Kind::Permute => {
                self.permute(operation.a as usize, operation.c as usize, to);
                self.chain(to, &[(XOR, b)][..usize::from(operation.b != 0)]);
            }
            Kind::Call => unreachable!("calls lie between functions"),
        }
    }

    /// Shuffles the byte that holds each bit into that bit's place, and tests the bytes under their masks.
    fn permute(&mut self, first: usize, number: usize, to: Register) {
        let Program { engine, initial, patterns, .. } = self.program;
        let window = offset(first, initial.len() + 1 - WIDEST_WINDOW, 8);
        let bytes = offset(number, patterns.len(), size_of::<Pattern>());
        let masks = bytes + std::mem::offset_of!(Pattern, masks) as i32;
        if *engine == Engine::Avx512 {
            let pattern = &patterns[number];
            self.code.avx512(VMOVDQU, 0, 0, At(PATTERNS, bytes));
            if pattern.bytes.iter().zip(pattern.masks).all(|(&byte, mask)| byte >= 64 || mask == 0) {
                self.code.avx512(VPERMB, 1, 0, At(WORDS, window + 64));
            } else {
                self.code.avx512(VMOVDQU, 1, 0, At(WORDS, window));
                self.code.avx512(VPERMT2B, 1, 0, At(WORDS, window + 64));
            }
            self.code.avx512(VPTESTMB, 1, 1, At(PATTERNS, masks));
            return self.code.scalar(KMOVQ, to, 0, In(1));
        }
        self.code.avx2(VBROADCASTI128, 0, 0, At(WORDS, window));
        for (half, zeros) in [(0, to), (32, SPARE)] {
            self.code.avx2(VPSHUFB, 1, 0, At(PATTERNS, bytes + half));
            self.code.avx2(VPAND, 1, 1, At(PATTERNS, masks + half));
            self.code.avx2(VPCMPEQB, 1, 1, In(7));
            self.code.avx2(VPMOVMSKB, zeros, 0, In(1));
        }
        self.code.rotate_right(SPARE, In(SPARE), 32);
        self.chain(to, &[(OR, In(SPARE))]);
        self.code.not(to);
    }
}
