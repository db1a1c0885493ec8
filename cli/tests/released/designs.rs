//! The files in `files/` were written by the release. Each line of `decoded.txt` gives the checksum of
//! what it decoded from the frames below, their Eb/N0, and the design.

use crate::workshop::{Workshop, checkout};

#[test]
fn stored_designs_and_tables_decode_to_the_same_bits() {
    let (workshop, files) = (Workshop::new(), checkout("cli/tests/released/files"));
    for file in files.read_dir().unwrap().map(Result::unwrap) {
        std::fs::copy(file.path(), workshop.path(file.file_name().to_str().unwrap())).unwrap();
    }
    let lines = workshop.read("decoded.txt");
    assert!(lines.lines().count() >= 20);
    for line in lines.lines() {
        let [sum, ebn0_db, design] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let [found, notes] = workshop.ends(
            &format!(
                "bee encode {design} --random 24 --output - | bee channel {design} --ebn0 {ebn0_db} --input - --output - |
                 bee decode {design} --codeword --input - --output - | cksum"
            ),
            0,
        );
        assert_eq!(found.split(' ').next(), Some(sum), "{line}\n{notes}");
    }
}
