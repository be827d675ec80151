//! Spending, from paid invoices, and accessions, from the accession book.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

use anyhow::Result;
use chrono::NaiveDate;
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::funds::Funds;
use super::spending::{self, Dimension};
use super::{material_spending, suppliers};
use crate::db::Connection;
use crate::holdings::accession_counts::{self, Accessioned};
use crate::libraries::Library;
use crate::rules::Material;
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
            let labels = fund_labels(db, library)?;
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
            for spent in material_spending::during(db, library.id, days)? {
                sums.add(material_name(t, spent.material), spent.hundredths);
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

/// By the day of accession, with or without an order.
pub fn accessions(
    db: &mut Connection,
    library: &Library,
    t: &Messages,
    by: Grouping,
    days: &RangeInclusive<NaiveDate>,
) -> Result<Vec<Row>> {
    let mut counts = |dimension| accession_counts::during(db, library.id, dimension, days);
    let not_stated = t.get("not-stated");
    let mut sums = Sums::default();
    match by {
        Grouping::Fund => {
            let counts = counts(accession_counts::Dimension::Fund)?;
            let labels = fund_labels(db, library)?;
            for Accessioned { subject, copies } in counts {
                let otherwise = if subject.is_empty() { t.get("without-order") } else { not_stated };
                sums.add(labels.get(&subject).map_or(otherwise, String::as_str), copies);
            }
        }
        Grouping::Supplier => {
            for Accessioned { subject, copies } in counts(accession_counts::Dimension::Supplier)? {
                sums.add(if subject.is_empty() { not_stated } else { &subject }, copies);
            }
        }
        Grouping::Department => {
            for Accessioned { subject, copies } in counts(accession_counts::Dimension::Location)? {
                let department =
                    library.policy().department_at(Some(&*subject).filter(|location| !location.is_empty()));
                sums.add(department.map_or(&library.profile.name, |department| &department.name), copies);
            }
        }
        Grouping::Material => {
            for Accessioned { subject, copies } in counts(accession_counts::Dimension::Material)? {
                sums.add(
                    Material::from_name(&subject).map_or(not_stated, |material| material_name(t, material)),
                    copies,
                );
            }
        }
    }
    Ok(sums.largest_first())
}

/// By their ids, as the derived tables write them.
fn fund_labels(db: &mut Connection, library: &Library) -> Result<HashMap<String, String>> {
    Ok(Funds::load(db, library.id)?.0.iter().map(|fund| (fund.id.to_string(), fund.label())).collect())
}
