//! A parsed query.

use super::prefix::Prefix;
use super::year_range::years;
use crate::support::message::{Message, message};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expression {
    /// With no parts, every record.
    All(Vec<Self>),
    Any(Vec<Self>),
    Not(Box<Self>),
    Text(Text),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    pub prefix: Prefix,
    pub text: String,
    pub is_phrase: bool,
}

impl Expression {
    pub(super) fn text(prefix: Prefix, text: String, is_phrase: bool) -> Self {
        Self::Text(Text { prefix, text, is_phrase })
    }

    /// The texts that a hit may contain, which leaves out those after NOT.
    pub fn wanted(&self) -> Vec<&Text> {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::wanted).collect(),
            Self::Not(_) => Vec::new(),
            Self::Text(text) => vec![text],
        }
    }

    /// Applies a suffix to each text that has no prefix.
    pub(super) fn with_suffix(self, prefixes: &[Prefix]) -> Self {
        let narrow_all = |parts: Vec<Self>| parts.into_iter().map(|part| part.with_suffix(prefixes)).collect();
        match self {
            Self::All(parts) => Self::All(narrow_all(parts)),
            Self::Any(parts) => Self::Any(narrow_all(parts)),
            Self::Not(part) => Self::Not(Box::new(part.with_suffix(prefixes))),
            Self::Text(Text { prefix: Prefix::Keywords, text, is_phrase }) => {
                joined(Self::Any, prefixes.iter().map(|&prefix| Self::text(prefix, text.clone(), is_phrase)).collect())
            }
            prefixed @ Self::Text(_) => prefixed,
        }
    }

    fn only_excludes(&self) -> bool {
        match self {
            Self::All(parts) => parts.iter().all(Self::only_excludes),
            other => matches!(other, Self::Not(_)),
        }
    }

    pub(super) fn validate(&self, is_local: bool) -> Result<(), Message> {
        match self {
            Self::Any(parts) if parts.iter().any(Self::only_excludes) => Err(message!("query-operator")),
            Self::All(parts) | Self::Any(parts) => parts.iter().try_for_each(|part| part.validate(is_local)),
            Self::Not(part) => part.validate(is_local),
            Self::Text(Text { prefix, .. }) if prefix.is_local() && !is_local => Err(message!("query-local-prefix")),
            Self::Text(Text { prefix: Prefix::Year, text, .. }) if years(text).is_none() => {
                Err(message!("query-years"))
            }
            Self::Text(Text { prefix, text, .. }) if prefix.is_matched_whole() && text.contains('*') => {
                Err(message!("query-whole"))
            }
            Self::Text(_) => Ok(()),
        }
    }
}

/// A single part stands for itself.
pub(super) fn joined(kind: fn(Vec<Expression>) -> Expression, mut parts: Vec<Expression>) -> Expression {
    if parts.len() == 1 { parts.remove(0) } else { kind(parts) }
}
