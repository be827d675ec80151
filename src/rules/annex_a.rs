//! Annex A: the element of 998c in which a copy counts.

use strum::IntoStaticStr;

use super::codes::{P, Q};
use super::copy::{CopyFacts, Marks};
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
    /// None of f, d, p and q.
    Blank,
    /// The code of the subfield that cannot be read.
    Unreadable(char),
    Row {
        number: usize,
        element: Element,
        marks: Marks,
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

/// The eight criteria of a row.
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

type Condition = fn(&Criteria) -> bool;

/// Rows 1 to 15, tried in order. Row 16 is all that remains: unnumbered, with a p or q that no
/// earlier row takes.
#[rustfmt::skip]
const ROWS: [(Element, Condition); 15] = [
    /*  1 */ (Element::Home,                   |it| it.goes_by_table() && it.cell.home.lends_freely()),
    /*  2 */ (Element::ReadingRoom,            |it| it.goes_by_table() && it.cell.reading_room.lends_freely()),
    /*  3 */ (Element::ConditionalHome,        |it| it.goes_by_table() && it.cell.home == Conditional),
    /*  4 */ (Element::ConditionalReadingRoom, |it| it.goes_by_table() && it.cell.reading_room == Conditional),
    /*  5 */ (Element::InPreparation,          |it| it.goes_by_table() && it.both_barred() && it.q.is_preparation()),
    /*  6 */ (Element::NotForLoan,             |it| it.goes_by_table() && it.both_barred()),
    /*  7 */ (Element::ReadingRoom,            |it| it.numbered && it.period_blocked && it.q == Q::EMPTY && it.p == P::READING_ROOM),
    /*  8 */ (Element::NotForLoan,             |it| it.numbered && it.period_blocked),
    /*  9 */ (Element::NotForLoan,             |it| it.numbered && it.u_is_zero),
    /* 10 */ (Element::OnOrder,                |it| it.q == Q::ON_ORDER),
    /* 11 */ (Element::ForExchange,            |it| it.q == Q::FOR_EXCHANGE),
    /* 12 */ (Element::Wanted,                 |it| it.q == Q::WANTED),
    /* 13 */ (Element::InPreparation,          |it| !it.numbered && it.q.is_preparation()),
    /* 14 */ (Element::ViewOnly,               |it| !it.numbered && matches!(it.q, Q::EMPTY | Q::DAMAGED) && it.p == P::READING_ROOM),
    /* 15 */ (Element::Unspecified,            |it| !it.numbered && it.has_call_number && it.q == Q::EMPTY && it.p == P::EMPTY),
];
const ROW_16: Element = Element::NotForLoan;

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
        match ROWS.iter().position(|(_, holds)| holds(&criteria)) {
            Some(index) => Verdict::Row { number: index + 1, element: ROWS[index].0, marks },
            None => Verdict::Row { number: 16, element: ROW_16, marks },
        }
    }
}
