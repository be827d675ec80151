//! Reads one field from a line of text, in the notations that cataloguers and their systems write.

use super::delimiters::SUBFIELD_START;

/// A tag of three digits, and what follows it.
pub fn tagged(line: &str) -> Option<(&str, &str)> {
    let (tag, rest) = line.split_at_checked(3).filter(|(tag, _)| tag.bytes().all(|digit| digit.is_ascii_digit()))?;
    Some((tag, rest.strip_prefix(':').unwrap_or(rest)))
}

/// A field's content, from a text whose subfields are marked with 0x1F. `None` if more than indicators precede them.
pub fn data_field(marked: &str) -> Option<String> {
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

pub fn bracket_field(line: &str) -> Option<(&str, String)> {
    let (tag, rest) = tagged(line)?;
    field(tag, rest, &with_brackets_marked(rest))
}

pub fn marcmaker_field(line: &str) -> Option<(&str, String)> {
    let (tag, rest) =
        line.split_at_checked(3).filter(|(tag, _)| tag.bytes().all(|byte| byte.is_ascii_alphanumeric()))?;
    let rest = rest.strip_prefix("  ").or_else(|| rest.strip_prefix(' '))?;
    Some((tag, data_field(&rest.replace('$', "\u{1f}")).unwrap_or_else(|| rest.replace('\\', " "))))
}

/// A dollar sign that no code follows is text.
pub fn with_dollars_marked(text: &str) -> String {
    let mut parts = text.split('$');
    let mut marked = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        marked.push(if part.starts_with(|code: char| code.is_ascii_alphanumeric()) { SUBFIELD_START } else { '$' });
        marked.push_str(part);
    }
    marked
}

/// Only one lower-case letter or digit between brackets is a code; `[2004]` and `[s. n.]` are text.
pub fn with_brackets_marked(text: &str) -> String {
    let mut parts = text.split('[');
    let mut marked = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        // After a bare code, a bracketed digit is its value: `[v][2]`.
        let awaits_value = marked.trim_end().as_bytes().rchunks(2).next().is_some_and(|last| last[0] == 0x1f);
        match part.split_once(']').filter(|(code, _)| matches!(code.as_bytes(), [b'a'..=b'z' | b'0'..=b'9'])) {
            Some((code, value)) if !(awaits_value && code < "a" && !value.starts_with(char::is_alphanumeric)) => {
                marked.extend(["\u{1f}", code, value]);
            }
            _ => marked.extend(["[", part]),
        }
    }
    trimmed(&marked)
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
