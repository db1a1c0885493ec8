use crate::{python, random_bits, text};
use bee_model::line::{Line, TestPoints, Transmitter};
use bee_model::{Design, Spec};

#[test]
fn the_transmitter_equals_maiman_at_every_test_point() {
    for (line, modulation) in [(Line::Qam16, "16qam"), (Line::Qpsk, "qpsk")] {
        let payload = random_bits(1, 2 * line.payload_bits());
        let mut transmitter = Transmitter::new(&Design::resolve(Spec::of_line(line)).unwrap()).unwrap();
        let sent: Vec<_> =
            payload.chunks(line.payload_bits()).map(|bits| transmitter.super_frame(bits)).collect();
        let points: [fn(&TestPoints) -> String; 5] = [
            |sent| text(&sent.checked),
            |sent| text(&sent.scrambled),
            |sent| text(&sent.encoded),
            |sent| text(&sent.interleaved),
            |sent| {
                sent.symbols.as_flattened().iter().map(|level| char::from(b'0' + (level + 3) as u8)).collect()
            },
        ];
        let theirs = python("maiman_line.py", &format!("{modulation}\n{}", text(&payload)));
        assert_eq!(theirs.lines().count(), points.len());
        for ((point, theirs), number) in points.iter().zip(theirs.lines()).zip([1, 2, 5, 6, 7]) {
            assert!(sent.iter().map(point).collect::<String>() == theirs, "{line} at TP{number}");
        }
    }
}
