//! The settings of a library that decide statuses.

use std::collections::BTreeMap;

use strum::{EnumString, IntoStaticStr};

use super::codes::{P, Q};
use super::period::{Period, Term};
use super::pq::{Cell, PqTable};

/// The kinds of material that can have periods of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, EnumString, IntoStaticStr)]
pub enum Material {
    #[default]
    #[strum(serialize = "book")]
    Book,
    #[strum(serialize = "serial")]
    Serial,
    #[strum(serialize = "audio")]
    Audio,
    #[strum(serialize = "video")]
    Video,
    #[strum(serialize = "map")]
    Map,
    #[strum(serialize = "score")]
    Score,
    #[strum(serialize = "electronic")]
    Electronic,
    #[strum(serialize = "other")]
    Other,
}

impl Material {
    pub const ALL: [Self; 8] =
        [Self::Book, Self::Serial, Self::Audio, Self::Video, Self::Map, Self::Score, Self::Electronic, Self::Other];

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn from_name(name: &str) -> Option<Self> {
        name.parse().ok()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Periods {
    pub loan: Term,
    pub renewal: Term,
    pub reservation: Term,
}

impl Periods {
    /// For a library that lends but has set no periods.
    pub const STANDARD: Self = Self {
        loan: Term::For(Period::Days(21)),
        renewal: Term::For(Period::Days(14)),
        reservation: Term::For(Period::Days(5)),
    };
    const BLOCKED: Self = Self { loan: Term::Blocked, renewal: Term::Blocked, reservation: Term::Blocked };
}

/// Rows by material; `None` is the row for every material without one.
pub type PeriodTable = BTreeMap<Option<Material>, Periods>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Department {
    pub code: String,
    pub name: String,
    pub locations: Vec<String>,
    pub circulation: bool,
    pub web_reservations: bool,
    pub bookmobile: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Policy {
    pub circulation: bool,
    pub web_reservations: bool,
    pub serial_reservations: bool,
    /// The loan period for p = 1, which COBISS calls ROK_P1.
    pub p1_loan_period: Option<Period>,
    pub textbook_locations: Vec<String>,
    pub departments: Vec<Department>,
    pub pq: PqTable,
    pub periods: PeriodTable,
}

impl Default for Policy {
    fn default() -> Self {
        Self {
            circulation: true,
            web_reservations: true,
            serial_reservations: true,
            p1_loan_period: None,
            textbook_locations: Vec::new(),
            departments: Vec::new(),
            pq: PqTable::default(),
            periods: PeriodTable::new(),
        }
    }
}

/// The sentences of section 6.2 about circulation that is missing somewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CirculationNotice {
    Nowhere,
    OnlyInSomeDepartments,
    NotInChosenDepartment,
}

impl Policy {
    /// Whether loans are recorded anywhere in the library.
    pub fn circulates(&self) -> bool {
        self.circulation
            && (self.departments.is_empty() || self.departments.iter().any(|department| department.circulation))
    }

    pub fn circulates_in(&self, department: Option<&Department>) -> bool {
        self.circulation && department.is_none_or(|department| department.circulation)
    }

    pub fn takes_reservations(&self) -> bool {
        self.circulates() && self.web_reservations
    }

    pub fn takes_serial_reservations(&self) -> bool {
        self.takes_reservations() && self.serial_reservations
    }

    pub fn cell(&self, p: P, q: Q) -> Cell {
        if self.circulates() { self.pq.get(p, q) } else { Cell::standard(p, q) }
    }

    /// `None` for a library with neither circulation nor a table: nothing is blocked, no period is known.
    pub fn periods_for(&self, material: Material) -> Option<Periods> {
        self.periods.get(&Some(material)).copied().or_else(|| self.default_periods())
    }

    /// What holds for a material without a row of its own.
    pub fn default_periods(&self) -> Option<Periods> {
        if self.periods.is_empty() {
            return self.circulates().then_some(Periods::STANDARD);
        }
        Some(*self.periods.get(&None).unwrap_or(&Periods::BLOCKED))
    }

    pub fn department(&self, code: &str) -> Option<&Department> {
        self.departments.iter().find(|department| department.code == code)
    }

    /// An unknown or absent location belongs to the first department.
    pub fn department_at(&self, location: Option<&str>) -> Option<&Department> {
        let has_location =
            |department: &&Department| department.locations.iter().any(|code| Some(code.as_str()) == location);
        self.departments.iter().find(has_location).or(self.departments.first())
    }

    pub fn circulation_notice(&self, chosen: Option<&Department>) -> Option<CirculationNotice> {
        match chosen {
            _ if !self.circulates() => Some(CirculationNotice::Nowhere),
            Some(department) => (!department.circulation).then_some(CirculationNotice::NotInChosenDepartment),
            None => {
                let is_partial = self.departments.iter().any(|department| !department.circulation);
                is_partial.then_some(CirculationNotice::OnlyInSomeDepartments)
            }
        }
    }
}
