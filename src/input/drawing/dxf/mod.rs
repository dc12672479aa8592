//! The DXF format, as text or binary. Every entity is kept whatever its kind, so that none is lost unseen.

mod binary;
mod document;
mod header;
mod record;
mod text;

pub use document::{Document, Entity, File, Layer, Pen, Stroke};
pub use record::Record;
pub use text::as_bytes;
