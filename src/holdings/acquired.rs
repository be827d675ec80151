//! What holdings must know of the order that a copy came by.

use diesel::prelude::*;

use crate::db::schema::{acquired_copies, order_items};
use crate::db::{Connection, CopyId};

/// Whether an order made it or took it over.
pub fn is_acquired(db: &mut Connection, copy: CopyId) -> anyhow::Result<bool> {
    Ok(acquired_copies::table.find(copy).count().get_result::<i64>(db)? > 0)
}

/// More may come under the record that the order names.
pub(super) fn is_on_open_order(db: &mut Connection, copy: CopyId) -> anyhow::Result<bool> {
    let items: Vec<i64> = acquired_copies::table.find(copy).select(acquired_copies::item_id).load(db)?;
    let open = order_items::table.filter(order_items::id.eq_any(items).and(order_items::state.eq("ordered")));
    Ok(open.count().get_result::<i64>(db)? > 0)
}
