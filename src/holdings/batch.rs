//! One change made to many copies.

use std::collections::HashMap;

use chrono::NaiveDate;

use super::checks::{MAX_AT_ONCE, check_count};
use super::copies::Copy;
use super::lookup::{copies_of_record, find_copies, find_copy};
use super::numbers::{CopyFinder, listed_units};
use super::part::Part;
use super::refusal::Refusal;
use super::store::{Edit, store_copies};
use super::text::stored_date;
use crate::audit::Action;
use crate::db::backup::ScratchSource;
use crate::db::{Connection, CopyId, LibraryId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::libraries::{LibraryCache, Operator, Transaction};
use crate::rules::{LoanNumber, Unit};
use crate::support::message::message;

/// Typed in place of a loan number, it takes the unit's number away.
const NO_LOAN_NUMBER: &str = "-";

pub enum Change {
    /// `note` is added to the accession notes.
    Status {
        q: String,
        date: NaiveDate,
        note: String,
    },
    Values {
        part: Part,
        values: Vec<String>,
    },
    /// Each line that names a unit is followed by a line with its new loan number.
    LoanNumbers,
}

pub struct ChangedCopy {
    pub before: Copy,
    pub after: Copy,
}

/// What one scanned or typed number names.
struct Scanned<'a> {
    copy: CopyId,
    unit: Option<Unit>,
    /// Empty unless loan numbers are being changed.
    new_loan_number: &'a str,
}

/// Changes the copies that `lines` name by their accession or loan numbers.
pub fn change_copies(tx: &mut Transaction<'_>, lines: &[&str], change: &Change) -> Result<Vec<ChangedCopy>, Refusal> {
    let scanned = read_lines(tx, lines, change)?;
    let ids: Vec<_> = scanned.iter().map(|entry| entry.copy).collect();
    let copies = find_copies(tx.db, tx.library.id, &ids)?;
    let mut edits = Vec::new();
    for copy in &copies {
        let field = match change {
            Change::Status { q, date, note } => with_status(copy, q, *date, note),
            Change::Values { part, values } => part.set(&copy.field, values),
            Change::LoanNumbers => with_loan_numbers(copy, &scanned)?,
        };
        edits.push(Edit::change(copy, field));
    }
    let action = if matches!(change, Change::Status { .. }) { Action::StatusChanged } else { Action::CopyChanged };
    let stored: HashMap<_, _> = store_copies(tx, action, edits)?.into_iter().map(|copy| (copy.id, copy)).collect();
    let changed = |before: Copy| ChangedCopy { after: stored.get(&before.id).unwrap_or(&before).clone(), before };
    Ok(copies.into_iter().map(changed).collect())
}

/// What [`change_copies`] would do. It stores nothing and takes no lock.
pub fn preview(
    db: &mut Connection,
    library: LibraryId,
    operator: Operator<'_>,
    lines: &[&str],
    change: &Change,
) -> Result<Vec<ChangedCopy>, Refusal> {
    let mut scratch = db.snapshot(|db| {
        let (mut source, mut scratch) = ScratchSource::open(db)?;
        // More lines than these are refused.
        let numbers = lines.iter().copied().take(2 * MAX_AT_ONCE);
        let values = if let Change::Values { values, .. } = change { &values[..] } else { &[] };
        let finder = CopyFinder::load(source.db, library, numbers.chain(values.iter().map(String::as_str)))?;
        source.fetch_records(&mut scratch, &finder.records())?;
        anyhow::Ok(scratch)
    })?;
    LibraryCache::default().write(&mut scratch, library, operator, |tx| change_copies(tx, lines, change))
}

/// Gives the copies `targets` these parts of the copy `source`.
pub fn copy_parts(tx: &mut Transaction<'_>, source: CopyId, parts: &[Part], targets: &[CopyId]) -> Result<(), Refusal> {
    check_count(targets.len())?;
    if parts.is_empty() {
        return Err(message!("parts-none-chosen").into());
    }
    let source = find_copy(tx.db, tx.library.id, source)?;
    let mut edits = Vec::new();
    for copy in find_copies(tx.db, tx.library.id, targets)? {
        let field = parts.iter().fold(copy.field.clone(), |field, part| part.set(&field, &part.of(&source)));
        edits.push(Edit::change(&copy, field));
    }
    store_copies(tx, Action::CopyChanged, edits)?;
    Ok(())
}

/// Takes one status, and its date, off all of a record's copies that have it.
pub fn clear_status(tx: &mut Transaction<'_>, record: RecordId, q: &str) -> Result<(), Refusal> {
    let copies = copies_of_record(tx.db, tx.library.id, record)?;
    let marked = copies.iter().filter(|copy| copy.holding.facts.q == q);
    let edits = marked.map(|copy| Edit::change(copy, copy.field.with_one('q', ""))).collect();
    store_copies(tx, Action::StatusChanged, edits)?;
    Ok(())
}

fn read_lines<'a>(tx: &mut Transaction<'_>, lines: &[&'a str], change: &Change) -> Result<Vec<Scanned<'a>>, Refusal> {
    let lines_per_entry = if matches!(change, Change::LoanNumbers) { 2 } else { 1 };
    let entries = lines.chunks_exact(lines_per_entry);
    if !entries.remainder().is_empty() {
        return Err(Refusal::of("numbers", message!("loan-numbers-unpaired")));
    }
    check_count(entries.len())?;
    let finder = CopyFinder::load(tx.db, tx.library.id, entries.clone().map(|entry| entry[0]))?;
    let mut scanned = Vec::new();
    for entry in entries {
        let (copy, unit) = finder.find(entry[0], "").map_err(|error| Refusal::of("numbers", error.message()))?;
        let new_loan_number = entry.get(1).copied().unwrap_or_default();
        scanned.push(Scanned { copy: copy.id, unit: unit.cloned(), new_loan_number });
    }
    Ok(scanned)
}

fn with_status(copy: &Copy, q: &str, date: NaiveDate, note: &str) -> FieldBuf {
    let notes: Vec<_> = copy.field.as_field().values('r').chain([note]).collect();
    let date = if q.is_empty() { String::new() } else { stored_date(date) };
    copy.field.with_one('q', q).with_one('t', date).with('r', &notes)
}

fn with_loan_numbers(copy: &Copy, scanned: &[Scanned<'_>]) -> Result<FieldBuf, Refusal> {
    let unit_of = |text: &str| Unit::find(&copy.holding.units, LoanNumber::parse(text).unit.unwrap_or_default());
    let mut field = copy.field.clone();
    for entry in scanned.iter().filter(|entry| entry.copy == copy.id) {
        let unit = entry.unit.as_ref().ok_or_else(|| message!("refusal-which-unit", detail = listed_units(copy)))?;
        let others = field.as_field().values('9').filter(|text| unit_of(text) != Some(unit));
        let mut numbers: Vec<_> = others.map(str::to_owned).collect();
        if entry.new_loan_number != NO_LOAN_NUMBER {
            numbers.push(unit.loan_number(entry.new_loan_number));
        }
        field = field.with('9', &numbers);
    }
    Ok(field)
}
