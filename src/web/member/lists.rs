//! A member's saved lists, each title with its status now.

use std::collections::BTreeSet;

use askama::Template;
use serde::Deserialize;

use super::context::MemberContext;
use crate::catalogue::records;
use crate::db::{Connection, RecordId};
use crate::members::lists::SavedRecord;
use crate::members::{self, lists};
use crate::services::listing::Listing;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::Label;
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};
use crate::web::views::refusals::note_member_error;
use crate::wording::{self, Worded};

const TITLES_ON_A_PAGE: usize = 50;

#[derive(Template)]
#[template(path = "member/lists.html")]
struct ListsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
    adding: Option<ListedTitle>,
    names: BTreeSet<String>,
    lists: Vec<(String, Vec<ListedTitle>)>,
    pager: Pager<'a>,
}

#[derive(Clone)]
struct ListedTitle {
    id: RecordId,
    label: String,
    status: Worded,
    is_elsewhere: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct ListForm {
    list: String,
    /// A record's id.
    add: String,
    remove: String,
}

/// As the member's library has them, or else as the union catalogue does.
fn listed_titles(
    t: &Messages,
    local: &Scope<'_>,
    db: &mut Connection,
    ids: &[RecordId],
) -> Result<Vec<ListedTitle>, HttpError> {
    let mut listed: Vec<ListedTitle> = Vec::new();
    for (scope, is_elsewhere) in [(local, false), (&Scope::union(local.libraries), true)] {
        let missing: Vec<_> = ids.iter().copied().filter(|&id| listed.iter().all(|title| title.id != id)).collect();
        let listing = Listing::load(db, scope, &missing)?;
        for title in &listing.titles {
            listed.push(ListedTitle {
                id: title.id,
                label: Label::of_title(t, scope, title, "").render()?,
                status: wording::title_status(t, listing.status(title)),
                is_elsewhere,
            });
        }
    }
    Ok(listed)
}

fn render(
    request: &RequestContext,
    my: &MemberContext<'_>,
    db: &mut Connection,
    mut form: Form,
) -> Result<String, HttpError> {
    let t = request.messages();
    let paging = Paging::new(request, TITLES_ON_A_PAGE)?;
    let mut saved = lists::of_member(db, my.member.id)?;
    if !form.has("list") {
        form.set("list", saved.first().map_or(t.get("list-first"), |latest| &latest.list));
    }
    saved.sort_by_cached_key(|entry| (t.language.alphabet().key(&entry.list), entry.list.clone()));
    let shown: Vec<_> = saved.iter().skip(paging.offset()).take(paging.size).collect();
    let adding = RecordId::parse(form.value("add"));
    let ids: Vec<_> = shown.iter().map(|entry| entry.record).chain(adding).collect();
    let mut titles = listed_titles(t, &my.scope, db, &ids)?;
    let gone: Vec<_> =
        shown.iter().map(|entry| entry.record).filter(|&id| titles.iter().all(|title| title.id != id)).collect();
    // Its link still leads to the record's replacement, if it has one.
    for title in records::titles(db, &gone)? {
        let label = Label::of_title(t, &Scope::union(my.scope.libraries), &title, "").render()?;
        titles.push(ListedTitle {
            id: title.id,
            label,
            status: Worded::plain(t.get("list-title-gone")),
            is_elsewhere: false,
        });
    }
    let title_of = |id| titles.iter().find(|title| title.id == id).cloned();
    let named_list = |entries: &[&SavedRecord]| {
        (entries[0].list.clone(), entries.iter().filter_map(|entry| title_of(entry.record)).collect())
    };
    let page = ListsPage {
        t,
        layout: Layout::new(request, &my.scope, t.get("lists")),
        form,
        adding: adding.and_then(title_of),
        names: saved.iter().map(|entry| entry.list.clone()).collect(),
        lists: shown.chunk_by(|one, other| one.list == other.list).map(named_list).collect(),
        pager: paging.pager(request, saved.len(), "")?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.set("add", request.parameter("add").unwrap_or_default());
    render(request, &MemberContext::new(request, scope)?, db, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let my = MemberContext::new(request, scope)?;
    let sent: ListForm = request.read_form()?;
    if let Some(record) = RecordId::parse(&sent.remove) {
        lists::remove(db, my.member.id, &sent.list, record)?;
        return Ok(Reply::done(request.path(), "saved"));
    }
    let title = listed_titles(t, &my.scope, db, RecordId::parse(&sent.add).as_slice())?.pop();
    let title = title.ok_or(HttpError::NotFound("missing-record"))?;
    let mut form = request.sent();
    match members::line("list", &sent.list) {
        Ok(name) => {
            let name = if name.is_empty() { t.get("list-first") } else { &name };
            let is_saved = lists::save(db, my.member.id, name, title.id)?;
            if is_saved {
                return Ok(Reply::done(request.path(), "saved"));
            }
            form.add_error("list", t.count("lists-full", lists::MAX_SAVED));
        }
        Err(error) => note_member_error(t, &mut form, error)?,
    }
    Ok(Reply::invalid(render(request, &my, db, form)?))
}
