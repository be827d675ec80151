//! One's own account: the password, and the sign-ins and tokens that act as it.

use askama::Template;

use crate::accounts::{User, credentials, users};
use crate::audit::Action;
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_refusal;

#[derive(Template)]
#[template(path = "staff/account.html")]
struct Account<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    user: &'a User,
    form: Form,
    access: Access<'a>,
}

/// A user's sign-ins and tokens, each with a button that revokes it.
#[derive(Template)]
#[template(path = "staff/access.html")]
pub struct Access<'a> {
    t: &'a Messages,
    form_token: &'a str,
    rows: Vec<AccessRow<'a>>,
}

struct AccessRow<'a> {
    id: i64,
    kind: &'a str,
    since: String,
    until: String,
}

impl<'a> Access<'a> {
    pub fn load(request: &'a RequestContext, db: &mut Connection, user: &User) -> Result<Self, HttpError> {
        let (t, session) = (request.messages(), request.signed_in()?);
        let rows = credentials::of_user(db, user.id)?.into_iter().map(|credential| AccessRow {
            id: credential.id,
            kind: t.get(match credential.expires_at {
                None => "access-token",
                Some(_) if credential.id == session.credential => "access-this-sign-in",
                Some(_) => "access-sign-in",
            }),
            since: request.time(credential.created_at),
            until: credential
                .expires_at
                .map_or_else(|| t.get("access-until-revoked").to_owned(), |end| request.time(end)),
        });
        Ok(Self { t, form_token: &session.form_token, rows: rows.collect() })
    }

    /// Acts on its button, if that is what was pressed.
    pub fn revoke(request: &RequestContext, db: &mut Connection, user: &User) -> Result<Option<Reply>, HttpError> {
        let Ok(credential) = request.sent().value("revoke").parse() else { return Ok(None) };
        credentials::revoke(db, request.signed_in()?.user.actor(), user, credential, Action::AccessRevoked)?;
        Ok(Some(Reply::done(request.path(), "revoked")))
    }
}

fn render(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let (t, user) = (request.messages(), &request.signed_in()?.user);
    let access = Access::load(request, db, user)?;
    Ok(Account { t, layout: Layout::new(request, scope, t.get("account")), user, form, access }.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, session, mut form) = (request.messages(), request.signed_in()?, request.sent());
    let user = &session.user;
    if let Some(reply) = Access::revoke(request, db, user)? {
        return Ok(reply);
    }
    if form.value("password") != form.value("repeated") {
        form.add_error("repeated", t.get("refused-passwords-differ"));
        return Ok(Reply::invalid(render(request, scope, db, form)?));
    }
    let verified = users::verify(db, &user.name, form.value("current"), &request.client.address);
    let changed = verified.map_err(|refusal| (refusal, "current")).and_then(|_| {
        let changed = users::set_password(db, user.actor(), user, form.value("password"), Some(session.credential));
        changed.map_err(|refusal| (refusal, "password"))
    });
    match changed {
        Ok(()) => Ok(Reply::done(request.path(), "password")),
        Err((refusal, field)) => {
            Ok(Reply::Html(note_refusal(t, &mut form, refusal, field)?, render(request, scope, db, form)?))
        }
    }
}
