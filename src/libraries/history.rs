//! Every version of a library's settings.

use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::prelude::*;

use super::library::Library;
use super::profile::Profile;
use crate::audit::Actor;
use crate::db::schema::library_revisions;
use crate::db::{Connection, LibraryId};
use crate::support::clock;

pub struct Revision {
    pub number: i64,
    pub made_at: NaiveDateTime,
    /// `None` for the command line.
    pub actor: Option<String>,
    pub note: String,
    pub profile: Profile,
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = library_revisions)]
struct RevisionRow {
    revision: i64,
    made_at: NaiveDateTime,
    actor: Option<String>,
    note: String,
    settings: String,
}

impl RevisionRow {
    fn parse(self) -> Result<Revision> {
        let profile = Profile::parse(&self.settings)?;
        Ok(Revision { number: self.revision, made_at: self.made_at, actor: self.actor, note: self.note, profile })
    }
}

pub(super) fn add(db: &mut Connection, library: &Library, actor: Actor<'_>, note: &str) -> Result<()> {
    let row = (
        library_revisions::revision.eq(library.revision),
        library_revisions::library_id.eq(library.id),
        library_revisions::made_at.eq(clock::now()),
        library_revisions::actor.eq(actor.name()),
        library_revisions::note.eq(note),
        library_revisions::settings.eq(library.profile.to_toml()?),
    );
    diesel::insert_into(library_revisions::table).values(row).execute(db)?;
    Ok(())
}

/// From revision `newest` back.
pub fn back_from(db: &mut Connection, library: LibraryId, newest: i64, limit: usize) -> Result<Vec<Revision>> {
    let rows: Vec<RevisionRow> = library_revisions::table
        .filter(library_revisions::library_id.eq(library).and(library_revisions::revision.le(newest)))
        .order(library_revisions::revision.desc())
        .limit(i64::try_from(limit)?)
        .select(RevisionRow::as_select())
        .load(db)?;
    rows.into_iter().map(RevisionRow::parse).collect()
}

pub fn at(db: &mut Connection, library: LibraryId, number: i64) -> Result<Option<Revision>> {
    Ok(back_from(db, library, number, 1)?.pop().filter(|revision| revision.number == number))
}
