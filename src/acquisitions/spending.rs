//! Each day's invoice charges, summed by fund, supplier and department, so that a report need not read the charges.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::BigInt;
use strum::{EnumString, IntoStaticStr};

use super::model::Invoice;
use crate::db::schema::spending_totals;
use crate::db::{Connection, LibraryId, stored_as_text};
use crate::libraries::Transaction;
use crate::rules::Money;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, EnumString, IntoStaticStr)]
pub enum Dimension {
    #[strum(serialize = "fund")]
    Fund,
    #[strum(serialize = "supplier")]
    Supplier,
    #[strum(serialize = "department")]
    Department,
    /// Indirect costs, which have no department.
    #[strum(serialize = "indirect")]
    Indirect,
}
stored_as_text!(Dimension);

#[derive(Queryable)]
pub struct Spent {
    /// A fund's or a supplier's id, or a department's code.
    pub subject: String,
    pub hundredths: i64,
}

pub fn during(
    db: &mut Connection,
    library: LibraryId,
    dimension: Dimension,
    days: &RangeInclusive<NaiveDate>,
) -> Result<Vec<Spent>> {
    Ok(spending_totals::table
        .filter(spending_totals::library_id.eq(library))
        .filter(spending_totals::dimension.eq(dimension))
        .filter(spending_totals::paid_on.between(*days.start(), *days.end()))
        .group_by(spending_totals::subject)
        .select((spending_totals::subject, sql::<BigInt>("CAST(sum(amount) AS BIGINT)")))
        .load(db)?)
}

pub fn add(tx: &mut Transaction<'_>, invoice: &Invoice) -> Result<()> {
    apply(tx, invoice, 1)
}

pub fn subtract(tx: &mut Transaction<'_>, invoice: &Invoice) -> Result<()> {
    apply(tx, invoice, -1)
}

#[derive(Default, Queryable)]
struct Total {
    #[diesel(deserialize_as = i64)]
    amount: Money,
    charge_count: i64,
}

fn apply(tx: &mut Transaction<'_>, invoice: &Invoice, sign: i64) -> Result<()> {
    let Some(paid_on) = invoice.paid_on else { return Ok(()) };
    let mut changes: BTreeMap<(Dimension, String), Total> = BTreeMap::new();
    for charge in &invoice.charges {
        let place = if charge.copy.is_some() { Dimension::Department } else { Dimension::Indirect };
        let keys = [
            (Dimension::Fund, charge.fund.to_string()),
            (Dimension::Supplier, invoice.supplier.to_string()),
            (place, charge.department.clone()),
        ];
        for key in keys {
            let change = changes.entry(key).or_default();
            change.amount += Money(sign * charge.amount.0);
            change.charge_count += sign;
        }
    }
    for ((dimension, subject), change) in changes {
        let key = (tx.library.id, dimension, paid_on, &subject);
        let columns = (spending_totals::amount, spending_totals::charge_count);
        let before: Total =
            spending_totals::table.find(key).select(columns).first(tx.db).optional()?.unwrap_or_default();
        diesel::delete(spending_totals::table.find(key)).execute(tx.db)?;
        let Money(amount) = before.amount + change.amount;
        let charge_count = before.charge_count + change.charge_count;
        if charge_count > 0 {
            let row = (
                spending_totals::library_id.eq(tx.library.id),
                spending_totals::dimension.eq(dimension),
                spending_totals::subject.eq(&subject),
                spending_totals::paid_on.eq(paid_on),
                spending_totals::amount.eq(amount),
                spending_totals::charge_count.eq(charge_count),
            );
            diesel::insert_into(spending_totals::table).values(row).execute(tx.db)?;
        }
    }
    Ok(())
}
