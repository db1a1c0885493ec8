//! The C library. `include/bee.h` is generated from these files, and its head states what every
//! function here asks of its pointers.

#![allow(clippy::missing_safety_doc, reason = "the header has one rule for all pointers")]

mod boundary;
mod coding;
mod design;
mod dpi;

#[cfg(test)]
mod tests {
    use std::path::Path;

    #[test]
    fn the_header_is_up_to_date() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let builder = cbindgen::Builder::new().with_config(cbindgen::Config::from_root_or_default(root));
        let (mut header, path) = (Vec::new(), root.join("include/bee.h"));
        builder.with_src(root.join("src/lib.rs")).generate().unwrap().write(&mut header);
        if std::env::var_os("BEE_WRITE_HEADER").is_some() {
            std::fs::write(&path, &header).unwrap();
        }
        assert!(std::fs::read(path).unwrap() == header, "`make header` writes it again");
    }
}
