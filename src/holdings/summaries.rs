//! Keeps 998c, and the departments that have copies to show, equal to what the rules compute.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use diesel::prelude::*;

use super::classes::{Class, Classes};
use crate::catalogue::departments::{self, NewRecordDepartment};
use crate::catalogue::local_edits::{self, SummaryColumns};
use crate::catalogue::records;
use crate::db::schema::{copies, local_records, record_departments};
use crate::db::{CHUNK, ClassId, Connection, LibraryId, RecordId, in_chunks};
use crate::formats::marc::FieldBuf;
use crate::libraries::Library;
use crate::rules::{Audience, Element, ManualCounts, Material, Policy, Summary};

/// Records that are compared at once. Few distinct 998c occur, so the more there are, the more share one `UPDATE`.
const RECORDS_IN_A_STEP: usize = 20 * CHUNK;

/// What is derived from a library's copies of one record, and from its 998.
#[derive(Debug, PartialEq, Eq)]
pub struct RecordSummary<'a> {
    pub columns: SummaryColumns,
    /// In the order of their codes.
    departments: Vec<ShownDepartment<'a>>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct ShownDepartment<'a> {
    code: Cow<'a, str>,
    for_readers: bool,
    at_desk: bool,
}

/// A record whose stored summary is not the computed one.
#[derive(Debug)]
pub struct Difference<'a> {
    pub record: RecordId,
    pub stored: RecordSummary<'a>,
    pub computed: RecordSummary<'a>,
}

impl Difference<'_> {
    /// Whether the record enters or leaves some list of the search index.
    fn changes_lists(&self) -> bool {
        let Self { stored, computed, .. } = self;
        stored.columns.summary.is_some() != computed.columns.summary.is_some()
            || stored.columns.is_at_desk != computed.columns.is_at_desk
            || stored.departments != computed.departments
    }
}

#[derive(Debug, Default)]
pub struct Refreshed {
    /// How many 998c changed.
    pub summaries: usize,
    /// Records that entered or left some list.
    pub relisted: BTreeSet<RecordId>,
}

/// What a copy of one class adds to its record's summary.
#[derive(PartialEq)]
struct Contribution<'a> {
    /// The element of 998c that counts it; `None` if readers do not see it.
    element: Option<Element>,
    is_at_desk: bool,
    is_volume: bool,
    department: Option<&'a str>,
}

impl<'a> Contribution<'a> {
    fn of(policy: &'a Policy, class: &Class) -> Self {
        let element = |audience| policy.judge_for(audience, class.material, &class.facts).element();
        let department = policy.department_at(class.facts.location.as_deref());
        Self {
            element: element(Audience::Reader),
            is_at_desk: element(Audience::Desk).is_some(),
            is_volume: class.is_volume,
            department: department.map(|department| department.code.as_str()),
        }
    }
}

/// Recomputes some of a library's records.
pub fn refresh(db: &mut Connection, library: &Library, ids: &[RecordId]) -> Result<Refreshed> {
    let mut refreshed = Refreshed::default();
    if ids.is_empty() {
        return Ok(refreshed);
    }
    let summarizer = Summarizer::load(db, library)?;
    for ids in ids.chunks(RECORDS_IN_A_STEP) {
        let differences = summarizer.differences(db, ids)?;
        write_columns(db, library.id, &differences)?;
        write_departments(db, library.id, &differences)?;
        for difference in &differences {
            if difference.stored.columns.summary != difference.computed.columns.summary {
                refreshed.summaries += 1;
            }
            if difference.changes_lists() {
                refreshed.relisted.insert(difference.record);
            }
        }
    }
    Ok(refreshed)
}

fn write_columns(db: &mut Connection, library: LibraryId, differences: &[Difference<'_>]) -> Result<()> {
    let mut by_value: HashMap<&SummaryColumns, Vec<RecordId>> = HashMap::new();
    for Difference { record, stored, computed } in differences {
        if stored.columns != computed.columns {
            by_value.entry(&computed.columns).or_default().push(*record);
        }
    }
    for (columns, ids) in by_value {
        local_edits::put_summary(db, library, &ids, columns)?;
    }
    Ok(())
}

fn write_departments(db: &mut Connection, library: LibraryId, differences: &[Difference<'_>]) -> Result<()> {
    let mut outdated = Vec::new();
    let mut new = Vec::new();
    for Difference { record, stored, computed } in differences {
        if stored.departments == computed.departments {
            continue;
        }
        if !stored.departments.is_empty() {
            outdated.push(*record);
        }
        new.extend(computed.departments.iter().map(|department| NewRecordDepartment {
            record_id: *record,
            library_id: library,
            department: &department.code,
            for_readers: department.for_readers,
            at_desk: department.at_desk,
        }));
    }
    departments::replace(db, library, &outdated, &new)
}

/// Recomputes the records that have a copy which the library's new settings judge differently.
pub fn follow_settings(db: &mut Connection, before: &Policy, library: &Library) -> Result<Refreshed> {
    let affected: Vec<_> = Classes::load(db, library.id)?
        .iter()
        .filter(|(_, class)| Contribution::of(before, class) != Contribution::of(library.policy(), class))
        .map(|(id, _)| id)
        .collect();
    let mut ids: Vec<RecordId> = in_chunks(&affected, |classes| {
        let of_classes = copies::table.filter(copies::class_id.eq_any(classes).and(copies::deleted_at.is_null()));
        of_classes.select(copies::record_id).load(db)
    })?;
    ids.sort_unstable();
    ids.dedup();
    refresh(db, library, &ids)
}

/// Walks all of a library's records, a chunk at a time.
pub fn each_chunk(
    db: &mut Connection,
    library: &Library,
    mut visit: impl FnMut(&mut Connection, &[RecordId]) -> Result<()>,
) -> Result<()> {
    let mut last = RecordId(-1);
    loop {
        let ids: Vec<RecordId> = local_records::table
            .filter(local_records::library_id.eq(library.id).and(local_records::record_id.gt(last)))
            .order(local_records::record_id)
            .limit(CHUNK as i64)
            .select(local_records::record_id)
            .load(db)?;
        let Some(&highest) = ids.last() else { return Ok(()) };
        visit(db, &ids)?;
        last = highest;
    }
}

/// A local record joined with one of its departments.
#[derive(Queryable)]
struct JoinedRow {
    record: RecordId,
    report: Option<String>,
    summary: Option<String>,
    is_at_desk: bool,
    department: Option<String>,
    for_readers: Option<bool>,
    at_desk: Option<bool>,
}

struct StoredRecord {
    id: RecordId,
    report: Option<String>,
    summary: RecordSummary<'static>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Queryable)]
struct ClassedCopy {
    record: RecordId,
    class: ClassId,
}

/// Computes summaries by one library's settings.
pub struct Summarizer<'a> {
    library: LibraryId,
    contributions: HashMap<ClassId, Contribution<'a>>,
}

impl<'a> Summarizer<'a> {
    pub fn load(db: &mut Connection, library: &'a Library) -> Result<Self> {
        let classes = Classes::load(db, library.id)?;
        let contributions = classes.iter().map(|(id, class)| (id, Contribution::of(library.policy(), class))).collect();
        Ok(Self { library: library.id, contributions })
    }

    pub fn differences(&self, db: &mut Connection, ids: &[RecordId]) -> Result<Vec<Difference<'a>>> {
        let stored_records = self.stored_records(db, ids)?;
        let mut copies: Vec<ClassedCopy> = in_chunks(ids, |ids| {
            copies::table
                .filter(copies::library_id.eq(self.library).and(copies::record_id.eq_any(ids)))
                .filter(copies::deleted_at.is_null())
                .select((copies::record_id, copies::class_id))
                .load(db)
        })?;
        copies.sort_unstable();
        let reported: Vec<_> =
            stored_records.iter().filter(|stored| stored.report.is_some()).map(|stored| stored.id).collect();
        let materials = records::materials(db, &reported)?;

        let mut differences = Vec::new();
        let mut contributions = Vec::new();
        for StoredRecord { id: record, report, summary: stored } in stored_records {
            let first = copies.partition_point(|copy| copy.record < record);
            let of_record = copies[first..].iter().take_while(|copy| copy.record == record);
            contributions.clear();
            contributions.extend(of_record.filter_map(|copy| self.contributions.get(&copy.class)));
            let serial_report = report.as_deref().filter(|_| materials.get(&record) == Some(&Material::Serial));
            let computed = summarize(&contributions, serial_report);
            if computed != stored {
                differences.push(Difference { record, stored, computed });
            }
        }
        Ok(differences)
    }

    fn stored_records(&self, db: &mut Connection, ids: &[RecordId]) -> Result<Vec<StoredRecord>> {
        let same_row = record_departments::record_id
            .eq(local_records::record_id)
            .and(record_departments::library_id.eq(local_records::library_id));
        let mut rows: Vec<JoinedRow> = in_chunks(ids, |ids| {
            local_records::table
                .left_join(record_departments::table.on(same_row))
                .filter(local_records::library_id.eq(self.library).and(local_records::record_id.eq_any(ids)))
                .select((
                    local_records::record_id,
                    local_records::report,
                    local_records::summary,
                    local_records::is_at_desk,
                    record_departments::department.nullable(),
                    record_departments::for_readers.nullable(),
                    record_departments::at_desk.nullable(),
                ))
                .load(db)
        })?;
        // Sorted here, since PostgreSQL may collate the codes in another order than Rust.
        rows.sort_unstable_by(|left, right| (left.record, &left.department).cmp(&(right.record, &right.department)));

        let mut records: Vec<StoredRecord> = Vec::with_capacity(ids.len());
        for row in rows {
            let department = row.department.map(|code| ShownDepartment {
                code: Cow::Owned(code),
                for_readers: row.for_readers == Some(true),
                at_desk: row.at_desk == Some(true),
            });
            match records.last_mut() {
                Some(last) if last.id == row.record => last.summary.departments.extend(department),
                _ => {
                    let columns = SummaryColumns { summary: row.summary, is_at_desk: row.is_at_desk };
                    let summary = RecordSummary { columns, departments: department.into_iter().collect() };
                    records.push(StoredRecord { id: row.record, report: row.report, summary });
                }
            }
        }
        Ok(records)
    }
}

fn summarize<'a>(copies: &[&Contribution<'a>], serial_report: Option<&str>) -> RecordSummary<'a> {
    // The counts that a library wrote into a serial's 998c hold only while it has no volumes to count.
    let report = serial_report.filter(|_| copies.iter().all(|copy| !copy.is_volume));
    let reports = report.map(FieldBuf::split_stored).unwrap_or_default();
    let manual_counts = reports
        .iter()
        .filter_map(|report| ManualCounts::parse(report.as_field().value('c')?))
        .reduce(ManualCounts::plus);
    let summary = Summary::of(copies.iter().filter_map(|copy| copy.element), manual_counts.unwrap_or_default());
    let columns = SummaryColumns {
        summary: summary.map(|summary| summary.to_string()),
        is_at_desk: copies.iter().any(|copy| copy.is_at_desk),
    };
    RecordSummary { columns, departments: shown_departments(copies) }
}

fn shown_departments<'a>(copies: &[&Contribution<'a>]) -> Vec<ShownDepartment<'a>> {
    let mut departments: Vec<ShownDepartment<'a>> = Vec::new();
    for copy in copies.iter().filter(|copy| copy.element.is_some() || copy.is_at_desk) {
        let Some(code) = copy.department else { continue };
        let for_readers = copy.element.is_some();
        match departments.iter_mut().find(|department| department.code == code) {
            Some(department) => {
                department.for_readers |= for_readers;
                department.at_desk |= copy.is_at_desk;
            }
            None => departments.push(ShownDepartment { code: code.into(), for_readers, at_desk: copy.is_at_desk }),
        }
    }
    departments.sort_unstable();
    departments
}
