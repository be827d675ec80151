//! What holdings must know of the order that a copy came by.

use diesel::prelude::*;

use crate::db::schema::{acquired_copies, order_lines};
use crate::db::{Connection, CopyId};

/// Whether an order made it or took it over.
pub fn is_acquired(db: &mut Connection, copy: CopyId) -> anyhow::Result<bool> {
    Ok(acquired_copies::table.find(copy).count().get_result::<i64>(db)? > 0)
}

/// Whether its order line is still awaited, so that more may come under the record that the line names.
pub(super) fn is_on_open_order(db: &mut Connection, copy: CopyId) -> anyhow::Result<bool> {
    let awaited = acquired_copies::table
        .inner_join(order_lines::table)
        .filter(acquired_copies::copy_id.eq(copy))
        .filter(order_lines::state.eq("ordered"));
    Ok(awaited.count().get_result::<i64>(db)? > 0)
}
