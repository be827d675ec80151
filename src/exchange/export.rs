//! Puts stored records together again, with their copies and a current 998.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use diesel::prelude::*;

use crate::catalogue::{LocalRecord, records, versions};
use crate::db::schema::local_records;
use crate::db::{CHUNK, Connection, LibraryId, RecordId};
use crate::formats::marc::{Field, FieldBuf, Record};
use crate::holdings::{Copy, copies};
use crate::libraries::{Libraries, Library};

/// One library's records, or those of the union catalogue, by ascending id. Each library's copies
/// are followed by its 998.
pub fn each_record(
    db: &mut Connection,
    libraries: &Libraries,
    only: Option<&Library>,
    mut visit: impl FnMut(RecordId, &Record) -> Result<()>,
) -> Result<()> {
    let only = only.map(|library| library.id);
    let mut last = RecordId(0);
    loop {
        let ids = next_ids(db, only, last)?;
        let Some(&highest) = ids.last() else { return Ok(()) };
        last = highest;
        let holders = exported_holders(db, libraries, only, &ids)?;
        let copies = exported_copies(db, &holders, only, &ids)?;
        let mut stored = versions::current(db, &ids)?;
        for version in ids.iter().filter_map(|id| stored.remove(id)) {
            let id = version.record;
            let mut record = match only {
                Some(library) if version.has_fields_hidden_from(library) => version.seen_by(library),
                _ => version.marc,
            };
            for Holder { library, local } in holders.get(&id).into_iter().flatten() {
                for copy in copies.get(&library.id).and_then(|by_record| by_record.get(&id)).into_iter().flatten() {
                    record.push_field(copy.field.as_field());
                }
                for report in current_reports(local, library.profile.sigla.as_deref()) {
                    record.push_field(report.as_field());
                }
            }
            visit(id, &record)?;
        }
    }
}

struct Holder<'a> {
    library: &'a Library,
    local: LocalRecord,
}

/// For each record, the libraries whose 998 is exported: the exporting one first, and the others by their codes.
fn exported_holders<'a>(
    db: &mut Connection,
    libraries: &'a Libraries,
    only: Option<LibraryId>,
    ids: &[RecordId],
) -> Result<HashMap<RecordId, Vec<Holder<'a>>>> {
    let is_exported = |local: &LocalRecord| match only {
        Some(library) => local.library_id == library || local.reported_by == Some(library),
        None => local.in_union,
    };
    let mut by_record = HashMap::with_capacity(ids.len());
    for (id, locals) in records::local_records(db, ids, None)? {
        let mut holders = Vec::new();
        for local in locals.into_iter().filter(is_exported) {
            holders.push(Holder { library: libraries.get(local.library_id)?, local });
        }
        holders.sort_by_key(|holder| (Some(holder.library.id) != only, holder.library.code()));
        by_record.insert(id, holders);
    }
    Ok(by_record)
}

/// A library's export has the 998 that it reports for others, but not their copies.
fn exported_copies(
    db: &mut Connection,
    holders: &HashMap<RecordId, Vec<Holder<'_>>>,
    only: Option<LibraryId>,
    ids: &[RecordId],
) -> Result<HashMap<LibraryId, HashMap<RecordId, Vec<Copy>>>> {
    let libraries: BTreeSet<_> = match only {
        Some(library) => [library].into(),
        None => holders.values().flatten().map(|holder| holder.library.id).collect(),
    };
    let mut by_library = HashMap::new();
    for library in libraries {
        by_library.insert(library, copies::of_records(db, library, ids)?);
    }
    Ok(by_library)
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

/// The imported fields 998, the first of them with today's 998c. If none was imported, a new one with only that.
fn current_reports(local: &LocalRecord, sigla: Option<&str>) -> Vec<FieldBuf> {
    let mut reports = local.reports();
    if reports.is_empty() && local.summary.is_some() {
        reports.push(FieldBuf::new("998", " 1", []));
    }
    let rewritten = reports.iter().enumerate().map(|(index, report)| {
        let summary = if index == 0 { local.summary.as_deref() } else { None };
        with_sigla_and_summary(report.as_field(), sigla, summary.unwrap_or_default())
    });
    // One that is left without subfields would read as a control field.
    rewritten.filter(|report| !report.as_field().is_control()).collect()
}

fn with_sigla_and_summary(report: Field<'_>, sigla: Option<&str>, summary: &str) -> FieldBuf {
    let dates = report.subfields().filter(|&(code, _)| code == 'a');
    let current = [('b', sigla.or(report.value('b')).unwrap_or_default()), ('c', summary)];
    let rest = report.subfields().filter(|(code, _)| !matches!(code, 'a' | 'b' | 'c'));
    let indicators: String = report.indicators().into_iter().collect();
    FieldBuf::new("998", &indicators, dates.chain(current).chain(rest))
}
