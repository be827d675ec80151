//! A record's rows in each library that a catalogue shows, for programs.

use std::collections::BTreeSet;

use anyhow::Result;

use crate::catalogue::Title;
use crate::db::Connection;
use crate::holdings::Copy;
use crate::rules::{Kind, LoanStatus, LocalHoldings, Row, Status};
use crate::web::http::scope::Scope;
use crate::web::views::listing::Listing;

/// Calls `request` for each listed title in the catalogue's own library, or in each of its holders that has a catalogue.
pub fn each_holding(
    db: &mut Connection,
    scope: &Scope<'_>,
    listing: &Listing<'_>,
    mut request: impl FnMut(&mut Connection, &Scope<'_>, &Title, &LocalHoldings<'_, Copy>) -> Result<()>,
) -> Result<()> {
    let mut within = |db: &mut Connection, scope: &Scope<'_>, listing: &Listing<'_>| {
        listing
            .titles
            .iter()
            .try_for_each(|title| listing.holdings(title).map_or(Ok(()), |own| request(db, scope, title, &own)))
    };
    if scope.library.is_some() {
        return within(db, scope, listing);
    }
    let holders = listing.titles.iter().flat_map(|title| scope.holders(listing.presence(title)));
    let held = BTreeSet::from_iter(
        holders
            .filter(|it| it.library.profile.member && scope.shows(it.library))
            .map(|it| (it.library.id, it.local.record_id)),
    );
    for own in Vec::from_iter(held).chunk_by(|one, other| one.0 == other.0) {
        let local = scope.of_library(scope.libraries.get(own[0].0)?);
        let listing = Listing::load(db, &local, &Vec::from_iter(own.iter().map(|it| it.1)))?;
        within(db, &local, &listing)?;
    }
    Ok(())
}

/// Its copies, and for each volume of a serial as few rows as tell all.
pub fn rows<'a>(title: &Title, holdings: &LocalHoldings<'a, Copy>) -> Vec<Row<'a, Copy>> {
    let volumes = holdings.copies().filter(|copy| copy.holding.is_volume && title.facts.kind == Kind::Serial);
    holdings.copy_rows().into_iter().chain(volumes.flat_map(|volume| holdings.rows_of(volume, None))).collect()
}

/// The day on which it is due, or until which it waits.
pub fn until(status: Status) -> Option<chrono::NaiveDate> {
    match status {
        Status::Taken(loan) if loan.status != LoanStatus::Lost => loan.known_date(),
        _ => None,
    }
}
