//! The cash book: every payment, reversal and refund, each with the number of its receipt. It is only added to.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use anyhow::Result;
use chrono::{Datelike, NaiveDate, NaiveDateTime};
use diesel::dsl::{max, sql};
use diesel::prelude::*;
use diesel::sql_types::BigInt;
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::charges::ChargeKind;
use crate::db::schema::{cash_entries, cash_entry_parts};
use crate::db::{CashEntryId, Connection, LibraryId, MemberId, insert_all, stored_as_text};
use crate::libraries::Transaction;
use crate::rules::Money;
use crate::support::clock;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, EnumString, IntoStaticStr, VariantArray)]
pub enum Method {
    #[default]
    #[strum(serialize = "cash")]
    Cash,
    #[strum(serialize = "card")]
    Card,
    #[strum(serialize = "transfer")]
    Transfer,
}
stored_as_text!(Method);

impl Method {
    pub const ALL: &[Self] = Self::VARIANTS;

    pub fn name(self) -> &'static str {
        self.into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum CashKind {
    #[strum(serialize = "payment")]
    Payment,
    #[strum(serialize = "reversal")]
    Reversal,
    #[strum(serialize = "refund")]
    Refund,
}
stored_as_text!(CashKind);

impl CashKind {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = cash_entries, treat_none_as_default_value = false)]
pub struct Movement {
    pub kind: CashKind,
    /// Negative for money that goes out.
    pub hundredths: i64,
    /// `None` for a payment from before the cash book.
    pub method: Option<Method>,
    /// `None` once the member has been erased.
    pub member_id: Option<MemberId>,
    pub note: String,
    /// The payment that is reversed or refunded.
    pub payment_id: Option<CashEntryId>,
}

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = cash_entries)]
pub struct CashEntry {
    pub id: CashEntryId,
    year: i64,
    number: i64,
    pub made_on: NaiveDate,
    pub made_at: Option<NaiveDateTime>,
    pub actor: Option<String>,
    #[diesel(embed)]
    pub movement: Movement,
}

impl CashEntry {
    pub fn receipt_number(&self) -> String {
        format!("{}/{}", self.number, self.year)
    }

    pub fn amount(&self) -> Money {
        Money(self.movement.hundredths)
    }
}

/// The library's lock keeps the numbers without gaps or repeats.
pub fn add(tx: &mut Transaction<'_>, movement: Movement, parts: &BTreeMap<ChargeKind, Money>) -> Result<CashEntry> {
    let year = i64::from(tx.today.year());
    let of_year = cash_entries::library_id.eq(tx.library.id).and(cash_entries::year.eq(year));
    let last: Option<i64> = cash_entries::table.filter(of_year).select(max(cash_entries::number)).first(tx.db)?;
    let number = last.unwrap_or(0) + 1;
    let made_at = Some(clock::now());
    let actor = tx.actor().name().map(str::to_owned);
    let row = (
        cash_entries::library_id.eq(tx.library.id),
        cash_entries::year.eq(year),
        cash_entries::number.eq(number),
        cash_entries::made_on.eq(tx.today),
        cash_entries::made_at.eq(made_at),
        cash_entries::actor.eq(&actor),
        movement.clone(),
    );
    let id: CashEntryId =
        diesel::insert_into(cash_entries::table).values(row).returning(cash_entries::id).get_result(tx.db)?;
    let part = |(&kind, amount): (&ChargeKind, &Money)| {
        (cash_entry_parts::entry_id.eq(id), cash_entry_parts::kind.eq(kind), cash_entry_parts::hundredths.eq(amount.0))
    };
    let parts: Vec<_> = parts.iter().map(part).collect();
    insert_all!(tx.db, cash_entry_parts::table, parts)?;
    Ok(CashEntry { id, year, number, made_on: tx.today, made_at, actor, movement })
}

/// The amounts stay. The note goes too, since it may name the member.
pub(super) fn forget_member(db: &mut Connection, member: MemberId) -> Result<()> {
    diesel::update(cash_entries::table.filter(cash_entries::member_id.eq(member)))
        .set((cash_entries::member_id.eq(None::<MemberId>), cash_entries::note.eq("")))
        .execute(db)?;
    Ok(())
}

pub fn find(db: &mut Connection, library: LibraryId, id: CashEntryId) -> Result<Option<CashEntry>> {
    let in_library = cash_entries::table.find(id).filter(cash_entries::library_id.eq(library));
    Ok(in_library.select(CashEntry::as_select()).first(db).optional()?)
}

/// The reversal and the refunds of a payment.
pub fn corrections_of(db: &mut Connection, payment: CashEntryId) -> Result<Vec<CashEntry>> {
    let of_payment = cash_entries::table.filter(cash_entries::payment_id.eq(payment));
    Ok(of_payment.order(cash_entries::id).select(CashEntry::as_select()).load(db)?)
}

/// The earliest first.
pub fn of_member(db: &mut Connection, member: MemberId) -> Result<Vec<CashEntry>> {
    let of_member = cash_entries::table.filter(cash_entries::member_id.eq(member));
    Ok(of_member.order(cash_entries::id).select(CashEntry::as_select()).load(db)?)
}

pub fn parts_of(db: &mut Connection, entry: CashEntryId) -> Result<BTreeMap<ChargeKind, Money>> {
    let of_entry = cash_entry_parts::table.filter(cash_entry_parts::entry_id.eq(entry));
    let parts: Vec<(ChargeKind, i64)> =
        of_entry.select((cash_entry_parts::kind, cash_entry_parts::hundredths)).load(db)?;
    Ok(parts.into_iter().map(|(kind, hundredths)| (kind, Money(hundredths))).collect())
}

/// What one person took by one method.
#[derive(Queryable)]
pub struct Takings {
    pub actor: Option<String>,
    pub method: Option<Method>,
    pub entries: i64,
    pub hundredths: i64,
}

pub fn takings(db: &mut Connection, library: LibraryId, days: &RangeInclusive<NaiveDate>) -> Result<Vec<Takings>> {
    let sum = sql::<BigInt>("CAST(sum(hundredths) AS BIGINT)");
    let mut takings: Vec<Takings> = cash_entries::table
        .filter(cash_entries::library_id.eq(library).and(cash_entries::made_on.between(days.start(), days.end())))
        .group_by((cash_entries::actor, cash_entries::method))
        .select((cash_entries::actor, cash_entries::method, diesel::dsl::count_star(), sum))
        .load(db)?;
    takings.sort_by_key(|takings| (takings.actor.clone(), takings.method));
    Ok(takings)
}

/// The earliest first.
pub fn page(
    db: &mut Connection,
    library: LibraryId,
    days: &RangeInclusive<NaiveDate>,
    offset: usize,
    limit: usize,
) -> Result<Vec<CashEntry>> {
    Ok(cash_entries::table
        .filter(cash_entries::library_id.eq(library).and(cash_entries::made_on.between(days.start(), days.end())))
        .order((cash_entries::made_on, cash_entries::id))
        .offset(offset.try_into()?)
        .limit(limit.try_into()?)
        .select(CashEntry::as_select())
        .load(db)?)
}
