//! Whether the desk may lend a copy, and for how long. It starts from the verdict that readers are shown.

use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr};

use super::annex_a::{Audience, Verdict};
use super::codes::{P, Q};
use super::copy::{CopyCodes, CopyFacts};
use super::period::{Period, Term};
use super::policy::{Material, Policy};
use super::pq::Mode;
use super::status::LoanStatus;

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, Serialize, Deserialize)]
pub enum Purpose {
    #[strum(serialize = "home")]
    Home,
    #[strum(serialize = "reading-room")]
    ReadingRoom,
    #[strum(serialize = "routing")]
    Routing,
    #[strum(serialize = "interlibrary")]
    Interlibrary,
}

impl Purpose {
    pub const ALL: [Self; 4] = [Self::Home, Self::ReadingRoom, Self::Routing, Self::Interlibrary];

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn status(self) -> LoanStatus {
        match self {
            Self::Home => LoanStatus::Home,
            Self::ReadingRoom => LoanStatus::ReadingRoom,
            Self::Routing => LoanStatus::Routing,
            Self::Interlibrary => LoanStatus::Interlibrary,
        }
    }

    pub fn of(status: LoanStatus) -> Option<Self> {
        Self::ALL.into_iter().find(|purpose| purpose.status() == status)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LendingBlock {
    NoCirculation,
    WrittenOff,
    Unreadable,
    /// The table of periods blocks its material.
    Material,
    SubfieldU,
    Table(P, Q),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terms {
    /// Never `Barred`.
    pub mode: Mode,
    pub marks: CopyCodes,
    /// `None` for a loan that ends on the same day.
    pub period: Option<Period>,
    /// `None` when it cannot be renewed.
    pub renewal: Option<Period>,
}

// Rows of annex A.
/// From this row on, the pq table lends nothing.
const FIRST_BARRED_ROW: usize = 5;
/// It keeps a reading-room copy in use although its material is blocked.
const READING_ROOM_ROW: usize = 7;
const BLOCKED_MATERIAL_ROW: usize = 8;
const BLOCKED_BY_U_ROW: usize = 9;

impl Policy {
    pub fn lending(&self, material: Material, copy: &CopyFacts, purpose: Purpose) -> Result<Terms, LendingBlock> {
        if !self.circulates_in(self.department_at(copy.location.as_deref())) {
            return Err(LendingBlock::NoCirculation);
        }
        let (row, marks) = match self.judge_for(Audience::Desk, material, copy) {
            Verdict::Row { number, marks, .. } => (number, marks),
            Verdict::WrittenOff => return Err(LendingBlock::WrittenOff),
            _ => return Err(LendingBlock::Unreadable),
        };
        let cell = self.cell(marks.p, marks.q);
        let strictness = |mode: &Mode| (*mode == Mode::Barred, !mode.lends_freely());
        let mode = match (row, purpose) {
            (READING_ROOM_ROW, Purpose::ReadingRoom) => Mode::Unconditional,
            (READING_ROOM_ROW | BLOCKED_MATERIAL_ROW, _) => return Err(LendingBlock::Material),
            (BLOCKED_BY_U_ROW, _) => return Err(LendingBlock::SubfieldU),
            (FIRST_BARRED_ROW.., _) => Mode::Barred,
            (_, Purpose::Home | Purpose::Routing) => cell.home,
            (_, Purpose::ReadingRoom) => cell.reading_room,
            (_, Purpose::Interlibrary) => std::cmp::min_by_key(cell.home, cell.reading_room, strictness),
        };
        if mode == Mode::Barred {
            return Err(LendingBlock::Table(marks.p, marks.q));
        }
        let leaves_the_library = purpose != Purpose::ReadingRoom;
        let renewal = marks.u.renewal.or_else(|| Some(self.periods_for(material)?.renewal));
        Ok(Terms {
            mode,
            marks,
            period: self.loan_period(material, marks).map(|(period, _)| period).filter(|_| leaves_the_library),
            renewal: renewal.and_then(Term::period).filter(|_| leaves_the_library),
        })
    }
}
