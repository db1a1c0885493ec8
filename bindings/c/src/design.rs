//! Designs. Every `unsafe` block passes on what the header asks of the caller.

use crate::boundary::{self, Output, create, free, guard, status, text};
use anyhow::{Context, Result, ensure};
use bee_formats::design::{self, Choices};
use bee_model::Design;
use std::ffi::c_char;

/// A code and its decoder.
pub struct BeeDesign(Design);

pub unsafe fn borrow<'a>(design: *const BeeDesign) -> Result<&'a Design> {
    Ok(&unsafe { design.as_ref() }.context("design is NULL")?.0)
}

unsafe fn size(design: *const BeeDesign, size: fn(&Design) -> usize) -> i32 {
    guard(-1, || Ok(size(unsafe { borrow(design) }?).try_into()?))
}

/// The design that the text of a design file gives, such as "{preset: 'pc-c2', llr_bits: 6}".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_design_new(keys: *const c_char) -> *mut BeeDesign {
    create(|| Choices::default().text(unsafe { text(keys, "keys") }?).resolve().map(BeeDesign))
}

/// The design in a TOML or JSON file, with its weights, such as the NAME.json of `bee generate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_design_load(path: *const c_char) -> *mut BeeDesign {
    create(|| design::load(unsafe { text(path, "path") }?).map(BeeDesign))
}

/// Saves a design with its weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_design_save(design: *const BeeDesign, path: *const c_char) -> i32 {
    status(|| unsafe { design::save(text(path, "path")?, borrow(design)?) })
}

/// Frees a design. Like each _free function, it takes NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_design_free(design: *mut BeeDesign) {
    unsafe { free(design) }
}

/// The code bits of a frame or block.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_frame_bits(design: *const BeeDesign) -> i32 {
    unsafe { size(design, Design::frame_bits) }
}

/// The information bits of a frame or block.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_information_bits(design: *const BeeDesign) -> i32 {
    unsafe { size(design, Design::information_bits) }
}

/// The bits of a quantised LLR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_llr_bits(design: *const BeeDesign) -> i32 {
    unsafe { size(design, |design| design.spec().llr_bits) }
}

/// The frames that a decoder holds before it gives the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_delay(design: *const BeeDesign) -> i32 {
    unsafe { size(design, |design| design.weave().delay()) }
}

/// Gives the two's-complement code that a core takes for each of `count` LLRs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_quantise(
    design: *const BeeDesign,
    llrs: *const f64,
    count: usize,
    codes: *mut i8,
) -> i32 {
    status(|| unsafe {
        let (design, codes) = (borrow(design)?, Output::new(codes, count, count, "codes")?);
        codes.fill(boundary::llrs(llrs, count)?.iter().map(|&llr| design.quantise(llr)).collect::<Vec<_>>());
        Ok(())
    })
}

/// Picks the information out of the `count` code bits of one frame.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_information(
    design: *const BeeDesign,
    frame: *const u8,
    count: usize,
    information: *mut u8,
    room: usize,
) -> i32 {
    status(|| unsafe {
        let design = borrow(design)?;
        ensure!(count == design.frame_bits(), "a frame has {} bits, and not {count}", design.frame_bits());
        let information = Output::new(information, room, design.information_bits(), "information")?;
        information.fill(design.information(&boundary::bits(frame, count, "frame")?));
        Ok(())
    })
}
