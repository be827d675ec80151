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
        [&self.places, &self.publishers].map(|all| {
            let bare = all.first().map(|it| it.replace(['[', ']'], "")).unwrap_or_default();
            let (bare, letters) = (
                bare.trim_matches([' ', ':', ';', ',']),
                bare.to_lowercase().replace(|it: char| !it.is_alphabetic(), ""),
            );
            let is_unknown = ["sn", "sl", "би", "бм"].contains(&letters.as_str()) || letters.ends_with("notidentified");
            if is_unknown { String::new() } else { bare.to_owned() }
        })
    }

    pub fn of(record: &'a Record, description: &'a Description) -> Self {
        let values = |tags: &'static [&str], code| record.tagged(tags).flat_map(move |field| field.values(code));
        let is_marc21 = record.flavour() == Flavour::Marc21;
        let (imprints, publisher, uniform, translated): (&[&str], _, &[&str], &[&str]) = if is_marc21 {
            (&["260", "264"], 'b', &["130", "240"], &["765"])
        } else {
            (&["210", "214"], 'c', &["500"], &["454"])
        };
        let mut notes = values(&["300", "304"], 'a').filter(|_| !is_marc21);
        let noted = notes.find_map(|note| TRANSLATION_NOTES.iter().find_map(|start| note.strip_prefix(start)));
        let filed = article(record, is_marc21).and_then(|article| description.title.strip_prefix(article.trim()));
        Self {
            publishers: values(imprints, publisher).collect(),
            places: values(imprints, 'a').collect(),
            original_titles: values(uniform, 'a').chain(values(translated, 't')).chain(noted).collect(),
            wrong_isbns: values(if is_marc21 { &["020"] } else { &["010"] }, 'z').collect(),
            filing_title: filed.filter(|rest| !rest.is_empty()).unwrap_or(&description.title).trim_start(),
        }
    }
}

const TRANSLATION_NOTES: [&str; 3] = ["Prevod dela:", "Превод дела:", "Izv. stv. nasl.:"];

fn article(record: &Record, is_marc21: bool) -> Option<&str> {
    let field = record.field(if is_marc21 { "245" } else { "200" })?;
    let title = field.value('a')?;
    let marks = [("ǂ", "ǂ"), ("\u{98}", "\u{9c}"), ("\u{88}", "\u{89}"), ("<<", ">>")];
    let marked = marks.into_iter().find_map(|(open, close)| Some(title.strip_prefix(open)?.split_once(close)?.0));
    marked.or_else(|| {
        let count = field.indicators()[1].to_digit(10).filter(|_| is_marc21)?;
        // A count that ends within a word is a mistake, or counted an accent apart from its letter.
        title.get(..title.char_indices().nth(count as usize)?.0)?.trim_end_matches(char::is_alphanumeric).into()
    })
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
