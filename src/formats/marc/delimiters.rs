//! The control characters that divide a record, in ISO 2709 and in the database alike.

pub(super) const FIELD_END: char = '\u{1e}';
pub(super) const SUBFIELD_START: char = '\u{1f}';
