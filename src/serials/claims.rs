//! Issues that are late, and those that have been claimed.

use std::collections::BTreeSet;

use anyhow::Result;
use diesel::prelude::*;

use super::check_in::Event;
use super::{State, Volume};
use crate::db::schema::{copies as copy_table, issues, volumes};
use crate::db::{Connection, CopyId};
use crate::holdings::{Keeper, MAX_AT_ONCE, Refusal, copies};
use crate::support::message::message;

/// The open volumes in which some issue should have come by today, or has been claimed.
pub fn volumes_in_arrears(db: &mut Connection, keeper: &Keeper<'_>) -> Result<Vec<Volume>> {
    let ids: Vec<CopyId> = issues::table
        .inner_join(volumes::table.on(volumes::copy_id.eq(issues::copy_id)))
        .inner_join(copy_table::table.on(copy_table::id.eq(issues::copy_id)))
        .filter(issues::state.eq(State::Expected.name()).and(volumes::is_closed.eq(false)))
        .filter(issues::expected_on.lt(keeper.today).or(issues::claims.ne("")))
        .filter(copy_table::library_id.eq(keeper.library.id))
        .select(issues::copy_id)
        .load(db)?;
    let found = copies::by_ids(db, keeper.library.id, &Vec::from_iter(BTreeSet::from_iter(ids)))?;
    let mut all = Volume::of_copies(db, found.into_values().collect())?;
    all.retain(Volume::is_open);
    all.sort_by_key(|volume| (volume.copy.record_id, volume.copy.id));
    Ok(all)
}

impl Keeper<'_> {
    /// Each issue is named by its volume and its label.
    pub fn claim(&self, db: &mut Connection, issues: &[(CopyId, &str)]) -> Result<(), Refusal> {
        match issues.len() {
            0 => Err(message!("issues-none-chosen").into()),
            1..=MAX_AT_ONCE => db.change_catalogue(|db| {
                issues.iter().try_for_each(|&(volume, label)| self.check_in(db, &[volume], label, &Event::Claimed))
            }),
            _ => Err(message!("copies-too-many", limit = MAX_AT_ONCE).into()),
        }
    }
}
