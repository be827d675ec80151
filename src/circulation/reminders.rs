//! Queues the notices about loans that are due soon or overdue.

use anyhow::Result;
use chrono::{Days, NaiveDate, TimeDelta};
use diesel::prelude::*;

use crate::availability;
use crate::db::schema::loans;
use crate::db::{Connection, LoanId, MemberId};
use crate::libraries::{Library, Transaction};
use crate::mail::notices::{self, NoticeKind, Topic};
use crate::members;
use crate::members::charges::{self, Charge, ChargeKind};
use crate::rules::{Money, NoticeRules};

/// Loans in one transaction, so that no desk waits long.
const BATCH: i64 = 200;

struct Stage {
    /// As stored in `loans.reminded`.
    number: i64,
    days_after_due: i64,
    notice: NoticeKind,
}

/// The latest first, so that a loan that is long overdue gets one letter and not three.
fn stages(rules: &NoticeRules) -> Vec<Stage> {
    let due_soon = Stage { number: 1, days_after_due: -i64::from(rules.due_soon), notice: NoticeKind::DueSoon };
    let overdue =
        |(&days, number): (&u16, i64)| Stage { number, days_after_due: days.into(), notice: NoticeKind::Overdue };
    let mut stages: Vec<_> = (rules.due_soon > 0).then_some(due_soon).into_iter().collect();
    stages.extend(rules.overdue.iter().zip(2..).map(overdue));
    stages.reverse();
    stages
}

struct Batch {
    stage: Stage,
    loans: Vec<(LoanId, MemberId)>,
}

pub fn are_due(db: &mut Connection, library: &Library, today: NaiveDate) -> Result<bool> {
    Ok(next_batch(db, library, today)?.is_some())
}

pub fn remind_batch(tx: &mut Transaction<'_>) -> Result<()> {
    let Some(Batch { stage, loans }) = next_batch(tx.db, tx.library, tx.today)? else { return Ok(()) };
    for (loan, member) in loans {
        let mut is_new_reminder = false;
        if stage.notice == NoticeKind::Overdue {
            // A letter that has not gone out yet is brought up to date. It is neither counted nor charged again.
            let queued = notices::queued_reminders(tx.db, member)?;
            is_new_reminder = !queued.contains(&loan);
            if queued.is_empty() {
                charge_fee(tx, member)?;
            }
        }
        availability::loans::set_reminded(tx.db, loan, stage.number, is_new_reminder)?;
        notices::enqueue(tx.db, tx.library.id, member, stage.notice, Topic::Loan(loan))?;
    }
    Ok(())
}

/// At most once a day, and never to those who pay no fines.
fn charge_fee(tx: &mut Transaction<'_>, id: MemberId) -> Result<()> {
    let profile = &tx.library.profile;
    let Some(fee) = profile.prices.reminder.filter(|&fee| fee > Money::ZERO) else { return Ok(()) };
    let Some(member) = members::find(tx.db, tx.library.id, id)? else { return Ok(()) };
    let is_todays = |charge: &Charge| charge.kind == ChargeKind::Reminder && charge.made_on == tx.today;
    if profile.category(&member.category).is_exempt_from_fines || charges::ledger(tx.db, id)?.iter().any(is_todays) {
        return Ok(());
    }
    charges::add(tx.db, Charge::new(id, tx.today, ChargeKind::Reminder, fee))
}

fn next_batch(db: &mut Connection, library: &Library, today: NaiveDate) -> Result<Option<Batch>> {
    // Nobody needs reminding of what they borrowed or renewed today.
    let yesterday = today - Days::new(1);
    for stage in stages(&library.profile.notices) {
        let earliest_due = if stage.notice == NoticeKind::DueSoon { today } else { NaiveDate::default() };
        let loans: Vec<(LoanId, MemberId)> = loans::table
            .filter(loans::library_id.eq(library.id).and(loans::ended_on.is_null()))
            .filter(loans::due_on.between(earliest_due, today - TimeDelta::days(stage.days_after_due)))
            .filter(loans::member_id.is_not_null().and(loans::reminded.lt(stage.number)))
            .filter(loans::lent_on.is_null().or(loans::lent_on.le(yesterday)))
            .filter(loans::renewed_on.is_null().or(loans::renewed_on.le(yesterday)))
            .order(loans::member_id)
            .select((loans::id, loans::member_id.assume_not_null()))
            .limit(BATCH)
            .load(db)?;
        if !loans.is_empty() {
            return Ok(Some(Batch { stage, loans }));
        }
    }
    Ok(None)
}
