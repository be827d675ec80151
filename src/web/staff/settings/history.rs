//! Who changed a library's settings, when and how, and the way back.

use askama::Template;

use super::changes::Changes;
use super::editor::can_edit;
use super::review::{self, Proposal};
use super::tabs;
use crate::db::Connection;
use crate::libraries::{history, rebase};
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};

const REVISIONS_ON_A_PAGE: usize = 20;

#[derive(Template)]
#[template(path = "staff/settings/history.html")]
struct History<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<(Link, bool)>,
    entries: Vec<Entry<'a>>,
    older: Option<Address>,
}

struct Entry<'a> {
    time: String,
    who: &'a str,
    note: &'a str,
    /// `None` for the library's creation.
    changes: Option<Changes<'a>>,
    revert: Option<String>,
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let newest = request.parameter("from").and_then(|number| number.parse().ok()).unwrap_or(i64::MAX);
    let revisions = history::back_from(db, scope.own_library()?.id, newest, REVISIONS_ON_A_PAGE + 1)?;
    let entries = revisions.iter().enumerate().take(REVISIONS_ON_A_PAGE).map(|(index, revision)| {
        let earlier = revisions.get(index + 1);
        Entry {
            time: request.time(revision.made_at),
            who: revision.actor.as_deref().unwrap_or(t.get("command-line")),
            note: &revision.note,
            changes: earlier.map(|earlier| Changes::between(t, scope, &earlier.profile, &revision.profile)),
            revert: earlier
                .filter(|_| can_edit(request))
                .map(|_| scope.path(&format!("/settings/history/{}", revision.number))),
        }
    });
    let older = revisions.get(REVISIONS_ON_A_PAGE).map(|next| Address::new(request.path()).with("from", next.number));
    let layout = Layout::new(request, scope, t.get("history"));
    Ok(History { t, layout, tabs: tabs(request, scope), entries: entries.collect(), older }.render()?)
}

/// Undoes one revision's changes, and keeps those made since.
pub fn review_revert(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (library, number) = (scope.own_library()?, request.id()?);
    let revisions = history::back_from(db, library.id, number, 2)?;
    let (undone, earlier) = match revisions.as_slice() {
        [undone, earlier] if undone.number == number => (undone, earlier),
        _ => return Err(HttpError::NotFound("missing-page")),
    };
    let wanted = rebase(&undone.profile, &earlier.profile, &library.profile);
    let mut form = Form::default();
    form.set("note", request.messages().with("revert-note", "time", request.time(undone.made_at)));
    Proposal { revision: library.revision, base: library.profile.clone(), wanted }
        .render(request, scope, db, form, None)
}

pub fn revert(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    review::commit(request, scope, db, None)
}
