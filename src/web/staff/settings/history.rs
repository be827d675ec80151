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
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::frame::{Frame, Link};

const REVISIONS_ON_A_PAGE: usize = 20;

#[derive(Template)]
#[template(path = "staff/settings/history.html")]
struct History<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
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

pub fn list(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    let t = visit.messages();
    let newest = visit.parameter("from").and_then(|number| number.parse().ok()).unwrap_or(i64::MAX);
    let revisions = history::back_from(db, scope.own_library()?.id, newest, REVISIONS_ON_A_PAGE + 1)?;
    let entries = revisions.iter().enumerate().take(REVISIONS_ON_A_PAGE).map(|(index, revision)| {
        let earlier = revisions.get(index + 1);
        Entry {
            time: visit.time(revision.made_at),
            who: revision.actor.as_deref().unwrap_or(t.get("command-line")),
            note: &revision.note,
            changes: earlier.map(|earlier| Changes::between(t, scope, &earlier.profile, &revision.profile)),
            revert: earlier
                .filter(|_| can_edit(visit))
                .map(|_| scope.path(&format!("/settings/history/{}", revision.number))),
        }
    });
    let older = revisions.get(REVISIONS_ON_A_PAGE).map(|next| Address::new(visit.path()).with("from", next.number));
    let frame = Frame::new(visit, scope, t.get("history"));
    Ok(History { t, frame, tabs: tabs(visit, scope), entries: entries.collect(), older }.render()?)
}

/// Undoes one revision's changes, and keeps those made since.
pub fn review_revert(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    let (library, number) = (scope.own_library()?, visit.id()?);
    let revisions = history::back_from(db, library.id, number, 2)?;
    let (undone, earlier) = match revisions.as_slice() {
        [undone, earlier] if undone.number == number => (undone, earlier),
        _ => return Err(Failure::NotFound("missing-page")),
    };
    let wanted = rebase(&undone.profile, &earlier.profile, &library.profile);
    let mut form = Form::default();
    form.set("note", visit.messages().with("revert-note", "time", visit.time(undone.made_at)));
    Proposal { revision: library.revision, base: library.profile.clone(), wanted }.render(visit, scope, db, form, None)
}

pub fn revert(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    review::commit(visit, scope, db, None)
}
