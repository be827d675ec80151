//! MARC records: their structure, the files they come in, and what they describe.

mod access;
mod canonical;
mod delimiters;
mod describe;
mod description;
mod edit;
mod flavour;
mod marc21;
pub mod merge;
mod notation;
mod read;
mod record;
mod text;
mod unimarc;
mod write;

pub use access::AccessPoints;
pub use description::{Description, Host, Level, Link, Medium, Name, Relation, Role};
pub use flavour::{Flavour, RecordType};
pub use read::{Entry, FilePosition, Records, Reopen};
pub use record::{Field, FieldBuf, Record};
pub use text::{isbn, issn, year};
pub use write::{Format, Writer, embedded_xml, xml_text};
