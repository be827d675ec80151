//! A member signs in by library, card and password.

use askama::Template;
use serde::Deserialize;

use crate::accounts::AccountError;
use crate::db::Connection;
use crate::libraries::Library;
use crate::members::access::{self, Secret};
use crate::support::i18n::Messages;
use crate::web::http::client::MEMBER_COOKIE;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::{MEMBER_SIGN_IN_PATH, Reply};
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_account_error;

#[derive(Template)]
#[template(path = "member/sign_in.html")]
struct SignInPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
    libraries: Vec<&'a Library>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct SignInForm {
    card: String,
    password: String,
    /// The page that asked for the sign-in.
    next: String,
}

/// Those in which a member can sign in.
pub(super) fn libraries<'a>(scope: &Scope<'a>) -> Vec<&'a Library> {
    scope.by_name().into_iter().filter(|library| library.profile.member && library.policy().circulates()).collect()
}

/// With the library that the address names, or else the reader's preferred one.
pub(super) fn blank_form(request: &RequestContext, scope: &Scope<'_>) -> Form {
    let library =
        request.parameter("library").and_then(|code| scope.libraries.by_code(code)).or(scope.preferred(request));
    let mut form = Form::default();
    form.set("library", library.map_or("", Library::code));
    form.set("next", request.parameter("next").unwrap_or_default());
    form
}

pub(super) fn chosen_library<'a>(request: &RequestContext, scope: &Scope<'a>, form: &mut Form) -> Option<&'a Library> {
    let library =
        libraries(scope).into_iter().find(|library| library.code().eq_ignore_ascii_case(form.value("library")));
    if library.is_none() {
        form.add_error("library", request.messages().get("choose-library"));
    }
    library
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    Ok(SignInPage { t, layout: Layout::new(request, scope, t.get("my-library")), form, libraries: libraries(scope) }
        .render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, blank_form(request, scope))
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let sent: SignInForm = request.read_form()?;
    let mut form = request.sent();
    let Some(library) = chosen_library(request, scope, &mut form) else {
        return Ok(Reply::invalid(render(request, scope, form)?));
    };
    match access::verify(db, library.id, &sent.card, &sent.password, &request.client.address) {
        Ok(member) => {
            // Anything else could lead to another site.
            let is_ours = |next: &&str| {
                ["/my", "/lib/"].iter().any(|root| next.starts_with(root))
                    && next.bytes().all(|byte| byte.is_ascii_graphic())
            };
            let onward = Some(sent.next.as_str()).filter(is_ours).unwrap_or("/my").to_owned();
            Ok(Reply::SignIn { cookie: MEMBER_COOKIE, secret: Secret::SignIn.issue(db, member.id)?, onward })
        }
        Err(AccountError::WrongPassword) => {
            form.add_error("password", t.get("refused-wrong-card"));
            Ok(Reply::invalid(render(request, scope, form)?))
        }
        Err(error) => {
            Ok(Reply::Html(note_account_error(t, &mut form, error, "password")?, render(request, scope, form)?))
        }
    }
}

pub fn sign_out(request: &RequestContext, _: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    Secret::SignIn.revoke(db, request.client.member_secret.as_deref().unwrap_or_default())?;
    let onward = format!("{MEMBER_SIGN_IN_PATH}?done=signed-out");
    Ok(Reply::SignIn { cookie: MEMBER_COOKIE, secret: String::new(), onward })
}
