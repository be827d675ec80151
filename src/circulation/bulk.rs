//! Changes many members at once, as a school does at the turn of its year.

use anyhow::Result;
use chrono::NaiveDate;

use super::item::Item;
use super::{payments, privacy};
use crate::audit::Action;
use crate::availability::loans;
use crate::db::MemberId;
use crate::libraries::Transaction;
use crate::members::standing::{Standing, with_standings};
use crate::members::{self, Member, MemberError};
use crate::rules::{Money, Purpose};

pub const MAX_MEMBERS: usize = 2000;
/// So few that no desk waits long.
pub const MEMBERS_IN_A_STEP: usize = 50;

pub enum Change {
    Extend {
        until: NaiveDate,
        charges_fee: bool,
    },
    /// Into this group.
    Move(String),
    /// For their loans for home.
    SetDue {
        due: NaiveDate,
        is_for_textbooks_only: bool,
    },
    Erase,
}

/// Why a member is left as they are.
#[derive(Clone, Copy, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Skip {
    AlreadySo,
    HasLoans,
    HasDebt,
    NoLoans,
}

impl Change {
    pub fn skips(&self, member: &Member, standing: Standing) -> Option<Skip> {
        match self {
            Self::Extend { until, .. } if member.expires_on >= Some(*until) => Some(Skip::AlreadySo),
            Self::Move(group) if member.group == *group => Some(Skip::AlreadySo),
            Self::SetDue { .. } if standing.open_loans == 0 => Some(Skip::NoLoans),
            Self::Erase if standing.open_loans > 0 => Some(Skip::HasLoans),
            Self::Erase if standing.debt > Money::ZERO => Some(Skip::HasDebt),
            _ => None,
        }
    }

    /// Judges each member anew, since the preview may be old. Returns how many were changed.
    pub fn apply(&self, tx: &mut Transaction<'_>, ids: &[MemberId]) -> Result<usize, MemberError> {
        let mut found = members::in_order_of(tx.db, ids)?;
        found.retain(|member| member.library_id == tx.library.id);
        let mut changed = Vec::new();
        for (member, standing) in with_standings(tx.db, found)? {
            if self.skips(&member, standing).is_none() && self.apply_to(tx, &member)? {
                changed.push(format!("#{}", member.id));
            }
        }
        let what = match self {
            Self::Extend { until, .. } => until.to_string(),
            Self::Move(group) => group.clone(),
            Self::SetDue { due, .. } => format!("C {due}"),
            Self::Erase => return Ok(changed.len()),
        };
        if !changed.is_empty() {
            tx.log(Action::MembersChanged, &format!("{} → {what}", changed.join(" ")))?;
        }
        Ok(changed.len())
    }

    fn apply_to(&self, tx: &mut Transaction<'_>, member: &Member) -> Result<bool, MemberError> {
        match *self {
            Self::Extend { until, charges_fee } => extend(tx, member.id, until, charges_fee),
            Self::Move(ref group) => members::change(tx, member.id, |details| details.group.clone_from(group)),
            Self::SetDue { due, is_for_textbooks_only } => Ok(set_due(tx, member, due, is_for_textbooks_only)?),
            Self::Erase => Ok(privacy::erase(tx, member.id)?),
        }
    }
}

/// It never shortens a membership. Returns whether it changed it.
pub fn extend(
    tx: &mut Transaction<'_>,
    id: MemberId,
    until: NaiveDate,
    charges_fee: bool,
) -> Result<bool, MemberError> {
    let is_extended = members::change(tx, id, |details| details.expires_on = details.expires_on.max(Some(until)))?;
    if is_extended
        && charges_fee
        && let Some(member) = members::find(tx.db, tx.library.id, id)?
    {
        payments::charge_membership(tx, &member)?;
    }
    Ok(is_extended)
}

fn set_due(tx: &mut Transaction<'_>, member: &Member, due: NaiveDate, is_for_textbooks_only: bool) -> Result<bool> {
    let policy = tx.library.policy();
    let mut has_changed = false;
    for item in Item::of_member(tx.db, member)? {
        let is_wanted = !is_for_textbooks_only || policy.is_textbook(&item.copy.holding.facts);
        if let Some(loan) =
            item.loan.filter(|loan| is_wanted && loan.purpose == Purpose::Home && loan.due_on != Some(due))
        {
            loans::set_due(tx.db, loan.id, due)?;
            has_changed = true;
        }
    }
    Ok(has_changed)
}
