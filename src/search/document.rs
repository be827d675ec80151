//! What the index holds for a record.

use std::fmt::{Display, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::Result;
use tantivy::TantivyDocument;
use tantivy::schema::Field;

use super::facets::Facet;
use super::packed::{Accession, HoldingEntry, HoldingKind};
use super::schema::{
    Fields, HeadingKind, KEY_END, MAX_TITLE_KEY_LENGTH, ScopeTerm, TermKind, alphabet_index, fingerprint,
    folded_spellings, notation, standard_number, title_hash,
};
use super::shelf::shelf_key;
use super::stem::push_stem;
use super::syntax::Prefix;
use crate::catalogue::departments::{self, RecordDepartment};
use crate::catalogue::{LocalRecord, Title, records};
use crate::db::{Connection, RecordId};
use crate::formats::marc::{self, AccessPoints, Description, Role};
use crate::holdings::copies::{self, IndexedCopy};
use crate::rules::{Audience, listed_locally};
use crate::support::alphabet::{Alphabet, with_numbers_in_order};
use crate::support::fold::{fold, fold_into, normalise};

/// Only so many bytes of a title or a name decide its place in a sorted list.
const MAX_SORT_KEY_LENGTH: usize = 80;
/// In bytes. A longer heading can be searched for, but is in no facet or list.
const MAX_HEADING_LENGTH: usize = 1000;

pub struct Document {
    pub id: RecordId,
    pub checksum: u64,
    pub content: TantivyDocument,
}

impl Document {
    /// Each document is built only when the iterator reaches it, so that it is still in the CPU's cache when indexed.
    pub fn load<'a>(
        db: &mut Connection,
        fields: &'a Fields,
        ids: &[RecordId],
    ) -> Result<impl Iterator<Item = Self> + use<'a>> {
        let local_records = records::local_records(db, ids, None)?;
        let copies = copies::for_index(db, ids)?;
        let departments = departments::of_records(db, ids)?;
        let document = move |(id, marc)| {
            let local_records = local_records.get(&id).map_or(&[][..], Vec::as_slice);
            let copies = copies.get(&id).map_or(&[][..], Vec::as_slice);
            let departments = departments.get(&id).map_or(&[][..], Vec::as_slice);
            // One record that cannot be indexed must not keep all later ones out.
            let build =
                AssertUnwindSafe(|| Self::of(fields, &Title::new(id, marc), local_records, departments, copies));
            catch_unwind(build).inspect_err(|_| log::error!("record {id} is left out of the search index")).ok()
        };
        Ok(records::stored(db, ids)?.into_iter().filter_map(document))
    }

    fn of(
        fields: &Fields,
        title: &Title,
        local_records: &[LocalRecord],
        departments: &[RecordDepartment],
        copies: &[IndexedCopy],
    ) -> Self {
        let mut builder = DocumentBuilder {
            fields,
            content: TantivyDocument::with_capacity(4096),
            hasher: crc32fast::Hasher::new(),
            typed_terms: String::with_capacity(2048),
            scratch: String::new(),
        };
        let points = AccessPoints::of(&title.marc, &title.description);
        builder.add_word_fields(&title.description, &points);
        builder.add_ranking_terms(&title.description);
        builder.add_identifiers(&title.description, &points);
        builder.add_year(&title.description);
        builder.add_facets(title);
        builder.add_title_headings(&title.description, &points);
        builder.add_sort_keys(&title.description, &points);
        builder.add_holdings(local_records, copies);
        for scope in scope_terms(title, local_records, departments) {
            builder.add_term(TermKind::Scope, scope);
        }

        let typed_terms = std::mem::take(&mut builder.typed_terms);
        builder.add_text(fields.typed_terms, &typed_terms);
        let checksum = builder.hasher.finalize().into();
        let mut content = builder.content;
        content.add_i64(fields.id, title.id.0);
        content.add_u64(fields.checksum, checksum);
        Self { id: title.id, checksum, content }
    }
}

struct DocumentBuilder<'a> {
    fields: &'a Fields,
    content: TantivyDocument,
    /// A checksum of every value added, in order.
    hasher: crc32fast::Hasher,
    /// Gathered with spaces between them, and added as one text at the end.
    typed_terms: String,
    /// A buffer that is used again and again, to save allocations.
    scratch: String,
}

impl DocumentBuilder<'_> {
    fn add_text(&mut self, field: Field, text: &str) {
        self.hasher.update(text.as_bytes());
        self.content.add_text(field, text);
    }

    fn add_number(&mut self, field: Field, number: u64) {
        self.hasher.update(&number.to_le_bytes());
        self.content.add_u64(field, number);
    }

    fn add_term(&mut self, kind: TermKind, text: impl Display) {
        let _ = write!(self.typed_terms, "{}{text} ", kind.letter());
    }

    /// Each text is a value of its own, so that no phrase runs from one into the next.
    fn add_words(&mut self, prefixes: &[Prefix], texts: impl IntoIterator<Item = impl AsRef<str>>) {
        let mut folded = std::mem::take(&mut self.scratch);
        for text in texts {
            folded.clear();
            fold_into(text.as_ref(), &mut folded);
            if folded.is_empty() {
                continue;
            }
            for &prefix in prefixes {
                self.add_text(self.fields.words_of(prefix), &folded);
                if let Some(kind) = TermKind::of_stems(prefix) {
                    self.add_stems(kind, &folded);
                }
            }
        }
        self.scratch = folded;
    }

    fn add_stems(&mut self, kind: TermKind, folded: &str) {
        for word in folded.split_ascii_whitespace() {
            let start = self.typed_terms.len();
            self.typed_terms.push(kind.letter());
            push_stem(word, &mut self.typed_terms);
            // A word that is its own stem is found among the words.
            if self.typed_terms.get(start + 1..) == Some(word) {
                self.typed_terms.truncate(start);
            } else {
                self.typed_terms.push(' ');
            }
        }
    }

    fn add_word_fields(&mut self, description: &Description, points: &AccessPoints<'_>) {
        use Prefix::{Body, Keywords, OriginalTitle, Person, Place, Publisher, Series, Subject, Title};
        let names = |is_body| {
            description
                .names
                .iter()
                .filter(move |name| name.is_body == is_body)
                .map(|name| format!("{} {}", name.heading, name.dates))
        };
        self.add_words(&[Keywords, Person], names(false));
        self.add_words(&[Keywords, Person], &description.original.names);
        self.add_words(&[Keywords, Body], names(true));
        self.add_words(
            &[Title],
            [&format!("{} {}", description.title, description.subtitle), &description.original.title],
        );
        self.add_words(&[Keywords, Title], &description.other_titles);
        self.add_words(&[Keywords, OriginalTitle], &points.original_titles);
        self.add_words(&[Keywords, Series], &description.series);
        self.add_words(&[Keywords, Subject], &description.subjects);
        self.add_words(&[Publisher], &points.publishers);
        self.add_words(&[Place], &points.places);

        let lists = [&description.summaries, &description.notes, &description.udc, &description.original.rest];
        let single = [
            &description.title_area,
            &description.original.title_area,
            &description.edition,
            &description.imprint,
            &description.year,
        ];
        let linked =
            description.related.iter().map(|(_, title)| title).chain(description.host.iter().map(|host| &host.title));
        self.add_words(&[Keywords], lists.into_iter().flatten().chain(single).chain(linked).chain(&description.doi));
    }

    fn add_ranking_terms(&mut self, description: &Description) {
        let mut title_length = None;
        for title in [&description.title, &description.original.title].into_iter().filter(|title| !title.is_empty()) {
            let folded = fold(title);
            self.add_term(TermKind::WholeTitle, title_hash(&folded));
            let mut words: Vec<_> = folded.split_ascii_whitespace().collect();
            words.sort_unstable();
            words.dedup();
            for word in &words {
                self.add_term(TermKind::TitleProper, word);
            }
            title_length.get_or_insert(words.len() as u64);
        }
        self.add_number(self.fields.title_length, title_length.unwrap_or(1).clamp(1, 63));

        let names = description.names.iter().map(|name| &name.heading).chain(&description.original.names);
        for spelling in [&description.title].into_iter().chain(names).flat_map(|text| folded_spellings(text)) {
            self.add_term(TermKind::ExactSpelling, spelling.exact);
            self.add_term(TermKind::ExactSpelling, spelling.folded);
        }
    }

    fn add_identifiers(&mut self, description: &Description, points: &AccessPoints<'_>) {
        for written in description.isbns.iter().map(String::as_str).chain(points.wrong_isbns.iter().copied()) {
            let valid = marc::isbn(written).map(|isbn| isbn.to_string());
            if let Some(number) = valid.or_else(|| standard_number(written.split([' ', '(']).next()?)) {
                self.add_term(TermKind::Isbn, number);
            }
        }
        let issns = description.issn.iter().chain(description.host.iter().flat_map(|host| &host.issn));
        for number in issns.filter_map(|issn| standard_number(issn)) {
            self.add_term(TermKind::Issn, number);
        }
        for class in &description.udc {
            self.add_term(TermKind::Udc, notation(class));
        }
    }

    fn add_year(&mut self, description: &Description) {
        let year = description.year.get(..4).and_then(|digits| digits.parse::<u16>().ok());
        self.add_number(self.fields.year, year.unwrap_or(0).into());
        if let Some(year) = year {
            self.add_term(TermKind::Year, format_args!("{year:04}"));
            self.add_number(self.fields.facets, Facet::Year.pack(year.into()));
        }
    }

    /// Each facet value as a number and as a text; authors and subjects also for their A–Z lists.
    fn add_facets(&mut self, title: &Title) {
        let description = &title.description;
        let values = [(Facet::Material, title.material_kind())]
            .into_iter()
            .chain(title.facts.online.then_some((Facet::Online, "")))
            .chain(description.languages.iter().map(|code| (Facet::Language, code.as_str())))
            .chain(description.names.iter().map(|name| (Facet::Author, name.heading.as_str())))
            .chain(description.subjects.iter().map(|subject| (Facet::Subject, subject.as_str())));
        let mut seen = rustc_hash::FxHashSet::default();
        for (facet, text) in values.filter(|(_, text)| text.len() <= MAX_HEADING_LENGTH) {
            let normalised = normalise(text);
            let value = facet.pack(fingerprint(&normalised));
            let is_new = seen.insert(value);
            if !is_new || normalised.is_empty() && facet != Facet::Online {
                continue;
            }
            self.add_number(self.fields.facets, value);
            self.add_text(self.fields.headings, &(Facet::term_start(value) + text));
            let kind = match facet {
                Facet::Author => HeadingKind::Authors,
                Facet::Subject => HeadingKind::Subjects,
                _ => continue,
            };
            if Alphabet::all_agree_on(&normalised) {
                self.add_browse_heading(kind(None), Alphabet::English, &normalised, text);
            } else {
                for alphabet in Alphabet::ALL {
                    self.add_browse_heading(kind(Some(alphabet)), alphabet, &normalised, text);
                }
            }
        }
    }

    /// For suggestions: the title without its article, and with it.
    fn add_title_headings(&mut self, description: &Description, points: &AccessPoints<'_>) {
        let without_article = Some(points.filing_title).filter(|filed| *filed != description.title);
        for title in without_article.into_iter().chain([description.title.as_str()]).filter(|title| !title.is_empty()) {
            let mut term = HeadingKind::Titles.start();
            term.extend(Alphabet::English.key(title).chars().take(MAX_TITLE_KEY_LENGTH));
            self.add_text(self.fields.headings, &term);
        }
    }

    fn add_browse_heading(&mut self, kind: HeadingKind, alphabet: Alphabet, normalised: &str, text: &str) {
        let mut term = std::mem::take(&mut self.scratch);
        term.clear();
        term.push_str(&kind.start());
        alphabet.push_key(normalised, &mut term);
        term.push(KEY_END);
        term.push_str(text);
        self.add_text(self.fields.headings, &term);
        self.scratch = term;
    }

    fn add_sort_keys(&mut self, description: &Description, points: &AccessPoints<'_>) {
        let mut title = normalise(points.filing_title);
        // The volumes of one work differ only by a number in the subtitle.
        if !title.is_empty() && description.subtitle.contains(|character: char| character.is_ascii_digit()) {
            title = format!("{title}{KEY_END}{}", normalise(&description.subtitle));
        }
        self.add_sort_key(self.fields.title_keys, &title);

        let author = description.names.iter().find(|name| name.role == Role::Author).or(description.names.first());
        self.add_sort_key(self.fields.author_keys, &normalise(author.map_or("", |name| &name.heading)));
    }

    fn add_sort_key(&mut self, fields: [Field; 3], normalised: &str) {
        let text = with_numbers_in_order(normalised);
        for alphabet in Alphabet::ALL {
            self.scratch.clear();
            alphabet.push_key(&text, &mut self.scratch);
            // What has no title, or no author, comes last.
            let key = if text.is_empty() { &[0xff] } else { self.scratch.as_bytes() };
            let key = &key[..key.len().min(MAX_SORT_KEY_LENGTH)];
            self.hasher.update(key);
            self.content.add_bytes(fields[alphabet_index(alphabet)], key);
        }
    }

    fn add_holdings(&mut self, local_records: &[LocalRecord], copies: &[IndexedCopy]) {
        let mut holdings = Vec::new();
        let mut accessions = Vec::new();
        let mut call_numbers = Vec::new();
        for local in local_records {
            let library = local.library_id;
            let in_union = local.in_union;
            accessions.push(Accession { library, in_union, seconds: local.added_at.and_utc().timestamp() }.packed());
            if local.report.is_some() && local.summary().is_some_and(|summary| summary.has_manual_counts()) {
                holdings.push(HoldingEntry { kind: HoldingKind::Reported(library), in_union }.packed());
            }
            for copy in copies.iter().filter(|copy| copy.library == library) {
                let kind = HoldingKind::Copy(copy.class);
                holdings.push(HoldingEntry { kind, in_union }.packed());
                call_numbers.extend(copy.call_number.as_deref().map(|label| (library, label)));
            }
        }
        self.add_distinct_numbers(self.fields.holdings, holdings);
        self.add_distinct_numbers(self.fields.accessions, accessions);
        call_numbers.sort_unstable();
        call_numbers.dedup();
        for (library, label) in call_numbers {
            self.add_text(self.fields.headings, &(HeadingKind::CallNumbers(library).start() + &notation(label)));
            self.add_text(self.fields.headings, &(HeadingKind::Shelf(library).start() + &shelf_key(label)));
        }
    }

    fn add_distinct_numbers(&mut self, field: Field, mut numbers: Vec<u64>) {
        numbers.sort_unstable();
        numbers.dedup();
        for number in numbers {
            self.add_number(field, number);
        }
    }
}

/// The terms of all the lists that the record is in.
fn scope_terms(title: &Title, local_records: &[LocalRecord], departments: &[RecordDepartment]) -> Vec<String> {
    let mut scopes = Vec::new();
    if local_records.iter().any(|local| local.in_union) {
        scopes.push(ScopeTerm::UnionAll);
        if title.facts.listed_in_union() {
            scopes.push(ScopeTerm::UnionDefault);
        }
    }
    for local in local_records {
        let library = local.library_id;
        let is_held = local.summary.is_some();
        scopes.push(ScopeTerm::LocalAll(library));
        if is_held && local.in_union {
            scopes.push(ScopeTerm::HeldBy(library));
        }
        if !is_held && listed_locally(&title.facts, false) {
            scopes.push(ScopeTerm::LocalUnheld(library));
        }
        for audience in [Audience::Reader, Audience::Desk] {
            let shown = departments::shown(local, departments, audience);
            if listed_locally(&title.facts, shown.is_some()) {
                scopes.push(ScopeTerm::LocalDefault(library, audience));
                for code in shown.into_iter().flatten() {
                    scopes.push(ScopeTerm::Department(library, audience, code));
                }
            }
        }
    }
    let mut terms: Vec<_> = scopes.into_iter().map(ScopeTerm::term).collect();
    terms.sort_unstable();
    terms
}
