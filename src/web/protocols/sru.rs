//! SRU 1.1, 1.2 and 2.0: explain and searchRetrieve.

use actix_web::http::StatusCode;

use super::dublin_core;
use super::sru_query::{self, CONTEXT_SETS, INDEXES};
use super::xml::Xml;
use crate::catalogue::{Title, records};
use crate::db::Connection;
use crate::formats::cql::Diagnostic;
use crate::formats::marc::embedded_xml;
use crate::search::syntax::Expression;
use crate::search::{Filters, Order, Search, SearchMode};
use crate::support::message::excerpt;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

const USUAL_COUNT: usize = 10;
const MAX_RECORDS: usize = 100;
const LAST_POSITION: usize = 10_000;
const SCHEMAS: [(&str, &str); 2] = [("marcxml", "info:srw/schema/1/marcxml-v1.1"), ("dc", "info:srw/schema/1/dc-v1.1")];
const EXPLAIN: &str = "http://explain.z3950.org/dtd/2.0/";
const PARAMETERS: &str = "version operation query queryType startRecord maximumRecords recordSchema recordPacking recordXMLEscaping \
                          sortKeys resultSetTTL httpAccept catalogue department";

fn message(number: u16) -> &'static str {
    match number {
        2 => "System temporarily unavailable",
        4 => "Unsupported operation",
        5 => "Unsupported version",
        6 => "Unsupported parameter value",
        7 => "Mandatory parameter not supplied",
        8 => "Unsupported parameter",
        10 => "Query syntax error",
        12 => "Too many characters in query",
        13 => "Invalid or unsupported use of parentheses",
        14 => "Invalid or unsupported use of quotes",
        15 => "Unsupported context set",
        16 => "Unsupported index",
        19 => "Unsupported relation",
        20 => "Unsupported relation modifier",
        22 => "Unsupported combination of relation and index",
        27 => "Empty term unsupported",
        28 => "Masking character not supported",
        29 => "Masked words too short",
        30 => "Too many masking characters in term",
        31 => "Anchoring character not supported",
        36 => "Term in invalid format for index or relation",
        38 => "Too many boolean operators in query",
        39 => "Proximity not supported",
        46 => "Unsupported boolean modifier",
        49 => "Masking character in unsupported position",
        61 => "First record position out of range",
        66 => "Unknown schema for retrieval",
        71 => "Unsupported record packing",
        72 => "XPath retrieval unsupported",
        82 => "Unsupported sort sequence",
        84 => "Too many sort keys to sort",
        88 => "Unsupported path for sort",
        91 => "Unsupported case",
        92 => "Unsupported missing value action",
        110 => "Stylesheets not supported",
        235 => "Database does not exist",
        _ => "General system error",
    }
}

/// The version in which a request is answered.
struct Envelope {
    version: &'static str,
    is_escaped: bool,
}

impl Envelope {
    fn of(request: &RequestContext) -> Self {
        let version = match request.parameter("version") {
            Some("1.0" | "1.1") => "1.1",
            Some("1.2") => "1.2",
            None if request.parameter("operation").is_some() => "1.2",
            _ => "2.0",
        };
        let envelope = Self { version, is_escaped: false };
        Self { is_escaped: request.parameter(envelope.escaping()) == Some("string"), ..envelope }
    }

    fn is_second(&self) -> bool {
        self.version == "2.0"
    }

    fn escaping(&self) -> &'static str {
        if self.is_second() { "recordXMLEscaping" } else { "recordPacking" }
    }

    fn response(&self, root: &str, fault: Option<&Diagnostic>, content: impl FnOnce(&mut Xml)) -> Xml {
        let (mut xml, namespaces) = (
            Xml::document(),
            match self.is_second() {
                true => [
                    "http://docs.oasis-open.org/ns/search-ws/sruResponse",
                    "http://docs.oasis-open.org/ns/search-ws/diagnostic",
                ],
                false => ["http://www.loc.gov/zing/srw/", "http://www.loc.gov/zing/srw/diagnostic/"],
            },
        );
        xml.element(root, &[("xmlns", namespaces[0])], |xml| {
            xml.leaf("version", &[], self.version);
            content(xml);
            let Some(Diagnostic(number, details)) = fault else { return };
            xml.element("diagnostics", &[], |xml| {
                xml.element("diagnostic", &[("xmlns", namespaces[1])], |xml| {
                    xml.leaf("uri", &[], format!("info:srw/diagnostic/1/{number}"));
                    xml.leaf("details", &[], excerpt(details));
                    xml.leaf("message", &[], message(*number));
                });
            });
        });
        xml
    }

    fn failed(&self, total: usize, fault: &Diagnostic) -> Xml {
        self.response("searchRetrieveResponse", Some(fault), |xml| xml.leaf("numberOfRecords", &[], total.to_string()))
    }

    /// With its id and position, unless it is the explain record.
    fn record(&self, xml: &mut Xml, schema: &str, data: &str, place: Option<(String, usize)>) {
        xml.element("record", &[], |xml| {
            xml.leaf("recordSchema", &[], schema);
            xml.leaf(self.escaping(), &[], if self.is_escaped { "string" } else { "xml" });
            xml.element("recordData", &[], |xml| if self.is_escaped { xml.text(data) } else { xml.embed(data) });
            let Some((id, position)) = place else { return };
            if self.version != "1.1" {
                xml.leaf("recordIdentifier", &[], id);
            }
            xml.leaf("recordPosition", &[], position.to_string());
        });
    }
}

pub fn error(request: &RequestContext, status: StatusCode, cause: &str) -> Reply {
    let (number, status) = match status.as_u16() {
        404 => (235, status),
        413 | 414 => (12, StatusCode::OK),
        429 | 503 => (2, status),
        _ => (1, status),
    };
    Envelope::of(request).failed(0, &Diagnostic::of(number, cause)).reply_as(status, "text/xml; charset=utf-8")
}

struct Asked {
    search: (Expression, Order, SearchMode),
    start: usize,
    count: usize,
    schema: (&'static str, &'static str),
}

/// `None` asks for the explain record.
fn asked(request: &RequestContext, envelope: &Envelope) -> Result<Option<Asked>, Diagnostic> {
    let packings: &[&str] = if envelope.is_second() { &["packed", "unpacked", "xml"] } else { &["xml", "string"] };
    for (name, value) in request.address().pairs().iter().filter(|(_, value)| !value.is_empty()) {
        match (name.as_str(), value.as_str()) {
            ("version", "1.1" | "1.2" | "2.0")
            | ("operation", "explain" | "searchRetrieve")
            | ("queryType", "cql")
            | ("recordXMLEscaping", "xml" | "string") => {}
            ("recordPacking", _) if packings.contains(&value.as_str()) => {}
            ("version", _) => return Err(Diagnostic::of(5, "2.0")),
            ("operation", _) => return Err(Diagnostic::of(4, value)),
            ("queryType", _) => return Err(Diagnostic::of(6, name)),
            ("recordPacking" | "recordXMLEscaping", _) => return Err(Diagnostic::of(71, value)),
            ("recordXPath", _) => return Err(Diagnostic::of(72, value)),
            ("stylesheet", _) => return Err(Diagnostic::of(110, value)),
            ("scanClause", _) => return Err(Diagnostic::of(4, "scan")),
            _ if name.starts_with("x-") || PARAMETERS.split(' ').any(|known| known == name) => {}
            _ => return Err(Diagnostic::of(8, name)),
        }
    }
    let query = match (request.parameter("operation"), request.parameter("query")) {
        (Some("explain"), _) | (None, None) => return Ok(None),
        (_, query) => query.ok_or_else(|| Diagnostic::of(7, "query"))?,
    };
    let number = |name, usual, least| {
        request
            .parameter(name)
            .map_or(Some(usual), |it| it.parse().ok())
            .filter(|it| *it >= least)
            .ok_or_else(|| Diagnostic::of(6, name))
    };
    let wanted = request.parameter("recordSchema").unwrap_or(SCHEMAS[0].0);
    Ok(Some(Asked {
        search: sru_query::read(query, request.parameter("sortKeys"))?,
        start: number("startRecord", 1, 1)?,
        count: number("maximumRecords", USUAL_COUNT, 0)?.min(MAX_RECORDS),
        schema: SCHEMAS
            .into_iter()
            .find(|it| it.0 == wanted || it.1 == wanted)
            .ok_or_else(|| Diagnostic::of(66, wanted))?,
    }))
}

fn explanation(request: &RequestContext, scope: &Scope<'_>, version: &str) -> String {
    let (mut xml, origin) = (Xml::fragment(), request.absolute(""));
    let (transport, authority) = origin.split_once("://").unwrap_or_default();
    let usual_port = if transport == "https" { "443" } else { "80" };
    let (host, port) =
        authority.rsplit_once(':').filter(|it| it.1.parse::<u16>().is_ok()).unwrap_or((authority, usual_port));
    xml.element("explain", &[("xmlns", EXPLAIN)], |xml| {
        xml.element(
            "serverInfo",
            &[("protocol", "SRU"), ("version", version), ("transport", transport), ("method", "GET POST")],
            |xml| {
                [("host", host), ("port", port), ("database", request.path().trim_start_matches('/'))]
                    .into_iter()
                    .for_each(|(name, text)| xml.leaf(name, &[], text));
            },
        );
        xml.element("databaseInfo", &[], |xml| xml.leaf("title", &[], scope.name(request.messages())));
        xml.element("indexInfo", &[], |xml| {
            CONTEXT_SETS
                .into_iter()
                .for_each(|(name, identifier)| xml.leaf("set", &[("name", name), ("identifier", identifier)], ""));
            for (set, name, _) in INDEXES {
                let sorts = (set == "dc" && ["title", "creator", "date"].contains(&name)).to_string();
                xml.element("index", &[("search", "true"), ("scan", "false"), ("sort", &sorts)], |xml| {
                    xml.leaf("title", &[], name);
                    xml.element("map", &[], |xml| xml.leaf("name", &[("set", set)], name));
                });
            }
        });
        xml.element("schemaInfo", &[], |xml| {
            for (name, identifier) in SCHEMAS {
                xml.element("schema", &[("name", name), ("identifier", identifier), ("retrieve", "true")], |xml| {
                    xml.leaf("title", &[], name)
                });
            }
        });
        xml.element("configInfo", &[], |xml| {
            xml.leaf("default", &[("type", "numberOfRecords")], USUAL_COUNT.to_string());
            xml.leaf("default", &[("type", "retrieveSchema")], SCHEMAS[0].0);
            xml.leaf("setting", &[("type", "maximumRecords")], MAX_RECORDS.to_string());
        });
    });
    xml.into_string()
}

pub fn answer(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let envelope = Envelope::of(request);
    let Asked { search: (expression, order, mode), start, count, schema } = match asked(request, &envelope) {
        Ok(Some(asked)) => asked,
        Err(fault) if request.parameter("operation") != Some("explain") => {
            return Ok(envelope.failed(0, &fault).reply());
        }
        other => {
            let explain =
                |xml: &mut Xml| envelope.record(xml, EXPLAIN, &explanation(request, scope, envelope.version), None);
            return Ok(envelope.response("explainResponse", other.err().as_ref(), explain).reply());
        }
    };
    let (total, found) = db.snapshot(|db| {
        let search = Search { expression: &expression, filters: &Filters::default(), order };
        let is_whole = scope.catalogue.is_none() && scope.department.is_none();
        let hits =
            scope.index_of(request, db, is_whole)?.search_as(db, &search, mode, start.min(LAST_POSITION) - 1, count)?;
        // The index may be a moment behind a deletion, or a record's leaving the union catalogue.
        let presence = records::presence(db, &hits.ids, scope.library.map(|library| library.id))?;
        let is_shown = |id: &_| presence.get(id).into_iter().flatten().any(|it| it.in_union || scope.library.is_some());
        anyhow::Ok((hits.total, records::stored(db, &Vec::from_iter(hits.ids.into_iter().filter(is_shown)))?))
    })?;
    if start > total.clamp(1, LAST_POSITION) && count > 0 {
        return Ok(envelope.failed(total, &Diagnostic::of(61, start)).reply());
    }
    let next = Some(start.saturating_add(count)).filter(|next| count > 0 && *next <= total.min(LAST_POSITION));
    let write_records = |xml: &mut Xml, found: Vec<_>| {
        for ((id, record), position) in found.into_iter().zip(start..) {
            let data = match schema.0 {
                "dc" => dublin_core::written(
                    &Title::new(id, record),
                    &request.permanent_link(scope, id),
                    ("srw_dc:dc", &[("xmlns:srw_dc", "info:srw/schema/1/dc-schema")]),
                ),
                _ => embedded_xml(&record),
            };
            envelope.record(xml, schema.1, &data, Some((id.to_string(), position)));
        }
    };
    let content = |xml: &mut Xml| {
        xml.leaf("numberOfRecords", &[], total.to_string());
        if !found.is_empty() {
            xml.element("records", &[], |xml| write_records(xml, found));
        }
        next.into_iter().for_each(|next| xml.leaf("nextRecordPosition", &[], next.to_string()));
    };
    Ok(envelope.response("searchRetrieveResponse", None, content).reply())
}
