//! The JSON API. One table of operations gives both its routes and its OpenAPI document.

mod catalogue;
mod desk;
pub mod openapi;

use actix_web::http::StatusCode;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::Serialize;
use serde_json::{Map, Value};

use super::http::context::RequestContext;
use super::http::error::HttpError;
use super::http::form::Form;
use super::http::reply::{HandlerOf, Reply};
use crate::accounts::Role;
use crate::holdings::numbers::MAX_ENTRY_LENGTH;

pub const ROOT: &str = "/api/v1";

pub struct Operation {
    pub path: &'static str,
    /// Its fields are a JSON body; otherwise it is a GET, and they are parameters.
    pub is_post: bool,
    /// The least that a token must have.
    pub role: Option<Role>,
    pub handler: HandlerOf<Reply>,
    name: &'static str,
    summary: &'static str,
    fields: &'static [Field],
    status: StatusCode,
    answer: fn(&mut SchemaGenerator) -> Schema,
}

/// Its name, its type and what it means.
struct Field(&'static str, Type, &'static str);

enum Type {
    Required,
    Text,
    Texts,
    Date,
    Switch,
    Page,
    OneOf(&'static [&'static str]),
}

impl Operation {
    fn get<T: JsonSchema>(
        path: &'static str,
        (name, summary): (&'static str, &'static str),
        fields: &'static [Field],
        handler: HandlerOf<Reply>,
    ) -> Self {
        Self {
            path,
            is_post: false,
            role: None,
            handler,
            name,
            summary,
            fields,
            status: StatusCode::OK,
            answer: SchemaGenerator::subschema_for::<T>,
        }
    }
}

pub fn operations() -> impl Iterator<Item = Operation> {
    catalogue::operations().into_iter().chain(desk::operations())
}

#[derive(Serialize, JsonSchema)]
struct Refused {
    error: Cause,
}

#[derive(Serialize, JsonSchema)]
struct Cause {
    /// Stable, whatever the language.
    code: &'static str,
    message: String,
    /// The same request with `confirm` would go ahead.
    can_confirm: bool,
}

fn json(status: StatusCode, answer: &impl Serialize) -> Reply {
    Reply::Open {
        status,
        content_type: "application/json",
        headers: &[],
        body: serde_json::to_string(answer).unwrap_or_default(),
    }
}

pub fn error(status: StatusCode, code: &'static str, message: String) -> Reply {
    json(status, &Refused { error: Cause { code, message, can_confirm: false } })
}

/// An object of texts, numbers and booleans, as a form.
pub fn read(request: &RequestContext, body: &[u8]) -> Result<Form, HttpError> {
    let unreadable = |detail: String| HttpError::BadRequest(request.messages().with("bad-json", "detail", detail));
    let fields: Map<String, Value> = serde_json::from_slice(body).map_err(|error| unreadable(error.to_string()))?;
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

fn bad_field(request: &RequestContext, name: &str) -> HttpError {
    HttpError::BadRequest(request.messages().with("bad-json-field", "name", crate::support::message::excerpt(name)))
}
