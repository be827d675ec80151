//! The audit log: all of it, or one library's.

use askama::Template;

use crate::audit::{self, Action, Actor, Entry, Filter};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Choice, Layout, Select};

const ENTRIES_ON_A_PAGE: usize = 100;

#[derive(Template)]
#[template(path = "admin/audit.html")]
struct AuditPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    actor: &'a str,
    filter: Select<'a>,
    rows: Vec<EntryRow<'a>>,
    older: Option<Address>,
}

struct EntryRow<'a> {
    time: String,
    who: &'a str,
    library: &'a str,
    action: &'static str,
    subject: &'a str,
    /// For a change of a description: the record's versions.
    versions: Option<String>,
}

impl<'a> EntryRow<'a> {
    fn new(request: &'a RequestContext, scope: &Scope<'a>, entry: &'a Entry) -> Self {
        let t = request.messages();
        let who = match entry.actor.as_deref() {
            Some(Actor::READER) => t.get("member"),
            Some(name) => name,
            None => t.get("command-line"),
        };
        let is_of_description = matches!(entry.action, Action::RecordChanged | Action::RecordRestored);
        let record = entry.subject.split(['#', ':', ' ']).nth(1).filter(|_| is_of_description);
        Self {
            versions: record.map(|id| format!("/staff/lib/{}/records/{id}/versions", scope.code_of(entry.library))),
            time: request.time(entry.made_at),
            who,
            library: scope.code_of(entry.library),
            action: entry.action.name(),
            subject: &entry.subject,
        }
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let actor = request.parameter("user").map(|name| name.trim().to_lowercase());
    let filter = Filter {
        library: scope.library.map(|library| library.id),
        actor: actor.as_deref(),
        action: request.parameter("action").and_then(|name| name.parse().ok()),
        before: request.parameter("before").and_then(|id| id.parse().ok()),
    };
    let mut entries = audit::entries(db, &filter, ENTRIES_ON_A_PAGE + 1)?;
    let has_older = entries.len() > ENTRIES_ON_A_PAGE;
    entries.truncate(ENTRIES_ON_A_PAGE);
    let choice = |&action: &Action| Choice {
        value: action.name().to_owned(),
        label: t.get(format!("audit-{}", action.name())).to_owned(),
        is_chosen: filter.action == Some(action),
    };
    let options = Action::ALL.iter().map(choice).collect();
    let page = AuditPage {
        t,
        layout: Layout::new(request, scope, t.get("audit")),
        actor: request.parameter("user").unwrap_or_default(),
        filter: Select { name: "action", label: t.get("column-action"), any: t.get("filter-any"), options },
        older: entries.last().filter(|_| has_older).map(|last| request.address().with("before", last.id)),
        rows: entries.iter().map(|entry| EntryRow::new(request, scope, entry)).collect(),
    };
    Ok(page.render()?)
}
