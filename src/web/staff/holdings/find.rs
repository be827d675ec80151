//! Finds the title to work on: by words, by ISBN or ISSN, or by the number of one of its copies.

use askama::Template;

use crate::catalogue::{Title, records};
use crate::db::{Connection, RecordId};
use crate::holdings::numbers::CopyFinder;
use crate::search::syntax::Expression;
use crate::search::{Facet, Filters, SearchRequest, SearchScope, SortOrder};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext};
use crate::web::views::layout::{Layout, Link};
use crate::web::views::listing::{material_label, shown_title};

/// From the library, and as many again from the union catalogue.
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

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let text = typed(request)?;
    if let Some(record) = by_number(&staff, db, text)? {
        return Ok(Reply::Redirect(staff.holdings_path(record)));
    }
    let mut found = Vec::new();
    if !text.is_empty() {
        found = db.snapshot(|db| search(&staff, db, text, false, |id| staff.holdings_path(id)))?;
    }
    let (layout, head) = staff.head(HOLDINGS, "holdings-titles");
    Ok(Reply::page(FindPage { t: staff.t, layout, head, scope, text, found }.render()?))
}

/// The parameter `find`.
pub fn typed(request: &RequestContext) -> Result<&str, HttpError> {
    crate::web::opac::search::parameters::query_text(request, "find").map(str::trim)
}

/// The record of the copy that has this number.
pub fn by_number(staff: &StaffContext<'_>, db: &mut Connection, text: &str) -> Result<Option<RecordId>, HttpError> {
    let finder = CopyFinder::load(db, staff.library.id, [text])?;
    Ok(finder.find(text, "").ok().map(|(copy, _)| copy.record_id))
}

/// The library's own titles, then, unless only its serials are wanted, those of the union catalogue.
pub fn search(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    text: &str,
    only_serials: bool,
    href: impl Fn(RecordId) -> String,
) -> Result<Vec<Found>, HttpError> {
    let library = staff.library.id;
    let mut filters = Filters::default();
    if only_serials {
        filters.values.push((Facet::Material, "serial"));
    }
    let mut ids = best_hits(staff, db, text, &filters, SearchScope::Library(library, staff.scope.audience, None))?;
    if !only_serials {
        for id in best_hits(staff, db, text, &filters, SearchScope::Union(None))? {
            if !ids.contains(&id) {
                ids.push(id);
            }
        }
    }
    let held = records::local_records(db, &ids, Some(library))?;
    let found = |title: Title| Found {
        id: title.id,
        link: Link::new(shown_title(staff.t, &title), href(title.id)),
        particulars: particulars(staff.t, &title),
        is_foreign: !held.contains_key(&title.id),
    };
    Ok(records::titles(db, &ids)?.into_iter().map(found).collect())
}

fn best_hits(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    text: &str,
    filters: &Filters<'_>,
    within: SearchScope<'_>,
) -> Result<Vec<RecordId>, HttpError> {
    let (expression, _) = Expression::read(text, matches!(within, SearchScope::Library(..)));
    let order = if text.is_empty() { SortOrder::Title } else { SortOrder::Relevance };
    let alphabet = staff.t.language.alphabet();
    let catalogue = staff.request.app.index.catalogue(db, staff.scope.libraries, within, true, alphabet)?;
    Ok(catalogue.search(db, &SearchRequest { expression: &expression, filters, order }, 0, MAX_FOUND)?.ids)
}

fn particulars(t: &Messages, title: &Title) -> Vec<String> {
    let description = &title.description;
    let issn = description.issn.clone().unwrap_or_default();
    let facts = [description.byline(), description.imprint.clone(), material_label(t, title), issn];
    facts.into_iter().filter(|fact| !fact.is_empty()).collect()
}
