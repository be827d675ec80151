//! The middleware that holds every request to the limits, counts it and logs it.

use std::time::Instant;

use actix_web::body::{BoxBody, MessageBody};
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::middleware::Next;
use actix_web::web::Data;
use serde_json::json;

use super::answer::refuse;
use super::client::Client;
use super::context::RequestContext;
use super::error::HttpError;
use super::limits::MAX_ADDRESS_LENGTH;
use crate::web::app::App;

/// The log's target for requests. Its messages are JSON objects.
pub const REQUEST_LOG: &str = "polica::request";

pub async fn pass(
    app: Data<App>,
    request: ServiceRequest,
    next: Next<impl MessageBody + 'static>,
) -> actix_web::Result<ServiceResponse<BoxBody>> {
    let started = Instant::now();
    let response = match admit(&app, &request) {
        Ok(()) => next.call(request).await?.map_into_boxed_body(),
        Err(error) => {
            let response = refuse(RequestContext::new(request.request(), app.clone()), &error);
            request.into_response(response)
        }
    };
    let elapsed = started.elapsed();
    let method = response.request().method().as_str();
    // Only the route's pattern is kept, since an address may hold a search, a card or a key.
    let route = response.request().match_pattern().unwrap_or_default();
    let status = response.status().as_u16();
    log::info!(
        target: REQUEST_LOG,
        "{}",
        json!({ "method": method, "route": route, "status": status, "ms": elapsed.as_millis() })
    );
    app.request_counter.record(route, status, elapsed);
    Ok(response)
}

fn admit(app: &App, request: &ServiceRequest) -> Result<(), HttpError> {
    let path = request.path();
    if path.len() + request.query_string().len() > MAX_ADDRESS_LENGTH {
        return Err(HttpError::TooLong(MAX_ADDRESS_LENGTH));
    }
    if path == "/healthz" || path.starts_with("/static/") {
        return Ok(());
    }
    let is_allowed = app.rate_limit.try_spend(&Client::address_of(request.request(), &app.config));
    if is_allowed { Ok(()) } else { Err(HttpError::TooOften) }
}
