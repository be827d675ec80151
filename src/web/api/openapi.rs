//! The OpenAPI document, made from the table of operations and the types of their answers.

use actix_web::http::StatusCode;
use schemars::SchemaGenerator;
use schemars::generate::SchemaSettings;
use serde_json::{Map, Value, json};

use super::{Field, MAX_ENTRY_LENGTH, Operation, ROOT, Refused, Type, operations};
use crate::db::Connection;
use crate::support::i18n::Language;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::pager::LAST_PAGE;

fn schema(Field(_, kind, about): &Field) -> Value {
    let mut schema = match kind {
        Type::Required => json!({ "type": "string", "minLength": 1, "maxLength": MAX_ENTRY_LENGTH }),
        Type::Text => json!({ "type": "string" }),
        Type::Texts => json!({ "type": "array", "items": { "type": "string" } }),
        Type::Date => json!({ "type": "string", "format": "date" }),
        Type::Switch => json!({ "type": "boolean" }),
        Type::Page => json!({ "type": "integer", "minimum": 1, "maximum": LAST_PAGE }),
        Type::OneOf(values) => json!({ "type": "string", "enum": values }),
    };
    schema["description"] = (*about).into();
    schema
}

fn described(operation: &Operation, generator: &mut SchemaGenerator) -> Value {
    let content =
        |about: &str, schema| json!({ "description": about, "content": { "application/json": { "schema": schema } } });
    let is_required = |field: &&Field| matches!(field.1, Type::Required);
    let segments = [
        ("code", json!({ "type": "string", "description": "A library's code" })),
        ("id", json!({ "type": "integer", "minimum": 1, "description": "A record's id" })),
    ];
    let segments = segments.into_iter().filter(|(name, _)| operation.path.contains(&format!("{{{name}}}")));
    let segments =
        segments.map(|(name, schema)| json!({ "name": name, "in": "path", "required": true, "schema": schema }));
    let queried = operation
        .fields
        .iter()
        .filter(|_| !operation.is_post)
        .map(|it| json!({ "name": it.0, "in": "query", "required": is_required(&it), "schema": schema(it) }));
    let language = json!({ "name": "lang", "in": "query", "schema": { "type": "string", "enum": Language::ALL.map(Language::tag) } });

    let mut responses =
        Map::from_iter([(operation.status.as_str().to_owned(), content("Done", (operation.answer)(generator)))]);
    let errors = [
        (true, [400, 404, 414, 429, 503].as_slice()),
        (operation.role.is_some(), &[401, 403, 409]),
        (operation.is_post, &[413]),
    ];
    for status in
        errors.into_iter().filter(|it| it.0).flat_map(|it| it.1).filter_map(|&status| StatusCode::from_u16(status).ok())
    {
        responses.insert(
            status.as_str().to_owned(),
            content(status.canonical_reason().unwrap_or_default(), generator.subschema_for::<Refused>()),
        );
    }
    let parameters = Vec::from_iter(segments.chain(queried).chain([language]));
    let mut described = json!({ "operationId": operation.name, "summary": operation.summary, "parameters": parameters, "responses": responses });
    if let Some(role) = operation.role {
        described["security"] = json!([{ "token": [] }]);
        described["description"] = format!("Needs at least the role {} in this library.", role.name()).into();
    }
    if operation.is_post {
        let properties = Map::from_iter(operation.fields.iter().map(|field| (field.0.to_owned(), schema(field))));
        let required = Vec::from_iter(operation.fields.iter().filter(is_required).map(|field| field.0));
        let body = json!({ "type": "object", "properties": properties, "required": required });
        described["requestBody"] = json!({ "required": true, "content": { "application/json": { "schema": body } } });
    }
    described
}

pub fn show(_: &RequestContext, _: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    let settings =
        SchemaSettings::draft2020_12().for_serialize().with(|it| it.definitions_path = "/components/schemas".into());
    let (mut generator, mut paths) = (settings.into_generator(), json!({}));
    for operation in operations() {
        paths[format!("{ROOT}{}", operation.path)][if operation.is_post { "post" } else { "get" }] =
            described(&operation, &mut generator);
    }
    let document = json!({
        "openapi": "3.1.0",
        "info": { "title": "Polica", "version": env!("CARGO_PKG_VERSION"), "description": env!("CARGO_PKG_DESCRIPTION") },
        "paths": paths,
        "components": { "schemas": generator.take_definitions(true), "securitySchemes": { "token": { "type": "http", "scheme": "bearer" } } },
    });
    Ok(super::json(StatusCode::OK, &document))
}
