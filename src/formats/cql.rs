//! The syntax of CQL 1.2, the query language of SRU. What its indexes and relations mean is decided elsewhere.

use std::iter::Peekable;
use std::vec;

const MAX_DEPTH: usize = 16;
const MAX_BOOLEANS: usize = 64;
const BOOLEANS: [&str; 4] = ["and", "or", "not", "prox"];

// From SRU's list of diagnostics.
const SYNTAX_ERROR: u16 = 10;
const BAD_PARENTHESES: u16 = 13;
const BAD_QUOTES: u16 = 14;
const TOO_MANY_BOOLEANS: u16 = 38;

/// A number from SRU's list of diagnostics, and the details that go with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(pub u16, pub String);

impl Diagnostic {
    pub fn of(number: u16, details: impl ToString) -> Self {
        Self(number, details.to_string())
    }
}

/// A relation, a boolean or a sort key with the names of its modifiers, all in lower case. Their values are dropped.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Modified {
    pub name: String,
    pub modifiers: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Clause {
    /// The term still has its backslashes.
    Search {
        index: String,
        relation: Modified,
        term: String,
    },
    Boolean(Box<Self>, Modified, Box<Self>),
    /// A prefix, empty for the default one, stands for a context set within the clause.
    Assigned {
        prefix: String,
        identifier: String,
        clause: Box<Self>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    pub clause: Clause,
    pub sort_keys: Vec<Modified>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Token {
    Sign(&'static str),
    Word(String),
    Quoted(String),
}

const COMPARISONS: [&str; 7] = ["==", "<>", "<=", ">=", "=", "<", ">"];

fn tokens(query: &str) -> Result<Vec<Token>, Diagnostic> {
    let mut tokens = Vec::new();
    let mut rest = query.trim_start();
    while !rest.is_empty() {
        let (token, after) = first_token(rest)?;
        tokens.push(token);
        rest = after.trim_start();
    }
    Ok(tokens)
}

/// The token with which the text begins, and what follows it.
fn first_token(text: &str) -> Result<(Token, &str), Diagnostic> {
    for sign in COMPARISONS.into_iter().chain(["(", ")", "/"]) {
        if let Some(after) = text.strip_prefix(sign) {
            return Ok((Token::Sign(sign), after));
        }
    }
    if let Some(inside) = text.strip_prefix('"') {
        let (quoted, after) = split_at_closing_quote(inside).ok_or_else(|| Diagnostic::of(BAD_QUOTES, inside))?;
        return Ok((Token::Quoted(quoted.to_owned()), after));
    }
    let ends_word = |character: char| character.is_whitespace() || "()=<>\"/".contains(character);
    let (word, after) = text.split_at(text.find(ends_word).unwrap_or(text.len()));
    Ok((Token::Word(word.to_owned()), after))
}

/// The texts before and after the first quote that no backslash escapes.
fn split_at_closing_quote(text: &str) -> Option<(&str, &str)> {
    let mut is_escaped = false;
    for (offset, character) in text.char_indices() {
        if character == '"' && !is_escaped {
            return Some((text.get(..offset)?, text.get(offset + 1..)?));
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    None
}

pub fn parse(text: &str) -> Result<Query, Diagnostic> {
    let mut parser = Parser { tokens: tokens(text)?.into_iter().peekable(), booleans: 0 };
    let clause = parser.query(0)?;
    let mut sort_keys = Vec::new();
    if parser.keyword(&["sortby"]).is_some() {
        while sort_keys.is_empty() || parser.tokens.peek().is_some() {
            let index = parser.term()?;
            sort_keys.push(parser.modified(&index)?);
        }
    }
    if parser.tokens.peek().is_some() { Err(parser.unexpected()) } else { Ok(Query { clause, sort_keys }) }
}

struct Parser {
    tokens: Peekable<vec::IntoIter<Token>>,
    booleans: usize,
}

impl Parser {
    fn unexpected(&mut self) -> Diagnostic {
        match self.tokens.peek() {
            Some(Token::Sign(sign @ ("(" | ")"))) => Diagnostic::of(BAD_PARENTHESES, sign),
            Some(Token::Sign(sign)) => Diagnostic::of(SYNTAX_ERROR, sign),
            Some(Token::Word(text) | Token::Quoted(text)) => Diagnostic::of(SYNTAX_ERROR, text),
            None => Diagnostic::of(SYNTAX_ERROR, "the query ends too soon"),
        }
    }

    /// Consumes the next token if it is one of these signs.
    fn sign(&mut self, among: &[&'static str]) -> Option<&'static str> {
        let Some(&Token::Sign(sign)) = self.tokens.peek() else { return None };
        if !among.contains(&sign) {
            return None;
        }
        self.tokens.next();
        Some(sign)
    }

    fn is_at(&mut self, keyword: &str) -> bool {
        matches!(self.tokens.peek(), Some(Token::Word(word)) if word.eq_ignore_ascii_case(keyword))
    }

    /// Consumes the next token if it is one of these words, in any case.
    fn keyword(&mut self, among: &[&'static str]) -> Option<&'static str> {
        let found = among.iter().copied().find(|keyword| self.is_at(keyword))?;
        self.tokens.next();
        Some(found)
    }

    fn term(&mut self) -> Result<String, Diagnostic> {
        match self.tokens.next_if(|token| !matches!(token, Token::Sign(_))) {
            Some(Token::Word(text) | Token::Quoted(text)) => Ok(text),
            _ => Err(self.unexpected()),
        }
    }

    fn modified(&mut self, name: &str) -> Result<Modified, Diagnostic> {
        let mut modifiers = Vec::new();
        while self.sign(&["/"]).is_some() {
            modifiers.push(self.term()?.to_lowercase());
            if self.sign(&COMPARISONS).is_some() {
                self.term()?;
            }
        }
        Ok(Modified { name: name.to_lowercase(), modifiers })
    }

    fn query(&mut self, depth: usize) -> Result<Clause, Diagnostic> {
        if depth > MAX_DEPTH {
            return Err(Diagnostic::of(BAD_PARENTHESES, format!("at most {MAX_DEPTH} deep")));
        }
        if self.sign(&[">"]).is_some() {
            let first = self.term()?;
            let (prefix, identifier) =
                if self.sign(&["="]).is_some() { (first.to_lowercase(), self.term()?) } else { (String::new(), first) };
            return Ok(Clause::Assigned { prefix, identifier, clause: Box::new(self.query(depth + 1)?) });
        }
        let mut clause = self.search(depth)?;
        while let Some(boolean) = self.keyword(&BOOLEANS) {
            self.booleans += 1;
            if self.booleans > MAX_BOOLEANS {
                return Err(Diagnostic::of(TOO_MANY_BOOLEANS, MAX_BOOLEANS));
            }
            clause = Clause::Boolean(Box::new(clause), self.modified(boolean)?, Box::new(self.search(depth)?));
        }
        Ok(clause)
    }

    fn search(&mut self, depth: usize) -> Result<Clause, Diagnostic> {
        if self.sign(&["("]).is_some() {
            let clause = self.query(depth + 1)?;
            self.sign(&[")"]).ok_or_else(|| Diagnostic::of(BAD_PARENTHESES, "("))?;
            return Ok(clause);
        }
        let first = self.term()?;
        let is_bare_term = BOOLEANS.into_iter().chain(["sortby"]).any(|keyword| self.is_at(keyword));
        let relation = match (self.sign(&COMPARISONS), self.tokens.peek()) {
            (Some(sign), _) => sign.to_owned(),
            (None, Some(Token::Word(_))) if !is_bare_term => self.term()?,
            _ => {
                return Ok(Clause::Search {
                    index: "cql.serverchoice".to_owned(),
                    relation: Modified { name: "=".to_owned(), modifiers: Vec::new() },
                    term: first,
                });
            }
        };
        Ok(Clause::Search { index: first.to_lowercase(), relation: self.modified(&relation)?, term: self.term()? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shape(clause: &Clause) -> String {
        match clause {
            Clause::Search { index, relation, term } => {
                format!("{index} {}{:?} {term}", relation.name, relation.modifiers)
                    .replace("[]", "")
                    .replace("cql.serverchoice = ", "")
            }
            Clause::Boolean(left, boolean, right) => format!("({} {} {})", shape(left), boolean.name, shape(right)),
            Clause::Assigned { prefix, identifier, clause } => format!("{prefix}:{identifier} {}", shape(clause)),
        }
    }

    #[test]
    fn booleans_bind_from_the_left_and_keywords_can_be_terms() {
        for (text, expected) in [
            ("a OR b and c", "((a or b) and c)"),
            ("a or (b not \"c d\")", "(a or (b not c d))"),
            ("DC.Title any/relevant/x=1 \"a \\\" b\"", "dc.title any[\"relevant\", \"x\"] a \\\" b"),
            ("title=and and or", "(title = and and or)"),
            ("> x = \"info:y\" x.title<>z", "x:info:y x.title <> z"),
        ] {
            assert_eq!(shape(&parse(text).unwrap().clause), expected);
        }
        assert_eq!(parse("a sortBy dc.date/sort.descending title").unwrap().sort_keys.len(), 2);
    }

    #[test]
    fn each_error_has_its_diagnostic() {
        let deep = format!("{}a{}", "(".repeat(17), ")".repeat(17));
        let long = ["a"; 66].join(" or ");
        for (text, number) in [
            ("", 10),
            ("a b", 10),
            ("a =", 10),
            ("a sortby", 10),
            ("(a", 13),
            ("a)", 13),
            ("\"a", 14),
            (&deep, 13),
            (&long, 38),
        ] {
            assert_eq!(parse(text).unwrap_err().0, number, "{text}");
        }
    }
}
