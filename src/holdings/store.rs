//! The one way in which staff change a 996 or 997: checked, stored, logged, and followed by 998.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::acquired::is_acquired;
use super::checks::{check_copy, gains_number, has_changed, refuse_if_taken};
use super::copies::Copy;
use super::coverage::{follow_years, years_held};
use super::edits::{self, NumberRow};
use super::file_copies;
use super::lookup::{find_copy, find_title};
use super::receipt::follow_last_volume;
use super::refusal::Refusal;
use super::text::stored_date;
use crate::audit::Action;
use crate::availability;
use crate::catalogue::{Title, local_edits};
use crate::db::{CopyId, RecordId, new_copy_ids};
use crate::formats::marc::FieldBuf;
use crate::libraries::{CopyRights, Transaction};
use crate::support::message::{excerpt, message};

/// The subfields that only an order may change in a copy that it made.
const ACQUISITION_SUBFIELDS: &str = "vwxyz0123478";

#[derive(Clone)]
pub enum Edit {
    Add { record: RecordId, field: FieldBuf },
    Change { before: Copy, field: FieldBuf },
    Delete { before: Copy },
}

impl Edit {
    pub fn add(record: RecordId, field: FieldBuf) -> Self {
        Self::Add { record, field }
    }

    pub fn change(before: &Copy, field: FieldBuf) -> Self {
        Self::Change { before: before.clone(), field }
    }

    pub fn delete(before: &Copy) -> Self {
        Self::Delete { before: before.clone() }
    }

    fn record(&self) -> RecordId {
        match self {
            Self::Add { record, .. } => *record,
            Self::Change { before, .. } | Self::Delete { before } => before.record_id,
        }
    }

    fn before(&self) -> Option<&Copy> {
        match self {
            Self::Add { .. } => None,
            Self::Change { before, .. } | Self::Delete { before } => Some(before),
        }
    }

    fn changes_nothing(&self) -> bool {
        matches!(self, Self::Change { before, field } if before.field == *field)
    }

    fn touches_acquisition(&self) -> bool {
        match self {
            Self::Add { .. } => false,
            Self::Change { before, field } => {
                let old_values = before.field.as_field().select(ACQUISITION_SUBFIELDS);
                !old_values.eq(field.as_field().select(ACQUISITION_SUBFIELDS))
            }
            Self::Delete { .. } => true,
        }
    }
}

struct EditResult<'a> {
    before: Option<&'a Copy>,
    /// `None` for a copy that is deleted. A new one gets its id when it is written.
    after: Option<Copy>,
}

/// Who has a number, for the refusal of a second copy that wants it.
struct NumberOwner {
    copy: String,
    title: String,
}

struct EditedRecord {
    title: Title,
    years_before: BTreeSet<u16>,
}

/// Applies the edits and logs each as `action`. Returns the copies that were added or changed, as they are stored.
pub fn store_copies(tx: &mut Transaction<'_>, action: Action, mut all: Vec<Edit>) -> Result<Vec<Copy>, Refusal> {
    let library = tx.library.id;
    let is_order = tx.rights() == CopyRights::Order;
    all.retain(|edit| !edit.changes_nothing());

    let record_ids: BTreeSet<_> = all.iter().map(Edit::record).collect();
    let mut records = BTreeMap::new();
    for &id in &record_ids {
        let title = find_title(tx.db, library, id)?;
        local_edits::add_to_library(tx.db, library, id, true)?;
        records.insert(id, EditedRecord { title, years_before: years_held(tx.db, library, id)? });
    }
    // All numbers are freed first, so that two copies can swap theirs.
    let old_ids: Vec<_> = all.iter().filter_map(Edit::before).map(|copy| copy.id).collect();
    file_copies::remember(tx.db, &old_ids)?;
    edits::free_numbers(tx.db, &old_ids)?;

    let mut results = Vec::with_capacity(all.len());
    let mut given_numbers = HashMap::new();
    for edit in &all {
        let title = &records[&edit.record()].title;
        let after = checked(tx, title, edit)?;
        if let Some(copy) = &after {
            take_numbers(tx, title, copy, &mut given_numbers)?;
        }
        results.push(EditResult { before: edit.before(), after });
    }
    write(tx, &mut results)?;

    let mut stored = Vec::new();
    let mut lost_a_volume = BTreeSet::new();
    for (edit, EditResult { before, after }) in all.iter().zip(results) {
        let record = edit.record();
        tx.log(action, &log_entry(record, before, after.as_ref()))?;
        let was_volume = before.is_some_and(|copy| copy.holding.is_volume);
        let is_gone = after.as_ref().is_none_or(|copy| copy.holding.facts.is_written_off());
        if was_volume && is_gone && !is_order {
            lost_a_volume.insert(record);
        }
        stored.extend(after);
    }

    for (&id, record) in &records {
        follow_years(tx, id, &record.years_before)?;
    }
    for record in lost_a_volume {
        follow_last_volume(tx, record)?;
    }
    edits::refresh_records(tx, library, &Vec::from_iter(record_ids))?;
    Ok(stored)
}

/// The copy as the edit leaves it, if the edit is allowed.
fn checked(tx: &mut Transaction<'_>, title: &Title, edit: &Edit) -> Result<Option<Copy>, Refusal> {
    let before = edit.before();
    if let Some(copy) = before
        && tx.rights() < CopyRights::Order
        && edit.touches_acquisition()
        && is_acquired(tx.db, copy.id)?
    {
        return Err(message!("copy-acquired", copy = copy.name()).into());
    }
    match edit {
        Edit::Add { field, .. } | Edit::Change { field, .. } => {
            let id = before.map_or(CopyId(0), |copy| copy.id);
            let typed = Copy::new(id, title.id, field.clone());
            let after = Copy::new(id, title.id, with_dates(before, &typed, &stored_date(tx.today)));
            check_copy(tx.rights(), title, before, &after)?;
            Ok(Some(after))
        }
        Edit::Delete { before } => refuse_if_taken(before, |_, _| true).map(|()| None),
    }
}

/// Refuses a number that a stored copy has, or that an earlier edit was `given`.
fn take_numbers(
    tx: &mut Transaction<'_>,
    title: &Title,
    copy: &Copy,
    given: &mut HashMap<String, NumberOwner>,
) -> Result<(), Refusal> {
    for number in copy.numbers() {
        let new_owner = NumberOwner { copy: copy.name(), title: title.description.title.clone() };
        let owner = match given.insert(number.text.clone(), new_owner) {
            None => stored_owner(tx, &number.text)?,
            earlier => earlier,
        };
        if let Some(NumberOwner { copy, title }) = owner {
            let cause = message!("number-taken", number = number.text, copy = copy, title = title);
            return Err(Refusal::of(if number.is_accession { 'f' } else { '9' }, cause));
        }
    }
    Ok(())
}

fn stored_owner(tx: &mut Transaction<'_>, number: &str) -> Result<Option<NumberOwner>, Refusal> {
    let library = tx.library.id;
    let Some(id) = edits::owner_of(tx.db, library, number)? else { return Ok(None) };
    let copy = find_copy(tx.db, library, id)?;
    Ok(Some(NumberOwner { copy: copy.name(), title: find_title(tx.db, library, copy.record_id)?.description.title }))
}

/// Writes all the copies together, so that an order of hundreds takes a moment.
fn write(tx: &mut Transaction<'_>, results: &mut [EditResult<'_>]) -> Result<(), Refusal> {
    let library = tx.library.id;
    let mut new_ids = new_copy_ids(tx.db, results.iter().filter(|result| result.before.is_none()).count())?;
    let (mut changed, mut added, mut deleted) = (Vec::new(), Vec::new(), Vec::new());
    new_ids.reverse();
    for result in results {
        match (result.before, &mut result.after) {
            (Some(before), Some(after)) => {
                carry_states(tx, before, after)?;
                changed.push(&*after);
            }
            (None, Some(after)) => {
                after.id = new_ids.pop().unwrap_or(after.id);
                added.push(&*after);
            }
            (before, None) => deleted.extend(before.map(|copy| copy.id)),
        }
    }
    edits::delete_copies(tx.db, &deleted)?;
    edits::put_copies(tx.db, library, &changed, &added, false)?;
    let mut numbers = Vec::new();
    for copy in changed.into_iter().chain(added) {
        numbers.extend(copy.numbers().into_iter().map(|number| NumberRow::new(library, copy.id, number)));
    }
    Ok(edits::add_numbers(tx.db, &numbers)?)
}

/// A copy keeps the states of the units that it still has, unless it is being written off.
fn carry_states(tx: &mut Transaction<'_>, before: &Copy, after: &mut Copy) -> anyhow::Result<()> {
    if after.holding.facts.is_written_off() && has_changed(Some(before), after, 'q') {
        return availability::forget_units(tx.db, &[after.id], &[]);
    }
    after.holding.states.clone_from(&before.holding.states);
    if before.holding.units == after.holding.units { Ok(()) } else { edits::forget_lost_units(tx.db, after) }
}

/// A new status and a first accession number get today's date, unless they come with one.
fn with_dates(before: Option<&Copy>, after: &Copy, today: &str) -> FieldBuf {
    let mut field = after.field.clone();
    if has_changed(before, after, 'q') && !has_changed(before, after, 't') {
        field = field.with_one('t', if after.value('q').is_some() { today } else { "" });
    }
    if gains_number(before, after) && after.value('o').is_none() {
        field = field.with_one('o', today);
    }
    field
}

/// For example `019910124 (#7): $q – → 6`.
fn log_entry(record: RecordId, before: Option<&Copy>, after: Option<&Copy>) -> String {
    let shown = |copy: &Copy, code| {
        let values: Vec<_> = copy.field.as_field().values(code).collect();
        if values.is_empty() { "–".to_owned() } else { excerpt(&values.join(", ")) }
    };
    let subfields = before.into_iter().chain(after).flat_map(|copy| copy.field.as_field().subfields());
    let codes: BTreeSet<char> = subfields.map(|(code, _)| code).collect();
    let mut changes = Vec::new();
    for code in codes {
        match (before, after) {
            (Some(old), Some(new)) if has_changed(before, new, code) => {
                changes.push(format!("${code} {} → {}", shown(old, code), shown(new, code)));
            }
            (Some(only), None) | (None, Some(only)) => changes.push(format!("${code} {}", shown(only, code))),
            _ => {}
        }
    }
    let name = after.or(before).map(Copy::name).unwrap_or_default();
    format!("{name} (#{record}): {}", changes.join("; "))
}
