//! Which copies in the catalogue belong to which order line.

use anyhow::Result;
use diesel::prelude::*;

use super::model::{AcquiredCopy, OrderLine};
use crate::db::schema::acquired_copies;
use crate::db::{Connection, CopyId, OrderLineId, OrderedCopyId, ReceiptId, in_chunks};
use crate::holdings::accession_counts;
use crate::libraries::Transaction;

/// Those that stand for an ordered copy of these lines.
pub fn of_lines(db: &mut Connection, lines: &[OrderLineId]) -> Result<Vec<(OrderedCopyId, AcquiredCopy)>> {
    let rows: Vec<(Option<OrderedCopyId>, CopyId, Option<ReceiptId>, bool)> = in_chunks(lines, |lines| {
        acquired_copies::table
            .filter(acquired_copies::order_line_id.eq_any(lines))
            .order(acquired_copies::sort_order)
            .select((
                acquired_copies::ordered_copy_id,
                acquired_copies::copy_id,
                acquired_copies::receipt_id,
                acquired_copies::is_adopted,
            ))
            .load(db)
    })?;
    let linked = rows.into_iter().filter_map(|(ordered_copy, copy, receipt, is_adopted)| {
        Some((ordered_copy?, AcquiredCopy { copy, receipt, is_adopted }))
    });
    Ok(linked.collect())
}

/// The lines that these copies belong to, each once.
pub fn lines_of(db: &mut Connection, copies: &[CopyId]) -> Result<Vec<OrderLineId>> {
    let mut lines: Vec<OrderLineId> = in_chunks(copies, |copies| {
        acquired_copies::table
            .filter(acquired_copies::copy_id.eq_any(copies))
            .select(acquired_copies::order_line_id)
            .load(db)
    })?;
    lines.sort_unstable();
    lines.dedup();
    Ok(lines)
}

pub fn add(tx: &mut Transaction<'_>, line: OrderLineId, copy: CopyId) -> Result<()> {
    let row = (acquired_copies::copy_id.eq(copy), acquired_copies::order_line_id.eq(line));
    diesel::insert_into(acquired_copies::table).values(row).execute(tx.db)?;
    Ok(())
}

pub fn ids(db: &mut Connection, line: OrderLineId) -> Result<Vec<CopyId>> {
    let of_line = acquired_copies::table.filter(acquired_copies::order_line_id.eq(line));
    Ok(of_line.select(acquired_copies::copy_id).load(db)?)
}

pub fn release(tx: &mut Transaction<'_>, copy: CopyId) -> Result<()> {
    accession_counts::subtract(tx.db, &[copy])?;
    diesel::delete(acquired_copies::table.find(copy)).execute(tx.db)?;
    accession_counts::add(tx.db, &[copy])
}

pub fn release_all(tx: &mut Transaction<'_>, line: OrderLineId) -> Result<()> {
    ids(tx.db, line)?.into_iter().try_for_each(|copy| release(tx, copy))
}

/// Stores which ordered copy and receipt each of a line's copies stands for.
pub fn link(tx: &mut Transaction<'_>, line: &OrderLine) -> Result<()> {
    diesel::update(acquired_copies::table.filter(acquired_copies::order_line_id.eq(line.id)))
        .set((
            acquired_copies::ordered_copy_id.eq(None::<OrderedCopyId>),
            acquired_copies::receipt_id.eq(None::<ReceiptId>),
        ))
        .execute(tx.db)?;
    for ordered in &line.copies {
        for (sort_order, acquired) in (0_i64..).zip(&ordered.acquired) {
            let columns = (
                acquired_copies::ordered_copy_id.eq(ordered.id),
                acquired_copies::receipt_id.eq(acquired.receipt),
                acquired_copies::is_adopted.eq(acquired.is_adopted),
                acquired_copies::sort_order.eq(sort_order),
            );
            diesel::update(acquired_copies::table.find(acquired.copy)).set(columns).execute(tx.db)?;
        }
    }
    Ok(())
}
