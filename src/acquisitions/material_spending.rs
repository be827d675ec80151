//! Each day's invoice charges by material. A record's material may change after it is paid for, and its spending
//! follows: whoever changes what these sums rest on calls [`subtract`] before and [`add`] after.

use std::ops::RangeInclusive;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::BigInt;

use crate::db::schema::material_spending;
use crate::db::{Connection, InvoiceId, LibraryId, OrderLineId, RecordId, Totals, id_lists};
use crate::rules::Material;

/// The record of a series is a serial's, while what comes are books.
pub const TOTALS: Totals = Totals {
    table: "material_spending",
    keys: "library_id, paid_on, material",
    sums: &["amount", "row_count"],
    library_column: "invoices.library_id",
    query: "SELECT invoices.library_id, paid_on,
            CASE WHEN kind <> 'series' AND material IS NOT NULL THEN material
                WHEN kind = 'serial' THEN 'serial' ELSE 'book' END AS material,
            sum(amount) AS amount, count(*) AS row_count
        FROM invoice_charges JOIN invoices ON invoices.id = invoice_id
        JOIN ordered_copies ON ordered_copies.id = ordered_copy_id
        JOIN order_lines ON order_lines.id = order_line_id LEFT JOIN records ON records.id = record_id
        WHERE {condition} AND paid_on IS NOT NULL GROUP BY 1, 2, 3",
};

/// Whose charges are meant.
#[derive(Clone, Copy)]
pub enum Charges<'a> {
    Invoice(InvoiceId),
    Line(OrderLineId),
    Records(&'a [RecordId]),
}

impl Charges<'_> {
    fn conditions(self) -> Vec<String> {
        match self {
            Self::Invoice(id) => vec![format!("invoices.id = {id}")],
            Self::Line(id) => vec![format!("order_lines.id = {id}")],
            Self::Records(ids) => id_lists(ids).iter().map(|ids| format!("record_id IN ({ids})")).collect(),
        }
    }
}

pub fn add(db: &mut Connection, charges: Charges<'_>) -> Result<()> {
    charges.conditions().iter().try_for_each(|condition| TOTALS.add(db, condition))
}

pub fn subtract(db: &mut Connection, charges: Charges<'_>) -> Result<()> {
    charges.conditions().iter().try_for_each(|condition| TOTALS.subtract(db, condition))
}

#[derive(Queryable)]
pub struct Spent {
    pub material: Material,
    pub hundredths: i64,
}

pub fn during(db: &mut Connection, library: LibraryId, days: &RangeInclusive<NaiveDate>) -> Result<Vec<Spent>> {
    Ok(material_spending::table
        .filter(material_spending::library_id.eq(library))
        .filter(material_spending::paid_on.between(*days.start(), *days.end()))
        .filter(material_spending::row_count.gt(0))
        .group_by(material_spending::material)
        .select((material_spending::material, sql::<BigInt>("CAST(sum(amount) AS BIGINT)")))
        .load(db)?)
}
