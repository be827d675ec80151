//! Which copies the catalogue must have for an ordered copy.

use crate::acquisitions::model::{LineKind, OrderLine, OrderedCopy};
use crate::db::{ReceiptId, RecordId};
use crate::rules::Q;

pub struct Slot<'a> {
    /// For a part, or a book of a series: the receipt that brought it.
    pub receipt: Option<ReceiptId>,
    pub part: &'a str,
    pub record: RecordId,
    pub status: Q,
}

pub fn slots<'a>(line: &'a OrderLine, copy: &OrderedCopy) -> Vec<Slot<'a>> {
    let mut slots = Vec::new();
    if line.makes_no_copies {
        return slots;
    }
    let on_arrival = if copy.recipient.is_empty() { Q::IN_PROCESSING } else { Q::FOR_EXCHANGE };
    let has_arrived = line.has_arrived(copy.id);
    let status = match line.kind {
        LineKind::Book | LineKind::InSeries if has_arrived => Some(on_arrival),
        LineKind::Series if has_arrived => Some(Q::EMPTY),
        _ => line.is_ordered().then_some(Q::ON_ORDER),
    };
    if let Some((status, record)) = status.zip(line.record) {
        slots.push(Slot { receipt: None, part: "", record, status });
    }
    if line.kind.is_continuing() {
        for receipt in line.receipts.iter().filter(|receipt| receipt.copies.contains(&copy.id)) {
            if let Some(record) = receipt.record.or(line.record) {
                slots.push(Slot { receipt: Some(receipt.id), part: &receipt.part, record, status: on_arrival });
            }
        }
    }
    slots
}
