//! Who changed what, and when. Each change writes its entry in its own transaction.

mod action;

pub use action::Action;
use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::prelude::*;

use crate::db::schema::audit_log;
use crate::db::{Connection, LibraryId};
use crate::support::clock;

#[derive(Clone, Copy, Debug)]
pub enum Actor<'a> {
    CommandLine,
    User(&'a str),
    /// A member, on their own pages. The log does not say which.
    Reader,
}

impl<'a> Actor<'a> {
    /// No user can have this name.
    pub const READER: &'static str = "/my";

    pub fn name(self) -> Option<&'a str> {
        match self {
            Self::CommandLine => None,
            Self::User(name) => Some(name),
            Self::Reader => Some(Self::READER),
        }
    }
}

#[derive(Debug, Queryable)]
pub struct Entry {
    pub id: i64,
    pub made_at: NaiveDateTime,
    pub actor: Option<String>,
    pub library: Option<LibraryId>,
    pub action: String,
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
    let entry = (
        audit_log::made_at.eq(clock::now()),
        audit_log::actor.eq(actor.name()),
        audit_log::library_id.eq(library),
        audit_log::action.eq(action),
        audit_log::subject.eq(subject),
    );
    Ok(diesel::insert_into(audit_log::table).values(entry).execute(db).map(drop)?)
}

#[derive(Default)]
pub struct Filter<'a> {
    pub library: Option<LibraryId>,
    pub actor: Option<&'a str>,
    pub action: Option<Action>,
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
