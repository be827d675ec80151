//! What members decide for themselves: notices, history, the calendar feed and the password.

use askama::Template;
use serde::Deserialize;

use super::context::MemberContext;
use super::password;
use crate::accounts::AccountError;
use crate::db::Connection;
use crate::members::{self, Details, Member, access};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::data_file;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::{note_account_error, note_member_error};

#[derive(Template)]
#[template(path = "member/settings.html")]
struct SettingsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
    expires: Option<String>,
    feed: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Button {
    FeedOn,
    FeedOff,
    Password,
    #[default]
    #[serde(other)]
    Save,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct SettingsForm {
    act: Button,
    email: String,
    phone: String,
    language: String,
    #[serde(deserialize_with = "checkbox")]
    history: bool,
}

fn render(
    request: &RequestContext,
    my: &MemberContext<'_>,
    db: &mut Connection,
    mut form: Form,
) -> Result<String, HttpError> {
    let t = request.messages();
    let member = my.member;
    if !form.has("email") {
        form.set("email", &member.email);
        form.set("phone", &member.phone);
        form.set("language", &member.language);
        form.switch("history", member.keeps_history);
    }
    let page = SettingsPage {
        t,
        layout: Layout::new(request, &my.scope, t.get("settings")),
        form,
        expires: member.expires_on.map(|date| t.date(date)),
        feed: access::feed_key(db, member.id)?.map(|key| format!("{}/my/calendar/{key}.ics", request.client.origin)),
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, &MemberContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let my = MemberContext::new(request, scope)?;
    let sent: SettingsForm = request.read_form()?;
    let mut form = request.sent();
    match sent.act {
        Button::FeedOn => access::set_feed(db, my.member.id, true)?,
        Button::FeedOff => access::set_feed(db, my.member.id, false)?,
        Button::Password => {
            check_password(request, db, my.member, &mut form, "current")?;
            if form.errors.is_empty()
                && let Some(reply) = password::replace(request, db, my.member, &mut form)?
            {
                return Ok(reply);
            }
        }
        Button::Save => save(request, db, my.member, sent, &mut form)?,
    }
    if form.errors.is_empty() {
        return Ok(Reply::done(request.path(), "saved"));
    }
    Ok(Reply::invalid(render(request, &my, db, form)?))
}

fn save(
    request: &RequestContext,
    db: &mut Connection,
    member: &Member,
    sent: SettingsForm,
    form: &mut Form,
) -> Result<(), HttpError> {
    // Whoever can change the address can get a new password sent to it.
    if sent.email.trim() != member.email {
        check_password(request, db, member, form, "proof")?;
    }
    if !form.errors.is_empty() {
        return Ok(());
    }
    let edit = |details: &mut Details| {
        details.email = sent.email;
        details.phone = sent.phone;
        details.language = sent.language.trim().to_owned();
        details.keeps_history = sent.history;
    };
    match request.write(db, member.library_id, |tx| members::change(tx, member.id, edit)) {
        Ok(_) => Ok(()),
        Err(error) => note_member_error(request.messages(), form, error),
    }
}

/// Gives the form an error unless `field` holds the member's password.
fn check_password(
    request: &RequestContext,
    db: &mut Connection,
    member: &Member,
    form: &mut Form,
    field: &str,
) -> Result<(), HttpError> {
    let t = request.messages();
    match access::verify(db, member.library_id, &member.card, form.value(field), &request.client.address) {
        Ok(_) => {}
        Err(AccountError::WrongPassword) => form.add_error(field, t.get("refused-current-password")),
        Err(error) => {
            note_account_error(t, form, error, field)?;
        }
    }
    Ok(())
}

pub fn export(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let my = MemberContext::new(request, scope)?;
    data_file(db, my.library, my.member)
}
