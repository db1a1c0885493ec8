use super::reader::{Reader, ensure_bit};
use super::*;
use crate::names::Choice;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const LLRS: Shape =
    Shape { kind: ValueKind::Llrs, rows: 2, columns: 3, value_bits: 3, contents: "LLRs", unit: "frame" };
const BITS: Shape =
    Shape { kind: ValueKind::Bits, rows: 3, columns: 3, value_bits: 1, contents: "bits", unit: "frame" };

/// The options that the flags in `command` stand for.
fn options(command: &str) -> ReadOptions {
    let value = |flag| command.split(' ').skip_while(|word| *word != flag).nth(1);
    ReadOptions {
        format: value("--input-format").map(|name| Format::named(name).unwrap()),
        decimal: value("--decimal").map(|name| Decimal::named(name).unwrap()),
    }
}

/// Reads `bytes` as a file whose name, and flags, are in `command`.
fn read(shape: Shape, command: &str, bytes: impl AsRef<[u8]>) -> Result<Vec<f64>, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(command.split(' ').next().unwrap());
    std::fs::write(&path, bytes).unwrap();
    let check = |value| if shape.kind == ValueKind::Bits { ensure_bit(value) } else { Ok(()) };
    let all = || -> anyhow::Result<_> {
        let mut reader = Reader::open(&path, shape, &options(command))?;
        let frames: anyhow::Result<Vec<_>> =
            std::iter::from_fn(|| reader.next_frame(check).transpose()).collect();
        Ok(frames?.concat())
    };
    all().map_err(|error| format!("{error:#}"))
}

fn npy(descr: &str, fortran: bool, sizes: &[usize], data: &[u8]) -> Vec<u8> {
    let shape: String = sizes.iter().map(|size| format!("{size}, ")).collect();
    let order = if fortran { "True" } else { "False" };
    let keys = format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &[keys.len() as u8, 0][..], keys.as_bytes(), data].concat()
}

#[test]
fn what_tools_save_reads_alike() {
    for text in [
        "   1.5000000e+00  -2.0000000e+00   3.0000000e+00\n   2.5000000e-01  -Inf   6.0000000e+00\n",
        "# Created by Octave\n# name: x\n# type: matrix\n# rows: 2\n# columns: 3\n 1.5 -2 3\n .25 -Inf 6\n\n\n",
        "# type: matrix\n# ndims: 3\n 1 1 6\n1.5\n-2\n3\n0.25\n-Inf\n6\n",
        "#NVMe capture\n#NOTE! six values\n1.5 -2 3 .25 -inf 6",
        "llr = [1.5,-2,3;0.25,-Inf,6];",
        "[[1.5, -2.0, 3.0], [0.25, -Infinity, 6.0]]",
        "sep=;\nLLRs at 4,4 dB;;\n1,5;-2;3;\n;;\n0,25;-inf;6;\n",
        "\"1,5\",-2,3\n\"0,25\",-inf,6\n",
        "\"1.5,-2,3\"\n\"0.25,-inf,6\"\n",
        "llr\n1,5000\n-2\n3\n0,25\n-inf\n6\n",
        "1.5D+00\u{A0}\u{2212}2 +3 % first\n\u{FEFF}0.25 -1.#INF00 6 // second\n\x1A",
    ] {
        assert_eq!(
            read(LLRS, "a.txt", text),
            Ok(vec![1.5, -2.0, 3.0, 0.25, f64::NEG_INFINITY, 6.0]),
            "{text}"
        );
    }
    for text in
        ["100110001\n", "1,0,0\n1,1,0\n0,0,1", "1,0\n0,1\n1,0\n0,0\n1", "TRUE;FALSE;0,0;1,0;1e0;0;0;0;True"]
    {
        assert_eq!(
            read(BITS, "a.txt", text),
            Ok(vec![1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0, 1.0]),
            "{text}"
        );
    }
}

#[test]
fn row_and_column_numbers_are_not_data() {
    let rows: String = (0..4).map(|row| format!("{row}{}\n", ",-1.5".repeat(9))).collect();
    assert_eq!(read(LLRS, "pandas.csv", format!(",0,1,2,3,4,5,6,7,8\n{rows}")), Ok(vec![-1.5; 36]));
    for text in
        [",0\n0,1\n1,2\n2,3\n3,4\n4,5\n5,6\n", ",0,1,2\n0,1,2,3\n1,4,5,6\n", ";0;1;2\n0;1,0;2;3\n1;4;5;6"]
    {
        assert_eq!(read(LLRS, "pandas.csv", text), Ok(vec![1.0, 2.0, 3.0, 4.0, 5.0, 6.0]), "{text}");
    }
    assert!(read(LLRS, "series.csv", format!("0{}", "\n1.5".repeat(6))).unwrap_err().contains("pandas"));
    let long: String = (0..12).map(|row| format!("0,{row},-1.5\n")).collect();
    assert!(read(LLRS, "long.csv", long).unwrap_err().contains("column 2 counts up"));
}

#[test]
fn a_time_axis_is_not_data() {
    let table = |header: &str, row: fn(f64) -> String| {
        format!("{header}{}", String::from_iter((0..60).map(|step| row(f64::from(step - 30) * 2.5e-11))))
    };
    for text in [
        table("Time,Ampl\n", |time| format!("{time:e},-1.5\n")),
        table("", |time| format!("{time:.1e}\t-1.5\n")),
        table("SCOPE,31,Waveform\nSegments,1,SegmentSize,60\nt [s];U [V]\n", |time| {
            format!("{time:e};-1.5\n").replace('.', ",")
        }),
    ] {
        assert_eq!(read(LLRS, "scope.csv", &text), Ok(vec![-1.5; 60]), "{text}");
    }
    for (text, cause) in [
        (table("Ampl,Time\n", |time| format!("-1.5,{time:e}\n")), "column 2, \"Time\", rises"),
        (table("Time,Ch1,Ch2\n", |time| format!("{time:e},-1.5,2\n")), "column 1, \"Time\", is a time axis"),
    ] {
        assert!(read(LLRS, "scope.csv", text).unwrap_err().contains(cause), "{cause}");
    }
}

#[test]
fn a_file_of_other_things_is_blamed_on_its_first_line() {
    for (line, cause) in [
        (" (1.5e+00-2.5e-01j)\n", "line 1: \"(1.5e+00-2.5e-01j)\" is complex"),
        ("1.5 - 2.5i\n", "line 1: \"2.5i\" is complex"),
        ("0x1f\n", "line 1, value 1: \"0x1f\" is not a number"),
    ] {
        let error = read(LLRS, "a.txt", line.repeat(20_000)).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_header_longer_than_the_sample_is_passed_over() {
    const COLUMNS: usize = 18_000;
    let names = |prefix: &str| Vec::from_iter((0..COLUMNS).map(|column| format!("{prefix}{column}")));
    let row = vec!["-1.5"; COLUMNS].join(",");
    for text in [
        format!("{}\n{row}\n{row}\n", names("").join(",")),
        format!(",{}\n0,{row}\n1,{row}\n", names("").join(",")),
        format!("{}\n{row}\n{row}\n", names("Var").join(",")),
        format!("{}\n{row}\n{row}\n", names("Var").join(",")).replace(',', ";").replace('.', ","),
    ] {
        assert!(read(LLRS, "wide.csv", &text) == Ok(vec![-1.5; 2 * COLUMNS]), "{}", &text[..20]);
    }
}

#[test]
fn an_ambiguous_comma_needs_a_flag() {
    let text = "1,5\n".repeat(6);
    assert!(read(LLRS, "a.txt", &text).unwrap_err().contains("--decimal comma"));
    assert_eq!(read(LLRS, "a.txt --decimal comma", &text), Ok(vec![1.5; 6]));
    assert_eq!(read(LLRS, "a.txt --decimal point", &text), Ok([1.0, 5.0].repeat(6)));
}

#[test]
fn refusals_name_the_file_the_place_and_the_cause() {
    let nan = [1.0, f32::NAN].map(f32::to_le_bytes).concat();
    let cases: [(_, _, &[u8], _); 18] = [
        (LLRS, "a.txt", b"1.0 2 3\r\n4 nan 6", "a.txt, line 2, value 2: NaN"),
        (LLRS, "a.txt", b"1.0 2 x 4 5 6 7", "line 1, value 3: \"x\" is not a number"),
        (LLRS, "a.txt", b"1.0,2,3\n4,,6,7", "line 2, value 2: the cell is empty"),
        (LLRS, "a.txt", b"1.0,2,3\n4,#N/A,6", "line 2, value 2: the spreadsheet has #N/A"),
        (LLRS, "a.txt", b"1;2;3;4;5;6\n#WERT!;2;3;4;5;6", "line 2, value 1: the spreadsheet has #WERT!"),
        (LLRS, "a.txt", b"1 2 3\n4 5 6\n7\n", "line 3: frame 1 is cut off"),
        (LLRS, "a.txt", b"llr\n1.5,ok\n2.5,ok", "line 2, value 2: \"ok\""),
        (LLRS, "a.txt", b"# nothing\n", "holds no LLRs"),
        (LLRS, "a.txt", b"# ndims: 2\n 2 3\n1\n", "column by column"),
        (BITS, "a.txt", b"0 1 0\n0 2 1", "line 2, value 2: 2 is not a bit"),
        (LLRS, "a.f32", &nan, "value 2 at byte 4: NaN"),
        (LLRS, "a.f32", &nan[..6], "value 2 at byte 4: the file is cut off"),
        (LLRS, "a.dat", &nan, "--input-format f32"),
        (LLRS, "a.mat", b"MATLAB 5.0 MAT-file", "writematrix"),
        (BITS, "a.bin", &[0, 1, 1].repeat(9), "--input-format u8"),
        (LLRS, "a.npy", &npy("<f4", false, &[2, 3], &nan), "index [0, 1]: NaN"),
        (
            LLRS,
            "a.npy",
            &npy("<c8", false, &[6], &[0; 48]),
            "the array is complex. If these are symbols, `bee receive`",
        ),
        (LLRS, "a.npy", &npy("|i1", false, &[2, 3, 5], &[0; 30]), "along the last axis"),
    ];
    for (shape, name, bytes, message) in cases {
        let error = read(shape, name, bytes).unwrap_err();
        assert!(error.contains(message), "{error:?} lacks {message:?}");
    }
}

#[test]
fn an_empty_cell_is_reported_at_its_place() {
    for (text, place) in [
        ("1.5,2,3\n,5,6\n7,8,9\n1,2,3\n", "line 2, value 1"),
        (",2.5,3\n4,5,6\n", "line 1, value 1"),
        ("llr;b;c\n;2,5;3\n4;5;6\n", "line 2, value 1"),
        (",2.5,3,4,5,6\n", "line 1, value 1"),
        ("1\t2\t3\n\t5\t6\n", "line 2, value 1"),
        ("1\t2\t3\n4\t\t6\n", "line 2, value 2"),
        ("1.5,2,3\n4,5,\n7,8,9\n1,2,3\n", "line 2, value 3"),
        (",1.5,2,3\n,,5,6\n", "line 2, value 2"),
    ] {
        let error = read(LLRS, "a.csv", text).unwrap_err();
        assert!(error.contains(&format!("a.csv, {place}: the cell is empty")), "{text:?}: {error}");
    }
    assert!(read(LLRS, "a.csv", "1\n2\n\n4\n5\n6\n").unwrap_err().contains("line 3 holds no value"));
    // An empty column, and a last row that a spreadsheet has padded, lack no value.
    for text in [",1.0,2,3\n,4,5,6\n", "1.0,2,3,4\n5,6,,\n", "\t1\t\t2\t3\n\t4\t\t5\t6"] {
        assert_eq!(read(LLRS, "a.csv", text), Ok(vec![1.0, 2.0, 3.0, 4.0, 5.0, 6.0]), "{text:?}");
    }
}

#[test]
fn an_array_is_read_only_if_its_row_order_gives_frames() {
    let read =
        |sizes: &[usize]| read(LLRS, "a.npy", npy("|i1", false, sizes, &vec![1; sizes.iter().product()]));
    for (sizes, cause) in [
        (&[2, 3, 6][..], "last axis"),
        (&[2, 3, 3], "last axis"),
        (&[1, 2, 3, 12], "last axis"),
        (&[2, 3, 2, 2], "last axis"),
        (&[6, 12], "last axis"),
        (&[2, 5, 3], "middle axis"),
        (&[4, 3, 2], "transposed"),
    ] {
        assert!(read(sizes).unwrap_err().contains(cause), "{sizes:?}");
    }
    for sizes in
        [&[12][..], &[2, 3], &[2, 3, 1], &[2, 2, 3], &[2, 3, 2, 3], &[6, 6], &[6, 3], &[5, 6], &[6, 1]]
    {
        assert_eq!(read(sizes), Ok(vec![1.0; sizes.iter().product()]), "{sizes:?}");
    }
}

#[test]
fn beats_are_read_in_any_lanes_and_refused_in_another_shape() {
    let values = Ok(vec![2.0, 7.0, 7.0, 1.0, 7.0, 0.0]);
    for text in ["0_01fa\n1_0039\n", "// two lanes\r\n\r\n3_0073FA // last\r\n", "001fa\n10039"] {
        assert_eq!(read(LLRS, "a.hex", text), values, "{text}");
    }
    for (text, cause) in [
        ("0_01fa\n", "line 1: the file is cut off"),
        ("0_01fa\n0_0039\n", "line 2: tlast is missing"),
        ("0_01fa\n1_00x9\n", "line 2: 'x' is no hexadecimal digit"),
        ("0_01fa\n1_39\n", "line 2: this beat has 2 digits"),
        ("0_fa\n1_39\n", "2 beats of 8 bits are not"),
        ("3_0073fa\n3_0073fa\n", "line 2: tuser has ended the stream"),
        ("0000_0000_0000_1_0f", "messages"),
    ] {
        let error = read(LLRS, "a.hex", text).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn long_lines_and_long_column_major_arrays_cross_their_buffers() {
    let values: Vec<f64> = (0..300_000).map(|i| f64::from(i % 251 - 125)).collect();
    let line: Vec<_> = values.iter().map(f64::to_string).collect();
    assert!(read(LLRS, "a.csv", line.join(",")).unwrap() == values);
    let columns: Vec<u8> =
        (0..300_000).map(|i| (values[i % 100_000 * 3 + i / 100_000] as i8).cast_unsigned()).collect();
    assert!(read(LLRS, "a.npy", npy("|i1", true, &[100_000, 3], &columns)).unwrap() == values);
}

/// Whole frames of LLRs that every number type holds exactly, once multiplied by four.
fn quarters() -> impl Strategy<Value = Vec<f64>> {
    (10..20usize).prop_flat_map(|frames| {
        prop::collection::vec((-127..127).prop_map(|i| f64::from(i) / 4.0), 6 * frames)
    })
}

/// A whole number as NumPy stores it, low byte first.
fn stored(value: f64, descr: &str) -> Vec<u8> {
    match descr {
        "f8" => value.to_le_bytes().into(),
        "f4" => (value as f32).to_le_bytes().into(),
        "f2" if value == 0.0 => vec![0, 0],
        "f2" => {
            let bits = (value as f32).to_bits();
            ((bits >> 16 & 0x8000 | (((bits & 0x7FFF_FFFF) >> 13) - (112 << 10))) as u16).to_le_bytes().into()
        }
        _ => (value as i64).to_le_bytes()[..descr[1..].parse().unwrap()].into(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn text_reads_alike_however_it_was_saved(
        values in quarters(),
        (separator, mark) in select(&[(" ", "."), ("\t", "."), (",", "."), (", ", "."), (";", "."), (";", ","), ("\t", ","), (" ", ",")][..]),
        (columns, style, trailing) in (select(&[1, 2, 3, 6, 1000][..]), 0..3, any::<bool>()),
        line_end in select(&["\n", "\r\n", "\r", "\n\n", "\n# note, 1; 2\n"][..]),
        title in select(&["", "% Größe\n", "LLRs, run 7 at 4.4 dB\n\n", "\"a\";\"b\"\n"][..]),
        encoding in 0..4,
    ) {
        let cell = |value: &f64| [format!("{value:?}"), format!("{value:+.4}"), format!("{value:.5E}")][style as usize].replace('.', mark);
        let end = format!("{}{line_end}", if trailing { separator } else { "" });
        let rows: String = values.chunks(columns).map(|row| row.iter().map(cell).collect::<Vec<_>>().join(separator) + &end).collect();
        let text = format!("\u{FEFF}{title}{rows}");
        let bytes: Vec<u8> = match encoding {
            0 => text.bytes().collect(),
            1 => text.chars().skip(1).map(|letter| letter as u8).collect(),
            2 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        };
        prop_assert_eq!(read(LLRS, "a.txt", bytes), Ok(values));
    }

    #[test]
    fn npy_reads_alike_in_every_type_and_order(
        values in quarters(),
        descr in select(&["f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"][..]),
        (big_endian, fortran, arrays) in (any::<bool>(), any::<bool>(), 1..3usize),
    ) {
        let values: Vec<f64> = values.iter().map(|value| 4.0 * if descr.starts_with('u') { value.abs() } else { *value }).collect();
        let frames = values.len() / 6;
        let element = |i: usize| {
            let index = if fortran { i % frames * 6 + i / frames % 2 * 3 + i / frames / 2 } else { i };
            let bytes = stored(values[index], descr);
            if big_endian { bytes.into_iter().rev().collect() } else { bytes }
        };
        let data: Vec<u8> = (0..values.len()).flat_map(element).collect();
        let file = npy(&format!("{}{descr}", if big_endian { '>' } else { '<' }), fortran, &[frames, 2, 3], &data);
        prop_assert_eq!(read(LLRS, "no-ending", file.repeat(arrays)), Ok(values.repeat(arrays)));
        prop_assert!(read(LLRS, "a.npy", &file[..file.len() - 1]).unwrap_err().contains("cut off"));
    }

    #[test]
    fn what_is_written_reads_back(
        llrs in quarters(),
        name in select(&["a.txt", "a.csv", "a.tsv", "a.NPY", "a.f32", "a.f64", "a.u8", "a.bin"][..]),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        let bits: Vec<bool> = llrs[..llrs.len() / 9 * 9].iter().map(|&llr| llr < 0.0).collect();
        let mut writer = Writer::create(&path, BITS, None).unwrap();
        bits.chunks(9).for_each(|frame| writer.bits(frame).unwrap());
        writer.finish().unwrap();
        prop_assert_eq!(read(BITS, name, std::fs::read(&path).unwrap()), Ok(bits.into_iter().map(f64::from).collect()));

        let writer = Writer::create(&path, LLRS, None);
        prop_assert_eq!(writer.is_ok(), !["a.u8", "a.bin"].contains(&name));
        if let Ok(mut writer) = writer {
            llrs.chunks(6).for_each(|frame| writer.llrs(frame, |_| 0).unwrap());
            writer.finish().unwrap();
            prop_assert_eq!(read(LLRS, name, std::fs::read(&path).unwrap()), Ok(llrs));
        }
    }

    #[test]
    fn a_damaged_file_gives_whole_frames_or_names_itself(
        name in select(&["a.txt", "a.npy", "a.f32", "a.bin", "a.hex"][..]),
        damage in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![any::<u8>(), select(&b"09,;\"[(#\n"[..])]), 1..6),
    ) {
        let mut bytes = match name {
            "a.npy" => npy("|u1", true, &[3, 3], &[1; 9]),
            "a.hex" => b"0_01fa\n1_0039\n".repeat(3),
            _ => b"a;b\n0,0;1\n".repeat(3),
        };
        let length = bytes.len();
        damage.iter().for_each(|(at, byte)| bytes[at.index(length)] = *byte);
        for shape in [LLRS, BITS] {
            let result = read(shape, name, &bytes);
            prop_assert!(result.map_or_else(|error| error.contains(name), |values| values.len() % shape.size() == 0));
        }
    }
}
