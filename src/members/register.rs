//! Stores and finds members.

use std::collections::HashMap;
use std::ops::Deref;

use anyhow::Result;
use diesel::prelude::*;

use super::{Details, MemberError};
use crate::db::schema::{charges, members, past_loans, unit_states};
use crate::db::{Connection, LibraryId, MemberId, in_chunks};
use crate::libraries::Library;
use crate::support::fold::fold;

const MAX_SEARCHED_WORDS: usize = 10;

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = members)]
pub struct Member {
    pub id: MemberId,
    pub library_id: LibraryId,
    #[diesel(embed)]
    pub details: Details,
}

impl Deref for Member {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.details
    }
}

fn name_key(name: &str) -> String {
    format!(" {}", fold(name))
}

pub fn enrol(db: &mut Connection, library: &Library, details: Details) -> Result<Member, MemberError> {
    let details = details.checked(&library.profile, None)?;
    db.change_catalogue(|db| {
        if by_card(db, library.id, &details.card)?.is_some() {
            return Err(MemberError::CardTaken);
        }
        let row = (members::library_id.eq(library.id), members::name_key.eq(name_key(&details.name)), details.clone());
        let id = diesel::insert_into(members::table).values(row).returning(members::id).get_result(db)?;
        Ok(Member { id, library_id: library.id, details })
    })
}

/// Edits what is stored now, and returns whether that changed it. Loans follow a new card, and a history
/// that is no longer wanted is deleted.
pub fn change(
    db: &mut Connection,
    library: &Library,
    id: MemberId,
    edit: impl FnOnce(&mut Details),
) -> Result<bool, MemberError> {
    db.change_catalogue(|db| {
        let Some(Member { details: before, .. }) = find(db, library.id, id)? else { return Ok(false) };
        let mut details = before.clone();
        edit(&mut details);
        let details = details.checked(&library.profile, Some(&before))?;
        if details == before {
            return Ok(false);
        }
        if details.card != before.card {
            if by_card(db, library.id, &details.card)?.is_some() {
                return Err(MemberError::CardTaken);
            }
            let on_card = unit_states::library_id.eq(library.id).and(unit_states::patron.eq(&before.card));
            diesel::update(unit_states::table.filter(on_card))
                .set(unit_states::patron.eq(&details.card))
                .execute(db)?;
        }
        if !details.keeps_history {
            diesel::delete(past_loans::table.filter(past_loans::member_id.eq(id))).execute(db)?;
            let ledger = charges::table.filter(charges::member_id.eq(id));
            if ledger.select(charges::hundredths).load::<i64>(db)?.into_iter().sum::<i64>() == 0 {
                diesel::update(ledger).set(charges::title.eq("")).execute(db)?;
            }
        }
        let columns = (members::name_key.eq(name_key(&details.name)), details);
        diesel::update(members::table.find(id)).set(columns).execute(db)?;
        Ok(true)
    })
}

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
        let wanted = members::library_id.eq(library).and(members::card.eq_any(cards));
        members::table.filter(wanted).select(Member::as_select()).load(db)
    })?;
    Ok(found.into_iter().map(|member| (member.card.clone(), member)).collect())
}

define_sql_function!(fn lower(text: diesel::sql_types::Text) -> diesel::sql_types::Text);

/// By card, e-mail address, or the starts of a name's words in any order, script and accents. With their total.
pub fn search(
    db: &mut Connection,
    library: LibraryId,
    text: &str,
    offset: usize,
    limit: usize,
) -> Result<(Vec<Member>, usize)> {
    if let Some(member) = by_card(db, library, text)? {
        return Ok((vec![member], 1));
    }
    let wanted = || {
        let own = members::table.filter(members::library_id.eq(library)).into_boxed();
        if text.contains('@') {
            return own.filter(lower(members::email).eq(lower(text.trim().to_owned())));
        }
        // Folded words hold no wildcard.
        let words = fold(text);
        let patterns = words.split_whitespace().take(MAX_SEARCHED_WORDS).map(|word| format!("% {word}%"));
        patterns.fold(own, |wanted, pattern| wanted.filter(members::name_key.like(pattern)))
    };
    let total: i64 = wanted().count().get_result(db)?;
    let page = wanted().order((members::name_key, members::id)).limit(limit.try_into()?).offset(offset.try_into()?);
    Ok((page.select(Member::as_select()).load(db)?, total.try_into()?))
}
