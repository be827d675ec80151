//! The table of the audit log.

use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::prelude::*;

use super::action::Action;
use super::actor::Actor;
use crate::db::schema::audit_log;
use crate::db::{Connection, LibraryId, insert_all};
use crate::support::clock;

#[derive(Debug, Queryable)]
pub struct Entry {
    pub id: i64,
    pub made_at: NaiveDateTime,
    /// `None` for the command line.
    pub actor: Option<String>,
    pub library: Option<LibraryId>,
    pub action: Action,
    /// Names, codes and numbers, which read the same in every language.
    pub subject: String,
}

pub fn record(
    db: &mut Connection,
    actor: Actor<'_>,
    library: Option<LibraryId>,
    action: Action,
    subject: &str,
) -> Result<()> {
    diesel::insert_into(audit_log::table).values(NewEntry::new(actor, library, action, subject)).execute(db)?;
    Ok(())
}

/// Many entries, each with its library and its subject.
pub fn record_all(db: &mut Connection, actor: Actor<'_>, entries: &[(LibraryId, Action, String)]) -> Result<()> {
    let rows: Vec<_> = entries
        .iter()
        .map(|(library, action, subject)| NewEntry::new(actor, Some(*library), *action, subject))
        .collect();
    Ok(insert_all!(db, audit_log::table, rows)?)
}

#[derive(Insertable)]
#[diesel(table_name = audit_log, treat_none_as_default_value = false)]
struct NewEntry {
    made_at: NaiveDateTime,
    actor: Option<String>,
    library_id: Option<LibraryId>,
    action: Action,
    subject: String,
}

impl NewEntry {
    fn new(actor: Actor<'_>, library_id: Option<LibraryId>, action: Action, subject: &str) -> Self {
        Self {
            made_at: clock::now(),
            actor: actor.name().map(str::to_owned),
            library_id,
            action,
            subject: subject.to_owned(),
        }
    }
}

#[derive(Default)]
pub struct Filter<'a> {
    pub library: Option<LibraryId>,
    pub actor: Option<&'a str>,
    pub action: Option<Action>,
    /// The id of an entry, for the next page.
    pub before: Option<i64>,
}

/// The newest first.
pub fn entries(db: &mut Connection, filter: &Filter<'_>, limit: usize) -> Result<Vec<Entry>> {
    let mut query = audit_log::table.filter(audit_log::id.lt(filter.before.unwrap_or(i64::MAX))).into_boxed();
    if let Some(library) = filter.library {
        query = query.filter(audit_log::library_id.eq(library));
    }
    if let Some(actor) = filter.actor {
        query = query.filter(audit_log::actor.eq(actor));
    }
    if let Some(action) = filter.action {
        query = query.filter(audit_log::action.eq(action));
    }
    Ok(query.order(audit_log::id.desc()).limit(i64::try_from(limit)?).load(db)?)
}
