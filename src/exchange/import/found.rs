//! The stored descriptions that a batch may replace, which decide how much it must lock.

use std::collections::HashMap;

use anyhow::Result;

use super::candidates::Candidates;
use super::context::ImportContext;
use super::incoming::Incoming;
use crate::catalogue::records;
use crate::catalogue::title::facts;
use crate::catalogue::versions::{self, Version};
use crate::db::{Connection, LibraryId, RecordId};
use crate::formats::marc::{Description, FieldBuf};
use crate::libraries::Libraries;
use crate::rules::Material;

pub struct Found {
    pub candidates: Candidates,
    pub stored: HashMap<RecordId, Version>,
    /// The importer has sent a 998 for another library on one of them.
    has_reported_for_others: bool,
}

impl Found {
    pub fn load(db: &mut Connection, context: &ImportContext<'_>, batch: &[Incoming]) -> Result<Self> {
        let candidates = Candidates::load(db, context, batch)?;
        let ids = candidates.all();
        Ok(Self {
            candidates,
            stored: versions::current(db, &ids)?,
            has_reported_for_others: records::has_reported_for_others(db, context.library, &ids)?,
        })
    }

    /// Whether the batch may change another library's 998, or what a stored record's copies are judged by.
    pub fn affects_others(&self, importer: LibraryId, libraries: &Libraries, batch: &[Incoming]) -> bool {
        let is_anothers = |report: &FieldBuf| {
            let owner = report.as_field().value('b').and_then(|sigla| libraries.by_sigla(sigla));
            owner.is_some_and(|owner| owner.id != importer)
        };
        let reports_for_others =
            |record: &Incoming| record.material == Material::Serial && record.reports.iter().any(is_anothers);
        self.has_reported_for_others
            || batch.iter().any(|record| reports_for_others(record) || self.retyped(record).is_some())
    }

    /// The stored record, if this one would give it another kind or material.
    pub fn retyped(&self, record: &Incoming) -> Option<RecordId> {
        let id = self.candidates.by_identity(record).or_else(|| self.candidates.by_copy(record))?;
        let stored = self.stored.get(&id).filter(|stored| stored.marc != record.marc)?;
        (!facts(&Description::brief(&stored.marc)).is_same_type(&facts(&record.description))).then_some(id)
    }
}
