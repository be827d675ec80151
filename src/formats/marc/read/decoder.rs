//! Finds each record's character set. Files that mix UTF-8 with one older set are common.

use std::collections::BTreeSet;

use super::frame::read_bounded;
use super::input::{Input, Reopen};
use crate::formats::charset::{self, Charset, Sample};
use crate::formats::marc::delimiters::SUBFIELD_START;
use crate::formats::marc::record::{Field, Record};
use crate::support::message::{Message, message};

#[derive(Debug, Default)]
pub struct Encodings {
    /// Empty while everything was ASCII.
    pub charsets: BTreeSet<Charset>,
    /// Records in which UTF-8 had been encoded twice.
    pub repaired: u64,
}

pub struct Decoder<'a> {
    reopen: Reopen<'a>,
    forced: Option<Charset>,
    declared: Option<Charset>,
    has_terminators: bool,
    /// The character set of the records that are not UTF-8, detected when the first of them is met.
    legacy_charset: Option<Result<Charset, Message>>,
    pub used: Encodings,
}

impl<'a> Decoder<'a> {
    pub fn new(input: &Input<'_>, reopen: Reopen<'a>, forced: Option<Charset>) -> Self {
        Self {
            reopen,
            forced: forced.map(|forced| if input.transcoded.is_some() { Charset::Utf8 } else { forced }),
            declared: declared(input.head()),
            has_terminators: input.head().contains(&0x1d),
            legacy_charset: None,
            used: Encodings { charsets: input.transcoded.into_iter().collect(), repaired: 0 },
        }
    }

    pub fn charset_of(&mut self, record: &[u8]) -> Result<Charset, Message> {
        let is_ascii = record.is_ascii();
        let charset = match (self.forced, str::from_utf8(record)) {
            (Some(Charset::Utf8), Err(error)) => return Err(not_utf8(record, error)),
            (Some(forced), _) => forced,
            (None, Ok(_)) if is_ascii && charset::has_escape(record) => Charset::Marc8,
            (None, Ok(_)) if is_ascii => return Ok(Charset::Utf8),
            (None, Ok(_)) => Charset::Utf8,
            (None, Err(error)) if charset::is_damaged_utf8(record) => return Err(not_utf8(record, error)),
            (None, Err(_)) => self.legacy_charset()?,
        };
        if !self.used.charsets.iter().any(|used| used.is_utf_16()) {
            self.used.charsets.insert(charset);
        }
        Ok(charset)
    }

    fn legacy_charset(&mut self) -> Result<Charset, Message> {
        if let Some(found) = &self.legacy_charset {
            return found.clone();
        }
        let mut sample = Sample::default();
        let file = (self.reopen)().map_err(|error| message!("read-failed", cause = error))?;
        let mut reader = Input::open(file, None)?.reader;
        let mut bytes = Vec::new();
        let delimiter = if self.has_terminators { 0x1d } else { b'\n' };
        while !sample.is_enough() {
            let Ok((1.., _)) = read_bounded(&mut reader, delimiter, &mut bytes) else { break };
            sample.add(&bytes);
            bytes.clear();
        }
        self.legacy_charset.insert(sample.charset(true, self.declared)).clone()
    }

    /// Undoes what earlier conversions did to UTF-8, unless the user has named the character set.
    pub fn repaired(&mut self, record: Record, charset: Charset, warnings: &mut Vec<Message>) -> Record {
        if charset != Charset::Utf8
            && let Some(field) = record.fields().find(|field| field.content.contains('\u{fffd}'))
        {
            warnings.push(message!("read-unknown-bytes", tag = field.tag, charset = charset.name()));
        }
        let is_doubled = |field: Field<'_>| {
            !field.content.is_ascii()
                && field.subfields().any(|(_, value)| charset::undo_double_encoding(value).is_some())
        };
        if self.forced.is_some() || !record.fields().any(is_doubled) {
            return record;
        }
        self.used.repaired += 1;
        let mut repaired = Record::new(record.leader());
        for field in record.fields() {
            let mut content = field.content.split(SUBFIELD_START).next().unwrap_or_default().to_owned();
            for (code, value) in field.subfields() {
                content.extend([SUBFIELD_START, code]);
                content.push_str(charset::undo_double_encoding(value).as_deref().unwrap_or(value));
            }
            repaired.push(field.tag, &content);
        }
        repaired
    }
}

fn not_utf8(record: &[u8], error: std::str::Utf8Error) -> Message {
    let before = String::from_utf8_lossy(&record[error.valid_up_to().saturating_sub(30)..error.valid_up_to()]);
    message!("read-not-utf8", before = before.rsplit(['\u{1e}', '\u{1f}', '\n', '>']).next().unwrap_or_default())
}

/// What an XML declaration or the first record of ISO 2709 claims.
fn declared(head: &[u8]) -> Option<Charset> {
    let first = String::from_utf8_lossy(head.split(|&byte| byte == 0x1d).next()?);
    if first.trim_start().starts_with("<?xml") {
        let (_, encoding) = first.split("?>").next()?.split_once("encoding=")?;
        return Charset::from_name(encoding.split(['"', '\'']).nth(1)?);
    }
    let directory = head.get(24..)?.split(|&byte| byte == 0x1e).next()?;
    let tags: Vec<_> = directory.chunks(12).filter_map(|entry| entry.get(..3)).collect();
    if tags.contains(&&b"245"[..]) {
        return Some(Charset::Marc8);
    }
    // UNIMARC names its character sets in 100a, positions 26 to 29, where 03 is ISO 5426.
    let general_data = first.split('\u{1e}').nth(tags.iter().position(|tag| tag == b"100")? + 1)?;
    general_data.get(4 + 26..4 + 30).filter(|sets| sets.contains("03")).map(|_| Charset::Iso5426)
}
