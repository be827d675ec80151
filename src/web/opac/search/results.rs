//! "Rezultati iskanja".

use std::collections::HashMap;

use askama::Template;

use super::asked::{Asked, ORDERS};
use super::facets::{Narrowing, Panel};
use crate::catalogue::{Title, records};
use crate::db::{Connection, RecordId};
use crate::libraries::Library;
use crate::search::syntax::Expression;
use crate::search::{Catalogue, Highlighter, Run, Search};
use crate::support::fold::{fold, serbian_latin};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::opac::access::{self, Access};
use crate::web::views::layout::{Layout, Link};
use crate::web::views::listing::{Availability, Listing, language_names, material_label, shown_title};
use crate::web::views::pager::{Pager, Paging};
use crate::wording::Worded;

const HITS_ON_A_PAGE: usize = 20;

#[derive(Template)]
#[template(path = "opac/results.html")]
struct Results<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    total: usize,
    /// Why the query was searched as plain words.
    hint: Option<String>,
    correction: Option<Link>,
    chosen: Vec<Link>,
    panel: Panel<'a>,
    orders: Vec<(Link, bool)>,
    highlighter: Highlighter,
    status_heading: &'a str,
    hits: Vec<Hit<'a>>,
    has_access: bool,
    pager: Pager<'a>,
    feed: Option<String>,
    /// Where else the same words might be found.
    wider: Vec<Link>,
}

#[derive(Template)]
#[template(path = "parts/marked.html")]
struct Marked<'a> {
    runs: Vec<Run<'a>>,
}

impl Results<'_> {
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
    /// Its status now in the reader's own library.
    at_preferred: Option<(Link, Worded)>,
    access: Vec<Access>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (t, asked, paging) = (request.messages(), Asked::read(request, scope)?, Paging::new(request, HITS_ON_A_PAGE)?);
    let catalogue = scope.index(request, db)?;
    let found = catalogue.search(db, &asked.search(), paging.offset(), paging.size)?;
    let listing = Listing::load(db, scope, &found.ids)?;
    let preferred = scope.preferred(request).filter(|_| scope.library.is_none());
    let mut at_preferred = preferred.map(|it| statuses_at(t, scope, it, &listing, db)).transpose()?.unwrap_or_default();

    let hit = |record| Hit {
        record,
        href: scope.record(record.id).to_string(),
        title: shown_title(t, record),
        byline: record.description.byline(),
        facts: [material_label(t, record), record.description.year.clone(), language_names(t, record)]
            .into_iter()
            .filter(|fact| !fact.is_empty())
            .collect(),
        availability: listing.availability(t, record),
        at_preferred: at_preferred.remove(&record.id),
        access: access::in_hit_list(request, scope, record),
    };
    let hits: Vec<_> = listing.titles.iter().map(hit).collect();
    let narrowing = Narrowing::new(request, scope, &asked);
    let (chosen, unpaged) = (narrowing.chosen(), request.address().without("page"));
    let subject = Some(asked.text).filter(|it| !it.is_empty()).or(chosen.first().map(|link| link.text.as_str()));
    let title = subject.map_or_else(|| t.get("results").to_owned(), |it| format!("{it} – {}", t.get("results")));
    let order = |(name, order)| {
        (Link::new(t.get(format!("sort-{name}")), unpaged.clone().with("sort", name)), order == asked.order)
    };
    let page = Results {
        t,
        layout: Layout::new(request, scope, title),
        total: found.total,
        hint: asked.fault.as_ref().map(|fault| t.message(fault)),
        correction: if found.total == 0 { correction(request, &catalogue, &asked, db)? } else { None },
        panel: narrowing.panel(&found.counts),
        chosen,
        orders: ORDERS.map(order).into(),
        highlighter: Highlighter::new(&asked.expression),
        status_heading: t.get(if scope.library.is_some() { "column-loan-status" } else { "column-availability" }),
        has_access: hits.iter().any(|hit| !hit.access.is_empty()),
        hits,
        pager: paging.pager(request, found.total, "")?,
        feed: scope.is_public().then(|| unpaged.clone().without("sort").at(scope.path("/feed")).to_string()),
        wider: wider(request, scope, asked.text),
    };
    Ok(page.render()?)
}

fn statuses_at(
    t: &Messages,
    union: &Scope<'_>,
    library: &Library,
    listing: &Listing<'_>,
    db: &mut Connection,
) -> Result<HashMap<RecordId, (Link, Worded)>, HttpError> {
    let is_held = |title: &&Title| union.holders(listing.presence(title)).any(|it| it.library.id == library.id);
    let held: Vec<_> = listing.titles.iter().filter(is_held).map(|title| title.id).collect();
    let scope = Scope { library: Some(library), ..Scope::union(union.libraries) };
    let local = Listing::load(db, &scope, &held)?;
    let status = |title: &Title| {
        let link = Link::new(&library.profile.name, format!("{}#holdings", scope.record(title.id)));
        (title.id, (link, local.availability(t, title).status))
    };
    Ok(local.titles.iter().map(status).collect())
}

/// The query with its mistyped words put right, if that finds something.
fn correction(
    request: &RequestContext,
    catalogue: &Catalogue<'_>,
    asked: &Asked<'_>,
    db: &mut Connection,
) -> Result<Option<Link>, HttpError> {
    let mut corrections = catalogue.corrections(&asked.expression)?;
    if corrections.is_empty() {
        return Ok(None);
    }
    let (expression, _) = Expression::read(&corrected(asked.text, &corrections), request.segment("code").is_some());
    let found = catalogue.search(db, &Search { expression: &expression, ..asked.search() }, 0, 1)?;
    let Some((_, best)) = records::stored(db, &found.ids)?.pop() else { return Ok(None) };
    // The index has no accents, but the record that was found does.
    let values = || best.fields().flat_map(|field| field.subfields()).map(|(_, value)| value);
    let is_latin = serbian_latin(asked.text) == asked.text;
    for (_, near) in &mut corrections {
        let mut words = values().flat_map(|value| value.split(|it: char| !it.is_alphanumeric()));
        if let Some(written) = words.find(|word| fold(word).trim_end() == near) {
            *near = if is_latin { serbian_latin(written) } else { written.to_owned() }.to_lowercase();
        }
    }
    let text = corrected(asked.text, &corrections);
    Ok(Some(Link::new(&text, request.address().without("page").with("q", &text))))
}

fn corrected(query: &str, corrections: &[(String, String)]) -> String {
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(|it: char| !it.is_alphanumeric());
        let near = corrections.iter().find(|(typed, _)| fold(word).trim_end() == typed);
        near.map_or_else(|| piece.to_owned(), |(_, near)| piece.replacen(word, near, 1))
    };
    query.split_inclusive(|it: char| !it.is_alphanumeric()).map(piece).collect()
}

fn wider(request: &RequestContext, scope: &Scope<'_>, text: &str) -> Vec<Link> {
    let t = request.messages();
    let all_records = (!request.wants_all_records())
        .then(|| Link::new(t.get("wider-all-records"), request.address().with("scope", "all")));
    let union = scope.library.map(|_| Link::new(t.get("wider-union"), Scope::union(scope.libraries).search(text)));
    all_records.into_iter().chain(union).collect()
}
