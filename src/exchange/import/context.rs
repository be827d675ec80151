//! What every step of one import shares.

use std::collections::HashSet;

use super::notice::{Notice, Origin, Severity};
use super::report::Totals;
use crate::db::LibraryId;
use crate::support::message::Message;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Keep the records out of the union catalogue.
    pub local_only: bool,
    /// Let a record take an accession number from one that is not in this import.
    pub move_copies: bool,
    /// Replace a stored description even with an unrelated one, or one that another library has changed.
    pub overwrite: bool,
    /// Join a record without 000$x to another library's that has its ISBN.
    pub match_isbn: bool,
}

/// Gets each notice. With one about a record that is not loaded come that record's bytes, as the file has them.
type Listener<'a> = Box<dyn FnMut(Notice, &[u8]) + 'a>;

pub struct ImportContext<'a> {
    pub library: LibraryId,
    pub options: Options,
    pub totals: Totals,
    /// Each is warned of only once.
    pub unknown_siglas: HashSet<String>,
    listener: Listener<'a>,
}

impl<'a> ImportContext<'a> {
    pub fn new(library: LibraryId, options: Options, listener: Listener<'a>) -> Self {
        Self { library, options, totals: Totals::default(), unknown_siglas: HashSet::new(), listener }
    }

    pub fn reject(&mut self, origin: Origin, cause: Message, raw: &[u8]) {
        self.totals.rejected += 1;
        (self.listener)(Notice { severity: Severity::Rejected, origin: Some(origin), cause }, raw);
    }

    /// Leaves out a record whose number an earlier one in the same import had. The import stays clean.
    pub fn skip_repeat(&mut self, origin: Origin, cause: Message, raw: &[u8]) {
        self.totals.repeated += 1;
        (self.listener)(Notice { severity: Severity::Warning, origin: Some(origin), cause }, raw);
    }

    pub fn warn(&mut self, origin: Option<&Origin>, cause: Message) {
        (self.listener)(Notice { severity: Severity::Warning, origin: origin.cloned(), cause }, &[]);
    }
}
