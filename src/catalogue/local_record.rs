//! What one library's catalogue keeps about a record.

use chrono::NaiveDateTime;
use diesel::prelude::*;

use crate::db::schema::local_records;
use crate::db::{LibraryId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::rules::Summary;

#[derive(Clone, Debug, PartialEq, Eq, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = local_records, primary_key(record_id, library_id))]
#[diesel(treat_none_as_null = true, treat_none_as_default_value = false)]
pub struct LocalRecord {
    pub record_id: RecordId,
    pub library_id: LibraryId,
    pub in_union: bool,
    pub added_at: NaiveDateTime,
    /// How the library's files name a record that has no 000$x.
    pub source_key: Option<String>,
    /// Of the description that the library last imported. `None` if the row only holds a 998 that another sent.
    pub fingerprint: Option<i64>,
    /// Joined by ISBN to another library's record, whose description it never replaces.
    pub is_matched: bool,
    /// The library's fields 998.
    pub report: Option<String>,
    pub reported_by: Option<LibraryId>,
    /// The current 998c.
    pub summary: Option<String>,
    /// Whether the desk has a copy to show.
    pub is_at_desk: bool,
    /// What the files last gave as `report`, once staff have changed that. Empty if they gave none.
    pub file_report: Option<String>,
}

impl LocalRecord {
    pub fn new(record_id: RecordId, library_id: LibraryId, added_at: NaiveDateTime) -> Self {
        Self {
            record_id,
            library_id,
            in_union: true,
            added_at,
            source_key: None,
            fingerprint: None,
            is_matched: false,
            report: None,
            reported_by: None,
            summary: None,
            is_at_desk: false,
            file_report: None,
        }
    }

    /// Whether its 998 comes from this other library.
    pub fn is_reported_for_it_by(&self, reporter: LibraryId) -> bool {
        self.reported_by == Some(reporter) && self.library_id != reporter
    }

    pub fn summary(&self) -> Option<Summary> {
        Summary::parse(self.summary.as_deref()?)
    }

    pub fn reports(&self) -> Vec<FieldBuf> {
        self.report.as_deref().map(FieldBuf::split_stored).unwrap_or_default()
    }

    /// The years that the library's 998 states.
    pub fn reported_years(&self) -> Option<String> {
        let years =
            self.reports().iter().flat_map(|report| report.as_field().values('k')).collect::<Vec<_>>().join(", ");
        (!years.is_empty()).then_some(years)
    }

    /// "redni dotok": 998e is `o`, or 998g has `\p4`.
    pub fn is_received_regularly(&self) -> bool {
        self.reports().iter().map(FieldBuf::as_field).any(|report| {
            let mut general_data = report.values('g').flat_map(|elements| elements.split('\\'));
            report.value('e') == Some("o") || general_data.any(|element| element.trim() == "p4")
        })
    }
}
