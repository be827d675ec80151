//! Builds the demonstration: its libraries, their catalogues, and then the town library's daily work.

use anyhow::Result;
use chrono::NaiveDate;

use super::stock::{Stock, Stocks, TOWN};
use super::{acquisitions, books, holdings, members, shelving, showcase};
use crate::audit::Actor;
use crate::db::{Connection, Turn};
use crate::holdings::Refusal;
use crate::libraries::{LibraryCache, Operator, Profile};
use crate::settings;
use crate::support::i18n::{Language, Messages};

pub const SAMPLE_SEARCHES: [&str; 6] = ["Cankar", "preseren", "Андрић", "Njegoš", "Martin Krpan", "Sodobnost"];

const LIBRARY_FILES: [&str; 5] = [
    include_str!("libraries/MKV.toml"),
    include_str!("libraries/UKZ.toml"),
    include_str!("libraries/NBV.toml"),
    include_str!("libraries/OSB.toml"),
    include_str!("libraries/IGK.toml"),
];

/// Returns the card and the password of a member.
pub fn build(db: &mut Connection, today: NaiveDate) -> Result<(String, String)> {
    let libraries = LibraryCache::default();
    for file in LIBRARY_FILES {
        let profile = Profile::parse(file)?;
        settings::add_library(db, &libraries, Actor::CommandLine, &profile)?;
    }
    let mut stocks = Stocks::new(today);
    for (book, id) in books::all()?.iter().zip((100_100..).step_by(137)) {
        let record = book.record(id);
        match showcase::placement(book) {
            Some(placement) => showcase::shelve(&mut stocks, book, &record, &placement),
            None => shelving::shelve(&mut stocks, book, &record, id),
        }
    }
    let lendable_numbers = ordinary_numbers(&stocks.town);
    showcase::add_other_material(&mut stocks, today);
    for stock in stocks.all() {
        stock.load(db, &libraries)?;
    }

    let t = Messages::built_in(Language::Slovenian)?;
    let town = libraries.current(db)?.named(TOWN)?.id;
    let added = libraries.write_shared(db, town, Operator::SYSTEM, Turn::Step, |tx| {
        tx.today = today;
        holdings::add(tx, &t)
    });
    added.map_err(Refusal::into_error)?;
    let member = members::add(db, today, &lendable_numbers)?;
    acquisitions::build(db, &libraries, &t)?;
    Ok(member)
}

/// Leaves out the showcase's copies, whose numbers begin with 9 and whose statuses must stay as they are.
fn ordinary_numbers(stock: &Stock) -> Vec<String> {
    let copies = stock.records.iter().flat_map(|record| record.tagged(&["996"]));
    copies.filter_map(|copy| copy.value('f')).filter(|number| !number.starts_with('9')).map(str::to_owned).collect()
}
