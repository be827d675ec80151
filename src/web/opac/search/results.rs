//! The hit list, "Rezultati iskanja".

use std::collections::HashMap;

use askama::Template;

use super::correction::corrected_query;
use super::facets::{FacetLinks, FacetPanel};
use super::parameters::{ORDERS, SearchParameters};
use crate::catalogue::Title;
use crate::db::{Connection, RecordId};
use crate::search::{Fragment, Highlighter};
use crate::services::listing::Listing;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::opac::access::{self, AccessLink};
use crate::web::views::layout::{Layout, Link};
use crate::web::views::listing::{Availability, language_names, material_label, shown_title};
use crate::web::views::nav::NavLink;
use crate::web::views::pager::{Pager, Paging};
use crate::wording::{self, Worded};

const HITS_ON_A_PAGE: usize = 20;

#[derive(Template)]
#[template(path = "opac/results.html")]
struct ResultsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    total: usize,
    /// Why the query was searched as plain words.
    hint: Option<String>,
    correction: Option<Link>,
    active_filters: Vec<Link>,
    panel: FacetPanel<'a>,
    orders: Vec<NavLink>,
    highlighter: Highlighter,
    status_heading: &'a str,
    hits: Vec<Hit<'a>>,
    has_access: bool,
    pager: Pager<'a>,
    feed: Option<String>,
    /// Where else the same words might be found.
    wider_searches: Vec<Link>,
}

/// Text in which the words of the query are highlighted.
#[derive(Template)]
#[template(path = "parts/marked.html")]
struct Marked<'a> {
    runs: Vec<Fragment<'a>>,
}

impl ResultsPage<'_> {
    fn marked<'t>(&self, text: &'t str) -> Marked<'t> {
        Marked { runs: self.highlighter.runs(text) }
    }
}

struct Hit<'a> {
    record: &'a Title,
    href: String,
    title: &'a str,
    byline: String,
    facts: Vec<String>,
    availability: Availability,
    at_preferred: Option<PreferredStatus>,
    access: Vec<AccessLink>,
}

/// A record's status in the library that the reader has chosen as their own.
struct PreferredStatus {
    library: Link,
    status: Worded,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let parameters = SearchParameters::read(request, scope)?;
    let paging = Paging::new(request, HITS_ON_A_PAGE)?;
    let catalogue = scope.index(request, db)?;
    let found = catalogue.search(db, &parameters.search(), paging.offset(), paging.size)?;
    let listing = Listing::load(db, scope, &found.ids)?;
    let hits = hits(request, scope, db, &listing)?;
    let correction = if found.total == 0 { corrected_query(db, scope, &catalogue, &parameters)? } else { None };

    let first_page = || request.address().without("page");
    let order_link = |(name, order)| {
        NavLink::new(t.get(format!("sort-{name}")), first_page().with("sort", name), order == parameters.order)
    };
    let facet_links = FacetLinks::new(request, scope, &parameters);
    let active_filters = facet_links.active_filters();
    let page = ResultsPage {
        t,
        layout: Layout::new(request, scope, page_title(t, parameters.text, &active_filters)),
        total: found.total,
        hint: parameters.syntax_error.as_ref().map(|error| t.message(error)),
        correction: correction.map(|query| Link::new(&query, first_page().with("q", &query))),
        panel: facet_links.panel(&found.counts),
        active_filters,
        orders: ORDERS.map(order_link).into(),
        highlighter: Highlighter::new(&parameters.expression),
        status_heading: t.get(if scope.library.is_some() { "column-loan-status" } else { "column-availability" }),
        has_access: hits.iter().any(|hit| !hit.access.is_empty()),
        hits,
        pager: paging.pager(request, found.total, "")?,
        feed: scope.is_public().then(|| first_page().without("sort").at(scope.path("/feed")).to_string()),
        wider_searches: wider_searches(request, scope, parameters.text),
    };
    Ok(page.render()?)
}

/// Names the query, or else the first filter, so that tabs and bookmarks can be told apart.
fn page_title(t: &Messages, query: &str, filters: &[Link]) -> String {
    match (query, filters.first()) {
        ("", None) => t.get("results").to_owned(),
        ("", Some(filter)) => format!("{} – {}", filter.text, t.get("results")),
        _ => format!("{query} – {}", t.get("results")),
    }
}

fn hits<'a>(
    request: &'a RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    listing: &'a Listing<'_>,
) -> Result<Vec<Hit<'a>>, HttpError> {
    let t = request.messages();
    let mut preferred_statuses = preferred_statuses(request, scope, db, listing)?;
    let mut hits = Vec::new();
    for record in &listing.titles {
        let facts = [material_label(t, record), record.description.year.clone(), language_names(t, record)];
        hits.push(Hit {
            record,
            href: scope.record(record.id).to_string(),
            title: shown_title(t, record),
            byline: record.description.byline(),
            facts: facts.into_iter().filter(|fact| !fact.is_empty()).collect(),
            availability: Availability::of(t, listing, record),
            at_preferred: preferred_statuses.remove(&record.id),
            access: access::in_hit_list(request, scope, record),
        });
    }
    Ok(hits)
}

/// Empty outside the union catalogue, and for a reader who has chosen no library.
fn preferred_statuses(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    listing: &Listing<'_>,
) -> Result<HashMap<RecordId, PreferredStatus>, HttpError> {
    let Some(library) = scope.preferred(request).filter(|_| scope.library.is_none()) else { return Ok(HashMap::new()) };
    let is_held = |title: &&Title| scope.holders(listing.presence(title)).any(|holder| holder.library.id == library.id);
    let held: Vec<_> = listing.titles.iter().filter(is_held).map(|title| title.id).collect();
    let local_scope = scope.of_library(library);
    let local = Listing::load(db, &local_scope, &held)?;
    let status = |title: &Title| PreferredStatus {
        library: Link::new(&library.profile.name, format!("{}#holdings", local_scope.record(title.id))),
        status: wording::title_status(request.messages(), local.status(title)),
    };
    Ok(local.titles.iter().map(|title| (title.id, status(title))).collect())
}

fn wider_searches(request: &RequestContext, scope: &Scope<'_>, query: &str) -> Vec<Link> {
    let t = request.messages();
    let mut links = Vec::new();
    if !request.wants_all_records() {
        links.push(Link::new(t.get("wider-all-records"), request.address().with("scope", "all")));
    }
    if scope.library.is_some() {
        links.push(Link::new(t.get("wider-union"), Scope::union(scope.libraries).search(query)));
    }
    links
}
