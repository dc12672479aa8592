//! The ZIP archive that holds an XLSX or ODS workbook.

use super::choice::{damaged, encrypted};
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Cursor};
use zip::ZipArchive;
use zip::result::ZipError;

const MOST_UNPACKED_MB: usize = 256;

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// Each part's index, by its plain name.
    parts: HashMap<String, usize>,
}

/// Programs differ in case and slashes.
fn plain(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_lowercase()
}

/// Some parts are held in memory whole, where a tag takes many times its own size.
fn most_tags(name: &str) -> usize {
    if name.ends_with("sharedstrings.xml") {
        12_000_000
    } else if ["styles.xml", "workbook.xml", ".rels"].iter().any(|end| name.ends_with(end)) {
        1_000_000
    } else {
        usize::MAX
    }
}

impl<'a> Archive<'a> {
    /// The sizes that an archive states may be false, so they are measured.
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut parts = HashMap::new();
        let mut room = MOST_UNPACKED_MB << 20;
        for index in 0..zip.len() {
            let part = zip.by_index(index).map_err(|error| match error {
                ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => encrypted(),
                error => damaged(error),
            })?;
            let name = plain(&part.name().map_err(damaged)?);
            measure(BufReader::new(part), &name, &mut room)?;
            parts.insert(name, index);
        }
        Ok(Self { zip, parts })
    }

    pub fn has(&self, name: &str) -> bool {
        self.parts.contains_key(&plain(name))
    }

    /// A part that is missing reads as an empty one.
    pub fn part(&mut self, name: &str) -> Result<Box<dyn BufRead + '_>, String> {
        Ok(match self.parts.get(&plain(name)) {
            Some(&index) => Box::new(BufReader::new(self.zip.by_index(index).map_err(damaged)?)),
            None => Box::new(std::io::empty()),
        })
    }
}

fn measure(mut part: impl BufRead, name: &str, room: &mut usize) -> Result<(), String> {
    let most_tags = most_tags(name);
    let mut tags = 0;
    loop {
        let bytes = part.fill_buf().map_err(damaged)?;
        let size = bytes.len();
        if size == 0 {
            return Ok(());
        }
        *room = room
            .checked_sub(size)
            .ok_or_else(|| format!("the workbook unpacks to more than the limit of {MOST_UNPACKED_MB} MB"))?;
        if most_tags < usize::MAX {
            tags += bytes.iter().filter(|&&byte| byte == b'<').count();
        }
        if tags > most_tags {
            return Err(format!("the workbook's part `{name}` is past the limit of {most_tags} tags"));
        }
        part.consume(size);
    }
}
