//! Proposals, orders, subscriptions, invoices and funds.
//!
//! An action changes its item or invoice under the catalogue lock and then settles it: copies and ledger entries are
//! brought to what the new state calls for. So an undoing is an ordinary action, and nothing can be booked twice.

pub mod advances;
pub mod check;
pub mod documents;
mod drafting;
pub mod funds;
pub mod invoice;
mod invoicing;
pub mod item;
pub mod ledger;
mod ordering;
pub mod post;
pub mod proposals;
mod receiving;
pub mod reports;
mod shelving;
mod stored;
pub mod subscriptions;
pub mod suppliers;
pub mod templates;
mod years;

pub use documents::Document;
pub use funds::Fund;
pub use invoice::Invoice;
pub use invoicing::{Billing, Step};
pub use item::Item;
pub use ordering::{Order, OrderState};
pub use proposals::Proposal;
pub use stored::Stored;
pub use suppliers::Supplier;

use crate::audit::Action;
use crate::db::{Connection, LibraryId};
use crate::holdings::{Keeper, Refusal};
use crate::libraries::Library;
use crate::rules::Money;
use crate::support::i18n::Messages;
use crate::support::message::message;

/// Things in one action, and copies of one item.
pub const MAX_AT_ONCE: usize = 500;

/// Who buys for which library, and when.
#[derive(Clone, Copy)]
pub struct Buyer<'a> {
    pub keeper: Keeper<'a>,
    /// The language of documents.
    pub t: &'a Messages,
    /// Every language, if there is a mail server.
    pub mail: Option<&'a [Messages]>,
}

impl<'a> Buyer<'a> {
    /// An order sets the statuses of its copies, whoever makes it.
    pub fn new(keeper: Keeper<'a>, t: &'a Messages, mail: Option<&'a [Messages]>) -> Self {
        Self { keeper: Keeper { may_change_status: true, is_buyer: true, ..keeper }, t, mail }
    }

    pub fn library(&self) -> &'a Library {
        self.keeper.library
    }

    fn id(&self) -> LibraryId {
        self.keeper.library.id
    }

    pub fn get<T: Stored>(&self, db: &mut Connection, id: i64) -> Result<T, Refusal> {
        Ok(T::by_ids(db, self.id(), &[id])?.pop().ok_or_else(|| message!("missing-thing"))?)
    }

    pub fn all<T: Stored>(&self, db: &mut Connection) -> anyhow::Result<Vec<T>> {
        T::all(db, self.id())
    }

    fn log(&self, db: &mut Connection, action: Action, subject: impl AsRef<str>) -> Result<(), Refusal> {
        Ok(self.keeper.log(db, action, subject.as_ref())?)
    }

    /// With the library's currency.
    pub fn money(&self, amount: Money) -> String {
        self.t.money(amount, &self.library().profile.prices.currency)
    }
}

fn check_count(count: usize) -> Result<(), Refusal> {
    match count {
        0 => Err(message!("nothing-chosen").into()),
        1..=MAX_AT_ONCE => Ok(()),
        _ => Err(message!("copies-too-many", limit = MAX_AT_ONCE).into()),
    }
}

fn named(field: &str, name: &str) -> Result<(), Refusal> {
    const MAX_NAME_LENGTH: usize = 300;
    if (1..=MAX_NAME_LENGTH).contains(&name.chars().count()) {
        Ok(())
    } else {
        Err(Refusal::of(field, message!("flaw-text", count = MAX_NAME_LENGTH)))
    }
}
