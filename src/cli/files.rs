//! Writing files so that nothing of the user's is lost.

use super::outcome::Failure;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// Which existing file an output may replace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Replace {
    Nothing,
    /// A report that bredt wrote and nobody has added to.
    OwnOutput,
    Anything,
}

impl Replace {
    pub fn unless_forced(self, force: bool) -> Self {
        if force { Self::Anything } else { self }
    }
}

/// A signature or a comment is appended to a PDF as a second revision, which makes it the user's.
fn is_own_output(path: &Path) -> bool {
    let mut bytes = Vec::new();
    let is_read = File::open(path).and_then(|file| file.take(256 << 20).read_to_end(&mut bytes)).is_ok();
    is_read && (bytes.is_empty() || bredt::is_untouched_report(&bytes))
}

/// Refuses an output that would destroy an input or another file. It is called before the work, so that none is wasted.
pub fn guard(path: &Path, replace: Replace, inputs: &[PathBuf]) -> Result<(), Failure> {
    let refuse = |why: &str| Err(Failure::Other(format!("{}: {why}", path.display())));
    let Ok(existing) = path.symlink_metadata() else { return Ok(()) };
    if let Ok(real) = path.canonicalize()
        && inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == real))
    {
        return refuse("this is an input of the case: choose another name");
    }
    if !existing.is_file() && !path.is_file() {
        return refuse("this is no ordinary file: choose another name");
    }
    match replace {
        Replace::Anything => Ok(()),
        Replace::OwnOutput if is_own_output(path) => Ok(()),
        Replace::OwnOutput => {
            refuse("the file exists and is not a report as bredt wrote it: choose another name, or add --force")
        }
        Replace::Nothing => refuse("the file exists: choose another name"),
    }
}

pub fn write(path: &Path, bytes: &[u8], replace: Replace) -> Result<(), Failure> {
    write_whole(path, bytes, replace)
        .map_err(|error| Failure::Other(format!("{}: cannot be written: {error}", path.display())))
}

pub fn write_table(
    path: &Path,
    table: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    replace: Replace,
) -> Result<(), Failure> {
    // Without the byte-order mark, Excel misreads accented names.
    let mut bytes = Vec::from("\u{feff}");
    table(&mut bytes).map_err(|error| Failure::Other(error.to_string()))?;
    write(path, &bytes, replace)
}

/// Writes through a temporary file, so that the old file stays whole until the new one is.
fn write_whole(path: &Path, bytes: &[u8], replace: Replace) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Opened as any new file is, so that it gets the usual permissions.
    let mut file = tempfile::Builder::new().prefix(".bredt").make_in(folder, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    match replace {
        Replace::Nothing => file.persist_noclobber(path)?,
        Replace::OwnOutput | Replace::Anything => file.persist(path)?,
    };
    Ok(())
}
