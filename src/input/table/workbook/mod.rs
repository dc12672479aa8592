//! One sheet of an XLSX, XLS or ODS workbook.
//!
//! Each format fills a `sheet`, which holds it to the limits and resolves what the formats share.

mod archive;
mod arithmetic;
mod biff;
mod choice;
mod ods;
mod open;
mod place;
mod sheet;
mod values;
mod xls;
mod xlsx;
mod xml;

pub use open::{read_compound, read_zipped};
