//! Who changed a library's settings, when and how, and the way back.

use askama::Template;

use super::changes::Changes;
use super::section::can_edit;
use super::tabs::tabs;
use super::{commit, review};
use crate::db::Connection;
use crate::libraries::history;
use crate::settings::Draft;
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::nav::NavLink;

const REVISIONS_ON_A_PAGE: usize = 20;

#[derive(Template)]
#[template(path = "staff/settings/history.html")]
struct HistoryPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<NavLink>,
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
            revert: (earlier.is_some() && can_edit(request))
                .then(|| scope.path(&format!("/settings/history/{}", revision.number))),
        }
    });
    let older = revisions.get(REVISIONS_ON_A_PAGE).map(|next| Address::new(request.path()).with("from", next.number));
    let layout = Layout::new(request, scope, t.get("history"));
    Ok(HistoryPage { t, layout, tabs: tabs(request, scope), entries: entries.collect(), older }.render()?)
}

/// The review of undoing one revision.
pub fn review_revert(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let reversal =
        Draft::reverting(db, scope.own_library()?, request.id()?)?.ok_or(HttpError::NotFound("missing-page"))?;
    let mut form = Form::default();
    form.set("note", request.messages().with("revert-note", "time", request.time(reversal.made_at)));
    review::render(request, scope, db, &reversal.draft, form, None)
}

pub fn revert(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    commit::submit(request, scope, db, None, &scope.path("/settings/history"))
}
