//! What a CQL query means in this catalogue.

use super::diagnostics;
use super::indexes::{CONTEXT_SETS, INDEXES};
use crate::formats::cql::{self, Clause, Diagnostic, Modified};
use crate::search::syntax::{Expression, MAX_TRUNCATIONS, Prefix, Text, years};
use crate::search::{MAX_QUERY_LENGTH, SearchMode, SortOrder};

/// Relation modifiers that ask for what every search does anyway.
const IMPLIED_MODIFIERS: [&str; 6] = ["relevant", "stem", "word", "masked", "ignorecase", "ignoreaccents"];

pub struct Query {
    pub expression: Expression,
    pub sort: Sort,
}

pub struct Sort {
    pub order: SortOrder,
    pub mode: SearchMode,
}

/// A prefix that the query has given to a context set.
#[derive(Clone)]
struct Assignment<'a> {
    prefix: &'a str,
    set: &'static str,
}

/// `sort_keys` is the parameter of that name, for clients that do not sort in the query.
pub fn read(text: &str, sort_keys: Option<&str>) -> Result<Query, Diagnostic> {
    if text.chars().count() > MAX_QUERY_LENGTH {
        return Err(Diagnostic::of(diagnostics::QUERY_TOO_LONG, MAX_QUERY_LENGTH));
    }
    if text.matches('*').count() > MAX_TRUNCATIONS {
        return Err(Diagnostic::of(diagnostics::TOO_MANY_MASKS, MAX_TRUNCATIONS));
    }
    let mut query = cql::parse(text)?;
    query.sort_keys.extend(sort_keys.unwrap_or_default().split_whitespace().map(sort_key));
    let sort = match query.sort_keys.as_slice() {
        [] => Sort { order: SortOrder::Relevance, mode: SearchMode::WithoutFacets },
        [key] => sort(key)?,
        _ => return Err(Diagnostic::of(diagnostics::TOO_MANY_SORT_KEYS, 1)),
    };
    Ok(Query { expression: expression(&query.clause, &[])?, sort })
}

/// One entry of `sortKeys`, which is written `path,schema,ascending`.
fn sort_key(written: &str) -> Modified {
    let name = written.split(',').next().unwrap_or_default().to_lowercase();
    let is_descending = written.split(',').nth(2) == Some("0");
    Modified { name, modifiers: if is_descending { vec!["descending".to_owned()] } else { Vec::new() } }
}

fn sort(key: &Modified) -> Result<Sort, Diagnostic> {
    let order = match prefixes_of(&key.name, &[]) {
        Ok([Prefix::Title]) => SortOrder::Title,
        Ok([Prefix::Person, ..]) => SortOrder::Author,
        Ok([Prefix::Year]) => SortOrder::Year,
        _ => return Err(Diagnostic::of(diagnostics::UNSUPPORTED_SORT_PATH, &key.name)),
    };
    let mut is_descending = false;
    for modifier in &key.modifiers {
        match modifier.trim_start_matches("sort.") {
            "ascending" => is_descending = false,
            "descending" => is_descending = true,
            "ignorecase" => {}
            "respectcase" => return Err(Diagnostic::of(diagnostics::UNSUPPORTED_CASE, modifier)),
            other if other.starts_with("missing") => {
                return Err(Diagnostic::of(diagnostics::UNSUPPORTED_MISSING_VALUE, modifier));
            }
            _ => return Err(Diagnostic::of(diagnostics::UNSUPPORTED_SORT_SEQUENCE, modifier)),
        }
    }
    // The index keeps years in descending order, and the rest in ascending order.
    let is_index_order = is_descending == (order == SortOrder::Year);
    Ok(Sort { order, mode: if is_index_order { SearchMode::WithoutFacets } else { SearchMode::Reversed } })
}

/// What an index searches. `assignments` has the innermost last.
fn prefixes_of(index: &str, assignments: &[Assignment<'_>]) -> Result<&'static [Prefix], Diagnostic> {
    let (prefix, name) = index.split_once('.').unwrap_or(("", index));
    let assigned = assignments.iter().rfind(|assignment| assignment.prefix == prefix);
    let set = assigned.map_or(prefix, |assignment| assignment.set);
    if !set.is_empty() && CONTEXT_SETS.iter().all(|known| known.name != set) {
        return Err(Diagnostic::of(diagnostics::UNSUPPORTED_CONTEXT_SET, prefix));
    }
    let found =
        INDEXES.iter().find(|known| (set.is_empty() || known.set == set) && known.name.eq_ignore_ascii_case(name));
    found.map(|known| known.prefixes).ok_or_else(|| Diagnostic::of(diagnostics::UNSUPPORTED_INDEX, index))
}

fn expression(clause: &Clause, assignments: &[Assignment<'_>]) -> Result<Expression, Diagnostic> {
    match clause {
        Clause::Search { index, relation, term } => search_clause(prefixes_of(index, assignments)?, relation, term),
        Clause::Assigned { prefix, identifier, clause } => {
            let Some(set) = CONTEXT_SETS.into_iter().find(|set| set.identifier == identifier) else {
                return Err(Diagnostic::of(diagnostics::UNSUPPORTED_CONTEXT_SET, identifier));
            };
            expression(clause, &[assignments, &[Assignment { prefix, set: set.name }]].concat())
        }
        Clause::Boolean(left, boolean, right) => {
            if boolean.name == "prox" {
                return Err(Diagnostic::of(diagnostics::UNSUPPORTED_PROXIMITY, ""));
            }
            if let Some(modifier) = boolean.modifiers.first() {
                return Err(Diagnostic::of(diagnostics::UNSUPPORTED_BOOLEAN_MODIFIER, modifier));
            }
            let left = expression(left, assignments)?;
            let right = expression(right, assignments)?;
            Ok(match boolean.name.as_str() {
                "and" => Expression::All(vec![left, right]),
                "or" => Expression::Any(vec![left, right]),
                _ => Expression::All(vec![left, Expression::Not(Box::new(right))]),
            })
        }
    }
}

/// A term as this catalogue's searches write it, where only a `*` at a word's end is a mask.
fn unescape(term: &str) -> Result<String, Diagnostic> {
    let mut text = String::new();
    let mut characters = term.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\\' => text.extend(characters.next().map(|escaped| if escaped == '*' { ' ' } else { escaped })),
            '?' => return Err(Diagnostic::of(diagnostics::UNSUPPORTED_MASK, '?')),
            '^' => return Err(Diagnostic::of(diagnostics::UNSUPPORTED_ANCHOR, '^')),
            '*' if characters.peek().is_some_and(|next| !next.is_whitespace()) => {
                return Err(Diagnostic::of(diagnostics::MISPLACED_MASK, term));
            }
            '*' if text.is_empty() || text.ends_with(char::is_whitespace) => {
                return Err(Diagnostic::of(diagnostics::MASKED_WORD_TOO_SHORT, 1));
            }
            _ => text.push(character),
        }
    }
    match text.trim() {
        "" => Err(Diagnostic::of(diagnostics::EMPTY_TERM, "")),
        text => Ok(text.to_owned()),
    }
}

fn search_clause(prefixes: &[Prefix], relation: &Modified, term: &str) -> Result<Expression, Diagnostic> {
    // Only cql.allRecords has no prefix.
    let Some(&first) = prefixes.first() else { return Ok(Expression::All(Vec::new())) };
    let is_implied = |modifier: &str| IMPLIED_MODIFIERS.contains(&modifier.trim_start_matches("cql."));
    if let Some(modifier) = relation.modifiers.iter().find(|modifier| !is_implied(modifier)) {
        return Err(Diagnostic::of(diagnostics::UNSUPPORTED_RELATION_MODIFIER, modifier));
    }
    let relation = relation.name.trim_start_matches("cql.");
    let term = unescape(term)?;
    let invalid_term = || Diagnostic::of(diagnostics::INVALID_TERM, &term);

    let search = |text: &str, is_phrase: bool| {
        if first == Prefix::Year && years(text).is_none() {
            return Err(invalid_term());
        }
        if first.is_matched_whole() && text.contains('*') {
            return Err(Diagnostic::of(diagnostics::UNSUPPORTED_MASK, '*'));
        }
        let under = |&prefix: &Prefix| Expression::Text(Text { prefix, text: text.to_owned(), is_phrase });
        Ok(Expression::Any(prefixes.iter().map(under).collect()))
    };
    let words = |text: &str| search(text, false);
    let year_plus = |step: i32| match term.parse::<u16>() {
        Ok(year) => Ok(format!("{:04}", (i32::from(year) + step).max(0))),
        Err(_) => Err(invalid_term()),
    };
    let is_value = matches!(first, Prefix::Year | Prefix::Language | Prefix::Isbn | Prefix::Issn | Prefix::Id);
    match (relation, first) {
        ("any", _) => term.split_whitespace().map(words).collect::<Result<_, _>>().map(Expression::Any),
        ("all", _) => term.split_whitespace().map(words).collect::<Result<_, _>>().map(Expression::All),
        ("=" | "scr", _) => words(&term),
        ("adj", _) => search(&term, true),
        ("==" | "exact", _) => search(&term, !is_value),
        ("<>", _) if is_value => Ok(Expression::All(vec![Expression::Not(Box::new(words(&term)?))])),
        ("<", Prefix::Year) => words(&format!(":{}", year_plus(-1)?)),
        ("<=", Prefix::Year) => words(&format!(":{}", year_plus(0)?)),
        (">", Prefix::Year) => words(&format!("{}:", year_plus(1)?)),
        (">=", Prefix::Year) => words(&format!("{}:", year_plus(0)?)),
        ("within", Prefix::Year) => words(&term.split_whitespace().collect::<Vec<_>>().join(":")),
        ("<>" | "<" | "<=" | ">" | ">=" | "within", _) => {
            Err(Diagnostic::of(diagnostics::UNSUPPORTED_RELATION_FOR_INDEX, relation))
        }
        _ => Err(Diagnostic::of(diagnostics::UNSUPPORTED_RELATION, relation)),
    }
}
