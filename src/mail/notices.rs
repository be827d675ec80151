//! Notices in the queue. A notice holds no text: it is worded when it goes out, or withdrawn if its cause has passed.

use anyhow::Result;
use diesel::prelude::*;
use diesel::sql_types::BigInt;
use strum::{EnumString, IntoStaticStr};

use crate::db::schema::{members, outgoing_mail};
use crate::db::{CHUNK, Connection, CopyId, LibraryId, LoanId, MemberId, on_either, stored_as_text};
use crate::support::clock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, EnumString, IntoStaticStr)]
pub enum NoticeKind {
    #[strum(serialize = "ready")]
    Ready,
    #[strum(serialize = "due-soon")]
    DueSoon,
    #[strum(serialize = "overdue")]
    Overdue,
    /// The membership ends soon.
    #[strum(serialize = "expiry")]
    Expiry,
    /// A code for a new password, which is never printed.
    #[strum(serialize = "password")]
    Password,
}
stored_as_text!(NoticeKind);

impl NoticeKind {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// What a notice is about.
#[derive(Clone, Copy)]
pub enum Topic<'a> {
    Loan(LoanId),
    SetAside {
        copy: CopyId,
        unit: &'a str,
    },
    /// The member themselves.
    Member,
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = outgoing_mail)]
pub struct Notice {
    pub id: i64,
    #[diesel(select_expression = outgoing_mail::member_id.assume_not_null())]
    pub member: MemberId,
    #[diesel(select_expression = outgoing_mail::notice.assume_not_null())]
    pub kind: NoticeKind,
    pub loan_id: Option<LoanId>,
    pub copy_id: Option<CopyId>,
    pub unit: Option<String>,
    pub attempts: i64,
    /// What the mail server last said.
    pub error: String,
}

/// Replaces a notice on the same topic that is still queued.
pub fn enqueue(
    db: &mut Connection,
    library: LibraryId,
    member: MemberId,
    kind: NoticeKind,
    topic: Topic<'_>,
) -> Result<()> {
    let mut loan_id = None;
    let mut set_aside = None;
    match topic {
        Topic::Loan(loan) => {
            withdraw_for_loans(db, &[loan])?;
            loan_id = Some(loan);
        }
        Topic::SetAside { copy, unit } => {
            let is_about_unit = outgoing_mail::copy_id.eq(copy).and(outgoing_mail::unit.eq(unit));
            diesel::delete(outgoing_mail::table.filter(is_about_unit)).execute(db)?;
            set_aside = Some((copy, unit));
        }
        Topic::Member => withdraw(db, member, kind)?,
    }
    let (copy_id, unit) = set_aside.unzip();
    let row = (
        outgoing_mail::library_id.eq(library),
        outgoing_mail::member_id.eq(member),
        outgoing_mail::notice.eq(kind),
        outgoing_mail::loan_id.eq(loan_id),
        outgoing_mail::copy_id.eq(copy_id),
        outgoing_mail::unit.eq(unit),
        outgoing_mail::attempts.eq(0),
        outgoing_mail::next_try_at.eq(clock::now()),
        outgoing_mail::error.eq(""),
    );
    diesel::insert_into(outgoing_mail::table).values(row).execute(db)?;
    Ok(())
}

pub fn withdraw(db: &mut Connection, member: MemberId, kind: NoticeKind) -> Result<()> {
    let of_member = outgoing_mail::member_id.eq(member).and(outgoing_mail::notice.eq(kind));
    diesel::delete(outgoing_mail::table.filter(of_member)).execute(db)?;
    Ok(())
}

/// The loans about which a reminder to the member has yet to be sent or printed.
pub fn queued_reminders(db: &mut Connection, member: MemberId) -> Result<Vec<LoanId>> {
    let of_member = outgoing_mail::member_id.eq(member).and(outgoing_mail::notice.eq(NoticeKind::Overdue));
    Ok(outgoing_mail::table.filter(of_member).select(outgoing_mail::loan_id.assume_not_null()).load(db)?)
}

/// For loans that have ended or have a new due date.
pub fn withdraw_for_loans(db: &mut Connection, loans: &[LoanId]) -> Result<()> {
    for loans in loans.chunks(CHUNK) {
        diesel::delete(outgoing_mail::table.filter(outgoing_mail::loan_id.eq_any(loans))).execute(db)?;
    }
    Ok(())
}

/// The first of a library's notices that need printing, in the order of their members. With a mail server, those are
/// the ones whose member has no address or whose mail has been given up.
pub fn to_print(db: &mut Connection, library: LibraryId, has_mail: bool, limit: usize) -> Result<Vec<Notice>> {
    first_notices(db, library, has_mail.then_some(false), limit)
}

/// The first of a library's notices that wait for the mail server, in the order of their members.
pub fn to_mail(db: &mut Connection, library: LibraryId, limit: usize) -> Result<Vec<Notice>> {
    first_notices(db, library, Some(true), limit)
}

fn first_notices(
    db: &mut Connection,
    library: LibraryId,
    goes_by_mail: Option<bool>,
    limit: usize,
) -> Result<Vec<Notice>> {
    let mut query = outgoing_mail::table
        .inner_join(members::table)
        .filter(outgoing_mail::library_id.eq(library).and(outgoing_mail::notice.ne(NoticeKind::Password)))
        .select(Notice::as_select())
        .into_boxed();
    if let Some(goes_by_mail) = goes_by_mail {
        query = query.filter(members::email.ne("").and(outgoing_mail::next_try_at.is_not_null()).eq(goes_by_mail));
    }
    Ok(query.order((outgoing_mail::member_id, outgoing_mail::id)).limit(limit.try_into()?).load(db)?)
}

#[derive(QueryableByName)]
struct Count {
    #[diesel(sql_type = BigInt)]
    letters: i64,
}

/// How many letters [`to_print`] would make without a limit: one for each member and kind.
pub fn count_letters_to_print(db: &mut Connection, library: LibraryId, has_mail: bool) -> Result<usize> {
    let is_not_mailed = if has_mail {
        "AND (next_try_at IS NULL OR (SELECT email FROM members WHERE members.id = member_id) = '')"
    } else {
        ""
    };
    let query = format!(
        "SELECT count(*) AS letters FROM (SELECT DISTINCT member_id, notice FROM outgoing_mail \
         WHERE library_id = {library} AND notice <> 'password' {is_not_mailed}) AS to_print"
    );
    let count: Count = on_either!(db, |db| diesel::sql_query(query).get_result(db))?;
    Ok(count.letters.try_into()?)
}

pub fn mark_printed(db: &mut Connection, library: LibraryId, ids: &[i64]) -> Result<()> {
    let is_notice = outgoing_mail::library_id.eq(library).and(outgoing_mail::notice.is_not_null());
    for ids in ids.chunks(CHUNK) {
        diesel::delete(outgoing_mail::table.filter(is_notice).filter(outgoing_mail::id.eq_any(ids))).execute(db)?;
    }
    Ok(())
}
