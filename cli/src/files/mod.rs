//! Files as people save them, and outputs that appear whole or not at all.

mod document;
mod input;
mod output;

pub use document::{Document, write_document};
pub use input::{Bytes, Input, input_name, read_text};
pub use output::{
    Output, discard_unfinished, ensure_apart, ensure_svg, ensure_writable, first_unfinished, write,
};
