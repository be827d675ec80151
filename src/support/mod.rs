//! What every other module may use: the clock, messages, folding and collation, CSV and dates.

pub mod alphabet;
pub mod clock;
pub mod date;
pub mod fold;
pub mod i18n;
pub mod message;
pub mod spellings;
pub mod spreadsheet;
pub mod table;
