//! Tells a corrected description from that of another book.

use std::collections::HashSet;

use crate::catalogue::title::isbns;
use crate::formats::marc::{Description, Role};
use crate::support::fold::fold;

const STOP_WORDS: [&str; 16] =
    ["the", "and", "for", "der", "die", "das", "und", "les", "des", "del", "ali", "pri", "kot", "von", "with", "from"];
const MIN_WORD_LENGTH: usize = 3;
const STEM_LENGTH: usize = 5;

/// What one kind of evidence says. It says nothing unless both descriptions have it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    Agrees,
    Differs,
    Lacking,
}

/// Whether two descriptions could be versions of one. A library may correct its own record more freely than one that
/// `is_shared` with others. Any description may follow one without a title.
pub fn are_same_work(stored: &Description, incoming: &Description, is_shared: bool) -> bool {
    use Evidence::{Agrees, Differs};
    let stored_title = folded_titles(stored);
    let incoming_title = folded_titles(incoming);
    if stored_title.is_empty() {
        return true;
    }
    let stored_stems = stems(&stored_title);
    let incoming_stems = stems(&incoming_title);
    let shared_stems = stored_stems.intersection(&incoming_stems).count();
    let one_holds_other = shared_stems > 0 && shared_stems == stored_stems.len().min(incoming_stems.len());
    let are_titles_alike = one_holds_other || are_spelled_alike(&stored_title, &incoming_title);
    if !are_titles_alike && shared_stems == 0 {
        return false;
    }
    match (compare_numbers(stored, incoming), compare_authors(stored, incoming)) {
        (Agrees, _) => true,
        (Differs, Differs) => false,
        (_, authors) if are_titles_alike => !is_shared || authors != Differs,
        // The titles share no more than a word.
        (Differs, _) | (_, Differs) => false,
        (_, authors) => !is_shared || authors == Agrees,
    }
}

fn compare<T>(stored: &[T], incoming: &[T], are_alike: impl Fn(&T, &T) -> bool) -> Evidence {
    if stored.is_empty() || incoming.is_empty() {
        Evidence::Lacking
    } else if stored.iter().any(|one| incoming.iter().any(|other| are_alike(one, other))) {
        Evidence::Agrees
    } else {
        Evidence::Differs
    }
}

/// ISBNs and ISSNs.
fn compare_numbers(stored: &Description, incoming: &Description) -> Evidence {
    let numbers = |description: &Description| -> Vec<String> {
        isbns(description).iter().map(i64::to_string).chain(description.issn.clone()).collect()
    };
    compare(&numbers(stored), &numbers(incoming), String::eq)
}

/// By surnames, among all the names, since one record's author may be another's editor.
fn compare_authors(stored: &Description, incoming: &Description) -> Evidence {
    let surnames = |description: &Description| -> Vec<String> {
        let has_author = description.names.iter().any(|name| name.role == Role::Author);
        let names = description.names.iter().filter(|_| has_author);
        names.map(|name| fold(name.heading.split(',').next().unwrap_or_default())).collect()
    };
    compare(&surnames(stored), &surnames(incoming), |one, other| {
        are_spelled_alike(one, other) || !stems(one).is_disjoint(&stems(other))
    })
}

fn folded_titles(description: &Description) -> String {
    fold(&format!("{} {} {}", description.title, description.subtitle, description.original.title))
}

/// By Dice's coefficient of their pairs of letters, which must be two thirds or more.
fn are_spelled_alike(stored: &str, incoming: &str) -> bool {
    let bigrams = |text: &str| text.chars().zip(text.chars().skip(1)).collect::<HashSet<_>>();
    let stored = bigrams(stored);
    let incoming = bigrams(incoming);
    stored.intersection(&incoming).count() * 3 >= stored.len() + incoming.len()
}

/// The starts of the significant words.
fn stems(folded: &str) -> HashSet<String> {
    let is_significant = |word: &&str| word.chars().count() >= MIN_WORD_LENGTH && !STOP_WORDS.contains(word);
    folded.split(' ').filter(is_significant).map(|word| word.chars().take(STEM_LENGTH).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::marc::Record;

    /// `title|surname|ISBN`
    fn described(text: &str) -> Description {
        let fields = ["200 1# $a", "700 #1 $a", "010 ## $a"].into_iter().zip(text.split('|'));
        let lines: Vec<_> =
            fields.filter(|(_, value)| !value.is_empty()).map(|(start, value)| format!("{start}{value}")).collect();
        Description::brief(&Record::from_lines(&lines.join("\n")))
    }

    #[test]
    fn a_word_in_common_does_not_make_two_books_one() {
        // Whether they are the same in a library's own record, and in a shared one.
        for (stored, incoming, expected) in [
            ("Zgodovina Slovencev|Kos|0306406152", "Zgodovina kitajske kuhinje|Wang|9788611172194", [false, false]),
            ("Zgodovina Slovencev|Kos", "Zgodovina kitajske kuhinje|Wang", [false, false]),
            ("Zgodovina Slovencev", "Zgodovina kitajske kuhinje", [true, false]),
            ("Zgodovina Slovencev|Kos", "Kratka zgodovina naroda|Kos", [true, true]),
            ("Pesmi|Kette", "Pesmi|Murn", [true, false]),
            ("Pesmi|Kette|0306406152", "Pesmi|Murn|9788611172194", [false, false]),
            ("Pesmi|Kete|0306406152", "Pesmi in proza|Murn|0306406152", [true, true]),
            ("Poezije|Prešeren", "Poezie|Preseren|0306406152", [true, true]),
            ("Na klancu|Cankar|0306406152", "Organska kemija|Cankar|0306406152", [false, false]),
        ] {
            let judged =
                [false, true].map(|is_shared| are_same_work(&described(stored), &described(incoming), is_shared));
            assert_eq!(judged, expected, "{stored} and {incoming}");
        }
    }
}
