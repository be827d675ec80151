//! Every request passes here: it is held to the limits, counted and logged.

use std::time::Instant;

use actix_web::body::{BoxBody, MessageBody};
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::middleware::Next;
use actix_web::web::Data;
use serde_json::json;

use super::answer::refuse;
use super::context::{Client, RequestContext};
use super::error::HttpError;
use super::limits::MAX_ADDRESS_LENGTH;
use crate::web::App;

/// Its messages are JSON objects.
pub const REQUEST_LOG: &str = "polica::request";

fn refusal(app: &App, request: &ServiceRequest) -> Option<HttpError> {
    let (path, limit) = (request.path(), app.config.rate_limit());
    if path.len() + request.query_string().len() > MAX_ADDRESS_LENGTH {
        return Some(HttpError::TooLong(MAX_ADDRESS_LENGTH));
    }
    let is_free = limit == 0 || path == "/healthz" || path.starts_with("/static/");
    (!is_free && !app.limits.allows(&Client::address_of(request.request(), &app.config), limit, Instant::now()))
        .then_some(HttpError::TooOften)
}

pub async fn pass(
    app: Data<App>,
    request: ServiceRequest,
    next: Next<impl MessageBody + 'static>,
) -> actix_web::Result<ServiceResponse<BoxBody>> {
    let started = Instant::now();
    let response = match refusal(&app, &request) {
        Some(failure) => {
            let refused = refuse(RequestContext::new(request.request(), app.clone()), &failure);
            request.into_response(refused)
        }
        None => next.call(request).await?.map_into_boxed_body(),
    };
    // The route's pattern and nothing else, since an address may hold a search, a card or a key.
    let (route, status, spent) =
        (response.request().match_pattern().unwrap_or_default(), response.status().as_u16(), started.elapsed());
    log::info!(target: REQUEST_LOG, "{}", json!({ "method": response.request().method().as_str(), "route": route, "status": status, "ms": spent.as_millis() }));
    app.metrics.count(route, status, spent);
    Ok(response)
}
