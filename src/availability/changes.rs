//! Changes what is stored of single units, in both `loans` and `unit_states`.

use anyhow::Result;

use super::class_counts::{self, recounting};
use super::loans::{self, Ending, Loan, LoanOutcome, NewLoan};
use super::unit::{Cardholder, UnitId};
use super::unit_states::{self, StateRow};
use super::{stored_units, uncollected};
use crate::db::{Connection, CopyId, LibraryId, MemberId};
use crate::libraries::Transaction;
use crate::rules::UnitState;
use crate::support::clock;

/// Opens a loan, which replaces any status that the unit had. `at` is its department, if not its own.
/// `is_on_shelf` says that the unit is a whole copy of which nothing is stored, and so the usual case.
pub fn lend(tx: &mut Transaction<'_>, new: NewLoan, at: Option<String>, is_on_shelf: bool) -> Result<Loan> {
    let unit = UnitId { copy: new.copy_id, key: new.unit.clone() };
    let loan = if is_on_shelf && at.is_none() {
        class_counts::count_as_lent(tx.outbox, unit.copy);
        loans::insert(tx.db, new)?
    } else {
        recounting(tx.db, &[unit.copy], |db| {
            replace_row(db, new.library_id, &unit, &UnitState { loan: None, at }, None)?;
            loans::insert(db, new)
        })?
    };
    uncollected::remove_lent(tx.outbox, loan.id);
    Ok(loan)
}

pub fn end_loan(db: &mut Connection, loan: &Loan, ending: &Ending) -> Result<()> {
    recounting(db, &[loan.copy_id], |db| loans::end(db, &[loan.id], ending))
}

/// For a unit that is not on loan. The reservation that had it waits again, and the notices about it are dropped.
pub fn set_state(
    db: &mut Connection,
    library: LibraryId,
    unit: &UnitId,
    state: &UnitState,
    cardholder: Option<&Cardholder>,
) -> Result<()> {
    recounting(db, &[unit.copy], |db| replace_row(db, library, unit, state, cardholder))
}

fn replace_row(
    db: &mut Connection,
    library: LibraryId,
    unit: &UnitId,
    state: &UnitState,
    cardholder: Option<&Cardholder>,
) -> Result<()> {
    unit_states::delete(db, unit)?;
    unit_states::insert(db, StateRow::new(library, unit, state, cardholder).as_slice())
}

/// Clears all that is stored of these copies' units, except of those whose keys are `kept`.
pub fn forget_units(db: &mut Connection, copies: &[CopyId], kept: &[&str]) -> Result<()> {
    uncollected::forget(db, copies, kept)?;
    let mut gone = stored_units::of_copies(db, copies)?;
    gone.retain(|unit, _| !kept.contains(&unit.key.as_str()));
    let open_loans: Vec<_> = gone.values().filter_map(|stored| stored.loan.as_ref()).map(|loan| loan.id).collect();
    let changed: Vec<_> = gone.keys().map(|unit| unit.copy).collect();
    recounting(db, &changed, |db| {
        loans::end(db, &open_loans, &Ending::new(clock::today(), LoanOutcome::Cleared))?;
        gone.keys().try_for_each(|unit| unit_states::delete(db, unit))
    })
}

/// Gives a member what a loans file put on their card before the card was theirs.
pub fn assign_card(
    db: &mut Connection,
    library: LibraryId,
    card: &str,
    member: MemberId,
    category: &str,
) -> Result<()> {
    loans::assign_card(db, library, card, member, category)?;
    unit_states::assign_card(db, library, card, member)
}
