//! A library's records and loans file, as they are made up and then imported.

use anyhow::{Result, bail, ensure};
use chrono::{NaiveDate, TimeDelta};

use super::members;
use crate::audit::Actor;
use crate::circulation;
use crate::db::Connection;
use crate::exchange::import::{Import, Options};
use crate::formats::marc::{Entry, FieldBuf, FilePosition, Record};
use crate::libraries::LibraryCache;

/// The code of the town library, the only one with members.
pub const TOWN: &str = "MKV";

/// The four libraries that have catalogues. The fifth is outside the system.
pub struct Stocks {
    pub town: Stock,
    pub university: Stock,
    pub serbian: Stock,
    pub school: Stock,
}

impl Stocks {
    pub fn new(today: NaiveDate) -> Self {
        Self {
            town: Stock::new(TOWN, today),
            university: Stock::new("UKZ", today),
            serbian: Stock::new("NBV", today),
            school: Stock::new("OSB", today),
        }
    }

    pub fn all(&mut self) -> [&mut Stock; 4] {
        [&mut self.town, &mut self.university, &mut self.serbian, &mut self.school]
    }
}

pub struct Stock {
    pub code: &'static str,
    pub records: Vec<Record>,
    today: NaiveDate,
    loans: String,
}

/// A row of the loans file.
#[derive(Clone, Copy, Default)]
pub struct LoanRow<'a> {
    pub copy: &'a str,
    pub issue: &'a str,
    /// Empty for a copy that is free.
    pub status: &'a str,
    /// From today to the status's date. Without it the loan has no end.
    pub days: Option<i64>,
    /// The department where the copy is, if that is not its own.
    pub at: &'a str,
}

impl Stock {
    fn new(code: &'static str, today: NaiveDate) -> Self {
        Self { code, today, records: Vec::new(), loans: "copy,issue,status,date,at,patron\n".to_owned() }
    }

    /// `holdings` are fields 996, 997 and 998, a line each.
    pub fn add(&mut self, description: &Record, holdings: &[String]) {
        let mut record = description.clone();
        for line in holdings {
            record.push_field(FieldBuf::from_line(line).as_field());
        }
        self.records.push(record);
    }

    pub fn lend(&mut self, LoanRow { copy, issue, status, days, at }: LoanRow<'_>) {
        let date = match days {
            _ if status.is_empty() => String::new(),
            Some(days) => (self.today + TimeDelta::days(days)).to_string(),
            None => "9999-12-31".to_owned(),
        };
        let has_member = self.code == TOWN && !["B", "L"].contains(&status);
        let card = if has_member { members::card(copy) } else { String::new() };
        self.loans += &format!("{copy},{issue},{status},{date},{at},{card}\n");
    }

    pub fn load(&self, db: &mut Connection, cache: &LibraryCache) -> Result<()> {
        let mut notices = Vec::new();
        let mut import = Import::begin(db, None, Actor::CommandLine, self.code, Options::default(), |notice, _| {
            notices.push(notice)
        })?;
        for (record, ordinal) in self.records.iter().cloned().zip(1..) {
            import.add(
                self.code,
                Entry {
                    ordinal,
                    place: FilePosition::Line(ordinal),
                    record: Ok(record),
                    warnings: Vec::new(),
                    raw: Vec::new(),
                },
            )?;
        }
        import.finish()?;
        if let Some(notice) = notices.first() {
            bail!("the demonstration's records are faulty: {notice:?}");
        }
        let library = cache.current(db)?.named(self.code)?.id;
        let report = circulation::import::import(db, cache, library, &self.loans, false)?;
        ensure!(
            report.rejected.is_empty() && report.warnings.is_empty(),
            "the demonstration's loans are faulty: {report:?}"
        );
        Ok(())
    }
}
