//! Why an action is blocked.

use chrono::NaiveDate;

use crate::holdings::numbers::NumberError;
use crate::libraries::request_keys::RepeatedError;
use crate::rules::{LendingBlock, Money, P, Q, ReservationBlock};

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
    Barred(LendingBlock),
    Conditional(P, Q),
    DeskOnly,
    OnLoan,
    AlreadyBorrowed,
    NotOnLoan,
    Lost,
    Withheld,
    SetAside,
    /// A loans file set it aside, so no reservation here says for whom.
    SetAsideElsewhere,
    AlreadyThere,
    DateInPast,
    DateInFuture,
    /// A return is dated before this day, on which the unit was lent.
    BeforeLoan(NaiveDate),
    LentSince,
    NotRenewable,
    RenewedToday,
    /// The new due date is before this one.
    Shortens(NaiveDate),
    /// Another member waits for it.
    Awaited,
    NotReservable(ReservationBlock),
    NoReservations,
    AlreadyReserved,
    UnknownReservation,
    /// Something else has happened to the title since the action that is to be undone.
    ChangedSince,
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
            Self::Barred(LendingBlock::NoCirculation) => "no-circulation",
            Self::Barred(LendingBlock::WrittenOff) => "written-off",
            Self::Barred(LendingBlock::Unreadable) => "unreadable-copy",
            Self::Barred(LendingBlock::Material) => "barred-material",
            Self::Barred(LendingBlock::SubfieldU) => "barred-by-u",
            Self::Barred(LendingBlock::Table(..)) => "barred",
            Self::Conditional(..) => "conditional",
            Self::DeskOnly => "desk-only",
            Self::OnLoan => "on-loan",
            Self::AlreadyBorrowed => "already-borrowed",
            Self::NotOnLoan => "not-on-loan",
            Self::Lost => "lost",
            Self::Withheld => "held",
            Self::SetAside => "set-aside",
            Self::SetAsideElsewhere => "set-aside-elsewhere",
            Self::AlreadyThere => "already-there",
            Self::DateInPast => "date-in-past",
            Self::DateInFuture => "date-in-future",
            Self::BeforeLoan(_) => "before-loan",
            Self::LentSince => "lent-since",
            Self::ChangedSince => "changed-since",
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
    Block(Reason),
    /// A librarian may go ahead in spite of these.
    OverridableBlocks(Vec<Reason>),
    Failed(anyhow::Error),
}

impl From<Reason> for Refusal {
    fn from(reason: Reason) -> Self {
        Self::Block(reason)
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

/// What a refusal has to say to whoever asked.
pub struct Blocks {
    pub reasons: Vec<Reason>,
    pub can_override: bool,
}

impl Refusal {
    /// The request's key has been used, so the action has been carried out before.
    pub fn is_repeat(&self) -> bool {
        matches!(self, Self::Failed(error) if error.is::<RepeatedError>())
    }

    /// A failure stays an error.
    pub fn into_blocks(self) -> anyhow::Result<Blocks> {
        match self {
            Self::Block(reason) => Ok(Blocks { reasons: vec![reason], can_override: false }),
            Self::OverridableBlocks(reasons) => Ok(Blocks { reasons, can_override: true }),
            Self::Failed(error) => Err(error),
        }
    }
}
