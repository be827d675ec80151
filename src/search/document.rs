//! What the index holds for a record.

use std::fmt::{Display, Write};

use anyhow::Result;
use tantivy::TantivyDocument;
use tantivy::schema::Field;

use super::facets::Facet;
use super::packed::{Arrival, Held};
use super::schema::{
    Fields, KEY_END, Listing, MAX_TITLE_KEY_LENGTH, Mark, Run, altered_words, fingerprint, notation, standard_number,
    title_print,
};
use super::shelf::shelf_key;
use super::stem::push_stem;
use super::syntax::Prefix;
use crate::catalogue::{LocalRecord, Title, records};
use crate::db::{Connection, RecordId};
use crate::formats::marc::{AccessPoints, Description, Role};
use crate::holdings::copies::{self, Shelved};
use crate::rules::{Audience, listed_locally};
use crate::support::alphabet::{Alphabet, with_numbers_in_order};
use crate::support::fold::{fold_into, spelled};

/// Bytes of a title or a name that decide its place.
const MAX_SORT_KEY_LENGTH: usize = 80;
/// Bytes. A longer heading can be searched for, but is in no facet or list.
pub const MAX_HEADING_LENGTH: usize = 1000;

pub struct Document {
    pub id: RecordId,
    pub checksum: u64,
    pub content: TantivyDocument,
}

impl Document {
    /// Each is made when it is asked for, so that the indexing thread finds it still in the cache.
    pub fn load<'a>(
        db: &mut Connection,
        fields: &'a Fields,
        ids: &[RecordId],
    ) -> Result<impl Iterator<Item = Self> + use<'a>> {
        let (presence, copies) = (records::presence(db, ids, None)?, copies::shelved(db, ids)?);
        let document = move |(id, marc)| {
            let (presence, copies) = (presence.get(&id), copies.get(&id));
            Self::of(fields, &Title::new(id, marc), presence.map_or(&[], |it| it), copies.map_or(&[], |it| it))
        };
        Ok(records::stored(db, ids)?.into_iter().map(document))
    }

    fn of(fields: &Fields, title: &Title, presence: &[LocalRecord], copies: &[Shelved]) -> Self {
        let mut draft = Draft {
            fields,
            content: TantivyDocument::with_capacity(4096),
            sum: crc32fast::Hasher::new(),
            marks: String::with_capacity(2048),
            scratch: String::new(),
        };
        let points = AccessPoints::of(&title.marc, &title.description);
        draft.words(&title.description, &points);
        draft.ranking(&title.description);
        draft.numbers(&title.description, &points);
        draft.headings(title, &points);
        draft.sort_keys(&title.description, &points);
        draft.holdings(presence, copies);
        listings(title, presence).into_iter().for_each(|listing| draft.mark(Mark::Listing, listing));

        let marks = std::mem::take(&mut draft.marks);
        draft.text(fields.marks, &marks);
        let (checksum, mut content) = (draft.sum.finalize().into(), draft.content);
        content.add_i64(fields.id, title.id.0);
        content.add_u64(fields.checksum, checksum);
        Self { id: title.id, checksum, content }
    }
}

struct Draft<'a> {
    fields: &'a Fields,
    content: TantivyDocument,
    sum: crc32fast::Hasher,
    marks: String,
    scratch: String,
}

impl Draft<'_> {
    fn text(&mut self, field: Field, text: &str) {
        self.sum.update(text.as_bytes());
        self.content.add_text(field, text);
    }

    fn number(&mut self, field: Field, number: u64) {
        self.sum.update(&number.to_le_bytes());
        self.content.add_u64(field, number);
    }

    fn mark(&mut self, mark: Mark, text: impl Display) {
        let _ = write!(self.marks, "{}{text} ", mark.letter());
    }

    /// Each text is a value of its own, so that no phrase runs from one into the next.
    fn add_words(&mut self, prefixes: &[Prefix], texts: impl IntoIterator<Item = impl AsRef<str>>) {
        let mut folded = std::mem::take(&mut self.scratch);
        for text in texts {
            folded.clear();
            fold_into(text.as_ref(), &mut folded);
            for &prefix in prefixes.iter().filter(|_| !folded.is_empty()) {
                self.text(self.fields.words_of(prefix), &folded);
                let Some(mark) = Mark::of_stems(prefix) else { continue };
                for word in folded.split_ascii_whitespace() {
                    let start = self.marks.len();
                    self.marks.push(mark.letter());
                    push_stem(word, &mut self.marks);
                    // A word that is its own stem is found among the words.
                    if self.marks.get(start + 1..) == Some(word) {
                        self.marks.truncate(start);
                    } else {
                        self.marks.push(' ');
                    }
                }
            }
        }
        self.scratch = folded;
    }

    fn words(&mut self, it: &Description, points: &AccessPoints<'_>) {
        use Prefix::{Body, Keywords, OriginalTitle, Person, Place, Publisher, Series, Subject, Title};
        let names = |is_body| {
            it.names
                .iter()
                .filter(move |name| name.is_body == is_body)
                .map(|name| format!("{} {}", name.heading, name.dates))
        };
        self.add_words(&[Keywords, Person], names(false));
        self.add_words(&[Keywords, Person], &it.original.names);
        self.add_words(&[Keywords, Body], names(true));
        self.add_words(&[Title], [&format!("{} {}", it.title, it.subtitle), &it.original.title]);
        self.add_words(&[Keywords, Title], &it.other_titles);
        self.add_words(&[Keywords, OriginalTitle], &points.original_titles);
        self.add_words(&[Keywords, Series], &it.series);
        self.add_words(&[Keywords, Subject], &it.subjects);
        self.add_words(&[Publisher], &points.publishers);
        self.add_words(&[Place], &points.places);

        let lists = [&it.summaries, &it.notes, &it.udc, &it.original.rest];
        let single = [&it.title_area, &it.original.title_area, &it.edition, &it.imprint, &it.year];
        let linked = it.related.iter().map(|(_, title)| title).chain(it.host.iter().map(|host| &host.title));
        self.add_words(&[Keywords], lists.into_iter().flatten().chain(single).chain(linked).chain(&it.doi));
    }

    fn ranking(&mut self, it: &Description) {
        let mut lengths = Vec::new();
        for title in [&it.title, &it.original.title].into_iter().filter(|title| !title.is_empty()) {
            let folded = crate::support::fold::fold(title);
            self.mark(Mark::WholeTitle, title_print(&folded));
            let mut words: Vec<_> = folded.split_ascii_whitespace().collect();
            words.sort_unstable();
            words.dedup();
            words.iter().for_each(|word| self.mark(Mark::TitleProper, word));
            lengths.push(words.len() as u64);
        }
        self.number(self.fields.title_length, lengths.first().map_or(1, |&length| length.clamp(1, 63)));
        let names = it.names.iter().map(|name| &name.heading).chain(&it.original.names);
        for (spelt, folded) in [&it.title].into_iter().chain(names).flat_map(|text| altered_words(text)) {
            self.mark(Mark::Altered, spelt);
            self.mark(Mark::Altered, folded);
        }
    }

    fn numbers(&mut self, it: &Description, points: &AccessPoints<'_>) {
        for written in it.isbns.iter().map(String::as_str).chain(points.wrong_isbns.iter().copied()) {
            let number = crate::formats::marc::isbn(written).map(|isbn| isbn.to_string());
            let number = number.or_else(|| standard_number(written.split([' ', '(']).next()?));
            number.iter().for_each(|number| self.mark(Mark::Isbn, number));
        }
        let issns = it.issn.iter().chain(it.host.iter().flat_map(|host| &host.issn));
        issns.filter_map(|issn| standard_number(issn)).for_each(|number| self.mark(Mark::Issn, number));
        it.udc.iter().for_each(|class| self.mark(Mark::Udc, notation(class)));

        let year = it.year.get(..4).and_then(|digits| digits.parse::<u16>().ok());
        self.number(self.fields.year, year.unwrap_or(0).into());
        if let Some(year) = year {
            self.mark(Mark::Year, format_args!("{year:04}"));
            self.number(self.fields.facets, Facet::Year.with(year.into()));
        }
    }

    fn headings(&mut self, title: &Title, points: &AccessPoints<'_>) {
        let it = &title.description;
        let values = [(Facet::Material, title.material_kind())]
            .into_iter()
            .chain(title.facts.online.then_some((Facet::Online, "")))
            .chain(it.languages.iter().map(|code| (Facet::Language, code.as_str())))
            .chain(it.names.iter().map(|name| (Facet::Author, name.heading.as_str())))
            .chain(it.subjects.iter().map(|subject| (Facet::Subject, subject.as_str())));
        let mut seen = rustc_hash::FxHashSet::default();
        for (facet, text) in values.filter(|(_, text)| text.len() <= MAX_HEADING_LENGTH) {
            let spelled = spelled(text);
            let value = facet.with(fingerprint(&spelled));
            if !seen.insert(value) || spelled.is_empty() && facet != Facet::Online {
                continue;
            }
            self.number(self.fields.facets, value);
            self.text(self.fields.headings, &(Facet::term_start(value) + text));
            let run = match facet {
                Facet::Author => Run::Authors,
                Facet::Subject => Run::Subjects,
                _ => continue,
            };
            if Alphabet::all_agree_on(&spelled) {
                self.listed(run(None), Alphabet::English, &spelled, text);
            } else {
                Alphabet::ALL
                    .into_iter()
                    .for_each(|alphabet| self.listed(run(Some(alphabet)), alphabet, &spelled, text));
            }
        }
        let filed = Some(points.filing_title).filter(|filed| *filed != it.title);
        for title in filed.into_iter().chain([it.title.as_str()]).filter(|title| !title.is_empty()) {
            let key = Alphabet::English.key(title);
            let term: String = Run::Titles.start().chars().chain(key.chars().take(MAX_TITLE_KEY_LENGTH)).collect();
            self.text(self.fields.headings, &term);
        }
    }

    fn listed(&mut self, run: Run, alphabet: Alphabet, spelled: &str, text: &str) {
        let mut term = std::mem::take(&mut self.scratch);
        term.clear();
        term.push_str(&run.start());
        alphabet.push_key(spelled, &mut term);
        term.push(KEY_END);
        term.push_str(text);
        self.text(self.fields.headings, &term);
        self.scratch = term;
    }

    fn sort_keys(&mut self, it: &Description, points: &AccessPoints<'_>) {
        let author = it.names.iter().find(|name| name.role == Role::Author).or(it.names.first());
        let mut title = spelled(points.filing_title);
        // The volumes of one work differ only there.
        if !title.is_empty() && it.subtitle.contains(|it: char| it.is_ascii_digit()) {
            title = format!("{title}{KEY_END}{}", spelled(&it.subtitle));
        }
        let texts = [title, spelled(author.map_or("", |name| &name.heading))];
        for (text, fields) in texts.into_iter().zip([self.fields.title_keys, self.fields.author_keys]) {
            let spelled = with_numbers_in_order(&text);
            for (alphabet, field) in Alphabet::ALL.into_iter().zip(fields) {
                self.scratch.clear();
                alphabet.push_key(&spelled, &mut self.scratch);
                // What has no title, or no author, comes last.
                let key = if spelled.is_empty() { &[0xff] } else { self.scratch.as_bytes() };
                let key = &key[..key.len().min(MAX_SORT_KEY_LENGTH)];
                self.sum.update(key);
                self.content.add_bytes(field, key);
            }
        }
    }

    fn holdings(&mut self, presence: &[LocalRecord], copies: &[Shelved]) {
        let (mut stock, mut arrivals, mut call_numbers) = (Vec::new(), Vec::new(), Vec::new());
        for local in presence {
            let (library, in_union) = (local.library_id, local.in_union);
            arrivals.push(Arrival { library, in_union, seconds: local.added_at.and_utc().timestamp() }.packed());
            if local.report.is_some() && local.summary().is_some_and(|summary| summary.has_manual_counts()) {
                stock.push(Held::Reported(library).packed(in_union));
            }
            for copy in copies.iter().filter(|copy| copy.library == library) {
                stock.push(Held::Copy { class: copy.class, is_free: copy.is_free }.packed(in_union));
                call_numbers.extend(copy.call_number.as_deref().map(|label| (library, label)));
            }
        }
        for (field, mut values) in [(self.fields.stock, stock), (self.fields.arrivals, arrivals)] {
            values.sort_unstable();
            values.dedup();
            values.into_iter().for_each(|value| self.number(field, value));
        }
        call_numbers.sort_unstable();
        call_numbers.dedup();
        for (library, label) in call_numbers {
            self.text(self.fields.headings, &(Run::CallNumbers(library).start() + &notation(label)));
            self.text(self.fields.headings, &(Run::Shelf(library).start() + &shelf_key(label)));
        }
    }
}

fn listings(title: &Title, presence: &[LocalRecord]) -> Vec<String> {
    let mut listings = Vec::new();
    let in_union = presence.iter().any(|local| local.in_union);
    listings.extend(in_union.then_some(Listing::UnionAll));
    listings.extend((in_union && title.facts.listed_in_union()).then_some(Listing::UnionDefault));
    for local in presence {
        let (library, is_held) = (local.library_id, local.summary.is_some());
        listings.push(Listing::LocalAll(library));
        listings.extend((is_held && local.in_union).then_some(Listing::HeldBy(library)));
        listings.extend((!is_held && listed_locally(&title.facts, false)).then_some(Listing::LocalUnheld(library)));
        for audience in [Audience::Reader, Audience::Desk] {
            let departments = local.departments(audience);
            if listed_locally(&title.facts, departments.is_some()) {
                listings.push(Listing::LocalDefault(library, audience));
                listings
                    .extend(departments.into_iter().flatten().map(|code| Listing::Department(library, audience, code)));
            }
        }
    }
    let mut terms: Vec<_> = listings.into_iter().map(Listing::term).collect();
    terms.sort_unstable();
    terms
}
