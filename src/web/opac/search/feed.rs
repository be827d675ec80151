//! New arrivals that match a search, as an Atom feed.

use askama::Template;
use chrono::NaiveDateTime;

use super::parameters::SearchParameters;
use crate::catalogue::{LocalRecord, Title};
use crate::db::Connection;
use crate::protocols::message::TIMESTAMP;
use crate::search::{SearchRequest, SortOrder};
use crate::services::listing::Listing;
use crate::support::clock;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::listing::shown_title;

const MAX_ENTRIES: usize = 50;

#[derive(Template)]
#[template(path = "opac/feed.xml")]
struct Feed<'a> {
    language: &'a str,
    title: String,
    owner: &'a str,
    address: String,
    page: String,
    updated: String,
    entries: Vec<Entry<'a>>,
}

struct Entry<'a> {
    title: &'a str,
    address: String,
    added: String,
    author: String,
    summary: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let parameters = SearchParameters::read(request, scope)?;
    let listing = db.snapshot(|db| {
        let search = SearchRequest { order: SortOrder::Newest, ..parameters.search() };
        let found = scope.index(request, db)?.search(db, &search, 0, MAX_ENTRIES)?;
        Listing::load(db, scope, &found.ids)
    })?;
    let added = |title: &Title| added_at(&listing, title);
    let stamp = |utc: NaiveDateTime| utc.format(TIMESTAMP).to_string();
    let absolute = |address: &dyn std::fmt::Display| format!("{}{address}", request.client.origin);
    let entry = |title| Entry {
        title: shown_title(t, title),
        address: absolute(&scope.path(&format!("/record/{}", title.id))),
        added: stamp(added(title)),
        author: title.description.byline(),
        summary: title.description.isbd(),
    };
    let owner = scope.name(t);
    // XML cannot hold control characters.
    let words = parameters
        .text
        .replace(|character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'), " ");
    let parts = [t.get("new-arrivals"), words.trim(), owner];
    let feed = Feed {
        language: t.language.tag(),
        title: parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" – "),
        owner,
        address: absolute(&request.address()),
        page: absolute(&request.address().at(scope.path("/search")).with("sort", "newest")),
        updated: stamp(listing.titles.iter().map(added).max().unwrap_or_else(clock::now)),
        entries: listing.titles.iter().map(entry).collect(),
    };
    Ok(Reply::Document("application/atom+xml; charset=utf-8", feed.render()?))
}

/// When the first of the libraries that this catalogue shows took the record in.
fn added_at(listing: &Listing<'_>, title: &Title) -> NaiveDateTime {
    let view = listing.view;
    let is_shown = |local: &&LocalRecord| {
        view.includes(local) && view.libraries.get(local.library_id).is_ok_and(|library| view.shows(library))
    };
    listing.presence(title).iter().filter(is_shown).map(|local| local.added_at).min().unwrap_or_default()
}
