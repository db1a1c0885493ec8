//! Files as people save them, and outputs that appear whole or not at all.

mod checksum;
mod document;
mod endings;
mod folder;
mod guard;
mod input;
mod number;
mod output;
mod sealed;
mod sheet;
mod syntax;
mod temporary;

pub use checksum::Checksum;
pub use document::{Document, write_document};
pub use endings::{ensure_ending, ensure_svg};
pub use folder::Folder;
pub use guard::{allow_replacing, note_input, protect_inputs};
pub use input::{Bytes, Input, input_name, read, read_text};
pub use number::{cell_error, number};
pub use output::{
    Output, before_commits, discard_unfinished, ensure_apart, ensure_writable, first_unfinished, is_same,
    is_stream, stdout_holds_data, write,
};
pub use sealed::Sealed;
pub use sheet::Sheet;
pub(crate) use syntax::is_json;
pub use syntax::parse_keys;
