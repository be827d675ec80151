//! Saving a reviewed draft, asking the system administrator for it, and approving such a request.

use super::apply::apply_among;
use super::draft::Draft;
use super::requests::{self, Decision, Request};
use crate::accounts::Role;
use crate::libraries::{Transaction, needs_system_administrator};

#[derive(Debug)]
pub enum SaveError {
    /// Somebody else saved settings after the draft began, so it must be reviewed again.
    Conflict,
    SiglaTaken,
    NeedsSystemAdministrator,
    /// Somebody else has approved, declined or withdrawn the request.
    RequestClosed,
    Failed(anyhow::Error),
}

impl<E: Into<anyhow::Error>> From<E> for SaveError {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// `role` is that of whoever saves.
pub fn save(tx: &mut Transaction<'_>, draft: &Draft, role: Role, note: &str) -> Result<(), SaveError> {
    check(tx, draft)?;
    if role != Role::Admin && needs_system_administrator(&tx.library.profile, &draft.wanted) {
        return Err(SaveError::NeedsSystemAdministrator);
    }
    put_in_force(tx, draft, note)
}

/// Returns the request's id.
pub fn request_change(tx: &mut Transaction<'_>, draft: &Draft, note: &str) -> Result<i64, SaveError> {
    check(tx, draft)?;
    Ok(requests::add(tx, &draft.wanted, note)?)
}

/// For the system administrator. `draft` is the request as it was reviewed, over the settings of that moment.
pub fn approve(tx: &mut Transaction<'_>, request: &Request, draft: &Draft, answer: &str) -> Result<(), SaveError> {
    check(tx, draft)?;
    let was_open = requests::close(tx, request, Decision::Approve, answer)?;
    if !was_open {
        return Err(SaveError::RequestClosed);
    }
    put_in_force(tx, draft, &format!("#{} {}: {}", request.id, request.requested_by, request.note))
}

fn check(tx: &Transaction<'_>, draft: &Draft) -> Result<(), SaveError> {
    // A second click on the same button finds its own change already there, which is no conflict.
    if draft.is_behind(tx.library) && draft.wanted != tx.library.profile {
        return Err(SaveError::Conflict);
    }
    tx.libraries.check_sigla(&draft.wanted).map_err(|_| SaveError::SiglaTaken)
}

fn put_in_force(tx: &mut Transaction<'_>, draft: &Draft, note: &str) -> Result<(), SaveError> {
    let actor = tx.actor();
    // A request without a note would leave its colon dangling.
    apply_among(tx.db, tx.outbox, tx.libraries, &draft.wanted, actor, note.trim_end_matches([':', ' ']))?;
    Ok(())
}
