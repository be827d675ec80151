//! Finds the serial or book in which an article appeared.

use anyhow::Result;
use diesel::dsl::exists;
use diesel::prelude::*;

use super::title::Title;
use crate::db::schema::{local_records, records};
use crate::db::{Connection, LibraryId, RecordId};
use crate::formats::marc::Host;

/// The hosts of some records that a library's catalogue, or else the union catalogue, has.
pub struct Hosts {
    /// By ascending id.
    found: Vec<StoredHost>,
}

#[derive(Queryable)]
struct StoredHost {
    id: RecordId,
    issn: Option<String>,
}

impl Hosts {
    pub fn find(db: &mut Connection, parts: &[Title], library: Option<LibraryId>) -> Result<Self> {
        let hosts = || parts.iter().filter_map(|part| part.description.host.as_ref());
        let ids: Vec<_> = hosts().filter_map(|host| host.id).collect();
        let issns: Vec<_> = hosts().filter_map(|host| host.issn.as_deref()).collect();
        // Two queries, since SQLite would read the whole table for one with `OR`.
        let by_id = (!ids.is_empty()).then(|| records::table.filter(records::id.eq_any(ids)).into_boxed());
        let by_issn = (!issns.is_empty()).then(|| records::table.filter(records::issn.eq_any(issns)).into_boxed());
        let mut found: Vec<StoredHost> = Vec::new();
        for named in by_id.into_iter().chain(by_issn) {
            let present = local_records::table.filter(local_records::record_id.eq(records::id));
            let in_catalogue = match library {
                Some(library) => named.filter(exists(present.filter(local_records::library_id.eq(library)))),
                None => named.filter(exists(present.filter(local_records::in_union))),
            };
            found.append(&mut in_catalogue.select((records::id, records::issn)).load(db)?);
        }
        found.sort_unstable_by_key(|stored| stored.id);
        Ok(Self { found })
    }

    /// The record that `part` names as its host: by its id, or else by its ISSN.
    pub fn of(&self, part: RecordId, host: &Host) -> Option<RecordId> {
        let others = || self.found.iter().filter(|stored| stored.id != part);
        let by_id = others().find(|stored| host.id.map(RecordId) == Some(stored.id));
        let by_issn = || others().find(|stored| stored.issn.is_some() && stored.issn == host.issn);
        by_id.or_else(by_issn).map(|stored| stored.id)
    }
}
