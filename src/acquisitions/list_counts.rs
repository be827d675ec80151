//! How many rows each list has in each state, so that a pager need not count them.

use anyhow::Result;
use diesel::prelude::*;
use strum::{EnumString, IntoStaticStr};

use crate::db::schema::acquisition_counts;
use crate::db::{Connection, LibraryId, stored_as_text};
use crate::libraries::Transaction;

#[derive(Clone, Copy, Debug, EnumString, IntoStaticStr)]
pub enum List {
    #[strum(serialize = "order-lines")]
    OrderLines,
    /// The lines that are on no order.
    #[strum(serialize = "proposals")]
    Proposals,
    #[strum(serialize = "orders")]
    Orders,
    #[strum(serialize = "invoices")]
    Invoices,
}
stored_as_text!(List);

/// Counts a row that has gone from one state to another. `None` is outside the list.
pub fn shift<S: Into<&'static str> + PartialEq>(
    tx: &mut Transaction<'_>,
    list: List,
    from: Option<S>,
    to: Option<S>,
) -> Result<()> {
    if from == to {
        return Ok(());
    }
    if let Some(state) = from {
        add(tx, list, state.into(), -1)?;
    }
    if let Some(state) = to {
        add(tx, list, state.into(), 1)?;
    }
    Ok(())
}

fn add(tx: &mut Transaction<'_>, list: List, state: &str, change: i64) -> Result<()> {
    let changed = diesel::update(acquisition_counts::table.find((tx.library.id, list, state)))
        .set(acquisition_counts::row_count.eq(acquisition_counts::row_count + change))
        .execute(tx.db)?;
    if changed == 0 {
        let row = (
            acquisition_counts::library_id.eq(tx.library.id),
            acquisition_counts::list.eq(list),
            acquisition_counts::state.eq(state),
            acquisition_counts::row_count.eq(change),
        );
        diesel::insert_into(acquisition_counts::table).values(row).execute(tx.db)?;
    }
    Ok(())
}

pub fn total<S: Into<&'static str> + Copy>(
    db: &mut Connection,
    library: LibraryId,
    list: List,
    states: &[S],
) -> Result<i64> {
    let states: Vec<&str> = states.iter().map(|&state| state.into()).collect();
    let counts: Vec<i64> = acquisition_counts::table
        .filter(acquisition_counts::library_id.eq(library))
        .filter(acquisition_counts::list.eq(list))
        .filter(acquisition_counts::state.eq_any(states))
        .select(acquisition_counts::row_count)
        .load(db)?;
    Ok(counts.into_iter().sum())
}
