//! Card numbers: those that have been replaced, those that a copy has too, and the next one to give.

use std::collections::HashSet;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::details::Member;
use super::find::{by_cards, find};
use crate::db::schema::{copy_numbers, former_cards, members};
use crate::db::{Connection, LibraryId, MemberId, in_chunks};
use crate::libraries::Transaction;

/// Far from where small libraries number their copies.
const FIRST_CARD: &str = "9000001";
const CARDS_TRIED: u64 = 200;
const RECENT_MEMBERS: i64 = 20;

pub struct FormerCard {
    pub member: Member,
    pub replaced_on: NaiveDate,
}

pub(super) fn retire(tx: &mut Transaction<'_>, member: MemberId, card: &str) -> Result<()> {
    let row = (
        former_cards::library_id.eq(tx.library.id),
        former_cards::card.eq(card),
        former_cards::member_id.eq(member),
        former_cards::replaced_on.eq(tx.today),
    );
    diesel::insert_into(former_cards::table).values(row).execute(tx.db)?;
    Ok(())
}

/// For a number that is given to someone again.
pub(super) fn reuse(tx: &mut Transaction<'_>, card: &str) -> Result<()> {
    diesel::delete(former_cards::table.find((tx.library.id, card))).execute(tx.db)?;
    Ok(())
}

pub fn former(db: &mut Connection, library: LibraryId, card: &str) -> Result<Option<FormerCard>> {
    let stored = former_cards::table.find((library, card)).select((former_cards::member_id, former_cards::replaced_on));
    let Some((id, replaced_on)) = stored.first(db).optional()? else { return Ok(None) };
    Ok(find(db, library, id)?.map(|member| FormerCard { member, replaced_on }))
}

pub fn former_of_member(db: &mut Connection, member: MemberId) -> Result<Vec<String>> {
    let of_member = former_cards::table.filter(former_cards::member_id.eq(member));
    Ok(of_member.order((former_cards::replaced_on, former_cards::card)).select(former_cards::card).load(db)?)
}

/// Those of these cards that are also a copy's accession or loan number.
pub fn also_of_copies(db: &mut Connection, library: LibraryId, cards: &[&str]) -> Result<Vec<String>> {
    in_chunks(cards, |cards| {
        let is_wanted = copy_numbers::library_id.eq(library).and(copy_numbers::number.eq_any(cards));
        copy_numbers::table.filter(is_wanted).select(copy_numbers::number).load(db)
    })
}

/// The first free one after the newest card that ends in digits. One that no copy has is preferred.
pub fn suggest(db: &mut Connection, library: LibraryId) -> Result<String> {
    let newest = members::table.filter(members::library_id.eq(library)).order(members::id.desc());
    let recent: Vec<String> = newest.select(members::card).limit(RECENT_MEMBERS).load(db)?;
    // A series that copies share would lead to the next accession number.
    let shared = also_of_copies(db, library, &recent.iter().map(String::as_str).collect::<Vec<_>>())?;
    let mut candidates =
        recent.iter().filter(|card| !shared.contains(card)).find_map(|card| following(card)).unwrap_or_default();
    candidates.push(FIRST_CARD.to_owned());
    candidates.extend(following(FIRST_CARD).unwrap_or_default());
    let cards: Vec<_> = candidates.iter().map(String::as_str).collect();

    let mut taken: HashSet<String> = by_cards(db, library, &cards)?.into_keys().collect();
    let were_used = former_cards::library_id.eq(library).and(former_cards::card.eq_any(&cards));
    taken.extend(former_cards::table.filter(were_used).select(former_cards::card).load::<String>(db)?);
    taken.extend(also_of_copies(db, library, &cards)?);
    Ok(candidates.into_iter().find(|card| !taken.contains(card)).unwrap_or_default())
}

/// With the same prefix and leading zeros.
fn following(card: &str) -> Option<Vec<String>> {
    let prefix = card.trim_end_matches(|character: char| character.is_ascii_digit());
    let width = card.len() - prefix.len();
    let number: u64 = card.strip_prefix(prefix)?.parse().ok()?;
    (1..=CARDS_TRIED).map(|step| Some(format!("{prefix}{:0width$}", number.checked_add(step)?))).collect()
}
