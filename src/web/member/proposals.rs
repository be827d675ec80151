//! A member proposes a purchase, and follows what becomes of it.

use askama::Template;
use serde::Deserialize;

use crate::acquisitions::actions::propose::propose;
use crate::acquisitions::model::{LineKind, OrderLine};
use crate::acquisitions::proposals::{self, Proposal, ProposedLine};
use crate::db::{Connection, RecordId};
use crate::holdings::{Refusal, line};
use crate::members::Member;
use crate::rules::RecordKind;
use crate::services::listing::Listing;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "member/proposals.html")]
struct ProposalsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
    /// The title that the address names.
    chosen: Option<OrderLine>,
    can_be_mailed: bool,
    proposed: Vec<ProposedLine>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct ProposalForm {
    record: String,
    title: String,
    author: String,
    number: String,
    reason: String,
    #[serde(deserialize_with = "checkbox")]
    wants_notice: bool,
}

/// The catalogue of the member's library.
fn home_scope<'a>(scope: &Scope<'a>, member: &Member) -> Result<Scope<'a>, HttpError> {
    Ok(scope.of_library(scope.libraries.get(member.library_id)?))
}

/// Only a record that the union catalogue or the member's own shows to anyone.
fn chosen(home: &Scope<'_>, db: &mut Connection, record: &str) -> Result<Option<OrderLine>, HttpError> {
    let Some(record) = RecordId::parse(record) else { return Ok(None) };
    let title = match Listing::load(db, &Scope::union(home.libraries), &[record])?.titles.pop() {
        Some(title) => Some(title),
        None => Listing::load(db, home, &[record])?.titles.pop(),
    };
    Ok(title.map(|title| OrderLine {
        kind: if title.facts.kind == RecordKind::Serial { LineKind::Serial } else { LineKind::Book },
        record: Some(title.id),
        author: title.description.byline(),
        title: title.description.title,
        ..OrderLine::default()
    }))
}

fn render(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    let member = &request.reader()?.member;
    let home = home_scope(scope, member)?;
    let page = ProposalsPage {
        t,
        layout: Layout::new(request, &home, t.get("my-proposals")),
        chosen: chosen(&home, db, form.value("record"))?,
        can_be_mailed: request.app.mailer.is_some() && !member.email.is_empty(),
        proposed: proposals::of_member(db, member)?,
        form,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.set("record", request.parameter("record").unwrap_or_default());
    form.switch("wants_notice", true);
    render(request, scope, db, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let member = &request.reader()?.member;
    let form: ProposalForm = request.read_form()?;
    let chosen = chosen(&home_scope(scope, member)?, db, &form.record)?;
    match send(request, db, member, &form, chosen) {
        Ok(()) => Ok(Reply::done(request.path(), "proposed")),
        Err(Refusal::Failed(error)) => Err(error.into()),
        Err(Refusal::Because(field, cause)) => {
            let mut sent = request.sent();
            sent.add_error(if sent.has(&field) { &field } else { "content" }, request.messages().message(&cause));
            Ok(Reply::invalid(render(request, scope, db, sent)?))
        }
    }
}

fn send(
    request: &RequestContext,
    db: &mut Connection,
    member: &Member,
    form: &ProposalForm,
    chosen: Option<OrderLine>,
) -> Result<(), Refusal> {
    let described = OrderLine {
        title: line("title", &form.title)?,
        author: line("author", &form.author)?,
        standard_number: line("number", &form.number)?,
        ..OrderLine::default()
    };
    let proposal =
        Proposal { reason: line("reason", &form.reason)?, wants_notice: form.wants_notice, ..Proposal::default() };
    request.write(db, member.library_id, |tx| {
        propose(tx, request.messages(), member, chosen.unwrap_or(described), proposal)
    })
}
