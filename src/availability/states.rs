//! The states of records' units, which is all that a status needs. Each function makes one query over both tables.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;
use chrono::NaiveDate;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{Nullable, Text};

use crate::db::schema::{copies, loans, local_records, unit_states};
use crate::db::{Connection, CopyId, LibraryId, RecordId, id_lists, in_chunks, on_either};
use crate::rules::{DatedStatus, LoanStatus, Purpose, UnitState};

/// By copy, and then by the key of its unit. A unit that is free and in its own department has none.
pub type States = HashMap<CopyId, BTreeMap<String, UnitState>>;

/// An open loan, or a row of `unit_states`.
#[derive(Queryable)]
struct Row {
    copy: CopyId,
    unit: String,
    purpose: Option<Purpose>,
    status: Option<LoanStatus>,
    date: Option<NaiveDate>,
    department: Option<String>,
}

/// Loads the rows of the copies that `$copies` selects. A macro, since the query's type cannot be written.
macro_rules! load_rows {
    ($db:expr, $copies:expr) => {{
        let null = || sql::<Nullable<Text>>("NULL");
        let lent = $copies
            .inner_join(loans::table.on(loans::copy_id.eq(copies::id.nullable()).and(loans::ended_on.is_null())))
            .select((copies::id, loans::unit, loans::purpose, null(), loans::due_on, null()));
        let others = $copies.inner_join(unit_states::table.on(unit_states::copy_id.eq(copies::id))).select((
            copies::id,
            unit_states::unit,
            null(),
            unit_states::status,
            unit_states::status_date,
            unit_states::department,
        ));
        on_either!($db, |db| lent.union_all(others).load::<Row>(db))
    }};
}

/// Of one library's copies of these records.
pub fn of_records(db: &mut Connection, library: LibraryId, ids: &[RecordId]) -> Result<States> {
    let is_held = copies::library_id.eq(library).and(copies::deleted_at.is_null());
    let rows =
        in_chunks(ids, |ids| load_rows!(db, copies::table.filter(is_held).filter(copies::record_id.eq_any(ids))))?;
    Ok(merge(rows))
}

/// Of every library's copies of these records.
pub fn of_records_everywhere(db: &mut Connection, ids: &[RecordId]) -> Result<States> {
    // Through the libraries that have each record, since copies are indexed by library first.
    let is_held = copies::library_id
        .eq(local_records::library_id)
        .and(copies::record_id.eq(local_records::record_id))
        .and(copies::deleted_at.is_null());
    let held = || local_records::table.inner_join(copies::table.on(is_held));
    let rows = in_chunks(ids, |ids| load_rows!(db, held().filter(local_records::record_id.eq_any(ids))))?;
    Ok(merge(rows))
}

/// The libraries' records of which some unit has a state: among these records, or else all.
pub fn records_with_any(db: &mut Connection, among: Option<&[RecordId]>) -> Result<Vec<(LibraryId, RecordId)>> {
    #[derive(QueryableByName)]
    #[diesel(table_name = copies)]
    struct Held {
        library_id: LibraryId,
        record_id: RecordId,
    }
    // Through the libraries that have each record, since copies are indexed by library first.
    let of_records = |ids: String| {
        format!(
            "SELECT DISTINCT library_id, record_id FROM local_records JOIN copies USING (library_id, record_id)
            WHERE record_id IN ({ids}) AND (EXISTS (SELECT 1 FROM loans WHERE copy_id = copies.id AND ended_on IS NULL)
                OR EXISTS (SELECT 1 FROM unit_states WHERE copy_id = copies.id))"
        )
    };
    let all = "SELECT DISTINCT library_id, record_id FROM copies
        WHERE id IN (SELECT copy_id FROM loans WHERE ended_on IS NULL UNION ALL SELECT copy_id FROM unit_states)";
    let queries = among.map_or(vec![all.to_owned()], |ids| id_lists(ids).into_iter().map(of_records).collect());
    let mut found = Vec::new();
    for query in queries {
        let rows: Vec<Held> = on_either!(db, |db| diesel::sql_query(query).load(db))?;
        found.extend(rows.into_iter().map(|row| (row.library_id, row.record_id)));
    }
    Ok(found)
}

fn merge(rows: Vec<Row>) -> States {
    let mut states = States::new();
    for row in rows {
        let state = states.entry(row.copy).or_default().entry(row.unit).or_default();
        if let Some(status) = row.purpose.map(Purpose::status).or(row.status) {
            state.loan = Some(DatedStatus { status, date: row.date });
        }
        if row.department.is_some() {
            state.at = row.department;
        }
    }
    states
}
