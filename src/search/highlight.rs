//! Finds the query's words in a text that is shown.

use super::matching::{Word, words};
use super::schema::WORD_PREFIXES;
use super::stem::{hardened_stem, softened_forms, stem};
use super::syntax::Expression;
use crate::support::fold::fold;

pub struct Fragment<'a> {
    pub text: &'a str,
    pub is_match: bool,
}

#[derive(Default)]
pub struct Highlighter {
    stems: Vec<String>,
    /// Softened forms, which are matched exactly.
    forms: Vec<String>,
    /// The prefixes of the query's truncated words.
    starts: Vec<String>,
}

impl Highlighter {
    pub fn new(expression: &Expression) -> Self {
        let mut highlighter = Self::default();
        let texts = expression.wanted().into_iter().filter(|text| WORD_PREFIXES.contains(&text.prefix));
        for Word { text, is_truncated } in texts.flat_map(|text| words(&text.text)) {
            if is_truncated {
                highlighter.starts.push(text);
            } else {
                highlighter.stems.extend([stem(&text)].into_iter().chain(hardened_stem(&text)));
                highlighter.forms.extend(softened_forms(&text));
            }
        }
        highlighter
    }

    /// The whole text, cut into matches and what stands between them.
    pub fn runs<'a>(&self, text: &'a str) -> Vec<Fragment<'a>> {
        let is_separator = |character: char| !character.is_alphanumeric();
        let mut runs = Vec::new();
        let mut plain_start = 0;
        let mut offset = 0;
        for piece in text.split_inclusive(is_separator) {
            let word = piece.trim_end_matches(is_separator);
            if !word.is_empty() && self.matches(word) {
                runs.extend(text.get(plain_start..offset).map(|text| Fragment { text, is_match: false }));
                runs.push(Fragment { text: word, is_match: true });
                plain_start = offset + word.len();
            }
            offset += piece.len();
        }
        runs.extend(text.get(plain_start..).map(|text| Fragment { text, is_match: false }));
        runs
    }

    fn matches(&self, word: &str) -> bool {
        let is_wanted = |word: &str| {
            self.stems.contains(&stem(word))
                || self.forms.iter().any(|form| form == word)
                || self.starts.iter().any(|start| word.starts_with(start))
        };
        !(self.stems.is_empty() && self.starts.is_empty()) && fold(word).split_whitespace().any(is_wanted)
    }
}
