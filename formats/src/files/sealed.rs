//! A lone text file whose name bee chose. Its last line holds the checksum of the rest.

use super::input::read_own;
use super::{Checksum, write};
use anyhow::{Result, ensure};
use std::path::Path;

pub struct Sealed<'a> {
    pub path: &'a Path,
    /// What opens and closes a comment in its format.
    pub comment: (&'a str, &'a str),
}

impl Sealed<'_> {
    /// Fails if a file of that name is there, unless bee wrote it and nobody has edited it.
    pub fn ensure_replaceable(&self, force: bool) -> Result<()> {
        let is_unedited = |text: String| {
            let end = text.trim_end_matches('\n').rfind('\n').map_or(0, |at| at + 1);
            text == self.seal(&text[..end])
        };
        ensure!(
            force || self.path.symlink_metadata().is_err() || read_own(self.path).is_some_and(is_unedited),
            "{} is kept, since bee did not write it or it has been edited; --force replaces it",
            self.path.display()
        );
        Ok(())
    }

    pub fn write(&self, text: &str) -> Result<()> {
        write(self.path, self.seal(&format!("{}\n", text.trim_end())))
    }

    fn seal(&self, text: &str) -> String {
        format!(
            "{text}{}written by bee, checksum {:016x}{}\n",
            self.comment.0,
            Checksum::of(text).0,
            self.comment.1
        )
    }
}
