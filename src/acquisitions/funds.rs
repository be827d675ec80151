//! Funds. Each belongs to one year, and has namesakes in others.

use anyhow::Result;
use diesel::prelude::*;

use super::closed_years;
use super::limits::{MAX_AT_ONCE, check_name, missing};
use super::model::{OrderedCopy, Share};
use crate::audit::Action;
use crate::db::schema::{fund_entries, fund_shares, funds, invoice_charges};
use crate::db::{Connection, FundId, LibraryId, Unsaved};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Percent;
use crate::support::message::message;

#[derive(Clone, Debug, Default, Queryable, Selectable)]
pub struct Fund {
    pub id: FundId,
    #[diesel(deserialize_as = i64)]
    pub year: i32,
    pub name: String,
    pub funder: String,
    pub is_for_serials: bool,
}

impl Fund {
    pub fn label(&self) -> String {
        format!("{} {}", self.name, self.year)
    }
}

/// All of a library's funds, the oldest first.
pub struct Funds(pub Vec<Fund>);

impl Funds {
    pub fn load(db: &mut Connection, library: LibraryId) -> Result<Self> {
        let of_library = funds::table.filter(funds::library_id.eq(library));
        Ok(Self(of_library.order(funds::id).select(Fund::as_select()).load(db)?))
    }

    pub fn find(&self, id: FundId) -> Option<&Fund> {
        self.0.iter().find(|fund| fund.id == id)
    }

    pub fn of_year(&self, year: i32) -> impl Iterator<Item = &Fund> {
        self.0.iter().filter(move |fund| fund.year == year)
    }

    /// There must be no shares at all, or shares of these funds that make up the whole.
    pub(super) fn check_shares(&self, shares: &[Share]) -> Result<(), Refusal> {
        if shares.iter().any(|share| self.find(share.fund).is_none()) {
            return Err(missing());
        }
        let total = Percent(shares.iter().map(|share| share.percent.0).sum());
        if !shares.is_empty() && total != Percent::WHOLE {
            return Err(message!("shares-total", total = total).into());
        }
        Ok(())
    }

    pub(super) fn check_copies(&self, copies: &[OrderedCopy]) -> Result<(), Refusal> {
        if !(1..=MAX_AT_ONCE).contains(&copies.len()) {
            return Err(message!("pieces-count", limit = MAX_AT_ONCE).into());
        }
        copies.iter().try_for_each(|copy| self.check_shares(&copy.shares))
    }

    /// Replaces each fund by its namesake of that year, or else by its latest namesake.
    pub(super) fn move_to_year<'a>(&self, shares: impl Iterator<Item = &'a mut Share>, year: i32) {
        for share in shares {
            let name = self.find(share.fund).map(|fund| &fund.name);
            let namesakes = self.0.iter().filter(|fund| Some(&fund.name) == name);
            if let Some(existing) = namesakes.max_by_key(|fund| (fund.year == year, fund.year)) {
                share.fund = existing.id;
            }
        }
    }
}

pub fn get(db: &mut Connection, library: LibraryId, id: FundId) -> Result<Fund, Refusal> {
    let fund = funds::table.find(id).filter(funds::library_id.eq(library));
    fund.select(Fund::as_select()).first(db).optional()?.ok_or_else(missing)
}

/// Those of years that are not closed, the nearest to `year` first.
pub fn open(db: &mut Connection, library: LibraryId, year: i32) -> Result<Vec<Fund>> {
    let Funds(mut funds) = Funds::load(db, library)?;
    let closed = closed_years::all(db, library)?;
    funds.retain(|fund| !closed.contains(&fund.year));
    funds.sort_by_key(|fund| (fund.year.abs_diff(year), fund.year));
    Ok(funds)
}

/// A stored fund keeps its year.
pub fn save(tx: &mut Transaction<'_>, mut fund: Fund) -> Result<FundId, Refusal> {
    if !fund.id.is_unsaved() {
        fund.year = get(tx.db, tx.library.id, fund.id)?.year;
    }
    check_name("name", &fund.name)?;
    if !(1900..=2999).contains(&fund.year) {
        return Err(Refusal::of("year", message!("flaw-year")));
    }
    closed_years::check_open(tx, fund.year)?;
    if Funds::load(tx.db, tx.library.id)?.of_year(fund.year).any(|other| other.name == fund.name && other.id != fund.id)
    {
        return Err(Refusal::of("name", message!("name-taken", name = fund.label())));
    }
    store(tx, &mut fund)?;
    tx.log(Action::FundSaved, &fund.label())?;
    Ok(fund.id)
}

pub(super) fn store(tx: &mut Transaction<'_>, fund: &mut Fund) -> Result<()> {
    let columns = (
        funds::library_id.eq(tx.library.id),
        funds::year.eq(i64::from(fund.year)),
        funds::name.eq(&fund.name),
        funds::funder.eq(&fund.funder),
        funds::is_for_serials.eq(fund.is_for_serials),
    );
    if fund.id.is_unsaved() {
        fund.id = diesel::insert_into(funds::table).values(columns).returning(funds::id).get_result(tx.db)?;
    } else {
        diesel::update(funds::table.find(fund.id)).set(columns).execute(tx.db)?;
    }
    Ok(())
}

pub fn delete(tx: &mut Transaction<'_>, id: FundId) -> Result<(), Refusal> {
    let fund = get(tx.db, tx.library.id, id)?;
    closed_years::check_open(tx, fund.year)?;
    if is_in_use(tx.db, id)? {
        return Err(message!("fund-in-use", fund = fund.label()).into());
    }
    diesel::delete(funds::table.find(id)).execute(tx.db)?;
    Ok(tx.log(Action::FundSaved, &format!("{} ✕", fund.label()))?)
}

fn is_in_use(db: &mut Connection, id: FundId) -> Result<bool> {
    let entries: i64 = fund_entries::table.filter(fund_entries::fund_id.eq(id)).count().get_result(db)?;
    let shares: i64 = fund_shares::table.filter(fund_shares::fund_id.eq(id)).count().get_result(db)?;
    let charges: i64 = invoice_charges::table.filter(invoice_charges::fund_id.eq(id)).count().get_result(db)?;
    Ok(entries + shares + charges > 0)
}
