//! Parses a query's tokens into an expression.

use std::iter::Peekable;
use std::vec;

use super::expression::{Expression, joined};
use super::lexer::{self, Token};
use super::prefix::Prefix;
use crate::support::message::{Message, message};

const DEEPEST: usize = 16;
pub const MAX_TRUNCATIONS: usize = 12;

impl Expression {
    /// A query that does not parse is taken as plain words, and comes with the reason.
    pub fn read(query: &str, is_local: bool) -> (Self, Option<Message>) {
        match parse(query, is_local) {
            Ok(expression) => (expression, None),
            Err(fault) => (Self::text(Prefix::Keywords, lexer::plain_words(query), false), Some(fault)),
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
