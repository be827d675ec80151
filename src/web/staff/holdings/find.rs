//! Finds the title to work on: by words, by ISBN or ISSN, or by the number of one of its copies.

use askama::Template;

use crate::catalogue::{Title, records};
use crate::db::{Connection, RecordId};
use crate::holdings::numbers::Finder;
use crate::search::syntax::Expression;
use crate::search::{Facet, Filters, Order, Search, Within};
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::staff::workroom::{HOLDINGS, Head, Room};
use crate::web::views::frame::{Frame, Link};
use crate::web::views::listing::{material_label, shown_title};

const MAX_FOUND: usize = 20;

pub struct Found {
    pub id: RecordId,
    pub link: Link,
    pub particulars: Vec<String>,
    /// Only other libraries have it.
    pub is_foreign: bool,
}

#[derive(Template)]
#[template(path = "staff/holdings/find.html")]
struct FindPage<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    head: Head,
    scope: &'a Scope<'a>,
    text: &'a str,
    found: Vec<Found>,
}

pub fn typed(visit: &Visit) -> Result<&str, Failure> {
    crate::web::opac::search::asked::query_text(visit, "find").map(str::trim)
}

/// The record of the copy that has this number.
pub fn by_number(room: &Room<'_>, db: &mut Connection, text: &str) -> Result<Option<RecordId>, Failure> {
    Ok(Finder::load(db, room.keeper.library.id, [text])?.find(text, "").ok().map(|(copy, _)| copy.record_id))
}

/// The library's own titles, then, unless only its serials are wanted, those of the union catalogue.
pub fn search(
    room: &Room<'_>,
    db: &mut Connection,
    text: &str,
    only_serials: bool,
    href: impl Fn(RecordId) -> String,
) -> Result<Vec<Found>, Failure> {
    let (t, library, mut ids) = (room.t, room.keeper.library.id, Vec::new());
    let filters =
        Filters { values: Vec::from_iter(only_serials.then_some((Facet::Material, "serial"))), ..Filters::default() };
    let own = Within::Library(library, room.scope.audience, None);
    for (within, is_foreign) in
        [(own, false), (Within::Union(None), true)].into_iter().take(2 - usize::from(only_serials))
    {
        let (expression, _) = Expression::read(text, !is_foreign);
        let order = if text.is_empty() { Order::Title } else { Order::Relevance };
        let catalogue =
            room.visit.app.index.catalogue(db, room.scope.libraries, within, true, t.language.alphabet())?;
        let hits = catalogue.search(db, &Search { expression: &expression, filters: &filters, order }, 0, MAX_FOUND)?;
        let new: Vec<_> = hits.ids.into_iter().filter(|id| !ids.contains(id)).collect();
        ids.extend(new);
    }
    let own = records::presence(db, &ids, Some(library))?;
    let found = |title: Title| {
        let it = &title.description;
        let facts = [it.byline(), it.imprint.clone(), material_label(t, &title), it.issn.clone().unwrap_or_default()];
        Found {
            id: title.id,
            link: Link::new(shown_title(t, &title), href(title.id)),
            particulars: facts.into_iter().filter(|fact| !fact.is_empty()).collect(),
            is_foreign: !own.contains_key(&title.id),
        }
    };
    Ok(records::titles(db, &ids)?.into_iter().map(found).collect())
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (room, text) = (Room::new(visit, scope)?, typed(visit)?);
    let href = |id| room.path(format!("/holdings/{id}"));
    if let Some(record) = by_number(&room, db, text)? {
        return Ok(Reply::Redirect(href(record)));
    }
    let found = if text.is_empty() { Vec::new() } else { db.snapshot(|db| search(&room, db, text, false, href))? };
    let (frame, head) = room.head(HOLDINGS, "holdings-titles");
    Ok(Reply::page(FindPage { t: room.t, frame, head, scope, text, found }.render()?))
}
