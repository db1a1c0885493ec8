//! Files as people save them, and outputs that appear whole or not at all.

mod document;
mod input;
mod output;

pub use document::{Document, write_document};
pub use input::read_text;
#[allow(unused_imports)]
pub use output::{Output, ensure_writable, write};
