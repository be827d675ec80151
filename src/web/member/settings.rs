//! What members decide for themselves: notices, history, the calendar feed and the password.

use askama::Template;

use super::{own, password};
use crate::accounts::Refusal;
use crate::db::Connection;
use crate::members::{self, Details, Member, access};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::data_file;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::{note_member_error, note_refusal};

#[derive(Template)]
#[template(path = "member/settings.html")]
struct Settings<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
    expires: Option<String>,
    feed: Option<String>,
}

fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    mut form: Form,
) -> Result<String, HttpError> {
    let (t, (member, scope, _)) = (request.messages(), own(request, scope)?);
    if !form.has("email") {
        form.set("email", &member.email);
        form.set("phone", &member.phone);
        form.set("language", &member.language);
        form.switch("history", member.keeps_history);
    }
    let feed = access::feed_key(db, member.id)?.map(|key| format!("{}/my/calendar/{key}.ics", request.client.origin));
    let (layout, expires) =
        (Layout::new(request, &scope, t.get("settings")), member.expires_on.map(|date| t.date(date)));
    Ok(Settings { t, layout, form, expires, feed }.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let ((member, _, desk), mut form) = (own(request, scope)?, request.sent());
    match form.trimmed("act").as_str() {
        act @ ("feed-on" | "feed-off") => access::set_feed(db, member.id, act == "feed-on")?,
        "password" if knows_password(request, db, member, &mut form, "current")? => {
            if let Some(reply) = password::replace(request, db, member, &mut form)? {
                return Ok(reply);
            }
        }
        "password" => {}
        // Whoever can change the address can get a new password sent to it.
        _ if form.trimmed("email") != member.email && !knows_password(request, db, member, &mut form, "proof")? => {}
        _ => {
            let [email, phone, language] = ["email", "phone", "language"].map(|name| form.trimmed(name));
            let keeps_history = form.is_on("history");
            let edit = |it: &mut Details| *it = Details { email, phone, language, keeps_history, ..it.clone() };
            if let Err(flaw) = members::change(db, desk.library, member.id, edit) {
                note_member_error(request.messages(), &mut form, flaw)?;
            }
        }
    }
    Ok(if form.errors.is_empty() {
        Reply::done(request.path(), "saved")
    } else {
        Reply::invalid(render(request, scope, db, form)?)
    })
}

fn knows_password(
    request: &RequestContext,
    db: &mut Connection,
    member: &Member,
    form: &mut Form,
    field: &str,
) -> Result<bool, HttpError> {
    match access::verify(db, member.library_id, &member.card, form.value(field), &request.client.address) {
        Ok(_) => return Ok(true),
        Err(Refusal::WrongPassword) => form.add_error(field, request.messages().get("refused-current-password")),
        Err(refusal) => return note_refusal(request.messages(), form, refusal, field).map(|_| false),
    }
    Ok(false)
}

pub fn export(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (member, _, desk) = own(request, scope)?;
    data_file(db, desk.library, member)
}
