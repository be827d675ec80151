//! Every description that a record has had, with who made it and how.

use std::collections::HashMap;

use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::prelude::*;
use strum::{EnumString, IntoStaticStr};

use crate::db::schema::{record_versions, records};
use crate::db::{Connection, LibraryId, RecordId, in_chunks, stored_as_text};
use crate::formats::marc::Record;

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum VersionSource {
    #[strum(serialize = "import")]
    Import,
    #[strum(serialize = "editor")]
    Editor,
    /// An administrator brought an earlier version back.
    #[strum(serialize = "restored")]
    Restored,
    /// A file's changes, laid over what staff had corrected.
    #[strum(serialize = "merged")]
    Merged,
    /// The file's own version, which the next one is merged from. It was never in force.
    #[strum(serialize = "offered")]
    Offered,
}
stored_as_text!(VersionSource);

#[derive(Clone, Debug, Queryable)]
pub struct Version {
    pub record: RecordId,
    /// From 1.
    pub number: i64,
    pub made_at: NaiveDateTime,
    /// `None` for a description from before versions were kept.
    pub source: Option<VersionSource>,
    pub described_by: Option<LibraryId>,
    /// `None` for the command line.
    pub actor: Option<String>,
    /// The only library that sees its fields for staff.
    pub private_to: Option<LibraryId>,
    #[diesel(deserialize_as = String)]
    pub marc: Record,
}

impl Version {
    /// Whether it holds a person's work, which no file may undo unasked.
    pub fn is_edited(&self) -> bool {
        matches!(self.source, Some(VersionSource::Editor | VersionSource::Restored | VersionSource::Merged))
    }

    pub fn seen_by(&self, library: LibraryId) -> Record {
        if self.private_to == Some(library) { self.marc.clone() } else { self.marc.without_private_fields() }
    }

    /// Whether it has fields for staff that are another library's than this one's.
    pub fn has_fields_hidden_from(&self, library: LibraryId) -> bool {
        self.private_to != Some(library) && self.marc.private_fields().next().is_some()
    }
}

/// The versions in force.
pub fn current(db: &mut Connection, ids: &[RecordId]) -> Result<HashMap<RecordId, Version>> {
    let columns = (
        records::id,
        records::version,
        records::updated_at,
        records::source,
        records::described_by,
        records::actor,
        records::private_to,
        records::marc,
    );
    let found: Vec<Version> =
        in_chunks(ids, |ids| records::table.filter(records::id.eq_any(ids)).select(columns).load(db))?;
    Ok(found.into_iter().map(|version| (version.record, version)).collect())
}

/// All the versions that these records had before, the newest first.
pub fn earlier(db: &mut Connection, ids: &[RecordId]) -> Result<Vec<Version>> {
    in_chunks(ids, |ids| {
        record_versions::table
            .filter(record_versions::record_id.eq_any(ids))
            .order(record_versions::version.desc())
            .load(db)
    })
}

/// Those of a record's versions that have these numbers, the one in force included. The newest first.
pub fn numbered(db: &mut Connection, id: RecordId, numbers: &[i64]) -> Result<Vec<Version>> {
    let mut found: Vec<_> =
        current(db, &[id])?.into_values().filter(|version| numbers.contains(&version.number)).collect();
    let wanted = record_versions::record_id.eq(id).and(record_versions::version.eq_any(numbers));
    found.extend(record_versions::table.filter(wanted).order(record_versions::version.desc()).load::<Version>(db)?);
    Ok(found)
}
