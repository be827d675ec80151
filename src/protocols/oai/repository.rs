//! The content of the response to each verb.

use std::collections::HashMap;

use strum::VariantArray;

use super::error::{ErrorCode, OaiError};
use super::format::MetadataFormat;
use super::list_request::ListRequest;
use super::verb::Verb;
use crate::catalogue::harvest::{self, RecordHeader};
use crate::catalogue::records;
use crate::db::{Connection, Counter, LibraryId, RecordId};
use crate::protocols::message::{Request, TIMESTAMP};
use crate::protocols::xml::Xml;
use crate::services::catalogue_view::CatalogueView;

const RECORDS_IN_A_RESPONSE: usize = 200;

pub struct Repository<'a> {
    pub request: &'a Request<'a>,
    pub view: &'a CatalogueView<'a>,
    pub admin_email: Option<&'a str>,
}

impl Repository<'_> {
    pub fn content(&self, db: &mut Connection, verb: Verb) -> Result<String, OaiError> {
        let mut xml = Xml::fragment();
        match verb {
            Verb::Identify => self.identify(&mut xml),
            Verb::ListMetadataFormats => self.list_formats(db, &mut xml)?,
            Verb::ListSets => self.list_sets(&mut xml)?,
            Verb::GetRecord => self.get_record(db, &mut xml)?,
            Verb::ListIdentifiers | Verb::ListRecords => self.list(db, &mut xml, verb)?,
        }
        Ok(xml.into_string())
    }

    fn identify(&self, xml: &mut Xml) {
        let library_email =
            self.view.by_name().into_iter().find_map(|library| library.profile.contact.email.as_deref());
        xml.leaf("repositoryName", self.view.name(self.request.messages));
        xml.leaf("baseURL", self.request.site.absolute("/oai"));
        xml.leaf("protocolVersion", "2.0");
        xml.leaf("adminEmail", self.admin_email.or(library_email).unwrap_or("nobody@unset.invalid"));
        xml.leaf("earliestDatestamp", "1970-01-01T00:00:00Z");
        xml.leaf("deletedRecord", "persistent");
        xml.leaf("granularity", "YYYY-MM-DDThh:mm:ssZ");
        xml.leaf("compression", "gzip");
    }

    fn list_formats(&self, db: &mut Connection, xml: &mut Xml) -> Result<(), OaiError> {
        // Every record has every format, but an unknown identifier is still an error.
        self.requested_record(db)?;
        for format in MetadataFormat::VARIANTS {
            xml.element("metadataFormat", &[], |xml| {
                xml.leaf("metadataPrefix", format.prefix());
                xml.leaf("schema", format.schema());
                xml.leaf("metadataNamespace", format.namespace());
            });
        }
        Ok(())
    }

    fn list_sets(&self, xml: &mut Xml) -> Result<(), OaiError> {
        if self.request.parameter("resumptionToken").is_some() {
            return Err(ErrorCode::BadResumptionToken.because("The sets come in one response."));
        }
        let libraries = self.view.by_name();
        if libraries.is_empty() {
            return Err(ErrorCode::NoSetHierarchy.because("There are no libraries yet."));
        }
        for library in libraries {
            xml.element("set", &[], |xml| {
                xml.leaf("setSpec", library.code());
                xml.leaf("setName", &library.profile.name);
            });
        }
        Ok(())
    }

    fn get_record(&self, db: &mut Connection, xml: &mut Xml) -> Result<(), OaiError> {
        let format = MetadataFormat::requested(self.request)?;
        let header = self.requested_record(db)?;
        self.write_records(db, xml, header.as_slice(), format, None)
    }

    fn list(&self, db: &mut Connection, xml: &mut Xml, verb: Verb) -> Result<(), OaiError> {
        let list = ListRequest::read(self.request, self.view.libraries, Counter::IndexGeneration.get(db)?)?;
        let mut headers = harvest::list(db, &list.selection, RECORDS_IN_A_RESPONSE + 1)?;
        let has_more = headers.len() > RECORDS_IN_A_RESPONSE;
        headers.truncate(RECORDS_IN_A_RESPONSE);
        let last = headers.last().ok_or_else(|| ErrorCode::NoRecordsMatch.because("No record matches."))?;

        let set = list.selection.library;
        if verb == Verb::ListRecords {
            self.write_records(db, xml, &headers, list.format, set)?;
        } else {
            for header in &headers {
                self.write_header(xml, header, set);
            }
        }
        if has_more {
            xml.leaf("resumptionToken", list.token_after(last.sequence));
        } else if self.request.parameter("resumptionToken").is_some() {
            xml.leaf("resumptionToken", "");
        }
        Ok(())
    }

    /// Identifiers are `oai:HOST:ID`. This is all but the id.
    fn identifier_prefix(&self) -> String {
        let host = self.request.site.base_url().split(['/', ':']).nth(3).unwrap_or_default();
        format!("oai:{host}:")
    }

    /// `None` when the request has no `identifier`.
    fn requested_record(&self, db: &mut Connection) -> Result<Option<RecordHeader>, OaiError> {
        let Some(identifier) = self.request.parameter("identifier") else { return Ok(None) };
        let missing = || ErrorCode::IdDoesNotExist.because("The union catalogue has no such record.");
        let id = identifier.strip_prefix(&self.identifier_prefix()).and_then(RecordId::parse).ok_or_else(missing)?;
        Ok(Some(harvest::header(db, id)?.ok_or_else(missing)?))
    }

    fn write_records(
        &self,
        db: &mut Connection,
        xml: &mut Xml,
        headers: &[RecordHeader],
        format: MetadataFormat,
        set: Option<LibraryId>,
    ) -> Result<(), OaiError> {
        let live: Vec<_> =
            headers.iter().filter(|header| !is_deleted(header, set)).map(|header| header.record).collect();
        let mut stored: HashMap<_, _> = records::stored(db, &live)?.into_iter().collect();
        for header in headers {
            xml.element("record", &[], |xml| {
                self.write_header(xml, header, set);
                if let Some(record) = stored.remove(&header.record) {
                    let link = self.request.site.permanent_link(None, header.record);
                    xml.element("metadata", &[], |xml| xml.embed(&format.write(header.record, record, &link)));
                }
            });
        }
        Ok(())
    }

    fn write_header(&self, xml: &mut Xml, header: &RecordHeader, set: Option<LibraryId>) {
        let is_deleted = is_deleted(header, set);
        let attributes: &[_] = if is_deleted { &[("status", "deleted")] } else { &[] };
        let holders = if is_deleted { &header.former_holders } else { &header.holders };
        xml.element("header", attributes, |xml| {
            xml.leaf("identifier", format!("{}{}", self.identifier_prefix(), header.record));
            xml.leaf("datestamp", header.changed_at.format(TIMESTAMP).to_string());
            for &library in holders {
                xml.leaf("setSpec", self.view.library_code(library));
            }
        });
    }
}

/// A record that has left a set is deleted for that set's harvester, though other libraries may still hold it.
fn is_deleted(header: &RecordHeader, set: Option<LibraryId>) -> bool {
    set.map_or(header.holders.is_empty(), |set| !header.holders.contains(&set))
}
