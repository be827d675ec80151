//! Everything that a member has, waits for and owes, read in a fixed number of queries.

use std::collections::HashMap;

use anyhow::Result;
use chrono::NaiveDate;

use super::reservations::{self, Reservation};
use super::{Desk, Item, Reason, fines};
use crate::availability::closures;
use crate::catalogue::{Title, records};
use crate::db::{Connection, RecordId};
use crate::members::Member;
use crate::rules::Money;

pub struct Account {
    /// Loans, and what a loans file has put on the card.
    pub borrowed: Vec<Borrowed>,
    pub wishes: Vec<Wish>,
    /// Of the wishes.
    pub titles: HashMap<RecordId, Title>,
    pub debt: Money,
}

pub struct Borrowed {
    pub item: Item,
    /// Not yet charged.
    pub fine: Money,
    /// The new due date, or the first thing that stands in its way.
    pub renewal: Result<NaiveDate, Reason>,
}

pub struct Wish {
    pub reservation: Reservation,
    /// In the queue, until a copy is set aside.
    pub place: Option<usize>,
    pub item: Option<Item>,
}

impl Account {
    pub fn load(db: &mut Connection, desk: &Desk<'_>, member: &Member) -> Result<Self> {
        let (mut items, own) = (Item::of_member(db, member)?, reservations::of_member(db, member.id)?);
        let wished: Vec<_> = own.iter().map(|reservation| reservation.record).collect();
        let all: Vec<_> = items.iter().map(Item::record).chain(wished.iter().copied()).collect();
        let queues = reservations::of_records(db, member.library_id, &all)?;
        let (debt, past_closures) = (fines::debt(db, member.id)?, closures::past(db, member.library_id)?);

        let wish = |reservation: Reservation| {
            let at = items.iter().position(|item| reservation.set_aside() == Some(item.id()));
            Wish { place: reservation.place(&queues), item: at.map(|at| items.remove(at)), reservation }
        };
        let wishes = own.into_iter().map(wish).collect();
        let borrowed = |item: Item| Borrowed {
            fine: fines::accrued(desk, &item, member, &past_closures),
            renewal: desk
                .renewal(&item, Some(member), debt, &queues)
                .and_then(|(due, doubts)| doubts.into_iter().next().map_or(Ok(due), Err)),
            item,
        };
        let titles = records::titles(db, &wished)?.into_iter().map(|title| (title.id, title)).collect();
        Ok(Self { borrowed: items.into_iter().map(borrowed).collect(), wishes, titles, debt })
    }
}
