//! What a CQL query means in this catalogue.

use crate::formats::cql::{self, Clause, Diagnostic, Modified};
use crate::search::syntax::{Expression, MAX_TRUNCATIONS, Prefix, Text, years};
use crate::search::{MAX_QUERY_LENGTH, Order, SearchMode};

pub const CONTEXT_SETS: [(&str, &str); 4] = [
    ("cql", "info:srw/cql-context-set/1/cql-v1.2"),
    ("dc", "info:srw/cql-context-set/1/dc-v1.1"),
    ("bath", "http://zing.z3950.org/cql/bath/2.0/"),
    ("rec", "info:srw/cql-context-set/2/rec-1.1"),
];

const NAMES: &[Prefix] = &[Prefix::Person, Prefix::Body];
const NUMBERS: &[Prefix] = &[Prefix::Isbn, Prefix::Issn, Prefix::Id];

/// Context set, name, and what it searches. Without a prefix, the first of a name is meant.
pub const INDEXES: [(&str, &str, &[Prefix]); 29] = [
    ("cql", "serverChoice", &[Prefix::Keywords]),
    ("cql", "keywords", &[Prefix::Keywords]),
    ("cql", "anywhere", &[Prefix::Keywords]),
    ("cql", "allIndexes", &[Prefix::Keywords]),
    ("cql", "allRecords", &[]),
    ("dc", "title", &[Prefix::Title]),
    ("dc", "creator", NAMES),
    ("dc", "author", NAMES),
    ("dc", "contributor", NAMES),
    ("dc", "subject", &[Prefix::Subject]),
    ("dc", "publisher", &[Prefix::Publisher]),
    ("dc", "date", &[Prefix::Year]),
    ("dc", "language", &[Prefix::Language]),
    ("dc", "identifier", NUMBERS),
    ("bath", "any", &[Prefix::Keywords]),
    ("bath", "name", NAMES),
    ("bath", "personalName", &[Prefix::Person]),
    ("bath", "corporateName", &[Prefix::Body]),
    ("bath", "conferenceName", &[Prefix::Body]),
    ("bath", "keyTitle", &[Prefix::Title]),
    ("bath", "uniformTitle", &[Prefix::OriginalTitle]),
    ("bath", "seriesTitle", &[Prefix::Series]),
    ("bath", "topicalSubject", &[Prefix::Subject]),
    ("bath", "geographicName", &[Prefix::Subject]),
    ("bath", "isbn", &[Prefix::Isbn]),
    ("bath", "issn", &[Prefix::Issn]),
    ("bath", "standardIdentifier", NUMBERS),
    ("rec", "identifier", &[Prefix::Id]),
    ("rec", "id", &[Prefix::Id]),
];

/// Prefixes that the query has assigned, the innermost last, each with our name for its set.
type Assignments<'a> = Vec<(&'a str, &'static str)>;

/// `sort_keys` is the parameter of that name, for clients that do not sort in the query.
pub fn read(text: &str, sort_keys: Option<&str>) -> Result<(Expression, Order, SearchMode), Diagnostic> {
    if text.chars().count() > MAX_QUERY_LENGTH {
        return Err(Diagnostic::of(12, MAX_QUERY_LENGTH));
    }
    if text.matches('*').count() > MAX_TRUNCATIONS {
        return Err(Diagnostic::of(30, MAX_TRUNCATIONS));
    }
    let mut query = cql::parse(text)?;
    query.sort_keys.extend(sort_keys.unwrap_or_default().split_whitespace().map(|key| {
        let is_descending = key.split(',').nth(2) == Some("0");
        let name = key.split(',').next().unwrap_or_default().to_lowercase();
        Modified { name, modifiers: Vec::from_iter(is_descending.then(|| "descending".to_owned())) }
    }));
    let (order, mode) = match query.sort_keys.as_slice() {
        [] => (Order::Relevance, SearchMode::Bare),
        [key] => order(key)?,
        _ => return Err(Diagnostic::of(84, 1)),
    };
    Ok((expression(&query.clause, Vec::new())?, order, mode))
}

fn order(key: &Modified) -> Result<(Order, SearchMode), Diagnostic> {
    let order = match index(&key.name, &Vec::new()).map_err(|_| Diagnostic::of(88, &key.name))? {
        [Prefix::Title] => Order::Title,
        [Prefix::Person, ..] => Order::Author,
        [Prefix::Year] => Order::Year,
        _ => return Err(Diagnostic::of(88, &key.name)),
    };
    let mut is_descending = false;
    for modifier in &key.modifiers {
        match modifier.trim_start_matches("sort.") {
            "ascending" | "descending" => is_descending = modifier.ends_with("descending"),
            "ignorecase" => {}
            "respectcase" => return Err(Diagnostic::of(91, modifier)),
            other => return Err(Diagnostic::of(if other.starts_with("missing") { 92 } else { 82 }, modifier)),
        }
    }
    // Years are kept the latest first.
    Ok((order, if is_descending == (order == Order::Year) { SearchMode::Bare } else { SearchMode::Reversed }))
}

fn index(name: &str, assigned: &Assignments<'_>) -> Result<&'static [Prefix], Diagnostic> {
    let (prefix, own) = name.split_once('.').unwrap_or(("", name));
    let set = assigned.iter().rfind(|it| it.0 == prefix).map_or(prefix, |it| it.1);
    if !set.is_empty() && CONTEXT_SETS.iter().all(|it| it.0 != set) {
        return Err(Diagnostic::of(15, prefix));
    }
    let found = INDEXES.iter().find(|it| (set.is_empty() || it.0 == set) && it.1.eq_ignore_ascii_case(own));
    found.map(|it| it.2).ok_or_else(|| Diagnostic::of(16, name))
}

fn expression<'a>(clause: &'a Clause, mut assigned: Assignments<'a>) -> Result<Expression, Diagnostic> {
    match clause {
        Clause::Search { index: name, relation, term } => search(index(name, &assigned)?, relation, term),
        Clause::Assigned { prefix, identifier, clause } => {
            let set =
                CONTEXT_SETS.iter().find(|it| it.1 == identifier).ok_or_else(|| Diagnostic::of(15, identifier))?;
            assigned.push((prefix, set.0));
            expression(clause, assigned)
        }
        Clause::Boolean(_, boolean, _) if boolean.name == "prox" => Err(Diagnostic::of(39, "")),
        Clause::Boolean(_, boolean, _) if !boolean.modifiers.is_empty() => {
            Err(Diagnostic::of(46, &boolean.modifiers[0]))
        }
        Clause::Boolean(left, boolean, right) => {
            let (left, right) = (expression(left, assigned.clone())?, expression(right, assigned)?);
            Ok(match boolean.name.as_str() {
                "and" => Expression::All(vec![left, right]),
                "or" => Expression::Any(vec![left, right]),
                _ => Expression::All(vec![left, Expression::Not(Box::new(right))]),
            })
        }
    }
}

/// As this catalogue's searches write it, in which only a `*` at a word's end is a mask.
fn unescaped(term: &str) -> Result<String, Diagnostic> {
    let (mut text, mut characters) = (String::new(), term.chars().peekable());
    while let Some(character) = characters.next() {
        match character {
            '\\' => text.extend(characters.next().map(|it| if it == '*' { ' ' } else { it })),
            '?' => return Err(Diagnostic::of(28, '?')),
            '^' => return Err(Diagnostic::of(31, '^')),
            '*' if characters.peek().is_some_and(|next| !next.is_whitespace()) => return Err(Diagnostic::of(49, term)),
            '*' if !text.ends_with(|it: char| !it.is_whitespace()) => return Err(Diagnostic::of(29, 1)),
            _ => text.push(character),
        }
    }
    if text.trim().is_empty() { Err(Diagnostic::of(27, "")) } else { Ok(text.trim().to_owned()) }
}

fn search(prefixes: &[Prefix], relation: &Modified, term: &str) -> Result<Expression, Diagnostic> {
    const HARMLESS: [&str; 6] = ["relevant", "stem", "word", "masked", "ignorecase", "ignoreaccents"];
    let Some(&first) = prefixes.first() else { return Ok(Expression::All(Vec::new())) };
    if let Some(modifier) = relation.modifiers.iter().find(|it| !HARMLESS.contains(&it.trim_start_matches("cql."))) {
        return Err(Diagnostic::of(20, modifier));
    }
    let (name, term) = (relation.name.trim_start_matches("cql."), unescaped(term)?);
    let text = |text: &str, is_phrase| match (first, text) {
        (Prefix::Year, _) if years(text).is_none() => Err(Diagnostic::of(36, &term)),
        _ if first.is_matched_whole() && text.contains('*') => Err(Diagnostic::of(28, '*')),
        _ => Ok(Expression::Any(
            prefixes
                .iter()
                .map(|&prefix| Expression::Text(Text { prefix, text: text.to_owned(), is_phrase }))
                .collect(),
        )),
    };
    let year = |step: i32| {
        term.parse::<u16>()
            .map(|year| format!("{:04}", (i32::from(year) + step).max(0)))
            .map_err(|_| Diagnostic::of(36, &term))
    };
    let is_value = matches!(first, Prefix::Year | Prefix::Language | Prefix::Isbn | Prefix::Issn | Prefix::Id);
    match (name, first) {
        ("any", _) => {
            term.split_whitespace().map(|word| text(word, false)).collect::<Result<_, _>>().map(Expression::Any)
        }
        ("all", _) => {
            term.split_whitespace().map(|word| text(word, false)).collect::<Result<_, _>>().map(Expression::All)
        }
        ("=" | "scr", _) => text(&term, false),
        ("adj", _) => text(&term, true),
        ("==" | "exact", _) if is_value => text(&term, false),
        ("==" | "exact", _) => text(&term, true),
        ("<>", _) if is_value => Ok(Expression::All(vec![Expression::Not(Box::new(text(&term, false)?))])),
        ("<" | "<=", Prefix::Year) => text(&format!(":{}", year(-i32::from(name == "<"))?), false),
        (">" | ">=", Prefix::Year) => text(&format!("{}:", year(i32::from(name == ">"))?), false),
        ("within", Prefix::Year) => text(&Vec::from_iter(term.split_whitespace()).join(":"), false),
        ("<>" | "<" | "<=" | ">" | ">=" | "within", _) => Err(Diagnostic::of(22, name)),
        _ => Err(Diagnostic::of(19, name)),
    }
}
