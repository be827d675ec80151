//! A member proposes a purchase, and follows what becomes of it.

use askama::Template;

use super::own;
use crate::acquisitions::item::Kind;
use crate::acquisitions::{Buyer, Item, Proposal, proposals};
use crate::audit::Actor;
use crate::db::{Connection, RecordId};
use crate::holdings::{Keeper, Refusal, line};
use crate::members::Member;
use crate::rules::Kind as RecordKind;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::listing::Listing;

#[derive(Template)]
#[template(path = "member/proposals.html")]
struct ProposalsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
    /// The title that the address names.
    chosen: Option<Item>,
    can_be_mailed: bool,
    own: Vec<(Proposal, Item)>,
}

/// Only what the union catalogue or the member's own shows to anyone.
fn chosen(scope: &Scope<'_>, db: &mut Connection, form: &Form) -> Result<Option<Item>, HttpError> {
    let ids = Vec::from_iter(RecordId::parse(form.value("record")));
    let title = Listing::load(db, &Scope::union(scope.libraries), &ids)?.titles.pop();
    let title =
        title.map_or_else(|| Listing::load(db, scope, &ids).map(|mut own| own.titles.pop()), |it| Ok(Some(it)))?;
    Ok(title.map(|it| {
        let kind = if it.facts.kind == RecordKind::Serial { Kind::Serial } else { Kind::Book };
        Item {
            kind,
            record: Some(it.id.0),
            author: it.description.byline(),
            title: it.description.title,
            ..Item::default()
        }
    }))
}

fn render(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let (t, (member, scope, _)) = (request.messages(), own(request, scope)?);
    let (layout, chosen) = (Layout::new(request, &scope, t.get("my-proposals")), chosen(&scope, db, &form)?);
    let can_be_mailed = request.app.mailer.is_some() && !member.email.is_empty();
    Ok(ProposalsPage { t, layout, form, chosen, can_be_mailed, own: proposals::of_member(db, member)? }.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.set("record", request.parameter("record").unwrap_or_default());
    form.switch("wants_notice", true);
    render(request, scope, db, form)
}

fn propose(
    buyer: &Buyer<'_>,
    db: &mut Connection,
    member: &Member,
    form: &Form,
    chosen: Option<Item>,
) -> Result<(), Refusal> {
    let [title, author, number, reason] =
        ["title", "author", "number", "reason"].map(|name| line(name, form.value(name)));
    let item = chosen.unwrap_or(Item { title: title?, author: author?, number: number?, ..Item::default() });
    buyer.propose(
        db,
        member,
        item,
        Proposal { reason: reason?, wants_notice: form.is_on("wants_notice"), ..Proposal::default() },
    )
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, (member, own, desk), mut form) = (request.messages(), own(request, scope)?, request.sent());
    let (buyer, chosen) = (
        Buyer::new(Keeper::new(desk.library, &request.app.libraries, Actor::Reader), t, None),
        chosen(&own, db, &form)?,
    );
    match propose(&buyer, db, member, &form, chosen) {
        Ok(()) => return Ok(Reply::done(request.path(), "proposed")),
        Err(Refusal::Failed(error)) => return Err(error.into()),
        Err(Refusal::Because(field, cause)) => {
            form.add_error(if form.has(&field) { &field } else { "content" }, t.message(&cause))
        }
    }
    Ok(Reply::invalid(render(request, scope, db, form)?))
}
