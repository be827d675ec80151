//! Parses a query's tokens into an expression.

use std::iter::Peekable;
use std::vec;

use super::expression::{Expression, Text, joined};
use super::lexer::{self, Token};
use super::prefix::Prefix;
use crate::support::message::{Message, message};

const MAX_DEPTH: usize = 16;
pub const MAX_TRUNCATIONS: usize = 12;

impl Expression {
    /// A query that does not parse is taken as plain words, and comes with the reason.
    pub fn read(query: &str, is_local: bool) -> (Self, Option<Message>) {
        match parse(query, is_local) {
            Ok(expression) => (expression, None),
            Err(error) => (Self::text(Prefix::Keywords, lexer::plain_words(query), false), Some(error)),
        }
    }
}

pub(super) fn parse(query: &str, is_local: bool) -> Result<Expression, Message> {
    if ["", "*"].contains(&query.trim()) {
        return Ok(Expression::All(Vec::new()));
    }
    if query.matches('*').count() > MAX_TRUNCATIONS {
        return Err(message!("query-truncations", limit = MAX_TRUNCATIONS));
    }
    let mut parser = Parser { tokens: lexer::tokens(query)?.into_iter().peekable() };
    let expression = parser.disjunction(Prefix::Keywords, 0)?;
    if parser.tokens.peek().is_some() {
        return Err(message!("query-brackets"));
    }
    expression.validate(is_local)?;
    Ok(expression)
}

/// Recursive descent. Each method takes the prefix in force and the depth of brackets.
struct Parser {
    tokens: Peekable<vec::IntoIter<Token>>,
}

impl Parser {
    /// Consumes the next token if it is this one.
    fn accept(&mut self, token: &Token) -> bool {
        self.tokens.next_if_eq(token).is_some()
    }

    fn disjunction(&mut self, prefix: Prefix, depth: usize) -> Result<Expression, Message> {
        if depth > MAX_DEPTH {
            return Err(message!("query-depth", limit = MAX_DEPTH));
        }
        let mut parts = vec![self.conjunction(prefix, depth)?];
        while self.accept(&Token::Or) {
            if self.accept(&Token::Not) {
                return Err(message!("query-operator"));
            }
            parts.push(self.conjunction(prefix, depth)?);
        }
        Ok(joined(Expression::Any, parts))
    }

    fn conjunction(&mut self, prefix: Prefix, depth: usize) -> Result<Expression, Message> {
        let mut parts = Vec::new();
        while parts.is_empty() || !matches!(self.tokens.peek(), None | Some(Token::Or | Token::Close)) {
            let is_joined = !parts.is_empty() && self.accept(&Token::And);
            let is_excluded = self.accept(&Token::Not);
            let operand = self.operand(prefix, depth)?;
            let is_plain = |text: &Text| text.prefix == Prefix::Keywords && !text.is_phrase;
            match (operand, parts.last_mut()) {
                (operand, _) if is_excluded => parts.push(Expression::Not(Box::new(operand))),
                // Words that follow one another stay together: they may be a whole title, or an ISBN.
                (Expression::Text(next), Some(Expression::Text(last)))
                    if !is_joined && is_plain(&next) && is_plain(last) =>
                {
                    last.text.extend([" ", &next.text]);
                }
                (operand, _) => parts.push(operand),
            }
        }
        Ok(joined(Expression::All, parts))
    }

    fn operand(&mut self, prefix: Prefix, depth: usize) -> Result<Expression, Message> {
        let operand = match self.tokens.next() {
            Some(Token::Prefix(prefix)) => return self.prefixed(prefix, depth),
            Some(Token::Word(word)) => Expression::text(prefix, word, false),
            Some(Token::Quoted(words)) => Expression::text(prefix, words, true),
            Some(Token::Open) => {
                let group = self.disjunction(prefix, depth + 1)?;
                if !self.accept(&Token::Close) {
                    return Err(message!("query-brackets"));
                }
                group
            }
            Some(Token::Close) => return Err(message!("query-brackets")),
            _ => return Err(message!("query-operator")),
        };
        Ok(match self.tokens.next_if(|token| matches!(token, Token::Suffix(_))) {
            Some(Token::Suffix(prefixes)) => operand.with_suffix(&prefixes),
            _ => operand,
        })
    }

    /// A prefix holds until the next operator, bracket or prefix.
    fn prefixed(&mut self, prefix: Prefix, depth: usize) -> Result<Expression, Message> {
        let mut parts = match self.tokens.peek() {
            Some(Token::Open) => return self.operand(prefix, depth),
            Some(Token::Word(_) | Token::Quoted(_)) => vec![self.operand(prefix, depth)?],
            _ => return Err(message!("query-empty-prefix")),
        };
        while !prefix.takes_one_word() && matches!(self.tokens.peek(), Some(Token::Word(_) | Token::Quoted(_))) {
            let has_suffix = matches!(self.tokens.clone().nth(1), Some(Token::Suffix(_)));
            let operand = self.operand(if has_suffix { Prefix::Keywords } else { prefix }, depth)?;
            match (operand, parts.last_mut()) {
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
