//! "Podvoji polje 996/997": one more field for each ordered copy, as for a set whose parts are accessioned apart.

use super::checks::changeable_line;
use crate::acquisitions::limits::{check_count, check_stage};
use crate::acquisitions::model::AcquiredCopy;
use crate::acquisitions::{settle, shelving};
use crate::db::OrderLineId;
use crate::holdings::{Edit, Refusal, duplicate_of};
use crate::libraries::Transaction;
use crate::rules::Q;
use crate::support::i18n::Messages;
use crate::support::message::message;

pub fn split_copies(tx: &mut Transaction<'_>, t: &Messages, id: OrderLineId, version: &str) -> Result<(), Refusal> {
    let mut line = changeable_line(tx, id)?;
    if line.version() != version {
        return Err(message!("changed-meanwhile").into());
    }
    check_stage(&line, line.has_acquired_copies())?;
    let existing = shelving::copies_of(tx.db, tx.library.id, &line)?;
    check_count(existing.len() + line.copies.len())?;
    let mut edits = Vec::new();
    let mut split = Vec::new();
    for ordered in &mut line.copies {
        let last = ordered.acquired.iter().rev().find_map(|acquired| {
            let copy = existing.iter().find(|copy| copy.id == acquired.copy)?;
            Some((copy, acquired.receipt))
        });
        let Some((original, receipt)) = last else { continue };
        let status = original.value('q').unwrap_or(Q::IN_PROCESSING.code());
        let field = duplicate_of(original).with_one('q', status).with_one('m', "");
        edits.push(Edit::add(original.record_id, field));
        split.push((ordered, receipt));
    }
    for ((ordered, receipt), copy) in split.into_iter().zip(shelving::add_copies(tx, id, edits)?) {
        ordered.acquired.push(AcquiredCopy { copy, receipt, is_adopted: false });
    }
    settle::line(tx, t, &mut line)
}
