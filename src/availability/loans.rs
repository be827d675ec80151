//! The tables `loans` and `renewals`.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use chrono::{NaiveDate, NaiveDateTime};
use diesel::dsl::{exists, max, select};
use diesel::prelude::*;
use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr};

use super::unit::{Cardholder, UnitId};
use crate::db::schema::{loans, renewals};
use crate::db::{
    CHUNK, Connection, CopyId, LibraryId, LoanId, MemberId, RecordId, in_chunks, insert_all, stored_as_text,
};
use crate::mail::notices;
use crate::rules::{DatedStatus, Money, Purpose};

/// The way by which a loan or a renewal was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum LoanChannel {
    #[strum(serialize = "desk")]
    Desk,
    /// A program with a librarian's token.
    #[strum(serialize = "api")]
    Api,
    #[strum(serialize = "kiosk")]
    Kiosk,
    /// The member, on their own pages.
    #[strum(serialize = "web")]
    Web,
    /// A loans file, or another system's item field.
    #[strum(serialize = "file")]
    File,
}
stored_as_text!(LoanChannel);

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum LoanOutcome {
    #[strum(serialize = "returned")]
    Returned,
    #[strum(serialize = "lost")]
    Lost,
    /// A file, or a change of the copy, ended it.
    #[strum(serialize = "cleared")]
    Cleared,
}
stored_as_text!(LoanOutcome);

/// An open loan.
#[derive(Clone, Debug, PartialEq, Queryable, Selectable, Serialize, Deserialize)]
#[diesel(table_name = loans)]
pub struct Loan {
    pub id: LoanId,
    #[diesel(select_expression = loans::copy_id.assume_not_null())]
    pub copy_id: CopyId,
    pub unit: String,
    #[diesel(select_expression = loans::purpose.assume_not_null())]
    pub purpose: Purpose,
    pub member_id: Option<MemberId>,
    pub unknown_card: Option<String>,
    pub lent_on: Option<NaiveDate>,
    pub due_on: Option<NaiveDate>,
    pub renewed_on: Option<NaiveDate>,
    pub renewals: i64,
    /// The stage of its last notice, and how many reminders it has had.
    reminded: i64,
    pub reminders: i64,
    fined: i64,
    pub is_from_item: bool,
}

impl Loan {
    pub fn unit_id(&self) -> UnitId {
        UnitId { copy: self.copy_id, key: self.unit.clone() }
    }

    pub fn cardholder(&self) -> Option<Cardholder> {
        Cardholder::from_columns(self.member_id, self.unknown_card.as_deref())
    }

    /// As the rules read it.
    pub fn status(&self) -> DatedStatus {
        DatedStatus { status: self.purpose.status(), date: self.due_on }
    }

    /// What its renewals have already charged for lateness.
    pub fn fined(&self) -> Money {
        Money(self.fined)
    }
}

#[derive(Insertable)]
#[diesel(table_name = loans, treat_none_as_default_value = false)]
pub struct NewLoan {
    pub library_id: LibraryId,
    pub copy_id: CopyId,
    pub unit: String,
    pub purpose: Purpose,
    pub member_id: Option<MemberId>,
    pub unknown_card: Option<String>,
    pub member_category: Option<String>,
    pub age_band: Option<&'static str>,
    pub department: Option<String>,
    pub channel: LoanChannel,
    pub lent_on: Option<NaiveDate>,
    pub lent_at: Option<NaiveDateTime>,
    pub due_on: Option<NaiveDate>,
    pub is_from_item: bool,
}

pub(super) fn insert(db: &mut Connection, new: NewLoan) -> Result<Loan> {
    let id = diesel::insert_into(loans::table).values(&new).returning(loans::id).get_result(db)?;
    Ok(Loan {
        id,
        copy_id: new.copy_id,
        unit: new.unit,
        purpose: new.purpose,
        member_id: new.member_id,
        unknown_card: new.unknown_card,
        lent_on: new.lent_on,
        due_on: new.due_on,
        renewed_on: None,
        renewals: 0,
        reminded: 0,
        reminders: 0,
        fined: 0,
        is_from_item: new.is_from_item,
    })
}

pub(super) fn insert_many(db: &mut Connection, new: &[NewLoan]) -> Result<()> {
    Ok(insert_all!(db, loans::table, new)?)
}

pub fn is_lent_after(db: &mut Connection, unit: &UnitId, moment: NaiveDateTime) -> Result<bool> {
    let is_open = loans::copy_id.eq(unit.copy).and(loans::unit.eq(&unit.key)).and(loans::ended_on.is_null());
    Ok(select(exists(loans::table.filter(is_open.and(loans::lent_at.gt(moment))))).get_result(db)?)
}

pub struct Renewal {
    pub renewed_on: NaiveDate,
    pub due_on: NaiveDate,
    pub channel: LoanChannel,
    /// Charged for the lateness up to this renewal.
    pub fine: Money,
}

pub fn renew(db: &mut Connection, loan: &mut Loan, renewal: &Renewal) -> Result<()> {
    loan.due_on = Some(renewal.due_on);
    loan.renewed_on = Some(renewal.renewed_on);
    loan.renewals += 1;
    loan.fined += renewal.fine.0;
    loan.is_from_item = false;
    loan.reminded = 0;
    loan.reminders = 0;
    let columns = (
        loans::due_on.eq(loan.due_on),
        loans::renewed_on.eq(loan.renewed_on),
        loans::renewals.eq(loan.renewals),
        loans::fined.eq(loan.fined),
        loans::is_from_item.eq(false),
        loans::reminded.eq(0),
        loans::reminders.eq(0),
    );
    diesel::update(loans::table.find(loan.id)).set(columns).execute(db)?;
    let row = (
        renewals::loan_id.eq(loan.id),
        renewals::renewed_on.eq(renewal.renewed_on),
        renewals::channel.eq(renewal.channel),
    );
    diesel::insert_into(renewals::table).values(row).execute(db)?;
    notices::withdraw_for_loans(db, &[loan.id])
}

/// It is no renewal, but the loan's reminders begin anew.
pub fn set_due(db: &mut Connection, loan: LoanId, due_on: NaiveDate) -> Result<()> {
    let columns =
        (loans::due_on.eq(due_on), loans::reminded.eq(0), loans::reminders.eq(0), loans::is_from_item.eq(false));
    diesel::update(loans::table.find(loan)).set(columns).execute(db)?;
    notices::withdraw_for_loans(db, &[loan])
}

/// Gives a loan the due date that a file reports. Its reminders, its fine and its limit of renewals begin anew.
pub(super) fn redate(db: &mut Connection, loan: LoanId, due_on: Option<NaiveDate>, is_from_item: bool) -> Result<()> {
    let columns = (
        loans::due_on.eq(due_on),
        loans::renewed_on.eq(None::<NaiveDate>),
        loans::renewals.eq(0),
        loans::reminded.eq(0),
        loans::reminders.eq(0),
        loans::fined.eq(0),
        loans::is_from_item.eq(is_from_item),
    );
    diesel::update(loans::table.find(loan)).set(columns).execute(db)?;
    notices::withdraw_for_loans(db, &[loan])
}

#[derive(AsChangeset)]
#[diesel(table_name = loans, treat_none_as_null = true)]
pub struct Ending {
    ended_on: NaiveDate,
    outcome: LoanOutcome,
    member_id: Option<MemberId>,
    unknown_card: Option<String>,
    record_id: Option<RecordId>,
    part_label: Option<String>,
    history_position: Option<i64>,
}

impl Ending {
    /// The loan forgets whose it was.
    pub fn new(ended_on: NaiveDate, outcome: LoanOutcome) -> Self {
        Self {
            ended_on,
            outcome,
            member_id: None,
            unknown_card: None,
            record_id: None,
            part_label: None,
            history_position: None,
        }
    }

    /// The loan becomes the latest of this member's history.
    pub fn in_history(
        self,
        db: &mut Connection,
        member: MemberId,
        record: RecordId,
        part_label: String,
    ) -> Result<Self> {
        let latest: Option<i64> =
            loans::table.filter(loans::member_id.eq(member)).select(max(loans::history_position)).first(db)?;
        Ok(Self {
            member_id: Some(member),
            record_id: Some(record),
            part_label: Some(part_label),
            history_position: Some(latest.unwrap_or(0) + 1),
            ..self
        })
    }
}

/// What was fined and the time of day are forgotten too, since they could be matched with the ledger or the cash book.
pub(super) fn end(db: &mut Connection, ids: &[LoanId], ending: &Ending) -> Result<()> {
    for ids in ids.chunks(CHUNK) {
        diesel::update(loans::table.filter(loans::id.eq_any(ids)))
            .set((
                ending,
                loans::reminded.eq(0),
                loans::reminders.eq(0),
                loans::fined.eq(0),
                loans::lent_at.eq(None::<NaiveDateTime>),
            ))
            .execute(db)?;
    }
    notices::withdraw_for_loans(db, ids)
}

/// For one that has just been made, by mistake.
pub(super) fn delete(db: &mut Connection, loan: LoanId) -> Result<()> {
    notices::withdraw_for_loans(db, &[loan])?;
    diesel::delete(loans::table.find(loan)).execute(db)?;
    Ok(())
}

/// Makes a loan open again, and as it was before it ended or was renewed.
pub(super) fn put_back(db: &mut Connection, loan: &Loan, was_renewed: bool) -> Result<()> {
    if was_renewed {
        let latest: Option<i64> =
            renewals::table.filter(renewals::loan_id.eq(loan.id)).select(max(renewals::id)).first(db)?;
        diesel::delete(renewals::table.filter(renewals::id.nullable().eq(latest))).execute(db)?;
    }
    let open = (
        loans::ended_on.eq(None::<NaiveDate>),
        loans::outcome.eq(None::<LoanOutcome>),
        loans::record_id.eq(None::<RecordId>),
        loans::part_label.eq(None::<String>),
        loans::history_position.eq(None::<i64>),
    );
    let terms = (
        loans::member_id.eq(loan.member_id),
        loans::unknown_card.eq(&loan.unknown_card),
        loans::due_on.eq(loan.due_on),
        loans::renewed_on.eq(loan.renewed_on),
        loans::renewals.eq(loan.renewals),
        loans::reminded.eq(loan.reminded),
        loans::reminders.eq(loan.reminders),
        loans::fined.eq(loan.fined),
        loans::is_from_item.eq(loan.is_from_item),
    );
    diesel::update(loans::table.find(loan.id)).set((open, terms)).execute(db)?;
    Ok(())
}

pub(super) fn assign_card(
    db: &mut Connection,
    library: LibraryId,
    card: &str,
    member: MemberId,
    category: &str,
) -> Result<()> {
    let columns =
        (loans::member_id.eq(member), loans::member_category.eq(category), loans::unknown_card.eq(None::<String>));
    diesel::update(loans::table.filter(loans::library_id.eq(library).and(loans::unknown_card.eq(card))))
        .set(columns)
        .execute(db)?;
    Ok(())
}

/// Takes the member off the loans that have ended, which stay for statistics.
pub fn anonymise_history(db: &mut Connection, member: MemberId) -> Result<()> {
    // Only a history has a title, so one that stayed would set these loans apart from everyone else's.
    let history = (
        loans::member_id.eq(None::<MemberId>),
        loans::record_id.eq(None::<RecordId>),
        loans::part_label.eq(None::<String>),
        loans::history_position.eq(None::<i64>),
    );
    diesel::update(loans::table.filter(loans::member_id.eq(member).and(loans::ended_on.is_not_null())))
        .set(history)
        .execute(db)?;
    Ok(())
}

pub fn set_reminded(db: &mut Connection, loan: LoanId, stage: i64, is_new_reminder: bool) -> Result<()> {
    let columns = (loans::reminded.eq(stage), loans::reminders.eq(loans::reminders + i64::from(is_new_reminder)));
    diesel::update(loans::table.find(loan)).set(columns).execute(db)?;
    Ok(())
}

/// The days on which any open loan of the library is due.
pub(super) fn due_dates(db: &mut Connection, library: LibraryId) -> Result<BTreeSet<NaiveDate>> {
    let is_open = loans::library_id.eq(library).and(loans::ended_on.is_null());
    let dates: Vec<Option<NaiveDate>> = loans::table.filter(is_open).select(loans::due_on).distinct().load(db)?;
    Ok(dates.into_iter().flatten().collect())
}

pub(super) fn move_due_date(db: &mut Connection, library: LibraryId, from: NaiveDate, to: NaiveDate) -> Result<()> {
    let is_open = loans::library_id.eq(library).and(loans::ended_on.is_null());
    diesel::update(loans::table.filter(is_open.and(loans::due_on.eq(from)))).set(loans::due_on.eq(to)).execute(db)?;
    Ok(())
}

pub fn units_of_members(db: &mut Connection, members: &[MemberId]) -> Result<Vec<UnitId>> {
    in_chunks(members, |members| {
        loans::table
            .filter(loans::member_id.eq_any(members).and(loans::ended_on.is_null()))
            .select((loans::copy_id.assume_not_null(), loans::unit))
            .load(db)
    })
}

pub fn units_by_id(db: &mut Connection, ids: &[LoanId]) -> Result<HashMap<LoanId, UnitId>> {
    let rows = in_chunks(ids, |ids| {
        let unit = (loans::copy_id.assume_not_null(), loans::unit);
        loans::table.filter(loans::id.eq_any(ids)).select((loans::id, unit)).load::<(LoanId, UnitId)>(db)
    })?;
    Ok(rows.into_iter().collect())
}
