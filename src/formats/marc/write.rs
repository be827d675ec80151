//! Writes records as UTF-8, in MARCXML or ISO 2709.

use std::borrow::Cow;
use std::fmt::Write as _;
use std::io::{self, Write};

use super::delimiters::FIELD_END;
use super::flavour::Flavour;
use super::record::{Field, Record};
use crate::support::message::{Message, message};

const MAX_ISO_FIELD_LENGTH: usize = 9999;
const MAX_ISO_RECORD_LENGTH: usize = 99_999;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    MarcXml,
    Iso2709,
}

pub struct Writer<W> {
    output: W,
    format: Format,
}

impl<W: Write> Writer<W> {
    pub fn begin(mut output: W, format: Format) -> io::Result<Self> {
        if format == Format::MarcXml {
            output.write_all(
                b"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"http://www.loc.gov/MARC21/slim\">\n",
            )?;
        }
        Ok(Self { output, format })
    }

    /// The inner error is for a record that the format cannot hold; nothing of it is written.
    pub fn write(&mut self, record: &Record) -> io::Result<Result<(), Message>> {
        let encoded = match self.format {
            Format::MarcXml => Ok(xml(record, record.fields(), "")),
            Format::Iso2709 => iso2709(record),
        };
        match encoded {
            Ok(text) => self.output.write_all(text.as_bytes()).map(Ok),
            Err(cause) => Ok(Err(cause)),
        }
    }

    pub fn finish(mut self) -> io::Result<()> {
        if self.format == Format::MarcXml {
            self.output.write_all(b"</collection>\n")?;
        }
        self.output.flush()
    }
}

fn leader(record: &Record, length: usize, base: usize) -> String {
    let stored = |range| record.leader().get(range).unwrap_or_default();
    // MARC 21 says in its leader that it is Unicode.
    let coding = if record.flavour() == Flavour::Marc21 { "a" } else { stored(9..10) };
    format!("{length:05}{}{coding}22{base:05}{}", stored(5..9), stored(17..24))
}

fn iso2709(record: &Record) -> Result<String, Message> {
    let mut directory = String::new();
    let mut body = String::new();
    for field in record.fields() {
        let length = field.content.len() + 1;
        if length > MAX_ISO_FIELD_LENGTH {
            return Err(message!("write-long-field", tag = field.tag, length = length));
        }
        let _ = write!(directory, "{}{length:04}{:05}", field.tag, body.len());
        body.extend([field.content, FIELD_END.encode_utf8(&mut [0; 4])]);
    }
    let base = 24 + directory.len() + 1;
    match base + body.len() + 1 {
        length if length > MAX_ISO_RECORD_LENGTH => Err(message!("write-long-record", length = length)),
        length => Ok(format!("{}{directory}{FIELD_END}{body}\u{1d}", leader(record, length, base))),
    }
}

/// The public fields as one element, with its namespace, for another document.
pub fn embedded_xml(record: &Record) -> String {
    xml(record, record.public_fields(), " xmlns=\"http://www.loc.gov/MARC21/slim\"")
}

fn xml<'a>(record: &Record, fields: impl Iterator<Item = Field<'a>>, attributes: &str) -> String {
    let mut text = String::with_capacity(8192);
    text.extend(["<record", attributes, ">\n  <leader>", &xml_text(&leader(record, 0, 0)), "</leader>\n"]);
    for field in fields {
        let tag = xml_text(field.tag);
        if field.is_control() {
            text.extend(["  <controlfield tag=\"", &tag, "\">", &xml_text(field.content), "</controlfield>\n"]);
            continue;
        }
        let mut buffer = [0; 4];
        let mut second_buffer = [0; 4];
        let [first, second] = field.indicators();
        let first = xml_text(first.encode_utf8(&mut buffer));
        let second = xml_text(second.encode_utf8(&mut second_buffer));
        text.extend(["  <datafield tag=\"", &tag, "\" ind1=\"", &first, "\" ind2=\"", &second, "\">\n"]);
        for (code, value) in field.subfields() {
            text.extend([
                "    <subfield code=\"",
                &xml_text(code.encode_utf8(&mut buffer)),
                "\">",
                &xml_text(value),
                "</subfield>\n",
            ]);
        }
        text.push_str("  </datafield>\n");
    }
    text + "</record>\n"
}

/// For an element or an attribute. A bare carriage return would be read back as a line feed, and XML cannot hold most
/// other control characters at all.
pub fn xml_text(text: &str) -> Cow<'_, str> {
    if !text.bytes().any(|byte| matches!(byte, ..b' ' | b'<' | b'>' | b'&' | b'"' | b'\'' | 0xef)) {
        return text.into();
    }
    let is_forbidden = |character: char| {
        character < ' ' && !"\t\n\r".contains(character) || matches!(character, '\u{fffe}' | '\u{ffff}')
    };
    quick_xml::escape::escape(text).replace('\r', "&#13;").replace(is_forbidden, "\u{fffd}").into()
}
