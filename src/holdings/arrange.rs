//! Sorts a record's copies, and moves them to another record.

use diesel::prelude::*;

use super::batch::Part::{self, Element, Subfield};
use super::checks::check_place;
use super::{Copy, Keeper, Refusal, edits};
use crate::audit::Action;
use crate::db::schema::retentions;
use crate::db::{Connection, CopyId, RecordId};
use crate::support::message::message;

/// The specification's three, and by year and volume.
pub const ORDERS: [&[Part]; 4] = [
    &[Element('l'), Element('i'), Subfield('f')],
    &[Element('l'), Element('i'), Element('x')],
    &[Element('l'), Element('i'), Subfield('c'), Element('x')],
    &[Subfield('k'), Subfield('j'), Element('l')],
];

/// Numbers within the text count by their values, so 9 is before 10.
fn natural(text: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = text.as_bytes().chunk_by(|one, other| one.is_ascii_digit() == other.is_ascii_digit());
    let key = |run: &[u8]| match run.first() {
        Some(b'0'..=b'9') => {
            let digits = Vec::from_iter(run.iter().copied().skip_while(|&digit| digit == b'0'));
            (digits.len(), digits)
        }
        _ => (usize::MAX, run.to_vec()),
    };
    runs.map(key).collect()
}

impl Keeper<'_> {
    pub fn sort(&self, db: &mut Connection, record: RecordId, order: &[Part]) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let mut copies = self.copies_of(db, record)?;
            copies.sort_by_cached_key(|copy| Vec::from_iter(order.iter().map(|it| natural(&it.of(copy).concat()))));
            edits::arrange(db, &Vec::from_iter(copies.iter().map(|copy| copy.id)))?;
            let names = Vec::from_iter(order.iter().map(|part| part.name()));
            Ok(self.log(db, Action::CopiesSorted, &format!("#{record}: {}", names.join(", ")))?)
        })
    }

    /// With their loans and reservations. When they are all that the record has, its 998 and its queue go too.
    pub fn transfer(&self, db: &mut Connection, from: RecordId, to: RecordId, ids: &[CopyId]) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let (source, target, moved) = (self.title(db, from)?, self.title(db, to)?, self.copies(db, ids)?);
            let are_all = self.copies_of(db, from)?.len() == moved.len();
            if from == to || moved.iter().any(|copy| copy.record_id != from) || moved.is_empty() && !are_all {
                return Err(if from == to { message!("transfer-same") } else { message!("copies-none-chosen") }.into());
            }
            moved.iter().try_for_each(|copy| check_place(&target, copy))?;
            for copy in &moved {
                if super::acquired::is_on_open_order(db, copy.id)? {
                    return Err(message!("copy-awaits-order", copy = copy.name()).into());
                }
            }
            let years = [self.years_held(db, from)?, self.years_held(db, to)?];
            let in_union = self.local(db, from)?.is_none_or(|local| local.in_union);
            edits::adopt(db, self.library.id, to, in_union)?;
            edits::move_copies(db, self.library.id, (from, to), ids, are_all)?;
            if are_all {
                self.transfer_reports(db, from, to)?;
                if self.retention(db, to)?.is_none() {
                    let own = retentions::table.find((self.library.id, from));
                    diesel::update(own).set(retentions::record_id.eq(to)).execute(db)?;
                }
            }
            self.follow_years(db, &source, &years[0])?;
            self.follow_years(db, &target, &years[1])?;
            self.settle(db, [from, to])?;
            let names = Vec::from_iter(moved.iter().map(Copy::name)).join(", ");
            Ok(self.log(db, Action::CopiesMoved, &format!("#{from} → #{to}: {names}"))?)
        })
    }
}
