//! Empty on purpose. `rust-hdl-core` 0.46, its latest release, depends on `svg` 0.10 and uses nothing
//! of it. That crate holds code that a future Rust will reject, so the workspace builds this in its place.
