//! `bee vectors`, read by the documented format alone.

use crate::workshop::*;

/// Each line's fields, each as bits from the lowest.
fn lines(workshop: &Workshop, file: &str) -> Vec<Vec<Vec<bool>>> {
    let nibble = |digit: char| [0, 1, 2, 3].map(|bit| digit.to_digit(16).unwrap() >> bit & 1 == 1);
    let fields =
        |line: &str| line.split('_').map(|field| field.chars().rev().flat_map(nibble).collect()).collect();
    let text = workshop.read(file);
    assert!(text.starts_with("// bee vectors, format 1"));
    text.lines().skip(1).map(fields).collect()
}

fn value(bits: &[bool]) -> i32 {
    bits.iter().rev().fold(0, |value, &bit| 2 * value + i32::from(bit))
}

#[test]
fn vectors_hold_what_the_decoder_reads_sends_and_gives() {
    let workshop = Workshop::new();
    let design = "--code 27,17,2 --iterations 2 --tail 1 --early-stop false";
    let index = workshop.json(&format!("vectors {design} --frames 3 --out ."));
    let [input, output, messages] = ["input", "output", "messages"].map(|name| {
        let lines = lines(&workshop, index[name]["file"].as_str().unwrap());
        assert_eq!(index[name]["lines"], lines.len());
        lines
    });
    assert!(index["format"] == 1 && index["frames"] == 3 && messages.len() == 3 * 6 * 27);

    let llr =
        |code: &[bool]| format!("{}\n", (f64::from(value(code) - 32 * i32::from(code[4])) + 0.5) * 0.75);
    workshop.write(
        "llrs.txt",
        String::from_iter(input.iter().flat_map(|line| line[1].chunks(5).take(27).map(llr))),
    );
    workshop.run(&format!("bee decode {design} --codeword --input llrs.txt --output bits.txt"));
    let decoded: Vec<bool> = workshop.read("bits.txt").split_whitespace().map(|bit| bit == "1").collect();
    assert_eq!(decoded, Vec::from_iter(output.iter().flat_map(|line| line[1][..27].to_vec())));

    for (number, line) in (0..).zip(&messages) {
        let place = [number / (6 * 27), number / 27 % 6, number % 27];
        assert_eq!([0, 1, 2].map(|field| value(&line[field])), place);
        // The last half-iteration's words are the columns of the result.
        if let [frame, 5, column] = place.map(|number| number as usize) {
            assert!((0..27).all(|row| line[4][row] == output[27 * frame + row][1][column]));
        }
    }
    let flags: Vec<i32> = output.iter().map(|line| value(&line[0])).filter(|&flags| flags != 0).collect();
    assert_eq!(flags[..2], [1, 3], "a frame that decodes, then one that fails");
}

#[test]
fn only_a_core_has_vectors() {
    let workshop = Workshop::new();
    workshop.fails(&format!("bee vectors {QUICK} --float --out ."), 2, "fixed point");
    workshop.fails(&format!("bee vectors {QUICK} --decoder anchor --out ."), 2, "software baseline");
}
