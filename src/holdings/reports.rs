//! Field 998: what a library says of its holdings of a title, or of those of a library outside the system.

use anyhow::Result;

use super::edits;
use super::lookup::{find_title, local_record};
use super::refusal::Refusal;
use super::retention::{MAX_RETENTION_YEARS, set_retention};
use super::text::{check_version, stored_date};
use crate::audit::Action;
use crate::catalogue::{LocalRecord, local_edits, records};
use crate::db::RecordId;
use crate::formats::marc::FieldBuf;
use crate::libraries::{Library, SharedTransaction, Transaction};
use crate::rules::RecordKind;
use crate::support::message::{excerpt, message};

pub struct ReportChange<'a> {
    /// The library itself, or one outside the system for which it reports.
    pub owner: &'a Library,
    pub seen_version: &'a str,
    /// Replaces the owner's first 998. `None` deletes all of them.
    pub report: Option<FieldBuf>,
    pub retention: Retention,
}

/// How long the title's volumes are to be kept. It counts only in the library's own report.
#[derive(Clone, Copy)]
pub enum Retention {
    Unchanged,
    Forever,
    Years(i64),
}

pub fn save_report(tx: &mut SharedTransaction<'_>, record: RecordId, change: ReportChange<'_>) -> Result<(), Refusal> {
    tx.with_others(change.owner.id != tx.library.id, |tx| store_report(tx, record, change))
}

fn store_report(tx: &mut Transaction<'_>, record: RecordId, change: ReportChange<'_>) -> Result<(), Refusal> {
    let ReportChange { owner, seen_version, report, retention } = change;
    if matches!(retention, Retention::Years(years) if years > MAX_RETENTION_YEARS) {
        return Err(Refusal::of("retention", message!("retention-limit", limit = MAX_RETENTION_YEARS)));
    }
    let library = tx.library.id;
    let title = find_title(tx.db, library, record)?;
    let stored = local_record(tx.db, owner.id, record)?;
    let is_own = owner.id == library;
    let has_other_reporter = stored.as_ref().and_then(|local| local.reported_by).is_some_and(|id| id != library);
    if !is_own && (owner.profile.member || title.facts.kind != RecordKind::Serial || has_other_reporter) {
        return Err(message!("report-not-yours").into());
    }
    check_version(stored.as_ref().and_then(|local| local.report.as_deref()).unwrap_or_default(), seen_version)?;

    let has_report = stored.as_ref().is_some_and(|local| local.report.is_some());
    if !has_report && report.as_ref().is_none_or(is_blank_report) {
        // A form that says nothing must not make the record the library's.
        let is_held = is_own && stored.is_some();
        return if is_held { Ok(save_retention(tx, record, retention)?) } else { Err(message!("report-blank").into()) };
    }

    let mut reports = Vec::new();
    if let Some(report) = report {
        reports.push(report.with_one('a', stored_date(tx.today)).with_one('b', sigla(owner)));
        reports.extend(stored.iter().flat_map(LocalRecord::reports).skip(1));
    }
    local_edits::add_to_library(tx.db, library, record, true)?;
    local_edits::put_reports(tx.db, owner.id, library, record, &reports)?;
    edits::refresh_records(tx, owner.id, &[record])?;
    let written = reports.first().map_or("✕".to_owned(), |report| report.as_field().content.replace('\u{1f}', " $"));
    tx.log(Action::ReportSaved, &format!("#{record}, {}: {}", owner.code(), excerpt(&written)))?;

    if is_own {
        save_retention(tx, record, retention)?;
    }
    Ok(())
}

/// It has at most its date and its sigla.
pub fn is_blank_report(report: &FieldBuf) -> bool {
    report.as_field().subfields().all(|(code, value)| matches!(code, 'a' | 'b') || value.trim().is_empty())
}

fn save_retention(tx: &mut Transaction<'_>, record: RecordId, retention: Retention) -> Result<()> {
    match retention {
        Retention::Unchanged => Ok(()),
        Retention::Forever => set_retention(tx, record, None),
        Retention::Years(years) => set_retention(tx, record, Some(years)),
    }
}

/// Moves the library's own 998, and those that it reports for others. One that the new record already has stays.
pub fn transfer_reports(tx: &mut SharedTransaction<'_>, from: RecordId, to: RecordId) -> Result<()> {
    let library = tx.library.id;
    let is_for_others = records::holders(tx.db, from)?.iter().any(|local| local.is_reported_for_it_by(library));
    tx.with_others(is_for_others, |tx| move_reports(tx, from, to))
}

fn move_reports(tx: &mut Transaction<'_>, from: RecordId, to: RecordId) -> Result<()> {
    let library = tx.library.id;
    let mut holders = records::local_records(tx.db, &[from, to], None)?;
    let at_target = holders.remove(&to).unwrap_or_default();
    for local in holders.into_values().flatten().filter(|local| local.reported_by == Some(library)) {
        let owner = local.library_id;
        if !at_target.iter().any(|known| known.library_id == owner && known.report.is_some()) {
            local_edits::put_reports(tx.db, owner, library, to, &local.reports())?;
        }
        local_edits::put_reports(tx.db, owner, library, from, &[])?;
        edits::refresh_records(tx, owner, &[from, to])?;
    }
    Ok(())
}

pub(super) fn own_reports(tx: &mut Transaction<'_>, record: RecordId) -> Result<Vec<FieldBuf>> {
    Ok(local_record(tx.db, tx.library.id, record)?.map(|local| local.reports()).unwrap_or_default())
}

/// Stores the library's own fields 998 with today's date.
pub(super) fn put_own_reports(tx: &mut Transaction<'_>, record: RecordId, reports: &[FieldBuf]) -> Result<()> {
    let dated: Vec<_> = reports.iter().map(|report| report.with_one('a', stored_date(tx.today))).collect();
    local_edits::put_reports(tx.db, tx.library.id, tx.library.id, record, &dated)
}

pub(super) fn blank_report(library: &Library) -> FieldBuf {
    FieldBuf::new("998", " 1", [('b', sigla(library))])
}

fn sigla(library: &Library) -> &str {
    library.profile.sigla.as_deref().unwrap_or_default()
}
