//! Lends a unit.

use chrono::NaiveDate;
use diesel::prelude::*;

use super::item::Course;
use super::{Agent, Deed, Desk, Done, Item, Reason, Refusal, Remark, UnitId, activity, fines, queue, reservations};
use crate::db::schema::unit_states;
use crate::db::{Connection, MemberId};
use crate::members::Member;
use crate::rules::{Loan, LoanStatus, Mode, Purpose};

impl Desk<'_> {
    /// `until` replaces the due date that the rules give; [`Loan::NO_END`] leaves it open.
    pub fn lend(
        &self,
        db: &mut Connection,
        member: MemberId,
        unit: &UnitId,
        purpose: Purpose,
        until: Option<NaiveDate>,
    ) -> Result<Done, Refusal> {
        db.change_catalogue(|db| {
            let (member, mut item, policy) = (self.member(db, member)?, self.item(db, unit)?, self.library.policy());
            let taken = taken(&item, &member)?;
            let terms = policy.lending(item.title.facts.material, &item.copy.holding.facts, purpose);
            let terms = terms.map_err(Reason::Barred)?;
            let restricted = match terms.mode {
                Mode::Conditional => Some(Reason::Conditional(terms.marks.p, terms.marks.q)),
                Mode::DeskOnly if self.agent != Agent::Librarian => Some(Reason::DeskOnly),
                _ => None,
            };
            let standing = self.standing(&member, fines::debt(db, member.id)?)?;
            let due = match (until, terms.period) {
                (Some(until), _) => self.chosen_date(until)?,
                (None, Some(period)) => self.library.profile.calendar.due(self.today, period),
                (None, None) => self.today,
            };
            self.weigh([taken, restricted, standing, self.at_limit(db, &member)?].into_iter().flatten().collect())?;

            // Away from its own department only as a transfer left it, or on a bookmobile.
            let place = self.here.filter(|here| here.bookmobile).or(item.department(policy));
            item.patron = Some(member.card.clone());
            item.course = Course { lent_on: Some(self.today), ..Course::default() };
            item.put(db, self.library, Some(Loan { status: purpose.status(), date: Some(due) }), place)?;
            queue::seen(db, &item)?;
            for fulfilled in reservations::of_member(db, member.id)?.iter().filter(|it| it.is_for(&item)) {
                self.end(db, fulfilled)?;
            }
            self.serve_queue(db, item.record(), None)?;
            activity::count(db, self.library.id, self.today, 1, 0)?;
            Ok(Done { deed: Deed::Lent, remarks: restriction(&item), item })
        })
    }

    pub(super) fn chosen_date(&self, until: NaiveDate) -> Result<NaiveDate, Reason> {
        let is_exact = Some(until) == Loan::NO_END || self.not_past(until)? == self.today;
        Ok(if is_exact { until } else { self.library.profile.calendar.open_from(until) })
    }

    fn at_limit(&self, db: &mut Connection, member: &Member) -> Result<Option<Reason>, Refusal> {
        let Some(most) = self.category(member).loans else { return Ok(None) };
        let on_card = unit_states::library_id.eq(self.library.id).and(unit_states::patron.eq(&member.card));
        let is_loan = unit_states::status.eq_any(Purpose::ALL.map(|purpose| purpose.status().code()));
        let loans: i64 = unit_states::table.filter(on_card.and(is_loan)).count().get_result(db)?;
        Ok((loans >= most.into()).then_some(Reason::LoanLimit(most)))
    }
}

/// What the unit's present status has against a loan: for good, or as a doubt.
fn taken(item: &Item, member: &Member) -> Result<Option<Reason>, Reason> {
    let is_theirs = item.patron.as_ref() == Some(&member.card);
    match item.status() {
        None => Ok(None),
        Some(LoanStatus::Lost) => Err(Reason::Lost),
        Some(LoanStatus::HeldForPreparation) => Ok(Some(Reason::Held)),
        Some(status) if status.is_reservation() => Ok((!is_theirs).then_some(Reason::SetAside)),
        Some(_) if is_theirs => Err(Reason::AlreadyBorrowed),
        Some(_) => Err(Reason::OnLoan),
    }
}

/// The warning of subfield u.
pub(super) fn restriction(item: &Item) -> Vec<Remark> {
    Vec::from_iter(item.copy.value('u').map(|written| Remark::Restricted(written.to_owned())))
}
