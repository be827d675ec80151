//! Selects members by name, group, expiry, debt and activity, in the order of their surnames.

use anyhow::Result;
use chrono::{Datelike, Days, Months, NaiveDate};
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Bool};
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::details::Member;
use super::find::{by_card, by_ids, by_near_card};
use super::standing::{DEBT, OPEN_LOANS};
use crate::db::schema::{member_words, members};
use crate::db::{Connection, LibraryId, MemberId, MultiBackend, in_chunks, words_from};
use crate::rules::Money;
use crate::support::alphabet::Alphabet;
use crate::support::fold::fold;

const MAX_SEARCHED_WORDS: usize = 10;
const MAX_NAMESAKES: usize = 50;
const SOON: Days = Days::new(30);

#[derive(Clone, Copy, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
pub enum Expiry {
    #[strum(serialize = "valid")]
    Valid,
    #[strum(serialize = "soon")]
    Soon,
    #[strum(serialize = "expired")]
    Expired,
}

#[derive(Clone, Copy)]
pub struct Selection<'a> {
    pub library: LibraryId,
    pub today: NaiveDate,
    pub alphabet: Alphabet,
    /// A card, an e-mail address, or the starts of a name's words in any order, script and accents.
    pub text: &'a str,
    pub group: Option<&'a str>,
    pub category: Option<&'a str>,
    pub expiry: Option<Expiry>,
    pub has_debt: bool,
    pub has_loans: bool,
    pub inactive_months: Option<u16>,
    /// Only those with no loan, reservation or debt.
    pub is_clear: bool,
}

/// One page of the members that were selected.
#[derive(Default)]
pub struct Matches {
    pub members: Vec<Member>,
    pub total: usize,
}

type Query<'a> = members::BoxedQuery<'a, MultiBackend>;

define_sql_function!(fn lower(text: diesel::sql_types::Text) -> diesel::sql_types::Text);

impl<'a> Selection<'a> {
    pub fn all(library: LibraryId, today: NaiveDate, alphabet: Alphabet) -> Self {
        Self {
            library,
            today,
            alphabet,
            text: "",
            group: None,
            category: None,
            expiry: None,
            has_debt: false,
            has_loans: false,
            inactive_months: None,
            is_clear: false,
        }
    }

    /// Those whom a library erases that keeps members for so many months.
    pub fn past_retention(self, months: u16) -> Self {
        Self { inactive_months: Some(months), is_clear: true, ..self }
    }

    pub fn page(&self, db: &mut Connection, offset: usize, limit: usize) -> Result<Matches> {
        if self.text.trim().is_empty() {
            let total: i64 = self.filtered(self.with_text()).count().get_result(db)?;
            let page = self.in_order(self.with_text()).limit(limit.try_into()?).offset(offset.try_into()?);
            return Ok(Matches { members: page.select(Member::as_select()).load(db)?, total: total.try_into()? });
        }
        // A query for the page and one for the total would search twice.
        let found = self.ids(db)?;
        let shown: Vec<_> = found.iter().copied().skip(offset).take(limit).collect();
        Ok(Matches { members: in_order_of(db, &shown)?, total: found.len() })
    }

    pub fn ids(&self, db: &mut Connection) -> Result<Vec<MemberId>> {
        let among = |db: &mut Connection, found: Vec<Member>| {
            let ids: Vec<_> = found.iter().map(|member| member.id).collect();
            self.in_order(members::table.filter(members::id.eq_any(ids)).into_boxed()).select(members::id).load(db)
        };
        if let Some(member) = by_card(db, self.library, self.text)? {
            let with_card = among(db, vec![member])?;
            if !with_card.is_empty() {
                return Ok(with_card);
            }
        }
        let named = self.in_order(self.with_text()).select(members::id).load(db)?;
        if !named.is_empty() {
            return Ok(named);
        }
        let near = by_near_card(db, self.library, self.text)?;
        Ok(among(db, near)?)
    }

    /// Of all who are selected.
    pub fn debt(&self, db: &mut Connection) -> Result<Money> {
        let debts: Vec<i64> = in_chunks(&self.ids(db)?, |ids| {
            members::table.filter(members::id.eq_any(ids)).select(sql::<BigInt>(DEBT)).load(db)
        })?;
        Ok(debts.into_iter().map(Money).sum())
    }

    /// Those who have all the words of the text in their name, and no others.
    pub fn namesakes(&self, db: &mut Connection) -> Result<Vec<Member>> {
        let words = |name: &str| {
            let mut words: Vec<_> = fold(name).split_whitespace().map(str::to_owned).collect();
            words.sort();
            words
        };
        if words(self.text).is_empty() {
            return Ok(Vec::new());
        }
        let mut found = self.page(db, 0, MAX_NAMESAKES)?.members;
        found.retain(|member| words(&member.name) == words(self.text));
        Ok(found)
    }

    fn in_order(&self, query: Query<'a>) -> Query<'a> {
        let query = self.filtered(query);
        match self.alphabet {
            Alphabet::Slovenian => query.order((members::slovenian_key, members::id)),
            Alphabet::Serbian => query.order((members::serbian_key, members::id)),
            Alphabet::English => query.order((members::english_key, members::id)),
        }
    }

    /// A search or a group names the library only in its subquery, or SQLite would walk all members in the order of their names.
    fn with_text(&self) -> Query<'a> {
        let Self { library, text, .. } = *self;
        let mut query = members::table.into_boxed();
        if text.contains('@') {
            let addressed = diesel::alias!(members as addressed);
            let with_address = addressed
                .filter(addressed.field(members::library_id).eq(library))
                .filter(lower(addressed.field(members::email)).eq(lower(text.trim())));
            return query.filter(members::id.eq_any(with_address.select(addressed.field(members::id))));
        }
        let words = fold(text);
        if words.trim().is_empty() && self.group.is_none() {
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

    fn filtered(&self, mut query: Query<'a>) -> Query<'a> {
        if let Some(group) = self.group {
            let grouped = diesel::alias!(members as grouped);
            let in_group = grouped
                .filter(grouped.field(members::library_id).eq(self.library))
                .filter(grouped.field(members::group_name).eq(group));
            query = query.filter(members::id.eq_any(in_group.select(grouped.field(members::id))));
        }
        if let Some(category) = self.category {
            query = query.filter(members::category.eq(category));
        }
        query = match self.expiry {
            None => query,
            Some(Expiry::Valid) => query.filter(members::expires_on.is_null().or(members::expires_on.ge(self.today))),
            Some(Expiry::Soon) => query.filter(members::expires_on.between(self.today, self.today + SOON)),
            Some(Expiry::Expired) => query.filter(members::expires_on.lt(self.today)),
        };
        if self.has_debt {
            query = query.filter(sql::<Bool>(&format!("{DEBT} > 0")));
        }
        if self.has_loans {
            query = query.filter(sql::<Bool>(&format!("{OPEN_LOANS} > 0")));
        }
        if let Some(months) = self.inactive_months {
            let since = self.today.checked_sub_months(Months::new(months.into())).unwrap_or_default();
            let since = since.max(NaiveDate::default());
            // Only the month of an activity is known, so it counts as on the month's last day.
            let month = since.with_day(1).unwrap_or(since);
            query = query.filter(members::registered_on.le(since)).filter(sql::<Bool>(&format!(
                "NOT EXISTS (SELECT 1 FROM active_months WHERE member_id = members.id AND month >= '{month}')"
            )));
        }
        if self.is_clear {
            query = query.filter(sql::<Bool>(&format!(
                "{DEBT} = 0 AND {OPEN_LOANS} = 0 AND NOT EXISTS (SELECT 1 FROM reservations WHERE member_id = members.id)"
            )));
        }
        query
    }
}

pub fn in_order_of(db: &mut Connection, ids: &[MemberId]) -> Result<Vec<Member>> {
    let mut members = by_ids(db, ids)?;
    Ok(ids.iter().filter_map(|id| members.remove(id)).collect())
}
