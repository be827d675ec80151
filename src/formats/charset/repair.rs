//! UTF-8 that some program took for a one-byte set and encoded again: `Ä\u{8d}` for `č`.

use encoding_rs::{WINDOWS_1250, WINDOWS_1252};

use super::plausibility::penalty;

/// `None` when the text is sound as it is.
pub fn undo_double_encoding(text: &str) -> Option<String> {
    let mut repaired = undo_once(text)?;
    while let Some(again) = undo_once(&repaired) {
        repaired = again;
    }
    Some(repaired)
}

fn undo_once(text: &str) -> Option<String> {
    // Each doubled character is a Latin letter with another character beyond ASCII right after it.
    let mut beyond_ascii = text.char_indices().filter(|(_, character)| !character.is_ascii());
    let (first_offset, first) = beyond_ascii.next()?;
    let (second_offset, _) = beyond_ascii.next()?;
    if !('\u{c0}'..'\u{180}').contains(&first) || second_offset != first_offset + first.len_utf8() {
        return None;
    }
    let through_latin_1: Option<Vec<u8>> = text.chars().map(|character| u8::try_from(character).ok()).collect();
    let through_windows = [WINDOWS_1252, WINDOWS_1250].into_iter().filter_map(|encoding| {
        let (bytes, _, lacks_some) = encoding.encode(text);
        (!lacks_some).then(|| bytes.into_owned())
    });
    let candidates = through_latin_1.into_iter().chain(through_windows);
    // A sound word can form UTF-8 by chance, as PÓŁ does, but then reads worse.
    candidates.filter_map(|bytes| String::from_utf8(bytes).ok()).find(|repaired| penalty(repaired) <= penalty(text))
}
