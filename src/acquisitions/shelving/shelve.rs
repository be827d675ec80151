//! Makes the copies and volumes that an order line lacks, and removes those that it should no longer have.

use super::describe::describe;
use super::fields::{add_copies, blank_field, copies_of, delete_copies, release};
use super::slots::slots;
use super::volumes::cover_period;
use crate::acquisitions::model::{AcquiredCopy, LineState, OrderLine};
use crate::db::CopyId;
use crate::holdings::{Copy, Edit, Refusal};
use crate::libraries::Transaction;
use crate::rules::Q;
use crate::support::i18n::Messages;

pub fn shelve(tx: &mut Transaction<'_>, t: &Messages, line: &mut OrderLine) -> Result<(), Refusal> {
    let existing = copies_of(tx.db, tx.library.id, line)?;
    line.wanted_copy = wanted_copy(tx, line, &existing)?;
    remove_surplus(tx, line, &existing)?;
    if line.is_serial() {
        cover_period(tx, t, line, existing)?;
    } else {
        fill_slots(tx, line)?;
    }
    describe(tx, line)
}

/// Keeps, makes or deletes the copy that shows the title as wanted. One whose status staff have changed is left alone.
fn wanted_copy(tx: &mut Transaction<'_>, line: &OrderLine, existing: &[Copy]) -> Result<Option<CopyId>, Refusal> {
    let wanted_record = line.record.filter(|_| line.state == LineState::Wanted && !line.makes_no_copies);
    if let Some(copy) = existing.iter().find(|copy| Some(copy.id) == line.wanted_copy) {
        if Some(copy.record_id) == wanted_record {
            return Ok(Some(copy.id));
        }
        if copy.value('q') == Some(Q::WANTED.code()) {
            delete_copies(tx, vec![copy])?;
        }
    }
    let Some(record) = wanted_record else { return Ok(None) };
    let field = blank_field(tx, line, line.copies.first(), record)?.with_one('q', Q::WANTED.code());
    Ok(add_copies(tx, line.id, vec![Edit::add(record, field)])?.pop())
}

fn remove_surplus(tx: &mut Transaction<'_>, line: &mut OrderLine, existing: &[Copy]) -> Result<(), Refusal> {
    let mut surplus = Vec::new();
    for index in 0..line.copies.len() {
        let slots = slots(line, &line.copies[index]);
        let mut kept = Vec::new();
        for &acquired in &line.copies[index].acquired {
            let Some(copy) = existing.iter().find(|copy| copy.id == acquired.copy) else { continue };
            // A volume with issues stays, whatever becomes of its subscription.
            let has_issues = line.is_serial() && !copy.issues().written.is_empty();
            if has_issues || slots.iter().any(|slot| slot.receipt == acquired.receipt) {
                kept.push(acquired);
            } else if acquired.is_adopted {
                release(tx, copy)?;
            } else {
                surplus.push(copy);
            }
        }
        line.copies[index].acquired = kept;
    }
    delete_copies(tx, surplus)
}

fn fill_slots(tx: &mut Transaction<'_>, line: &mut OrderLine) -> Result<(), Refusal> {
    let mut edits = Vec::new();
    let mut filled = Vec::new();
    for (index, ordered) in line.copies.iter().enumerate() {
        for slot in slots(line, ordered) {
            if ordered.acquired.iter().any(|copy| copy.receipt == slot.receipt) {
                continue;
            }
            let field = blank_field(tx, line, Some(ordered), slot.record)?
                .with_one('h', slot.part)
                .with_one('q', slot.status.code())
                .with_one('v', &line.method);
            edits.push(Edit::add(slot.record, field));
            filled.push((index, slot.receipt));
        }
    }
    for ((index, receipt), copy) in filled.into_iter().zip(add_copies(tx, line.id, edits)?) {
        line.copies[index].acquired.push(AcquiredCopy { copy, receipt, is_adopted: false });
    }
    Ok(())
}
