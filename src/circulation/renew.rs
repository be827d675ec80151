//! Renews a loan.

use chrono::NaiveDate;

use super::check_out::restriction;
use super::item::Course;
use super::reservations::{self, Reservation};
use super::{Deed, Desk, Done, Item, Reason, Refusal, Remark, UnitId, fines};
use crate::db::{Connection, MemberId};
use crate::members::Member;
use crate::rules::{Loan, Mode, Money};

impl Desk<'_> {
    /// With `borrower`, only that member's loan. `until` replaces the date that the rules give.
    pub fn renew(
        &self,
        db: &mut Connection,
        borrower: Option<MemberId>,
        unit: &UnitId,
        until: Option<NaiveDate>,
    ) -> Result<Done, Refusal> {
        db.change_catalogue(|db| {
            let mut item = self.item(db, unit)?;
            let member = item.member(db, self.library.id)?;
            if borrower.is_some_and(|id| member.as_ref().is_none_or(|member| member.id != id)) {
                return Err(Reason::NotOnLoan.into());
            }
            let debt = member.as_ref().map(|member| fines::debt(db, member.id)).transpose()?.unwrap_or_default();
            let queue = reservations::of_records(db, self.library.id, &[item.record()])?;
            let is_open_ended = item.purpose().is_some() && item.loan().is_some_and(|loan| loan.is_open_ended());
            let (due, mut doubts) = match until {
                Some(until) if is_open_ended => (until, Vec::new()),
                _ => self.renewal(&item, member.as_ref(), debt, &queue)?,
            };
            let due = until.map_or(Ok(due), |until| self.chosen_date(until))?;
            doubts.extend(item.due().filter(|&present| due < present).map(Reason::Shortens));
            self.weigh(doubts)?;

            let mut remarks = restriction(&item);
            let charged = fines::charge_lateness(db, self, &item, member.as_ref())?;
            let fined = item.course.fined + if let Some(Remark::Charged(amount, _)) = &charged { amount.0 } else { 0 };
            remarks.extend(charged);
            let renewals = item.course.renewals + 1;
            item.course = Course { renewed_on: Some(self.today), renewals, reminded: 0, fined, ..item.course };
            let loan = item.loan().map(|loan| Loan { date: Some(due), ..loan });
            item.put(db, self.library, loan, item.department(self.library.policy()))?;
            Ok(Done { deed: Deed::Renewed, item, remarks })
        })
    }

    /// The date that a renewal would give, counted from the due date or, once that is past, from today;
    /// and the doubts about it.
    pub(super) fn renewal(
        &self,
        item: &Item,
        member: Option<&Member>,
        debt: Money,
        queue: &[Reservation],
    ) -> Result<(NaiveDate, Vec<Reason>), Reason> {
        let (policy, purpose) = (self.library.policy(), item.purpose().ok_or(Reason::NotOnLoan)?);
        let terms =
            policy.lending(item.title.facts.material, &item.copy.holding.facts, purpose).map_err(Reason::Barred)?;
        let is_open_ended = item.loan().is_some_and(|loan| loan.is_open_ended());
        let period = terms.renewal.filter(|_| !is_open_ended).ok_or(Reason::NotRenewable)?;
        let most = member.and_then(|member| self.category(member).renewals);
        let doubts = [
            queue.iter().any(|it| it.set_aside().is_none() && it.is_served_by(policy, item)).then_some(Reason::Awaited),
            (terms.mode == Mode::Conditional).then_some(Reason::Conditional(terms.marks.p, terms.marks.q)),
            member.map(|member| self.standing(member, debt)).transpose()?.flatten(),
            most.filter(|&most| item.course.renewals >= most.into()).map(Reason::RenewalLimit),
            (item.course.renewed_on == Some(self.today)).then_some(Reason::RenewedToday),
        ];
        let start = item.due().unwrap_or(self.today).max(self.today);
        Ok((self.library.profile.calendar.due(start, period), doubts.into_iter().flatten().collect()))
    }
}
