//! Keeps the years of 998k in step with a title's volumes.

use std::collections::BTreeSet;

use anyhow::Result;
use chrono::{Datelike, NaiveDate};

use super::copies::Copy;
use super::lookup::copies_of_record;
use super::reports::{own_reports, put_own_reports};
use crate::db::{Connection, LibraryId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::libraries::Transaction;
use crate::rules::{Coverage, Q, years_of};

/// The years of the volumes that are on the shelf.
pub(super) fn years_held(db: &mut Connection, library: LibraryId, record: RecordId) -> Result<BTreeSet<u16>> {
    let absent = [Q::ON_ORDER, Q::WRITTEN_OFF, Q::WANTED].map(Q::code);
    let is_held = |copy: &&Copy| copy.holding.is_volume && !absent.contains(&copy.holding.facts.q.as_str());
    let copies = copies_of_record(db, library, record)?;
    Ok(copies.iter().filter(is_held).filter_map(|volume| volume.value('k')).flat_map(years_of).collect())
}

/// The year to which an open statement such as `1990-` reaches.
pub(super) fn latest_year(held: &BTreeSet<u16>, today: NaiveDate) -> u16 {
    held.last().copied().unwrap_or(today.year() as u16)
}

/// `before` is what [`years_held`] gave before the change. A statement that says more than years is left alone.
pub(super) fn follow_years(tx: &mut Transaction<'_>, record: RecordId, before: &BTreeSet<u16>) -> Result<()> {
    let after = years_held(tx.db, tx.library.id, record)?;
    if after == *before {
        return Ok(());
    }
    let stored = own_reports(tx, record)?;
    let latest = latest_year(before, tx.today);
    let removed = before - &after;
    let mut added = &(&after - before) - &years_stated(&stored, latest);

    let mut reports = Vec::new();
    for report in &stored {
        let mut statements: Vec<_> = report.as_field().values('k').map(str::to_owned).collect();
        // Backwards, so that the last readable statement takes the new years.
        for statement in statements.iter_mut().rev() {
            let Some(stated) = Coverage::parse(statement, latest) else { continue };
            let mut years = &stated.years - &removed;
            years.append(&mut added);
            if years != stated.years {
                *statement = Coverage { years, ..stated }.written('-');
            }
        }
        reports.push(with_statements(report, &statements));
    }
    if reports != stored {
        put_own_reports(tx, record, &reports)?;
    }
    Ok(())
}

fn years_stated(reports: &[FieldBuf], latest: u16) -> BTreeSet<u16> {
    let mut years = BTreeSet::new();
    for statement in reports.iter().flat_map(|report| report.as_field().values('k')) {
        match Coverage::parse(statement, latest) {
            Some(coverage) => years.extend(coverage.years),
            None => years.extend(years_of(statement)),
        }
    }
    years
}

/// Replaces each subfield k where it stands, since it belongs with the g and n beside it.
fn with_statements(report: &FieldBuf, statements: &[String]) -> FieldBuf {
    let mut statements = statements.iter();
    let mut subfields = Vec::new();
    for (code, value) in report.as_field().subfields().filter(|(_, value)| !value.trim().is_empty()) {
        let value = if code == 'k' { statements.next().map_or("", String::as_str) } else { value };
        subfields.push((code, value));
    }
    let indicators: String = report.as_field().indicators().into_iter().collect();
    FieldBuf::new("998", &indicators, subfields)
}
