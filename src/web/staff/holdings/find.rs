//! Finds the title to work on: by words, by ISBN or ISSN, or by the number of one of its copies.

use askama::Template;

use crate::catalogue::{Title, records};
use crate::db::{Connection, RecordId};
use crate::holdings::numbers::Finder;
use crate::search::syntax::Expression;
use crate::search::{Facet, Filters, Order, Search, Within};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext};
use crate::web::views::layout::{Layout, Link};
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
    layout: Layout<'a>,
    head: Head,
    scope: &'a Scope<'a>,
    text: &'a str,
    found: Vec<Found>,
}

pub fn typed(request: &RequestContext) -> Result<&str, HttpError> {
    crate::web::opac::search::asked::query_text(request, "find").map(str::trim)
}

/// The record of the copy that has this number.
pub fn by_number(staff: &StaffContext<'_>, db: &mut Connection, text: &str) -> Result<Option<RecordId>, HttpError> {
    Ok(Finder::load(db, staff.keeper.library.id, [text])?.find(text, "").ok().map(|(copy, _)| copy.record_id))
}

/// The library's own titles, then, unless only its serials are wanted, those of the union catalogue.
pub fn search(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    text: &str,
    only_serials: bool,
    href: impl Fn(RecordId) -> String,
) -> Result<Vec<Found>, HttpError> {
    let (t, library, mut ids) = (staff.t, staff.keeper.library.id, Vec::new());
    let filters =
        Filters { values: Vec::from_iter(only_serials.then_some((Facet::Material, "serial"))), ..Filters::default() };
    let own = Within::Library(library, staff.scope.audience, None);
    for (within, is_foreign) in
        [(own, false), (Within::Union(None), true)].into_iter().take(2 - usize::from(only_serials))
    {
        let (expression, _) = Expression::read(text, !is_foreign);
        let order = if text.is_empty() { Order::Title } else { Order::Relevance };
        let catalogue =
            staff.request.app.index.catalogue(db, staff.scope.libraries, within, true, t.language.alphabet())?;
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

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, text) = (StaffContext::new(request, scope)?, typed(request)?);
    let href = |id| staff.path(format!("/holdings/{id}"));
    if let Some(record) = by_number(&staff, db, text)? {
        return Ok(Reply::Redirect(href(record)));
    }
    let found = if text.is_empty() { Vec::new() } else { db.snapshot(|db| search(&staff, db, text, false, href))? };
    let (layout, head) = staff.head(HOLDINGS, "holdings-titles");
    Ok(Reply::page(FindPage { t: staff.t, layout, head, scope, text, found }.render()?))
}
