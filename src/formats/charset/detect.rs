//! Chooses the character set in which some bytes make the most sense.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::encoding::Charset;
use super::plausibility::oddness;
use crate::support::message::{Message, message};

const ENOUGH_BYTES: usize = 128 << 10;
const MAX_PASSAGE_LENGTH: usize = 2000;
/// Readings whose oddness differs by less are told apart by other means.
const CLOSE: u64 = 10;
const BY_CHANCE: u64 = 4;
/// For each byte beyond ASCII; above it, a reading is noise.
const MAX_ODDNESS: u64 = 28;

/// By its byte-order mark or, without one, by the zero halves of ASCII characters.
pub fn utf_16(head: &[u8]) -> Option<Charset> {
    let pairs = &head.as_chunks::<2>().0[..(head.len() / 2).min(200)];
    let mostly_zero =
        |half: usize| pairs.iter().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count() * 2 > pairs.len();
    match head {
        [0xff, 0xfe, ..] => Some(Charset::Utf16Le),
        [0xfe, 0xff, ..] => Some(Charset::Utf16Be),
        _ if mostly_zero(1) => Some(Charset::Utf16Le),
        _ => mostly_zero(0).then_some(Charset::Utf16Be),
    }
}

/// Whether bytes that are not UTF-8 are so only in part. Other sets form its sequences just by chance.
pub fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    sound > 0 && sound >= broken
}

/// The passages of a file that are not UTF-8.
#[derive(Default)]
pub struct Sample(Vec<u8>);

impl Sample {
    pub fn is_enough(&self) -> bool {
        self.0.len() >= ENOUGH_BYTES
    }

    /// Takes a record or a line.
    pub fn add(&mut self, bytes: &[u8]) {
        if str::from_utf8(bytes).is_ok() || is_damaged_utf8(bytes) {
            return;
        }
        for passage in bytes.split(|byte| b"\n\x1d\x1e".contains(byte)).filter(|passage| !passage.is_ascii()) {
            if self.is_enough() {
                return;
            }
            let first = passage.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
            let mut follows_marker = false;
            // A subfield's code would pass for the first letter of its value.
            self.0.extend(passage.iter().skip(first.saturating_sub(200)).take(MAX_PASSAGE_LENGTH).map(|&byte| {
                let is_marker = matches!(byte, 0x1f | b'$');
                if std::mem::replace(&mut follows_marker, is_marker) && byte.is_ascii_alphanumeric() || is_marker {
                    b' '
                } else {
                    byte
                }
            }));
            self.0.push(b'\n');
        }
    }

    /// `declared` settles a close call. Only `is_marc` admits MARC-8 and ISO 5426.
    pub fn charset(&self, is_marc: bool, declared: Option<Charset>) -> Result<Charset, Message> {
        let candidates = Charset::all().filter(|it| *it > Charset::Utf16Be && (is_marc || !it.is_bibliographic()));
        let mut readings: Vec<_> = candidates.map(|charset| Reading::of(charset, &self.0)).collect();
        let least = readings.iter().map(|reading| reading.oddness).min().unwrap_or(0);
        // A stray byte or two is damage, unless it reads as a wholly everyday letter.
        let evidence = self.0.iter().filter(|byte| !byte.is_ascii()).count() as u64;
        if least >= if evidence < 4 { 8 + BY_CHANCE * evidence } else { MAX_ODDNESS * evidence } {
            return Err(message!("charset-unknown"));
        }
        readings.retain(|reading| reading.oddness < least + CLOSE);
        readings.sort_by_key(|reading| (reading.charset.is_bibliographic(), reading.oddness));
        let by_statistics = self.by_statistics();
        let settled = |charset| readings.iter().find(|reading| Some(reading.charset) == charset);
        let Some((best, others)) = readings.split_first() else { return Err(message!("charset-unknown")) };
        let mut rivals = others.iter().filter(|other| other.text != best.text);
        match (settled(declared), rivals.next()) {
            (Some(declared), _) => Ok(declared.charset),
            (_, None) => Ok(best.charset),
            // The statistics know nothing of CP852.
            (_, Some(rival)) if [best, rival].iter().any(|it| it.charset == Charset::Cp852) => {
                if best.oddness < rival.oddness { Ok(best.charset) } else { Err(best.doubt(rival)) }
            }
            (_, Some(rival)) => settled(by_statistics).map(|reading| reading.charset).ok_or_else(|| best.doubt(rival)),
        }
    }

    fn by_statistics(&self) -> Option<Charset> {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&self.0, true);
        // With little text and no é, or with š and ž around, č is likelier than è among this catalogue's users.
        let beyond_ascii = || self.0.iter().filter(|byte| !byte.is_ascii());
        let carons = beyond_ascii().filter(|byte| b"\x8a\x9a\x8e\x9e".contains(byte)).count();
        let acutes = beyond_ascii().filter(|byte| **byte == 0xe9).count();
        let region = (acutes <= carons && beyond_ascii().count() < 20 * (carons + 1)).then_some(&b"si"[..]);
        Charset::from_name(&detector.guess(region, Utf8Detection::Deny).name().replace("KOI8-U", "KOI8-R"))
    }
}

struct Reading {
    charset: Charset,
    text: String,
    oddness: u64,
}

impl Reading {
    fn of(charset: Charset, bytes: &[u8]) -> Self {
        let decoded = charset.decode(bytes);
        // Any byte is some letter in a code page, but it is a telling coincidence if each accent of
        // MARC-8 or ISO 5426 happens to stand before a letter that can carry it.
        let letters = decoded.chars().filter(|it| !it.is_ascii() && !is_combining_mark(*it)).count();
        let by_chance = BY_CHANCE * letters as u64;
        let text: String = decoded.nfc().collect();
        Self { charset, oddness: oddness(&text) + by_chance, text }
    }

    fn doubt(&self, rival: &Self) -> Message {
        let words = self.text.split_whitespace().zip(rival.text.split_whitespace());
        let (one_word, other_word) = words.into_iter().find(|(one, other)| one != other).unwrap_or_default();
        message!(
            "charset-doubt",
            one = self.charset.name(),
            other = rival.charset.name(),
            first = one_word,
            second = other_word
        )
    }
}
