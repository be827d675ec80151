//! What surrounds the records of a response, which differs between the versions of SRU.

use strum::IntoStaticStr;

use super::diagnostics;
use crate::db::RecordId;
use crate::formats::cql::Diagnostic;
use crate::protocols::message::Request;
use crate::protocols::xml::Xml;
use crate::support::message::excerpt;

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr)]
pub enum Version {
    #[strum(serialize = "1.1")]
    V1_1,
    #[strum(serialize = "1.2")]
    V1_2,
    #[strum(serialize = "2.0")]
    V2_0,
}

impl Version {
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The parameter, and the element, that say whether records are escaped.
    fn escaping_name(self) -> &'static str {
        if self == Self::V2_0 { "recordXMLEscaping" } else { "recordPacking" }
    }

    fn response_namespace(self) -> &'static str {
        match self {
            Self::V1_1 | Self::V1_2 => "http://www.loc.gov/zing/srw/",
            Self::V2_0 => "http://docs.oasis-open.org/ns/search-ws/sruResponse",
        }
    }

    fn diagnostic_namespace(self) -> &'static str {
        match self {
            Self::V1_1 | Self::V1_2 => "http://www.loc.gov/zing/srw/diagnostic/",
            Self::V2_0 => "http://docs.oasis-open.org/ns/search-ws/diagnostic",
        }
    }
}

pub struct Envelope {
    pub version: Version,
    /// Records are sent as text instead of as XML.
    is_escaped: bool,
}

/// A record's place among the results.
pub struct Hit {
    pub id: RecordId,
    pub position: usize,
}

impl Envelope {
    pub fn of(request: &Request<'_>) -> Self {
        let version = match request.parameter("version") {
            Some("1.0" | "1.1") => Version::V1_1,
            Some("1.2") => Version::V1_2,
            // Version 2.0 has neither parameter.
            None if request.parameter("operation").is_some() => Version::V1_2,
            _ => Version::V2_0,
        };
        Self { version, is_escaped: request.parameter(version.escaping_name()) == Some("string") }
    }

    pub fn document(&self, root: &str, diagnostic: Option<&Diagnostic>, content: impl FnOnce(&mut Xml)) -> Xml {
        let mut xml = Xml::document();
        xml.element(root, &[("xmlns", self.version.response_namespace())], |xml| {
            xml.leaf("version", self.version.name());
            content(xml);
            if let Some(diagnostic) = diagnostic {
                xml.element("diagnostics", &[], |xml| self.write_diagnostic(xml, diagnostic));
            }
        });
        xml
    }

    pub fn failed_search(&self, total: usize, diagnostic: &Diagnostic) -> Xml {
        self.document("searchRetrieveResponse", Some(diagnostic), |xml| xml.leaf("numberOfRecords", total.to_string()))
    }

    fn write_diagnostic(&self, xml: &mut Xml, Diagnostic(number, details): &Diagnostic) {
        xml.element("diagnostic", &[("xmlns", self.version.diagnostic_namespace())], |xml| {
            xml.leaf("uri", format!("info:srw/diagnostic/1/{number}"));
            xml.leaf("details", excerpt(details));
            xml.leaf("message", diagnostics::message(*number));
        });
    }

    /// `hit` is `None` for the explain record.
    pub fn write_record(&self, xml: &mut Xml, schema: &str, data: &str, hit: Option<Hit>) {
        xml.element("record", &[], |xml| {
            xml.leaf("recordSchema", schema);
            xml.leaf(self.version.escaping_name(), if self.is_escaped { "string" } else { "xml" });
            xml.element("recordData", &[], |xml| if self.is_escaped { xml.text(data) } else { xml.embed(data) });
            let Some(hit) = hit else { return };
            if self.version != Version::V1_1 {
                xml.leaf("recordIdentifier", hit.id.to_string());
            }
            xml.leaf("recordPosition", hit.position.to_string());
        });
    }
}
