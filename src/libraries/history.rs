//! Every version of a library's settings.

use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::prelude::*;

use super::{Library, Profile};
use crate::audit::Actor;
use crate::db::schema::library_revisions as revisions;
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

pub fn add(db: &mut Connection, library: &Library, actor: Actor<'_>, note: &str) -> Result<()> {
    let row = (
        revisions::revision.eq(library.revision),
        revisions::library_id.eq(library.id),
        revisions::made_at.eq(clock::now()),
        revisions::actor.eq(actor.name()),
        revisions::note.eq(note),
        revisions::settings.eq(library.profile.to_toml()?),
    );
    Ok(diesel::insert_into(revisions::table).values(row).execute(db).map(drop)?)
}

/// From revision `newest` back.
pub fn back_from(db: &mut Connection, library: LibraryId, newest: i64, limit: usize) -> Result<Vec<Revision>> {
    let rows: Vec<(i64, NaiveDateTime, Option<String>, String, String)> = revisions::table
        .filter(revisions::library_id.eq(library).and(revisions::revision.le(newest)))
        .order(revisions::revision.desc())
        .limit(i64::try_from(limit)?)
        .select((revisions::revision, revisions::made_at, revisions::actor, revisions::note, revisions::settings))
        .load(db)?;
    let revision = |(number, made_at, actor, note, settings): (_, _, _, _, String)| {
        Ok(Revision { number, made_at, actor, note, profile: Profile::parse(&settings)? })
    };
    rows.into_iter().map(revision).collect()
}

pub fn at(db: &mut Connection, library: LibraryId, number: i64) -> Result<Option<Revision>> {
    Ok(back_from(db, library, number, 1)?.pop().filter(|revision| revision.number == number))
}
