//! Tells a corrected title from the title of another book.

use std::collections::HashSet;

use crate::formats::marc::Description;
use crate::support::fold::fold;

const STOP_WORDS: [&str; 16] =
    ["the", "and", "for", "der", "die", "das", "und", "les", "des", "del", "ali", "pri", "kot", "von", "with", "from"];
const MIN_WORD_LENGTH: usize = 3;
const STEM_LENGTH: usize = 5;

/// Whether two titles could be versions of one: they share the start of a significant word, or most of their spelling.
/// Any title may follow an empty one.
pub fn are_related(stored: &Description, incoming: &Description) -> bool {
    let stored = folded_titles(stored);
    let incoming = folded_titles(incoming);
    stored.is_empty() || are_spelled_alike(&stored, &incoming) || share_a_stem(&stored, &incoming)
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

fn share_a_stem(stored: &str, incoming: &str) -> bool {
    let is_significant = |word: &&str| word.chars().count() >= MIN_WORD_LENGTH && !STOP_WORDS.contains(word);
    let stem = |word: &str| word.chars().take(STEM_LENGTH).collect::<String>();
    let stems: HashSet<_> = stored.split(' ').filter(is_significant).map(stem).collect();
    incoming.split(' ').any(|word| stems.contains(&stem(word)))
}
