//! The syntax of a Liberty file: attributes, and groups of them.

use anyhow::{Context, Result, ensure};
use std::fmt;

/// Far deeper than any library nests its groups.
const MOST_DEPTH: usize = 32;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// `name : value;`
    Simple,
    /// `name (values);`
    Complex,
    /// `name (values) { children }`
    Group,
}

#[derive(Clone)]
pub struct Statement {
    pub name: String,
    /// As they were written, with any quotes.
    values: Vec<String>,
    pub children: Vec<Statement>,
    pub line: usize,
    form: Form,
}

impl Statement {
    /// The statements at the top of a file.
    pub fn parse(text: &str) -> Result<Vec<Self>> {
        let mut reader = Reader { rest: text, line: 1 };
        reader.statements(0).with_context(|| format!("line {}", reader.line))
    }

    pub fn is_group(&self) -> bool {
        self.form == Form::Group
    }

    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.values.iter().map(|value| value.trim_matches('"'))
    }

    /// Its first value, which is a group's own name.
    pub fn value(&self) -> &str {
        self.values().next().unwrap_or("")
    }

    pub fn rename(&mut self, name: String) {
        self.values = vec![name];
    }

    /// Multiplies each of its numbers.
    pub fn scale(&mut self, factor: f64) {
        let scaled = |word: &str| {
            word.trim().parse().map_or(word.into(), |number: f64| format!("{:e}", number * factor))
        };
        for value in &mut self.values {
            let quote = if value.starts_with('"') { "\"" } else { "" };
            *value = format!(
                "{quote}{}{quote}",
                Vec::from_iter(value.trim_matches('"').split(',').map(scaled)).join(", ")
            );
        }
    }

    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.child(name).map(Self::value)
    }

    /// The numbers in all of its values.
    pub fn numbers(&self) -> Result<Vec<f64>> {
        let words =
            self.values().flat_map(|value| value.split([',', ' ', '\t'])).filter(|word| !word.is_empty());
        let number = |word: &str| word.parse().ok().filter(|number: &f64| number.is_finite());
        words
            .map(|word| number(word).with_context(|| format!("line {}: {word:?} is no number", self.line)))
            .collect()
    }

    pub fn number(&self, name: &str) -> Result<Option<f64>> {
        Ok(self.child(name).map(Self::numbers).transpose()?.and_then(|numbers| numbers.first().copied()))
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, values) = (&self.name, self.values.join(", "));
        match self.form {
            Form::Simple => writeln!(formatter, "{name} : {values};"),
            Form::Complex => writeln!(formatter, "{name} ({values});"),
            Form::Group => {
                writeln!(formatter, "{name} ({values}) {{")?;
                self.children.iter().try_for_each(|child| child.fmt(formatter))?;
                writeln!(formatter, "}}")
            }
        }
    }
}

struct Reader<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Reader<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        taken
    }

    fn take_until(&mut self, ends: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(ends).unwrap_or(self.rest.len()))
    }

    /// Passes over spaces, comments and the backslashes that continue a line.
    fn skip(&mut self) {
        loop {
            self.take_until(|c| !c.is_whitespace() && c != '\\');
            if self.rest.starts_with("/*") {
                self.take(self.rest[2..].find("*/").map_or(self.rest.len(), |end| end + 4));
            } else if self.rest.starts_with("//") {
                self.take_until(|c| c == '\n');
            } else {
                return;
            }
        }
    }

    fn eat(&mut self, sign: char) -> bool {
        self.skip();
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    /// A string with its quotes, or else all up to one of the `ends`.
    fn value(&mut self, ends: &str) -> Result<String> {
        self.skip();
        let text = match self.rest.strip_prefix('"') {
            Some(rest) => self.take(rest.find('"').context("a string has no end")? + 2),
            None => {
                let length = self.rest.find(|c| ends.contains(c)).unwrap_or(self.rest.len());
                self.take(self.rest[..length].find("/*").unwrap_or(length)).trim_end()
            }
        };
        ensure!(!text.is_empty(), "a value is missing");
        Ok(text.replace(['\\', '\r', '\n'], ""))
    }

    fn statements(&mut self, depth: usize) -> Result<Vec<Statement>> {
        ensure!(depth < MOST_DEPTH, "groups are nested too deeply");
        let mut statements = Vec::new();
        loop {
            while self.eat(';') {}
            if depth == 0 && self.rest.is_empty() || depth > 0 && self.eat('}') {
                return Ok(statements);
            }
            ensure!(!self.rest.is_empty(), "the file ends within a group");
            statements.push(self.statement(depth)?);
        }
    }

    fn statement(&mut self, depth: usize) -> Result<Statement> {
        let line = self.line;
        let name = self.take_until(|c| !c.is_ascii_alphanumeric() && c != '_').to_owned();
        ensure!(!name.is_empty(), "an attribute or a group should start here");
        let mut statement =
            Statement { name, values: Vec::new(), children: Vec::new(), line, form: Form::Simple };
        if self.eat(':') {
            statement.values.push(self.value(";}\n")?);
            return Ok(statement);
        }
        ensure!(self.eat('('), "{} is followed by neither : nor (", statement.name);
        while !self.eat(')') {
            statement.values.push(self.value(",)\n")?);
            self.eat(',');
        }
        statement.form = if self.eat('{') { Form::Group } else { Form::Complex };
        if statement.is_group() {
            statement.children = self.statements(depth + 1)?;
        }
        Ok(statement)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_read_prints_as_it_was_meant() {
        let text = "/* { */ library(a) { area : 2 /* ; */\n unit (1,pf) t (\"x\") { values ( \\\n \"1, \\\n2\", \"3\"); } }";
        let library = &Statement::parse(text).unwrap()[0];
        assert_eq!(
            library.to_string(),
            "library (a) {\narea : 2;\nunit (1, pf);\nt (\"x\") {\nvalues (\"1, 2\", \"3\");\n}\n}\n"
        );
        assert_eq!(library.children[2].children[0].numbers().unwrap(), [1.0, 2.0, 3.0]);
        // A file that is cut off anywhere is an error.
        for end in text.find("{ area").unwrap() + 1..text.len() {
            assert!(Statement::parse(&text[..end]).is_err(), "{}", &text[..end]);
        }
    }
}
