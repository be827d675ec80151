//! Turns subfields into display text, with ISBD punctuation that is ours and not the record's.

use ::isbn::{Isbn, Isbn13};

use super::record::Field;

/// Non-filing marks other than `ǂ` are control characters. The rest mark the direction of writing.
fn is_mark(character: char) -> bool {
    character.is_control() || matches!(character, 'ǂ' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}')
}

/// Whether a value has neither marks nor unusual spaces, as nearly all do. It looks for the first byte of each.
fn is_plain(value: &str) -> bool {
    let may_need_cleaning = |byte: u8| matches!(byte, ..0x20 | 0x7f | 0xc2 | 0xc7 | 0xe1..=0xe3);
    !value.bytes().fold(false, |found, byte| found | may_need_cleaning(byte)) && !value.contains("  ")
}

fn unmarked(value: &str) -> String {
    let mut text = String::with_capacity(value.len());
    for word in value.split_whitespace() {
        if !text.is_empty() {
            text.push(' ');
        }
        text.extend(word.chars().filter(|&character| !is_mark(character)));
    }
    text
}

/// A value without non-filing marks, control characters or the punctuation that leads to the next.
pub fn clean(value: &str) -> String {
    let mut text = if is_plain(value.trim_matches(' ')) { value.trim_matches(' ').to_owned() } else { unmarked(value) };
    // Aleph marks a leading article as <<The>>.
    if text.starts_with("<<") && text.contains(">>") {
        text = text.replacen("<<", "", 1).replacen(">>", "", 1);
    }
    let signs = [' ', '/', ':', ';', ',', '='];
    // Only a plus that stands apart is punctuation: C++ keeps its own.
    let rest = text.trim_end_matches(signs);
    text.truncate(rest.strip_suffix(" +").unwrap_or(rest).trim_end_matches(signs).len());
    text
}

/// Like [`clean`], and without a closing full stop, unless it ends an initial or an ellipsis.
pub fn heading(value: &str) -> String {
    let mut text = clean(value);
    if let Some(rest) = text.strip_suffix(". -").or_else(|| text.strip_suffix('.')) {
        let last_word = rest.rsplit([' ', '.', '-']).next().unwrap_or_default();
        if last_word.chars().count() > 1 {
            text.truncate(rest.len());
        }
    }
    text
}

/// Joins the listed subfields in the record's order, each after its own separator.
pub fn punctuate(field: Field<'_>, separators: &[(char, &str)]) -> String {
    let mut text = String::new();
    let mut follows_equals = false;
    for (code, value) in field.subfields() {
        let Some((_, separator)) = separators.iter().find(|(listed, _)| *listed == code) else { continue };
        // A record that brings its own sign of a parallel title means that one.
        let is_parallel = follows_equals || value.trim_start().starts_with("= ");
        append(&mut text, if is_parallel { " = " } else { separator }, clean(value).trim_start_matches("= "));
        follows_equals = value.trim_end().ends_with('=');
    }
    text
}

pub fn append(text: &mut String, separator: &str, value: &str) {
    if value.is_empty() {
        return;
    }
    if !text.is_empty() {
        let doubled = text.ends_with('.') && separator.starts_with('.');
        text.push_str(if doubled { separator.trim_start_matches('.') } else { separator });
    }
    text.push_str(value);
}

/// The given subfields as headings, with one separator between them.
pub fn join(field: Field<'_>, codes: &str, separator: &str) -> String {
    let parts = field.select(codes).map(|(_, value)| heading(value));
    parts.reduce(|joined, part| joined + separator + &part).unwrap_or_default()
}

/// `1234-567X` for any text that holds an ISSN.
pub fn issn(text: &str) -> Option<String> {
    let number: String = text
        .chars()
        .skip_while(|character| !character.is_ascii_digit())
        .take_while(|character| character.is_ascii_digit() || "xX- ".contains(*character))
        .filter(char::is_ascii_alphanumeric)
        .collect();
    let (first, second) = number.split_at_checked(4).filter(|(_, second)| second.len() == 4)?;
    Some(format!("{first}-{}", second.to_ascii_uppercase()))
}

/// The thirteen digits of the valid ISBN with which a text begins, in either length and with any hyphens.
pub fn isbn(text: &str) -> Option<i64> {
    let written = text.trim_start_matches(|character: char| !character.is_ascii_digit()).chars();
    let written: String = written
        .take_while(|character| character.is_ascii_digit() || "xX- ‐–".contains(*character))
        .filter(char::is_ascii_alphanumeric)
        .collect();
    if ![10, 13].contains(&written.len()) {
        return None;
    }
    let long = match written.to_ascii_uppercase().parse::<Isbn>().ok()? {
        Isbn::_10(short) => Isbn13::from(short),
        Isbn::_13(long) => long,
    };
    long.to_string().parse().ok()
}

/// The first year in the text. Placeholders such as 0001 and 9999 are none.
pub fn year(text: &str) -> Option<String> {
    let mut numbers = text.split(|character: char| !character.is_ascii_digit());
    numbers.find(|digits| digits.len() == 4 && digits.starts_with(['1', '2'])).map(str::to_owned)
}

/// A first year with the coded closing year of a serial, where 9999 means that it still appears.
pub fn span(first: Option<String>, last: Option<&str>) -> String {
    match (first, last.and_then(year)) {
        (Some(first), None) if last == Some("9999") => format!("{first}–"),
        (Some(first), Some(last)) if last > first => format!("{first}–{last}"),
        (first, _) => first.unwrap_or_default(),
    }
}

pub fn push_new(list: &mut Vec<String>, value: String) {
    if !value.is_empty() && !list.contains(&value) {
        list.push(value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_are_stripped_as_characters_never_as_bytes() {
        assert_eq!(clean("ǂThe ǂшјМ \u{88}Le \u{89}x /"), "The шјМ Le x");
    }

    #[test]
    fn a_heading_loses_its_full_stop_but_an_initial_keeps_it() {
        let found = ["Musicologie.", "Fasman, Gerald D.", "In potem ...", "U.S.A."].map(heading);
        assert_eq!(found, ["Musicologie", "Fasman, Gerald D.", "In potem ...", "U.S.A."]);
    }

    #[test]
    fn an_issn_is_found_in_any_spelling() {
        assert_eq!(["(0364-281x)", "ISSN 0364 281X"].map(issn), [Some("0364-281X".into()), Some("0364-281X".into())]);
        assert_eq!(issn("978-961-01-0001-1"), None);
    }
}
