//! Queues the notices about loans that are due soon or overdue.

use anyhow::Result;
use chrono::{Days, NaiveDate, TimeDelta};
use diesel::prelude::*;

use crate::availability;
use crate::db::schema::loans;
use crate::db::{Connection, LibraryId, LoanId, MemberId};
use crate::libraries::Transaction;
use crate::mail::notices::{self, NoticeKind, Topic};

/// Loans in one transaction, so that no desk waits long.
const BATCH: i64 = 200;

struct Stage {
    /// As stored in `loans.reminded`.
    number: i64,
    days_after_due: i64,
    notice: NoticeKind,
}

/// The latest first, so that a loan that is long overdue gets one letter and not three.
const STAGES: [Stage; 4] = [
    Stage { number: 4, days_after_due: 29, notice: NoticeKind::Overdue },
    Stage { number: 3, days_after_due: 15, notice: NoticeKind::Overdue },
    Stage { number: 2, days_after_due: 1, notice: NoticeKind::Overdue },
    Stage { number: 1, days_after_due: -3, notice: NoticeKind::DueSoon },
];

struct Batch {
    stage: &'static Stage,
    loans: Vec<(LoanId, MemberId)>,
}

pub fn are_due(db: &mut Connection, library: LibraryId, today: NaiveDate) -> Result<bool> {
    Ok(next_batch(db, library, today)?.is_some())
}

pub fn remind_batch(tx: &mut Transaction<'_>) -> Result<()> {
    let Some(batch) = next_batch(tx.db, tx.library.id, tx.today)? else { return Ok(()) };
    for (loan, member) in batch.loans {
        availability::loans::set_reminded(tx.db, loan, batch.stage.number)?;
        notices::enqueue(tx.db, tx.library.id, member, batch.stage.notice, Topic::Loan(loan))?;
    }
    Ok(())
}

fn next_batch(db: &mut Connection, library: LibraryId, today: NaiveDate) -> Result<Option<Batch>> {
    // Nobody needs reminding of what they borrowed or renewed today.
    let yesterday = today - Days::new(1);
    for stage in &STAGES {
        let loans: Vec<(LoanId, MemberId)> = loans::table
            .filter(loans::library_id.eq(library).and(loans::ended_on.is_null()))
            .filter(loans::due_on.le(today - TimeDelta::days(stage.days_after_due)))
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
