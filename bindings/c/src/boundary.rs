//! Pointers, errors and panics, where they meet C. Each `unsafe` function asks what the header does.

use anyhow::{Context, Result, anyhow, bail, ensure};
use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

thread_local! {
    static ERROR: RefCell<CString> = RefCell::default();
}

/// Why this thread's last failed call failed. The text lasts until its next one.
#[unsafe(no_mangle)]
pub extern "C" fn bee_error() -> *const c_char {
    ERROR.try_with(|error| error.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// The library's version, such as "0.2.0".
#[unsafe(no_mangle)]
pub extern "C" fn bee_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The result of `work`, or `failed` after an error or a panic.
pub fn guard<T>(failed: T, work: impl FnOnce() -> Result<T>) -> T {
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(anyhow!("a fault in bee: {}", text.unwrap_or("it gave no reason")))
    });
    outcome.unwrap_or_else(|error| {
        let text = CString::new(format!("{error:#}").replace('\0', " ")).unwrap_or_default();
        // A thread that is ending has nowhere to keep it.
        let _ = ERROR.try_with(|error| error.replace(text));
        failed
    })
}

/// Gives C an object, or NULL.
pub fn create<T>(make: impl FnOnce() -> Result<T>) -> *mut T {
    guard(std::ptr::null_mut(), || Ok(Box::into_raw(Box::new(make()?))))
}

/// 0, or -1.
pub fn status(work: impl FnOnce() -> Result<()>) -> i32 {
    guard(-1, || work().map(|()| 0))
}

pub unsafe fn free<T>(object: *mut T) {
    status(|| {
        // SAFETY: it came from `create`.
        drop((!object.is_null()).then(|| unsafe { Box::from_raw(object) }));
        Ok(())
    });
}

pub unsafe fn text<'a>(text: *const c_char, name: &str) -> Result<&'a str> {
    ensure!(!text.is_null(), "{name} is NULL");
    // SAFETY: it is a C string.
    unsafe { CStr::from_ptr(text) }.to_str().with_context(|| format!("{name} is not UTF-8"))
}

pub unsafe fn input<'a, T>(values: *const T, count: usize, name: &str) -> Result<&'a [T]> {
    ensure!(!values.is_null() || count == 0, "{name} is NULL");
    ensure!(count <= isize::MAX as usize / size_of::<T>(), "no array has {count} {name}");
    // SAFETY: it is valid for its count.
    Ok(if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(values, count) } })
}

pub unsafe fn bits(bits: *const u8, count: usize, name: &str) -> Result<Vec<bool>> {
    let bit = |(index, &byte)| match byte {
        0 | 1 => Ok(byte == 1),
        _ => bail!("{name}[{index}] is {byte}, and not 0 or 1"),
    };
    // SAFETY: passed on.
    unsafe { input(bits, count, name) }?.iter().enumerate().map(bit).collect()
}

pub unsafe fn llrs<'a>(llrs: *const f64, count: usize) -> Result<&'a [f64]> {
    // SAFETY: passed on.
    let llrs = unsafe { input(llrs, count, "llrs") }?;
    llrs.iter().position(|llr| llr.is_nan()).map_or(Ok(llrs), |index| bail!("llrs[{index}] is NaN"))
}

/// An array for results, which may be uninitialised or lie over an input.
pub struct Output<T>(*mut T, usize);

impl<T> Output<T> {
    /// Fails unless it has `room` for the values that are `needed`.
    pub unsafe fn new(values: *mut T, room: usize, needed: usize, name: &str) -> Result<Self> {
        ensure!(!values.is_null() || needed == 0, "{name} is NULL");
        ensure!(room >= needed, "{name} has room for {room} values, and needs it for {needed}");
        Ok(Self(values, needed))
    }

    pub fn fill(self, values: Vec<impl Into<T>>) {
        for (index, value) in values.into_iter().take(self.1).enumerate() {
            // SAFETY: `new` was given room for so many.
            unsafe { self.0.add(index).write(value.into()) };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        assert_eq!(status(|| panic!("row 7")), -1);
        // SAFETY: it is this thread's last error.
        assert_eq!(unsafe { CStr::from_ptr(bee_error()) }, c"a fault in bee: row 7");
    }
}
