//! The lists that make up a desk's day.

use anyhow::Result;
use chrono::{Days, NaiveDate};
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Text};
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::item::Item;
use crate::availability::UnitId;
use crate::availability::reservations::Reservation;
use crate::db::{Connection, CopyId, LibraryId, on_either};
use crate::rules::{DatedStatus, LoanStatus};

const LINGERING: Days = Days::new(7);

/// Whether the item has status O, and should long have been pulled or have arrived. One from a loans file has no
/// reservation, and is judged by its date.
pub fn is_lingering(item: &Item, reservation: Option<&Reservation>, today: NaiveDate) -> bool {
    let Some(DatedStatus { status: LoanStatus::Reserved, date }) = item.dated_status() else { return false };
    match reservation {
        Some(reservation) => reservation.set_aside_on.is_some_and(|since| since <= today - LINGERING),
        None => date.is_some_and(|deadline| deadline < today),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
pub enum Worklist {
    /// Reserved, and still on the shelf.
    #[strum(serialize = "pull")]
    Pull,
    /// Reserved, and on the way to where they will be collected.
    #[strum(serialize = "travelling")]
    InTransit,
    /// Of those two, the ones that have been so for a week.
    #[strum(serialize = "lingering")]
    Lingering,
    #[strum(serialize = "ready")]
    Ready,
    #[strum(serialize = "uncollected")]
    Uncollected,
    #[strum(serialize = "due")]
    DueToday,
    #[strum(serialize = "overdue")]
    Overdue,
    #[strum(serialize = "held")]
    Withheld,
    /// Free, but not in their own department.
    #[strum(serialize = "away")]
    Away,
}

#[derive(QueryableByName)]
struct Count {
    #[diesel(sql_type = BigInt)]
    units: i64,
}

#[derive(QueryableByName)]
struct ListedUnit {
    #[diesel(sql_type = BigInt)]
    copy_id: i64,
    #[diesel(sql_type = Text)]
    unit: String,
}

impl Worklist {
    pub const ALL: &[Self] = Self::VARIANTS;

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn count(self, db: &mut Connection, library: LibraryId, today: NaiveDate) -> Result<usize> {
        let query = format!("SELECT count(*) AS units FROM {}", self.rows(library, today));
        let count: Count = on_either!(db, |db| diesel::sql_query(query).get_result(db))?;
        Ok(count.units.try_into()?)
    }

    /// The earliest date first.
    pub fn page(
        self,
        db: &mut Connection,
        library: LibraryId,
        today: NaiveDate,
        offset: usize,
        limit: usize,
    ) -> Result<Vec<UnitId>> {
        let order = match self {
            Self::Uncollected => "copy_id, unit",
            Self::Lingering => "set_aside_on, copy_id, unit",
            Self::DueToday | Self::Overdue => "due_on, copy_id, unit",
            _ => "status_date, copy_id, unit",
        };
        let rows = self.rows(library, today);
        let query = format!("SELECT copy_id, unit FROM {rows} ORDER BY {order} LIMIT {limit} OFFSET {offset}");
        let units: Vec<ListedUnit> = on_either!(db, |db| diesel::sql_query(query).load(db))?;
        Ok(units.into_iter().map(|listed| UnitId { copy: CopyId(listed.copy_id), key: listed.unit }).collect())
    }

    /// A table with its `WHERE`. It is text because the lists read four tables, and only a number and a date go into it.
    fn rows(self, library: LibraryId, today: NaiveDate) -> String {
        const IS_PULLED: &str = "EXISTS (SELECT 1 FROM reservations \
            WHERE reservations.copy_id = unit_states.copy_id AND reservations.unit = unit_states.unit AND is_pulled)";
        const IS_LENT: &str = "EXISTS (SELECT 1 FROM loans \
            WHERE loans.copy_id = unit_states.copy_id AND loans.unit = unit_states.unit AND ended_on IS NULL)";
        let units = format!("unit_states WHERE library_id = {library}");
        let open_loans = format!("loans WHERE library_id = {library} AND ended_on IS NULL");
        match self {
            Self::Pull => format!("{units} AND status = 'O' AND NOT {IS_PULLED}"),
            Self::InTransit => format!("{units} AND status = 'O' AND {IS_PULLED}"),
            Self::Lingering => format!(
                "reservations WHERE library_id = {library} AND set_aside_on <= '{}' AND EXISTS (SELECT 1 FROM unit_states \
                WHERE unit_states.copy_id = reservations.copy_id AND unit_states.unit = reservations.unit AND status = 'O')",
                today - LINGERING
            ),
            Self::Ready => format!("{units} AND status IN ('W', 'U')"),
            Self::Uncollected => format!("uncollected_units WHERE library_id = {library}"),
            Self::DueToday => format!("{open_loans} AND due_on = '{today}'"),
            Self::Overdue => format!("{open_loans} AND due_on < '{today}'"),
            Self::Withheld => format!("{units} AND status = 'B'"),
            Self::Away => format!("{units} AND status IS NULL AND NOT {IS_LENT}"),
        }
    }
}
