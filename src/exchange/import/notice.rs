//! What an import has to say about a file or a single record.

use serde::{Deserialize, Serialize};

use crate::formats::marc::{Entry, FilePosition};
use crate::support::i18n::Messages;
use crate::support::message::{Message, excerpt, message};

/// Where in which file a record stands, and its own number if it has one.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Origin {
    file: String,
    ordinal: u64,
    place: FilePosition,
    number: Option<String>,
}

impl Origin {
    pub(super) fn new(file: &str, entry: &Entry) -> Self {
        let record = entry.record.as_ref().ok();
        let number = record.and_then(|record| record.value("000", 'x').or_else(|| record.control("001")));
        Self { file: file.to_owned(), ordinal: entry.ordinal, place: entry.place, number: number.map(excerpt) }
    }

    pub fn text(&self, t: &Messages) -> String {
        let place = t.message(&match self.place {
            FilePosition::Byte(offset) => message!("import-at-byte", record = self.ordinal, offset = offset),
            FilePosition::Line(line) => message!("import-at-line", record = self.ordinal, line = line),
        });
        match &self.number {
            Some(number) => format!("{}: {place} (id {number})", self.file),
            None => format!("{}: {place}", self.file),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Severity {
    #[serde(rename = "note")]
    Note,
    #[serde(rename = "warning")]
    Warning,
    /// The record was not loaded, and the import does not count as clean.
    #[serde(rename = "rejected")]
    Rejected,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Notice {
    pub severity: Severity,
    pub origin: Option<Origin>,
    pub cause: Message,
}

impl Notice {
    pub fn text(&self, t: &Messages) -> String {
        let severity = match self.severity {
            Severity::Note => None,
            Severity::Warning => Some(t.get("import-warning").to_owned()),
            Severity::Rejected => Some(t.get("import-rejected").to_owned()),
        };
        let parts = [severity, self.origin.as_ref().map(|origin| origin.text(t)), Some(t.message(&self.cause))];
        parts.into_iter().flatten().collect::<Vec<_>>().join(": ")
    }
}
