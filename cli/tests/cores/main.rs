//! `bee generate`, `vectors`, `sim` and `verify`, and the benches, as a user runs them.

mod benches;
mod equivalence;
mod generate;
mod line;
mod lint;
mod ofec;
mod ownership;
mod sign_off;
mod sim;
mod vectors;
#[path = "../common/workshop.rs"]
mod workshop;
