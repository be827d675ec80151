//! Finds the query's words in a text that is shown.

use super::matching::{Word, words};
use super::schema::WORDED;
use super::stem::{hardened_stem, softened_forms, stem};
use super::syntax::Expression;
use crate::support::fold::fold;

pub struct Run<'a> {
    pub text: &'a str,
    pub is_match: bool,
}

#[derive(Default)]
pub struct Highlighter {
    stems: Vec<String>,
    forms: Vec<String>,
    starts: Vec<String>,
}

impl Highlighter {
    pub fn new(expression: &Expression) -> Self {
        let mut it = Self::default();
        let texts = expression.wanted().into_iter().filter(|text| WORDED.contains(&text.prefix));
        for Word { text, is_truncated } in texts.flat_map(|text| words(&text.text)) {
            if is_truncated {
                it.starts.push(text);
            } else {
                it.stems.extend([stem(&text)].into_iter().chain(hardened_stem(&text)));
                it.forms.extend(softened_forms(&text));
            }
        }
        it
    }

    /// Together the runs are the whole text.
    pub fn runs<'a>(&self, text: &'a str) -> Vec<Run<'a>> {
        let (mut runs, mut done, mut at) = (Vec::new(), 0, 0);
        for piece in text.split_inclusive(|it: char| !it.is_alphanumeric()) {
            let word = piece.trim_end_matches(|it: char| !it.is_alphanumeric());
            if !word.is_empty() && self.matches(word) {
                runs.extend(text.get(done..at).map(|text| Run { text, is_match: false }));
                runs.push(Run { text: word, is_match: true });
                done = at + word.len();
            }
            at += piece.len();
        }
        runs.extend(text.get(done..).map(|text| Run { text, is_match: false }));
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
