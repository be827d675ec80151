//! A library with one title in three copies, and three members.

use chrono::NaiveDate;
use diesel::prelude::*;

use crate::audit::Actor;
use crate::availability::{LoanChannel, UnitId, class_counts};
use crate::circulation::{self, CheckOut, Desk, Item, Outcome, Refusal, Renew, Reserve, import};
use crate::db::{CopyId, Database, Location, MemberId, Turn};
use crate::formats::marc::{FieldBuf, Record};
use crate::libraries::{LibraryCache, Operator, Profile, SharedTransaction, Transaction};
use crate::members::{self, Details, charges};
use crate::rules::{Channel, LoanStatus, Purpose};
use crate::support::table::Table;
use crate::{cataloguing, holdings, settings};

pub const ANA: MemberId = MemberId(1);
/// Keeps a history.
pub const BOR: MemberId = MemberId(2);
/// A child, who may have one loan and one renewal, and pays no fines.
pub const CENE: MemberId = MemberId(3);

const SETTINGS: &str = "
code = 'A'
name = 'A'
departments = [{ code = '01', locations = ['P'] }, { code = '02', locations = ['M'] }]
categories = [{ code = 'adult', debt = 1 }, { code = 'child', loans = 1, renewals = 1, fines = false }]
[periods.default]
loan = '10d'
renewal = '5d'
reservation = '3d'
[prices]
lost = 20
most = 2
overdue = { default = '0.10' }
";

pub struct Library<'t, 'a> {
    pub tx: &'t mut Transaction<'a>,
    pub desk: Desk<'static>,
}

/// Runs a test that begins on 1 April 2026. Copies 1 and 2 are in department 01, and copy 3 is in 02.
pub fn with_library(test: impl FnOnce(&mut Library<'_, '_>)) {
    let folder = tempfile::tempdir().unwrap();
    let db = &mut *Database::open(Location::Sqlite(folder.path().join("test.sqlite"))).unwrap().connect().unwrap();
    let cache = LibraryCache::default();
    let profile = Profile::parse(SETTINGS).unwrap();
    settings::add_library(db, &cache, Actor::CommandLine, &profile).unwrap();
    let id = cache.current(db).unwrap().named("A").unwrap().id;
    let run = |tx: &mut SharedTransaction<'_>| {
        tx.today = april(1);
        stock(tx);
        test(&mut Library { tx, desk: Desk::new(LoanChannel::Desk) });
        let tx = &mut **tx;
        tx.outbox.write(tx.db)?;
        assert_eq!(class_counts::wrong_classes(tx.db, id)?.len(), 0);
        anyhow::Ok(())
    };
    cache.write_shared(db, id, Operator::SYSTEM, Turn::Single, run).unwrap();
}

fn stock(tx: &mut SharedTransaction<'_>) {
    let record = cataloguing::add_record(tx, Record::from_lines("001 ## $an$ba$cm\n200 1# $aKnjiga"), true).unwrap();
    for copy in ["$dlP$f1", "$dlP$f2", "$dlM$f3"] {
        holdings::add_copies(tx, record, &FieldBuf::from_line(&format!("996 #1 {copy}")), 1).unwrap();
    }
    for (name, category) in [("ana", "adult"), ("bor", "adult"), ("cene", "child")] {
        let details = Details {
            card: name.to_owned(),
            name: name.to_owned(),
            category: category.to_owned(),
            keeps_history: name == "bor",
            ..Details::default()
        };
        members::enrol(tx, details).unwrap();
    }
}

pub fn april(day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(2026, 4, day).unwrap()
}

pub fn copy(id: i64) -> UnitId {
    UnitId { copy: CopyId(id), key: String::new() }
}

/// The codes of what blocked an action, with a question mark after them if a librarian may override them.
#[track_caller]
pub fn blocks<T>(outcome: Result<T, Refusal>) -> String {
    let Err(refusal) = outcome else { panic!("it was not refused") };
    let blocks = refusal.into_blocks().unwrap();
    let codes: Vec<_> = blocks.reasons.iter().map(|reason| reason.code()).collect();
    format!("{}{}", codes.join(" "), if blocks.can_override { "?" } else { "" })
}

#[derive(QueryableByName)]
struct Line {
    #[diesel(sql_type = diesel::sql_types::Text)]
    line: String,
}

impl Library<'_, '_> {
    pub fn on(&mut self, day: u32) -> &mut Self {
        self.tx.today = april(day);
        self
    }

    pub fn lend(&mut self, member: MemberId, id: i64) -> Result<Outcome, Refusal> {
        let loan = CheckOut { member, unit: &copy(id), purpose: Purpose::Home, until: None };
        let outcome = circulation::check_out(self.tx, &self.desk, &loan);
        self.write_deferred();
        outcome
    }

    pub fn check_in(&mut self, id: i64) -> Result<Outcome, Refusal> {
        let outcome = circulation::check_in(self.tx, &self.desk, &copy(id));
        self.write_deferred();
        outcome
    }

    pub fn renew(&mut self, id: i64) -> Result<Outcome, Refusal> {
        circulation::renew(self.tx, &self.desk, &Renew { unit: &copy(id), borrower: None, until: None })
    }

    pub fn reserve(&mut self, member: MemberId, id: i64, pick_up: Option<&str>) -> Result<Outcome, Refusal> {
        circulation::reserve(self.tx, &self.desk, &Reserve { member, unit: &copy(id), channel: Channel::Web, pick_up })
    }

    pub fn import(&mut self, loans_file: &str) -> import::Report {
        let mut report = import::Report::default();
        let rows = Table::open(loans_file, import::COLUMNS).unwrap().rows().collect();
        import::store_rows(self.tx, rows, &mut Default::default(), &mut report).unwrap();
        report
    }

    /// As a commit would.
    fn write_deferred(&mut self) {
        self.tx.outbox.write(self.tx.db).unwrap();
    }

    pub fn item(&mut self, id: i64) -> Item {
        Item::find(self.tx.db, self.tx.library.id, &copy(id)).unwrap().unwrap()
    }

    /// Of the three copies: a status's code, or `-`.
    pub fn statuses(&mut self) -> String {
        [1, 2, 3].map(|id| self.item(id).status().map_or("-", LoanStatus::code)).concat()
    }

    /// In hundredths.
    pub fn debt(&mut self, member: MemberId) -> i64 {
        charges::debt(self.tx.db, member).unwrap().0
    }

    /// Each row of a table as a JSON array of these columns.
    pub fn rows(&mut self, columns: &str, table: &str) -> Vec<String> {
        self.write_deferred();
        let query = diesel::sql_query(format!("SELECT json_array({columns}) AS line FROM {table}"));
        query.load::<Line>(self.tx.db).unwrap().into_iter().map(|row| row.line).collect()
    }
}
