//! The fields of the index, and how its terms are written.

use std::fmt::Display;
use std::hash::Hasher;

use tantivy::Term;
use tantivy::schema::{FAST, Field, INDEXED, IndexRecordOption, Schema, TextFieldIndexing, TextOptions};

use super::syntax::Prefix;
use crate::db::LibraryId;
use crate::rules::Audience;
use crate::support::alphabet::Alphabet;
use crate::support::fold::{fold, spelled};

/// Raise it whenever the same record would be indexed differently; indexes then rebuild themselves.
pub const FORMAT: u32 = 4;
pub const ID: &str = "id";
pub const CHECKSUM: &str = "checksum";
pub const TITLE_LENGTH: &str = "title_length";
pub const YEAR: &str = "year";
pub const FACETS: &str = "facets";
pub const STOCK: &str = "stock";
pub const ARRIVALS: &str = "arrivals";
/// For each alphabet.
pub const TITLE_KEYS: [&str; 3] = ["title_sl", "title_sr", "title_en"];
pub const AUTHOR_KEYS: [&str; 3] = ["author_sl", "author_sr", "author_en"];

/// The prefixes that search words. The first has every word of a record.
pub const WORDED: [Prefix; 9] = [
    Prefix::Keywords,
    Prefix::Person,
    Prefix::Body,
    Prefix::Title,
    Prefix::OriginalTitle,
    Prefix::Series,
    Prefix::Subject,
    Prefix::Publisher,
    Prefix::Place,
];

#[derive(Clone, Copy)]
pub struct Fields {
    pub id: Field,
    pub checksum: Field,
    pub title_length: Field,
    pub year: Field,
    pub facets: Field,
    pub stock: Field,
    pub arrivals: Field,
    pub title_keys: [Field; 3],
    pub author_keys: [Field; 3],
    /// Folded words with their positions, in the order of [`WORDED`].
    pub words: [Field; 9],
    /// Terms without spaces, each led by its [`Mark`].
    pub marks: Field,
    /// Whole texts, each led by what it is and the key that orders it.
    pub headings: Field,
}

impl Fields {
    pub fn with_schema() -> (Self, Schema) {
        let text = |tokenizer, option| {
            let indexing = TextFieldIndexing::default().set_tokenizer(tokenizer).set_fieldnorms(false);
            TextOptions::default().set_indexing_options(indexing.set_index_option(option))
        };
        let mut schema = Schema::builder();
        let fields = Self {
            id: schema.add_i64_field(ID, INDEXED | FAST),
            checksum: schema.add_u64_field(CHECKSUM, FAST),
            title_length: schema.add_u64_field(TITLE_LENGTH, FAST),
            year: schema.add_u64_field(YEAR, FAST),
            facets: schema.add_u64_field(FACETS, FAST),
            stock: schema.add_u64_field(STOCK, FAST),
            arrivals: schema.add_u64_field(ARRIVALS, FAST),
            title_keys: TITLE_KEYS.map(|name| schema.add_bytes_field(name, FAST)),
            author_keys: AUTHOR_KEYS.map(|name| schema.add_bytes_field(name, FAST)),
            words: WORDED.map(|prefix| {
                let options = text("whitespace", IndexRecordOption::WithFreqsAndPositions);
                schema.add_text_field(&format!("{prefix:?}"), options)
            }),
            marks: schema.add_text_field("marks", text("whitespace", IndexRecordOption::Basic)),
            headings: schema.add_text_field("headings", text("raw", IndexRecordOption::Basic)),
        };
        (fields, schema.build())
    }

    pub fn words_of(&self, prefix: Prefix) -> Field {
        self.words[WORDED.iter().position(|own| *own == prefix).unwrap_or(0)]
    }

    pub fn word(&self, prefix: Prefix, word: &str) -> Term {
        Term::from_field_text(self.words_of(prefix), word)
    }

    pub fn mark(&self, mark: Mark, text: impl Display) -> Term {
        Term::from_field_text(self.marks, &format!("{}{text}", mark.letter()))
    }

    /// The terms of the words that have this stem, where a prefix searches stems.
    pub fn forms(&self, prefix: Prefix, stem: &str) -> impl Iterator<Item = Term> + use<> {
        Mark::of_stems(prefix).map(|mark| [self.mark(mark, stem), self.word(prefix, stem)]).into_iter().flatten()
    }

    pub fn heading(&self, text: &str) -> Term {
        Term::from_field_text(self.headings, text)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Mark {
    Stem = b'K',
    TitleStem = b'T',
    SubjectStem = b'S',
    /// A word of the title proper, which leaves out the subtitle and other titles.
    TitleProper = b'P',
    /// The [`title_print`] of the folded title.
    WholeTitle = b'W',
    /// A word of the title or a name that folding changes, both as spelt and as folded.
    Altered = b'A',
    Year = b'Y',
    Isbn = b'B',
    Issn = b'I',
    Udc = b'U',
    Listing = b'L',
}

impl Mark {
    pub fn letter(self) -> char {
        char::from(self as u8)
    }

    /// Names and places are matched only as written, unless the search is for keywords.
    pub fn of_stems(prefix: Prefix) -> Option<Self> {
        match prefix {
            Prefix::Keywords => Some(Self::Stem),
            Prefix::Title => Some(Self::TitleStem),
            Prefix::Subject => Some(Self::SubjectStem),
            _ => None,
        }
    }
}

/// Stands between a heading's key and its text, and before anything that a key can hold.
pub const KEY_END: char = '\u{1}';

/// Characters.
pub const MAX_TITLE_KEY_LENGTH: usize = 28;

/// What a term of the field `headings` begins with.
#[derive(Clone, Copy)]
pub enum Run {
    FacetValue,
    /// With no alphabet, those that have the same key in all.
    Authors(Option<Alphabet>),
    Subjects(Option<Alphabet>),
    /// Only keys, cut at [`MAX_TITLE_KEY_LENGTH`]; the text is read from a record.
    Titles,
    Shelf(LibraryId),
    CallNumbers(LibraryId),
}

impl Run {
    pub fn start(self) -> String {
        let lettered = |letter, alphabet: Option<Alphabet>| {
            String::from_iter([letter, alphabet.map_or('*', |it| char::from(b'0' + it as u8))])
        };
        match self {
            Self::FacetValue => "f".to_owned(),
            Self::Authors(alphabet) => lettered('a', alphabet),
            Self::Subjects(alphabet) => lettered('s', alphabet),
            Self::Titles => "t".to_owned(),
            Self::Shelf(library) => format!("o{library} "),
            Self::CallNumbers(library) => format!("c{library} "),
        }
    }
}

/// The same on every machine and in every version.
pub fn fingerprint(text: &str) -> u64 {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(text.as_bytes());
    hasher.finish()
}

/// Short, since long terms that differ early are the dearest to index, and it only ranks records that match anyway.
pub fn title_print(folded: &str) -> String {
    format!("{:06x}", fingerprint(folded) >> 20 & 0xff_ffff)
}

/// The words that folding changes, as spelt and as folded: `koša` and `kosa`, `c++` and `c`.
pub fn altered_words(text: &str) -> Vec<(String, String)> {
    let is_plain =
        |piece: &str| piece.is_ascii() && !piece.contains(['+', '#']) && !piece.contains("dj") && !piece.contains("Dj");
    let mut altered = Vec::new();
    for piece in text.split_whitespace().filter(|piece| !is_plain(piece)) {
        let piece = piece.trim_end_matches([',', '.', ':']);
        let signs = piece.strip_prefix(piece.trim_end_matches(['+', '#'])).unwrap_or_default();
        let spelt = spelled(piece) + signs;
        let words = spelt.split(' ').map(|word| (word.to_owned(), fold(word).trim_end().to_owned()));
        altered.extend(words.filter(|(spelt, folded)| spelt != folded && !folded.is_empty() && !folded.contains(' ')));
    }
    altered
}

/// The digits of an ISBN or ISSN however it is written. A valid ISBN gives thirteen.
pub fn standard_number(text: &str) -> Option<String> {
    let number: String = text.chars().filter(|it| !"-‐‑–. ".contains(*it)).map(|it| it.to_ascii_lowercase()).collect();
    let is_numeric = number.strip_suffix('x').unwrap_or(&number).bytes().all(|digit| digit.is_ascii_digit());
    (is_numeric && [8, 10, 13].contains(&number.len()))
        .then(|| crate::formats::marc::isbn(&number).map_or(number, |isbn| isbn.to_string()))
}

/// A class number or a call number, in which spaces and case mean nothing.
pub fn notation(text: &str) -> String {
    crate::support::fold::serbian_latin(text).to_lowercase().split_whitespace().flat_map(str::chars).take(100).collect()
}

/// The lists in which a record can appear.
#[derive(Clone, Copy)]
pub enum Listing<'a> {
    UnionAll,
    UnionDefault,
    /// Has a 998c of this library in the union catalogue.
    HeldBy(LibraryId),
    LocalAll(LibraryId),
    LocalDefault(LibraryId, Audience),
    /// Listed without holdings, so in every department.
    LocalUnheld(LibraryId),
    Department(LibraryId, Audience, &'a str),
}

impl Listing<'_> {
    pub fn term(self) -> String {
        let letter = |audience| if audience == Audience::Desk { 'd' } else { 'l' };
        match self {
            Self::UnionAll => "u".to_owned(),
            Self::UnionDefault => "u+".to_owned(),
            Self::HeldBy(library) => format!("h{library}"),
            Self::LocalAll(library) => format!("l{library}"),
            Self::LocalDefault(library, audience) => format!("{}{library}+", letter(audience)),
            Self::LocalUnheld(library) => format!("l{library}-"),
            Self::Department(library, audience, code) => format!("{}{library}/{code}", letter(audience)),
        }
    }
}
