//! Recomputes what the database derives from records and copies, and reports what differs.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::classes::{Class, Classes};
use super::copies::{self, Number};
use super::summaries;
use crate::availability::stored_units;
use crate::catalogue::records;
use crate::db::schema::{copies as copy_table, copy_numbers, record_isbns, records as record_table};
use crate::db::{ClassId, Connection, CopyId, RecordId, in_chunks};
use crate::libraries::Library;

/// Calls `report` for each difference, and returns how many records it looked at.
pub fn library(db: &mut Connection, library: &Library, mut report: impl FnMut(RecordId, String)) -> Result<usize> {
    let mut checked = 0;
    summaries::each_chunk(db, library, |db, ids| {
        checked += ids.len();
        record_columns(db, ids, &mut report)?;
        copy_columns(db, library, ids, &mut report)?;
        for summaries::Stale { record, stored, computed } in summaries::Deriver::load(db, library)?.stale(db, ids)? {
            let shown = |summary: &Option<String>| summary.clone().unwrap_or_else(|| "absent".to_owned());
            let difference = if stored.summary == computed.summary {
                "its stored departments are not those of its copies".to_owned()
            } else {
                format!("998c is {} but should be {}", shown(&stored.summary), shown(&computed.summary))
            };
            report(record, difference);
        }
        Ok(())
    })?;
    Ok(checked)
}

fn record_columns(db: &mut Connection, ids: &[RecordId], report: &mut impl FnMut(RecordId, String)) -> Result<()> {
    let stored: HashMap<RecordId, (String, Option<String>)> = record_table::table
        .filter(record_table::id.eq_any(ids))
        .select((record_table::id, (record_table::material, record_table::issn)))
        .load(db)?
        .into_iter()
        .collect();
    let titles = records::titles(db, ids)?;
    let isbns: Vec<_> =
        titles.iter().flat_map(|it| records::isbns(&it.description).into_iter().map(|isbn| (isbn, it.id))).collect();
    let known: Vec<(i64, RecordId)> = in_chunks(&isbns, |isbns| {
        record_isbns::table.filter(record_isbns::isbn.eq_any(isbns.iter().map(|it| it.0))).load(db)
    })?;
    for (isbn, id) in &BTreeSet::from_iter(isbns) - &BTreeSet::from_iter(known) {
        report(id, format!("its ISBN {isbn} is not among the stored ones"));
    }
    for title in titles {
        let computed = (title.facts.material.name().to_owned(), title.description.issn);
        if stored.get(&title.id) != Some(&computed) {
            report(title.id, "its stored material or ISSN is not the record's".to_owned());
        }
    }
    Ok(())
}

fn copy_columns(
    db: &mut Connection,
    library: &Library,
    ids: &[RecordId],
    report: &mut impl FnMut(RecordId, String),
) -> Result<()> {
    let of_these = copy_table::library_id.eq(library.id).and(copy_table::record_id.eq_any(ids));
    let class_ids = copy_table::table
        .filter(of_these.clone())
        .select((copy_table::id, (copy_table::class_id, copy_table::accessioned_on)));
    let class_ids: HashMap<CopyId, (ClassId, Option<NaiveDate>)> = class_ids.load(db)?.into_iter().collect();
    let copy_ids: Vec<_> = class_ids.keys().copied().collect();
    let contradictory: Vec<_> = stored_units::of_copies(db, &copy_ids)?
        .into_iter()
        .filter(|(_, stored)| stored.is_contradictory())
        .map(|(unit, _)| unit.copy)
        .collect();
    let (classes, materials) = (Classes::load(db, library.id)?, records::materials(db, ids)?);
    let mut numbers: HashMap<CopyId, BTreeSet<Number>> = HashMap::new();
    for (copy, text, unit, is_accession) in copy_numbers::table
        .inner_join(copy_table::table)
        .filter(of_these)
        .select((copy_numbers::copy_id, copy_numbers::number, copy_numbers::unit, copy_numbers::is_accession))
        .load(db)?
    {
        numbers.entry(copy).or_default().insert(Number { text, unit, is_accession });
    }

    for copy in copies::of_records(db, library.id, ids)?.into_values().flatten() {
        let name = copy.accession_number().unwrap_or("without a number");
        let class = materials.get(&copy.record_id).map(|&material| Class::of(&copy, material));
        if class_ids.get(&copy.id).and_then(|&(id, _)| classes.get(id)) != class.as_ref() {
            report(copy.record_id, format!("the stored class of copy {name} is not its field's"));
        }
        if class_ids.get(&copy.id).and_then(|&(_, date)| date) != copy.date('o') {
            report(copy.record_id, format!("the stored accession date of copy {name} is not its field's"));
        }
        if numbers.remove(&copy.id).unwrap_or_default() != copy.numbers().into_iter().collect() {
            report(copy.record_id, format!("the stored numbers of copy {name} are not its field's"));
        }
        if contradictory.contains(&copy.id) {
            report(copy.record_id, format!("copy {name} is on loan and has another status too"));
        }
        for unit in copy.holding.states.keys().filter(|key| copy.holding.units.iter().all(|unit| unit.key != **key)) {
            report(copy.record_id, format!("copy {name} has a loan on {unit:?}, which is not one of its units"));
        }
    }
    Ok(())
}
