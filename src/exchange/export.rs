//! Puts stored records together again, with their copies and a current 998.

use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;

use crate::catalogue::{LocalRecord, records};
use crate::db::schema::local_records;
use crate::db::{CHUNK, Connection, LibraryId, RecordId};
use crate::formats::marc::{FieldBuf, Record};
use crate::holdings::copies;
use crate::libraries::{Libraries, Library};

/// One library's records, or those of the union catalogue, by ascending id. Each library's copies
/// are followed by its 998.
pub fn each_record(
    db: &mut Connection,
    libraries: &Libraries,
    only: Option<&Library>,
    mut visit: impl FnMut(RecordId, &Record) -> Result<()>,
) -> Result<()> {
    let (only, mut last) = (only.map(|library| library.id), RecordId(0));
    loop {
        let ids = next_ids(db, only, last)?;
        let Some(&highest) = ids.last() else { return Ok(()) };
        last = highest;
        let mut presence = records::presence(db, &ids, None)?;
        // A library's export has the 998 that it reports for others, but not their copies.
        for locals in presence.values_mut() {
            locals.retain(|local| {
                only.map_or(local.in_union, |only| local.library_id == only || local.reported_by == Some(only))
            });
            locals.sort_by_cached_key(|local| {
                libraries.get(local.library_id).map(|it| (Some(it.id) != only, it.code())).ok()
            });
        }
        let mut holders: Vec<_> = presence.values().flatten().map(|local| local.library_id).collect();
        holders.retain(|&holder| only.is_none_or(|only| holder == only));
        holders.sort_unstable();
        holders.dedup();
        let shelves = holders.into_iter().map(|holder| Ok((holder, copies::of_records(db, holder, &ids)?)));
        let shelves: HashMap<_, _> = shelves.collect::<Result<_>>()?;

        for (id, mut record) in records::stored(db, &ids)? {
            for local in presence.get(&id).into_iter().flatten() {
                let own = shelves.get(&local.library_id).and_then(|shelf| shelf.get(&id));
                own.into_iter().flatten().for_each(|copy| record.push_field(copy.field.as_field()));
                let sigla = libraries.get(local.library_id)?.profile.sigla.as_deref();
                current_reports(local, sigla).iter().for_each(|report| record.push_field(report.as_field()));
            }
            visit(id, &record)?;
        }
    }
}

fn next_ids(db: &mut Connection, only: Option<LibraryId>, last: RecordId) -> QueryResult<Vec<RecordId>> {
    let later = local_records::table
        .filter(local_records::record_id.gt(last))
        .select(local_records::record_id)
        .distinct()
        .into_boxed();
    let wanted = match only {
        Some(library) => later.filter(local_records::library_id.eq(library)),
        None => later.filter(local_records::in_union),
    };
    wanted.order(local_records::record_id).limit(CHUNK as i64).load(db)
}

/// The imported 998 with today's 998c, or a new one that has only that.
fn current_reports(local: &LocalRecord, sigla: Option<&str>) -> Vec<FieldBuf> {
    let mut reports = local.reports();
    if reports.is_empty() {
        reports.extend(local.summary.as_ref().map(|_| FieldBuf::new("998", " 1", [])));
    }
    let rewritten = reports.iter().enumerate().map(|(index, report)| {
        let report = report.as_field();
        let summary = local.summary.as_deref().filter(|_| index == 0).unwrap_or_default();
        let own = [('b', sigla.or(report.value('b')).unwrap_or_default()), ('c', summary)];
        let (dates, rest): (Vec<_>, Vec<_>) =
            report.subfields().filter(|(code, _)| !"bc".contains(*code)).partition(|it| it.0 == 'a');
        FieldBuf::new("998", &String::from_iter(report.indicators()), dates.into_iter().chain(own).chain(rest))
    });
    rewritten.filter(|report| !report.as_field().is_control()).collect()
}
