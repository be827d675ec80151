//! A unit is scanned as being here: returned, found, prepared, pulled from the shelf, or arrived.

use super::{
    Agent, Deed, Desk, Done, Item, Reason, Refusal, Remark, UnitId, activity, fines, history, queue, reservations,
};
use crate::db::Connection;
use crate::rules::LoanStatus;

impl Desk<'_> {
    pub fn take_back(&self, db: &mut Connection, unit: &UnitId) -> Result<Done, Refusal> {
        db.change_catalogue(|db| {
            let item = self.item(db, unit)?;
            self.receive(db, item)
        })
    }

    /// Like `take_back`, but refuses what is not on loan, so that a request sent twice changes nothing more.
    pub fn take_back_loan(&self, db: &mut Connection, unit: &UnitId) -> Result<Done, Refusal> {
        db.change_catalogue(|db| {
            let item = self.item(db, unit)?;
            let is_found = item.status() == Some(LoanStatus::Lost) && self.agent == Agent::Librarian;
            if item.purpose().is_some() || is_found { self.receive(db, item) } else { Err(Reason::NotOnLoan.into()) }
        })
    }

    fn receive(&self, db: &mut Connection, mut item: Item) -> Result<Done, Refusal> {
        let (before, was_uncollected) = (item.state(), queue::seen(db, &item)?);
        if item.status().is_some_and(LoanStatus::is_reservation) && reservations::of_item(db, &item)?.is_none() {
            self.weigh(vec![Reason::SetAsideElsewhere])?;
        }
        let deed = match item.status() {
            _ if item.purpose().is_some() => Deed::Returned,
            Some(LoanStatus::Lost) => Deed::Found,
            _ => Deed::Received,
        };
        let is_priced = deed == Deed::Found && self.library.profile.prices.lost.is_some();
        let mut remarks = Vec::from_iter(is_priced.then_some(Remark::LossMayBeCharged));
        if deed == Deed::Returned {
            remarks = self.close_loan(db, &item)?;
            activity::count(db, self.library.id, self.today, 0, 1)?;
        }
        if let Some(mut onward) = self.offer(db, &mut item)? {
            remarks.append(&mut onward);
            return Ok(Done { deed, item, remarks });
        }

        let policy = self.library.policy();
        let own = item.own_department(policy);
        // What was transferred stays where it was sent, unless it turns up elsewhere.
        let was_sent =
            item.department(policy).filter(|&sent| self.here.map_or(before.loan.is_some(), |here| here == sent));
        item.put(db, self.library, None, self.here.or(was_sent.filter(|sent| sent.bookmobile)))?;
        if item.state() == before && before.at.is_none() && !was_uncollected {
            return Err(Reason::NotOnLoan.into());
        }
        let is_astray = item.department(policy) != own && was_sent.is_none_or(|sent| Some(sent) == own);
        remarks.extend(own.filter(|_| is_astray).map(|own| Remark::SendTo(own.code.clone())));
        Ok(Done { deed, item, remarks })
    }

    /// Charges for lateness, and notes the loan for a member who keeps a history.
    pub(super) fn close_loan(&self, db: &mut Connection, item: &Item) -> anyhow::Result<Vec<Remark>> {
        let member = item.member(db, self.library.id)?;
        if let Some(member) = member.as_ref().filter(|member| member.keeps_history) {
            history::add(db, member.id, item, self.today)?;
        }
        Ok(Vec::from_iter(fines::charge_lateness(db, self, item, member.as_ref())?))
    }
}
