//! What holdings must know of the order that a copy came by.

use std::collections::HashSet;

use diesel::prelude::*;

use crate::db::schema::{acquired_copies, order_lines};
use crate::db::{Connection, CopyId, in_chunks};

/// Whether an order made it or took it over.
pub fn is_acquired(db: &mut Connection, copy: CopyId) -> anyhow::Result<bool> {
    Ok(!acquired_among(db, &[copy])?.is_empty())
}

pub fn acquired_among(db: &mut Connection, copies: &[CopyId]) -> anyhow::Result<HashSet<CopyId>> {
    let acquired = in_chunks(copies, |copies| {
        acquired_copies::table.filter(acquired_copies::copy_id.eq_any(copies)).select(acquired_copies::copy_id).load(db)
    })?;
    Ok(acquired.into_iter().collect())
}

/// Those whose order line is still awaited, so that more may come under the record that the line names.
pub fn on_open_orders(db: &mut Connection, copies: &[CopyId]) -> anyhow::Result<HashSet<CopyId>> {
    let awaited = in_chunks(copies, |copies| {
        acquired_copies::table
            .inner_join(order_lines::table)
            .filter(acquired_copies::copy_id.eq_any(copies))
            .filter(order_lines::state.eq("ordered"))
            .select(acquired_copies::copy_id)
            .load(db)
    })?;
    Ok(awaited.into_iter().collect())
}
