//! Reads the JSON body of a POST.

use serde_json::{Map, Value};

use crate::holdings::numbers::MAX_ENTRY_LENGTH;
use crate::support::message::excerpt;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;

/// An object of texts, numbers and booleans, as a form.
pub fn read(request: &RequestContext, body: &[u8]) -> Result<Form, HttpError> {
    let fields: Map<String, Value> = serde_json::from_slice(body)
        .map_err(|error| HttpError::BadRequest(request.messages().with("bad-json", "detail", error.to_string())))?;
    let mut form = Form::default();
    for (name, value) in fields {
        match value {
            Value::Null => {}
            Value::Bool(is_on) => form.switch(name, is_on),
            Value::Number(number) => form.set(name, number),
            Value::String(text) if text.chars().count() <= MAX_ENTRY_LENGTH && !text.contains('\0') => {
                form.set(name, text)
            }
            _ => return Err(bad_field(request, &name)),
        }
    }
    Ok(form)
}

pub fn bad_field(request: &RequestContext, name: &str) -> HttpError {
    HttpError::BadRequest(request.messages().with("bad-json-field", "name", excerpt(name)))
}
