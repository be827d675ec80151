//! The pq table: how a copy may be lent for each combination of p and q.

use std::fmt;

use strum::{EnumString, IntoStaticStr};

use super::codes::{P, Q};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Unconditional = 0,
    Conditional = 1,
    Barred = 2,
    /// Unconditional at the desk, refused at a kiosk.
    DeskOnly = 3,
}

impl Mode {
    pub const ALL: [Self; 4] = [Self::Unconditional, Self::Conditional, Self::Barred, Self::DeskOnly];

    pub fn lends_freely(self) -> bool {
        matches!(self, Self::Unconditional | Self::DeskOnly)
    }

    fn from_digit(digit: char) -> Option<Self> {
        Self::ALL.get(digit.to_digit(10)? as usize).copied()
    }
}

/// The modes of a loan home and of one to the reading room, which the specification calls y and z.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub home: Mode,
    pub reading_room: Mode,
}

impl Cell {
    pub fn parse(digits: &str) -> Option<Self> {
        match digits.chars().map(Mode::from_digit).collect::<Option<Vec<_>>>()?.as_slice() {
            &[home, reading_room] => Some(Self { home, reading_room }),
            _ => None,
        }
    }

    pub fn standard(p: P, q: Q) -> Self {
        use Mode::{Barred, Conditional, DeskOnly, Unconditional};
        let (home, reading_room) = match (p, q) {
            (P::ARCHIVAL, _) => (Barred, Barred),
            (_, Q::DAMAGED) => (Conditional, Conditional),
            (P::EMPTY | P::UP_TO_7_DAYS | P::SEVEN_DAYS | P::FOURTEEN_DAYS, Q::EMPTY) => (Unconditional, Unconditional),
            (P::READING_ROOM, Q::EMPTY) => (Conditional, Unconditional),
            (P::NO_KIOSK, Q::EMPTY) => (DeskOnly, DeskOnly),
            (_, Q::EMPTY) => (Conditional, Conditional),
            _ => (Barred, Barred),
        };
        Self { home, reading_room }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.home as u8, self.reading_room as u8)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PqTable([[Cell; Q::CODES.len()]; P::CODES.len()]);

impl PqTable {
    pub fn positions() -> impl Iterator<Item = (P, Q)> {
        P::all().flat_map(|p| Q::all().map(move |q| (p, q)))
    }

    pub fn get(&self, p: P, q: Q) -> Cell {
        self.0[p.index()][q.index()]
    }

    pub fn set(&mut self, p: P, q: Q, cell: Cell) {
        self.0[p.index()][q.index()] = cell;
    }

    /// The cells that differ from the default table.
    pub fn changes(&self) -> impl Iterator<Item = (P, Q, Cell)> {
        Self::positions().map(|(p, q)| (p, q, self.get(p, q))).filter(|&(p, q, cell)| cell != Cell::standard(p, q))
    }
}

impl Default for PqTable {
    fn default() -> Self {
        let mut table = Self([[Cell::standard(P::EMPTY, Q::EMPTY); Q::CODES.len()]; P::CODES.len()]);
        for (p, q) in Self::positions() {
            table.set(p, q, Cell::standard(p, q));
        }
        table
    }
}

/// Tables to start from. The last three come from section 5.1.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum Preset {
    #[strum(serialize = "standard")]
    Standard,
    /// The default before version 6.0, which let copies in preparation into the reading room.
    #[strum(serialize = "older")]
    Older,
    /// p = 1, 2 and 3 go home only conditionally.
    #[strum(serialize = "short-loans")]
    ShortLoansConditional,
    /// Every p goes home while q is empty.
    #[strum(serialize = "every-level")]
    EveryLevelHome,
}

impl Preset {
    pub const ALL: [Self; 4] = [Self::Standard, Self::Older, Self::ShortLoansConditional, Self::EveryLevelHome];

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn table(self) -> PqTable {
        let mut table = PqTable::default();
        for (p, q) in PqTable::positions() {
            let mut cell = table.get(p, q);
            match (self, p, q) {
                (Self::Older, P::ARCHIVAL, _) => {}
                (Self::Older, P::NO_KIOSK, Q::REDIRECTED) => cell.reading_room = Mode::Conditional,
                (Self::Older, ..) if p != P::NO_KIOSK && q.is_preparation() => cell.reading_room = Mode::Conditional,
                (Self::ShortLoansConditional, P::UP_TO_7_DAYS | P::SEVEN_DAYS | P::FOURTEEN_DAYS, Q::EMPTY) => {
                    cell.home = Mode::Conditional;
                }
                (Self::EveryLevelHome, _, Q::EMPTY) => cell.home = Mode::Unconditional,
                _ => {}
            }
            table.set(p, q, cell);
        }
        table
    }
}
