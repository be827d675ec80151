//! Cuts a query into tokens.

use super::prefix::Prefix;
use super::year_range::years;
use crate::support::fold::serbian_latin;
use crate::support::message::{Message, message};

pub const QUOTES: [char; 6] = ['"', '“', '”', '„', '»', '«'];
const OPERATORS: [(&str, Token); 3] = [("AND", Token::And), ("OR", Token::Or), ("NOT", Token::Not)];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Word(String),
    Quoted(String),
    Prefix(Prefix),
    Suffix(Vec<Prefix>),
    Open,
    Close,
    And,
    Or,
    Not,
}

pub fn tokens(query: &str) -> Result<Vec<Token>, Message> {
    let (mut tokens, mut rest) = (Vec::new(), query.trim_start());
    while !rest.is_empty() {
        rest = next(rest, &mut tokens)?.trim_start();
    }
    // In "to be or not to be" they are words. Beside a prefix or a suffix, case does not matter.
    let is_command = tokens.iter().any(|token| matches!(token, Token::Prefix(_) | Token::Suffix(_)));
    let operator = |token: Token| {
        let Token::Word(word) = &token else { return token };
        let is_it = |name: &str| word == name || is_command && word.eq_ignore_ascii_case(name);
        OPERATORS.into_iter().find(|(name, _)| is_it(name)).map_or(token, |(_, operator)| operator)
    };
    Ok(tokens.into_iter().map(operator).collect())
}

/// Reads from the start of `text`, and returns the rest.
fn next<'a>(text: &'a str, tokens: &mut Vec<Token>) -> Result<&'a str, Message> {
    for (sign, token) in [('(', Token::Open), (')', Token::Close)] {
        if let Some(rest) = text.strip_prefix(sign) {
            tokens.push(token);
            return Ok(rest);
        }
    }
    if let Some(quoted) = text.strip_prefix(QUOTES) {
        let (words, rest) = quoted.split_once(QUOTES).ok_or_else(|| message!("query-quotes"))?;
        tokens.push(Token::Quoted(words.to_owned()));
        return Ok(rest);
    }
    if let Some((code, rest)) = prefix(text) {
        let known =
            Prefix::from_code(&serbian_latin(code)).ok_or_else(|| message!("query-unknown-prefix", prefix = code))?;
        tokens.push(Token::Prefix(known));
        return Ok(rest);
    }
    if matches!(tokens.last(), Some(Token::Prefix(Prefix::Udc | Prefix::CallNumber))) {
        let (notation, rest) = text.split_at(notation_length(text));
        tokens.push(Token::Word(notation.to_owned()));
        return Ok(rest);
    }
    if matches!(tokens.last(), Some(Token::Prefix(Prefix::Year))) {
        let after = text.trim_start_matches(|it: char| it.is_ascii_digit() || " -–:.".contains(it));
        let range = text.strip_suffix(after).unwrap_or(text).trim_end_matches(|it: char| !it.is_ascii_digit());
        if range.contains(' ') && years(&range.replace(' ', "")).is_some() {
            tokens.push(Token::Word(range.replace(' ', "")));
            return Ok(text.split_at(range.len()).1);
        }
    }
    let ends_word = |it: char| it.is_whitespace() || "()".contains(it) || QUOTES.contains(&it);
    let (word, rest) = text.split_at(text.find(ends_word).unwrap_or(text.len()));
    let (word, suffix) = without_suffix(word);
    tokens
        .extend((!word.is_empty()).then(|| Token::Word(word.to_owned())).into_iter().chain(suffix.map(Token::Suffix)));
    Ok(rest)
}

fn prefix(text: &str) -> Option<(&str, &str)> {
    let (code, rest) = text.split_at(text.char_indices().nth(2)?.0);
    let is_known = Prefix::from_code(&serbian_latin(code)).is_some();
    if !is_known && !code.bytes().all(|it| it.is_ascii_alphabetic()) {
        return None;
    }
    // Titles have "Na tu = Here", so only a known code may stand apart from its sign.
    let rest = if is_known { rest.trim_start() } else { rest };
    Some((code, rest.strip_prefix('=')?))
}

fn without_suffix(word: &str) -> (&str, Option<Vec<Prefix>>) {
    let suffixed = word.rsplit_once('/').and_then(|(word, codes)| {
        Some((word, Some(serbian_latin(codes).split(',').map(Prefix::from_code).collect::<Option<Vec<_>>>()?)))
    });
    suffixed.unwrap_or((word, None))
}

/// A class number has brackets and quotes of its own: `94(497.4)"19"`.
fn notation_length(text: &str) -> usize {
    let mut depth = 0;
    let ends = |character: char| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        character.is_whitespace() || depth < 0
    };
    text.find(ends).unwrap_or(text.len())
}

/// The words of a query that does not parse, without what was meant as its commands.
pub fn plain_words(query: &str) -> String {
    let spaced = query.replace(|it: char| "()*".contains(it) || QUOTES.contains(&it), " ");
    let words = spaced.split_whitespace().filter(|word| OPERATORS.iter().all(|(name, _)| name != word));
    let words: Vec<_> = words.map(|word| without_suffix(prefix(word).map_or(word, |(_, rest)| rest)).0).collect();
    if words.is_empty() { spaced } else { words.join(" ") }
}

/// The same words, none of which can be read as a command.
pub fn harmless_words(text: &str) -> String {
    let spaced = text.replace(|it: char| "()=/".contains(it) || QUOTES.contains(&it), " ");
    let quoted = |word: &str| {
        let is_operator = OPERATORS.iter().any(|(name, _)| name.eq_ignore_ascii_case(word));
        if is_operator { format!("\"{word}\"") } else { word.to_owned() }
    };
    spaced.split_whitespace().map(quoted).collect::<Vec<_>>().join(" ")
}
