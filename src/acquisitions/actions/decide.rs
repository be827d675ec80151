//! Approves proposals, rejects them or marks them as wanted. Any decision takes a line off its draft order.

use crate::acquisitions::limits::{check_count, check_stage};
use crate::acquisitions::model::{LineState, OrderLine};
use crate::acquisitions::{order_lines, settle};
use crate::audit::Action;
use crate::db::OrderLineId;
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::support::i18n::Messages;

pub fn decide(tx: &mut Transaction<'_>, t: &Messages, ids: &[OrderLineId], state: LineState) -> Result<(), Refusal> {
    check_count(ids.len())?;
    for &id in ids {
        let line = order_lines::get(tx.db, tx.library.id, id)?;
        decide_line(tx, t, line, state)?;
    }
    Ok(())
}

/// Takes lines off their draft order. Each stays approved or wanted.
pub fn take_off_order(tx: &mut Transaction<'_>, t: &Messages, ids: &[OrderLineId]) -> Result<(), Refusal> {
    check_count(ids.len())?;
    for &id in ids {
        let line = order_lines::get(tx.db, tx.library.id, id)?;
        let state = line.state;
        decide_line(tx, t, line, state)?;
    }
    Ok(())
}

fn decide_line(tx: &mut Transaction<'_>, t: &Messages, mut line: OrderLine, state: LineState) -> Result<(), Refusal> {
    check_stage(&line, line.state.is_proposal() && state.is_proposal())?;
    line.state = state;
    line.order = None;
    settle::line(tx, t, &mut line)?;
    Ok(tx.log(Action::ProposalDecided, &format!("{}: {}", line.name(), state.name()))?)
}
