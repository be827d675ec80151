//! Changes to fields and records, and a record as lines that a cataloguer can edit.

use std::collections::{HashMap, HashSet};

use super::canonical;
use super::delimiters::SUBFIELD_START;
use super::record::{Field, FieldBuf, Record};
use crate::support::message::{Message, message};

const LEADER: &str = "LDR";
/// What a line cannot hold as it is.
const ESCAPES: [(&str, &str); 4] = [("{", "{lcub}"), ("$", "{dollar}"), ("\n", "{lf}"), ("\r", "{cr}")];

impl FieldBuf {
    /// Replaces the subfields with this code where they stand. A new one goes in by the order of codes, letters first.
    pub fn with(&self, code: char, values: &[impl AsRef<str>]) -> Self {
        let field = self.as_field();
        let mut values = values.iter().map(AsRef::as_ref).filter(|value| !value.is_empty());
        let mut subfields = Vec::new();
        for (old_code, old_value) in field.subfields() {
            if old_code != code {
                subfields.push((old_code, old_value));
            } else if let Some(value) = values.next() {
                subfields.push((code, value));
            }
        }
        let rank = |code: char| (!code.is_ascii_lowercase(), code);
        let position = match subfields.iter().rposition(|&(other, _)| other == code) {
            Some(last) => last + 1,
            None => subfields.iter().position(|&(other, _)| rank(other) > rank(code)).unwrap_or(subfields.len()),
        };
        subfields.splice(position..position, values.map(|value| (code, value)));
        Self::new(field.tag, &field.indicators().iter().collect::<String>(), subfields)
    }

    pub fn with_one(&self, code: char, value: impl AsRef<str>) -> Self {
        self.with(code, &[value])
    }

    pub fn without_subfields(&self) -> Self {
        let field = self.as_field();
        Self::new(field.tag, &field.indicators().iter().collect::<String>(), [])
    }

    pub fn with_first_indicator(&self, first: char) -> Self {
        let field = self.as_field();
        let [_, second] = field.indicators();
        Self::new(field.tag, &format!("{first}{second}"), field.subfields())
    }
}

impl Record {
    /// Sets the first such subfield of the first such field, adding the field or dropping it as need be.
    pub fn with(&self, tag: &str, indicators: &str, code: char, value: &str) -> Self {
        let mut fields: Vec<_> = self.fields().map(Field::to_buf).collect();
        let index = match fields.iter().position(|field| field.as_field().tag == tag) {
            Some(index) => index,
            None => {
                let index = fields.iter().take_while(|field| field.as_field().tag < tag).count();
                fields.insert(index, FieldBuf::new(tag, indicators, []));
                index
            }
        };
        let values: Vec<_> = [value].into_iter().chain(fields[index].as_field().values(code).skip(1)).collect();
        fields[index] = fields[index].with(code, &values);
        if fields[index].as_field().is_control() {
            fields.remove(index);
        }
        Self::of_fields(self.leader(), fields.iter().map(FieldBuf::as_field))
    }

    /// A field a line, as `200 1# $aTitle$fAuthor`.
    pub fn lines(&self) -> String {
        let leader = format!("{LEADER} {}", self.leader());
        [leader].into_iter().chain(self.fields().map(line)).collect::<Vec<_>>().join("\n")
    }

    /// Those of its [`Self::lines`] that `other` lacks.
    pub fn lines_not_in(&self, other: &Self) -> Vec<String> {
        let other_lines = other.lines();
        let known: HashSet<_> = other_lines.lines().collect();
        self.lines().lines().filter(|line| !known.contains(line)).map(str::to_owned).collect()
    }

    /// Reads what [`Self::lines`] wrote and a cataloguer changed. An unchanged line gives the very same field.
    pub fn edited(&self, lines: &str) -> Result<Self, Message> {
        let known: HashMap<_, _> = self.fields().map(|field| (line(field).trim_end().to_owned(), field)).collect();
        let leader = lines.lines().find_map(|line| line.strip_prefix(LEADER)?.strip_prefix(' '));
        let mut record = Self::new(leader.unwrap_or(self.leader()));
        for (text, number) in lines.lines().map(str::trim).zip(1..) {
            match known.get(text) {
                _ if text.is_empty() || text.starts_with(LEADER) => {}
                Some(&field) => record.push_field(field),
                None => {
                    let field =
                        field_of(text).ok_or_else(|| message!("record-bad-line", line = number, text = text))?;
                    record.push_field(field.as_field());
                }
            }
        }
        Ok(record)
    }
}

fn line(field: Field<'_>) -> String {
    let escaped = |text: &str| ESCAPES.iter().fold(text.to_owned(), |text, (plain, name)| text.replace(plain, name));
    if field.is_control() {
        return format!("{} {}", field.tag, escaped(field.content));
    }
    let indicators: String = field.indicators().iter().collect();
    let head = format!("{} {} ", field.tag, indicators.replace(' ', "#"));
    field.subfields().fold(head, |line, (code, value)| format!("{line}${code}{}", escaped(value)))
}

fn field_of(line: &str) -> Option<FieldBuf> {
    let plain = |text: &str| ESCAPES.iter().rfold(text.to_owned(), |text, (plain, name)| text.replace(name, plain));
    let (tag, rest) = line.split_once(' ')?;
    let has_control = line.contains(|character: char| character.is_ascii_control() && character != '\t');
    if has_control || tag.len() != 3 || !tag.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return None;
    }
    let content = match rest.split_once('$') {
        None if tag.starts_with("00") => plain(rest),
        None => return None,
        Some((indicators, subfields)) => {
            let indicators = indicators.trim();
            let has_code = |subfield: &str| subfield.starts_with(|code: char| code.is_ascii_alphanumeric());
            if !indicators.is_ascii() || ![0, 2].contains(&indicators.len()) || !subfields.split('$').all(has_code) {
                return None;
            }
            let subfields = plain(&subfields.replace('$', "\u{1f}"));
            format!("{:2}{SUBFIELD_START}{subfields}", indicators.replace('#', " "))
        }
    };
    Some(Field { tag, content: &canonical::content(tag, &content)? }.to_buf())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_subfield_is_replaced_in_place_or_added_in_order() {
        let field = FieldBuf::from_line("996 #1 $f1$1a$3b$1c$3d").with_one('q', "6").with('3', &["B", "D", "E"]);
        assert_eq!(field.with_one('f', ""), FieldBuf::from_line("996 #1 $q6$1a$3B$1c$3D$3E"));
    }

    #[test]
    fn lines_give_back_the_record_and_a_faulty_one_is_named() {
        let record = Record::from_lines("005 2031\n200 1# $aČas").with("010", "  ", 'd', "$5 {dollar}\nali več");
        assert_eq!(Record::new("").edited(&record.lines()).unwrap(), record);
        for faulty in ["200 Naslov", "20 1# $aA", "200 1 $aA", "200 1# $ a"] {
            assert_eq!(record.edited(faulty).unwrap_err().id, "record-bad-line", "{faulty}");
        }
    }
}
