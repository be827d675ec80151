//! One's own account: the password, and the sign-ins and tokens that act as it.

use askama::Template;

use crate::accounts::{User, credentials, users};
use crate::audit::Action;
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::frame::Frame;
use crate::web::views::refusals::note_refusal;

#[derive(Template)]
#[template(path = "staff/account.html")]
struct Account<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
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
    pub fn load(visit: &'a Visit, db: &mut Connection, user: &User) -> Result<Self, Failure> {
        let (t, proof) = (visit.messages(), visit.signed_in()?);
        let rows = credentials::of_user(db, user.id)?.into_iter().map(|credential| AccessRow {
            id: credential.id,
            kind: t.get(match credential.expires_at {
                None => "access-token",
                Some(_) if credential.id == proof.credential => "access-this-sign-in",
                Some(_) => "access-sign-in",
            }),
            since: visit.time(credential.created_at),
            until: credential
                .expires_at
                .map_or_else(|| t.get("access-until-revoked").to_owned(), |end| visit.time(end)),
        });
        Ok(Self { t, form_token: &proof.form_token, rows: rows.collect() })
    }

    /// Acts on its button, if that is what was pressed.
    pub fn revoke(visit: &Visit, db: &mut Connection, user: &User) -> Result<Option<Reply>, Failure> {
        let Ok(credential) = visit.sent().value("revoke").parse() else { return Ok(None) };
        credentials::revoke(db, visit.signed_in()?.user.actor(), user, credential, Action::AccessRevoked)?;
        Ok(Some(Reply::done(visit.path(), "revoked")))
    }
}

fn render(visit: &Visit, scope: &Scope<'_>, db: &mut Connection, form: Form) -> Result<String, Failure> {
    let (t, user) = (visit.messages(), &visit.signed_in()?.user);
    let access = Access::load(visit, db, user)?;
    Ok(Account { t, frame: Frame::new(visit, scope, t.get("account")), user, form, access }.render()?)
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    render(visit, scope, db, Form::default())
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (t, proof, mut form) = (visit.messages(), visit.signed_in()?, visit.sent());
    let user = &proof.user;
    if let Some(reply) = Access::revoke(visit, db, user)? {
        return Ok(reply);
    }
    if form.value("password") != form.value("repeated") {
        form.add_fault("repeated", t.get("refused-passwords-differ"));
        return Ok(Reply::faulty(render(visit, scope, db, form)?));
    }
    let verified = users::verify(db, &user.name, form.value("current"), &visit.client.address);
    let changed = verified.map_err(|refusal| (refusal, "current")).and_then(|_| {
        let changed = users::set_password(db, user.actor(), user, form.value("password"), Some(proof.credential));
        changed.map_err(|refusal| (refusal, "password"))
    });
    match changed {
        Ok(()) => Ok(Reply::done(visit.path(), "password")),
        Err((refusal, field)) => {
            Ok(Reply::Html(note_refusal(t, &mut form, refusal, field)?, render(visit, scope, db, form)?))
        }
    }
}
