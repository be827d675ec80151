//! OAI-PMH 2.0 for the union catalogue, with a set for each library.

use std::collections::{BTreeSet, HashMap};

use actix_web::http::StatusCode;
use chrono::{NaiveDate, NaiveDateTime, NaiveTime};

use super::dublin_core;
use super::xml::Xml;
use crate::catalogue::harvest::{self, Selection, Stamp};
use crate::catalogue::{Title, records};
use crate::db::{Connection, Counter, LibraryId, RecordId};
use crate::formats::marc::embedded_xml;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

const IN_A_RESPONSE: usize = 200;
const MAX_ARGUMENT_LENGTH: usize = 300;
const TIME: &str = "%Y-%m-%dT%H:%M:%SZ";
const INSTANCE: (&str, &str) = ("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
/// Prefix, schema and namespace.
const FORMATS: [[&str; 3]; 2] = [
    ["oai_dc", "http://www.openarchives.org/OAI/2.0/oai_dc.xsd", "http://www.openarchives.org/OAI/2.0/oai_dc/"],
    ["marcxml", "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd", "http://www.loc.gov/MARC21/slim"],
];
/// Each with its required and its optional arguments.
const VERBS: [(&str, &[&str], &[&str]); 6] = [
    ("Identify", &[], &[]),
    ("ListMetadataFormats", &[], &["identifier"]),
    ("ListSets", &[], &[]),
    ("GetRecord", &["identifier", "metadataPrefix"], &[]),
    ("ListIdentifiers", &["metadataPrefix"], &["from", "until", "set"]),
    ("ListRecords", &["metadataPrefix"], &["from", "until", "set"]),
];

enum OaiError {
    /// The protocol's code, and what is wrong.
    Told(&'static str, String),
    Failed(anyhow::Error),
}

impl<E: Into<anyhow::Error>> From<E> for OaiError {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

fn told(code: &'static str, text: &str) -> OaiError {
    OaiError::Told(code, text.to_owned())
}

fn response(request: &RequestContext, echoes: bool, content: impl FnOnce(&mut Xml)) -> Xml {
    let (mut xml, address, namespace) = (Xml::document(), request.address(), "http://www.openarchives.org/OAI/2.0/");
    let echoed =
        Vec::from_iter(address.pairs().iter().filter(|_| echoes).map(|(name, value)| (name.as_str(), value.as_str())));
    xml.element(
        "OAI-PMH",
        &[("xmlns", namespace), INSTANCE, ("xsi:schemaLocation", &format!("{namespace} {namespace}OAI-PMH.xsd"))],
        |xml| {
            xml.leaf("responseDate", &[], request.began.format(TIME).to_string());
            xml.leaf("request", &echoed, request.absolute("/oai"));
            content(xml);
        },
    );
    xml
}

/// The protocol has no error of its own for a server's failure.
pub fn error(request: &RequestContext, status: StatusCode, cause: &str) -> Reply {
    if [StatusCode::PAYLOAD_TOO_LARGE, StatusCode::URI_TOO_LONG].contains(&status) {
        return response(request, false, |xml| xml.leaf("error", &[("code", "badArgument")], cause)).reply();
    }
    Reply::Open { status, content_type: "text/plain; charset=utf-8", headers: &[], body: cause.to_owned() }
}

pub fn answer(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (repository, mut content) = (Repository { request, scope }, Xml::fragment());
    let outcome =
        verb(request).and_then(|verb| db.snapshot(|db| repository.write(db, verb, &mut content)).map(|()| verb));
    Ok(match outcome {
        Ok(verb) => response(request, true, |xml| xml.element(verb, &[], |xml| xml.embed(&content.into_string()))),
        Err(OaiError::Told(code, text)) => response(request, !["badVerb", "badArgument"].contains(&code), |xml| {
            xml.leaf("error", &[("code", code)], text)
        }),
        Err(OaiError::Failed(error)) => return Err(error.into()),
    }
    .reply())
}

fn verb(request: &RequestContext) -> Result<&'static str, OaiError> {
    let named = VERBS.into_iter().find(|it| request.parameters("verb").eq([it.0]));
    let (verb, required, optional) = named.ok_or_else(|| told("badVerb", "Give exactly one of the six verbs."))?;
    let is_resumed = request.parameters("resumptionToken").next().is_some()
        && ["ListSets", "ListIdentifiers", "ListRecords"].contains(&verb);
    let (required, optional): (&[&str], &[&str]) =
        if is_resumed { (&["resumptionToken"], &[]) } else { (required, optional) };
    let (address, mut seen) = (request.address(), BTreeSet::new());
    let is_wrong = |(name, value): &&(String, String)| {
        let is_known = name == "verb" || required.iter().chain(optional).any(|known| known == name);
        let is_spelt_right = !["metadataPrefix", "set"].contains(&name.as_str())
            || value.chars().all(|it| it.is_ascii_alphanumeric() || "-_.!~*'():".contains(it));
        !is_known || !is_spelt_right || !(1..=MAX_ARGUMENT_LENGTH).contains(&value.len()) || !seen.insert(name.clone())
    };
    let wrong = address.pairs().iter().find(is_wrong).map(|it| it.0.as_str());
    match wrong.or(required.iter().copied().find(|name| request.parameter(name).is_none())) {
        Some(name) => Err(told(
            "badArgument",
            &format!(
                "The argument {} is missing, illegal, repeated or too long.",
                crate::support::message::excerpt(name)
            ),
        )),
        None => Ok(verb),
    }
}

/// Seconds since 1970. A day alone stands for `time` on that day.
fn moment(text: &str, time: NaiveTime) -> Result<i64, OaiError> {
    let parsed = match text.len() {
        _ if text.contains([' ', '+']) => None,
        10 => NaiveDate::parse_from_str(text, "%Y-%m-%d").ok().map(|day| day.and_time(time)),
        20 => NaiveDateTime::parse_from_str(text, TIME).ok(),
        _ => None,
    };
    parsed
        .map(|it| it.and_utc().timestamp())
        .ok_or_else(|| told("badArgument", "A date is YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ."))
}

fn format_named(prefix: &str) -> Result<&'static str, OaiError> {
    FORMATS
        .iter()
        .map(|it| it[0])
        .find(|known| *known == prefix)
        .ok_or_else(|| told("cannotDisseminateFormat", "The formats are oai_dc and marcxml."))
}

struct Repository<'a> {
    request: &'a RequestContext,
    scope: &'a Scope<'a>,
}

impl Repository<'_> {
    /// Identifiers are `oai:HOST:ID`.
    fn host(&self) -> String {
        self.request.absolute("").split(['/', ':']).nth(3).unwrap_or_default().to_owned()
    }

    fn named(&self, db: &mut Connection) -> Result<Option<Stamp>, OaiError> {
        let Some(identifier) = self.request.parameter("identifier") else { return Ok(None) };
        let id = identifier.strip_prefix(&format!("oai:{}:", self.host())).and_then(RecordId::parse);
        let stamp = id.map(|id| harvest::stamp(db, id)).transpose()?.flatten();
        stamp.map(Some).ok_or_else(|| told("idDoesNotExist", "The union catalogue has no such record."))
    }

    fn write(&self, db: &mut Connection, verb: &str, xml: &mut Xml) -> Result<(), OaiError> {
        let (request, libraries) = (self.request, self.scope.by_name());
        match verb {
            "Identify" => {
                let known = request
                    .app
                    .config
                    .contact_email
                    .as_ref()
                    .or(libraries.iter().find_map(|it| it.profile.contact.email.as_ref()));
                let facts = [
                    ("repositoryName", self.scope.name(request.messages())),
                    ("baseURL", &request.absolute("/oai")),
                    ("protocolVersion", "2.0"),
                    ("adminEmail", known.map_or("nobody@unset.invalid", String::as_str)),
                    ("earliestDatestamp", "1970-01-01T00:00:00Z"),
                    ("deletedRecord", "persistent"),
                    ("granularity", "YYYY-MM-DDThh:mm:ssZ"),
                    ("compression", "gzip"),
                ];
                facts.into_iter().for_each(|(name, text)| xml.leaf(name, &[], text));
            }
            "ListMetadataFormats" => {
                self.named(db)?;
                for format in FORMATS {
                    xml.element("metadataFormat", &[], |xml| {
                        ["metadataPrefix", "schema", "metadataNamespace"]
                            .into_iter()
                            .zip(format)
                            .for_each(|(name, text)| xml.leaf(name, &[], text))
                    });
                }
            }
            "ListSets" if request.parameter("resumptionToken").is_some() => {
                return Err(told("badResumptionToken", "The sets come in one response."));
            }
            "ListSets" if libraries.is_empty() => return Err(told("noSetHierarchy", "There are no libraries yet.")),
            "ListSets" => libraries.into_iter().for_each(|library| {
                xml.element("set", &[], |xml| {
                    xml.leaf("setSpec", &[], library.code());
                    xml.leaf("setName", &[], &library.profile.name);
                });
            }),
            "GetRecord" => {
                let (format, stamps) = (
                    format_named(request.parameter("metadataPrefix").unwrap_or_default())?,
                    Vec::from_iter(self.named(db)?),
                );
                self.write_records(db, xml, &stamps, Some(format), None)?;
            }
            _ => self.write_list(db, xml, verb == "ListRecords")?,
        }
        Ok(())
    }

    fn selection(&self, generation: i64) -> Result<(&'static str, Selection), OaiError> {
        let request = self.request;
        if let Some(token) = request.parameter("resumptionToken") {
            let read = || {
                let (format, numbers) = token.split_once('.')?;
                let numbers: Vec<i64> = numbers.split('.').map(|it| it.parse().ok()).collect::<Option<_>>()?;
                let [made_for, library, from, until, after] = numbers.try_into().ok()?;
                let selection =
                    Selection { library: Some(LibraryId(library)).filter(|_| library >= 0), from, until, after };
                Some((format_named(format).ok()?, selection)).filter(|_| made_for == generation)
            };
            return read().ok_or_else(|| {
                told("badResumptionToken", "The token is not one of this repository's, or has expired.")
            });
        }
        let [from, until] = ["from", "until"].map(|name| request.parameter(name));
        let from_seconds = from.map_or(Ok(0), |text| moment(text, NaiveTime::MIN))?;
        let until_seconds =
            until.map_or(Ok(i64::MAX), |text| moment(text, NaiveTime::from_hms_opt(23, 59, 59).unwrap_or_default()))?;
        if from.zip(until).is_some_and(|(from, until)| from.len() != until.len() || from > until) {
            return Err(told("badArgument", "from and until must have the same granularity, and come in that order."));
        }
        let format = format_named(request.parameter("metadataPrefix").unwrap_or_default())?;
        let library = request.parameter("set").map(|code| {
            self.scope.libraries.by_code(code).ok_or_else(|| told("noRecordsMatch", "There is no such set."))
        });
        Ok((
            format,
            Selection {
                library: library.transpose()?.map(|it| it.id),
                from: from_seconds,
                until: until_seconds,
                after: 0,
            },
        ))
    }

    fn write_list(&self, db: &mut Connection, xml: &mut Xml, has_metadata: bool) -> Result<(), OaiError> {
        // A restored database numbers its changes otherwise, and has another generation.
        let generation = Counter::IndexGeneration.get(db)?;
        let (format, selection) = self.selection(generation)?;
        let mut stamps = harvest::list(db, &selection, IN_A_RESPONSE + 1)?;
        let goes_on = stamps.len() > IN_A_RESPONSE;
        stamps.truncate(IN_A_RESPONSE);
        let last = stamps.last().ok_or_else(|| told("noRecordsMatch", "No record matches."))?.sequence;
        self.write_records(db, xml, &stamps, has_metadata.then_some(format), selection.library)?;
        let Selection { library, from, until, .. } = selection;
        if goes_on {
            xml.leaf(
                "resumptionToken",
                &[],
                format!("{format}.{generation}.{}.{from}.{until}.{last}", library.map_or(-1, |id| id.0)),
            );
        } else if self.request.parameter("resumptionToken").is_some() {
            xml.leaf("resumptionToken", &[], "");
        }
        Ok(())
    }

    /// Without a format, their headers alone. A record that has left `set` is deleted for that set's harvester.
    fn write_records(
        &self,
        db: &mut Connection,
        xml: &mut Xml,
        stamps: &[Stamp],
        format: Option<&str>,
        set: Option<LibraryId>,
    ) -> Result<(), OaiError> {
        let is_deleted = |stamp: &Stamp| set.map_or(stamp.holders.is_empty(), |set| !stamp.holders.contains(&set));
        let wanted = Vec::from_iter(stamps.iter().filter(|it| format.is_some() && !is_deleted(it)).map(|it| it.record));
        let (mut stored, host) = (HashMap::<_, _>::from_iter(records::stored(db, &wanted)?), self.host());
        for stamp in stamps {
            let (status, sets): (&[_], _) = if is_deleted(stamp) {
                (&[("status", "deleted")], &stamp.former_holders)
            } else {
                (&[], &stamp.holders)
            };
            let header = |xml: &mut Xml| {
                xml.element("header", status, |xml| {
                    xml.leaf("identifier", &[], format!("oai:{host}:{}", stamp.record));
                    xml.leaf("datestamp", &[], stamp.changed_at.format(TIME).to_string());
                    sets.iter().for_each(|&library| xml.leaf("setSpec", &[], self.scope.code_of(Some(library))));
                });
            };
            let Some(format) = format else {
                header(xml);
                continue;
            };
            let metadata = stored.remove(&stamp.record).map(|record| match FORMATS[0] {
                [prefix, schema, namespace] if prefix == format => {
                    let attributes = [
                        ("xmlns:oai_dc", namespace),
                        INSTANCE,
                        ("xsi:schemaLocation", &format!("{namespace} {schema}")),
                    ];
                    dublin_core::written(
                        &Title::new(stamp.record, record),
                        &self.request.permanent_link(self.scope, stamp.record),
                        ("oai_dc:dc", &attributes),
                    )
                }
                _ => embedded_xml(&record),
            });
            xml.element("record", &[], |xml| {
                header(xml);
                metadata.into_iter().for_each(|data| xml.element("metadata", &[], |xml| xml.embed(&data)));
            });
        }
        Ok(())
    }
}
