//! Captures as text: a symbol on each line, or an axis on each.

use super::Source;
use super::arrays::{Array, Section};
use crate::frames::Numbers;
use crate::frames::npy::Header;
use crate::frames::raw::Element;
use crate::frames::text::Text;
use anyhow::{Context, Result, ensure};

const SHAPES: &str =
    "a capture has four real columns, XI, XQ, YI and YQ, or two complex ones, or as many rows";

/// The numbers of a text, line by line.
pub(super) struct Rows {
    text: Text,
    /// The next number, and its line.
    ahead: Option<(f32, u64)>,
    /// The first symbol, until it has been handed on.
    first: Option<[f32; 4]>,
}

pub(super) fn open(text: Text) -> Result<Source> {
    let mut rows = Rows { text, ahead: None, first: None };
    rows.advance()?;
    let mut lengths = Vec::new();
    let mut opening = Vec::new();
    // If the lines prove to be axes, they are read side by side from here.
    let data = Section::set_aside(|file| {
        while rows.ahead.is_some() && lengths.len() <= 4 && lengths.first().is_none_or(|&length| length > 16)
        {
            lengths.push(rows.line(|value| {
                opening.extend((opening.len() < 4).then_some(value));
                Ok(file.write_all(&value.to_le_bytes())?)
            })?);
        }
        Ok(())
    })?;
    if matches!(lengths[..], [] | [4]) {
        rows.first = opening.try_into().ok();
        return Ok(Source::Rows(Box::new(rows)));
    }
    let (is_complex, count) = (rows.text.has_complex, lengths.len() as u64);
    let parts = if is_complex { 2 } else { 1 };
    ensure!(
        count * parts == 4 && lengths.iter().all(|&length| length == lengths[0]),
        "its first lines hold {lengths:?} real values, and {SHAPES}{}",
        rows.text.remark()
    );
    let header = Header {
        element: Element::F32,
        is_complex,
        is_fortran: false,
        sizes: vec![count, lengths[0] / parts],
        bytes: 0,
    };
    Ok(Source::Planes(Array { name: String::new(), header, data }.planes()))
}

impl Rows {
    fn advance(&mut self) -> Result<()> {
        let value = self.text.next().with_context(|| self.text.place())?;
        self.ahead = value.map(|value| (value as f32, self.text.line));
        Ok(())
    }

    /// Gives `take` the values of the next line, and counts them.
    fn line(&mut self, mut take: impl FnMut(f32) -> Result<()>) -> Result<u64> {
        let (line, mut count) = (self.ahead.map(|(_, line)| line), 0);
        while let Some((value, _)) = self.ahead.filter(|&(_, found)| Some(found) == line) {
            take(value)?;
            count += 1;
            self.advance()?;
        }
        Ok(count)
    }

    /// The next symbols, up to so many.
    pub fn read(&mut self, most: usize) -> Result<Vec<[f32; 4]>> {
        let mut values = Vec::from_iter(self.first.take().into_iter().flatten());
        while let Some((_, line)) = self.ahead.filter(|_| values.len() < 4 * most) {
            let room = values.len() + 4;
            let count = self.line(|value| {
                values.extend((values.len() < room).then_some(value));
                Ok(())
            })?;
            ensure!(count == 4, "line {line} holds {count} real values, and a symbol has four");
        }
        Ok(values.as_chunks().0.to_vec())
    }
}
