//! Records as text: a field a line in one of several notations, or a whole record a line.

use std::io::{self, BufRead};
use std::mem;

use super::frame::{FilePosition, Frame, MAX_RECORD_LENGTH, read_bounded};
use super::mnemonics;
use crate::formats::marc::delimiters::SUBFIELD_START;
use crate::formats::marc::notation::{
    bracket_field, data_field, dollar_field, marcmaker_field, tagged, with_brackets_marked, with_dollars_marked,
};
use crate::formats::marc::record::Record;
use crate::support::message::{Message, message};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `200 1 $aTitle` or `200: 1 $a Title`
    Dollars,
    /// `200 1# [a]Title [f]Author`
    Brackets,
    /// `=245  10$aTitle`
    MarcMaker,
    /// `000000123 24510 L $$aTitle`
    Aleph,
    /// A record a line, its fields split by 0x1E and 0x1F, without leader or directory.
    Delimited,
}

enum Line<'a> {
    Blank,
    Leader(&'a str),
    /// `ID=123`
    Id(&'a str),
    Field(&'a str, String),
    /// The rest of a long field, or a heading.
    Other,
}

impl Dialect {
    pub fn name(self) -> &'static str {
        match self {
            Self::Dollars => "MARC lines",
            Self::Brackets => "COMARC lines",
            Self::MarcMaker => "MARCMaker",
            Self::Aleph => "Aleph sequential",
            Self::Delimited => "0x1E/0x1F",
        }
    }

    fn line(self, line: &str) -> Line<'_> {
        let line = line.trim_end_matches(['\r', '\n', '\u{1a}']);
        let line = if self == Self::MarcMaker { line.strip_prefix('=').unwrap_or(line) } else { line.trim_start() };
        let leader =
            ["LDR", "LEADER", "marker"].iter().find_map(|word| line.strip_prefix(word)?.strip_prefix([':', ' ', '\t']));
        let is_bare_leader = line.len() == 24 && line.bytes().take(5).all(|digit| digit.is_ascii_digit());
        let field = match self {
            _ if line.trim().is_empty() => return Line::Blank,
            Self::Aleph => return aleph_line(line).unwrap_or(Line::Other),
            _ if leader.is_some() || is_bare_leader => return Line::Leader(leader.map_or(line, str::trim_start)),
            Self::Brackets => bracket_field(line),
            Self::MarcMaker => marcmaker_field(line),
            Self::Dollars | Self::Delimited => dollar_field(line),
        };
        match field {
            Some((tag, content)) => Line::Field(tag, content),
            None => record_id(line).map_or(Line::Other, Line::Id),
        }
    }

    pub fn parse(self, text: &str) -> Result<Record, Message> {
        if self == Self::Delimited {
            return delimited(text);
        }
        let mut leader = String::new();
        let mut id = None;
        let mut fields = Vec::<(&str, String)>::new();
        for line in text.lines() {
            match (self.line(line), fields.last_mut()) {
                (Line::Leader(written), _) => leader = written.replace(['\\', '^', '-', '#'], " "),
                (Line::Id(digits), _) => id = Some(digits),
                (Line::Field(tag, content), _) => fields.push((tag, content)),
                (Line::Other, Some((_, content))) => content.push_str(&self.continuation(line.trim())),
                (Line::Other | Line::Blank, _) => {}
            }
        }
        let mut record = Record::new(&leader);
        if let Some(id) = id.filter(|_| fields.iter().all(|(tag, _)| *tag != "000")) {
            record.push("000", &format!("  {SUBFIELD_START}x{id}"));
        }
        if self == Self::Aleph && fields.iter().all(|(tag, _)| *tag != "001") {
            record.push("001", text.split_whitespace().next().unwrap_or_default());
        }
        for (tag, content) in fields {
            record.push(tag, &if self == Self::MarcMaker { mnemonics::resolved(&content) } else { content });
        }
        Ok(record)
    }

    fn continuation(self, text: &str) -> String {
        let marked = if self == Self::Brackets { with_brackets_marked(text) } else { with_dollars_marked(text) };
        if marked.starts_with(SUBFIELD_START) { marked } else { format!(" {marked}") }
    }
}

pub struct Framer {
    pub dialect: Dialect,
    pub lines: u64,
    /// The first line of the next record.
    ahead: Vec<u8>,
}

impl Framer {
    /// For the dialect in which most of the file's first lines read as fields.
    pub fn for_head(head: &[u8]) -> Option<Self> {
        let text = String::from_utf8_lossy(head);
        let lines = || text.lines().take(500);
        let score = |dialect: Dialect| {
            let has_subfields =
                |line: &&str| matches!(dialect.line(line), Line::Field(_, content) if content.contains(SUBFIELD_START));
            lines()
                .filter(|line| line.starts_with('=') == (dialect == Dialect::MarcMaker))
                .filter(has_subfields)
                .count()
        };
        let dialects = [Dialect::Dollars, Dialect::Brackets, Dialect::MarcMaker, Dialect::Aleph];
        let scored = dialects.into_iter().map(|dialect| (score(dialect), dialect)).filter(|&(score, _)| score > 0);
        let best = scored.max_by_key(|&(score, _)| score).map(|(_, dialect)| dialect);
        let dialect = if head.contains(&0x1f) && head.contains(&0x1e) { Dialect::Delimited } else { best? };
        Some(Self { dialect, lines: 0, ahead: Vec::new() })
    }

    pub(super) fn next_frame(&mut self, input: &mut impl BufRead) -> io::Result<Option<Frame>> {
        let mut frame = Frame { place: FilePosition::Line(0), bytes: Vec::new(), damage: None };
        let mut has_fields = false;
        let mut has_001 = false;
        let mut has_leader = false;
        loop {
            let mut bytes = mem::take(&mut self.ahead);
            if bytes.is_empty() {
                let (consumed, _) = read_bounded(input, b'\n', &mut bytes)?;
                if consumed == 0 {
                    return Ok(has_fields.then_some(frame));
                }
                self.lines += 1;
            }
            if self.dialect == Dialect::Delimited && bytes.iter().any(|&byte| byte > b' ') {
                return Ok(Some(Frame { place: FilePosition::Line(self.lines), bytes, damage: None }));
            }
            let text = String::from_utf8_lossy(&bytes);
            let line = self.dialect.line(&text);
            let opens_record = match &line {
                _ if self.dialect == Dialect::Aleph => {
                    !text.trim().is_empty() && bytes.get(..9) != frame.bytes.get(..9)
                }
                Line::Leader(_) | Line::Id(_) | Line::Field("000", _) => true,
                Line::Field("001", _) => has_001 && !has_leader,
                // A blank line may also stand between a record's ID and its fields.
                Line::Blank if has_fields && !has_leader => return Ok(Some(frame)),
                _ => false,
            };
            if opens_record && has_fields {
                self.ahead = bytes;
                return Ok(Some(frame));
            }
            if frame.bytes.is_empty() {
                if matches!(line, Line::Blank | Line::Other) {
                    continue;
                }
                frame.place = FilePosition::Line(self.lines);
            }
            has_fields |= matches!(line, Line::Field(..));
            has_001 |= matches!(line, Line::Field("001", _));
            has_leader |= matches!(line, Line::Leader(_));
            if frame.bytes.len() <= MAX_RECORD_LENGTH {
                frame.bytes.extend_from_slice(&bytes);
            }
        }
    }
}

/// The digits after `ID=`.
fn record_id(line: &str) -> Option<&str> {
    let (_, rest) = line.split_once("ID=")?;
    let digits = rest.trim_start().split(|character: char| !character.is_ascii_digit()).next()?;
    (!digits.is_empty()).then_some(digits)
}

fn aleph_line(line: &str) -> Option<Line<'_>> {
    let (number, rest) = line.split_once(' ').filter(|(number, _)| number.len() == 9)?;
    let tag = rest.get(..3)?;
    let indicators = rest.get(3..5)?;
    let data = rest.get(8..)?;
    if !number.bytes().all(|digit| digit.is_ascii_digit()) || !tag.bytes().all(|byte| byte.is_ascii_graphic()) {
        return None;
    }
    Some(match tag {
        "LDR" => Line::Leader(data),
        "006" | "007" | "008" => Line::Field(tag, data.replace(['^', '-'], " ")),
        _ if data.starts_with("$$") => Line::Field(tag, format!("{indicators}{}", data.replace("$$", "\u{1f}"))),
        _ => Line::Field(tag, data.to_owned()),
    })
}

fn delimited(text: &str) -> Result<Record, Message> {
    let mut record = Record::new("");
    let fields = text.trim_matches(['\r', '\n', '\u{1d}', '\u{1a}']).split('\u{1e}');
    for field in fields.filter(|field| !field.trim().is_empty()) {
        let (tag, rest) =
            tagged(field).ok_or_else(|| message!("read-no-tag", start = field.chars().take(20).collect::<String>()))?;
        record.push(tag, data_field(rest).as_deref().unwrap_or(rest));
    }
    Ok(record)
}
