//! The parts of a record that are searched or sorted by, but never shown on their own.

use super::description::Description;
use super::flavour::Flavour;
use super::record::Record;

#[derive(Debug, PartialEq, Eq)]
pub struct AccessPoints<'a> {
    pub publishers: Vec<&'a str>,
    pub places: Vec<&'a str>,
    /// Of the work, where this is a translation.
    pub original_titles: Vec<&'a str>,
    /// Misprinted or cancelled, but perhaps still on the book.
    pub wrong_isbns: Vec<&'a str>,
    /// Without its leading article, if the record marks one.
    pub filing_title: &'a str,
}

impl<'a> AccessPoints<'a> {
    /// The first place and publisher, without the cataloguer's punctuation and marks for "unknown".
    pub fn publication(&self) -> [String; 2] {
        [first_known(&self.places), first_known(&self.publishers)]
    }

    pub fn of(record: &'a Record, description: &'a Description) -> Self {
        let values = |tags: &'static [&str], code| record.tagged(tags).flat_map(move |field| field.values(code));
        let is_marc21 = record.flavour() == Flavour::Marc21;
        let tags = if is_marc21 { &MARC21_TAGS } else { &UNIMARC_TAGS };
        let mut notes = values(&["300", "304"], 'a').filter(|_| !is_marc21);
        let noted = notes.find_map(|note| TRANSLATION_NOTES.iter().find_map(|start| note.strip_prefix(start)));
        let filed = article(record, is_marc21).and_then(|article| description.title.strip_prefix(article.trim()));
        Self {
            publishers: values(tags.imprint, tags.publisher_code).collect(),
            places: values(tags.imprint, 'a').collect(),
            original_titles: values(tags.uniform_title, 'a')
                .chain(values(tags.translation_of, 't'))
                .chain(noted)
                .collect(),
            wrong_isbns: values(tags.isbn, 'z').collect(),
            filing_title: filed.filter(|rest| !rest.is_empty()).unwrap_or(&description.title).trim_start(),
        }
    }
}

/// Where a flavour keeps the access points.
struct Tags {
    imprint: &'static [&'static str],
    publisher_code: char,
    uniform_title: &'static [&'static str],
    translation_of: &'static [&'static str],
    isbn: &'static [&'static str],
}

const MARC21_TAGS: Tags = Tags {
    imprint: &["260", "264"],
    publisher_code: 'b',
    uniform_title: &["130", "240"],
    translation_of: &["765"],
    isbn: &["020"],
};
const UNIMARC_TAGS: Tags = Tags {
    imprint: &["210", "214"],
    publisher_code: 'c',
    uniform_title: &["500"],
    translation_of: &["454"],
    isbn: &["010"],
};

/// How a note that names the original title begins.
const TRANSLATION_NOTES: [&str; 3] = ["Prevod dela:", "Превод дела:", "Izv. stv. nasl.:"];

/// The first value, or nothing if it is "s. n.", "s. l." or their like.
fn first_known(values: &[&str]) -> String {
    let unbracketed = values.first().map(|value| value.replace(['[', ']'], "")).unwrap_or_default();
    let letters = unbracketed.to_lowercase().replace(|character: char| !character.is_alphabetic(), "");
    let is_unknown = ["sn", "sl", "би", "бм"].contains(&letters.as_str()) || letters.ends_with("notidentified");
    if is_unknown { String::new() } else { unbracketed.trim_matches([' ', ':', ';', ',']).to_owned() }
}

/// The title's leading article: between non-filing marks, or as long as MARC 21's second indicator says.
fn article(record: &Record, is_marc21: bool) -> Option<&str> {
    let field = record.field(if is_marc21 { "245" } else { "200" })?;
    let title = field.value('a')?;
    for (open, close) in [("ǂ", "ǂ"), ("\u{98}", "\u{9c}"), ("\u{88}", "\u{89}"), ("<<", ">>")] {
        if let Some((article, _)) = title.strip_prefix(open).and_then(|rest| rest.split_once(close)) {
            return Some(article);
        }
    }
    let count = field.indicators()[1].to_digit(10).filter(|_| is_marc21)?;
    let (end, _) = title.char_indices().nth(count as usize)?;
    // A count that ends within a word is a mistake, or counted an accent apart from its letter.
    Some(title.get(..end)?.trim_end_matches(char::is_alphanumeric))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_marked_article_is_not_filed_on() {
        let cases = [
            ("200 1# $aǂThe ǂhill", "hill"),
            ("200 1# $a\u{98}Le \u{9c}шјМ", "шјМ"),
            ("200 1# $aThe hill", "The hill"),
            ("008 x\n245 12 $aL'enfer", "enfer"),
            ("008 x\n245 14 $aHē polis", "polis"),
            ("008 x\n245 14 $aTheory", "Theory"),
        ];
        for (lines, filed) in cases {
            let record = Record::from_lines(lines);
            assert_eq!(AccessPoints::of(&record, &Description::of(&record)).filing_title, filed);
        }
    }
}
