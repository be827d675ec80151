//! What staff do to copies, records and 998. Each action is one transaction under the catalogue lock, which reads
//! its copies anew, so it applies wholly or not at all.

pub mod accession;
pub mod accession_book;
mod acquired;
mod arrange;
pub mod batch;
mod call_number;
pub mod check;
mod checks;
pub mod classes;
pub mod copies;
pub mod copy_list;
pub mod counters;
mod descriptions;
mod editing;
pub mod edits;
pub mod numbers;
pub mod reports;
mod store;
pub mod summaries;
mod text;

pub use acquired::is_acquired;
pub use arrange::ORDERS;
pub use call_number::CallNumber;
pub use copies::Copy;
pub use editing::{MAX_AT_ONCE, duplicate_of, version};
pub use store::Edit;
pub use text::{line, stored_date};

use chrono::NaiveDate;

use crate::audit::{self, Action, Actor};
use crate::db::Connection;
use crate::libraries::{Library, LibraryCache};
use crate::support::clock;
use crate::support::message::Message;

/// Who works on which library's holdings, and when.
#[derive(Clone, Copy)]
pub struct Keeper<'a> {
    pub library: &'a Library,
    pub libraries: &'a LibraryCache,
    pub actor: Actor<'a>,
    pub may_change_status: bool,
    /// It acts for an order, to which the copies that it made, and their subfields of acquisition, belong.
    pub is_buyer: bool,
    pub today: NaiveDate,
}

#[derive(Debug)]
pub enum Refusal {
    /// With the subfield or the form's field that it concerns, if any.
    Because(String, Message),
    Failed(anyhow::Error),
}

impl Refusal {
    /// For work that nobody is watching.
    pub fn into_error(self) -> anyhow::Error {
        match self {
            Self::Because(_, cause) => anyhow::anyhow!("refused: {cause:?}"),
            Self::Failed(error) => error,
        }
    }

    pub fn of(field: impl ToString, cause: Message) -> Self {
        Self::Because(field.to_string(), cause)
    }
}

impl From<Message> for Refusal {
    fn from(cause: Message) -> Self {
        Self::of("", cause)
    }
}

impl From<anyhow::Error> for Refusal {
    fn from(error: anyhow::Error) -> Self {
        Self::Failed(error)
    }
}

impl From<diesel::result::Error> for Refusal {
    fn from(error: diesel::result::Error) -> Self {
        Self::Failed(error.into())
    }
}

impl<'a> Keeper<'a> {
    pub fn new(library: &'a Library, libraries: &'a LibraryCache, actor: Actor<'a>) -> Self {
        Self { library, libraries, actor, may_change_status: true, is_buyer: false, today: clock::today() }
    }

    pub fn log(&self, db: &mut Connection, action: Action, subject: &str) -> anyhow::Result<()> {
        audit::record(db, self.actor, Some(self.library.id), action, subject)
    }
}
