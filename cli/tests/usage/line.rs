use crate::workshop::{Workshop, number};
use serde_json::json;

/// Three super-frames of QPSK with next to no errors. `p.bin` is the payload of the second.
const CAPTURE: &str = "bee transmit --line 400g-qpsk --random 3 -o s.i8 --test-points tp
    bee channel --line 400g-qpsk --esn0 14 -i s.i8 -o c.npy
    head -c 149060 tp/tp0.bin | tail -c 74530 > p.bin";
const RECEIVE: &str = "receive --line 400g-qpsk --decoder ibdd --iterations 1";

#[test]
fn a_noisy_capture_of_maimans_transmitter_gives_its_payload() {
    let workshop = Workshop::new();
    workshop.write(
        "lab.py",
        "import numpy as np
from maiman.wport import wport_transmit
random = np.random.default_rng(1)
payload = random.integers(0, 2, 4 * 116 * 10280, dtype=np.uint8)
np.packbits(payload).tofile('sent.bin')
levels = wport_transmit(payload, modulation='16qam')
levels.astype(np.int8).tofile('theirs.i8')
x, y = (levels + random.normal(0, 0.5176, levels.shape)).view(complex).T
np.save('capture.npy', 0.02 * np.stack([1j * y.conj(), -x])[:, 170000:])",
    );
    workshop.run(
        "python lab.py; bee transmit --line 800g-16qam -i sent.bin -o s.npy --test-points tp
         cmp tp/tp0.bin sent.bin; cmp tp/tp7.i8 theirs.i8
         python -c \"import numpy as np; assert (np.load('s.npy') == np.fromfile('theirs.i8', np.int8).reshape(-1, 4)).all()\"",
    );
    let report = workshop.json("receive --line 800g-16qam -i capture.npy -o payload.bin --plot link.svg");
    assert_eq!(
        json!([report["first_symbol"], report["super_frames"], report["pieces"]]),
        json!([5104, 3, 87])
    );
    assert!(
        report["bad_pieces"] == report["bad_pieces_at_ends"] && report["bad_pieces"][0].is_u64(),
        "{report}"
    );
    assert!(
        (number(&report, "pre_fec_ber") - 0.02).abs() < 4e-4
            && (number(&report, "esn0_db") - 12.71).abs() < 0.1
    );
    workshop.run("cmp -n 149060 -i 149060:298120 payload.bin sent.bin");
    assert!(workshop.read("link.svg").contains("bad piece at an end"));

    let text = workshop.run("bee receive -i capture.npy -o again.bin --threads 1; cmp payload.bin again.bin");
    assert!(
        text.contains("X and Y swapped, X turned by 180 degrees") && text.contains("no decoder can protect"),
        "{text}"
    );
    workshop.refuses(
        "bee receive --line 400g-qpsk -i capture.npy",
        "capture.npy: the capture is of the other line, 800g-16qam",
    );
    for input in ["capture.npy", "s.npy --preset ofec", "s.npy --line 800g-16qam"] {
        workshop.fails(&format!("bee decode -o bits.txt -i {input} 2>&1 || true"), 0, "`bee receive`");
    }
}

#[test]
fn a_capture_reads_alike_in_every_format() {
    let workshop = Workshop::new();
    workshop.write(
        "save.py",
        r#"import struct, zlib
import numpy as np
real = np.load('c.npy')[175000:350300].round(2)
pairs = real.view(np.complex64)
np.save('planar.npy', real.T.astype('>f8').copy())
np.save('fortran.npy', np.asfortranarray(pairs))
np.save('transposed.npy', pairs.astype(complex).T)
np.savez('plain.npz', note='a bench', rate=118.2, taps=np.eye(4), rx=pairs)
np.savez_compressed('pair.npz', x=pairs[:, 0], y=pairs[:, 1])
np.savez('two.npz', tx=np.zeros_like(real), rx=real)
real.tofile('raw.f32')
np.savetxt('rows.csv', np.c_[1e-9 * np.arange(len(real)), real], '%g', ',', header='Time,XI,XQ,YI,YQ', comments='')
np.savetxt('axes.txt', real.T, '%g')
np.savetxt('complex.csv', pairs, '%g', ',')
def element(kind, data):
    return struct.pack('<II', kind, len(data)) + data + bytes(-len(data) % 8)
parts = [element(9, part.astype(float).tobytes('F')) for part in (pairs.real, pairs.imag)]
matrix = element(6, struct.pack('<II', 0x806, 0)) + element(5, struct.pack('<ii', *pairs.shape)) + element(1, b'rx')
count = element(14, element(6, struct.pack('<II', 12, 0)) + element(5, struct.pack('<ii', 1, 1)) + element(1, b'n') + element(5, bytes(4)))
packed = zlib.compress(element(14, matrix + b''.join(parts)), 1)
open('v7.mat', 'wb').write(b'MATLAB 5.0 MAT-file'.ljust(124) + b'\0\1IM' + count + struct.pack('<II', 15, len(packed)) + packed)
open('v4.mat', 'wb').write(struct.pack('<5i', 10, *real.shape, 0, 3) + b'rx\0' + real.tobytes('F'))
np.save('short.npy', real[:170000])
np.save('wide.npy', np.zeros((9, 3)))
np.save('noise.npy', np.random.default_rng(1).normal(size=real.shape))
real[7, 2] = np.nan
np.save('nan.npy', real)"#,
    );
    workshop.run(&format!("{CAPTURE}; python save.py"));
    let files = "planar.npy fortran.npy transposed.npy plain.npz pair.npz raw.f32 rows.csv axes.txt complex.csv v7.mat v4.mat";
    let first = workshop.json(&format!("{RECEIVE} -i two.npz --variable rx"));
    assert!(first["first_symbol"] == 104 && (number(&first, "esn0_db") - 14.0).abs() < 0.2, "{first}");
    for input in files.split(' ').chain(["- < planar.npy", "- < pair.npz"]) {
        let report = workshop.json(&format!("{RECEIVE} -o out.bin -i {input}"));
        assert!(report == first, "{input}: {report}");
        workshop.run("cmp out.bin p.bin; rm out.bin");
    }

    workshop.run(
        "for name in planar.npy raw.f32 v7.mat v4.mat pair.npz; do head -c 100001 $name > cut-$name; done",
    );
    workshop.write("ragged.csv", "1,1,1,-1\n1,-1,1,1\n1,1,1\n-1,1,1,1\n");
    workshop.write("stray.csv", "n/a,1,1,-1\n1,-1,1,1\n");
    workshop.write("new.mat", "MATLAB 7.3 MAT-file");
    for (input, cause) in [
        ("short.npy", "too short"),
        ("noise.npy", "no frame was found"),
        ("wide.npy", "real of shape [9, 3]"),
        ("nan.npy", "symbol 7, counted from 0"),
        ("two.npz", "Name the capture with --variable"),
        ("two.npz --variable r", "there is no \"r\""),
        ("pair.npz --variable x", "two complex vectors"),
        ("ragged.csv", "line 3 holds 3"),
        ("stray.csv", "line 1, value 1"),
        ("new.mat", "save it with -v7"),
        ("cut-planar.npy", "cut off"),
        ("cut-raw.f32", "cut off in symbol 6250"),
        ("cut-v7.mat", "cut off"),
        ("cut-v4.mat", "cut off"),
        ("cut-pair.npz", "cut off"),
    ] {
        workshop.refuses(&format!("bee {RECEIVE} -o out.bin -i {input}"), cause);
        assert!(!workshop.path("out.bin").exists());
    }
    workshop.refuses(&format!("bee {RECEIVE} -i raw.f32 -o raw.f32"), "raw.f32");
    workshop.refuses(
        "head -c 1000 p.bin > cut.bin; bee transmit -i cut.bin -o x.npy",
        "super-frame 0 is cut off",
    );
}

#[test]
fn a_run_through_the_line_gives_the_error_rate_of_its_modulation() {
    let workshop = Workshop::new();
    for (line, modulation) in [("800g-16qam", "qam16"), ("400g-qpsk", "qam4")] {
        let [through, beside] =
            [format!("--line {line}"), format!("--preset ofec --modulation {modulation}")].map(|flags| {
                let report = workshop.json(&format!(
                    "ber {flags} --decoder ibdd --iterations 1 --input-ber 1.5e-2 --max-frames 300"
                ));
                number(&report["points"][0], "ber")
            });
        assert!(through != beside && (through / beside - 1.0).abs() < 0.1, "{line}: {through} and {beside}");
    }
    workshop.refuses("bee ber --line 400g-qpsk --modulation qam16 --ebn0 4", "sets the modulation");
}
