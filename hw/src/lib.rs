//! Decoder cores in rust-hdl.
