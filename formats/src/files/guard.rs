//! Keeps a command from overwriting its own inputs, however their paths are spelt.

use std::fs;
use std::io;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// What tells a regular file from all others: on Unix, its device and its inode.
#[cfg(unix)]
type Identity = (u64, u64);
#[cfg(not(unix))]
type Identity = std::path::PathBuf;

/// That of the regular file at `path`, or of the one that `standard` is redirected to, for `-`.
pub(super) fn identity(path: &Path, standard: &str) -> Option<Identity> {
    let path = if path == "-" { Path::new(standard) } else { path };
    let _found = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    #[cfg(unix)]
    return Some((
        std::os::unix::fs::MetadataExt::dev(&_found),
        std::os::unix::fs::MetadataExt::ino(&_found),
    ));
    #[cfg(not(unix))]
    return path.canonicalize().ok();
}

/// The files that have been opened, with their names, once they are protected.
fn inputs() -> MutexGuard<'static, Option<Vec<(Identity, String)>>> {
    static INPUTS: Mutex<Option<Vec<(Identity, String)>>> = Mutex::new(None);
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From now on, no [`Output`](super::Output) of this process changes a file that it has opened as an
/// [`Input`](super::Input). That suits a command. A program that edits files leaves it off.
pub fn protect_inputs() {
    inputs().get_or_insert_default();
}

/// Lets an input be replaced after all, as a run is by its continuation.
pub fn allow_replacing(path: &Path) {
    let own = identity(path, "/dev/stdin");
    inputs().iter_mut().for_each(|inputs| inputs.retain(|(input, _)| Some(input) != own.as_ref()));
}

/// Records an input that is not opened as an [`Input`](super::Input), such as one that a tool reads.
pub fn note_input(path: &Path) {
    if let Some(inputs) = &mut *inputs() {
        inputs.extend(identity(path, "/dev/stdin").map(|own| (own, super::input_name(path))));
    }
}

/// Fails if writing `path` would change a protected input.
pub(super) fn ensure_no_input(path: &Path) -> io::Result<()> {
    let own = identity(path, "/dev/stdout");
    match inputs().iter().flatten().find(|(input, _)| Some(input) == own.as_ref()) {
        Some((_, name)) => {
            Err(io::Error::other(format!("it is the same file as {name}, which this command reads")))
        }
        None => Ok(()),
    }
}
