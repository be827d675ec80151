//! Issues that are late, and those that have been claimed.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::dsl::exists;
use diesel::prelude::*;

use super::check_in::check_in;
use super::event::Event;
use super::issue::{IssueRef, IssueState};
use super::store::volumes_of_copies;
use super::volume::Volume;
use crate::db::schema::{issue_claims, issues, volumes};
use crate::db::{Connection, CopyId, LibraryId};
use crate::holdings::{self, MAX_AT_ONCE, Refusal};
use crate::libraries::Transaction;
use crate::support::message::message;

/// The open volumes in which some issue should have come by today, or has been claimed.
pub fn volumes_in_arrears(db: &mut Connection, library: LibraryId, today: NaiveDate) -> Result<Vec<Volume>> {
    let claims = issue_claims::table
        .filter(issue_claims::copy_id.eq(issues::copy_id).and(issue_claims::issue_position.eq(issues::position)));
    let ids: Vec<CopyId> = volumes::table
        .inner_join(issues::table.on(issues::copy_id.eq(volumes::copy_id)))
        .filter(volumes::library_id.eq(library).and(volumes::is_closed.eq(false)))
        .filter(issues::state.eq(IssueState::Expected))
        .filter(issues::expected_on.lt(today).or(exists(claims)))
        .select(volumes::copy_id)
        .distinct()
        .load(db)?;
    let copies = holdings::copies::by_ids(db, library, &ids)?;
    let mut volumes = volumes_of_copies(db, copies.into_values().collect())?;
    volumes.retain(Volume::is_open);
    volumes.sort_by_key(|volume| (volume.copy.record_id, volume.copy.id));
    Ok(volumes)
}

pub fn claim_issues(tx: &mut Transaction<'_>, issues: &[IssueRef<'_>]) -> Result<(), Refusal> {
    if issues.is_empty() {
        return Err(message!("issues-none-chosen").into());
    }
    if issues.len() > MAX_AT_ONCE {
        return Err(message!("copies-too-many", limit = MAX_AT_ONCE).into());
    }
    for issue in issues {
        check_in(tx, &[issue.volume], issue.label, &Event::Claimed)?;
    }
    Ok(())
}
