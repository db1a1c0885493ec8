//! The memories between passes, and the loader that fills them.

mod grades;
mod llr_store;
mod loader;
mod serialiser;
mod transposer;
mod words;

pub(crate) use loader::Loader;
pub(crate) use words::WordMemory;
