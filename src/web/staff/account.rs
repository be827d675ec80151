//! One's own account: the password, and the sign-ins and tokens that act as it.

use askama::Template;
use serde::Deserialize;

use crate::accounts::{AccountError, User, credentials, sign_in};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::credentials::CredentialTable;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_account_error;

#[derive(Template)]
#[template(path = "staff/account.html")]
struct AccountPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    user: &'a User,
    form: Form,
    credentials: CredentialTable<'a>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct AccountForm {
    /// The id of a credential, which its button sends instead of the passwords.
    revoke: String,
    current: String,
    password: String,
    repeated: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let session = request.signed_in()?;
    let sent: AccountForm = request.read_form()?;
    if let Ok(credential) = sent.revoke.parse() {
        credentials::revoke(db, session.user.actor(), &session.user, credential)?;
        return Ok(Reply::done(request.path(), "revoked"));
    }
    let mut form = request.sent();
    if sent.password != sent.repeated {
        form.add_error("repeated", t.get("refused-passwords-differ"));
        return Ok(Reply::invalid(render(request, scope, db, form)?));
    }
    match sign_in::change_password(db, session, &sent.current, &sent.password, &request.client.address) {
        Ok(()) => Ok(Reply::done(request.path(), "password")),
        Err(error) => {
            let field = if matches!(error, AccountError::PasswordLength) { "password" } else { "current" };
            let status = note_account_error(t, &mut form, error, field)?;
            Ok(Reply::Html(status, render(request, scope, db, form)?))
        }
    }
}

fn render(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    let user = &request.signed_in()?.user;
    let credentials = CredentialTable::load(request, db, user)?;
    Ok(AccountPage { t, layout: Layout::new(request, scope, t.get("account")), user, form, credentials }.render()?)
}
