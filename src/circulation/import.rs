//! Loads the state of circulation from a loans file.

use std::collections::HashMap;

use anyhow::{Result, ensure};
use chrono::NaiveDate;

use crate::audit::Action;
use crate::availability::stored_units::StoredUnits;
use crate::availability::{self, Cardholder, ReportedUnit, Source, UnitId, stored_units};
use crate::db::{Connection, LibraryId};
use crate::holdings::copies;
use crate::holdings::numbers::{CopyFinder, listed_units};
use crate::libraries::{LibraryCache, Operator, Transaction};
use crate::members::{self, Member};
use crate::rules::{DatedStatus, Department, LoanStatus, Policy, UnitState};
use crate::support::date::parse_date;
use crate::support::table::{Table, TableRow};

pub const MAX_FILE_BYTES: u64 = 256 << 20;
/// So few that no desk waits long.
const ROWS_IN_A_STEP: usize = 250;
pub(super) const COLUMNS: [&str; 6] = ["copy", "issue", "status", "date", "at", "patron"];
const COPY_COLUMN: usize = 0;
const STATUS_COLUMN: usize = 2;
const CARD_COLUMN: usize = 5;
const MAX_CELL_LENGTH: usize = 500;

type Cells = [String; COLUMNS.len()];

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

pub(super) struct FirstMention {
    line: u64,
    unit: ReportedUnit,
}

/// Gives each unit that the file names its state, in short steps. With `replace`, every other unit becomes free,
/// unless a row was rejected or the desk has changed the unit meanwhile.
pub fn import(
    db: &mut Connection,
    libraries: &LibraryCache,
    library: LibraryId,
    text: &str,
    replace: bool,
) -> Result<Report> {
    let table = Table::open(text, COLUMNS)?;
    // A misspelt "status" would otherwise free every copy in the file.
    ensure!(
        table.other_columns.is_empty() || table.has_column(STATUS_COLUMN),
        "the header has {:?} but no \"status\"; the columns are {}",
        table.other_columns,
        COLUMNS.join(",")
    );
    let mut report = Report { ignored_columns: table.other_columns.clone(), ..Report::default() };
    let before = if replace { db.snapshot(|db| stored_units::of_library(db, library))? } else { StoredUnits::new() };
    let mut named = HashMap::new();
    let mut rows = table.rows().peekable();
    while rows.peek().is_some() {
        let chunk: Vec<_> = rows.by_ref().take(ROWS_IN_A_STEP).collect();
        libraries.write_step(db, library, Operator::SYSTEM, |tx| store_rows(tx, chunk, &mut named, &mut report))?;
    }
    if report.rejected.is_empty() {
        let mut others: Vec<_> = before.keys().filter(|unit| !named.contains_key(unit)).collect();
        others.sort_unstable();
        for units in others.chunks(ROWS_IN_A_STEP) {
            report.freed += libraries.write_step(db, library, Operator::SYSTEM, |tx| free(tx, units, &before))?;
        }
    }
    let changed = report.changed + report.freed;
    if changed > 0 {
        libraries
            .write_step(db, library, Operator::SYSTEM, |tx| tx.log(Action::LoansImported, &changed.to_string()))?;
    }
    Ok(report)
}

/// One step. A unit that an earlier row has `named` is not stored again.
pub(super) fn store_rows(
    tx: &mut Transaction<'_>,
    rows: Vec<TableRow<{ COLUMNS.len() }>>,
    named: &mut HashMap<UnitId, FirstMention>,
    report: &mut Report,
) -> Result<()> {
    let column = |index: usize| rows.iter().flat_map(|row| &row.cells).map(move |cells| cells[index].as_str());
    let finder = CopyFinder::load(tx.db, tx.library.id, column(COPY_COLUMN))?;
    let cards: Vec<_> = column(CARD_COLUMN).filter(|card| (1..=MAX_CELL_LENGTH).contains(&card.len())).collect();
    let members = members::by_cards(tx.db, tx.library.id, &cards)?;
    let reader = RowReader { policy: tx.library.policy(), finder, members };
    let mut units = Vec::new();
    for TableRow { line, cells } in rows {
        let mut warn = |warning: &str| report.warnings.push((line, warning.to_owned()));
        match cells.and_then(|cells| reader.read(cells, &mut warn)) {
            Err(cause) => report.rejected.push((line, cause)),
            Ok(unit) => match named.get(&unit.id) {
                Some(first) if first.unit == unit => {}
                Some(first) => {
                    report.rejected.push((line, format!("line {} gives this copy another state", first.line)))
                }
                None => {
                    named.insert(unit.id.clone(), FirstMention { line, unit: unit.clone() });
                    units.push(unit);
                }
            },
        }
    }
    store_named(tx, units, report)
}

fn store_named(tx: &mut Transaction<'_>, mut units: Vec<ReportedUnit>, report: &mut Report) -> Result<()> {
    let copies: Vec<_> = units.iter().map(|unit| unit.id.copy).collect();
    let stored = stored_units::of_copies(tx.db, &copies)?;
    units.retain(|unit| {
        let before = stored.get(&unit.id).cloned().unwrap_or_default();
        // The file takes over what an item field gave, so that the next such field does not replace it.
        !unit.agrees_with(&before) || before.is_from_item()
    });
    report.changed += units.len();
    report.unchanged += copies.len() - units.len();
    store(tx, &stored, &units)
}

/// Frees those of the units that are still as they were `before`, and returns how many.
fn free(tx: &mut Transaction<'_>, units: &[&UnitId], before: &StoredUnits) -> Result<usize> {
    let copies: Vec<_> = units.iter().map(|unit| unit.copy).collect();
    let stored = stored_units::of_copies(tx.db, &copies)?;
    let untouched = units.iter().filter(|&&unit| stored.get(unit) == before.get(unit));
    let freed: Vec<_> = untouched.map(|&unit| ReportedUnit::free(unit.clone())).collect();
    store(tx, &stored, &freed)?;
    Ok(freed.len())
}

fn store(tx: &mut Transaction<'_>, stored: &StoredUnits, changes: &[ReportedUnit]) -> Result<()> {
    availability::store_reported(tx.db, tx.library.id, Source::LoansFile, stored, changes)?;
    let changed_copies: Vec<_> = changes.iter().map(|unit| unit.id.copy).collect();
    for record in copies::records_of(tx.db, &changed_copies)? {
        tx.outbox.enqueue_availability(tx.library.id, record);
    }
    Ok(())
}

/// Knows the copies and members that one chunk of rows names.
struct RowReader<'a> {
    policy: &'a Policy,
    finder: CopyFinder,
    members: HashMap<String, Member>,
}

impl RowReader<'_> {
    fn read(&self, cells: Cells, warn: &mut impl FnMut(&str)) -> Result<ReportedUnit, String> {
        if cells.iter().any(|cell| cell.len() > MAX_CELL_LENGTH) {
            return Err(format!("a cell is longer than {MAX_CELL_LENGTH} bytes"));
        }
        let [number, issue, status, date, at, card] = cells;
        let (copy, unit) = self.finder.find(&number, &issue).map_err(|error| error.to_string())?;
        let unit = unit.ok_or_else(|| {
            format!("volume {number} is lent by units; name one as the issue: {}", listed_units(copy))
        })?;
        let status = read_status(&status, &at)?;
        let date = read_date(&date)?;
        let place = read_department(self.policy, &at)?;
        let home = self.policy.department_at(copy.holding.facts.location.as_deref());

        match (status, date) {
            (Some(_), None) => warn("there is no date, so none is shown"),
            (None, Some(_)) => warn("there is a date but no status, so the copy is free"),
            _ => {}
        }
        if status.is_some() && !self.policy.circulates_in(home) {
            warn("the copy's library or department has no circulation, so readers do not see this status");
        } else if status.is_some() && copy.holding.facts.is_written_off() {
            warn("the copy is written off, so readers do not see it");
        }

        let is_on_card = status.is_some() && !card.is_empty();
        let member = self.members.get(&card).filter(|_| is_on_card);
        Ok(ReportedUnit {
            id: UnitId { copy: copy.id, key: unit.key.clone() },
            state: UnitState {
                loan: status.map(|status| DatedStatus { status, date }),
                at: place.filter(|_| place != home).map(|department| department.code.clone()),
            },
            cardholder: match member {
                Some(member) => Some(Cardholder::Member(member.id)),
                None => is_on_card.then_some(Cardholder::UnknownCard(card)),
            },
            member_category: member.map(|member| member.category.clone()),
            own_department: home.map(|department| department.code.clone()),
        })
    }
}

/// Status D is no status of its own: it follows from the column `at`.
fn read_status(code: &str, at: &str) -> Result<Option<LoanStatus>, String> {
    match code {
        "" => Ok(None),
        "D" | "d" if at.is_empty() => Err("status D needs the department in the column \"at\"".to_owned()),
        "D" | "d" => Ok(None),
        _ => LoanStatus::parse(code).map(Some).ok_or_else(|| {
            let known = LoanStatus::ALL.map(LoanStatus::code).join(", ");
            format!("{code:?} is not a status; use {known} or leave it empty")
        }),
    }
}

fn read_date(text: &str) -> Result<Option<NaiveDate>, String> {
    if text.is_empty() {
        return Ok(None);
    }
    parse_date(text).map(Some).ok_or_else(|| format!("{text:?} is not a date; write 2031-03-02 or 2. 3. 2031"))
}

fn read_department<'a>(policy: &'a Policy, code: &str) -> Result<Option<&'a Department>, String> {
    if code.is_empty() {
        return Ok(None);
    }
    policy.department(code).map(Some).ok_or_else(|| {
        let known: Vec<_> = policy.departments.iter().map(|department| department.code.as_str()).collect();
        format!("the library has no department {code:?}; its departments are {known:?}")
    })
}
