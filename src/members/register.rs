//! Enrols, changes and deletes members.

use std::collections::BTreeSet;

use anyhow::Result;
use diesel::prelude::*;

use super::details::{Details, Member, MemberError};
use super::find::{by_card, find};
use super::{cards, cash_book, charges};
use crate::availability::{self, loans};
use crate::db::schema::{member_words, members};
use crate::db::{MemberId, insert_all};
use crate::libraries::Transaction;
use crate::mail::notices::{self, NoticeKind};
use crate::support::alphabet::Alphabet;
use crate::support::fold::fold;

/// What a member is found and ordered by.
#[derive(Insertable, AsChangeset)]
#[diesel(table_name = members, treat_none_as_default_value = false)]
struct NameKeys {
    name_key: String,
    slovenian_key: String,
    serbian_key: String,
    english_key: String,
}

impl NameKeys {
    fn of(details: &Details) -> Self {
        let key = |alphabet: Alphabet| match details.surname.as_str() {
            "" => alphabet.key(&details.name),
            // Two spaces put Kos Zala before Kos Novak Ana.
            surname => format!("{}  {}", alphabet.key(surname), alphabet.key(&details.given_name)),
        };
        Self {
            name_key: format!(" {}", fold(&details.name)),
            slovenian_key: key(Alphabet::Slovenian),
            serbian_key: key(Alphabet::Serbian),
            english_key: key(Alphabet::English),
        }
    }
}

/// Whatever a loans file has put on the card becomes the new member's.
pub fn enrol(tx: &mut Transaction<'_>, details: Details) -> Result<Member, MemberError> {
    let library_id = tx.library.id;
    let details = details.checked(&tx.library.profile, tx.today, None)?;
    claim_card(tx, &details.card)?;
    let row = (
        members::library_id.eq(library_id),
        members::registered_on.eq(tx.today),
        NameKeys::of(&details),
        details.clone(),
    );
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
    let details = details.checked(&tx.library.profile, tx.today, Some(&before))?;
    if details == before {
        return Ok(false);
    }
    if details.card != before.card {
        claim_card(tx, &details.card)?;
        cards::retire(tx, id, &before.card)?;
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
    if details.expires_on != before.expires_on {
        notices::withdraw(tx.db, id, NoticeKind::Expiry)?;
    }
    if details.expires_on > before.expires_on {
        diesel::update(members::table.find(id)).set(members::registered_on.eq(tx.today)).execute(tx.db)?;
    }
    let columns = (NameKeys::of(&details), details);
    diesel::update(members::table.find(id)).set(columns).execute(tx.db)?;
    Ok(true)
}

/// The foreign keys take their ledger, lists, secrets and mail along, and refuse while a loan or reservation names them.
pub fn delete(tx: &mut Transaction<'_>, id: MemberId) -> Result<()> {
    cash_book::forget_member(tx.db, id)?;
    diesel::delete(members::table.find(id)).execute(tx.db)?;
    Ok(())
}

fn claim_card(tx: &mut Transaction<'_>, card: &str) -> Result<(), MemberError> {
    match by_card(tx.db, tx.library.id, card)? {
        Some(_) => Err(MemberError::CardTaken),
        None => Ok(cards::reuse(tx, card)?),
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
