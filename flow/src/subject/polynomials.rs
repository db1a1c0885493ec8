//! The polynomials that define a component code, which the other end of a link must share.

use bee_model::Code;

/// What defines the code, a sentence an item.
pub(super) fn facts(code: &Code) -> Vec<String> {
    let (field, t) = (code.field(), code.t());
    let shortened = field.order() - code.cyclic_length();
    let mut facts = vec![
        format!(
            "The field is GF(2^{}), and alpha is a root of {}.",
            field.degree(),
            written(field.polynomial().into())
        ),
        format!(
            "A word is of the systematic, narrow-sense BCH code whose roots include alpha^1 to alpha^{}.",
            2 * t
        ),
        format!("Its generator polynomial is {}.", written(code.generator())),
    ];
    if shortened > 0 {
        facts.push(format!("It is shortened from {} bits by its {shortened} highest.", field.order()));
    }
    if code.extended() {
        facts.push("One more bit, the last, makes the parity of the whole word even.".into());
    }
    facts
}

/// The polynomial whose bit i is the coefficient of x^i: as terms, and as a number.
fn written(polynomial: u64) -> String {
    let term = |power: u32| match power {
        0 => "1".into(),
        1 => "x".into(),
        _ => format!("x^{power}"),
    };
    let terms: Vec<String> =
        (0..u64::BITS).rev().filter(|power| polynomial >> power & 1 == 1).map(term).collect();
    format!("{} ({polynomial:#x})", terms.join(" + "))
}
