//! Answers a DAIA request.

use std::collections::HashMap;

use anyhow::Result;
use serde_json::{Value, json};

use super::item::Item;
use crate::availability::reservations::{self, Reservation};
use crate::db::{Connection, RecordId};
use crate::protocols::json::without_blanks;
use crate::protocols::message::{Request, Response, TIMESTAMP};
use crate::services::catalogue_view::CatalogueView;
use crate::services::listing::Listing;
use crate::support::clock;

const MAX_IDS: usize = 100;
const MAX_CALLBACK_LENGTH: usize = 100;
const METHODS: &str = "GET, HEAD, OPTIONS";
const HEADERS: &[(&str, &str)] = &[
    ("Allow", METHODS),
    ("X-DAIA-Version", "1.0.0"),
    ("Access-Control-Allow-Headers", "Content-Type"),
    ("Access-Control-Allow-Methods", METHODS),
];

pub fn answer(request: &Request<'_>, view: &CatalogueView<'_>, db: &mut Connection) -> Result<Response> {
    let requested: Vec<_> =
        request.parameter("id").unwrap_or_default().split('|').filter(|id| !id.is_empty()).collect();
    if request.parameter("format").is_some_and(|format| format != "json") {
        return Ok(error(request, 422, "format must be json"));
    }
    if request.parameter("callback").is_some() && callback(request).is_none() {
        return Ok(error(request, 422, "callback may have only letters, digits and underscores"));
    }
    if requested.len() > MAX_IDS {
        return Ok(error(request, 422, &format!("id may name at most {MAX_IDS} documents")));
    }
    if ["patron", "patron-type", "access_token"].into_iter().any(|name| request.parameter(name).is_some()) {
        return Ok(error(request, 501, "availability is the same for every patron"));
    }
    let documents = db.snapshot(|db| documents(request, view, db, &requested))?;
    let home = request.site.home(view.library);
    let body = json!({
        "institution": { "id": home, "href": home, "content": view.name(request.messages) },
        "document": documents,
        "timestamp": clock::now().format(TIMESTAMP).to_string(),
    });
    Ok(response(request, 200, &body))
}

pub fn error(request: &Request<'_>, status: u16, description: &str) -> Response {
    let error = match status {
        500 => "internal_error",
        501 => "not_implemented",
        429 | 503 => "service_unavailable",
        _ => "invalid_request",
    };
    response(request, status, &json!({ "error": error, "code": status, "error_description": description }))
}

/// The answer to OPTIONS, of which only the headers matter.
pub fn preflight(request: &Request<'_>) -> Response {
    response(request, 200, &json!({ "document": [] }))
}

pub fn wrong_method(request: &Request<'_>) -> Response {
    error(request, 405, &format!("the method must be one of {METHODS}"))
}

fn documents(
    request: &Request<'_>,
    view: &CatalogueView<'_>,
    db: &mut Connection,
    requested: &[&str],
) -> Result<Vec<Value>> {
    let ids: Vec<_> = requested.iter().filter_map(|id| record_id(id)).collect();
    let listing = Listing::load(db, view, &ids)?;
    let mut items = items(request, &listing, db)?;
    let mut documents = Vec::new();
    for title in &listing.titles {
        let link = request.site.permanent_link(view.library, title.id);
        documents.push(without_blanks(json!({
            "id": link,
            "requested": requested.iter().find(|id| record_id(id) == Some(title.id)),
            "href": link,
            "about": title.description.full_title(),
            "item": items.remove(&title.id),
        })));
    }
    Ok(documents)
}

fn items(request: &Request<'_>, listing: &Listing<'_>, db: &mut Connection) -> Result<HashMap<RecordId, Vec<Value>>> {
    let is_in_union = listing.view.library.is_none();
    let mut items: HashMap<RecordId, Vec<Value>> = HashMap::new();
    listing.for_each_library(db, |db, library, local| {
        let ids: Vec<_> = local.titles.iter().map(|title| title.id).collect();
        let mut queues: HashMap<RecordId, Vec<Reservation>> = HashMap::new();
        for reservation in reservations::of_records(db, library.id, &ids)? {
            queues.entry(reservation.record).or_default().push(reservation);
        }
        for title in &local.titles {
            let queue = queues.get(&title.id).map_or(&[][..], Vec::as_slice);
            for row in &local.all_rows(title) {
                let item = Item { request, is_in_union, library, title, row, queue };
                items.entry(title.id).or_default().push(item.to_json());
            }
        }
        Ok(())
    })?;
    Ok(items)
}

/// From a bare id, or from a record's address.
fn record_id(requested: &str) -> Option<RecordId> {
    RecordId::parse(requested.split('#').next()?.rsplit("/record/").next()?)
}

/// The JSONP callback, if its name is safe to write into a script.
fn callback<'a>(request: &Request<'a>) -> Option<&'a str> {
    request.parameter("callback").filter(|name| {
        name.len() <= MAX_CALLBACK_LENGTH && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    })
}

fn response(request: &Request<'_>, status: u16, body: &Value) -> Response {
    let status = if request.has("suppress_response_codes") { 200 } else { status };
    let (content_type, body) = match callback(request) {
        Some(name) => ("application/javascript; charset=utf-8", format!("{name}({body});")),
        None => ("application/json; charset=utf-8", body.to_string()),
    };
    Response { status, content_type, headers: HEADERS, body }
}
