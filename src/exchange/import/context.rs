//! What every step of one import shares.

use std::collections::{BTreeMap, HashSet};

use super::notice::{Notice, Origin, Severity};
use super::report::Totals;
use crate::db::{LibraryId, RecordId};
use crate::formats::marc::merge::Winner;
use crate::support::message::Message;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Keep the records out of the union catalogue.
    pub local_only: bool,
    /// Let a record take an accession number from one that is not in this import.
    pub move_copies: bool,
    /// Replace a stored description even with an unrelated one, or one that someone else has changed, and let the
    /// file win where both it and staff have changed a copy.
    pub overwrite: bool,
    /// Join a record without 000$x to another library's that has its ISBN.
    pub match_isbn: bool,
    /// It comes from a library's administrator, who may not speak for other members of the system.
    pub is_upload: bool,
}

impl Options {
    pub fn winner(self) -> Winner {
        if self.overwrite { Winner::File } else { Winner::Staff }
    }
}

/// Gets each notice. With one about a record that is not loaded come that record's bytes, as the file has them.
type Listener<'a> = Box<dyn FnMut(Notice, &[u8]) + 'a>;

pub struct ImportContext<'a> {
    pub library: LibraryId,
    pub options: Options,
    pub totals: Totals,
    /// Each is warned of only once.
    pub dropped_siglas: HashSet<String>,
    /// Each record that has lost a copy to another, with the last such other, while it still has some.
    pub donors: BTreeMap<RecordId, RecordId>,
    listener: Listener<'a>,
}

impl<'a> ImportContext<'a> {
    pub fn new(library: LibraryId, options: Options, listener: Listener<'a>) -> Self {
        Self {
            library,
            options,
            totals: Totals::default(),
            dropped_siglas: HashSet::new(),
            donors: BTreeMap::new(),
            listener,
        }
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
