//! Runs a route's handler off the async threads, and answers a failure in the form that the client expects.

use actix_web::http::header;
use actix_web::{HttpResponse, web};

use super::access_rule::AccessRule;
use super::address::Address;
use super::context::RequestContext;
use super::error::HttpError;
use super::repeat;
use super::reply::{Handler, MEMBER_SIGN_IN_PATH, Reply, SIGN_IN_PATH, is_for_staff};
use super::respond::respond;
use super::scope::Scope;
use super::submission::Submission;
use crate::db::Connection;
use crate::protocols::{daia, oai, sru};
use crate::web::api;
use crate::web::views::error_page;

const RETRY_AFTER_SECONDS: u16 = 5;

pub async fn answer(request: RequestContext, rule: AccessRule, handler: Handler) -> HttpResponse {
    let Some(permit) = request.app.concurrency.try_acquire() else { return refuse(request, &HttpError::Busy) };
    let mut identified = request.clone();
    let handled = web::block(move || {
        let outcome = handle(&mut identified, rule, handler);
        drop(permit);
        (identified, outcome)
    });
    match handled.await {
        Ok((request, Ok(reply))) => respond(request, reply),
        Ok((request, Err(error))) => refuse(request, &error),
        Err(panic) => refuse(request, &HttpError::Internal(panic.into())),
    }
}

fn handle(request: &mut RequestContext, rule: AccessRule, handler: Handler) -> Result<Reply, HttpError> {
    let app = request.app.clone();
    let _turn = match request.form {
        Some(_) => Some(app.writers.wait_for_turn(request.segment("code").unwrap_or_default())?),
        None => None,
    };
    let db = &mut *app.database.connect().map_err(HttpError::Unavailable)?;
    rule.identify(request, db)?;
    if let (Some(form), Some(_)) = (&request.form, &request.session) {
        request.submission = Submission::of(request.path(), form);
    }
    match handler {
        Handler::Page(_) => db.snapshot(|db| run(request, db, rule, handler)),
        Handler::Action(_) => run(request, db, rule, handler),
    }
}

fn run(request: &RequestContext, db: &mut Connection, rule: AccessRule, handler: Handler) -> Result<Reply, HttpError> {
    let libraries = request.app.libraries.current(db)?;
    let scope = Scope::of(request, &libraries, rule.audience())?;
    rule.authorise(request, &scope)?;
    match handler {
        Handler::Page(page) => Ok(Reply::page(page(request, &scope, db)?)),
        Handler::Action(action) => repeat::run_once(request, &scope, db, action),
    }
}

pub fn refuse(request: RequestContext, error: &HttpError) -> HttpResponse {
    if let HttpError::Unavailable(cause) | HttpError::Internal(cause) = error {
        log::error!("{cause:#}");
    }
    let reply = error_for_program(&request, error).unwrap_or_else(|| error_for_browser(&request, error));
    let mut response = respond(request, reply);
    if matches!(error, HttpError::TooOften | HttpError::Busy | HttpError::Unavailable(_)) {
        response.headers_mut().insert(header::RETRY_AFTER, RETRY_AFTER_SECONDS.into());
    }
    response
}

/// `None` unless the path belongs to the API or to a protocol.
fn error_for_program(request: &RequestContext, error: &HttpError) -> Option<Reply> {
    let cause = error.cause(request.messages());
    let protocol_error = match request.path() {
        path if path.starts_with("/api/") => return Some(api::error(error.status(), error.code(), cause)),
        path if path.ends_with("/sru") => sru::error,
        path if path.ends_with("/daia") => daia::error,
        "/oai" => oai::error,
        _ => return None,
    };
    Some(protocol_error(&request.for_protocol(), error.status().as_u16(), &cause).into())
}

fn error_for_browser(request: &RequestContext, error: &HttpError) -> Reply {
    match error {
        HttpError::NotSignedIn if !request.client.sent_token() => Reply::Redirect(sign_in_page(request).to_string()),
        HttpError::Moved(onward) => Reply::MovedPermanently(onward.clone()),
        _ => Reply::Html(error.status(), error_page::render(request, error)),
    }
}

/// It leads back to the page that was asked for, unless a form was being sent.
fn sign_in_page(request: &RequestContext) -> Address {
    let page = if is_for_staff(request.path()) {
        Address::new(SIGN_IN_PATH)
    } else {
        Address::new(MEMBER_SIGN_IN_PATH).with_optional("library", request.segment("code"))
    };
    page.with_optional("next", request.form.is_none().then(|| request.address()))
}
