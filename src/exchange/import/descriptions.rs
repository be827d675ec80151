//! Decides what an incoming description does to the stored one.

use std::collections::{HashMap, HashSet};

use anyhow::Result;

use super::context::Options;
use super::found::Found;
use super::incoming::Incoming;
use super::similarity::are_same_work;
use crate::catalogue::LocalRecord;
use crate::catalogue::digest::Digest;
use crate::catalogue::record_edits::Replacement;
use crate::catalogue::title::facts;
use crate::catalogue::versions::{self, Version, VersionSource};
use crate::cataloguing::{Dependents, is_anothers_local};
use crate::db::{Connection, LibraryId, RecordId};
use crate::formats::marc::merge::{Versions, merge_record};
use crate::formats::marc::{Description, Record};
use crate::holdings::{copies, file_copies};
use crate::rules::RecordKind;
use crate::support::message::{Message, message};

pub enum Decision {
    Add,
    Keep,
    Replace(Box<Replacement>),
}

/// The stored descriptions that one batch can touch.
pub struct Descriptions {
    library: LibraryId,
    options: Options,
    stored: HashMap<RecordId, Version>,
    /// Of the records that staff have corrected, the newest first.
    earlier: Vec<Version>,
    /// Of the records whose type a file may change.
    dependents: HashMap<RecordId, Dependents>,
}

impl Descriptions {
    pub fn load(
        db: &mut Connection,
        library: LibraryId,
        options: Options,
        found: &mut Found,
        batch: &[Incoming],
    ) -> Result<Self> {
        let mut dependents = HashMap::new();
        for id in batch.iter().filter_map(|record| found.retyped(record)) {
            dependents.insert(id, lasting_dependents(db, library, id)?);
        }
        let edited: Vec<_> =
            found.stored.values().filter(|version| version.is_edited()).map(|version| version.record).collect();
        Ok(Self {
            library,
            options,
            earlier: versions::earlier(db, &edited)?,
            stored: std::mem::take(&mut found.stored),
            dependents,
        })
    }

    pub fn get(&self, id: RecordId) -> Option<&Record> {
        self.stored.get(&id).map(|version| &version.marc)
    }

    /// The kind that the record will have, if the catalogue and the file disagree about it.
    /// Where they agree, copies are loaded as the file has them, since real exports put some on articles.
    pub fn disputed_kind(&self, id: RecordId, decision: &Decision, record: &Incoming) -> Option<RecordKind> {
        let kind = |marc| facts(&Description::brief(marc)).kind;
        let before = kind(self.get(id).filter(|stored| **stored != record.marc)?);
        let after = if let Decision::Replace(replacement) = decision { kind(&replacement.marc) } else { before };
        (before != after || after != facts(&record.description).kind).then_some(after)
    }

    /// Fails with the reason for which the record is rejected. `is_repeat` says that this import has had it already.
    pub fn decide(
        &self,
        id: RecordId,
        holders: &[LocalRecord],
        is_repeat: bool,
        record: &mut Incoming,
    ) -> Result<Decision, Message> {
        let Self { library, options, .. } = *self;
        let Some(stored) = self.stored.get(&id) else { return Ok(Decision::Add) };
        let own_row = holders.iter().find(|local| local.library_id == library);
        // A description that a library only sends again must not undo what anyone has done since.
        let is_as_last_time = own_row
            .is_some_and(|own| own.fingerprint == Some(record.fingerprint) && own.in_union != options.local_only);
        if stored.marc == record.marc || is_as_last_time && !is_repeat && !options.overwrite {
            return Ok(Decision::Keep);
        }

        let others = || holders.iter().filter(|local| local.library_id != library && local.fingerprint.is_some());
        let is_described_by_others = others().any(|local| !local.is_matched);
        let is_foreign = is_anothers_local(stored, holders, library);
        let is_protected = is_foreign || is_described_by_others && options.local_only;
        let base = (stored.is_edited() && !holders.is_empty()).then(|| self.last_sent(stored, own_row));
        let old = Description::brief(&stored.marc);
        let is_same = |known: &Description| are_same_work(known, &record.description, others().next().is_some());
        let is_as_before =
            base.as_ref().is_some_and(|base| base.field_count() > 0 && is_same(&Description::brief(base)));
        if !holders.is_empty() && !is_same(&old) && !is_as_before && (is_protected || !options.overwrite) {
            return Err(if is_protected {
                message!("import-anothers-number", incoming = record.description.title)
            } else {
                message!("import-unrelated", stored = old.title, incoming = record.description.title)
            });
        }
        if is_protected {
            record.warnings.push(message!("import-description-kept"));
            return Ok(Decision::Keep);
        }

        let replacement = self.replacement(stored, base.filter(|_| !options.overwrite), !holders.is_empty(), record)?;
        if replacement.marc == stored.marc && replacement.offered.is_none() {
            return Ok(Decision::Keep);
        }
        let new = facts(&Description::brief(&replacement.marc));
        match self.dependents.get(&id) {
            Some(dependents) => {
                dependents.check_change(facts(&old).kind, new.kind).map_err(|_| message!("import-kind-needed"))?
            }
            // Only a merge of two changes can give a type that neither side has.
            None if !new.is_same_type(&facts(&old)) => return Err(message!("import-kind-needed")),
            None => {}
        }
        if is_repeat {
            record.warnings.push(message!("import-repeat-replaces", earlier = old.title_area));
        } else if options.overwrite && stored.is_edited() {
            record.warnings.push(message!("import-description-overwritten"));
        } else if is_described_by_others {
            record.warnings.push(message!("import-description-shared"));
        }
        Ok(Decision::Replace(Box::new(replacement)))
    }

    /// With a `base`, what staff have corrected since stays.
    fn replacement(
        &self,
        stored: &Version,
        base: Option<Record>,
        is_held: bool,
        record: &mut Incoming,
    ) -> Result<Replacement, Message> {
        let mut new = Replacement {
            before: stored.clone(),
            marc: record.marc.clone(),
            source: VersionSource::Import,
            offered: None,
        };
        if let Some(base) = base {
            let staff = stored.seen_by(self.library);
            let (merged, conflicts) = merge_record(Versions { base: &base, staff: &staff, file: &record.marc });
            if !conflicts.is_empty() {
                record.warnings.push(message!("import-description-conflict", parts = conflicts.join(", ")));
            }
            if !merged.lines_not_in(&record.marc).is_empty() || !record.marc.lines_not_in(&merged).is_empty() {
                new = Replacement {
                    marc: merged,
                    source: VersionSource::Merged,
                    offered: Some(record.marc.clone()),
                    ..new
                };
            }
        }
        if is_held && stored.has_fields_hidden_from(self.library) {
            if new.marc.private_fields().next().is_some() {
                record.warnings.push(message!("import-private-dropped"));
            }
            new.marc =
                new.marc.with_private_fields_of(&stored.marc).ok_or_else(|| message!("record-anothers-fields"))?;
        }
        Ok(new)
    }

    /// The description that this library last sent; failing that the last that any file gave, or an empty one.
    fn last_sent(&self, stored: &Version, own_row: Option<&LocalRecord>) -> Record {
        let fingerprint = own_row.and_then(|own| own.fingerprint);
        let all =
            || std::iter::once(stored).chain(self.earlier.iter().filter(|version| version.record == stored.record));
        let own = all().find(|version| Some(Digest::of(&version.marc).fingerprint()) == fingerprint);
        let found = own.or_else(|| all().find(|version| !version.is_edited()));
        found.map_or_else(|| Record::new(""), |version| version.seen_by(self.library))
    }
}

/// Leaves out the importer's copies that are just as its files listed them, since this file replaces or withdraws those.
fn lasting_dependents(db: &mut Connection, library: LibraryId, id: RecordId) -> Result<Dependents> {
    let own = copies::of_records(db, library, &[id])?.remove(&id).unwrap_or_default();
    let mut replaceable: HashSet<_> = own.iter().filter(|copy| !copy.is_taken()).map(|copy| copy.id).collect();
    let ids: Vec<_> = replaceable.iter().copied().collect();
    for touched in file_copies::of_copies(db, &ids)?.into_keys().chain(file_copies::unlisted_among(db, &ids)?) {
        replaceable.remove(&touched);
    }
    let mut dependents = Dependents::load(db, id, library)?;
    dependents.copies.retain(|copy| !replaceable.contains(&copy.id));
    Ok(dependents)
}
