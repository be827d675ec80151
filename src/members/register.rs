//! Enrols, changes and deletes members.

use std::collections::BTreeSet;

use anyhow::Result;
use diesel::prelude::*;

use super::charges;
use super::details::{Details, Member, MemberError};
use super::find::{by_card, find};
use crate::availability::{self, loans};
use crate::db::schema::{member_words, members};
use crate::db::{MemberId, insert_all};
use crate::libraries::Transaction;
use crate::support::fold::fold;

/// Members are listed in the order of this.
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
    add_words(tx, id, &details.name)?;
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
    if details.name != before.name {
        diesel::delete(member_words::table.filter(member_words::member_id.eq(id))).execute(tx.db)?;
        add_words(tx, id, &details.name)?;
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

fn add_words(tx: &mut Transaction<'_>, member: MemberId, name: &str) -> Result<()> {
    let folded = fold(name);
    let words: BTreeSet<_> = folded.split_whitespace().collect();
    let library = tx.library.id;
    let row =
        |word| (member_words::member_id.eq(member), member_words::library_id.eq(library), member_words::word.eq(word));
    let rows: Vec<_> = words.into_iter().map(row).collect();
    Ok(insert_all!(tx.db, member_words::table, rows)?)
}
