//! A user's sign-ins and tokens, each with a button that revokes it.

use askama::Template;

use crate::accounts::User;
use crate::accounts::credentials::{self, Credential, CredentialKind};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;

#[derive(Template)]
#[template(path = "staff/access.html")]
pub struct CredentialTable<'a> {
    t: &'a Messages,
    form_token: &'a str,
    rows: Vec<CredentialRow<'a>>,
}

struct CredentialRow<'a> {
    id: i64,
    kind: &'a str,
    since: String,
    until: String,
}

impl<'a> CredentialTable<'a> {
    pub fn load(request: &'a RequestContext, db: &mut Connection, user: &User) -> Result<Self, HttpError> {
        let t = request.messages();
        let session = request.signed_in()?;
        let row = |credential: Credential| CredentialRow {
            id: credential.id,
            kind: t.get(match credential.kind() {
                CredentialKind::Token => "access-token",
                CredentialKind::SignIn if credential.id == session.credential => "access-this-sign-in",
                CredentialKind::SignIn => "access-sign-in",
            }),
            since: request.time(credential.created_at),
            until: credential
                .expires_at
                .map_or_else(|| t.get("access-until-revoked").to_owned(), |end| request.time(end)),
        };
        let rows = credentials::of_user(db, user.id)?.into_iter().map(row).collect();
        Ok(Self { t, form_token: &session.form_token, rows })
    }
}
