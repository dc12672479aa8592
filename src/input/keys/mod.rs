//! The keys of a case file. One table drives validation, the JSON Schema and the reference in the docs.

mod key;
mod scalar;
mod schema;
mod validate;

#[cfg(test)]
pub use key::{Key, Kind, all};
pub use schema::schema;
pub use validate::{Doubt, Validator};
