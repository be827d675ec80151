//! Enrols, changes and deletes members.

use anyhow::Result;
use diesel::prelude::*;

use super::charges;
use super::details::{Details, Member, MemberError};
use super::find::{by_card, find};
use crate::availability::{self, loans};
use crate::db::MemberId;
use crate::db::schema::members;
use crate::libraries::Transaction;
use crate::support::fold::fold;

fn name_key(name: &str) -> String {
    format!(" {}", fold(name))
}

/// Whatever a loans file has put on the card becomes the new member's.
pub fn enrol(tx: &mut Transaction<'_>, details: Details) -> Result<Member, MemberError> {
    let library_id = tx.library.id;
    let details = details.checked(&tx.library.profile, None)?;
    check_card_is_free(tx, &details.card)?;
    let row = (members::library_id.eq(library_id), members::name_key.eq(name_key(&details.name)), details.clone());
    let id = diesel::insert_into(members::table).values(row).returning(members::id).get_result(tx.db)?;
    availability::assign_card(tx.db, library_id, &details.card, id, &details.category)?;
    Ok(Member { id, library_id, details })
}

/// Edits what is stored now, and returns whether that changed it. A history that is no longer wanted is forgotten.
pub fn change(tx: &mut Transaction<'_>, id: MemberId, edit: impl FnOnce(&mut Details)) -> Result<bool, MemberError> {
    let Some(Member { details: before, .. }) = find(tx.db, tx.library.id, id)? else { return Ok(false) };
    let mut details = before.clone();
    edit(&mut details);
    let details = details.checked(&tx.library.profile, Some(&before))?;
    if details == before {
        return Ok(false);
    }
    if details.card != before.card {
        check_card_is_free(tx, &details.card)?;
        availability::assign_card(tx.db, tx.library.id, &details.card, id, &details.category)?;
    }
    if !details.keeps_history {
        loans::anonymise_history(tx.db, id)?;
        charges::forget_loans_if_settled(tx.db, id)?;
    }
    let columns = (members::name_key.eq(name_key(&details.name)), details);
    diesel::update(members::table.find(id)).set(columns).execute(tx.db)?;
    Ok(true)
}

/// The foreign keys take their ledger, lists, secrets and mail along, and refuse while a loan or reservation names them.
pub fn delete(tx: &mut Transaction<'_>, id: MemberId) -> Result<()> {
    diesel::delete(members::table.find(id)).execute(tx.db)?;
    Ok(())
}

fn check_card_is_free(tx: &mut Transaction<'_>, card: &str) -> Result<(), MemberError> {
    match by_card(tx.db, tx.library.id, card)? {
        Some(_) => Err(MemberError::CardTaken),
        None => Ok(()),
    }
}
