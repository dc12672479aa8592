//! Finds and reads files.

use super::encoding;
use sha2::{Digest, Sha256};
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

/// A file that a case names, which may have been typed on Windows.
pub fn beside(case: &Path, file: &str) -> PathBuf {
    case.parent().unwrap_or(Path::new("")).join(file.replace('\\', "/"))
}

/// At most `megabytes` of a file. The error says what is wrong, without the file's name.
pub fn read(path: &Path, megabytes: u64) -> Result<Vec<u8>, String> {
    let limit = megabytes << 20;
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes)) {
        Err(error) if error.kind() == ErrorKind::NotFound => Err("there is no such file".into()),
        Err(error) => Err(format!("the file cannot be read: {error}")),
        Ok(size) if size as u64 > limit => Err(format!("the file is larger than the limit of {megabytes} MB")),
        Ok(_) => Ok(bytes),
    }
}

/// Every line ends in `\n`.
pub fn decode(bytes: &[u8]) -> String {
    encoding::decode(bytes).text
}

pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
