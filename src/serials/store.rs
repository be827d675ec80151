//! Reads and writes volumes with their issues.

use std::collections::HashMap;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::issue::{Issue, IssueState};
use super::plan::Plan;
use super::volume::Volume;
use crate::audit::Action;
use crate::db::schema::{copies, issue_claims, issues, volumes};
use crate::db::{Connection, CopyId, LibraryId, RecordId, in_chunks, insert_all};
use crate::formats::marc::FieldBuf;
use crate::holdings::{self, Copy, Edit, Refusal};
use crate::libraries::Transaction;
use crate::support::message::message;

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = volumes, treat_none_as_default_value = false)]
struct VolumeRow {
    copy_id: CopyId,
    library_id: LibraryId,
    is_closed: bool,
    #[diesel(embed)]
    plan: Plan,
}

#[derive(Queryable, Insertable)]
#[diesel(table_name = issues, treat_none_as_default_value = false)]
struct IssueRow {
    copy_id: CopyId,
    position: i64,
    label: String,
    state: IssueState,
    is_predicted: bool,
    expected_on: Option<NaiveDate>,
    received_on: Option<NaiveDate>,
    note: String,
}

#[derive(Queryable, Insertable)]
#[diesel(table_name = issue_claims)]
struct ClaimRow {
    copy_id: CopyId,
    issue_position: i64,
    position: i64,
    claimed_on: NaiveDate,
}

/// A title's latest volume that has a pattern.
#[derive(Queryable)]
pub struct LatestPattern {
    pub record: RecordId,
    pub volume: CopyId,
}

pub fn find_volume(db: &mut Connection, library: LibraryId, id: CopyId) -> Result<Volume, Refusal> {
    Ok(find_volumes(db, library, &[id])?.pop().ok_or_else(|| message!("missing-copy"))?)
}

/// In the order asked for. Refused if any is not a volume of the library.
pub fn find_volumes(db: &mut Connection, library: LibraryId, ids: &[CopyId]) -> Result<Vec<Volume>, Refusal> {
    let copies = holdings::find_copies(db, library, ids)?;
    if copies.iter().any(|copy| !copy.holding.is_volume) {
        return Err(message!("missing-copy").into());
    }
    Ok(volumes_of_copies(db, copies)?)
}

/// A record's volumes that are not written off.
pub fn volumes_of_record(db: &mut Connection, library: LibraryId, record: RecordId) -> Result<Vec<Volume>> {
    let mut copies = holdings::copies_of_record(db, library, record)?;
    copies.retain(|copy| !copy.holding.facts.is_written_off());
    volumes_of_copies(db, copies)
}

/// Those of the copies that are volumes, in the same order.
pub fn volumes_of_copies(db: &mut Connection, mut copies: Vec<Copy>) -> Result<Vec<Volume>> {
    copies.retain(|copy| copy.holding.is_volume);
    let ids: Vec<_> = copies.iter().map(|copy| copy.id).collect();
    let rows: Vec<VolumeRow> = in_chunks(&ids, |ids| {
        volumes::table.filter(volumes::copy_id.eq_any(ids)).select(VolumeRow::as_select()).load(db)
    })?;
    let mut rows: HashMap<_, _> = rows.into_iter().map(|row| (row.copy_id, row)).collect();
    let mut issues = issues_by_volume(db, &ids)?;
    let mut volumes = Vec::new();
    for copy in copies {
        let issues = issues.remove(&copy.id).unwrap_or_default();
        volumes.push(match rows.remove(&copy.id) {
            Some(row) => Volume::new(copy, row.is_closed, row.plan, issues),
            None => Volume::new(copy, false, Plan::default(), issues),
        });
    }
    Ok(volumes)
}

fn issues_by_volume(db: &mut Connection, ids: &[CopyId]) -> Result<HashMap<CopyId, Vec<Issue>>> {
    let rows: Vec<IssueRow> = in_chunks(ids, |ids| {
        issues::table.filter(issues::copy_id.eq_any(ids)).order((issues::copy_id, issues::position)).load(db)
    })?;
    let claim_rows: Vec<ClaimRow> = in_chunks(ids, |ids| {
        issue_claims::table.filter(issue_claims::copy_id.eq_any(ids)).order(issue_claims::position).load(db)
    })?;
    let mut claims_by_issue: HashMap<_, Vec<_>> = HashMap::new();
    for claim in claim_rows {
        claims_by_issue.entry((claim.copy_id, claim.issue_position)).or_default().push(claim.claimed_on);
    }
    let mut by_volume: HashMap<_, Vec<_>> = HashMap::new();
    for row in rows {
        let IssueRow { copy_id, position, label, state, is_predicted, expected_on, received_on, note } = row;
        let claims = claims_by_issue.remove(&(copy_id, position)).unwrap_or_default();
        let issue = Issue { label, state, is_predicted, expected_on, received_on, claims, note };
        by_volume.entry(copy_id).or_default().push(issue);
    }
    Ok(by_volume)
}

/// One for each of the library's titles that has a pattern, for staff to copy from.
pub fn latest_patterns(db: &mut Connection, library: LibraryId) -> Result<Vec<LatestPattern>> {
    let mut found: Vec<LatestPattern> = volumes::table
        .inner_join(copies::table.on(copies::id.eq(volumes::copy_id)))
        .filter(volumes::library_id.eq(library).and(volumes::pattern.ne("")))
        .filter(copies::deleted_at.is_null())
        .order((copies::record_id, copies::id.desc()))
        .select((copies::record_id, copies::id))
        .load(db)?;
    found.dedup_by_key(|pattern| pattern.record);
    Ok(found)
}

/// Stores the volume's new 997, its plan and its issues. The log lists the changes of the 997, or says `detail` if
/// there are none.
pub(super) fn save_volume(
    tx: &mut Transaction<'_>,
    volume: &mut Volume,
    field: FieldBuf,
    action: Action,
    detail: &str,
) -> Result<(), Refusal> {
    save_volumes(tx, std::slice::from_mut(volume), vec![field], action, detail)
}

/// Like [`save_volume`], with a field for each volume.
pub(super) fn save_volumes(
    tx: &mut Transaction<'_>,
    volumes: &mut [Volume],
    fields: Vec<FieldBuf>,
    action: Action,
    detail: &str,
) -> Result<(), Refusal> {
    let edits = volumes.iter().zip(fields).map(|(volume, field)| Edit::change(&volume.copy, field)).collect();
    let mut changed: HashMap<_, _> =
        holdings::store_copies(tx, action, edits)?.into_iter().map(|copy| (copy.id, copy)).collect();
    for volume in volumes {
        match changed.remove(&volume.copy.id) {
            Some(copy) => volume.copy = copy,
            None => {
                let name = format!("{} (#{}), {}", volume.copy.name(), volume.copy.record_id, volume.name());
                tx.log(action, &if detail.is_empty() { name } else { format!("{name}: {detail}") })?;
            }
        }
        replace_rows(tx, volume)?;
    }
    Ok(())
}

/// Stores new volumes, each with its 997, and gives them their ids.
pub(super) fn add_volumes(
    tx: &mut Transaction<'_>,
    volumes: &mut [Volume],
    fields: Vec<FieldBuf>,
) -> Result<(), Refusal> {
    let edits = volumes.iter().zip(fields).map(|(volume, field)| Edit::add(volume.copy.record_id, field)).collect();
    for (volume, copy) in volumes.iter_mut().zip(holdings::store_copies(tx, Action::VolumeOpened, edits)?) {
        volume.copy = copy;
        replace_rows(tx, volume)?;
    }
    Ok(())
}

fn replace_rows(tx: &mut Transaction<'_>, volume: &Volume) -> Result<()> {
    let copy_id = volume.copy.id;
    diesel::delete(issue_claims::table.filter(issue_claims::copy_id.eq(copy_id))).execute(tx.db)?;
    diesel::delete(issues::table.filter(issues::copy_id.eq(copy_id))).execute(tx.db)?;
    diesel::delete(volumes::table.find(copy_id)).execute(tx.db)?;

    let row = VolumeRow { copy_id, library_id: tx.library.id, is_closed: volume.is_closed, plan: volume.plan.clone() };
    diesel::insert_into(volumes::table).values(row).execute(tx.db)?;
    let mut issue_rows = Vec::new();
    let mut claim_rows = Vec::new();
    for (issue_position, issue) in (0..).zip(&volume.issues) {
        issue_rows.push(IssueRow {
            copy_id,
            position: issue_position,
            label: issue.label.clone(),
            state: if issue.state == IssueState::Combined { IssueState::Expected } else { issue.state },
            is_predicted: issue.is_predicted,
            expected_on: issue.expected_on,
            received_on: issue.received_on,
            note: issue.note.clone(),
        });
        for (position, &claimed_on) in (0..).zip(&issue.claims) {
            claim_rows.push(ClaimRow { copy_id, issue_position, position, claimed_on });
        }
    }
    insert_all!(tx.db, issues::table, issue_rows)?;
    insert_all!(tx.db, issue_claims::table, claim_rows)?;
    Ok(())
}
