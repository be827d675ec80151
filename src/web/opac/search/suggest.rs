//! What the search box offers while a reader types.

use serde::Serialize;

use super::parameters::{heading_link, query_text};
use crate::db::Connection;
use crate::search::{BrowseList, Heading};
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

const MAX_SUGGESTIONS: usize = 8;

#[derive(Serialize)]
struct Suggestion<'a> {
    text: String,
    kind: &'a str,
    href: String,
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let suggestion = |Heading { list, text, .. }| {
        let kind = match list {
            BrowseList::Authors => "suggestion-author",
            BrowseList::Subjects => "suggestion-subject",
            BrowseList::Titles => "suggestion-title",
        };
        let href = heading_link(scope, list, &text).with_optional("scope", request.parameter("scope")).to_string();
        Suggestion { text, kind: request.messages().get(kind), href }
    };
    let found = scope.index(request, db)?.suggest(db, query_text(request, "q")?, MAX_SUGGESTIONS)?;
    let suggestions: Vec<_> = found.into_iter().map(suggestion).collect();
    Ok(Reply::Document("application/json", serde_json::to_string(&suggestions)?))
}
