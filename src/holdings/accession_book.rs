//! The accession book: copies in the order of their numbers, a shorter one before a longer, so that 99 is before 100.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::dsl::{IntoBoxed, auto_type, sql};
use diesel::expression::SqlLiteral;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Date, Nullable, Text};

use crate::db::schema::{copies, copy_classes, copy_numbers};
use crate::db::{Connection, CopyId, LibraryId};

/// Numbers from other days that a walk through the book may pass over.
const MAX_PASSED_OVER: usize = 3000;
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

    fn has_numbers(&self) -> bool {
        self.first_number.is_some() || self.last_number.is_some()
    }

    fn start(&self) -> NaiveDate {
        self.first_day.unwrap_or(EARLIEST_DAY)
    }

    fn end(&self) -> NaiveDate {
        self.last_day.unwrap_or(LATEST_DAY)
    }
}

pub fn count(db: &mut Connection, library: LibraryId, range: &Range) -> Result<usize> {
    let count: i64 = if !range.has_days() {
        by_number(db, library, range).count().get_result(db)?
    } else if range.has_numbers() {
        by_day(db, library, range).count().get_result(db)?
    } else {
        // A copy's class says whether it has a number, so one index answers this without a join.
        let unnumbered: Vec<i64> = copy_classes::table
            .filter(copy_classes::library_id.eq(library).and(copy_classes::numbered.eq(false)))
            .select(copy_classes::id)
            .load(db)?;
        copies::table
            .filter(is_within_days(library, range.start(), range.end()))
            .filter(copies::class_id.ne_all(unnumbered))
            .count()
            .get_result(db)?
    };
    Ok(usize::try_from(count)?)
}

pub fn entries(db: &mut Connection, library: LibraryId, range: &Range) -> Result<Vec<CopyId>> {
    let query = if range.has_days() { by_day(db, library, range) } else { by_number(db, library, range) };
    Ok(in_order(db, query, range).select(copy_numbers::copy_id).load(db)?)
}

pub fn page(
    db: &mut Connection,
    library: LibraryId,
    range: &Range,
    offset: usize,
    limit: usize,
) -> Result<Vec<CopyId>> {
    let query = if !range.has_days() {
        by_number(db, library, range)
    } else if is_near_start(db, library, range, offset + limit)? {
        by_number(db, library, range).filter(accession_day().between(range.start(), range.end()))
    } else {
        by_day(db, library, range)
    };
    let query = in_order(db, query, range).offset(i64::try_from(offset)?).limit(i64::try_from(limit)?);
    Ok(query.select(copy_numbers::copy_id).load(db)?)
}

/// Whether walking the numbers in order soon finds so many entries within the range's days. That is much quicker than
/// sorting all entries of a long period, and much slower if the period's numbers lie at the end of the book.
fn is_near_start(db: &mut Connection, library: LibraryId, range: &Range, wanted: usize) -> Result<bool> {
    let numbers = in_order(db, by_number(db, library, range), range).limit(i64::try_from(wanted + MAX_PASSED_OVER)?);
    let days: Vec<Option<NaiveDate>> = numbers.select(accession_day()).load(db)?;
    Ok(days.into_iter().flatten().filter(|day| (range.start()..=range.end()).contains(day)).count() >= wanted)
}

/// The range's numbers whatever their days, found through the index of numbers.
fn by_number(db: &Connection, library: LibraryId, range: &Range) -> NumbersQuery {
    within_numbers(db, range).filter(copy_numbers::library_id.eq(library))
}

/// The range's entries, found through the index of days.
fn by_day(db: &Connection, library: LibraryId, range: &Range) -> NumbersQuery {
    within_numbers(db, range).filter(
        copy_numbers::copy_id
            .eq_any(copies::table.filter(is_within_days(library, range.start(), range.end())).select(copies::id)),
    )
}

#[auto_type]
fn is_within_days(library: LibraryId, first: NaiveDate, last: NaiveDate) -> _ {
    copies::library_id.eq(library).and(copies::accessioned_on.between(first, last)).and(copies::deleted_at.is_null())
}

fn within_numbers(db: &Connection, range: &Range) -> NumbersQuery {
    // PostgreSQL takes no NUL. No number has a control character, so the next one sorts just the same.
    let first = range.first_number.as_ref().map(|number| number.replace('\0', "\u{1}"));
    let last = range.last_number.as_ref().map(|number| number.replace('\0', "\u{1}"));
    let mut query = copy_numbers::table.filter(copy_numbers::is_accession.eq(true)).into_boxed();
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

fn in_order(db: &Connection, query: NumbersQuery, range: &Range) -> NumbersQuery {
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

/// A subquery and not a join, so that the database keeps to the order of the numbers.
fn accession_day() -> SqlLiteral<Nullable<Date>> {
    sql("(SELECT accessioned_on FROM copies WHERE copies.id = copy_numbers.copy_id)")
}
