//! Reads ISO 2709. Records are split on their terminator, so one wrong length spoils no other.

use std::io::{self, BufRead};

use super::frame::{FilePosition, Frame, read_bounded};
use crate::formats::charset::Charset;
use crate::formats::marc::record::Record;
use crate::support::message::{Message, message};

const RECORD_END: u8 = 0x1d;
const FIELD_END: u8 = 0x1e;
const LEADER_LENGTH: usize = 24;
const DIRECTORY_ENTRY_LENGTH: usize = 12;

/// Whether a file begins as ISO 2709 does: with a directory before any subfield, or with a second record that has one.
pub fn begins(head: &[u8]) -> bool {
    let head = head.trim_ascii_start();
    let before_delimiter = head.split(|byte| b"\x1e\x1f\n".contains(byte)).next().unwrap_or_default();
    let has_directory = before_delimiter.len() > LEADER_LENGTH && head.get(before_delimiter.len()) == Some(&FIELD_END);
    let is_cut_off = before_delimiter.len() == head.len() && head.len() >= 5 && number(&head[..5]).is_some();
    let has_damaged_start = head.split(|&byte| byte == RECORD_END).skip(1).any(|next| {
        let is_number = |range| next.trim_ascii_start().get(range).and_then(number).is_some();
        is_number(0..5) && is_number(LEADER_LENGTH + 3..LEADER_LENGTH + DIRECTORY_ENTRY_LENGTH)
    });
    has_directory || is_cut_off || has_damaged_start
}

pub struct Framer {
    pub offset: u64,
}

impl Framer {
    pub fn new(offset: u64) -> Self {
        Self { offset }
    }

    pub(super) fn next_frame(&mut self, input: &mut impl BufRead) -> io::Result<Option<Frame>> {
        loop {
            let start = self.offset;
            let mut bytes = Vec::new();
            let (consumed, is_terminated) = read_bounded(input, RECORD_END, &mut bytes)?;
            if consumed == 0 {
                return Ok(None);
            }
            self.offset += consumed as u64;
            // Newlines, padding and DOS end-of-file marks between records.
            let Some(padding) = bytes.iter().position(|&byte| byte > b' ') else { continue };
            if consumed == bytes.len() {
                bytes.drain(..padding);
            }
            let damage = (!is_terminated).then(|| message!("read-cut-off"));
            return Ok(Some(Frame { place: FilePosition::Byte(start + padding as u64), bytes, damage }));
        }
    }
}

fn unreadable() -> Message {
    message!("read-directory")
}

pub fn parse(bytes: &[u8], charset: Charset, warnings: &mut Vec<Message>) -> Result<Record, Message> {
    let (leader, rest) = bytes.split_at_checked(LEADER_LENGTH).ok_or_else(unreadable)?;
    let directory_end = rest.iter().position(|&byte| byte == FIELD_END).ok_or_else(unreadable)?;
    let body = rest.get(directory_end + 1..rest.len() - 1).ok_or_else(unreadable)?;
    let (entries, left_over) = rest[..directory_end].as_chunks::<DIRECTORY_ENTRY_LENGTH>();
    let listed = if left_over.is_empty() { by_directory(entries, body) } else { Err(unreadable()) };
    let fields = match listed {
        Ok(fields) => {
            let declared = number(&bytes[..5]).unwrap_or_default();
            if declared != bytes.len() {
                warnings.push(message!("read-length", declared = declared, actual = bytes.len()));
            }
            fields
        }
        Err(damage) => {
            let fields = in_order(&rest[..directory_end], body).ok_or(damage)?;
            warnings.push(message!("read-directory-lengths"));
            fields
        }
    };

    let mut record = Record::new(&String::from_utf8_lossy(leader));
    for RawField { tag, content } in fields {
        let tag = str::from_utf8(tag)
            .ok()
            .filter(|tag| tag.bytes().all(|byte| byte.is_ascii_graphic()))
            .ok_or_else(unreadable)?;
        record.push(tag, &charset.decode(content));
    }
    Ok(record)
}

struct RawField<'a> {
    tag: &'a [u8],
    content: &'a [u8],
}

fn by_directory<'a>(entries: &'a [[u8; DIRECTORY_ENTRY_LENGTH]], body: &'a [u8]) -> Result<Vec<RawField<'a>>, Message> {
    let mut covered = 0;
    let mut fields = Vec::with_capacity(entries.len());
    for entry in entries {
        let (length, start) = number(&entry[3..7]).zip(number(&entry[7..])).ok_or_else(unreadable)?;
        let content = body
            .get(start..start + length)
            .and_then(|field| field.strip_suffix(&[FIELD_END]))
            .filter(|content| !content.contains(&FIELD_END) && covered + length <= body.len())
            .ok_or_else(|| message!("read-field-bounds", tag = String::from_utf8_lossy(&entry[..3])))?;
        covered += length;
        fields.push(RawField { tag: &entry[..3], content });
    }
    // Bytes that no entry covers are usually the next record, whose terminator was lost.
    if covered == body.len() { Ok(fields) } else { Err(unreadable()) }
}

/// Exporters that count characters instead of bytes, or run out of digits, still write the right
/// fields in the right order.
fn in_order<'a>(directory: &'a [u8], body: &'a [u8]) -> Option<Vec<RawField<'a>>> {
    let contents: Vec<_> = body.strip_suffix(&[FIELD_END]).unwrap_or(body).split(|&byte| byte == FIELD_END).collect();
    let digits = |number: usize, least| (number.checked_ilog10().unwrap_or(0) as usize + 1).max(least);
    // Past 9,999 and 99,999, some let the numbers grow wider and others cut them.
    let is_widened = directory.len() != contents.len() * DIRECTORY_ENTRY_LENGTH;
    let mut rest = directory;
    let mut start = 0;
    let mut fields = Vec::new();
    for content in contents {
        let width =
            if is_widened { 3 + digits(content.len() + 1, 4) + digits(start, 5) } else { DIRECTORY_ENTRY_LENGTH };
        let (entry, after) = rest.split_at_checked(width).filter(|(entry, _)| number(&entry[3..]).is_some())?;
        fields.push(RawField { tag: &entry[..3], content });
        rest = after;
        start += content.len() + 1;
    }
    rest.is_empty().then_some(fields)
}

fn number(digits: &[u8]) -> Option<usize> {
    digits.iter().try_fold(0, |sum, digit| digit.is_ascii_digit().then(|| sum * 10 + usize::from(digit - b'0')))
}
