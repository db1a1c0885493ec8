//! Outputs that appear whole or not at all.

use super::guard::{ensure_no_input, identity};
use super::{Checksum, temporary};
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use tempfile::TempPath;

const STANDARD_OUTPUT: [&str; 4] = ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];
/// Links below these stand for open descriptors, which a rename would leave behind.
const DESCRIPTORS: [&str; 2] = ["/dev/fd", "/proc"];
const MOST_LINKS: usize = 40;

static STDOUT_HOLDS_DATA: AtomicBool = AtomicBool::new(false);
static BEFORE_COMMITS: OnceLock<fn()> = OnceLock::new();

/// Has `check` called just before each file takes its name, for a command that acts on signals.
pub fn before_commits(check: fn()) {
    BEFORE_COMMITS.get_or_init(|| check);
}

/// Whether an output goes to standard output, so that reports must go elsewhere.
pub fn stdout_holds_data() -> bool {
    STDOUT_HOLDS_DATA.load(Relaxed)
}

/// An output that is being written. A regular file takes its name at [`Output::commit`], and
/// until then any file of that name is untouched. A pipe or a device is written as it goes.
pub struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write + Send>>,
    /// The temporary file, and the name that it will take.
    rename: Option<(TempPath, PathBuf)>,
}

impl Output {
    /// Starts writing `path`. `-` is standard output, and sends reports to standard error.
    pub fn create(path: &Path) -> Result<Self> {
        ensure_no_input(path).with_context(|| format!("cannot write {}", path.display()))?;
        Self::start(path)
    }

    /// The same, for an output that may turn out to equal the input that it would replace.
    pub(super) fn start(path: &Path) -> Result<Self> {
        let name = if path == "-" { "standard output".into() } else { path.display().to_string() };
        let open = || -> io::Result<(Box<dyn Write + Send>, _)> {
            Ok(match destination(path)? {
                Destination::StandardOutput => {
                    STDOUT_HOLDS_DATA.store(true, Relaxed);
                    (Box::new(io::stdout()), None)
                }
                Destination::Stream => (Box::new(File::options().append(true).open(path)?), None),
                Destination::File(target) => {
                    let mut unfinished = unfinished();
                    let (file, temporary) = temporary::create(folder(&target), &target)?;
                    unfinished.push((temporary.to_path_buf(), name.clone()));
                    (Box::new(file), Some((temporary, target)))
                }
            })
        };
        let (sink, rename) = open().with_context(|| format!("cannot write {name}"))?;
        Ok(Self { name, writer: BufWriter::with_capacity(1 << 16, sink), rename })
    }

    /// Whether it is a regular file, which nobody reads before it is committed.
    pub fn is_file(&self) -> bool {
        self.rename.is_some()
    }

    /// Where a regular file lies until it is committed.
    pub(super) fn temporary(&self) -> Option<&Path> {
        self.rename.as_ref().map(|(temporary, _)| &**temporary)
    }

    /// Writes over the first bytes of a regular file.
    pub fn overwrite_start(&mut self, bytes: &[u8]) -> Result<()> {
        self.flush()?;
        let temporary = self.temporary().context("only a regular file can be written over")?;
        let written = File::options().write(true).open(temporary).and_then(|mut file| file.write_all(bytes));
        Ok(written.map_err(|error| self.named(&error))?)
    }

    /// Whether there is a file to rename: not if a protected input holds the same already. Fails if one would change.
    pub(super) fn is_needed(&self) -> Result<bool> {
        let Some((temporary, target)) = &self.rename else { return Ok(false) };
        match ensure_no_input(target) {
            Err(_) if Checksum::of_file(temporary) == Checksum::of_file(target) => Ok(false),
            checked => checked.map(|()| true).with_context(|| format!("cannot write {}", self.name)),
        }
    }

    /// Finishes the output. One that is dropped instead leaves no file.
    pub fn commit(mut self) -> Result<()> {
        self.flush()?;
        let is_needed = self.is_needed()?;
        let Some((temporary, target)) = self.rename else { return Ok(()) };
        BEFORE_COMMITS.get().iter().for_each(|check| check());
        let mut unfinished = unfinished();
        unfinished.retain(|(path, _)| *path != *temporary);
        let renamed = if is_needed { temporary.persist(target).map_err(|error| error.error) } else { Ok(()) };
        renamed.with_context(|| format!("cannot write {}", self.name))
    }

    /// The same kind of error, naming this output.
    fn named(&self, error: &io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", self.name))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| self.named(&error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().map_err(|error| self.named(&error))
    }
}

/// Removes the temporary files of the outputs that were never committed.
pub fn discard_unfinished() {
    unfinished().iter().for_each(|(path, _)| drop(fs::remove_file(path)));
}

/// The name of a file that was started and never committed.
pub fn first_unfinished() -> Option<String> {
    unfinished().first().map(|(_, name)| name.clone())
}

/// The temporary file and the name of each output that has not been committed.
fn unfinished() -> MutexGuard<'static, Vec<(PathBuf, String)>> {
    static FILES: Mutex<Vec<(PathBuf, String)>> = Mutex::new(Vec::new());
    FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Writes a whole output.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let mut output = Output::create(path)?;
    output.write_all(contents.as_ref())?;
    output.commit()
}

/// Fails now if `path` could not be written later, and leaves it as it is.
pub fn ensure_writable(path: &Path) -> Result<()> {
    let probe = || -> io::Result<()> {
        ensure_no_input(path)?;
        match destination(path)? {
            Destination::StandardOutput => STDOUT_HOLDS_DATA.store(true, Relaxed),
            // Opening a fifo would end the stream for its reader.
            Destination::Stream => {}
            Destination::File(target) => drop(temporary::create(folder(&target), &target)?),
        }
        Ok(())
    };
    probe().with_context(|| format!("cannot write {}", path.display()))
}

/// Fails if the output of `flag` is one of the command's `others` files, under any name.
pub fn ensure_apart(
    flag: &str,
    path: &Path,
    others: impl IntoIterator<Item = impl AsRef<Path>>,
) -> Result<()> {
    for other in others {
        ensure!(
            !is_same(path, other.as_ref()),
            "{flag} would overwrite {}: it is the same file",
            other.as_ref().display()
        );
    }
    Ok(())
}

/// Whether two paths name one file, which need not exist yet.
pub fn is_same(one: &Path, other: &Path) -> bool {
    let place = |path: &Path| match destination(path) {
        Ok(Destination::File(target)) => Some(folder(&target).canonicalize().ok()?.join(target.file_name()?)),
        _ => None,
    };
    one == other
        || place(one).is_some_and(|own| Some(own) == place(other))
        || identity(one, "/dev/stdout").is_some_and(|own| Some(own) == identity(other, "/dev/stdout"))
}

/// Whether an output is a pipe or a device, which cannot be written a second time.
pub fn is_stream(path: &Path) -> bool {
    matches!(destination(path), Ok(Destination::StandardOutput | Destination::Stream))
}

enum Destination {
    StandardOutput,
    /// A fifo, a device or an open descriptor.
    Stream,
    /// A regular file, which need not exist, at the end of any symbolic links.
    File(PathBuf),
}

fn destination(path: &Path) -> io::Result<Destination> {
    let mut target = path.to_owned();
    for _ in 0..MOST_LINKS {
        if STANDARD_OUTPUT.iter().any(|&name| target == Path::new(name)) {
            return Ok(Destination::StandardOutput);
        }
        match fs::symlink_metadata(&target).map(|found| found.file_type()) {
            Ok(kind) if kind.is_dir() => return Err(io::Error::other("it is a folder")),
            Ok(kind) if kind.is_file() => return Ok(Destination::File(target)),
            Ok(kind) if kind.is_symlink() && !DESCRIPTORS.iter().any(|root| target.starts_with(root)) => {
                target = folder(&target).join(fs::read_link(&target)?);
            }
            Ok(_) => return Ok(Destination::Stream),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            Err(_) if folder(&target).is_dir() => return Ok(Destination::File(target)),
            Err(_) => {
                return Err(io::Error::other(format!("there is no folder {}", folder(&target).display())));
            }
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
