//! Records as text: a field a line in one of several notations, or a whole record a line.

use std::io::{self, BufRead};
use std::mem;

use super::{Frame, Place, RECORD_LIMIT, mnemonics, read_bounded};
use crate::formats::marc::Record;
use crate::formats::marc::record::SUBFIELD_START;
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
        let id = || {
            line.split_once("ID=")?
                .1
                .trim_start()
                .split(|it: char| !it.is_ascii_digit())
                .next()
                .filter(|it| !it.is_empty())
        };
        field.map(|(tag, content)| Line::Field(tag, content)).or_else(|| id().map(Line::Id)).unwrap_or(Line::Other)
    }

    pub fn parse(self, text: &str) -> Result<Record, Message> {
        if self == Self::Delimited {
            return delimited(text);
        }
        let (mut leader, mut id, mut fields) = (String::new(), None, Vec::<(&str, String)>::new());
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
    pub fn for_head(head: &[u8]) -> Option<Self> {
        let text = String::from_utf8_lossy(head);
        let lines = || text.lines().take(500);
        let score = |dialect: Dialect| {
            let has_subfields =
                |line: &&str| matches!(dialect.line(line), Line::Field(_, it) if it.contains(SUBFIELD_START));
            lines()
                .filter(|line| line.starts_with('=') == (dialect == Dialect::MarcMaker))
                .filter(has_subfields)
                .count()
        };
        let by_lines =
            [Dialect::Dollars, Dialect::Brackets, Dialect::MarcMaker, Dialect::Aleph].map(|it| (score(it), it));
        let best =
            by_lines.into_iter().filter(|&(score, _)| score > 0).max_by_key(|&(score, _)| score).map(|(_, it)| it);
        let dialect = if head.contains(&0x1f) && head.contains(&0x1e) { Dialect::Delimited } else { best? };
        Some(Self { dialect, lines: 0, ahead: Vec::new() })
    }

    pub(super) fn next_frame(&mut self, input: &mut impl BufRead) -> io::Result<Option<Frame>> {
        let mut frame = Frame { place: Place::Line(0), bytes: Vec::new(), damage: None };
        let (mut has_fields, mut has_001, mut has_leader) = (false, false, false);
        loop {
            let mut bytes = mem::take(&mut self.ahead);
            if bytes.is_empty() {
                if read_bounded(input, b'\n', &mut bytes)?.0 == 0 {
                    return Ok(has_fields.then_some(frame));
                }
                self.lines += 1;
            }
            if self.dialect == Dialect::Delimited && bytes.iter().any(|&byte| byte > b' ') {
                return Ok(Some(Frame { place: Place::Line(self.lines), bytes, damage: None }));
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
                frame.place = Place::Line(self.lines);
            }
            has_fields |= matches!(line, Line::Field(..));
            has_001 |= matches!(line, Line::Field("001", _));
            has_leader |= matches!(line, Line::Leader(_));
            if frame.bytes.len() <= RECORD_LIMIT {
                frame.bytes.extend_from_slice(&bytes);
            }
        }
    }
}

/// A tag of three digits, and what follows it.
fn tagged(line: &str) -> Option<(&str, &str)> {
    let (tag, rest) = line.split_at_checked(3).filter(|(tag, _)| tag.bytes().all(|digit| digit.is_ascii_digit()))?;
    Some((tag, rest.strip_prefix(':').unwrap_or(rest)))
}

/// Parts the indicators from subfields that are marked with 0x1F. `None` if more than indicators precede them.
fn data_field(marked: &str) -> Option<String> {
    let (head, subfields) = marked.split_once(SUBFIELD_START)?;
    let head = head.strip_prefix([' ', '\t']).filter(|_| head.chars().count() > 2).unwrap_or(head);
    let written: Vec<_> = head.chars().filter(|character| !character.is_whitespace()).collect();
    let indicators = match *written.as_slice() {
        [] => [' ', ' '],
        [second] if head.starts_with(' ') => [' ', second],
        [first] => [first, ' '],
        [first, second] => [first, second],
        _ => return None,
    };
    let [first, second] = indicators.map(|indicator| if "#_\\□^-".contains(indicator) { ' ' } else { indicator });
    Some(format!("{first}{second}{SUBFIELD_START}{subfields}"))
}

fn field<'a>(tag: &'a str, rest: &str, marked: &str) -> Option<(&'a str, String)> {
    let control = || rest.strip_prefix([' ', '\t']).filter(|_| tag.starts_with("00")).map(str::to_owned);
    Some((tag, data_field(marked).or_else(control)?))
}

pub fn dollar_field(line: &str) -> Option<(&str, String)> {
    let (tag, rest) = tagged(line)?;
    let marked = with_dollars_marked(rest);
    // Some dumps set every code off with spaces. Elsewhere spaces are data, as in coded fields.
    let subfields = || marked.split(SUBFIELD_START).skip(1);
    let is_spaced =
        subfields().all(|subfield| matches!(subfield.as_bytes(), [_] | [_, b' '] | [_, b' ', b'!'..=0xff, ..]));
    field(tag, rest, &if is_spaced { trimmed(&marked) } else { marked })
}

fn bracket_field(line: &str) -> Option<(&str, String)> {
    let (tag, rest) = tagged(line)?;
    field(tag, rest, &with_brackets_marked(rest))
}

fn marcmaker_field(line: &str) -> Option<(&str, String)> {
    let (tag, rest) =
        line.split_at_checked(3).filter(|(tag, _)| tag.bytes().all(|byte| byte.is_ascii_alphanumeric()))?;
    let rest = rest.strip_prefix("  ").or_else(|| rest.strip_prefix(' '))?;
    Some((tag, data_field(&rest.replace('$', "\u{1f}")).unwrap_or_else(|| rest.replace('\\', " "))))
}

fn aleph_line(line: &str) -> Option<Line<'_>> {
    let (number, rest) = line.split_once(' ').filter(|(number, _)| number.len() == 9)?;
    let (tag, indicators, data) = (rest.get(..3)?, rest.get(3..5)?, rest.get(8..)?);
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

/// A dollar sign that no code follows is text.
fn with_dollars_marked(text: &str) -> String {
    let mut parts = text.split('$');
    let head = parts.next().unwrap_or_default().to_owned();
    parts.fold(head, |mut marked, part| {
        marked.push(if part.starts_with(|code: char| code.is_ascii_alphanumeric()) { SUBFIELD_START } else { '$' });
        marked + part
    })
}

/// Only one lower-case letter or digit between brackets is a code; `[2004]` and `[s. n.]` are text.
fn with_brackets_marked(text: &str) -> String {
    let mut parts = text.split('[');
    let head = parts.next().unwrap_or_default().to_owned();
    trimmed(&parts.fold(head, |mut marked, part| {
        // After a bare code, a bracketed digit is its value: `[v][2]`.
        let awaits_value = marked.trim_end().as_bytes().rchunks(2).next().is_some_and(|last| last[0] == 0x1f);
        match part.split_once(']').filter(|(code, _)| matches!(code.as_bytes(), [b'a'..=b'z' | b'0'..=b'9'])) {
            Some((code, value)) if !(awaits_value && code < "a" && !value.starts_with(char::is_alphanumeric)) => {
                marked.extend(["\u{1f}", code, value]);
            }
            _ => marked.extend(["[", part]),
        }
        marked
    }))
}

/// Without the spaces around each value, and without subfields that are then empty.
fn trimmed(marked: &str) -> String {
    let mut parts = marked.split(SUBFIELD_START);
    let head = parts.next().unwrap_or_default().to_owned();
    let values = parts.filter_map(|part| part.split_at_checked(1)).map(|(code, value)| (code, value.trim()));
    let subfields: String =
        values.filter(|(_, value)| !value.is_empty()).flat_map(|(code, value)| ["\u{1f}", code, value]).collect();
    // A field whose subfields are all empty must still read as a field, which is then dropped.
    head + if subfields.is_empty() && marked.contains(SUBFIELD_START) { "\u{1f}" } else { &subfields }
}

fn delimited(text: &str) -> Result<Record, Message> {
    let mut record = Record::new("");
    for field in
        text.trim_matches(['\r', '\n', '\u{1d}', '\u{1a}']).split('\u{1e}').filter(|field| !field.trim().is_empty())
    {
        let (tag, rest) =
            tagged(field).ok_or_else(|| message!("read-no-tag", start = field.chars().take(20).collect::<String>()))?;
        record.push(tag, data_field(rest).as_deref().unwrap_or(rest));
    }
    Ok(record)
}
