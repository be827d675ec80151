//! A member proposes a purchase, or staff add a proposer to a line.

use super::checks::{changeable_line, complete_line};
use crate::acquisitions::limits::check_email;
use crate::acquisitions::model::{LineState, OrderLine, OrderedCopy};
use crate::acquisitions::proposals::{self, Proposal};
use crate::acquisitions::{order_lines, settle};
use crate::audit::Action;
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::members::Member;
use crate::support::i18n::Messages;
use crate::support::message::message;

/// The most proposals that one member may have waiting for a decision.
const MAX_UNDECIDED: usize = 20;
const OPEN_STATES: [LineState; 4] = [LineState::Proposed, LineState::Approved, LineState::Wanted, LineState::Ordered];
/// The code of 996 $v for a purchase.
pub const PURCHASE: &str = "a";

pub fn add_proposer(tx: &mut Transaction<'_>, proposal: &Proposal) -> Result<(), Refusal> {
    check_email(&proposal.email)?;
    let line = changeable_line(tx, proposal.order_line_id)?;
    let others = proposals::of_lines(tx.db, &[line.id])?;
    if others.iter().any(|other| other.member_id == proposal.member_id && other.name == proposal.name) {
        return Err(message!("proposal-twice", title = line.title).into());
    }
    proposals::insert(tx, proposal)?;
    Ok(tx.log(Action::Proposed, &line.name())?)
}

/// The proposal joins a line that is open for the same record, if there is one.
pub fn propose(
    tx: &mut Transaction<'_>,
    t: &Messages,
    member: &Member,
    mut line: OrderLine,
    proposal: Proposal,
) -> Result<(), Refusal> {
    let earlier: Vec<OrderLine> =
        proposals::of_member(tx.db, member)?.into_iter().map(|proposed| proposed.line).collect();
    if earlier.iter().filter(|other| other.state == LineState::Proposed).count() >= MAX_UNDECIDED {
        return Err(message!("proposals-full", limit = MAX_UNDECIDED).into());
    }
    if earlier.iter().any(|other| !other.state.is_over() && other.title == line.title && other.author == line.author) {
        return Err(message!("proposal-twice", title = line.title).into());
    }
    let open_line = match line.record {
        Some(record) => order_lines::on_record(tx.db, tx.library.id, record, &OPEN_STATES)?.first().copied(),
        None => None,
    };
    if open_line.is_none() {
        line.copies = vec![OrderedCopy::default()];
        PURCHASE.clone_into(&mut line.method);
        complete_line(tx, &mut line)?;
        settle::line(tx, t, &mut line)?;
    }
    add_proposer(tx, &Proposal { order_line_id: open_line.unwrap_or(line.id), member_id: Some(member.id), ..proposal })
}
