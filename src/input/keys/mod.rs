//! The keys of a case file. One table drives validation, the JSON Schema and the reference in the docs.

mod decimal;
mod doubt;
mod key;
mod scalar;
mod schema;
mod validate;

pub use doubt::{Doubt, DoubtKind};
#[cfg(test)]
pub use key::{Key, Kind, all};
pub use schema::schema;
pub use validate::Validator;
