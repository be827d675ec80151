//! Scores a record's relevance to a query.

use anyhow::Result;
use tantivy::Term;

use super::matching::{Word, words};
use super::schema::{Mark, WORDED, altered_words, title_print};
use super::searcher::Catalogue;
use super::stem::stem;
use super::syntax::{Expression, Prefix};
use crate::support::fold::fold;

/// Further words of a query still decide what matches.
const MAX_RANKING_WORDS: usize = 24;
// What a word earns, times its rarity. The exact form anywhere outweighs another form in the title.
const EXACT: f32 = 2.5;
const IN_TITLE_PROPER: f32 = 2.0;
const IN_TITLE: f32 = 1.5;
const FORM_IN_TITLE: f32 = 1.5;
const IN_PERSON: f32 = 6.0;
const IN_BODY: f32 = 3.5;
const FORM_IN_SUBJECT: f32 = 0.8;
const AS_SPELT: f32 = 1.5;
/// Only parts equals, since many readers leave accents out.
const SPELT_OTHERWISE: f32 = -0.02;
// What a record earns, times the rarity of the whole query.
pub const TITLE_COVERED: f32 = 4.0;
const WHOLE_TITLE: f32 = 2.5;

/// What makes a record relevant to one query.
#[derive(Default)]
pub struct Evidence {
    /// Each with its weight, and whether it is a word of the title proper.
    pub signs: Vec<(Term, f32, bool)>,
    /// Words that begin so count in a title or a name.
    pub starts: Vec<(Term, f32)>,
    pub rarity: f32,
}

impl Catalogue<'_> {
    pub(super) fn evidence(&self, expression: &Expression) -> Result<Evidence> {
        let texts: Vec<_> = expression.wanted().into_iter().filter(|it| WORDED.contains(&it.prefix)).collect();
        let mut wanted: Vec<_> = texts.iter().flat_map(|it| words(&it.text)).take(MAX_RANKING_WORDS).collect();
        wanted.sort_unstable();
        wanted.dedup();
        let altered: Vec<_> = texts.iter().flat_map(|it| altered_words(&it.text)).collect();

        let (fields, mut evidence) = (self.fields, Evidence::default());
        for Word { text, is_truncated } in &wanted {
            let anywhere = fields.word(Prefix::Keywords, text);
            let (stem, mut records) = (stem(text), 1);
            for form in fields.forms(Prefix::Keywords, &stem) {
                records += self.searcher.doc_freq(&form)?;
            }
            let rarity = (2.0 + self.searcher.num_docs() as f32 / records as f32).ln();
            evidence.rarity += rarity;
            if *is_truncated {
                let starts = [(Prefix::Title, IN_TITLE), (Prefix::Person, IN_TITLE)];
                evidence.starts.extend(starts.map(|(prefix, weight)| (fields.word(prefix, text), weight * rarity)));
            }
            let spelling = match altered.iter().find(|(_, folded)| folded == text) {
                Some((spelt, _)) => (fields.mark(Mark::Altered, spelt), AS_SPELT),
                None => (fields.mark(Mark::Altered, text), SPELT_OTHERWISE),
            };
            let signs = [
                (anywhere, EXACT),
                (fields.word(Prefix::Title, text), IN_TITLE),
                (fields.word(Prefix::Person, text), IN_PERSON),
                (fields.word(Prefix::Body, text), IN_BODY),
            ];
            let forms = [(Prefix::Title, FORM_IN_TITLE), (Prefix::Subject, FORM_IN_SUBJECT)];
            let forms =
                forms.into_iter().flat_map(|(prefix, weight)| fields.forms(prefix, &stem).map(move |it| (it, weight)));
            let signs = signs.into_iter().chain(forms).chain([spelling]);
            evidence.signs.extend(signs.map(|(term, weight)| (term, weight * rarity, false)));
            evidence.signs.push((fields.mark(Mark::TitleProper, text), IN_TITLE_PROPER * rarity, true));
        }
        for text in texts.iter().take(4) {
            let whole = fields.mark(Mark::WholeTitle, title_print(&fold(&text.text)));
            evidence.signs.push((whole, WHOLE_TITLE * evidence.rarity, false));
        }
        Ok(evidence)
    }
}
