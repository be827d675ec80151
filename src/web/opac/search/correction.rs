//! "Did you mean": a query with its mistyped words put right.

use anyhow::Result;

use super::parameters::SearchParameters;
use crate::catalogue::records;
use crate::db::Connection;
use crate::formats::marc::Record;
use crate::search::syntax::Expression;
use crate::search::{CatalogueSearcher, SearchRequest};
use crate::support::fold::{fold, serbian_latin};
use crate::web::http::scope::Scope;

/// `None` unless the corrected query finds something.
pub fn corrected_query(
    db: &mut Connection,
    scope: &Scope<'_>,
    catalogue: &CatalogueSearcher<'_>,
    parameters: &SearchParameters<'_>,
) -> Result<Option<String>> {
    let query = parameters.text;
    let mut corrections = catalogue.corrections(&parameters.expression)?;
    if corrections.is_empty() {
        return Ok(None);
    }
    let (expression, _) = Expression::read(&apply(query, &corrections), scope.library.is_some());
    let found = catalogue.search(db, &SearchRequest { expression: &expression, ..parameters.search() }, 0, 1)?;
    let Some((_, best_hit)) = records::stored(db, &found.ids)?.pop() else { return Ok(None) };

    // The index has no accents, so each word is spelled as in the record that was found.
    let is_latin = serbian_latin(query) == query;
    for (_, correction) in &mut corrections {
        if let Some(written) = spelling_in(&best_hit, correction) {
            *correction = if is_latin { serbian_latin(written).to_lowercase() } else { written.to_lowercase() };
        }
    }
    Ok(Some(apply(query, &corrections)))
}

fn spelling_in<'a>(record: &'a Record, folded: &str) -> Option<&'a str> {
    let subfields = record.fields().flat_map(|field| field.subfields());
    subfields.flat_map(|(_, value)| value.split(is_separator)).find(|word| fold(word).trim_end() == folded)
}

/// `corrections` are pairs of a folded word as it was typed, and its replacement.
fn apply(query: &str, corrections: &[(String, String)]) -> String {
    let correct = |word_and_separator: &str| {
        let word = word_and_separator.trim_end_matches(is_separator);
        match corrections.iter().find(|(typed, _)| fold(word).trim_end() == typed) {
            Some((_, correction)) => word_and_separator.replacen(word, correction, 1),
            None => word_and_separator.to_owned(),
        }
    };
    query.split_inclusive(is_separator).map(correct).collect()
}

fn is_separator(character: char) -> bool {
    !character.is_alphanumeric()
}
