//! What the release ab1ee97 promised: its API, and the bits that its designs decode to.

mod api;
mod designs;
#[path = "../common/workshop.rs"]
mod workshop;
