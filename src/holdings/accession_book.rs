//! The accession book: copies in the order of their numbers, a shorter one before a longer, so that 99 is before 100.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::dsl::{IntoBoxed, sql};
use diesel::expression::SqlLiteral;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Text};

use crate::db::schema::copy_numbers;
use crate::db::{Connection, CopyId, LibraryId};

/// Subfield o has four digits for the year.
const EARLIEST_DAY: NaiveDate = NaiveDate::from_ymd_opt(0, 1, 1).unwrap();
const LATEST_DAY: NaiveDate = NaiveDate::from_ymd_opt(9999, 12, 31).unwrap();

type Backend = <Connection as diesel::Connection>::Backend;
type NumbersQuery = IntoBoxed<'static, copy_numbers::table, Backend>;

/// An end that is `None` is open.
#[derive(Clone, Default)]
pub struct Range {
    pub first_number: Option<String>,
    pub last_number: Option<String>,
    pub first_day: Option<NaiveDate>,
    pub last_day: Option<NaiveDate>,
}

impl Range {
    fn has_days(&self) -> bool {
        self.first_day.is_some() || self.last_day.is_some()
    }

    fn start(&self) -> NaiveDate {
        self.first_day.unwrap_or(EARLIEST_DAY)
    }

    fn end(&self) -> NaiveDate {
        self.last_day.unwrap_or(LATEST_DAY)
    }
}

pub fn count(db: &mut Connection, library: LibraryId, range: &Range) -> Result<usize> {
    let count: i64 = within(db, library, range).count().get_result(db)?;
    Ok(usize::try_from(count)?)
}

pub fn page(
    db: &mut Connection,
    library: LibraryId,
    range: &Range,
    offset: usize,
    limit: usize,
) -> Result<Vec<CopyId>> {
    let query = in_order(db, library, range).offset(i64::try_from(offset)?).limit(i64::try_from(limit)?);
    Ok(query.select(copy_numbers::copy_id).load(db)?)
}

fn within(db: &Connection, library: LibraryId, range: &Range) -> NumbersQuery {
    let query = within_numbers(db, range).filter(copy_numbers::library_id.eq(library));
    if range.has_days() {
        // Only accession numbers have a day. Asking for them too would lead SQLite away from the index of days.
        query.filter(copy_numbers::accessioned_on.between(range.start(), range.end()))
    } else {
        query.filter(copy_numbers::is_accession.eq(true))
    }
}

fn within_numbers(db: &Connection, range: &Range) -> NumbersQuery {
    // PostgreSQL takes no NUL. No number has a control character, so the next one sorts just the same.
    let first = range.first_number.as_ref().map(|number| number.replace('\0', "\u{1}"));
    let last = range.last_number.as_ref().map(|number| number.replace('\0', "\u{1}"));
    let mut query = copy_numbers::table.into_boxed();
    if let (Some(length), Some(first), Some(last)) = (common_length(range), &first, &last) {
        return query.filter(number_length().eq(length)).filter(number_text(db).between(first.clone(), last.clone()));
    }
    if let Some(first) = first {
        let length = length_of(&first);
        query = query.filter(number_length().ge(length).and(number_length().gt(length).or(number_text(db).ge(first))));
    }
    if let Some(last) = last {
        let length = length_of(&last);
        query = query.filter(number_length().le(length).and(number_length().lt(length).or(number_text(db).le(last))));
    }
    query
}

fn in_order(db: &Connection, library: LibraryId, range: &Range) -> NumbersQuery {
    let query = within(db, library, range);
    match common_length(range) {
        Some(_) => query.order(number_text(db)),
        None => query.order((number_length(), number_text(db))),
    }
}

/// When both ends are as long, the numbers between them are one stretch of the index.
fn common_length(range: &Range) -> Option<i64> {
    let length = length_of(range.first_number.as_ref()?);
    (length == length_of(range.last_number.as_ref()?)).then_some(length)
}

fn length_of(number: &str) -> i64 {
    i64::try_from(number.chars().count()).unwrap_or(i64::MAX)
}

fn number_length() -> SqlLiteral<BigInt> {
    sql("length(number)")
}

/// Compared byte by byte on both databases.
fn number_text(db: &Connection) -> SqlLiteral<Text> {
    match db {
        Connection::Postgres(_) => sql(r#"number COLLATE "C""#),
        Connection::Sqlite(_) => sql("number"),
    }
}
