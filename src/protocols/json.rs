//! A helper for the JSON of DAIA and of schema.org, which have no place for an empty value.

use serde_json::Value;

/// An object without its fields that are null, an empty text or an empty list.
pub fn without_blanks(mut object: Value) -> Value {
    if let Value::Object(fields) = &mut object {
        fields.retain(|_, value| match value {
            Value::Null => false,
            Value::String(text) => !text.is_empty(),
            Value::Array(items) => !items.is_empty(),
            _ => true,
        });
    }
    object
}
