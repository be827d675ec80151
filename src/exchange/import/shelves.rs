//! Matches a batch's incoming copies with the stored ones, so that each keeps its id and its loans.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use anyhow::Result;
use diesel::prelude::*;

use super::Totals;
use super::incoming::Incoming;
use crate::availability::stored_units::{self, StoredUnits};
use crate::availability::{self, ReportedUnit, Source, UnitId, class_counts};
use crate::db::schema::{copies as copy_table, copy_numbers, import_copies};
use crate::db::{CHUNK, Connection, CopyId, Counter, LibraryId, RecordId, in_chunks, insert_all};
use crate::holdings::copies;
use crate::holdings::{Copy, classes};
use crate::rules::{Policy, UnitState};
use crate::support::message::{Message, message};

/// Why a record's copies cannot be stored.
pub enum CopyError {
    /// The number's present record may still come, and give the number up.
    ForNow(Message),
    ForGood(Message),
}

/// The stored copies that a batch can touch: its records', and those that hold its numbers.
pub struct Shelves {
    library: LibraryId,
    copies: BTreeMap<CopyId, Copy>,
    by_record: HashMap<RecordId, Vec<CopyId>>,
    owners: HashMap<String, CopyId>,
    /// Listed by this import, in an earlier batch or in this one.
    listed: HashSet<CopyId>,
    newly_listed: Vec<CopyId>,
    last_stored_id: i64,
    last_id: i64,
    written: BTreeSet<CopyId>,
    stored_units: StoredUnits,
    /// The new states that this batch's item fields give.
    item_states: BTreeMap<CopyId, UnitState>,
    /// Numbers that pass from one copy to another.
    retaken: Vec<String>,
    /// Records that gained, lost or changed a copy.
    pub touched: BTreeSet<RecordId>,
}

impl Shelves {
    pub fn load(db: &mut Connection, library: LibraryId, known: &[RecordId], batch: &[Incoming]) -> Result<Self> {
        let numbers: Vec<_> =
            batch.iter().flat_map(|it| &it.copies).flat_map(Copy::numbers).map(|it| it.text).collect();
        let owned: Vec<(String, CopyId, RecordId)> = in_chunks(&numbers, |numbers| {
            copy_numbers::table
                .inner_join(copy_table::table)
                .filter(copy_numbers::library_id.eq(library).and(copy_numbers::number.eq_any(numbers)))
                .select((copy_numbers::number, copy_numbers::copy_id, copy_table::record_id))
                .load(db)
        })?;
        let records: BTreeSet<_> = known.iter().copied().chain(owned.iter().map(|&(.., record)| record)).collect();
        let stored = copies::of_records(db, library, &Vec::from_iter(records))?;
        let by_record =
            stored.iter().map(|(&record, copies)| (record, copies.iter().map(|it| it.id).collect())).collect();
        let copies: BTreeMap<_, _> = stored.into_values().flatten().map(|copy| (copy.id, copy)).collect();
        let listed = in_chunks(&Vec::from_iter(copies.keys().copied()), |ids| {
            import_copies::table.filter(import_copies::copy_id.eq_any(ids)).select(import_copies::copy_id).load(db)
        })?;
        let with_states: Vec<_> =
            copies.values().filter(|copy| !copy.holding.states.is_empty()).map(|copy| copy.id).collect();
        let stored_units = stored_units::of_copies(db, &with_states)?;
        let last_id = Counter::CopyIds.get(db)?;
        Ok(Self {
            library,
            copies,
            by_record,
            owners: owned.into_iter().map(|(number, copy, _)| (number, copy)).collect(),
            listed: listed.into_iter().collect(),
            newly_listed: Vec::new(),
            last_stored_id: last_id,
            last_id,
            written: BTreeSet::new(),
            stored_units,
            item_states: BTreeMap::new(),
            retaken: Vec::new(),
            touched: BTreeSet::new(),
        })
    }

    pub fn records(&self) -> impl Iterator<Item = RecordId> {
        self.by_record.keys().copied()
    }

    /// Finds the stored copy, if any, for each incoming one. `gives_up` tells whether a record's
    /// unlisted copies are free to be taken, which they are once the import has met it.
    pub fn pair(
        &self,
        record: RecordId,
        incoming: &[Copy],
        gives_up: impl Fn(RecordId) -> bool,
    ) -> Result<Vec<Option<CopyId>>, CopyError> {
        let mut pairs: Vec<_> = incoming.iter().map(|copy| self.by_accession_number(copy)).collect();
        let mut paired: HashSet<_> = pairs.iter().flatten().copied().collect();
        let mut unnumbered: HashMap<&str, Vec<CopyId>> = HashMap::new();
        let own = self.by_record.get(&record).into_iter().flatten().rev().filter_map(|id| self.copies.get(id));
        for stored in own.filter(|stored| !stored.holding.facts.numbered) {
            unnumbered.entry(stored.field.stored()).or_default().push(stored.id);
        }
        for (pair, copy) in pairs.iter_mut().zip(incoming).filter(|(pair, _)| pair.is_none()) {
            // A copy whose accession number was corrected is still known by its label.
            let relabelled = copy.numbers().into_iter().skip(1).find_map(|number| {
                self.owner(&number.text).filter(|owner| owner.record_id == record && !paired.contains(&owner.id))
            });
            *pair = relabelled.map(|owner| owner.id).or_else(|| unnumbered.get_mut(copy.field.stored())?.pop());
            paired.extend(*pair);
        }

        for (copy, pair) in incoming.iter().zip(&pairs) {
            for number in copy.numbers() {
                let Some(owner) = self.owner(&number.text) else { continue };
                let (is_same, is_own) = (Some(owner.id) == *pair, owner.record_id == record);
                if is_own && paired.contains(&owner.id) {
                    continue;
                }
                let (number, holder) = (number.text, owner.record_id);
                if self.listed.contains(&owner.id) || (!paired.contains(&owner.id) && owner.is_taken()) {
                    return Err(CopyError::ForGood(message!("import-number-taken", number = number, record = holder)));
                }
                if !is_own && !gives_up(holder) {
                    return Err(CopyError::ForNow(if is_same {
                        message!("import-copy-elsewhere", number = number, record = holder)
                    } else {
                        message!("import-number-taken", number = number, record = holder)
                    }));
                }
            }
        }
        Ok(pairs)
    }

    fn owner(&self, number: &str) -> Option<&Copy> {
        self.copies.get(self.owners.get(number)?)
    }

    fn by_accession_number(&self, copy: &Copy) -> Option<CopyId> {
        let owner = self.owner(copy.accession_number()?)?;
        (owner.accession_number() == copy.accession_number()).then_some(owner.id)
    }

    /// Takes in one copy that `pair` has cleared, and returns whether anything changes.
    pub fn put(
        &mut self,
        totals: &mut Totals,
        mut copy: Copy,
        state: Option<UnitState>,
        pair: Option<CopyId>,
        warnings: &mut Vec<Message>,
    ) -> bool {
        let record = copy.record_id;
        copy.id = pair.unwrap_or_else(|| {
            self.last_id += 1;
            CopyId(self.last_id)
        });
        if self.listed.insert(copy.id) {
            self.newly_listed.push(copy.id);
        }
        let has_new_state = state.is_some_and(|state| self.follow_item(copy.id, state));
        if let Some(stored) = self.copies.get(&copy.id) {
            copy = keep_loans(stored, copy, warnings);
            if (stored.record_id, &stored.field) == (record, &copy.field) {
                totals.copies_changed += u64::from(has_new_state);
                self.touched.extend(has_new_state.then_some(record));
                return has_new_state;
            }
            if stored.record_id != record {
                warnings.push(message!("import-copy-moved", copy = copy.name(), record = stored.record_id));
                self.touched.insert(stored.record_id);
            }
            for number in stored.numbers() {
                if self.owners.get(&number.text) == Some(&copy.id) {
                    self.owners.remove(&number.text);
                }
            }
            totals.copies_changed += 1;
        } else {
            totals.copies_added += 1;
        }
        for number in copy.numbers() {
            if self.owners.insert(number.text.clone(), copy.id).is_some() {
                self.retaken.push(number.text);
            }
        }
        self.touched.insert(record);
        self.written.insert(copy.id);
        self.copies.insert(copy.id, copy);
        true
    }

    /// An item field replaces the loan that an earlier one gave, never one that was recorded here.
    fn follow_item(&mut self, id: CopyId, state: UnitState) -> bool {
        let has_states = self.copies.get(&id).is_some_and(|copy| !copy.holding.states.is_empty());
        let differs = match self.stored_units.get(&UnitId { copy: id, key: String::new() }) {
            Some(stored) => stored.is_from_item() && stored.state() != state,
            None => !has_states && state != UnitState::default(),
        };
        if differs {
            self.item_states.insert(id, state);
        }
        differs
    }

    pub fn write(&self, db: &mut Connection, policy: &Policy) -> Result<()> {
        let written = || self.written.iter().filter_map(|id| self.copies.get(id));
        let rows = written().zip(classes::rows(db, self.library, &Vec::from_iter(written()))?);
        let (changed, added): (Vec<_>, Vec<_>) = rows.partition(|(copy, _)| copy.id.0 <= self.last_stored_id);
        let changed_ids: Vec<_> = changed.iter().map(|(copy, _)| copy.id).collect();
        class_counts::recounting(db, &changed_ids, |db| {
            for (copy, row) in &changed {
                diesel::update(copy_table::table.find(copy.id)).set(row).execute(db)?;
            }
            Ok(())
        })?;
        for (copy, _) in changed {
            diesel::delete(copy_numbers::table.filter(copy_numbers::copy_id.eq(copy.id))).execute(db)?;
            // A unit that was merely away may be gone; one on loan never is.
            let units: Vec<_> = copy.holding.units.iter().map(|unit| unit.key.as_str()).collect();
            if copy.holding.states.keys().any(|key| !units.contains(&key.as_str())) {
                availability::forget_units(db, &[copy.id], &units)?;
            }
        }
        for numbers in self.retaken.chunks(CHUNK) {
            let in_library = copy_numbers::table.filter(copy_numbers::library_id.eq(self.library));
            diesel::delete(in_library.filter(copy_numbers::number.eq_any(numbers))).execute(db)?;
        }

        let rows: Vec<_> = added.into_iter().map(|(_, row)| row).collect();
        insert_all!(db, copy_table::table, rows)?;
        class_counts::add_new_copies(db, rows.iter().map(|row| row.class_id))?;
        let numbers: Vec<_> = written()
            .flat_map(|copy| copy.numbers().into_iter().map(|number| (copy.id, number)))
            .filter(|(id, number)| self.owners.get(&number.text) == Some(id))
            .map(|(id, number)| number.row(self.library, id))
            .collect();
        insert_all!(db, copy_numbers::table, numbers)?;
        let listed: Vec<_> = self.newly_listed.iter().map(|&id| import_copies::copy_id.eq(id)).collect();
        insert_all!(db, import_copies::table, listed)?;
        let stored: Vec<_> = self.newly_listed.iter().filter(|id| id.0 <= self.last_stored_id).collect();
        for ids in stored.chunks(CHUNK) {
            let inherited =
                copy_table::table.filter(copy_table::id.eq_any(ids).and(copy_table::is_from_file.eq(false)));
            diesel::update(inherited).set(copy_table::is_from_file.eq(true)).execute(db)?;
        }
        let reported = |(&copy, state): (&CopyId, &UnitState)| {
            let location = self.copies.get(&copy).and_then(|copy| copy.holding.facts.location.as_deref());
            ReportedUnit {
                state: state.clone(),
                own_department: policy.department_at(location).map(|department| department.code.clone()),
                ..ReportedUnit::free(UnitId { copy, key: String::new() })
            }
        };
        let reported: Vec<_> = self.item_states.iter().map(reported).collect();
        availability::store_reported(db, self.library, Source::ItemField, &self.stored_units, &reported)?;
        Ok(Counter::CopyIds.set(db, self.last_id)?)
    }
}

/// The incoming copy with the stored one's loans, or the stored field if a loan would lose its unit.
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
