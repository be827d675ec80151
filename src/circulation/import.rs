//! Loads the state of circulation from a loans file.

use std::collections::HashMap;

use anyhow::{Result, ensure};
use diesel::prelude::*;

use crate::audit::{self, Action, Actor};
use crate::db::schema::{copies, unit_states};
use crate::db::{CHUNK, Connection, CopyId, in_chunks, insert_all, outbox};
use crate::holdings::copies::StateRow;
use crate::holdings::numbers::{Finder, listed_units};
use crate::libraries::Library;
use crate::rules::{Loan, LoanStatus, UnitState};
use crate::support::date::parse_date;
use crate::support::table::{Table, TableRow};

pub const FILE_LIMIT: u64 = 256 << 20;
const COLUMNS: [&str; 6] = ["copy", "issue", "status", "date", "at", "patron"];
const STATUS_COLUMN: usize = 2;
const MAX_CELL_LENGTH: usize = 500;

type Cells = [String; COLUMNS.len()];
type UnitId = (CopyId, String);

#[derive(Debug, Default)]
pub struct Report {
    pub changed: usize,
    pub unchanged: usize,
    /// Units that `replace` freed because the file does not name them.
    pub freed: usize,
    /// Each with its line.
    pub rejected: Vec<(u64, String)>,
    pub warnings: Vec<(u64, String)>,
    pub ignored_columns: Vec<String>,
}

/// Gives each unit that the file names its state. With `replace`, every other unit becomes free,
/// unless a row was rejected. To be called within `change_catalogue`.
pub fn import(db: &mut Connection, library: &Library, text: &str, replace: bool) -> Result<Report> {
    let table = Table::open(text, COLUMNS)?;
    // A misspelt "status" would otherwise free every copy in the file.
    ensure!(
        table.other_columns.is_empty() || table.has_column(STATUS_COLUMN),
        "the header has {:?} but no \"status\"; the columns are {}",
        table.other_columns,
        COLUMNS.join(",")
    );
    let mut report = Report { ignored_columns: table.other_columns.clone(), ..Report::default() };
    let mut wanted: HashMap<UnitId, (u64, Option<StateRow>)> = HashMap::new();
    let mut rows = table.rows().peekable();
    while rows.peek().is_some() {
        let chunk: Vec<_> = rows.by_ref().take(CHUNK).collect();
        let finder =
            Finder::load(db, library.id, chunk.iter().filter_map(|row| Some(row.cells.as_ref().ok()?[0].as_str())))?;
        for TableRow { line, cells } in chunk {
            let mut warn = |warning: &str| report.warnings.push((line, warning.to_owned()));
            let read = cells.and_then(|cells| read_row(&finder, library, cells, &mut warn));
            let outcome = read.and_then(|(unit, state)| {
                let (first_line, first) = wanted.entry(unit).or_insert((line, state.clone()));
                if *first == state { Ok(()) } else { Err(format!("line {first_line} gives this copy another state")) }
            });
            report.rejected.extend(outcome.err().map(|cause| (line, cause)));
        }
    }
    let wanted = wanted.into_iter().map(|(unit, (_, state))| (unit, state)).collect();
    write(db, library, wanted, replace && report.rejected.is_empty(), &mut report)?;
    let changed = report.changed + report.freed;
    if changed > 0 {
        audit::record(db, Actor::CommandLine, Some(library.id), Action::LoansImported, &changed.to_string())?;
    }
    Ok(report)
}

fn write(
    db: &mut Connection,
    library: &Library,
    wanted: HashMap<UnitId, Option<StateRow>>,
    free_others: bool,
    report: &mut Report,
) -> Result<()> {
    let in_library = unit_states::table.filter(unit_states::library_id.eq(library.id));
    let stored: Vec<StateRow> = in_library.select(StateRow::as_select()).load(db)?;
    let mut stored: HashMap<_, _> = stored.into_iter().map(|row| ((row.copy_id, row.unit.clone()), row)).collect();
    let (mut removed, mut added) = (Vec::new(), Vec::new());
    for (unit, state) in wanted {
        let before = stored.remove(&unit);
        if before == state {
            report.unchanged += 1;
        } else {
            report.changed += 1;
            removed.extend(before.map(|_| unit));
            added.extend(state);
        }
    }
    if free_others {
        report.freed = stored.len();
        removed.extend(stored.into_keys());
    }
    let changed: Vec<_> = removed.iter().map(|(copy, _)| *copy).chain(added.iter().map(|row| row.copy_id)).collect();
    let records =
        in_chunks(&changed, |ids| copies::table.filter(copies::id.eq_any(ids)).select(copies::record_id).load(db))?;
    std::collections::BTreeSet::from_iter(records)
        .into_iter()
        .try_for_each(|record| outbox::enqueue_availability(db, record))?;
    for unit in removed {
        diesel::delete(unit_states::table.find(unit)).execute(db)?;
    }
    Ok(insert_all!(db, unit_states::table, added)?)
}

fn read_row(
    finder: &Finder,
    library: &Library,
    cells: Cells,
    warn: &mut impl FnMut(&str),
) -> Result<(UnitId, Option<StateRow>), String> {
    if cells.iter().any(|cell| cell.len() > MAX_CELL_LENGTH) {
        return Err(format!("a cell is longer than {MAX_CELL_LENGTH} bytes"));
    }
    let [name, issue, status, date, at, patron] = cells;
    let (copy, unit) = finder.find(&name, &issue).map_err(|miss| miss.to_string())?;
    let unit =
        unit.ok_or_else(|| format!("volume {name} is lent by units; name one as the issue: {}", listed_units(copy)))?;
    let status = match status.as_str() {
        "" => None,
        "D" | "d" if !at.is_empty() => None,
        "D" | "d" => return Err("status D needs the department in the column \"at\"".to_owned()),
        code => Some(LoanStatus::parse(code).ok_or_else(|| {
            format!(
                "{code:?} is not a status; use {} or leave it empty",
                LoanStatus::ALL.map(LoanStatus::code).join(", ")
            )
        })?),
    };
    let date = match date.as_str() {
        "" => None,
        text => {
            Some(parse_date(text).ok_or_else(|| format!("{text:?} is not a date; write 2031-03-02 or 2. 3. 2031"))?)
        }
    };
    let policy = library.policy();
    let own = policy.department_at(copy.holding.facts.location.as_deref());
    let department = match at.as_str() {
        "" => None,
        code => Some(policy.department(code).ok_or_else(|| {
            let known: Vec<_> = policy.departments.iter().map(|department| department.code.as_str()).collect();
            format!("the library has no department {code:?}; its departments are {known:?}")
        })?),
    };

    match (status, date) {
        (Some(_), None) => warn("there is no date, so none is shown"),
        (None, Some(_)) => warn("there is a date but no status, so the copy is free"),
        _ => {}
    }
    if status.is_some() && !policy.circulates_in(own) {
        warn("the copy's library or department has no circulation, so readers do not see this status");
    } else if status.is_some() && copy.holding.facts.is_written_off() {
        warn("the copy is written off, so readers do not see it");
    }
    let at = department.filter(|_| department != own).map(|department| department.code.clone());
    let state = StateRow::new(
        library.id,
        copy.id,
        &unit.key,
        UnitState { loan: status.map(|status| Loan { status, date }), at },
    );
    let patron = Some(patron).filter(|card| status.is_some() && !card.is_empty());
    Ok(((copy.id, unit.key.clone()), state.map(|state| StateRow { patron, ..state })))
}
