//! Who acts, where and when; and what comes of it.

use chrono::NaiveDate;

use super::{Item, Reason, Refusal, UnitId};
use crate::db::{Connection, MemberId};
use crate::holdings::numbers::NumberError;
use crate::libraries::Library;
use crate::members::{self, Member};
use crate::rules::{Category, Department, Money};
use crate::support::clock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agent {
    Librarian,
    Kiosk,
    /// The member, on the web.
    Reader,
}

/// The doubts that a librarian has seen and overruled.
#[derive(Clone, Copy)]
pub enum Accepted<'a> {
    /// Their codes, with spaces between.
    These(&'a str),
    All,
}

#[derive(Clone, Copy)]
pub struct Desk<'a> {
    pub library: &'a Library,
    /// `None` for a desk that serves every department.
    pub here: Option<&'a Department>,
    pub today: NaiveDate,
    pub agent: Agent,
    pub accepted: Accepted<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deed {
    Lent,
    Renewed,
    Returned,
    Found,
    /// It was free, held or set aside, and has been seen here.
    Received,
    Held,
    Lost,
    Sent,
    Reserved,
}

impl Deed {
    pub fn name(self) -> &'static str {
        ["lent", "renewed", "returned", "found", "received", "held", "lost", "sent", "reserved"][self as usize]
    }
}

/// What else the librarian must know or do.
pub enum Remark {
    /// Subfield u, as written.
    Restricted(String),
    Charged(Money, Member),
    /// What was lost is found, and a charge for it would still stand.
    LossMayBeCharged,
    KeepFor(Member),
    /// With the department's code.
    SendTo(String),
    /// With the place in the queue, unless a copy is set aside.
    Queued(Option<usize>),
}

pub struct Done {
    pub deed: Deed,
    /// As it now is.
    pub item: Item,
    pub remarks: Vec<Remark>,
}

impl<'a> Desk<'a> {
    pub fn new(library: &'a Library, agent: Agent) -> Self {
        Self { library, here: None, today: clock::today(), agent, accepted: Accepted::These("") }
    }

    pub(super) fn item(&self, db: &mut Connection, unit: &UnitId) -> Result<Item, Refusal> {
        let item = Item::load(db, self.library.id, std::slice::from_ref(unit))?.pop();
        Ok(item.ok_or_else(|| Reason::UnknownCopy(NumberError::Number(unit.to_string())))?)
    }

    pub(super) fn member(&self, db: &mut Connection, id: MemberId) -> Result<Member, Refusal> {
        Ok(members::find(db, self.library.id, id)?.ok_or(Reason::UnknownMember)?)
    }

    pub(super) fn category(&self, member: &Member) -> Category {
        self.library.profile.category(&member.category)
    }

    /// What keeps a member from borrowing, renewing and reserving: for good, or as a doubt.
    pub fn standing(&self, member: &Member, debt: Money) -> Result<Option<Reason>, Reason> {
        match member.expires_on {
            _ if !member.block.is_empty() => Err(Reason::Blocked(member.block.clone())),
            Some(last) if member.has_expired(self.today) => Err(Reason::Expired(last)),
            _ => Ok(self.category(member).debt.is_some_and(|most| debt > most).then_some(Reason::Debt(debt))),
        }
    }

    pub(super) fn weigh(&self, mut doubts: Vec<Reason>) -> Result<(), Refusal> {
        let is_accepted = |doubt: &Reason| match self.accepted {
            Accepted::These(codes) => codes.split(' ').any(|code| code == doubt.code()),
            Accepted::All => true,
        };
        match self.agent {
            _ if doubts.is_empty() => Ok(()),
            Agent::Librarian if doubts.iter().all(is_accepted) => Ok(()),
            Agent::Librarian => Err(Refusal::Doubts(doubts)),
            Agent::Kiosk | Agent::Reader => Err(doubts.swap_remove(0).into()),
        }
    }

    pub(super) fn not_past(&self, date: NaiveDate) -> Result<NaiveDate, Reason> {
        if date < self.today { Err(Reason::DateInPast) } else { Ok(date) }
    }
}
