// SHIM: forwards to the functions that take a transaction.

use std::ops::RangeInclusive;

use chrono::NaiveDate;

use super::{Event, IssueRef, Volume};
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::{Copy, Keeper, Refusal};
use crate::rules::Department;
use crate::support::i18n::Messages;

pub fn of_record(db: &mut Connection, keeper: &Keeper<'_>, record: RecordId) -> anyhow::Result<Vec<Volume>> {
    super::volumes_of_record(db, keeper.library.id, record)
}

impl Volume {
    pub fn of_copies(db: &mut Connection, copies: Vec<Copy>) -> anyhow::Result<Vec<Self>> {
        super::volumes_of_copies(db, copies)
    }
}

impl Keeper<'_> {
    pub fn check_in(&self, db: &mut Connection, ids: &[CopyId], label: &str, event: &Event) -> Result<(), Refusal> {
        self.write(db, |tx| super::check_in(tx, ids, label, event))
    }

    pub fn claim(&self, db: &mut Connection, issues: &[(CopyId, &str)]) -> Result<(), Refusal> {
        let issues: Vec<_> = issues.iter().map(|&(volume, label)| IssueRef { volume, label }).collect();
        self.write(db, |tx| super::claim_issues(tx, &issues))
    }

    pub fn set_closed(&self, db: &mut Connection, ids: &[CopyId], is_closed: bool) -> Result<(), Refusal> {
        self.write(db, |tx| if is_closed { super::close_volumes(tx, ids) } else { super::reopen_volumes(tx, ids) })
    }

    pub fn subscribe(
        &self,
        db: &mut Connection,
        record: RecordId,
        department: Option<&Department>,
        day: NaiveDate,
        t: &Messages,
    ) -> Result<CopyId, Refusal> {
        self.write(db, |tx| super::subscribe(tx, record, department, day, t))
    }

    pub fn expect_between(
        &self,
        db: &mut Connection,
        id: CopyId,
        days: RangeInclusive<NaiveDate>,
        t: &Messages,
    ) -> Result<(), Refusal> {
        self.write(db, |tx| super::expect_between(tx, id, days, t))
    }
}
