//! What the desk does to a unit without lending it: hold it back, mark it lost, send it elsewhere.

use chrono::NaiveDate;

use super::{Deed, Desk, Done, Item, Reason, Refusal, UnitId, fines, queue};
use crate::db::Connection;
use crate::rules::{Department, LendingBar, Loan, LoanStatus};

impl Desk<'_> {
    /// Status B. Without a date, for as long as a reservation would wait.
    pub fn hold(&self, db: &mut Connection, unit: &UnitId, until: Option<NaiveDate>) -> Result<Done, Refusal> {
        db.change_catalogue(|db| {
            let mut item = self.on_premises(db, unit)?;
            let date = until.map_or_else(|| Ok(self.waits_until(&item)), |until| self.chosen_date(until))?;
            self.weigh(Vec::from_iter(item.status().filter(|it| it.is_reservation()).map(|_| Reason::SetAside)))?;
            item.mark(db, self.library, Some(Loan { status: LoanStatus::HeldForPreparation, date: Some(date) }), None)?;
            queue::seen(db, &item)?;
            self.serve_queue(db, item.record(), None)?;
            Ok(Done { deed: Deed::Held, item, remarks: Vec::new() })
        })
    }

    /// Status L. A borrower is charged, and a reservation that had the unit gets another.
    pub fn lose(&self, db: &mut Connection, unit: &UnitId) -> Result<Done, Refusal> {
        db.change_catalogue(|db| {
            let (mut item, mut remarks) = (self.circulating(db, unit)?, Vec::new());
            if item.purpose().is_some() {
                remarks = self.close_loan(db, &item)?;
                remarks.extend(fines::charge_loss(db, self, &item)?);
            }
            item.mark(db, self.library, Some(Loan { status: LoanStatus::Lost, date: Some(self.today) }), None)?;
            queue::seen(db, &item)?;
            self.serve_queue(db, item.record(), None)?;
            Ok(Done { deed: Deed::Lost, item, remarks })
        })
    }

    /// Status D, or onto a bookmobile; to its own department, back home.
    pub fn send(&self, db: &mut Connection, unit: &UnitId, to: &Department) -> Result<Done, Refusal> {
        db.change_catalogue(|db| {
            let mut item = self.on_premises(db, unit)?;
            match item.status() {
                _ if !to.circulation => return Err(Reason::UnknownDepartment.into()),
                Some(status) if status.is_reservation() => return Err(Reason::SetAside.into()),
                _ if item.department(self.library.policy()) == Some(to) => return Err(Reason::AlreadyThere.into()),
                _ => item.put(db, self.library, item.loan(), Some(to))?,
            }
            queue::seen(db, &item)?;
            Ok(Done { deed: Deed::Sent, item, remarks: Vec::new() })
        })
    }

    fn circulating(&self, db: &mut Connection, unit: &UnitId) -> Result<Item, Refusal> {
        let (item, policy) = (self.item(db, unit)?, self.library.policy());
        match item.status() {
            _ if !policy.circulates_in(item.own_department(policy)) => {
                Err(Reason::Barred(LendingBar::NoCirculation).into())
            }
            Some(LoanStatus::Lost) => Err(Reason::Lost.into()),
            _ => Ok(item),
        }
    }

    fn on_premises(&self, db: &mut Connection, unit: &UnitId) -> Result<Item, Refusal> {
        let item = self.circulating(db, unit)?;
        if item.purpose().is_some() { Err(Reason::OnLoan.into()) } else { Ok(item) }
    }
}
