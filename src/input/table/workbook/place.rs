//! Where a cell is in its sheet.

/// Counted from 0.
#[derive(Clone, Copy)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

impl Place {
    /// From a name such as `B7` or `$B$7`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.replace('$', "").to_ascii_uppercase();
        let length = name.find(|c: char| !c.is_ascii_uppercase()).filter(|&length| length <= 3)?;
        let (letters, digits) = name.split_at(length);
        let column = letters.bytes().fold(0, |column, letter| 26 * column + usize::from(letter - b'A') + 1);
        let line = digits.parse::<u32>().ok()? as usize;
        Some(Self { row: line.checked_sub(1)?, column: column.checked_sub(1)? })
    }
}

#[derive(Clone, Copy)]
pub struct Area {
    pub first: Place,
    pub last: Place,
}
