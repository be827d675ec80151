//! What the API says of one operation, for its route and for the OpenAPI document.

use actix_web::http::StatusCode;
use schemars::{JsonSchema, Schema, SchemaGenerator};

use crate::accounts::Role;
use crate::web::http::reply::{HandlerOf, Reply};

pub struct Operation {
    pub path: &'static str,
    /// Its fields are a JSON body; otherwise it is a GET, and they are parameters.
    pub is_post: bool,
    /// The least that a token must have. `None` for a public operation.
    pub role: Option<Role>,
    pub handler: HandlerOf<Reply>,
    pub name: &'static str,
    pub summary: &'static str,
    pub fields: &'static [Field],
    /// When it succeeds.
    pub status: StatusCode,
    pub response_schema: fn(&mut SchemaGenerator) -> Schema,
}

impl Operation {
    /// A public GET that answers with a `T`.
    pub fn get<T: JsonSchema>(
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
            response_schema: SchemaGenerator::subschema_for::<T>,
        }
    }
}

pub struct Field {
    pub name: &'static str,
    pub kind: Type,
    pub description: &'static str,
}

impl Field {
    pub const fn new(name: &'static str, kind: Type, description: &'static str) -> Self {
        Self { name, kind, description }
    }
}

pub enum Type {
    /// Text that must be given.
    Required,
    Text,
    /// Text that may be given several times.
    Texts,
    Date,
    Switch,
    Page,
    OneOf(&'static [&'static str]),
}
