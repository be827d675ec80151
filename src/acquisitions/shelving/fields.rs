//! Adds, changes and deletes the copies in the catalogue that belong to an order line.

use chrono::Datelike;

use crate::acquisitions::acquired_copies;
use crate::acquisitions::model::{OrderLine, OrderedCopy};
use crate::audit::Action;
use crate::db::{Connection, CopyId, LibraryId, OrderLineId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::holdings::{self, CallNumber, Copy, Edit, Refusal, copies};
use crate::libraries::{CopyRights, Library, Transaction};
use crate::rules::RecordKind;
use crate::support::message::message;

/// Those that still exist, in the order of the ordered copies.
pub fn copies_of(db: &mut Connection, library: LibraryId, line: &OrderLine) -> Result<Vec<Copy>, Refusal> {
    let acquired = line.copies.iter().flat_map(|ordered| &ordered.acquired).map(|acquired| acquired.copy);
    let mut ids: Vec<CopyId> = acquired.chain(line.wanted_copy).collect();
    let existing = copies::by_ids(db, library, &ids)?;
    ids.retain(|id| existing.contains_key(id));
    holdings::find_copies(db, library, &ids)
}

/// An order sets the statuses of its copies, whoever makes it.
pub fn store(tx: &mut Transaction<'_>, action: Action, edits: Vec<Edit>) -> Result<Vec<Copy>, Refusal> {
    holdings::store_copies(&mut tx.with_rights(CopyRights::Order), action, edits)
}

fn location<'a>(library: &'a Library, ordered: Option<&OrderedCopy>) -> &'a str {
    let department = ordered.and_then(|ordered| library.policy().department(&ordered.department));
    department.and_then(|department| department.locations.first()).map_or("", String::as_str)
}

/// With nothing but its location and, for a volume, its year.
pub fn blank_field(
    tx: &mut Transaction<'_>,
    line: &OrderLine,
    ordered: Option<&OrderedCopy>,
    record: RecordId,
) -> Result<FieldBuf, Refusal> {
    let call_number = CallNumber("").with('l', location(tx.library, ordered));
    if holdings::find_title(tx.db, tx.library.id, record)?.facts.kind != RecordKind::Serial {
        return Ok(FieldBuf::new("996", " 1", [('d', call_number.as_str())]));
    }
    let year = line.subscription.as_ref().map_or(tx.today.year(), |subscription| subscription.year).to_string();
    Ok(FieldBuf::new("997", "01", [('d', call_number.as_str()), ('k', &year)]))
}

pub fn add_copies(tx: &mut Transaction<'_>, line: OrderLineId, edits: Vec<Edit>) -> Result<Vec<CopyId>, Refusal> {
    let added: Vec<_> = store(tx, Action::CopyAdded, edits)?.iter().map(|copy| copy.id).collect();
    for &copy in &added {
        acquired_copies::add(tx, line, copy)?;
    }
    Ok(added)
}

/// Refuses copies that have been accessioned.
pub fn delete_copies(tx: &mut Transaction<'_>, copies: Vec<&Copy>) -> Result<(), Refusal> {
    if let Some(copy) = copies.iter().find(|copy| copy.holding.facts.numbered) {
        return Err(message!("accession-done", copy = copy.name()).into());
    }
    store(tx, Action::CopyDeleted, copies.into_iter().map(Edit::delete).collect())?;
    Ok(())
}

/// Leaves a volume in the catalogue, without the order, the invoice and the price.
pub fn release(tx: &mut Transaction<'_>, volume: &Copy) -> Result<(), Refusal> {
    acquired_copies::release(tx, volume.id)?;
    let field = "xy13".chars().fold(volume.field.clone(), |field, code| field.with_one(code, ""));
    store(tx, Action::CopyChanged, vec![Edit::change(volume, field)])?;
    Ok(())
}

/// Copies that have no number yet follow their ordered copy to another department.
pub fn relocate(tx: &mut Transaction<'_>, before: &OrderLine, line: &OrderLine) -> Result<(), Refusal> {
    let existing = copies_of(tx.db, tx.library.id, line)?;
    let mut edits = Vec::new();
    for (earlier, ordered) in before.copies.iter().zip(&line.copies) {
        if earlier.department == ordered.department {
            continue;
        }
        for copy in &existing {
            if !copy.holding.facts.numbered && ordered.acquired.iter().any(|acquired| acquired.copy == copy.id) {
                let call_number =
                    copy.call_number().unwrap_or(CallNumber("")).with('l', location(tx.library, Some(ordered)));
                edits.push(Edit::change(copy, copy.field.with_one('d', call_number)));
            }
        }
    }
    store(tx, Action::CopyChanged, edits)?;
    Ok(())
}
