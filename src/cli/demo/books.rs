//! The demonstration's books, and their COMARC records.

use anyhow::Result;
use serde::Deserialize;

use crate::formats::marc::Record;

#[derive(Deserialize)]
struct List {
    books: Vec<Book>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Book {
    pub title: String,
    pub author: Option<String>,
    /// The author's years of birth and death.
    lived: Option<String>,
    /// The year of the first edition.
    first: Option<u16>,
    place: String,
    publisher: String,
    year: u16,
    pages: u16,
    form: String,
    kind: Genre,
    subjects: Vec<String>,
    summary: String,
    series: Option<String>,
    /// For children.
    #[serde(default)]
    pub young: bool,
    #[serde(skip)]
    pub is_serbian: bool,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Genre {
    Poetry,
    Drama,
    Prose,
    Other,
}

/// Both lists mixed, as a catalogue that grew over the years would have them.
pub fn all() -> Result<Vec<Book>> {
    let mut books = toml::from_str::<List>(include_str!("books-slovenian.toml"))?.books;
    let serbian = toml::from_str::<List>(include_str!("books-serbian.toml"))?.books;
    books.extend(serbian.into_iter().map(|book| Book { is_serbian: true, ..book }));
    books.sort_by_key(|book| (book.year, book.pages));
    Ok(books)
}

impl Book {
    pub fn udc(&self) -> String {
        let genre = match self.kind {
            _ if self.young => "93",
            Genre::Poetry => "1",
            Genre::Drama => "2",
            Genre::Prose => "3",
            Genre::Other => "4",
        };
        format!("821.163.{}-{genre}", if self.is_serbian { "41" } else { "6" })
    }

    pub fn record(&self, id: i64) -> Record {
        let Self { title, place, publisher, year, pages, form, summary, .. } = self;
        let is_cyrillic = title.contains(|letter| ('\u{400}'..='\u{4ff}').contains(&letter));
        let language = if self.is_serbian { "srp" } else { "slv" };
        let pages_word = if self.is_serbian && is_cyrillic { "стр." } else { "str." };
        let first_edition = match (self.is_serbian, is_cyrillic) {
            (false, _) => "Prvič izšlo",
            (true, false) => "Prvi put objavljeno",
            (true, true) => "Први пут објављено",
        };
        let author = self.author.as_deref().map(|author| author.split_once(", ").unwrap_or((author, "")));
        let responsibility = author.map(|(surname, given)| format!("$f{given} {surname}")).unwrap_or_default();
        let mut lines = vec![
            format!("000 ## $x{id}\n001 ## $an$ba$cm\n100 ## $c{year}\n101 0# $a{language}"),
            format!("200 1# $a{title}$e{form}{responsibility}\n210 ## $a{place}$c{publisher}$d{year}"),
            format!("215 ## $a{pages} {pages_word}{}", if self.young { "$d24 cm" } else { "$d20 cm" }),
        ];
        lines.extend(self.series.iter().map(|series| format!("225 1# $a{series}")));
        lines.extend(self.first.map(|first| format!("305 ## $a{first_edition}: {first}")));
        lines.push(format!("330 ## $a{summary}"));
        lines.extend(self.subjects.iter().map(|subject| format!("606 ## $a{subject}")));
        lines.push(format!("675 ## $a{}", self.udc()));
        let dates = self.lived.as_ref().map(|lived| format!("$f{lived}")).unwrap_or_default();
        lines.extend(author.map(|(surname, given)| format!("700 #1 $a{surname}$b{given}{dates}$4070")));
        Record::from_lines(&lines.join("\n"))
    }
}
