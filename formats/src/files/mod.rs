//! Files as people save them, and outputs that appear whole or not at all.

mod checksum;
mod document;
mod endings;
mod folder;
mod input;
mod number;
mod output;
mod sealed;
mod sheet;

pub use checksum::Checksum;
pub use document::{Document, parse_keys, write_document};
pub use endings::{ensure_ending, ensure_svg};
pub use folder::{Folder, Record};
pub use input::{Bytes, Input, input_name, read_text};
pub use number::{cell_error, number};
pub use output::{
    Output, discard_unfinished, ensure_apart, ensure_writable, first_unfinished, stdout_holds_data, write,
};
pub use sealed::Sealed;
pub use sheet::Sheet;
