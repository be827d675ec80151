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
use super::schema::{Fields, Mark, Run, fingerprint, notation, standard_number};
use super::searcher::Catalogue;
use super::stem::{hardened_stem, softened_forms, stem};
use super::syntax::{Expression, Prefix, Text, years};
use crate::db::{Connection, RecordId};
use crate::holdings::numbers::Finder;
use crate::support::fold::{fold, spelled};

/// How many words a `*` at the end of a phrase may stand for. Outside a phrase there is no limit.
const MAX_ENDINGS_OF_A_PHRASE: u32 = 5000;

const MAX_INITIALS: usize = 4;
/// Digits. A shorter number among keywords is far more often a year or a title.
const MIN_BARE_ID_LENGTH: usize = 6;

pub type Condition = Box<dyn Query>;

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

impl Catalogue<'_> {
    /// Every record of this catalogue.
    pub(super) fn listed(&self) -> Condition {
        let groups = self.within.listings(self.all_records).into_iter();
        all_of(groups.map(|group| any_of(group.into_iter().map(|it| term(self.fields.mark(Mark::Listing, it.term()))))))
    }

    /// All but the filters on copies, which are no terms of the index.
    pub(super) fn query(
        &self,
        db: &mut Connection,
        expression: &Expression,
        filters: &Filters<'_>,
    ) -> Result<Condition> {
        let mut conditions = vec![self.listed()];
        if *expression != Expression::All(Vec::new()) {
            conditions.push(self.condition(db, expression)?.unwrap_or_else(|| Box::new(EmptyQuery)));
        }
        conditions.extend(filters.values.iter().map(|&(facet, text)| has_value(self.fields, facet, text)));
        conditions.extend(filters.years.clone().map(|years| in_years(self.fields, years)));
        Ok(all_of(conditions))
    }

    /// `None` for what has no words, such as a dash between two phrases.
    fn condition(&self, db: &mut Connection, expression: &Expression) -> Result<Option<Condition>> {
        let (parts, occur) = match expression {
            Expression::Text(text) => return self.text(db, text),
            Expression::All(parts) if parts.is_empty() => return Ok(Some(Box::new(AllQuery))),
            Expression::All(parts) => (parts.as_slice(), Occur::Must),
            Expression::Any(parts) => (parts.as_slice(), Occur::Should),
            Expression::Not(_) => (std::slice::from_ref(expression), Occur::Must),
        };
        let mut clauses = Vec::new();
        for part in parts {
            let (occur, part) =
                if let Expression::Not(part) = part { (Occur::MustNot, &**part) } else { (occur, part) };
            clauses.extend(self.condition(db, part)?.map(|condition| (occur, condition)));
        }
        if clauses.is_empty() {
            return Ok(None);
        }
        if clauses.iter().all(|(occur, _)| *occur == Occur::MustNot) {
            clauses.push((Occur::Must, Box::new(AllQuery)));
        }
        Ok(Some(Box::new(BooleanQuery::new(clauses))))
    }

    fn text(&self, db: &mut Connection, Text { prefix, text, is_phrase }: &Text) -> Result<Option<Condition>> {
        let (fields, library) = (self.fields, self.within.library());
        let (start, is_truncated) = text.trim().strip_suffix('*').map_or((text.trim(), false), |start| (start, true));
        let whole_or_start = |whole| if is_truncated { starting_with(whole) } else { term(whole) };
        let with_id = |id: RecordId| term(Term::from_field_i64(fields.id, id.0));
        let found = match prefix {
            Prefix::Year => years(text).map(|years| in_years(fields, years)),
            Prefix::Language => Some(has_value(fields, Facet::Language, text)),
            Prefix::Udc => Some(whole_or_start(fields.mark(Mark::Udc, notation(start)))),
            Prefix::Isbn | Prefix::Issn => {
                let mark = if *prefix == Prefix::Isbn { Mark::Isbn } else { Mark::Issn };
                let (written, number) = (without_labels(start), |number| whole_or_start(fields.mark(mark, number)));
                if is_truncated {
                    // The index has the long form of an ISBN that was written short.
                    let digits: String = written.chars().filter(char::is_ascii_digit).collect();
                    Some(any_of([format!("978{digits}"), digits].map(number)))
                } else {
                    standard_number(&written).map(number)
                }
            }
            Prefix::Id => RecordId::parse(start).map(with_id),
            Prefix::CallNumber => library
                .map(|library| whole_or_start(fields.heading(&(Run::CallNumbers(library).start() + &notation(start))))),
            Prefix::AccessionNumber | Prefix::LoanNumber => {
                let finder = library.map(|library| Finder::load(db, library, [start])).transpose()?;
                let copy = finder.as_ref().and_then(|finder| finder.find(start, "").ok()).map(|(copy, _)| copy);
                let is_accession = |copy: &&crate::holdings::Copy| copy.accession_number() == Some(start);
                copy.filter(|copy| is_accession(copy) == (*prefix == Prefix::AccessionNumber))
                    .map(|it| with_id(it.record_id))
            }
            _ if *is_phrase => return Ok(phrase(fields, *prefix, &words(text))),
            Prefix::Keywords => return Ok(keywords(fields, text)),
            Prefix::Person => return Ok(name(fields, text)),
            _ => return Ok(each_word(fields, *prefix, text)),
        };
        Ok(Some(found.unwrap_or_else(|| Box::new(EmptyQuery))))
    }
}

/// Without the words that are printed before a number.
fn without_labels(text: &str) -> String {
    const LABELS: [&str; 9] =
        ["isbn-10", "isbn-13", "isbn10", "isbn13", "isbn", "issn", "cobiss.si-id", "cobiss.sr-id", "cobiss-id"];
    let is_label = |piece: &str| LABELS.iter().any(|label| piece.eq_ignore_ascii_case(label));
    let pieces = text.split([' ', ':']).filter(|piece| !piece.is_empty() && !is_label(piece));
    let pieces =
        pieces.map(|piece| piece.split_at_checked(4).filter(|(start, _)| is_label(start)).map_or(piece, |it| it.1));
    pieces.collect::<Vec<_>>().join(" ")
}

fn keywords(fields: &Fields, text: &str) -> Option<Condition> {
    let as_number = |text: &str| {
        let standard = standard_number(text).into_iter();
        let standard = standard.flat_map(|it| [Mark::Isbn, Mark::Issn].map(|mark| fields.mark(mark, &it)));
        let id = RecordId::parse(text).filter(|_| text.len() >= MIN_BARE_ID_LENGTH);
        Vec::from_iter(standard.chain(id.map(|id| Term::from_field_i64(fields.id, id.0))).map(term))
    };
    let has_few_initials = text.split_whitespace().flat_map(initials).count() <= MAX_INITIALS;
    // 1941-1945 looks like an ISSN, and "I." like an initial, so each is tried both ways.
    let in_any_sense = |text: &str| {
        let initials = Some(initials(text)).filter(|initials| has_few_initials && !initials.is_empty());
        let of_name = initials.map(|it| all_of(it.iter().map(|initial| exact(fields, Prefix::Person, initial))));
        Some(any_of(as_number(text).into_iter().chain(of_name).chain([each_word(fields, Prefix::Keywords, text)?])))
    };
    let bare = without_labels(text);
    if standard_number(&bare).is_some() {
        return in_any_sense(&bare);
    }
    let text = if bare.split(' ').any(|piece| !as_number(piece).is_empty()) { &bare } else { text };
    let conditions: Vec<_> = text.split_whitespace().filter_map(in_any_sense).collect();
    (!conditions.is_empty()).then(|| all_of(conditions))
}

/// `I.` or `E.A.`, as the starts of words.
fn initials(piece: &str) -> Vec<Word> {
    let letters = piece.trim_end_matches(',').strip_suffix('.').into_iter().flat_map(|letters| letters.split('.'));
    let is_initials = letters.clone().all(|it| it.chars().count() == 1 && it.starts_with(char::is_alphabetic));
    letters.filter(|_| is_initials).flat_map(|letter| words(&format!("{letter}*"))).collect()
}

fn each_word(fields: &Fields, prefix: Prefix, text: &str) -> Option<Condition> {
    let words = words(text);
    (!words.is_empty()).then(|| all_of(words.iter().map(|word| in_any_form(fields, prefix, word))))
}

pub fn in_any_form(fields: &Fields, prefix: Prefix, word: &Word) -> Condition {
    if word.is_truncated || Mark::of_stems(prefix).is_none() {
        return exact(fields, prefix, word);
    }
    let stems = [stem(&word.text)].into_iter().chain(hardened_stem(&word.text));
    let softened = softened_forms(&word.text).into_iter().map(|form| fields.word(prefix, &form));
    any_of(stems.flat_map(|stem| fields.forms(prefix, &stem)).chain(softened).map(term))
}

/// The words must be one person's, with the surname first or last.
fn name(fields: &Fields, text: &str) -> Option<Condition> {
    let whole: Vec<_> = text.split_whitespace().filter(|piece| initials(piece).is_empty()).collect();
    let initials: Vec<_> = text.split_whitespace().flat_map(initials).collect();
    if whole.is_empty() || initials.len() > MAX_INITIALS {
        return in_either_order(fields, words(text));
    }
    let initials = initials.iter().map(|initial| exact(fields, Prefix::Person, initial));
    let as_initials = all_of(initials.chain([in_either_order(fields, words(&whole.join(" ")))?]));
    // An initial within a name, as in "Karlin, Alma M. (1889-1950)", parts the words around it.
    Some(any_of(in_either_order(fields, words(text)).filter(|_| text.contains('.')).into_iter().chain([as_initials])))
}

fn in_either_order(fields: &Fields, mut words: Vec<Word>) -> Option<Condition> {
    let mut orders = Vec::new();
    for _ in 0..words.len().min(4) {
        orders.extend(phrase(fields, Prefix::Person, &words));
        words.rotate_right(1);
    }
    (!orders.is_empty()).then(|| any_of(orders))
}

fn phrase(fields: &Fields, prefix: Prefix, words: &[Word]) -> Option<Condition> {
    // A phrase can be open only at its end, so a `*` within it cuts it in two.
    let part = |words: &[Word]| -> Condition {
        let terms = || words.iter().map(|word| fields.word(prefix, &word.text)).collect();
        match words {
            [word] => exact(fields, prefix, word),
            [.., Word { is_truncated: true, .. }] => {
                let mut query = PhrasePrefixQuery::new(terms());
                query.set_max_expansions(MAX_ENDINGS_OF_A_PHRASE);
                Box::new(query)
            }
            _ => Box::new(PhraseQuery::new(terms())),
        }
    };
    (!words.is_empty()).then(|| all_of(words.split_inclusive(|word| word.is_truncated).map(part)))
}

fn exact(fields: &Fields, prefix: Prefix, word: &Word) -> Condition {
    let whole = fields.word(prefix, &word.text);
    if word.is_truncated { starting_with(whole) } else { term(whole) }
}

fn has_value(fields: &Fields, facet: Facet, text: &str) -> Condition {
    starting_with(fields.heading(&Facet::term_start(facet.with(fingerprint(&spelled(text))))))
}

fn in_years(fields: &Fields, years: RangeInclusive<u16>) -> Condition {
    let bound = |year: &u16| Bound::Included(fields.mark(Mark::Year, format_args!("{year:04}")));
    Box::new(InvertedIndexRangeQuery::new(bound(years.start()), bound(years.end())))
}

pub fn starting_with(start: Term) -> Condition {
    let mut end = start.clone();
    // No UTF-8 holds this byte.
    end.append_bytes(&[0xff]);
    Box::new(InvertedIndexRangeQuery::new(Bound::Included(start), Bound::Excluded(end)))
}

pub fn term(term: Term) -> Condition {
    Box::new(TermQuery::new(term, IndexRecordOption::Basic))
}

fn all_of(conditions: impl IntoIterator<Item = Condition>) -> Condition {
    combined(BooleanQuery::intersection, conditions.into_iter().collect())
}

fn any_of(conditions: impl IntoIterator<Item = Condition>) -> Condition {
    combined(BooleanQuery::union, conditions.into_iter().collect())
}

fn combined(how: fn(Vec<Condition>) -> BooleanQuery, mut conditions: Vec<Condition>) -> Condition {
    if conditions.len() == 1 { conditions.remove(0) } else { Box::new(how(conditions)) }
}
