//! Writes a library's settings, and adds each version to their history. What follows from new settings is the work of
//! `settings::apply`, which is the way to change them.

use anyhow::Result;
use diesel::prelude::*;

use super::history;
use super::library::Library;
use super::profile::Profile;
use crate::audit::Actor;
use crate::db::schema::libraries;
use crate::db::{Connection, Counter, LibraryId};

#[derive(Insertable, AsChangeset)]
#[diesel(table_name = libraries, treat_none_as_null = true, treat_none_as_default_value = false)]
struct LibraryRow<'a> {
    id: LibraryId,
    code: &'a str,
    sigla: Option<&'a str>,
    revision: i64,
    settings: String,
}

impl<'a> LibraryRow<'a> {
    fn of(Library { id, revision, profile }: &'a Library) -> Result<Self> {
        Ok(Self {
            id: *id,
            code: &profile.code,
            sigla: profile.sigla.as_deref(),
            revision: *revision,
            settings: profile.to_toml()?,
        })
    }
}

pub fn insert(db: &mut Connection, profile: &Profile, actor: Actor<'_>, note: &str) -> Result<Library> {
    let revision = Counter::LibraryChanges.add(db, 1)?;
    // Revisions are numbered across all libraries, so the first one serves as the id.
    let library = Library { id: LibraryId(revision), revision, profile: profile.clone() };
    diesel::insert_into(libraries::table).values(LibraryRow::of(&library)?).execute(db)?;
    history::add(db, &library, actor, note)?;
    Ok(library)
}

pub fn update(db: &mut Connection, id: LibraryId, profile: &Profile, actor: Actor<'_>, note: &str) -> Result<Library> {
    let library = Library { id, revision: Counter::LibraryChanges.add(db, 1)?, profile: profile.clone() };
    diesel::update(libraries::table.find(id)).set(LibraryRow::of(&library)?).execute(db)?;
    history::add(db, &library, actor, note)?;
    Ok(library)
}
