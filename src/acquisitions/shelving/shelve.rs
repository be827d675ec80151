//! Makes the copies and volumes that an order line lacks, and removes those that it should no longer have.

use chrono::NaiveDate;

use super::describe::describe;
use super::fields::{add_copy, blank_field, copies_of, delete_copies, release};
use super::slots::{Slot, slots};
use crate::acquisitions::acquired_copies;
use crate::acquisitions::model::{AcquiredCopy, LineState, OrderLine, OrderedCopy};
use crate::db::CopyId;
use crate::holdings::{self, Copy, Refusal};
use crate::libraries::{CopyRights, Transaction};
use crate::rules::Q;
use crate::serials;
use crate::support::i18n::Messages;

/// The most volumes that one ordered copy of a subscription gets.
const MAX_VOLUMES: usize = 24;

pub fn shelve(tx: &mut Transaction<'_>, t: &Messages, line: &mut OrderLine) -> Result<(), Refusal> {
    let existing = copies_of(tx.db, tx.library.id, line)?;
    line.wanted_copy = wanted_copy(tx, line, &existing)?;
    for index in 0..line.copies.len() {
        let ordered = &line.copies[index];
        let slots = slots(line, ordered);
        let mut acquired = remove_surplus(tx, line, ordered, &slots, &existing)?;
        if !line.is_serial() {
            fill_slots(tx, line, ordered, &slots, &mut acquired)?;
        } else if !slots.is_empty() {
            cover_period(tx, t, line, ordered, &mut acquired)?;
        }
        line.copies[index].acquired = acquired;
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
    Ok(Some(add_copy(tx, line.id, record, field)?))
}

/// Returns the copies that stay.
fn remove_surplus(
    tx: &mut Transaction<'_>,
    line: &OrderLine,
    ordered: &OrderedCopy,
    slots: &[Slot<'_>],
    existing: &[Copy],
) -> Result<Vec<AcquiredCopy>, Refusal> {
    let mut kept = Vec::new();
    let mut surplus = Vec::new();
    for &acquired in &ordered.acquired {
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
    delete_copies(tx, surplus)?;
    Ok(kept)
}

fn fill_slots(
    tx: &mut Transaction<'_>,
    line: &OrderLine,
    ordered: &OrderedCopy,
    slots: &[Slot<'_>],
    acquired: &mut Vec<AcquiredCopy>,
) -> Result<(), Refusal> {
    for slot in slots {
        if acquired.iter().any(|copy| copy.receipt == slot.receipt) {
            continue;
        }
        let field = blank_field(tx, line, Some(ordered), slot.record)?
            .with_one('h', slot.part)
            .with_one('q', slot.status.code())
            .with_one('v', &line.method);
        let copy = add_copy(tx, line.id, slot.record, field)?;
        acquired.push(AcquiredCopy { copy, receipt: slot.receipt, is_adopted: false });
    }
    Ok(())
}

/// Gives an ordered copy of a subscription every volume that begins within its period.
fn cover_period(
    tx: &mut Transaction<'_>,
    t: &Messages,
    line: &OrderLine,
    ordered: &OrderedCopy,
    volumes: &mut Vec<AcquiredCopy>,
) -> Result<(), Refusal> {
    let Some((subscription, record)) = line.subscription.as_ref().zip(line.record) else { return Ok(()) };
    let tx = &mut tx.with_rights(CopyRights::Order);
    let department = tx.library.policy().department(&ordered.department);
    let earlier = holdings::copies_of_record(tx.db, tx.library.id, record)?;
    while volumes.len() < MAX_VOLUMES {
        let start = if volumes.is_empty() {
            Some(subscription.first_issue_on.unwrap_or(subscription.begins_on))
        } else {
            next_volume_start(tx, t, volumes)?.filter(|day| *day <= subscription.ends_on)
        };
        let Some(start) = start else { break };
        let volume = serials::subscribe(tx, record, department, start, t)?;
        serials::expect_between(tx, volume, subscription.period(), t)?;
        acquired_copies::add(tx, line.id, volume)?;
        volumes.push(AcquiredCopy {
            copy: volume,
            receipt: None,
            is_adopted: earlier.iter().any(|copy| copy.id == volume),
        });
    }
    Ok(())
}

fn next_volume_start(
    tx: &mut Transaction<'_>,
    t: &Messages,
    volumes: &[AcquiredCopy],
) -> Result<Option<NaiveDate>, Refusal> {
    let ids: Vec<CopyId> = volumes.iter().map(|volume| volume.copy).collect();
    let copies = holdings::find_copies(tx.db, tx.library.id, &ids)?;
    let volumes = serials::volumes_of_copies(tx.db, copies)?;
    Ok(volumes.iter().filter_map(|volume| volume.plan.forecast(t).ok()?.next?.starts_on).max())
}
