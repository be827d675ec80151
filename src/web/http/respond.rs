//! Turns a handler's reply into a response, with its headers and cookies.

use actix_web::cookie::time::Duration;
use actix_web::cookie::{Cookie, SameSite};
use actix_web::http::{StatusCode, header};
use actix_web::web::{self, Bytes};
use actix_web::{HttpResponse, HttpResponseBuilder};
use futures_util::stream;

use super::assets;
use super::context::{LANGUAGE, RequestContext};
use super::reply::{Parts, Reply};

const PREFERENCES_KEPT_FOR: Duration = Duration::days(365);

pub fn respond(request: RequestContext, reply: Reply) -> HttpResponse {
    match reply {
        Reply::Html(status, html) => builder(&request, status).content_type("text/html; charset=utf-8").body(html),
        Reply::Document(content_type, text) => builder(&request, StatusCode::OK).content_type(content_type).body(text),
        Reply::Open { status, content_type, headers, body } => {
            let mut response = builder(&request, status);
            for &header in headers {
                response.insert_header(header);
            }
            if request.session.is_none() {
                response.insert_header((header::ACCESS_CONTROL_ALLOW_ORIGIN, "*"));
            }
            response.content_type(content_type).body(body)
        }
        Reply::Immutable(content_type, content) => assets::immutable(content_type, content),
        Reply::Redirect(onward) => redirect(&request, StatusCode::SEE_OTHER, onward).finish(),
        Reply::MovedPermanently(onward) => redirect(&request, StatusCode::MOVED_PERMANENTLY, onward).finish(),
        Reply::SignIn { cookie: name, secret, onward } => {
            let mut cookie = cookie(&request, name, &secret);
            if secret.is_empty() {
                cookie.make_removal();
            }
            redirect(&request, StatusCode::SEE_OTHER, onward).cookie(cookie).finish()
        }
        Reply::Download { name, content_type, parts } => builder(&request, StatusCode::OK)
            .content_type(content_type)
            .insert_header(header::ContentDisposition::attachment(name))
            .streaming(stream::try_unfold(Download { request, parts }, Download::next_part)),
    }
}

struct Download {
    request: RequestContext,
    parts: Parts,
}

impl Download {
    /// Takes a connection for each part, so that a slow client holds none.
    async fn next_part(mut self) -> anyhow::Result<Option<(Bytes, Self)>> {
        web::block(move || {
            let part = self.request.app.database.connect()?.snapshot(|db| (self.parts)(&self.request, db))?;
            Ok(part.map(|part| (part.into(), self)))
        })
        .await?
    }
}

fn redirect(request: &RequestContext, status: StatusCode, onward: String) -> HttpResponseBuilder {
    let mut response = builder(request, status);
    response.insert_header((header::LOCATION, onward));
    response
}

fn builder(request: &RequestContext, status: StatusCode) -> HttpResponseBuilder {
    let is_personal = request.session.is_some() || request.reader.is_some() || request.path().starts_with("/my");
    // Statuses are live, so no proxy may keep even a public page.
    let caching = if is_personal { "no-store" } else { "private, no-cache" };
    let mut response = HttpResponse::build(status);
    response
        .insert_header((header::CACHE_CONTROL, caching))
        .insert_header((header::CONTENT_LANGUAGE, request.language.tag()))
        .insert_header((header::VARY, "Accept-Language, Cookie"));
    if status == StatusCode::UNAUTHORIZED {
        response.insert_header((header::WWW_AUTHENTICATE, "Bearer"));
    }
    if request.names_language {
        response.cookie(preference_cookie(request, LANGUAGE, request.language.tag()));
    }
    for preference in request.preferences.iter().filter(|preference| preference.is_new) {
        response.cookie(preference_cookie(request, preference.name, &preference.code));
    }
    response
}

fn preference_cookie<'a>(request: &RequestContext, name: &'a str, value: &'a str) -> Cookie<'a> {
    let mut cookie = cookie(request, name, value);
    cookie.set_max_age(PREFERENCES_KEPT_FOR);
    cookie
}

fn cookie<'a>(request: &RequestContext, name: &'a str, value: &'a str) -> Cookie<'a> {
    Cookie::build(name, value)
        .path("/")
        .same_site(SameSite::Lax)
        .http_only(true)
        .secure(request.client.uses_https)
        .finish()
}
