//! Counts the incoming copies whose number is also a member's card.

use anyhow::Result;

use super::incoming::Incoming;
use crate::db::{Connection, LibraryId};
use crate::holdings::Copy;
use crate::members;
use crate::support::message::{Message, message};

const MAX_EXAMPLES: usize = 5;

#[derive(Default)]
pub struct CardClashes {
    count: usize,
    examples: Vec<String>,
}

impl CardClashes {
    pub fn look_among(&mut self, db: &mut Connection, library: LibraryId, records: &[Incoming]) -> Result<()> {
        if !members::has_any(db, library)? {
            return Ok(());
        }
        let numbers: Vec<_> = records.iter().flat_map(Incoming::copies).flat_map(Copy::numbers).collect();
        let texts: Vec<_> = numbers.iter().map(|number| number.text.as_str()).collect();
        let members = members::by_cards(db, library, &texts)?;
        self.count += members.len();
        let clashing = texts.into_iter().filter(|text| members.contains_key(*text));
        self.examples.extend(clashing.take(MAX_EXAMPLES - self.examples.len()).map(str::to_owned));
        Ok(())
    }

    pub fn warning(&self) -> Option<Message> {
        (self.count > 0)
            .then(|| message!("import-card-clashes", count = self.count, numbers = self.examples.join(", ")))
    }
}
