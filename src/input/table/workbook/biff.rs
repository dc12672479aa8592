//! The records of an XLS workbook, as MS-XLS describes them.

use super::place::Place;

pub const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
pub const PASSWORD: u16 = 0x002f;
const CONTINUE: u16 = 0x003c;
pub const UNCALCULATED: u16 = 0x005e;
pub const COLUMNS: u16 = 0x007d;
pub const TAB: u16 = 0x0085;
pub const SHORT_NUMBERS: u16 = 0x00bd;
pub const STYLE: u16 = 0x00e0;
const TEXTS: u16 = 0x00fc;
pub const SHARED_TEXT: u16 = 0x00fd;
pub const NUMBER: u16 = 0x0203;
pub const ROW: u16 = 0x0208;
pub const SHORT_NUMBER: u16 = 0x027e;
pub const FORMAT: u16 = 0x041e;
const BEGIN: u16 = 0x0809;

#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub kind: u16,
    pub data: &'a [u8],
}

impl Record<'_> {
    /// The two bytes at an offset, or zero beyond the end.
    pub fn short(&self, at: usize) -> usize {
        self.data.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |&bytes| u16::from_le_bytes(bytes).into())
    }

    pub fn long(&self, at: usize) -> usize {
        self.short(at) | self.short(at + 2) << 16
    }

    /// Of a cell's record.
    pub fn place(&self) -> Place {
        Place { row: self.short(0), column: self.short(2) }
    }
}

/// The records of the workbook's head or of one sheet, without those of the charts within it.
pub fn records(mut stream: &[u8]) -> impl Iterator<Item = Record<'_>> {
    let mut depth = 0_usize;
    std::iter::from_fn(move || {
        loop {
            let (head, rest) = stream.split_first_chunk::<4>()?;
            let kind = u16::from_le_bytes([head[0], head[1]]);
            let (data, rest) = rest.split_at_checked(u16::from_le_bytes([head[2], head[3]]).into())?;
            stream = rest;
            match kind {
                BEGIN => depth += 1,
                END if depth <= 1 => stream = &[],
                END => depth -= 1,
                _ if depth > 1 => continue,
                _ => {}
            }
            if depth <= 1 {
                return Some(Record { kind, data });
            }
        }
    })
}

/// Whether a sheet's records end within these bytes.
pub fn is_whole(stream: &[u8]) -> bool {
    records(stream).last().is_some_and(|last| last.kind == END) && stream.starts_with(&BEGIN.to_le_bytes())
}

/// The number of characters in each shared text.
pub fn text_lengths(stream: &[u8]) -> Vec<usize> {
    let mut from_table = records(stream).skip_while(|record| record.kind != TEXTS);
    let Some(first) = from_table.next() else { return Vec::new() };
    let mut table = Texts {
        bytes: first.data.get(8..).unwrap_or_default(),
        rest: from_table.take_while(|record| record.kind == CONTINUE).map(|record| record.data),
    };
    std::iter::from_fn(|| table.next_length()).collect()
}

/// The table of shared texts, which runs on through several records.
struct Texts<'a, I> {
    bytes: &'a [u8],
    rest: I,
}

impl<'a, I: Iterator<Item = &'a [u8]>> Texts<'a, I> {
    fn byte(&mut self) -> Option<usize> {
        while self.bytes.is_empty() {
            self.bytes = self.rest.next()?;
        }
        self.bytes.split_off_first().map(|&byte| byte.into())
    }

    fn number(&mut self, size: usize) -> Option<usize> {
        (0..size).try_fold(0, |number, index| Some(number | self.byte()? << (8 * index)))
    }

    fn next_length(&mut self) -> Option<usize> {
        let length = self.number(2)?;
        let flags = self.byte()?;
        let runs = if flags & 8 != 0 { self.number(2)? } else { 0 };
        let phonetics = if flags & 4 != 0 { self.number(4)? } else { 0 };
        let mut width = 1 + (flags & 1);
        for _ in 0..length {
            // Each record that goes on with a text says anew how wide its characters are.
            if self.bytes.is_empty() {
                width = 1 + (self.byte()? & 1);
            }
            self.number(width)?;
        }
        (0..4 * runs + phonetics).try_for_each(|_| self.byte().map(drop))?;
        Some(length)
    }
}
