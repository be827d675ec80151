//! Stores the states that a file reports for many units.

use anyhow::Result;

use super::class_counts::recounting;
use super::loans::{self, Ending, Loan, LoanChannel, LoanOutcome, NewLoan};
use super::stored_units::{StoredUnit, StoredUnits};
use super::unit::{Cardholder, UnitId};
use super::unit_states::{self, StateRow};
use crate::db::{Connection, LibraryId};
use crate::rules::{Purpose, UnitState};
use crate::support::clock;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    LoansFile,
    /// Another system's item field, such as Koha's 952.
    ItemField,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReportedUnit {
    pub id: UnitId,
    pub state: UnitState,
    pub cardholder: Option<Cardholder>,
    /// The cardholder's, if they are a member.
    pub member_category: Option<String>,
    /// The code of the department that shelves it.
    pub own_department: Option<String>,
}

impl ReportedUnit {
    pub fn free(id: UnitId) -> Self {
        Self { id, state: UnitState::default(), cardholder: None, member_category: None, own_department: None }
    }

    pub fn agrees_with(&self, stored: &StoredUnit) -> bool {
        self.state == stored.state() && self.cardholder == stored.cardholder()
    }

    fn purpose(&self) -> Option<Purpose> {
        Purpose::of(self.state.loan?.status)
    }

    /// A new due date does not make it another loan, which statistics would count twice.
    fn continues(&self, loan: &Loan) -> bool {
        self.purpose() == Some(loan.purpose) && self.cardholder == loan.cardholder()
    }

    fn new_loan(&self, library: LibraryId, is_from_item: bool) -> Option<NewLoan> {
        Some(NewLoan {
            library_id: library,
            copy_id: self.id.copy,
            unit: self.id.key.clone(),
            purpose: self.purpose()?,
            member_id: self.cardholder.as_ref().and_then(Cardholder::member),
            unknown_card: self.cardholder.as_ref().and_then(Cardholder::unknown_card).map(str::to_owned),
            member_category: self.member_category.clone(),
            age_band: None,
            department: self.state.at.clone().or_else(|| self.own_department.clone()),
            channel: LoanChannel::File,
            lent_on: None,
            lent_at: None,
            due_on: self.state.loan?.date,
            is_from_item,
        })
    }

    fn state_row(&self, library: LibraryId, is_from_item: bool) -> Option<StateRow> {
        let mut state = self.state.clone();
        if self.purpose().is_some() {
            state.loan = None;
        }
        let row = StateRow::new(library, &self.id, &state, self.cardholder.as_ref())?;
        Some(StateRow { is_from_item, ..row })
    }
}

/// `stored` holds what is stored now of these units, each of which is reported once.
pub fn store_reported(
    db: &mut Connection,
    library: LibraryId,
    source: Source,
    stored: &StoredUnits,
    reported: &[ReportedUnit],
) -> Result<()> {
    let copies: Vec<_> = reported.iter().map(|unit| unit.id.copy).collect();
    recounting(db, &copies, |db| replace(db, library, source == Source::ItemField, stored, reported))
}

fn replace(
    db: &mut Connection,
    library: LibraryId,
    is_from_item: bool,
    stored: &StoredUnits,
    reported: &[ReportedUnit],
) -> Result<()> {
    let mut ended_loans = Vec::new();
    let mut new_loans = Vec::new();
    let mut new_rows = Vec::new();
    for unit in reported {
        let before = stored.get(&unit.id);
        if before.is_some_and(|before| before.row.is_some()) {
            unit_states::delete(db, &unit.id)?;
        }
        new_rows.extend(unit.state_row(library, is_from_item));
        match before.and_then(|before| before.loan.as_ref()) {
            Some(loan) if unit.continues(loan) => {
                loans::redate(db, loan.id, unit.state.loan.and_then(|dated| dated.date), is_from_item)?;
            }
            other => {
                ended_loans.extend(other.map(|loan| loan.id));
                new_loans.extend(unit.new_loan(library, is_from_item));
            }
        }
    }
    loans::end(db, &ended_loans, &Ending::new(clock::today(), LoanOutcome::Cleared))?;
    loans::insert_many(db, &new_loans)?;
    unit_states::insert(db, &new_rows)
}
