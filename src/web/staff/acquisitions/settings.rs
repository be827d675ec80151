//! The counters of documents, the templates of order lines, and mail that has not gone out.

use askama::Template;
use serde::Deserialize;
use strum::VariantArray;

use super::fields;
use super::page::{self, Next};
use super::view::View;
use crate::acquisitions::counters::{self, Counter, LastNumber};
use crate::acquisitions::templates;
use crate::db::Connection;
use crate::holdings::{Refusal, line};
use crate::mail;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/acquisitions/settings.html")]
struct SettingsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    undelivered: Vec<mail::Undelivered>,
    templates: Vec<templates::Template>,
    counters: Vec<LastNumber>,
    may_change: bool,
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let counters = counters::last_numbers(db, staff.library.id)?;
    for last in &counters {
        page::prefill(&mut form, last.counter.name(), &last.number);
    }
    form.begin_from(&counters);
    let undelivered = mail::undelivered(db, staff.library.id)?;
    let (layout, head) = page::tab_head(staff, "acquisition-settings");
    let page = SettingsPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        undelivered,
        templates: templates::all(db, staff.library.id)?,
        counters,
        may_change: page::is_administrator(staff)?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Act {
    SetCounters,
    DeleteTemplate,
    ForgetMail,
    #[default]
    #[serde(other)]
    Unknown,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct SettingsForm {
    act: Act,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = act(&staff, db, &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}

fn act(staff: &StaffContext<'_>, db: &mut Connection, form: &SettingsForm) -> Result<Next, Refusal> {
    let sent = staff.request.sent();
    match form.act {
        Act::SetCounters => {
            let mut numbers = Vec::new();
            for &counter in Counter::VARIANTS {
                numbers.push(LastNumber { counter, number: line(counter.name(), sent.value(counter.name()))? });
            }
            staff.write(db, |tx| {
                staff.check_version(&counters::last_numbers(tx.db, tx.library.id)?)?;
                counters::set(tx, &numbers)
            })?;
        }
        Act::DeleteTemplate => staff.write(db, |tx| templates::delete(tx, &fields::ticked(&sent)))?,
        Act::ForgetMail => staff.write(db, |tx| mail::forget_undelivered(tx.db, tx.library.id))?,
        Act::Unknown => return Err(fields::unknown_act()),
    }
    Ok(Next::SAVED)
}
