//! New arrivals that match a search, as an Atom feed.

use askama::Template;
use chrono::NaiveDateTime;

use super::asked::Asked;
use crate::catalogue::{LocalRecord, Title};
use crate::db::Connection;
use crate::search::{Order, Search};
use crate::support::clock;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::listing::{Listing, shown_title};

const ENTRIES: usize = 50;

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
    let (t, asked) = (request.messages(), Asked::read(request, scope)?);
    let listing = db.snapshot(|db| {
        let found =
            scope.index(request, db)?.search(db, &Search { order: Order::Newest, ..asked.search() }, 0, ENTRIES)?;
        Listing::load(db, scope, &found.ids)
    })?;
    let added = |title: &Title| {
        let is_here = |local: &&LocalRecord| {
            scope.library.is_some()
                || local.in_union && scope.libraries.get(local.library_id).is_ok_and(|it| scope.shows(it))
        };
        listing.presence(title).iter().filter(is_here).map(|local| local.added_at).min().unwrap_or_default()
    };
    let stamp = |utc: NaiveDateTime| utc.format("%Y-%m-%dT%H:%M:%SZ").to_string();
    let absolute = |address: &dyn std::fmt::Display| format!("{}{address}", request.client.origin);
    let entry = |title| Entry {
        title: shown_title(t, title),
        address: absolute(&scope.path(&format!("/record/{}", title.id))),
        added: stamp(added(title)),
        author: title.description.byline(),
        summary: title.description.isbd(),
    };
    let owner = scope.library.map_or(t.get("union-catalogue"), |library| &library.profile.name);
    // XML cannot hold control characters.
    let words = asked.text.replace(|it: char| it.is_control() || matches!(it, '\u{fffe}' | '\u{ffff}'), " ");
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
