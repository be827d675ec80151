//! Collects what one batch does to the library's copies, and writes it.

use std::collections::BTreeSet;

use anyhow::Result;

use super::context::ImportContext;
use super::copy_matcher::Match;
use super::incoming::{Incoming, IncomingCopy};
use super::item_states::ItemStates;
use super::seen;
use super::stored_copies::StoredCopies;
use crate::availability::reservations::{self, CopyMove};
use crate::db::{Connection, CopyId, RecordId, new_copy_ids};
use crate::formats::marc::merge::{Merged, Winner};
use crate::holdings::edits::{self, NumberRow};
use crate::holdings::{Copy, file_copies};
use crate::libraries::Transaction;
use crate::support::message::{Message, message};

/// A copy that is new in a batch has an id above this one until it is written.
const LAST_STORED_ID: CopyId = CopyId(1 << 62);

pub struct CopyChanges {
    /// As the batch has left them so far.
    pub stored: StoredCopies,
    item_states: ItemStates,
    last_id: CopyId,
    newly_listed: Vec<CopyId>,
    /// Stored copies that the file lists under the record where they end up.
    listed_in_place: Vec<CopyId>,
    to_write: BTreeSet<CopyId>,
    /// Copies that are not as the file says, each as it says.
    file_copies: Vec<Copy>,
    /// Copies of which nothing need be remembered any longer.
    settled: Vec<CopyId>,
    moves: Vec<Move>,
    /// Numbers that pass from one copy to another.
    reassigned_numbers: Vec<String>,
    /// Records that gained, lost or changed a copy.
    pub changed_records: BTreeSet<RecordId>,
}

struct Move {
    copy: CopyId,
    from: RecordId,
    to: RecordId,
}

impl CopyChanges {
    pub fn load(db: &mut Connection, mut stored: StoredCopies, batch: &[Incoming]) -> Result<Self> {
        stored.listed = seen::copies_among(db, &stored.ids())?;
        Ok(Self {
            item_states: ItemStates::load(db, &stored, batch)?,
            stored,
            last_id: LAST_STORED_ID,
            newly_listed: Vec::new(),
            listed_in_place: Vec::new(),
            to_write: BTreeSet::new(),
            file_copies: Vec::new(),
            settled: Vec::new(),
            moves: Vec::new(),
            reassigned_numbers: Vec::new(),
            changed_records: BTreeSet::new(),
        })
    }

    /// Takes in one copy with what it was matched with, and returns whether anything changes.
    pub fn put(
        &mut self,
        context: &mut ImportContext<'_>,
        incoming: IncomingCopy,
        matched: Match,
        warnings: &mut Vec<Message>,
    ) -> bool {
        let IncomingCopy { copy: listed, state } = incoming;
        let listed_under = listed.record_id;
        let Some((mut copy, mut base)) = self.resolve(listed, matched, context.options.winner(), warnings) else {
            return false;
        };
        let id = copy.id;
        self.note_listed(id);
        let stored = self.stored.copies.get(&id);
        if let Some(stored) = stored {
            let wanted = base.is_some().then(|| copy.field.clone());
            copy = keep_loans(stored, copy, warnings);
            // What a loan holds back is still the file's to change next time.
            base = base.filter(|_| wanted.as_ref() == Some(&copy.field));
            if copy.record_id == listed_under {
                self.listed_in_place.push(id);
            }
        }
        match base {
            Some(base) if base.field != copy.field || base.record_id != copy.record_id => self.file_copies.push(base),
            Some(_) => self.settled.push(id),
            None => {}
        }
        let has_new_state =
            state.is_some_and(|state| self.item_states.put(&copy, state, context.options.winner(), warnings));
        let is_as_stored =
            stored.is_some_and(|stored| stored.record_id == copy.record_id && stored.field == copy.field);
        if is_as_stored && !has_new_state {
            return false;
        }
        self.changed_records.insert(copy.record_id);
        match stored {
            Some(_) => context.totals.copies_changed += 1,
            None => context.totals.copies_added += 1,
        }
        if !is_as_stored {
            self.replace(context, copy, warnings);
        }
        true
    }

    /// The copy as it is to be, and for one that staff have touched also as the file says. `None` if it stays deleted.
    fn resolve(
        &mut self,
        listed: Copy,
        matched: Match,
        winner: Winner,
        warnings: &mut Vec<Message>,
    ) -> Option<(Copy, Option<Copy>)> {
        match matched {
            Match::New => Some((Copy { id: self.next_id(), ..listed }, None)),
            Match::Stored(id) => Some((Copy { id, ..listed }, None)),
            Match::Edited(merged) => {
                let Merged { value, base, conflicts } = *merged;
                if !conflicts.is_empty() {
                    let (copy, parts) = (value.name(), conflicts.join(", "));
                    warnings.push(match winner {
                        Winner::Staff => message!("import-copy-conflict", copy = copy, parts = parts),
                        Winner::File => message!("import-copy-overwritten", copy = copy, parts = parts),
                    });
                }
                Some((value, Some(base)))
            }
            Match::Deleted { id, comes_back: true, .. } => {
                self.settled.push(id);
                Some((Copy { id: self.next_id(), ..listed }, None))
            }
            Match::Deleted { id, is_changed, .. } => {
                if is_changed {
                    warnings.push(message!("import-copy-stays-deleted", copy = listed.name()));
                }
                self.note_listed(id);
                None
            }
        }
    }

    fn next_id(&mut self) -> CopyId {
        self.last_id = CopyId(self.last_id.0 + 1);
        self.last_id
    }

    fn note_listed(&mut self, id: CopyId) {
        if self.stored.listed.insert(id) {
            self.newly_listed.push(id);
        }
    }

    fn replace(&mut self, context: &mut ImportContext<'_>, copy: Copy, warnings: &mut Vec<Message>) {
        let StoredCopies { copies, by_number, .. } = &mut self.stored;
        if let Some(stored) = copies.get(&copy.id) {
            if stored.record_id != copy.record_id {
                warnings.push(message!("import-copy-moved", copy = copy.name(), record = stored.record_id));
                self.changed_records.insert(stored.record_id);
                self.moves.push(Move { copy: copy.id, from: stored.record_id, to: copy.record_id });
                context.donors.insert(stored.record_id, copy.record_id);
            }
            for number in stored.numbers() {
                if by_number.get(&number.text) == Some(&copy.id) {
                    by_number.remove(&number.text);
                }
            }
        }
        for number in copy.numbers() {
            let former_owner = by_number.insert(number.text.clone(), copy.id);
            if former_owner.is_some() {
                self.reassigned_numbers.push(number.text);
            }
        }
        self.to_write.insert(copy.id);
        copies.insert(copy.id, copy);
    }

    /// The copies' records must be stored already.
    pub fn write(&mut self, tx: &mut Transaction<'_>) -> Result<()> {
        let library = tx.library.id;
        let StoredCopies { copies, by_number, .. } = &mut self.stored;
        let mut new_ids = new_copy_ids(tx.db, self.to_write.range(LAST_STORED_ID..).count())?.into_iter();
        let mut numbers = Vec::with_capacity(self.to_write.len());
        for (id, copy) in copies.iter_mut().filter(|(id, _)| self.to_write.contains(id)) {
            if *id > LAST_STORED_ID {
                copy.id = new_ids.next().unwrap_or(copy.id);
            }
            let kept = copy.numbers().into_iter().filter(|number| by_number.get(&number.text) == Some(id));
            numbers.extend(kept.map(|number| NumberRow::new(library, copy.id, number)));
        }
        let written: Vec<_> = self.to_write.iter().filter_map(|id| copies.get(id)).collect();
        let (changed, added) = written.split_at(self.to_write.range(..LAST_STORED_ID).count());
        edits::free_numbers(tx.db, &changed.iter().map(|copy| copy.id).collect::<Vec<_>>())?;
        edits::put_copies(tx.db, library, changed, added, true)?;
        for copy in changed.iter().filter(|copy| copy.states_without_unit().next().is_some()) {
            edits::forget_lost_units(tx.db, copy)?;
        }
        edits::revoke_numbers(tx.db, library, &self.reassigned_numbers)?;
        edits::add_numbers(tx.db, &numbers)?;
        for &Move { copy, from, to } in &self.moves {
            reservations::follow_copies(tx.db, library, &CopyMove { from, to, copies: &[copy], are_all: false })?;
        }

        let listed: Vec<_> = self.newly_listed.iter().map(|id| copies.get(id).map_or(*id, |copy| copy.id)).collect();
        seen::add_copies(tx.db, &listed)?;
        edits::mark_from_file(tx.db, &self.listed_in_place)?;
        file_copies::forget(tx.db, &self.settled)?;
        file_copies::put(tx.db, library, &self.file_copies)?;
        self.item_states.write(tx, copies)
    }
}

/// The incoming copy with the stored one's loans. If a loan would lose its unit, the stored field is kept instead.
fn keep_loans(stored: &Copy, mut incoming: Copy, warnings: &mut Vec<Message>) -> Copy {
    let mut on_loan = stored.holding.states.iter().filter(|(_, state)| state.loan.is_some()).map(|(key, _)| key);
    if let Some(gone) = on_loan.find(|key| incoming.holding.units.iter().all(|unit| unit.key != **key)) {
        let unit = stored.holding.units.iter().find(|unit| unit.key == *gone).map_or(gone, |unit| &unit.label);
        warnings.push(message!("import-unit-on-loan", copy = stored.name(), unit = unit));
        return Copy { record_id: incoming.record_id, ..stored.clone() };
    }
    if stored.is_taken() && incoming.holding.facts.is_written_off() && !stored.holding.facts.is_written_off() {
        warnings.push(message!("import-written-off-on-loan", copy = stored.name()));
    }
    incoming.holding.states.clone_from(&stored.holding.states);
    incoming
}
