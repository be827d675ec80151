//! Erases the members who have been inactive for longer than their library keeps them.

use anyhow::Result;
use chrono::NaiveDate;

use super::bulk::MEMBERS_IN_A_STEP;
use super::privacy;
use crate::db::{Connection, MemberId};
use crate::libraries::{Library, Transaction};
use crate::members::Selection;
use crate::support::alphabet::Alphabet;

/// Nobody, unless the library has chosen a number of months.
pub fn next_to_erase(db: &mut Connection, library: &Library, today: NaiveDate) -> Result<Vec<MemberId>> {
    let Some(months) = library.profile.retention_months else { return Ok(Vec::new()) };
    let selection = Selection::all(library.id, today, Alphabet::default()).past_retention(months);
    Ok(selection.page(db, 0, MEMBERS_IN_A_STEP)?.members.iter().map(|member| member.id).collect())
}

/// Selects them under the lock, since one may have just come to the desk.
pub fn erase_batch(tx: &mut Transaction<'_>) -> Result<()> {
    for member in next_to_erase(tx.db, tx.library, tx.today)? {
        anyhow::ensure!(privacy::erase(tx, member)?, "member {member} could not be erased");
    }
    Ok(())
}
