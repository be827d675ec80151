//! Finds members.

use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;

use super::details::Member;
use crate::db::schema::members;
use crate::db::{Connection, LibraryId, MemberId, in_chunks};
use crate::support::spellings::near_spellings;

pub fn find(db: &mut Connection, library: LibraryId, id: MemberId) -> Result<Option<Member>> {
    Ok(by_ids(db, &[id])?.remove(&id).filter(|member| member.library_id == library))
}

pub fn by_ids(db: &mut Connection, ids: &[MemberId]) -> Result<HashMap<MemberId, Member>> {
    let found =
        in_chunks(ids, |ids| members::table.filter(members::id.eq_any(ids)).select(Member::as_select()).load(db))?;
    Ok(found.into_iter().map(|member| (member.id, member)).collect())
}

pub fn has_any(db: &mut Connection, library: LibraryId) -> Result<bool> {
    Ok(diesel::select(diesel::dsl::exists(members::table.filter(members::library_id.eq(library)))).get_result(db)?)
}

pub fn by_card(db: &mut Connection, library: LibraryId, card: &str) -> Result<Option<Member>> {
    Ok(by_cards(db, library, &[card.trim()])?.into_values().next())
}

pub fn by_cards(db: &mut Connection, library: LibraryId, cards: &[&str]) -> Result<HashMap<String, Member>> {
    let found: Vec<Member> = in_chunks(cards, |cards| {
        let is_wanted = members::library_id.eq(library).and(members::card.eq_any(cards));
        members::table.filter(is_wanted).select(Member::as_select()).load(db)
    })?;
    Ok(found.into_iter().map(|member| (member.card.clone(), member)).collect())
}

/// Those whose card differs from this one only in leading zeros or letter case.
pub fn by_near_card(db: &mut Connection, library: LibraryId, card: &str) -> Result<Vec<Member>> {
    let spellings = near_spellings(card.trim());
    let cards: Vec<_> = spellings.iter().map(String::as_str).collect();
    let mut found: Vec<_> = by_cards(db, library, &cards)?.into_values().collect();
    found.sort_by_key(|member| member.id);
    Ok(found)
}
