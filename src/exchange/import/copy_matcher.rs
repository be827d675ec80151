//! Matches a batch's incoming copies with the stored ones, so that each keeps its id and its loans.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use anyhow::Result;
use diesel::prelude::*;

use super::incoming::{Incoming, IncomingCopy};
use super::report::Totals;
use super::seen;
use crate::availability::stored_units::{self, StoredUnits};
use crate::availability::{self, ReportedUnit, Source, UnitId};
use crate::db::{Connection, CopyId, LibraryId, RecordId, in_chunks, new_copy_ids};
use crate::holdings::edits::{self, NumberRow};
use crate::holdings::{Copy, copies};
use crate::libraries::Transaction;
use crate::rules::UnitState;
use crate::support::message::{Message, message};

/// A copy that is new in a batch has an id above this one until it is written.
const LAST_STORED_ID: CopyId = CopyId(1 << 62);

/// An incoming copy has a number that belongs to another copy.
pub enum NumberError {
    /// That copy's record may come later in the import, and no longer list it.
    MayBeFreed(Message),
    Taken(Message),
}

/// The stored copies that a batch can touch: those of its records, and those of the records that have its numbers.
pub struct CopyMatcher {
    copies: BTreeMap<CopyId, Copy>,
    by_record: HashMap<RecordId, Vec<CopyId>>,
    by_number: HashMap<String, CopyId>,
    stored_units: StoredUnits,
    /// Listed by this import, in an earlier batch or in this one.
    listed: HashSet<CopyId>,
    newly_listed: Vec<CopyId>,
    last_id: CopyId,
    to_write: BTreeSet<CopyId>,
    /// The new states that this batch's item fields give.
    item_states: BTreeMap<CopyId, UnitState>,
    /// Numbers that pass from one copy to another.
    reassigned_numbers: Vec<String>,
    /// Records that gained, lost or changed a copy.
    pub changed_records: BTreeSet<RecordId>,
}

#[derive(Queryable)]
struct StoredNumber {
    number: String,
    copy: CopyId,
    record: RecordId,
}

impl CopyMatcher {
    pub fn load(db: &mut Connection, library: LibraryId, records: &[RecordId], batch: &[Incoming]) -> Result<Self> {
        let numbers = stored_numbers(db, library, batch)?;
        let mut records: Vec<_> = records.iter().copied().chain(numbers.iter().map(|stored| stored.record)).collect();
        records.sort_unstable();
        records.dedup();
        let mut by_record = HashMap::new();
        let mut by_id = BTreeMap::new();
        for (record, copies) in copies::of_records(db, library, &records)? {
            by_record.insert(record, copies.iter().map(|copy| copy.id).collect());
            by_id.extend(copies.into_iter().map(|copy| (copy.id, copy)));
        }
        let ids: Vec<_> = by_id.keys().copied().collect();
        let with_states: Vec<_> =
            by_id.values().filter(|copy| !copy.holding.states.is_empty()).map(|copy| copy.id).collect();
        Ok(Self {
            copies: by_id,
            by_record,
            by_number: numbers.into_iter().map(|stored| (stored.number, stored.copy)).collect(),
            stored_units: stored_units::of_copies(db, &with_states)?,
            listed: seen::copies_among(db, &ids)?,
            newly_listed: Vec::new(),
            last_id: LAST_STORED_ID,
            to_write: BTreeSet::new(),
            item_states: BTreeMap::new(),
            reassigned_numbers: Vec::new(),
            changed_records: BTreeSet::new(),
        })
    }

    pub fn records(&self) -> impl Iterator<Item = RecordId> {
        self.by_record.keys().copied()
    }

    /// Finds the stored copy, if any, for each incoming one of the record `id`. `is_donor` tells whether another
    /// record's unlisted copies, and their numbers, may be taken from it.
    pub fn find_matches(
        &self,
        id: RecordId,
        record: &Incoming,
        is_donor: impl Fn(RecordId) -> bool,
    ) -> Result<Vec<Option<CopyId>>, NumberError> {
        let mut matches: Vec<_> = record.copies().map(|copy| self.by_accession_number(copy)).collect();
        let mut matched: HashSet<_> = matches.iter().flatten().copied().collect();
        let mut unnumbered = self.unnumbered_by_field(id);
        for (copy, found) in record.copies().zip(&mut matches).filter(|(_, found)| found.is_none()) {
            *found = self.by_loan_number(id, copy, &matched);
            if found.is_none() {
                *found = unnumbered.get_mut(copy.field.stored()).and_then(Vec::pop);
            }
            matched.extend(*found);
        }

        for (copy, &found) in record.copies().zip(&matches) {
            for number in copy.numbers() {
                let Some(owner) = self.owner(&number.text) else { continue };
                let is_in_record = owner.record_id == id;
                let is_matched = matched.contains(&owner.id);
                if is_in_record && is_matched {
                    continue;
                }
                let taken = || message!("import-number-taken", number = number.text, record = owner.record_id);
                if self.listed.contains(&owner.id) || (!is_matched && owner.is_taken()) {
                    return Err(NumberError::Taken(taken()));
                }
                if !is_in_record && !is_donor(owner.record_id) {
                    return Err(NumberError::MayBeFreed(if found == Some(owner.id) {
                        message!("import-copy-elsewhere", number = number.text, record = owner.record_id)
                    } else {
                        taken()
                    }));
                }
            }
        }
        Ok(matches)
    }

    fn owner(&self, number: &str) -> Option<&Copy> {
        self.copies.get(self.by_number.get(number)?)
    }

    fn by_accession_number(&self, copy: &Copy) -> Option<CopyId> {
        let owner = self.owner(copy.accession_number()?)?;
        (owner.accession_number() == copy.accession_number()).then_some(owner.id)
    }

    /// A copy whose accession number was corrected is still known by the loan number on its label.
    fn by_loan_number(&self, record: RecordId, copy: &Copy, matched: &HashSet<CopyId>) -> Option<CopyId> {
        let loan_numbers = copy.numbers().into_iter().filter(|number| !number.is_accession);
        let mut owners = loan_numbers.filter_map(|number| self.owner(&number.text));
        owners.find(|owner| owner.record_id == record && !matched.contains(&owner.id)).map(|owner| owner.id)
    }

    /// A copy without an accession number is known only by its whole field. Equal ones are listed last to first.
    fn unnumbered_by_field(&self, record: RecordId) -> HashMap<&str, Vec<CopyId>> {
        let mut by_field: HashMap<_, Vec<_>> = HashMap::new();
        let stored = self.by_record.get(&record).into_iter().flatten().rev().filter_map(|id| self.copies.get(id));
        for copy in stored.filter(|copy| !copy.holding.facts.numbered) {
            by_field.entry(copy.field.stored()).or_default().push(copy.id);
        }
        by_field
    }

    /// Takes in one copy with what [`Self::find_matches`] found for it, and returns whether anything changes.
    pub fn put(
        &mut self,
        incoming: IncomingCopy,
        matched: Option<CopyId>,
        totals: &mut Totals,
        warnings: &mut Vec<Message>,
    ) -> bool {
        let IncomingCopy { mut copy, state } = incoming;
        let record = copy.record_id;
        copy.id = match matched {
            Some(id) => id,
            None => self.next_id(),
        };
        if self.listed.insert(copy.id) {
            self.newly_listed.push(copy.id);
        }
        let new_state = state.filter(|state| self.is_new_state(copy.id, state));
        let has_new_state = new_state.is_some();
        if let Some(state) = new_state {
            self.item_states.insert(copy.id, state);
        }

        if let Some(stored) = self.copies.get(&copy.id) {
            copy = keep_loans(stored, copy, warnings);
            if stored.record_id == record && stored.field == copy.field {
                if has_new_state {
                    totals.copies_changed += 1;
                    self.changed_records.insert(record);
                }
                return has_new_state;
            }
            if stored.record_id != record {
                warnings.push(message!("import-copy-moved", copy = copy.name(), record = stored.record_id));
                self.changed_records.insert(stored.record_id);
            }
            for number in stored.numbers() {
                if self.by_number.get(&number.text) == Some(&copy.id) {
                    self.by_number.remove(&number.text);
                }
            }
            totals.copies_changed += 1;
        } else {
            totals.copies_added += 1;
        }
        for number in copy.numbers() {
            let former_owner = self.by_number.insert(number.text.clone(), copy.id);
            if former_owner.is_some() {
                self.reassigned_numbers.push(number.text);
            }
        }
        self.changed_records.insert(record);
        self.to_write.insert(copy.id);
        self.copies.insert(copy.id, copy);
        true
    }

    fn next_id(&mut self) -> CopyId {
        self.last_id = CopyId(self.last_id.0 + 1);
        self.last_id
    }

    /// An item field replaces the loan that an earlier item field gave, but never one that was recorded in Polica.
    fn is_new_state(&self, id: CopyId, state: &UnitState) -> bool {
        let has_states = self.copies.get(&id).is_some_and(|copy| !copy.holding.states.is_empty());
        match self.stored_units.get(&whole_copy(id)) {
            Some(stored) => stored.is_from_item() && stored.state() != *state,
            None => !has_states && *state != UnitState::default(),
        }
    }

    /// The copies' records must be stored already.
    pub fn write(&mut self, tx: &mut Transaction<'_>) -> Result<()> {
        let library = tx.library.id;
        let new_ids = new_copy_ids(tx.db, usize::try_from(self.last_id.0 - LAST_STORED_ID.0)?)?;
        let real_id =
            |id: CopyId| if id > LAST_STORED_ID { new_ids[(id.0 - LAST_STORED_ID.0 - 1) as usize] } else { id };
        let mut numbers = Vec::with_capacity(self.to_write.len());
        for (&id, copy) in self.copies.iter_mut().filter(|(id, _)| self.to_write.contains(id)) {
            copy.id = real_id(id);
            let kept = copy.numbers().into_iter().filter(|number| self.by_number.get(&number.text) == Some(&id));
            numbers.extend(kept.map(|number| NumberRow::new(library, copy.id, number)));
        }
        let copies: Vec<_> = self.to_write.iter().filter_map(|id| self.copies.get(id)).collect();
        let (changed, added) = copies.split_at(self.to_write.range(..=LAST_STORED_ID).count());
        edits::free_numbers(tx.db, &changed.iter().map(|copy| copy.id).collect::<Vec<_>>())?;
        edits::put_copies(tx.db, library, changed, added, true)?;
        for copy in changed.iter().filter(|copy| copy.states_without_unit().next().is_some()) {
            edits::forget_lost_units(tx.db, copy)?;
        }
        edits::revoke_numbers(tx.db, library, &self.reassigned_numbers)?;
        edits::add_numbers(tx.db, &numbers)?;

        seen::add_copies(tx.db, &self.newly_listed.iter().copied().map(real_id).collect::<Vec<_>>())?;
        let stored: Vec<_> = self.newly_listed.iter().copied().filter(|&id| id <= LAST_STORED_ID).collect();
        edits::mark_from_file(tx.db, &stored)?;
        self.write_item_states(tx)
    }

    fn write_item_states(&self, tx: &mut Transaction<'_>) -> Result<()> {
        let mut units = Vec::new();
        for (&id, state) in &self.item_states {
            let Some(copy) = self.copies.get(&id) else { continue };
            let location = copy.holding.facts.location.as_deref();
            units.push(ReportedUnit {
                state: state.clone(),
                own_department: tx.library.policy().department_at(location).map(|department| department.code.clone()),
                ..ReportedUnit::free(whole_copy(copy.id))
            });
        }
        availability::store_reported(tx.db, tx.library.id, Source::ItemField, &self.stored_units, &units)?;
        Ok(())
    }
}

/// Those of the batch's accession and loan numbers that some copy has already.
fn stored_numbers(db: &mut Connection, library: LibraryId, batch: &[Incoming]) -> Result<Vec<StoredNumber>> {
    use crate::db::schema::{copies, copy_numbers};
    let numbers: Vec<_> =
        batch.iter().flat_map(Incoming::copies).flat_map(Copy::numbers).map(|number| number.text).collect();
    in_chunks(&numbers, |numbers| {
        copy_numbers::table
            .inner_join(copies::table)
            .filter(copy_numbers::library_id.eq(library).and(copy_numbers::number.eq_any(numbers)))
            .select((copy_numbers::number, copy_numbers::copy_id, copies::record_id))
            .load(db)
    })
}

/// The one unit of a copy that is not a volume.
fn whole_copy(copy: CopyId) -> UnitId {
    UnitId { copy, key: String::new() }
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
