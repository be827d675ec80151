//! Annex A: the element of 998c in which a copy counts.

use strum::IntoStaticStr;

use super::codes::{P, Q};
use super::copy::{CopyCodes, CopyFacts};
use super::period::Term;
use super::policy::{Material, Policy};
use super::pq::Cell;
use super::pq::Mode::{Barred, Conditional};

/// Element 7 is missing, because it is entered by hand and no copy counts in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, IntoStaticStr)]
pub enum Element {
    #[strum(serialize = "1a")]
    Home,
    #[strum(serialize = "1b")]
    ReadingRoom,
    #[strum(serialize = "2a")]
    ConditionalHome,
    #[strum(serialize = "2b")]
    ConditionalReadingRoom,
    #[strum(serialize = "3")]
    InPreparation,
    #[strum(serialize = "4")]
    NotForLoan,
    #[strum(serialize = "5")]
    OnOrder,
    #[strum(serialize = "6+")]
    ForExchange,
    #[strum(serialize = "6-")]
    Wanted,
    #[strum(serialize = "8")]
    ViewOnly,
    #[strum(serialize = "9")]
    Unspecified,
}

impl Element {
    pub fn number(self) -> &'static str {
        self.into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    WrittenOff,
    Textbook,
    /// It has none of the subfields f, d, p and q.
    Blank,
    /// The code of the subfield that cannot be read.
    Unreadable(char),
    Row {
        number: usize,
        element: Element,
        marks: CopyCodes,
    },
}

impl Verdict {
    /// `None` for what is not holdings.
    pub fn element(self) -> Option<Element> {
        match self {
            Self::WrittenOff | Self::Textbook | Self::Blank => None,
            Self::Unreadable(_) => Some(Element::Unspecified),
            Self::Row { element, .. } => Some(element),
        }
    }
}

/// What the rows of the annex ask about a copy.
struct Criteria {
    numbered: bool,
    has_call_number: bool,
    q: Q,
    p: P,
    cell: Cell,
    period_blocked: bool,
    u_is_zero: bool,
}

impl Criteria {
    /// What rows 1 to 6 share: the pq table decides.
    fn goes_by_table(&self) -> bool {
        self.numbered && !self.q.is_acquisition() && !self.period_blocked && !self.u_is_zero
    }

    fn both_barred(&self) -> bool {
        self.cell.home == Barred && self.cell.reading_room == Barred
    }
}

struct Row {
    element: Element,
    applies: fn(&Criteria) -> bool,
}

const fn row(element: Element, applies: fn(&Criteria) -> bool) -> Row {
    Row { element, applies }
}

/// The first row that applies decides. Row 16 takes all that remains: an unnumbered copy with any other p or q.
#[rustfmt::skip]
const ROWS: [Row; 16] = [
    /*  1 */ row(Element::Home,                   |copy| copy.goes_by_table() && copy.cell.home.lends_freely()),
    /*  2 */ row(Element::ReadingRoom,            |copy| copy.goes_by_table() && copy.cell.reading_room.lends_freely()),
    /*  3 */ row(Element::ConditionalHome,        |copy| copy.goes_by_table() && copy.cell.home == Conditional),
    /*  4 */ row(Element::ConditionalReadingRoom, |copy| copy.goes_by_table() && copy.cell.reading_room == Conditional),
    /*  5 */ row(Element::InPreparation,          |copy| copy.goes_by_table() && copy.both_barred() && copy.q.is_preparation()),
    /*  6 */ row(Element::NotForLoan,             |copy| copy.goes_by_table() && copy.both_barred()),
    /*  7 */ row(Element::ReadingRoom,            |copy| copy.numbered && copy.period_blocked && copy.q == Q::EMPTY && copy.p == P::READING_ROOM),
    /*  8 */ row(Element::NotForLoan,             |copy| copy.numbered && copy.period_blocked),
    /*  9 */ row(Element::NotForLoan,             |copy| copy.numbered && copy.u_is_zero),
    /* 10 */ row(Element::OnOrder,                |copy| copy.q == Q::ON_ORDER),
    /* 11 */ row(Element::ForExchange,            |copy| copy.q == Q::FOR_EXCHANGE),
    /* 12 */ row(Element::Wanted,                 |copy| copy.q == Q::WANTED),
    /* 13 */ row(Element::InPreparation,          |copy| !copy.numbered && copy.q.is_preparation()),
    /* 14 */ row(Element::ViewOnly,               |copy| !copy.numbered && matches!(copy.q, Q::EMPTY | Q::DAMAGED) && copy.p == P::READING_ROOM),
    /* 15 */ row(Element::Unspecified,            |copy| !copy.numbered && copy.has_call_number && copy.q == Q::EMPTY && copy.p == P::EMPTY),
    /* 16 */ row(Element::NotForLoan,             |_| true),
];

/// The desk sees what a reader sees, and the textbook fund besides, which is lent internally.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    Reader,
    Desk,
}

impl Policy {
    pub fn is_textbook(&self, copy: &CopyFacts) -> bool {
        copy.location.as_ref().is_some_and(|location| self.textbook_locations.contains(location))
    }

    pub fn judge(&self, material: Material, copy: &CopyFacts) -> Verdict {
        self.judge_for(Audience::Reader, material, copy)
    }

    pub fn judge_for(&self, audience: Audience, material: Material, copy: &CopyFacts) -> Verdict {
        if copy.is_written_off() {
            return Verdict::WrittenOff;
        }
        if audience == Audience::Reader && self.is_textbook(copy) {
            return Verdict::Textbook;
        }
        if copy.is_blank() {
            return Verdict::Blank;
        }
        let marks = match copy.marks() {
            Ok(marks) => marks,
            Err(subfield) => return Verdict::Unreadable(subfield),
        };
        let criteria = Criteria {
            numbered: copy.numbered,
            has_call_number: copy.location.is_some(),
            q: marks.q,
            p: marks.p,
            cell: self.cell(marks.p, marks.q),
            period_blocked: self.periods_for(material).is_some_and(|periods| periods.loan == Term::Blocked),
            u_is_zero: marks.u.blocks_loan(),
        };
        let index = ROWS.iter().take_while(|row| !(row.applies)(&criteria)).count();
        Verdict::Row { number: index + 1, element: ROWS[index].element, marks }
    }
}
