//! The formats in which records can be harvested.

use strum::{EnumString, IntoStaticStr, VariantArray};

use super::error::{ErrorCode, OaiError};
use crate::catalogue::Title;
use crate::db::RecordId;
use crate::formats::marc::{Record, embedded_xml};
use crate::protocols::dublin_core;
use crate::protocols::message::Request;

pub const XSI_NAMESPACE: (&str, &str) = ("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");

#[derive(Clone, Copy, EnumString, IntoStaticStr, VariantArray)]
pub enum MetadataFormat {
    #[strum(serialize = "oai_dc")]
    DublinCore,
    #[strum(serialize = "marcxml")]
    MarcXml,
}

impl MetadataFormat {
    /// The one that the argument `metadataPrefix` names.
    pub fn requested(request: &Request<'_>) -> Result<Self, OaiError> {
        let prefix = request.parameter("metadataPrefix").unwrap_or_default();
        prefix.parse().map_err(|_| ErrorCode::CannotDisseminateFormat.because("The formats are oai_dc and marcxml."))
    }

    pub fn prefix(self) -> &'static str {
        self.into()
    }

    pub fn schema(self) -> &'static str {
        match self {
            Self::DublinCore => "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
            Self::MarcXml => "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd",
        }
    }

    pub fn namespace(self) -> &'static str {
        match self {
            Self::DublinCore => "http://www.openarchives.org/OAI/2.0/oai_dc/",
            Self::MarcXml => "http://www.loc.gov/MARC21/slim",
        }
    }

    pub fn write(self, id: RecordId, record: Record, permanent_link: &str) -> String {
        match self {
            Self::MarcXml => embedded_xml(&record),
            Self::DublinCore => {
                let location = format!("{} {}", self.namespace(), self.schema());
                let attributes = [("xmlns:oai_dc", self.namespace()), XSI_NAMESPACE, ("xsi:schemaLocation", &location)];
                dublin_core::write(&Title::new(id, record), permanent_link, "oai_dc:dc", &attributes)
            }
        }
    }
}
