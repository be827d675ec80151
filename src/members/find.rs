//! Finds members.

use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;

use super::details::Member;
use crate::db::schema::{member_words, members};
use crate::db::{Connection, LibraryId, MemberId, MultiBackend, in_chunks, words_from};
use crate::support::fold::fold;

const MAX_SEARCHED_WORDS: usize = 10;

pub fn find(db: &mut Connection, library: LibraryId, id: MemberId) -> Result<Option<Member>> {
    Ok(by_ids(db, &[id])?.remove(&id).filter(|member| member.library_id == library))
}

pub fn by_ids(db: &mut Connection, ids: &[MemberId]) -> Result<HashMap<MemberId, Member>> {
    let found =
        in_chunks(ids, |ids| members::table.filter(members::id.eq_any(ids)).select(Member::as_select()).load(db))?;
    Ok(found.into_iter().map(|member| (member.id, member)).collect())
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

/// One page of the members that a search found.
#[derive(Default)]
pub struct Matches {
    pub members: Vec<Member>,
    pub total: usize,
}

define_sql_function!(fn lower(text: diesel::sql_types::Text) -> diesel::sql_types::Text);

/// By card, e-mail address, or the starts of a name's words in any order, script and accents.
pub fn search(db: &mut Connection, library: LibraryId, text: &str, offset: usize, limit: usize) -> Result<Matches> {
    if let Some(member) = by_card(db, library, text)? {
        return Ok(Matches { members: vec![member], total: 1 });
    }
    let in_order = matching(library, text).order((members::name_key, members::id));
    if text.trim().is_empty() {
        let total: i64 = matching(library, text).count().get_result(db)?;
        let page = in_order.limit(limit.try_into()?).offset(offset.try_into()?);
        return Ok(Matches { members: page.select(Member::as_select()).load(db)?, total: total.try_into()? });
    }
    // A query for the page and one for the total would search twice.
    let found: Vec<MemberId> = in_order.select(members::id).load(db)?;
    let shown: Vec<_> = found.iter().copied().skip(offset).take(limit).collect();
    let mut members = by_ids(db, &shown)?;
    Ok(Matches { members: shown.iter().filter_map(|id| members.remove(id)).collect(), total: found.len() })
}

/// A search names the library only in its subqueries, or SQLite would walk all members in the order of their names.
fn matching(library: LibraryId, text: &str) -> members::BoxedQuery<'_, MultiBackend> {
    let mut query = members::table.into_boxed();
    if text.contains('@') {
        let addressed = diesel::alias!(members as addressed);
        let with_address = addressed
            .filter(addressed.field(members::library_id).eq(library))
            .filter(lower(addressed.field(members::email)).eq(lower(text.trim())));
        return query.filter(members::id.eq_any(with_address.select(addressed.field(members::id))));
    }
    let words = fold(text);
    if words.trim().is_empty() {
        return query.filter(members::library_id.eq(library));
    }
    for start in words.split_whitespace().take(MAX_SEARCHED_WORDS) {
        let (first, last) = words_from(start).into_inner();
        let with_word = member_words::table
            .filter(member_words::library_id.eq(library))
            .filter(member_words::word.between(first, last));
        query = query.filter(members::id.eq_any(with_word.select(member_words::member_id)));
    }
    query
}
