//! Runs a route's handler off the async threads, and turns what it returns into a response.

use actix_web::cookie::time::Duration;
use actix_web::cookie::{Cookie, SameSite};
use actix_web::http::{StatusCode, header};
use actix_web::web::{self, Bytes};
use actix_web::{HttpResponse, HttpResponseBuilder};
use futures_util::stream;

use super::address::Address;
use super::failure::Failure;
use super::guard::Rule;
use super::reply::{Handler, MEMBER_SIGN_IN_PATH, Parts, Reply, SIGN_IN_PATH, is_for_staff};
use super::scope::Scope;
use super::visit::{LANGUAGE, Visit};
use crate::accounts::credentials::Kind;
use crate::db::Connection;
use crate::web::api;
use crate::web::protocols::{daia, oai, sru};

pub async fn answer(visit: Visit, rule: Rule, handler: Handler) -> HttpResponse {
    let Some(place) = visit.app.limits.place() else { return refuse(visit, &Failure::Busy) };
    let mut admitted = visit.clone();
    let handled = web::block(move || {
        let outcome = handle(&mut admitted, rule, handler);
        drop(place);
        (admitted, outcome)
    });
    match handled.await {
        Ok((visit, Ok(reply))) => respond(visit, reply),
        Ok((visit, Err(failure))) => refuse(visit, &failure),
        Err(error) => refuse(visit, &Failure::Internal(error.into())),
    }
}

fn handle(visit: &mut Visit, rule: Rule, handler: Handler) -> Result<Reply, Failure> {
    let app = visit.app.clone();
    let _turn = visit.form.as_ref().map(|_| app.limits.turn_to_write().ok_or(Failure::Busy)).transpose()?;
    let db = &mut *app.database.connect().map_err(Failure::Unavailable)?;
    rule.identify(visit, db)?;
    let visit = &*visit;
    let run = |db: &mut Connection| {
        let libraries = visit.app.libraries.current(db)?;
        let scope = Scope::of(visit, &libraries, rule.audience())?;
        rule.authorise(visit, &scope)?;
        match handler {
            Handler::Page(page) => Ok(Reply::Html(StatusCode::OK, page(visit, &scope, db)?)),
            Handler::Action(action) => action(visit, &scope, db),
        }
    };
    if matches!(handler, Handler::Page(_)) { db.snapshot(run) } else { run(db) }
}

pub fn refuse(visit: Visit, failure: &Failure) -> HttpResponse {
    let sent_token = matches!(visit.client.secret, Some((Kind::Token, _)));
    let reply = match failure {
        _ if visit.path().starts_with("/api/") => api::error(failure.status(), failure.code(), failure.cause(&visit)),
        _ if visit.path().ends_with("/sru") => sru::error(&visit, failure.status(), &failure.cause(&visit)),
        _ if visit.path().ends_with("/daia") => daia::error(&visit, failure.status(), &failure.cause(&visit)),
        _ if visit.path() == "/oai" => oai::error(&visit, failure.status(), &failure.cause(&visit)),
        Failure::NotSignedIn if !sent_token => {
            let form = match is_for_staff(visit.path()) {
                true => Address::new(SIGN_IN_PATH),
                false => Address::new(MEMBER_SIGN_IN_PATH).with_optional("library", visit.segment("code")),
            };
            Reply::Redirect(form.with_optional("next", visit.form.is_none().then(|| visit.address())).to_string())
        }
        Failure::Moved(onward) => {
            return begin(&visit, failure.status()).insert_header((header::LOCATION, onward.as_str())).finish();
        }
        _ => Reply::Html(failure.status(), failure.render(&visit)),
    };
    let mut response = respond(visit, reply);
    if matches!(failure, Failure::TooOften | Failure::Busy | Failure::Unavailable(_)) {
        response.headers_mut().insert(header::RETRY_AFTER, 5.into());
    }
    response
}

fn respond(visit: Visit, reply: Reply) -> HttpResponse {
    match reply {
        Reply::Html(status, html) => begin(&visit, status).content_type("text/html; charset=utf-8").body(html),
        Reply::Document(content_type, text) => begin(&visit, StatusCode::OK).content_type(content_type).body(text),
        Reply::Open { status, content_type, headers, body } => {
            let mut response = begin(&visit, status);
            for &header in headers.iter().chain(visit.proof.is_none().then_some(&("Access-Control-Allow-Origin", "*")))
            {
                response.insert_header(header);
            }
            response.content_type(content_type).body(body)
        }
        Reply::Lasting(content_type, content) => super::assets::lasting(content_type, content),
        Reply::Redirect(onward) => {
            begin(&visit, StatusCode::SEE_OTHER).insert_header((header::LOCATION, onward)).finish()
        }
        Reply::SignIn { cookie: name, secret, onward } => {
            let mut cookie = cookie(&visit, name, &secret);
            if secret.is_empty() {
                cookie.make_removal();
            }
            begin(&visit, StatusCode::SEE_OTHER).cookie(cookie).insert_header((header::LOCATION, onward)).finish()
        }
        Reply::Download { name, content_type, parts } => begin(&visit, StatusCode::OK)
            .content_type(content_type)
            .insert_header(header::ContentDisposition::attachment(name))
            .streaming(stream::try_unfold((visit, parts), next_part)),
    }
}

/// Takes a connection for each part, so that a slow download holds none.
async fn next_part((visit, mut parts): (Visit, Parts)) -> anyhow::Result<Option<(Bytes, (Visit, Parts))>> {
    web::block(move || {
        let part = visit.app.database.connect()?.snapshot(|db| parts(&visit, db))?;
        Ok(part.map(|part| (part.into(), (visit, parts))))
    })
    .await?
}

fn begin(visit: &Visit, status: StatusCode) -> HttpResponseBuilder {
    // Statuses are live, so nothing between us and the reader may keep a page.
    let caching = if visit.proof.is_some() || visit.path().starts_with("/my") || visit.reader.is_some() {
        "no-store"
    } else {
        "private, no-cache"
    };
    let mut response = HttpResponse::build(status);
    response
        .insert_header((header::CACHE_CONTROL, caching))
        .insert_header((header::CONTENT_LANGUAGE, visit.language.tag()))
        .insert_header((header::VARY, "Accept-Language, Cookie"));
    if status == StatusCode::UNAUTHORIZED {
        response.insert_header((header::WWW_AUTHENTICATE, "Bearer"));
    }
    let language = visit.names_language.then_some((LANGUAGE, visit.language.tag()));
    let named =
        visit.remembered.iter().filter(|(.., is_named)| *is_named).map(|(name, code, _)| (*name, code.as_str()));
    for (name, value) in language.into_iter().chain(named) {
        let mut cookie = cookie(visit, name, value);
        cookie.set_max_age(Duration::days(365));
        response.cookie(cookie);
    }
    response
}

fn cookie<'a>(visit: &Visit, name: &'a str, value: &'a str) -> Cookie<'a> {
    Cookie::build(name, value)
        .path("/")
        .same_site(SameSite::Lax)
        .http_only(true)
        .secure(visit.client.uses_https)
        .finish()
}
