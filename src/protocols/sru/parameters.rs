//! Reads what an SRU request asks for.

use strum::{IntoStaticStr, VariantArray};

use super::diagnostics;
use super::envelope::Version;
use super::query::{self, Query};
use crate::formats::cql::Diagnostic;
use crate::protocols::message::Request;

pub const DEFAULT_RECORDS: usize = 10;
pub const MAX_RECORDS: usize = 100;

/// Those that [`check_parameter`] takes with any value.
const FREE_PARAMETERS: [&str; 9] = [
    "query",
    "startRecord",
    "maximumRecords",
    "recordSchema",
    "sortKeys",
    "resultSetTTL",
    "httpAccept",
    "catalogue",
    "department",
];

#[derive(Clone, Copy, Default, IntoStaticStr, VariantArray)]
pub enum RecordSchema {
    #[default]
    #[strum(serialize = "marcxml")]
    MarcXml,
    #[strum(serialize = "dc")]
    DublinCore,
}

impl RecordSchema {
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn identifier(self) -> &'static str {
        match self {
            Self::MarcXml => "info:srw/schema/1/marcxml-v1.1",
            Self::DublinCore => "info:srw/schema/1/dc-v1.1",
        }
    }
}

pub enum Operation {
    Explain,
    SearchRetrieve(SearchRetrieve),
}

pub struct SearchRetrieve {
    pub query: Query,
    /// Counted from 1.
    pub start: usize,
    pub count: usize,
    pub schema: RecordSchema,
}

impl Operation {
    pub fn read(request: &Request<'_>, version: Version) -> Result<Self, Diagnostic> {
        for (name, value) in request.parameters.iter().filter(|(_, value)| !value.is_empty()) {
            check_parameter(name, value, version)?;
        }
        let text = match (request.parameter("operation"), request.parameter("query")) {
            (Some("explain"), _) | (None, None) => return Ok(Self::Explain),
            (_, Some(text)) => text,
            (_, None) => return Err(Diagnostic::of(diagnostics::MISSING_PARAMETER, "query")),
        };
        Ok(Self::SearchRetrieve(SearchRetrieve {
            query: query::read(text, request.parameter("sortKeys"))?,
            start: number(request, "startRecord", 1)?.unwrap_or(1),
            count: number(request, "maximumRecords", 0)?.unwrap_or(DEFAULT_RECORDS).min(MAX_RECORDS),
            schema: record_schema(request)?,
        }))
    }
}

fn check_parameter(name: &str, value: &str, version: Version) -> Result<(), Diagnostic> {
    let packings: &[&str] = if version == Version::V2_0 { &["packed", "unpacked", "xml"] } else { &["xml", "string"] };
    match (name, value) {
        ("version", "1.1" | "1.2" | "2.0")
        | ("operation", "explain" | "searchRetrieve")
        | ("queryType", "cql")
        | ("recordXMLEscaping", "xml" | "string") => Ok(()),
        ("recordPacking", _) if packings.contains(&value) => Ok(()),
        ("version", _) => Err(Diagnostic::of(diagnostics::UNSUPPORTED_VERSION, Version::V2_0.name())),
        ("operation", _) => Err(Diagnostic::of(diagnostics::UNSUPPORTED_OPERATION, value)),
        ("queryType", _) => Err(Diagnostic::of(diagnostics::UNSUPPORTED_PARAMETER_VALUE, name)),
        ("recordPacking" | "recordXMLEscaping", _) => Err(Diagnostic::of(diagnostics::UNSUPPORTED_PACKING, value)),
        ("recordXPath", _) => Err(Diagnostic::of(diagnostics::UNSUPPORTED_XPATH, value)),
        ("stylesheet", _) => Err(Diagnostic::of(diagnostics::UNSUPPORTED_STYLESHEET, value)),
        ("scanClause", _) => Err(Diagnostic::of(diagnostics::UNSUPPORTED_OPERATION, "scan")),
        _ if name.starts_with("x-") || FREE_PARAMETERS.contains(&name) => Ok(()),
        _ => Err(Diagnostic::of(diagnostics::UNSUPPORTED_PARAMETER, name)),
    }
}

fn number(request: &Request<'_>, name: &str, min: usize) -> Result<Option<usize>, Diagnostic> {
    match request.parameter(name).map(str::parse) {
        None => Ok(None),
        Some(Ok(number)) if number >= min => Ok(Some(number)),
        Some(_) => Err(Diagnostic::of(diagnostics::UNSUPPORTED_PARAMETER_VALUE, name)),
    }
}

fn record_schema(request: &Request<'_>) -> Result<RecordSchema, Diagnostic> {
    let Some(wanted) = request.parameter("recordSchema") else { return Ok(RecordSchema::default()) };
    let schema = RecordSchema::VARIANTS.iter().find(|schema| schema.name() == wanted || schema.identifier() == wanted);
    schema.copied().ok_or_else(|| Diagnostic::of(diagnostics::UNKNOWN_SCHEMA, wanted))
}
