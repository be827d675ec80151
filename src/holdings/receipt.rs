//! What 998 says of whether a serial is on order (subfield e) and still arrives (element p of subfield g).

use anyhow::Result;
use diesel::prelude::*;

use super::coverage::{latest_year, years_held};
use super::edits;
use super::lookup::copies_of_record;
use super::reports::{blank_report, own_reports, put_own_reports};
use crate::catalogue::local_edits;
use crate::db::schema::volumes;
use crate::db::{CopyId, RecordId, in_chunks};
use crate::formats::marc::FieldBuf;
use crate::libraries::Transaction;
use crate::rules::Coverage;

const ARRIVES: &str = "p4";
const NO_LONGER_ARRIVES: &str = "p5";
const ON_ORDER: &str = "o";

/// Notes in 998g whether the title still arrives, and opens or closes its years.
pub fn note_receipt(tx: &mut Transaction<'_>, record: RecordId, arrives: bool) -> Result<()> {
    let stored = own_reports(tx, record)?;
    let held = years_held(tx.db, tx.library.id, record)?;
    let mut reports = stored.clone();
    if reports.is_empty() && arrives {
        reports.push(blank_report(tx.library));
    }
    // That a title arrives is said in its first 998; that it has stopped, in all of them.
    let affected = if arrives { 1 } else { reports.len() };
    for (index, report) in reports.iter_mut().take(affected).enumerate() {
        let mut statements: Vec<_> = report.as_field().values('k').map(str::to_owned).collect();
        let last = match statements.last() {
            Some(statement) => Coverage::parse(statement, latest_year(&held, tx.today)),
            None if index == 0 => Some(Coverage { years: held.clone(), is_open: false }),
            None => None,
        };
        if let Some(last) = last.filter(|last| last.is_open != arrives) {
            statements.pop();
            statements.push(Coverage { is_open: arrives, ..last }.written('-'));
        }
        *report = report.with('g', &general_data(report, arrives)).with('k', &statements);
        if !arrives && is_on_order(report) {
            *report = report.with_one('e', "");
        }
    }
    if reports != stored {
        put_own_reports(tx, record, &reports)?;
        edits::refresh_records(tx, tx.library.id, &[record])?;
    }
    Ok(())
}

/// Notes in 998 that the title is on order, with these subfields for the coordination of acquisitions.
pub fn note_on_order(tx: &mut Transaction<'_>, record: RecordId, subfields: &[(char, &str)]) -> Result<()> {
    let mut reports = own_reports(tx, record)?;
    if reports.is_empty() {
        reports.push(blank_report(tx.library));
    }
    reports[0] = reports[0].with_one('e', ON_ORDER);
    for &(code, value) in subfields {
        reports[0] = reports[0].with_one(code, value);
    }
    local_edits::add_to_library(tx.db, tx.library.id, record, true)?;
    put_own_reports(tx, record, &reports)?;
    edits::refresh_records(tx, tx.library.id, &[record])
}

/// A title that was on order no longer is, and so no longer arrives.
pub fn note_order_ended(tx: &mut Transaction<'_>, record: RecordId) -> Result<()> {
    if own_reports(tx, record)?.iter().any(is_on_order) {
        note_receipt(tx, record, false)?;
    }
    Ok(())
}

/// A title that is not on order no longer arrives once its last open volume is gone.
pub(super) fn follow_last_volume(tx: &mut Transaction<'_>, record: RecordId) -> Result<()> {
    let mut remaining = copies_of_record(tx.db, tx.library.id, record)?;
    remaining.retain(|copy| copy.holding.is_volume && !copy.holding.facts.is_written_off());
    let ids: Vec<_> = remaining.iter().map(|copy| copy.id).collect();
    let closed: Vec<CopyId> = in_chunks(&ids, |ids| {
        volumes::table.filter(volumes::copy_id.eq_any(ids).and(volumes::is_closed)).select(volumes::copy_id).load(tx.db)
    })?;
    let reports = own_reports(tx, record)?;
    let arrives = reports.iter().flat_map(|report| report.as_field().values('g')).any(|data| data.contains(ARRIVES));
    if arrives && !reports.iter().any(is_on_order) && closed.len() == ids.len() {
        note_receipt(tx, record, false)?;
    }
    Ok(())
}

fn is_on_order(report: &FieldBuf) -> bool {
    report.as_field().value('e') == Some(ON_ORDER)
}

/// A report's subfields g, of which the last says whether the title arrives. If it does not, none says that it does.
fn general_data(report: &FieldBuf, arrives: bool) -> Vec<String> {
    let mut values: Vec<_> = report.as_field().values('g').map(str::to_owned).collect();
    let last = values.pop().unwrap_or_default();
    for earlier in &mut values {
        if !arrives && earlier.contains(ARRIVES) {
            *earlier = with_receipt(earlier, false);
        }
    }
    values.push(with_receipt(&last, arrives));
    values
}

/// One subfield g with its element p set.
fn with_receipt(data: &str, arrives: bool) -> String {
    let mut elements: Vec<_> = data.split('\\').map(str::trim).filter(|element| !element.is_empty()).collect();
    let receipt = if arrives { ARRIVES } else { NO_LONGER_ARRIVES };
    match elements.iter().position(|element| element.starts_with('p')) {
        Some(index) if elements[index] == receipt => return data.to_owned(),
        Some(index) => elements[index] = receipt,
        None => elements.insert(elements.iter().take_while(|element| **element < "p").count(), receipt),
    }
    elements.join("\\")
}
