//! For how many years a library keeps a title's volumes.

use anyhow::Result;
use diesel::prelude::*;

use crate::audit::Action;
use crate::db::schema::retentions;
use crate::db::{Connection, LibraryId, RecordId};
use crate::libraries::Transaction;

pub const MAX_RETENTION_YEARS: i64 = 100;

/// `None` when the volumes are kept for good.
pub fn retention_years(db: &mut Connection, library: LibraryId, record: RecordId) -> Result<Option<i64>> {
    Ok(retentions::table.find((library, record)).select(retentions::years).first(db).optional()?)
}

/// `None` keeps the volumes for good.
pub fn set_retention(tx: &mut Transaction<'_>, record: RecordId, years: Option<i64>) -> Result<()> {
    let library = tx.library.id;
    if retention_years(tx.db, library, record)? == years {
        return Ok(());
    }
    diesel::delete(retentions::table.find((library, record))).execute(tx.db)?;
    if let Some(years) = years {
        let row = (retentions::library_id.eq(library), retentions::record_id.eq(record), retentions::years.eq(years));
        diesel::insert_into(retentions::table).values(row).execute(tx.db)?;
    }
    let shown = years.map_or("∞".to_owned(), |years| years.to_string());
    tx.log(Action::RetentionSet, &format!("#{record}: {shown}"))
}

/// Moves the retention time to another record, unless that has its own.
pub fn transfer_retention(tx: &mut Transaction<'_>, from: RecordId, to: RecordId) -> Result<()> {
    let library = tx.library.id;
    if retention_years(tx.db, library, to)?.is_none() {
        diesel::update(retentions::table.find((library, from))).set(retentions::record_id.eq(to)).execute(tx.db)?;
    }
    Ok(())
}
