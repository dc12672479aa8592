//! Files as text, in whatever encoding they were saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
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

/// UTF-8 or UTF-16, with or without a byte-order mark, and else Windows-1252.
fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(512)];
    let has_zeros_from =
        |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > start.len() / 4;
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if has_zeros_from(1) => UTF_16LE,
        None if has_zeros_from(0) => UTF_16BE,
        None if std::str::from_utf8(bytes).is_ok() => UTF_8,
        None => WINDOWS_1252,
    }
}

/// Every line ends in `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let (text, ..) = encoding_of(bytes).decode(bytes);
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    text.replace("\r\n", "\n").replace('\r', "\n")
}

pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
