//! A folder of files whose names bee chose. It replaces only what it wrote and nobody has edited,
//! which it knows by a record of checksums that lies beside them.

use super::guard::ensure_no_input;
use super::input::read_own;
use super::{Checksum, Output, write};
use anyhow::{Context, Result, bail};
use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

/// The first line of a record, before its owner.
const HEADING: &str = "# bee checksums, format 1: ";
/// In place of the checksum of a file that a tool had not finished.
const UNFINISHED: &str = "unfinished";

/// What bee has written under one name.
#[derive(Default)]
struct Record {
    /// What the files make up, such as "decoder".
    owner: String,
    /// A file with no checksum is one that a tool writes, and is bee's whatever it holds.
    files: BTreeMap<String, Option<Checksum>>,
}

impl Record {
    fn parse(text: &str) -> Option<Self> {
        let mut lines = text.lines();
        let owner = lines.next()?.strip_prefix(HEADING)?.into();
        let entry = |line: &str| match line.split_once("  ")? {
            (UNFINISHED, name) => Some((name.into(), None)),
            (sum, name) => Some((name.into(), Some(Checksum(u64::from_str_radix(sum, 16).ok()?)))),
        };
        Some(Self { owner, files: lines.map(entry).collect::<Option<_>>()? })
    }

    fn text(&self) -> String {
        let line = |(name, sum): (&String, &Option<Checksum>)| {
            format!("{}  {name}\n", sum.map_or(UNFINISHED.into(), |sum| format!("{:016x}", sum.0)))
        };
        format!("{HEADING}{}\n{}", self.owner, self.files.iter().map(line).collect::<String>())
    }
}

/// A folder whose files take their names together, once all have been written and none is in the way.
pub struct Folder {
    path: PathBuf,
    record_name: String,
    owner: String,
    force: bool,
    record: Option<Record>,
    /// Files that wait for [`Folder::commit`]. One with no output is for a tool to write.
    staged: Vec<(String, Option<Output>)>,
    /// The files that tools are writing.
    lent: Vec<String>,
}

impl Folder {
    /// Makes the folder if need be. Its record is `STEM.checksums`, and files that another `owner`
    /// wrote under that stem are not replaced.
    pub fn open(path: &Path, stem: &str, owner: &str, force: bool) -> Result<Self> {
        fs::create_dir_all(path).with_context(|| format!("cannot make the folder {}", path.display()))?;
        let record_name = format!("{stem}.checksums");
        let record = read_own(&path.join(&record_name)).and_then(|text| Record::parse(&text));
        Ok(Self {
            path: path.into(),
            record_name,
            owner: owner.into(),
            force,
            record,
            staged: Vec::new(),
            lent: Vec::new(),
        })
    }

    /// The text of a file here that is a protected input, and so may be written only as it is.
    pub fn input(&self, name: &str) -> Option<String> {
        let path = self.path.join(name);
        ensure_no_input(&path).err().and_then(|_| read_own(&path))
    }

    /// Starts a file. Whoever writes it hands it back to [`Folder::keep`].
    pub fn start(&self, name: String) -> Result<(String, Output)> {
        let path = self.path.join(&name);
        // Opening a fifo would wait for a reader.
        if fs::metadata(&path).is_ok_and(|found| !found.is_file() && !found.is_dir()) && !self.force {
            bail!("{} is no regular file; --force writes to it", path.display());
        }
        Ok((name, Output::start(&path)?))
    }

    pub fn keep(&mut self, (name, mut output): (String, Output)) -> Result<()> {
        output.flush()?;
        self.staged.push((name, Some(output)));
        Ok(())
    }

    pub fn write(&mut self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        let mut file = self.start(name.into())?;
        file.1.write_all(contents.as_ref())?;
        self.keep(file)
    }

    /// Claims a name for a tool to write. [`Folder::commit`] removes an earlier run's file, and the new
    /// one is recorded when this folder is dropped.
    pub fn reserve(&mut self, name: &str) {
        self.staged.push((name.into(), None));
    }

    /// Gives the waiting files their names, and returns those with the record's. If any would replace
    /// a file of the user's, it changes nothing.
    pub fn commit(&mut self) -> Result<Vec<String>> {
        let staged = std::mem::take(&mut self.staged);
        let sums: Vec<Option<Checksum>> =
            staged.iter().map(|(_, output)| Checksum::of_file(output.as_ref()?.temporary()?)).collect();
        for (name, output) in &staged {
            let path = self.path.join(name);
            let reserved =
                || ensure_no_input(&path).with_context(|| format!("cannot write {}", path.display()));
            output.as_ref().map_or_else(reserved, |output| output.is_needed().map(drop))?;
        }
        if !self.force {
            self.ensure_clear(staged.iter().map(|(name, _)| name.as_str()).zip(sums.iter().copied()))?;
        }
        let record = self.record.get_or_insert_default();
        record.owner.clone_from(&self.owner);
        let mut names = Vec::new();
        for ((name, output), sum) in staged.into_iter().zip(sums) {
            let path = self.path.join(&name);
            if let Some(output) = output {
                output.commit()?;
            } else {
                if path.symlink_metadata().is_ok() {
                    fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
                }
                self.lent.push(name.clone());
            }
            record.files.insert(name.clone(), sum);
            names.push(name);
        }
        write(&self.path.join(&self.record_name), record.text())?;
        names.push(self.record_name.clone());
        Ok(names)
    }

    /// Fails, naming every file in the way. One that already holds its new contents is not in the way.
    fn ensure_clear<'a>(&self, new: impl Iterator<Item = (&'a str, Option<Checksum>)>) -> Result<()> {
        let exists = |name: &str| self.path.join(name).symlink_metadata().is_ok();
        let obstacle = |(name, new): (&str, Option<Checksum>)| {
            let found = Checksum::of_file(&self.path.join(name));
            if !exists(name) || found.is_some() && found == new {
                return None;
            }
            let why =
                match self.record.as_ref().and_then(|record| Some((&record.owner, *record.files.get(name)?)))
                {
                    None => "was not written by this command, or has been edited".into(),
                    Some((owner, _)) if *owner != self.owner => format!("belongs to the {owner}"),
                    Some((_, Some(sum))) if found != Some(sum) => "has been edited".into(),
                    Some(_) => return None,
                };
            Some(format!("\n  {name} {why}"))
        };
        let mut obstacles: String = new.filter_map(obstacle).collect();
        let record = self.path.join(&self.record_name);
        let is_record = || read_own(&record).is_some_and(|text| Record::parse(&text).is_some());
        if exists(&self.record_name) && !is_record() {
            obstacles += &format!("\n  {} was not written by bee, or has been edited", self.record_name);
        }
        if !obstacles.is_empty() {
            bail!(
                "nothing was written in {}, where files would be lost:{obstacles}\nMove them, write elsewhere, or add --force to replace them.",
                self.path.display()
            );
        }
        Ok(())
    }
}

impl Drop for Folder {
    /// Records what the tools wrote, whether or not they succeeded.
    fn drop(&mut self) {
        let Some(record) = self.record.as_mut().filter(|_| !self.lent.is_empty()) else { return };
        for name in self.lent.drain(..) {
            match Checksum::of_file(&self.path.join(&name)) {
                Some(sum) => record.files.insert(name, Some(sum)),
                None => record.files.remove(&name),
            };
        }
        if let Err(error) = write(&self.path.join(&self.record_name), record.text()) {
            log::warn!("{error:#}");
        }
    }
}
