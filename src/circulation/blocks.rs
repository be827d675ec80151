//! Checks that several actions share. `Err` is a block that is final, and `Ok(Some(..))` one that may be overridden.

use chrono::NaiveDate;

use super::item::Item;
use super::refusal::{Reason, Refusal};
use crate::db::MemberId;
use crate::libraries::{Library, Transaction};
use crate::members::{self, Member};
use crate::rules::{LendingBlock, LoanStatus, Money};

pub fn known_member(tx: &mut Transaction<'_>, id: MemberId) -> Result<Member, Refusal> {
    Ok(members::find(tx.db, tx.library.id, id)?.ok_or(Reason::UnknownMember)?)
}

/// Whether the member may borrow, renew and reserve.
pub fn check_member(
    library: &Library,
    today: NaiveDate,
    member: &Member,
    debt: Money,
) -> Result<Option<Reason>, Reason> {
    if !member.block.is_empty() {
        return Err(Reason::Blocked(member.block.clone()));
    }
    if let Some(last_day) = member.expires_on.filter(|_| member.has_expired(today)) {
        return Err(Reason::Expired(last_day));
    }
    let owes_too_much = library.profile.category(&member.category).debt.is_some_and(|limit| debt > limit);
    Ok(owes_too_much.then_some(Reason::Debt(debt)))
}

/// What stands in the member's way, whether or not a librarian could override it.
pub fn member_block(library: &Library, today: NaiveDate, member: &Member, debt: Money) -> Option<Reason> {
    check_member(library, today, member, debt).unwrap_or_else(Some)
}

/// The item's department lends, and the item is not lost.
pub fn check_circulating(library: &Library, item: &Item) -> Result<(), Reason> {
    let policy = library.policy();
    if !policy.circulates_in(item.own_department(policy)) {
        return Err(Reason::Barred(LendingBlock::NoCirculation));
    }
    if item.status() == Some(LoanStatus::Lost) {
        return Err(Reason::Lost);
    }
    Ok(())
}

/// The item circulates, and is not on loan.
pub fn check_on_premises(library: &Library, item: &Item) -> Result<(), Reason> {
    check_circulating(library, item)?;
    if item.is_on_loan() { Err(Reason::OnLoan) } else { Ok(()) }
}
