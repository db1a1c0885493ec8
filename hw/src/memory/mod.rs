//! The memories between passes, and the store of LLRs with its loader.

mod commutator;
mod gauge;
mod grades;
mod llr_bank;
mod llr_store;
mod selector;
mod shuffle;
mod strips;
mod transposer;

pub(crate) use gauge::Gauge;
pub(crate) use grades::GradeMemory;
pub(crate) use llr_bank::{Holding, LlrBank};
pub(crate) use llr_store::{LlrStore, StoreLayout};
pub(crate) use selector::Selector;
pub(crate) use strips::Loan;
pub(crate) use transposer::Transposer;
