//! Spending, from paid invoices, and accessions, from the copies themselves.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Nullable, Text};
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::funds::{Fund, Funds};
use super::model::{LineKind, Share};
use super::spending::{self, Dimension};
use super::{acquired_copies, fund_shares, suppliers};
use crate::catalogue::records;
use crate::db::{CHUNK, Connection, CopyId, RecordId, on_either};
use crate::holdings::accession_book::{self, Range};
use crate::holdings::copies;
use crate::libraries::Library;
use crate::rules::{Material, Money};
use crate::support::i18n::Messages;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
pub enum Grouping {
    #[default]
    #[strum(serialize = "fund")]
    Fund,
    #[strum(serialize = "supplier")]
    Supplier,
    #[strum(serialize = "department")]
    Department,
    #[strum(serialize = "material")]
    Material,
}

impl Grouping {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

pub struct Row {
    pub name: String,
    /// Hundredths of money, or a number of copies.
    pub sum: i64,
}

#[derive(Default)]
struct Sums(BTreeMap<String, i64>);

impl Sums {
    fn add(&mut self, name: impl Into<String>, amount: i64) {
        let sum = self.0.entry(name.into()).or_default();
        *sum = sum.saturating_add(amount);
    }

    fn largest_first(self) -> Vec<Row> {
        let mut rows: Vec<Row> = self.0.into_iter().map(|(name, sum)| Row { name, sum }).collect();
        rows.sort_by_key(|row| Reverse(row.sum));
        rows
    }
}

fn material_name(t: &Messages, material: Material) -> &str {
    t.get(format!("material-{}", material.name()))
}

/// What the invoices paid on these days charged.
pub fn spending(
    db: &mut Connection,
    library: &Library,
    t: &Messages,
    by: Grouping,
    days: &RangeInclusive<NaiveDate>,
) -> Result<Vec<Row>> {
    let mut sums = Sums::default();
    match by {
        Grouping::Fund => {
            let funds = Funds::load(db, library.id)?;
            let labels: HashMap<_, _> = funds.0.iter().map(|fund| (fund.id.to_string(), fund.label())).collect();
            for spent in spending::during(db, library.id, Dimension::Fund, days)? {
                sums.add(labels.get(&spent.subject).unwrap_or(&library.profile.name), spent.hundredths);
            }
        }
        Grouping::Supplier => {
            let suppliers = suppliers::names(db, library.id, t)?.into_iter();
            let names: HashMap<_, _> = suppliers.map(|supplier| (supplier.id.to_string(), supplier.name)).collect();
            for spent in spending::during(db, library.id, Dimension::Supplier, days)? {
                sums.add(names.get(&spent.subject).unwrap_or(&library.profile.name), spent.hundredths);
            }
        }
        Grouping::Department => {
            let policy = library.policy();
            for spent in spending::during(db, library.id, Dimension::Department, days)? {
                let department = policy.department(&spent.subject).or(policy.departments.first());
                sums.add(department.map_or(&library.profile.name, |department| &department.name), spent.hundredths);
            }
        }
        Grouping::Material => {
            for (material, Money(hundredths)) in spending_on_materials(db, library, days)? {
                sums.add(material_name(t, material), hundredths);
            }
        }
    }
    if matches!(by, Grouping::Department | Grouping::Material) {
        for spent in spending::during(db, library.id, Dimension::Indirect, days)? {
            sums.add(t.get("indirect-costs"), spent.hundredths);
        }
    }
    Ok(sums.largest_first())
}

/// Summed from the charges themselves, since a record's material may change after it is paid for.
fn spending_on_materials(
    db: &mut Connection,
    library: &Library,
    days: &RangeInclusive<NaiveDate>,
) -> Result<Vec<(Material, Money)>> {
    #[derive(QueryableByName)]
    struct Spent {
        #[diesel(sql_type = Text)]
        kind: LineKind,
        #[diesel(sql_type = Nullable<Text>)]
        material: Option<String>,
        #[diesel(sql_type = BigInt)]
        hundredths: i64,
    }
    let query = format!(
        "SELECT order_lines.kind, records.material, CAST(sum(invoice_charges.amount) AS BIGINT) AS hundredths
        FROM invoices
        JOIN invoice_charges ON invoice_charges.invoice_id = invoices.id
        JOIN ordered_copies ON ordered_copies.id = invoice_charges.ordered_copy_id
        JOIN order_lines ON order_lines.id = ordered_copies.order_line_id
        LEFT JOIN records ON records.id = order_lines.record_id
        WHERE invoices.library_id = {} AND invoices.paid_on BETWEEN $1 AND $2
        GROUP BY order_lines.kind, records.material",
        library.id
    );
    let rows: Vec<Spent> = on_either!(db, |db| {
        diesel::sql_query(&query)
            .bind::<diesel::sql_types::Date, _>(days.start())
            .bind::<diesel::sql_types::Date, _>(days.end())
            .load(db)
    })?;
    let by_material = rows.into_iter().map(|spent| {
        // The record of a series is a serial's, while what comes are books.
        let of_record =
            spent.material.as_deref().and_then(Material::from_name).filter(|_| spent.kind != LineKind::Series);
        let of_kind = if spent.kind == LineKind::Serial { Material::Serial } else { Material::Book };
        (of_record.unwrap_or(of_kind), Money(spent.hundredths))
    });
    Ok(by_material.collect())
}

/// By the day of accession, with or without an order.
pub fn accessions(
    db: &mut Connection,
    library: &Library,
    t: &Messages,
    by: Grouping,
    days: &RangeInclusive<NaiveDate>,
) -> Result<Vec<Row>> {
    let range = Range { first_day: Some(*days.start()), last_day: Some(*days.end()), ..Range::default() };
    let funds = Funds::load(db, library.id)?;
    let not_stated = t.get("not-stated");
    let mut sums = Sums::default();
    for ids in accession_book::entries(db, library.id, &range)?.chunks(CHUNK) {
        let copies = copies::by_ids(db, library.id, ids)?;
        match by {
            Grouping::Fund => {
                let shares = shares_of_copies(db, ids)?;
                for id in copies.keys() {
                    let name = match shares.get(id) {
                        Some(shares) => main_fund(shares, &funds).map_or_else(|| not_stated.to_owned(), Fund::label),
                        None => t.get("without-order").to_owned(),
                    };
                    sums.add(name, 1);
                }
            }
            Grouping::Supplier => {
                for copy in copies.values() {
                    sums.add(copy.value('2').unwrap_or(not_stated), 1);
                }
            }
            Grouping::Department => {
                for copy in copies.values() {
                    let department = library.policy().department_at(copy.holding.facts.location.as_deref());
                    sums.add(department.map_or(&library.profile.name, |department| &department.name), 1);
                }
            }
            Grouping::Material => {
                let record_ids: Vec<RecordId> = copies.values().map(|copy| copy.record_id).collect();
                let materials = records::materials(db, &record_ids)?;
                for record in &record_ids {
                    sums.add(materials.get(record).map_or(not_stated, |&material| material_name(t, material)), 1);
                }
            }
        }
    }
    Ok(sums.largest_first())
}

/// A copy that came without an order is left out.
fn shares_of_copies(db: &mut Connection, copies: &[CopyId]) -> Result<HashMap<CopyId, Vec<Share>>> {
    let lines = acquired_copies::lines_of(db, copies)?;
    let shares = fund_shares::of_order_lines(db, &lines)?;
    let acquired = acquired_copies::of_lines(db, &lines)?.into_iter();
    Ok(acquired.map(|(ordered, acquired)| (acquired.copy, shares.get(&ordered).cloned().unwrap_or_default())).collect())
}

/// The one with the largest share, and of equal ones the first.
fn main_fund<'a>(shares: &[Share], funds: &'a Funds) -> Option<&'a Fund> {
    funds.find(shares.iter().min_by_key(|share| Reverse(share.percent.0))?.fund)
}
