//! What all documents are built from.

use crate::model::{FORCE_NAMES, Forces};
use crate::report::force_count;
use crate::wording::Text;
use serde::ser::{Serialize, Serializer};
use serde_json::{Value, json};

/// The version of the documents' layout.
const FORMAT: u32 = 1;

/// A list that is written item by item, and never held whole.
pub struct Streamed<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// Forces by name.
pub struct NamedForces<'a> {
    forces: &'a Forces,
    count: usize,
}

impl<'a> NamedForces<'a> {
    pub fn new(forces: &'a Forces, with_warping: bool) -> Self {
        Self { forces, count: force_count(with_warping) }
    }

    pub fn all(forces: &'a Forces) -> Self {
        Self::new(forces, true)
    }
}

impl Serialize for NamedForces<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(FORCE_NAMES.iter().zip(self.forces).take(self.count))
    }
}

pub fn object<K: ToString>(entries: impl IntoIterator<Item = (K, Value)>) -> Value {
    Value::Object(entries.into_iter().map(|(key, value)| (key.to_string(), value)).collect())
}

/// The fields of both, less those that are null.
pub fn joined(first: Value, second: Value) -> Value {
    let fields = |value: Value| if let Value::Object(map) = value { map } else { Default::default() };
    object(fields(first).into_iter().chain(fields(second)).filter(|(_, value)| !value.is_null()))
}

pub fn document(warnings: &[Text], body: Value) -> Value {
    joined(json!({"format": FORMAT, "warnings": warnings.iter().map(Text::to_string).collect::<Vec<_>>()}), body)
}
