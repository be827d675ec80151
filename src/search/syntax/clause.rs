//! Writes a field of the search form as a part of a query.

use super::lexer::{self, Token};
use super::prefix::Prefix;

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
