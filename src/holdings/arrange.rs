//! Sorts a record's copies, and moves them to another record.

use super::acquired::on_open_orders;
use super::checks::check_fits_kind;
use super::copies::Copy;
use super::coverage::{follow_years, years_held};
use super::edits;
use super::lookup::{copies_of_record, find_copies, find_title, local_record};
use super::part::Part::{self, Element, Subfield};
use super::refusal::Refusal;
use super::reports::transfer_reports;
use crate::audit::Action;
use crate::availability::reservations::CopyMove;
use crate::catalogue::local_edits;
use crate::db::{CopyId, RecordId};
use crate::libraries::{SharedTransaction, Transaction};
use crate::support::message::message;

/// The specification's three orders, and one by year and volume.
pub const SORT_ORDERS: [&[Part]; 4] = [
    &[Element('l'), Element('i'), Subfield('f')],
    &[Element('l'), Element('i'), Element('x')],
    &[Element('l'), Element('i'), Subfield('c'), Element('x')],
    &[Subfield('k'), Subfield('j'), Element('l')],
];

/// A run of digits or of other characters. Numbers sort by their values, so 9 is before 10, and before any text.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Run {
    Number { length: usize, digits: Vec<u8> },
    Text(Vec<u8>),
}

fn natural_key(text: &str) -> Vec<Run> {
    let key = |run: &[u8]| {
        if run.first().is_some_and(u8::is_ascii_digit) {
            let digits: Vec<_> = run.iter().copied().skip_while(|&digit| digit == b'0').collect();
            Run::Number { length: digits.len(), digits }
        } else {
            Run::Text(run.to_vec())
        }
    };
    text.as_bytes().chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit()).map(key).collect()
}

pub fn sort_copies(tx: &mut Transaction<'_>, record: RecordId, order: &[Part]) -> Result<(), Refusal> {
    let mut copies = copies_of_record(tx.db, tx.library.id, record)?;
    copies.sort_by_cached_key(|copy| order.iter().map(|part| natural_key(&part.of(copy).concat())).collect::<Vec<_>>());
    let ids: Vec<_> = copies.iter().map(|copy| copy.id).collect();
    edits::arrange(tx.db, &ids)?;
    let names: Vec<_> = order.iter().map(|part| part.name()).collect();
    Ok(tx.log(Action::CopiesSorted, &format!("#{record}: {}", names.join(", ")))?)
}

/// Moves copies with their loans and reservations. When they are all that the record has, its 998 and its queue go
/// too. Returns whether they were.
pub fn transfer_copies(
    tx: &mut SharedTransaction<'_>,
    from: RecordId,
    to: RecordId,
    ids: &[CopyId],
) -> Result<bool, Refusal> {
    let library = tx.library.id;
    find_title(tx.db, library, from)?;
    let target = find_title(tx.db, library, to)?;
    let moved = find_copies(tx.db, library, ids)?;
    let are_all = copies_of_record(tx.db, library, from)?.len() == moved.len();
    if from == to {
        return Err(message!("transfer-same").into());
    }
    if moved.iter().any(|copy| copy.record_id != from) || moved.is_empty() && !are_all {
        return Err(message!("copies-none-chosen").into());
    }
    for copy in &moved {
        check_fits_kind(target.facts.kind, copy)?;
    }
    let awaited = on_open_orders(tx.db, ids)?;
    if let Some(copy) = moved.iter().find(|copy| awaited.contains(&copy.id)) {
        return Err(message!("copy-awaits-order", copy = copy.name()).into());
    }

    let source_years = years_held(tx.db, library, from)?;
    let target_years = years_held(tx.db, library, to)?;
    let in_union = local_record(tx.db, library, from)?.is_none_or(|local| local.in_union);
    local_edits::add_to_library(tx.db, library, to, in_union)?;
    edits::move_copies(tx.db, library, &CopyMove { from, to, copies: ids, are_all })?;
    if are_all {
        transfer_reports(tx, from, to)?;
    }
    follow_years(tx, from, &source_years)?;
    follow_years(tx, to, &target_years)?;
    edits::refresh_records(tx, library, &[from, to])?;
    let names: Vec<_> = moved.iter().map(Copy::name).collect();
    tx.log(Action::CopiesMoved, &format!("#{from} → #{to}: {}", names.join(", ")))?;
    Ok(are_all)
}
