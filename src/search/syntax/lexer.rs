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
    let mut tokens = Vec::new();
    let mut rest = query.trim_start();
    while !rest.is_empty() {
        rest = read_token(rest, &mut tokens)?.trim_start();
    }
    // In "to be or not to be" they are words, so operators need capitals, unless the query has a prefix or a suffix.
    let is_command = tokens.iter().any(|token| matches!(token, Token::Prefix(_) | Token::Suffix(_)));
    let operator = |token: Token| {
        let Token::Word(word) = &token else { return token };
        let is_named = |name: &str| word == name || is_command && word.eq_ignore_ascii_case(name);
        OPERATORS.into_iter().find(|(name, _)| is_named(name)).map_or(token, |(_, operator)| operator)
    };
    Ok(tokens.into_iter().map(operator).collect())
}

/// Reads from the start of `text`, and returns the rest.
fn read_token<'a>(text: &'a str, tokens: &mut Vec<Token>) -> Result<&'a str, Message> {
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
        let after =
            text.trim_start_matches(|character: char| character.is_ascii_digit() || " -–:.".contains(character));
        let range =
            text.strip_suffix(after).unwrap_or(text).trim_end_matches(|character: char| !character.is_ascii_digit());
        if range.contains(' ') && years(&range.replace(' ', "")).is_some() {
            tokens.push(Token::Word(range.replace(' ', "")));
            let (_, rest) = text.split_at(range.len());
            return Ok(rest);
        }
    }
    let ends_word =
        |character: char| character.is_whitespace() || "()".contains(character) || QUOTES.contains(&character);
    let (word, rest) = text.split_at(text.find(ends_word).unwrap_or(text.len()));
    let (word, suffix) = without_suffix(word);
    if !word.is_empty() {
        tokens.push(Token::Word(word.to_owned()));
    }
    tokens.extend(suffix.map(Token::Suffix));
    Ok(rest)
}

/// The two letters before `=`, known or not, and what follows the sign.
fn prefix(text: &str) -> Option<(&str, &str)> {
    let (code_length, _) = text.char_indices().nth(2)?;
    let (code, rest) = text.split_at(code_length);
    let is_known = Prefix::from_code(&serbian_latin(code)).is_some();
    if !is_known && !code.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return None;
    }
    // Titles have "Na tu = Here", so only a known code may stand apart from its sign.
    let rest = if is_known { rest.trim_start() } else { rest };
    Some((code, rest.strip_prefix('=')?))
}

fn without_suffix(word: &str) -> (&str, Option<Vec<Prefix>>) {
    let Some((bare, codes)) = word.rsplit_once('/') else { return (word, None) };
    let prefixes: Option<Vec<_>> = serbian_latin(codes).split(',').map(Prefix::from_code).collect();
    if prefixes.is_some() { (bare, prefixes) } else { (word, None) }
}

/// A class number has brackets and quotes of its own: `94(497.4)"19"`.
fn notation_length(text: &str) -> usize {
    let mut depth = 0;
    for (offset, character) in text.char_indices() {
        depth += i32::from(character == '(') - i32::from(character == ')');
        if character.is_whitespace() || depth < 0 {
            return offset;
        }
    }
    text.len()
}

/// The words of a query that does not parse, without what was meant as its commands.
pub fn plain_words(query: &str) -> String {
    let spaced = query.replace(|character: char| "()*".contains(character) || QUOTES.contains(&character), " ");
    let words = spaced.split_whitespace().filter(|word| OPERATORS.iter().all(|(name, _)| name != word));
    let bare_words = words.map(|word| {
        let unprefixed = prefix(word).map_or(word, |(_, rest)| rest);
        let (bare, _) = without_suffix(unprefixed);
        bare
    });
    let words: Vec<_> = bare_words.collect();
    if words.is_empty() { spaced } else { words.join(" ") }
}

/// The same words, none of which can be read as a command.
pub fn escaped_words(text: &str) -> String {
    let spaced = text.replace(|character: char| "()=/".contains(character) || QUOTES.contains(&character), " ");
    let quoted = |word: &str| {
        let is_operator = OPERATORS.iter().any(|(name, _)| name.eq_ignore_ascii_case(word));
        if is_operator { format!("\"{word}\"") } else { word.to_owned() }
    };
    spaced.split_whitespace().map(quoted).collect::<Vec<_>>().join(" ")
}
