//! Character sets: decoding them, and telling them from the bytes, since declarations are often wrong.

mod detect;
mod encoding;
mod marc8;
mod plausibility;
mod repair;
mod tables;
#[cfg(test)]
mod tests;

pub use detect::{Sample, is_damaged_utf8, utf_16};
pub use encoding::Charset;
pub use marc8::{has_escape, with_escapes_applied};
pub use repair::undo_double_encoding;
