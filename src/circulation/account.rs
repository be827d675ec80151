//! Everything that a member has, waits for and owes, read in a fixed number of queries.

use std::collections::HashMap;

use anyhow::Result;
use chrono::NaiveDate;

use super::fines;
use super::item::Item;
use super::refusal::Reason;
use super::renew::renewal_terms;
use crate::availability::reservations::{self, Reservation};
use crate::availability::{UnitId, closures};
use crate::catalogue::{Title, records};
use crate::db::{Connection, RecordId};
use crate::libraries::Library;
use crate::members::{Member, charges};
use crate::rules::Money;

pub struct Account {
    /// Loans, and whatever else a loans file has put on the card.
    pub loans: Vec<AccountLoan>,
    pub reservations: Vec<AccountReservation>,
    /// The titles that are reserved.
    pub titles: HashMap<RecordId, Title>,
    pub debt: Money,
}

pub struct AccountLoan {
    pub item: Item,
    /// Accrued, but not yet charged.
    pub fine: Money,
    /// The due date that a renewal would give, or the first thing that blocks it.
    pub renewal: Result<NaiveDate, Reason>,
}

pub struct AccountReservation {
    pub reservation: Reservation,
    /// The place in the queue, until a copy is set aside.
    pub place: Option<usize>,
    pub set_aside: Option<Item>,
}

impl Account {
    pub fn load(db: &mut Connection, library: &Library, today: NaiveDate, member: &Member) -> Result<Self> {
        let mut items = Item::of_member(db, member)?;
        let open = reservations::of_member(db, member.id)?;
        let reserved_records: Vec<_> = open.iter().map(|reservation| reservation.record).collect();
        let all_records: Vec<_> = items.iter().map(Item::record).chain(reserved_records.iter().copied()).collect();
        let queues = reservations::of_records(db, library.id, &all_records)?;
        let debt = charges::debt(db, member.id)?;
        let past_closures = closures::past(db, library.id)?;
        let titles = records::titles(db, &reserved_records)?.into_iter().map(|title| (title.id, title)).collect();

        let mut reservations = Vec::new();
        for reservation in open {
            let position = items.iter().position(|item| reservation.set_aside() == Some(item.id()));
            let set_aside = position.map(|position| items.remove(position));
            reservations.push(AccountReservation { place: reservation.place(&queues), set_aside, reservation });
        }
        let loan = |item: Item| AccountLoan {
            fine: fines::accrued(library, today, &item, member, &past_closures),
            renewal: renewal_terms(library, today, &item, Some(member), debt, &queues)
                .and_then(|terms| terms.blocks.into_iter().next().map_or(Ok(terms.due), Err)),
            item,
        };
        Ok(Self { loans: items.into_iter().map(loan).collect(), reservations, titles, debt })
    }

    pub fn renewable(&self) -> Vec<UnitId> {
        self.loans.iter().filter(|loan| loan.renewal.is_ok()).map(|loan| loan.item.id()).collect()
    }
}
