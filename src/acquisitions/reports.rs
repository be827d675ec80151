//! Spending, from paid invoices, and accessions, from the copies themselves.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::funds::Fund;
use super::item::{Item, Kind};
use super::suppliers::Supplier;
use super::{Buyer, Stored};
use crate::catalogue::records;
use crate::db::schema::acquired_copies;
use crate::db::{CHUNK, Connection, CopyId, RecordId};
use crate::holdings::accession_book::{self, Range};
use crate::holdings::copies;
use crate::rules::Material;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum By {
    Fund,
    Supplier,
    Department,
    Material,
}

impl By {
    pub const ALL: [Self; 4] = [Self::Fund, Self::Supplier, Self::Department, Self::Material];

    pub fn name(self) -> &'static str {
        ["fund", "supplier", "department", "material"][self as usize]
    }
}

/// Hundredths of money or a number of copies, the largest first.
pub type Report = Vec<(String, i64)>;

fn ranked(sums: BTreeMap<String, i64>) -> Report {
    let mut rows = Vec::from_iter(sums);
    rows.sort_by_key(|row| -row.1);
    rows
}

impl Buyer<'_> {
    fn material_name(&self, material: Material) -> String {
        self.t.get(format!("material-{}", material.name())).to_owned()
    }

    pub fn spending(&self, db: &mut Connection, by: By, first: NaiveDate, last: NaiveDate) -> Result<Report> {
        let (invoices, funds, suppliers) =
            (self.invoices_paid(db, first, last)?, self.all::<Fund>(db)?, self.all::<Supplier>(db)?);
        let items = Item::by_ids(
            db,
            self.id(),
            &Vec::from_iter(BTreeSet::from_iter(invoices.iter().flat_map(|it| it.item_ids()))),
        )?;
        let materials = records::materials(db, &Vec::from_iter(items.iter().filter_map(Item::record_id)))?;
        let material = |item: &Item| {
            let own = item.record_id().and_then(|id| materials.get(&id).copied()).filter(|_| item.kind != Kind::Series);
            (item.id, own.unwrap_or(if item.is_serial() { Material::Serial } else { Material::Book }))
        };
        let (materials, policy): (HashMap<_, _>, _) = (items.iter().map(material).collect(), self.library().policy());
        let mut sums = BTreeMap::new();
        for (invoice, charge) in invoices.iter().flat_map(|it| it.charges.iter().map(move |charge| (it, charge))) {
            let name = match (by, charge.piece) {
                (By::Fund, _) => funds.iter().find(|it| it.id == charge.fund).map(Fund::label),
                (By::Supplier, _) => suppliers.iter().find(|it| it.id == invoice.supplier).map(|it| it.name.clone()),
                (_, None) => Some(self.t.get("indirect-costs").to_owned()),
                (By::Department, _) => {
                    policy.department(&charge.department).or(policy.departments.first()).map(|it| it.name.clone())
                }
                (By::Material, Some((item, _))) => materials.get(&item).map(|&it| self.material_name(it)),
            };
            *sums.entry(name.unwrap_or_else(|| self.library().profile.name.clone())).or_default() += charge.amount.0;
        }
        Ok(ranked(sums))
    }

    /// A copy that several funds pay for counts under the one with the largest share.
    pub fn accessions(&self, db: &mut Connection, by: By, first: NaiveDate, last: NaiveDate) -> Result<Report> {
        let ids = accession_book::entries(
            db,
            self.id(),
            &Range { first_day: Some(first), last_day: Some(last), ..Range::default() },
        )?;
        let (funds, policy, mut sums) = (self.all::<Fund>(db)?, self.library().policy(), BTreeMap::new());
        for ids in ids.chunks(CHUNK) {
            let copies = copies::by_ids(db, self.id(), ids)?;
            let materials =
                records::materials(db, &Vec::<RecordId>::from_iter(copies.values().map(|copy| copy.record_id)))?;
            let bought: Vec<(CopyId, i64)> =
                acquired_copies::table.filter(acquired_copies::copy_id.eq_any(ids)).load(db)?;
            let items =
                Item::by_ids(db, self.id(), &Vec::from_iter(BTreeSet::from_iter(bought.iter().map(|it| it.1))))?;
            let pieces = items.iter().flat_map(|item| &item.pieces);
            let pieces: HashMap<_, _> =
                pieces.flat_map(|piece| piece.copies.iter().map(move |it| (CopyId(it.0), piece))).collect();
            for copy in copies.values() {
                let share =
                    pieces.get(&copy.id).map(|piece| piece.shares.iter().rev().max_by_key(|share| share.percent.0));
                let name = match (by, share) {
                    (By::Fund, None) => Some(self.t.get("without-order").to_owned()),
                    (By::Fund, Some(share)) => {
                        funds.iter().find(|it| Some(it.id) == share.map(|it| it.fund)).map(Fund::label)
                    }
                    (By::Supplier, _) => copy.value('2').map(str::to_owned),
                    (By::Department, _) => Some(
                        policy
                            .department_at(copy.holding.facts.location.as_deref())
                            .map_or(&self.library().profile.name, |it| &it.name)
                            .clone(),
                    ),
                    (By::Material, _) => materials.get(&copy.record_id).map(|&it| self.material_name(it)),
                };
                *sums.entry(name.unwrap_or_else(|| self.t.get("not-stated").to_owned())).or_default() += 1;
            }
        }
        Ok(ranked(sums))
    }
}
