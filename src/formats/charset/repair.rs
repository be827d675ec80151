//! UTF-8 that some program took for a one-byte set and encoded again: `Ä\u{8d}` for `č`.

use encoding_rs::{WINDOWS_1250, WINDOWS_1252};

use super::plausibility::oddness;

/// `None` when the text is sound as it is.
pub fn undo_double_encoding(text: &str) -> Option<String> {
    let mut repaired = once(text)?;
    while let Some(again) = once(&repaired) {
        repaired = again;
    }
    Some(repaired)
}

fn once(text: &str) -> Option<String> {
    // Each doubled character is a Latin letter with another character beyond ASCII right after it.
    let mut beyond_ascii = text.char_indices().filter(|(_, character)| !character.is_ascii());
    let ((at, first), (next_at, _)) = (beyond_ascii.next()?, beyond_ascii.next()?);
    if !('\u{c0}'..'\u{180}').contains(&first) || next_at != at + first.len_utf8() {
        return None;
    }
    let through_latin_1 = text.chars().map(|character| u8::try_from(character).ok()).collect();
    let through_windows = [WINDOWS_1252, WINDOWS_1250].into_iter().filter_map(|encoding| {
        let (bytes, _, lacks_some) = encoding.encode(text);
        (!lacks_some).then(|| bytes.into_owned())
    });
    let readings = Option::<Vec<u8>>::into_iter(through_latin_1).chain(through_windows);
    // A sound word can form UTF-8 by chance, as PÓŁ does, but then reads worse.
    readings.filter_map(|bytes| String::from_utf8(bytes).ok()).find(|repaired| oddness(repaired) <= oddness(text))
}
