//! Chooses the character set in which some bytes make the most sense.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::encoding::Charset;
use super::plausibility::penalty;
use crate::support::message::{Message, message};

const SAMPLE_LENGTH: usize = 128 << 10;
const MAX_PASSAGE_LENGTH: usize = 2000;
/// Candidates whose penalties differ by less are told apart by other means.
const CLOSE_CALL: u64 = 10;
/// For each letter beyond ASCII that a candidate decodes.
const LETTER_PENALTY: u64 = 4;
/// For each byte beyond ASCII. Above it, a candidate's text is noise.
const MAX_PENALTY_PER_BYTE: u64 = 28;

/// By its byte-order mark or, without one, by the zero halves of ASCII characters.
pub fn utf_16(head: &[u8]) -> Option<Charset> {
    let (pairs, _) = head.as_chunks::<2>();
    let pairs = &pairs[..pairs.len().min(200)];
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
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    valid > 0 && valid >= invalid
}

/// The passages of a file that are not UTF-8.
#[derive(Default)]
pub struct Sample(Vec<u8>);

impl Sample {
    pub fn is_enough(&self) -> bool {
        self.0.len() >= SAMPLE_LENGTH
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
            for &byte in passage.iter().skip(first.saturating_sub(200)).take(MAX_PASSAGE_LENGTH) {
                // A subfield's code is blanked too, or it would pass for the first letter of its value.
                let is_marker = matches!(byte, 0x1f | b'$');
                let is_code = follows_marker && byte.is_ascii_alphanumeric();
                self.0.push(if is_marker || is_code { b' ' } else { byte });
                follows_marker = is_marker;
            }
            self.0.push(b'\n');
        }
    }

    /// `declared` settles a close call. Only `is_marc` admits MARC-8 and ISO 5426.
    pub fn charset(&self, is_marc: bool, declared: Option<Charset>) -> Result<Charset, Message> {
        let charsets =
            Charset::all().filter(|charset| !charset.is_unicode() && (is_marc || !charset.is_bibliographic()));
        let mut candidates: Vec<_> = charsets.map(|charset| Candidate::of(charset, &self.0)).collect();
        let least = candidates.iter().map(|candidate| candidate.penalty).min().unwrap_or(0);
        // A stray byte or two is damage, unless it reads as a wholly everyday letter.
        let non_ascii_bytes = self.0.iter().filter(|byte| !byte.is_ascii()).count() as u64;
        let limit = match non_ascii_bytes {
            ..4 => 8 + LETTER_PENALTY * non_ascii_bytes,
            _ => MAX_PENALTY_PER_BYTE * non_ascii_bytes,
        };
        if least >= limit {
            return Err(message!("charset-unknown"));
        }
        candidates.retain(|candidate| candidate.penalty < least + CLOSE_CALL);
        candidates.sort_by_key(|candidate| (candidate.charset.is_bibliographic(), candidate.penalty));
        let find = |charset| candidates.iter().find(|candidate| Some(candidate.charset) == charset);
        let Some((best, others)) = candidates.split_first() else { return Err(message!("charset-unknown")) };
        if let Some(declared) = find(declared) {
            return Ok(declared.charset);
        }
        let Some(rival) = others.iter().find(|other| other.text != best.text) else { return Ok(best.charset) };
        // The statistics know nothing of CP852.
        let winner = if best.charset == Charset::Cp852 || rival.charset == Charset::Cp852 {
            (best.penalty < rival.penalty).then_some(best)
        } else {
            find(self.by_statistics())
        };
        winner.map(|candidate| candidate.charset).ok_or_else(|| best.ambiguity(rival))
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

/// The sample as one character set reads it.
struct Candidate {
    charset: Charset,
    text: String,
    penalty: u64,
}

impl Candidate {
    fn of(charset: Charset, bytes: &[u8]) -> Self {
        let decoded = charset.decode(bytes);
        // Any byte is some letter in a code page, but it is a telling coincidence if each accent of
        // MARC-8 or ISO 5426 happens to stand before a letter that can carry it.
        let letters =
            decoded.chars().filter(|character| !character.is_ascii() && !is_combining_mark(*character)).count();
        let by_chance = LETTER_PENALTY * letters as u64;
        let text: String = decoded.nfc().collect();
        Self { charset, penalty: penalty(&text) + by_chance, text }
    }

    fn ambiguity(&self, rival: &Self) -> Message {
        let mut words = self.text.split_whitespace().zip(rival.text.split_whitespace());
        let (one_word, other_word) = words.find(|(one, other)| one != other).unwrap_or_default();
        message!(
            "charset-doubt",
            one = self.charset.name(),
            other = rival.charset.name(),
            first = one_word,
            second = other_word
        )
    }
}
