//! Finds a copy by an accession number, a loan number, or `number,issue`.

use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;

use super::copies::Copy;
use crate::db::schema::{copies, copy_numbers};
use crate::db::{Connection, CopyId, LibraryId, RecordId, in_chunks};
use crate::formats::marc::FieldBuf;
use crate::rules::Unit;
use crate::support::message::{Message, message};

/// Characters of what may be scanned or typed for a copy.
pub const MAX_ENTRY_LENGTH: usize = 600;
const MAX_LISTED_UNITS: usize = 15;

#[derive(Debug, thiserror::Error)]
pub enum NumberError {
    #[error("no copy has the accession or loan number {0:?} (leading zeros count)")]
    Number(String),
    #[error("copy {0} is no volume, so it has no issues")]
    NoIssues(String),
    #[error("volume {number} has no unit {issue:?}; it has {units}")]
    Unit { number: String, issue: String, units: String },
    #[error("loan number {number} belongs to issue {actual}, not {issue}")]
    OtherUnit { number: String, issue: String, actual: String },
}

impl NumberError {
    pub fn message(&self) -> Message {
        match self {
            Self::Number(number) => message!("miss-number", number = number),
            Self::NoIssues(number) => message!("miss-no-issues", number = number),
            Self::Unit { issue, units, .. } => message!("miss-unit", issue = issue, units = units),
            Self::OtherUnit { number, actual, .. } => message!("miss-other-unit", number = number, issue = actual),
        }
    }
}

#[derive(Queryable)]
struct NumberRow {
    number: String,
    unit: Option<String>,
    copy: CopyId,
    record: RecordId,
    field: String,
}

/// What one number stands for.
struct Numbered {
    copy: Copy,
    /// The key of a unit, for a loan number that names one.
    unit: Option<String>,
}

/// Looks up many scanned or typed names at once. The copies that it gives are without their loans.
pub struct CopyFinder {
    by_number: HashMap<String, Numbered>,
}

impl CopyFinder {
    pub fn load<'a>(db: &mut Connection, library: LibraryId, names: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        // A name with a comma may be an imported number as a whole, or a number followed by an issue.
        let numbers: Vec<_> =
            names.into_iter().flat_map(|name| [name, name.split(',').next().unwrap_or(name).trim()]).collect();
        let rows: Vec<NumberRow> = in_chunks(&numbers, |numbers| {
            copy_numbers::table
                .inner_join(copies::table)
                .filter(copy_numbers::library_id.eq(library).and(copy_numbers::number.eq_any(numbers)))
                .select((copy_numbers::number, copy_numbers::unit, copies::id, copies::record_id, copies::field))
                .load(db)
        })?;
        let mut by_number = HashMap::new();
        for row in rows {
            let copy = Copy::new(row.copy, row.record, FieldBuf::from_stored(row.field));
            by_number.insert(row.number, Numbered { copy, unit: row.unit });
        }
        Ok(Self { by_number })
    }

    /// The records of the copies that have the numbers.
    pub fn records(&self) -> Vec<RecordId> {
        self.by_number.values().map(|numbered| numbered.copy.record_id).collect()
    }

    /// The issue may be given in `name`, after a comma, or apart. No unit is returned when a volume has several and
    /// none is named.
    pub fn find(&self, name: &str, issue: &str) -> Result<(&Copy, Option<&Unit>), NumberError> {
        let (number, issue) = match name.split_once(',') {
            Some((number, in_name)) if issue.is_empty() && !self.by_number.contains_key(name) => {
                (number.trim(), in_name.trim())
            }
            _ => (name, issue),
        };
        let number = number.to_owned();
        let Some(Numbered { copy, unit: numbered_unit }) = self.by_number.get(&number) else {
            return Err(NumberError::Number(number));
        };
        let wanted = if issue.is_empty() { numbered_unit.as_deref().unwrap_or_default() } else { issue };
        let unit = Unit::find(&copy.holding.units, wanted);
        let issue = issue.to_owned();
        match (unit, numbered_unit) {
            (Some(unit), Some(actual)) if unit.key != *actual => {
                Err(NumberError::OtherUnit { number, issue, actual: actual.clone() })
            }
            (None, _) if !copy.holding.is_volume => Err(NumberError::NoIssues(number)),
            (None, _) if !issue.is_empty() => Err(NumberError::Unit { number, issue, units: listed_units(copy) }),
            _ => Ok((copy, unit)),
        }
    }
}

/// A volume's first units, for a message that asks which one is meant.
pub fn listed_units(copy: &Copy) -> String {
    let units = &copy.holding.units;
    let mut labels: Vec<_> = units.iter().take(MAX_LISTED_UNITS).map(|unit| unit.label.as_str()).collect();
    if units.len() > MAX_LISTED_UNITS {
        labels.push("…");
    }
    labels.join(", ")
}

/// The record of one of a library's copies.
pub fn record_of(db: &mut Connection, library: LibraryId, copy: CopyId) -> Result<Option<RecordId>> {
    let in_library = copies::table.find(copy).filter(copies::library_id.eq(library).and(copies::deleted_at.is_null()));
    Ok(in_library.select(copies::record_id).first(db).optional()?)
}
