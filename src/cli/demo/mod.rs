//! A demonstration catalogue: real classics in invented libraries, loaded as any library's files are.

mod acquisitions;
mod books;
pub mod command;
mod holdings;
mod members;
mod shelving;
mod showcase;
mod staff;

use std::fmt::Write;

use anyhow::{Result, bail, ensure};
use chrono::{Days, NaiveDate};

use crate::audit::Actor;
use crate::db::Connection;
use crate::exchange::import::{Import, Options};
use crate::formats::marc::{Entry, FieldBuf, Place, Record};
use crate::holdings::Refusal;
use crate::libraries::{LibraryCache, Operator, Profile};
use crate::support::i18n::{Language, Messages};
use crate::{circulation, settings};

pub use staff::add_staff;

pub const SAMPLE_SEARCHES: [&str; 6] = ["Cankar", "preseren", "Андрић", "Njegoš", "Martin Krpan", "Sodobnost"];

const LIBRARY_FILES: [&str; 5] = [
    include_str!("libraries/MKV.toml"),
    include_str!("libraries/UKZ.toml"),
    include_str!("libraries/NBV.toml"),
    include_str!("libraries/OSB.toml"),
    include_str!("libraries/IGK.toml"),
];

/// One library's export and loans file, as they are being made up.
struct Stock {
    code: &'static str,
    today: NaiveDate,
    records: Vec<Record>,
    loans: String,
}

impl Stock {
    fn new(code: &'static str, today: NaiveDate) -> Self {
        Self { code, today, records: Vec::new(), loans: "copy,issue,status,date,at,patron\n".to_owned() }
    }

    fn add(&mut self, description: &Record, holdings: &[String]) {
        let mut record = description.clone();
        holdings.iter().for_each(|line| record.push_field(FieldBuf::from_line(line).as_field()));
        self.records.push(record);
    }

    /// `days` from today is the loan's date; without it the loan has no end.
    fn lend(&mut self, copy: &str, issue: &str, status: &str, days: Option<i64>, at: &str) {
        let date = match days {
            _ if status.is_empty() => String::new(),
            Some(days) if days < 0 => (self.today - Days::new(days.unsigned_abs())).to_string(),
            Some(days) => (self.today + Days::new(days.unsigned_abs())).to_string(),
            None => "9999-12-31".to_owned(),
        };
        let card =
            if self.code == "MKV" && !["B", "L"].contains(&status) { members::card(copy) } else { String::new() };
        let _ = writeln!(self.loans, "{copy},{issue},{status},{date},{at},{card}");
    }

    fn load(self, db: &mut Connection, known: &LibraryCache) -> Result<()> {
        let mut notices = Vec::new();
        let mut import =
            Import::begin(db, Actor::CommandLine, self.code, Options::default(), |notice, _| notices.push(notice))?;
        for (record, ordinal) in self.records.into_iter().zip(1..) {
            let (warnings, raw) = Default::default();
            import.add(self.code, Entry { ordinal, place: Place::Line(ordinal), record: Ok(record), warnings, raw })?;
        }
        import.finish()?;
        if let Some(notice) = notices.first() {
            bail!("the demonstration's records are faulty: {notice:?}");
        }
        let report = db.change_catalogue(|db| {
            let libraries = known.current(db)?;
            circulation::import::import(db, libraries.named(self.code)?, &self.loans, false)
        })?;
        ensure!(
            report.rejected.is_empty() && report.warnings.is_empty(),
            "the demonstration's loans are faulty: {report:?}"
        );
        Ok(())
    }
}

/// The four libraries that have catalogues. The fifth is outside the system.
struct Stocks {
    town: Stock,
    university: Stock,
    serbian: Stock,
    school: Stock,
}

/// Returns the card and the password of a member.
pub fn build(db: &mut Connection, today: NaiveDate) -> Result<(String, String)> {
    let known = LibraryCache::default();
    for file in LIBRARY_FILES {
        let profile = Profile::parse(file)?;
        db.change_catalogue(|db| settings::apply(db, &known, &profile, Actor::CommandLine, ""))?;
    }
    let [town, university, serbian, school] = ["MKV", "UKZ", "NBV", "OSB"].map(|code| Stock::new(code, today));
    let mut stocks = Stocks { town, university, serbian, school };
    for (book, id) in books::all()?.iter().zip((100_100..).step_by(137)) {
        let record = book.record(id);
        if !showcase::shelve_book(&mut stocks, book, &record) {
            shelving::shelve(&mut stocks, book, &record, id);
        }
    }
    let ordinary =
        stocks.town.records.iter().flat_map(|record| record.tagged(&["996"])).filter_map(|copy| copy.value('f'));
    // Those that were placed by hand begin with 9, and stay as they are.
    let numbers: Vec<_> = ordinary.filter(|number| !number.starts_with('9')).map(str::to_owned).collect();
    showcase::add_other_material(&mut stocks, today);
    [stocks.town, stocks.university, stocks.serbian, stocks.school]
        .into_iter()
        .try_for_each(|stock| stock.load(db, &known))?;
    let (libraries, t) = (known.current(db)?, Messages::load(Language::Slovenian, None)?);
    let added = known.write(db, libraries.named("MKV")?.id, Operator::SYSTEM, |tx| {
        tx.today = today;
        holdings::add(tx, &t)
    });
    added.map_err(Refusal::into_error)?;
    let member = members::add(db, today, &numbers)?;
    acquisitions::build(db, &known, &t)?;
    Ok(member)
}
