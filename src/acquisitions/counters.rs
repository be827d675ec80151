//! The counters that number documents. Books and serials are counted apart.

use anyhow::Result;
use diesel::prelude::*;
use strum::{EnumString, IntoStaticStr, VariantArray};

use crate::audit::Action;
use crate::db::schema::document_counters;
use crate::db::{Connection, LibraryId, stored_as_text};
use crate::holdings::Refusal;
use crate::holdings::counters::following;
use crate::libraries::Transaction;
use crate::support::message::message;

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
pub enum Counter {
    #[strum(serialize = "order")]
    Order,
    #[strum(serialize = "cancellation")]
    Cancellation,
    #[strum(serialize = "claim")]
    Claim,
    #[strum(serialize = "invoice")]
    Invoice,
    #[strum(serialize = "serial-order")]
    SerialOrder,
    #[strum(serialize = "serial-cancellation")]
    SerialCancellation,
    #[strum(serialize = "serial-claim")]
    SerialClaim,
    #[strum(serialize = "serial-invoice")]
    SerialInvoice,
}
stored_as_text!(Counter);

impl Counter {
    pub fn name(self) -> &'static str {
        self.into()
    }

    fn start(self) -> &'static str {
        match self {
            Self::Order => "N-0000",
            Self::Cancellation => "O-0000",
            Self::Claim => "R-0000",
            Self::Invoice => "F-0000",
            Self::SerialOrder => "SN-0000",
            Self::SerialCancellation => "SO-0000",
            Self::SerialClaim => "SR-0000",
            Self::SerialInvoice => "SF-0000",
        }
    }

    fn for_serials(self) -> Self {
        match self {
            Self::Order | Self::SerialOrder => Self::SerialOrder,
            Self::Cancellation | Self::SerialCancellation => Self::SerialCancellation,
            Self::Claim | Self::SerialClaim => Self::SerialClaim,
            Self::Invoice | Self::SerialInvoice => Self::SerialInvoice,
        }
    }
}

#[derive(Clone, Debug, Queryable)]
pub struct LastNumber {
    pub counter: Counter,
    pub number: String,
}

/// The last number that each document counter has given.
pub fn last_numbers(db: &mut Connection, library: LibraryId) -> Result<Vec<LastNumber>> {
    let stored: Vec<LastNumber> = document_counters::table
        .filter(document_counters::library_id.eq(library))
        .select((document_counters::name, document_counters::last_number))
        .load(db)?;
    let last_of = |&counter: &Counter| {
        let last = stored.iter().find(|last| last.counter == counter).cloned();
        last.unwrap_or_else(|| LastNumber { counter, number: counter.start().to_owned() })
    };
    Ok(Counter::VARIANTS.iter().map(last_of).collect())
}

pub fn set(tx: &mut Transaction<'_>, numbers: &[LastNumber]) -> Result<(), Refusal> {
    for LastNumber { counter, number } in numbers {
        if following(number).is_none() {
            return Err(Refusal::of(counter.name(), message!("counter-number")));
        }
        store(tx, *counter, number)?;
        tx.log(Action::CounterSaved, &format!("{}: {number}", counter.name()))?;
    }
    Ok(())
}

pub(super) fn next_number(tx: &mut Transaction<'_>, counter: Counter, is_serial: bool) -> Result<String, Refusal> {
    let counter = if is_serial { counter.for_serials() } else { counter };
    let last = last_numbers(tx.db, tx.library.id)?.into_iter().find(|last| last.counter == counter);
    let number = last.and_then(|last| following(&last.number)).ok_or_else(|| message!("counter-number"))?;
    store(tx, counter, &number)?;
    Ok(number)
}

fn store(tx: &mut Transaction<'_>, counter: Counter, number: &str) -> Result<()> {
    diesel::delete(document_counters::table.find((tx.library.id, counter))).execute(tx.db)?;
    let row = (
        document_counters::library_id.eq(tx.library.id),
        document_counters::name.eq(counter),
        document_counters::last_number.eq(number),
    );
    diesel::insert_into(document_counters::table).values(row).execute(tx.db)?;
    Ok(())
}
