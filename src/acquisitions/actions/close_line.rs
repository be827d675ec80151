//! Closes a line of which nothing more is expected, which frees the money for what has not come, and opens it again.

use super::checks::changeable_line;
use crate::acquisitions::limits::check_stage;
use crate::acquisitions::model::LineState;
use crate::acquisitions::{orders, settle, subscriptions};
use crate::audit::Action;
use crate::db::OrderLineId;
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::support::i18n::Messages;

pub fn close_line(tx: &mut Transaction<'_>, t: &Messages, id: OrderLineId) -> Result<(), Refusal> {
    change_state(tx, t, id, LineState::Ordered, LineState::Closed)
}

pub fn reopen_line(tx: &mut Transaction<'_>, t: &Messages, id: OrderLineId) -> Result<(), Refusal> {
    change_state(tx, t, id, LineState::Closed, LineState::Ordered)
}

fn change_state(
    tx: &mut Transaction<'_>,
    t: &Messages,
    id: OrderLineId,
    from: LineState,
    to: LineState,
) -> Result<(), Refusal> {
    let mut line = changeable_line(tx, id)?;
    check_stage(&line, line.state == from)?;
    if let Some(order) = line.order {
        orders::check_issued(&orders::get(tx.db, tx.library.id, order)?)?;
    }
    line.state = to;
    settle::line(tx, t, &mut line)?;
    subscriptions::follow_period(tx, t, &line)?;
    Ok(tx.log(Action::ItemEnded, &format!("{}: {}", line.name(), to.name()))?)
}
