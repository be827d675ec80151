//! How many copies were accessioned on each day. A copy is counted while it has its accession number, so whoever
//! changes the class or the funds of a numbered copy calls [`subtract`] before and [`add`] after.

use std::ops::RangeInclusive;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::BigInt;
use strum::{EnumString, IntoStaticStr};

use crate::db::schema::accession_counts;
use crate::db::{Connection, CopyId, LibraryId, Totals, id_lists, stored_as_text};

/// Of equal shares, the first one's fund counts.
pub const TOTALS: Totals = Totals {
    table: "accession_counts",
    keys: "library_id, dimension, accessioned_on, subject",
    sums: &["row_count"],
    library_column: "copy_numbers.library_id",
    query: "WITH accessions AS (
            SELECT copy_numbers.library_id, accessioned_on, supplier, substr(location, 1, 200) AS location, material,
                CASE WHEN acquired_copies.ordered_copy_id IS NOT NULL THEN coalesce((
                    SELECT fund_id FROM fund_shares WHERE fund_shares.ordered_copy_id = acquired_copies.ordered_copy_id
                    ORDER BY share DESC, fund_shares.id LIMIT 1), 0) END AS fund_id,
                count(*) AS row_count
            FROM copy_numbers JOIN copies ON copies.id = copy_numbers.copy_id
            JOIN copy_classes ON copy_classes.id = class_id
            LEFT JOIN acquired_copies ON acquired_copies.copy_id = copies.id
            WHERE {condition} AND accessioned_on IS NOT NULL GROUP BY 1, 2, 3, 4, 5, 6)
        SELECT library_id, dimension, accessioned_on,
            coalesce(CASE dimension WHEN 'fund' THEN CAST(fund_id AS TEXT) WHEN 'supplier' THEN supplier
                WHEN 'location' THEN location ELSE material END, '') AS subject,
            sum(row_count) AS row_count
        FROM accessions, (SELECT 'fund' AS dimension UNION ALL SELECT 'supplier' UNION ALL SELECT 'location'
            UNION ALL SELECT 'material') AS dimensions
        GROUP BY 1, 2, 3, 4",
};

#[derive(Clone, Copy, Debug, EnumString, IntoStaticStr)]
pub enum Dimension {
    /// The id of the one with the largest share, or 0 for an ordered copy that no fund pays for.
    #[strum(serialize = "fund")]
    Fund,
    #[strum(serialize = "supplier")]
    Supplier,
    #[strum(serialize = "location")]
    Location,
    #[strum(serialize = "material")]
    Material,
}
stored_as_text!(Dimension);

#[derive(Queryable)]
pub struct Accessioned {
    /// Empty for the copies that have none.
    pub subject: String,
    pub copies: i64,
}

pub fn during(
    db: &mut Connection,
    library: LibraryId,
    dimension: Dimension,
    days: &RangeInclusive<NaiveDate>,
) -> Result<Vec<Accessioned>> {
    Ok(accession_counts::table
        .filter(accession_counts::library_id.eq(library))
        .filter(accession_counts::dimension.eq(dimension))
        .filter(accession_counts::accessioned_on.between(*days.start(), *days.end()))
        .filter(accession_counts::row_count.gt(0))
        .group_by(accession_counts::subject)
        .select((accession_counts::subject, sql::<BigInt>("CAST(sum(row_count) AS BIGINT)")))
        .load(db)?)
}

pub fn add(db: &mut Connection, copies: &[CopyId]) -> Result<()> {
    conditions(copies).try_for_each(|condition| TOTALS.add(db, &condition))
}

pub fn subtract(db: &mut Connection, copies: &[CopyId]) -> Result<()> {
    conditions(copies).try_for_each(|condition| TOTALS.subtract(db, &condition))
}

fn conditions(copies: &[CopyId]) -> impl Iterator<Item = String> {
    id_lists(copies).into_iter().map(|ids| format!("copy_numbers.copy_id IN ({ids})"))
}
