//! MARC-8 and ISO 5426: escapes choose among graphic sets, and accents stand before their letters.

use std::collections::HashMap;
use std::sync::LazyLock;

use unicode_normalization::char::is_combining_mark;

use super::tables;

const ESCAPE: u8 = 0x1b;
const UNKNOWN: char = '\u{fffd}';

#[derive(Clone, Copy)]
enum GraphicSet {
    Ascii,
    Table(&'static str),
    EastAsian,
}

impl GraphicSet {
    fn named(last_byte: u8) -> Option<Self> {
        Some(Self::Table(match last_byte {
            b'B' | b's' => return Some(Self::Ascii),
            b'1' => return Some(Self::EastAsian),
            b'E' => tables::ANSEL,
            b'N' => tables::BASIC_CYRILLIC,
            b'Q' => tables::EXTENDED_CYRILLIC,
            b'S' => tables::GREEK,
            b'2' => tables::HEBREW,
            b'3' => tables::BASIC_ARABIC,
            b'4' => tables::EXTENDED_ARABIC,
            b'g' => tables::GREEK_SYMBOLS,
            b'b' => tables::SUBSCRIPTS,
            b'p' => tables::SUPERSCRIPTS,
            _ => return None,
        }))
    }
}

static EAST_ASIAN: LazyLock<HashMap<[u8; 3], char>> = LazyLock::new(|| {
    let mut characters = HashMap::new();
    for line in tables::EACC.lines() {
        if let [first, second, pairs @ ..] = line.chars().collect::<Vec<_>>().as_slice() {
            let (pairs, _) = pairs.as_chunks();
            for &[third, character] in pairs {
                characters.insert([*first as u8, *second as u8, third as u8], character);
            }
        }
    }
    characters
});

struct Decoder {
    /// For bytes below 0x80, and for those above.
    sets: [GraphicSet; 2],
    upper_default: GraphicSet,
    text: String,
    /// Read already, and waiting for their letter.
    accents: String,
}

pub fn has_escape(bytes: &[u8]) -> bool {
    bytes.contains(&ESCAPE)
}

pub(super) fn decode(bytes: &[u8], is_iso_5426: bool) -> String {
    let mut decoder = Decoder::new(if is_iso_5426 { tables::ISO_5426 } else { tables::ANSEL });
    decoder.feed(bytes);
    with_references_resolved(decoder.finish())
}

/// For UTF-8 in which a conversion from MARC-8 has left escapes behind.
pub fn with_escapes_applied(text: &str) -> String {
    let mut decoder = Decoder::new(tables::ANSEL);
    for run in text.as_bytes().chunk_by(|one, next| one.is_ascii() == next.is_ascii()) {
        if run.is_ascii() {
            decoder.feed(run);
        } else {
            decoder.text.push_str(&String::from_utf8_lossy(run));
        }
    }
    decoder.finish()
}

impl Decoder {
    fn new(upper: &'static str) -> Self {
        let upper_default = GraphicSet::Table(upper);
        Self { sets: [GraphicSet::Ascii, upper_default], upper_default, text: String::new(), accents: String::new() }
    }

    fn feed(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            bytes = rest;
            match (*byte, self.sets[usize::from(*byte >> 7)], rest) {
                (ESCAPE, ..) => bytes = self.escape(rest),
                // A subfield's code is ASCII in every set.
                (0x1f, _, [code @ b'!'..=b'~', after @ ..]) => {
                    self.push_control('\u{1f}');
                    self.text.push(char::from(*code));
                    bytes = after;
                }
                (0x1d | 0x1e | b'\n', ..) => {
                    self.sets = [GraphicSet::Ascii, self.upper_default];
                    self.push_control(char::from(*byte));
                }
                (..0x20 | 0x7f, ..) => self.push_control(char::from(*byte)),
                (b' ' | 0xa0, ..) => self.push(' '),
                (0x88, ..) => self.text.push('\u{98}'),
                (0x89, ..) => self.text.push('\u{9c}'),
                (0x8d, ..) => self.text.push('\u{200d}'),
                (0x8e, ..) => self.text.push('\u{200c}'),
                (0x80..0xa0 | 0xff, ..) => self.push(UNKNOWN),
                (_, GraphicSet::Ascii, _) => self.push(char::from(byte & 0x7f)),
                (_, GraphicSet::EastAsian, [second @ 0x20..=0xff, third @ 0x20..=0xff, after @ ..]) => {
                    self.push(*EAST_ASIAN.get(&[byte & 0x7f, second & 0x7f, third & 0x7f]).unwrap_or(&UNKNOWN));
                    bytes = after;
                }
                (_, GraphicSet::EastAsian, _) => self.push(UNKNOWN),
                // The second half of a double accent, which Unicode writes once.
                (0xec | 0xfb, GraphicSet::Table(tables::ANSEL), _)
                | (0xde | 0xdf, GraphicSet::Table(tables::ISO_5426), _) => {}
                (_, GraphicSet::Table(table), _) => {
                    let found =
                        table.chars().nth(usize::from((byte & 0x7f) - 0x21)).filter(|&character| character != '~');
                    self.push(found.unwrap_or(if byte.is_ascii() { char::from(*byte) } else { UNKNOWN }));
                }
            }
        }
    }

    /// Returns what follows the sequence. One that names no known set changes nothing.
    fn escape<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        let (middle, rest) = bytes.split_at(bytes.iter().take_while(|byte| (0x20..0x30).contains(*byte)).count());
        let [last @ 0x30..0x7f, rest @ ..] = rest else { return bytes };
        if let Some(set) = GraphicSet::named(*last).filter(|_| !middle.contains(&b'"')) {
            self.sets[usize::from(middle.contains(&b')') || middle.contains(&b'-'))] = set;
        }
        rest
    }

    fn push(&mut self, character: char) {
        if is_combining_mark(character) {
            self.accents.push(character);
        } else {
            self.text.push(character);
            self.text.extend(self.accents.drain(..));
        }
    }

    fn push_control(&mut self, control: char) {
        if !self.accents.is_empty() {
            self.push(' ');
        }
        self.text.push(control);
    }

    fn finish(mut self) -> String {
        if !self.accents.is_empty() {
            self.push(' ');
        }
        self.text
    }
}

/// MARC-8 writes a character that it lacks as `&#x20AC;`.
fn with_references_resolved(text: String) -> String {
    if !text.contains("&#x") {
        return text;
    }
    let mut parts = text.split("&#x");
    let mut resolved = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        if let Some((digits, rest)) = part.split_once(';')
            && let Some(character) = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32)
            && !character.is_ascii()
        {
            resolved.push(character);
            resolved.push_str(rest);
        } else {
            resolved.extend(["&#x", part]);
        }
    }
    resolved
}
