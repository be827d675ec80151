//! The fields of the index, and how its terms are written.

use std::fmt::Display;
use std::hash::Hasher;

use tantivy::Term;
use tantivy::schema::{FAST, Field, INDEXED, IndexRecordOption, Schema, TextFieldIndexing, TextOptions};

use super::syntax::Prefix;
use crate::db::LibraryId;
use crate::formats::marc;
use crate::rules::Audience;
use crate::support::alphabet::Alphabet;
use crate::support::fold::{fold, normalise, serbian_latin};

/// Raise it whenever the same record would be indexed differently; indexes then rebuild themselves.
pub const FORMAT: u32 = 5;

// The names of the fast fields, as stored in the index.
pub const ID: &str = "id";
pub const CHECKSUM: &str = "checksum";
pub const TITLE_LENGTH: &str = "title_length";
pub const YEAR: &str = "year";
pub const FACETS: &str = "facets";
pub const HOLDINGS: &str = "stock";
pub const ACCESSIONS: &str = "arrivals";
/// Sort keys, by [`alphabet_index`].
pub const TITLE_KEYS: [&str; 3] = ["title_sl", "title_sr", "title_en"];
pub const AUTHOR_KEYS: [&str; 3] = ["author_sl", "author_sr", "author_en"];

/// The prefixes that search words. The first, keywords, has every word of a record.
pub const WORD_PREFIXES: [Prefix; 9] = [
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
    /// A checksum of the rest of the document, so that `polica check` can tell a stale one.
    pub checksum: Field,
    /// The number of distinct words in the title proper.
    pub title_length: Field,
    pub year: Field,
    pub facets: Field,
    /// Packed `HoldingEntry` values.
    pub holdings: Field,
    /// Packed `Accession` values.
    pub accessions: Field,
    pub title_keys: [Field; 3],
    pub author_keys: [Field; 3],
    /// Folded words with their positions, in the order of [`WORD_PREFIXES`].
    pub words: [Field; 9],
    /// Terms without spaces, each led by its [`TermKind`].
    pub typed_terms: Field,
    /// Whole texts, each led by its [`HeadingKind`] and the key that orders it.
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
            holdings: schema.add_u64_field(HOLDINGS, FAST),
            accessions: schema.add_u64_field(ACCESSIONS, FAST),
            title_keys: TITLE_KEYS.map(|name| schema.add_bytes_field(name, FAST)),
            author_keys: AUTHOR_KEYS.map(|name| schema.add_bytes_field(name, FAST)),
            words: WORD_PREFIXES.map(|prefix| {
                let options = text("whitespace", IndexRecordOption::WithFreqsAndPositions);
                // The variant's name is stored in the index, so renaming one makes every index rebuild itself.
                schema.add_text_field(&format!("{prefix:?}"), options)
            }),
            typed_terms: schema.add_text_field("marks", text("whitespace", IndexRecordOption::Basic)),
            headings: schema.add_text_field("headings", text("raw", IndexRecordOption::Basic)),
        };
        (fields, schema.build())
    }

    pub fn words_of(&self, prefix: Prefix) -> Field {
        self.words[WORD_PREFIXES.iter().position(|known| *known == prefix).unwrap_or(0)]
    }

    pub fn word(&self, prefix: Prefix, word: &str) -> Term {
        Term::from_field_text(self.words_of(prefix), word)
    }

    pub fn typed_term(&self, kind: TermKind, text: impl Display) -> Term {
        Term::from_field_text(self.typed_terms, &format!("{}{text}", kind.letter()))
    }

    /// The terms that a word with this stem has: the stem, or the word if it is its own stem. None for a prefix that
    /// does not search stems.
    pub fn forms(&self, prefix: Prefix, stem: &str) -> impl Iterator<Item = Term> + use<> {
        let terms = TermKind::of_stems(prefix).map(|kind| [self.typed_term(kind, stem), self.word(prefix, stem)]);
        terms.into_iter().flatten()
    }

    pub fn heading(&self, text: &str) -> Term {
        Term::from_field_text(self.headings, text)
    }
}

/// The position of an alphabet's field among the sort keys, and its digit in a heading.
pub fn alphabet_index(alphabet: Alphabet) -> usize {
    match alphabet {
        Alphabet::Slovenian => 0,
        Alphabet::Serbian => 1,
        Alphabet::English => 2,
    }
}

/// The first letter of a term in the field `typed_terms`, which holds many small vocabularies.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum TermKind {
    Stem = b'K',
    TitleStem = b'T',
    SubjectStem = b'S',
    /// A word of the title proper, which leaves out the subtitle and other titles.
    TitleProper = b'P',
    /// The [`title_hash`] of the folded title.
    WholeTitle = b'W',
    /// A word of the title or a name that folding changes, both as spelt and as folded.
    ExactSpelling = b'A',
    Year = b'Y',
    Isbn = b'B',
    Issn = b'I',
    Udc = b'U',
    /// A [`ScopeTerm`].
    Scope = b'L',
}

impl TermKind {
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

/// Stands between a heading's key and its text. It sorts before any character of a key.
pub const KEY_END: char = '\u{1}';

/// In characters.
pub const MAX_TITLE_KEY_LENGTH: usize = 28;

/// What a term of the field `headings` begins with.
#[derive(Clone, Copy)]
pub enum HeadingKind {
    FacetValue,
    /// `None` is for the names that have the same key in every alphabet, which are indexed only once.
    Authors(Option<Alphabet>),
    Subjects(Option<Alphabet>),
    /// Only keys, cut at [`MAX_TITLE_KEY_LENGTH`]; the text is read from a record.
    Titles,
    Shelf(LibraryId),
    CallNumbers(LibraryId),
}

impl HeadingKind {
    pub fn start(self) -> String {
        let lettered = |letter: char, alphabet: Option<Alphabet>| -> String {
            let digit = alphabet.map_or('*', |alphabet| char::from(b'0' + alphabet_index(alphabet) as u8));
            [letter, digit].into_iter().collect()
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

/// A hash that is the same on every machine and in every version.
pub fn fingerprint(text: &str) -> u64 {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(text.as_bytes());
    hasher.finish()
}

/// Only 24 bits: long terms are costly to index, and a collision merely lifts a record that matches anyway.
pub fn title_hash(folded: &str) -> String {
    format!("{:06x}", fingerprint(folded) >> 20 & 0xff_ffff)
}

/// A word that folding changes: `koša` and `kosa`, or `c++` and `c`.
pub struct Spelling {
    pub exact: String,
    pub folded: String,
}

/// The words of a text that folding changes.
pub fn folded_spellings(text: &str) -> Vec<Spelling> {
    let is_plain =
        |piece: &str| piece.is_ascii() && !piece.contains(['+', '#']) && !piece.contains("dj") && !piece.contains("Dj");
    let mut spellings = Vec::new();
    for piece in text.split_whitespace().filter(|piece| !is_plain(piece)) {
        let piece = piece.trim_end_matches([',', '.', ':']);
        let signs = piece.strip_prefix(piece.trim_end_matches(['+', '#'])).unwrap_or_default();
        let exact = normalise(piece) + signs;
        for word in exact.split(' ') {
            let folded = fold(word);
            let folded = folded.trim_end();
            if word != folded && !folded.is_empty() && !folded.contains(' ') {
                spellings.push(Spelling { exact: word.to_owned(), folded: folded.to_owned() });
            }
        }
    }
    spellings
}

/// The digits of an ISBN or ISSN however it is written. A valid ISBN gives thirteen.
pub fn standard_number(text: &str) -> Option<String> {
    let is_separator = |character: &char| "-‐‑–. ".contains(*character);
    let mut number: String = text.chars().filter(|character| !is_separator(character)).collect();
    number.make_ascii_lowercase();
    let is_numeric = number.strip_suffix('x').unwrap_or(&number).bytes().all(|digit| digit.is_ascii_digit());
    if !is_numeric || ![8, 10, 13].contains(&number.len()) {
        return None;
    }
    Some(marc::isbn(&number).map_or(number, |isbn| isbn.to_string()))
}

/// A class number or a call number, in which spaces and case mean nothing.
pub fn notation(text: &str) -> String {
    serbian_latin(text).to_lowercase().split_whitespace().flat_map(str::chars).take(100).collect()
}

/// A list of records that a search can be limited to. A record has a term for each list that it is in.
#[derive(Clone, Copy)]
pub enum ScopeTerm<'a> {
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

impl ScopeTerm<'_> {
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
