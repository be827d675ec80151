//! Answers an SRU request.

use anyhow::Result;

use super::envelope::{Envelope, Hit};
use super::parameters::{Operation, RecordSchema, SearchRetrieve};
use super::{diagnostics, explain};
use crate::catalogue::{Title, records};
use crate::db::{Connection, RecordId};
use crate::formats::cql::Diagnostic;
use crate::formats::marc::{Record, embedded_xml};
use crate::protocols::dublin_core;
use crate::protocols::message::{Request, Response};
use crate::protocols::xml::Xml;
use crate::search::{Filters, SearchIndex, SearchRequest};
use crate::services::catalogue_view::CatalogueView;

/// The deepest hit at which a page may start.
const MAX_POSITION: usize = 10_000;

struct Results {
    total: usize,
    records: Vec<(RecordId, Record)>,
}

pub fn answer(
    request: &Request<'_>,
    view: &CatalogueView<'_>,
    index: &SearchIndex,
    db: &mut Connection,
) -> Result<Response> {
    let envelope = Envelope::of(request);
    let document = match Operation::read(request, envelope.version) {
        Ok(Operation::SearchRetrieve(wanted)) => {
            let results = db.snapshot(|db| search(request, view, index, db, &wanted))?;
            search_response(request, view, &envelope, &wanted, results)
        }
        Ok(Operation::Explain) => explain_response(request, view, &envelope, None),
        Err(diagnostic) if request.parameter("operation") == Some("explain") => {
            explain_response(request, view, &envelope, Some(&diagnostic))
        }
        Err(diagnostic) => envelope.failed_search(0, &diagnostic),
    };
    Ok(document.into_response())
}

/// An HTTP error as a diagnostic.
pub fn error(request: &Request<'_>, status: u16, cause: &str) -> Response {
    let (number, status) = match status {
        404 => (diagnostics::UNKNOWN_DATABASE, status),
        413 | 414 => (diagnostics::QUERY_TOO_LONG, 200),
        429 | 503 => (diagnostics::TEMPORARILY_UNAVAILABLE, status),
        _ => (diagnostics::GENERAL_ERROR, status),
    };
    Response { status, ..Envelope::of(request).failed_search(0, &Diagnostic::of(number, cause)).into_response() }
}

fn explain_response(
    request: &Request<'_>,
    view: &CatalogueView<'_>,
    envelope: &Envelope,
    diagnostic: Option<&Diagnostic>,
) -> Xml {
    let record = explain::record(request, view.name(request.messages), envelope.version);
    envelope
        .document("explainResponse", diagnostic, |xml| envelope.write_record(xml, explain::NAMESPACE, &record, None))
}

fn search(
    request: &Request<'_>,
    view: &CatalogueView<'_>,
    index: &SearchIndex,
    db: &mut Connection,
    wanted: &SearchRetrieve,
) -> Result<Results> {
    let all_records = view.catalogue.is_none() && view.department.is_none();
    let catalogue = view.open_in(index, db, all_records, request.messages.language.alphabet())?;
    let query = &wanted.query;
    let search = SearchRequest { expression: &query.expression, filters: &Filters::default(), order: query.sort.order };
    let hits = catalogue.search_as(db, &search, query.sort.mode, wanted.start.min(MAX_POSITION) - 1, wanted.count)?;

    // The index may be a moment behind a deletion, or a record's leaving the union catalogue.
    let presence = records::local_records(db, &hits.ids, view.library.map(|library| library.id))?;
    let mut ids = hits.ids;
    ids.retain(|id| presence.get(id).into_iter().flatten().any(|local| view.includes(local)));
    Ok(Results { total: hits.total, records: records::stored(db, &ids)? })
}

fn search_response(
    request: &Request<'_>,
    view: &CatalogueView<'_>,
    envelope: &Envelope,
    wanted: &SearchRetrieve,
    Results { total, records }: Results,
) -> Xml {
    if wanted.count > 0 && wanted.start > total.clamp(1, MAX_POSITION) {
        return envelope.failed_search(total, &Diagnostic::of(diagnostics::START_OUT_OF_RANGE, wanted.start));
    }
    let record_data = |id: RecordId, record: Record| match wanted.schema {
        RecordSchema::MarcXml => embedded_xml(&record),
        RecordSchema::DublinCore => {
            let link = request.site.permanent_link(view.library, id);
            let namespace = ("xmlns:srw_dc", "info:srw/schema/1/dc-schema");
            dublin_core::write(&Title::new(id, record), &link, "srw_dc:dc", &[namespace])
        }
    };
    envelope.document("searchRetrieveResponse", None, |xml| {
        xml.leaf("numberOfRecords", total.to_string());
        if !records.is_empty() {
            xml.element("records", &[], |xml| {
                for ((id, record), position) in records.into_iter().zip(wanted.start..) {
                    let data = record_data(id, record);
                    envelope.write_record(xml, wanted.schema.identifier(), &data, Some(Hit { id, position }));
                }
            });
        }
        let next = wanted.start.saturating_add(wanted.count);
        if wanted.count > 0 && next <= total.min(MAX_POSITION) {
            xml.leaf("nextRecordPosition", next.to_string());
        }
    })
}
