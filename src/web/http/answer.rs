//! Runs a route's handler off the async threads, and turns what it returns into a response.

use actix_web::cookie::time::Duration;
use actix_web::cookie::{Cookie, SameSite};
use actix_web::http::{StatusCode, header};
use actix_web::web::{self, Bytes};
use actix_web::{HttpResponse, HttpResponseBuilder};
use futures_util::stream;

use super::access_rule::AccessRule;
use super::address::Address;
use super::context::{LANGUAGE, RequestContext};
use super::error::HttpError;
use super::reply::{Handler, MEMBER_SIGN_IN_PATH, Parts, Reply, SIGN_IN_PATH, is_for_staff};
use super::scope::Scope;
use crate::accounts::credentials::Kind;
use crate::db::Connection;
use crate::web::api;
use crate::web::protocols::{daia, oai, sru};

pub async fn answer(request: RequestContext, rule: AccessRule, handler: Handler) -> HttpResponse {
    let Some(place) = request.app.limits.place() else { return refuse(request, &HttpError::Busy) };
    let mut admitted = request.clone();
    let handled = web::block(move || {
        let outcome = handle(&mut admitted, rule, handler);
        drop(place);
        (admitted, outcome)
    });
    match handled.await {
        Ok((request, Ok(reply))) => respond(request, reply),
        Ok((request, Err(failure))) => refuse(request, &failure),
        Err(error) => refuse(request, &HttpError::Internal(error.into())),
    }
}

fn handle(request: &mut RequestContext, rule: AccessRule, handler: Handler) -> Result<Reply, HttpError> {
    let app = request.app.clone();
    let _turn = request.form.as_ref().map(|_| app.writers.wait_for_turn().ok_or(HttpError::Busy)).transpose()?;
    let db = &mut *app.database.connect().map_err(HttpError::Unavailable)?;
    rule.identify(request, db)?;
    let request = &*request;
    let run = |db: &mut Connection| {
        let libraries = request.app.libraries.current(db)?;
        let scope = Scope::of(request, &libraries, rule.audience())?;
        rule.authorise(request, &scope)?;
        match handler {
            Handler::Page(page) => Ok(Reply::Html(StatusCode::OK, page(request, &scope, db)?)),
            Handler::Action(action) => action(request, &scope, db),
        }
    };
    if matches!(handler, Handler::Page(_)) { db.snapshot(run) } else { run(db) }
}

pub fn refuse(request: RequestContext, failure: &HttpError) -> HttpResponse {
    let sent_token = matches!(request.client.secret, Some((Kind::Token, _)));
    let reply = match failure {
        _ if request.path().starts_with("/api/") => {
            api::error(failure.status(), failure.code(), failure.cause(&request))
        }
        _ if request.path().ends_with("/sru") => sru::error(&request, failure.status(), &failure.cause(&request)),
        _ if request.path().ends_with("/daia") => daia::error(&request, failure.status(), &failure.cause(&request)),
        _ if request.path() == "/oai" => oai::error(&request, failure.status(), &failure.cause(&request)),
        HttpError::NotSignedIn if !sent_token => {
            let form = match is_for_staff(request.path()) {
                true => Address::new(SIGN_IN_PATH),
                false => Address::new(MEMBER_SIGN_IN_PATH).with_optional("library", request.segment("code")),
            };
            Reply::Redirect(form.with_optional("next", request.form.is_none().then(|| request.address())).to_string())
        }
        HttpError::Moved(onward) => {
            return begin(&request, failure.status()).insert_header((header::LOCATION, onward.as_str())).finish();
        }
        _ => Reply::Html(failure.status(), failure.render(&request)),
    };
    let mut response = respond(request, reply);
    if matches!(failure, HttpError::TooOften | HttpError::Busy | HttpError::Unavailable(_)) {
        response.headers_mut().insert(header::RETRY_AFTER, 5.into());
    }
    response
}

fn respond(request: RequestContext, reply: Reply) -> HttpResponse {
    match reply {
        Reply::Html(status, html) => begin(&request, status).content_type("text/html; charset=utf-8").body(html),
        Reply::Document(content_type, text) => begin(&request, StatusCode::OK).content_type(content_type).body(text),
        Reply::Open { status, content_type, headers, body } => {
            let mut response = begin(&request, status);
            for &header in
                headers.iter().chain(request.session.is_none().then_some(&("Access-Control-Allow-Origin", "*")))
            {
                response.insert_header(header);
            }
            response.content_type(content_type).body(body)
        }
        Reply::Lasting(content_type, content) => super::assets::lasting(content_type, content),
        Reply::Redirect(onward) => {
            begin(&request, StatusCode::SEE_OTHER).insert_header((header::LOCATION, onward)).finish()
        }
        Reply::SignIn { cookie: name, secret, onward } => {
            let mut cookie = cookie(&request, name, &secret);
            if secret.is_empty() {
                cookie.make_removal();
            }
            begin(&request, StatusCode::SEE_OTHER).cookie(cookie).insert_header((header::LOCATION, onward)).finish()
        }
        Reply::Download { name, content_type, parts } => begin(&request, StatusCode::OK)
            .content_type(content_type)
            .insert_header(header::ContentDisposition::attachment(name))
            .streaming(stream::try_unfold((request, parts), next_part)),
    }
}

/// Takes a connection for each part, so that a slow download holds none.
async fn next_part(
    (request, mut parts): (RequestContext, Parts),
) -> anyhow::Result<Option<(Bytes, (RequestContext, Parts))>> {
    web::block(move || {
        let part = request.app.database.connect()?.snapshot(|db| parts(&request, db))?;
        Ok(part.map(|part| (part.into(), (request, parts))))
    })
    .await?
}

fn begin(request: &RequestContext, status: StatusCode) -> HttpResponseBuilder {
    // Statuses are live, so nothing between us and the reader may keep a page.
    let caching = if request.session.is_some() || request.path().starts_with("/my") || request.reader.is_some() {
        "no-store"
    } else {
        "private, no-cache"
    };
    let mut response = HttpResponse::build(status);
    response
        .insert_header((header::CACHE_CONTROL, caching))
        .insert_header((header::CONTENT_LANGUAGE, request.language.tag()))
        .insert_header((header::VARY, "Accept-Language, Cookie"));
    if status == StatusCode::UNAUTHORIZED {
        response.insert_header((header::WWW_AUTHENTICATE, "Bearer"));
    }
    let language = request.names_language.then_some((LANGUAGE, request.language.tag()));
    let named =
        request.remembered.iter().filter(|(.., is_named)| *is_named).map(|(name, code, _)| (*name, code.as_str()));
    for (name, value) in language.into_iter().chain(named) {
        let mut cookie = cookie(request, name, value);
        cookie.set_max_age(Duration::days(365));
        response.cookie(cookie);
    }
    response
}

fn cookie<'a>(request: &RequestContext, name: &'a str, value: &'a str) -> Cookie<'a> {
    Cookie::build(name, value)
        .path("/")
        .same_site(SameSite::Lax)
        .http_only(true)
        .secure(request.client.uses_https)
        .finish()
}
