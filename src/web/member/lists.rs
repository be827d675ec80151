//! A member's saved lists, each title with its status now.

use std::collections::BTreeSet;

use askama::Template;

use super::own;
use crate::db::{Connection, RecordId};
use crate::members::{self, lists};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::Label;
use crate::web::views::layout::Layout;
use crate::web::views::listing::Listing;
use crate::web::views::pager::{Pager, Paging};
use crate::web::views::refusals::note_member_error;
use crate::wording::Worded;

const TITLES_ON_A_PAGE: usize = 50;

#[derive(Template)]
#[template(path = "member/lists.html")]
struct Lists<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
    adding: Option<Shown>,
    names: BTreeSet<String>,
    lists: Vec<(String, Vec<Shown>)>,
    pager: Pager<'a>,
}

#[derive(Clone)]
struct Shown {
    id: RecordId,
    label: String,
    status: Worded,
    is_elsewhere: bool,
}

/// As the member's library has them, or else the union catalogue.
fn shown(t: &Messages, own: &Scope<'_>, db: &mut Connection, ids: &[RecordId]) -> Result<Vec<Shown>, HttpError> {
    let mut shown: Vec<Shown> = Vec::new();
    for (scope, is_elsewhere) in [(own, false), (&Scope::union(own.libraries), true)] {
        let missing = Vec::from_iter(ids.iter().copied().filter(|&id| shown.iter().all(|known| known.id != id)));
        let listing = Listing::load(db, scope, &missing)?;
        for title in &listing.titles {
            let (label, status) =
                (Label::of_title(t, scope, title, "").render()?, listing.availability(t, title).status);
            shown.push(Shown { id: title.id, label, status, is_elsewhere });
        }
    }
    Ok(shown)
}

fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    mut form: Form,
) -> Result<String, HttpError> {
    let (t, (member, scope, _), paging) =
        (request.messages(), own(request, scope)?, Paging::new(request, TITLES_ON_A_PAGE)?);
    let mut saved = lists::of_member(db, member.id)?;
    if !form.has("list") {
        form.set("list", saved.first().map_or(t.get("list-first"), |(name, _)| name));
    }
    saved.sort_by_cached_key(|(name, _)| (t.language.alphabet().key(name), name.clone()));
    let page = Vec::from_iter(saved.iter().skip(paging.offset()).take(paging.size));
    let added = RecordId::parse(form.value("add"));
    let titles = shown(t, &scope, db, &Vec::from_iter(page.iter().map(|(_, id)| *id).chain(added)))?;
    let find = |id| titles.iter().find(|title| title.id == id).cloned();
    let lists = page
        .chunk_by(|one, other| one.0 == other.0)
        .map(|list| (list[0].0.clone(), list.iter().filter_map(|(_, id)| find(*id)).collect()));
    let page = Lists {
        t,
        layout: Layout::new(request, &scope, t.get("lists")),
        form,
        adding: added.and_then(find),
        names: saved.iter().map(|(name, _)| name.clone()).collect(),
        lists: lists.collect(),
        pager: paging.pager(request, saved.len(), "")?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.set("add", request.parameter("add").unwrap_or_default());
    render(request, scope, db, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, (member, own, _), mut form) = (request.messages(), own(request, scope)?, request.sent());
    if let Some(record) = RecordId::parse(form.value("remove")) {
        lists::remove(db, member.id, form.value("list"), record)?;
        return Ok(Reply::done(request.path(), "saved"));
    }
    let record = shown(t, &own, db, RecordId::parse(form.value("add")).as_slice())?.pop();
    let record = record.ok_or(HttpError::NotFound("missing-record"))?.id;
    match members::line("list", form.value("list")) {
        Ok(name) if lists::save(db, member.id, if name.is_empty() { t.get("list-first") } else { &name }, record)? => {
            return Ok(Reply::done(request.path(), "saved"));
        }
        Ok(_) => form.add_error("list", t.count("lists-full", lists::MAX_SAVED)),
        Err(flaw) => note_member_error(t, &mut form, flaw)?,
    }
    Ok(Reply::invalid(render(request, scope, db, form)?))
}
