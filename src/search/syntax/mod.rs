//! The query language: words, phrases, `*`, prefixes and suffixes, AND, OR, NOT and brackets.

mod lexer;
#[cfg(test)]
mod tests;

use std::iter::Peekable;
use std::ops::RangeInclusive;
use std::vec;

use self::lexer::Token;
use crate::support::message::{Message, message};

const DEEPEST: usize = 16;
pub const MAX_TRUNCATIONS: usize = 12;

/// What a prefix such as `AU=`, or a suffix such as `/AU`, searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Keywords,
    Person,
    Body,
    Title,
    OriginalTitle,
    Series,
    Subject,
    Publisher,
    Place,
    Year,
    Language,
    Udc,
    Isbn,
    Issn,
    Id,
    AccessionNumber,
    CallNumber,
    LoanNumber,
}

impl Prefix {
    pub const ALL: [(&str, Self); 18] = [
        ("KW", Self::Keywords),
        ("AU", Self::Person),
        ("CB", Self::Body),
        ("TI", Self::Title),
        ("TO", Self::OriginalTitle),
        ("CL", Self::Series),
        ("SU", Self::Subject),
        ("PU", Self::Publisher),
        ("PP", Self::Place),
        ("PY", Self::Year),
        ("LA", Self::Language),
        ("UC", Self::Udc),
        ("BN", Self::Isbn),
        ("SP", Self::Issn),
        ("ID", Self::Id),
        ("IN", Self::AccessionNumber),
        ("SG", Self::CallNumber),
        ("CN", Self::LoanNumber),
    ];

    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|(own, _)| own.eq_ignore_ascii_case(code)).map(|(_, prefix)| prefix)
    }

    /// It searches copies, so it means something only within one library.
    pub fn is_local(self) -> bool {
        matches!(self, Self::AccessionNumber | Self::CallNumber | Self::LoanNumber)
    }

    pub fn is_matched_whole(self) -> bool {
        matches!(self, Self::Language | Self::Id | Self::AccessionNumber | Self::LoanNumber)
    }

    fn takes_one_word(self) -> bool {
        self.is_matched_whole() || matches!(self, Self::Year | Self::Udc)
    }
}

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
    /// A query that does not parse is taken as plain words, and comes with the reason.
    pub fn read(query: &str, is_local: bool) -> (Self, Option<Message>) {
        match parse(query, is_local) {
            Ok(expression) => (expression, None),
            Err(fault) => (Self::text(Prefix::Keywords, lexer::plain_words(query), false), Some(fault)),
        }
    }

    fn text(prefix: Prefix, text: String, is_phrase: bool) -> Self {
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
    fn narrowed(self, to: &[Prefix]) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(|part| part.narrowed(to)).collect();
        match self {
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
            Self::Not(part) => Self::Not(Box::new(part.narrowed(to))),
            Self::Text(Text { prefix: Prefix::Keywords, text, is_phrase }) => {
                joined(Self::Any, to.iter().map(|&prefix| Self::text(prefix, text.clone(), is_phrase)).collect())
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

    fn check(&self, is_local: bool) -> Result<(), Message> {
        match self {
            Self::Any(parts) if parts.iter().any(Self::only_excludes) => Err(message!("query-operator")),
            Self::All(parts) | Self::Any(parts) => parts.iter().try_for_each(|part| part.check(is_local)),
            Self::Not(part) => part.check(is_local),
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

/// `1995`, `199*`, or a range with `:`, `-` or `..`, either end of which may be left out.
pub fn years(text: &str) -> Option<RangeInclusive<u16>> {
    let year = |digits: &str| digits.parse().ok().filter(|_| digits.len() == 4 && !digits.starts_with('+'));
    if let Some(start) = text.strip_suffix('*').filter(|start| !start.is_empty()) {
        return Some(year(&format!("{start:0<4}"))?..=year(&format!("{start:9<4}"))?);
    }
    let (first, last) = text.split_once("..").or_else(|| text.split_once([':', '-', '–'])).unwrap_or((text, text));
    let (first, last) = match (first, last) {
        ("", last) => (0, year(last)?),
        (first, "") => (year(first)?, 9999),
        (first, last) => (year(first)?, year(last)?),
    };
    Some(first.min(last)..=first.max(last))
}

/// What a form's field means as a command. Whatever the text holds stays text.
pub fn clause(code: &str, text: &str) -> Option<String> {
    let is_code = matches!(Prefix::from_code(code)?, Prefix::Udc | Prefix::CallNumber);
    let text = text.trim();
    if !text.contains(char::is_alphanumeric) {
        return None;
    }
    let is_harmless = |token: &Token| matches!(token, Token::Word(_) | Token::Quoted(_));
    let reads_as_typed = lexer::tokens(&format!("{code}={text}")).is_ok_and(|it| it.iter().skip(1).all(is_harmless));
    Some(match () {
        () if reads_as_typed => format!("{code}={text}"),
        () if is_code => format!("{code}=\"{}\"", text.replace(lexer::QUOTES, "")),
        () => format!("{code}={}", lexer::harmless_words(text)),
    })
}

fn joined(kind: fn(Vec<Expression>) -> Expression, mut parts: Vec<Expression>) -> Expression {
    if parts.len() == 1 { parts.remove(0) } else { kind(parts) }
}

fn parse(query: &str, is_local: bool) -> Result<Expression, Message> {
    if ["", "*"].contains(&query.trim()) {
        return Ok(Expression::All(Vec::new()));
    }
    if query.matches('*').count() > MAX_TRUNCATIONS {
        return Err(message!("query-truncations", limit = MAX_TRUNCATIONS));
    }
    let mut parser = Parser(lexer::tokens(query)?.into_iter().peekable());
    let expression = parser.alternatives(Prefix::Keywords, 0)?;
    if parser.0.next().is_some() {
        return Err(message!("query-brackets"));
    }
    expression.check(is_local).map(|()| expression)
}

struct Parser(Peekable<vec::IntoIter<Token>>);

impl Parser {
    fn takes(&mut self, token: &Token) -> bool {
        self.0.next_if_eq(token).is_some()
    }

    fn alternatives(&mut self, prefix: Prefix, depth: usize) -> Result<Expression, Message> {
        if depth > DEEPEST {
            return Err(message!("query-depth", limit = DEEPEST));
        }
        let mut parts = vec![self.conditions(prefix, depth)?];
        while self.takes(&Token::Or) {
            if self.takes(&Token::Not) {
                return Err(message!("query-operator"));
            }
            parts.push(self.conditions(prefix, depth)?);
        }
        Ok(joined(Expression::Any, parts))
    }

    fn conditions(&mut self, prefix: Prefix, depth: usize) -> Result<Expression, Message> {
        let mut parts = Vec::new();
        while parts.is_empty() || !matches!(self.0.peek(), None | Some(Token::Or | Token::Close)) {
            let is_joined = !parts.is_empty() && self.takes(&Token::And);
            match (self.takes(&Token::Not), self.operand(prefix, depth)?, parts.last_mut()) {
                (true, excluded, _) => parts.push(Expression::Not(Box::new(excluded))),
                // Words that follow one another stay together: they may be a whole title, or an ISBN.
                (_, Expression::Text(next), Some(Expression::Text(last)))
                    if !is_joined && [&next, last].iter().all(|it| it.prefix == Prefix::Keywords && !it.is_phrase) =>
                {
                    last.text.extend([" ", &next.text]);
                }
                (_, operand, _) => parts.push(operand),
            }
        }
        Ok(joined(Expression::All, parts))
    }

    fn operand(&mut self, prefix: Prefix, depth: usize) -> Result<Expression, Message> {
        let operand = match self.0.next() {
            Some(Token::Prefix(prefix)) => return self.prefixed(prefix, depth),
            Some(Token::Word(word)) => Expression::text(prefix, word, false),
            Some(Token::Quoted(words)) => Expression::text(prefix, words, true),
            Some(Token::Open) => {
                let group = self.alternatives(prefix, depth + 1)?;
                self.takes(&Token::Close).then_some(group).ok_or_else(|| message!("query-brackets"))?
            }
            Some(Token::Close) => return Err(message!("query-brackets")),
            _ => return Err(message!("query-operator")),
        };
        Ok(match self.0.next_if(|token| matches!(token, Token::Suffix(_))) {
            Some(Token::Suffix(prefixes)) => operand.narrowed(&prefixes),
            _ => operand,
        })
    }

    /// A prefix holds until the next operator, bracket or prefix.
    fn prefixed(&mut self, prefix: Prefix, depth: usize) -> Result<Expression, Message> {
        let mut parts = match self.0.peek() {
            Some(Token::Open) => return self.operand(prefix, depth),
            Some(Token::Word(_) | Token::Quoted(_)) => vec![self.operand(prefix, depth)?],
            _ => return Err(message!("query-empty-prefix")),
        };
        while !prefix.takes_one_word() && matches!(self.0.peek(), Some(Token::Word(_) | Token::Quoted(_))) {
            let has_suffix = matches!(self.0.clone().nth(1), Some(Token::Suffix(_)));
            match (self.operand(if has_suffix { Prefix::Keywords } else { prefix }, depth)?, parts.last_mut()) {
                (Expression::Text(next), Some(Expression::Text(last)))
                    if !has_suffix && last.prefix == prefix && !next.is_phrase && !last.is_phrase =>
                {
                    last.text.extend([" ", &next.text]);
                }
                (operand, _) => parts.push(operand),
            }
        }
        Ok(joined(Expression::All, parts))
    }
}
