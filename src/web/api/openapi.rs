//! The OpenAPI document, made from the table of operations and the types of their answers.

use actix_web::http::StatusCode;
use schemars::generate::SchemaSettings;
use schemars::{Schema, SchemaGenerator};
use serde_json::{Map, Value, json};

use super::operation::{Field, Operation, Type};
use super::operations::{ROOT, operations};
use super::response::{self, Refused};
use crate::db::Connection;
use crate::holdings::numbers::MAX_ENTRY_LENGTH;
use crate::support::i18n::Language;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::pager::MAX_PAGE;

pub fn show(_: &RequestContext, _: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    let mut settings = SchemaSettings::draft2020_12().for_serialize();
    settings.definitions_path = "/components/schemas".into();
    let mut generator = settings.into_generator();
    let mut paths = json!({});
    for operation in operations() {
        let method = if operation.is_post { "post" } else { "get" };
        paths[format!("{ROOT}{}", operation.path)][method] = describe(&operation, &mut generator);
    }
    let document = json!({
        "openapi": "3.1.0",
        "info": {
            "title": "Polica",
            "version": env!("CARGO_PKG_VERSION"),
            "description": env!("CARGO_PKG_DESCRIPTION"),
        },
        "paths": paths,
        "components": {
            "schemas": generator.take_definitions(true),
            "securitySchemes": { "token": { "type": "http", "scheme": "bearer" } },
        },
    });
    Ok(response::json(StatusCode::OK, &document))
}

fn describe(operation: &Operation, generator: &mut SchemaGenerator) -> Value {
    let mut description = json!({
        "operationId": operation.name,
        "summary": operation.summary,
        "parameters": parameters(operation),
        "responses": responses(operation, generator),
    });
    if let Some(role) = operation.role {
        description["security"] = json!([{ "token": [] }]);
        description["description"] = format!("Needs at least the role {} in this library.", role.name()).into();
    }
    if operation.is_post {
        description["requestBody"] = request_body(operation.fields);
    }
    description
}

fn parameters(operation: &Operation) -> Vec<Value> {
    let segments = [
        ("code", json!({ "type": "string", "description": "A library's code" })),
        ("id", json!({ "type": "integer", "minimum": 1, "description": "A record's id" })),
    ];
    let mut parameters = Vec::new();
    for (name, schema) in segments {
        if operation.path.contains(&format!("{{{name}}}")) {
            parameters.push(json!({ "name": name, "in": "path", "required": true, "schema": schema }));
        }
    }
    if !operation.is_post {
        for field @ Field { name, kind, .. } in operation.fields {
            let required = matches!(kind, Type::Required);
            parameters.push(json!({ "name": name, "in": "query", "required": required, "schema": schema(field) }));
        }
    }
    let language = json!({ "type": "string", "enum": Language::ALL.map(Language::tag) });
    parameters.push(json!({ "name": "lang", "in": "query", "schema": language }));
    parameters
}

fn request_body(fields: &[Field]) -> Value {
    let mut properties = Map::new();
    let mut required = Vec::new();
    for field @ Field { name, kind, .. } in fields {
        properties.insert((*name).to_owned(), schema(field));
        if matches!(kind, Type::Required) {
            required.push(name);
        }
    }
    let schema = json!({ "type": "object", "properties": properties, "required": required });
    json!({ "required": true, "content": { "application/json": { "schema": schema } } })
}

fn responses(operation: &Operation, generator: &mut SchemaGenerator) -> Value {
    let mut errors = vec![
        StatusCode::BAD_REQUEST,
        StatusCode::NOT_FOUND,
        StatusCode::URI_TOO_LONG,
        StatusCode::TOO_MANY_REQUESTS,
        StatusCode::SERVICE_UNAVAILABLE,
    ];
    if operation.role.is_some() {
        errors.extend([StatusCode::UNAUTHORIZED, StatusCode::FORBIDDEN, StatusCode::CONFLICT]);
    }
    if operation.is_post {
        errors.push(StatusCode::PAYLOAD_TOO_LARGE);
    }
    let response = |description: &str, schema: Schema| {
        let content = json!({ "application/json": { "schema": schema } });
        json!({ "description": description, "content": content })
    };
    let mut responses = json!({});
    responses[operation.status.as_str()] = response("Done", (operation.response_schema)(generator));
    for status in errors {
        let reason = status.canonical_reason().unwrap_or_default();
        responses[status.as_str()] = response(reason, generator.subschema_for::<Refused>());
    }
    responses
}

fn schema(Field { kind, description, .. }: &Field) -> Value {
    let mut schema = match kind {
        Type::Required => json!({ "type": "string", "minLength": 1, "maxLength": MAX_ENTRY_LENGTH }),
        Type::Text => json!({ "type": "string" }),
        Type::Texts => json!({ "type": "array", "items": { "type": "string" } }),
        Type::Date => json!({ "type": "string", "format": "date" }),
        Type::Switch => json!({ "type": "boolean" }),
        Type::Page => json!({ "type": "integer", "minimum": 1, "maximum": MAX_PAGE }),
        Type::OneOf(values) => json!({ "type": "string", "enum": values }),
    };
    schema["description"] = (*description).into();
    schema
}
