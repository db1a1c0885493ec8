//! What the datasheets of a structure's encoder and decoder say alike.

use super::PortShape;
use bee_model::{Construction, Design};

/// How a frame lies on the ports: as `code` bits and, where a port carries that alone, as `information`.
pub(super) fn bit_order(design: &Design, code: PortShape, information: Option<PortShape>) -> Vec<String> {
    let (unit, PortShape { rows, columns, lanes, .. }) = (design.weave().unit(), code);
    let ((last_row, last_column), bits) = (design.information_shape(), design.information_bits());
    let corner = format!("Its information is bits 0 to {} of rows 0 to {}.", last_column - 1, last_row - 1);
    let (carried, words) = match design.spec().structure {
        Construction::Product => (corner, Vec::new()),
        Construction::Staircase => (
            corner,
            vec!["Word j is column j of one block, then row j of the next. The zero block is not sent.".into()],
        ),
        Construction::Ofec => (
            format!("It carries {bits} information bits."),
            vec![
                "Bit j of row i is y[128 i + j], in oFEC's order of transmission: 16 x 16 blocks, two to a block column.".into(),
                "Neither y nor the information is interleaved or scrambled.".into(),
                ofec_information(bits, information),
            ],
        ),
    };
    let mut facts = vec![
        format!("A {unit} is {rows} rows of {columns} code bits. {carried}"),
        "Row 0 goes first. Position 0 of a word is the highest power of x; parity comes last.".into(),
    ];
    facts.extend(words);
    if lanes > 1 {
        facts.push(format!("Lane l of beat b is row {lanes} * b + l. Lanes past the last row are padding."));
    }
    facts
}

/// Where oFEC's information `bits` u are: on a `port` of their own, or else within y.
fn ofec_information(bits: usize, port: Option<PortShape>) -> String {
    let Some(port) = port else {
        return "Information bit u[512 C + w L + k] is y[512 C + 16 w + (k XOR w % 16)], for w < 32 and k < L, \
                where L is 16 for C < 6, and 15 for C = 6."
            .into();
    };
    format!(
        "Bit j of information beat i is u[{} i + j]. The last of the {} beats has {} bits, and the rest of it is padding.",
        port.used(),
        port.beats(),
        bits % port.used()
    )
}

/// What a trace port means.
pub(super) fn trace(design: &Design, port: &str) -> Option<String> {
    let by_lanes = "lane l shows word trace_beat * lanes + l";
    let (frame, pass, beat) = match design.spec().structure {
        Construction::Product => (
            "the frame's number since reset",
            "the half-iteration: even for rows, odd for columns".into(),
            by_lanes,
        ),
        Construction::Staircase => (
            "the window's oldest block; the zero block is 0",
            format!("iteration * {} + pair", design.spec().window - 1),
            by_lanes,
        ),
        Construction::Ofec => (
            "the frame's number in its stream",
            "the stage: the soft ones, then the plain ones".into(),
            "the word: 16 * (block row % 2) + r",
        ),
    };
    Some(match port.strip_prefix("trace_")? {
        "valid" => "a bit for each channel: it shows messages, and otherwise all zeros".into(),
        "frame" => frame.into(),
        "pass" => pass,
        "beat" => beat.into(),
        "bits" => format!("the message of each channel's lanes, {} bits", design.code().n()),
        "grade" => "their grades: 0 for a failure".into(),
        other => format!(
            "as trace_{}, for the plain decoders; zeros if there are none",
            other.strip_prefix("plain_")?
        ),
    })
}

/// The rules of `tlast` and of a reset. A frame that is cut short meets this `fate`.
pub(super) fn framing(unit: &str, fate: &str) -> Vec<String> {
    vec![
        format!("A {unit} ends at `tlast` or at its last beat, whichever is first. One cut short is {fate}."),
        format!("`framing_error` is high from a wrong `tlast` until a {unit} ends rightly."),
        format!("A reset discards every {unit} in the core."),
    ]
}

/// The weaker frames of a stream that has an opening.
pub(super) fn ends(design: &Design) -> Vec<String> {
    let (unit, weave) = (design.weave().unit(), design.weave());
    let (first @ 1.., last) = weave.weak_frames() else { return Vec::new() };
    let (settles, spreads) = weave.unsettled_frames();
    vec![
        format!(
            "The first {first} {unit}s of a stream are weaker. Their words count their fronts as zeros, so some of \
             their bits lie in one word only, and a decoder's soft stages leave those words alone."
        ),
        format!(
            "The last {last} {unit}s are weaker too: the second words of many of their bits are never sent. Follow the \
             data with {} {unit}s of padding to give it the full decoder, or at least with {spreads}.",
            weave.delay()
        ),
        format!(
            "Near the threshold, errors spread from those ends: do not rely on the first {settles} {unit}s, or the last {spreads}."
        ),
    ]
}

/// Which of a decoder's frames may be wrong.
pub(super) fn doubts(design: &Design) -> Vec<String> {
    let (unit, weave) = (design.weave().unit(), design.weave());
    let mut facts = vec![
        format!(
            "A {unit} with `m_axis_tuser` set. It is given as decoding left it, and may have more errors than it came with."
        ),
        format!(
            "A clear flag is no proof: a wrong {unit} can pass its parity checks. Put a CRC above the core where that matters."
        ),
    ];
    if weave.is_stream() {
        let (first, last) = weave.unsettled_frames();
        let start = if first > 0 { format!("first {first} and the ") } else { String::new() };
        facts.extend([
            format!(
                "Near the threshold, the {start}last {} {unit}s of a stream, which its weak ends reach. Send padding there.",
                if first > 0 { last } else { weave.delay() }
            ),
            format!("The {unit}s that follow an outage, until the flags stay clear. `bee ber --outage` measures how many."),
        ]);
    }
    facts
}
