//! Memory for `bee_pkg.sv`. Simulators differ in how they pass dynamic arrays, and some cannot, so the
//! package copies each through a buffer, and needs no code that is compiled against a simulator.
//! Every `unsafe` block passes on what the header asks of the caller.

use crate::boundary::{create, free, guard};
use anyhow::{Context, Result};
use std::ffi::c_void;

/// An array of bytes or of reals, for SystemVerilog. C has no need of it.
pub struct BeeBuffer {
    bytes: Vec<i8>,
    reals: Vec<f64>,
}

unsafe fn access<T>(
    buffer: *mut BeeBuffer,
    failed: T,
    access: impl FnOnce(&mut BeeBuffer) -> Option<T>,
) -> T {
    guard(failed, || unsafe { buffer.as_mut() }.and_then(access).context("the buffer has no such element"))
}

fn zeros<T: Clone + Default>(count: i32) -> Result<Vec<T>> {
    Ok(vec![T::default(); count.try_into()?])
}

/// A buffer of so many bytes, or else of so many reals.
#[unsafe(no_mangle)]
pub extern "C" fn bee_buffer_new(bytes: i32, reals: i32) -> *mut BeeBuffer {
    create(|| Ok(BeeBuffer { bytes: zeros(bytes)?, reals: zeros(reals)? }))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_buffer_data(buffer: *mut BeeBuffer) -> *mut c_void {
    let data = |BeeBuffer { bytes, reals }: &mut BeeBuffer| {
        Some(if reals.is_empty() { bytes.as_mut_ptr().cast() } else { reals.as_mut_ptr().cast() })
    };
    unsafe { access(buffer, std::ptr::null_mut(), data) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_buffer_byte(buffer: *mut BeeBuffer, index: i32) -> i8 {
    unsafe { access(buffer, -1, |buffer| buffer.bytes.get(index as usize).copied()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_buffer_real(buffer: *mut BeeBuffer, index: i32) -> f64 {
    unsafe { access(buffer, f64::NAN, |buffer| buffer.reals.get(index as usize).copied()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_buffer_set_byte(buffer: *mut BeeBuffer, index: i32, value: i8) {
    unsafe { access(buffer, (), |buffer| buffer.bytes.get_mut(index as usize).map(|byte| *byte = value)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_buffer_set_real(buffer: *mut BeeBuffer, index: i32, value: f64) {
    unsafe { access(buffer, (), |buffer| buffer.reals.get_mut(index as usize).map(|real| *real = value)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn bee_buffer_free(buffer: *mut BeeBuffer) {
    unsafe { free(buffer) }
}
