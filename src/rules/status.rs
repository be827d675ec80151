//! Section 6: the status of one copy or issue, and the order of statuses.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr};

use super::codes::{P, Q};
use super::comment::Comment;
use super::copy::CopyCodes;
use super::period::Period;
use super::policy::{Material, Policy};
use super::pq::Mode;

/// The statuses that circulation gives to a copy that is not free.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, Serialize, Deserialize)]
pub enum LoanStatus {
    #[strum(serialize = "C")]
    Home,
    #[strum(serialize = "S")]
    ReadingRoom,
    #[strum(serialize = "K")]
    Routing,
    #[strum(serialize = "MI")]
    Interlibrary,
    #[strum(serialize = "O")]
    Reserved,
    #[strum(serialize = "W")]
    ReadyForPickUp,
    #[strum(serialize = "U")]
    ReservedForReadingRoom,
    #[strum(serialize = "B")]
    HeldForPreparation,
    #[strum(serialize = "L")]
    Lost,
}

impl LoanStatus {
    pub const ALL: [Self; 9] = [
        Self::Home,
        Self::ReadingRoom,
        Self::Routing,
        Self::Reserved,
        Self::ReadyForPickUp,
        Self::ReservedForReadingRoom,
        Self::HeldForPreparation,
        Self::Lost,
        Self::Interlibrary,
    ];

    pub fn code(self) -> &'static str {
        self.into()
    }

    pub fn parse(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|status| status.code().eq_ignore_ascii_case(code))
    }

    pub fn is_reservation(self) -> bool {
        matches!(self, Self::Reserved | Self::ReadyForPickUp | Self::ReservedForReadingRoom)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DatedStatus {
    pub status: LoanStatus,
    /// The due date, the last day of waiting for pick-up, or the day of the loss.
    pub date: Option<NaiveDate>,
}

impl DatedStatus {
    /// 31.12.9999 stands for a loan without end.
    pub const NO_END: Option<NaiveDate> = NaiveDate::from_ymd_opt(9999, 12, 31);

    pub fn is_open_ended(&self) -> bool {
        self.date == Self::NO_END
    }

    pub fn known_date(&self) -> Option<NaiveDate> {
        self.date.filter(|_| !self.is_open_ended())
    }
}

/// What circulation knows about one unit. The default is free, in its own department.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct UnitState {
    pub loan: Option<DatedStatus>,
    /// The department where it now is, if not its own.
    pub at: Option<String>,
}

/// A unit as its own subfields and the library's tables describe it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shelf {
    pub comment: Comment,
    /// For a loan home, if any rule gives one.
    pub period: Option<Period>,
    pub p: P,
    pub q: Q,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    OnShelf(Shelf),
    /// In a library or department that records no loans, so nobody knows whether it is free.
    WithoutCirculation(Shelf),
    Taken(DatedStatus),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Whereabouts {
    Bookmobile(String),
    OtherDepartment(String),
}

impl Whereabouts {
    pub fn code(&self) -> &str {
        let (Self::Bookmobile(code) | Self::OtherDepartment(code)) = self;
        code
    }
}

/// A status as a hit list words it, without period, date or place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Headline {
    OnShelf(Comment),
    WithoutCirculation(Comment),
    Lent,
    Reserved,
}

/// The groups of section 6.1, the most favourable first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Free(Comment),
    PerhapsFree(Comment),
    Lent,
    Reserved,
    Other { comment: Comment, without_circulation: bool },
}

impl Headline {
    /// The order of section 6.1; less is more favourable.
    pub fn rank(self) -> impl Ord {
        use Comment::{ConditionalHome, ConditionalReadingRoom, Home, ReadingRoom, ViewOnly};
        match self {
            Self::OnShelf(comment) if comment <= ViewOnly => Rank::Free(comment),
            Self::WithoutCirculation(Home | ConditionalHome) => Rank::PerhapsFree(Home),
            Self::WithoutCirculation(ReadingRoom | ConditionalReadingRoom | ViewOnly) => Rank::PerhapsFree(ReadingRoom),
            Self::Lent => Rank::Lent,
            Self::Reserved => Rank::Reserved,
            Self::OnShelf(comment) => Rank::Other { comment, without_circulation: false },
            Self::WithoutCirculation(comment) => Rank::Other { comment, without_circulation: true },
        }
    }
}

impl Status {
    /// What the copy's own row begins with, and sorts by.
    pub fn row_headline(self) -> Headline {
        match self {
            Self::OnShelf(shelf) => Headline::OnShelf(shelf.comment),
            Self::WithoutCirculation(shelf) => Headline::WithoutCirculation(shelf.comment),
            Self::Taken(loan) if loan.status.is_reservation() => Headline::Reserved,
            Self::Taken(_) => Headline::Lent,
        }
    }

    /// Like [`Self::row_headline`], except that status B reads "v pripravi" in a hit list though lent in its row.
    pub fn hit_headline(self) -> Headline {
        match self {
            Self::Taken(DatedStatus { status: LoanStatus::HeldForPreparation, .. }) => {
                Headline::OnShelf(Comment::InPreparation)
            }
            _ => self.row_headline(),
        }
    }

    /// The q and p that tell a reader why a copy is not for loan, or only conditionally.
    pub fn explanation(self) -> Option<(Q, P)> {
        let (Self::OnShelf(shelf) | Self::WithoutCirculation(shelf)) = self else { return None };
        let needs_one =
            matches!(shelf.comment, Comment::NotForLoan | Comment::ConditionalHome | Comment::ConditionalReadingRoom);
        needs_one.then_some((shelf.q, shelf.p))
    }

    pub(super) fn shows_whereabouts(self) -> bool {
        match self {
            Self::OnShelf(shelf) => shelf.comment <= Comment::ConditionalReadingRoom,
            Self::WithoutCirculation(_) => false,
            Self::Taken(_) => true,
        }
    }
}

/// Which rule gave a loan period.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PeriodSource {
    SubfieldP,
    P1Setting,
    SubfieldU,
    Table,
}

impl Policy {
    /// The period of a loan home and the rule that gave it, by points 2.1 to 4 of section 6.2.
    pub fn loan_period(&self, material: Material, marks: CopyCodes) -> Option<(Period, PeriodSource)> {
        let by_level = match (marks.p, self.p1_loan_period) {
            _ if self.cell(marks.p, marks.q).home == Mode::DeskOnly => None,
            (P::UP_TO_7_DAYS, Some(period)) => Some((period, PeriodSource::P1Setting)),
            (P::UP_TO_7_DAYS | P::SEVEN_DAYS, _) => Some((Period::Days(7), PeriodSource::SubfieldP)),
            (P::FOURTEEN_DAYS, _) => Some((Period::Days(14), PeriodSource::SubfieldP)),
            _ => None,
        };
        by_level.or_else(|| match marks.u.loan {
            Some(term) => Some((term.period()?, PeriodSource::SubfieldU)),
            None => Some((self.periods_for(material)?.loan.period()?, PeriodSource::Table)),
        })
    }
}
