//! The API's answers and errors. The names and doc comments of these types appear in the OpenAPI document.

use actix_web::http::StatusCode;
use schemars::JsonSchema;
use serde::Serialize;

use crate::web::http::reply::Reply;

#[derive(Serialize, JsonSchema)]
pub struct Refused {
    pub error: Cause,
}

#[derive(Serialize, JsonSchema)]
pub struct Cause {
    /// Stable, whatever the language.
    pub code: &'static str,
    pub message: String,
    /// The same request with `confirm` would go ahead.
    pub can_confirm: bool,
}

pub fn json(status: StatusCode, answer: &impl Serialize) -> Reply {
    let body = serde_json::to_string(answer).unwrap_or_default();
    Reply::Open { status, content_type: "application/json", headers: &[], body }
}

pub fn error(status: StatusCode, code: &'static str, message: String) -> Reply {
    json(status, &Refused { error: Cause { code, message, can_confirm: false } })
}
