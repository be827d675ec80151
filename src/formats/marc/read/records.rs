//! The iterator over a file's records: it cuts out each one, decodes it and parses it.

use std::io::Read;

use super::decoder::{Decoder, Encodings};
use super::frame::{FilePosition, Frame, MAX_RECORD_LENGTH};
use super::input::{Input, Reopen};
use super::{iso2709, lines, xml};
use crate::formats::charset::Charset;
use crate::formats::marc::record::Record;
use crate::support::message::{Message, message};

pub(super) const MAX_FIELD_LENGTH: usize = 1 << 20;
pub(super) const MAX_FIELDS: usize = 100_000;

#[derive(Debug)]
pub struct Entry {
    /// Its number in the file, from 1.
    pub ordinal: u64,
    pub place: FilePosition,
    pub record: Result<Record, Message>,
    /// Faults that did not keep the record from being read.
    pub warnings: Vec<Message>,
    /// As the file has it, ready to be written to another.
    pub raw: Vec<u8>,
}

enum Format {
    Iso2709(iso2709::Framer),
    Xml(xml::Framer),
    Lines(lines::Framer),
}

pub struct Records<'a> {
    input: Input<'a>,
    format: Format,
    decoder: Decoder<'a>,
    count: u64,
    has_failed: bool,
    peeked: Option<Frame>,
}

impl<'a> Records<'a> {
    pub fn open(file: impl Read + 'a, reopen: Reopen<'a>, forced: Option<Charset>) -> Result<Self, Message> {
        let input = Input::open(Box::new(file), forced)?;
        let head = input.head();
        let format = match head.trim_ascii_start() {
            [] => return Err(message!("read-empty-file")),
            [b'P', b'K', 3, 4, ..] => return Err(message!("read-zip")),
            [b'<', ..] => Format::Xml(xml::Framer::default()),
            _ if iso2709::begins(head) => Format::Iso2709(iso2709::Framer::new(input.skipped)),
            _ => Format::Lines(lines::Framer::for_head(head).ok_or_else(|| message!("read-unknown-format"))?),
        };
        Ok(Self {
            decoder: Decoder::new(&input, reopen, forced),
            input,
            format,
            count: 0,
            has_failed: false,
            peeked: None,
        })
    }

    #[cfg(any(test, fuzzing))]
    pub fn of_bytes(bytes: &'a [u8]) -> Result<Self, Message> {
        Self::open(bytes, Box::new(move || Ok(Box::new(bytes))), None)
    }

    pub fn format_name(&self) -> &'static str {
        match &self.format {
            Format::Iso2709(_) => "ISO 2709",
            Format::Xml(_) => "XML",
            Format::Lines(framer) => framer.dialect.name(),
        }
    }

    /// The character sets of the records read so far.
    pub fn encodings(&self) -> &Encodings {
        &self.decoder.used
    }

    pub fn is_empty(&mut self) -> bool {
        self.peeked = self.next_frame();
        self.peeked.is_none()
    }

    fn next_frame(&mut self) -> Option<Frame> {
        if self.peeked.is_some() {
            return self.peeked.take();
        }
        let reader = &mut self.input.reader;
        let framed = match &mut self.format {
            _ if self.has_failed => return None,
            Format::Iso2709(framer) => framer.next_frame(reader),
            Format::Xml(framer) => framer.next_frame(reader),
            Format::Lines(framer) => framer.next_frame(reader),
        };
        let error = match framed {
            Ok(frame) => return frame,
            Err(error) => error,
        };
        self.has_failed = true;
        let place = match &self.format {
            Format::Iso2709(framer) => FilePosition::Byte(framer.offset),
            Format::Xml(framer) => FilePosition::Line(framer.lines + 1),
            Format::Lines(framer) => FilePosition::Line(framer.lines + 1),
        };
        Some(Frame { place, bytes: Vec::new(), damage: Some(message!("read-failed", cause = error)) })
    }

    fn parse(&mut self, frame: &Frame, warnings: &mut Vec<Message>) -> Result<Record, Message> {
        if frame.bytes.len() > MAX_RECORD_LENGTH {
            return Err(message!("read-record-limit", limit = MAX_RECORD_LENGTH >> 20));
        }
        if let Some(damage) = &frame.damage {
            return Err(damage.clone());
        }
        let charset = self.decoder.charset_of(&frame.bytes)?;
        let record = match &self.format {
            Format::Iso2709(_) => iso2709::parse(&frame.bytes, charset, warnings)?,
            Format::Xml(_) => xml::parse(&charset.decode(&frame.bytes), frame.place)?,
            Format::Lines(framer) => framer.dialect.parse(&charset.decode(&frame.bytes))?,
        };
        if let Some(long) = record.fields().find(|field| field.content.len() > MAX_FIELD_LENGTH) {
            return Err(message!("read-field-limit", tag = long.tag, limit = MAX_FIELD_LENGTH >> 20));
        }
        match record.field_count() {
            0 => Err(message!("read-no-fields")),
            count if count > MAX_FIELDS => Err(message!("read-field-count", limit = MAX_FIELDS)),
            _ => Ok(self.decoder.repaired(record, charset, warnings)),
        }
    }
}

impl Iterator for Records<'_> {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        let frame = self.next_frame()?;
        let mut warnings = Vec::new();
        let record = self.parse(&frame, &mut warnings);
        self.count += 1;
        let mut raw = frame.bytes;
        match &self.format {
            _ if raw.len() > MAX_RECORD_LENGTH => raw = Vec::new(),
            Format::Iso2709(_) => {}
            Format::Xml(_) => raw.truncate(raw.strip_suffix(b"<").unwrap_or(&raw).len()),
            Format::Lines(_) => raw.push(b'\n'),
        }
        Some(Entry { ordinal: self.count, place: frame.place, record, warnings, raw })
    }
}
