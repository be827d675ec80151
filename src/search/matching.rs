//! Decides which records match: turns an expression into a query on the index.

use std::ops::{Bound, RangeInclusive};

use anyhow::Result;
use tantivy::Term;
use tantivy::query::{
    AllQuery, BooleanQuery, EmptyQuery, InvertedIndexRangeQuery, Occur, PhrasePrefixQuery, PhraseQuery, Query,
    TermQuery,
};
use tantivy::schema::IndexRecordOption;

use super::facets::Facet;
use super::request::Filters;
use super::schema::{Fields, HeadingKind, ScopeTerm, TermKind, fingerprint, notation, standard_number};
use super::searcher::CatalogueSearcher;
use super::stem::{hardened_stem, softened_forms, stem};
use super::syntax::{Expression, Prefix, Text, years};
use crate::db::{Connection, RecordId};
use crate::holdings::numbers::CopyFinder;
use crate::support::fold::{fold, normalise};

/// How many words a `*` at the end of a phrase may stand for. Outside a phrase there is no limit.
const MAX_PHRASE_EXPANSIONS: u32 = 5000;

const MAX_INITIALS: usize = 4;
/// In digits. A shorter number among keywords is far more often a year or a title than a record's id.
const MIN_BARE_ID_LENGTH: usize = 6;

pub type BoxedQuery = Box<dyn Query>;

/// A folded word of a query.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word {
    pub text: String,
    pub is_truncated: bool,
}

pub fn words(text: &str) -> Vec<Word> {
    let mut words = Vec::new();
    for part in text.split_inclusive('*') {
        let before = words.len();
        words.extend(fold(part).split_whitespace().map(|text| Word { text: text.to_owned(), is_truncated: false }));
        if let Some(last) = words[before..].last_mut() {
            last.is_truncated = part.strip_suffix('*').is_some_and(|start| !start.ends_with(char::is_whitespace));
        }
    }
    words
}

impl CatalogueSearcher<'_> {
    /// Every record of this catalogue.
    pub(super) fn scope_query(&self) -> BoxedQuery {
        let has_term = |scope: ScopeTerm<'_>| term(self.fields.typed_term(TermKind::Scope, scope.term()));
        let groups = self.within.scope_terms(self.all_records);
        all_of(groups.into_iter().map(|group| any_of(group.into_iter().map(has_term))))
    }

    /// The expression and the filters, except those on copies, which `AvailabilityFilter` applies to the hits.
    pub(super) fn query(
        &self,
        db: &mut Connection,
        expression: &Expression,
        filters: &Filters<'_>,
    ) -> Result<BoxedQuery> {
        let mut queries = vec![self.scope_query()];
        if *expression != Expression::All(Vec::new()) {
            queries.push(self.expression_query(db, expression)?.unwrap_or_else(|| Box::new(EmptyQuery)));
        }
        queries.extend(filters.values.iter().map(|&(facet, text)| has_value(self.fields, facet, text)));
        queries.extend(filters.years.clone().map(|years| in_years(self.fields, years)));
        Ok(all_of(queries))
    }

    /// `None` for what has no words, such as a dash between two phrases.
    fn expression_query(&self, db: &mut Connection, expression: &Expression) -> Result<Option<BoxedQuery>> {
        let (parts, occur) = match expression {
            Expression::Text(text) => return self.text_query(db, text),
            Expression::All(parts) if parts.is_empty() => return Ok(Some(Box::new(AllQuery))),
            Expression::All(parts) => (parts.as_slice(), Occur::Must),
            Expression::Any(parts) => (parts.as_slice(), Occur::Should),
            Expression::Not(_) => (std::slice::from_ref(expression), Occur::Must),
        };
        let mut clauses = Vec::new();
        for part in parts {
            let (occur, part) = match part {
                Expression::Not(excluded) => (Occur::MustNot, &**excluded),
                _ => (occur, part),
            };
            if let Some(query) = self.expression_query(db, part)? {
                clauses.push((occur, query));
            }
        }
        if clauses.is_empty() {
            return Ok(None);
        }
        if clauses.iter().all(|(occur, _)| *occur == Occur::MustNot) {
            clauses.push((Occur::Must, Box::new(AllQuery)));
        }
        Ok(Some(Box::new(BooleanQuery::new(clauses))))
    }

    fn text_query(&self, db: &mut Connection, Text { prefix, text, is_phrase }: &Text) -> Result<Option<BoxedQuery>> {
        let fields = self.fields;
        let value = text.trim().strip_suffix('*').unwrap_or(text.trim());
        let is_truncated = text.trim().ends_with('*');
        let with_id = |id: RecordId| term(Term::from_field_i64(fields.id, id.0));
        let query = match prefix {
            Prefix::Year => years(text).map(|years| in_years(fields, years)),
            Prefix::Language => Some(has_value(fields, Facet::Language, text)),
            Prefix::Udc => Some(whole_or_start(fields.typed_term(TermKind::Udc, notation(value)), is_truncated)),
            Prefix::Isbn => number_query(fields, TermKind::Isbn, value, is_truncated),
            Prefix::Issn => number_query(fields, TermKind::Issn, value, is_truncated),
            Prefix::Id => RecordId::parse(value).map(with_id),
            Prefix::CallNumber => self.within.library().map(|library| {
                let heading = HeadingKind::CallNumbers(library).start() + &notation(value);
                whole_or_start(fields.heading(&heading), is_truncated)
            }),
            Prefix::AccessionNumber | Prefix::LoanNumber => self.record_of_copy(db, *prefix, value)?.map(with_id),
            _ if *is_phrase => return Ok(phrase(fields, *prefix, &words(text))),
            Prefix::Keywords => return Ok(keywords(fields, text)),
            Prefix::Person => return Ok(person(fields, text)),
            _ => return Ok(all_words(fields, *prefix, text)),
        };
        Ok(Some(query.unwrap_or_else(|| Box::new(EmptyQuery))))
    }

    /// Copies' numbers are not in the index, so the database is asked.
    fn record_of_copy(&self, db: &mut Connection, prefix: Prefix, number: &str) -> Result<Option<RecordId>> {
        let Some(library) = self.within.library() else { return Ok(None) };
        let finder = CopyFinder::load(db, library, [number])?;
        let Ok((copy, _)) = finder.find(number, "") else { return Ok(None) };
        let is_accession_number = copy.accession_number() == Some(number);
        Ok((is_accession_number == (prefix == Prefix::AccessionNumber)).then_some(copy.record_id))
    }
}

/// An ISBN or an ISSN.
fn number_query(fields: &Fields, kind: TermKind, text: &str, is_truncated: bool) -> Option<BoxedQuery> {
    let written = without_labels(text);
    if !is_truncated {
        return standard_number(&written).map(|number| term(fields.typed_term(kind, number)));
    }
    // The index has the long form of an ISBN that was written short.
    let digits: String = written.chars().filter(char::is_ascii_digit).collect();
    Some(any_of([format!("978{digits}"), digits].map(|start| starting_with(fields.typed_term(kind, start)))))
}

/// Without the words that are printed before a number.
fn without_labels(text: &str) -> String {
    const LABELS: [&str; 9] =
        ["isbn-10", "isbn-13", "isbn10", "isbn13", "isbn", "issn", "cobiss.si-id", "cobiss.sr-id", "cobiss-id"];
    let is_label = |piece: &str| LABELS.iter().any(|label| piece.eq_ignore_ascii_case(label));
    let pieces = text.split([' ', ':']).filter(|piece| !piece.is_empty() && !is_label(piece));
    let pieces = pieces.map(|piece| match piece.split_at_checked(4) {
        Some((start, number)) if is_label(start) => number,
        _ => piece,
    });
    pieces.collect::<Vec<_>>().join(" ")
}

/// The text as an ISBN, an ISSN and a record's id, as far as it can be one.
fn as_identifier(fields: &Fields, text: &str) -> Vec<BoxedQuery> {
    let mut queries = Vec::new();
    if let Some(number) = standard_number(text) {
        queries.extend([TermKind::Isbn, TermKind::Issn].map(|kind| term(fields.typed_term(kind, &number))));
    }
    if let Some(id) = RecordId::parse(text).filter(|_| text.len() >= MIN_BARE_ID_LENGTH) {
        queries.push(term(Term::from_field_i64(fields.id, id.0)));
    }
    queries
}

fn keywords(fields: &Fields, text: &str) -> Option<BoxedQuery> {
    let has_few_initials = text.split_whitespace().flat_map(initials).count() <= MAX_INITIALS;
    // 1941-1945 looks like an ISSN, and "I." like an initial, so each is tried both ways.
    let in_any_sense = |piece: &str| {
        let mut senses = as_identifier(fields, piece);
        let initials = initials(piece);
        if has_few_initials && !initials.is_empty() {
            senses.push(all_of(initials.iter().map(|initial| exact(fields, Prefix::Person, initial))));
        }
        senses.push(all_words(fields, Prefix::Keywords, piece)?);
        Some(any_of(senses))
    };
    let unlabelled = without_labels(text);
    if standard_number(&unlabelled).is_some() {
        return in_any_sense(&unlabelled);
    }
    let has_identifier = unlabelled.split(' ').any(|piece| !as_identifier(fields, piece).is_empty());
    let text = if has_identifier { &unlabelled } else { text };
    let queries: Vec<_> = text.split_whitespace().filter_map(in_any_sense).collect();
    (!queries.is_empty()).then(|| all_of(queries))
}

/// `I.` or `E.A.`, as the starts of words.
fn initials(piece: &str) -> Vec<Word> {
    let Some(letters) = piece.trim_end_matches(',').strip_suffix('.') else { return Vec::new() };
    let is_one_letter = |part: &str| part.chars().count() == 1 && part.starts_with(char::is_alphabetic);
    if !letters.split('.').all(is_one_letter) {
        return Vec::new();
    }
    letters.split('.').flat_map(|letter| words(&format!("{letter}*"))).collect()
}

fn all_words(fields: &Fields, prefix: Prefix, text: &str) -> Option<BoxedQuery> {
    let words = words(text);
    (!words.is_empty()).then(|| all_of(words.iter().map(|word| in_any_form(fields, prefix, word))))
}

pub fn in_any_form(fields: &Fields, prefix: Prefix, word: &Word) -> BoxedQuery {
    if word.is_truncated || TermKind::of_stems(prefix).is_none() {
        return exact(fields, prefix, word);
    }
    let stems = [stem(&word.text)].into_iter().chain(hardened_stem(&word.text));
    let softened = softened_forms(&word.text).into_iter().map(|form| fields.word(prefix, &form));
    any_of(stems.flat_map(|stem| fields.forms(prefix, &stem)).chain(softened).map(term))
}

/// The words must be one person's, with the surname first or last.
fn person(fields: &Fields, text: &str) -> Option<BoxedQuery> {
    let whole: Vec<_> = text.split_whitespace().filter(|piece| initials(piece).is_empty()).collect();
    let initials: Vec<_> = text.split_whitespace().flat_map(initials).collect();
    if whole.is_empty() || initials.len() > MAX_INITIALS {
        return in_either_order(fields, words(text));
    }
    let initials = initials.iter().map(|initial| exact(fields, Prefix::Person, initial));
    let as_initials = all_of(initials.chain([in_either_order(fields, words(&whole.join(" ")))?]));
    // An initial within a name, as in "Karlin, Alma M. (1889-1950)", separates the words around it.
    let as_written = if text.contains('.') { in_either_order(fields, words(text)) } else { None };
    Some(any_of(as_written.into_iter().chain([as_initials])))
}

fn in_either_order(fields: &Fields, mut words: Vec<Word>) -> Option<BoxedQuery> {
    let mut orders = Vec::new();
    for _ in 0..words.len().min(4) {
        orders.extend(phrase(fields, Prefix::Person, &words));
        words.rotate_right(1);
    }
    (!orders.is_empty()).then(|| any_of(orders))
}

fn phrase(fields: &Fields, prefix: Prefix, words: &[Word]) -> Option<BoxedQuery> {
    // A phrase can be open only at its end, so a `*` within it cuts it in two.
    let part = |words: &[Word]| -> BoxedQuery {
        let terms = || words.iter().map(|word| fields.word(prefix, &word.text)).collect();
        match words {
            [word] => exact(fields, prefix, word),
            [.., Word { is_truncated: true, .. }] => {
                let mut query = PhrasePrefixQuery::new(terms());
                query.set_max_expansions(MAX_PHRASE_EXPANSIONS);
                Box::new(query)
            }
            _ => Box::new(PhraseQuery::new(terms())),
        }
    };
    (!words.is_empty()).then(|| all_of(words.split_inclusive(|word| word.is_truncated).map(part)))
}

fn exact(fields: &Fields, prefix: Prefix, word: &Word) -> BoxedQuery {
    whole_or_start(fields.word(prefix, &word.text), word.is_truncated)
}

fn whole_or_start(text: Term, is_truncated: bool) -> BoxedQuery {
    if is_truncated { starting_with(text) } else { term(text) }
}

fn has_value(fields: &Fields, facet: Facet, text: &str) -> BoxedQuery {
    starting_with(fields.heading(&Facet::term_start(facet.pack(fingerprint(&normalise(text))))))
}

fn in_years(fields: &Fields, years: RangeInclusive<u16>) -> BoxedQuery {
    let bound = |year: &u16| Bound::Included(fields.typed_term(TermKind::Year, format_args!("{year:04}")));
    Box::new(InvertedIndexRangeQuery::new(bound(years.start()), bound(years.end())))
}

pub fn starting_with(start: Term) -> BoxedQuery {
    let mut end = start.clone();
    // No UTF-8 holds this byte.
    end.append_bytes(&[0xff]);
    Box::new(InvertedIndexRangeQuery::new(Bound::Included(start), Bound::Excluded(end)))
}

pub fn term(term: Term) -> BoxedQuery {
    Box::new(TermQuery::new(term, IndexRecordOption::Basic))
}

fn all_of(queries: impl IntoIterator<Item = BoxedQuery>) -> BoxedQuery {
    combined(BooleanQuery::intersection, queries.into_iter().collect())
}

fn any_of(queries: impl IntoIterator<Item = BoxedQuery>) -> BoxedQuery {
    combined(BooleanQuery::union, queries.into_iter().collect())
}

fn combined(combine: fn(Vec<BoxedQuery>) -> BooleanQuery, mut queries: Vec<BoxedQuery>) -> BoxedQuery {
    if queries.len() == 1 { queries.remove(0) } else { Box::new(combine(queries)) }
}
