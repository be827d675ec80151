//! The query language: words, phrases, `*`, prefixes and suffixes, AND, OR, NOT and brackets.

mod clause;
mod expression;
mod lexer;
mod parser;
mod prefix;
#[cfg(test)]
mod tests;
mod year_range;

pub use clause::clause;
pub use expression::{Expression, Text};
pub use parser::MAX_TRUNCATIONS;
pub use prefix::Prefix;
pub use year_range::years;
