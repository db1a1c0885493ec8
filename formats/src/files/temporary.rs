//! The hidden file that an output is until it is complete. Its writer holds a lock on it, so one
//! with no lock was left by a process that was killed.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use tempfile::TempPath;

const PREFIX: &str = ".bee-";
const SUFFIX: &str = ".unfinished";

/// A hidden file in `folder`, with the permissions that `target` has or would get.
pub(super) fn create(folder: &Path, target: &Path) -> io::Result<(File, TempPath)> {
    let existing = fs::metadata(target).ok().map(|found| found.permissions());
    if existing.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::other("it is read-only"));
    }
    sweep(folder);
    let locked = |path: &Path| {
        let file = File::create_new(path)?;
        // Where the file system has no locks, nothing is swept either.
        let _ = file.lock();
        // Another process may have swept it before it was locked. This error has a new name tried.
        if path.exists() { Ok(file) } else { Err(io::ErrorKind::AlreadyExists.into()) }
    };
    let temporary = tempfile::Builder::new().prefix(PREFIX).suffix(SUFFIX).make_in(folder, locked)?;
    if let Some(permissions) = existing {
        temporary.as_file().set_permissions(permissions)?;
    }
    Ok(temporary.into_parts())
}

/// Removes what killed processes left in a folder, the first time that this one writes there.
fn sweep(folder: &Path) {
    static SWEPT: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    let mut swept = SWEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let Some(folder) = folder.canonicalize().ok().filter(|folder| !swept.contains(folder)) else { return };
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let is_ours =
            entry.file_name().to_str().is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX));
        if is_ours
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = File::options().write(true).open(entry.path())
            && file.try_lock().is_ok()
        {
            let _ = fs::remove_file(entry.path());
        }
    }
    swept.push(folder);
}
