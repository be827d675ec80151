//! Why the desk does not do something, or not without being asked twice.

use chrono::NaiveDate;

use crate::holdings::numbers::NumberError;
use crate::rules::{Bar, LendingBar, Money, P, Q};

#[derive(Debug)]
pub enum Reason {
    UnknownMember,
    UnknownCopy(NumberError),
    /// A volume was named without one of these units.
    WhichUnit(String),
    UnknownDepartment,
    Blocked(String),
    Expired(NaiveDate),
    Debt(Money),
    LoanLimit(u16),
    RenewalLimit(u16),
    ReservationLimit(u16),
    Barred(LendingBar),
    Conditional(P, Q),
    DeskOnly,
    OnLoan,
    AlreadyBorrowed,
    NotOnLoan,
    Lost,
    Held,
    SetAside,
    /// Reserved by a loans file, so in no queue.
    SetAsideElsewhere,
    AlreadyThere,
    DateInPast,
    NotRenewable,
    RenewedToday,
    /// The new due date is before this one.
    Shortens(NaiveDate),
    Awaited,
    NotReservable(Bar),
    NoReservations,
    AlreadyReserved,
    UnknownReservation,
}

impl Reason {
    /// Stable, for programs. With `refusal-` before it, the id of its message.
    pub fn code(&self) -> &'static str {
        match self {
            Self::UnknownMember => "unknown-member",
            Self::UnknownCopy(_) => "unknown-copy",
            Self::WhichUnit(_) => "which-unit",
            Self::UnknownDepartment => "unknown-department",
            Self::Blocked(_) => "member-blocked",
            Self::Expired(_) => "membership-expired",
            Self::Debt(_) => "debt",
            Self::LoanLimit(_) => "loan-limit",
            Self::RenewalLimit(_) => "renewal-limit",
            Self::ReservationLimit(_) => "reservation-limit",
            Self::Barred(LendingBar::NoCirculation) => "no-circulation",
            Self::Barred(LendingBar::WrittenOff) => "written-off",
            Self::Barred(LendingBar::Unreadable) => "unreadable-copy",
            Self::Barred(LendingBar::Material) => "barred-material",
            Self::Barred(LendingBar::SubfieldU) => "barred-by-u",
            Self::Barred(LendingBar::Table(..)) => "barred",
            Self::Conditional(..) => "conditional",
            Self::DeskOnly => "desk-only",
            Self::OnLoan => "on-loan",
            Self::AlreadyBorrowed => "already-borrowed",
            Self::NotOnLoan => "not-on-loan",
            Self::Lost => "lost",
            Self::Held => "held",
            Self::SetAside => "set-aside",
            Self::SetAsideElsewhere => "set-aside-elsewhere",
            Self::AlreadyThere => "already-there",
            Self::DateInPast => "date-in-past",
            Self::NotRenewable => "not-renewable",
            Self::RenewedToday => "renewed-today",
            Self::Shortens(_) => "shortens",
            Self::Awaited => "awaited",
            Self::NotReservable(_) => "not-reservable",
            Self::NoReservations => "no-reservations",
            Self::AlreadyReserved => "already-reserved",
            Self::UnknownReservation => "unknown-reservation",
        }
    }
}

#[derive(Debug)]
pub enum Refusal {
    Final(Reason),
    /// A librarian may go ahead in spite of these.
    Doubts(Vec<Reason>),
    Failed(anyhow::Error),
}

impl From<Reason> for Refusal {
    fn from(reason: Reason) -> Self {
        Self::Final(reason)
    }
}

impl From<anyhow::Error> for Refusal {
    fn from(error: anyhow::Error) -> Self {
        Self::Failed(error)
    }
}

impl From<diesel::result::Error> for Refusal {
    fn from(error: diesel::result::Error) -> Self {
        Self::Failed(error.into())
    }
}

impl Refusal {
    /// The reasons, and whether a librarian may overrule them; or the failure that it really is.
    pub fn explained(self) -> anyhow::Result<(Vec<Reason>, bool)> {
        match self {
            Self::Final(reason) => Ok((vec![reason], false)),
            Self::Doubts(reasons) => Ok((reasons, true)),
            Self::Failed(error) => Err(error),
        }
    }
}
