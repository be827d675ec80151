//! Recomputes what the database derives from records and copies, and reports what differs.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use diesel::prelude::*;

use super::checks::check_fits_kind;
use super::classes::{Class, Classes};
use super::copies::{self, Number};
use super::summaries::{self, Difference, Summarizer};
use crate::availability::stored_units;
use crate::catalogue::digest::Digest;
use crate::catalogue::{Title, records, title};
use crate::db::{ClassId, Connection, CopyId, RecordId, in_chunks};
use crate::libraries::Library;
use crate::rules::{Material, RecordKind};

/// Calls `report` for each difference, and returns how many records it looked at.
pub fn library(db: &mut Connection, library: &Library, mut report: impl FnMut(RecordId, String)) -> Result<usize> {
    let mut checked = 0;
    summaries::each_chunk(db, library, |db, ids| {
        checked += ids.len();
        let titles = records::titles(db, ids)?;
        check_records(db, ids, &titles, &mut report)?;
        check_copies(db, library, ids, &titles, &mut report)?;
        check_summaries(db, library, ids, &mut report)
    })?;
    Ok(checked)
}

#[derive(PartialEq, Queryable)]
struct RecordColumns {
    material: Material,
    issn: Option<String>,
}

fn check_records(
    db: &mut Connection,
    ids: &[RecordId],
    titles: &[Title],
    report: &mut impl FnMut(RecordId, String),
) -> Result<()> {
    let mut missing = BTreeSet::new();
    for title in titles {
        missing.extend(title::isbns(&title.description).into_iter().map(|isbn| (isbn, title.id)));
    }
    let isbns: Vec<_> = missing.iter().map(|&(isbn, _)| isbn).collect();
    for stored in records::with_isbns(db, &isbns)? {
        missing.remove(&stored);
    }
    for (isbn, id) in missing {
        report(id, format!("its ISBN {isbn} is not among the stored ones"));
    }

    let stored = record_columns(db, ids)?;
    for title in titles {
        let computed = RecordColumns { material: title.facts.material, issn: title.description.issn.clone() };
        if stored.get(&title.id) != Some(&computed) {
            report(title.id, "its stored material or ISSN is not the record's".to_owned());
        }
    }
    Ok(())
}

fn record_columns(db: &mut Connection, ids: &[RecordId]) -> Result<HashMap<RecordId, RecordColumns>> {
    use crate::db::schema::records;
    let rows: Vec<(RecordId, RecordColumns)> = in_chunks(ids, |ids| {
        let columns = (records::material, records::issn);
        records::table.filter(records::id.eq_any(ids)).select((records::id, columns)).load(db)
    })?;
    Ok(rows.into_iter().collect())
}

/// What is stored beside a copy's field.
struct CopyColumns {
    class: ClassId,
    numbers: BTreeSet<Number>,
}

fn copy_columns(db: &mut Connection, library: &Library, ids: &[RecordId]) -> Result<HashMap<CopyId, CopyColumns>> {
    use crate::db::schema::{copies, copy_numbers};
    let of_records = || copies::library_id.eq(library.id).and(copies::record_id.eq_any(ids));
    let rows: Vec<(CopyId, ClassId)> =
        copies::table.filter(of_records()).select((copies::id, copies::class_id)).load(db)?;
    let mut by_copy = HashMap::new();
    for (id, class) in rows {
        by_copy.insert(id, CopyColumns { class, numbers: BTreeSet::new() });
    }
    let number = (
        copy_numbers::number,
        copy_numbers::unit,
        copy_numbers::is_accession,
        copy_numbers::accessioned_on,
        copy_numbers::supplier,
    );
    let numbers: Vec<(CopyId, Number)> = copy_numbers::table
        .inner_join(copies::table)
        .filter(of_records())
        .select((copy_numbers::copy_id, number))
        .load(db)?;
    for (id, number) in numbers {
        if let Some(columns) = by_copy.get_mut(&id) {
            columns.numbers.insert(number);
        }
    }
    Ok(by_copy)
}

/// The kinds that copies must fit. An integrating resource shows both 996 and 997, and so is left out, as is a
/// description that the library's own file gave together with the copies.
fn changed_kinds(
    db: &mut Connection,
    library: &Library,
    ids: &[RecordId],
    titles: &[Title],
) -> Result<HashMap<RecordId, RecordKind>> {
    let own_rows = records::local_records(db, ids, Some(library.id))?;
    let is_as_sent = |title: &Title| {
        let fingerprint = Some(Digest::of(&title.marc).fingerprint());
        own_rows.get(&title.id).into_iter().flatten().any(|own| own.fingerprint == fingerprint)
    };
    let changed = titles.iter().filter(|title| !title.marc.is_integrating() && !is_as_sent(title));
    Ok(changed.map(|title| (title.id, title.facts.kind)).collect())
}

fn check_copies(
    db: &mut Connection,
    library: &Library,
    ids: &[RecordId],
    titles: &[Title],
    report: &mut impl FnMut(RecordId, String),
) -> Result<()> {
    let columns = copy_columns(db, library, ids)?;
    let copy_ids: Vec<_> = columns.keys().copied().collect();
    let contradictory: BTreeSet<_> = stored_units::of_copies(db, &copy_ids)?
        .into_iter()
        .filter(|(_, stored)| stored.is_contradictory())
        .map(|(unit, _)| unit.copy)
        .collect();
    let classes = Classes::load(db, library.id)?;
    let materials = records::materials(db, ids)?;
    let kinds = changed_kinds(db, library, ids, titles)?;

    for copy in copies::of_records(db, library.id, ids)?.into_values().flatten() {
        let name = copy.accession_number().unwrap_or("without a number");
        let stored = columns.get(&copy.id);
        let class = materials.get(&copy.record_id).map(|&material| Class::of(&copy, material));
        if stored.and_then(|stored| classes.get(stored.class)) != class.as_ref() {
            report(copy.record_id, format!("the stored class of copy {name} is not its field's"));
        }
        let numbers: BTreeSet<_> = copy.numbers().into_iter().collect();
        if stored.is_none_or(|stored| stored.numbers != numbers) {
            report(copy.record_id, format!("the stored numbers of copy {name} are not its field's"));
        }
        if kinds.get(&copy.record_id).is_some_and(|&kind| check_fits_kind(kind, &copy).is_err()) {
            report(
                copy.record_id,
                format!(
                    "copy {name} is hidden by the record's kind; correct the record, or restore an earlier version"
                ),
            );
        }
        if contradictory.contains(&copy.id) {
            report(copy.record_id, format!("copy {name} is on loan and has another status too"));
        }
        for unit in copy.states_without_unit() {
            report(copy.record_id, format!("copy {name} has a loan on {unit:?}, which is not one of its units"));
        }
    }
    Ok(())
}

fn check_summaries(
    db: &mut Connection,
    library: &Library,
    ids: &[RecordId],
    report: &mut impl FnMut(RecordId, String),
) -> Result<()> {
    for Difference { record, stored, computed } in Summarizer::load(db, library)?.differences(db, ids)? {
        let stored = stored.columns.summary.as_deref().unwrap_or("absent");
        let computed = computed.columns.summary.as_deref().unwrap_or("absent");
        if stored == computed {
            report(record, "its stored departments are not those of its copies".to_owned());
        } else {
            report(record, format!("998c is {stored} but should be {computed}"));
        }
    }
    Ok(())
}
