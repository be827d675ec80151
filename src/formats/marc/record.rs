//! A record and its fields, held in the form in which the database stores them.

use super::delimiters::{FIELD_END, SUBFIELD_START};
use super::{canonical, notation};

/// The leader and then each field, every one closed by 0x1E. A field is its tag and its
/// ISO 2709 content. There is no directory, so no length limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    text: String,
    ends: Vec<usize>,
}

impl Record {
    pub fn new(leader: &str) -> Self {
        Self::from_stored(canonical::leader(leader) + FIELD_END.encode_utf8(&mut [0; 4]))
    }

    pub fn from_stored(text: String) -> Self {
        let ends = memchr::memchr_iter(FIELD_END as u8, text.as_bytes()).collect();
        Self { text, ends }
    }

    /// Reads one field a line, written as `200 1# $aTitle$fAuthor` or `001 123`.
    pub fn from_lines(lines: &str) -> Self {
        let mut record = Self::new("");
        for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
            match line.strip_prefix("LDR ") {
                Some(leader) => record = Self::new(leader),
                None => record.push_field(FieldBuf::from_line(line).as_field()),
            }
        }
        record
    }

    pub fn of_fields<'a>(leader: &str, fields: impl IntoIterator<Item = Field<'a>>) -> Self {
        let mut record = Self::new(leader);
        for field in fields {
            record.push_field(field);
        }
        record
    }

    pub fn stored(&self) -> &str {
        &self.text
    }

    pub fn push_field(&mut self, field: Field<'_>) {
        self.text.extend([field.tag, field.content]);
        self.ends.push(self.text.len());
        self.text.push(FIELD_END);
    }

    /// For content from outside, which is first brought to the form that every format can hold.
    pub(super) fn push(&mut self, tag: &str, content: &str) {
        if let Some(content) = canonical::content(tag, content) {
            self.push_field(Field { tag, content: &content });
        }
    }

    pub fn field_count(&self) -> usize {
        self.ends.len().saturating_sub(1)
    }

    pub fn leader(&self) -> &str {
        self.ends.first().and_then(|&end| self.text.get(..end)).unwrap_or_default()
    }

    pub fn leader_at(&self, position: usize) -> char {
        self.leader().chars().nth(position).unwrap_or(' ')
    }

    pub fn fields(&self) -> impl Iterator<Item = Field<'_>> {
        self.ends.array_windows().filter_map(|&[before, end]| self.text.get(before + 1..end)).map(Field::split)
    }

    pub fn tagged<'a>(&'a self, tags: &'a [&str]) -> impl Iterator<Item = Field<'a>> {
        self.with_tag(move |found| tags.iter().any(|tag| Some(found) == tag.as_bytes().first_chunk()))
    }

    /// Records are searched by tag so often that it pays to compare three bytes before anything else.
    fn with_tag(&self, is_wanted: impl Fn(&[u8; 3]) -> bool) -> impl Iterator<Item = Field<'_>> {
        let tag_after = |end: usize| self.text.as_bytes().get(end + 1..)?.first_chunk();
        let wanted = self.ends.array_windows().filter(move |&&[before, _]| tag_after(before).is_some_and(&is_wanted));
        wanted.filter_map(|&[before, end]| self.text.get(before + 1..end)).map(Field::split)
    }

    pub fn field(&self, tag: &str) -> Option<Field<'_>> {
        self.with_tag(|found| Some(found) == tag.as_bytes().first_chunk()).next()
    }

    /// The first value of a subfield in any field with this tag.
    pub fn value(&self, tag: &str, code: char) -> Option<&str> {
        self.with_tag(|found| Some(found) == tag.as_bytes().first_chunk()).find_map(|field| field.value(code))
    }

    pub fn control(&self, tag: &str) -> Option<&str> {
        self.field(tag).filter(|field| field.is_control()).map(|field| field.content)
    }
}

impl From<String> for Record {
    /// See [`Record::from_stored`].
    fn from(stored: String) -> Self {
        Self::from_stored(stored)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field<'a> {
    pub tag: &'a str,
    /// A control field's value, or two indicators and the subfields.
    pub content: &'a str,
}

impl<'a> Field<'a> {
    fn split(text: &'a str) -> Self {
        let (tag, content) = text.split_at_checked(3).unwrap_or_default();
        Self { tag, content }
    }

    /// COMARC's 000 and 001 have subfields, so the tag alone does not tell.
    pub fn is_control(self) -> bool {
        !self.content.contains(SUBFIELD_START)
    }

    pub fn indicators(self) -> [char; 2] {
        let mut head = self.content.chars().take_while(|&character| character != SUBFIELD_START);
        [head.next().unwrap_or(' '), head.next().unwrap_or(' ')]
    }

    pub fn subfields(self) -> impl Iterator<Item = (char, &'a str)> {
        let mut starts = memchr::memchr_iter(SUBFIELD_START as u8, self.content.as_bytes());
        let mut start = starts.next();
        let subfields = std::iter::from_fn(move || {
            let first = start? + 1;
            start = starts.next();
            self.content.get(first..start.unwrap_or(self.content.len()))
        });
        subfields.filter_map(|subfield| {
            let mut characters = subfield.chars();
            Some((characters.next()?, characters.as_str()))
        })
    }

    /// Trimmed values of the given subfields, in the record's order. An empty one counts as absent.
    pub fn select(self, codes: &'a str) -> impl Iterator<Item = (char, &'a str)> {
        self.subfields()
            .map(|(code, value)| (code, value.trim()))
            .filter(move |(code, value)| codes.contains(*code) && !value.is_empty())
    }

    pub fn values(self, wanted: char) -> impl Iterator<Item = &'a str> {
        self.subfields()
            .filter(move |(code, _)| *code == wanted)
            .map(|(_, value)| value.trim())
            .filter(|value| !value.is_empty())
    }

    pub fn value(self, code: char) -> Option<&'a str> {
        self.values(code).next()
    }

    pub fn to_buf(self) -> FieldBuf {
        FieldBuf(format!("{}{}", self.tag, self.content))
    }
}

/// A field apart from its record: a copy, a volume or a library's 998.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldBuf(String);

impl FieldBuf {
    pub fn from_stored(text: String) -> Self {
        Self(text)
    }

    /// Several fields as one stored text, and back.
    pub fn join_stored(fields: &[&Self]) -> String {
        fields.iter().map(|field| field.stored()).collect::<Vec<_>>().join(FIELD_END.encode_utf8(&mut [0; 4]))
    }

    pub fn split_stored(text: &str) -> Vec<Self> {
        text.split(FIELD_END).map(|field| Self(field.to_owned())).collect()
    }

    /// Empty subfields are left out.
    pub fn new<'a>(tag: &str, indicators: &str, subfields: impl IntoIterator<Item = (char, &'a str)>) -> Self {
        let mut text = format!("{tag}{indicators}");
        for (code, value) in subfields.into_iter().filter(|(_, value)| !value.is_empty()) {
            text.extend([SUBFIELD_START, code]);
            text.push_str(value);
        }
        Self(text)
    }

    pub fn from_line(line: &str) -> Self {
        let (tag, content) = notation::dollar_field(line).unwrap_or_default();
        Self(format!("{tag}{}", canonical::content(tag, &content).unwrap_or_default()))
    }

    pub fn stored(&self) -> &str {
        &self.0
    }

    pub fn as_field(&self) -> Field<'_> {
        Field::split(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stored_record_reads_back_the_same() {
        let record = Record::from_lines("LDR 00000nam  2200000   450\n001 ## $an$ba\n005 2026\n200 1# $aČas$f Kdo ");
        let again = Record::from_stored(record.stored().to_owned());
        assert_eq!(again, record);
        assert_eq!(again.leader_at(7), 'm');
        assert_eq!(again.control("001"), None);
        assert_eq!(again.control("005"), Some("2026"));
        assert_eq!(again.value("200", 'f'), Some("Kdo"));
        assert_eq!(again.field("200").unwrap().indicators(), ['1', ' ']);
    }

    #[test]
    fn text_is_composed_without_touching_subfield_codes() {
        let record = Record::from_lines("200 1# $aC\u{30c}as\0$e\u{301}x");
        let subfields: Vec<_> = record.field("200").unwrap().subfields().collect();
        assert_eq!(subfields, [('a', "Čas "), ('e', "\u{301}x")]);
    }
}
