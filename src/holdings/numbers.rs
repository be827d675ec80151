//! Finds a copy by an accession number, a loan number, or `number,issue`.

use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;

use super::Copy;
use crate::db::schema::{copies, copy_numbers};
use crate::db::{Connection, CopyId, LibraryId, RecordId, in_chunks};
use crate::formats::marc::FieldBuf;
use crate::rules::Unit;
use crate::support::message::{Message, message};

/// Characters of what may be scanned or typed for a copy.
pub const MAX_ENTRY_LENGTH: usize = 600;

#[derive(Debug, thiserror::Error)]
pub enum NumberError {
    #[error("no copy has the accession or loan number {0:?} (leading zeros count)")]
    Number(String),
    #[error("copy {0} is no volume, so it has no issues")]
    NoIssues(String),
    #[error("volume {number} has no unit {issue:?}; it has {units}")]
    Unit { number: String, issue: String, units: String },
    #[error("loan number {number} belongs to issue {own}, not {issue}")]
    OtherUnit { number: String, issue: String, own: String },
}

impl NumberError {
    pub fn message(&self) -> Message {
        match self {
            Self::Number(number) => message!("miss-number", number = number),
            Self::NoIssues(number) => message!("miss-no-issues", number = number),
            Self::Unit { issue, units, .. } => message!("miss-unit", issue = issue, units = units),
            Self::OtherUnit { number, own, .. } => message!("miss-other-unit", number = number, issue = own),
        }
    }
}

/// The copies that some names lead to, without their loans, each with the unit that its number stands for.
pub struct Finder(HashMap<String, (Copy, Option<String>)>);

impl Finder {
    pub fn load<'a>(db: &mut Connection, library: LibraryId, names: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        let numbers = names.into_iter().flat_map(|name| [name, name.split(',').next().unwrap_or(name).trim()]);
        let found: Vec<(String, Option<String>, CopyId, RecordId, String)> =
            in_chunks(&Vec::from_iter(numbers), |numbers| {
                copy_numbers::table
                    .inner_join(copies::table)
                    .filter(copy_numbers::library_id.eq(library).and(copy_numbers::number.eq_any(numbers)))
                    .select((copy_numbers::number, copy_numbers::unit, copies::id, copies::record_id, copies::field))
                    .load(db)
            })?;
        let entry =
            |(number, unit, id, record, field)| (number, (Copy::new(id, record, FieldBuf::from_stored(field)), unit));
        Ok(Self(found.into_iter().map(entry).collect()))
    }

    /// The issue may stand in `name` or apart. There is no unit when a volume has several and none is named.
    pub fn find(&self, name: &str, issue: &str) -> Result<(&Copy, Option<&Unit>), NumberError> {
        let (number, issue) = match name.split_once(',') {
            Some((number, in_name)) if issue.is_empty() && !self.0.contains_key(name) => {
                (number.trim(), in_name.trim())
            }
            _ => (name, issue),
        };
        let (copy, own) = self.0.get(number).ok_or_else(|| NumberError::Number(number.to_owned()))?;
        let unit = Unit::find(&copy.holding.units, own.as_deref().filter(|_| issue.is_empty()).unwrap_or(issue));
        let (number, issue) = (number.to_owned(), issue.to_owned());
        match (unit, own) {
            (Some(unit), Some(own)) if unit.key != *own => {
                Err(NumberError::OtherUnit { number, issue, own: own.clone() })
            }
            (None, _) if !copy.holding.is_volume => Err(NumberError::NoIssues(number)),
            (None, _) if !issue.is_empty() => Err(NumberError::Unit { number, issue, units: listed_units(copy) }),
            _ => Ok((copy, unit)),
        }
    }
}

pub fn listed_units(copy: &Copy) -> String {
    const MAX_LISTED: usize = 15;
    let labels = copy.holding.units.iter().take(MAX_LISTED).map(|unit| unit.label.as_str());
    labels.chain((copy.holding.units.len() > MAX_LISTED).then_some("…")).collect::<Vec<_>>().join(", ")
}

/// The record of one of a library's copies.
pub fn record_of(db: &mut Connection, library: LibraryId, copy: CopyId) -> Result<Option<RecordId>> {
    let own = copies::table.find(copy).filter(copies::library_id.eq(library).and(copies::deleted_at.is_null()));
    Ok(own.select(copies::record_id).first(db).optional()?)
}
