//! Reads MARCXML in any namespace. Each `record` element is cut out first and parsed alone, so
//! that ill-formed XML in one spoils no other.

use std::io::{self, BufRead};

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesEnd, BytesStart, Event};

use super::frame::{FilePosition, Frame, MAX_RECORD_LENGTH, read_bounded};
use crate::formats::marc::delimiters::SUBFIELD_START;
use crate::formats::marc::record::Record;
use crate::support::message::{Message, message};

/// MARCXML itself needs three levels.
const MAX_DEPTH: usize = 32;

#[derive(Default)]
pub struct Framer {
    /// From just after one `<` through the next.
    piece: Vec<u8>,
    pub lines: u64,
    has_records: bool,
    open: Option<OpenRecord>,
    /// The outermost element, until it is closed.
    root: Option<Vec<u8>>,
}

struct OpenRecord {
    line: u64,
    bytes: Vec<u8>,
    has_fields: bool,
}

impl OpenRecord {
    fn frame(self, damage: Option<Message>) -> Frame {
        Frame { place: FilePosition::Line(self.line), bytes: self.bytes, damage }
    }
}

impl Framer {
    pub(super) fn next_frame(&mut self, input: &mut impl BufRead) -> io::Result<Option<Frame>> {
        loop {
            let line = self.lines + 1;
            if !self.read_piece(input)? {
                let in_root = self.root.take().map(|_| OpenRecord { line, bytes: Vec::new(), has_fields: false });
                return Ok(self.open.take().or(in_root).map(|open| open.frame(Some(message!("read-cut-off")))));
            }
            if let Some(frame) = self.take_piece(line) {
                self.has_records = true;
                return Ok(Some(frame));
            }
        }
    }

    /// Reads through the next `<` that is not in a comment or CDATA. Returns false at the end of the file.
    fn read_piece(&mut self, input: &mut impl BufRead) -> io::Result<bool> {
        self.piece.clear();
        let (consumed, mut more) = read_bounded(input, b'<', &mut self.piece)?;
        let closing: &[u8] = match self.piece.as_slice() {
            [b'!', b'-', b'-', ..] => b"-->",
            [b'!', b'[', ..] => b"]]>",
            _ => b"",
        };
        let mut searched = 0;
        while more && !closing.is_empty() && self.piece.len() <= MAX_RECORD_LENGTH {
            if self.piece[searched..].windows(3).any(|window| window == closing) {
                break;
            }
            searched = self.piece.len();
            (_, more) = read_bounded(input, b'<', &mut self.piece)?;
        }
        self.lines += newlines(&self.piece);
        Ok(consumed > 0)
    }

    /// Adds the piece to the open record. Returns a record that the piece ends.
    fn take_piece(&mut self, line: u64) -> Option<Frame> {
        let (is_end, tag) = self.piece.strip_prefix(b"/").map_or((false, self.piece.as_slice()), |tag| (true, tag));
        let qualified = tag.split(|byte| b" \t\r\n/><".contains(byte)).next().unwrap_or_default();
        let name = qualified.rsplit(|&byte| byte == b':').next().unwrap_or_default();
        let is_field = !is_end && matches!(name, b"datafield" | b"controlfield");
        let is_empty_element = || tag.split(|&byte| byte == b'>').next().is_some_and(|tag| tag.ends_with(b"/"));

        if name == b"record" && !is_end {
            let opened = OpenRecord { line, bytes: [b"<", self.piece.as_slice()].concat(), has_fields: false };
            // One without fields was only the wrapper of an SRU or OAI reply.
            let unclosed = self.open.replace(opened).filter(|open| open.has_fields)?;
            return Some(unclosed.frame(Some(message!("read-unclosed", line = line))));
        }
        if self.open.is_none() && !is_field {
            if is_end && self.root.as_deref() == Some(name) {
                self.root = None;
            } else if !is_end && self.root.is_none() && !self.has_records && is_name(name) && !is_empty_element() {
                self.root = Some(name.to_vec());
            }
            return None;
        }
        // In place of a record, OAI may say that it is deleted and SRU may give a diagnostic.
        let is_absent =
            name == b"diagnostics" || name == b"header" && self.piece.windows(7).any(|word| word == b"deleted");
        if is_absent && self.open.as_ref().is_some_and(|open| !open.has_fields) {
            self.open = None;
            return None;
        }
        // A field outside any record means a damaged start tag, which parsing will report.
        let open = self.open.get_or_insert_with(|| OpenRecord { line, bytes: b"<".to_vec(), has_fields: false });
        open.has_fields |= is_field;
        if open.bytes.len() <= MAX_RECORD_LENGTH {
            open.bytes.extend_from_slice(&self.piece);
        }
        if name != b"record" {
            return None;
        }
        self.open.take().map(|open| open.frame(None))
    }
}

fn is_name(name: &[u8]) -> bool {
    name.first().is_some_and(u8::is_ascii_alphabetic)
}

fn newlines(bytes: &[u8]) -> u64 {
    bytes.iter().filter(|&&byte| byte == b'\n').count() as u64
}

pub fn parse(text: &str, place: FilePosition) -> Result<Record, Message> {
    let (FilePosition::Line(first) | FilePosition::Byte(first)) = place;
    let line_at = |offset: u64| first + newlines(&text.as_bytes()[..text.len().min(offset as usize)]);
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut builder = Builder::default();
    loop {
        let progress = match reader.read_event() {
            Ok(event) => builder.take(event),
            Err(error) => Err(error.to_string()),
        };
        match progress {
            Ok(Progress::Reading) => {}
            Ok(Progress::Finished) => return Ok(builder.finish()),
            Err(cause) => return Err(message!("read-xml", line = line_at(reader.buffer_position()), cause = cause)),
        }
    }
}

enum Progress {
    Reading,
    Finished,
}

#[derive(Default)]
struct Builder {
    leader: String,
    /// Each tag with its content.
    fields: Vec<(String, String)>,
    within: Within,
    depth: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Within {
    #[default]
    Record,
    Leader,
    ControlField,
    DataField,
    Subfield,
}

impl Builder {
    fn take(&mut self, event: Event<'_>) -> Result<Progress, String> {
        match event {
            Event::Start(_) if self.depth >= MAX_DEPTH => {
                return Err(format!("elements nest deeper than {MAX_DEPTH} levels"));
            }
            Event::Start(element) => {
                self.depth += 1;
                self.start(&element)?;
            }
            Event::End(element) => match self.end(&element) {
                "record" => return Ok(Progress::Finished),
                "subfield" => self.within = Within::DataField,
                "leader" | "controlfield" | "datafield" => self.within = Within::Record,
                _ => {}
            },
            Event::Text(text) => self.text(&text.xml10_content())?,
            Event::CData(text) => self.text(&text.xml10_content())?,
            Event::GeneralRef(reference) => match reference.resolve_char_ref().map_err(|error| error.to_string())? {
                Some(character) => self.text(character.encode_utf8(&mut [0; 4]))?,
                None => self.text(
                    resolve_predefined_entity(&reference).ok_or_else(|| format!("unknown entity &{};", &*reference))?,
                )?,
            },
            Event::Eof => return Err("the record is not closed".to_owned()),
            _ => {}
        }
        Ok(Progress::Reading)
    }

    fn end<'a>(&mut self, element: &'a BytesEnd<'_>) -> &'a str {
        self.depth = self.depth.saturating_sub(1);
        element.local_name().into_inner()
    }

    fn start(&mut self, element: &BytesStart<'_>) -> Result<(), String> {
        match (element.local_name().as_ref(), self.within) {
            ("leader", Within::Record) => self.within = Within::Leader,
            ("controlfield", Within::Record) => {
                self.fields.push((tag(element)?, String::new()));
                self.within = Within::ControlField;
            }
            ("datafield", Within::Record) => {
                let indicators = [character(element, "ind1")?, character(element, "ind2")?];
                self.fields.push((tag(element)?, indicators.iter().map(|found| found.unwrap_or(' ')).collect()));
                self.within = Within::DataField;
            }
            ("subfield", Within::DataField) => {
                let code = character(element, "code")?.ok_or("a subfield has no code")?;
                if let Some((_, content)) = self.fields.last_mut() {
                    content.extend([SUBFIELD_START, code]);
                }
                self.within = Within::Subfield;
            }
            (name @ ("leader" | "controlfield" | "datafield" | "subfield"), _) => {
                return Err(format!("<{name}> is out of place"));
            }
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self, text: &str) -> Result<(), String> {
        if text.contains(['\u{1d}', '\u{1e}', SUBFIELD_START]) {
            return Err("the text holds a MARC delimiter (0x1D to 0x1F)".to_owned());
        }
        match (self.within, self.fields.last_mut()) {
            (Within::Leader, _) => self.leader.push_str(text),
            (Within::ControlField | Within::Subfield, Some((_, content))) => content.push_str(text),
            (Within::DataField, Some((tag, _))) if !text.trim().is_empty() => {
                return Err(format!("field {tag} has text outside its subfields"));
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Record {
        let mut record = Record::new(&self.leader);
        for (tag, content) in &self.fields {
            record.push(tag, content);
        }
        record
    }
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Result<String, String> {
    let Some(found) = element.try_get_attribute(name).map_err(|error| error.to_string())? else {
        return Ok(String::new());
    };
    Ok(found.normalized_value(XmlVersion::Implicit1_0).map_err(|error| error.to_string())?.into_owned())
}

fn tag(element: &BytesStart<'_>) -> Result<String, String> {
    let tag = attribute(element, "tag")?;
    let valid = tag.len() == 3 && tag.bytes().all(|byte| byte.is_ascii_graphic());
    if valid { Ok(tag) } else { Err(format!("a field's tag must have three characters, not {tag:?}")) }
}

fn character(element: &BytesStart<'_>, name: &str) -> Result<Option<char>, String> {
    let value = attribute(element, name)?;
    let mut characters = value.chars();
    match (characters.next(), characters.next()) {
        (first, None) if !first.is_some_and(char::is_control) => Ok(first),
        _ => Err(format!("{name} must be one character, not {value:?}")),
    }
}
