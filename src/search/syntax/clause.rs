//! Writes a field of the search form as a part of a query.

use super::lexer::{self, Token};
use super::prefix::Prefix;

/// The text under the prefix `code`, escaped so that nothing in it is read as a command. `None` if it has no words.
pub fn clause(code: &str, text: &str) -> Option<String> {
    let is_notation = matches!(Prefix::from_code(code)?, Prefix::Udc | Prefix::CallNumber);
    let text = text.trim();
    if !text.contains(char::is_alphanumeric) {
        return None;
    }
    let clause = format!("{code}={text}");
    let is_plain_text = |token: &Token| matches!(token, Token::Word(_) | Token::Quoted(_));
    let reads_as_typed = lexer::tokens(&clause).is_ok_and(|tokens| tokens.iter().skip(1).all(is_plain_text));
    Some(if reads_as_typed {
        clause
    } else if is_notation {
        format!("{code}=\"{}\"", text.replace(lexer::QUOTES, ""))
    } else {
        format!("{code}={}", lexer::escaped_words(text))
    })
}
