//! Liberty's Boolean expressions, as truth tables of up to six variables.

/// Bit m is the value where each variable i is bit i of m.
pub type Truth = u64;

/// The truth table of each variable.
pub const VARIABLES: [Truth; 6] = [
    0xAAAA_AAAA_AAAA_AAAA,
    0xCCCC_CCCC_CCCC_CCCC,
    0xF0F0_F0F0_F0F0_F0F0,
    0xFF00_FF00_FF00_FF00,
    0xFFFF_0000_FFFF_0000,
    0xFFFF_FFFF_0000_0000,
];

/// More brackets and signs than any cell's expression has, which bounds the recursion.
const LONGEST: usize = 2000;

/// The value of an expression, if it is well formed and has no names but these.
pub fn evaluate(text: &str, names: &[(&str, Truth)]) -> Option<Truth> {
    let mut reader = Expression { rest: Some(text).filter(|text| text.len() < LONGEST)?, names };
    reader.sum().filter(|_| reader.rest.trim().is_empty())
}

/// From the loosest to the tightest: or, and (which a space is too), exclusive or, not.
struct Expression<'a> {
    rest: &'a str,
    names: &'a [(&'a str, Truth)],
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

impl Expression<'_> {
    fn eat(&mut self, signs: &[char]) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(signs).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Option<Truth> {
        let mut value = self.product()?;
        while self.eat(&['+', '|']) {
            value |= self.product()?;
        }
        Some(value)
    }

    fn product(&mut self) -> Option<Truth> {
        let mut value = self.parity()?;
        while self.eat(&['*', '&']) || self.rest.starts_with(|c| is_in_name(c) || c == '(' || c == '!') {
            value &= self.parity()?;
        }
        Some(value)
    }

    fn parity(&mut self) -> Option<Truth> {
        let mut value = self.factor()?;
        while self.eat(&['^']) {
            value ^= self.factor()?;
        }
        Some(value)
    }

    fn factor(&mut self) -> Option<Truth> {
        let mut value = if self.eat(&['!']) {
            !self.factor()?
        } else if self.eat(&['(']) {
            self.sum().filter(|_| self.eat(&[')']))?
        } else {
            let name;
            (name, self.rest) =
                self.rest.split_at(self.rest.find(|c| !is_in_name(c)).unwrap_or(self.rest.len()));
            [("0", 0), ("1", Truth::MAX)].iter().chain(self.names).find(|known| known.0 == name)?.1
        };
        while self.eat(&['\'']) {
            value = !value;
        }
        Some(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_binds_as_liberty_says() {
        let [a, b, c, ..] = VARIABLES;
        for (text, value) in [
            ("(!((A B)+C1))", Some(!(a & b | c))),
            ("!A&B | C1", Some(!a & b | c)),
            ("A * B ^ C1", Some(a & (b ^ c))),
            ("(A+B)' !C1 + 0", Some(!(a | b) & !c)),
            ("A + D", None),
            ("(A", None),
            ("A)", None),
        ] {
            assert_eq!(evaluate(text, &[("A", a), ("B", b), ("C1", c)]), value, "{text}");
        }
    }
}
